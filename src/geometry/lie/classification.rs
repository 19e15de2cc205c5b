//! The Cartan type of a semisimple Lie algebra, over the algebraic closure.
//!
//! It is read off modulo large primes, where a torus splits in a small extension whatever it does over the field.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::fields::{PRIME_BITS, Reduction, SplittingField, modulo_two_primes};
use super::{CartanType, LieAlgebra, SimpleType};
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Field, Integer, RandomPrimes, RandomStream};
use crate::algebra::polynomial::{CoefficientField, Scalar};
use crate::control::checkpoint;
use crate::{Error, Result};

impl LieAlgebra {
    /// The types in alphabetical order, with B2 for C2 and A3 for D3.
    pub fn cartan_type(&self) -> Result<CartanType> {
        if !self.is_semisimple() {
            return Err(Error::invalid("expected a semisimple Lie algebra, and this one has a radical"));
        }
        let primes = RandomPrimes::with_bits(PRIME_BITS);
        modulo_two_primes(self.field.domain(), primes, |reduction| self.cartan_type_at(reduction), PartialEq::eq)
    }

    /// The values of the roots at a random element of a Cartan subalgebra have the roots' additive relations.
    fn cartan_type_at(&self, reduction: &Reduction) -> Result<Option<CartanType>> {
        let Some(algebra) = self.reduced(reduction).filter(Self::is_semisimple) else { return Ok(None) };
        let cartan = algebra.cartan_subalgebra()?;
        let adjoint = algebra.adjoint_of(&cartan.random_element(&mut RandomStream::fresh()));
        let SplittingField { field, roots } = if adjoint.off_diagonal(self.dimension()).is_zero() {
            let diagonal = adjoint.entries().iter().map(|(_, entry)| entry.clone());
            SplittingField { field: algebra.field.clone(), roots: vec![diagonal.collect()] }
        } else {
            let polynomial =
                adjoint.to_matrix(self.dimension(), &algebra.field).characteristic_polynomial(&algebra.field);
            SplittingField::of(&[polynomial[cartan.dimension()..].to_vec()], &algebra.field)?
        };
        let roots = Roots { field, values: roots.into_iter().flatten().collect() };
        let is_regular = roots.values.len() + cartan.dimension() == self.dimension();
        Ok(is_regular.then(|| roots.cartan_type()).flatten())
    }
}

struct Roots {
    field: CoefficientField,
    values: FxHashSet<Scalar>,
}

impl Roots {
    /// The value of β on the coroot of α, from the ends of the string of roots β + kα.
    fn cartan_integer(&self, beta: &Scalar, alpha: &Scalar) -> i64 {
        let steps = |step: &Scalar| {
            let string = std::iter::successors(Some(beta.clone()), |root| Some(self.field.add(root, step)));
            string.skip(1).take_while(|root| root.is_zero() || self.values.contains(root)).count() as i64
        };
        steps(&self.field.negate(alpha)) - steps(alpha)
    }

    fn cartan_type(&self) -> Option<CartanType> {
        let (mut remaining, mut types) = (self.values.iter().collect_vec(), Vec::new());
        while let Some(first) = remaining.pop() {
            let (mut component, mut next) = (vec![first], 0);
            while let Some(&alpha) = component.get(next) {
                checkpoint();
                component.extend(remaining.extract_if(.., |beta| self.cartan_integer(beta, alpha) != 0));
                next += 1;
            }
            types.push(self.simple_type(&component)?);
        }
        types.sort();
        Some(CartanType(types))
    }

    /// An irreducible system is known by its numbers of roots and of short roots, and by its rank.
    fn simple_type(&self, roots: &[&Scalar]) -> Option<SimpleType> {
        let integers = Matrix::from_fn(roots.len(), roots.len(), |i, j| self.cartan_integer(roots[i], roots[j]));
        // A coroot that takes a value past ±1 on a third root belongs to a short root.
        let short =
            (0..roots.len()).filter(|&j| integers.column(j).filter(|value| value.abs() > 1).count() > 2).count();
        let rank = integers.map(|&value| Integer::from(value)).integer_rank();
        let letter = match (rank, roots.len(), short) {
            (_, count, 0) if count == rank * (rank + 1) => 'A',
            (_, count, 0) if count == 2 * rank * (rank - 1) => 'D',
            (6, 72, 0) | (7, 126, 0) | (8, 240, 0) => 'E',
            (4, 48, 24) => 'F',
            (2, 12, 6) => 'G',
            (_, count, _) if count == 2 * rank * rank && short == 2 * rank => 'B',
            (_, count, _) if count == 2 * rank * rank && count - short == 2 * rank => 'C',
            _ => return None,
        };
        Some(SimpleType { letter, rank })
    }
}
