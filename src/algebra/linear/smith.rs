//! The Smith normal form, by Hermite forms of rows and of columns in turn (Kannan and Bachem).

use dashu_int::ops::ExtendedGcd;
use itertools::Itertools;

use super::Matrix;
use crate::algebra::number::{Integer, gcd};
use crate::control::checkpoint;

/// `left` times the matrix times `right` has the `invariants` at the start of its diagonal, and zeros elsewhere.
#[derive(Clone, Debug)]
pub struct SmithForm {
    /// Positive, and each divides the next.
    pub invariants: Vec<Integer>,
    pub left: Matrix<Integer>,
    pub right: Matrix<Integer>,
}

impl Matrix<Integer> {
    pub fn smith_form(&self) -> SmithForm {
        let mut left = Self::integer_identity(self.row_count());
        let mut right_transposed = Self::integer_identity(self.column_count());
        let mut form = self.clone();
        let mut invariants = loop {
            for side in [&mut left, &mut right_transposed] {
                let hermite = form.hermite_form();
                *side = hermite.transform.integer_product(side);
                form = hermite.form.transpose();
            }
            if let Some(diagonal) = form.nonzero_diagonal() {
                break diagonal;
            }
        };
        for (i, j) in (0..invariants.len()).flat_map(|i| (i + 1..invariants.len()).map(move |j| (i, j))).collect_vec() {
            if (&invariants[j] % &invariants[i]).is_zero() {
                continue;
            }
            let (divisor, s, t) = (&invariants[i]).gcd_ext(&invariants[j]);
            let divisor = Integer::from(divisor);
            let (a, b) = (&invariants[i] / &divisor, &invariants[j] / &divisor);
            right_transposed.mix_rows(i, j, [[Integer::ONE, Integer::ONE], [-&t * &b, &s * &a]]);
            invariants[j] *= &a;
            invariants[i] = divisor;
            left.mix_rows(i, j, [[s, t], [-b, a]]);
        }
        SmithForm { invariants, left, right: right_transposed.transpose() }
    }

    /// The nonzero entries of the Smith form.
    pub fn smith_invariants(&self) -> Vec<Integer> {
        let mut form = self.hermite_basis();
        let mut invariants = loop {
            match form.nonzero_diagonal() {
                Some(diagonal) => break diagonal,
                None => form = form.transpose().hermite_basis(),
            }
        };
        for i in 0..invariants.len() {
            checkpoint();
            for j in i + 1..invariants.len() {
                let divisor = gcd(&invariants[i], &invariants[j]);
                invariants[j] = &invariants[i] / &divisor * &invariants[j];
                invariants[i] = divisor;
            }
        }
        invariants
    }

    /// The nonzero entries, if they are all on the diagonal.
    fn nonzero_diagonal(&self) -> Option<Vec<Integer>> {
        let places = (0..self.row_count()).cartesian_product(0..self.column_count());
        places.filter(|&place| !self[place].is_zero()).map(|(i, j)| (i == j).then(|| self[(i, j)].clone())).collect()
    }

    fn mix_rows(&mut self, first: usize, second: usize, factors: [[Integer; 2]; 2]) {
        checkpoint();
        for column in 0..self.column_count() {
            let mixed = factors.each_ref().map(|[a, b]| a * &self[(first, column)] + b * &self[(second, column)]);
            [self[(first, column)], self[(second, column)]] = mixed;
        }
    }
}
