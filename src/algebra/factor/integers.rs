//! Primality and factoring of integers of any size.

use std::collections::BTreeMap;

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::modular::Reduced;
use dashu_int::ops::{BitTest, UnsignedAbs};
use num_traits::Signed;

use super::elliptic::divisor_by_curves;
use crate::algebra::number::{Integer, gcd, is_prime};
use crate::control::checkpoint;

const TRIAL_BOUND: u32 = 1 << 10;
const RHO_STEPS: usize = 1 << 15;

/// Whether an integer is a positive prime. Above 2^64 this is the test of Baillie, Pomerance, Selfridge and Wagstaff,
/// which no composite is known to pass.
pub fn is_prime_integer(n: &Integer) -> bool {
    if let Ok(word) = u64::try_from(n) {
        return is_prime(word);
    }
    let Ok(n) = UBig::try_from(n.clone()) else { return false };
    let residues = ConstDivisor::new(n.clone());
    (2..TRIAL_BOUND).all(|divisor| &n % divisor != 0)
        && is_strong_probable_prime(&n, &residues)
        && n.nth_root(2).pow(2) != n
        && is_strong_lucas_probable_prime(&n, &residues)
}

/// The least prime that is at least `n`.
pub fn next_prime(n: &Integer) -> Integer {
    let mut candidate = n.clone().max(2.into());
    while !is_prime_integer(&candidate) {
        checkpoint();
        candidate += 1;
    }
    candidate
}

/// The binary digits of the odd part, from the top, and the exponent of 2.
fn odd_part_digits(n: UBig) -> (impl Iterator<Item = bool>, usize) {
    let twos = n.trailing_zeros().unwrap_or(0);
    ((twos..n.bit_len()).rev().map(move |bit| n.bit(bit)).inspect(|_| checkpoint()), twos)
}

fn is_strong_probable_prime(n: &UBig, residues: &ConstDivisor) -> bool {
    let ((digits, twos), one) = (odd_part_digits(n - 1_u8), residues.reduce(1_u8));
    let start = digits.fold(one.clone(), |power, digit| if digit { power.sqr().dbl() } else { power.sqr() });
    let minus_one = -one.clone();
    start == one
        || std::iter::successors(Some(start), |x| Some(x.sqr()))
            .take(twos)
            .inspect(|_| checkpoint())
            .any(|x| x == minus_one)
}

/// With Selfridge's parameters, for an odd number that is not a square.
fn is_strong_lucas_probable_prime(n: &UBig, residues: &ConstDivisor) -> bool {
    // Each candidate is 1 modulo 4, so that reciprocity brings no sign.
    let mut candidates = (5_u64..).step_by(2);
    let Some(size) = candidates.find(|&size| jacobi_symbol(n % size, size) == -1) else { return false };
    let discriminant = if size % 4 == 1 { size as i64 } else { -(size as i64) };
    let (q, zero) = (residues.reduce((1 - discriminant) / 4), residues.reduce(0_u8));
    let (digits, twos) = odd_part_digits(n + 1_u8);
    // V(k), V(k + 1) and Q^k, for P = 1.
    let (mut v, mut next, mut q_power) = (residues.reduce(2_u8), residues.reduce(1_u8), residues.reduce(1_u8));
    for digit in digits {
        let between = &v * &next - &q_power;
        (v, next, q_power) = if digit {
            (between, next.sqr() - (&q_power * &q).dbl(), q_power.sqr() * &q)
        } else {
            (v.sqr() - q_power.clone().dbl(), between, q_power.sqr())
        };
    }
    next.dbl() == v
        || (0..twos).any(|_| {
            checkpoint();
            let vanishes = v == zero;
            (v, q_power) = (v.sqr() - q_power.clone().dbl(), q_power.sqr());
            vanishes
        })
}

fn jacobi_symbol(mut a: u64, mut odd: u64) -> i8 {
    let mut sign = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(odd % 8, 3 | 5)) != (a % 4 == 3 && odd % 4 == 3) {
            sign = -sign;
        }
        (a, odd) = (odd % a, a);
    }
    if odd == 1 { sign } else { 0 }
}

/// The primes that divide an integer, in increasing order, with their exponents. Zero has none.
pub fn factor_integer(n: &Integer) -> BTreeMap<Integer, u32> {
    let (mut primes, mut rest) = (BTreeMap::new(), n.abs().max(Integer::ONE).unsigned_abs());
    for prime in (2..TRIAL_BOUND).filter(|&candidate| is_prime(candidate.into())) {
        checkpoint();
        if let Some(exponent @ 1..) = rest.remove(&prime.into()) {
            primes.insert(prime.into(), exponent as u32);
        }
    }
    while !rest.is_one() {
        let mut divisor = rest.clone();
        while !is_prime_integer(&divisor.clone().into()) {
            let proper = proper_divisor(&divisor);
            divisor = (divisor / &proper).min(proper);
        }
        let exponent = rest.remove(&divisor).unwrap_or(0);
        primes.insert(divisor.into(), exponent as u32);
    }
    primes
}

/// For a composite number without small factors.
fn proper_divisor(n: &UBig) -> UBig {
    let residues = ConstDivisor::new(n.clone());
    let exponents = (2..=n.bit_len() / TRIAL_BOUND.ilog2() as usize).filter(|&exponent| is_prime(exponent as u64));
    let root = |exponent| {
        checkpoint();
        Some(n.nth_root(exponent)).filter(|root| root.pow(exponent) == *n)
    };
    let quick = divisor_by_rho(&residues).or_else(|| exponents.into_iter().find_map(root));
    quick.unwrap_or_else(|| divisor_by_curves(&residues))
}

/// The gcd of a residue with its modulus, unless that is 1 or the modulus.
pub(super) fn shared_divisor(value: &Reduced) -> Option<UBig> {
    let divisor = gcd(&value.residue().into(), &value.modulus().into()).unsigned_abs();
    (!divisor.is_one() && divisor != value.modulus()).then_some(divisor)
}

/// Pollard's method with Brent's search for a cycle, long enough for factors of about nine digits.
fn divisor_by_rho(residues: &ConstDivisor) -> Option<UBig> {
    let one = residues.reduce(1_u8);
    let (mut walker, mut anchor, mut product) = (residues.reduce(3_u8), one.clone(), one.clone());
    (1..=RHO_STEPS).find_map(|step| {
        checkpoint();
        if step.is_power_of_two() {
            anchor = walker.clone();
        }
        walker = walker.sqr() + &one;
        product *= &walker - &anchor;
        (step % 16 == 0).then(|| shared_divisor(&std::mem::replace(&mut product, one.clone())))?
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lucas_test_passes_the_primes_and_the_known_pseudoprimes() {
        let passes = |&n: &u64| is_strong_lucas_probable_prime(&n.into(), &ConstDivisor::new(n.into()));
        let wrong = (101..17000_u64).step_by(2).filter(|n| n.isqrt().pow(2) != *n && passes(n) != is_prime(*n));
        assert_eq!(wrong.collect::<Vec<_>>(), [5459, 5777, 10877, 16109]);
    }

    #[test]
    fn mersenne_numbers() {
        let exponents = (2..200).filter(|&exponent| is_prime_integer(&((Integer::ONE << exponent) - 1)));
        assert_eq!(exponents.collect::<Vec<_>>(), [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127]);
    }

    #[test]
    fn products_of_primes_come_apart() {
        let prime = |digits| next_prime(&Integer::from(10).pow(digits));
        for powers in [vec![(0, 5), (3, 2), (4, 1)], vec![(6, 1), (13, 1), (25, 1)], vec![(30, 3)]] {
            let primes: BTreeMap<_, u32> = powers.iter().map(|&(digits, exponent)| (prime(digits), exponent)).collect();
            let product: Integer = primes.iter().map(|(prime, &exponent)| prime.pow(exponent as usize)).product();
            assert_eq!(factor_integer(&-product), primes);
        }
    }
}
