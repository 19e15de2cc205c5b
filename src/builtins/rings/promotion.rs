//! Moving elements up and down the tower of a ring, and between rings and the language's numbers.

use itertools::Itertools;
use num_complex::Complex64;

use super::construction::MACHINE_PRECISION;
use super::{Construction, Ring, RingElement};
use crate::algebra::number::{Integer, Rational};
use crate::algebra::polynomial::{Domain, Polynomial, Scalar};
use crate::builtins::numbers;
use crate::language::{Error, Result, Value, bail, call, class};

/// The shortest decimal that gives this machine number, which is the one that was typed.
fn typed_decimal(value: &Value) -> Result<Scalar> {
    if !matches!(value, Value::Real(_)) {
        return Ok(numbers::exact(value)?.0.into());
    }
    let text = format!("{:e}", value.to::<f64>()?);
    let parse = || {
        let (mantissa, exponent) = text.split_once('e')?;
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = Rational::from_integer(format!("{whole}{decimals}").parse().ok()?);
        let exponent = exponent.parse::<isize>().ok()? - decimals.len() as isize;
        let power = Rational::from_integer(Integer::from(10).pow(exponent.unsigned_abs()));
        Some(if exponent < 0 { digits / power } else { digits * power })
    };
    parse().map(Scalar::from).ok_or_else(|| Error::expected("a finite number", value))
}

/// The nearest machine number to a rational scalar.
pub(super) fn rounded(scalar: &Scalar) -> f64 {
    scalar.as_rational().and_then(|rational| Value::from(rational).to().ok()).unwrap_or(f64::NAN)
}

/// The scalar that an element of a field, or an integer, is.
pub(super) fn scalar(constant: &Polynomial) -> Scalar {
    constant.leading_coefficient().cloned().unwrap_or_else(|| constant.domain().zero())
}

impl Ring {
    /// The ring of a number or a ring element.
    pub fn of(value: &Value) -> Option<Self> {
        match value {
            Value::Small(_) | Value::Big(_) => Some(Self::integers()),
            Value::Rational(_) => Some(Self::rationals()),
            Value::Real(_) => Some(Self::reals()),
            _ if value.is_a(&class::RING_ELEMENT) => value.downcast().map(RingElement::ring).cloned(),
            _ if !value.is_a(&class::INEXACT_NUMBER) && !value.is_a(&class::CONSTANT) => None,
            _ => {
                let precision = call("precision", std::slice::from_ref(value)).and_then(|bits| bits.to());
                let is_complex = value.is_a(&class::CC) || value.to::<f64>().is_err();
                Some(Self::inexact(is_complex, precision.unwrap_or(MACHINE_PRECISION)))
            }
        }
    }

    /// [`of`](Self::of), with an error for any other value.
    pub fn containing(value: &Value) -> Result<Self> {
        Self::of(value).ok_or_else(|| Error::expected("a number or a ring element", value))
    }

    /// Whether the elements of the other ring are taken for elements of this one.
    pub fn admits(&self, other: &Self) -> bool {
        match other.construction() {
            _ if self == other => true,
            Construction::Rationals => self.domain().is_field(),
            Construction::Reals(_) => self.tower().any(|level| matches!(level.construction(), Construction::Reals(_))),
            Construction::Complexes(_) => {
                self.tower().any(|level| matches!(level.construction(), Construction::Complexes(_)))
            }
            _ => self.tower().contains(other) || self.inclusion_of(other).is_some(),
        }
    }

    /// The one of two rings that admits the other, or the union of two parts of an infinite ring.
    pub fn common(&self, other: &Self) -> Result<Self> {
        if self.admits(other) {
            return Ok(self.clone());
        }
        if other.admits(self) {
            return Ok(other.clone());
        }
        self.union(other).unwrap_or_else(|| Err(self.mismatch(other)))
    }

    pub(super) fn mismatch(&self, other: &Self) -> Error {
        let (first, second) = (self.name(), other.name());
        let error = Error::new(format!("these belong to different rings: {first} and {second}"));
        let error = if first == second {
            error.note("each ring that is made is a new one, though it looks the same")
        } else {
            error
        };
        let target =
            [self, other].into_iter().max_by_key(|ring| ring.all_names().len()).and_then(|ring| ring.class().name());
        error.note(format!(
            "sub(f, {}) moves f to a ring by the names of the variables",
            target.as_deref().unwrap_or("R")
        ))
    }

    /// The common ring of numbers and ring elements, and each of them in it.
    pub fn unite(values: &[Value]) -> Result<(Self, Vec<Polynomial>)> {
        let widen = |common: Self, value| common.common(&Self::containing(value)?);
        let ring = values.iter().try_fold(Self::integers(), widen)?;
        let polynomials = values.iter().map(|value| ring.polynomial(value)).try_collect()?;
        Ok((ring, polynomials))
    }

    /// A number or a ring element, promoted to this ring.
    pub fn polynomial(&self, value: &Value) -> Result<Polynomial> {
        if let Some(element) = value.downcast::<RingElement>() {
            return self.promote(element.ring(), element.polynomial());
        }
        if let Ok(integer) = value.to::<Integer>() {
            return Ok(self.reduce(self.flat().integer(integer)));
        }
        let source = Self::containing(value)?;
        let part = |name| typed_decimal(&call(name, std::slice::from_ref(value))?);
        let constant = match source.construction() {
            Construction::Complexes(_) => Scalar::Algebraic([part("realPart")?, part("imaginaryPart")?].into()),
            _ => typed_decimal(value)?,
        };
        self.promote(&source, &source.flat().constant(constant))
    }

    /// The value for a polynomial of the flat ring: a plain number in `ZZ`, `QQ`, `RR` and `CC`.
    pub fn element(&self, polynomial: Polynomial) -> Value {
        self.reduced_element(self.reduce(polynomial))
    }

    /// [`element`](Self::element), for a polynomial in normal form.
    pub fn reduced_element(&self, polynomial: Polynomial) -> Value {
        match self.construction() {
            Construction::Integers => scalar(&polynomial).as_integer().into(),
            Construction::Rationals => scalar(&polynomial).as_rational().into(),
            Construction::Reals(MACHINE_PRECISION) => rounded(&scalar(&polynomial)).into(),
            Construction::Complexes(MACHINE_PRECISION) => match scalar(&polynomial).as_coordinates() {
                Some([real, imaginary]) => Complex64::new(rounded(real), rounded(imaginary)).into(),
                _ => Value::Null,
            },
            Construction::Reals(precision) | Construction::Complexes(precision) => {
                let constant = scalar(&polynomial);
                let parts = constant.as_coordinates().unwrap_or(std::slice::from_ref(&constant));
                let round = |part: &Scalar| call("numeric", &[(*precision).into(), part.as_rational().into()]);
                let number =
                    |parts: Vec<Value>| if let [real] = &parts[..] { Ok(real.clone()) } else { call("toCC", &parts) };
                parts.iter().map(round).try_collect().and_then(number).unwrap_or_default()
            }
            _ => RingElement::new(self.clone(), polynomial).into(),
        }
    }

    /// A list of elements, from polynomials in normal form.
    pub fn elements(&self, polynomials: impl IntoIterator<Item = Polynomial>) -> Value {
        Value::list(polynomials.into_iter().map(|polynomial| self.reduced_element(polynomial)))
    }

    /// An element of a ring that this one [admits](Self::admits).
    pub fn promote(&self, source: &Self, polynomial: &Polynomial) -> Result<Polynomial> {
        if self == source {
            return Ok(polynomial.clone());
        }
        if let Some(positions) = self.inclusion_of(source) {
            return Ok(polynomial.renamed(self.flat(), |variable| positions[variable]));
        }
        if !self.admits(source) {
            return Err(source.mismatch(self));
        }
        if source.ground() == source && source.all_names().is_empty() {
            let Some(promoted) = polynomial.promoted(self.flat()) else {
                bail!(
                    "{} has no value in {}: its denominator is zero there",
                    source.formula(polynomial).text()?,
                    self.name()
                );
            };
            return Ok(self.reduce(promoted));
        }
        let levels = self.tower().take_while(|level| level != source).collect_vec();
        Ok(levels.iter().rev().fold(polynomial.clone(), |polynomial, level| level.embed(&polynomial)))
    }

    /// An element of the [base](Self::base).
    pub(super) fn embed(&self, polynomial: &Polynomial) -> Polynomial {
        let flat = self.flat();
        match (self.construction(), self.domain()) {
            (Construction::Polynomials { monoid, .. }, _) => {
                polynomial.renamed(flat, |variable| monoid.names().len() + variable)
            }
            (Construction::Quotient { .. }, _) => self.reduce(polynomial.clone()),
            (_, Domain::Fractions(fractions)) => flat.constant(fractions.embed(polynomial).into()),
            (_, Domain::Extension(extension)) => flat.constant(extension.residue_class(polynomial)),
            _ => polynomial.promoted(flat).expect("a base promotes"),
        }
    }

    /// An element of a ring built on this one, if it comes from here.
    pub fn lift(&self, source: &Self, polynomial: &Polynomial) -> Option<Polynomial> {
        if self == source {
            return Some(polynomial.clone());
        }
        let base = source.base()?;
        self.lift(&base, &source.descend(&base, polynomial)?)
    }

    /// An element as one of the base, if it comes from there.
    fn descend(&self, base: &Self, polynomial: &Polynomial) -> Option<Polynomial> {
        let flat = base.flat();
        match (self.construction(), self.domain()) {
            (Construction::Polynomials { .. }, _) => {
                let count = self.flat().variable_count() - flat.variable_count();
                let is_constant =
                    polynomial.monomials().all(|monomial| monomial.support().all(|variable| variable >= count));
                is_constant.then(|| polynomial.renamed(flat, |variable| variable - count))
            }
            (Construction::Quotient { .. }, _) => Some(polynomial.clone()),
            (Construction::Complexes(_), domain) => Some(flat.constant(domain.descend(&scalar(polynomial))?)),
            (_, Domain::Fractions(_)) => {
                let constant = scalar(polynomial);
                let fraction = constant.as_fraction()?;
                fraction.denominator().is_one().then(|| fraction.numerator().clone())
            }
            (_, Domain::Extension(extension)) => Some(extension.representative(&scalar(polynomial))),
            (_, Domain::Prime(field)) => Some(flat.integer(field.symmetric(scalar(polynomial).as_residue()?))),
            _ => polynomial.map_coefficients(flat, |value| flat.domain().rational(value.as_rational()?)),
        }
    }

    /// In a field of fractions: the numerator and the denominator, with no fraction among their coefficients.
    pub fn fraction_parts(&self, element: &Polynomial) -> Option<[Polynomial; 2]> {
        let Construction::Fractions(_) = self.construction() else { return None };
        Some(scalar(element).as_fraction()?.integral_parts())
    }
}
