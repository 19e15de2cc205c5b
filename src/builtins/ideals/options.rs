//! The options that every computation with Gröbner bases reads in the same way.

use crate::builtins::numbers::infinity;
use crate::builtins::rings::{Ring, integer_vector};
use crate::language::{Options, Result, bail};

impl Ring {
    /// The option `DegreeLimit`, measured by the positive weights of the ring's grading.
    pub fn degree_limit(&self, options: &Options) -> Result<Option<i64>> {
        let Some(limit) = options.given("DegreeLimit").filter(|limit| **limit != infinity(false)) else {
            return Ok(None);
        };
        let degree = integer_vector(limit)?;
        let heft = self.flat().grading().heft().unwrap_or_else(|| vec![1; self.degree_length()]);
        match degree[..] {
            [] => Ok(None),
            [total] if heft.len() > 1 => Ok(Some(total)),
            _ if degree.len() != heft.len() => {
                bail!("DegreeLimit: a degree in {} has {} components", self.name(), heft.len())
            }
            _ => Ok(Some(degree.iter().zip(heft).map(|(a, b)| a.saturating_mul(b)).fold(0, i64::saturating_add))),
        }
    }
}
