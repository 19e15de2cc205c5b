//! The points of a rational univariate representation, in floating point.
//!
//! Roots that double precision cannot tell apart are separated by Aberth's iteration in fixed point. Each is then refined
//! by Newton's method until no coordinate moves. How often a coordinate is zero is known exactly, so a tiny one is not
//! taken for zero.

use itertools::Itertools;
use num_complex::{Complex, Complex64};
use num_traits::Zero;

use crate::algebra::factor::gcd;
use crate::algebra::linear::polynomial_roots;
use crate::algebra::number::{FixedPoint, Integer, RandomPrimes, Rational, approximate, bit_length};
use crate::algebra::polynomial::{Domain, Monomial, Polynomial, PolynomialRing, Term};
use crate::control::{checkpoint, report};
use crate::{Error, Result};

type Gaussian = Complex<Integer>;

const FIRST_BITS: usize = 128;
/// Two passes may agree by chance before this.
const LEAST_BITS: usize = 512;
/// With so many, every number in the range of double precision counts as different from zero.
const BITS_FOR_TINY_COORDINATES: usize = 4096;
const MOST_BITS: usize = 1 << 18;
/// Newton's method is safe from a root in double precision if the others are farther away than this share of its size.
const CLUSTER_RADIUS: f64 = 1e-12;
/// A root is separated when its last correction is smaller by so many bits than its distance from the others.
const SEPARATION_BITS: usize = 40;

/// The points (g₁(t), …, gₙ(t)) / f'(t) at the roots t of a square-free f. The constant coefficients come first.
pub struct Parametrization<'a> {
    pub minimal: &'a [Integer],
    pub numerators: &'a [Vec<Integer>],
    pub derivative: &'a [Integer],
}

/// Near enough to one root for Newton's method.
#[derive(Clone)]
struct Root {
    point: Gaussian,
    format: FixedPoint,
}

impl Root {
    fn doubled(&self) -> Self {
        Self { point: shifted(&self.point, self.format.bits()), format: FixedPoint::new(2 * self.format.bits()) }
    }
}

fn too_close() -> Error {
    Error::limit("the solutions lie too close together to be told apart")
}

fn out_of_range() -> Error {
    Error::limit("a coordinate of a solution is outside the range of double precision")
}

impl Parametrization<'_> {
    /// One for each root, even if some round to the same numbers.
    pub fn points(&self) -> Result<Vec<Vec<Complex64>>> {
        let roots = self.separated_roots()?;
        let mut points: Vec<_> = roots.iter().map(|root| self.point_at(root, LEAST_BITS)).try_collect()?;
        for (variable, numerator) in self.numerators.iter().enumerate() {
            let zeros =
                |points: &[Vec<Complex64>]| points.iter().positions(|point| point[variable].is_zero()).collect_vec();
            let doubtful = zeros(&points);
            if doubtful.is_empty() {
                continue;
            }
            let exact_zeros = self.common_root_count(numerator);
            if doubtful.len() > exact_zeros {
                for index in doubtful {
                    points[index] = self.point_at(&roots[index], BITS_FOR_TINY_COORDINATES)?;
                }
            }
            if zeros(&points).len() > exact_zeros {
                return Err(out_of_range());
            }
        }
        if !points.iter().flatten().all(|coordinate| coordinate.is_finite()) {
            return Err(out_of_range());
        }
        Ok(points)
    }

    /// The degree of the greatest common divisor with f. An unlucky prime can only raise it, and two are tried.
    fn common_root_count(&self, numerator: &[Integer]) -> usize {
        let degrees = RandomPrimes::with_bits(62).take(2).map(|field| {
            let ring = PolynomialRing::new(Domain::Prime(field), 1);
            let reduced = |coefficients: &[Integer]| {
                let term = |(integer, power)| Term {
                    coefficient: ring.domain().integer(integer),
                    monomial: Monomial::power_of(0, power),
                };
                Polynomial::from_terms(&ring, coefficients.iter().zip(0..).map(term).collect_vec())
            };
            gcd(&reduced(self.minimal), &reduced(numerator)).degree_in(0) as usize
        });
        degrees.min().unwrap_or(0)
    }

    fn separated_roots(&self) -> Result<Vec<Root>> {
        let exact = |coefficient: &Integer| Complex::from(Rational::from_integer(coefficient.clone()));
        let estimates = polynomial_roots(&self.minimal.iter().map(exact).collect_vec())?;
        let is_crowded = |index: &usize| {
            let radius = CLUSTER_RADIUS * estimates[*index].norm();
            estimates.iter().filter(|&other| (other - estimates[*index]).norm() <= radius).count() > 1
        };
        let crowded = (0..estimates.len()).filter(is_crowded).collect_vec();
        let smallest = estimates.iter().map(|root| root.norm()).filter(|&size| size > 0.0).fold(1.0, f64::min);
        let format = FixedPoint::new(FIRST_BITS * (1 + (-smallest.log2()) as usize / 32));
        let fixed = |z: Complex64| Some(Complex::new(format.approximate(z.re)?, format.approximate(z.im)?));
        let mut roots = Vec::new();
        for (index, &estimate) in estimates.iter().enumerate() {
            // Equal estimates are spread around a circle, with no symmetry for the iteration to be caught in.
            let spread = if crowded.contains(&index) { CLUSTER_RADIUS * estimate.norm() } else { 0.0 };
            let start = estimate + Complex64::from_polar(spread, 0.7 + 2.4 * index as f64);
            roots.push(Root { point: fixed(start).ok_or_else(out_of_range)?, format });
        }
        if !crowded.is_empty() {
            self.separate(&mut roots, &crowded)?;
        }
        Ok(roots)
    }

    /// Aberth's iteration on the crowded roots. The precision grows as they close in, since m roots within 2^-k of
    /// each other cancel m k bits in the value of f.
    fn separate(&self, roots: &mut [Root], crowded: &[usize]) -> Result<()> {
        let mut format = roots[0].format;
        let mut points = roots.iter().map(|root| root.point.clone()).collect_vec();
        // A cluster of m shrinks by a bit in fewer than m rounds.
        for round in 0..MOST_BITS {
            report(|| format!("separating close solutions: round {round}"));
            let mut is_separated = true;
            let mut cancelled_bits = 0;
            for &index in crowded {
                let others = points.iter().enumerate().filter(|&(other, _)| other != index);
                let offsets = others.map(|(_, other)| &points[index] - other).collect_vec();
                let step = self.aberth_step(&points[index], &offsets, format).ok_or_else(too_close)?;
                is_separated &= offsets.iter().all(|offset| size(&step) + SEPARATION_BITS < size(offset));
                cancelled_bits =
                    cancelled_bits.max(offsets.iter().map(|offset| format.bits().saturating_sub(size(offset))).sum());
                points[index] = &points[index] - step;
            }
            if 2 * cancelled_bits + FIRST_BITS > format.bits() {
                points = points.iter().map(|point| shifted(point, format.bits())).collect();
                format = FixedPoint::new(2 * format.bits());
            } else if is_separated {
                for &index in crowded {
                    roots[index] = Root { point: points[index].clone(), format };
                }
                return Ok(());
            }
            if format.bits() > MOST_BITS {
                break;
            }
        }
        Err(too_close())
    }

    /// Newton's step for f divided by the factors of the other roots, which lie at these offsets.
    fn aberth_step(&self, point: &Gaussian, offsets: &[Gaussian], format: FixedPoint) -> Option<Gaussian> {
        let newton = self.newton_step(point, format)?;
        let mut divisor = Complex::from(format.one());
        for offset in offsets {
            divisor -= format.complex_quotient(&newton, offset)?;
        }
        format.complex_quotient(&newton, &divisor)
    }

    fn newton_step(&self, point: &Gaussian, format: FixedPoint) -> Option<Gaussian> {
        format.complex_quotient(&value(self.minimal, point, format), &value(self.derivative, point, format))
    }

    /// Newton's method, with twice the precision at each pass, until two passes agree.
    fn point_at(&self, root: &Root, least_bits: usize) -> Result<Vec<Complex64>> {
        let mut root = root.clone();
        let mut previous = None;
        while root.format.bits() <= MOST_BITS {
            for _ in 0..3 {
                root.point = &root.point - self.newton_step(&root.point, root.format).unwrap_or_default();
            }
            let coordinates = self.coordinates(&root);
            if root.format.bits() >= least_bits
                && coordinates == previous
                && let Some(coordinates) = coordinates
            {
                return Ok(coordinates);
            }
            previous = coordinates;
            root = root.doubled();
        }
        Err(too_close())
    }

    /// What lies within the rounding of the format is zero.
    fn coordinates(&self, Root { point, format }: &Root) -> Option<Vec<Complex64>> {
        let denominator = value(self.derivative, point, *format);
        let rounded =
            |part: &Integer| if format.is_negligible(part) { 0.0 } else { approximate(&format.rational(part)) };
        let coordinate = |numerator: &Vec<Integer>| {
            let quotient = format.complex_quotient(&value(numerator, point, *format), &denominator)?;
            Some(Complex64::new(rounded(&quotient.re), rounded(&quotient.im)))
        };
        self.numerators.iter().map(coordinate).collect()
    }
}

/// In bits.
fn size(z: &Gaussian) -> usize {
    bit_length(&z.re).max(bit_length(&z.im))
}

fn shifted(z: &Gaussian, bits: usize) -> Gaussian {
    Complex::new(&z.re << bits, &z.im << bits)
}

/// By Horner's rule.
fn value(coefficients: &[Integer], point: &Gaussian, format: FixedPoint) -> Gaussian {
    coefficients.iter().rfold(Complex::zero(), |sum, coefficient| {
        checkpoint();
        format.complex_product(&sum, point) + (coefficient << format.bits())
    })
}
