//! Columns as polynomials that are linear in one more variable for each row, which is how the Gröbner engine sees them.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::{Column, FreeModule, SparseMatrix};
use crate::Result;
use crate::algebra::groebner::{GroebnerBasis, Options};
use crate::algebra::ideal::Ideal;
use crate::algebra::polynomial::{Grading, Monomial, MonomialOrder, Polynomial, PolynomialRing, Term};

#[derive(Clone, Debug)]
pub(super) struct Encoding {
    module: FreeModule,
    /// The variables of the rows come last, in reverse.
    ring: PolynomialRing,
    /// Positive, and such that homogeneous columns stay homogeneous.
    weights: Vec<i64>,
    /// The weight of a term in a row of degree zero, less that of its monomial.
    offset: i64,
}

impl Encoding {
    /// A term in a row from `eliminated` on is larger than any in an earlier row.
    pub fn new(module: &FreeModule, eliminated: usize) -> Self {
        // A single row needs no variable, and so gets the engine's routes for ideals.
        let (base, rank) = (module.polynomial_ring(), if module.rank() == 1 { 0 } else { module.rank() });
        let mut order = base.order().then(&MonomialOrder::lex(rank));
        if (1..rank).contains(&eliminated) {
            order = order.eliminating(&(base.variable_count()..).take(rank - eliminated).collect_vec());
        }
        let heft = base.grading().heft().unwrap_or_default();
        let shifts = module.degrees().iter().rev().map(|degree| degree.weight(&heft)).collect_vec();
        let lowest = shifts.iter().copied().min().unwrap_or(0);
        let mut weights = base.grading().positive_weights();
        weights.extend(
            shifts.iter().take(rank).map(|shift| shift.saturating_sub(lowest).min(i64::from(i32::MAX) - 1) + 1),
        );
        let ring = PolynomialRing::graded(base.domain().clone(), order, Grading::by_weights(weights.clone()));
        Self { module: module.clone(), ring, weights, offset: i64::from(rank > 0).saturating_sub(lowest) }
    }

    /// The weight of the vectors whose degree has this heft.
    pub fn encoded_degree(&self, degree: i64) -> i64 {
        degree.saturating_add(self.offset)
    }

    pub fn degree(&self, vector: &Polynomial) -> i64 {
        vector.weighted_degree(&self.weights)
    }

    fn basis_vector(&self, row: usize) -> Monomial {
        if self.module.rank() == 1 { Monomial::one() } else { Monomial::variable(self.ring.variable_count() - 1 - row) }
    }

    pub fn row(&self, monomial: &Monomial) -> usize {
        let position = monomial.support().last().filter(|&last| last >= self.module.polynomial_ring().variable_count());
        position.map_or(0, |variable| self.ring.variable_count() - 1 - variable)
    }

    fn without_row(&self, monomial: &Monomial) -> Monomial {
        monomial.restricted_to(|variable| variable < self.module.polynomial_ring().variable_count())
    }

    pub fn encode(&self, columns: &SparseMatrix) -> Vec<Polynomial> {
        let vector = |column: &Column| {
            let terms = column.entries().flat_map(|(row, entry)| {
                let position = self.basis_vector(row);
                let place = move |term: &Term| Term {
                    coefficient: term.coefficient.clone(),
                    monomial: &term.monomial * &position,
                };
                entry.terms().iter().map(place)
            });
            Polynomial::from_terms(&self.ring, terms)
        };
        columns.columns().iter().map(vector).collect()
    }

    pub fn decode(&self, vectors: &[Polynomial]) -> SparseMatrix {
        let ring = self.module.polynomial_ring();
        let column = |vector: &Polynomial| {
            let mut entries = BTreeMap::<usize, Vec<Term>>::new();
            for Term { coefficient, monomial } in vector.terms() {
                let term = Term { coefficient: coefficient.clone(), monomial: self.without_row(monomial) };
                entries.entry(self.row(monomial)).or_default().push(term);
            }
            Column::from_sorted(
                entries.into_iter().map(|(row, terms)| (row, Polynomial::from_sorted_terms(ring, terms))),
            )
        };
        self.module.matrix(vectors.iter().map(column))
    }

    /// The elements of a basis that are columns, and do not come from the relations of the ring.
    pub fn columns_among(&self, basis: &GroebnerBasis) -> Vec<Polynomial> {
        let relations = self.module.ring().basis();
        let divides = |divisor: &Term, term: &Term| {
            divisor.monomial.divides(&term.monomial)
                && self.ring.domain().divide(&term.coefficient, &divisor.coefficient).is_some()
        };
        let is_column = |leading: &Term| {
            leading.monomial.total_degree() <= self.without_row(&leading.monomial).total_degree() + 1
                && !relations
                    .polynomials()
                    .iter()
                    .filter_map(Polynomial::leading_term)
                    .any(|relation| divides(relation, leading))
        };
        basis.polynomials().iter().filter(|element| element.leading_term().is_some_and(is_column)).cloned().collect()
    }

    fn with_relations(&self, vectors: &[Polynomial]) -> Vec<Polynomial> {
        let relations = self.module.ring().basis().polynomials().iter().map(|relation| relation.in_ring(&self.ring));
        relations.chain(vectors.iter().cloned()).collect()
    }

    pub fn forced_basis(&self, vectors: &[Polynomial]) -> GroebnerBasis {
        GroebnerBasis::forced(&self.ring, self.with_relations(vectors).iter().map(Polynomial::normalized).collect())
    }

    /// Of the submodule that the vectors generate, with the relations of the ring.
    pub fn groebner_basis(
        &self,
        vectors: &[Polynomial],
        degree_limit: Option<i64>,
        certify: bool,
    ) -> Result<GroebnerBasis> {
        let mut generators = self.with_relations(vectors);
        let positions = self.module.polynomial_ring().variable_count()..self.ring.variable_count();
        if self.ring.domain().is_field() {
            return GroebnerBasis::with_options(
                &self.ring,
                &generators,
                &Options { certify, degree_limit, positions, ..Options::default() },
            );
        }
        // Bases over the integers know nothing of rows, so the product of any two of those is made to vanish.
        let products = positions.map(|position| self.ring.variable(position)).combinations_with_replacement(2);
        generators.extend(products.map(|pair| self.ring.product(pair)));
        Ok(Ideal::new(&self.ring, generators).strong_basis())
    }
}

pub(super) fn normal_form(basis: &GroebnerBasis, vector: &Polynomial) -> Polynomial {
    if basis.ring().domain().is_field() {
        basis.normal_form(vector)
    } else {
        vector.balanced_division(basis.polynomials()).remainder
    }
}
