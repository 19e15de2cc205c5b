//! Factors, common divisors and zero divisors of the elements of a quotient ring.

use itertools::Itertools;

use super::setting::has_direct_factoring;
use super::{is_prime, minimal_primes};
use crate::Result;
use crate::algebra::factor::{self, Factor, Factorization};
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::ideal::Ideal;
use crate::algebra::polynomial::{Domain, Monomial, MonomialIdeal, Polynomial, PolynomialRing, Term};
use crate::algebra::quotient::QuotientRing;

/// The complete factorization over any coefficients. Where `factor` has no method, the factors generate the minimal
/// primes over the polynomial.
pub fn factorization(polynomial: &Polynomial) -> Result<Factorization> {
    if has_direct_factoring(polynomial.domain()) || polynomial.is_zero() {
        return factor::factor(polynomial);
    }
    let mut rest = polynomial.clone();
    let mut factors = Vec::new();
    for prime in minimal_primes(&Ideal::new(polynomial.ring(), [polynomial.clone()]))? {
        let base = prime.groebner_basis()?.polynomials()[0].clone();
        let mut multiplicity = 0;
        while let Some(quotient) = rest.exact_quotient(&base) {
            rest = quotient;
            multiplicity += 1;
        }
        factors.push(Factor { base, multiplicity });
    }
    Ok(Factorization { unit: rest.coefficient(&Monomial::one()), factors })
}

/// Whether an element generates a prime ideal.
pub fn is_prime_element(ring: &QuotientRing, element: &Polynomial) -> Result<bool> {
    if ring.has_relations() {
        return is_prime(&ring.relations().with(element));
    }
    if element.is_constant() {
        return is_prime(&Ideal::new(ring.ambient(), [element.clone()]));
    }
    let Factorization { unit, factors } = factorization(element)?;
    Ok(matches!(factors[..], [Factor { multiplicity: 1, .. }]) && ring.domain().invert(&unit).is_some())
}

/// A nonzero zero divisor, if the ring has one. Every element of a minimal prime is a zero divisor.
pub fn zero_divisor(ring: &QuotientRing) -> Result<Option<Polynomial>> {
    if is_prime(ring.relations())? {
        return Ok(None);
    }
    let primes = minimal_primes(ring.relations())?;
    let mut elements = primes.iter().flat_map(Ideal::generators).map(|generator| ring.reduce(generator.clone()));
    Ok(elements.find(|element| !element.is_zero()))
}

/// A quotient ring that is seen to have unique factorization, since it is a polynomial ring or a ring of Laurent
/// polynomials in disguise: over the integers or a field, which its relations may define.
pub struct FactorialRing {
    ring: QuotientRing,
    /// Over the field that the relations define, if they are not all linear.
    extension: Option<Extension>,
}

/// The polynomials in the same variables, over the field that the variables of the relations generate.
struct Extension {
    ring: PolynomialRing,
    inner: PolynomialRing,
    /// The variables of `inner`, among those of the whole ring.
    algebraic: Vec<usize>,
}

/// An element as a unit times powers of prime elements.
pub struct ElementFactorization {
    pub unit: Polynomial,
    pub factors: Vec<Factor>,
}

impl FactorialRing {
    pub fn recognize(ring: &QuotientRing) -> Result<Option<Self>> {
        // A relation that solves for a variable leaves the polynomials in the others.
        let solves_for_variable = |relation: &&Polynomial| {
            let leading = relation.leading_term().filter(|term| term.monomial.total_degree() == 1);
            leading.is_some_and(|term| ring.domain().invert(&term.coefficient).is_some())
        };
        let proper = ring.basis().polynomials().iter().filter(|relation| !solves_for_variable(relation)).collect_vec();
        if proper.is_empty() || ring.is_laurent() {
            return Ok(Some(Self { ring: ring.clone(), extension: None }));
        }
        let extension = Extension::by(ring.ambient(), &proper)?;
        Ok(extension.map(|extension| Self { ring: ring.clone(), extension: Some(extension) }))
    }

    /// An associate of an element, in a ring without relations.
    fn to_polynomial(&self, element: &Polynomial) -> Polynomial {
        match &self.extension {
            Some(extension) => extension.fold(element),
            None if self.ring.is_laurent() => self.ring.without_monomial_factor(element).1,
            None => element.clone(),
        }
    }

    fn to_element(&self, polynomial: &Polynomial) -> Polynomial {
        match &self.extension {
            Some(extension) => extension.unfold(polynomial, self.ring.ambient()),
            None => polynomial.clone(),
        }
    }

    pub fn factor(&self, element: &Polynomial) -> Result<ElementFactorization> {
        let polynomial = self.to_polynomial(element);
        let Factorization { unit, mut factors } = factorization(&polynomial)?;
        for factor in &mut factors {
            factor.base = self.to_element(&factor.base);
        }
        let mut unit = self.to_element(&polynomial.ring().constant(unit));
        if self.ring.is_laurent() {
            unit = self.ring.reduce(unit.times_monomial(&self.ring.without_monomial_factor(element).0));
        }
        Ok(ElementFactorization { unit, factors })
    }

    pub fn gcd(&self, first: &Polynomial, second: &Polynomial) -> Polynomial {
        self.to_element(&factor::gcd(&self.to_polynomial(first), &self.to_polynomial(second)))
    }

    /// The product over the greatest common divisor.
    pub fn lcm(&self, first: &Polynomial, second: &Polynomial) -> Polynomial {
        let (first, second) = (self.to_polynomial(first), self.to_polynomial(second));
        match first.exact_quotient(&factor::gcd(&first, &second)) {
            Some(cofactor) => self.to_element(&(cofactor * second)),
            None => self.ring.ambient().zero(),
        }
    }

    /// For elements in one variable over a field: their monic gcd d, and the r and s with d = r·first + s·second.
    pub fn bezout(&self, first: &Polynomial, second: &Polynomial) -> Result<[Polynomial; 3]> {
        if self.ring.is_laurent() {
            return Err(crate::Error::unsupported("the coefficients of a gcd in a ring with inverses"));
        }
        let parts = factor::bezout(&self.to_polynomial(first), &self.to_polynomial(second))?;
        Ok(parts.map(|part| self.to_element(&part)))
    }
}

impl From<&PolynomialRing> for FactorialRing {
    fn from(ring: &PolynomialRing) -> Self {
        Self { ring: ring.into(), extension: None }
    }
}

impl Extension {
    /// `None` unless a reduced basis generates a maximal ideal in the variables that it involves.
    fn by(ambient: &PolynomialRing, relations: &[&Polynomial]) -> Result<Option<Self>> {
        let algebraic = relations.iter().flat_map(|relation| relation.support()).sorted().dedup().collect_vec();
        let inner = PolynomialRing::ordered(ambient.domain().clone(), ambient.order().restricted_to(&algebraic));
        let renamed = |f: &&Polynomial| f.renamed(&inner, |variable| algebraic.partition_point(|&v| v < variable));
        let relations = relations.iter().map(renamed).collect_vec();
        let is_finite = MonomialIdeal::of_leading_monomials(&inner, &relations).is_artinian();
        let field = QuotientRing::from_basis(GroebnerBasis::forced(&inner, relations));
        if !ambient.domain().is_field() || !is_finite || !is_prime(field.relations())? {
            return Ok(None);
        }
        Ok(Some(Self { ring: ambient.with_domain(field.as_extension()?), inner, algebraic }))
    }

    fn fold(&self, element: &Polynomial) -> Polynomial {
        let position = |variable| self.algebraic.partition_point(|&other| other < variable);
        let fold = |(monomial, coefficient): (_, Polynomial)| {
            let coefficient = self.ring.domain().class_of(&coefficient.renamed(&self.inner, position))?;
            Some(Term { coefficient, monomial })
        };
        let terms = element.collected_in(|variable| !self.algebraic.contains(&variable));
        Polynomial::from_terms(&self.ring, terms.into_iter().filter_map(fold))
    }

    fn unfold(&self, polynomial: &Polynomial, ambient: &PolynomialRing) -> Polynomial {
        let Domain::Extension(field) = self.ring.domain() else { unreachable!("the ring was built over an extension") };
        let unfold = |term: &Term| {
            let coefficient = field.representative(&term.coefficient);
            coefficient.renamed(ambient, |position| self.algebraic[position]).times_monomial(&term.monomial)
        };
        ambient.sum(polynomial.terms().iter().map(unfold))
    }
}
