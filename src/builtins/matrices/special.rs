//! Diagonal, generic and random matrices.

use super::construction::{degree_in, spliced};
use super::value::{Entries, MatrixValue, Module, Vector, common_ring};
use crate::algebra::linear;
use crate::builtins::numbers::random;
use crate::builtins::rings::Ring;
use crate::language::{Builtin, Options, Result, Value, bail, call, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "vars",
        "The variables of a ring, as a matrix with one row.",
        "vars(QQ[x, y, z])",
        &[form!(|R: Ring| variables(&R))],
    ),
    Builtin::function(
        "diagonalMatrix",
        "The matrix with the given entries on its diagonal.",
        "diagonalMatrix {1, 2, 3}",
        &[
            form!(|entries: &[Value]| diagonal(None, None, entries)),
            form!(|R: Ring, entries: &[Value]| diagonal(Some(R), None, entries)),
            form!(|rows: usize, columns: usize, entries: &[Value]| diagonal(None, Some((rows, columns)), entries)),
            form!(|R: Ring, rows: usize, columns: usize, entries: &[Value]| diagonal(
                Some(R),
                Some((rows, columns)),
                entries
            )),
            form!(|M: &MatrixValue| diagonal(Some(M.ring().clone()), None, M.values().transpose().entries())),
        ],
    ),
    Builtin::function(
        "genericMatrix",
        "A matrix filled with consecutive variables, column after column.",
        "genericMatrix(QQ[a..f], 2, 3)",
        &[
            form!(|R: Ring, rows: usize, columns: usize| generic(&R, 0, rows, columns)),
            form!(|R: Ring, first: &Value, rows: usize, columns: usize| generic(
                &R,
                R.variable_of(first)?,
                rows,
                columns
            )),
        ],
    ),
    Builtin::function(
        "genericSymmetricMatrix",
        "A symmetric matrix filled with consecutive variables.",
        "genericSymmetricMatrix(QQ[a..f], 3)",
        &[
            form!(|R: Ring, size: usize| mirrored(&R, 0, size, Symmetry::Symmetric)),
            form!(|R: Ring, first: &Value, size: usize| mirrored(&R, R.variable_of(first)?, size, Symmetry::Symmetric)),
        ],
    ),
    Builtin::function(
        "genericSkewMatrix",
        "A skew-symmetric matrix filled with consecutive variables.",
        "genericSkewMatrix(QQ[a..f], 4)",
        &[
            form!(|R: Ring, size: usize| mirrored(&R, 0, size, Symmetry::Skew)),
            form!(|R: Ring, first: &Value, size: usize| mirrored(&R, R.variable_of(first)?, size, Symmetry::Skew)),
        ],
    ),
    Builtin::function(
        "random",
        "A random homogeneous map between free modules, or a random vector of a degree.",
        "R = ZZ/101[x, y]; random(R^2, R^{-1, -2})",
        &[
            form!(|target: &Module, source: &Module, options: &Options| random_map(target, source, options)),
            form!(|degree: i64, M: &Module, options: &Options| random_vector(&degree.into(), M, options)),
            form!(|degree: Vec<i64>, M: &Module, options: &Options| random_vector(&degree.into(), M, options)),
        ],
    )
    .options(&[("Height", "10"), ("Density", "1"), ("MaximalRank", "false"), ("UpperTriangular", "false")]),
];

pub(super) fn variables(ring: &Ring) -> Result<MatrixValue> {
    let count = ring.require_finite()?.generator_count();
    MatrixValue::row(ring, &(0..count).map(|position| ring.generator(position)).collect::<Vec<_>>())
}

fn diagonal(ring: Option<Ring>, shape: Option<(usize, usize)>, values: &[Value]) -> Result<MatrixValue> {
    let values = spliced(values);
    let ring = ring.map_or_else(|| common_ring(values.iter().copied()), Ok)?;
    let (rows, columns) = shape.unwrap_or((values.len(), values.len()));
    if values.len() > rows.min(columns) {
        bail!("{} entries do not fit the diagonal of a {rows} x {columns} matrix", values.len());
    }
    let mut entries = Entries::zero(&ring, rows, columns)?;
    for (at, value) in values.into_iter().enumerate() {
        entries.paste(at, at, &Entries::single(&ring, value)?);
    }
    MatrixValue::from_entries(&ring, entries)
}

fn check_enough(ring: &Ring, first: usize, count: usize) -> Result<()> {
    let available = ring.variable_count().saturating_sub(first);
    if count > available {
        bail!("the matrix needs {count} variables, and the ring has only {available} for it");
    }
    Ok(())
}

fn generic(ring: &Ring, first: usize, rows: usize, columns: usize) -> Result<MatrixValue> {
    Entries::check_shape(rows, columns)?;
    check_enough(ring, first, rows * columns)?;
    let entries = linear::Matrix::from_fn(rows, columns, |row, column| ring.generator(first + column * rows + row));
    MatrixValue::new(ring, entries)
}

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    Symmetric,
    Skew,
}

/// The upper triangle is filled row after row.
fn mirrored(ring: &Ring, first: usize, size: usize, symmetry: Symmetry) -> Result<MatrixValue> {
    Entries::check_shape(size, size)?;
    let gap = usize::from(symmetry == Symmetry::Skew);
    check_enough(ring, first, size * (size + 1) / 2 - gap * size)?;
    let mut entries = linear::Matrix::filled(size, size, ring.flat().zero());
    let upper = (0..size).flat_map(|row| (row + gap..size).map(move |column| (row, column)));
    for ((row, column), variable) in upper.zip(first..) {
        let entry = ring.generator(variable);
        entries[(column, row)] = if symmetry == Symmetry::Skew { -&entry } else { entry.clone() };
        entries[(row, column)] = entry;
    }
    MatrixValue::new(ring, entries)
}

pub(super) fn random_element(ring: &Ring, degree: &[i64], height: &Value) -> Result<Value> {
    let height = Value::option(crate::language::Symbol::global("Height"), height);
    if ring.flat().variable_count() == 0 {
        return call("random", &[ring.clone().into(), height]);
    }
    call("random", &[degree.to_vec().into(), ring.clone().into(), height])
}

/// The entries are drawn column after column.
fn random_map(target: &Module, source: &Module, options: &Options) -> Result<MatrixValue> {
    const ATTEMPTS: usize = 200;
    if !source.is_free() {
        bail!("expected a free module as the source of a random map");
    }
    let (ring, height) = (target.ring(), options.get::<Value>("Height")?);
    let (density, is_triangular) = (options.get::<f64>("Density")?, options.get::<bool>("UpperTriangular")?);
    Entries::check_shape(target.generator_count(), source.generator_count())?;
    let places =
        linear::Matrix::from_fn(source.generator_count(), target.generator_count(), |column, row| (row, column));
    let entry = |&(row, column): &(usize, usize)| {
        if is_triangular && row >= column || density < 1.0 && random::unit() >= density {
            return Ok(Value::Small(0));
        }
        random_element(ring, &(&source.degrees()[column] - &target.degrees()[row]), &height)
    };
    for _ in 0..ATTEMPTS {
        let map =
            MatrixValue::between(target, source, Entries::from_values(ring, &places.try_map(entry)?.transpose())?)?;
        if !options.get::<bool>("MaximalRank")? || map.rank()? == map.row_count().min(map.column_count()) {
            return Ok(map);
        }
    }
    bail!("none of {ATTEMPTS} random maps between these modules had maximal rank")
}

fn random_vector(degree: &Value, module: &Module, options: &Options) -> Result<Vector> {
    let source = Module::graded(module.ring(), vec![degree_in(module.ring(), degree)?]);
    Vector::new(&random_map(module, &source, options)?)
}
