//! Sparse vectors, and square matrices as such vectors, row after row.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::algebra::linear::Matrix;
use crate::algebra::number::{Field, Rational, common_denominator, content};
use crate::algebra::polynomial::{CoefficientField, Scalar};
use crate::control::checkpoint;

/// The nonzero entries, by increasing position.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Vector(Vec<(usize, Scalar)>);

impl Vector {
    /// Entries in one position add up.
    pub fn from_entries(entries: impl IntoIterator<Item = (usize, Scalar)>, field: &CoefficientField) -> Self {
        checkpoint();
        let mut sums = FxHashMap::<usize, Scalar>::default();
        for (position, entry) in entries {
            match sums.entry(position) {
                Entry::Occupied(mut sum) => *sum.get_mut() = field.add(sum.get(), &entry),
                Entry::Vacant(place) => _ = place.insert(entry),
            }
        }
        let mut entries: Vec<_> = sums.into_iter().filter(|(_, entry)| !entry.is_zero()).collect();
        entries.sort_unstable_by_key(|&(position, _)| position);
        Self(entries)
    }

    pub fn from_dense(entries: &[Scalar]) -> Self {
        Self::scattered(0.., entries)
    }

    /// With the entries at these positions, which must increase.
    pub fn scattered(positions: impl IntoIterator<Item = usize>, entries: &[Scalar]) -> Self {
        let nonzero = positions.into_iter().zip(entries).filter(|(_, entry)| !entry.is_zero());
        Self(nonzero.map(|(position, entry)| (position, entry.clone())).collect())
    }

    pub fn unit(position: usize, field: &CoefficientField) -> Self {
        Self(vec![(position, field.one())])
    }

    pub fn entries(&self) -> &[(usize, Scalar)] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn to_dense(&self, length: usize, field: &CoefficientField) -> Vec<Scalar> {
        let mut dense = vec![field.zero(); length];
        self.0.iter().for_each(|(position, entry)| dense[*position] = entry.clone());
        dense
    }

    pub fn to_matrix(&self, size: usize, field: &CoefficientField) -> Matrix<Scalar> {
        let mut matrix = Matrix::zero(size, size, field);
        self.0.iter().for_each(|(position, entry)| matrix[(position / size, position % size)] = entry.clone());
        matrix
    }

    /// `None` if an entry has no image.
    pub fn map(&self, image: impl Fn(&Scalar) -> Option<Scalar>) -> Option<Self> {
        let images: Vec<_> = self.0.iter().map(|(_, entry)| image(entry)).collect::<Option<_>>()?;
        Some(Self::scattered(self.0.iter().map(|&(position, _)| position), &images))
    }

    /// The sum of the vectors that `vector` gives for the positions, with this one's entries as coefficients.
    pub fn combine<'a>(&self, vector: impl Fn(usize) -> &'a Self, field: &CoefficientField) -> Self {
        Self::from_entries(self.0.iter().flat_map(|(index, factor)| vector(*index).multiples(factor, field)), field)
    }

    pub fn multiples(&self, factor: &Scalar, field: &CoefficientField) -> impl Iterator<Item = (usize, Scalar)> {
        checkpoint();
        self.0.iter().map(move |(position, entry)| (*position, field.multiply(factor, entry)))
    }

    pub fn difference(&self, other: &Self, field: &CoefficientField) -> Self {
        let negatives = other.0.iter().map(|(position, entry)| (*position, field.negate(entry)));
        Self::from_entries(self.0.iter().cloned().chain(negatives), field)
    }

    /// A rational vector, scaled by a positive number to coprime integers. Any other stays as it is.
    pub fn primitive(self, field: &CoefficientField) -> Self {
        let rationals = || self.0.iter().filter_map(|(_, entry)| entry.as_rational());
        if rationals().next().is_none() {
            return self;
        }
        let scale = Rational::new(common_denominator(rationals()), content(rationals().map(Rational::numer)));
        Self(self.multiples(&scale.into(), field).collect())
    }

    pub fn off_diagonal(&self, size: usize) -> Self {
        Self(self.0.iter().filter(|(position, _)| position / size != position % size).cloned().collect())
    }

    /// The commutator of two matrices.
    pub fn commutator(&self, other: &Self, size: usize, field: &CoefficientField) -> Self {
        if self.0.len() * other.0.len() > 4 * size.pow(3) {
            let (a, b) = (self.to_matrix(size, field), other.to_matrix(size, field));
            return Self::from_dense(a.product(&b, field).difference(&b.product(&a, field), field).entries());
        }
        let reversed = other.products(self, size, field).map(|(position, entry)| (position, field.negate(&entry)));
        Self::from_entries(self.products(other, size, field).chain(reversed), field)
    }

    /// The summands of the entries of a product of matrices.
    fn products(&self, right: &Self, size: usize, field: &CoefficientField) -> impl Iterator<Item = (usize, Scalar)> {
        self.0.iter().flat_map(move |(position, a)| {
            let (row, inner) = (position / size, position % size);
            let start = right.0.partition_point(|&(other, _)| other < inner * size);
            let inner_row = right.0[start..].iter().take_while(move |(other, _)| other / size == inner);
            inner_row.map(move |(other, b)| (row * size + other % size, field.multiply(a, b)))
        })
    }
}

/// The symmetric form tr(x y) on a list of matrices, as one row for each.
pub(super) fn trace_form(matrices: &[Vector], size: usize, field: &CoefficientField) -> Vec<Vector> {
    let mut by_transposed_position = FxHashMap::<usize, Vector>::default();
    for (index, matrix) in matrices.iter().enumerate() {
        for (position, entry) in matrix.entries() {
            let transposed = position % size * size + position / size;
            by_transposed_position.entry(transposed).or_default().0.push((index, entry.clone()));
        }
    }
    let zero = Vector::default();
    let column = |position| by_transposed_position.get(&position).unwrap_or(&zero);
    matrices.iter().map(|matrix| matrix.combine(column, field)).collect()
}
