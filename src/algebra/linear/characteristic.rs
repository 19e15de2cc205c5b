//! Characteristic and minimal polynomials, as vectors of coefficients with the constant one first.

use super::{LinearField, Matrix, arithmetic::add_multiple};
use crate::algebra::number::{Field, RandomStream};

/// The characteristic polynomial by reduction to Hessenberg form (Cohen, Algorithm 2.2.9).
pub(super) fn hessenberg_polynomial<F: Field>(matrix: &Matrix<F::Element>, field: &F) -> Vec<F::Element> {
    let hessenberg = hessenberg_form(matrix.clone(), field);
    let mut leading_minors = vec![vec![field.one()]];
    for column in 0..matrix.row_count() {
        let mut minor = [&[field.zero()], &leading_minors[column][..]].concat();
        let mut subdiagonal = field.negate(&field.one());
        for row in (0..=column).rev() {
            let factor = field.multiply(&subdiagonal, &hessenberg[(row, column)]);
            add_multiple(&mut minor, &factor, &leading_minors[row], field);
            if row > 0 {
                subdiagonal = field.multiply(&subdiagonal, &hessenberg[(row, row - 1)]);
            }
        }
        leading_minors.push(minor);
    }
    leading_minors.swap_remove(matrix.row_count())
}

fn hessenberg_form<F: Field>(mut matrix: Matrix<F::Element>, field: &F) -> Matrix<F::Element> {
    let size = matrix.row_count();
    for next in 1..size {
        let column = next - 1;
        let invertible = |row: usize| Some((row, field.invert(&matrix[(row, column)])?));
        let Some((pivot, inverse)) = (next..size).find_map(invertible) else { continue };
        matrix.swap_rows(pivot, next);
        (0..size).for_each(|row| matrix.row_mut(row).swap(pivot, next));
        let pivot_row = matrix.row(next)[column..].to_vec();
        let mut factors = vec![field.zero(); size];
        factors[next] = field.one();
        for row in next + 1..size {
            factors[row] = field.multiply(&matrix[(row, column)], &inverse);
            add_multiple(&mut matrix.row_mut(row)[column..], &field.negate(&factors[row]), &pivot_row, field);
        }
        for (row, entry) in matrix.apply(&factors, field).into_iter().enumerate() {
            matrix[(row, next)] = entry;
        }
    }
    matrix
}

impl<T: Clone> Matrix<T> {
    /// The value of a polynomial at this square matrix.
    pub fn evaluate_polynomial(&self, coefficients: &[T], field: &impl LinearField<Element = T>) -> Self {
        let size = self.row_count();
        coefficients.iter().rev().fold(Self::zero(size, size, field), |value, coefficient| {
            let mut value = value.product(self, field);
            (0..size).for_each(|i| value[(i, i)] = field.add(&value[(i, i)], coefficient));
            value
        })
    }

    /// The monic polynomial of least degree that vanishes at this square matrix.
    ///
    /// If m divides it and v lies in the image of m(A), then so does m times the annihilator of v.
    pub fn minimal_polynomial(&self, field: &impl LinearField<Element = T>) -> Vec<T> {
        let size = self.row_count();
        let mut random = RandomStream::seeded(0);
        let mut divisor = vec![field.one()];
        let mut value = Self::identity(size, field);
        while !value.is_zero(field) {
            let choice: Vec<_> = (0..size).map(|_| field.integer(&random.signed(50).into())).collect();
            let factor = self.annihilator(value.apply(&choice, field), field);
            let mut product = vec![field.zero(); divisor.len() + factor.len() - 1];
            for (shift, coefficient) in factor.iter().enumerate() {
                add_multiple(&mut product[shift..], coefficient, &divisor, field);
            }
            divisor = product;
            if divisor.len() > size {
                break;
            }
            value = value.product(&self.evaluate_polynomial(&factor, field), field);
        }
        divisor
    }

    /// The first linear relation among v, A v, A² v, ...
    fn annihilator(&self, mut vector: Vec<T>, field: &impl LinearField<Element = T>) -> Vec<T> {
        let mut krylov = Self::from_rows(vector.len(), [vector.clone()]);
        loop {
            let rank = krylov.rank(field);
            if rank < krylov.row_count() {
                return krylov.select_rows(0..=rank).transpose().kernel(field).row(0).to_vec();
            }
            for _ in 0..rank.min(vector.len() + 1 - rank) {
                vector = self.apply(&vector, field);
                krylov.push_row(vector.iter().cloned());
            }
        }
    }
}
