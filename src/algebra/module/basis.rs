//! Gröbner bases of submodules.

use itertools::Itertools;

use super::FreeModule;
use super::arithmetic::identity;
use super::echelon::ColumnEchelon;
use super::encoding::{Encoding, normal_form};
use crate::Result;
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::Polynomial;

/// The reduced Gröbner basis of a submodule of a free module.
#[derive(Clone, Debug)]
pub(super) enum Basis {
    /// In a ring without variables it is plain linear algebra.
    Echelon(ColumnEchelon),
    Groebner(Encoding, GroebnerBasis),
}

impl Basis {
    /// A term in a row from `eliminated` on is larger than any in an earlier row.
    pub fn new(module: &FreeModule, generators: &Matrix<Polynomial>, eliminated: usize) -> Result<Self> {
        if module.ring().variable_count() == 0 {
            return Ok(Self::Echelon(ColumnEchelon::new(module.ring(), &with_relations(module, generators))));
        }
        let encoding = Encoding::new(module, eliminated);
        let basis = encoding.groebner_basis(&encoding.encode(generators), None)?;
        Ok(Self::Groebner(encoding, basis))
    }

    /// By increasing leading term, without the columns that vanish by the relations of the ring.
    pub fn columns(&self) -> Result<Matrix<Polynomial>> {
        match self {
            Self::Echelon(echelon) => Ok(echelon.columns()),
            Self::Groebner(encoding, basis) => Ok(encoding.decode(&encoding.columns_among(basis)?)),
        }
    }

    pub fn remainder(&self, columns: &Matrix<Polynomial>) -> Matrix<Polynomial> {
        match self {
            Self::Echelon(echelon) => echelon.remainder(columns),
            Self::Groebner(encoding, basis) => {
                encoding.decode(&encoding.encode(columns).iter().map(|vector| normal_form(basis, vector)).collect_vec())
            }
        }
    }
}

/// The generators, and each relation of the ring in each row.
fn with_relations(module: &FreeModule, generators: &Matrix<Polynomial>) -> Matrix<Polynomial> {
    let in_each_row = |relation: &Polynomial| identity(module.ring(), module.rank()).map(|entry| entry * relation);
    module.relations().generators().iter().fold(generators.clone(), |all, relation| all.beside(&in_each_row(relation)))
}
