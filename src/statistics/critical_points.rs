//! The critical points of the likelihood function for given data.

use itertools::Itertools;
use num_complex::Complex64;
use num_traits::Zero;

use super::critical_equations::{LagrangeEquations, birch_equations, without_zeros_of};
use super::ml_degree::{generic_count, solution_count};
use super::support::Support;
use super::{Counts, Model};
use crate::algebra::ideal::Ideal;
use crate::algebra::polynomial::{Domain, PolynomialRing, Scalar};
use crate::algebra::solving::complex_solutions;
use crate::{Error, Result};

/// All complex critical points at which the model is smooth and no probability is zero, but for structural zeros.
pub fn critical_points(model: &Model, counts: &Counts) -> Result<Vec<Vec<Complex64>>> {
    let support = Support::of_model(model)?;
    let counts = support.restrict_counts(counts)?;
    let mut points = Vec::new();
    for ideal in critical_ideals(&*support.restrict_model(model)?, &counts)? {
        points.extend(complex_solutions(&ideal)?.iter().map(|point| support.extend(&point[..support.size()])));
    }
    Ok(points)
}

/// For each component, a zero-dimensional ideal of its critical points, whose first variables are the probabilities.
fn critical_ideals(model: &Model, counts: &Counts) -> Result<Vec<Ideal>> {
    let cell_count = model.cell_count();
    let proportions = counts.proportions().into_iter().map(Scalar::from).collect_vec();
    let off_hyperplanes = |ideal: Ideal, cells: Vec<usize>| {
        cells.into_iter().try_fold(ideal, |ideal, cell| without_zeros_of(&ideal, &ideal.ring().variable(cell)))
    };
    let ideals = match model {
        Model::Toric(model) => {
            let equations = birch_equations(model, &PolynomialRing::new(Domain::Rationals, cell_count), &proportions)?;
            vec![off_hyperplanes(equations, (0..cell_count).collect())?]
        }
        Model::Implicit(model) => {
            model.rational_ideal()?;
            let on_component = |prime: &Ideal| {
                let equations = LagrangeEquations::new(prime)?;
                let solutions =
                    equations.at(&PolynomialRing::new(Domain::Rationals, equations.variable_count()), &proportions)?;
                let solutions = off_hyperplanes(solutions, counts.values().iter().positions(Zero::is_zero).collect())?;
                // No data have more isolated critical points than generic data, so a full count shows that none was lost.
                let most = equations.off_one_minor(&solutions)?;
                let is_all = solution_count(&most)? == Some(generic_count(&equations, &Domain::Rationals, cell_count)?);
                if is_all { Ok(most) } else { equations.off_singular_locus(&solutions) }
            };
            model.components()?.iter().map(on_component).collect::<Result<_>>()?
        }
    };
    for ideal in &ideals {
        solution_count(ideal)?.ok_or_else(|| {
            Error::invalid("the likelihood function has infinitely many critical points for these counts")
        })?;
    }
    Ok(ideals)
}
