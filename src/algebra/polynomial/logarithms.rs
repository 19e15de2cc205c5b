//! A small finite field by the logarithms of its elements, which makes a sum or a product one look-up (Zech).

use std::sync::{Mutex, PoisonError};

use super::{Domain, Scalar};
use crate::algebra::linear::{LinearField, Matrix};
use crate::algebra::number::{Field, Integer, PrimeField, RandomStream};
use crate::control::checkpoint;

const LARGEST_FIELD: u32 = 1 << 17;
/// Stands for the logarithm of zero.
const ZERO: u32 = u32::MAX;

/// The code of an element has its coordinates over the prime field for digits.
pub(crate) struct Logarithms {
    domain: Domain,
    prime_field: PrimeField,
    /// The codes of the powers of a generator.
    powers: Vec<u32>,
    /// By code.
    logarithms: Vec<u32>,
    /// The logarithm of 1 plus each power.
    successors: Vec<u32>,
}

impl Logarithms {
    /// The number of elements of a domain, if it is finite and small enough for tables.
    pub fn size_of(domain: &Domain) -> Option<u32> {
        u32::try_from(domain.order()?).ok().filter(|&size| size <= LARGEST_FIELD)
    }

    /// The tables for a domain, if it is a small finite field. They are built once, and kept for all threads.
    pub fn of(domain: &Domain) -> Option<&'static Self> {
        static KNOWN: Mutex<Vec<&'static Logarithms>> = Mutex::new(Vec::new());
        let size = Self::size_of(domain)?;
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(tables) = known.iter().find(|tables| tables.domain == *domain) {
            return Some(tables);
        }
        let tables = Box::leak(Box::new(Self::new(domain, size)?));
        known.push(tables);
        Some(tables)
    }

    pub fn logarithm(&self, scalar: &Scalar) -> u32 {
        self.logarithms[code(&coordinates(scalar), self.prime_field.prime() as u32) as usize]
    }

    pub fn power_of_generator(&self, logarithm: u32) -> Scalar {
        decoded(&self.domain, self.powers.get(logarithm as usize).copied().unwrap_or(0)).expect("digits never run out")
    }

    fn new(domain: &Domain, size: u32) -> Option<Self> {
        let (prime_field, mut random) = (PrimeField::new(domain.characteristic()).ok()?, RandomStream::seeded(0));
        let prime = prime_field.prime() as u32;
        let degree = size.ilog(prime) as usize;
        let powers_of = |generator: Scalar| {
            let times = |k| Some(coordinates(&domain.multiply(&generator, &decoded(domain, prime.pow(k))?)));
            let columns = (0..degree as u32).map(times).collect::<Option<Vec<_>>>()?;
            let matrix = Matrix::from_rows(degree, columns).transpose();
            let next = |power: &Vec<u64>| {
                checkpoint();
                // The residues are below 2^17, so a sum of 17 products is far from overflow.
                let product = |row: &[u64]| prime_field.reduce(row.iter().zip(power).map(|(a, b)| a * b).sum());
                Some(matrix.rows().map(product).collect())
            };
            let codes = std::iter::successors(Some(coordinates(&generator)), next).map(|power| code(&power, prime));
            let powers: Vec<_> =
                [1].into_iter().chain(codes.take_while(|&code| code > 1)).take(size as usize).collect();
            (powers.len() + 1 == size as usize).then_some(powers)
        };
        let powers = std::iter::repeat_with(|| domain.random(1, &mut random)).take(64).find_map(powers_of)?;
        let mut logarithms = vec![ZERO; size as usize];
        powers.iter().zip(0..).for_each(|(&code, exponent)| logarithms[code as usize] = exponent);
        let successor = |&code: &u32| logarithms[(code - code % prime + (code + 1) % prime) as usize];
        let successors = powers.iter().map(successor).collect();
        Some(Self { domain: domain.clone(), prime_field, powers, logarithms, successors })
    }

    pub fn random(&self, random: &mut RandomStream) -> u32 {
        self.logarithms[random.index(self.logarithms.len())]
    }

    /// The order of the multiplicative group.
    pub fn period(&self) -> u32 {
        self.powers.len() as u32
    }

    /// Reduces an exponent below twice the period.
    fn wrapped(&self, exponent: u32) -> u32 {
        exponent.min(exponent.wrapping_sub(self.period()))
    }
}

/// Appends the coordinates over the prime field.
pub(crate) fn push_residues(value: &Scalar, residues: &mut Vec<u64>) {
    residues.extend(value.as_residue());
    value.as_coordinates().unwrap_or_default().iter().for_each(|coordinate| push_residues(coordinate, residues));
}

/// The element that has the next values for its coordinates over the prime field.
pub(crate) fn assemble(domain: &Domain, values: &mut impl Iterator<Item = Scalar>) -> Option<Scalar> {
    let Domain::Extension(extension) = domain else { return values.next() };
    (0..extension.degree()).map(|_| assemble(extension.base(), values)).collect::<Option<_>>().map(Scalar::Algebraic)
}

fn coordinates(value: &Scalar) -> Vec<u64> {
    let mut residues = Vec::new();
    push_residues(value, &mut residues);
    residues
}

fn code(coordinates: &[u64], prime: u32) -> u32 {
    coordinates.iter().rev().fold(0, |code, &digit| code * prime + digit as u32)
}

fn decoded(domain: &Domain, code: u32) -> Option<Scalar> {
    let prime = domain.characteristic();
    let rests = std::iter::successors(Some(u64::from(code)), |rest| Some(rest / prime));
    assemble(domain, &mut rests.map(|rest| Scalar::Residue(rest % prime)))
}

impl Field for Logarithms {
    type Element = u32;

    fn characteristic(&self) -> u64 {
        self.prime_field.prime()
    }

    fn integer(&self, value: &Integer) -> u32 {
        self.logarithms[self.prime_field.integer(value) as usize]
    }

    fn zero(&self) -> u32 {
        ZERO
    }

    fn one(&self) -> u32 {
        0
    }

    fn is_zero(&self, a: &u32) -> bool {
        *a == ZERO
    }

    fn add(&self, a: &u32, b: &u32) -> u32 {
        let (low, high) = (*a.min(b), *a.max(b));
        if high == ZERO { low } else { self.multiply(&low, &self.successors[(high - low) as usize]) }
    }

    fn negate(&self, a: &u32) -> u32 {
        self.multiply(a, &self.logarithms[self.prime_field.prime() as usize - 1])
    }

    fn multiply(&self, a: &u32, b: &u32) -> u32 {
        if *a == ZERO || *b == ZERO { ZERO } else { self.wrapped(a + b) }
    }

    fn invert(&self, a: &u32) -> Option<u32> {
        (*a != ZERO).then(|| self.wrapped(self.period() - a))
    }
}

impl LinearField for Logarithms {}
