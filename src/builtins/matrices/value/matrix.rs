//! A matrix: a map between modules, as the images of the source's generators in those of the target.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::rc::Rc;

use num_complex::Complex64;

use super::{Entries, Module};
use crate::algebra::linear;
use crate::algebra::module::{FreeMap, ModuleMap, SparseMatrix};
use crate::algebra::number::{Integer, Rational};
use crate::algebra::polynomial::{Degree, Polynomial, Scalar};
use crate::builtins::rings::Ring;
use crate::language::{Attributes, Class, Error, HasClass, Result, Trace, Tracer, Value, bail, class};

pub static MATRIX: Class = Class::new("Matrix", &class::HASH_TABLE);

#[derive(Clone)]
pub struct MatrixValue(pub(super) Rc<Contents>);

pub(super) struct Contents {
    target: Module,
    source: Module,
    /// In normal form modulo the presentation of the target.
    entries: Rc<Entries>,
    degree: Degree,
    pub attributes: Attributes,
    map: OnceCell<ModuleMap>,
}

impl Trace for Contents {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.target).visit(&self.source).visit(&self.attributes);
    }
}

impl HasClass for MatrixValue {
    const CLASS: &'static Class = &MATRIX;
}

impl MatrixValue {
    fn assembled(target: &Module, source: &Module, entries: Rc<Entries>, degree: Degree) -> Self {
        debug_assert_eq!(
            (entries.row_count(), entries.column_count()),
            (target.generator_count(), source.generator_count())
        );
        Self(Rc::new(Contents {
            target: target.clone(),
            source: source.clone(),
            entries,
            degree,
            attributes: Attributes::default(),
            map: OnceCell::new(),
        }))
    }

    /// A map of degree zero from entries that fit the modules and are in normal form, as any are for a free target.
    pub(in super::super) fn of_reduced(target: &Module, source: &Module, entries: impl Into<Rc<Entries>>) -> Self {
        Self::assembled(target, source, entries.into(), Degree::zero(target.ring().degree_length()))
    }

    /// A map of degree zero.
    pub(in super::super) fn between(target: &Module, source: &Module, entries: impl Into<Rc<Entries>>) -> Result<Self> {
        let (ring, mut entries) = (target.ring(), entries.into());
        if source.ring() != ring {
            bail!("expected modules over the same ring");
        }
        let (rows, columns) = (target.generator_count(), source.generator_count());
        if (entries.row_count(), entries.column_count()) != (rows, columns) {
            bail!("expected {rows} x {columns} entries, not {} x {}", entries.row_count(), entries.column_count());
        }
        if !target.is_free() && !entries.is_zero() {
            entries = Entries::from_reduced(ring, target.subquotient().normal_form(&entries.columns(ring)?)?)?.into();
        }
        Ok(Self::of_reduced(target, source, entries))
    }

    /// A map from the free module whose degrees make it homogeneous, if any do.
    pub(in super::super) fn inferring_source(target: &Module, entries: impl Into<Rc<Entries>>) -> Result<Self> {
        let (ring, entries) = (target.ring(), entries.into());
        let source = match &*entries {
            Entries::Polynomials(array)
                if ring.degree_length() > 0 && array.row_count() == target.generator_count() =>
            {
                Module::of_free(ring, &target.free_module().source_of(array))
            }
            _ => Module::free(ring, entries.column_count()),
        };
        Self::between(target, &source, entries)
    }

    /// The value for a map between the subquotients that these modules hold.
    pub fn from_map(target: &Module, source: &Module, map: &ModuleMap) -> Result<Self> {
        let entries = Entries::from_reduced(target.ring(), map.entries().clone())?;
        let matrix = Self::between(target, source, entries)?.with_degree(map.degree().clone());
        // Once rounded, the entries need not respect the relations of the source, so the exact map is kept.
        let has_same_modules = || map.target() == target.subquotient() && map.source() == source.subquotient();
        if Entries::are_floats(target.ring()) && !source.is_free() && has_same_modules() {
            matrix.0.map.get_or_init(|| map.clone());
        }
        Ok(matrix)
    }

    /// The value for a map, between new values for its modules.
    pub fn of_map(ring: &Ring, map: &ModuleMap) -> Result<Self> {
        Self::from_map(&Module::new(ring, map.target().clone())?, &Module::new(ring, map.source().clone())?, map)
    }

    pub fn of_free_map(ring: &Ring, map: &FreeMap) -> Result<Self> {
        let map = ModuleMap::from(map);
        let matrix = Self::of_map(ring, &map)?;
        // Floating-point entries have been rounded. Others share the Gröbner basis.
        if !Entries::are_floats(ring) {
            matrix.0.map.get_or_init(|| map);
        }
        Ok(matrix)
    }

    /// The mathematics of this matrix.
    pub fn map(&self) -> Result<&ModuleMap> {
        if let Some(map) = self.0.map.get() {
            return Ok(map);
        }
        let (target, source) = (self.target().subquotient(), self.source().subquotient());
        let map = ModuleMap::new(target, source, self.columns()?, self.degree().clone());
        Ok(self.0.map.get_or_init(|| map))
    }

    /// The images of the generators of the source in the ambient module of the target.
    pub fn free_map(&self) -> Result<&FreeMap> {
        Ok(self.map()?.ambient_columns())
    }

    /// A map of degree zero.
    pub fn with_modules(target: &Module, source: &Module, columns: SparseMatrix) -> Result<Self> {
        Self::between(target, source, Entries::from_columns(target.ring(), columns)?)
    }

    pub fn into_module(target: &Module, columns: SparseMatrix) -> Result<Self> {
        Self::inferring_source(target, Entries::from_columns(target.ring(), columns)?)
    }

    pub(in super::super) fn from_entries(ring: &Ring, entries: Entries) -> Result<Self> {
        Self::inferring_source(&Module::free(ring, entries.row_count()), entries)
    }

    /// As `matrix` makes it: the target has degree zero, and the source is inferred.
    pub fn new(ring: &Ring, polynomials: linear::Matrix<Polynomial>) -> Result<Self> {
        Self::from_entries(ring, Entries::from_polynomials(ring, &polynomials)?)
    }

    pub fn row(ring: &Ring, polynomials: &[Polynomial]) -> Result<Self> {
        Self::into_module(&Module::free(ring, 1), SparseMatrix::row(ring.flat(), polynomials.iter().cloned()))
    }

    pub fn from_scalars(ring: &Ring, scalars: &linear::Matrix<Scalar>) -> Result<Self> {
        Self::into_module(&Module::free(ring, scalars.row_count()), SparseMatrix::from_scalars(ring.flat(), scalars))
    }

    fn ungraded(ring: &Ring, entries: Entries) -> Self {
        Self::of_reduced(&Module::free(ring, entries.row_count()), &Module::free(ring, entries.column_count()), entries)
    }

    pub fn from_integers(integers: linear::Matrix<Integer>) -> Self {
        Self::ungraded(&Ring::integers(), integers.into())
    }

    pub fn from_rationals(rationals: &linear::Matrix<Rational>) -> Self {
        let ring = Ring::rationals();
        Self::ungraded(&ring, SparseMatrix::from_scalars(ring.flat(), &rationals.into()).into())
    }

    /// The ring must be `RR` or `CC`.
    pub fn from_floats(ring: &Ring, floats: linear::Matrix<Complex64>) -> Self {
        Self::ungraded(ring, floats.into())
    }

    /// Over the common ring of the values.
    pub fn from_values(values: &linear::Matrix<Value>) -> Result<Self> {
        let ring = common_ring(values.entries())?;
        Self::from_entries(&ring, Entries::from_values(&ring, values)?)
    }

    pub fn from_element(value: &Value) -> Result<Self> {
        Self::from_values(&linear::Matrix::filled(1, 1, value.clone()))
    }

    pub fn zero(target: &Module, source: &Module) -> Result<Self> {
        Self::between(target, source, Entries::zero(target.ring(), target.generator_count(), source.generator_count())?)
    }

    pub fn identity(module: &Module) -> Result<Self> {
        Self::between(module, module, Entries::identity(module.ring(), module.generator_count())?)
    }

    pub fn with_degree(self, degree: Degree) -> Self {
        if degree == self.0.degree {
            self
        } else {
            Self::assembled(self.target(), self.source(), self.0.entries.clone(), degree)
        }
    }

    /// The same map with this degree, for which the degrees of a free source make up.
    pub fn shifted_to_degree(&self, degree: &Degree) -> Self {
        if degree == self.degree() {
            return self.clone();
        }
        let source = self.source().shifted(&(self.degree() - degree));
        Self::assembled(self.target(), &source, self.0.entries.clone(), degree.clone())
    }

    /// Between the same modules and of the same degree.
    pub(in super::super) fn with_entries(&self, entries: Entries) -> Result<Self> {
        Ok(Self::between(self.target(), self.source(), entries)?.with_degree(self.0.degree.clone()))
    }

    pub fn ring(&self) -> &Ring {
        self.target().ring()
    }

    pub fn target(&self) -> &Module {
        &self.0.target
    }

    pub fn source(&self) -> &Module {
        &self.0.source
    }

    pub fn degree(&self) -> &Degree {
        &self.0.degree
    }

    pub(in super::super) fn entries(&self) -> &Rc<Entries> {
        &self.0.entries
    }

    pub fn row_count(&self) -> usize {
        self.target().generator_count()
    }

    pub fn column_count(&self) -> usize {
        self.source().generator_count()
    }

    pub fn shape(&self) -> String {
        format!("{} x {}", self.row_count(), self.column_count())
    }

    pub fn entry(&self, row: usize, column: usize) -> Value {
        self.entries().value(self.ring(), row, column)
    }

    pub fn values(&self) -> linear::Matrix<Value> {
        self.entries().values(self.ring())
    }

    /// All entries, zeros too.
    pub fn polynomials(&self) -> Result<linear::Matrix<Polynomial>> {
        Ok(self.columns()?.to_dense())
    }

    pub fn with_columns(&self, columns: SparseMatrix) -> Result<Self> {
        self.with_entries(Entries::from_columns(self.ring(), columns)?)
    }

    pub fn columns(&self) -> Result<SparseMatrix> {
        self.entries().columns(self.ring())
    }

    pub fn scalars(&self) -> Result<linear::Matrix<Scalar>> {
        self.columns()?.to_scalars().ok_or_else(|| Error::new("expected a matrix of constants"))
    }

    pub fn rationals(&self) -> Result<linear::Matrix<Rational>> {
        let rational = |entry: &Polynomial| entry.as_constant().and_then(|scalar| scalar.as_rational().cloned());
        self.polynomials()?
            .try_map(|entry| rational(entry).ok_or_else(|| Error::new("expected a matrix of rational numbers")))
    }

    pub fn integers(&self) -> Result<Cow<'_, linear::Matrix<Integer>>> {
        if let Entries::Integers(integers) = &**self.entries() {
            return Ok(Cow::Borrowed(integers));
        }
        let integer = |entry: &Polynomial| entry.as_constant().and_then(|scalar| scalar.as_integer().cloned());
        let integers = self
            .polynomials()?
            .try_map(|entry| integer(entry).ok_or_else(|| Error::new("expected a matrix of integers")));
        integers.map(Cow::Owned)
    }

    pub fn floats(&self) -> Result<linear::Matrix<Complex64>> {
        match &**self.entries() {
            Entries::Floats(floats) => Ok(floats.clone()),
            _ => self
                .values()
                .try_map(|value| value.to())
                .map_err(|_| Error::new("expected a matrix over ZZ, QQ, RR or CC")),
        }
    }

    pub fn check_free(&self) -> Result<&Self> {
        if !self.target().is_free() || !self.source().is_free() {
            bail!("expected a map between free modules");
        }
        Ok(self)
    }

    pub fn check_square(&self) -> Result<&Self> {
        if self.row_count() != self.column_count() {
            bail!("expected a square matrix, not a {} one", self.shape());
        }
        Ok(self)
    }

    pub fn is_homogeneous(&self) -> Result<bool> {
        Ok(self.ring().degree_length() == 0 || self.map()?.is_homogeneous())
    }
}

/// The ring that numbers and ring elements all promote to.
pub(in super::super) fn common_ring<'a>(values: impl IntoIterator<Item = &'a Value>) -> Result<Ring> {
    let mut common = Ring::integers();
    for value in values.into_iter().filter(|value| !matches!(value, Value::Small(_))) {
        let ring = Ring::of(value).ok_or_else(|| Error::expected("a number or a ring element", value))?;
        if ring != common {
            common = common.common(&ring)?;
        }
    }
    Ok(common)
}

impl MatrixValue {
    /// Both matrices over one part of an infinite ring, if they are over different parts of it.
    pub(in super::super) fn in_one_part(&self, other: &Self) -> Option<[Self; 2]> {
        let are_parts = self.ring() != other.ring() && self.ring().class() == other.ring().class();
        let ring = are_parts.then(|| self.ring().common(other.ring()))?.ok()?;
        Some([self.promote(&ring).ok()?, other.promote(&ring).ok()?])
    }
}

/// The language's `===`.
impl PartialEq for MatrixValue {
    fn eq(&self, other: &Self) -> bool {
        if let Some([own, other]) = self.in_one_part(other) {
            return own == other;
        }
        self.target() == other.target()
            && self.source() == other.source()
            && self.degree() == other.degree()
            && self.entries() == other.entries()
    }
}

impl From<Degree> for Value {
    fn from(degree: Degree) -> Self {
        degree.to_vec().into()
    }
}
