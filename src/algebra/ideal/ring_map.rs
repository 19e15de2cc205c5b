//! Maps between polynomial rings with the same coefficients.

use super::Ideal;
use crate::Result;
use crate::algebra::groebner::{GroebnerBasis, Options};
use crate::algebra::polynomial::{Polynomial, PolynomialRing};

/// A ring map that fixes the coefficients, by the images of the variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RingMap {
    source: PolynomialRing,
    target: PolynomialRing,
    images: Vec<Polynomial>,
}

impl RingMap {
    /// # Panics
    /// Unless there is one image for each variable of the source.
    pub fn new(source: &PolynomialRing, target: &PolynomialRing, images: Vec<Polynomial>) -> Self {
        assert_eq!(images.len(), source.variable_count());
        Self { source: source.clone(), target: target.clone(), images }
    }

    pub fn source(&self) -> &PolynomialRing {
        &self.source
    }

    pub fn target(&self) -> &PolynomialRing {
        &self.target
    }

    pub fn images(&self) -> &[Polynomial] {
        &self.images
    }

    pub fn apply(&self, polynomial: &Polynomial) -> Polynomial {
        polynomial.substitute(&self.target, &self.images)
    }

    pub fn apply_ideal(&self, ideal: &Ideal) -> Ideal {
        ideal.derived(&self.target, ideal.generators().iter().map(|generator| self.apply(generator)))
    }

    pub fn kernel(&self) -> Result<Ideal> {
        self.preimage(&Ideal::new(&self.target, []))
    }

    /// By elimination from the graph of the map. A variable of the source weighs as much as its image and comes first,
    /// so the equations of the graph are a basis to start from, with a known Hilbert series.
    pub fn preimage(&self, ideal: &Ideal) -> Result<Ideal> {
        let (count, target_weights) = (self.source.variable_count(), self.target.grading().positive_weights());
        let image_weights = self.images.iter().map(|image| image.weighted_degree(&target_weights).clamp(1, 1 << 20));
        let graded = PolynomialRing::weighted(
            self.source.domain().clone(),
            image_weights.chain(target_weights.clone()).collect(),
        );
        let eliminated: Vec<_> = (count..graded.variable_count()).collect();
        let product = graded.with_order(graded.order().eliminating(&eliminated));
        let embed = |f: &Polynomial| f.renamed(&product, |variable| count + variable);
        let graph = self.images.iter().enumerate().map(|(variable, image)| product.variable(variable) - embed(image));
        let generators: Vec<_> = graph.chain(ideal.generators().iter().map(embed)).collect();
        let basis = GroebnerBasis::with_options(&product, &generators, &Options { eliminated, ..ideal.options() })?;
        Ok(ideal.generated_by_basis(&basis, &self.source))
    }
}
