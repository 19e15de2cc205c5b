//! Gröbner bases of submodules.

use itertools::Itertools;

use super::echelon::ColumnEchelon;
use super::encoding::Encoding;
use super::{FreeModule, SparseMatrix};
use crate::Result;
use crate::algebra::groebner::{GroebnerBasis, LazyBasis, Options};
use crate::algebra::polynomial::Polynomial;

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
    /// Takes the caller's word that the columns are a Gröbner basis.
    pub fn forced(module: &FreeModule, columns: &SparseMatrix) -> Self {
        if module.polynomial_ring().variable_count() == 0 {
            return Self(Form::Echelon(echelon_form(module, columns)));
        }
        let encoding = Encoding::new(module);
        let elements = encoding.generators(columns).iter().map(Polynomial::normalized).collect();
        let basis = GroebnerBasis::forced(encoding.ring(), elements);
        Self(Form::Groebner(encoding, basis))
    }

    /// By increasing leading term, without the columns that vanish by the relations of the ring.
    pub fn columns(&self) -> SparseMatrix {
        match &self.0 {
            Form::Echelon(echelon) => echelon.columns(),
            Form::Groebner(encoding, basis) => encoding.columns_among(basis.polynomials()),
        }
    }

    /// The normal form of each column.
    pub fn remainder(&self, columns: &SparseMatrix) -> SparseMatrix {
        match &self.0 {
            Form::Echelon(echelon) => echelon.remainder(columns),
            Form::Groebner(encoding, basis) => remainders(encoding, basis, &encoding.encode(columns)),
        }
    }
}

/// Columns with as much of their basis as has been needed so far.
#[derive(Debug)]
pub(super) enum Span {
    Echelon(ColumnEchelon),
    Groebner(Encoding, Box<LazyBasis>),
}

impl Span {
    /// `encoding` is called only if the ring has variables. Without them, a later row always eliminates the earlier.
    pub fn new(
        module: &FreeModule,
        columns: &SparseMatrix,
        encoding: impl FnOnce() -> Encoding,
        options: Options,
    ) -> Self {
        if module.polynomial_ring().variable_count() == 0 {
            return Self::Echelon(echelon_form(module, columns));
        }
        let encoding = encoding();
        let basis = LazyBasis::new(encoding.ring(), encoding.generators(columns), options);
        Self::Groebner(encoding, Box::new(basis))
    }

    pub fn basis(&self) -> Result<ModuleBasis> {
        Ok(ModuleBasis(match self {
            Self::Echelon(echelon) => Form::Echelon(echelon.clone()),
            Self::Groebner(encoding, basis) => Form::Groebner(encoding.clone(), basis.whole()?.clone()),
        }))
    }

    /// The heft measures the degree, with that of the row.
    pub fn basis_up_to(&self, degree: i64) -> Result<ModuleBasis> {
        let Self::Groebner(encoding, basis) = self else { return self.basis() };
        let options = Options { degree_limit: Some(encoding.encoded_degree(degree)), ..basis.options().clone() };
        let basis = GroebnerBasis::with_options(encoding.ring(), basis.generators(), &options)?;
        Ok(ModuleBasis(Form::Groebner(encoding.clone(), basis)))
    }

    /// The normal form of each column.
    pub fn remainder(&self, columns: &SparseMatrix) -> Result<SparseMatrix> {
        match self {
            Self::Echelon(echelon) => Ok(echelon.remainder(columns)),
            Self::Groebner(encoding, basis) => {
                let vectors = encoding.encode(columns);
                Ok(remainders(encoding, &basis.enough_for(&vectors)?, &vectors))
            }
        }
    }
}

fn remainders(encoding: &Encoding, basis: &GroebnerBasis, vectors: &[Polynomial]) -> SparseMatrix {
    encoding.decode(&vectors.iter().map(|vector| basis.normal_form(vector)).collect_vec())
}

/// Of the columns, and each relation of the ring in each row.
fn echelon_form(module: &FreeModule, columns: &SparseMatrix) -> ColumnEchelon {
    let relations = SparseMatrix::row(module.polynomial_ring(), module.ring().basis().polynomials().iter().cloned());
    ColumnEchelon::new(&columns.beside(&relations.tensor(&module.identity())))
}
