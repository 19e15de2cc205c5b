//! Columns as the Gröbner engine sees them: polynomials in which one lane of each monomial holds its row.

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::Itertools;

use super::{Column, FreeModule, ModuleOrder, SparseMatrix};
use crate::algebra::polynomial::{Monomial, Polynomial, PolynomialRing, Term, Weighting};

/// A clone is cheap.
#[derive(Clone, Debug)]
pub(super) struct Encoding(Arc<Contents>);

#[derive(Debug)]
struct Contents {
    module: FreeModule,
    order: ModuleOrder,
    /// By position.
    rows: Vec<usize>,
    ring: PolynomialRing,
    /// The degree in the module of a vector of degree zero.
    lowest_degree: i64,
}

impl Encoding {
    pub fn new(module: &FreeModule) -> Self {
        Self::with_order(module, ModuleOrder::term_over_position(module.rank()), 0)
    }

    /// A term in one of the `eliminated` largest rows is larger than any in the others.
    pub fn with_order(module: &FreeModule, order: ModuleOrder, eliminated: usize) -> Self {
        let base = module.polynomial_ring();
        let heft = base.grading().heft().unwrap_or_default();
        let weighting = Weighting::of(base);
        let rows = order.rows();
        let shift = |&row: &usize| module.degrees()[row].weight(&heft) - weighting.of_monomial(order.offset(row));
        let shifts = rows.iter().map(shift).collect_vec();
        let lowest_degree = shifts.iter().copied().min().unwrap_or(0);
        // A single row needs no position, and so gets the engine's routes for ideals.
        let is_ideal = module.rank() == 1 && eliminated == 0;
        let ring = if is_ideal { base.clone() } else { base.with_positions(&shifts, eliminated) };
        Self(Arc::new(Contents { module: module.clone(), order, rows, ring, lowest_degree }))
    }

    pub fn ring(&self) -> &PolynomialRing {
        &self.0.ring
    }

    /// The degree of the vectors whose degree in the module has this heft.
    pub fn encoded_degree(&self, degree: i64) -> i64 {
        degree.saturating_sub(self.0.lowest_degree)
    }

    fn basis_vector(&self, row: usize) -> Monomial {
        let offset = self.0.order.offset(row);
        match self.ring().order().positions() {
            Some(positions) => offset * &Monomial::power_of(positions.variable(), self.0.order.rank(row) as u32 + 1),
            None => offset.clone(),
        }
    }

    /// `None` for a term of a relation.
    pub fn row(&self, monomial: &Monomial) -> Option<usize> {
        let order = self.ring().order();
        let position = if order.positions().is_some() { order.position(monomial) } else { 1 };
        Some(self.0.rows[position.checked_sub(1)? as usize])
    }

    pub fn encode(&self, columns: &SparseMatrix) -> Vec<Polynomial> {
        columns.columns().iter().map(|column| self.encode_column(column)).collect()
    }

    fn encode_column(&self, column: &Column) -> Polynomial {
        let terms = column.entries().flat_map(|(row, entry)| {
            let position = self.basis_vector(row);
            let place =
                move |term: &Term| Term { coefficient: term.coefficient.clone(), monomial: &term.monomial * &position };
            entry.terms().iter().map(place)
        });
        Polynomial::from_terms(self.ring(), terms)
    }

    pub fn decode(&self, vectors: &[Polynomial]) -> SparseMatrix {
        let ring = self.0.module.polynomial_ring();
        let column = |vector: &Polynomial| {
            let mut entries = BTreeMap::<usize, Vec<Term>>::new();
            for Term { coefficient, monomial } in vector.terms() {
                let row = self.row(monomial).expect("each term of a vector has a position");
                let term = Term { coefficient: coefficient.clone(), monomial: monomial.colon(&self.basis_vector(row)) };
                entries.entry(row).or_default().push(term);
            }
            Column::from_sorted(
                entries.into_iter().map(|(row, terms)| (row, Polynomial::from_sorted_terms(ring, terms))),
            )
        };
        self.0.module.matrix(vectors.iter().map(column))
    }

    /// The relations of the ring. Each stands once for all rows, unless offsets would let it divide them.
    pub fn relations(&self) -> Vec<Polynomial> {
        let relations = self.0.module.ring().basis().polynomials();
        if !self.0.order.has_offsets() {
            return relations.iter().map(|relation| relation.in_ring(self.ring())).collect();
        }
        let in_each_row = relations.iter().cartesian_product(0..self.0.module.rank());
        in_each_row.map(|(relation, row)| self.encode_column(&Column::single(row, relation.clone()))).collect()
    }

    /// The relations of the ring, and then the columns.
    pub fn generators(&self, columns: &SparseMatrix) -> Vec<Polynomial> {
        [self.relations(), self.encode(columns)].concat()
    }

    /// The vectors as columns in normal form, without those that vanish by the relations of the ring. Unlike an element of
    /// a reduced basis, a generator may lead with a multiple of a relation and still be needed.
    pub fn nonzero_columns(&self, vectors: &[Polynomial]) -> SparseMatrix {
        let has_row = |vector: &&Polynomial| vector.leading_monomial().and_then(|leading| self.row(leading)).is_some();
        let reduced = self.0.module.reduce(self.decode(&vectors.iter().filter(has_row).cloned().collect_vec()));
        reduced.with_columns(reduced.columns().iter().filter(|column| !column.is_zero()).cloned())
    }

    /// The elements of a basis as columns, without those that come from the relations of the ring.
    pub fn columns_among(&self, basis: &[Polynomial]) -> SparseMatrix {
        let relations = self.0.module.ring().basis().polynomials().iter().filter_map(Polynomial::leading_term);
        let is_column = |element: &&Polynomial| {
            let Some(Term { coefficient, monomial }) = element.leading_term() else { return false };
            let Some(row) = self.row(monomial) else { return false };
            let monomial = monomial.colon(&self.basis_vector(row));
            let divides = |relation: &Term| {
                relation.monomial.divides(&monomial)
                    && element.domain().divide(coefficient, &relation.coefficient).is_some()
            };
            !relations.clone().any(divides)
        };
        self.decode(&basis.iter().filter(is_column).cloned().collect_vec())
    }
}
