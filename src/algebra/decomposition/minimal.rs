//! Minimal primes: the variety is cut along factors and zero divisors until each piece has one generic fiber.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::frame::{Frame, saturation};
use super::generic_fiber::generic_primes;
use super::integers;
use super::monomial::{self, as_monomial_ideal};
use super::setting::{Setting, by_basis, has_direct_factoring, sorted_by_prime};
use crate::Result;
use crate::algebra::factor::{Factor, factor};
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{Monomial, Polynomial, Term};
use crate::control::report;

/// Longer elements of a basis seldom factor, and are not tried.
const LONGEST_FACTORED: usize = 400;

/// The minimal primes over an ideal, those of largest dimension first. The whole ring has none.
pub fn minimal_primes(ideal: &Ideal) -> Result<Vec<Ideal>> {
    if !ideal.ring().domain().is_field() {
        return integers::minimal_primes(ideal);
    }
    if let Some(monomials) = as_monomial_ideal(ideal) {
        return Ok(monomial::minimal_primes(ideal.ring(), &monomials));
    }
    let (setting, mut primes) = (Setting::of(ideal)?, Vec::new());
    for prime in primes_over(&setting.ideal)? {
        if setting.keeps(&prime)? {
            primes.push(setting.restored(&prime)?);
        }
    }
    sorted_by_prime(primes, |prime| prime)
}

pub fn is_prime(ideal: &Ideal) -> Result<bool> {
    if !ideal.ring().domain().is_field() {
        return integers::is_prime(ideal);
    }
    // The factors of an element of a reduced basis lie outside the ideal.
    let basis = ideal.groebner_basis()?.polynomials();
    let is_worth_factoring = |f: &&Polynomial| basis.len() == 1 || f.term_count() <= LONGEST_FACTORED;
    if has_direct_factoring(ideal.ring().domain()) {
        for element in basis.iter().filter(is_worth_factoring) {
            if !matches!(factor(element)?.factors[..], [Factor { multiplicity: 1, .. }]) {
                return Ok(false);
            }
        }
        if basis.len() <= 1 {
            return Ok(true);
        }
    }
    match &minimal_primes(ideal)?[..] {
        [only] => ideal.equals(only),
        _ => Ok(false),
    }
}

/// The minimal primes of an ideal in its [`Setting`].
pub(super) fn primes_over(ideal: &Ideal) -> Result<Vec<Ideal>> {
    let mut equations = ideal.generators().iter().filter(|f| !f.is_zero()).cloned().collect_vec();
    let definitions = take_definitions(&mut equations);
    let ideal = if definitions.is_empty() { ideal.clone() } else { ideal.derived(ideal.ring(), equations.clone()) };
    let mut search = Search {
        least_dimension: ideal.ring().variable_count().saturating_sub(equations.len()),
        pending: vec![Cell { ideal, nonzero: Vec::new(), is_raw: true }],
        primes: Vec::new(),
        factors: FxHashMap::default(),
    };
    while let Some(cell) = search.pending.pop() {
        report(|| format!("minimal primes: {} found, {} cases open", search.primes.len(), search.pending.len() + 1));
        search.examine(cell)?;
    }
    Ok(search.primes.into_iter().map(|prime| definitions.iter().fold(prime, |ideal, f| ideal.with(f))).collect())
}

/// Removes the nonlinear equations that give one variable in terms of others, and substitutes them in the rest.
fn take_definitions(equations: &mut Vec<Polynomial>) -> Vec<Polynomial> {
    let solution = |f: &Polynomial, term: &Term| {
        let variable = term.monomial.support().next().filter(|_| term.monomial.total_degree() == 1)?;
        let rest = f.part(|other| other != term);
        let scale = f.domain().negate(&f.domain().invert(&term.coefficient)?);
        (!rest.involves(variable)).then(|| (variable, rest.scale(&scale)))
    };
    let mut definitions = Vec::new();
    loop {
        // Substituting a sum into a high power would swell the equations.
        let is_cheap = |(variable, value): &(usize, Polynomial)| {
            value.term_count() == 1 || equations.iter().all(|f| f.degree_in(*variable) <= 2)
        };
        let nonlinear = equations.iter().enumerate().filter(|(_, f)| f.total_degree() > 1);
        let solved = |(index, f): (usize, &Polynomial)| {
            Some((index, f.terms().iter().filter_map(|term| solution(f, term)).find(is_cheap)?))
        };
        let Some((index, (variable, value))) = nonlinear.filter_map(solved).min_by_key(|(_, (_, f))| f.term_count())
        else {
            return definitions;
        };
        definitions.push(equations.remove(index));
        equations.iter_mut().for_each(|f| *f = f.substitute_variable(variable, &value));
        equations.retain(|f| !f.is_zero());
    }
}

/// The points of a variety at which some irreducible polynomials do not vanish.
struct Cell {
    ideal: Ideal,
    nonzero: Vec<Polynomial>,
    /// Whether the generators are still the user's, which are worth factoring before a basis hides their factors.
    is_raw: bool,
}

/// The generic point of each minimal prime that is not yet found lies in a pending cell.
struct Search {
    /// By Krull's height theorem.
    least_dimension: usize,
    pending: Vec<Cell>,
    /// None contains another.
    primes: Vec<Ideal>,
    factors: FxHashMap<Polynomial, Vec<Polynomial>>,
}

impl Search {
    fn examine(&mut self, mut cell: Cell) -> Result<()> {
        if cell.is_raw && self.split_by_factors(&cell)? {
            return Ok(());
        }
        (cell.ideal, cell.is_raw) = (by_basis(&cell.ideal)?, false);
        if self.is_needless(&cell)? || self.split_by_factors(&cell)? {
            return Ok(());
        }
        if is_hypersurface_in_graph(&cell.ideal) {
            return self.record(cell.ideal);
        }
        if is_binomial(&cell.ideal) {
            let variables = proper_relations(&cell.ideal).flat_map(Polynomial::support).sorted().dedup();
            let variables = variables.map(|variable| cell.ideal.ring().variable(variable)).collect_vec();
            if !self.invert(&mut cell, &variables)? {
                return Ok(());
            } else if has_saturated_lattice(&cell.ideal) {
                return self.record(cell.ideal);
            }
        }
        let frame = Frame::largest(&cell.ideal)?;
        if self.split_by_factors_of(&cell, &frame.basis)? {
            return Ok(());
        }
        if self.invert(&mut cell, &frame.denominators)? {
            generic_primes(cell.ideal, frame)?.into_iter().try_for_each(|prime| self.record(prime))?;
        }
        Ok(())
    }

    fn is_needless(&self, Cell { ideal, nonzero, .. }: &Cell) -> Result<bool> {
        let basis = ideal.groebner_basis()?;
        Ok(nonzero.iter().any(|f| basis.contains(f))
            || self.primes.iter().any(|prime| prime.generators().iter().all(|f| basis.contains(f)))
            || ideal.dimension()?.is_none_or(|dimension| dimension < self.least_dimension))
    }

    fn record(&mut self, prime: Ideal) -> Result<()> {
        let (prime, mut kept) = (by_basis(&prime)?, Vec::new());
        for known in &self.primes {
            if prime.contains_ideal(known)? {
                return Ok(());
            } else if !known.contains_ideal(&prime)? {
                kept.push(known.clone());
            }
        }
        kept.push(prime);
        self.primes = kept;
        Ok(())
    }

    fn split_by_factors(&mut self, cell: &Cell) -> Result<bool> {
        self.split_by_factors_of(cell, cell.ideal.generators())
    }

    /// Replaces the cell by one for each factor of some element, if one has factors. Each leaves out those before it.
    fn split_by_factors_of(&mut self, cell: &Cell, elements: &[Polynomial]) -> Result<bool> {
        let mut best: Option<(&Polynomial, Vec<Polynomial>)> = None;
        let is_only = proper_relations(&cell.ideal).count() == 1;
        for element in
            elements.iter().filter(|f| f.total_degree() > 1 && (is_only || f.term_count() <= LONGEST_FACTORED))
        {
            if !self.factors.contains_key(element) {
                let factors = factor(element)?.factors.into_iter().map(|factor| factor.base).collect();
                self.factors.insert(element.clone(), factors);
            }
            let factors = &self.factors[element];
            let is_implied = || cell.ideal.generators().iter().any(|f| factors.contains(f));
            if factors[0].leading_monomial() != element.leading_monomial() && !is_implied() {
                let open = factors.iter().filter(|f| !cell.nonzero.contains(f)).cloned().collect_vec();
                if best.as_ref().is_none_or(|(_, others)| open.len() < others.len()) {
                    best = Some((element, open));
                }
            }
        }
        let Some((element, factors)) = best else { return Ok(false) };
        for (index, factor) in factors.iter().enumerate().rev() {
            let generators = cell.ideal.generators().iter().filter(|&f| f != element).chain([factor]).cloned();
            let nonzero = [&cell.nonzero, &factors[..index]].concat();
            self.pending.push(Cell { ideal: cell.ideal.derived(factor.ring(), generators), nonzero, ..*cell });
        }
        Ok(true)
    }

    /// Saturates by each element in turn, and sets aside the components that this removes. False if nothing new is left.
    fn invert(&mut self, cell: &mut Cell, elements: &[Polynomial]) -> Result<bool> {
        let (known, new): (Vec<_>, Vec<_>) = elements.iter().partition(|element| cell.nonzero.contains(element));
        for element in known.into_iter().chain(new) {
            let is_new = !cell.nonzero.contains(element);
            if let Some(saturated) = saturation(&cell.ideal, element)? {
                if is_new {
                    let ideal = cell.ideal.with(element);
                    self.pending.push(Cell { ideal, nonzero: cell.nonzero.clone(), is_raw: false });
                }
                cell.ideal = saturated;
                if self.is_needless(cell)? {
                    return Ok(false);
                }
            }
            cell.nonzero.extend(is_new.then(|| element.clone()));
        }
        Ok(true)
    }
}

/// The elements of a reduced basis that do not just define their leading variable.
fn proper_relations(ideal: &Ideal) -> impl Iterator<Item = &Polynomial> {
    ideal.generators().iter().filter(|f| f.leading_monomial().is_some_and(|leading| leading.total_degree() > 1))
}

/// For a reduced basis of irreducible elements, this makes the ideal prime.
fn is_hypersurface_in_graph(ideal: &Ideal) -> bool {
    proper_relations(ideal).count() <= 1
}

fn is_binomial(ideal: &Ideal) -> bool {
    proper_relations(ideal).all(|f| f.term_count() == 2)
}

/// For a binomial ideal on which its variables are regular, this makes it prime (Eisenbud and Sturmfels).
fn has_saturated_lattice(ideal: &Ideal) -> bool {
    let count = ideal.ring().variable_count();
    let difference = |(a, b): (&Monomial, &Monomial)| {
        (0..count).map(|variable| Integer::from(a.exponent(variable)) - b.exponent(variable)).collect_vec()
    };
    let lattice = proper_relations(ideal).filter_map(|f| f.monomials().collect_tuple()).map(difference);
    is_binomial(ideal) && Matrix::from_rows(count, lattice).smith_invariants().iter().all(Integer::is_one)
}
