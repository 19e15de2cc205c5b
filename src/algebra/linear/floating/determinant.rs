//! Determinants, with an exponent of any size.

use num_complex::Complex64;

use super::super::Matrix;
use super::elimination::LuDecomposition;
use super::entry::{Entry, complex};
use super::scaling::Scaling;
use super::{out_of_range, real};
use crate::Result;
use crate::algebra::floating::{Complex, MACHINE_PRECISION, Real};
use crate::algebra::number::Integer;

/// A determinant that may have lost more than three digits is computed exactly, up to this size.
const LARGEST_EXACT: usize = 40;
const MOST_UNCERTAINTY: f64 = 1e3 * f64::EPSILON;

pub(super) fn determinant<T: Entry>(matrix: &Matrix<T>) -> Result<Complex> {
    let scaling = Scaling::equilibrating(matrix);
    let scaled = scaling.apply(matrix);
    let elimination = LuDecomposition::of(&scaled);
    if matrix.row_count() <= LARGEST_EXACT
        && elimination.uncertainty() > MOST_UNCERTAINTY
        && let Some(matrix) = real(&complex(matrix))
    {
        return Ok(exact_determinant(&matrix).into());
    }
    let (significand, exponent) = elimination.determinant();
    let significand: Complex64 = significand.into();
    if !significand.is_finite() {
        return Err(out_of_range());
    }
    let exponent = exponent + scaling.rows.iter().chain(&scaling.columns).map(|&shift| i64::from(shift)).sum::<i64>();
    let part = |part: f64| Real::from(part + 0.0).shifted(exponent as isize);
    Ok(Complex::new(part(significand.re), part(significand.im)))
}

/// A machine number is an integer times a power of two, and a row can share the power.
fn exact_determinant(matrix: &Matrix<f64>) -> Real {
    let mut integers = Matrix::<Integer>::filled(0, matrix.column_count(), Integer::ZERO);
    let mut exponent = 0;
    for row in matrix.rows() {
        let last_place =
            row.iter().filter_map(|entry| entry.exponent()).min().unwrap_or(0) as isize - MACHINE_PRECISION as isize;
        let integer =
            |&entry: &f64| Real::from(entry).shifted(-last_place).to_rational().unwrap_or_default().to_integer();
        integers.push_row(row.iter().map(integer));
        exponent += last_place;
    }
    Real::from_parts(integers.integer_determinant(), exponent, MACHINE_PRECISION)
}
