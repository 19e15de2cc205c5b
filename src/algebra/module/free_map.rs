//! Maps of degree zero between free modules.

use super::{FreeModule, SparseMatrix, Submodule};
use crate::algebra::polynomial::Polynomial;
use crate::algebra::quotient::QuotientRing;

/// A matrix with a degree for each row and each column. A clone is cheap, and shares the Gröbner basis of the columns.
#[derive(Clone, Debug)]
pub struct FreeMap {
    source: FreeModule,
    /// Its generators are the columns, in normal form modulo the relations of the ring.
    image: Submodule,
}

impl FreeMap {
    /// # Panics
    /// If the entries do not fit the modules.
    pub fn new(target: &FreeModule, source: &FreeModule, entries: SparseMatrix) -> Self {
        Self::of_reduced(target, source, target.reduce(entries))
    }

    /// The same, for entries that are in normal form already.
    pub fn of_reduced(target: &FreeModule, source: &FreeModule, entries: SparseMatrix) -> Self {
        assert_eq!(source.rank(), entries.column_count());
        Self { source: source.clone(), image: Submodule::new(target, entries) }
    }

    /// From the free module whose degrees make it homogeneous, if any do.
    pub fn with_target(target: &FreeModule, entries: SparseMatrix) -> Self {
        let entries = target.reduce(entries);
        Self::of_reduced(target, &target.source_of(&entries), entries)
    }

    /// With one row, of degree zero.
    pub fn row(ring: &QuotientRing, entries: &[Polynomial]) -> Self {
        Self::with_target(&FreeModule::of_rank(ring, 1), SparseMatrix::row(ring.ambient(), entries.iter().cloned()))
    }

    pub fn identity(module: &FreeModule) -> Self {
        Self::new(module, module, module.identity())
    }

    /// With no columns.
    pub fn empty(target: &FreeModule) -> Self {
        Self::with_target(target, target.matrix([]))
    }

    pub fn target(&self) -> &FreeModule {
        self.image.ambient()
    }

    pub fn source(&self) -> &FreeModule {
        &self.source
    }

    pub fn entries(&self) -> &SparseMatrix {
        self.image.generators()
    }

    pub fn image(&self) -> &Submodule {
        &self.image
    }

    /// Whether each entry has the degree that its row and column call for.
    pub fn is_homogeneous(&self) -> bool {
        let mut columns = self.entries().columns().iter().zip(self.source.degrees());
        self.target().is_homogeneous(self.entries())
            && columns.all(|(column, degree)| self.target().degree_of(column).is_none_or(|own| own == *degree))
    }

    pub fn transpose(&self) -> Self {
        Self::of_reduced(&self.source.dual(), &self.target().dual(), self.entries().transpose())
    }

    pub fn select_columns(&self, columns: &[usize]) -> Self {
        let entries = self.entries().select_columns(columns.iter().copied());
        Self::of_reduced(self.target(), &self.source.select(columns), entries)
    }

    /// The two side by side, with the target of this one.
    pub fn beside(&self, right: &Self) -> Self {
        Self { source: self.source.direct_sum(&right.source), image: self.image.with(right.entries()) }
    }

    pub fn direct_sum(ring: &QuotientRing, summands: &[Self]) -> Self {
        let side = |side: fn(&Self) -> &FreeModule| {
            FreeModule::new(ring, summands.iter().flat_map(|summand| side(summand).degrees()).cloned())
        };
        let blocks: Vec<_> = summands.iter().map(|summand| summand.entries().clone()).collect();
        let entries = SparseMatrix::block_diagonal(ring.ambient(), &blocks);
        Self::of_reduced(&side(Self::target), &side(Self::source), entries)
    }

    pub fn tensor(&self, other: &Self) -> Self {
        let target = self.target().tensor(other.target());
        Self::new(&target, &self.source.tensor(&other.source), self.entries().tensor(other.entries()))
    }

    /// This map after the other.
    pub fn compose(&self, first: &Self) -> Self {
        Self::new(self.target(), &first.source, self.entries() * first.entries())
    }
}

impl PartialEq for FreeMap {
    fn eq(&self, other: &Self) -> bool {
        self.source == other.source && self.target() == other.target() && self.entries().equals(other.entries())
    }
}
