//! Ideal quotients and saturation.

use itertools::Itertools;

use super::Ideal;
use super::elimination::guiding_series;
use crate::Result;
use crate::algebra::factor::factor;
use crate::algebra::groebner::{GroebnerBasis, Options};
use crate::algebra::polynomial::{Domain, Monomial, Polynomial, PolynomialRing};

/// Past this power, a saturation is cheaper than the normal forms that might show it to be needless.
const LARGEST_TRIED_POWER: u64 = 16;

impl Ideal {
    /// I : J. Each generator of J cuts down what the earlier ones left, unless it multiplies all of that into I.
    pub fn quotient(&self, other: &Self) -> Result<Self> {
        let mut generators = other.simplest_first();
        let Some(first) = generators.next() else { return Ok(Self::whole_ring(self.ring())) };
        let mut quotient = self.quotient_by(first)?;
        for generator in generators {
            if !self.absorbs(&quotient, generator, 1)? {
                quotient = quotient.multiplied_into(generator, self)?;
            }
        }
        Ok(quotient)
    }

    /// I : J^∞, as the intersection of the saturations by the generators of J.
    pub fn saturate(&self, other: &Self) -> Result<Self> {
        let mut generators = other.simplest_first();
        let Some(first) = generators.next() else { return Ok(Self::whole_ring(self.ring())) };
        let mut saturation = self.saturate_by(first)?;
        for generator in generators {
            // What a saturation adds seldom lasts longer than the degrees of a basis reach.
            let basis = self.groebner_basis()?.polynomials().iter().filter_map(Polynomial::leading_monomial);
            let reach = basis.map(Monomial::total_degree).max().unwrap_or(0);
            let exponent = (reach / generator.total_degree().max(1)).clamp(1, LARGEST_TRIED_POWER);
            if self.absorbs(&saturation, generator, exponent)? {
                continue;
            }
            let next = self.saturate_by(generator)?;
            if !next.contains_ideal(&saturation)? {
                saturation = saturation.intersect(&next)?;
            }
        }
        Ok(saturation)
    }

    fn simplest_first(&self) -> impl Iterator<Item = &Polynomial> {
        self.nonzero_generators().sorted_by_key(|f| (f.term_count(), f.total_degree()))
    }

    /// Whether this ideal contains the other times a power of an element.
    fn absorbs(&self, other: &Self, element: &Polynomial, exponent: u64) -> Result<bool> {
        let basis = self.groebner_basis()?;
        let is_absorbed = |generator: &Polynomial| {
            let multiple = |rest: &Polynomial| Some(basis.normal_form(&(rest * element)));
            let remainders = std::iter::successors(Some(basis.normal_form(generator)), multiple);
            remainders.take(exponent as usize + 1).any(|remainder| remainder.is_zero())
        };
        Ok(other.generators().iter().all(is_absorbed))
    }

    /// I : f.
    pub fn quotient_by(&self, divisor: &Polynomial) -> Result<Self> {
        self.derived(self.ring(), [self.ring().one()]).multiplied_into(divisor, self)
    }

    /// I : f^∞. The generators of the result are its reduced basis.
    pub fn saturate_by(&self, divisor: &Polynomial) -> Result<Self> {
        let ring = self.ring();
        if divisor.is_zero() {
            return Ok(Self::whole_ring(ring));
        }
        if divisor.is_constant() && divisor.monic().is_one() {
            return self.by_its_basis();
        }
        if !ring.domain().is_field() {
            return self.saturate_by_quotients(divisor);
        }
        let weights = ring.grading().positive_weights();
        if !self.is_homogeneous_for(&weights) || !divisor.is_homogeneous_for(&weights) {
            let eliminated = self.with_inverse_of(divisor).eliminate(&[ring.variable_count()])?;
            return self.generated_by_basis(eliminated.groebner_basis()?, ring).by_its_basis();
        }
        let mut saturation = self.clone();
        for form in coprime_factors(divisor)? {
            if !saturation.is_plainly_saturated_by(&form) {
                saturation = saturation.saturate_by_form(&form)?;
            }
        }
        saturation.by_its_basis()
    }

    fn saturate_by_quotients(&self, divisor: &Polynomial) -> Result<Self> {
        let mut saturation = self.by_its_basis()?;
        loop {
            let quotient = saturation.quotient_by(divisor)?;
            if saturation.contains_ideal(&quotient)? {
                return Ok(saturation);
            }
            saturation = quotient.by_its_basis()?;
        }
    }

    /// An element is no zero divisor if its leading monomial is none modulo the initial ideal.
    fn is_plainly_saturated_by(&self, element: &Polynomial) -> bool {
        let (Some(basis), Some(leading)) = (self.known_basis(), element.leading_monomial()) else { return false };
        basis.polynomials().iter().filter_map(Polynomial::leading_monomial).all(|other| other.is_coprime_to(leading))
    }

    /// For a homogeneous ideal and form. With the form as a new last variable in reverse lexicographic order, dividing
    /// each element of the basis by its power of that variable saturates (Bayer and Stillman).
    fn saturate_by_form(&self, form: &Polynomial) -> Result<Self> {
        let (ring, last) = (self.ring(), self.ring().variable_count());
        let weights = ring.grading().positive_weights();
        let degree = form.weighted_degree(&weights);
        let extended = PolynomialRing::weighted(ring.domain().clone(), [weights, vec![degree]].concat());
        let form = form.in_ring(&extended);
        let graph = self.in_ring(&extended).with(&(&form - extended.variable(last)));
        let series = self.known_series().map(|series| series.with_defined_variable(degree));
        let basis = GroebnerBasis::with_options(&extended, graph.generators(), &Options { series, ..self.options() })?;

        let power =
            |f: &Polynomial| Monomial::power_of(last, f.leading_monomial().map_or(0, |leading| leading.exponent(last)));
        if basis.polynomials().iter().all(|f| power(f).is_one()) {
            return Ok(self.clone());
        }
        let divided = |f: &Polynomial| {
            let divisor = power(f);
            f.map_monomials(&extended, |monomial| monomial.colon(&divisor))
        };
        let saturated = GroebnerBasis::forced(&extended, basis.polynomials().iter().map(divided).collect());
        // Only the elements with minimal leading monomials have to take the form back.
        let initial = saturated.initial_ideal();
        let owner = |monomial| saturated.polynomials().iter().find(|f| f.leading_monomial() == Some(monomial));
        let restored =
            initial.generators().iter().filter_map(owner).map(|f| f.substitute_variable(last, &form).in_ring(ring));
        let series = guiding_series(&saturated).map(|series| series.without_defined_variable(degree));
        let basis = GroebnerBasis::with_options(ring, &restored.collect_vec(), &Options { series, ..self.options() })?;
        Ok(self.derived(ring, basis.polynomials().to_vec()).with_basis(basis))
    }

    /// The ideal with 1 - t·f, for a new last variable t (Rabinowitsch).
    fn with_inverse_of(&self, element: &Polynomial) -> Self {
        let extended = self.ring().with_more_variables(1);
        let inverse = extended.variable(self.ring().variable_count());
        self.in_ring(&extended).with(&(element.in_ring(&extended) * inverse - extended.one()))
    }

    /// Whether a power of the element lies in the ideal.
    pub fn radical_contains(&self, element: &Polynomial) -> Result<bool> {
        if element.is_zero() || self.known_basis().is_some_and(|basis| basis.contains(element)) {
            return Ok(true);
        }
        self.with_inverse_of(element).is_whole_ring()
    }
}

/// Forms of low degree that together vanish where this one does: the longer factors first, then the variables.
fn coprime_factors(form: &Polynomial) -> Result<Vec<Polynomial>> {
    let ring = form.ring();
    let content = form.monomial_content();
    let rest = form.map_monomials(ring, |monomial| monomial.colon(&content));
    let mut factors = match ring.domain() {
        _ if rest.is_constant() => Vec::new(),
        Domain::Rationals | Domain::Prime(_) => factor(&rest)?.factors.into_iter().map(|factor| factor.base).collect(),
        _ => vec![rest],
    };
    factors.extend(content.support().map(|variable| ring.variable(variable)));
    Ok(factors)
}
