use std::sync::Arc;

use itertools::Itertools;

use super::setting::intersection;
use super::*;
use crate::algebra::factor::gcd;
use crate::algebra::ideal::Ideal;
use crate::algebra::number::RandomStream;
use crate::algebra::polynomial::testing::{parse, prime_domain, random_monomial, random_polynomial};
use crate::algebra::polynomial::{Domain, FiniteExtension, FractionField, PolynomialRing};
use crate::algebra::quotient::testing::{Named, domains, random_scalar};

fn ideal(domain: Domain, names: &str, generators: &str) -> Ideal {
    let ring = PolynomialRing::new(domain, names.len());
    Ideal::new(&ring, generators.split(',').map(|text| parse(&ring, names, text)))
}

fn same(ours: &[Ideal], theirs: &[Ideal]) -> bool {
    ours.len() == theirs.len() && ours.iter().all(|a| theirs.iter().any(|b| a.equals(b).unwrap()))
}

/// Checks every function against the others and against the definitions, and returns the number of components.
fn checked_component_count(ideal: &Ideal) -> usize {
    let (ring, components) = (ideal.ring(), primary_decomposition(ideal).unwrap());
    let (primaries, primes): (Vec<_>, Vec<_>) = components.into_iter().map(|c| (c.primary, c.prime)).unzip();
    assert!(intersection(ring, &primaries).unwrap().equals(ideal).unwrap(), "{ideal:?}");
    for (index, (primary, prime)) in primaries.iter().zip(&primes).enumerate() {
        assert!(is_primary(primary).unwrap() && is_prime(prime).unwrap(), "{ideal:?}");
        assert!(radical(primary).unwrap().equals(prime).unwrap(), "{ideal:?}");
        let others = primaries[..index].iter().chain(&primaries[index + 1..]);
        assert!(!primary.contains_ideal(&intersection(ring, others).unwrap()).unwrap(), "{ideal:?}");
    }
    let is_minimal = |prime: &&Ideal| primes.iter().filter(|other| prime.contains_ideal(other).unwrap()).count() == 1;
    assert!(same(&minimal_primes(ideal).unwrap(), &primes.iter().filter(is_minimal).cloned().collect_vec()));
    assert!(same(&associated_primes(ideal).unwrap(), &primes));
    let radical = radical(ideal).unwrap();
    assert!(radical.equals(&intersection(ring, &primes).unwrap()).unwrap());
    assert!(radical.generators().iter().all(|f| ideal.radical_contains(f).unwrap()));
    primes.len()
}

#[test]
fn components_intersect_back() {
    let mut random = RandomStream::seeded(1);
    for domain in [Domain::Rationals, prime_domain(2), prime_domain(3), prime_domain(32003)] {
        let ring = PolynomialRing::new(domain, 3);
        for round in 0..12 {
            let mut sample = |terms| random_polynomial(&ring, terms, 2, &mut random);
            checked_component_count(&Ideal::new(&ring, (0..2 + round % 2).map(|k| sample(2) * sample(1 + k))));
        }
    }
}

#[test]
fn monomial_ideals_agree_with_the_general_method() {
    let (ring, mut random) = (PolynomialRing::new(prime_domain(101), 4), RandomStream::seeded(2));
    for _ in 0..15 {
        let monomials = (0..4).map(|_| ring.monomial(random_monomial(4, 4, &mut random))).collect_vec();
        let ideal = Ideal::new(&ring, monomials.clone());
        checked_component_count(&ideal);
        let disguised = ideal.with(&(&monomials[0] + &monomials[1]));
        assert!(same(&associated_primes(&ideal).unwrap(), &associated_primes(&disguised).unwrap()));
    }
}

#[test]
fn inseparable_extensions() {
    let hidden = ideal(prime_domain(3), "xyu", "x^3*u - u^2 - 1, y^3*u - u^2 - 1");
    assert!(radical(&hidden).unwrap().equals(&ideal(prime_domain(3), "xyu", "x - y, y^3*u - u^2 - 1")).unwrap());
    assert_eq!(checked_component_count(&hidden), 1);
    assert!(is_prime(&ideal(prime_domain(2), "xyuv", "x^2*u + u^2 + 1, y^2*v + v^2 + 1")).unwrap());
}

#[test]
fn small_fields_without_a_primitive_linear_form() {
    assert_eq!(checked_component_count(&ideal(prime_domain(2), "xyz", "x^4 + x, y^4 + y, z^2 + z + 1")), 16);
    assert_eq!(checked_component_count(&ideal(prime_domain(2), "xy", "x^3 + x + 1, y^3 + y + 1")), 3);
}

#[test]
fn the_field_decides() {
    let minimal_polynomial = [1, 0, 1].map(|c| Domain::Rationals.integer(&c.into()));
    let gaussian =
        Domain::Extension(Arc::new(FiniteExtension::simple(&Domain::Rationals, &minimal_polynomial).unwrap()));
    let circles = "x^2 + z^2, y^2 - 2*z^2";
    assert_eq!(checked_component_count(&ideal(Domain::Rationals, "xyz", circles)), 1);
    assert_eq!(checked_component_count(&ideal(gaussian, "xyz", circles)), 2);
    assert_eq!(checked_component_count(&ideal(prime_domain(17), "xyz", circles)), 4);

    for (base, count) in [(Domain::Rationals, 2), (prime_domain(2), 1)] {
        let fractions = Arc::new(FractionField::new(&PolynomialRing::new(base, 1), gcd));
        let ring = PolynomialRing::new(Domain::Fractions(fractions.clone()), 2);
        let t = ring.constant(fractions.embed(&fractions.ring().variable(0)).into());
        let roots = Ideal::new(&ring, ring.variables().iter().map(|x| (x.pow(2) - &t) * &t));
        assert_eq!(checked_component_count(&roots), count);
    }
}

#[test]
fn primes_over_the_integers() {
    let over_integers = |generators| ideal(Domain::Integers, "xy", generators);
    for prime in ["0", "7", "2*x - 1", "3, x^2 + 1", "2*x - y, y^2 - 3", "2, x^2 + x + 1, y"] {
        assert!(is_prime(&over_integers(prime)).unwrap(), "{prime}");
    }
    // The last is prime over the rationals, and has torsion.
    for other in ["1", "4", "2*x", "5, x^2 + 1", "6, x", "2*x - y, y^2 + 4"] {
        assert!(!is_prime(&over_integers(other)).unwrap(), "{other}");
    }
    let primes = ["x, y", "2", "3, y"].map(over_integers);
    assert!(same(&minimal_primes(&over_integers("12*x, 2*y^2")).unwrap(), &primes));

    let (ring, mut random) = (PolynomialRing::new(Domain::Integers, 2), RandomStream::seeded(3));
    for _ in 0..8 {
        let ideal = Ideal::new(&ring, [0; 2].map(|_| random_polynomial(&ring, 2, 2, &mut random)));
        for prime in minimal_primes(&ideal).unwrap() {
            assert!(is_prime(&prime).unwrap() && prime.contains_ideal(&ideal).unwrap(), "{ideal:?}");
        }
        let radical = radical(&ideal).unwrap();
        assert!(radical.generators().iter().all(|f| ideal.radical_contains(f).unwrap()), "{ideal:?}");
    }
}

#[test]
fn products_factor_over_every_field() {
    let mut random = RandomStream::seeded(4);
    for field in domains().into_iter().filter(Domain::is_field) {
        let ring = PolynomialRing::new(field, 1);
        let [f, g] = [0; 2].map(|_| ring.variable(0) - ring.constant(random_scalar(ring.domain(), &mut random)));
        let factorization = FactorialRing::from(&ring).factor(&(&f * &g)).unwrap();
        let factors = factorization.factors.iter();
        assert!(factors.clone().all(|factor| [&f, &g].contains(&&factor.base.monic())), "{ring:?}");
        assert_eq!(
            factorization.unit * ring.product(factors.map(|factor| factor.base.pow(factor.multiplicity))),
            f * g
        );
    }
}

#[test]
fn relations_that_define_a_field_leave_unique_factorization() {
    let named = Named::new(Domain::Rationals, "vrw", "r^2 - 2, w - r - v");
    let factorial = FactorialRing::recognize(&named.ring).unwrap().unwrap();
    assert_eq!(factorial.factor(&named.element("v^4 - 4")).unwrap().factors.len(), 3);
    assert_eq!(zero_divisor(&named.ring), Ok(None));

    let split = Named::new(Domain::Rationals, "vst", "s^2 - 2, t^2 - 2");
    assert!(FactorialRing::recognize(&split.ring).unwrap().is_none());
    assert!(!split.ring.is_regular(&zero_divisor(&split.ring).unwrap().unwrap()).unwrap());
}

#[test]
fn a_cusp_is_singular_at_the_origin() {
    let plane = Named::new(Domain::Rationals, "xy", "");
    assert!(singular_locus(&plane.ideal("y^2 - x^3"), 2).unwrap().equals(&plane.ideal("x^2, y")).unwrap());
}

#[test]
fn adjacent_minors() {
    let ring = PolynomialRing::new(Domain::Rationals, 16);
    let x = ring.variables();
    let minors = [0, 1, 2, 4, 5, 6, 8, 9, 10].map(|k| &x[k] * &x[k + 5] - &x[k + 1] * &x[k + 4]);
    assert_eq!(minimal_primes(&Ideal::new(&ring, minors)).unwrap().len(), 15);
}
