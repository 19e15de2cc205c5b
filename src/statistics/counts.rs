//! Observed data.

use num_traits::{Signed, Zero};

use crate::algebra::number::{self, Integer, Rational, bit_length};
use crate::{Error, Result};

/// How often each cell of a model was observed: none negative, and not all zero. They need not be whole numbers.
#[derive(Clone, Debug)]
pub struct Counts(Vec<Rational>);

impl Counts {
    pub fn new(counts: Vec<Rational>, cell_count: usize) -> Result<Self> {
        if counts.len() != cell_count {
            return Err(Error::invalid(format!(
                "the model has {cell_count} cells, but there are {} counts",
                counts.len()
            )));
        }
        if let Some(position) = counts.iter().position(Signed::is_negative) {
            return Err(Error::invalid(format!(
                "a count cannot be negative, but the one at position {position} is {}",
                counts[position]
            )));
        }
        if counts.iter().all(Zero::is_zero) {
            return Err(Error::invalid("all counts are zero, so there is nothing to estimate from"));
        }
        Ok(Self(counts))
    }

    pub fn values(&self) -> &[Rational] {
        &self.0
    }

    pub fn total(&self) -> Rational {
        self.0.iter().sum()
    }

    /// The counts over their total.
    pub fn proportions(&self) -> Vec<Rational> {
        let total = self.total();
        self.0.iter().map(|count| count / &total).collect()
    }
}

pub(super) fn approximate(values: &[Rational]) -> Vec<f64> {
    values.iter().map(number::approximate).collect()
}

/// Of a positive rational of any size.
pub(super) fn logarithm(value: &Rational) -> f64 {
    let of_integer = |integer: &Integer| {
        let shift = bit_length(integer).saturating_sub(64);
        (integer >> shift).to_f64().value().ln() + shift as f64 * std::f64::consts::LN_2
    };
    of_integer(value.numer()) - of_integer(value.denom())
}
