//! The choice of a reducer.

use rustc_hash::FxHashMap;

use crate::algebra::number::Integer;
use crate::algebra::polynomial::Packing;

/// Of the elements whose leading monomials divide a term, the one with the least of these reduces it.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Preference {
    /// Over the integers the smallest leaves the smallest remainder.
    pub leading_coefficient: Integer,
    /// How far the sugar exceeds the degree of the leading monomial, and so how far a reduction can raise a degree.
    pub ecart: i64,
    pub term_count: usize,
}

/// The leading monomials in one position, best first.
#[derive(Default)]
struct Group {
    words: Vec<u64>,
    elements: Vec<(Preference, usize)>,
}

impl Group {
    fn first_divisor(&self, packing: &Packing, multiple: &[u64]) -> Option<&(Preference, usize)> {
        let place = self.words.chunks_exact(multiple.len()).position(|leading| packing.divides(leading, multiple))?;
        Some(&self.elements[place])
    }
}

/// Numbered elements, by their leading monomials.
#[derive(Default)]
pub struct Reducers {
    /// Those without a position.
    polynomials: Group,
    vectors: FxHashMap<u32, Group>,
}

impl Reducers {
    pub fn insert(&mut self, packing: &Packing, element: usize, leading: &[u64], preference: Preference) {
        let group = match packing.position(leading) {
            0 => &mut self.polynomials,
            position => self.vectors.entry(position).or_default(),
        };
        let place = group.elements.partition_point(|(other, _)| *other <= preference);
        let start = place * leading.len();
        group.words.splice(start..start, leading.iter().copied());
        group.elements.insert(place, (preference, element));
    }

    #[inline]
    pub fn find(&self, packing: &Packing, multiple: &[u64]) -> Option<usize> {
        let polynomial = self.polynomials.first_divisor(packing, multiple);
        let group = self.vectors.get(&packing.position(multiple));
        let vector = group.and_then(|group| group.first_divisor(packing, multiple));
        polynomial.into_iter().chain(vector).min().map(|&(_, element)| element)
    }
}
