//! Minimal generators.

use itertools::Itertools;

use super::encoding::{Encoding, normal_form};
use super::{SparseMatrix, Submodule};
use crate::Result;
use crate::algebra::polynomial::{Divisors, Polynomial};
use crate::control::report;

impl Submodule {
    /// Generators by increasing degree, none of which those of lower degree give. They are a minimal set if the
    /// generators are homogeneous, over a field.
    pub fn minimal_generators(&self) -> Result<SparseMatrix> {
        self.minimal_generators_modulo(&Self::zero(self.ambient()))
    }

    /// The same for the image in the quotient by another submodule.
    pub fn minimal_generators_modulo(&self, other: &Self) -> Result<SparseMatrix> {
        let ambient = self.ambient();
        if ambient.polynomial_ring().variable_count() == 0 {
            let basis = Self::new(ambient, other.remainder(self.generators())?).basis()?.columns();
            let remainders = other.remainder(&basis)?;
            return Ok(basis.select_columns(remainders.columns().iter().positions(|column| !column.is_zero())));
        }
        let certify = self.options().certify || other.options().certify;
        let encoding = Encoding::new(ambient, 0);
        let is_homogeneous = ambient.is_homogeneous(self.generators()) && ambient.is_homogeneous(other.generators());
        let mut candidates = encoding.encode(self.generators());
        candidates.sort_by_key(|vector| encoding.degree(vector));
        let mut kept = encoding.encode(other.generators());
        for same_degree in candidates.chunk_by(|a, b| encoding.degree(a) == encoding.degree(b)) {
            let degree = encoding.degree(&same_degree[0]);
            report(|| format!("minimal generators: {} so far", kept.len()));
            let lower = encoding.groebner_basis(&kept, is_homogeneous.then_some(degree), certify)?;
            let mut new = interreduced(same_degree.iter().map(|vector| normal_form(&lower, vector)));
            new.sort_by_key(|vector| vector.leading_monomial().map(|leading| encoding.row(leading)));
            kept.extend(new);
        }
        Ok(encoding.decode(&kept[other.generators().column_count()..]))
    }
}

/// Generators of the same submodule, each reduced by the smaller ones, by increasing leading term.
fn interreduced(vectors: impl Iterator<Item = Polynomial>) -> Vec<Polynomial> {
    let by_leading_term = |a: &Polynomial, b: &Polynomial| {
        let leading = a.leading_monomial().zip(b.leading_monomial());
        leading.map_or(std::cmp::Ordering::Equal, |(left, right)| a.ring().order().compare(left, right))
    };
    let reduce_in_turn = |vectors: Vec<Polynomial>| {
        let mut kept = Divisors::default();
        for vector in vectors {
            let remainder = kept.remainder(&vector);
            if !remainder.is_zero() {
                kept.push(remainder.normalized());
            }
        }
        kept.polynomials().iter().cloned().sorted_by(by_leading_term).collect_vec()
    };
    // The first round makes the leading terms distinct, and the second clears the tails.
    reduce_in_turn(reduce_in_turn(vectors.filter(|vector| !vector.is_zero()).sorted_by(by_leading_term).collect()))
}
