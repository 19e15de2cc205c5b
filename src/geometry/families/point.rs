//! Points of constructible sets.

use itertools::Itertools;

use super::component::Component;
use super::family::specialize;
use super::{Base, ConstructibleSet};
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::linear::Matrix;
use crate::algebra::number::RandomStream;
use crate::algebra::polynomial::{
    Domain, FiniteExtension, Monomial, MonomialOrder, Polynomial, PolynomialRing, Scalar,
};
use crate::control::checkpoint;
use crate::{Error, Result};

/// How many times each component is searched for a rational point.
const SEARCHES: usize = 24;

/// A point with coordinates in the field of a base, or in a field over it.
#[derive(Clone, Debug)]
pub struct Point {
    pub field: Domain,
    pub coordinates: Vec<Scalar>,
}

impl Point {
    /// A point of the torus of this rank, with its last coordinate filled in if that was left out.
    pub fn with_inverse_product(self, rank: usize) -> Self {
        self.completed(rank, |point| {
            point.coordinates.iter().fold(point.field.one(), |product, factor| point.field.multiply(&product, factor))
        })
    }

    /// A point of GL_n, with its last coordinate filled in if that was left out.
    pub fn with_inverse_determinant(self, size: usize) -> Self {
        self.completed(size * size, |point| point.determinant(size))
    }

    fn completed(mut self, count: usize, unit: impl Fn(&Self) -> Scalar) -> Self {
        if self.coordinates.len() == count {
            self.coordinates.push(self.field.invert(&unit(&self)).unwrap_or_else(|| self.field.zero()));
        }
        self
    }

    /// Of the matrix that the first coordinates list.
    pub(super) fn determinant(&self, size: usize) -> Scalar {
        Matrix::from_fn(size, size, |row, column| self.coordinates[row * size + column].clone())
            .determinant(&self.field.field_of_fractions())
    }

    /// A test of which functions on the base vanish at the point, once the point is found to lie in the base.
    pub(super) fn zero_test(&self, base: &Base) -> Result<impl Fn(&Polynomial) -> bool> {
        let count = base.ring().variable_count();
        if self.coordinates.len() != count {
            return Err(Error::invalid(format!(
                "a point of this base has {count} coordinates, not {}",
                self.coordinates.len()
            )));
        }
        let constants = PolynomialRing::new(self.field.clone(), 0);
        specialize(&base.ring().one(), &self.coordinates, &constants)?;
        Ok(move |function: &Polynomial| {
            specialize(function, &self.coordinates, &constants).is_ok_and(|value| value.is_zero())
        })
    }
}

impl ConstructibleSet {
    pub fn contains(&self, point: &Point) -> Result<bool> {
        Ok(self.contains_zero_of(point.zero_test(self.base())?))
    }

    /// A rational point if a search finds one, and otherwise one of the least degree that it met. `None` if the set is
    /// empty. The search is repeatable and prefers small coordinates.
    pub fn some_point(&self) -> Result<Option<Point>> {
        let (mut random, mut best) = (RandomStream::seeded(0), None::<(usize, Component)>);
        let starts = (0..)
            .step_by(2)
            .map(|depth| self.level(depth))
            .take_while(|level| !level.is_empty())
            .flatten()
            .collect_vec();
        for (round, start) in
            (0..).map_while(|round| (!starts.is_empty()).then_some(round)).cartesian_product(starts.clone())
        {
            if best.as_ref().is_some_and(|(degree, _)| *degree == 1 || round >= SEARCHES) {
                break;
            }
            if let Some(point) = self.descend(start, round, &mut random)? {
                let degree = point.ideal().staircase()?.len();
                best = best.into_iter().chain([(degree, point)]).min_by_key(|(degree, _)| *degree);
            }
        }
        best.map(|(degree, point)| coordinates(&point, degree, &mut random)).transpose()
    }

    /// Fixes one coordinate after another while the generic point stays in the set. Later rounds take larger values,
    /// and past the search for rational points roots of polynomials, since a finite field runs out of values.
    fn descend(&self, start: &Component, round: usize, random: &mut RandomStream) -> Result<Option<Component>> {
        let (ring, mut component) = (self.base().ring(), start.clone());
        while component.dimension() > 0 {
            checkpoint();
            let varying = (0..ring.variable_count())
                .filter(|&v| !component.restrict(&ring.variable(v)).is_constant())
                .collect_vec();
            let variable = varying[if round == 0 { 0 } else { random.index(varying.len()) }];
            let degree = if ring.domain().characteristic() == 0 { 1 } else { 1 + round / SEARCHES };
            let mut sections = (0..4).map(|attempt: i64| {
                let small = ring.domain().integer(&[0, -1, 1, -2][attempt as usize].into());
                let lower = (0..degree)
                    .map(|_| if round == 0 { small.clone() } else { ring.domain().random(round as i64, random) });
                component.cut(&[Polynomial::univariate(ring, variable, lower.chain([ring.domain().one()]))], &[])
            });
            let is_progress = |section: &Component| {
                section.dimension() < component.dimension() && self.contains_generic_point(section)
            };
            let simplest = |sections: Vec<Component>| {
                sections
                    .into_iter()
                    .filter(is_progress)
                    .min_by_key(|section| section.equations().iter().map(Polynomial::total_degree).max())
            };
            let Some(next) = sections.find_map(|sections| sections.map(simplest).transpose()) else { return Ok(None) };
            component = next?;
        }
        Ok(Some(component))
    }
}

/// The coordinates of a closed point in its residue field, which one element generates: a coordinate if possible.
fn coordinates(point: &Component, degree: usize, random: &mut RandomStream) -> Result<Point> {
    let ideal = point.ideal();
    let (ring, last) = (ideal.ring(), ideal.ring().variable_count());
    if degree == 1 {
        let coordinates =
            ring.variables().iter().filter_map(|variable| point.restrict(variable).as_constant()).collect();
        return Ok(Point { field: ring.domain().clone(), coordinates });
    }
    let monomials = ideal.staircase()?;
    let random_element =
        |_| ring.sum(monomials.iter().map(|monomial| ring.term(ring.domain().random(2, random), monomial.clone())));
    let lex = PolynomialRing::ordered(ring.domain().clone(), MonomialOrder::lex(last + 1));
    for generator in ring.variables().into_iter().chain((0..200).map(random_element)) {
        let graph = ideal.in_ring(&lex).with(&(lex.variable(last) - generator.in_ring(&lex)));
        let basis = GroebnerBasis::new(&lex, graph.generators())?;
        if basis.polynomials()[0].leading_monomial() == Some(&Monomial::power_of(last, degree as u32)) {
            let line = PolynomialRing::new(ring.domain().clone(), 1);
            let extension = FiniteExtension::new(&line, vec![basis.polynomials()[0].renamed(&line, |_| 0)])?;
            let coordinate =
                |variable| extension.residue_class(&basis.normal_form(&lex.variable(variable)).renamed(&line, |_| 0));
            let coordinates = (0..last).map(coordinate).collect();
            return Ok(Point { field: Domain::Extension(extension.into()), coordinates });
        }
    }
    Err(Error::unsupported("points whose field no single element generates"))
}
