//! A polynomial, and what can be read off it.

use std::collections::BTreeSet;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, LazyLock};

use indexmap::IndexMap;
use itertools::Itertools;
use num_traits::Signed;

use super::sorting::sort_terms;
use super::{Domain, Monomial, PolynomialRing, Scalar};
use crate::algebra::number::{Integer, Rational, common_denominator, content};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub coefficient: Scalar,
    pub monomial: Monomial,
}

/// Nonzero terms in decreasing order, at least one.
enum Terms {
    Listed(Vec<Term>),
    Deferred(Box<Deferred>),
}

/// Terms that stay in their maker's compact form until one past the first is read. A Gröbner basis can have millions,
/// and most questions about it concern only its leading terms.
struct Deferred {
    leading: Term,
    count: usize,
    all: LazyLock<Vec<Term>, Box<dyn FnOnce() -> Vec<Term> + Send>>,
}

/// An element of a [`PolynomialRing`]. A clone is cheap. The operators need both sides in one ring.
#[derive(Clone)]
pub struct Polynomial {
    ring: PolynomialRing,
    /// `None` is zero, which sparse matrices are full of.
    terms: Option<Arc<Terms>>,
}

impl Polynomial {
    /// The sum of terms, which may come in any order, repeat a monomial, or be zero.
    pub fn from_terms(ring: &PolynomialRing, terms: impl IntoIterator<Item = Term>) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        sort_terms(ring.order(), &mut terms);
        terms.dedup_by(|next, kept| {
            let repeated = next.monomial == kept.monomial;
            if repeated {
                kept.coefficient = ring.domain().add(&kept.coefficient, &next.coefficient);
            }
            repeated
        });
        terms.retain(|term| !term.coefficient.is_zero());
        Self::from_sorted_terms(ring, terms)
    }

    /// From nonzero terms in strictly decreasing order.
    pub(crate) fn from_sorted_terms(ring: &PolynomialRing, terms: Vec<Term>) -> Self {
        debug_assert!(terms.iter().take(8).is_sorted_by(|a, b| ring.order().compare(&a.monomial, &b.monomial).is_gt()));
        Self { ring: ring.clone(), terms: (!terms.is_empty()).then(|| Arc::new(Terms::Listed(terms))) }
    }

    /// From a function that gives each of `count` terms, nonzero and in decreasing order, when it is first needed.
    pub(crate) fn deferred(ring: &PolynomialRing, count: usize, term: impl Fn(usize) -> Term + Send + 'static) -> Self {
        let leading = term(0);
        let all = move || (0..count).map(term).collect();
        let deferred = Deferred { leading, count, all: LazyLock::new(Box::new(all)) };
        Self { ring: ring.clone(), terms: Some(Arc::new(Terms::Deferred(Box::new(deferred)))) }
    }

    /// The polynomial in one variable with these coefficients, from the constant up.
    pub fn univariate(ring: &PolynomialRing, variable: usize, coefficients: impl IntoIterator<Item = Scalar>) -> Self {
        let term = |(coefficient, exponent)| Term { coefficient, monomial: Monomial::power_of(variable, exponent) };
        Self::from_terms(ring, coefficients.into_iter().zip(0..).map(term))
    }

    #[inline]
    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    #[inline]
    pub fn domain(&self) -> &Domain {
        self.ring.domain()
    }

    /// The terms, largest first.
    #[inline]
    pub fn terms(&self) -> &[Term] {
        match self.terms.as_deref() {
            None => &[],
            Some(Terms::Listed(terms)) => terms,
            Some(Terms::Deferred(deferred)) => &deferred.all,
        }
    }

    /// The terms, without a copy if no clone shares them.
    pub fn into_terms(mut self) -> Vec<Term> {
        self.unshared_terms().map(std::mem::take).unwrap_or_else(|| self.terms().to_vec())
    }

    /// The terms to edit in place, if there are any and no clone shares them. The edit must leave at least one.
    pub(super) fn unshared_terms(&mut self) -> Option<&mut Vec<Term>> {
        if let Terms::Listed(terms) = Arc::get_mut(self.terms.as_mut()?)? { Some(terms) } else { None }
    }

    pub fn term_count(&self) -> usize {
        if let Some(Terms::Deferred(deferred)) = self.terms.as_deref() { deferred.count } else { self.terms().len() }
    }

    pub fn monomials(&self) -> impl ExactSizeIterator<Item = &Monomial> + DoubleEndedIterator + Clone {
        self.terms().iter().map(|term| &term.monomial)
    }

    pub fn coefficients(&self) -> impl ExactSizeIterator<Item = &Scalar> + DoubleEndedIterator + Clone {
        self.terms().iter().map(|term| &term.coefficient)
    }

    pub fn leading_term(&self) -> Option<&Term> {
        match self.terms.as_deref()? {
            Terms::Listed(terms) => terms.first(),
            Terms::Deferred(deferred) => Some(&deferred.leading),
        }
    }

    pub fn leading_monomial(&self) -> Option<&Monomial> {
        self.leading_term().map(|term| &term.monomial)
    }

    pub fn leading_coefficient(&self) -> Option<&Scalar> {
        self.leading_term().map(|term| &term.coefficient)
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.terms.is_none()
    }

    pub fn is_one(&self) -> bool {
        self.leading_term().is_some_and(|term| term.monomial.is_one() && term.coefficient.is_one())
    }

    /// True for zero too.
    pub fn is_constant(&self) -> bool {
        self.leading_monomial().is_none_or(Monomial::is_one)
    }

    pub fn as_constant(&self) -> Option<Scalar> {
        self.is_constant().then(|| self.coefficient(&Monomial::one()))
    }

    /// The variable that this polynomial is, if it is one.
    pub fn as_variable(&self) -> Option<usize> {
        let term = self.leading_term().filter(|_| self.term_count() == 1)?;
        term.monomial.support().next().filter(|_| term.coefficient.is_one() && term.monomial.total_degree() == 1)
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Scalar {
        let found = self.terms().binary_search_by(|term| self.ring.order().compare(monomial, &term.monomial));
        found.map_or_else(|_| self.domain().zero(), |at| self.terms()[at].coefficient.clone())
    }

    /// The variables that occur, in increasing order.
    pub fn support(&self) -> Vec<usize> {
        let mut variables = BTreeSet::new();
        self.monomials().for_each(|monomial| variables.extend(monomial.support()));
        variables.into_iter().collect()
    }

    pub fn involves(&self, variable: usize) -> bool {
        self.monomials().any(|monomial| monomial.exponent(variable) > 0)
    }

    /// Zero for the zero polynomial, as with the other degrees.
    pub fn total_degree(&self) -> u64 {
        self.monomials().map(Monomial::total_degree).max().unwrap_or(0)
    }

    pub fn degree_in(&self, variable: usize) -> u32 {
        self.monomials().map(|monomial| monomial.exponent(variable)).max().unwrap_or(0)
    }

    pub fn weighted_degree(&self, weights: &[i64]) -> i64 {
        if self.term_count() > weights.len() && self.ring.order().leading_degree() == Some(weights) {
            return self.leading_monomial().map_or(0, |leading| leading.weighted_degree(weights));
        }
        self.monomials().map(|monomial| monomial.weighted_degree(weights)).max().unwrap_or(0)
    }

    /// In the ring's grading: the largest value of each component among the terms.
    pub fn degree(&self) -> Vec<i64> {
        self.ring.grading().matrix().rows().map(|weights| self.weighted_degree(weights)).collect()
    }

    /// In the ring's grading.
    pub fn is_homogeneous(&self) -> bool {
        self.ring.grading().matrix().rows().all(|weights| self.is_homogeneous_for(weights))
    }

    pub fn is_homogeneous_for(&self, weights: &[i64]) -> bool {
        self.monomials().map(|monomial| monomial.weighted_degree(weights)).all_equal()
    }

    /// The sum of the chosen terms.
    pub fn part(&self, chosen: impl Fn(&Term) -> bool) -> Self {
        Self::from_sorted_terms(&self.ring, self.terms().iter().filter(|term| chosen(term)).cloned().collect())
    }

    /// The coefficients of the powers of one variable, from the constant up to the degree.
    pub fn coefficients_in(&self, variable: usize) -> Vec<Self> {
        let mut coefficients = vec![self.ring.zero(); self.degree_in(variable) as usize + 1];
        for (power, coefficient) in self.collected_in(|other| other == variable) {
            coefficients[power.exponent(variable) as usize] = coefficient;
        }
        coefficients
    }

    /// As a polynomial in the chosen variables: its monomials, largest first, each with its coefficient in the others.
    pub fn collected_in(&self, chosen: impl Fn(usize) -> bool) -> Vec<(Monomial, Self)> {
        let mut groups = IndexMap::<Monomial, Vec<Term>, rustc_hash::FxBuildHasher>::default();
        for Term { coefficient, monomial } in self.terms() {
            let rest = Term {
                coefficient: coefficient.clone(),
                monomial: monomial.restricted_to(|variable| !chosen(variable)),
            };
            groups.entry(monomial.restricted_to(&chosen)).or_default().push(rest);
        }
        groups.sort_unstable_by(|a, _, b, _| self.ring.order().compare(b, a));
        groups.into_iter().map(|(monomial, terms)| (monomial, Self::from_sorted_terms(&self.ring, terms))).collect()
    }

    /// The largest monomial that divides every term.
    pub fn monomial_content(&self) -> Monomial {
        self.monomials().cloned().reduce(|common, monomial| common.gcd(&monomial)).unwrap_or_default()
    }

    /// The unit that [`Self::normalized`] divides by.
    pub fn normalizing_unit(&self) -> Scalar {
        let rationals = || self.coefficients().filter_map(Scalar::as_rational);
        match (self.leading_coefficient(), self.domain()) {
            (None, domain) => domain.one(),
            (Some(Scalar::Rational(leading)), Domain::Integers) => Signed::signum(leading.numer()).into(),
            (Some(Scalar::Rational(leading)), _) => {
                let numerator: Integer = content(rationals().map(Rational::numer)) * Signed::signum(leading.numer());
                Rational::new_raw(numerator, common_denominator(rationals())).into()
            }
            (Some(leading), _) => leading.clone(),
        }
    }

    /// The standard one among the multiples by a unit. Over the rationals it has coprime integer coefficients, the
    /// first positive; over the integers the first is positive; over any other field it is monic.
    pub fn normalized(&self) -> Self {
        self.domain().invert(&self.normalizing_unit()).map_or_else(|| self.clone(), |inverse| self.scale(&inverse))
    }

    /// Divided by its leading coefficient, if that is a unit.
    pub fn monic(&self) -> Self {
        let inverse = self.leading_coefficient().and_then(|leading| self.domain().invert(leading));
        inverse.map_or_else(|| self.clone(), |inverse| self.scale(&inverse))
    }
}

/// Compares the terms. Polynomials of different rings should not be compared.
impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.term_count() == other.term_count()
            && self.leading_term() == other.leading_term()
            && self.terms() == other.terms()
    }
}

impl Eq for Polynomial {}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.terms().hash(state);
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let term = |term: &Term| {
            let coefficient = match &term.coefficient {
                Scalar::Rational(value) => value.to_string(),
                Scalar::Residue(value) => value.to_string(),
                other => format!("({other:?})"),
            };
            let powers =
                term.monomial.powers().iter().map(|power| format!("*x{}^{}", power.variable(), power.exponent()));
            format!("{coefficient}{}", powers.format(""))
        };
        if self.is_zero() {
            write!(formatter, "0")
        } else {
            write!(formatter, "{}", self.terms().iter().map(term).format(" + "))
        }
    }
}
