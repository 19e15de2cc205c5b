//! Determinants and what is made of them.

use itertools::Itertools;

use super::value::{Entries, Matrix, Module};
use crate::algebra::linear;
use crate::algebra::module;
use crate::algebra::polynomial::{Degree, Polynomial};
use crate::builtins::ideals::Ideal;
use crate::builtins::rings::RingElement;
use crate::language::{Builtin, Error, Options, Result, Value, bail, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "determinant",
        "The determinant of a square matrix.",
        "det genericMatrix(QQ[a..d], 2, 2)",
        &[form!(|M: Matrix| determinant(&M))],
    )
    .options(&[("Strategy", "null")]),
    Builtin::alias("det", "determinant"),
    Builtin::function(
        "trace",
        "The sum of the diagonal.",
        "trace matrix{{1, 2}, {3, 4}}",
        &[form!(|M: Matrix| trace(&M))],
    ),
    Builtin::function(
        "rank",
        "The rank over the field of fractions.",
        "R = QQ[x, y]; rank matrix{{x, y}, {x^2, x*y}}",
        &[form!(|M: Matrix| M.rank()), form!(|M: &Module| M.rank())],
    ),
    Builtin::function(
        "minors",
        "The ideal of the minors of one size.",
        "minors(2, genericMatrix(QQ[a..f], 2, 3))",
        &[form!(|size: i64, M: &Matrix, options: &Options| minors(size, M, options))],
    )
    .options(&[("Limit", "infinity"), ("Strategy", "null")]),
    Builtin::symbols(
        &["Bareiss", "Cofactor", "Dynamic"],
        "Strategies for determinants. Torus accepts them, and chooses by itself.",
    ),
    Builtin::function(
        "permanents",
        "The ideal of the permanents of the square submatrices of one size.",
        "permanents(2, genericMatrix(QQ[a..f], 2, 3))",
        &[form!(|size: usize, M: &Matrix| ideal_in(M, module::permanents(M.ring().flat(), &*M.polynomials()?, size)?))],
    ),
    Builtin::function(
        "pfaffians",
        "The ideal of the Pfaffians of one size of a skew-symmetric matrix.",
        "pfaffians(4, genericSkewMatrix(QQ[a..j], 5))",
        &[form!(|size: usize, M: &Matrix| ideal_in(M, pfaffians(size, M)?))],
    ),
    Builtin::function(
        "pfaffian",
        "The Pfaffian of a skew-symmetric matrix.",
        "pfaffian genericSkewMatrix(QQ[a..f], 4)",
        &[form!(|M: &Matrix| M.ring().element(M.ring().flat().sum(pfaffians(M.row_count(), M)?)))],
    ),
    Builtin::function(
        "fittingIdeal",
        "A Fitting ideal: that of the minors of a presentation, with size the number of generators less `i`.",
        "R = QQ[x, y]; fittingIdeal(1, module ideal(x, y))",
        &[
            form!(|i: i64, M: &Module| fitting_ideal(i, &M.presentation()?)),
            form!(|i: i64, M: &Matrix| fitting_ideal(i, M)),
        ],
    ),
    Builtin::function(
        "exteriorPower",
        "An exterior power of a module, or of a map, whose entries are then the minors.",
        "exteriorPower(2, genericMatrix(QQ[a..f], 2, 3))",
        &[form!(|n: i64, M: &Matrix| exterior_power(n, M)), form!(|n: i64, M: &Module| exterior_module(n, M))],
    )
    .options(&[("Strategy", "null")]),
    Builtin::function(
        "symmetricPower",
        "The products of `n` entries of a matrix with one row.",
        "symmetricPower(2, vars(QQ[x, y]))",
        &[form!(|n: usize, M: &Matrix| symmetric_power(n, M))],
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
        &[form!(|n: i64, M: &Matrix| koszul(n, M))],
    ),
];

fn determinant(matrix: &Matrix) -> Result<Value> {
    let ring = matrix.check_free()?.check_square()?.ring();
    Ok(match &**matrix.entries() {
        Entries::Integers(array) => array.integer_determinant().into(),
        Entries::Floats(array) => {
            Matrix::from_floats(ring, linear::Matrix::filled(1, 1, array.approximate_determinant()?)).entry(0, 0)
        }
        Entries::Polynomials(array) => ring.element(module::determinant(ring.flat(), array)),
    })
}

fn trace(matrix: &Matrix) -> Result<Value> {
    let zero = matrix.check_free()?.check_square()?.ring().element(matrix.ring().flat().zero());
    (0..matrix.row_count()).try_fold(zero, |sum, at| sum.add(&matrix.entry(at, at)))
}

impl Matrix {
    pub(super) fn rank(&self) -> Result<usize> {
        if !self.target().is_free() {
            return self.image()?.rank();
        }
        Ok(match &**self.entries() {
            Entries::Integers(array) => array.integer_rank(),
            Entries::Floats(array) => super::floating::numerical_rank(array)?,
            Entries::Polynomials(array) => module::rank_modulo(self.ring().relations(), array)?,
        })
    }
}

impl Module {
    pub(super) fn rank(&self) -> Result<usize> {
        let relations = self.relations()?;
        let span = match self.given_generators() {
            Some(generators) => Matrix::beside(&[generators.clone(), relations.clone()])?.rank()?,
            None => self.generator_count(),
        };
        Ok(span.saturating_sub(relations.rank()?))
    }
}

/// Of the polynomials that do not vanish in the ring of the matrix.
fn ideal_in(matrix: &Matrix, polynomials: Vec<Polynomial>) -> Ideal {
    let reduced = polynomials.into_iter().map(|polynomial| matrix.ring().reduce(polynomial));
    Ideal::new(matrix.ring(), reduced.filter(|polynomial| !polynomial.is_zero()).collect())
}

fn all_minors(size: i64, matrix: &Matrix) -> Result<Ideal> {
    let size = usize::try_from(size).unwrap_or(0);
    Ok(ideal_in(matrix, module::minors(matrix.ring().flat(), &*matrix.check_free()?.polynomials()?, size)?))
}

fn minors(size: i64, matrix: &Matrix, options: &Options) -> Result<Ideal> {
    let Some(limit) = super::bases::limit(options)?.filter(|_| size > 0) else { return all_minors(size, matrix) };
    let (ring, array) = (matrix.ring(), matrix.check_free()?.polynomials()?);
    let minors = module::minors_in_turn(ring.flat(), &array, size as usize).map(|minor| ring.reduce(minor));
    Ok(Ideal::new(ring, minors.filter(|minor| !minor.is_zero()).take(limit).collect()))
}

fn fitting_ideal(index: i64, presentation: &Matrix) -> Result<Ideal> {
    all_minors((presentation.row_count() as i64).saturating_sub(index), presentation)?.trim()
}

fn pfaffians(size: usize, matrix: &Matrix) -> Result<Vec<Polynomial>> {
    Ok(module::pfaffians(matrix.ring().flat(), &*matrix.check_square()?.polynomials()?, size)?)
}

/// That of the cover.
fn free_exterior_power(size: i64, module: &Module) -> Result<Module> {
    let ring = module.ring();
    let Ok(size) = usize::try_from(size) else { return Ok(Module::free(ring, 0)) };
    let degree = |subset: Vec<usize>| {
        subset.into_iter().fold(Degree::zero(ring.degree_length()), |sum, index| &sum + &module.degrees()[index])
    };
    Ok(Module::graded(ring, module::subsets(module.generator_count(), size)?.into_iter().map(degree).collect()))
}

fn exterior_module(size: i64, module: &Module) -> Result<Module> {
    let cover = free_exterior_power(size, module)?;
    if module.is_free() || size <= 0 || cover.generator_count() == 0 {
        return Ok(cover);
    }
    let relations =
        module::wedges_with_basis(module.ring().flat(), &*module.presentation()?.polynomials()?, size as usize - 1)?;
    cover.modulo(&Matrix::into_module(&cover, module::SparseMatrix::from_dense(module.ring().flat(), &relations))?)
}

fn exterior_power(size: i64, matrix: &Matrix) -> Result<Matrix> {
    let (target, source) = (exterior_module(size, matrix.target())?, exterior_module(size, matrix.source())?);
    Entries::check_shape(target.generator_count(), source.generator_count())?;
    let Ok(count) = usize::try_from(size) else { return Matrix::zero(&target, &source) };
    let minors = module::exterior_power(matrix.ring().flat(), &*matrix.polynomials()?, count)?;
    let degree = matrix.degree().times(size);
    Ok(Matrix::between(&target, &source, Entries::from_polynomials(matrix.ring(), minors)?)?.with_degree(degree))
}

fn symmetric_power(exponent: usize, matrix: &Matrix) -> Result<Matrix> {
    if matrix.check_free()?.row_count() != 1 {
        bail!("expected a matrix with one row, not a {} one", matrix.shape());
    }
    let (ring, entries) = (matrix.ring(), matrix.polynomials()?);
    // Each product is kept with the position of its last factor.
    let mut products = vec![(0, ring.flat().one())];
    for _ in 0..exponent {
        crate::control::checkpoint();
        Entries::check_shape(products.len(), entries.column_count())?;
        let extend = |(last, product): &(usize, Polynomial)| {
            (*last..entries.column_count()).map(|next| (next, ring.reduce(product * &entries[(0, next)]))).collect_vec()
        };
        products = products.iter().flat_map(extend).collect();
    }
    Matrix::row(ring, &products.into_iter().map(|(_, product)| product).collect_vec())
}

fn sylvester_matrix(first: &RingElement, second: &RingElement, variable: &Value) -> Result<Matrix> {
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
    let (_, coefficients) =
        super::terms::coefficients(&Matrix::row(&ring, &rows)?, &[index], Some(Matrix::row(&ring, &powers)?))?;
    coefficients.transpose()
}

/// Contraction with the row, which is the transpose of the exterior product with it.
fn koszul(size: i64, row: &Matrix) -> Result<Matrix> {
    if row.check_free()?.row_count() != 1 {
        bail!("expected a matrix with one row, not a {} one", row.shape());
    }
    let (target, source) =
        (free_exterior_power(size.saturating_sub(1), row.source())?, free_exterior_power(size, row.source())?);
    if source.generator_count() == 0 || size <= 0 {
        return Matrix::zero(&target, &source);
    }
    let wedges = module::wedges_with_basis(row.ring().flat(), &row.polynomials()?.transpose(), size as usize - 1)?;
    Matrix::between(&target, &source, Entries::from_polynomials(row.ring(), wedges.transpose())?)
}
