//! Arithmetic modulo a number that is treated as a prime until it shows a factor, so that nothing has to be factored.

use std::sync::OnceLock;

use dashu_int::ops::{ExtendedGcd, RemEuclid};

use super::{Field, Integer, gcd};

/// The integers modulo any number above 1: enough of a field for whatever divides only by units.
pub struct Residues {
    modulus: Integer,
    factor: OnceLock<Integer>,
}

impl Residues {
    pub fn new(modulus: Integer) -> Self {
        Self { modulus, factor: OnceLock::new() }
    }

    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// A proper factor of the modulus, if one has been met. Results of elimination mean nothing from then on.
    pub fn factor(&self) -> Option<&Integer> {
        self.factor.get()
    }
}

impl Field for Residues {
    type Element = Integer;

    fn characteristic(&self) -> u64 {
        u64::try_from(&self.modulus).unwrap_or(u64::MAX)
    }

    fn integer(&self, value: &Integer) -> Integer {
        value.rem_euclid(&self.modulus).into()
    }

    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        let sum = a + b;
        if sum < self.modulus { sum } else { sum - &self.modulus }
    }

    fn negate(&self, a: &Integer) -> Integer {
        if a.is_zero() { Integer::ZERO } else { &self.modulus - a }
    }

    fn multiply(&self, a: &Integer, b: &Integer) -> Integer {
        self.integer(&(a * b))
    }

    fn invert(&self, a: &Integer) -> Option<Integer> {
        if a.is_one() {
            return Some(Integer::ONE);
        }
        let (divisor, inverse, _) = a.gcd_ext(&self.modulus);
        if !divisor.is_one() && !a.is_zero() {
            self.factor.get_or_init(|| divisor.clone().into());
        }
        divisor.is_one().then(|| self.integer(&inverse))
    }
}

/// Pairwise coprime numbers above 1, of whose powers each of these positive numbers is a product.
pub fn coprime_base(mut numbers: Vec<Integer>) -> Vec<Integer> {
    let mut base: Vec<Integer> = Vec::new();
    while let Some(number) = numbers.pop() {
        crate::control::checkpoint();
        let mut divisors = base.iter().map(|other| gcd(other, &number)).enumerate();
        match divisors.find(|(_, divisor)| !divisor.is_one()) {
            Some((index, divisor)) => numbers.extend([base.swap_remove(index) / &divisor, number / &divisor, divisor]),
            None if number.is_one() => {}
            None => base.push(number),
        }
    }
    base
}
