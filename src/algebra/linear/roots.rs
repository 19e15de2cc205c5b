//! The complex roots of a polynomial in one variable, to the last digit of double precision.
//!
//! Aberth's iteration starts from the circles of the Newton polygon (Bini) and evaluates the polynomial exactly, so
//! that clustered and multiple roots lose no accuracy.

use num_complex::{Complex, Complex64};
use num_traits::{Float, Zero};

use crate::algebra::number::{Integer, Rational, bit_length, common_denominator};
use crate::control::report;
use crate::{Error, Result};

type Gaussian = Complex<Integer>;

/// The roots, each as often as its multiplicity, by increasing real and then imaginary part. The constant coefficient
/// comes first.
pub fn polynomial_roots(coefficients: &[Complex<Rational>]) -> Result<Vec<Complex64>> {
    let is_nonzero = |coefficient: &Complex<Rational>| !coefficient.is_zero();
    let (Some(lowest), Some(degree)) =
        (coefficients.iter().position(is_nonzero), coefficients.iter().rposition(is_nonzero))
    else {
        return Err(Error::invalid("every number is a root of the zero polynomial"));
    };
    let denominator = common_denominator(coefficients.iter().flat_map(|c| [&c.re, &c.im]));
    let cleared = |part: &Rational| &denominator / part.denom() * part.numer();
    let polynomial: Vec<_> =
        coefficients[lowest..=degree].iter().map(|c| Complex::new(cleared(&c.re), cleared(&c.im))).collect();
    let mut roots = aberth_iteration(&polynomial)?;
    for root in &mut roots {
        let noise = 4.0 * f64::EPSILON * root.norm();
        [root.re, root.im] = [root.re, root.im].map(|part| if part.abs() <= noise { 0.0 } else { part });
    }
    roots.resize(degree, Complex64::ZERO);
    roots.sort_by(|a, b| a.re.total_cmp(&b.re).then(a.im.total_cmp(&b.im)));
    Ok(roots)
}

fn aberth_iteration(polynomial: &[Gaussian]) -> Result<Vec<Complex64>> {
    let mut roots = starting_points(polynomial);
    if !roots.iter().all(|root| (1e-300..1e300).contains(&root.norm())) {
        return Err(Error::limit("a root is outside the range of double precision"));
    }
    let mut moving: Vec<_> = (0..roots.len()).collect();
    // Towards a root of multiplicity m, each digit takes about m rounds.
    for round in 0..200 + 40 * roots.len() {
        moving.retain(|&index| {
            report(|| format!("roots: round {round}"));
            let root = roots[index];
            let Some(derivative) = logarithmic_derivative(polynomial, root) else { return false };
            let others = roots.iter().filter(|&&other| other != root);
            let step = (derivative - others.map(|other| (root - other).finv()).sum::<Complex64>()).finv();
            if step.is_finite() {
                roots[index] -= step;
            }
            step.norm() > f64::EPSILON * root.norm()
        });
    }
    if moving.is_empty() { Ok(roots) } else { Err(super::floating::no_convergence()) }
}

/// Each edge of the upper hull of the points (k, log |a_k|) gives as many points on a circle as it is long.
fn starting_points(polynomial: &[Gaussian]) -> Vec<Complex64> {
    let slope = |from: usize, to: usize| {
        let ((low, low_shift), (high, high_shift)) = (leading_part(&polynomial[from]), leading_part(&polynomial[to]));
        ((high.norm() / low.norm()).log2() + f64::from(high_shift - low_shift)) / (to - from) as f64
    };
    let mut hull = vec![0];
    for next in (1..polynomial.len()).filter(|&k| !polynomial[k].is_zero()) {
        while let [.., before, last] = hull[..]
            && slope(before, last) <= slope(last, next) + 1e-9
        {
            hull.pop();
        }
        hull.push(next);
    }
    let circle = |edge: &[usize]| {
        let (radius, count, offset) = ((-slope(edge[0], edge[1])).exp2(), edge[1] - edge[0], 0.7 + edge[0] as f64);
        (0..count).map(move |k| Complex64::from_polar(radius, offset + std::f64::consts::TAU * k as f64 / count as f64))
    };
    hull.windows(2).flat_map(circle).collect()
}

/// A floating-point number, and the power of two by which it falls short of the value.
fn leading_part(value: &Gaussian) -> (Complex64, i32) {
    let shift = bit_length(&value.re).max(bit_length(&value.im)).saturating_sub(100);
    let [re, im] = [&value.re, &value.im].map(|part| (part >> shift).to_f64().value());
    (Complex64::new(re, im), i32::try_from(shift).unwrap_or(i32::MAX))
}

/// f'/f at the point, by Horner's rule in integers. `None` at a root.
fn logarithmic_derivative(polynomial: &[Gaussian], point: Complex64) -> Option<Complex64> {
    // To 60 bits, the point is `numerator` / 2^shift.
    let exponent = i32::from(point.norm().integer_decode().1) - 7;
    let shift = usize::try_from(-exponent).unwrap_or(0);
    let scaled =
        |part: f64| Integer::from(libm::ldexp(part, -exponent) as i64) << usize::try_from(exponent).unwrap_or(0);
    let numerator = Complex::new(scaled(point.re), scaled(point.im));
    let (mut value, mut derivative) = (Gaussian::zero(), Gaussian::zero());
    for (step, coefficient) in polynomial.iter().rev().enumerate() {
        derivative = derivative * &numerator + &value;
        value = value * &numerator + Complex::new(&coefficient.re << (step * shift), &coefficient.im << (step * shift));
    }
    let ((top, top_shift), (bottom, bottom_shift)) = (leading_part(&derivative), leading_part(&value));
    let (quotient, power) = (top / bottom, top_shift - bottom_shift + shift as i32);
    (!value.is_zero()).then(|| Complex64::new(libm::ldexp(quotient.re, power), libm::ldexp(quotient.im, power)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_recovers(roots: &[(i64, i64)]) {
        let exact = |n: i64| Rational::from_integer(n.into());
        let mut polynomial = vec![Complex::new(exact(3), exact(0))];
        for &(re, im) in roots {
            polynomial.insert(0, Complex::zero());
            for k in 1..polynomial.len() {
                polynomial[k - 1] = &polynomial[k - 1] - &polynomial[k] * Complex::new(exact(re), exact(im));
            }
        }
        let mut found = polynomial_roots(&polynomial).unwrap();
        for root in roots.iter().map(|&(re, im)| Complex64::new(re as f64, im as f64)) {
            let near = found.iter().position(|other| (other - root).norm() <= 1e-14 * root.norm());
            found.swap_remove(near.unwrap_or_else(|| panic!("{root} is not in {found:?}")));
        }
        assert!(found.is_empty());
    }

    #[test]
    fn ill_conditioned_and_multiple_roots_are_accurate() {
        assert_recovers(&(1..=30).map(|k| (k, 0)).collect::<Vec<_>>());
        assert_recovers(&[(1, 0), (1, 0), (1, 0), (1, 0), (0, 0), (0, 0), (2, 1), (2, 1), (2, -1), (1 << 62, 0)]);
        assert_recovers(&[(1, 0), (-1, 0), (0, 1), (0, -1)]);
        assert_recovers(&[]);
    }
}
