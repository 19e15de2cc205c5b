//! Division with integer coefficients, where a leading term need not divide.

use dashu_int::ops::DivEuclid;

use super::{Division, Monomial, Polynomial, Term};
use crate::algebra::number::Integer;
use crate::control::checkpoint;

fn head(polynomial: &Polynomial) -> (&Integer, &Monomial) {
    let leading = polynomial.leading_term().expect("only nonzero polynomials are kept");
    (leading.coefficient.as_integer().expect("the coefficients are integers"), &leading.monomial)
}

impl Polynomial {
    /// Division over the integers by nonzero polynomials with positive leading coefficients. Each coefficient of the
    /// remainder lies in (-c/2, c/2] for the leading coefficient c of any divisor whose leading monomial divides it.
    pub fn balanced_division(&self, divisors: &[Self]) -> Division {
        let ring = self.ring();
        let mut quotients = vec![Vec::new(); divisors.len()];
        let (mut rest, mut settled) = (self.clone(), 0);
        while let Some(Term { coefficient, monomial }) = rest.terms().get(settled) {
            checkpoint();
            let fitting = divisors.iter().map(head).enumerate().filter(|(_, (_, leading))| leading.divides(monomial));
            let step = fitting.min_by_key(|(_, (size, _))| *size).and_then(|(position, (size, leading))| {
                let multiple = (coefficient.as_integer()? + (size - Integer::ONE) / 2_u8).div_euclid(size);
                (!multiple.is_zero())
                    .then(|| (position, Term { coefficient: multiple.into(), monomial: monomial.colon(leading) }))
            });
            match step {
                Some((position, factor)) => {
                    rest -= divisors[position].times_term(&factor.coefficient, &factor.monomial);
                    quotients[position].push(factor);
                }
                None => settled += 1,
            }
        }
        Division {
            quotients: quotients.into_iter().map(|terms| Self::from_terms(ring, terms)).collect(),
            remainder: rest,
        }
    }
}
