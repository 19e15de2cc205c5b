//! The way to a reduced basis modulo a prime.
//!
//! F4 is at its best when the order starts with a degree or the input is homogeneous. In every other case a basis for
//! a degree order comes first. From there, a dense zero-dimensional ideal changes order by linear algebra. Any other is
//! homogenized, so that its Hilbert series is known and no degree runs away.

use std::sync::Arc;

use itertools::Itertools;

use super::Options;
use super::f4::{Basis, Generator, Overflow, Run, Workspace};
use super::reduction::{self, Certainty};
use crate::algebra::number::PrimeField;
use crate::algebra::polynomial::{
    Grading, HilbertNumerator, MAXIMUM_EXPONENT, Monomial, MonomialIdeal, MonomialOrder, Packing, Polynomial,
    PolynomialRing, Scalar,
};
use crate::{Error, Result};

/// The change of order by linear algebra holds dense matrices with this many rows at most.
const LARGEST_STAIRCASE: usize = 1 << 14;

pub(super) fn modular_basis(
    ring: &PolynomialRing,
    field: PrimeField,
    generators: &[Polynomial],
    options: &Options,
) -> Result<Vec<Polynomial>> {
    let residues: Vec<_> =
        generators.iter().flat_map(Polynomial::coefficients).filter_map(Scalar::as_residue).collect();
    let certainty = if options.certify { Certainty::Proved } else { Certainty::Probable };
    let (workspace, basis) =
        solve(ring, generators, options, || Workspace::new(reduction::pool(field, &residues), certainty))?;
    let pool: Arc<dyn reduction::Pool> = workspace.into_pool().into();
    let polynomial = |element: usize| {
        let (pool, slots) = (pool.clone(), basis.slots(element));
        basis.polynomial(ring, element, move |term| Scalar::Residue(pool.residue(slots.start + term)))
    };
    Ok((0..basis.len()).map(polynomial).collect())
}

/// The reduced basis, by increasing leading monomial, and the workspace that has its coefficients. A fresh workspace
/// holds the coefficients of the generators, in sequence.
pub(super) fn solve(
    ring: &PolynomialRing,
    generators: &[Polynomial],
    options: &Options,
    fresh_workspace: impl Fn() -> Workspace,
) -> Result<(Workspace, Basis)> {
    let mut start = reduction::FIRST_SLOT;
    let generator = |polynomial: &Polynomial| {
        start += polynomial.term_count();
        Generator { monomials: polynomial.monomials().cloned().collect(), start: start - polynomial.term_count() }
    };
    let generators: Vec<_> = generators.iter().map(generator).collect();
    let powers = generators.iter().flat_map(|generator| &generator.monomials).flat_map(Monomial::powers);
    let needed = Packing::bits_for(powers.map(|power| power.exponent()).max().unwrap_or(0).into());
    // With many variables exponents seldom reach 8, and monomials are worth halving.
    let narrowest = if ring.variable_count() > 24 && needed < 4 { 4 } else { needed.max(8) };
    for exponent_bits in [4, 8, 16, 32].into_iter().filter(|&bits| bits >= narrowest) {
        let mut route = Route { workspace: fresh_workspace(), options, exponent_bits };
        if let Ok(basis) = route.reduced_basis(ring, &generators) {
            return Ok((route.workspace, basis));
        }
    }
    Err(Error::limit(format!(
        "an exponent or a weighted degree in the Gröbner basis is too large: the limit is {MAXIMUM_EXPONENT}"
    )))
}

struct Route<'a> {
    workspace: Workspace,
    options: &'a Options,
    exponent_bits: u32,
}

type Attempt<T> = std::result::Result<T, Overflow>;

impl Route<'_> {
    fn reduced_basis(&mut self, ring: &PolynomialRing, generators: &[Generator]) -> Attempt<Basis> {
        let (order, weights) = (ring.order(), ring.grading().positive_weights());
        let homogeneous = |weights: &[i64]| generators.iter().all(|generator| generator.is_homogeneous(weights));
        let basis = if self.options.degree_limit.is_some() {
            self.run(order, &weights, generators, None)?
        } else if let Some(series) = &self.options.series {
            self.run(order, &weights, generators, Some(series.clone()))?
        } else if let Some(degree) =
            order.leading_degree().filter(|degree| homogeneous(degree) || !homogeneous(&weights))
        {
            self.run(order, degree, generators, None)?
        } else if homogeneous(&weights) || coprime_leading_monomials(order, generators).is_some() {
            let evident = coprime_leading_monomials(&MonomialOrder::weighted_reverse_lex(weights.clone()), generators);
            let series = evident.filter(|_| homogeneous(&weights)).and_then(|initial| self.series(&initial, &weights));
            self.run(order, &weights, generators, series)?
        } else {
            self.through_a_degree_order(order, &weights, generators)?
        };
        basis.retaining(|leading| self.options.keeps(leading)).interreduced(order, &mut self.workspace)
    }

    fn through_a_degree_order(
        &mut self,
        order: &MonomialOrder,
        weights: &[i64],
        generators: &[Generator],
    ) -> Attempt<Basis> {
        let first = self.run(&MonomialOrder::weighted_reverse_lex(weights.to_vec()), weights, generators, None)?;
        let initial = first.initial_ideal();
        if self.options.positions.is_empty() && initial.is_artinian() && !initial.is_whole_ring() {
            // Dense linear algebra pays unless the basis is very sparse beside its staircase.
            if let Some(staircase) = initial.standard_monomials(LARGEST_STAIRCASE.min(64 * first.most_terms())) {
                let packing = Packing::new(order, self.exponent_bits.max(16)).ok_or(Overflow)?;
                return self.workspace.change_order(first, staircase, order, packing);
            }
        }
        let (last, extended_weights) = (weights.len(), [weights, &[1]].concat());
        let homogenize = |generator: Generator| generator.homogenized(weights);
        let homogenized = first.generators().map(homogenize).collect::<Attempt<Vec<_>>>()?;
        let series = self.series(&MonomialIdeal::new(last + 1, initial.generators().to_vec()), &extended_weights);
        let second = self.run(&order.then(&MonomialOrder::lex(1)), &extended_weights, &homogenized, series)?;
        let wanted = second.retaining(|leading| self.options.keeps(leading));
        Basis::minimal(self.packing(order)?, wanted.generators().map(|generator| generator.without(last)))
    }

    /// The Hilbert series for F4 to aim at. A module's positions are no ordinary variables, so it has none.
    fn series(&self, initial: &MonomialIdeal, weights: &[i64]) -> Option<HilbertNumerator> {
        self.options.positions.is_empty().then(|| initial.hilbert_numerator(&Grading::by_weights(weights.to_vec())))
    }

    fn packing(&self, order: &MonomialOrder) -> Attempt<Packing> {
        Packing::new(order, self.exponent_bits).ok_or(Overflow)
    }

    fn run(
        &mut self,
        order: &MonomialOrder,
        weights: &[i64],
        generators: &[Generator],
        series: Option<HilbertNumerator>,
    ) -> Attempt<Basis> {
        Run::new(self.packing(order)?, weights, self.options, generators, series)?.complete(&mut self.workspace)
    }
}

/// The ideal of the leading monomials if no two share a variable, which makes the generators a basis for this order.
fn coprime_leading_monomials(order: &MonomialOrder, generators: &[Generator]) -> Option<MonomialIdeal> {
    let leading =
        || generators.iter().filter_map(|generator| generator.monomials.iter().max_by(|a, b| order.compare(a, b)));
    leading()
        .flat_map(Monomial::support)
        .all_unique()
        .then(|| MonomialIdeal::new(order.variable_count(), leading().cloned()))
}
