//! The ways to build a ring.

use std::cell::RefCell;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Construction, Monoid, Ring, RingMap};
use crate::algebra::decomposition::zero_divisor;
use crate::algebra::factor::is_prime_integer;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, PrimeField};
use crate::algebra::polynomial::{Domain, FiniteExtension, Grading, MonomialOrder, Polynomial, PolynomialRing, Scalar};
use crate::algebra::quotient::{QuotientIdeal, QuotientRing, galois_relation};
use crate::language::{Name, PerSession, Result, bail};

pub(super) const MACHINE_PRECISION: usize = f64::MANTISSA_DIGITS as usize;
/// So many prime fields that are out of use stay ready, for a loop that goes through a few again and again.
const SPARE_PRIME_FIELDS: usize = 64;
/// The most steps in building one ring.
const MAXIMUM_HEIGHT: usize = 1000;

static INTEGERS: PerSession<Ring> = PerSession::new(|| Ring::of_scalars(Construction::Integers, Domain::Integers));
static RATIONALS: PerSession<Ring> = PerSession::new(|| Ring::of_scalars(Construction::Rationals, Domain::Rationals));
static INEXACT_FIELDS: PerSession<RefCell<FxHashMap<(bool, usize), Ring>>> = PerSession::new(RefCell::default);
static PRIME_FIELDS: PerSession<RefCell<FxHashMap<u64, Ring>>> = PerSession::new(RefCell::default);

fn gaussian_rationals() -> Domain {
    let coefficients = [1, 0, 1].map(|coefficient| Scalar::from(Integer::from(coefficient)));
    Domain::Extension(Arc::new(FiniteExtension::simple(&Domain::Rationals, &coefficients).expect("i is quadratic")))
}

impl Ring {
    fn of_scalars(construction: Construction, domain: Domain) -> Self {
        let flat = PolynomialRing::graded(domain, MonomialOrder::lex(0), Grading::new(Matrix::filled(0, 0, 0)));
        Self::new(construction, QuotientRing::from(&flat))
    }

    pub fn integers() -> Self {
        INTEGERS.with(Self::clone)
    }

    pub fn rationals() -> Self {
        RATIONALS.with(Self::clone)
    }

    pub fn reals() -> Self {
        Self::inexact(false, MACHINE_PRECISION)
    }

    pub fn complexes() -> Self {
        Self::inexact(true, MACHINE_PRECISION)
    }

    /// `RR` or `CC`. Its scalars are exact: the rationals, and for `CC` a square root of -1.
    pub(super) fn inexact(is_complex: bool, precision: usize) -> Self {
        let new = || match is_complex {
            true => Self::of_scalars(Construction::Complexes(precision), gaussian_rationals()),
            false => Self::of_scalars(Construction::Reals(precision), Domain::Rationals),
        };
        INEXACT_FIELDS.with_borrow_mut(|fields| fields.entry((is_complex, precision)).or_insert_with(new).clone())
    }

    pub fn prime_field(field: PrimeField) -> Self {
        let new = || Self::of_scalars(Construction::Residues, Domain::Prime(field));
        PRIME_FIELDS.with_borrow_mut(|fields| {
            // A sweep over primes must not keep them all. Pruning only a full table takes linear time in all.
            if fields.len() == fields.capacity() {
                fields.retain(|_, known| !known.class().is_forgotten());
                fields.reserve(fields.len() + SPARE_PRIME_FIELDS);
            }
            fields.entry(field.prime()).or_insert_with(new).clone()
        })
    }

    fn check_height(&self) -> Result<()> {
        self.require_finite()?;
        if self.tower().count() >= MAXIMUM_HEIGHT {
            bail!("a ring can be built in at most {MAXIMUM_HEIGHT} steps");
        }
        Ok(())
    }

    /// The polynomial ring with these coefficients. Its variables are not assigned.
    pub fn adjoin(&self, monoid: Monoid) -> Result<Self> {
        self.check_height()?;
        if self.has_inverses() || monoid.has_inverses() && self.ground() != self {
            return Err(crate::Error::unsupported("towers of rings with inverses").into());
        }
        let flat = monoid.flat_ring_over(self.flat())?;
        let ring =
            if monoid.has_inverses() { QuotientRing::laurent(&flat) } else { self.quotient_ring().adjoin(&flat) };
        Ok(Self::new(Construction::Polynomials { coefficients: self.clone(), monoid }, ring))
    }

    /// The polynomial ring on some of the ring's own variables, which must be increasing.
    pub fn on_variables(&self, chosen: &[usize]) -> Result<Self> {
        match self.cover().construction() {
            Construction::Polynomials { coefficients, monoid } => coefficients.adjoin(monoid.restricted_to(chosen)),
            _ => Ok(self.clone()),
        }
    }

    /// The quotient by an ideal of this ring.
    pub fn quotient(&self, ideal: &QuotientIdeal) -> Result<Self> {
        self.check_height()?;
        let generators = ideal.generators().to_vec();
        if generators.iter().all(Polynomial::is_zero) {
            return Ok(self.clone());
        }
        if *self == Self::integers() {
            return Self::residues(ideal.quotient_ring()?.characteristic());
        }
        Ok(Self::new(Construction::Quotient { ambient: self.clone(), generators }, ideal.quotient_ring()?))
    }

    /// `ZZ/n`, which for a composite n is a quotient of the polynomials in no variable.
    fn residues(modulus: Integer) -> Result<Self> {
        if is_prime_integer(&modulus) {
            return Ok(Self::prime_field(PrimeField::new(u64::try_from(&modulus).unwrap_or(u64::MAX))?));
        }
        let ambient = Self::integers().adjoin(Monoid::trivial())?;
        ambient.modulo(vec![ambient.flat().integer(modulus)])
    }

    pub fn modulo(&self, generators: Vec<Polynomial>) -> Result<Self> {
        self.quotient(&QuotientIdeal::new(self.quotient_ring(), generators))
    }

    /// The field of fractions, of a ring that the user vouches has no zero divisors.
    pub fn fraction_field(&self) -> Result<Self> {
        if self.require_finite()?.is_field() {
            return Ok(self.clone());
        }
        if *self == Self::integers() {
            return Ok(Self::rationals());
        }
        if self.relations().generators().iter().any(Polynomial::is_constant) {
            bail!("{} has no field of fractions", self.name());
        }
        let new = || Self::of_scalars(Construction::Fractions(self.clone()), self.quotient_ring().fraction_field());
        Ok(self.structure.fractions.get_or_init(new))
    }

    /// A quotient by a maximal ideal, as a field.
    pub fn to_field(&self) -> Result<Self> {
        if self.is_field() {
            return Ok(self.clone());
        }
        Ok(Self::of_scalars(Construction::Field(self.clone()), self.as_field_of_scalars()?))
    }

    fn as_field_of_scalars(&self) -> Result<Domain> {
        let field = self.quotient_ring().as_extension()?;
        if let Some(element) = zero_divisor(self.quotient_ring())? {
            bail!("this ring is not a field: {} is a zero divisor", self.reduced_element(element).summary());
        }
        Ok(field)
    }

    /// A quotient of the polynomials in one variable over a prime field, as a finite field.
    pub fn to_galois_field(&self) -> Result<Self> {
        if !matches!(self.domain(), Domain::Prime(_)) || self.flat().variable_count() != 1 || !self.has_relations() {
            bail!("expected a quotient of a polynomial ring in one variable over ZZ/p, not {}", self.name());
        }
        Ok(Self::of_scalars(Construction::Galois(self.clone()), self.as_field_of_scalars()?))
    }

    /// The extension of this degree, with a name for its generator.
    pub fn galois_field(field: PrimeField, degree: usize, generator: Name) -> Result<Self> {
        let coefficients = galois_relation(field, degree)?;
        let cover = Self::prime_field(field).adjoin(Monoid::new(vec![generator]))?;
        cover.modulo(vec![Polynomial::univariate(cover.flat(), 0, coefficients)])?.to_galois_field()
    }

    /// The ring as one polynomial ring over a ring of its tower, and the relations of every level in that.
    pub fn flattened(&self, coefficients: &Self) -> Result<(Self, Vec<Polynomial>)> {
        let levels = self.tower().take_while(|level| level != coefficients).collect_vec();
        let is_presented = |level: &Self| {
            use Construction::{Field, Galois, Polynomials, Quotient};
            matches!(level.construction(), Polynomials { .. } | Quotient { .. } | Galois(_) | Field(_))
        };
        if !levels.iter().all(is_presented) {
            bail!(
                "{} cannot be presented as a quotient of a polynomial ring over {}",
                self.name(),
                coefficients.name()
            );
        }
        let covers = levels.iter().filter(|level| matches!(level.construction(), Construction::Polynomials { .. }));
        let cover = match covers.collect_vec()[..] {
            [] => coefficients.clone(),
            [only] => only.clone(),
            ref covers => {
                let monoid = covers.iter().filter_map(|cover| cover.monoid().cloned()).reduce(|a, b| a.tensor(&b));
                let monoid = monoid.expect("there are several");
                let is_whole = monoid.names().len() == self.flat().variable_count();
                coefficients.adjoin(if is_whole { monoid.graded(self.flat().grading().clone()) } else { monoid })?
            }
        };
        let mut relations = Vec::new();
        for level in levels.iter().rev() {
            if let Construction::Quotient { ambient, generators } = level.construction() {
                let offset = self.all_names().len() - ambient.all_names().len();
                relations.extend(RingMap::by_positions(&cover, ambient, offset).apply_all(generators)?);
            }
        }
        Ok((cover, relations))
    }

    /// The tensor product over the common ground, with a monoid that `adjust` may change.
    pub fn tensor(&self, other: &Self, adjust: impl FnOnce(Monoid) -> Result<Monoid>) -> Result<Self> {
        for (larger, smaller) in [(self, other), (other, self)] {
            if smaller.ground() == smaller && larger.tower().contains(smaller) {
                return Ok(larger.clone());
            }
        }
        let ground = self.ground().common(other.ground())?;
        if ground.domain().characteristic() != 0 && [self, other].iter().any(|ring| *ring.ground() == Self::rationals())
        {
            return Err(self.mismatch(other));
        }
        let factors = [self.flattened(self.ground())?, other.flattened(other.ground())?];
        let monoid = factors.iter().filter_map(|(cover, _)| cover.monoid().cloned()).reduce(|a, b| a.tensor(&b));
        let Some(monoid) = monoid else { return Ok(ground) };
        let product = ground.adjoin(adjust(monoid)?)?;
        let mut relations = Vec::new();
        for ((cover, generators), offset) in factors.iter().zip([0, factors[0].0.variable_count()]) {
            relations.extend(RingMap::onto_variables(&product, cover, offset)?.apply_all(generators)?);
        }
        product.modulo(relations)
    }
}
