//! Products in a finite extension of a prime field, on machine words.

use smallvec::SmallVec;

use super::{Domain, Scalar};
use crate::algebra::linear::Matrix;
use crate::algebra::number::PrimeField;
use crate::control::checkpoint;

/// The nonzero coordinates of an element, each after its index.
pub(super) type Coordinates = SmallVec<[(usize, u64); 8]>;

/// A sum of products before the relations apply: one coefficient for each distinct product of two basis elements.
pub(super) type Unreduced = SmallVec<[u128; 16]>;

/// The multiplication table of an extension whose base is a prime field.
#[derive(Debug)]
pub(super) struct GaloisTable {
    field: PrimeField,
    /// Which of the distinct products of two basis elements each pair gives.
    product_of: Matrix<usize>,
    products: Vec<Coordinates>,
}

impl GaloisTable {
    pub fn new(field: PrimeField, product_of: &Matrix<usize>, products: &[Vec<(usize, Scalar)>]) -> Self {
        let residue = |(index, value): &(usize, Scalar)| Some((*index, value.as_residue()?));
        let products = products.iter().map(|product| product.iter().filter_map(residue).collect()).collect();
        Self { field, product_of: product_of.clone(), products }
    }

    pub fn of(domain: &Domain) -> Option<&Self> {
        let Domain::Extension(extension) = domain else { return None };
        extension.galois.as_ref()
    }

    fn degree(&self) -> usize {
        self.product_of.row_count()
    }

    pub fn coordinates(element: &[Scalar]) -> Coordinates {
        let residues = element.iter().filter_map(Scalar::as_residue).enumerate();
        residues.filter(|&(_, residue)| residue != 0).collect()
    }

    /// Adds a product of residues, and reduces only when the next one could overflow.
    #[inline]
    fn accumulate(&self, sum: &mut u128, a: u64, b: u64) {
        *sum += u128::from(a) * u128::from(b);
        if *sum >> 127 != 0 {
            *sum %= u128::from(self.field.prime());
        }
    }

    /// An empty sum stands for zero.
    pub fn add_product(&self, sum: &mut Unreduced, a: &[(usize, u64)], b: &[(usize, u64)]) {
        sum.resize(self.products.len(), 0);
        let sum = sum.as_mut_slice();
        for &(i, left) in a {
            let products = self.product_of.row(i);
            for &(j, right) in b {
                self.accumulate(&mut sum[products[j]], left, right);
            }
        }
    }

    fn reduced_residues(&self, sum: &[u128]) -> impl Iterator<Item = u64> {
        let mut coordinates = Unreduced::from_elem(0, self.degree());
        for (&factor, product) in sum.iter().zip(&self.products) {
            let factor = self.field.reduce_wide(factor);
            if factor == 0 {
                continue;
            }
            for &(index, constant) in product {
                self.accumulate(&mut coordinates[index], factor, constant);
            }
        }
        (0..self.degree()).map(move |index| self.field.reduce_wide(coordinates[index]))
    }

    pub fn reduced(&self, sum: &[u128]) -> Scalar {
        Scalar::Algebraic(self.reduced_residues(sum).map(Scalar::Residue).collect())
    }

    pub fn multiply(&self, a: &[Scalar], b: &[Scalar]) -> Scalar {
        checkpoint();
        let mut sum = Unreduced::new();
        self.add_product(&mut sum, &Self::coordinates(a), &Self::coordinates(b));
        self.reduced(&sum)
    }

    /// Solves a·x = 1.
    pub fn invert(&self, a: &[Scalar]) -> Option<Scalar> {
        let (a, degree) = (Self::coordinates(a), self.degree());
        let times_basis_element = |index| {
            checkpoint();
            let mut sum = Unreduced::new();
            self.add_product(&mut sum, &a, &[(index, 1)]);
            self.reduced_residues(&sum).collect::<Vec<_>>()
        };
        let multiplication = Matrix::from_rows(degree, (0..degree).map(times_basis_element)).transpose();
        let one = Matrix::from_fn(degree, 1, |row, _| u64::from(row == 0));
        let inverse = multiplication.solve(&one, &self.field)?;
        Some(Scalar::Algebraic(inverse.column(0).copied().map(Scalar::Residue).collect()))
    }
}
