//! A Lie algebra as a value of the language.

use std::cell::OnceCell;

use crate::algebra::linear;
use crate::algebra::polynomial::Scalar;
use crate::builtins::matrices::MatrixValue;
use crate::builtins::rings::Ring;
use crate::builtins::text::tex;
use crate::geometry::lie::{self, Kind};
use crate::language::{Class, HasClass, Object, Result, Tracer, Type, bail, class};

pub static LIE_ALGEBRA: Class = Class::new("LieAlgebra", &class::HASH_TABLE);

pub struct LieAlgebra {
    pub field: Ring,
    pub math: lie::LieAlgebra,
    description: OnceCell<String>,
}

/// The field that the constants of a ring lie in, with the rationals for the integers.
pub fn field_of(ring: &Ring) -> Result<Ring> {
    if ring.is_inexact() {
        bail!("expected exact coefficients: use QQ or a number field, not RR or CC");
    }
    Ok(if *ring.ground() == Ring::integers() { Ring::rationals() } else { ring.ground().clone() })
}

/// The entries of a constant matrix, in a field that holds them.
pub fn scalars_in(field: &Ring, matrix: &MatrixValue) -> Result<linear::Matrix<Scalar>> {
    MatrixValue::from_scalars(&field_of(matrix.ring())?, &matrix.scalars()?)?.promote(field)?.scalars()
}

impl LieAlgebra {
    pub fn new(field: Ring, math: lie::LieAlgebra) -> Self {
        Self { field, math, description: OnceCell::new() }
    }

    /// Another algebra over the same field.
    pub fn with(&self, math: lie::LieAlgebra) -> Self {
        Self::new(self.field.clone(), math)
    }

    pub fn with_each(&self, algebras: Vec<lie::LieAlgebra>) -> Vec<Self> {
        algebras.into_iter().map(|math| self.with(math)).collect()
    }

    pub fn scalars(&self, matrix: &MatrixValue) -> Result<linear::Matrix<Scalar>> {
        scalars_in(&self.field, matrix)
    }

    pub fn all_scalars(&self, matrices: &[MatrixValue]) -> Result<Vec<linear::Matrix<Scalar>>> {
        matrices.iter().map(|matrix| self.scalars(matrix)).collect()
    }

    pub fn matrix(&self, scalars: &linear::Matrix<Scalar>) -> Result<MatrixValue> {
        MatrixValue::from_scalars(&self.field, scalars)
    }

    fn describe_kind(&self) -> Result<String> {
        let noun = format!("Lie algebra of dimension {}", self.math.dimension());
        Ok(match self.math.kind() {
            Kind::Semisimple => {
                let cartan_type = self.math.cartan_type()?;
                format!(
                    "{} {noun} and type {cartan_type}",
                    if cartan_type.0.len() == 1 { "simple" } else { "semisimple" }
                )
            }
            mixed @ Kind::Mixed { .. } => format!("{noun} {mixed}"),
            adjective => format!("{adjective} {noun}"),
        })
    }
}

impl Object for LieAlgebra {
    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(&self.field);
    }

    fn class(&self) -> Type {
        (&LIE_ALGEBRA).into()
    }

    fn text(&self) -> Result<String> {
        if let Some(description) = self.description.get() {
            return Ok(description.clone());
        }
        let description = self.describe_kind()?;
        Ok(self.description.get_or_init(|| description).clone())
    }

    fn tex(&self) -> Result<Option<String>> {
        let basis = self.math.basis().map(|element| tex(&self.matrix(&element)?.into())).collect::<Result<Vec<_>>>()?;
        Ok(Some(format!("\\left\\langle {} \\right\\rangle", basis.join(",\\:"))))
    }
}

impl HasClass for LieAlgebra {
    const CLASS: &'static Class = &LIE_ALGEBRA;
}
