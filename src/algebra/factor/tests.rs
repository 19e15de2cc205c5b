use std::sync::Arc;

use super::*;
use crate::algebra::number::{Field, RandomStream};
use crate::algebra::polynomial::testing::{parse, prime_domain, random_polynomial};
use crate::algebra::polynomial::{Domain, FiniteExtension, FractionField, Polynomial, PolynomialRing};

fn extension(base: &Domain, coefficients: &[i64]) -> Domain {
    let coefficients: Vec<_> = coefficients.iter().map(|&c| base.integer(&c.into())).collect();
    Domain::Extension(Arc::new(FiniteExtension::simple(base, &coefficients).unwrap()))
}

fn rational_functions(base: Domain) -> Domain {
    Domain::Fractions(Arc::new(FractionField::new(&PolynomialRing::new(base, 1), Vec::new(), gcd)))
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
