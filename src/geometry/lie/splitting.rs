//! The search for an element with rational eigenvalues in a Lie algebra over the rationals.
//!
//! This generalizes finding a rational point on a conic, and goes as that does: minimize, reduce, and search among
//! small elements (compare Cremona, Fisher, O'Neil, Simon and Stoll, "Explicit n-descent on elliptic curves III").

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::LieAlgebra;
use super::algebra::Ambient;
use super::fields::QQ;
use super::fields::irreducible_factors;
use super::order::Order;
use super::span::{independent_columns, short_basis, short_span};
use super::spectrum::{minimal_factors, primary_component};
use super::vector::Vector;
use crate::Result;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{RandomStream, bit_length};
use crate::algebra::polynomial::Scalar;

/// How many maximal orders are searched, and how many small elements in each.
const ORDERS: usize = 4;
const ELEMENTS: usize = 250;

/// An element whose split part is not central, or failing that one whose eigenvalues have low degree. The semisimple
/// parts of the elements of the radical must be central.
pub(super) fn most_split_element(algebra: &LieAlgebra, radical: &LieAlgebra) -> Result<Option<Vector>> {
    let matrices = |elements: &LieAlgebra| elements.basis.iter().map(|x| algebra.matrix_of(x)).collect();
    let whole = Representation { degree: algebra.degree(), algebra: matrices(algebra), radical: matrices(radical) };
    let mut best: Option<(Difficulty, Matrix<Scalar>, Representation)> = None;
    for constituent in whole.constituents()?.into_iter().sorted_by_key(|constituent| constituent.degree) {
        let Some(Candidate { difficulty, matrix }) = search(&constituent.semisimple_image())? else { continue };
        if best.as_ref().is_none_or(|(least, ..)| difficulty < *least) {
            best = Some((difficulty, matrix, constituent));
        }
        if difficulty == Difficulty::Split {
            break;
        }
    }
    Ok(best.and_then(|(_, matrix, constituent)| {
        Some(algebra.combination(&express(&matrix, &constituent.algebra)?).primitive(QQ))
    }))
}

/// Coefficients that give the target from the matrices.
fn express(target: &Matrix<Scalar>, matrices: &[Matrix<Scalar>]) -> Option<Vector> {
    let length = target.entries().len();
    let columns = Matrix::from_rows(length, matrices.iter().map(|matrix| matrix.entries().to_vec())).transpose();
    let solution = columns.solve(&Matrix::from_rows(length, [target.entries().to_vec()]).transpose(), QQ)?;
    Some(Vector::from_dense(solution.entries()))
}

/// The action on row vectors of a basis of an algebra and of a basis of its radical.
struct Representation {
    degree: usize,
    algebra: Vec<Matrix<Scalar>>,
    radical: Vec<Matrix<Scalar>>,
}

impl Representation {
    fn map(&self, degree: usize, image: impl Fn(&Matrix<Scalar>) -> Matrix<Scalar>) -> Self {
        Self {
            degree,
            algebra: self.algebra.iter().map(&image).collect(),
            radical: self.radical.iter().map(&image).collect(),
        }
    }

    fn dual(&self) -> Self {
        self.map(self.degree, Matrix::transpose)
    }

    /// On an invariant subspace, in a short basis of its integer points.
    fn restricted(&self, subspace: &Matrix<Scalar>) -> Self {
        let basis = short_span(subspace, QQ);
        let columns = independent_columns(&basis, QQ);
        let inverse = basis.select_columns(columns.iter().copied()).inverse(QQ).expect("independent columns");
        let restrict =
            |x: &Matrix<Scalar>| basis.product(&x.select_columns(columns.iter().copied()), QQ).product(&inverse, QQ);
        self.map(basis.row_count(), restrict)
    }

    /// The factors of degree above one of a filtration, on each of which the radical acts through a field.
    fn constituents(self) -> Result<Vec<Self>> {
        if self.degree < 2 {
            return Ok(Vec::new());
        }
        let mut nilpotent_image = Matrix::zero(0, self.degree, QQ);
        for x in &self.radical {
            match &minimal_factors(x, QQ)?[..] {
                [factor] if factor.multiplicity == 1 => {}
                [factor] => nilpotent_image = nilpotent_image.above(&x.evaluate_polynomial(&factor.coefficients, QQ)),
                factors => {
                    let summands = factors.iter().map(|factor| self.restricted(&primary_component(x, factor, QQ)));
                    return summands.map(Self::constituents).flatten_ok().collect();
                }
            }
        }
        if nilpotent_image.row_count() == 0 {
            return Ok(vec![self]);
        }
        let quotient = self.dual().restricted(&nilpotent_image.kernel(QQ)).dual();
        [self.restricted(&nilpotent_image), quotient].into_iter().map(Self::constituents).flatten_ok().collect()
    }

    /// The derived algebra of the image, for a constituent.
    fn semisimple_image(&self) -> LieAlgebra {
        let span = |matrices: &[Matrix<Scalar>]| {
            short_basis(&matrices.iter().map(|matrix| Vector::from_dense(matrix.entries())).collect_vec(), QQ)
        };
        let image = LieAlgebra::new(QQ, Ambient::Matrices(self.degree), span(&self.algebra));
        image.bracket_with(&image, image.dimension() - span(&self.radical).len())
    }
}

/// How far an element is from having a split part.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Difficulty {
    Split,
    Irrational { degree: usize, bits: usize },
}

struct Candidate {
    difficulty: Difficulty,
    matrix: Matrix<Scalar>,
}

/// The easiest among the small elements of some orders in a semisimple algebra. `None` for the zero algebra.
fn search(algebra: &LieAlgebra) -> Result<Option<Candidate>> {
    if algebra.dimension() == 0 {
        return Ok(None);
    }
    let (mut order, mut random) = (Order::of(algebra), RandomStream::seeded(0));
    let (mut best, mut seen) = (None::<Candidate>, FxHashSet::default());
    for round in 0..ORDERS {
        order.maximize(8 * round, &mut random);
        for element in order.small_elements(&mut random).take(ELEMENTS) {
            let polynomial = element.characteristic_polynomial(QQ);
            if element.is_zero(QQ) || !seen.insert(polynomial.clone()) {
                continue;
            }
            let factors = irreducible_factors(&polynomial, QQ)?;
            let degree = factors.iter().map(|factor| factor.degree()).max().unwrap_or(0);
            let bits = polynomial.iter().filter_map(Scalar::as_integer).map(bit_length).sum();
            let is_split = factors.iter().any(|factor| !factor.mean_of_roots(QQ).is_zero());
            let difficulty =
                if is_split || degree == 1 { Difficulty::Split } else { Difficulty::Irrational { degree, bits } };
            if best.as_ref().is_some_and(|best| best.difficulty <= difficulty) {
                continue;
            }
            let matrix = order.in_first_coordinates(&element);
            let matrix = if is_split || degree > 1 { matrix } else { grading_element(algebra, &matrix) };
            best = Some(Candidate { difficulty, matrix });
            if difficulty == Difficulty::Split {
                return Ok(best);
            }
        }
    }
    Ok(best)
}

/// A y with [y, e] = e for a nilpotent e. Its adjoint action has the eigenvalue 1, and so has that of its split part.
fn grading_element(algebra: &LieAlgebra, nilpotent: &Matrix<Scalar>) -> Matrix<Scalar> {
    let e = Vector::from_dense(nilpotent.entries());
    let brackets = algebra.basis.iter().map(|y| algebra.matrix_of(&algebra.bracket_of(y, &e))).collect_vec();
    algebra.matrix_of(&algebra.combination(&express(nilpotent, &brackets).expect("the Jacobson–Morozov theorem")))
}
