//! Making Lie algebras, and their structure.

use super::value::{LIE_ALGEBRA, LieAlgebra, field_of, scalars_in};
use crate::algebra::linear;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::Scalar;
use crate::builtins::matrices::MatrixValue;
use crate::builtins::rings::Ring;
use crate::geometry::lie::{self, SimpleType};
use crate::language::{Builtin, Result, Value, bail, form, limits};

/// An example that starts from sl2 and its Borel subalgebra.
macro_rules! with_sl2 {
    ($example:literal) => {
        concat!("e = matrix{{0,1},{0,0}}; f = transpose e; g = lieAlgebra {e, f}; ", $example)
    };
}

macro_rules! with_borel {
    ($example:literal) => {
        concat!("b = lieAlgebra {matrix{{0,1},{0,0}}, matrix{{1,0},{0,0}}, matrix{{0,0},{0,1}}}; ", $example)
    };
}

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(
        &LIE_ALGEBRA,
        "The class of Lie algebras over QQ and number fields.",
        "class simpleLieAlgebra(\"A\", 1)",
    ),
    Builtin::function(
        "lieAlgebra",
        "The Lie algebra that square matrices generate, or the one with structure constants c: c#i#j lists the \
         coordinates of the bracket of basis elements i and j. lieAlgebra(g, L) is the subalgebra of g that L generates.",
        with_sl2!("lieAlgebra structureConstants g"),
        &[
            form!(|L: &[Value]| from_list(L)?),
            form!(|A: MatrixValue| generated_by(&[A])?),
            form!(|g: &LieAlgebra, L: Vec<MatrixValue>| g.with(g.math.subalgebra_generated_by(&g.all_scalars(&L)?)?)),
        ],
    ),
    Builtin::function(
        "simpleLieAlgebra",
        "The split simple Lie algebra of a type from A to G, as matrices over QQ of the least size.",
        "simpleLieAlgebra(\"G\", 2)",
        &[form!(|letter: &str, rank: usize| {
            LieAlgebra::new(Ring::rationals(), lie::LieAlgebra::simple(SimpleType::new(letter, rank)?))
        })],
    ),
    Builtin::function(
        "dim",
        "The dimension of a Lie algebra.",
        with_sl2!("dim g"),
        &[form!(|g: &LieAlgebra| g.math.dimension())],
    ),
    Builtin::function(
        "ring",
        "The field of a Lie algebra.",
        with_sl2!("ring g"),
        &[form!(|g: &LieAlgebra| g.field.clone())],
    ),
    Builtin::function(
        "basis",
        "A basis of a Lie algebra: square matrices, or columns if it was given by structure constants.",
        with_sl2!("basis g"),
        &[form!(|g: &LieAlgebra| basis(g)?)],
    ),
    Builtin::function(
        "isMember",
        "Whether a matrix lies in a Lie algebra.",
        with_sl2!("isMember(e * f, g)"),
        &[form!(|x: &MatrixValue, g: &LieAlgebra| g.math.contains(&g.scalars(x)?)?)],
    ),
    Builtin::function(
        "isSubset",
        "Whether one Lie algebra lies in another.",
        with_sl2!("isSubset(cartanSubalgebra g, g)"),
        &[form!(|h: &LieAlgebra, g: &LieAlgebra| g.math.contains_algebra(&h.math)?)],
    ),
    Builtin::function(
        "==",
        "Whether two Lie algebras have the same elements.",
        with_sl2!("derivedAlgebra g == g"),
        &[form!(|g: &LieAlgebra, h: &LieAlgebra| {
            g.math.contains_algebra(&h.math)? && g.math.dimension() == h.math.dimension()
        })],
    ),
    Builtin::function(
        "bracket",
        "The commutator x*y - y*x of two matrices. bracket(g, x, y) is the bracket in the Lie algebra g.",
        with_sl2!("bracket(e, f)"),
        &[
            form!(|x: &MatrixValue, y: &MatrixValue| commutator(x, y)?),
            form!(|g: &LieAlgebra, x: &MatrixValue, y: &MatrixValue| g
                .matrix(&g.math.bracket(&g.scalars(x)?, &g.scalars(y)?)?)?),
        ],
    ),
    Builtin::function(
        "structureConstants",
        "The lists c#i#j of the coordinates of the bracket of basis elements i and j.",
        with_sl2!("structureConstants g"),
        &[form!(|g: &LieAlgebra| structure_constants(g)?)],
    ),
    Builtin::function(
        "adjoint",
        "The matrix of y -> [x, y] in the basis of a Lie algebra.",
        with_sl2!("adjoint(g, e)"),
        &[
            form!(|g: &LieAlgebra, x: &MatrixValue| adjoint(g, x)?),
            form!(|x: &MatrixValue, g: &LieAlgebra| adjoint(g, x)?),
        ],
    ),
    Builtin::function(
        "killingForm",
        "The matrix of the form trace(ad x * ad y) in the basis of a Lie algebra.",
        with_sl2!("killingForm g"),
        &[form!(|g: &LieAlgebra| g.matrix(&g.math.killing_form())?)],
    ),
    Builtin::function(
        "center",
        "The center of a Lie algebra.",
        with_borel!("basis center b"),
        &[form!(|g: &LieAlgebra| g.with(g.math.center()))],
    ),
    Builtin::function(
        "centralizer",
        "The elements of g that commute with a subalgebra, a matrix or a list of matrices.",
        with_sl2!("basis centralizer(g, e)"),
        &[
            form!(|g: &LieAlgebra, h: &LieAlgebra| g.with(g.math.centralizer(&h.math)?)),
            form!(|g: &LieAlgebra, x: &MatrixValue| g.with(g.math.centralizer_of_elements(&[g.scalars(x)?])?)),
            form!(|g: &LieAlgebra, L: Vec<MatrixValue>| g.with(g.math.centralizer_of_elements(&g.all_scalars(&L)?)?)),
        ],
    ),
    Builtin::function(
        "normalizer",
        "The elements of g whose brackets with a subalgebra h stay in h.",
        with_sl2!("normalizer(g, lieAlgebra {e})"),
        &[form!(|g: &LieAlgebra, h: &LieAlgebra| g.with(g.math.normalizer(&h.math)?))],
    ),
    Builtin::function(
        "derivedAlgebra",
        "The span of all brackets in a Lie algebra.",
        with_borel!("derivedAlgebra b"),
        &[form!(|g: &LieAlgebra| g.with(g.math.derived_algebra()))],
    ),
    Builtin::function(
        "derivedSeries",
        "A Lie algebra, its derived algebra, and so on while they shrink.",
        with_borel!("derivedSeries b / dim"),
        &[form!(|g: &LieAlgebra| g.with_each(g.math.derived_series()))],
    ),
    Builtin::function(
        "lowerCentralSeries",
        "The algebras g, [g, g], [g, [g, g]] and so on while they shrink.",
        with_borel!("lowerCentralSeries b / dim"),
        &[form!(|g: &LieAlgebra| g.with_each(g.math.lower_central_series()))],
    ),
    Builtin::function(
        "radical",
        "The largest solvable ideal of a Lie algebra.",
        with_sl2!("radical lieAlgebra {e, f, e * f}"),
        &[form!(|g: &LieAlgebra| g.with(g.math.radical()))],
    ),
    Builtin::function(
        "isAbelian",
        "Whether all brackets in a Lie algebra vanish.",
        with_borel!("isAbelian b"),
        &[form!(|g: &LieAlgebra| g.math.is_abelian())],
    ),
    Builtin::function(
        "isSolvable",
        "Whether the derived series of a Lie algebra ends in zero.",
        with_borel!("isSolvable b"),
        &[form!(|g: &LieAlgebra| g.math.is_solvable())],
    ),
    Builtin::function(
        "isNilpotent",
        "Whether the lower central series of a Lie algebra ends in zero.",
        with_borel!("isNilpotent b"),
        &[form!(|g: &LieAlgebra| g.math.is_nilpotent())],
    ),
    Builtin::function(
        "isSemisimple",
        "Whether the radical of a Lie algebra is zero.",
        with_sl2!("isSemisimple g"),
        &[form!(|g: &LieAlgebra| g.math.is_semisimple())],
    ),
    Builtin::function(
        "cartanSubalgebra",
        "A nilpotent subalgebra that is its own normalizer, with eigenvalues in the field where a search finds one.",
        with_sl2!("basis cartanSubalgebra g"),
        &[form!(|g: &LieAlgebra| g.with(g.math.cartan_subalgebra()?))],
    ),
    Builtin::function(
        "maximalTorus",
        "A largest subalgebra of commuting matrices that are diagonalizable over the algebraic closure.",
        with_borel!("basis maximalTorus b"),
        &[form!(|g: &LieAlgebra| g.with(g.math.maximal_torus()?))],
    ),
    Builtin::function(
        "jordanDecomposition",
        "The commuting semisimple and nilpotent matrices that add up to a square matrix, over its own field.",
        "jordanDecomposition matrix{{5,1},{-1,3}}",
        &[form!(|A: &MatrixValue| jordan_decomposition(A)?)],
    ),
    Builtin::function(
        "roots",
        "The roots of a semisimple Lie algebra in the basis of simple roots: the positive ones, then their negatives.",
        "roots simpleLieAlgebra(\"B\", 2)",
        &[form!(|g: &LieAlgebra| g.math.cartan_type()?.roots())],
    ),
    Builtin::function(
        "cartanMatrix",
        "The Cartan matrix of a semisimple Lie algebra in Bourbaki's numbering: root i on coroot j is at (i, j).",
        "cartanMatrix simpleLieAlgebra(\"G\", 2)",
        &[form!(|g: &LieAlgebra| g.math.cartan_type()?.cartan_matrix().map(|&entry| Integer::from(entry)))],
    ),
    Builtin::function(
        "cartanType",
        "The types of the simple ideals of a semisimple Lie algebra, over the algebraic closure.",
        with_sl2!("cartanType g"),
        &[form!(|g: &LieAlgebra| cartan_type(g)?)],
    ),
];

fn from_list(items: &[Value]) -> Result<LieAlgebra> {
    match items.first() {
        Some(first) if first.to::<&[Value]>().is_ok() => from_structure_constants(items),
        _ => generated_by(&items.iter().map(Value::to).collect::<Result<Vec<MatrixValue>>>()?),
    }
}

fn generated_by(generators: &[MatrixValue]) -> Result<LieAlgebra> {
    if generators.is_empty() {
        bail!("expected at least one matrix");
    }
    let generators = MatrixValue::unite(generators)?;
    let field = field_of(generators[0].ring())?;
    let scalars = generators.iter().map(|matrix| scalars_in(&field, matrix)).collect::<Result<Vec<_>>>()?;
    let math = lie::LieAlgebra::generated_by(&field.domain().field_of_fractions(), &scalars)?;
    Ok(LieAlgebra::new(field, math))
}

fn from_structure_constants(table: &[Value]) -> Result<LieAlgebra> {
    let size = table.len();
    let mut brackets = linear::Matrix::filled(0, size, Value::from(()));
    for row in table {
        let row = row.to::<Vec<Vec<Value>>>()?;
        if row.len() != size || row.iter().any(|bracket| bracket.len() != size) {
            bail!("expected {size} lists of {size} lists of {size} structure constants");
        }
        row.into_iter().for_each(|bracket| brackets.push_row(bracket));
    }
    let brackets = MatrixValue::from_values(&brackets)?;
    let field = field_of(brackets.ring())?;
    let math = lie::LieAlgebra::from_structure_constants(
        &field.domain().field_of_fractions(),
        &scalars_in(&field, &brackets)?,
    )?;
    Ok(LieAlgebra::new(field, math))
}

fn structure_constants(g: &LieAlgebra) -> Result<Value> {
    let size = g.math.dimension();
    limits::list_length(size.saturating_pow(3))?;
    let constants = g.math.structure_constants();
    let number = |scalar: &Scalar| g.field.element(g.field.flat().constant(scalar.clone()));
    let bracket = |i, j| Value::list(constants.row(i * size + j).iter().map(number));
    Ok(Value::list((0..size).map(|i| Value::list((0..size).map(|j| bracket(i, j))))))
}

fn basis(g: &LieAlgebra) -> Result<Vec<MatrixValue>> {
    g.math.basis().map(|element| g.matrix(&element)).collect()
}

fn commutator(x: &MatrixValue, y: &MatrixValue) -> Result<MatrixValue> {
    if [x.column_count(), y.row_count(), y.column_count()] != [x.row_count(); 3] {
        bail!("expected square matrices of one size; for elements of a Lie algebra g of columns, use bracket(g, x, y)");
    }
    x.product(y)?.difference(&y.product(x)?)
}

fn adjoint(g: &LieAlgebra, x: &MatrixValue) -> Result<MatrixValue> {
    g.matrix(&g.math.adjoint(&g.scalars(x)?)?)
}

fn jordan_decomposition(matrix: &MatrixValue) -> Result<(MatrixValue, MatrixValue)> {
    let field = field_of(matrix.ring())?;
    let parts = lie::jordan_decomposition(&matrix.scalars()?, &field.domain().field_of_fractions())?;
    Ok((MatrixValue::from_scalars(&field, &parts.semisimple)?, MatrixValue::from_scalars(&field, &parts.nilpotent)?))
}

fn cartan_type(g: &LieAlgebra) -> Result<Vec<(String, usize)>> {
    Ok(g.math.cartan_type()?.0.iter().map(|simple| (simple.letter().to_string(), simple.rank())).collect())
}
