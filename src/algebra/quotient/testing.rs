//! Quotient rings and coefficient domains for tests.

use super::{QuotientIdeal, QuotientRing};
use crate::algebra::ideal::Ideal;
use crate::algebra::number::RandomStream;
use crate::algebra::polynomial::testing::{parse, prime_domain, random_polynomial};
use crate::algebra::polynomial::{Domain, Polynomial, PolynomialRing, Scalar};

/// A ring with one letter for each variable.
pub struct Named {
    pub ring: QuotientRing,
    pub names: &'static str,
}

impl Named {
    /// The relations are separated by commas.
    pub fn new(domain: Domain, names: &'static str, relations: &str) -> Self {
        let ambient = PolynomialRing::new(domain, names.len());
        let relations = Ideal::new(&ambient, relations.split(',').map(|text| parse(&ambient, names, text)));
        Self { ring: QuotientRing::new(&relations).unwrap(), names }
    }

    pub fn element(&self, text: &str) -> Polynomial {
        self.ring.reduce(parse(self.ring.ambient(), self.names, text))
    }

    pub fn elements(&self, texts: &str) -> Vec<Polynomial> {
        texts.split(',').map(|text| self.element(text)).collect()
    }

    pub fn ideal(&self, generators: &str) -> QuotientIdeal {
        QuotientIdeal::new(&self.ring, self.elements(generators))
    }
}

/// Every kind of coefficients.
pub fn domains() -> Vec<Domain> {
    let fractions = |domain, names, relations| Named::new(domain, names, relations).ring.fraction_field();
    let extension = |domain, names, relations| Named::new(domain, names, relations).ring.as_extension().unwrap();
    let four = extension(prime_domain(2), "a", "a^2 + a + 1");
    vec![
        Domain::Integers,
        Domain::Rationals,
        prime_domain(7),
        extension(prime_domain((1 << 61) - 1), "i", "i^2 + 1"),
        extension(prime_domain(3), "ab", "a^2 + 1, b^3 - b + 1"),
        extension(Domain::Rationals, "ab", "a^2 - 2, b^2 - a"),
        fractions(Domain::Integers, "s", ""),
        fractions(four.clone(), "s", ""),
        fractions(Domain::Rationals, "xy", "x^2 + y^2 - 1"),
        fractions(prime_domain(101), "xyz", "x*z - y^2"),
        fractions(prime_domain(5), "xyz", "x^2 - y, x*y - z"),
        fractions(Domain::Integers, "x", "2*x^2 + 3"),
        four,
    ]
}

/// Unlike `Domain::random`, this gives proper fractions.
pub fn random_scalar(domain: &Domain, random: &mut RandomStream) -> Scalar {
    let Domain::Fractions(field) = domain else { return domain.random(5, random) };
    loop {
        let [numerator, denominator] = [0; 2].map(|_| random_polynomial(field.ring(), 2, 1, random));
        if let Some(fraction) = field.fraction(&numerator, &denominator) {
            return fraction.into();
        }
    }
}
