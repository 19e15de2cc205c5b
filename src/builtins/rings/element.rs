//! An element of a ring, and its terms over the ring's own coefficient ring.

use std::cmp::Ordering;

use itertools::Itertools;

use super::{Construction, Ring};
use crate::algebra::number;
use crate::algebra::polynomial::{Domain, Monomial, Polynomial, Scalar, Term};
use crate::language::{Class, HasClass, Name, Net, Object, Precedence, Result, Tracer, Type, Value, class};

/// An element of any ring but `ZZ`, `QQ`, `RR` and `CC`, in normal form.
#[derive(Clone)]
pub struct RingElement {
    ring: Ring,
    polynomial: Polynomial,
    /// The generator that it was made as. The relations of a quotient ring can hide that.
    generator: Option<usize>,
}

impl RingElement {
    pub(super) fn new(ring: Ring, polynomial: Polynomial) -> Self {
        Self { ring, polynomial, generator: None }
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// Its position among [all generators](Ring::all_names) of its ring, if it is one.
    pub fn position(&self) -> Option<usize> {
        let mut of_the_ground = self.ring.named_flat_count()..self.ring.all_names().len();
        let flat = || self.polynomial.as_variable().filter(|&variable| variable < self.ring.named_flat_count());
        self.generator
            .or_else(flat)
            .or_else(|| of_the_ground.find(|&position| self.ring.generator(position) == self.polynomial))
    }

    pub fn name(&self) -> Option<Name> {
        self.position().map(|position| self.ring.all_names()[position].clone())
    }

    /// Another element of the same ring, from a polynomial in normal form.
    pub(super) fn sibling(&self, polynomial: Polynomial) -> Self {
        Self::new(self.ring.clone(), polynomial)
    }
}

impl HasClass for RingElement {
    const CLASS: &'static Class = &class::RING_ELEMENT;
}

impl Object for RingElement {
    fn class(&self) -> Type {
        self.ring.class().clone()
    }

    fn text(&self) -> Result<String> {
        self.ring.formula(&self.polynomial).text()
    }

    fn net(&self) -> Result<Net> {
        self.ring.formula(&self.polynomial).net()
    }

    fn tex(&self) -> Result<Option<String>> {
        self.ring.formula(&self.polynomial).tex().map(Some)
    }

    fn precedence(&self) -> Precedence {
        if self.polynomial.term_count() > 1 {
            Precedence::Sum
        } else {
            self.ring.formula(&self.polynomial).precedence()
        }
    }

    fn same_as(&self, other: &Value) -> bool {
        other
            .downcast::<Self>()
            .is_some_and(|other| self.ring.are_same([&self.polynomial], &other.ring, [&other.polynomial]))
    }

    fn hash_code(&self) -> u64 {
        self.ring.hash_of([&self.polynomial])
    }

    fn sum(&self, terms: &[Value]) -> Option<Value> {
        self.ring.sum_at_once(terms)
    }

    fn product(&self, factors: &[Value]) -> Option<Value> {
        self.ring.product_at_once(factors)
    }

    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(&self.ring);
    }
}

/// A monomial in a ring's own variables, and its coefficient in the flat ring of the coefficient ring.
pub struct OuterTerm {
    pub monomial: Monomial,
    pub coefficient: Polynomial,
}

impl Ring {
    /// The generator with this position among [all names](Self::all_names), as a value that knows its name.
    pub fn generator_value(&self, position: usize) -> Value {
        RingElement { ring: self.clone(), polynomial: self.generator(position), generator: Some(position) }.into()
    }

    /// The flat variable that a value is.
    pub fn variable_of(&self, value: &Value) -> Result<usize> {
        let made_as =
            value.downcast::<RingElement>().filter(|element| element.ring == *self).and_then(RingElement::position);
        let variable = if made_as.is_some() { made_as } else { self.polynomial(value)?.as_variable() };
        let variable = variable.filter(|&variable| variable < self.named_flat_count());
        variable.ok_or_else(|| crate::language::Error::expected(&format!("a variable of {}", self.name()), value))
    }

    /// The terms over the coefficient ring, largest first. An element of a field is its own coefficient.
    pub fn terms(&self, polynomial: &Polynomial) -> Vec<OuterTerm> {
        let inner = match self.cover().construction() {
            Construction::Polynomials { coefficients, .. } => coefficients.flat(),
            _ => self.flat(),
        };
        if inner.variable_count() > 0 {
            let count = self.variable_count();
            let term = |(monomial, coefficient): (Monomial, Polynomial)| OuterTerm {
                monomial,
                coefficient: coefficient.renamed(inner, |variable| variable - count),
            };
            return polynomial.collected_in(|variable| variable < count).into_iter().map(term).collect();
        }
        let term = |term: &Term| OuterTerm {
            monomial: term.monomial.clone(),
            coefficient: inner.constant(term.coefficient.clone()),
        };
        let mut terms = polynomial.terms().iter().map(term).collect_vec();
        if let Some(monoid) = self.monoid().filter(|monoid| monoid.has_inverses()) {
            let order = monoid.laurent_order();
            terms.sort_by(|a, b| order(&self.exponents(&b.monomial), &self.exponents(&a.monomial)));
        }
        terms
    }

    /// The first of the [terms](Self::terms), without the cost of the others where that is possible.
    pub fn leading_term(&self, polynomial: &Polynomial) -> Option<OuterTerm> {
        let is_flat = self.variable_count() == self.flat().variable_count();
        let leading = is_flat.then(|| Polynomial::from_terms(self.flat(), polynomial.leading_term().cloned()));
        self.terms(leading.as_ref().unwrap_or(polynomial)).into_iter().next()
    }

    /// A term as a polynomial of the flat ring.
    pub fn term(&self, term: &OuterTerm) -> Polynomial {
        let count = self.variable_count();
        term.coefficient.renamed(self.flat(), |variable| count + variable).times_monomial(&term.monomial)
    }

    /// The own variables that occur in a monomial, in order, with their exponents. An inverse has a negative one.
    pub(super) fn powers(&self, monomial: &Monomial) -> impl Iterator<Item = (usize, i64)> {
        let count = self.variable_count();
        let signed = monomial.powers().iter().map(|power| match power.variable().checked_sub(count) {
            Some(inverted) => (inverted, -i64::from(power.exponent())),
            None => (power.variable(), power.exponent().into()),
        });
        signed.sorted_unstable()
    }

    /// The exponent vector of a monomial in the ring's own variables.
    pub fn exponents(&self, monomial: &Monomial) -> Vec<i64> {
        let mut exponents = vec![0; self.variable_count()];
        self.powers(monomial).for_each(|(variable, exponent)| exponents[variable] = exponent);
        exponents
    }

    /// The monomial with these exponents of the first flat variables. Only a ring with inverses has negative ones.
    pub fn monomial(&self, exponents: &[i64]) -> Result<Monomial> {
        let count = self.named_flat_count();
        if exponents.len() > count || !self.has_inverses() && exponents.iter().any(|&exponent| exponent < 0) {
            crate::language::bail!("expected at most {count} exponents, none of them negative");
        }
        let power = |(variable, &exponent): (usize, &i64)| {
            let variable = if exponent < 0 { count + variable } else { variable };
            (variable, u32::try_from(exponent.unsigned_abs()).unwrap_or(u32::MAX))
        };
        Ok(Monomial::from_powers(exponents.iter().enumerate().map(power)))
    }
}

/// The operator `?`: by the first term that differs, its monomial and then its coefficient.
pub fn compare_polynomials(a: &Polynomial, b: &Polynomial) -> Ordering {
    let compare = |(s, t): (&Term, &Term)| {
        a.ring()
            .order()
            .compare(&s.monomial, &t.monomial)
            .then_with(|| compare_scalars(a.domain(), &s.coefficient, &t.coefficient))
    };
    let first_difference = a.terms().iter().zip(b.terms()).map(compare).find(|order| order.is_ne());
    first_difference.unwrap_or_else(|| a.term_count().cmp(&b.term_count()))
}

fn compare_scalars(domain: &Domain, a: &Scalar, b: &Scalar) -> Ordering {
    match (domain, a, b) {
        (Domain::Prime(field), Scalar::Residue(a), Scalar::Residue(b)) => field.symmetric(*a).cmp(&field.symmetric(*b)),
        (Domain::Extension(extension), ..) => {
            compare_polynomials(&extension.representative(a), &extension.representative(b))
        }
        (_, Scalar::Fraction(a), Scalar::Fraction(b)) => compare_polynomials(a.numerator(), b.numerator())
            .then_with(|| compare_polynomials(a.denominator(), b.denominator())),
        (_, Scalar::Rational(a), Scalar::Rational(b)) => number::compare(a, b),
        _ => Ordering::Equal,
    }
}
