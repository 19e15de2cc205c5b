//! Sublattices of ℤⁿ, and how they meet the nonnegative orthant.

use itertools::Itertools;
use num_traits::{One, Signed, Zero};

use super::form::{Form, VectorOrder};
use super::programming::{Interval, Simplex};
use crate::algebra::graph::inverse_permutation;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, Rational, bit_length};
use crate::{Error, Result};

/// A lattice of moves. A fiber is the set of nonnegative vectors in one of its cosets.
#[derive(Clone, Debug)]
pub struct Lattice {
    basis: Matrix<Integer>,
}

impl Lattice {
    /// The integer vectors v with A v = 0.
    pub fn kernel_of(matrix: &Matrix<Integer>) -> Self {
        Self { basis: matrix.integer_kernel() }
    }

    /// The lattice that the rows span. It need not be saturated.
    pub fn spanned_by(rows: &Matrix<Integer>) -> Self {
        Self { basis: rows.lll_basis() }
    }

    pub(super) fn basis(&self) -> &Matrix<Integer> {
        &self.basis
    }

    pub(super) fn rank(&self) -> usize {
        self.basis.row_count()
    }

    /// The number of coordinates.
    pub(super) fn width(&self) -> usize {
        self.basis.column_count()
    }

    /// These columns, and then the others.
    pub(super) fn columns_from(&self, first: &[usize]) -> Vec<usize> {
        first.iter().copied().chain(0..self.width()).unique().collect()
    }

    /// As many columns as the rank, which determine a vector. No exchange of one of them gives a smaller minor.
    pub(super) fn pivot_columns(&self) -> Vec<usize> {
        let mut pivots = Vec::new();
        loop {
            let columns = self.columns_from(&pivots);
            let echelon = self.basis.select_columns(columns.iter().copied()).integer_echelon_form();
            pivots = echelon.pivots().iter().map(|&pivot| columns[pivot]).collect();
            let ratios = echelon.rows().entries().iter().map(Signed::abs).enumerate();
            let smallest =
                ratios.filter(|(_, ratio)| !ratio.is_zero() && *ratio < Rational::one()).min_by(|a, b| a.1.cmp(&b.1));
            let Some((position, _)) = smallest else { return pivots };
            pivots[position / self.width()] = columns[position % self.width()];
        }
    }

    /// The vectors that vanish on the columns `zeros`. Their basis is triangular, with pivots in `preferred` if it can.
    pub(super) fn vanishing_on(&self, zeros: &[usize], preferred: &[usize]) -> Self {
        let columns = self.columns_from(&[zeros, preferred].concat());
        let hermite = self.basis.select_columns(columns.iter().copied()).hermite_basis();
        let rows = hermite.rows().positions(|row| row[..zeros.len()].iter().all(Zero::is_zero));
        Self { basis: hermite.submatrix(&rows.collect_vec(), &inverse_permutation(&columns)) }
    }

    /// Nonnegative weights on these columns, and zero elsewhere, that give each vector of the lattice degree zero and
    /// are positive wherever they can be. That is on the coordinates that are bounded when these are nonnegative.
    pub(super) fn grading_on(&self, columns: &[usize]) -> Vec<Integer> {
        let mut weights = vec![Integer::ZERO; self.width()];
        columns.iter().for_each(|&column| weights[column] = Integer::ONE);
        let total = Form::new(weights.clone());
        if self.basis.rows().all(|row| total.at(row).is_zero()) {
            return weights;
        }
        // Each weight is a part up to 1, which the program maximizes, and a surplus.
        let count = columns.len();
        let mut simplex =
            Simplex::new([vec![Interval::between(0, 1); count], vec![Interval::at_least(0); count]].concat());
        for row in self.basis.rows() {
            simplex
                .require(&Form::new(columns.iter().chain(columns).map(|&column| row[column].clone())), Integer::ZERO);
        }
        let objective = simplex.define(&Form::new(vec![Integer::NEG_ONE; count]), Integer::ZERO);
        assert!(simplex.minimize(objective).is_ok());
        let solution = primitive((0..count).map(|part| simplex.value(part) + simplex.value(count + part)).collect());
        columns.iter().zip(solution).for_each(|(&column, weight)| weights[column] = weight);
        weights
    }

    /// By the weights, and then the smaller exponent of the first variable that differs wins, as in 4ti2. Where fibers
    /// are infinite, the degree in the unbounded coordinates comes in between, to make this a well-order.
    pub fn reverse_order(&self, weights: Vec<Integer>) -> Result<VectorOrder> {
        check_length("the list of weights", &weights, self.width())?;
        let grading = self.grading_on(&(0..self.width()).collect_vec());
        if grading.iter().zip(&weights).any(|(degree, weight)| degree.is_zero() && weight.is_negative()) {
            return Err(Error::invalid("a variable that is unbounded on the fibers cannot have a negative weight"));
        }
        let unbounded = Form::new(grading.iter().map(|degree| u8::from(degree.is_zero()).into()));
        let ties = (0..self.width()).map(Form::negated_coordinate);
        Ok(VectorOrder([Form::new(weights), unbounded].into_iter().chain(ties).collect()))
    }

    /// The coordinates in the basis, as one row, of a primitive vector that is positive on these columns. The lattice must
    /// have such a vector.
    fn ray(&self, columns: &[usize]) -> Matrix<Integer> {
        let mut simplex = Simplex::new(vec![Interval::default(); self.rank()]);
        for &column in columns {
            let entry = simplex.define(&Form::new(self.basis.column(column).cloned()), Integer::ZERO);
            simplex.set_bounds(entry, Interval::at_least(1));
        }
        let total = Form::new(self.basis.rows().map(|row| columns.iter().map(|&column| &row[column]).sum()));
        let objective = simplex.define(&total, Integer::ZERO);
        assert!(simplex.make_feasible(objective) && simplex.minimize(objective).is_ok());
        // Clearing denominators would give a vector as long as a minor. A rounded multiple is far shorter.
        let mut direction = (0..self.rank()).map(|index| simplex.value(index)).collect_vec();
        loop {
            let rounded = direction.iter().map(Rational::round).collect();
            let ray = Matrix::from_rows(self.rank(), [primitive(rounded)]);
            let vector = ray.integer_product(&self.basis);
            if columns.iter().all(|&column| vector[(0, column)].is_positive()) {
                return ray;
            }
            direction.iter_mut().for_each(|entry| *entry = &*entry + &*entry);
        }
    }

    fn shortened(&self) -> Self {
        let is_short = self.basis.entries().iter().all(|entry| bit_length(entry) <= 1);
        if is_short { self.clone() } else { Self::spanned_by(&self.basis) }
    }

    /// Whether the binomials of the basis alone make the variables of these columns units: if one term of a binomial
    /// is a unit, so is the other.
    fn inverts(&self, columns: &[usize]) -> bool {
        let mut rest = columns.to_vec();
        let is_one_sided = |row: &[Integer], rest: &[usize]| {
            crate::control::checkpoint();
            rest.iter().map(|&column| row[column].signum()).filter(|sign| !sign.is_zero()).all_equal_value().is_ok()
        };
        while let Some(row) = self.basis.rows().find(|row| is_one_sided(row, &rest)) {
            rest.retain(|&column| row[column].is_zero());
        }
        rest.is_empty()
    }

    /// Moves that connect the fibers of the projection to these columns, which must all be unbounded: one move raises
    /// them all, and then any basis can act freely. A short basis is a good start for a completion.
    pub(super) fn connecting_moves(&self, columns: &[usize]) -> Matrix<Integer> {
        let short = self.shortened();
        if short.inverts(columns) {
            return short.basis;
        }
        short.basis.above(&short.ray(columns).integer_product(&short.basis))
    }

    /// The same with no move to spare: the one that raises the columns is part of the basis.
    pub(super) fn connecting_basis(&self, columns: &[usize]) -> Matrix<Integer> {
        let short = self.shortened();
        if short.inverts(columns) {
            return short.basis;
        }
        let ray = short.ray(columns);
        let dual = ray.integer_solve(&Matrix::filled(1, 1, Integer::ONE)).expect("the ray is primitive");
        let complement = dual.transpose().integer_kernel().integer_product(&short.basis).lll_basis();
        ray.integer_product(&short.basis).above(&complement)
    }
}

/// The shortest integer vector in the same direction.
fn primitive(vector: Vec<Rational>) -> Vec<Integer> {
    Matrix::from_rows(vector.len(), [vector]).primitive_rows().entries().to_vec()
}

/// The larger of the degrees of the two monomials of a move.
pub(super) fn degree(vector: &[Integer]) -> Integer {
    let (positive, negative): (Vec<_>, Vec<_>) = vector.iter().partition(|entry| entry.is_positive());
    positive.into_iter().sum::<Integer>().max(-negative.into_iter().sum::<Integer>())
}

pub(super) fn check_length(name: &str, vector: &[Integer], expected: usize) -> Result<()> {
    if vector.len() == expected {
        return Ok(());
    }
    Err(Error::invalid(format!("{name} has length {}, but the matrix needs {expected}", vector.len())))
}

pub(super) fn positive_part(vector: &[Integer]) -> Vec<Integer> {
    vector.iter().map(|entry| entry.clone().max(Integer::ZERO)).collect()
}

pub(super) fn negative(vector: &[Integer]) -> Vec<Integer> {
    vector.iter().map(|entry| -entry).collect()
}

/// Whether the positive part of one vector divides that of another.
pub(super) fn lead_divides(divisor: &[Integer], multiple: &[Integer]) -> bool {
    divisor.iter().zip(multiple).all(|(a, b)| !a.is_positive() || a <= b)
}

pub(super) fn image(matrix: &Matrix<Integer>, vector: &[Integer]) -> Vec<Integer> {
    let product = |row: &[Integer]| row.iter().zip(vector).filter(|(a, _)| !a.is_zero()).map(|(a, b)| a * b).sum();
    matrix.rows().map(product).collect()
}

/// Subtracts from a nonnegative point the largest multiple of a move that leaves it nonnegative. The move must have a
/// positive entry.
pub(super) fn descend(point: &mut [Integer], vector: &[Integer]) {
    let lead = point.iter().zip(vector).filter(|(_, step)| step.is_positive());
    let times = lead.map(|(entry, step)| entry / step).min().expect("no leading monomial is 1");
    point.iter_mut().zip(vector).for_each(|(entry, step)| *entry -= &times * step);
}
