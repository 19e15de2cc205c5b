//! Maps that send the variables to quotients of polynomials.

use super::{Ideal, RingMap};
use crate::Result;
use crate::algebra::polynomial::{Polynomial, PolynomialRing};
use itertools::Itertools;

impl Ideal {
    /// The polynomials of `source` that vanish modulo this prime ideal when each variable becomes its numerator over
    /// its denominator. Each distinct denominator gets a variable for its inverse.
    pub fn relations_among_fractions(&self, source: &PolynomialRing, fractions: &[[Polynomial; 2]]) -> Result<Self> {
        let denominators = fractions.iter().map(|[_, denominator]| denominator).unique().collect_vec();
        let (count, localized) = (self.ring().variable_count(), self.ring().with_more_variables(denominators.len()));
        let over = |numerator: &Polynomial, denominator: &Polynomial| {
            let position = denominators.iter().take_while(|&&other| other != denominator).count();
            numerator.in_ring(&localized) * localized.variable(count + position)
        };
        let inverses = denominators.iter().map(|denominator| over(denominator, denominator) - localized.one());
        let relations = &self.in_ring(&localized) + &Self::new(&localized, inverses);
        let images = fractions.iter().map(|[numerator, denominator]| over(numerator, denominator)).collect();
        RingMap::new(source, &localized, images).preimage(&relations)
    }
}
