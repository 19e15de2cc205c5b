//! The real points of a plane curve.

use itertools::{Itertools, iproduct};
use num_traits::Signed;

use super::point::Point;
use super::scene::{Dot, Mark, Scene, Stroke, Window};
use crate::algebra::factor::squarefree_part;
use crate::algebra::floating::{MACHINE_PRECISION, Real};
use crate::algebra::number::{self, Rational};
use crate::algebra::polynomial::{Domain, Polynomial, Scalar, Term};
use crate::control;
use crate::language::{Result, bail};

/// Squares along each side of the window.
const RESOLUTION: usize = 400;

/// The zeros of a square-free polynomial in two variables, which changes sign across each of its branches.
pub struct Curve(Vec<RealTerm>);

struct RealTerm {
    coefficient: f64,
    exponents: [u32; 2],
}

impl Curve {
    /// The polynomial must not be zero, nor involve other variables.
    pub fn new(polynomial: &Polynomial, variables: [usize; 2]) -> Result<Self> {
        if !matches!(polynomial.domain(), Domain::Integers | Domain::Rationals) {
            bail!("a real curve needs coefficients in ZZ, QQ or RR");
        }
        let reduced = squarefree_part(polynomial)?;
        let rational = |scalar: &Scalar| scalar.as_rational().cloned().unwrap_or_default();
        let largest: Rational =
            reduced.coefficients().map(|c| rational(c).abs()).max_by(number::compare).unwrap_or_default();
        let term = |term: &Term| RealTerm {
            coefficient: Real::from_rational(&(rational(&term.coefficient) / &largest), MACHINE_PRECISION).to_f64(),
            exponents: variables.map(|variable| term.monomial.exponent(variable)),
        };
        Ok(Self(reduced.terms().iter().map(term).collect()))
    }

    /// The values along a horizontal line, given the powers of each abscissa that each term needs.
    fn row(&self, y: f64, powers: &[Vec<f64>]) -> Vec<f64> {
        control::checkpoint();
        let weights = self.0.iter().map(|term| term.coefficient * y.powi(term.exponents[1] as i32)).collect_vec();
        powers.iter().map(|powers| powers.iter().zip(&weights).map(|(power, weight)| power * weight).sum()).collect()
    }

    /// Marching triangles: the curve is taken as straight in each half of each square of a grid.
    ///
    /// The grid is a little askew of round numbers, so that it seldom has a point on the curve.
    pub fn trace(&self, window: &Window) -> Vec<[Point; 2]> {
        let share = |step: usize, skew: f64| (step as f64 + skew) / (RESOLUTION + 1) as f64;
        let node = |column: usize, row: usize| window.at(share(column, 0.414), share(row, 0.577));
        let powers = |column| self.0.iter().map(|term| node(column, 0).x.powi(term.exponents[0] as i32)).collect();
        let powers = (0..=RESOLUTION).map(powers).collect_vec();
        let values = (0..=RESOLUTION).map(|row| self.row(node(0, row).y, &powers)).collect_vec();
        let crossing = |((i, j), (k, l)): ((usize, usize), (usize, usize))| {
            let (a, b) = (values[j][i], values[l][k]);
            ((a < 0.0) != (b < 0.0) && (a - b).is_finite()).then(|| node(i, j).towards(node(k, l), a / (a - b)))
        };
        let is_crossed = |&(j, i): &(usize, usize)| {
            ![values[j][i], values[j][i + 1], values[j + 1][i], values[j + 1][i + 1]]
                .map(|value| value < 0.0)
                .iter()
                .all_equal()
        };
        let squares = iproduct!(0..RESOLUTION, 0..RESOLUTION).filter(is_crossed);
        let triangles =
            squares.flat_map(|(j, i)| [(i + 1, j), (i, j + 1)].map(|corner| [(i, j), corner, (i + 1, j + 1)]));
        triangles
            .filter_map(|[a, b, c]| [(a, b), (b, c), (c, a)].into_iter().filter_map(crossing).collect_array())
            .collect()
    }

    /// Where the terms of highest degree begin to outweigh the others, as in Fujiwara's bound on roots.
    fn radius(&self) -> f64 {
        let degree = |term: &RealTerm| f64::from(term.exponents[0]) + f64::from(term.exponents[1]);
        let top = self.0.iter().map(degree).fold(0.0, f64::max);
        let (highest, lower): (Vec<_>, Vec<_>) = self.0.iter().partition(|term| degree(term) == top);
        let leading = highest.iter().map(|term| term.coefficient.abs()).fold(f64::INFINITY, f64::min);
        let bounds = lower.iter().map(|term| (term.coefficient.abs() / leading).powf(1.0 / (top - degree(term))));
        2.0 * bounds.reduce(f64::max).unwrap_or(1.0).clamp(1e-100, 1e100)
    }

    /// A window that shows the whole curve if it is bounded, and else its part near the origin.
    fn window(&self) -> Window {
        let outer = Window::square(self.radius());
        let extent = Window::around(self.trace(&outer).into_iter().flatten());
        let is_inside = |extent: &Window| {
            extent.least.largest_coordinate().max(extent.greatest.largest_coordinate()) < 0.99 * outer.greatest.x
        };
        extent
            .filter(is_inside)
            .map_or(outer, |extent| extent.widened(0.1 * extent.size().largest_coordinate() + 0.002 * outer.greatest.x))
    }

    pub fn scene(&self, window: Option<Window>, names: [String; 2], isolated: &[Point]) -> Scene {
        let mut scene = Scene::new(window.unwrap_or_else(|| self.window()));
        scene.axes(names, 0.0);
        let (segments, window) = (self.trace(&scene.window), scene.window);
        let is_apart =
            |point: &&Point| segments.iter().all(|[end, _]| window.shares(*end - **point).largest_coordinate() > 0.02);
        let dots = isolated.iter().filter(|&&point| window.contains(point)).filter(is_apart).collect_vec();
        if segments.is_empty() && dots.is_empty() {
            scene.legend.push((None, "no real point was found in this range".into()));
        }
        scene.marks.extend(dots.into_iter().map(|&point| Mark::Dot(point, Dot::Solid)));
        scene.marks.push(Mark::Lines(segments, Stroke::Subject));
        scene
    }
}
