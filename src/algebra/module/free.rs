//! Graded free modules over a quotient of a polynomial ring.

use std::sync::Arc;

use itertools::Itertools;

use super::sparse::check_size;
use super::{Column, SparseMatrix};
use crate::algebra::polynomial::{Degree, Polynomial, PolynomialRing, Term};
use crate::algebra::quotient::QuotientRing;

/// A free module with a degree for each basis vector. Its elements are [columns](Column). A clone is cheap.
///
/// Terms are compared by their monomials, and of two with the same monomial the one in the later row is larger.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FreeModule {
    ring: QuotientRing,
    degrees: Arc<[Degree]>,
}

/// A term of a column, with its row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModuleTerm {
    pub row: usize,
    pub term: Term,
}

impl FreeModule {
    /// With basis vectors of these degrees.
    pub fn new(ring: &QuotientRing, degrees: impl IntoIterator<Item = Degree>) -> Self {
        Self { ring: ring.clone(), degrees: degrees.into_iter().collect() }
    }

    /// With basis vectors of degree zero.
    pub fn of_rank(ring: &QuotientRing, rank: usize) -> Self {
        Self::new(ring, std::iter::repeat_n(Degree::zero(ring.ambient().grading().rank()), rank))
    }

    pub fn ring(&self) -> &QuotientRing {
        &self.ring
    }

    /// The ring in which the entries of its columns are written.
    pub fn polynomial_ring(&self) -> &PolynomialRing {
        self.ring.ambient()
    }

    pub fn rank(&self) -> usize {
        self.degrees.len()
    }

    pub fn degrees(&self) -> &[Degree] {
        &self.degrees
    }

    pub fn zero_degree(&self) -> Degree {
        Degree::zero(self.polynomial_ring().grading().rank())
    }

    /// The basis vectors.
    pub fn identity(&self) -> SparseMatrix {
        SparseMatrix::identity(self.polynomial_ring(), self.rank())
    }

    pub fn matrix(&self, columns: impl IntoIterator<Item = Column>) -> SparseMatrix {
        SparseMatrix::from_columns(self.polynomial_ring(), self.rank(), columns)
    }

    /// With each entry in normal form modulo the relations of the ring.
    pub fn reduce(&self, columns: SparseMatrix) -> SparseMatrix {
        if !self.ring.has_relations() {
            return columns;
        }
        columns.map(|entry| self.ring.reduce(entry.clone()))
    }

    /// The largest term of a column.
    pub fn leading_term(&self, column: &Column) -> Option<ModuleTerm> {
        let order = self.polynomial_ring().order();
        let leading = column.entries().filter_map(|(row, entry)| Some((row, entry.leading_term()?)));
        let (row, term) = leading.max_by(|(_, a), (_, b)| order.compare(&a.monomial, &b.monomial))?;
        Some(ModuleTerm { row, term: term.clone() })
    }

    /// The largest degree of a term, in each component; `None` for the zero column.
    pub fn degree_of(&self, column: &Column) -> Option<Degree> {
        self.entry_degrees(column).reduce(|largest, degree| largest.join(&degree))
    }

    /// The free module that the columns map homogeneously to this one, if they are homogeneous.
    pub fn source_of(&self, columns: &SparseMatrix) -> Self {
        let degree = |column| self.degree_of(column).unwrap_or_else(|| self.zero_degree());
        Self::new(&self.ring, columns.columns().iter().map(degree))
    }

    /// Whether the relations of the ring are homogeneous, and all terms in each column have one degree.
    pub fn is_homogeneous(&self, columns: &SparseMatrix) -> bool {
        self.ring.relations().is_homogeneous()
            && columns.polynomials().all(Polynomial::is_homogeneous)
            && columns.columns().iter().all(|column| self.entry_degrees(column).all_equal())
    }

    fn entry_degrees(&self, column: &Column) -> impl Iterator<Item = Degree> {
        column.entries().map(|(row, entry)| &Degree::from(entry.degree()) + &self.degrees[row])
    }

    pub fn direct_sum(&self, other: &Self) -> Self {
        Self::new(&self.ring, self.degrees.iter().chain(other.degrees()).cloned())
    }

    /// Its basis vectors stand for the pairs of basis vectors, in lexicographic sequence.
    pub fn tensor(&self, other: &Self) -> Self {
        check_size(self.rank().saturating_mul(other.rank()), 1, 0);
        Self::new(&self.ring, self.degrees.iter().cartesian_product(other.degrees()).map(|(left, right)| left + right))
    }

    pub fn dual(&self) -> Self {
        Self::new(&self.ring, self.degrees.iter().map(|degree| -degree))
    }

    /// With a degree added to that of each basis vector.
    pub fn shifted(&self, shift: &Degree) -> Self {
        if shift.is_zero() {
            return self.clone();
        }
        Self::new(&self.ring, self.degrees.iter().map(|degree| degree + shift))
    }

    /// On some of the basis vectors.
    pub fn select(&self, rows: &[usize]) -> Self {
        Self::new(&self.ring, rows.iter().map(|&row| self.degrees[row].clone()))
    }
}
