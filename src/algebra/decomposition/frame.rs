//! An ideal over the field of rational functions in some of its variables (Gianni, Trager and Zacharias).
//!
//! That field is never built: a basis for a block order is a basis over it.

use itertools::Itertools;

use super::setting::by_basis;
use crate::algebra::factor::{compare, factor};
use crate::algebra::ideal::Ideal;
use crate::algebra::polynomial::{Monomial, MonomialIdeal, MonomialOrder, Polynomial, PolynomialRing};
use crate::{Error, Result};

const MAXIMUM_DEGREE: usize = 1 << 20;

/// What a Gröbner basis over K(free variables) shows of an ideal.
#[derive(Clone)]
pub(super) struct Frame {
    pub free: Vec<usize>,
    pub dependent: Vec<usize>,
    /// In the dependent variables, numbered from 0.
    initial: MonomialIdeal,
    /// The irreducible factors of the leading coefficients, simplest first. Where none vanishes, the quotient is a free
    /// module over the free variables.
    pub denominators: Vec<Polynomial>,
    /// The elements of the ideal that make up the basis.
    pub basis: Vec<Polynomial>,
}

impl Frame {
    /// Over a largest set of variables that are independent modulo a proper ideal.
    pub fn largest(ideal: &Ideal) -> Result<Self> {
        let free = independent_variables(ideal)?;
        let better = if is_free_module(ideal, &free)? { None } else { leaving_linear_equations(ideal, free.len())? };
        Self::over(ideal, better.unwrap_or(free))
    }

    pub fn over(ideal: &Ideal, free: Vec<usize>) -> Result<Self> {
        let ring = ideal.ring();
        let dependent = (0..ring.variable_count()).filter(|variable| !free.contains(variable)).collect_vec();
        let (count, sequence) = (dependent.len(), [&dependent[..], &free].concat());
        let positions = (0..sequence.len()).sorted_by_key(|&position| sequence[position]).collect_vec();

        let basis = ideal.groebner_basis()?.polynomials();
        if is_free_module(ideal, &free)? {
            let leading = basis.iter().filter_map(Polynomial::leading_monomial);
            let initial =
                MonomialIdeal::new(count, leading.map(|monomial| monomial.renamed(|variable| positions[variable])));
            return Ok(Self { free, dependent, initial, denominators: Vec::new(), basis: basis.to_vec() });
        }

        let weights = ring.grading().positive_weights();
        let weights_of = |variables: &[usize]| variables.iter().map(|&variable| weights[variable]).collect_vec();
        let block = |variables| MonomialOrder::weighted_reverse_lex(weights_of(variables));
        let blocks = PolynomialRing::weighted(ring.domain().clone(), weights_of(&sequence))
            .with_order(block(&dependent).then(&block(&free)));
        let moved = ideal.derived(&blocks, basis.iter().map(|f| f.renamed(&blocks, |variable| positions[variable])));
        let elements = moved.groebner_basis()?.polynomials();
        let head = |f: &Polynomial| Some(f.leading_monomial()?.restricted_to(|position| position < count));
        let initial = MonomialIdeal::new(count, elements.iter().filter_map(head));

        let (mut denominators, mut basis) = (Vec::new(), Vec::new());
        for monomial in initial.generators() {
            let with_coefficient = |f| (leading_coefficient(f, monomial, count), f);
            let candidates = elements.iter().filter(|f| head(f).as_ref() == Some(monomial)).map(with_coefficient);
            let simplest =
                candidates.min_by_key(|(coefficient, _)| (coefficient.term_count(), coefficient.total_degree()));
            let Some((coefficient, element)) = simplest else { continue };
            let back = |f: &Polynomial| f.renamed(ring, |position| sequence[position]);
            denominators.extend(factor(&back(&coefficient))?.factors.into_iter().map(|factor| factor.base));
            basis.push(back(element));
        }
        denominators.sort_by(|f, g| f.term_count().cmp(&g.term_count()).then_with(|| compare(f, g)));
        denominators.dedup();
        Ok(Self { free, dependent, initial, denominators, basis })
    }

    /// A basis of the quotient over the rational functions, where that is finite.
    pub fn standard_monomials(&self) -> Result<Vec<Monomial>> {
        let too_many = || Error::limit(format!("the degree of a component can be at most {MAXIMUM_DEGREE}"));
        let monomials = self.initial.standard_monomials(MAXIMUM_DEGREE).ok_or_else(too_many)?;
        Ok(monomials.iter().map(|monomial| monomial.renamed(|position| self.dependent[position])).collect())
    }

    /// The intersection of those primary components in which the free variables stay independent.
    pub fn contraction(&self, ideal: &Ideal) -> Result<Ideal> {
        self.denominators.iter().try_fold(by_basis(ideal)?, |ideal, h| Ok(saturation(&ideal, h)?.unwrap_or(ideal)))
    }
}

/// Whether the leading monomials lack the free variables, which makes the quotient a free module over those.
fn is_free_module(ideal: &Ideal, free: &[usize]) -> Result<bool> {
    let leading = ideal.groebner_basis()?.polynomials().iter().filter_map(Polynomial::leading_monomial);
    Ok(leading.flat_map(Monomial::support).all(|variable| !free.contains(&variable)))
}

/// The coefficient of a monomial in the first `count` variables.
fn leading_coefficient(f: &Polynomial, monomial: &Monomial, count: usize) -> Polynomial {
    let part = f.part(|term| term.monomial.restricted_to(|position| position < count) == *monomial);
    part.map_monomials(f.ring(), |multiple| multiple.colon(monomial))
}

/// As many variables as the dimension, with no relation among them.
pub(super) fn independent_variables(ideal: &Ideal) -> Result<Vec<usize>> {
    Ok(ideal.groebner_basis()?.initial_ideal().independent_set().unwrap_or_default())
}

/// Independent variables that leave as dependent, as far as they can, some in which the first equations are linear
/// together. That tends to give a fiber of degree 1 and short denominators.
fn leaving_linear_equations(ideal: &Ideal, dimension: usize) -> Result<Option<Vec<usize>>> {
    let (ring, basis) = (ideal.ring(), ideal.groebner_basis()?.polynomials());
    let (count, least) = (ring.variable_count(), basis.iter().map(Polynomial::total_degree).find(|&degree| degree > 1));
    let first = || basis.iter().filter(|f| Some(f.total_degree()) <= least).flat_map(Polynomial::monomials);
    let mut weights = vec![0; count];
    for variable in 0..count {
        weights[variable] = 1;
        weights[variable] = i64::from(first().all(|monomial| monomial.weighted_degree(&weights) <= 1));
    }
    let linear = weights.iter().positions(|&weight| weight == 1).collect_vec();
    if linear.len() + dimension < count {
        return Ok(None);
    }
    let eliminating = ideal.in_ring(&ring.with_order(ring.order().eliminating(&linear)));
    let initial = eliminating.groebner_basis()?.initial_ideal();
    let independent = |monomials: Vec<Monomial>, excluded: &[usize]| {
        let generators = monomials.into_iter().chain(excluded.iter().map(|&variable| Monomial::variable(variable)));
        MonomialIdeal::new(count, generators).independent_set().unwrap_or_default()
    };
    let base = independent(initial.generators().to_vec(), &linear);
    let localized =
        initial.generators().iter().map(|monomial| monomial.restricted_to(|variable| !base.contains(&variable)));
    let free = independent(localized.collect(), &[]);
    Ok((free.len() == dimension).then_some(free))
}

/// The saturation by an element, or `None` if that is no zero divisor.
pub(super) fn saturation(ideal: &Ideal, element: &Polynomial) -> Result<Option<Ideal>> {
    let basis = ideal.groebner_basis()?.polynomials();
    let is_regular_on_initial_ideal = element.leading_monomial().is_some_and(|leading| {
        basis.iter().filter_map(Polynomial::leading_monomial).all(|monomial| monomial.is_coprime_to(leading))
    });
    if is_regular_on_initial_ideal {
        return Ok(None);
    }
    let saturated = ideal.saturate_by(element)?;
    Ok((saturated.groebner_basis()?.polynomials() != basis).then_some(saturated))
}
