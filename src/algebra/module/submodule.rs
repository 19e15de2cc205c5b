//! Submodules of free modules.

use std::sync::{Arc, OnceLock};

use super::basis::Span;
use super::encoding::Encoding;
use super::{FreeModule, LinearMap, ModuleBasis, ModuleTerm, SparseMatrix};
use crate::Result;
use crate::algebra::groebner::Options;
use crate::algebra::ideal::Ideal;
use crate::algebra::polynomial::Polynomial;

/// The submodule of a free module that the columns of a matrix generate. A clone is cheap and shares the Gröbner basis.
#[derive(Clone, Debug)]
pub struct Submodule(Arc<Contents>);

#[derive(Debug)]
struct Contents {
    ambient: FreeModule,
    generators: SparseMatrix,
    certify: bool,
    span: OnceLock<Span>,
    basis: OnceLock<ModuleBasis>,
}

impl Submodule {
    /// # Panics
    /// If the number of rows is not the rank.
    pub fn new(ambient: &FreeModule, generators: SparseMatrix) -> Self {
        assert_eq!(ambient.rank(), generators.row_count());
        Self(Arc::new(Contents {
            ambient: ambient.clone(),
            generators,
            certify: false,
            span: OnceLock::new(),
            basis: OnceLock::new(),
        }))
    }

    pub fn zero(ambient: &FreeModule) -> Self {
        Self::new(ambient, ambient.matrix([]))
    }

    /// The same generators, for which every Gröbner basis is proved: this submodule's, and those of what is made from it.
    pub fn certified(&self) -> Self {
        if self.0.certify {
            return self.clone();
        }
        let generators = self.generators().clone();
        Self(Arc::new(Contents {
            ambient: self.ambient().clone(),
            generators,
            certify: true,
            span: OnceLock::new(),
            basis: OnceLock::new(),
        }))
    }

    /// Another submodule, which is certified if this one is.
    pub fn derived(&self, ambient: &FreeModule, generators: SparseMatrix) -> Self {
        let submodule = Self::new(ambient, generators);
        if self.0.certify { submodule.certified() } else { submodule }
    }

    pub(super) fn options(&self) -> Options {
        Options { certify: self.0.certify, ..Options::default() }
    }

    fn span(&self) -> &Span {
        let encoding = || Encoding::new(self.ambient());
        self.0.span.get_or_init(|| Span::new(self.ambient(), self.generators(), encoding, self.options()))
    }

    pub fn ambient(&self) -> &FreeModule {
        &self.0.ambient
    }

    pub fn generators(&self) -> &SparseMatrix {
        &self.0.generators
    }

    /// The reduced Gröbner basis.
    pub fn basis(&self) -> Result<&ModuleBasis> {
        if let Some(basis) = self.0.basis.get() {
            return Ok(basis);
        }
        let basis = self.span().basis()?;
        Ok(self.0.basis.get_or_init(|| basis))
    }

    /// What is known of the basis after the pairs up to a degree. The heft measures it, with the degree of the row.
    pub fn basis_up_to(&self, degree: i64) -> Result<ModuleBasis> {
        self.span().basis_up_to(degree)
    }

    /// Those of the columns of the basis. A coefficient matters only over the integers.
    pub fn leading_terms(&self) -> Result<Vec<ModuleTerm>> {
        let basis = self.basis()?.columns();
        Ok(basis.columns().iter().filter_map(|column| self.ambient().leading_term(column)).collect())
    }

    /// The normal form of each column. For homogeneous generators this computes the basis only up to their degree.
    pub fn remainder(&self, columns: &SparseMatrix) -> Result<SparseMatrix> {
        if columns.is_zero() || self.generators().is_zero() {
            return Ok(self.ambient().reduce(columns.clone()));
        }
        self.span().remainder(columns)
    }

    pub fn contains(&self, columns: &SparseMatrix) -> Result<bool> {
        Ok(columns == self.generators() || self.remainder(columns)?.is_zero())
    }

    /// With these generators too.
    pub fn with(&self, columns: &SparseMatrix) -> Self {
        if columns.column_count() == 0 {
            return self.clone();
        }
        self.derived(self.ambient(), self.generators().beside(columns))
    }

    pub fn intersect(&self, other: &Self) -> Result<Self> {
        let coefficients = LinearMap::new(self.generators(), other).kernel()?;
        Ok(self.derived(self.ambient(), self.generators() * coefficients.generators()))
    }

    /// The vectors that each of the factors multiplies into this submodule.
    pub fn quotient(&self, factors: &[Polynomial]) -> Result<Self> {
        let mut common = self.ambient().identity();
        for factor in factors {
            let multiples = common.map(|entry| entry * factor);
            common = &common * LinearMap::new(&multiples, self).kernel()?.generators();
        }
        Ok(self.derived(self.ambient(), common))
    }

    /// The vectors that a power of each of the factors multiplies into this submodule.
    pub fn saturate(&self, factors: &[Polynomial]) -> Result<Self> {
        let mut saturation = self.clone();
        loop {
            let quotient = saturation.quotient(factors)?;
            if saturation.contains(quotient.generators())? {
                return Ok(saturation);
            }
            saturation = quotient;
        }
    }

    /// The ideal of the polynomials that multiply each column into this submodule. It contains the ring's relations.
    pub fn conductor(&self, columns: &SparseMatrix) -> Result<Ideal> {
        let ring = self.ambient().polynomial_ring();
        let mut common = SparseMatrix::identity(ring, 1);
        for column in 0..columns.column_count() {
            let multiples = &columns.select_columns([column]) * &common;
            common = &common * LinearMap::new(&multiples, self).kernel()?.generators();
        }
        let conductor = &Ideal::new(ring, common.polynomials().cloned()) + self.ambient().ring().relations();
        Ok(if self.0.certify { conductor.certified() } else { conductor })
    }
}
