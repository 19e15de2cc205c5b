//! The fields that F4 computes in. To the rest of F4 an element is a code: for a prime field, its residue.

use super::arithmetic::{Arithmetic, LANES, Lanes, THIN_LANES, Wide};
use super::kernel::Narrow;
use super::pool::{Pool, Slots};
use crate::algebra::number::{Field, PrimeField};
use crate::algebra::polynomial::{Domain, Logarithms, Scalar};

#[derive(Clone, Copy)]
pub enum FiniteField {
    Prime(PrimeField),
    Small(Powers),
}

impl FiniteField {
    /// Whether the domain is of a size that [`Self::of`] takes. This builds no table.
    pub fn is_available(domain: &Domain) -> bool {
        matches!(domain, Domain::Prime(_)) || Logarithms::size_of(domain).is_some()
    }

    pub fn of(domain: &Domain) -> Option<Self> {
        match domain {
            Domain::Prime(field) => Some(Self::Prime(*field)),
            _ => Logarithms::of(domain).map(|logarithms| Self::Small(Powers(logarithms))),
        }
    }

    pub fn code(&self, scalar: &Scalar) -> u64 {
        match self {
            Self::Prime(_) => scalar.as_residue().expect("a scalar of a prime field"),
            Self::Small(powers) => Powers::element(powers.0.logarithm(scalar)).into(),
        }
    }

    pub fn scalar(&self, code: u64) -> Scalar {
        match self {
            Self::Prime(_) => Scalar::Residue(code),
            Self::Small(powers) => powers.0.power_of_generator(Powers::logarithm(code as u32)),
        }
    }

    /// A pool that starts with the codes of the input.
    pub fn pool(&self, input: &[u64]) -> Box<dyn Pool> {
        match *self {
            Self::Small(powers) => Box::new(Slots::new(powers, input)),
            Self::Prime(field) => match Narrow::new(field) {
                Some(narrow) => Box::new(Slots::new(narrow, input)),
                None => Box::new(Slots::new(Wide(field), input)),
            },
        }
    }
}

/// A small field that is not prime. An element is one more than its logarithm, which makes zero 0 and one 1.
#[derive(Clone, Copy)]
pub struct Powers(&'static Logarithms);

impl Powers {
    fn element(logarithm: u32) -> u32 {
        logarithm.wrapping_add(1)
    }

    fn logarithm(element: u32) -> u32 {
        element.wrapping_sub(1)
    }

    #[inline]
    fn add_products(&self, sums: &mut [u32], lanes: &[u32], factor: u32) {
        for (sum, &lane) in sums.iter_mut().zip(lanes) {
            let product = self.0.multiply(&Self::logarithm(lane), &Self::logarithm(factor));
            *sum = Self::element(self.0.add(&Self::logarithm(*sum), &product));
        }
    }

    fn negate(&self, a: u32) -> u32 {
        Self::element(self.0.negate(&Self::logarithm(a)))
    }
}

impl Arithmetic for Powers {
    type Element = u32;
    type Sums = [u32; THIN_LANES];

    fn size(&self) -> u64 {
        u64::from(self.0.period()) + 1
    }

    fn encode(&self, code: u64) -> u32 {
        code as u32
    }

    fn decode(&self, element: u32) -> u64 {
        element.into()
    }

    fn uniform(&self, word: u64) -> u32 {
        (word % self.size()) as u32
    }

    fn inverse(&self, a: u32) -> u32 {
        Self::element(self.0.invert(&Self::logarithm(a)).expect("a pivot is not zero"))
    }

    #[inline]
    fn subtract_product(&self, start: u32, a: u32, b: u32) -> u32 {
        let mut sum = [start];
        self.add_products(&mut sum, &[b], self.negate(a));
        sum[0]
    }

    fn subtract_combination<'a>(
        &self,
        start: &Lanes<u32>,
        terms: impl ExactSizeIterator<Item = (&'a Lanes<u32>, u32)>,
    ) -> Lanes<u32> {
        let mut sums: [u32; LANES] = start.0;
        terms.for_each(|(lanes, factor)| self.add_products(&mut sums, &lanes.0, self.negate(factor)));
        Lanes(sums)
    }

    fn scatter(
        &self,
        sums: &mut [Self::Sums],
        factors: &[u32; THIN_LANES],
        entries: impl Iterator<Item = (usize, u32)>,
    ) {
        entries.for_each(|(column, entry)| self.add_products(&mut sums[column], factors, entry));
    }

    fn negated(&self, sums: &Self::Sums) -> [u32; THIN_LANES] {
        sums.map(|sum| self.negate(sum))
    }
}
