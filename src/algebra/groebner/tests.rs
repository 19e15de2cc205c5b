//! Every route against the textbook algorithm, and against definitions where that has none.

use itertools::Itertools;

use super::options::Outcome;
use super::problem::Problem;
use super::reduction::FiniteField;
use super::{Extent, GroebnerBasis, LazyBasis, Options, buchberger, certificate, driver, flattening, lifting, route};
use super::{explain, generators_by_degree};
use crate::algebra::factor::gcd;
use crate::algebra::number::{Integer, RandomPrimes, RandomStream};
use crate::algebra::polynomial::testing::{orders, parse, prime_domain, random_polynomial};
use crate::algebra::polynomial::{
    Divisors, Domain, FiniteExtension, FractionField, Monomial, MonomialOrder, Polynomial, PolynomialRing, Term,
    Weighting,
};

fn by_matrices(problem: &Problem) -> Outcome {
    let outcome = match FiniteField::of(problem.ring.domain()) {
        Some(field) => route::finite_field_basis(problem, field),
        None if *problem.ring.domain() != Domain::Rationals => flattening::basis(problem, driver::solve),
        None if problem.options.certify => certificate::certified_basis(problem),
        None => lifting::rational_basis(problem),
    };
    outcome.unwrap()
}

fn assert_routes_give(expected: &[Polynomial], problem: &Problem) {
    let Problem { ring, generators, .. } = problem;
    assert_eq!(by_matrices(problem).elements, expected, "F4 on {generators:?} in {ring:?}");
    assert_eq!(buchberger::basis(problem).unwrap().elements, expected, "Buchberger on {generators:?} in {ring:?}");
    assert_eq!(driver::solve(problem).unwrap().elements, expected, "{generators:?} in {ring:?}");
}

fn assert_agreement(ring: &PolynomialRing, generators: &[Polynomial], options: &Options) {
    let mut expected = explain(ring, generators).reduced_basis;
    expected.retain(|element| options.keeps(ring.order(), element.leading_monomial().unwrap()));
    assert_routes_give(&expected, &Problem::new(ring, generators, options));
}

fn random_form(ring: &PolynomialRing, terms: usize, degree: u64, random: &mut RandomStream) -> Polynomial {
    let term = |_| Term {
        coefficient: ring.domain().random(9, random),
        monomial: Monomial::from_powers((0..degree).map(|_| (random.index(ring.variable_count()), 1))),
    };
    Polynomial::from_terms(ring, (0..terms).map(term))
}

fn vector(free: &PolynomialRing, entries: impl IntoIterator<Item = Polynomial>) -> Polynomial {
    free.sum(entries.into_iter().zip(1..).map(|(entry, position)| entry.at_position(free, position)))
}

fn extension(base: Domain, minimal_polynomial: &str) -> Domain {
    let line = PolynomialRing::new(base, 1);
    Domain::Extension(FiniteExtension::new(&line, vec![parse(&line, "a", minimal_polynomial)]).unwrap().into())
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
fn modules_with_relations_shifts_and_eliminated_positions() {
    let mut random = RandomStream::seeded(14);
    for (order, domain) in orders(3).into_iter().cartesian_product([prime_domain(101), Domain::Rationals]) {
        let ring = PolynomialRing::ordered(domain, order);
        let free = ring.with_positions(&[0; 3].map(|_| random.signed(2)), random.index(3));
        let mut generators = (0..3).map(|_| vector(&free, random_system(&ring, 3, 1, 2, &mut random))).collect_vec();
        generators.push(random_polynomial(&ring, 2, 2, &mut random).in_ring(&free));
        assert_agreement(&free, &generators, &Options { certify: random.below(3) == 0, ..Options::default() });
    }
}

#[test]
fn the_position_outgrows_the_lanes_of_exponents() {
    let ring = PolynomialRing::new(prime_domain(101), 2);
    let free = ring.with_positions(&[0; 700], 0);
    let at = |position, text| parse(&free, "xy", text).at_position(&free, position);
    let generators = (1..700).step_by(9).flat_map(|row| [at(row + 1, "x^2") + at(row, "y^2"), at(row + 1, "x*y")]);
    assert_agreement(&free, &generators.collect_vec(), &Options::default());
}

#[test]
fn number_fields_and_finite_fields_that_are_not_prime() {
    let mut random = RandomStream::seeded(15);
    let fields = [
        extension(Domain::Rationals, "a^2+1"),
        extension(prime_domain(7), "a^2+1"),
        extension(prime_domain(2), "a^3+a+1"),
    ];
    for (domain, order) in fields.into_iter().cartesian_product(orders(3)) {
        let ring = PolynomialRing::ordered(domain, order);
        assert_agreement(&ring, &random_system(&ring, 2, 3, 2, &mut random), &Options::default());
    }
    // Dense enough for blocks of rows, and for the change of order.
    for order in [MonomialOrder::graded_reverse_lex(5), MonomialOrder::lex(5)] {
        let ring = PolynomialRing::ordered(extension(prime_domain(3), "a^2+1"), order);
        let problem = Problem::new(&ring, &random_system(&ring, 5, 40, 2, &mut random), &Options::default());
        assert_eq!(by_matrices(&problem).elements, flattening::basis(&problem, driver::solve).unwrap().elements);
    }
}

#[test]
fn rational_functions() {
    let mut random = RandomStream::seeded(16);
    for (base, order) in [Domain::Rationals, Domain::Integers, prime_domain(5)].into_iter().cartesian_product(orders(2))
    {
        let parameters = PolynomialRing::new(base, 2);
        let fractions = std::sync::Arc::new(FractionField::new(&parameters, gcd));
        let ring = PolynomialRing::ordered(Domain::Fractions(fractions.clone()), order);
        let count = 2 + random.index(2);
        let mut coefficient = || {
            let [numerator, denominator] = [2, 1].map(|terms| random_polynomial(&parameters, terms, 1, &mut random));
            fractions.fraction(&numerator, &denominator).unwrap_or_else(|| fractions.embed(&numerator)).into()
        };
        let shapes = ["x^2+y+1", "x*y+x", "y^2+x"].map(|text| parse(&ring, "xy", text));
        let generators = shapes[..count].iter().map(|f| f.map_coefficients(&ring, |_| Some(coefficient())).unwrap());
        assert_agreement(&ring, &generators.collect_vec(), &Options::default());
    }
}

#[test]
fn a_basis_over_the_integers_is_strong_and_canonical() {
    let mut random = RandomStream::seeded(17);
    for order in orders(2).into_iter().cycle().take(60) {
        let ring = PolynomialRing::ordered(Domain::Integers, order);
        let [f, g, h, k] = [0; 4].map(|_| random_polynomial(&ring, 3, 2, &mut random));
        let modulus = ring.integer(12 * random.below(2));
        let basis = GroebnerBasis::new(&ring, &[f.clone(), g.clone(), modulus.clone()]).unwrap();
        let other = GroebnerBasis::new(&ring, &[&f * &h + &g, f.clone(), modulus.clone()]).unwrap();
        assert_eq!(basis.polynomials(), other.polynomials());
        // Plain division cancels whole terms only.
        let member = &f * &h + &g * &k + &modulus * &h;
        assert!(Divisors::new(basis.polynomials().to_vec()).remainder(&member).is_zero());
        assert_eq!(basis.normal_form(&(member + &k)), k.balanced_division(basis.polynomials()).remainder);
        for domain in [prime_domain(2), prime_domain(3), prime_domain(5), Domain::Rationals] {
            let over_field = ring.with_domain(domain);
            let image = |all: &[Polynomial]| all.iter().map(|f| f.promoted(&over_field).unwrap()).collect_vec();
            let reduced = |all: &[Polynomial]| explain(&over_field, &image(all)).reduced_basis;
            assert_eq!(reduced(basis.polynomials()), reduced(&[f.clone(), g.clone(), modulus.clone()]));
        }
    }
}

#[test]
fn normal_forms_agree_with_plain_division() {
    let mut random = RandomStream::seeded(18);
    for (domain, order) in [prime_domain(7), Domain::Rationals].into_iter().cartesian_product(orders(3)) {
        let ring = PolynomialRing::ordered(domain, order);
        let basis = GroebnerBasis::new(&ring, &random_system(&ring, 2, 3, 2, &mut random)).unwrap();
        let third = ring.domain().invert(&ring.domain().integer(&Integer::from(3))).unwrap();
        let dividend = random_polynomial(&ring, 8, 7, &mut random).scale(&third);
        assert_eq!(basis.normal_form(&dividend), basis.divisors().remainder(&dividend));
    }
}

#[test]
fn a_lazy_basis_resumes_where_it_stopped() {
    let mut random = RandomStream::seeded(19);
    for domain in [prime_domain(101), Domain::Rationals, Domain::Integers] {
        let ring = PolynomialRing::new(domain, 5);
        let terms = if ring.domain().is_field() { 8 } else { 2 };
        let generators = [2, 2, 3, 4].map(|degree| random_form(&ring, terms, degree, &mut random));
        let whole = GroebnerBasis::new(&ring, &generators).unwrap();
        let lazy = LazyBasis::new(&ring, generators.to_vec(), Options::default());
        for degree in [2, 3, 2, 5] {
            let dividend = [random_form(&ring, 9, degree, &mut random)];
            let partial = lazy.enough_for(&dividend).unwrap();
            assert!(partial.is_truncated());
            assert_eq!(partial.normal_form(&dividend[0]), whole.normal_form(&dividend[0]));
        }
        assert_eq!(lazy.whole().unwrap().polynomials(), whole.polynomials());
    }
}

fn assert_minimal(ring: &PolynomialRing, given: &[Polynomial], generators: &[Polynomial]) {
    for (index, generator) in generators.iter().enumerate() {
        let others = [given, &generators[..index], &generators[index + 1..]].concat();
        assert!(!GroebnerBasis::new(ring, &others).unwrap().contains(generator));
    }
}

#[test]
fn generators_of_forms_are_minimal_on_every_route() {
    let mut random = RandomStream::seeded(20);
    for (domain, order) in [prime_domain(3), Domain::Rationals].into_iter().cartesian_product(orders(3)) {
        let ring = PolynomialRing::ordered(domain, order);
        let given = [random_form(&ring, 3, 2, &mut random)];
        let mut candidates = [2, 2, 3, 3, 4].map(|degree| random_form(&ring, 2, degree, &mut random)).to_vec();
        candidates.push(candidates[0].s_polynomial(&given[0]));
        let minimal = generators_by_degree(&ring, &given, &candidates, &Options::default()).unwrap();
        let span = |more: &[Polynomial]| explain(&ring, &[&given, more].concat()).reduced_basis;
        assert_eq!(span(&minimal), span(&candidates));
        assert_minimal(&ring, &given, &minimal);

        let options = Options { extent: Extent::Generators { given: 1 }, ..Options::default() };
        let problem = Problem::new(&ring, &[&given, &candidates[..]].concat(), &options);
        let by_leading_term = |a: &Polynomial, b: &Polynomial| {
            ring.order().compare(a.leading_monomial().unwrap(), b.leading_monomial().unwrap())
        };
        assert_routes_give(&minimal.into_iter().sorted_by(by_leading_term).collect_vec(), &problem);
    }
}

#[test]
fn a_run_on_a_graph_gives_minimal_syzygies_or_preimages() {
    let mut random = RandomStream::seeded(21);
    for (domain, order) in [prime_domain(5), Domain::Rationals].into_iter().cartesian_product(orders(3)) {
        let ring = PolynomialRing::ordered(domain, order);
        let free = ring.with_positions(&[1, 2, 2, 2, 0], 1);
        let relation = [random_form(&ring, 2, 3, &mut random).in_ring(&free)];
        let mut generators = relation.to_vec();
        for (column, degree) in [1, 2, 2, 2].into_iter().enumerate() {
            let unit = (0..4).map(|row| ring.integer(row == column));
            generators.push(vector(&free, unit.chain([random_form(&ring, 2, degree, &mut random)])));
        }
        assert!(generators.iter().all(|generator| Weighting::of(&free).is_homogeneous(generator)));
        let graph = explain(&free, &generators).reduced_basis;
        let is_in_image = |element: &Polynomial| free.order().position(element.leading_monomial().unwrap()) == 5;
        let (image, kernel): (Vec<_>, Vec<_>) = graph.iter().cloned().partition(is_in_image);

        let options = Options { extent: Extent::Generators { given: 1 }, ..Options::default() };
        let problem = Problem::new(&free, &generators, &options);
        let syzygies = driver::solve(&problem).unwrap().elements;
        assert_routes_give(&syzygies, &problem);
        assert_eq!(explain(&free, &[&relation, &syzygies[..]].concat()).reduced_basis, kernel);
        assert_minimal(&free, &relation, &syzygies);

        let options = Options { extent: Extent::Image, ..Options::default() };
        let tracked = GroebnerBasis::with_options(&free, &generators, &options).unwrap();
        let modulo_kernel = GroebnerBasis::forced(&free, kernel);
        let reduced = tracked.polynomials().iter().filter(|f| is_in_image(f)).map(|f| modulo_kernel.normal_form(f));
        assert_eq!(reduced.map(|f| f.normalized()).collect_vec(), image);
    }
}

#[test]
fn lifting_recovers_from_unlucky_primes() {
    const UNLUCKY: u64 = 1_073_741_789;
    const LUCKY: u64 = 1_073_741_783;
    let ring = PolynomialRing::new(Domain::Rationals, 3);
    let next = UNLUCKY + 1;
    // Modulo the prime a rank drops, a leading term vanishes, a later term vanishes, and a whole ideal is lost.
    let systems = [
        [format!("x^2+{next}*y*z+z"), "x^2+y*z+z".into(), "y^3-x".into()],
        [format!("{UNLUCKY}*x^2+y*z+1"), "x*y-z".into(), "z^2-x".into()],
        [format!("x^2+{UNLUCKY}*y+1"), "x*y-z".into(), "z^2-x".into()],
        [format!("x*y-{next}"), "x*y-1".into(), "z-x".into()],
    ];
    for system in systems {
        let generators = system.map(|text| parse(&ring, "xyz", &text));
        let expected = explain(&ring, &generators).reduced_basis;
        for first in [&[UNLUCKY][..], &[LUCKY, UNLUCKY]] {
            let mut primes = RandomPrimes::with_bits(30).starting_with(first);
            let problem = Problem::new(&ring, &generators, &Options::default());
            assert_eq!(lifting::lift_from(&problem, &mut primes).unwrap().elements, expected);
        }
    }
}

#[test]
fn exponents_outgrow_their_lanes() {
    let ring = PolynomialRing::ordered(prime_domain(101), MonomialOrder::lex(3));
    let generators = ["x-y^100", "y-z^100", "x^7-1"].map(|text| parse(&ring, "xyz", text));
    let expected = ["z^70000-1", "y-z^100", "x-z^10000"].map(|text| parse(&ring, "xyz", text));
    assert_routes_give(&expected, &Problem::new(&ring, &generators, &Options::default()));
}

#[test]
fn a_degree_limit_truncates_a_homogeneous_basis() {
    let ring = PolynomialRing::new(Domain::Rationals, 4);
    let generators = ["x^2-y*w", "x*y-z^2", "x*z^2-w^3"].map(|text| parse(&ring, "xyzw", text));
    let whole = GroebnerBasis::new(&ring, &generators).unwrap();
    let low: Vec<_> = whole.polynomials().iter().filter(|f| f.total_degree() <= 3).cloned().collect();
    assert!(low.len() < whole.polynomials().len());
    let options = Options { degree_limit: Some(3), ..Options::default() };
    assert_routes_give(&low, &Problem::new(&ring, &generators, &options));
}
