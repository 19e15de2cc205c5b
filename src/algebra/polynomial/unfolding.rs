//! Polynomials over a field that is built from polynomials, as polynomials in the variables of both.

use super::{Domain, Grading, Polynomial, PolynomialRing, Scalar, Term};

/// The passage between L\[x\] and K\[x, t\], where L is K\[t\]/P or its field of fractions. If K is the integers, the
/// rationals take its place.
#[derive(Clone, Debug)]
pub struct Unfolding {
    folded: PolynomialRing,
    unfolded: PolynomialRing,
    /// K\[t\], and the generators of P in it.
    inner: PolynomialRing,
    relations: Vec<Polynomial>,
}

impl Unfolding {
    /// `None` over the integers, the rationals and a prime field.
    pub fn of(ring: &PolynomialRing) -> Option<Self> {
        let (inner, relations) = match ring.domain() {
            Domain::Extension(extension) => (extension.ring(), extension.relations()),
            Domain::Fractions(fractions) => (fractions.ring(), fractions.relations()),
            _ => return None,
        };
        let count = ring.variable_count() + inner.variable_count();
        let unfolded = PolynomialRing::new(inner.domain().fraction_field(), count);
        Some(Self { folded: ring.clone(), unfolded, inner: inner.clone(), relations: relations.to_vec() })
    }

    /// `None` unless the coefficients are the fractions of a polynomial ring, so that there are no relations.
    pub fn of_rational_functions(ring: &PolynomialRing) -> Option<Self> {
        let Domain::Fractions(fractions) = ring.domain() else { return None };
        Self::of(ring).filter(|_| fractions.relations().is_empty())
    }

    /// With the order of L\[x\] and then that of K\[t\], in place of the graded reverse lexicographic order.
    pub fn in_block_order(self) -> Self {
        let weights = [self.folded.grading().positive_weights(), self.inner.grading().positive_weights()].concat();
        let order = self.folded.order().then(self.inner.order());
        let unfolded = PolynomialRing::graded(self.unfolded.domain().clone(), order, Grading::by_weights(weights));
        Self { unfolded, ..self }
    }

    /// K\[x, t\].
    pub fn ring(&self) -> &PolynomialRing {
        &self.unfolded
    }

    /// The generators of P.
    pub fn relations(&self) -> impl Iterator<Item = Polynomial> {
        self.relations.iter().map(|relation| self.of_inner(relation))
    }

    fn of_inner(&self, polynomial: &Polynomial) -> Polynomial {
        polynomial.renamed(&self.unfolded, |variable| self.folded.variable_count() + variable)
    }

    /// A polynomial as a numerator, over a denominator that involves only the variables of the field.
    pub fn fraction(&self, polynomial: &Polynomial) -> [Polynomial; 2] {
        let denominator = match self.folded.domain() {
            Domain::Fractions(fractions) => fractions.common_denominator(polynomial),
            _ => self.inner.one(),
        };
        let numerator = |coefficient: &Scalar| match (self.folded.domain(), coefficient) {
            (_, Scalar::Fraction(fraction)) => fraction.numerator_over(&denominator),
            (Domain::Extension(extension), _) => extension.representative(coefficient),
            _ => unreachable!("only fractions and extensions unfold"),
        };
        let unfold = |term: &Term| self.of_inner(&numerator(&term.coefficient)).times_monomial(&term.monomial);
        [self.unfolded.sum(polynomial.terms().iter().map(unfold)), self.of_inner(&denominator)]
    }

    /// The numerator of the [fraction](Self::fraction).
    pub fn unfold(&self, polynomial: &Polynomial) -> Polynomial {
        let [numerator, _] = self.fraction(polynomial);
        numerator
    }

    /// The way back, up to a nonzero scalar.
    pub fn fold(&self, polynomial: &Polynomial) -> Polynomial {
        let count = self.folded.variable_count();
        let fold = |(monomial, coefficient): (_, Polynomial)| {
            let inner = coefficient.renamed(&self.inner, |variable| variable - count);
            Some(Term { coefficient: self.folded.domain().class_of(&inner)?, monomial })
        };
        // A normalized polynomial over the rationals has integer coefficients, so it lies over the integers too.
        let terms = polynomial.normalized().collected_in(|variable| variable < count);
        Polynomial::from_terms(&self.folded, terms.into_iter().filter_map(fold))
    }

    pub fn folded_ring(&self) -> &PolynomialRing {
        &self.folded
    }
}

impl Domain {
    /// The scalar that a polynomial in the generators of an extension, or of a field of fractions, stands for.
    pub(crate) fn class_of(&self, polynomial: &Polynomial) -> Option<Scalar> {
        match self {
            Self::Extension(extension) => Some(extension.residue_class(polynomial)),
            Self::Fractions(fractions) => Some(fractions.embed(polynomial).into()),
            _ => None,
        }
    }
}
