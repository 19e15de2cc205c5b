//! Lattice reduction on leading digits, in the manner of Lehmer's gcd.
//!
//! Floating point only proposes unimodular transforms, which are applied exactly. So the lattice never changes, and
//! rounding can cost no more than the quality of the basis.

use super::Matrix;
use crate::algebra::number::{Integer, bit_length};
use crate::control::{checkpoint, report};

/// How many leading bits one round works on. The rest of the 53 absorb rounding errors.
const PRECISION: usize = 40;
const THRESHOLD: f64 = 0.9;

impl Matrix<Integer> {
    /// Other generators of the lattice that the rows span, close to LLL-reduced if the rows are independent.
    pub fn shortened(&self) -> Self {
        self.shortened_in(self.column_count())
    }

    /// Only the first `width` columns count for length.
    pub(super) fn shortened_in(&self, width: usize) -> Self {
        let bits = |row: &[Integer]| row[..width].iter().map(bit_length).max().unwrap_or(0);
        let (mut active, mut settled) = (self.clone(), self.select_rows([]));
        while active.row_count() > 1 {
            let longest = active.rows().map(bits).max().unwrap_or(0);
            report(|| format!("lattice reduction: {longest} bits"));
            let before: usize = active.rows().map(bits).sum();
            active = Triangle::of(&active, width, longest).reduce().integer_product(&active);
            if longest < PRECISION / 2 {
                break;
            }
            if active.rows().map(bits).sum::<usize>() >= before {
                // The longest vectors are as short as they get, and they hide the digits of the others.
                let (long, short): (Vec<_>, Vec<_>) =
                    (0..active.row_count()).partition(|&row| bits(active.row(row)) + PRECISION / 4 >= longest);
                (active, settled) = (active.select_rows(short), active.select_rows(long).above(&settled));
            }
        }
        active.above(&settled)
    }
}

/// Vectors in an orthonormal basis in which they are lower triangular, and the combinations that gave them.
struct Triangle {
    vectors: Vec<Vec<f64>>,
    /// Integers below 2^52.
    transform: Vec<Vec<f64>>,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn subtract_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(difference, entry)| *difference -= factor * entry);
}

impl Triangle {
    /// The leading digits beside an identity matrix, which keeps the vectors independent and the transform small.
    fn of(basis: &Matrix<Integer>, width: usize, bits: usize) -> Self {
        let size = basis.row_count();
        let transform: Vec<Vec<f64>> = (0..size).map(|i| (0..size).map(|j| f64::from(i == j)).collect()).collect();
        let shift = bits.saturating_sub(60);
        let scale = (PRECISION as f64 - (bits - shift) as f64).exp2();
        let leading = |entry: &Integer| i64::try_from(entry >> shift).unwrap_or(0) as f64 * scale;
        let mut directions: Vec<Vec<f64>> = Vec::new();
        let mut vectors = vec![vec![0.0; size]; size];
        for (index, coordinates) in vectors.iter_mut().enumerate() {
            checkpoint();
            let mut rest: Vec<_> = basis.row(index)[..width].iter().map(leading).collect();
            rest.extend(&transform[index]);
            for (coordinate, direction) in coordinates.iter_mut().zip(&directions) {
                *coordinate = dot(&rest, direction);
                subtract_multiple(&mut rest, *coordinate, direction);
            }
            coordinates[index] = dot(&rest, &rest).sqrt();
            directions.push(rest.iter().map(|entry| entry / coordinates[index]).collect());
        }
        Self { vectors, transform }
    }

    /// The transform that the LLL algorithm finds.
    fn reduce(mut self) -> Matrix<Integer> {
        let size = self.vectors.len();
        let mut k = 1;
        while k < size && (0..k).rev().all(|j| self.size_reduce(k, j)) {
            checkpoint();
            let (along, across) = (self.vectors[k][k - 1], self.vectors[k][k]);
            let length = (along * along + across * across).sqrt();
            if length * length < THRESHOLD * self.vectors[k - 1][k - 1].powi(2) {
                self.vectors.swap(k - 1, k);
                self.transform.swap(k - 1, k);
                let (cosine, sine) = (along / length, across / length);
                for row in &mut self.vectors[k - 1..] {
                    (row[k - 1], row[k]) = (cosine * row[k - 1] + sine * row[k], cosine * row[k] - sine * row[k - 1]);
                }
                k = (k - 1).max(1);
            } else {
                k += 1;
            }
        }
        Matrix::from_rows(size, self.transform.iter().map(|row| row.iter().map(|&entry| Integer::from(entry as i64))))
    }

    /// False, with nothing changed, if the transform would no longer be exact.
    fn size_reduce(&mut self, k: usize, j: usize) -> bool {
        if self.vectors[k][j].abs() <= 0.51 * self.vectors[j][j].abs() {
            return true;
        }
        let quotient = (self.vectors[k][j] / self.vectors[j][j]).round();
        let pairs = self.transform[k].iter().zip(&self.transform[j]);
        let is_exact = pairs.fold(true, |exact, (a, b)| exact & (a.abs() + (quotient * b).abs() < 4e15));
        if is_exact {
            for (table, length) in [(&mut self.vectors, j + 1), (&mut self.transform, usize::MAX)] {
                let (earlier, later) = table.split_at_mut(k);
                let length = length.min(later[0].len());
                subtract_multiple(&mut later[0][..length], quotient, &earlier[j]);
            }
        }
        is_exact
    }
}
