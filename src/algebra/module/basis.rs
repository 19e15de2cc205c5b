//! Gröbner bases of submodules.

use itertools::Itertools;

use super::FreeModule;
use super::arithmetic::identity;
use super::echelon::ColumnEchelon;
use super::encoding::Encoding;
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::Polynomial;
use crate::{Error, Result};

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
        if !module.ring().domain().is_field() {
            check_monic(&basis)?;
            check_saturated(module, generators)?;
        }
        Ok(Self::Groebner(encoding, basis))
    }

    /// By increasing leading term, without the columns that vanish by the relations of the ring.
    pub fn columns(&self) -> Result<Matrix<Polynomial>> {
        match self {
            Self::Echelon(echelon) => Ok(echelon.columns()),
            Self::Groebner(encoding, basis) => Ok(encoding.decode(&encoding.without_relations(basis)?)),
        }
    }

    pub fn remainder(&self, columns: &Matrix<Polynomial>) -> Matrix<Polynomial> {
        match self {
            Self::Echelon(echelon) => echelon.remainder(columns),
            Self::Groebner(encoding, basis) => {
                encoding.decode(&encoding.encode(columns).iter().map(|vector| basis.normal_form(vector)).collect_vec())
            }
        }
    }
}

/// The generators, and each relation of the ring in each row.
fn with_relations(module: &FreeModule, generators: &Matrix<Polynomial>) -> Matrix<Polynomial> {
    let in_each_row = |relation: &Polynomial| identity(module.ring(), module.rank()).map(|entry| entry * relation);
    module.relations().generators().iter().fold(generators.clone(), |all, relation| all.beside(&in_each_row(relation)))
}

/// Over the integers: checks that the submodule holds every integral vector of its span over the rationals, so that a
/// monic basis of that span is one of the submodule.
///
/// The graph of the generators is a direct summand, and so has that property. If its basis is monic, it projects to a
/// monic basis of the submodule, which then has the property too.
pub(super) fn check_saturated(module: &FreeModule, generators: &Matrix<Polynomial>) -> Result<()> {
    let columns = with_relations(module, generators);
    let target = FreeModule::new(&Ideal::new(module.ring(), Vec::new()), module.degrees().to_vec());
    let encoding = Encoding::new(&target.source_of(&columns).direct_sum(&target), columns.column_count());
    let graph = identity(module.ring(), columns.column_count()).above(&columns);
    check_monic(&encoding.groebner_basis(&encoding.encode(&graph), None)?)
}

fn check_monic(basis: &GroebnerBasis) -> Result<()> {
    let mut leading = basis.polynomials().iter().filter_map(Polynomial::leading_coefficient);
    if leading.all(|coefficient| coefficient.is_one()) {
        return Ok(());
    }
    Err(Error::unsupported("Gröbner bases over ZZ whose leading coefficients are not 1: use QQ"))
}
