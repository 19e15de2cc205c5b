//! Vectors as polynomials: one more variable holds the position of each term in its exponent.
//!
//! The term m·eᵢ of a free module is the monomial m·tⁱ, with positions counted from 1. A polynomial without t is a
//! relation of the ring, which holds in every position. The order of the extended ring knows which variable t is.

use std::sync::Arc;

use itertools::Itertools;

use super::monomial::{degree_overflow, exponent_overflow};
use super::{Grading, Monomial, MonomialOrder, Polynomial, PolynomialRing};

/// The basis of a free module, as a monomial order sees it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Positions {
    shifts: Shifts,
    /// The positions after this one are eliminated.
    last_kept: u32,
    /// What the order compares before anything else.
    first_test: Option<Weighting>,
}

/// A number for each position, none negative. That of position 0, the relations', is zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Shifts {
    variable: usize,
    by_position: Arc<[i64]>,
}

impl Positions {
    pub fn variable(&self) -> usize {
        self.shifts.variable
    }

    pub fn rank(&self) -> usize {
        self.shifts.by_position.len() - 1
    }

    pub fn first_test(&self) -> Option<&Weighting> {
        self.first_test.as_ref()
    }

    pub fn eliminates_some(&self) -> bool {
        (self.last_kept as usize) < self.rank()
    }

    pub fn eliminates(&self, position: u32) -> bool {
        position > self.last_kept
    }

    /// The same basis under an order that compares this degree first, and so eliminates nothing.
    pub(super) fn graded_by(&self, weighting: Weighting) -> Self {
        Self { shifts: self.shifts.clone(), last_kept: self.rank() as u32, first_test: Some(weighting) }
    }
}

/// A degree: a weight for each variable and, in a free module, a shift for each position.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Weighting {
    /// Variables past the end weigh nothing.
    weights: Vec<i64>,
    shifts: Option<Shifts>,
}

impl Weighting {
    /// The positive weights of a ring's grading, with the degrees of its positions.
    pub fn of(ring: &PolynomialRing) -> Self {
        let shifts = ring.order().positions().map(|positions| positions.shifts.clone());
        let mut weights = ring.grading().positive_weights();
        if let Some(shifts) = &shifts {
            weights[shifts.variable] = 0;
        }
        Self { weights, shifts }
    }

    pub fn without_shifts(weights: Vec<i64>) -> Self {
        Self { weights, shifts: None }
    }

    pub fn weights(&self) -> &[i64] {
        &self.weights
    }

    #[inline]
    pub fn shift(&self, position: u32) -> i64 {
        self.shifts.as_ref().map_or(0, |shifts| shifts.by_position[position as usize])
    }

    pub fn largest_shift(&self) -> i64 {
        self.shifts.iter().flat_map(|shifts| shifts.by_position.iter().copied()).max().unwrap_or(0)
    }

    /// With a new last variable of weight 1.
    pub fn extended(&self) -> Self {
        Self { weights: [&self.weights[..], &[1]].concat(), shifts: self.shifts.clone() }
    }

    pub fn of_monomial(&self, monomial: &Monomial) -> i64 {
        let position = self.shifts.as_ref().map_or(0, |shifts| monomial.exponent(shifts.variable));
        let weight = |variable: usize| i128::from(self.weights.get(variable).copied().unwrap_or(0));
        let powers = monomial.powers().iter().map(|power| weight(power.variable()) * i128::from(power.exponent()));
        i64::try_from(powers.sum::<i128>() + i128::from(self.shift(position))).unwrap_or_else(|_| degree_overflow())
    }

    /// The largest degree of a term, and zero for zero.
    pub fn degree(&self, polynomial: &Polynomial) -> i64 {
        polynomial.monomials().map(|monomial| self.of_monomial(monomial)).max().unwrap_or(0)
    }

    pub fn is_homogeneous(&self, polynomial: &Polynomial) -> bool {
        polynomial.monomials().map(|monomial| self.of_monomial(monomial)).all_equal()
    }

    /// The multiple of a monomial by a new last variable that has this degree.
    pub fn raised(&self, monomial: &Monomial, degree: i64) -> Monomial {
        let gap = u32::try_from(degree - self.of_monomial(monomial)).unwrap_or_else(|_| exponent_overflow());
        monomial * &Monomial::power_of(self.weights.len(), gap)
    }

    /// In the [homogenizing ring](PolynomialRing::homogenizing).
    pub fn homogenized(&self, polynomial: &Polynomial, target: &PolynomialRing) -> Polynomial {
        let degree = self.degree(polynomial);
        polynomial.map_monomials(target, |monomial| self.raised(monomial, degree))
    }
}

impl PolynomialRing {
    /// The ring of the vectors of a free module whose basis has these degrees, under the positive weights. Terms are
    /// compared by their monomials, and then the later position is larger; but a term in one of the `eliminated` last
    /// positions is larger than any in the others.
    pub(crate) fn with_positions(&self, degrees: &[i64], eliminated: usize) -> Self {
        let variable = self.variable_count();
        let lowest = degrees.iter().copied().min().unwrap_or(0);
        let raised = degrees.iter().map(|degree| degree.checked_sub(lowest).unwrap_or_else(|| degree_overflow()));
        let shifts = Shifts { variable, by_position: [0].into_iter().chain(raised).collect() };
        let last_kept = degrees.len() - eliminated;
        let first_test = (eliminated > 0 && last_kept > 0).then(|| {
            let by_position = (0..=degrees.len()).map(|position| i64::from(position > last_kept)).collect();
            Weighting { weights: Vec::new(), shifts: Some(Shifts { variable, by_position }) }
        });
        let positions = Positions { shifts, last_kept: last_kept as u32, first_test };
        let ring = self.homogenizing();
        ring.with_order(ring.order().with_positions(positions))
    }

    /// The same where the later position is larger, whatever the monomials.
    pub(crate) fn with_positions_first(&self, degrees: &[i64]) -> Self {
        let ring = self.with_positions(degrees, 0);
        let shifts = Shifts { variable: self.variable_count(), by_position: (0..=degrees.len() as i64).collect() };
        let positions = ring.order().positions().expect("the ring was given positions");
        let positions = positions.graded_by(Weighting { weights: Vec::new(), shifts: Some(shifts) });
        ring.with_order(ring.order().with_positions(positions))
    }

    /// With a new last variable of weight 1 that the order compares last, graded by the positive weights. Setting it to
    /// 1 takes a homogeneous Gröbner basis to a Gröbner basis.
    pub(crate) fn homogenizing(&self) -> Self {
        let weights = [self.grading().positive_weights(), vec![1]].concat();
        let order = self.order().then(&MonomialOrder::lex(1));
        Self::graded(self.domain().clone(), order, Grading::by_weights(weights))
    }
}

impl Polynomial {
    /// The vector with this one component, in a ring [with positions](PolynomialRing::with_positions).
    pub(crate) fn at_position(&self, free: &PolynomialRing, position: u32) -> Self {
        let basis_vector = Monomial::power_of(free.variable_count() - 1, position);
        self.map_monomials(free, |monomial| monomial * &basis_vector)
    }

    /// One component of a vector, in the ring without positions.
    pub(crate) fn component(&self, ring: &PolynomialRing, position: u32) -> Self {
        let variable = ring.variable_count();
        let part = self.part(|term| term.monomial.exponent(variable) == position);
        part.map_monomials(ring, |monomial| monomial.restricted_to(|other| other != variable))
    }
}
