//! Orders on the terms of a free module.

use std::cmp::Ordering;

use itertools::Itertools;

use super::{Column, SparseMatrix};
use crate::algebra::polynomial::{Monomial, MonomialOrder};

/// A term m in row i is compared as the monomial m · offset(i), and then by the rank of the row.
#[derive(Clone, Debug)]
pub struct ModuleOrder {
    offsets: Vec<Monomial>,
    /// For each row, its place among the rows, from the least.
    ranks: Vec<usize>,
}

impl ModuleOrder {
    /// By the monomial, and then the later row is larger.
    pub fn term_over_position(rank: usize) -> Self {
        Self { offsets: vec![Monomial::one(); rank], ranks: (0..rank).collect() }
    }

    /// Schreyer's order on the source of a matrix whose target has this order: a term is compared as the leading term of
    /// its image, and then the later column is larger.
    pub fn induced_by(&self, matrix: &SparseMatrix) -> Self {
        let leading = |column| self.leading_term(matrix.ring().order(), column).unwrap_or_default();
        let (offsets, rows): (Vec<_>, Vec<_>) = matrix.columns().iter().map(leading).unzip();
        let mut ranks = vec![0; rows.len()];
        for (rank, column) in (0..rows.len()).sorted_by_key(|&column| rows[column]).enumerate() {
            ranks[column] = rank;
        }
        Self { offsets, ranks }
    }

    /// The largest term of a column, as it is compared.
    fn leading_term(&self, order: &MonomialOrder, column: &Column) -> Option<(Monomial, usize)> {
        let compare = |a: &(Monomial, usize), b: &(Monomial, usize)| -> Ordering {
            order.compare(&a.0, &b.0).then(a.1.cmp(&b.1))
        };
        let terms = column
            .entries()
            .filter_map(|(row, entry)| Some((entry.leading_monomial()? * &self.offsets[row], self.ranks[row])));
        terms.max_by(compare)
    }

    /// On a direct sum, with the rows of the other after these.
    pub fn then(&self, other: &Self) -> Self {
        let later = other.ranks.iter().map(|rank| rank + self.ranks.len());
        Self {
            offsets: [&self.offsets[..], &other.offsets].concat(),
            ranks: self.ranks.iter().copied().chain(later).collect(),
        }
    }

    pub fn offset(&self, row: usize) -> &Monomial {
        &self.offsets[row]
    }

    pub fn has_offsets(&self) -> bool {
        !self.offsets.iter().all(Monomial::is_one)
    }

    pub fn rank(&self, row: usize) -> usize {
        self.ranks[row]
    }

    /// The rows, from the least.
    pub fn rows(&self) -> Vec<usize> {
        (0..self.ranks.len()).sorted_by_key(|&row| self.ranks[row]).collect()
    }
}
