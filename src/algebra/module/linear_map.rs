//! Kernels and preimages of a map from a free module, read off a Gröbner basis of its graph.
//!
//! The graph lies in the direct sum of the source and the target, under an order that eliminates the target. Only part
//! of its basis is ever needed. The pairs of the image give generators of the kernel (Schreyer), and a preimage needs no
//! element of the kernel at all.

use std::sync::OnceLock;

use super::basis::Span;
use super::echelon::kernel_of_constants;
use super::encoding::Encoding;
use super::minimal::by_degree_and_row;
use super::{FreeModule, ModuleOrder, SparseMatrix, Submodule};
use crate::Result;
use crate::algebra::groebner::{Extent, GroebnerBasis, Options};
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
    /// The part of the graph that is a basis of the image, each element with a preimage.
    preimages: OnceLock<Span>,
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
        Self { source, columns: columns.clone(), modulo: modulo.clone(), image, preimages: OnceLock::new() }
    }

    /// What the columns and the submodule generate. Its basis gives remainders, with no quotients.
    pub fn image(&self) -> &Submodule {
        &self.image
    }

    fn sum(&self) -> FreeModule {
        self.source.direct_sum(self.modulo.ambient())
    }

    fn graph(&self) -> SparseMatrix {
        let ring = self.source.polynomial_ring();
        let padding = SparseMatrix::zero(ring, self.source.rank(), self.modulo.generators().column_count());
        self.source.identity().beside(&padding).above(self.image.generators())
    }

    fn target_order(&self) -> ModuleOrder {
        ModuleOrder::term_over_position(self.modulo.ambient().rank())
    }

    fn encoding(&self, source_order: &ModuleOrder) -> Encoding {
        Encoding::with_order(&self.sum(), source_order.then(&self.target_order()), self.modulo.ambient().rank())
    }

    fn preimages(&self) -> &Span {
        let encoding = || self.encoding(&ModuleOrder::term_over_position(self.source.rank()));
        let options = Options { extent: Extent::Image, ..self.modulo.options() };
        self.preimages.get_or_init(|| Span::new(&self.sum(), &self.graph(), encoding, options))
    }

    /// They are minimal if all is homogeneous, over a field.
    fn kernel_generators(&self, order: &ModuleOrder, degree_limit: Option<i64>) -> Result<SparseMatrix> {
        let rank = self.source.rank();
        if self.source.polynomial_ring().variable_count() == 0 {
            let basis = self.preimages().basis()?.columns();
            let columns = basis.columns().iter().filter(|column| column.last_row().is_none_or(|row| row < rank));
            return Ok(self.source.matrix(columns.cloned()));
        }
        let encoding = self.encoding(order);
        let options = Options {
            degree_limit: degree_limit.map(|limit| encoding.encoded_degree(limit)),
            extent: Extent::Generators { given: encoding.relations().len() },
            ..self.modulo.options()
        };
        let kernel = GroebnerBasis::with_options(encoding.ring(), &encoding.generators(&self.graph()), &options)?;
        Ok(by_degree_and_row(&encoding, kernel.polynomials().to_vec()).row_range(0..rank))
    }

    /// With whichever generators are cheapest to find.
    pub fn kernel(&self) -> Result<Submodule> {
        // In Schreyer's order the syzygies of a basis are a basis again. Over a quotient ring it repeats the relations.
        let order = if self.source.ring().has_relations() {
            ModuleOrder::term_over_position(self.source.rank())
        } else {
            self.target_order().induced_by(&self.columns)
        };
        Ok(self.modulo.derived(&self.source, self.kernel_generators(&order, None)?))
    }

    /// Generators of the kernel, which are [minimal](Submodule::minimal_generators).
    pub fn syzygies(&self) -> Result<SparseMatrix> {
        let has_relations = self.source.ring().has_relations() || !self.modulo.generators().is_zero();
        if self.source.polynomial_ring().variable_count() == 0 && !has_relations {
            return Ok(kernel_of_constants(&self.columns));
        }
        self.minimal_syzygies(None)
    }

    /// The syzygies that the pairs up to a degree give: see [`Submodule::basis_up_to`].
    pub fn syzygies_up_to(&self, degree: i64) -> Result<SparseMatrix> {
        self.minimal_syzygies(Some(degree))
    }

    fn minimal_syzygies(&self, degree_limit: Option<i64>) -> Result<SparseMatrix> {
        let ring = self.source.polynomial_ring();
        let generators = self.kernel_generators(&ModuleOrder::term_over_position(self.source.rank()), degree_limit)?;
        let is_graded =
            ring.grading().heft().is_some() && self.modulo.ambient().is_homogeneous(self.image.generators());
        if is_graded && ring.domain().is_field() && ring.variable_count() > 0 {
            return Ok(generators);
        }
        self.modulo.derived(&self.source, generators).minimal_generators()
    }

    /// The reduced Gröbner basis of the [image](Self::image), and its columns as images.
    pub fn basis_with_change(&self) -> Result<BasisWithChange> {
        let basis = self.image.basis()?.columns();
        Ok(BasisWithChange { change: self.quotient(&basis)?, basis })
    }

    /// The remainder is the normal form modulo the image. In a small problem the quotient is that modulo the kernel.
    pub fn divide(&self, dividend: &SparseMatrix) -> Result<MatrixDivision> {
        let rank = self.source.rank();
        let padding = SparseMatrix::zero(dividend.ring(), rank, dividend.column_count());
        let reduced = self.preimages().remainder(&padding.above(dividend))?;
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

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::algebra::ideal::Ideal;
    use crate::algebra::linear::Matrix;
    use crate::algebra::number::RandomStream;
    use crate::algebra::polynomial::testing::{orders, parse, prime_domain, random_polynomial};
    use crate::algebra::polynomial::{Domain, PolynomialRing};
    use crate::algebra::quotient::QuotientRing;

    /// Against the whole basis of the graph.
    #[test]
    fn kernels_and_preimages_in_either_order_of_the_source() {
        let mut random = RandomStream::seeded(1);
        let domains = [prime_domain(7), Domain::Rationals, Domain::Integers];
        for ((domain, order), relation) in
            domains.into_iter().cartesian_product(orders(2)).cartesian_product(["", "x^2-y"])
        {
            let ring = PolynomialRing::ordered(domain, order);
            let target =
                FreeModule::of_rank(&QuotientRing::new(&Ideal::new(&ring, [parse(&ring, "xy", relation)])).unwrap(), 2);
            let mut matrix = |rows, columns| {
                let dense =
                    Matrix::from_fn(rows, columns, |_, _| random_polynomial(&ring, random.index(2), 2, &mut random));
                SparseMatrix::from_dense(&ring, &dense)
            };
            let (columns, modulo) = (matrix(2, 3), Submodule::new(&target, matrix(2, 1)));
            let map = LinearMap::new(&columns, &modulo);
            let induced = map.target_order().induced_by(&columns);
            let encoding = map.encoding(&ModuleOrder::term_over_position(3));
            let whole = GroebnerBasis::new(encoding.ring(), &encoding.generators(&map.graph())).unwrap();
            let expected = encoding.columns_among(whole.polynomials()).row_range(0..3);
            assert!(modulo.contains(&(&columns * &expected)).unwrap());
            for generators in [map.syzygies().unwrap(), map.kernel_generators(&induced, None).unwrap()] {
                assert_eq!(Submodule::new(&map.source, generators).basis().unwrap().columns(), expected);
            }

            let dividend = matrix(2, 2);
            let MatrixDivision { quotient, remainder } = map.divide(&dividend).unwrap();
            assert_eq!(remainder, map.image().remainder(&dividend).unwrap());
            assert!(modulo.contains(&(&(&dividend - &remainder) - &(&columns * &quotient))).unwrap());
        }
    }
}
