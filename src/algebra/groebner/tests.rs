//! F4, lifting and the changes of order against Buchberger's algorithm.

use super::{GroebnerBasis, Options, buchberger};
use crate::algebra::number::RandomStream;
use crate::algebra::polynomial::testing::{orders, parse, prime_domain, random_polynomial};
use crate::algebra::polynomial::{Domain, FiniteExtension, Monomial, MonomialOrder, Polynomial, PolynomialRing};

fn assert_agreement(ring: &PolynomialRing, generators: &[Polynomial], options: &Options) {
    let basis = GroebnerBasis::with_options(ring, generators, options).unwrap();
    assert_eq!(basis.polynomials(), buchberger::reduced_basis(ring, generators, options), "{generators:?} in {ring:?}");
}

fn random_system(
    ring: &PolynomialRing,
    count: usize,
    terms: usize,
    degree: u64,
    random: &mut RandomStream,
) -> Vec<Polynomial> {
    (0..count).map(|_| random_polynomial(ring, terms, degree, random)).collect()
}

#[test]
fn random_ideals_in_every_order_and_field() {
    let mut random = RandomStream::seeded(11);
    let primes = [2, 3, 251, 32003, (1 << 31) - 1, (1 << 63) - 25];
    for domain in primes.map(prime_domain).into_iter().chain([Domain::Rationals]) {
        for order in orders(3).into_iter().chain(orders(4)) {
            let ring = PolynomialRing::ordered(domain.clone(), order);
            for count in 2..=4 {
                let degree = if domain == Domain::Rationals || ring.variable_count() > 3 { 2 } else { 3 };
                let generators = random_system(&ring, count, 3, degree, &mut random);
                assert_agreement(&ring, &generators, &Options { certify: random.below(4) == 0, ..Options::default() });
            }
        }
    }
}

#[test]
fn dense_systems_take_blocks_of_random_combinations() {
    let mut random = RandomStream::seeded(12);
    for prime in [2, 251, 1073741827, (1 << 61) - 1] {
        let ring = PolynomialRing::new(prime_domain(prime), 8);
        let generators = random_system(&ring, 8, 200, 2, &mut random);
        let basis = GroebnerBasis::new(&ring, &generators).unwrap();
        let certified =
            GroebnerBasis::with_options(&ring, &generators, &Options { certify: true, ..Options::default() }).unwrap();
        assert_eq!(basis.polynomials(), certified.polynomials());
        assert!(generators.iter().all(|generator| basis.contains(generator)));
        if prime > 1000 {
            assert_eq!(basis.initial_ideal().standard_monomials(1000).unwrap().len(), 256);
        }
    }
}

#[test]
fn a_change_of_order_keeps_the_ideal() {
    let mut random = RandomStream::seeded(13);
    for (domain, count) in [(prime_domain(3), 6), (prime_domain(32003), 6), (Domain::Rationals, 3)] {
        let ring = PolynomialRing::new(domain, count);
        let generators = random_system(&ring, count, 40, 2, &mut random);
        let graded = GroebnerBasis::new(&ring, &generators).unwrap();
        let lex = ring.with_order(MonomialOrder::lex(count));
        let basis = GroebnerBasis::new(&lex, &generators.iter().map(|f| f.in_ring(&lex)).collect::<Vec<_>>()).unwrap();
        assert!(basis.polynomials().iter().all(|f| graded.contains(&f.in_ring(&ring))));
        let length =
            |basis: &GroebnerBasis| basis.initial_ideal().standard_monomials(100).map(|staircase| staircase.len());
        assert_eq!(length(&basis), length(&graded));
    }
}

#[test]
fn modules_pair_only_like_positions() {
    let mut random = RandomStream::seeded(14);
    for (order, domain) in orders(5).into_iter().zip([prime_domain(101), Domain::Rationals].into_iter().cycle()) {
        let (ring, scalars) = (PolynomialRing::ordered(domain.clone(), order), PolynomialRing::new(domain, 3));
        let mut scalar = || random_polynomial(&scalars, 2, 2, &mut random).renamed(&ring, |variable| variable + 2);
        let mut generators: Vec<_> =
            (0..3).map(|_| scalar() * ring.variable(0) + scalar() * ring.variable(1)).collect();
        generators.push(scalar());
        assert_agreement(&ring, &generators, &Options { positions: 0..2, ..Options::default() });
    }
}

#[test]
fn number_fields_go_through_an_extra_variable() {
    let mut random = RandomStream::seeded(15);
    for base in [Domain::Rationals, prime_domain(7)] {
        let line = PolynomialRing::new(base, 1);
        let extension = FiniteExtension::new(&line, vec![parse(&line, "i", "i^2+1")]).unwrap();
        let domain = Domain::Extension(extension.into());
        for order in orders(3) {
            let ring = PolynomialRing::ordered(domain.clone(), order);
            assert_agreement(&ring, &random_system(&ring, 2, 3, 2, &mut random), &Options::default());
        }
    }
}

#[test]
fn exponents_outgrow_their_lanes() {
    let ring = PolynomialRing::ordered(prime_domain(101), MonomialOrder::lex(3));
    let generators = ["x-y^100", "y-z^100", "x^7-1"].map(|text| parse(&ring, "xyz", text));
    let basis = GroebnerBasis::new(&ring, &generators).unwrap();
    assert_eq!(basis.polynomials()[0], ring.monomial(Monomial::power_of(2, 70000)) - ring.one());
}

#[test]
fn a_degree_limit_truncates_a_homogeneous_basis() {
    let ring = PolynomialRing::new(Domain::Rationals, 4);
    let generators = ["x^2-y*w", "x*y-z^2", "x*z^2-w^3"].map(|text| parse(&ring, "xyzw", text));
    let whole = GroebnerBasis::new(&ring, &generators).unwrap();
    let truncated =
        GroebnerBasis::with_options(&ring, &generators, &Options { degree_limit: Some(3), ..Options::default() })
            .unwrap();
    let low: Vec<_> = whole.polynomials().iter().filter(|f| f.total_degree() <= 3).cloned().collect();
    assert!(low.len() < whole.polynomials().len());
    assert_eq!(truncated.polynomials(), low);
}
