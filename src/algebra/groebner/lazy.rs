//! What some polynomials or vectors generate, with as much of its Gröbner basis as has been needed so far.

use std::sync::{Mutex, OnceLock, PoisonError};

use super::{GroebnerBasis, Options};
use crate::Result;
use crate::algebra::polynomial::{HilbertNumerator, Polynomial, PolynomialRing, Weighting};

/// The basis of homogeneous generators up to a degree.
#[derive(Clone, Debug)]
struct Truncation {
    degree: i64,
    basis: GroebnerBasis,
}

/// The basis of fixed generators, computed on demand. For forms it stops at the degree that a question needs, and
/// resumes from there for the next.
#[derive(Debug)]
pub struct LazyBasis {
    ring: PolynomialRing,
    generators: Vec<Polynomial>,
    options: Options,
    whole: OnceLock<GroebnerBasis>,
    is_homogeneous: OnceLock<bool>,
    truncation: Mutex<Option<Truncation>>,
}

impl LazyBasis {
    pub fn new(ring: &PolynomialRing, generators: Vec<Polynomial>, options: Options) -> Self {
        Self {
            ring: ring.clone(),
            generators,
            options,
            whole: OnceLock::new(),
            is_homogeneous: OnceLock::new(),
            truncation: Mutex::new(None),
        }
    }

    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    pub fn generators(&self) -> &[Polynomial] {
        &self.generators
    }

    pub fn options(&self) -> &Options {
        &self.options
    }

    pub fn known(&self) -> Option<&GroebnerBasis> {
        self.whole.get()
    }

    /// Records the reduced basis, which the caller has found another way.
    pub fn record(&self, basis: GroebnerBasis) -> &GroebnerBasis {
        self.whole.get_or_init(|| basis)
    }

    pub fn whole(&self) -> Result<&GroebnerBasis> {
        self.guided_by(None)
    }

    /// The whole basis, sooner if its [series](Options::series) is known.
    pub fn guided_by(&self, series: Option<&HilbertNumerator>) -> Result<&GroebnerBasis> {
        match self.known() {
            Some(basis) => Ok(basis),
            None => Ok(self.record(self.resumed(Options { series: series.cloned(), ..self.options.clone() })?)),
        }
    }

    /// A basis that gives the normal forms of these polynomials.
    pub fn enough_for(&self, dividends: &[Polynomial]) -> Result<GroebnerBasis> {
        if let Some(basis) = self.known() {
            return Ok(basis.clone());
        }
        let weighting = Weighting::of(&self.ring);
        if !self.is_homogeneous.get_or_init(|| self.generators.iter().all(|f| weighting.is_homogeneous(f))) {
            return self.whole().cloned();
        }
        let degree = dividends.iter().map(|dividend| weighting.degree(dividend)).max().unwrap_or(0);
        if let Some(truncation) = self.truncation().filter(|truncation| truncation.degree >= degree) {
            return Ok(truncation.basis);
        }
        let basis = self.resumed(Options { degree_limit: Some(degree), ..self.options.clone() })?;
        if !basis.is_truncated() {
            return Ok(self.record(basis).clone());
        }
        *self.truncation.lock().unwrap_or_else(PoisonError::into_inner) =
            Some(Truncation { degree, basis: basis.clone() });
        Ok(basis)
    }

    fn truncation(&self) -> Option<Truncation> {
        self.truncation.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    fn resumed(&self, options: Options) -> Result<GroebnerBasis> {
        let Some(Truncation { degree, basis }) = self.truncation() else {
            return GroebnerBasis::with_options(&self.ring, &self.generators, &options);
        };
        let weighting = Weighting::of(&self.ring);
        let higher = self.generators.iter().filter(|generator| weighting.degree(generator) > degree);
        let generators: Vec<_> = basis.polynomials().iter().chain(higher).cloned().collect();
        GroebnerBasis::with_options(&self.ring, &generators, &Options { complete_through: Some(degree), ..options })
    }
}
