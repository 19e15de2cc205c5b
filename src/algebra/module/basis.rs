//! Gröbner bases of submodules.

use itertools::Itertools;

use super::echelon::ColumnEchelon;
use super::encoding::{Encoding, normal_form};
use super::{FreeModule, SparseMatrix};
use crate::Result;
use crate::algebra::groebner::GroebnerBasis;

/// Variations on computing a basis. The default is the whole basis in the module's order, by the fastest route.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct BasisOptions {
    /// Take a route that proves the result.
    pub certify: bool,
    /// Leave out what is above this degree, which is measured by the heft and includes the degree of the row.
    pub degree_limit: Option<i64>,
    /// A term in a row from this one on is larger than any in an earlier row.
    pub eliminated: usize,
}

/// The reduced Gröbner basis of a submodule of a free module, or its part up to a degree.
#[derive(Clone, Debug)]
pub struct ModuleBasis(Form);

#[derive(Clone, Debug)]
enum Form {
    /// In a ring without variables it is plain linear algebra.
    Echelon(ColumnEchelon),
    Groebner(Encoding, GroebnerBasis),
}

impl ModuleBasis {
    pub(super) fn new(module: &FreeModule, generators: &SparseMatrix, options: BasisOptions) -> Result<Self> {
        if module.polynomial_ring().variable_count() == 0 {
            return Ok(Self::by_echelon_form(module, generators));
        }
        let encoding = Encoding::new(module, options.eliminated);
        let limit = options.degree_limit.map(|limit| encoding.encoded_degree(limit));
        let basis = encoding.groebner_basis(&encoding.encode(generators), limit, options.certify)?;
        Ok(Self(Form::Groebner(encoding, basis)))
    }

    /// Takes the caller's word that the columns are a Gröbner basis.
    pub fn forced(module: &FreeModule, columns: &SparseMatrix) -> Self {
        if module.polynomial_ring().variable_count() == 0 {
            return Self::by_echelon_form(module, columns);
        }
        let encoding = Encoding::new(module, 0);
        let basis = encoding.forced_basis(&encoding.encode(columns));
        Self(Form::Groebner(encoding, basis))
    }

    fn by_echelon_form(module: &FreeModule, generators: &SparseMatrix) -> Self {
        Self(Form::Echelon(ColumnEchelon::new(&with_relations(module, generators))))
    }

    /// By increasing leading term, without the columns that vanish by the relations of the ring.
    pub fn columns(&self) -> SparseMatrix {
        match &self.0 {
            Form::Echelon(echelon) => echelon.columns(),
            Form::Groebner(encoding, basis) => encoding.decode(&encoding.columns_among(basis)),
        }
    }

    /// The normal form of each column.
    pub fn remainder(&self, columns: &SparseMatrix) -> SparseMatrix {
        match &self.0 {
            Form::Echelon(echelon) => echelon.remainder(columns),
            Form::Groebner(encoding, basis) => {
                encoding.decode(&encoding.encode(columns).iter().map(|vector| normal_form(basis, vector)).collect_vec())
            }
        }
    }
}

/// The generators, and each relation of the ring in each row.
fn with_relations(module: &FreeModule, generators: &SparseMatrix) -> SparseMatrix {
    let relations = SparseMatrix::row(module.polynomial_ring(), module.ring().basis().polynomials().iter().cloned());
    generators.beside(&relations.tensor(&module.identity()))
}
