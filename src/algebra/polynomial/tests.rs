//! Division and the invariants of monomial ideals, against their definitions.

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Divisors, Domain, Grading, Monomial, MonomialIdeal, Polynomial, PolynomialRing, Term, testing};
use crate::algebra::number::Integer;

const VARIABLES: usize = 5;

fn monomial() -> impl Strategy<Value = Monomial> {
    vec((0..VARIABLES, 1..3_u32), 0..4).prop_map(Monomial::from_powers)
}

fn terms() -> impl Strategy<Value = Vec<Term>> {
    let term = |(coefficient, monomial): (i8, _)| Term { coefficient: Integer::from(coefficient).into(), monomial };
    vec((any::<i8>(), monomial()).prop_map(term), 0..8)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_division_adds_up(dividend in terms(), divisors in vec(terms(), 1..4), order in 0..7_usize) {
        let ring = PolynomialRing::ordered(Domain::Rationals, testing::orders(VARIABLES).remove(order));
        let dividend = Polynomial::from_terms(&ring, dividend);
        let divisors = divisors.into_iter().map(|terms| Polynomial::from_terms(&ring, terms)).collect_vec();
        let division = Divisors::new(divisors.clone()).divide(&dividend);
        let initial = MonomialIdeal::of_leading_monomials(&ring, &divisors);
        prop_assert!(!division.remainder.monomials().any(|monomial| initial.contains(monomial)));
        let multiples = division.quotients.iter().zip(&divisors).map(|(quotient, divisor)| quotient * divisor);
        prop_assert_eq!(ring.sum(multiples) + division.remainder, dividend);
    }

    #[test]
    fn the_hilbert_series_counts_standard_monomials(generators in vec(monomial(), 0..9), degree in 0..6_usize) {
        let (ideal, grading) = (MonomialIdeal::new(VARIABLES, generators), Grading::standard(VARIABLES));
        let numerator = ideal.hilbert_numerator(&grading);
        let product = |variables: Vec<usize>| Monomial::from_powers(variables.into_iter().map(|variable| (variable, 1)));
        let all = (0..VARIABLES).combinations_with_replacement(degree).map(product);
        let standard = all.filter(|monomial| !ideal.contains(monomial)).count();
        prop_assert_eq!(numerator.series_coefficient(&grading, &[degree as i64]).unwrap(), standard.into());
        let codimension = numerator.codimension_and_degree().map(|(codimension, _)| codimension);
        prop_assert_eq!(ideal.dimension(), codimension.map(|codimension| VARIABLES - codimension));
    }
}
