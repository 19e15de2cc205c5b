//! The ideals of a quotient ring that are made from others.

use itertools::Itertools;

use super::QuotientIdeal;
use crate::Result;
use crate::algebra::ideal::Ideal;

impl QuotientIdeal {
    pub fn sum(&self, other: &Self) -> Self {
        Self::new(self.ring(), self.generators().iter().chain(other.generators()).cloned())
    }

    pub fn product(&self, other: &Self) -> Self {
        let pairs = self.generators().iter().cartesian_product(other.generators());
        Self::new(self.ring(), pairs.map(|(f, g)| f * g))
    }

    /// The generators are the products of `exponent` generators, in lexicographic sequence.
    pub fn power(&self, exponent: u32) -> Result<Self> {
        let ring = self.ring();
        match self.generators() {
            [] if exponent > 0 => Ok(self.clone()),
            [only] => Ok(Self::new(ring, [ring.power(only, &exponent.into())?])),
            several => {
                let power = Ideal::new(ring.ambient(), several.to_vec()).pow(exponent);
                Ok(Self::new(ring, power.generators().to_vec()))
            }
        }
    }

    /// I : J.
    pub fn quotient(&self, other: &Self) -> Result<Self> {
        Ok(Self::of_preimage(self.ring(), self.preimage().quotient(&other.lifted())?))
    }

    /// I : J^∞.
    pub fn saturate(&self, other: &Self) -> Result<Self> {
        Ok(Self::of_preimage(self.ring(), self.preimage().saturate(&other.lifted())?))
    }

    pub fn intersect(&self, other: &Self) -> Result<Self> {
        Ok(Self::of_preimage(self.ring(), self.preimage().intersect(other.preimage())?))
    }

    /// The ideal that the elements generate which can be written without these variables.
    pub fn eliminate(&self, variables: &[usize]) -> Result<Self> {
        let ring = self.ring();
        let inverses = variables.iter().filter(|_| ring.has_inverses()).map(|index| ring.generator_count() + index);
        let eliminated = variables.iter().copied().chain(inverses).collect_vec();
        Ok(Self::image(ring, self.preimage().eliminate(&eliminated)?))
    }

    /// The ideal of the generators up to a degree, which the positive weights of the grading measure.
    pub fn up_to_degree(&self, limit: i64) -> Self {
        let weights = self.ring().ambient().grading().positive_weights();
        let within = self.generators().iter().filter(|generator| generator.weighted_degree(&weights) <= limit);
        Self::new(self.ring(), within.cloned())
    }

    /// An ideal of the ambient ring that has this one for its image, without the relations.
    fn lifted(&self) -> Ideal {
        if self.ring().has_relations() {
            return Ideal::new(self.ring().ambient(), self.generators().to_vec());
        }
        self.preimage().clone()
    }
}
