//! Preimages, kernels and inverses of maps between quotient rings.

use itertools::Itertools;

use super::{Homomorphism, QuotientIdeal, contraction_to_integers};
use crate::algebra::ideal::{Ideal, RingMap};
use crate::algebra::number::PrimeField;
use crate::algebra::polynomial::{Domain, Monomial, Polynomial, PolynomialRing, Unfolding};
use crate::{Error, Result};

impl Homomorphism {
    pub fn kernel(&self) -> Result<QuotientIdeal> {
        self.preimage(&QuotientIdeal::zero(self.target()))
    }

    pub fn preimage(&self, ideal: &QuotientIdeal) -> Result<QuotientIdeal> {
        let (source, ideal) = (self.source(), ideal.preimage());
        if source.is_coefficient_field() {
            return Ok(QuotientIdeal::new(source, ideal.is_whole_ring()?.then(|| source.one())));
        }
        if self.moves_scalars() {
            return Err(changes_coefficients());
        }
        let images = self.images(|_| true)?;
        Ok(QuotientIdeal::image(source, preimage(source.ambient(), &images, ideal)?))
    }

    /// For each generator of the target, the element that goes to it. `None` unless the map is bijective.
    pub fn inverse_images(&self) -> Result<Option<Vec<Polynomial>>> {
        let (source, target) = (self.source(), self.target());
        if self.moves_scalars() || source.domain() != target.domain() {
            return Err(Error::invalid("only a map that leaves the coefficients alone can be inverted"));
        }
        let map = RingMap::new(source.ambient(), target.ambient(), self.images(|_| true)?.into_owned());
        let Some(mut sections) = map.sections(target.relations())? else { return Ok(None) };
        if !self.kernel()?.is_zero() {
            return Ok(None);
        }
        sections.truncate(target.generator_count());
        Ok(Some(sections.into_iter().map(|section| source.reduce(section)).collect()))
    }
}

fn changes_coefficients() -> Error {
    Error::unsupported("kernels and preimages of this map, which changes the coefficients")
}

/// The polynomials of `source` that the images take into an ideal. The coefficients of the ideal are unfolded until they
/// are those of the source.
fn preimage(source: &PolynomialRing, images: &[Polynomial], ideal: &Ideal) -> Result<Ideal> {
    let target = ideal.ring();
    if source.domain() == target.domain() {
        return RingMap::new(source, target, images.to_vec()).preimage(ideal);
    }
    if !source.domain().is_field() {
        let over_prime_field = source.with_domain(prime_field_of(target.domain())?);
        return contraction_to_integers(&preimage(&over_prime_field, images, ideal)?, source);
    }
    let unfolding = Unfolding::of(target).ok_or_else(changes_coefficients)?;
    let generators = ideal.generators().iter().map(|generator| unfolding.unfold(generator));
    let unfolded = ideal.derived(unfolding.ring(), generators.chain(unfolding.relations()));
    if let Domain::Extension(_) = target.domain() {
        return preimage(source, &images.iter().map(|image| unfolding.unfold(image)).collect_vec(), &unfolded);
    }
    // Other ideals would have to be contracted from the field of fractions first.
    if !ideal.is_zero() || source.domain() != unfolding.ring().domain() {
        return Err(changes_coefficients());
    }
    unfolded.relations_among_fractions(source, &images.iter().map(|image| unfolding.fraction(image)).collect_vec())
}

fn prime_field_of(field: &Domain) -> Result<Domain> {
    match field.characteristic() {
        0 => Ok(Domain::Rationals),
        prime => Ok(Domain::Prime(PrimeField::new(prime)?)),
    }
}

/// The projective curve (s^d, s^(d-a) t^a, …) for the exponents a, whose largest is d, in the first variables of a ring.
pub fn monomial_curve(ring: &PolynomialRing, exponents: &[u32]) -> Result<Ideal> {
    let degree = exponents.iter().copied().max().unwrap_or(1);
    let line = PolynomialRing::new(ring.domain().clone(), 2);
    let space = PolynomialRing::new(ring.domain().clone(), exponents.len() + 1);
    let coordinate = |&exponent: &u32| line.monomial(Monomial::from_exponents([degree - exponent, exponent]));
    let images = [0].iter().chain(exponents).map(coordinate).collect();
    Ok(RingMap::new(&space, &line, images).kernel()?.trim()?.in_ring(ring))
}
