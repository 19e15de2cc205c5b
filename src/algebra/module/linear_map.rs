//! Kernels and preimages of a map from a free module, read off a Gröbner basis of its graph.

use itertools::Itertools;

use super::arithmetic::identity;
use super::basis::Basis;
use super::{FreeModule, Submodule};
use crate::Result;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::Polynomial;

/// A map from a free module to a quotient of a free module.
#[derive(Clone, Debug)]
pub struct LinearMap {
    kernel: Submodule,
    /// In the direct sum of the source and the target, for an order that eliminates the target.
    graph: Basis,
}

/// dividend = divisor · quotient + remainder.
#[derive(Clone, Debug)]
pub struct MatrixDivision {
    pub quotient: Matrix<Polynomial>,
    pub remainder: Matrix<Polynomial>,
}

impl LinearMap {
    /// The map that sends the basis vectors to these columns modulo a submodule.
    pub fn new(columns: &Matrix<Polynomial>, modulo: &Submodule) -> Result<Self> {
        let target = modulo.ambient();
        let (ring, source) = (target.ring(), target.source_of(columns));
        let padding = Matrix::filled(source.rank(), modulo.generators().column_count(), ring.zero());
        let generators = identity(ring, source.rank()).beside(&padding).above(&columns.beside(modulo.generators()));
        let graph = Basis::new(&source.direct_sum(target), &generators, source.rank())?;
        let basis = graph.columns()?;
        let maps_to_zero = |&column: &usize| basis.column(column).skip(source.rank()).all(Polynomial::is_zero);
        let columns = (0..basis.column_count()).filter(maps_to_zero).collect_vec();
        let kernel = Submodule::new(&source, basis.submatrix(&(0..source.rank()).collect_vec(), &columns));
        Ok(Self { kernel, graph })
    }

    /// Its generators are its Gröbner basis.
    pub fn kernel(&self) -> Submodule {
        self.kernel.clone()
    }

    /// The remainder is the normal form modulo the image, and the quotient is in normal form modulo the kernel.
    pub fn divide(&self, dividend: &Matrix<Polynomial>) -> MatrixDivision {
        let source = self.kernel.ambient();
        let (rank, width) = (source.rank(), dividend.column_count());
        let reduced = self.graph.remainder(&Matrix::filled(rank, width, source.ring().zero()).above(dividend));
        MatrixDivision {
            quotient: Matrix::from_fn(rank, width, |row, column| -&reduced[(row, column)]),
            remainder: Matrix::from_fn(dividend.row_count(), width, |row, column| {
                reduced[(rank + row, column)].clone()
            }),
        }
    }
}

/// Columns that generate the kernel of a matrix over a polynomial ring modulo relations. They are minimal if the matrix
/// is homogeneous with rows of degree zero.
pub fn syzygies(relations: &Ideal, matrix: &Matrix<Polynomial>) -> Result<Matrix<Polynomial>> {
    let zero = Submodule::zero(&FreeModule::of_rank(relations, matrix.row_count()));
    LinearMap::new(matrix, &zero)?.kernel().minimal_generators()
}
