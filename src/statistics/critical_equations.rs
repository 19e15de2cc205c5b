//! The equations of the critical points for one vector of data.

use std::cell::OnceCell;

use itertools::Itertools;

use super::ToricModel;
use super::smooth_locus::{codimension, factors_of_a_minor, gradients};
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::module::{minors, syzygies};
use crate::algebra::polynomial::{Polynomial, PolynomialRing, Scalar};
use crate::{Error, Result};

/// Birch's equations: p is in the model and has the sufficient statistics of the proportions.
pub(super) fn birch_equations(model: &ToricModel, ring: &PolynomialRing, proportions: &[Scalar]) -> Result<Ideal> {
    let differences =
        ring.variables().into_iter().zip(proportions).map(|(p, u)| p - ring.constant(u.clone())).collect_vec();
    let equation =
        |row: &[_]| ring.sum(differences.iter().zip(row).map(|(f, entry)| f.scale(&ring.domain().integer(entry))));
    Ok(&model.ideal(ring)? + &Ideal::new(ring, model.matrix().rows().map(equation)))
}

/// How to say that a covector is normal to the model.
enum Normality {
    /// It is a combination of the gradients, with Lagrange's multipliers as further unknowns. For as many generators
    /// as the codimension.
    Multipliers,
    /// It annihilates these tangent vector fields, one a row. Its entries are the further unknowns.
    TangentFields(Matrix<Polynomial>),
}

/// For an irreducible model and proportions u: p sums to 1, and u/p - 1 is normal to the model at p.
pub(super) struct LagrangeEquations {
    prime: Ideal,
    gradients: Matrix<Polynomial>,
    codimension: usize,
    normality: Normality,
    /// The singular locus lies where one of these vanishes.
    minor_factors: OnceCell<Vec<Polynomial>>,
}

impl LagrangeEquations {
    pub fn new(prime: &Ideal) -> Result<Self> {
        let gradients = gradients(prime);
        let codimension = codimension(prime)?;
        let normality = if gradients.row_count() == codimension {
            Normality::Multipliers
        } else {
            Normality::TangentFields(syzygies(prime, &gradients)?.transpose())
        };
        Ok(Self { prime: prime.clone(), gradients, codimension, normality, minor_factors: OnceCell::new() })
    }

    /// The probabilities come first, then the further unknowns.
    pub fn variable_count(&self) -> usize {
        let cell_count = self.gradients.column_count();
        cell_count + if matches!(self.normality, Normality::Multipliers) { self.codimension } else { cell_count }
    }

    /// The equations, which may have further solutions at singular points, and where a cell without counts vanishes.
    pub fn at(&self, ring: &PolynomialRing, proportions: &[Scalar]) -> Result<Ideal> {
        let cell_count = proportions.len();
        let pairing = |entries: &[Polynomial]| {
            ring.sum(entries.iter().zip(cell_count..).map(|(entry, unknown)| entry * ring.variable(unknown)))
        };
        let mut equations: Vec<_> = self.prime.generators().iter().map(|f| carry(f, ring)).try_collect()?;
        equations.push(ring.sum((0..cell_count).map(|cell| ring.variable(cell))) - ring.one());
        let normal = match &self.normality {
            Normality::Multipliers => {
                self.gradients.transpose().try_map(|entry| carry(entry, ring))?.rows().map(pairing).collect_vec()
            }
            Normality::TangentFields(fields) => {
                equations.extend(fields.try_map(|entry| carry(entry, ring))?.rows().map(pairing));
                ring.variables().split_off(cell_count)
            }
        };
        for (cell, (entry, proportion)) in normal.into_iter().zip(proportions).enumerate() {
            let ratio = entry + ring.one();
            if proportion.is_zero() {
                equations.push(ratio);
            } else {
                equations.push(ring.variable(cell) * ratio - ring.constant(proportion.clone()));
            }
        }
        Ok(Ideal::new(ring, equations))
    }

    /// Whether generic data can give solutions at singular points. With multipliers they cannot: there the gradients
    /// span too little, so that the data with such a solution lie in a hypersurface.
    pub fn has_singular_solutions(&self) -> bool {
        matches!(self.normality, Normality::TangentFields(_))
    }

    /// Without the solutions at which one minor of the Jacobian vanishes: for generic data, just the singular ones.
    pub fn off_one_minor(&self, solutions: &Ideal) -> Result<Ideal> {
        let mut remaining = solutions.clone();
        for factor in self.minor_factors()? {
            remaining = without_zeros_of(&remaining, &carry(factor, solutions.ring())?)?;
        }
        Ok(remaining)
    }

    fn minor_factors(&self) -> Result<&[Polynomial]> {
        if let Some(factors) = self.minor_factors.get() {
            return Ok(factors);
        }
        let factors = factors_of_a_minor(&self.gradients, self.codimension, &self.prime)?;
        Ok(self.minor_factors.get_or_init(|| factors))
    }

    /// Without the singular solutions, for any data.
    pub fn off_singular_locus(&self, solutions: &Ideal) -> Result<Ideal> {
        let minors = minors(self.prime.ring(), &self.gradients, self.codimension)?;
        let basis = solutions.groebner_basis()?;
        let minors: Vec<_> = minors.iter().map(|minor| carry(minor, basis.ring())).try_collect()?;
        let remainders = minors.iter().map(|minor| basis.normal_form(minor).normalized()).unique();
        Ideal::from_basis(basis.clone()).saturate(&Ideal::new(basis.ring(), remainders))
    }
}

/// To the model's own field, or from the rationals to a prime field. That fails if the prime divides a denominator.
fn carry(polynomial: &Polynomial, ring: &PolynomialRing) -> Result<Polynomial> {
    polynomial.promoted(ring).ok_or(Error::DivisionByZero)
}

/// The saturation, starting from a basis. Most often the element has no zero among the solutions.
pub(super) fn without_zeros_of(solutions: &Ideal, element: &Polynomial) -> Result<Ideal> {
    let basis = solutions.groebner_basis()?;
    let (solutions, element) = (Ideal::from_basis(basis.clone()), basis.normal_form(element));
    if solutions.with(&element).is_whole_ring()? { Ok(solutions) } else { solutions.saturate_by(&element) }
}
