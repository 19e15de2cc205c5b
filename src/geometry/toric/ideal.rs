//! From moves to binomials and toric ideals.

use num_traits::Signed;
use rustc_hash::FxHashMap;

use super::Lattice;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{Monomial, Polynomial, PolynomialRing};
use crate::{Error, Result};

/// The toric ideal of a matrix in the first variables of a ring, with minimal generators.
pub fn toric_ideal(matrix: &Matrix<Integer>, ring: &PolynomialRing) -> Result<Ideal> {
    check_variable_count(matrix, ring.variable_count())?;
    Ok(Ideal::new(ring, binomials(&Lattice::kernel_of(matrix).markov_basis(None), ring)?))
}

/// For each row, its positive part minus its negative part, as monomials in the first variables of a ring.
pub fn binomials(moves: &Matrix<Integer>, ring: &PolynomialRing) -> Result<Vec<Polynomial>> {
    check_variable_count(moves, ring.variable_count())?;
    let part = |vector: &[Integer], side: fn(&Integer) -> bool| {
        let exponents = vector.iter().map(|entry| if side(entry) { entry.abs() } else { Integer::ZERO });
        monomial(exponents).map(|monomial| ring.monomial(monomial))
    };
    moves.rows().map(|vector| Ok(&part(vector, Signed::is_positive)? - &part(vector, Signed::is_negative)?)).collect()
}

/// Whether a polynomial is in the toric ideal, without a basis: its coefficients must add up to zero on each fiber
/// (Cifuentes and Onn, Remark 3.4).
pub fn is_in_toric_ideal(matrix: &Matrix<Integer>, polynomial: &Polynomial) -> Result<bool> {
    check_variable_count(matrix, polynomial.ring().variable_count())?;
    let (domain, width) = (polynomial.domain(), matrix.column_count());
    let mut sums = FxHashMap::default();
    for term in polynomial.terms() {
        crate::control::checkpoint();
        let powers = term.monomial.powers().iter().filter(|power| power.variable() < width);
        let degree = |row: &[Integer]| powers.clone().map(|power| &row[power.variable()] * power.exponent()).sum();
        let degrees: Vec<Integer> = matrix.rows().map(degree).collect();
        let sum = sums.entry((degrees, term.monomial.restricted_to(|v| v >= width))).or_insert_with(|| domain.zero());
        *sum = domain.add(sum, &term.coefficient);
    }
    Ok(sums.values().all(|sum| sum.is_zero()))
}

pub(super) fn monomial(exponents: impl Iterator<Item = Integer>) -> Result<Monomial> {
    let narrow = |exponent: Integer| i32::try_from(exponent).map(i32::unsigned_abs);
    let exponents = exponents.map(narrow).collect::<std::result::Result<Vec<_>, _>>();
    exponents.map(Monomial::from_exponents).map_err(|_| Error::limit("an exponent is too large: the limit is 2^31 - 1"))
}

pub fn check_variable_count(matrix: &Matrix<Integer>, given: usize) -> Result<()> {
    let needed = matrix.column_count();
    if given < needed {
        return Err(Error::invalid(format!(
            "the matrix has {needed} columns, but the ring has only {given} variables"
        )));
    }
    Ok(())
}
