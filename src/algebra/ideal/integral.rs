//! Normal forms with integer coefficients, by strong Gröbner bases (Kandri-Rody and Kapur).
//!
//! They serve quotient rings, membership and equality. The other operations on ideals need a field.

use dashu_int::ops::{DivEuclid, ExtendedGcd};
use itertools::Itertools;
use num_traits::Zero;

use super::Ideal;
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{Division, Monomial, Polynomial, Term};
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
                (!Zero::is_zero(&multiple))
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

/// The combinations of two polynomials in which the leading terms cancel, and in which they leave their gcd.
fn combinations(f: &Polynomial, g: &Polynomial) -> Vec<Polynomial> {
    let ((a, u), (b, v)) = (head(f), head(g));
    let (divisor, s, t) = a.gcd_ext(b);
    let divisor = Integer::from(divisor);
    let combine = |s: Integer, t: Integer| f.times_term(&s.into(), &v.colon(u)) + g.times_term(&t.into(), &u.colon(v));
    let cancelling = (!divisor.is_one() || !u.is_coprime_to(v)).then(|| combine(b / &divisor, -a / &divisor));
    let common = (divisor != *a && divisor != *b).then(|| combine(s, t));
    cancelling.into_iter().chain(common).filter(|combination| !combination.is_zero()).collect()
}

impl Ideal {
    /// Over the integers: the reduced basis with a divisor of the leading term of every element of the ideal.
    pub fn strong_basis(&self) -> GroebnerBasis {
        let order = self.ring().order();
        let compare =
            |f: &Polynomial, g: &Polynomial| order.compare(head(f).1, head(g).1).then(head(f).0.cmp(head(g).0));
        let (mut basis, mut pending) = (Vec::new(), self.nonzero_generators().cloned().collect_vec());
        while let Some(least) = pending.iter().position_min_by(|f, g| compare(f, g)) {
            let new = pending.swap_remove(least).balanced_division(&basis).remainder.normalized();
            if new.is_zero() {
                continue;
            }
            let (size, leading) = head(&new);
            pending.extend(
                basis.extract_if(.., |old| leading.divides(head(old).1) && Zero::is_zero(&(head(old).0 % size))),
            );
            pending.extend(basis.iter().flat_map(|old| combinations(old, &new)));
            basis.push(new);
        }
        basis.sort_by(compare);
        for position in 0..basis.len() {
            let leading = Polynomial::from_terms(self.ring(), basis[position].leading_term().cloned());
            basis[position] = (&basis[position] - &leading).balanced_division(&basis).remainder + leading;
        }
        GroebnerBasis::forced(self.ring(), basis)
    }

    /// Over the integers: the elements of the strong basis that do not follow from `relations` and those before them.
    pub fn strong_generators(&self, relations: &[Polynomial]) -> Vec<Polynomial> {
        let mut kept = relations.to_vec();
        for element in self.strong_basis().polynomials() {
            if !Self::new(self.ring(), kept.clone()).strong_basis().contains(element) {
                kept.push(element.clone());
            }
        }
        kept.split_off(relations.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::{PrimeField, RandomStream};
    use crate::algebra::polynomial::{Domain, PolynomialRing};

    #[test]
    fn a_strong_basis_is_canonical_and_generates_the_ideal_modulo_primes() {
        let (ring, mut random) = (PolynomialRing::new(Domain::Integers, 2), RandomStream::seeded(3));
        for _ in 0..30 {
            let mut term = |_| {
                let monomial = Monomial::from_exponents([0; 2].map(|_| random.below(3) as u32));
                ring.term(Integer::from(random.signed(6)).into(), monomial)
            };
            let [f, g, h] = [0; 3].map(|_| ring.sum((0..3).map(&mut term)));
            let ideal = Ideal::new(&ring, [f.clone(), g.clone()]);
            let basis = ideal.strong_basis();
            assert_eq!(basis.polynomials(), Ideal::new(&ring, [&f * &h + g, f]).strong_basis().polynomials());
            for prime in [2, 3, 5] {
                let modular = ring.with_domain(Domain::Prime(PrimeField::new(prime).unwrap()));
                let image = |all: &[Polynomial]| Ideal::new(&modular, all.iter().filter_map(|f| f.promoted(&modular)));
                assert!(image(basis.polynomials()).equals(&image(ideal.generators())).unwrap());
            }
        }
    }
}
