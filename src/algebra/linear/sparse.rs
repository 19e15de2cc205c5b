//! Kernels of large matrices with few nonzero entries.

use super::echelon::complement;
use super::lifting::elimination_primes;
use super::{EchelonForm, Matrix, lift_echelon_form};
use crate::algebra::number::{Field, PrimeField, Rational, Rationals};
use crate::control::{checkpoint, report};

/// A matrix as the nonzero entries of each row, with their columns. Entries in one place add up.
#[derive(Clone, Debug)]
pub struct SparseMatrix<T> {
    column_count: usize,
    rows: Vec<Vec<(usize, T)>>,
}

impl<T> SparseMatrix<T> {
    pub fn new(column_count: usize) -> Self {
        Self { column_count, rows: Vec::new() }
    }

    pub fn push_row(&mut self, row: Vec<(usize, T)>) {
        self.rows.push(row);
    }
}

impl SparseMatrix<u64> {
    /// The same basis as [`Matrix::kernel`] gives.
    pub fn kernel(&self, field: &PrimeField) -> Matrix<u64> {
        self.echelon_form(field).kernel(field)
    }

    fn echelon_form(&self, field: &PrimeField) -> EchelonForm<u64> {
        // For each pivot, what follows the leading one of its row.
        let mut tails: Vec<Option<Vec<(usize, u64)>>> = vec![None; self.column_count];
        let mut dense = vec![0; self.column_count];
        let mut rows: Vec<_> = self.rows.iter().collect();
        rows.sort_by_key(|row| row.len());
        for (index, row) in rows.into_iter().enumerate() {
            report(|| format!("sparse elimination: row {index} of {}", self.rows.len()));
            if let [(pivot, lead), ref rest @ ..] = remainder(row, &tails, &mut dense, field)[..] {
                let inverse = field.invert(&lead).expect("a nonzero residue");
                tails[pivot] = Some(rest.iter().map(|(j, entry)| (*j, field.multiply(entry, &inverse))).collect());
            }
        }
        let pivots: Vec<_> = (0..self.column_count).filter(|&column| tails[column].is_some()).collect();
        let free_columns = complement(&pivots, self.column_count);
        let mut free_part = Matrix::filled(pivots.len(), free_columns.len(), 0);
        for (row, &pivot) in pivots.iter().enumerate().rev() {
            checkpoint();
            let reduced = remainder(&tails[pivot].take().unwrap_or_default(), &tails, &mut dense, field);
            for &(column, entry) in &reduced {
                free_part[(row, free_columns.partition_point(|&free| free < column))] = entry;
            }
            tails[pivot] = Some(reduced);
        }
        EchelonForm::from_free_part(pivots, &free_part, field)
    }
}

/// What is left of a row once every pivot is cleared from it. `dense` is zero before and after.
fn remainder(
    row: &[(usize, u64)],
    tails: &[Option<Vec<(usize, u64)>>],
    dense: &mut [u64],
    field: &PrimeField,
) -> Vec<(usize, u64)> {
    row.iter().for_each(|(column, entry)| dense[*column] = field.add(&dense[*column], entry));
    let mut remainder = Vec::new();
    for column in row.iter().map(|&(column, _)| column).min().unwrap_or(dense.len())..dense.len() {
        match (std::mem::take(&mut dense[column]), &tails[column]) {
            (0, _) => {}
            (entry, None) => remainder.push((column, entry)),
            (factor, Some(tail)) => {
                for (later, entry) in tail {
                    dense[*later] = field.subtract(&dense[*later], &field.multiply(&factor, entry));
                }
            }
        }
    }
    remainder
}

impl SparseMatrix<Rational> {
    /// The same basis as [`Matrix::kernel`] gives: found modulo primes, lifted, and checked.
    pub fn rational_kernel(&self) -> Matrix<Rational> {
        let image = |field: &PrimeField| {
            let reduce =
                |row: &Vec<(usize, Rational)>| row.iter().map(|(j, q)| Some((*j, field.rational(q)?))).collect();
            let rows = self.rows.iter().map(reduce).collect::<Option<_>>()?;
            Some(SparseMatrix { column_count: self.column_count, rows }.echelon_form(field))
        };
        let annihilates = |vector: &[Rational]| {
            checkpoint();
            self.rows.iter().all(|row| {
                let terms = row.iter().filter(|(column, _)| !Rationals.is_zero(&vector[*column]));
                let products = terms.map(|(column, entry)| Rationals.multiply(entry, &vector[*column]));
                Rationals.is_zero(&products.fold(Rationals.zero(), |sum, product| Rationals.add(&sum, &product)))
            })
        };
        lift_echelon_form(elimination_primes(), image, |candidate| candidate.kernel(&Rationals).rows().all(annihilates))
            .kernel(&Rationals)
    }
}
