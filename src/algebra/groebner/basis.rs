//! A computed Gröbner basis.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::buchberger::Remainders;
use super::driver;
use super::options::Options;
use super::problem::{LANE_WIDTHS, Problem, too_large};
use crate::Result;
use crate::algebra::polynomial::{Divisors, MonomialIdeal, Polynomial, PolynomialRing};
use crate::control::{Stop, stop};

/// With more variables than this, a monomial is shorter as a list of powers than packed.
const MOST_PACKED_VARIABLES: usize = 256;

/// The reduced Gröbner basis of an ideal, in the order of its ring. A clone is cheap.
///
/// Over the integers it is a strong basis: one of its leading terms divides that of any element of the ideal.
#[derive(Clone)]
pub struct GroebnerBasis(Arc<Contents>);

struct Contents {
    ring: PolynomialRing,
    divisors: Divisors,
    is_truncated: bool,
    /// For each width of lanes.
    packed: [OnceLock<Option<Remainders>>; LANE_WIDTHS.len()],
}

impl GroebnerBasis {
    pub fn new(ring: &PolynomialRing, generators: &[Polynomial]) -> Result<Self> {
        Self::with_options(ring, generators, &Options::default())
    }

    pub(crate) fn with_options(ring: &PolynomialRing, generators: &[Polynomial], options: &Options) -> Result<Self> {
        let outcome = driver::solve(&Problem::new(ring, generators, options))?;
        Ok(Self(Arc::new(Contents { is_truncated: outcome.is_truncated, ..Contents::new(ring, outcome.elements) })))
    }

    /// Takes the caller's word that these polynomials are a Gröbner basis, and keeps them as they are.
    pub fn forced(ring: &PolynomialRing, mut polynomials: Vec<Polynomial>) -> Self {
        polynomials.retain(|polynomial| !polynomial.is_zero());
        Self(Arc::new(Contents::new(ring, polynomials)))
    }

    pub fn ring(&self) -> &PolynomialRing {
        &self.0.ring
    }

    /// The elements, each [normalized](Polynomial::normalized), by increasing leading monomial.
    pub fn polynomials(&self) -> &[Polynomial] {
        self.0.divisors.polynomials()
    }

    /// The elements, prepared for division with quotients.
    pub fn divisors(&self) -> &Divisors {
        &self.0.divisors
    }

    /// Whether a degree limit may have left out elements.
    pub(crate) fn is_truncated(&self) -> bool {
        self.0.is_truncated
    }

    /// Over the integers, each coefficient lies in (-c/2, c/2] for the leading coefficient c of any element whose leading
    /// monomial divides its monomial.
    pub fn normal_form(&self, polynomial: &Polynomial) -> Polynomial {
        if polynomial.is_zero() || self.polynomials().is_empty() {
            return polynomial.clone();
        }
        let is_field = self.ring().domain().is_field();
        if is_field && self.ring().variable_count() > MOST_PACKED_VARIABLES {
            return self.divisors().remainder(polynomial);
        }
        let by_width = self.0.packed.iter().zip(LANE_WIDTHS).skip(1);
        let mut packed = by_width.filter_map(|(packed, bits)| {
            packed.get_or_init(|| Remainders::new(self.ring(), self.polynomials(), bits)).as_ref()
        });
        match packed.find_map(|packed| packed.remainder(polynomial)) {
            Some(remainder) => remainder,
            None if is_field => self.divisors().remainder(polynomial),
            None => stop(Stop::TooLarge(too_large().to_string())),
        }
    }

    pub fn contains(&self, polynomial: &Polynomial) -> bool {
        self.normal_form(polynomial).is_zero()
    }

    pub fn initial_ideal(&self) -> MonomialIdeal {
        MonomialIdeal::of_leading_monomials(self.ring(), self.polynomials())
    }
}

impl Contents {
    fn new(ring: &PolynomialRing, polynomials: Vec<Polynomial>) -> Self {
        Self {
            ring: ring.clone(),
            divisors: Divisors::new(polynomials),
            is_truncated: false,
            packed: Default::default(),
        }
    }
}

impl fmt::Debug for GroebnerBasis {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("GroebnerBasis").field(&self.polynomials()).finish()
    }
}
