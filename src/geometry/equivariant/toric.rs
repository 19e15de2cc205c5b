//! Equivariant monomial maps and their kernels.

use itertools::Itertools;

use super::monomial::{Monomial, Power};
use super::polynomial::Term;
use super::{Action, InfinitePolynomial, InfiniteRing, Limits, Orbit, TermOrder, Truncation, Variable};
use crate::algebra::polynomial::Polynomial;
use crate::{Error, Result};

/// A map of infinite rings that sends variables to terms and commutes with every map of the indices.
#[derive(Clone, Debug)]
pub struct MonomialMap {
    source: InfiniteRing,
    target: InfiniteRing,
    /// For each orbit of the source, the image of its variable with the indices 1, 2, …, k.
    images: Vec<Term>,
}

impl MonomialMap {
    /// From the image of x_(1,2,…,k) for each [block](Orbit::block) of the source. The target consists of blocks too.
    pub fn new(source: &InfiniteRing, target: &InfiniteRing, images: &[InfinitePolynomial]) -> Result<Self> {
        if source.domain() != target.domain() {
            return Err(Error::invalid("the two rings must have the same coefficients"));
        }
        if images.len() != source.orbits().len() {
            let expected = source.orbits().len();
            return Err(Error::invalid(format!("expected one image for each block of variables, {expected} in all")));
        }
        let term = |(image, orbit): (&InfinitePolynomial, &Orbit)| match &image.terms[..] {
            [term] if image.width() <= orbit.arity() as u64 => Ok(term.clone()),
            [_] => Err(Error::invalid("the image of a variable with k indices may use only the first k indices")),
            _ => Err(Error::invalid("the image of a variable must be a monomial")),
        };
        let images = images.iter().zip(source.orbits()).map(term).try_collect()?;
        Ok(Self { source: source.clone(), target: target.clone(), images })
    }

    /// The map that extends one of two truncations, given by the images of the source's variables.
    pub fn extending(source: &Truncation, target: &Truncation, images: &[Polynomial]) -> Result<Self> {
        let image = |orbit: &Orbit| {
            let variable = source.whole().variable(orbit.letter(), &(1..=orbit.arity() as u64).collect_vec())?;
            Some(target.include(&images[source.position(&variable)?]))
        };
        let Some(images) = source.whole().orbits().iter().map(image).collect::<Option<Vec<_>>>() else {
            return Err(Error::invalid("the source must be wide enough for a variable with all indices different"));
        };
        Self::new(source.whole(), target.whole(), &images)
    }

    /// The images of the variables of one truncation in another.
    pub fn restricted(&self, source: &Truncation, target: &Truncation) -> Result<Vec<Polynomial>> {
        let image = |variable| {
            let image = target.restrict(&self.image(variable)?);
            image.ok_or_else(|| Error::invalid("the target must be at least as wide as the source"))
        };
        source.variables().iter().map(image).collect()
    }

    /// The image of a variable of the source.
    fn image(&self, variable: &Variable) -> Result<InfinitePolynomial> {
        let Term { coefficient, monomial } = &self.images[self.images.len() - 1 - variable.rank()];
        let monomial = self.target.relabelled(monomial, |_, index| variable.indices()[index as usize - 1]);
        let monomial = monomial.ok_or_else(|| Error::invalid("an image has a variable that is not in the target"))?;
        Ok(InfinitePolynomial { terms: vec![Term { coefficient: coefficient.clone(), monomial }] })
    }

    /// The reduced equivariant Gröbner basis of the kernel, by eliminating the target from the ideal of the graph.
    pub fn kernel(&self, limits: Limits) -> Result<Vec<InfinitePolynomial>> {
        let (domain, offset) = (self.source.domain(), self.target.orbits().len());
        let graph_ring = self.graph_ring()?;
        let from_target = |monomial: &Monomial| transfer(monomial, &graph_ring, |rank| offset - 1 - rank);
        let last = offset + self.images.len().saturating_sub(1);
        let from_source = |monomial: &Monomial| transfer(monomial, &graph_ring, |rank| last - rank);

        let widest = self.source.orbits().iter().map(Orbit::arity).max().unwrap_or(0);
        let mut graph = Vec::new();
        for variable in Truncation::of_width(&self.source, widest as u64)?.variables() {
            let monomial = from_source(&self.source.one().with_factors([(variable.clone(), 1)]));
            let negated = Term { coefficient: domain.negate(&domain.one()), monomial };
            let image = self.image(variable)?.terms.into_iter();
            let image = image.map(|term| Term { monomial: from_target(&term.monomial), ..term });
            graph.push(InfinitePolynomial::sum(domain, image.chain([negated])));
        }

        let is_in_source = |power: Power| power.to_variable().rank() < self.images.len();
        let to_source = |term: Term| Term {
            monomial: transfer(&term.monomial, &self.source, |rank| self.images.len() - 1 - rank),
            ..term
        };
        let kernel = graph_ring.groebner_basis(&graph, limits)?.into_iter();
        let kernel = kernel.filter(|element| element.lead().powers().all(is_in_source));
        let kernel = kernel.map(|element| InfinitePolynomial::sum(domain, element.terms.into_iter().map(to_source)));
        match self.source.order() {
            TermOrder::Lex => Ok(kernel.collect()),
            _ => self.source.groebner_basis(&kernel.collect_vec(), limits),
        }
    }

    /// The target's blocks and then the source's, in lexicographic order, graded so that the graph is homogeneous.
    fn graph_ring(&self) -> Result<InfiniteRing> {
        let degree = |image: &Term| u16::try_from(image.monomial.degree().max(1)).unwrap_or(u16::MAX);
        let target = self.target.orbits().iter().map(|orbit| (orbit.arity(), orbit.degree()));
        let source = self.source.orbits().iter().map(Orbit::arity).zip(self.images.iter().map(degree));
        let blocks = target.chain(source).enumerate();
        let blocks = blocks.map(|(letter, (arity, degree))| Orbit::block(letter, arity).with_degree(degree));
        InfiniteRing::new(self.source.domain().clone(), blocks.collect(), Action::Simultaneous, TermOrder::Lex)
    }
}

/// The monomial with the same indices in another ring, where the variables of each rank go to the block at `position`.
fn transfer(monomial: &Monomial, ring: &InfiniteRing, position: impl Fn(usize) -> usize) -> Monomial {
    ring.one().with_factors(monomial.powers().filter_map(|power| {
        let variable = power.to_variable();
        let letter = ring.orbits()[position(variable.rank())].letter();
        Some((ring.variable(letter, variable.indices())?, power.exponent))
    }))
}
