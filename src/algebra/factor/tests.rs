use std::sync::Arc;

use super::*;
use crate::algebra::number::RandomStream;
use crate::algebra::polynomial::testing::{parse, prime_domain, random_polynomial};
use crate::algebra::polynomial::{Domain, FiniteExtension, FractionField, Polynomial, PolynomialRing};

fn extension(base: &Domain, coefficients: &[i64]) -> Domain {
    let coefficients: Vec<_> = coefficients.iter().map(|&c| base.integer(&c.into())).collect();
    Domain::Extension(Arc::new(FiniteExtension::simple(base, &coefficients).unwrap()))
}

fn rational_functions(base: Domain) -> Domain {
    Domain::Fractions(Arc::new(FractionField::new(&PolynomialRing::new(base, 1), gcd)))
}

fn domains() -> Vec<Domain> {
    let mut domains = vec![Domain::Integers, Domain::Rationals, extension(&Domain::Rationals, &[-2, 0, 0, 1])];
    domains.extend([2, 3, 101, 32003, (1 << 63) - 25].map(prime_domain));
    domains.push(extension(&prime_domain(2), &[1, 1, 1]));
    domains.extend([Domain::Integers, prime_domain(3)].map(rational_functions));
    domains
}

/// A random polynomial that involves the parameter, where there is one.
fn sample(ring: &PolynomialRing, random: &mut RandomStream) -> Polynomial {
    let f = random_polynomial(ring, 4, 3, random);
    let Domain::Fractions(fractions) = ring.domain() else { return f };
    f + random_polynomial(ring, 2, 2, random).scale(&fractions.embed(&fractions.ring().variable(0)).into())
}

#[test]
fn gcds_are_common_divisors_that_leave_coprime_cofactors() {
    let mut random = RandomStream::seeded(1);
    for domain in domains() {
        for round in 0..12 {
            let ring = PolynomialRing::new(domain.clone(), 1 + round % 4);
            let [a, b, c] = [(); 3].map(|()| sample(&ring, &mut random));
            let divisor = gcd(&a, &b);
            assert_eq!(gcd(&(&a * &c), &(&b * &c)), (&divisor * &c).normalized());
            if !a.is_zero() && !b.is_zero() {
                let [a, b] = [a, b].map(|f| f.exact_quotient(&divisor).unwrap());
                assert!(a.support().into_iter().all(|variable| !resultant(&a, &b, variable).is_zero()));
            }
        }
    }
}

#[test]
fn resultants_are_products_over_roots() {
    let mut random = RandomStream::seeded(2);
    let ring = PolynomialRing::new(Domain::Integers, 2);
    for count in 1..16 {
        let roots: Vec<_> =
            (0..count % 5).map(|k| parse(&ring, "xy", "y + 1").pow(k) * ring.integer(i64::from(count) - 7)).collect();
        let f = ring.product(roots.iter().map(|root| ring.variable(0) - root));
        let g = random_polynomial(&ring, 4, 6, &mut random);
        assert_eq!(resultant(&f, &g, 0), ring.product(roots.iter().map(|root| g.substitute_variable(0, root))));
    }
}

/// The factors, each as often as it occurs, after a check that they multiply back.
fn checked_factors(f: &Polynomial) -> Vec<Polynomial> {
    let Factorization { unit, factors } = factor(f).unwrap();
    let bases: Vec<_> =
        factors.into_iter().flat_map(|factor| vec![factor.base; factor.multiplicity as usize]).collect();
    assert_eq!(f.ring().product(bases.clone()).scale(&unit), *f);
    bases
}

fn factor_degrees(f: &Polynomial) -> Vec<u64> {
    checked_factors(f).iter().map(Polynomial::total_degree).collect()
}

#[test]
fn the_factors_of_a_product_are_those_of_its_parts() {
    let mut random = RandomStream::seeded(3);
    for domain in domains() {
        for round in 0..12 {
            let ring = PolynomialRing::new(domain.clone(), 1 + round % 4);
            let mut parts: Vec<_> = (0..3).map(|_| sample(&ring, &mut random)).filter(|f| !f.is_zero()).collect();
            parts.extend(parts.first().cloned().filter(|_| round % 3 == 0));
            let mut expected: Vec<_> = parts.iter().flat_map(checked_factors).collect();
            expected.sort_by(compare);
            let product = ring.product(parts);
            assert_eq!(checked_factors(&product), expected);
            expected.dedup();
            assert_eq!(squarefree_part(&product).unwrap().normalized(), ring.product(expected).normalized());
        }
    }
}

#[test]
fn polynomials_that_split_modulo_every_prime() {
    let ring = PolynomialRing::new(Domain::Rationals, 2);
    let [x, y] = [0, 1].map(|variable| ring.variable(variable));
    let adjoin =
        |f: Polynomial, n: i64| resultant(&f.substitute_variable(0, &(&x - &y)), &(y.pow(2) - ring.integer(n)), 1);
    let [a, b] = [[2, 3, 5, 7, 11], [2, 3, 5, 7, 13]].map(|primes| primes.into_iter().fold(x.clone(), adjoin));
    assert_eq!(factor_degrees(&(a.substitute_variable(0, &(&x + ring.one())) * b)), [32, 32]);
    assert_eq!(factor_degrees(&(x.pow(105) - ring.one())), [1, 2, 4, 6, 8, 12, 24, 48]);
}

#[test]
fn the_field_decides() {
    let degrees = |domain: Domain, text| factor_degrees(&parse(&PolynomialRing::new(domain, 3), "xyz", text));
    let cubic = "x^3 + y^3 + z^3 - 3*x*y*z";
    assert_eq!(degrees(Domain::Rationals, cubic), [1, 2]);
    assert_eq!(degrees(extension(&Domain::Rationals, &[1, 1, 1]), cubic), [1, 1, 1]);
    assert_eq!(degrees(extension(&rational_functions(Domain::Rationals), &[1, 1, 1]), cubic), [1, 1, 1]);
    assert_eq!(degrees(prime_domain(2), cubic), [1, 2]);
    assert_eq!(degrees(extension(&prime_domain(2), &[1, 1, 1]), cubic), [1, 1, 1]);
    assert_eq!(degrees(prime_domain(3), cubic), [1, 1, 1]);
    assert_eq!(degrees(prime_domain(2), "x^16 + x"), [1, 1, 2, 4, 4, 4]);
    assert_eq!(degrees(prime_domain(3), "x^9 - x - y^9 + y"), [1, 1, 1, 2, 2, 2]);
}

#[test]
fn cyclotomic_polynomials_agree_with_the_general_method() {
    let ring = PolynomialRing::new(Domain::Rationals, 1);
    for degree in [12, 30, 36] {
        let [plain, scaled] = ["x", "2*x"].map(|base| parse(&ring, "x", base).pow(degree) - ring.one());
        assert_eq!(factor_degrees(&plain), factor_degrees(&scaled));
    }
}
