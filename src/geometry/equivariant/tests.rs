//! The engine against the definitions, and against ordinary Gröbner bases of truncations.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::monoid::Monoid;
use super::polynomial::Term;
use super::*;
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::number::{Integer, RandomStream};
use crate::algebra::polynomial::testing::prime_domain;
use crate::algebra::polynomial::{Divisors, Domain, Polynomial};

const ORDERS: [TermOrder; 3] = [TermOrder::Lex, TermOrder::GradedLex, TermOrder::GradedReverseLex];

/// Rings of every kind, with the given order.
fn rings(domain: &Domain, order: TermOrder) -> Vec<InfiniteRing> {
    let kinds = [
        (vec![Orbit::block(0, 1)], Action::Simultaneous),
        (vec![Orbit::block(0, 1), Orbit::block(1, 0), Orbit::block(2, 1).with_degree(2)], Action::Simultaneous),
        (vec![Orbit::block(0, 2)], Action::Simultaneous),
        (vec![Orbit::of(0, &[1, 1]), Orbit::of(0, &[2, 1])], Action::Symmetric),
        (vec![Orbit::block(0, 2), Orbit::block(1, 1)], Action::Independent),
    ];
    kinds
        .into_iter()
        .map(|(orbits, action)| InfiniteRing::new(domain.clone(), orbits, action, order).unwrap())
        .collect()
}

fn random_polynomial(ring: &InfiniteRing, terms: usize, width: u64, random: &mut RandomStream) -> InfinitePolynomial {
    let truncation = Truncation::of_width(ring, width).unwrap();
    let (variables, degree) = (truncation.variables(), 2 + random.index(2));
    let term = |_| Term {
        coefficient: ring.domain().integer(&Integer::from([1, -1, -1, 2][random.index(4)])),
        monomial: ring.one().with_factors(
            (0..degree - random.index(5) / 4).map(|_| (variables[random.index(variables.len())].clone(), 1)),
        ),
    };
    InfinitePolynomial::sum(ring.domain(), (0..terms).map(term))
}

fn restricted(truncation: &Truncation, polynomials: &[InfinitePolynomial]) -> Vec<Polynomial> {
    polynomials.iter().map(|polynomial| truncation.restrict(polynomial).unwrap()).collect()
}

/// Theorem 2.5 with no pair left out.
fn passes_criterion(ring: &InfiniteRing, basis: &[InfinitePolynomial]) -> bool {
    let prepared = basis::OrbitBasis::new(ring.monoid(), ring.domain(), basis);
    let mut reducer = reduction::Reducer::new(&prepared);
    basis.iter().combinations_with_replacement(2).all(|pair| {
        let s_polynomials = ring.s_polynomials([[pair[0], pair[1]]]).unwrap();
        s_polynomials.iter().all(|polynomial| reducer.remainder(&polynomial.terms, Extent::LeadingTerm).is_zero())
    })
}

/// Random ideals whose basis is small, with that basis.
fn solved_ideals(seed: u64, tries: usize) -> Vec<(InfiniteRing, Vec<InfinitePolynomial>, Vec<InfinitePolynomial>)> {
    let (mut random, mut solved) = (RandomStream::seeded(seed), Vec::new());
    for (order, attempt) in ORDERS.into_iter().cartesian_product(0..tries) {
        for ring in rings(&[Domain::Rationals, prime_domain(3)][attempt % 2], order) {
            let generators = (0..=attempt % 3 / 2).map(|_| random_polynomial(&ring, 2, 3, &mut random)).collect_vec();
            if let Ok(basis) = ring.groebner_basis(&generators, Limits { width: Some(7), degree: Some(7) }) {
                solved.extend((basis.len() <= 8).then_some((ring, generators, basis)));
            }
        }
    }
    assert!(solved.len() > 4 * tries, "only {} ideals were solved", solved.len());
    solved
}

#[test]
fn a_truncation_has_the_same_order() {
    let mut random = RandomStream::seeded(1);
    for ring in ORDERS.into_iter().flat_map(|order| rings(&Domain::Rationals, order)) {
        let polynomial = random_polynomial(&ring, 40, 3, &mut random);
        let truncation = Truncation::holding(&ring, [&polynomial]);
        let terms = truncation.restrict(&polynomial).unwrap().into_terms();
        assert_eq!(truncation.include(&Polynomial::from_terms(truncation.ring(), terms)), polynomial);
    }
}

#[test]
fn the_index_finds_exactly_the_images_that_divide() {
    let mut random = RandomStream::seeded(2);
    for ring in rings(&Domain::Rationals, TermOrder::Lex) {
        let leads = (0..12).map(|_| random_polynomial(&ring, 1, 3, &mut random)).collect_vec();
        let basis = basis::OrbitBasis::new(ring.monoid(), ring.domain(), &leads);
        let orbit = ring.orbit(&leads, 5).unwrap();
        for _ in 0..50 {
            let factors = (0..3).map(|_| orbit[random.index(orbit.len())].lead().clone());
            let multiple = factors.reduce(|product, factor| product.times(&factor)).unwrap();
            let mut found = BTreeSet::new();
            let _ = basis.divisors(&multiple, |number, map| {
                found.insert(basis.lead(number, &map));
                std::ops::ControlFlow::<()>::Continue(())
            });
            let dividing = orbit.iter().map(InfinitePolynomial::lead).filter(|lead| lead.lcm(&multiple) == multiple);
            assert_eq!(found, dividing.cloned().collect());
        }
    }
}

#[test]
fn every_s_polynomial_of_the_orbits_is_an_image_of_a_listed_one() {
    let mut random = RandomStream::seeded(3);
    for ring in (0..3).flat_map(|_| rings(&Domain::Rationals, TermOrder::Lex)) {
        let [first, second] = [3, 4].map(|width| random_polynomial(&ring, 2, width, &mut random));
        let listed: Vec<_> = ring.orbit(&ring.s_polynomials([[&first, &second]]).unwrap(), 5).unwrap();
        let listed: indexmap::IndexSet<_> = listed.into_iter().collect();
        let [left, right] = [first, second].map(|polynomial| ring.orbit(&[polynomial], 5).unwrap());
        for (a, b) in left.iter().cartesian_product(&right).filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
            let s_polynomial = a.s_polynomial(b, ring.domain());
            assert!(s_polynomial.is_zero() || listed.contains(&s_polynomial));
        }
    }
}

#[test]
fn a_basis_passes_the_criterion_with_no_pair_left_out() {
    for (ring, generators, basis) in solved_ideals(4, 6) {
        assert!(passes_criterion(&ring, &basis) && ring.is_groebner_basis(&basis));
        assert!(generators.iter().all(|generator| ring.remainder(generator, &basis, Extent::LeadingTerm).is_zero()));
        assert_eq!(ring.groebner_basis(&generators, Limits::default()).unwrap(), basis);
        assert_eq!(ring.groebner_basis_by_steps(&generators, Limits::default(), drop).unwrap(), basis);
        for part in basis.iter().cloned().combinations(basis.len().saturating_sub(1)).take(3) {
            assert_eq!(ring.is_groebner_basis(&part), passes_criterion(&ring, &part));
        }
    }
}

#[test]
fn a_remainder_is_the_ordinary_one_modulo_the_orbit() {
    let mut random = RandomStream::seeded(5);
    for (ring, _, basis) in solved_ideals(6, 3) {
        let dividend = random_polynomial(&ring, 6, 4, &mut random);
        let remainder = ring.remainder(&dividend, &basis, Extent::AllTerms);
        assert_eq!(ring.remainder_by_steps(&dividend, &basis, Extent::AllTerms, drop), remainder);
        let truncation = Truncation::of_width(&ring, 7).unwrap();
        let divisors = Divisors::new(restricted(&truncation, &ring.orbit(&basis, 7).unwrap()));
        let ordinary = divisors.remainder(&truncation.restrict(&dividend).unwrap());
        assert_eq!(truncation.include(&ordinary), remainder);
    }
}

#[test]
fn a_packed_remainder_is_the_general_one() {
    let mut random = RandomStream::seeded(9);
    let mut packed_count = 0;
    for (order, domain) in ORDERS.into_iter().cartesian_product([Domain::Rationals, prime_domain(32003)]) {
        for (ring, degree) in rings(&domain, order).into_iter().cartesian_product([3, 12, 20]) {
            let divisors = [2, 3].map(|width| random_polynomial(&ring, 3, width, &mut random));
            let basis = basis::OrbitBasis::new(ring.monoid(), ring.domain(), &divisors);
            let dividend = random_polynomial(&ring, 8, 5, &mut random);
            let mut reducer = packed::PackedReducer::new(&ring, &basis, degree).unwrap();
            if let Some(remainder) = reducer.remainder(&dividend.terms) {
                assert_eq!(remainder, ring.remainder(&dividend, &divisors, Extent::AllTerms));
                packed_count += 1;
            }
        }
    }
    assert!(packed_count > 45, "only {packed_count} remainders were packed");
}

#[test]
fn ambiguities_agree_on_the_leading_monomial() {
    let mut random = RandomStream::seeded(7);
    for ring in rings(&Domain::Rationals, TermOrder::GradedLex) {
        let (monoid, polynomial) = (ring.monoid(), random_polynomial(&ring, 4, 9, &mut random));
        for maps in monoid.ambiguities(&polynomial) {
            let [first, second] = maps.map(|map| monoid.carry(&map, &polynomial));
            assert!(first.lead() == second.lead() && first != second);
        }
    }
}

#[test]
fn a_basis_agrees_with_the_ordinary_one_of_a_wide_truncation() {
    let has_single_indices = |ring: &InfiniteRing| ring.orbits().iter().all(|orbit| orbit.arity() <= 1);
    for (ring, generators, basis) in solved_ideals(8, 4).into_iter().filter(|(ring, ..)| has_single_indices(ring)) {
        let truncation = Truncation::of_width(&ring, 7).unwrap();
        let orbit = restricted(&truncation, &ring.orbit(&generators, 7).unwrap());
        let ordinary = GroebnerBasis::new(truncation.ring(), &orbit).unwrap();
        assert!(restricted(&truncation, &basis).iter().all(|element| ordinary.contains(element)));
        for element in ordinary.polynomials() {
            assert!(ring.remainder(&truncation.include(element), &basis, Extent::LeadingTerm).is_zero());
        }
    }
}

/// The 3 x 3 minors of the symmetric matrix on a truncation's variables.
fn three_minors(truncation: &Truncation, width: u64) -> Vec<Polynomial> {
    let variable = |indices: [u64; 2]| truncation.position(&truncation.whole().variable(0, &indices).unwrap()).unwrap();
    let minor = |(rows, columns): (Vec<u64>, Vec<u64>)| {
        let y = |row: usize, column: usize| truncation.ring().variable(variable([rows[row], columns[column % 3]]));
        truncation.ring().sum((0..3).map(|k| y(0, k) * (y(1, k + 1) * y(2, k + 2) - y(1, k + 2) * y(2, k + 1))))
    };
    (1..=width).combinations(3).cartesian_product((1..=width).combinations(3)).map(minor).collect()
}

#[test]
fn the_two_factor_basis_gives_the_ordinary_one_and_needs_its_elements() {
    let ring = &rings(&prime_domain(32003), TermOrder::Lex)[3];
    let truncation = Truncation::of_width(ring, 7).unwrap();
    let minors = three_minors(&truncation, 7);
    let generators = minors.iter().map(|minor| truncation.include(minor)).collect_vec();
    let basis = ring.groebner_basis(&generators, Limits::default()).unwrap();
    assert_eq!(basis.len(), 42);

    let ordinary = GroebnerBasis::new(truncation.ring(), &minors).unwrap();
    let ordinary: BTreeSet<_> = ordinary.polynomials().iter().map(|f| truncation.include(f).lead().clone()).collect();
    assert_eq!(ordinary, ring.orbit(&basis, 7).unwrap().iter().map(|f| f.lead().clone()).collect());

    // Without the principal minor, of width 3, the rest is a basis of a smaller ideal.
    for width in [4, 6, 9] {
        let mut fewer = basis.clone();
        fewer.remove(basis.iter().position(|element| element.width() == width).unwrap());
        assert!(!ring.is_groebner_basis(&fewer), "without an element of width {width}");
    }
}
