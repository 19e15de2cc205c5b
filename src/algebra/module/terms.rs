//! The monomials, coefficients and leading terms of columns, and their homogenization.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Column, FreeModule, ModuleTerm, SparseMatrix};
use crate::algebra::polynomial::{Degree, MAXIMUM_EXPONENT, Monomial, MonomialIdeal, Polynomial, Term};
use crate::{Error, Result};

impl Column {
    /// The monomial of each term, after its row.
    fn monomials(&self) -> impl Iterator<Item = (usize, &Monomial)> {
        self.entries().flat_map(|(row, entry)| entry.monomials().map(move |monomial| (row, monomial)))
    }

    /// The exponent of the largest power of a variable that divides it, which is 0 for the zero column.
    pub fn order_in(&self, variable: usize) -> u32 {
        self.monomials().map(|(_, monomial)| monomial.exponent(variable)).min().unwrap_or(0)
    }

    /// The monomial must divide it.
    pub fn divided_by(&self, divisor: &Monomial) -> Self {
        self.map(|entry| entry.map_monomials(entry.ring(), |monomial| monomial.colon(divisor)))
    }
}

impl SparseMatrix {
    /// A column for each monomial in the chosen variables that occurs, by decreasing row and then decreasing monomial.
    pub fn monomials(&self, is_chosen: impl Fn(usize) -> bool) -> Self {
        let (ring, all) = (self.ring(), self.columns().iter().flat_map(Column::monomials));
        let mut found = all.map(|(row, monomial)| (row, monomial.restricted_to(&is_chosen))).unique().collect_vec();
        found.sort_by(|a, b| b.0.cmp(&a.0).then_with(|| ring.order().compare(&b.1, &a.1)));
        self.with_columns(found.into_iter().map(|(row, monomial)| Column::single(row, ring.monomial(monomial))))
    }

    /// The coefficients, in the other variables, of some columns that are monomials in the chosen ones. `None` if they
    /// are not.
    pub fn coefficients(&self, monomials: &Self, is_chosen: impl Fn(usize) -> bool) -> Option<Self> {
        let mut places = FxHashMap::default();
        for (place, column) in monomials.columns().iter().enumerate() {
            let (row, monomial) = column.monomials().exactly_one().ok()?;
            if !monomial.support().all(&is_chosen) {
                return None;
            }
            places.insert((row, monomial.clone()), place);
        }
        let coefficients = |column: &Column| {
            let mut entries = Vec::new();
            for (row, entry) in column.entries() {
                for (monomial, coefficient) in entry.collected_in(&is_chosen) {
                    entries.extend(places.get(&(row, monomial)).map(|&place| (place, coefficient)));
                }
            }
            Column::from_summands(entries)
        };
        Some(Self::from_columns(self.ring(), monomials.column_count(), self.columns().iter().map(coefficients)))
    }

    /// The partial derivatives by the first variables, one below another.
    pub fn jacobian(&self, variable_count: usize) -> Self {
        let derivatives = |column: &Column| {
            let pairs = (0..variable_count).cartesian_product(column.entries());
            let place = |variable: usize, row: usize| variable * self.row_count() + row;
            Column::from_sorted(
                pairs.map(|(variable, (row, entry))| (place(variable, row), entry.derivative(variable))),
            )
        };
        Self::from_columns(self.ring(), variable_count * self.row_count(), self.columns().iter().map(derivatives))
    }
}

impl FreeModule {
    /// The largest term of each column.
    pub fn leading_terms(&self, columns: &SparseMatrix) -> SparseMatrix {
        let ring = self.polynomial_ring();
        let as_column = |ModuleTerm { row, term }| Column::single(row, ring.term(term.coefficient, term.monomial));
        self.matrix(columns.columns().iter().map(|column| self.leading_term(column).map(as_column).unwrap_or_default()))
    }

    /// For a Gröbner basis: the largest heft of an element, or of a pair that Buchberger's criteria do not discard.
    pub fn top_degree(&self, basis: &SparseMatrix) -> Option<i64> {
        let ring = self.polynomial_ring();
        let (weights, heft) = (ring.grading().positive_weights(), ring.grading().heft().unwrap_or_default());
        let mut earlier = vec![Vec::<Monomial>::new(); self.rank()];
        let mut top = None;
        for ModuleTerm { row, term } in basis.columns().iter().filter_map(|column| self.leading_term(column)) {
            let partners = earlier[row].iter().filter(|old| self.rank() > 1 || !old.is_coprime_to(&term.monomial));
            let multipliers = MonomialIdeal::new(ring.variable_count(), partners.map(|old| old.colon(&term.monomial)));
            let extra = multipliers.generators().iter().map(|multiplier| multiplier.weighted_degree(&weights)).max();
            let parts =
                [term.monomial.weighted_degree(&weights), extra.unwrap_or(0), self.degrees()[row].weight(&heft)];
            top = top.max(Some(Degree::from_iter(parts).weight(&[1; 3])));
            earlier[row].push(term.monomial);
        }
        top
    }

    /// Each column made homogeneous by powers of a variable. A row weighs the first component of its degree.
    pub fn homogenize(&self, columns: &SparseMatrix, variable: usize, weights: &[i64]) -> Result<SparseMatrix> {
        let step = i128::from(weights[variable]);
        let weigh = |row: usize, monomial: &Monomial| {
            i128::from(monomial.weighted_degree(weights))
                + i128::from(self.degrees()[row].first().copied().unwrap_or(0))
        };
        let mut homogenized = Vec::new();
        for column in columns.columns() {
            let term_weights = column.monomials().map(|(row, monomial)| weigh(row, monomial));
            let goal = term_weights.max_by_key(|weight| weight * step.signum()).unwrap_or(0);
            let mut entries = Vec::new();
            for (row, entry) in column.entries() {
                let raise = |Term { coefficient, monomial }: &Term| {
                    let power = Monomial::power_of(variable, exponent_for(goal - weigh(row, monomial), step)?);
                    Ok(Term { coefficient: coefficient.clone(), monomial: monomial * &power })
                };
                let terms = entry.terms().iter().map(raise).collect::<Result<Vec<_>>>()?;
                entries.push((row, Polynomial::from_terms(entry.ring(), terms)));
            }
            homogenized.push(Column::from_sorted(entries));
        }
        Ok(self.matrix(homogenized))
    }
}

/// The exponent with which a variable of weight `step` weighs `gap`.
fn exponent_for(gap: i128, step: i128) -> Result<u32> {
    if gap == 0 {
        return Ok(0);
    }
    match gap.checked_div(step) {
        Some(exponent) if exponent * step == gap && exponent <= MAXIMUM_EXPONENT.into() => Ok(exponent as u32),
        _ => Err(Error::invalid(format!("no power of the variable makes up a difference of {gap} in degree"))),
    }
}
