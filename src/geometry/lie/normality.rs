//! Serre's criterion for the normality of a projective variety, over a large prime field.

use itertools::Itertools;

use super::fields::field_of;
use super::frame::transformed;
use crate::Result;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::module::{determinant, jacobian, minors};
use crate::algebra::number::RandomStream;
use crate::algebra::polynomial::{Monomial, Polynomial, PolynomialRing};

/// The cone over a projective scheme that is not empty.
pub(super) struct Cone {
    ideal: Ideal,
    dimension: usize,
}

pub(super) fn irrelevant_ideal(ring: &PolynomialRing) -> Ideal {
    Ideal::new(ring, ring.variables())
}

impl Cone {
    pub fn new(ideal: &Ideal) -> Result<Option<Self>> {
        Ok(ideal
            .dimension()?
            .filter(|&dimension| dimension > 0)
            .map(|dimension| Self { ideal: ideal.clone(), dimension }))
    }

    fn codimension(&self) -> usize {
        self.ideal.ring().variable_count() - self.dimension
    }

    /// The intersection with a random subspace that leaves a cone of this dimension, in coordinates of that subspace.
    fn section(&self, dimension: usize) -> Ideal {
        let field = &field_of(&self.ideal);
        let count = self.ideal.ring().variable_count();
        let (width, mut random) = (self.codimension() + dimension, RandomStream::fresh());
        let linear = Matrix::from_fn(count + 1, width, |_, _| field.domain().random(0, &mut random));
        transformed(&self.ideal, &linear.beside(&Matrix::zero(count + 1, 1, field)), field)
    }

    /// A Cohen–Macaulay cone is one whose degree does not grow in a section that is a point.
    pub fn is_cohen_macaulay(&self) -> Result<bool> {
        Ok(self.codimension() == 0 || self.section(0).degree()? == self.ideal.degree()?)
    }

    /// For a scheme of pure dimension. By Bertini's theorem a random curve section tells, and so does its random
    /// projection to space, where the Jacobian has small minors.
    pub fn is_smooth_in_codimension_one(&self) -> Result<bool> {
        if self.codimension() == 0 || self.dimension == 1 {
            return Ok(self.ideal.degree()?.is_one());
        }
        let section = self.section(2);
        let count = section.ring().variable_count();
        let space = PolynomialRing::new(section.ring().domain().clone(), count.min(4));
        let hidden = count - space.variable_count();
        let projection = if hidden == 0 { section.clone() } else { section.eliminate(&(0..hidden).collect_vec())? };
        let curve =
            Ideal::new(&space, projection.generators().iter().map(|f| f.renamed(&space, |x| x - hidden))).trim()?;
        let matrix = jacobian(curve.generators(), &(0..space.variable_count()).collect_vec());
        let singular = &curve + &Ideal::new(&space, minors(&space, &matrix, space.variable_count() - 2)?);
        Ok(singular.dimension()?.unwrap_or(0) == 0 && curve.degree()? == section.degree()?)
    }

    /// For a variety that is smooth in codimension one. Two random elements of the Jacobian ideal then cut out a set of
    /// codimension two that holds the singular points, and the depth there is two if they form a regular sequence.
    pub fn has_depth_two(&self) -> Result<bool> {
        if self.dimension <= 2 {
            return Ok(true);
        }
        let divisor = self.ideal.with(&self.random_minor()?);
        let excess = divisor.quotient_by(&self.random_minor()?)?;
        divisor.saturate(&irrelevant_ideal(self.ideal.ring()))?.contains_ideal(&excess)
    }

    /// A maximal minor of the Jacobian matrix of random elements of the ideal, along random directions.
    fn random_minor(&self) -> Result<Polynomial> {
        let (ring, mut random) = (self.ideal.ring(), RandomStream::fresh());
        let generators = self.ideal.trim()?.generators().to_vec();
        let degree = generators.iter().map(Polynomial::total_degree).max().unwrap_or(0);
        let mut form = || {
            let term = |x| ring.term(ring.domain().random(0, &mut random), Monomial::variable(x));
            ring.sum((0..ring.variable_count()).map(term))
        };
        let directions = (0..self.codimension()).map(|_| form()).collect_vec();
        let mut multiple = |f: &Polynomial| {
            let scale = form().leading_coefficient().map_or_else(|| ring.zero(), |c| ring.constant(c.clone()));
            (f.total_degree()..degree).fold(f * &scale, |product, _| product * form())
        };
        let elements = (0..self.codimension()).map(|_| ring.sum(generators.iter().map(&mut multiple))).collect_vec();
        let slope = |i: usize, j: usize| {
            let along = |x| elements[i].derivative(x).scale(&directions[j].coefficient(&Monomial::variable(x)));
            ring.sum((0..ring.variable_count()).map(along))
        };
        self.ideal.normal_form(&determinant(ring, &Matrix::from_fn(self.codimension(), self.codimension(), slope)))
    }
}
