//! The weights and variables that a script names, for initial forms and homogenization.

use itertools::Itertools;

use super::{Ring, integer_vector};
use crate::algebra::polynomial::Polynomial;
use crate::language::{Result, Value, bail};

impl Ring {
    pub fn leading_term_of(&self, polynomial: &Polynomial) -> Polynomial {
        self.leading_term(polynomial).map_or_else(|| self.flat().zero(), |term| self.term(&term))
    }

    /// The terms that tie with the leading one in the first `count` parts of the order; all parts if it is negative.
    pub fn initial_form(&self, count: isize, polynomial: &Polynomial) -> Polynomial {
        self.quotient_ring().initial_form(usize::try_from(count).unwrap_or(usize::MAX), polynomial)
    }

    /// One weight for each flat variable: those given and then zeros, or else the only component of the degrees.
    pub(super) fn weight_vector(&self, given: Option<&Value>) -> Result<Vec<i64>> {
        let count = self.flat().variable_count();
        match given {
            Some(weights) => Ok(integer_vector(weights)?.into_iter().pad_using(count, |_| 0).take(count).collect()),
            None if self.degree_length() == 1 => Ok(self.flat().grading().matrix().row(0).to_vec()),
            None => bail!("the degrees in {} are no single integers, so a list of weights is needed", self.name()),
        }
    }

    /// Each term times the power of a variable that gives them all one weight.
    pub fn homogenize(&self, f: &Polynomial, variable: &Value, weights: Option<&Value>) -> Result<Polynomial> {
        Ok(self.quotient_ring().homogenize(f, self.variable_of(variable)?, &self.weight_vector(weights)?)?)
    }

    /// The flat variables that occur, counting an inverse as its variable.
    pub fn support<'a>(&self, polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Vec<usize> {
        let variables = polynomials.into_iter().flat_map(Polynomial::support);
        variables.map(|variable| variable % self.named_flat_count()).sorted().dedup().collect()
    }
}
