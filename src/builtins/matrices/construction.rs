//! Matrices from their entries.

use itertools::Itertools;

use super::value::{Entries, MATRIX, MatrixValue, Module, Operand, Vector, common_ring};
use crate::algebra::linear;
use crate::algebra::polynomial::Degree;
use crate::builtins::ideals::shorthand;
use crate::builtins::rings::Ring;
use crate::language::{Builtin, Error, Function, Options, Result, Value, bail, form, position};

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(&MATRIX, "The type of matrices: maps between modules.", "instance(matrix{{1, 2}}, Matrix)"),
    Builtin::function(
        "matrix",
        "A matrix from a list of rows, of blocks, or of vectors as columns; over the given ring, or else that of its entries.",
        "R = QQ[x, y]; matrix{{x, 1}, {0, y^2}}",
        &[
            form!(|rows: &[Value], options: &Options| of_degree(from_list(None, rows)?, options)),
            form!(|R: Ring, rows: &[Value], options: &Options| of_degree(from_list(Some(&R), rows)?, options)),
            form!(|rows: &str, options: &Options| of_degree(from_text(rows)?, options)),
            form!(|M: Operand, options: &Options| of_degree(M.0.cover(), options)),
            form!(|R: Ring, M: Operand, options: &Options| of_degree(M.0.promote(&R)?, options)),
        ],
    )
    .options(&[("Degree", "null")]),
    Builtin::function(
        "map",
        "A map between modules. Its entries are a list of rows, a list of `(i,j) => entry`, a function of `(i,j)`, a matrix, \
         or a scalar. A source that is left out, or given as a rank, gets the degrees that make the map homogeneous.",
        "R = QQ[x, y]; map(R^2, 3, (i, j) -> R_i^j)",
        &[
            form!(|target: &Module, source: &Module, entries: &Value, options: &Options| {
                map(target, source, entries, options)
            }),
            form!(|target: &Module, columns: usize, entries: &Value, options: &Options| {
                let entries = entries_of(target, Some(columns), entries)?;
                of_degree(MatrixValue::inferring_source(target, entries)?, options)
            }),
            form!(|target: &Module, _: (), entries: &Value, options: &Options| {
                of_degree(MatrixValue::inferring_source(target, entries_of(target, None, entries)?)?, options)
            }),
            form!(|M: &MatrixValue, options: &Options| of_degree(M.clone(), options)),
            form!(|M: &Module, options: &Options| of_degree(MatrixValue::identity(M)?, options)),
        ],
    )
    .options(&[("Degree", "null")]),
    Builtin::variable(
        "compactMatrixForm",
        "Whether each entry of a matrix prints on one line, as `x2y`.",
        "compactMatrixForm = true",
        || true.into(),
    ),
];

/// An integer, or a list with one for each component of the ring's degrees.
pub(super) fn degree_in(ring: &Ring, value: &Value) -> Result<Degree> {
    let degree: Vec<i64> = if value.as_list().is_some() { value.to()? } else { vec![value.to()?] };
    if degree.iter().any(|&component| i32::try_from(component).is_err()) {
        bail!("a degree is too large: the limit is 2^31 - 1");
    }
    match degree[..] {
        [0] => Ok(Degree::zero(ring.degree_length())),
        _ if degree.len() == ring.degree_length() => Ok(degree.into()),
        _ => Err(Error::expected(&format!("a degree of length {}", ring.degree_length()), value)),
    }
}

fn degree_option(ring: &Ring, options: &Options) -> Result<Option<Degree>> {
    options.get::<Option<Value>>("Degree")?.map(|degree| degree_in(ring, &degree)).transpose()
}

fn of_degree(matrix: MatrixValue, options: &Options) -> Result<MatrixValue> {
    Ok(match degree_option(matrix.ring(), options)? {
        Some(degree) => matrix.check_free()?.shifted_to_degree(&degree),
        None => matrix,
    })
}

fn map(target: &Module, source: &Module, entries: &Value, options: &Options) -> Result<MatrixValue> {
    let ring = target.ring();
    let map = MatrixValue::between(target, source, entries_of(target, Some(source.generator_count()), entries)?)?;
    let own_degree = || match Ring::of(entries) {
        Some(_) => MatrixValue::from_element(entries)?.promote(ring).map(|scalar| scalar.source().degrees()[0].clone()),
        None => Ok(map.degree().clone()),
    };
    let degree = degree_option(ring, options)?.map_or_else(own_degree, Ok)?;
    Ok(map.with_degree(degree))
}

/// The entries of a map to the target, in any of the ways to give them.
fn entries_of(target: &Module, columns: Option<usize>, given: &Value) -> Result<Entries> {
    let (ring, rows) = (target.ring(), target.generator_count());
    let known_columns = || columns.ok_or_else(|| Error::new("these entries need a source, or a number of columns"));
    let of_matrix = |matrix: MatrixValue| match columns {
        Some(columns) if matrix.row_count() == 0 && rows == 0 => Entries::zero(ring, 0, columns),
        Some(columns) if matrix.column_count() != columns => {
            bail!("expected {columns} columns, not {}", matrix.column_count())
        }
        _ => Ok(Entries::clone(matrix.promote(ring)?.entries())),
    };
    if let Some(matrix) = given.downcast::<MatrixValue>() {
        of_matrix(matrix.cover())
    } else if let Ok(function) = given.to::<Function>() {
        let columns = known_columns()?;
        Entries::check_shape(rows, columns)?;
        let places = linear::Matrix::from_fn(rows, columns, |row, column| [row.into(), column.into()]);
        Entries::from_values(ring, &places.try_map(|place| function.call(place))?)
    } else if Ring::of(given).is_some() {
        scalar_block(ring, given, rows, columns.unwrap_or(rows))
    } else if let Some(list) = given.as_list() {
        if rows > 0 && list.iter().all(|item| item.as_option().is_some()) {
            return sparse_entries(Entries::zero(ring, rows, known_columns()?)?, ring, list);
        }
        of_matrix(from_list(Some(ring), list)?)
    } else {
        of_matrix(given.to::<MatrixValue>()?.cover())
    }
}

fn sparse_entries(mut entries: Entries, ring: &Ring, assignments: &[Value]) -> Result<Entries> {
    for (place, value) in assignments.iter().filter_map(Value::as_option) {
        let (row, column) = place.to::<(&Value, &Value)>()?;
        let (row, column) = (position(row, entries.row_count())?, position(column, entries.column_count())?);
        entries.paste(row, column, &Entries::single(ring, value)?);
    }
    Ok(entries)
}

/// A multiple of the identity, or zero of any shape.
fn scalar_block(ring: &Ring, scalar: &Value, rows: usize, columns: usize) -> Result<Entries> {
    let scalar = Entries::single(ring, scalar)?;
    match scalar.is_zero() {
        true => Entries::zero(ring, rows, columns),
        false if rows == columns => scalar.tensor(&Entries::identity(ring, rows)?, ring),
        false => bail!("a nonzero scalar stands for a square matrix, not a {rows} x {columns} one"),
    }
}

/// The items, with those of each sequence among them in its place.
pub(super) fn spliced(items: &[Value]) -> Vec<&Value> {
    items.iter().flat_map(Value::spread).collect()
}

pub(super) fn from_list(ring: Option<&Ring>, items: &[Value]) -> Result<MatrixValue> {
    let in_ring = |matrix: MatrixValue| ring.map_or(Ok(matrix.clone()), |ring| matrix.promote(ring));
    let items = spliced(items);
    if items.first().is_some_and(|first| first.downcast::<Vector>().is_some()) {
        let columns: Vec<_> =
            items.iter().map(|item| item.to::<&Vector>().map(|vector| vector.matrix().clone())).try_collect()?;
        return in_ring(MatrixValue::beside(&columns)?);
    }
    let row =
        |item| Value::as_list(item).map(spliced).ok_or_else(|| Error::expected("a list as a row of a matrix", item));
    let rows: Vec<Vec<&Value>> = items.into_iter().map(row).try_collect()?;
    if rows.iter().flatten().any(|entry| block(entry).is_some()) {
        return in_ring(from_blocks(&rows)?);
    }
    let width = rows.first().map_or(0, Vec::len);
    if let Some(other) = rows.iter().find(|row| row.len() != width) {
        bail!("the rows of a matrix must have one length, not {width} and {}", other.len());
    }
    Entries::check_shape(rows.len(), width)?;
    if ring.is_none() && rows.iter().flatten().all(|entry| matches!(entry, Value::Small(_))) {
        // Data is mostly small integers, which need no copy as values on the way.
        let integer = |row: usize, column: usize| rows[row][column].to().unwrap_or_default();
        return Ok(MatrixValue::from_integers(linear::Matrix::from_fn(rows.len(), width, integer)));
    }
    let values = linear::Matrix::from_fn(rows.len(), width, |row, column| rows[row][column].clone());
    match ring {
        Some(ring) => {
            let ring = &ring.with_room_for(values.entries());
            MatrixValue::from_entries(ring, Entries::from_values(ring, &values)?)
        }
        None => MatrixValue::from_values(&values),
    }
}

fn block(value: &Value) -> Option<&MatrixValue> {
    value.downcast::<MatrixValue>().or_else(|| value.downcast().map(Vector::matrix))
}

/// A scalar among the blocks takes its shape from its neighbours.
fn from_blocks(rows: &[Vec<&Value>]) -> Result<MatrixValue> {
    let is_rectangular = rows.iter().map(Vec::len).all_equal();
    let stretch = |row: &[&Value], column: usize| {
        let (ring, scalar) = (common_ring([row[column]])?, row[column]);
        let height = row.iter().find_map(|entry| block(entry)).map(MatrixValue::row_count);
        let width =
            rows.iter().filter(|_| is_rectangular).find_map(|row| block(row[column])).map(MatrixValue::column_count);
        let (height, width) = (height.or(width).unwrap_or(1), width.or(height).unwrap_or(1));
        let entries = scalar_block(&ring, scalar, height, width)?;
        match row.iter().find_map(|entry| block(entry)).filter(|_| entries.is_zero()) {
            Some(neighbour) => MatrixValue::zero(neighbour.target(), &Module::free(neighbour.ring(), width)),
            None => MatrixValue::from_entries(&ring, entries),
        }
    };
    let joined = |row: &Vec<&Value>| {
        if row.is_empty() {
            bail!("a row of blocks cannot be empty");
        }
        let blocks = (0..row.len())
            .map(|column| block(row[column]).map_or_else(|| stretch(row, column), |block| Ok(block.clone())));
        MatrixValue::beside(&blocks.collect::<Result<Vec<_>>>()?)
    };
    MatrixValue::stacked(&rows.iter().map(joined).collect::<Result<Vec<_>>>()?)
}

/// From text such as `"x2,y;0,1"`.
fn from_text(text: &str) -> Result<MatrixValue> {
    let row = |row: &str| shorthand::polynomials(row).map(Value::from);
    from_list(None, &text.split(';').map(row).collect::<Result<Vec<_>>>()?)
}
