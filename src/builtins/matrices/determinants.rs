//! Determinants and what is made of them.

use itertools::Itertools;

use super::value::{Entries, MatrixValue, Module};
use crate::algebra::module::{self, FreeMap};
use crate::algebra::polynomial::Polynomial;
use crate::builtins::ideals::Ideal;
use crate::builtins::rings::RingElement;
use crate::language::{Builtin, Error, Options, Result, Value, bail, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "determinant",
        "The determinant of a square matrix.",
        "det genericMatrix(QQ[a..d], 2, 2)",
        &[form!(|M: MatrixValue| determinant(&M))],
    )
    .ignoring(&[("Strategy", "null")]),
    Builtin::alias("det", "determinant"),
    Builtin::function(
        "trace",
        "The sum of the diagonal.",
        "trace matrix{{1, 2}, {3, 4}}",
        &[form!(|M: MatrixValue| trace(&M))],
    ),
    Builtin::function(
        "rank",
        "The rank over the field of fractions.",
        "R = QQ[x, y]; rank matrix{{x, y}, {x^2, x*y}}",
        &[form!(|M: MatrixValue| M.rank()), form!(|M: &Module| M.rank())],
    ),
    Builtin::function(
        "minors",
        "The ideal of the minors of one size.",
        "minors(2, genericMatrix(QQ[a..f], 2, 3))",
        &[form!(|size: i64, M: &MatrixValue, options: &Options| minors(size, M, options))],
    )
    .options(&[("Limit", "infinity")])
    .ignoring(&[("Strategy", "null")]),
    Builtin::symbols(
        &["Bareiss", "Cofactor", "Dynamic"],
        "Strategies for determinants. Torus accepts them, and chooses by itself.",
    ),
    Builtin::function(
        "permanents",
        "The ideal of the permanents of the square submatrices of one size.",
        "permanents(2, genericMatrix(QQ[a..f], 2, 3))",
        &[form!(|size: usize, M: &MatrixValue| ideal_in(
            M,
            module::permanents(M.ring().flat(), &M.polynomials()?, size)?
        ))],
    ),
    Builtin::function(
        "pfaffians",
        "The ideal of the Pfaffians of one size of a skew-symmetric matrix.",
        "pfaffians(4, genericSkewMatrix(QQ[a..j], 5))",
        &[form!(|size: usize, M: &MatrixValue| ideal_in(M, pfaffians(size, M)?))],
    ),
    Builtin::function(
        "pfaffian",
        "The Pfaffian of a skew-symmetric matrix.",
        "pfaffian genericSkewMatrix(QQ[a..f], 4)",
        &[form!(|M: &MatrixValue| M.ring().element(M.ring().flat().sum(pfaffians(M.row_count(), M)?)))],
    ),
    Builtin::function(
        "fittingIdeal",
        "A Fitting ideal: that of the minors of a presentation, with size the number of generators less `i`.",
        "R = QQ[x, y]; fittingIdeal(1, module ideal(x, y))",
        &[
            form!(|i: i64, M: &Module| fitting_ideal(i, M)),
            form!(|i: i64, M: &MatrixValue| fitting_ideal(i, &M.check_free()?.cokernel()?)),
        ],
    ),
    Builtin::function(
        "exteriorPower",
        "An exterior power of a module, or of a map, whose entries are then the minors.",
        "exteriorPower(2, genericMatrix(QQ[a..f], 2, 3))",
        &[
            form!(|n: i64, M: &MatrixValue| MatrixValue::of_map(M.ring(), &M.map()?.exterior_power(n)?)),
            form!(|n: i64, M: &Module| M.derived(M.subquotient().exterior_power(n)?)),
        ],
    )
    .ignoring(&[("Strategy", "null")]),
    Builtin::function(
        "symmetricPower",
        "The products of `n` entries of a matrix with one row.",
        "symmetricPower(2, vars(QQ[x, y]))",
        &[form!(|n: usize, M: &MatrixValue| MatrixValue::of_free_map(M.ring(), &as_row(M)?.symmetric_power(n)))],
    ),
    Builtin::function(
        "sylvesterMatrix",
        "The matrix whose determinant is the resultant of two polynomials in a variable.",
        "R = QQ[x, a]; sylvesterMatrix(x^2 + a, a*x + 1, x)",
        &[form!(|f: &RingElement, g: &RingElement, x: &Value| sylvester_matrix(f, g, x))],
    ),
    Builtin::function(
        "koszul",
        "The `n`-th differential of the Koszul complex on a row.",
        "koszul(2, vars(QQ[x, y, z]))",
        &[form!(|n: i64, M: &MatrixValue| MatrixValue::of_free_map(M.ring(), &as_row(M)?.koszul(n)?))],
    ),
];

fn determinant(matrix: &MatrixValue) -> Result<Value> {
    let ring = matrix.check_free()?.check_square()?.ring();
    Ok(match &**matrix.entries() {
        Entries::Integers(array) => array.integer_determinant().into(),
        Entries::Floats(array) => super::floating::determinant(array, ring)?,
        Entries::Polynomials(array) => ring.element(module::determinant(ring.flat(), &array.to_dense())),
    })
}

fn trace(matrix: &MatrixValue) -> Result<Value> {
    let zero = matrix.check_free()?.check_square()?.ring().element(matrix.ring().flat().zero());
    (0..matrix.row_count()).try_fold(zero, |sum, at| sum.add(&matrix.entry(at, at)))
}

impl MatrixValue {
    pub(super) fn rank(&self) -> Result<usize> {
        if !self.target().is_free() {
            return self.image()?.rank();
        }
        Ok(match &**self.entries() {
            Entries::Integers(array) => array.integer_rank(),
            Entries::Floats(array) => array.numerical_rank()?,
            Entries::Polynomials(array) => module::rank_over(self.ring().quotient_ring(), array)?,
        })
    }
}

impl Module {
    pub(super) fn rank(&self) -> Result<usize> {
        if !Entries::are_floats(self.ring()) {
            return Ok(self.subquotient().rank()?);
        }
        // The numerical ranks, which pass over rounding errors.
        let relations = self.relations()?;
        let span = match self.given_generators()? {
            Some(generators) => MatrixValue::beside(&[generators.clone(), relations.clone()])?.rank()?,
            None => self.generator_count(),
        };
        Ok(span.saturating_sub(relations.rank()?))
    }
}

/// Of the polynomials that do not vanish in the ring of the matrix.
fn ideal_in(matrix: &MatrixValue, polynomials: Vec<Polynomial>) -> Ideal {
    let reduced = polynomials.into_iter().map(|polynomial| matrix.ring().reduce(polynomial));
    Ideal::new(matrix.ring(), reduced.filter(|polynomial| !polynomial.is_zero()).collect())
}

fn all_minors(size: i64, matrix: &MatrixValue) -> Result<Ideal> {
    let size = usize::try_from(size).unwrap_or(0);
    Ok(ideal_in(matrix, module::minors(matrix.ring().flat(), &matrix.check_free()?.polynomials()?, size)?))
}

fn minors(size: i64, matrix: &MatrixValue, options: &Options) -> Result<Ideal> {
    let Some(limit) = super::bases::limit(options, "Limit")?.filter(|_| size > 0) else {
        return all_minors(size, matrix);
    };
    let (ring, array) = (matrix.ring(), matrix.check_free()?.polynomials()?);
    let minors = module::minors_in_turn(ring.flat(), &array, size as usize).map(|minor| ring.reduce(minor));
    Ok(Ideal::new(ring, minors.filter(|minor| !minor.is_zero()).take(limit).collect()))
}

fn fitting_ideal(index: i64, module: &Module) -> Result<Ideal> {
    let minors = module.subquotient().fitting_ideal(index)?;
    Ideal::from_flat(module.ring(), minors).trim()
}

fn pfaffians(size: usize, matrix: &MatrixValue) -> Result<Vec<Polynomial>> {
    Ok(module::pfaffians(matrix.ring().flat(), &matrix.check_square()?.polynomials()?, size)?)
}

fn as_row(matrix: &MatrixValue) -> Result<FreeMap> {
    if matrix.check_free()?.row_count() != 1 {
        bail!("expected a matrix with one row, not a {} one", matrix.shape());
    }
    Ok(FreeMap::of_reduced(matrix.target().free_module(), matrix.source().free_module(), matrix.columns()?))
}

fn sylvester_matrix(first: &RingElement, second: &RingElement, variable: &Value) -> Result<MatrixValue> {
    let ring = first.ring().common(second.ring())?;
    let index = ring.variable_of(variable)?;
    let (first, second) =
        (ring.promote(first.ring(), first.polynomial())?, ring.promote(second.ring(), second.polynomial())?);
    if first.is_zero() || second.is_zero() {
        return Err(Error::new("a Sylvester matrix needs two polynomials that are not zero"));
    }
    let (first_degree, second_degree) = (first.degree_in(index) as usize, second.degree_in(index) as usize);
    let size = first_degree + second_degree;
    Entries::check_shape(size, size)?;
    let x = ring.flat().variable(index);
    let multiples = |polynomial: &Polynomial, count: usize| {
        (0..count as u32).rev().map(|power| polynomial * x.pow(power)).collect_vec()
    };
    let rows = [multiples(&first, second_degree), multiples(&second, first_degree)].concat();
    let powers = multiples(&ring.flat().one(), size);
    let (_, coefficients) = super::terms::coefficients(
        &MatrixValue::row(&ring, &rows)?,
        &[index],
        Some(MatrixValue::row(&ring, &powers)?),
    )?;
    coefficients.transpose()
}
