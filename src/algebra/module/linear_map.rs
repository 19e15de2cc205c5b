//! Kernels and preimages of a map from a free module, read off a Gröbner basis of its graph.

use std::sync::OnceLock;

use super::basis::BasisOptions;
use super::echelon::kernel_of_constants;
use super::{Column, FreeModule, ModuleBasis, SparseMatrix, Submodule};
use crate::Result;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::Polynomial;
use crate::algebra::quotient::QuotientRing;

/// A map from a free module to a quotient of a free module. Nothing is computed before it is asked for.
#[derive(Debug)]
pub struct LinearMap {
    /// With the degrees of the columns.
    source: FreeModule,
    columns: SparseMatrix,
    modulo: Submodule,
    image: Submodule,
    /// In the direct sum of the source and the target, for an order that eliminates the target.
    graph: OnceLock<ModuleBasis>,
}

/// dividend = divisor · quotient + remainder.
#[derive(Clone, Debug)]
pub struct MatrixDivision {
    pub quotient: SparseMatrix,
    pub remainder: SparseMatrix,
}

/// basis = columns · change, in the target of the map.
#[derive(Clone, Debug)]
pub struct BasisWithChange {
    pub basis: SparseMatrix,
    pub change: SparseMatrix,
}

impl LinearMap {
    /// The map that sends the basis vectors to these columns modulo a submodule. It is certified if that is.
    pub fn new(columns: &SparseMatrix, modulo: &Submodule) -> Self {
        let target = modulo.ambient();
        let image = modulo.derived(target, columns.beside(modulo.generators()));
        let source = target.source_of(columns);
        Self { source, columns: columns.clone(), modulo: modulo.clone(), image, graph: OnceLock::new() }
    }

    /// What the columns and the submodule generate. Its basis gives remainders, with no quotients.
    pub fn image(&self) -> &Submodule {
        &self.image
    }

    fn graph_up_to(&self, degree_limit: Option<i64>) -> Result<ModuleBasis> {
        let (rank, ring) = (self.source.rank(), self.source.polynomial_ring());
        let padding = SparseMatrix::zero(ring, rank, self.modulo.generators().column_count());
        let generators = self.source.identity().beside(&padding).above(self.image.generators());
        let options = BasisOptions { degree_limit, eliminated: rank, ..self.modulo.options() };
        ModuleBasis::new(&self.source.direct_sum(self.modulo.ambient()), &generators, options)
    }

    fn graph(&self) -> Result<&ModuleBasis> {
        if let Some(graph) = self.graph.get() {
            return Ok(graph);
        }
        let graph = self.graph_up_to(None)?;
        Ok(self.graph.get_or_init(|| graph))
    }

    fn is_in_source(&self, column: &Column) -> bool {
        column.last_row().is_none_or(|row| row < self.source.rank())
    }

    fn kernel_in(&self, graph: &ModuleBasis) -> Submodule {
        let basis = graph.columns();
        let columns = basis.columns().iter().filter(|column| self.is_in_source(column));
        self.modulo.derived(&self.source, self.source.matrix(columns.cloned()))
    }

    /// With whichever generators are cheapest to find.
    pub fn kernel(&self) -> Result<Submodule> {
        Ok(self.kernel_in(self.graph()?))
    }

    /// Generators of the kernel, which are [minimal](Submodule::minimal_generators).
    pub fn syzygies(&self) -> Result<SparseMatrix> {
        let has_relations = self.source.ring().has_relations() || !self.modulo.generators().is_zero();
        if self.source.polynomial_ring().variable_count() == 0 && !has_relations {
            return Ok(kernel_of_constants(&self.columns));
        }
        self.kernel()?.minimal_generators()
    }

    /// The syzygies that the pairs up to a degree give: see [`Submodule::basis_up_to`].
    pub fn syzygies_up_to(&self, degree: i64) -> Result<SparseMatrix> {
        self.kernel_in(&self.graph_up_to(Some(degree))?).minimal_generators()
    }

    /// The reduced Gröbner basis of the [image](Self::image), and its columns as images.
    pub fn basis_with_change(&self) -> Result<BasisWithChange> {
        let basis = self.image.basis()?.columns();
        Ok(BasisWithChange { change: self.quotient(&basis)?, basis })
    }

    /// The remainder is the normal form modulo the image, and the quotient is in normal form modulo the kernel.
    pub fn divide(&self, dividend: &SparseMatrix) -> Result<MatrixDivision> {
        let rank = self.source.rank();
        let padding = SparseMatrix::zero(dividend.ring(), rank, dividend.column_count());
        let reduced = self.graph()?.remainder(&padding.above(dividend));
        let quotient = self.source.reduce(-&reduced.row_range(0..rank));
        Ok(MatrixDivision { quotient, remainder: reduced.row_range(rank..reduced.row_count()) })
    }

    /// That of [`Self::divide`].
    pub fn quotient(&self, dividend: &SparseMatrix) -> Result<SparseMatrix> {
        Ok(self.divide(dividend)?.quotient)
    }

    /// A preimage of each column, if all have one.
    pub fn lift(&self, columns: &SparseMatrix) -> Result<Option<SparseMatrix>> {
        let MatrixDivision { quotient, remainder } = self.divide(columns)?;
        Ok(remainder.is_zero().then_some(quotient))
    }
}

/// Columns that generate the kernel of a matrix over a polynomial ring modulo relations. They are minimal if the matrix
/// is homogeneous with rows of degree zero.
pub fn syzygies(relations: &Ideal, matrix: &Matrix<Polynomial>) -> Result<Matrix<Polynomial>> {
    let target = FreeModule::of_rank(&QuotientRing::new(relations)?, matrix.row_count());
    let columns = SparseMatrix::from_dense(relations.ring(), matrix);
    Ok(LinearMap::new(&columns, &Submodule::zero(&target)).syzygies()?.to_dense())
}
