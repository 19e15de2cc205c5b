//! The value that `gb` returns, for an ideal or for a module.

use std::cell::OnceCell;

use crate::algebra::groebner;
use crate::algebra::module::{BasisWithChange, LinearMap, ModuleBasis, SparseMatrix};
use crate::algebra::polynomial::Polynomial;
use crate::builtins::ideals::{Ideal, standard_multiple};
use crate::builtins::matrices::{Certainty, MatrixValue, Module};
use crate::builtins::rings::Ring;
use crate::builtins::text::tex;
use crate::language::{Class, HasClass, Object, Result, Tracer, Type, Value, bail, class};

pub static GROEBNER_BASIS: Class = Class::new("GroebnerBasis", &class::MUTABLE_HASH_TABLE);

pub struct GroebnerBasis {
    subject: Subject,
    /// By increasing leading term, without those that come from the relations of the ring.
    elements: SparseMatrix,
    extent: Extent,
    certainty: Certainty,
    /// From the generators that it was computed from, for quotients and syzygies.
    generators: OnceCell<LinearMap>,
}

/// What it was computed from, with the form of the basis that gives normal forms.
enum Subject {
    Ideal {
        ideal: Ideal,
        basis: groebner::GroebnerBasis,
    },
    /// That of the generators and the relations together.
    Module {
        module: Module,
        basis: ModuleBasis,
    },
}

/// How far the computation went.
#[derive(Clone, Copy)]
pub enum Extent {
    Whole,
    /// The pairs up to a degree, which the heft measures.
    UpTo(i64),
    /// Nowhere: the generators were declared to be a basis.
    Forced,
}

impl GroebnerBasis {
    pub fn of_ideal(ideal: &Ideal, extent: Extent, certainty: Certainty) -> Result<Self> {
        let ring = ideal.ring();
        let certify = certainty == Certainty::Proved;
        let basis = match extent {
            Extent::Whole => ideal.certified(certify).basis()?.clone(),
            Extent::UpTo(limit) => {
                let options = groebner::Options { certify, degree_limit: Some(limit), ..Default::default() };
                groebner::GroebnerBasis::with_options(ring.flat(), ideal.flat().generators(), &options)?
            }
            Extent::Forced => return Ok(Self::forced(ring, ideal.generators().to_vec())),
        };
        let elements = ring.quotient_ring().new_elements(&basis).into_iter().map(|f| standard_multiple(ring, f));
        let elements = SparseMatrix::row(ring.flat(), elements);
        let subject = Subject::Ideal { ideal: ideal.clone(), basis };
        Ok(Self { subject, elements, extent, certainty, generators: OnceCell::new() })
    }

    /// Takes the user's word that these elements are a Gröbner basis.
    pub fn forced(ring: &Ring, polynomials: Vec<Polynomial>) -> Self {
        let signed = polynomials.iter().map(|f| if ring.domain().is_field() { f.clone() } else { f.normalized() });
        let all = signed.chain(ring.quotient_ring().basis().polynomials().iter().cloned()).collect();
        let basis = groebner::GroebnerBasis::forced(ring.flat(), all);
        Self {
            elements: SparseMatrix::row(ring.flat(), polynomials.iter().filter(|f| !f.is_zero()).cloned()),
            subject: Subject::Ideal { ideal: Ideal::new(ring, polynomials), basis },
            extent: Extent::Forced,
            certainty: Certainty::Bounded,
            generators: OnceCell::new(),
        }
    }

    /// A submodule of the ring is taken as an ideal.
    pub fn of_module(module: &Module, extent: Extent, certainty: Certainty) -> Result<Self> {
        if let Some(ideal) = module.as_ideal()? {
            return Self::of_ideal(&ideal, extent, certainty);
        }
        let subquotient = certainty.module(module);
        let span = subquotient.span();
        let basis = match extent {
            Extent::Whole => span.basis()?.clone(),
            Extent::UpTo(limit) => span.basis_up_to(limit)?,
            Extent::Forced => ModuleBasis::forced(span.ambient(), span.generators()),
        };
        let elements = if matches!(extent, Extent::Forced) { span.generators().clone() } else { basis.columns() };
        let subject = Subject::Module { module: module.clone(), basis };
        Ok(Self { subject, elements, extent, certainty, generators: OnceCell::new() })
    }

    pub fn ring(&self) -> &Ring {
        match &self.subject {
            Subject::Ideal { ideal, .. } => ideal.ring(),
            Subject::Module { module, .. } => module.ring(),
        }
    }

    /// What it was computed from.
    pub fn module(&self) -> Result<Module> {
        match &self.subject {
            Subject::Ideal { ideal, .. } => Module::of_ideal(ideal),
            Subject::Module { module, .. } => Ok(module.clone()),
        }
    }

    /// The free module that it lies in.
    pub fn target(&self) -> Module {
        match &self.subject {
            Subject::Ideal { ideal, .. } => Module::free(ideal.ring(), 1),
            Subject::Module { module, .. } => module.ambient(),
        }
    }

    pub fn elements(&self) -> Result<MatrixValue> {
        MatrixValue::into_module(&self.target(), self.elements.clone())
    }

    /// The elements of the basis of an ideal; `None` for another module.
    pub fn polynomials(&self) -> Option<Vec<Polynomial>> {
        matches!(self.subject, Subject::Ideal { .. }).then(|| self.elements.row_entries(0))
    }

    /// Modulo an ideal, each entry is reduced, whatever the number of rows.
    pub fn remainder(&self, matrix: &MatrixValue) -> Result<MatrixValue> {
        match &self.subject {
            Subject::Ideal { basis, .. } => {
                let matrix = matrix.promote(self.ring())?;
                matrix.with_columns(matrix.columns()?.map(|entry| basis.normal_form(entry)))
            }
            Subject::Module { basis, .. } => {
                let matrix = self.in_target(matrix)?;
                matrix.with_columns(basis.remainder(&matrix.columns()?))
            }
        }
    }

    pub fn scalar_remainder(&self, scalar: &Value) -> Result<Value> {
        let ring = self.ring();
        match &self.subject {
            Subject::Ideal { basis, .. } => Ok(ring.element(basis.normal_form(&ring.polynomial(scalar)?))),
            Subject::Module { .. } => Ok(self.remainder(&MatrixValue::from_element(scalar)?)?.entry(0, 0)),
        }
    }

    fn in_target(&self, matrix: &MatrixValue) -> Result<MatrixValue> {
        let matrix = matrix.enclosed()?.promote(self.ring())?;
        if matrix.row_count() != self.elements.row_count() {
            bail!("expected a matrix with {} rows, not {}", self.elements.row_count(), matrix.row_count());
        }
        Ok(matrix)
    }

    fn generators(&self) -> Result<&LinearMap> {
        if let Some(map) = self.generators.get() {
            return Ok(map);
        }
        let module = self.certainty.module(&self.module()?);
        Ok(self.generators.get_or_init(|| LinearMap::new(module.generators().entries(), module.relation_span())))
    }

    /// By the generators that it was computed from.
    pub fn quotient(&self, matrix: &MatrixValue) -> Result<MatrixValue> {
        let matrix = self.in_target(matrix)?;
        let quotient = self.generators()?.quotient(&matrix.columns()?)?;
        Ok(MatrixValue::with_modules(&self.module()?.cover(), matrix.source(), quotient)?
            .with_degree(matrix.degree().clone()))
    }

    /// The elements as combinations of the generators that it was computed from.
    pub fn change_matrix(&self) -> Result<MatrixValue> {
        let elements = self.elements()?;
        if matches!(self.extent, Extent::Whole) && !self.ring().is_inexact() {
            let BasisWithChange { basis, change } = self.generators()?.basis_with_change()?;
            if basis.equals(&self.elements) {
                return MatrixValue::with_modules(&self.module()?.cover(), elements.source(), change);
            }
        }
        self.quotient(&elements)
    }

    /// Those of the generators that it was computed from.
    pub fn syzygies(&self) -> Result<MatrixValue> {
        let columns = match self.extent {
            Extent::UpTo(limit) => self.generators()?.syzygies_up_to(limit)?,
            Extent::Whole | Extent::Forced => self.generators()?.syzygies()?,
        };
        MatrixValue::into_module(&self.module()?.cover(), columns)
    }
}

impl HasClass for GroebnerBasis {
    const CLASS: &'static Class = &GROEBNER_BASIS;
}

impl Object for GroebnerBasis {
    fn class(&self) -> Type {
        Self::CLASS.into()
    }

    fn text(&self) -> Result<String> {
        let done = |degree: i64| format!("done; S-pairs encountered up to degree {degree}");
        let status = match self.extent {
            Extent::Whole => {
                let top = self.target().free_module().top_degree(&self.elements);
                done(top.map_or(0, |top| top.max(1) - 1))
            }
            Extent::UpTo(limit) => format!("DegreeLimit; all S-pairs handled up to degree {limit}"),
            Extent::Forced => done(0),
        };
        Ok(format!("GroebnerBasis[status: {status}]"))
    }

    fn wraps(&self) -> bool {
        false
    }

    fn same_as(&self, other: &Value) -> bool {
        let is_same = |other: &Self| self.target() == other.target() && self.elements.equals(&other.elements);
        other.downcast().is_some_and(is_same)
    }

    fn hash_code(&self) -> u64 {
        self.ring().hash_of(self.elements.polynomials())
    }

    fn tex(&self) -> Result<Option<String>> {
        let elements = match self.polynomials() {
            Some(polynomials) => self.ring().elements(polynomials),
            None => self.elements()?.into(),
        };
        tex(&elements).map(Some)
    }

    fn trace_fields(&self, tracer: &mut Tracer) {
        match &self.subject {
            Subject::Ideal { ideal, .. } => tracer.visit(ideal),
            Subject::Module { module, .. } => tracer.visit(module),
        };
    }
}
