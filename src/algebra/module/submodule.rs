//! Submodules of free modules.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::arithmetic::{identity, product};
use super::basis::Basis;
use super::{FreeModule, LinearMap};
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::Polynomial;
use crate::{Error, Result};

/// The submodule of a free module that the columns of a matrix generate. A clone is cheap and shares the Gröbner basis.
#[derive(Clone, Debug)]
pub struct Submodule(Arc<Contents>);

#[derive(Debug)]
struct Contents {
    ambient: FreeModule,
    generators: Matrix<Polynomial>,
    basis: OnceLock<Result<Basis>>,
}

impl Submodule {
    /// # Panics
    /// If the number of rows is not the rank.
    pub fn new(ambient: &FreeModule, generators: Matrix<Polynomial>) -> Self {
        assert_eq!(ambient.rank(), generators.row_count());
        Self(Arc::new(Contents { ambient: ambient.clone(), generators, basis: OnceLock::new() }))
    }

    pub fn zero(ambient: &FreeModule) -> Self {
        Self::new(ambient, Matrix::filled(ambient.rank(), 0, ambient.ring().zero()))
    }

    pub fn whole(ambient: &FreeModule) -> Self {
        Self::new(ambient, identity(ambient.ring(), ambient.rank()))
    }

    pub fn ambient(&self) -> &FreeModule {
        &self.0.ambient
    }

    pub fn generators(&self) -> &Matrix<Polynomial> {
        &self.0.generators
    }

    fn basis(&self) -> Result<&Basis> {
        self.0.basis.get_or_init(|| Basis::new(self.ambient(), self.generators(), 0)).as_ref().map_err(Error::clone)
    }

    /// The reduced Gröbner basis, by increasing leading term.
    pub fn groebner_basis(&self) -> Result<Matrix<Polynomial>> {
        self.basis()?.columns()
    }

    /// The normal form of each column.
    pub fn remainder(&self, columns: &Matrix<Polynomial>) -> Result<Matrix<Polynomial>> {
        Ok(self.basis()?.remainder(columns))
    }

    pub fn contains(&self, columns: &Matrix<Polynomial>) -> Result<bool> {
        Ok(self.remainder(columns)?.entries().iter().all(Polynomial::is_zero))
    }

    /// With these generators too.
    pub fn with(&self, columns: &Matrix<Polynomial>) -> Self {
        Self::new(self.ambient(), self.generators().beside(columns))
    }

    pub fn intersect(&self, other: &Self) -> Result<Self> {
        let coefficients = LinearMap::new(self.generators(), other)?.kernel();
        Ok(Self::new(self.ambient(), product(self.ambient().ring(), self.generators(), coefficients.generators())))
    }

    /// The vectors that each of the factors multiplies into this submodule.
    pub fn quotient(&self, factors: &[Polynomial]) -> Result<Self> {
        let whole = Self::whole(self.ambient());
        factors.iter().try_fold(whole, |common, factor| {
            let multiples = common.generators().map(|entry| entry * factor);
            let coefficients = LinearMap::new(&multiples, self)?.kernel();
            Ok(Self::new(
                self.ambient(),
                product(self.ambient().ring(), common.generators(), coefficients.generators()),
            ))
        })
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
    pub fn conductor(&self, columns: &Matrix<Polynomial>) -> Result<Ideal> {
        let (ring, rows) = (self.ambient().ring(), (0..columns.row_count()).collect_vec());
        let mut common = Matrix::filled(1, 1, ring.one());
        for column in 0..columns.column_count() {
            let multiples = product(ring, &columns.submatrix(&rows, &[column]), &common);
            common = product(ring, &common, LinearMap::new(&multiples, self)?.kernel().generators());
        }
        Ok(&Ideal::new(ring, common.entries().to_vec()) + self.ambient().relations())
    }
}
