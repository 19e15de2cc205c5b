//! The exact form of an estimate that is rational, as it is when the ML degree is 1.
//!
//! The parameters are refined to thousands of binary places and recognized by their continued fractions. Birch's
//! equations are then checked exactly, so an answer from here is proved.

use itertools::Itertools;
use num_traits::Zero;

use super::newton::{Design, Face};
use crate::algebra::linear::Matrix;
use crate::algebra::number::{FixedPoint, Integer, Rational, Rationals, bit_length};
use crate::control::checkpoint;
use crate::statistics::counts::approximate;
use crate::statistics::toric_model::power_product;

/// Past this many entries in the matrix, the attempt would cost more than the estimate.
const MOST_ENTRIES: usize = 20_000;
const PRECISIONS: [usize; 2] = [512, 4096];

pub(super) fn rational_estimate(face: &Face, probabilities: &[f64]) -> Option<Vec<Rational>> {
    if face.matrix.entries().len() > MOST_ENTRIES {
        return None;
    }
    // With a basis of the saturated lattice the parameters are monomials in the probabilities, so rational with them.
    // Its first row is the only one that does not start with 0; it may be exchanged for the ones, whose parameter
    // only normalizes.
    let mut matrix = face.matrix.saturation();
    matrix.row_mut(0).fill(Integer::ONE);
    let exponents = matrix.try_map(|entry| i16::try_from(entry)).ok()?;
    let design = Design::new(&matrix);
    let information = design.information(probabilities)?;
    let weighted_logarithms = probabilities.iter().zip(approximate(&face.scaling)).map(|(p, c)| p * (p / c).ln());
    let start = information.solve(design.statistics(weighted_logarithms));

    PRECISIONS.into_iter().map(FixedPoint::new).find_map(|format| {
        let mut parameters =
            start.iter().map(|logarithm| format.approximate(logarithm.exp())).collect::<Option<Vec<_>>>()?;
        // With the information matrix of the estimate, each step gains nearly the digits of floating point.
        let mut last_size = usize::MAX;
        loop {
            let residuals = residuals(face, &exponents, &parameters, format)?;
            let size = residuals.iter().map(bit_length).max()?;
            if size < 64 || size >= last_size {
                break;
            }
            let leading = |residual: &Integer| (residual >> (size - 64)).to_f64().value();
            let steps = information.solve(residuals.iter().map(leading).collect());
            for (parameter, &step) in parameters.iter_mut().zip(&steps) {
                *parameter += format.product(parameter, &FixedPoint::new(size - 64).approximate(step)?);
            }
            last_size = size;
        }
        let recognized =
            parameters[1..].iter().map(|parameter| format.recognize(parameter)).collect::<Option<Vec<_>>>()?;
        verified(face, &matrix, &recognized)
    })
}

/// The statistics of the data less those of the model's point with these parameters.
fn residuals(face: &Face, exponents: &Matrix<i16>, parameters: &[Integer], format: FixedPoint) -> Option<Vec<Integer>> {
    let mut residuals = vec![Integer::ZERO; parameters.len()];
    for (cell, (factor, proportion)) in face.scaling.iter().zip(&face.proportions).enumerate() {
        checkpoint();
        let mut powers = exponents.column(cell).zip(parameters).filter(|(exponent, _)| **exponent != 0);
        let probability = powers.try_fold(format.round(factor), |product, (&exponent, parameter)| {
            Some(format.product(&product, &format.power(parameter, exponent.into())?))
        })?;
        let difference = format.round(proportion) - probability;
        for (residual, &exponent) in residuals.iter_mut().zip(exponents.column(cell)) {
            *residual += &difference * exponent;
        }
    }
    Some(residuals)
}

/// The model's point with these parameters for the rows after the first, if it has the statistics of the data.
fn verified(face: &Face, matrix: &Matrix<Integer>, parameters: &[Rational]) -> Option<Vec<Rational>> {
    if parameters.iter().any(Zero::is_zero) {
        return None;
    }
    let weight = |(column, factor): (&[Integer], &Rational)| Some(power_product(parameters, &column[1..])? * factor);
    let weights = matrix.transpose().rows().zip(&face.scaling).map(weight).collect::<Option<Vec<_>>>()?;
    let total: Rational = weights.iter().sum();
    let (point, matrix) = (weights.iter().map(|weight| weight / &total).collect_vec(), matrix.to_rationals());
    (matrix.apply(&point, &Rationals) == matrix.apply(&face.proportions, &Rationals)).then_some(point)
}
