//! Binomial, unital and monomial ideals, and gradings. All show in the reduced basis (Eisenbud and Sturmfels,
//! "Binomial ideals", Corollary 1.2).

use itertools::Itertools;

use super::family::FamilyTerm;
use crate::Result;
use crate::algebra::decomposition::is_prime;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::Polynomial;

/// What the generators of an ideal can be chosen to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Monomial,
    /// Monomials and differences of two monomials.
    Unital,
    /// Of at most two terms.
    Binomial,
}

impl Shape {
    pub fn holds_for(self, ideal: &Ideal) -> Result<bool> {
        let fits = |f: &Polynomial| match (self, f.term_count()) {
            (_, 0 | 1) | (Self::Binomial, 2) => true,
            (Self::Unital, 2) => f.domain().add(&f.terms()[0].coefficient, &f.terms()[1].coefficient).is_zero(),
            _ => false,
        };
        Ok(ideal.generators().iter().all(fits) || ideal.groebner_basis()?.polynomials().iter().all(fits))
    }

    /// The systems of equations, one of which must hold for an element of a family to have this shape.
    pub(super) fn conditions(self, element: &[FamilyTerm]) -> Vec<Vec<Polynomial>> {
        let tail = element[1..].iter().map(|term| term.coefficient.clone()).collect_vec();
        let others = |second: usize| [&tail[..second], &tail[second + 1..]].concat();
        let opposite = |second: usize| [others(second), vec![&tail[second] + &element[0].coefficient]].concat();
        match self {
            Self::Binomial if !tail.is_empty() => (0..tail.len()).map(others).collect(),
            Self::Unital => (0..tail.len()).map(opposite).chain([tail.clone()]).collect(),
            _ => vec![tail],
        }
    }
}

/// Unital and prime.
pub fn is_toric(ideal: &Ideal) -> Result<bool> {
    Ok(Shape::Unital.holds_for(ideal)?
        && is_prime(&Ideal::from_basis(ideal.groebner_basis()?.clone()).over_smallest_field())?)
}

/// The faithful grading of largest rank for which the ideal is homogeneous, with one column a variable: ZZ^n modulo
/// the saturation of the lattice of differences of exponents within an element of the basis.
pub fn maximal_grading(ideal: &Ideal) -> Result<Matrix<Integer>> {
    let count = ideal.ring().variable_count();
    let pairs = ideal.groebner_basis()?.polynomials().iter().flat_map(|f| f.monomials().tuple_windows());
    let differences = pairs.map(|(a, b)| {
        (0..count).map(|variable| i64::from(a.exponent(variable)) - i64::from(b.exponent(variable))).collect_vec()
    });
    let lattice = Matrix::from_rows(count, differences.unique().map(|row| row.into_iter().map(Integer::from)));
    Ok(lattice.integer_kernel().hermite_basis())
}
