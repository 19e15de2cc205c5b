//! Lenstra's elliptic curve method, on Montgomery's curves with Suyama's parameters.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::modular::Reduced;
use fixedbitset::FixedBitSet;

use super::integers::shared_divisor;
use crate::algebra::number::RandomStream;
use crate::control::{checkpoint, report};

/// The giant step of the second stage.
const WHEEL: usize = 210;
/// The second stage reaches this many times as far as the first.
const REACH: usize = 60;
const LARGEST_BOUND: usize = 3_000_000;

/// A point up to sign, as (x : z).
#[derive(Clone)]
struct Point<'a> {
    x: Reduced<'a>,
    z: Reduced<'a>,
}

impl<'a> Point<'a> {
    fn plus(&self, other: &Self, difference: &Self) -> Self {
        let a = (&self.x - &self.z) * (&other.x + &other.z);
        let b = (&self.x + &self.z) * (&other.x - &other.z);
        Self { x: (&a + &b).sqr() * &difference.z, z: (a - b).sqr() * &difference.x }
    }

    /// `curve` is (A + 2)/4, on By² = x³ + Ax² + x.
    fn doubled(&self, curve: &Reduced<'a>) -> Self {
        let (sum, difference) = ((&self.x + &self.z).sqr(), (&self.x - &self.z).sqr());
        let cross = &sum - &difference;
        Self { x: sum * &difference, z: (curve * &cross + difference) * cross }
    }

    fn times(&self, factor: usize, curve: &Reduced<'a>) -> Self {
        checkpoint();
        let step = |(low, high): (Self, Self), bit: u32| {
            let between = low.plus(&high, self);
            if factor >> bit & 1 == 1 { (between, high.doubled(curve)) } else { (low.doubled(curve), between) }
        };
        (0..factor.ilog2()).rev().fold((self.clone(), self.doubled(curve)), step).0
    }
}

/// A proper divisor of a modulus that has two different prime factors.
pub(super) fn divisor_by_curves(residues: &ConstDivisor) -> UBig {
    let (mut random, mut bound) = (RandomStream::fresh(), 3 * WHEEL);
    loop {
        let primes = sieve(REACH * bound + 2 * WHEEL);
        for _ in 0..bound.isqrt() / 2 {
            report(|| format!("factoring an integer: elliptic curves with bound {bound}"));
            if let Some(divisor) = try_curve(residues.reduce(random.word()), residues, bound, &primes) {
                return divisor;
            }
        }
        bound = (bound * 5 / 2).min(LARGEST_BOUND);
    }
}

fn sieve(length: usize) -> FixedBitSet {
    let mut primes = FixedBitSet::with_capacity(length);
    primes.insert_range(2..);
    for candidate in 2..=length.isqrt() {
        checkpoint();
        if primes.contains(candidate) {
            (candidate * candidate..length).step_by(candidate).for_each(|multiple| primes.remove(multiple));
        }
    }
    primes
}

fn try_curve<'a>(sigma: Reduced<'a>, residues: &'a ConstDivisor, bound: usize, primes: &FixedBitSet) -> Option<UBig> {
    let cube = |value: &Reduced<'a>| value.sqr() * value;
    let (u, v) = (sigma.sqr() - residues.reduce(5_u8), sigma.dbl().dbl());
    let denominator = cube(&u) * &v * residues.reduce(16_u8);
    let Some(inverse) = denominator.inv() else { return shared_divisor(&denominator) };
    let curve = cube(&(&v - &u)) * (u.clone().dbl() + &u + &v) * inverse;
    let mut point = Point { x: cube(&u), z: cube(&v) };
    // Looking often keeps two small factors from turning up at once.
    for (count, prime) in primes.ones().take_while(|&prime| prime <= bound).enumerate() {
        point = point.times(prime.pow(bound.ilog(prime)), &curve);
        if let Some(divisor) = (count < 32).then(|| shared_divisor(&point.z)).flatten() {
            return Some(divisor);
        }
    }
    shared_divisor(&point.z).or_else(|| second_stage(&point, &curve, bound, primes))
}

/// Finds a factor modulo which the order of the point is one prime past the bound.
fn second_stage<'a>(point: &Point<'a>, curve: &Reduced<'a>, bound: usize, primes: &FixedBitSet) -> Option<UBig> {
    let offsets = (1..WHEEL / 2).filter(|&offset| num_integer::gcd(offset, WHEEL) == 1);
    let babies: Vec<_> = offsets.map(|offset| (offset, point.times(offset, curve))).collect();
    let (stride, first) = (point.times(WHEEL, curve), bound / WHEEL);
    let (mut previous, mut giant) = (stride.times(first - 1, curve), stride.times(first, curve));
    let mut product = point.z.clone();
    for center in (first * WHEEL..REACH * bound).step_by(WHEEL) {
        checkpoint();
        for (offset, baby) in &babies {
            if primes.contains(center - offset) || primes.contains(center + offset) {
                product *= &giant.x * &baby.z - &baby.x * &giant.z;
            }
        }
        let next = giant.plus(&stride, &previous);
        previous = std::mem::replace(&mut giant, next);
    }
    shared_divisor(&product)
}
