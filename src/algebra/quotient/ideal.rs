//! An ideal of a quotient ring: its generators, and the questions that its Gröbner basis answers.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::QuotientRing;
use super::generators::{irredundant_generators, minimal_generators};
use crate::Result;
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::ideal::Ideal;
use crate::algebra::polynomial::Polynomial;
use crate::control::{self, Stop};

/// An ideal of a [`QuotientRing`]. A clone is cheap, and shares the Gröbner basis.
#[derive(Clone, Debug)]
pub struct QuotientIdeal(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    ring: QuotientRing,
    preimage: Ideal,
    /// Empty until they are read, if they are to be minimal: that can cost more than the ideal did.
    generators: OnceLock<Vec<Polynomial>>,
}

impl QuotientIdeal {
    fn assemble(ring: &QuotientRing, preimage: Ideal, generators: OnceLock<Vec<Polynomial>>) -> Self {
        Self(Arc::new(Shared { ring: ring.clone(), preimage, generators }))
    }

    /// The generators are reduced modulo the relations, and otherwise kept as they are, zeros too.
    pub fn new(ring: &QuotientRing, generators: impl IntoIterator<Item = Polynomial>) -> Self {
        let generators = generators.into_iter().map(|generator| ring.reduce(generator)).collect_vec();
        let preimage = with_relations(ring, Ideal::new(ring.ambient(), generators.clone()));
        Self::assemble(ring, preimage, generators.into())
    }

    pub fn zero(ring: &QuotientRing) -> Self {
        Self::assemble(ring, ring.relations().clone(), Vec::new().into())
    }

    /// The image of an ideal of the ambient ring, with those of its generators that do not vanish.
    pub fn image(ring: &QuotientRing, ideal: Ideal) -> Self {
        let generators = nonzero_images(ring, &ideal);
        Self::assemble(ring, with_relations(ring, ideal), generators.into())
    }

    /// The ideal with this preimage, which must contain the relations. Its generators are those that do not vanish.
    pub fn of_preimage(ring: &QuotientRing, preimage: Ideal) -> Self {
        let generators = nonzero_images(ring, &preimage);
        Self::assemble(ring, preimage, generators.into())
    }

    /// The same ideal with generators by increasing degree, none of which the others give within its own degree. They
    /// are minimal if the ideal is homogeneous, and are found when they are first read.
    pub fn with_minimal_generators(&self) -> Self {
        Self::assemble(self.ring(), self.preimage().clone(), OnceLock::new())
    }

    /// The same ideal with other generators.
    pub fn generated_by(&self, generators: Vec<Polynomial>) -> Self {
        Self::assemble(self.ring(), self.preimage().clone(), generators.into())
    }

    /// The same ideal with minimal generators if it is homogeneous, and otherwise without those that lower ones imply.
    pub fn trim(&self) -> Result<Self> {
        if self.preimage().is_homogeneous() {
            return Ok(self.with_minimal_generators());
        }
        Ok(self.generated_by(irredundant_generators(self.ring(), self.preimage())?))
    }

    /// With a Gröbner basis of the preimage that is taken on trust.
    pub fn with_basis(&self, basis: GroebnerBasis) -> Self {
        Self::assemble(self.ring(), self.preimage().clone().with_basis(basis), self.generators().to_vec().into())
    }

    /// The same ideal, for which every Gröbner basis is proved: its own, and those of the ideals made from it.
    pub fn certified(&self) -> Self {
        let preimage = if self.ring().has_relations() {
            self.ring().with_given_relations(self.generators()).certified()
        } else {
            self.preimage().certified()
        };
        Self::assemble(self.ring(), preimage, self.0.generators.clone())
    }

    pub fn ring(&self) -> &QuotientRing {
        &self.0.ring
    }

    /// The ideal of the ambient ring that the generators and the relations generate.
    pub fn preimage(&self) -> &Ideal {
        &self.0.preimage
    }

    /// If the search for minimal generators meets a limit, that stops the computation.
    pub fn generators(&self) -> &[Polynomial] {
        if let Some(generators) = self.0.generators.get() {
            return generators;
        }
        match minimal_generators(self.ring(), self.preimage()) {
            Ok(generators) => self.0.generators.get_or_init(|| generators),
            Err(error) => control::stop(Stop::TooLarge(error.to_string())),
        }
    }

    /// The reduced Gröbner basis of the preimage.
    pub fn basis(&self) -> Result<&GroebnerBasis> {
        self.preimage().groebner_basis()
    }

    /// The reduced Gröbner basis in the quotient ring, by increasing leading monomial.
    pub fn basis_elements(&self) -> Result<Vec<Polynomial>> {
        Ok(self.ring().new_elements(self.basis()?))
    }

    pub fn normal_form(&self, element: &Polynomial) -> Result<Polynomial> {
        self.preimage().normal_form(element)
    }

    pub fn contains_ideal(&self, other: &Self) -> Result<bool> {
        self.preimage().contains_ideal(other.preimage())
    }

    pub fn equals(&self, other: &Self) -> Result<bool> {
        if self.is_zero() || other.is_zero() {
            return Ok(self.is_zero() == other.is_zero());
        }
        self.preimage().equals(other.preimage())
    }

    pub fn is_zero(&self) -> bool {
        self.preimage().generators().iter().all(|generator| self.ring().reduce(generator.clone()).is_zero())
    }

    /// The ring modulo this ideal.
    pub fn quotient_ring(&self) -> Result<QuotientRing> {
        self.ring().modulo(self.generators(), self.preimage())
    }
}

fn nonzero_images(ring: &QuotientRing, ideal: &Ideal) -> Vec<Polynomial> {
    let images = ideal.generators().iter().map(|generator| ring.reduce(generator.clone()));
    images.filter(|image| !image.is_zero()).collect()
}

fn with_relations(ring: &QuotientRing, ideal: Ideal) -> Ideal {
    if ring.has_relations() { &ideal + ring.relations() } else { ideal }
}
