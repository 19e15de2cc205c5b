//! The equations of the critical points for one vector of data.

use itertools::Itertools;

use super::ToricModel;
use super::smooth_locus::{codimension, factors_of_a_minor, gradients};
use crate::Result;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::module::{minors, syzygies};
use crate::algebra::polynomial::{Polynomial, PolynomialRing, Scalar};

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
    minor_factors: Vec<Polynomial>,
}

impl LagrangeEquations {
    pub fn new(prime: &Ideal) -> Result<Self> {
        let (gradients, codimension) = (gradients(prime), codimension(prime)?);
        let normality = match gradients.row_count() == codimension {
            true => Normality::Multipliers,
            false => Normality::TangentFields(syzygies(prime, &gradients)?.transpose()),
        };
        let minor_factors = factors_of_a_minor(&gradients, codimension, prime)?;
        Ok(Self { prime: prime.clone(), gradients, codimension, normality, minor_factors })
    }

    /// The probabilities come first, then the further unknowns.
    pub fn variable_count(&self) -> usize {
        let cell_count = self.gradients.column_count();
        cell_count + if matches!(self.normality, Normality::Multipliers) { self.codimension } else { cell_count }
    }

    /// The equations, which may have further solutions at singular points.
    pub fn at(&self, ring: &PolynomialRing, proportions: &[Scalar]) -> Ideal {
        let cell_count = proportions.len();
        let pairing = |entries: &mut dyn Iterator<Item = &Polynomial>| {
            ring.sum(entries.zip(cell_count..).map(|(entry, unknown)| carry(entry, ring) * ring.variable(unknown)))
        };
        let mut equations = self.prime.generators().iter().map(|generator| carry(generator, ring)).collect_vec();
        equations.push(ring.sum((0..cell_count).map(|cell| ring.variable(cell))) - ring.one());
        for (cell, proportion) in proportions.iter().enumerate() {
            let normal = match self.normality {
                Normality::Multipliers => pairing(&mut self.gradients.column(cell)),
                Normality::TangentFields(_) => ring.variable(cell_count + cell),
            };
            equations.push(ring.variable(cell) * (normal + ring.one()) - ring.constant(proportion.clone()));
        }
        if let Normality::TangentFields(fields) = &self.normality {
            equations.extend(fields.rows().map(|field| pairing(&mut field.iter())));
        }
        Ideal::new(ring, equations)
    }

    /// Whether generic data can give solutions at singular points. With multipliers they cannot: there the gradients
    /// span too little, so that the data with such a solution lie in a hypersurface.
    pub fn has_singular_solutions(&self) -> bool {
        matches!(self.normality, Normality::TangentFields(_))
    }

    /// Without the solutions at which one minor of the Jacobian vanishes: for generic data, just the singular ones.
    pub fn off_one_minor(&self, solutions: &Ideal) -> Result<Ideal> {
        self.minor_factors
            .iter()
            .try_fold(solutions.clone(), |ideal, factor| without_zeros_of(&ideal, &carry(factor, ideal.ring())))
    }

    /// Without the singular solutions, for any data.
    pub fn off_singular_locus(&self, solutions: &Ideal) -> Result<Ideal> {
        let minors = minors(self.prime.ring(), &self.gradients, self.codimension)?;
        let basis = solutions.groebner_basis()?;
        let remainders =
            minors.iter().map(|minor| basis.normal_form(&carry(minor, basis.ring())).normalized()).unique();
        Ideal::from_basis(basis.clone()).saturate(&Ideal::new(basis.ring(), remainders))
    }
}

/// To the model's own field, or from the rationals to a prime of 30 bits that divides no denominator.
fn carry(polynomial: &Polynomial, ring: &PolynomialRing) -> Polynomial {
    polynomial.promoted(ring).unwrap_or_else(|| ring.zero())
}

/// The saturation, starting from a basis. Most often the element has no zero among the solutions.
pub(super) fn without_zeros_of(solutions: &Ideal, element: &Polynomial) -> Result<Ideal> {
    let basis = solutions.groebner_basis()?;
    let (solutions, element) = (Ideal::from_basis(basis.clone()), basis.normal_form(element));
    if solutions.with(&element).is_whole_ring()? { Ok(solutions) } else { solutions.saturate_by(&element) }
}
