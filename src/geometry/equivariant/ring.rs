//! Polynomial rings with finitely many orbits of variables.

use std::sync::Arc;

use itertools::Itertools;

use super::increasing::Increasing;
use super::monomial::{MAXIMUM_INDEX, Monomial, TermOrder, Variable};
use crate::algebra::polynomial::Domain;
use crate::{Error, Result};

/// The most indices that a variable may have.
const MAXIMUM_ARITY: usize = 100;

/// How increasing maps act on a variable with several indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// One map moves all the indices.
    Simultaneous,
    /// One map moves all the indices, whose order does not matter: y_(1,2) is y_(2,1).
    Symmetric,
    /// The first indices have a map of their own, the second indices another, and so on.
    Independent,
}

/// A set of variables that increasing maps carry into itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Orbit {
    letter: usize,
    arity: usize,
    /// How the indices compare with one another; `None` where that is free.
    pattern: Option<Vec<usize>>,
    degree: u16,
}

impl Orbit {
    /// The variables whose indices compare with one another as these do. A letter is a number; names belong to the
    /// language.
    pub fn of(letter: usize, indices: &[u64]) -> Self {
        Self { pattern: Some(pattern(indices)), ..Self::block(letter, indices.len()) }
    }

    /// All variables with this letter and this many indices.
    pub fn block(letter: usize, arity: usize) -> Self {
        Self { letter, arity, pattern: None, degree: 1 }
    }

    pub fn with_degree(self, degree: u16) -> Self {
        Self { degree, ..self }
    }

    pub fn letter(&self) -> usize {
        self.letter
    }

    pub fn arity(&self) -> usize {
        self.arity
    }

    pub(super) fn degree(&self) -> u16 {
        self.degree
    }

    fn meets(&self, other: &Self) -> bool {
        (self.letter, self.arity) == (other.letter, other.arity)
            && self.pattern.as_ref().zip(other.pattern.as_ref()).is_none_or(|(own, other)| own == other)
    }
}

/// For each index, how many are smaller.
fn pattern(indices: &[u64]) -> Vec<usize> {
    indices.iter().map(|index| indices.iter().filter(|&other| other < index).count()).collect()
}

#[derive(Clone, Debug)]
struct Structure {
    domain: Domain,
    orbits: Vec<Orbit>,
    action: Action,
    order: TermOrder,
    arity: usize,
}

/// A polynomial ring over a field, on whose variables increasing maps of the indices act. A clone is cheap, and only
/// clones are equal.
#[derive(Clone, Debug)]
pub struct InfiniteRing(Arc<Structure>);

impl PartialEq for InfiniteRing {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl InfiniteRing {
    /// The orbits come largest first.
    pub fn new(domain: Domain, mut orbits: Vec<Orbit>, action: Action, order: TermOrder) -> Result<Self> {
        if !domain.is_field() {
            return Err(Error::invalid("the coefficients of an infinite ring must be a field, such as QQ or ZZ/101"));
        }
        let arity = orbits.iter().map(Orbit::arity).max().unwrap_or(0);
        if arity > MAXIMUM_ARITY {
            return Err(Error::limit(format!("a variable has too many indices: the limit is {MAXIMUM_ARITY}")));
        }
        if orbits.iter().any(|orbit| orbit.degree == 0) {
            return Err(Error::invalid("the degree of a variable must be positive"));
        }
        for orbit in &mut orbits {
            match (action, &mut orbit.pattern) {
                (Action::Symmetric, Some(pattern)) => pattern.sort_by(|a, b| b.cmp(a)),
                (Action::Independent, pattern) => *pattern = None,
                _ => {}
            }
        }
        if orbits.iter().enumerate().any(|(at, orbit)| orbits[..at].iter().any(|earlier| earlier.meets(orbit))) {
            return Err(Error::invalid("two of the variables lie in the same orbit: give one variable of each"));
        }
        Ok(Self(Arc::new(Structure { domain, orbits, action, order, arity })))
    }

    pub fn domain(&self) -> &Domain {
        &self.0.domain
    }

    pub fn orbits(&self) -> &[Orbit] {
        &self.0.orbits
    }

    pub fn order(&self) -> TermOrder {
        self.0.order
    }

    pub(super) fn with_order(&self, order: TermOrder) -> Self {
        Self(Arc::new(Structure { order, ..Structure::clone(&self.0) }))
    }

    pub(super) fn monoid(&self) -> Increasing {
        if self.0.action == Action::Independent { Increasing::Independent } else { Increasing::Simultaneous }
    }

    pub(super) fn one(&self) -> Monomial {
        Monomial::one(self.0.arity, self.order())
    }

    /// The variable with this letter and these indices, which start at 1; `None` if it lies in no orbit.
    pub fn variable(&self, letter: usize, indices: &[u64]) -> Option<Variable> {
        if indices.len() > self.0.arity || !indices.iter().all(|index| (1..=MAXIMUM_INDEX).contains(index)) {
            return None;
        }
        let mut indices = indices.to_vec();
        if self.0.action == Action::Symmetric {
            indices.sort_by(|a, b| b.cmp(a));
        }
        let wanted = Orbit::of(letter, &indices);
        let (rank, orbit) = self.orbits().iter().rev().find_position(|orbit| orbit.meets(&wanted))?;
        Some(Variable::new(rank, orbit.degree, &indices, self.0.arity))
    }

    pub fn orbit_of(&self, variable: &Variable) -> &Orbit {
        &self.orbits()[self.orbits().len() - 1 - variable.rank()]
    }
}
