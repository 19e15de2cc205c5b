//! A Lie algebra with a basis, and its elements.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::fields::{Reduction, require_number_field};
use super::span::{DualBasis, independent};
use super::vector::{Vector, trace_form};
use crate::algebra::linear::Matrix;
use crate::algebra::number::RandomStream;
use crate::algebra::polynomial::{CoefficientField, Scalar};
use crate::control::report;
use crate::{Error, Result};

/// Where the brackets are taken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Ambient {
    /// The square matrices of this size.
    Matrices(usize),
    /// Column vectors, with this table of the brackets of the unit vectors.
    Table(Arc<Matrix<Vector>>),
}

/// A Lie algebra of square matrices, or one of column vectors with a bracket given by structure constants.
#[derive(Clone, Debug)]
pub struct LieAlgebra {
    pub(super) field: CoefficientField,
    pub(super) ambient: Ambient,
    pub(super) basis: Arc<[Vector]>,
    dual_basis: Arc<OnceLock<DualBasis>>,
}

impl LieAlgebra {
    /// The basis must be independent, and its span closed under the bracket.
    pub(super) fn new(field: &CoefficientField, ambient: Ambient, basis: Vec<Vector>) -> Self {
        Self { field: field.clone(), ambient, basis: basis.into(), dual_basis: Arc::default() }
    }

    pub(super) fn subalgebra(&self, basis: Vec<Vector>) -> Self {
        Self::new(&self.field, self.ambient.clone(), basis)
    }

    /// The smallest Lie algebra of matrices that holds the generators.
    pub fn generated_by(field: &CoefficientField, generators: &[Matrix<Scalar>]) -> Result<Self> {
        require_number_field(field.domain())?;
        let Some(first) = generators.first() else { return Err(Error::invalid("expected at least one matrix")) };
        if !generators.iter().all(|matrix| matrix.is_square() && matrix.row_count() == first.row_count()) {
            return Err(Error::invalid("expected square matrices of one size"));
        }
        Self::new(field, Ambient::Matrices(first.row_count()), Vec::new()).closure(generators)
    }

    /// The subalgebra that these elements generate.
    pub fn subalgebra_generated_by(&self, generators: &[Matrix<Scalar>]) -> Result<Self> {
        generators.iter().try_for_each(|generator| self.member(generator).map(drop))?;
        self.closure(generators)
    }

    /// The basis starts with the generators, as far as they are independent.
    fn closure(&self, generators: &[Matrix<Scalar>]) -> Result<Self> {
        let generators = independent(generators.iter().map(|x| self.vector(x)).try_collect()?, &self.field);
        let (mut basis, mut closed) = (generators.clone(), 0);
        while closed < basis.len() {
            report(|| format!("Lie algebra: dimension {}", basis.len()));
            let pairs = generators.iter().cartesian_product(&basis[closed..]);
            let brackets: Vec<_> = pairs.map(|(x, y)| self.bracket_of(x, y).primitive(&self.field)).collect();
            closed = basis.len();
            basis = independent([basis, brackets].concat(), &self.field);
        }
        Ok(self.subalgebra(basis))
    }

    /// The algebra of dimension n in which row i n + j has the coordinates of the bracket of basis elements i and j.
    ///
    /// # Panics
    /// If there are not n² rows.
    pub fn from_structure_constants(field: &CoefficientField, constants: &Matrix<Scalar>) -> Result<Self> {
        require_number_field(field.domain())?;
        let size = constants.column_count();
        assert_eq!(constants.row_count(), size * size);
        let table = Matrix::from_fn(size, size, |i, j| Vector::from_dense(constants.row(i * size + j)));
        let sum = |vectors: &[Vector]| Vector::from_entries(vectors.iter().flat_map(Vector::entries).cloned(), field);
        for (i, j) in (0..size).flat_map(|j| (0..=j).map(move |i| (i, j))) {
            if !sum(&[table[(i, j)].clone(), table[(j, i)].clone()]).is_zero() {
                return Err(Error::invalid(format!("the bracket is not antisymmetric on basis elements {i} and {j}")));
            }
        }
        let double_bracket = |(i, j, k)| table[(j, k)].combine(|inner| &table[(i, inner)], field);
        for (i, j, k) in (0..size).flat_map(|k| (0..k).flat_map(move |j| (0..j).map(move |i| (i, j, k)))) {
            if !sum(&[(i, j, k), (j, k, i), (k, i, j)].map(double_bracket)).is_zero() {
                return Err(Error::invalid(format!("the Jacobi identity fails for basis elements {i}, {j} and {k}")));
            }
        }
        Ok(Self::new(field, Ambient::Table(table.into()), (0..size).map(|i| Vector::unit(i, field)).collect()))
    }

    pub fn dimension(&self) -> usize {
        self.basis.len()
    }

    pub fn basis(&self) -> impl Iterator<Item = Matrix<Scalar>> {
        self.basis.iter().map(|vector| self.element(vector))
    }

    pub fn contains(&self, element: &Matrix<Scalar>) -> Result<bool> {
        Ok(self.remainder(&self.vector(element)?).is_zero())
    }

    pub fn contains_algebra(&self, other: &Self) -> Result<bool> {
        self.require_same_ambient(other)?;
        Ok(other.basis.iter().all(|vector| self.remainder(vector).is_zero()))
    }

    pub fn bracket(&self, x: &Matrix<Scalar>, y: &Matrix<Scalar>) -> Result<Matrix<Scalar>> {
        Ok(self.element(&self.bracket_of(&self.member(x)?, &self.member(y)?)))
    }

    /// The matrix of y ↦ [x, y] in the basis.
    pub fn adjoint(&self, x: &Matrix<Scalar>) -> Result<Matrix<Scalar>> {
        Ok(self.adjoint_of(&self.member(x)?).to_matrix(self.dimension(), &self.field))
    }

    /// In the layout that [`Self::from_structure_constants`] takes.
    pub fn structure_constants(&self) -> Matrix<Scalar> {
        let constants = |x, y| self.coordinates(&self.bracket_of(x, y)).to_dense(self.dimension(), &self.field);
        Matrix::from_rows(
            self.dimension(),
            self.basis.iter().flat_map(|x| self.basis.iter().map(move |y| constants(x, y))),
        )
    }

    pub fn killing_form(&self) -> Matrix<Scalar> {
        let adjoints: Vec<_> = self.basis.iter().map(|x| self.adjoint_of(x)).collect();
        let rows = trace_form(&adjoints, self.dimension(), &self.field);
        Matrix::from_rows(self.dimension(), rows.iter().map(|row| row.to_dense(self.dimension(), &self.field)))
    }

    pub(super) fn require_same_ambient(&self, other: &Self) -> Result<()> {
        let is_same = self.field == other.field && self.ambient == other.ambient;
        if is_same { Ok(()) } else { Err(Error::invalid("expected two subalgebras of one Lie algebra")) }
    }

    /// The size of the matrices of the [representation](Self::representation).
    pub(super) fn degree(&self) -> usize {
        match &self.ambient {
            Ambient::Matrices(size) => *size,
            Ambient::Table(table) => table.row_count(),
        }
    }

    fn element_width(&self) -> usize {
        if let Ambient::Matrices(size) = self.ambient { size } else { 1 }
    }

    fn element(&self, vector: &Vector) -> Matrix<Scalar> {
        let (height, width) = (self.degree(), self.element_width());
        let entries = vector.to_dense(height * width, &self.field);
        Matrix::from_fn(height, width, |row, column| entries[row * width + column].clone())
    }

    pub(super) fn vector(&self, element: &Matrix<Scalar>) -> Result<Vector> {
        let (height, width) = (self.degree(), self.element_width());
        if (element.row_count(), element.column_count()) != (height, width) {
            return Err(Error::invalid(format!("the elements of this Lie algebra are {height} by {width} matrices")));
        }
        Ok(Vector::from_dense(element.entries()))
    }

    fn member(&self, element: &Matrix<Scalar>) -> Result<Vector> {
        let vector = self.vector(element)?;
        let is_member = self.remainder(&vector).is_zero();
        if is_member { Ok(vector) } else { Err(Error::invalid("the matrix is not in the Lie algebra")) }
    }

    pub(super) fn bracket_of(&self, x: &Vector, y: &Vector) -> Vector {
        match &self.ambient {
            Ambient::Matrices(size) => x.commutator(y, *size, &self.field),
            Ambient::Table(table) => {
                let with_y = |(i, factor): &(usize, Scalar)| {
                    y.combine(|j| &table[(*i, j)], &self.field).multiples(factor, &self.field).collect_vec()
                };
                Vector::from_entries(x.entries().iter().flat_map(with_y), &self.field)
            }
        }
    }

    /// An element as a matrix: itself, or its adjoint action on the ambient algebra. Only central elements give zero.
    pub(super) fn representation(&self, x: &Vector) -> Vector {
        match self.ambient {
            Ambient::Matrices(_) => x.clone(),
            Ambient::Table(_) => {
                self.with_columns(self.degree(), |j| self.bracket_of(x, &Vector::unit(j, &self.field)))
            }
        }
    }

    pub(super) fn matrix_of(&self, x: &Vector) -> Matrix<Scalar> {
        self.representation(x).to_matrix(self.degree(), &self.field)
    }

    pub(super) fn adjoint_of(&self, x: &Vector) -> Vector {
        self.with_columns(self.dimension(), |j| self.coordinates(&self.bracket_of(x, &self.basis[j])))
    }

    fn with_columns(&self, size: usize, column: impl Fn(usize) -> Vector) -> Vector {
        let entries = |j| column(j).entries().iter().map(|(i, entry)| (i * size + j, entry.clone())).collect_vec();
        Vector::from_entries((0..size).flat_map(entries), &self.field)
    }

    /// The coordinates of a member in the basis.
    pub(super) fn coordinates(&self, vector: &Vector) -> Vector {
        self.dual_basis.get_or_init(|| DualBasis::of(&self.basis, &self.field)).coordinates(vector, &self.field)
    }

    pub(super) fn combination(&self, coordinates: &Vector) -> Vector {
        coordinates.combine(|index| &self.basis[index], &self.field)
    }

    /// A linear map whose kernel is this algebra.
    pub(super) fn remainder(&self, vector: &Vector) -> Vector {
        vector.difference(&self.combination(&self.coordinates(vector)), &self.field)
    }

    pub(super) fn random_element(&self, random: &mut RandomStream) -> Vector {
        let coordinate = |_| self.field.domain().random(20, random);
        self.combination(&Vector::from_dense(&(0..self.dimension()).map(coordinate).collect_vec()))
    }

    /// `None` where the prime divides a denominator or makes the basis dependent.
    pub(super) fn reduced(&self, reduction: &Reduction) -> Option<Self> {
        let reduce = |vector: &Vector| vector.map(|entry| reduction.apply(entry));
        let ambient = match &self.ambient {
            Ambient::Table(table) => Ambient::Table(table.try_map(|bracket| reduce(bracket).ok_or(())).ok()?.into()),
            matrices => matrices.clone(),
        };
        let basis = independent(self.basis.iter().map(reduce).collect::<Option<_>>()?, reduction.target());
        (basis.len() == self.dimension()).then(|| Self::new(reduction.target(), ambient, basis))
    }
}
