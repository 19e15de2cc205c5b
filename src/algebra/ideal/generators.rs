//! An ideal by its generators: membership, sums and products.

use std::ops::{Add, Mul};
use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use crate::Result;
use crate::algebra::groebner::{GroebnerBasis, Options};
use crate::algebra::polynomial::{HilbertNumerator, Polynomial, PolynomialRing};

#[derive(Debug)]
struct Shared {
    ring: PolynomialRing,
    generators: Vec<Polynomial>,
    certify: bool,
    basis: OnceLock<GroebnerBasis>,
    hilbert_numerator: OnceLock<HilbertNumerator>,
}

/// An ideal of a polynomial ring. A clone is cheap, and shares the Gröbner basis once that is computed.
#[derive(Clone, Debug)]
pub struct Ideal(Arc<Shared>);

impl Ideal {
    /// The generators are kept as they are, zeros too.
    pub fn new(ring: &PolynomialRing, generators: impl IntoIterator<Item = Polynomial>) -> Self {
        Self::with_certainty(ring, generators.into_iter().collect(), false)
    }

    fn with_certainty(ring: &PolynomialRing, generators: Vec<Polynomial>, certify: bool) -> Self {
        debug_assert!(generators.iter().all(|generator| generator.ring() == ring));
        let (basis, hilbert_numerator) = Default::default();
        Self(Arc::new(Shared { ring: ring.clone(), generators, certify, basis, hilbert_numerator }))
    }

    pub fn from_basis(basis: GroebnerBasis) -> Self {
        Self::new(basis.ring(), basis.polynomials().to_vec()).knowing(basis)
    }

    pub fn whole_ring(ring: &PolynomialRing) -> Self {
        Self::from_basis(GroebnerBasis::forced(ring, vec![ring.one()]))
    }

    /// The same generators, for which every Gröbner basis is proved: this ideal's, and those of ideals made from it.
    pub fn certified(&self) -> Self {
        Self::with_certainty(self.ring(), self.generators().to_vec(), true)
    }

    /// Another ideal, which is certified if this one is.
    pub fn derived(&self, ring: &PolynomialRing, generators: impl IntoIterator<Item = Polynomial>) -> Self {
        Self::with_certainty(ring, generators.into_iter().collect(), self.0.certify)
    }

    /// Records the ideal's reduced basis, which the caller knows.
    pub fn knowing(self, basis: GroebnerBasis) -> Self {
        self.0.basis.get_or_init(|| basis);
        self
    }

    pub(super) fn options(&self) -> Options {
        Options { certify: self.0.certify, ..Options::default() }
    }

    pub fn ring(&self) -> &PolynomialRing {
        &self.0.ring
    }

    pub fn generators(&self) -> &[Polynomial] {
        &self.0.generators
    }

    pub(super) fn nonzero_generators(&self) -> impl Iterator<Item = &Polynomial> + Clone {
        self.generators().iter().filter(|generator| !generator.is_zero())
    }

    pub fn groebner_basis(&self) -> Result<&GroebnerBasis> {
        if let Some(basis) = self.known_basis() {
            return Ok(basis);
        }
        let basis = GroebnerBasis::with_options(self.ring(), self.generators(), &self.options())?;
        Ok(self.0.basis.get_or_init(|| basis))
    }

    pub fn known_basis(&self) -> Option<&GroebnerBasis> {
        self.0.basis.get()
    }

    /// The numerator of the Hilbert series of the quotient by the initial ideal, in the ring's grading.
    pub fn hilbert_numerator(&self) -> Result<&HilbertNumerator> {
        let basis = self.groebner_basis()?;
        Ok(self.0.hilbert_numerator.get_or_init(|| basis.initial_ideal().hilbert_numerator(self.ring().grading())))
    }

    pub fn normal_form(&self, polynomial: &Polynomial) -> Result<Polynomial> {
        Ok(self.groebner_basis()?.normal_form(polynomial))
    }

    pub fn contains(&self, polynomial: &Polynomial) -> Result<bool> {
        Ok(polynomial.is_zero() || self.groebner_basis()?.contains(polynomial))
    }

    pub fn contains_ideal(&self, other: &Self) -> Result<bool> {
        if other.is_zero() || self.generators() == other.generators() {
            return Ok(true);
        }
        let basis = self.groebner_basis()?;
        Ok(other.generators().iter().all(|generator| basis.contains(generator)))
    }

    pub fn equals(&self, other: &Self) -> Result<bool> {
        if self.generators() == other.generators() {
            return Ok(true);
        }
        // Equal reduced bases settle it without a division, which over the rationals can cost more than the bases.
        let (ours, theirs) = (self.groebner_basis()?, other.groebner_basis()?);
        Ok(ours.polynomials() == theirs.polynomials()
            || ours.initial_ideal() == theirs.initial_ideal() && self.contains_ideal(other)?)
    }

    pub fn is_zero(&self) -> bool {
        self.nonzero_generators().next().is_none()
    }

    pub fn is_whole_ring(&self) -> Result<bool> {
        Ok(self.generators().iter().any(Polynomial::is_one) || self.contains(&self.ring().one())?)
    }

    /// Whether the generators are homogeneous in the ring's grading.
    pub fn is_homogeneous(&self) -> bool {
        self.generators().iter().all(Polynomial::is_homogeneous)
    }

    pub(super) fn is_homogeneous_for(&self, weights: &[i64]) -> bool {
        self.generators().iter().all(|generator| generator.is_homogeneous_for(weights))
    }

    /// With one more generator.
    pub fn with(&self, generator: &Polynomial) -> Self {
        self.derived(self.ring(), self.generators().iter().chain([generator]).cloned())
    }

    /// The same generators in another ring: see [`Polynomial::in_ring`].
    pub fn in_ring(&self, target: &PolynomialRing) -> Self {
        if target == self.ring() {
            self.clone()
        } else {
            self.derived(target, self.generators().iter().map(|f| f.in_ring(target)))
        }
    }

    /// The same generators over the smallest of the fields that the coefficients were built from which holds them all.
    pub fn over_smallest_field(&self) -> Self {
        let domain = self.ring().domain();
        let smaller = self.ring().with_domain(domain.base().unwrap_or(domain).fraction_field());
        let descend = |f: &Polynomial| {
            f.map_coefficients(
                &smaller,
                |value| if domain.is_field() { domain.descend(value) } else { Some(value.clone()) },
            )
        };
        match self.generators().iter().map(descend).collect::<Option<Vec<_>>>() {
            Some(generators) if smaller != *self.ring() => self.derived(&smaller, generators).over_smallest_field(),
            _ => self.clone(),
        }
    }

    /// The same generators under the natural map of coefficients; `None` if there is none.
    pub fn promoted(&self, target: &PolynomialRing) -> Option<Self> {
        if target == self.ring() {
            return Some(self.clone());
        }
        Some(self.derived(target, self.generators().iter().map(|f| f.promoted(target)).collect::<Option<Vec<_>>>()?))
    }

    /// The generators are the products of `exponent` generators, in lexicographic sequence.
    pub fn pow(&self, exponent: u32) -> Self {
        if let [only] = self.generators() {
            return self.derived(self.ring(), [only.pow(exponent)]);
        }
        let mut products = vec![(0, self.ring().one())];
        for _ in 0..exponent {
            crate::control::checkpoint();
            let extend = |(last, product): (usize, Polynomial)| {
                self.generators().iter().enumerate().skip(last).map(move |(index, factor)| (index, &product * factor))
            };
            products = products.into_iter().flat_map(extend).collect();
        }
        self.derived(self.ring(), products.into_iter().map(|(_, product)| product))
    }
}

impl Add for &Ideal {
    type Output = Ideal;

    fn add(self, other: Self) -> Ideal {
        self.derived(self.ring(), self.generators().iter().chain(other.generators()).cloned())
    }
}

impl Mul for &Ideal {
    type Output = Ideal;

    fn mul(self, other: Self) -> Ideal {
        self.derived(self.ring(), self.generators().iter().cartesian_product(other.generators()).map(|(f, g)| f * g))
    }
}
