//! The linear algebra of a change of order: vectors in a finite-dimensional quotient ring, and their dependences.

use rayon::prelude::*;

use super::arithmetic::{Arithmetic, LANES};
use super::dense::{DenseRow, Echelon};
use super::matrix::SparseRow;
use crate::control::checkpoint;

/// The product of a variable with a standard monomial.
pub enum Image {
    Standard(usize),
    Combination(SparseRow<u64>),
}

/// A vanishing combination of one vector, with coefficient 1, and earlier independent ones.
pub struct Dependence {
    pub vector: usize,
    /// Vectors with their nonzero coefficients.
    pub terms: Vec<(usize, u64)>,
}

/// A growing list of vectors. It starts with that of 1, the first standard monomial.
pub trait QuotientSpace {
    /// For how many of the standard monomials the product with this variable is defined.
    fn known_products(&self, variable: usize) -> usize;
    fn define_next_product(&mut self, variable: usize, image: Image);
    /// Appends the product of a variable with an earlier vector, for whose support it must be defined.
    fn push_product(&mut self, variable: usize, parent: usize);
    fn untested(&self) -> usize;
    /// The dependences of the untested vectors, at most [`LANES`], on those before them. Earlier vectors come first.
    fn test(&mut self) -> Vec<Dependence>;
}

/// Multiplication by one variable.
struct Multiplication<A: Arithmetic> {
    /// Standard monomials with their standard products.
    shifts: Vec<[usize; 2]>,
    /// The other standard monomials.
    reduced: Vec<usize>,
    /// For each strip of columns, its part of the negated normal form of each of their products.
    strips: Vec<DenseRow<A>>,
}

pub struct Vectors<A: Arithmetic> {
    arithmetic: A,
    dimension: usize,
    multiplications: Vec<Multiplication<A>>,
    vectors: Vec<DenseRow<A>>,
    tested: usize,
    independent: Vec<usize>,
    /// Each row is a combination of vectors, followed by its coefficients: one strip for the vectors under test, the
    /// last of them first, and then one column for each independent vector.
    echelon: Echelon<A>,
}

impl<A: Arithmetic> Vectors<A> {
    pub fn new(arithmetic: A, dimension: usize, variable_count: usize) -> Self {
        let mut one = DenseRow::zero(dimension);
        one[0] = arithmetic.encode(1);
        let strips = vec![DenseRow::zero(0); one.strips.len()];
        let multiplication = |_| Multiplication { shifts: Vec::new(), reduced: Vec::new(), strips: strips.clone() };
        let multiplications = (0..variable_count).map(multiplication).collect();
        let echelon = Echelon::new(arithmetic);
        Self { arithmetic, dimension, multiplications, vectors: vec![one], tested: 0, independent: Vec::new(), echelon }
    }
}

impl<A: Arithmetic> QuotientSpace for Vectors<A> {
    fn known_products(&self, variable: usize) -> usize {
        self.multiplications[variable].shifts.len() + self.multiplications[variable].reduced.len()
    }

    fn define_next_product(&mut self, variable: usize, image: Image) {
        let (standard, arithmetic) = (self.known_products(variable), self.arithmetic);
        let multiplication = &mut self.multiplications[variable];
        match image {
            Image::Standard(product) => multiplication.shifts.push([standard, product]),
            Image::Combination(row) => {
                let negated = row.map(|residue| arithmetic.negative(arithmetic.encode(residue)));
                let row = DenseRow::<A>::from_sparse(self.dimension, &negated);
                multiplication.reduced.push(standard);
                multiplication.strips.iter_mut().zip(row.strips).for_each(|(strip, lanes)| strip.strips.push(lanes));
            }
        }
    }

    fn push_product(&mut self, variable: usize, parent: usize) {
        checkpoint();
        let (Multiplication { shifts, reduced, strips }, parent) =
            (&self.multiplications[variable], &self.vectors[parent]);
        let mut product = DenseRow::<A>::zero(self.dimension);
        shifts.iter().for_each(|&[from, to]| product[to] = parent[from]);
        let factors: Vec<_> = reduced.iter().map(|&standard| parent[standard]).collect();
        product.strips.par_iter_mut().zip(strips).with_min_len(1 + (1 << 13) / (1 + factors.len())).for_each(
            |(sum, strip)| {
                *sum = self.arithmetic.subtract_combination(sum, strip.strips.iter().zip(factors.iter().copied()));
            },
        );
        self.vectors.push(product);
    }

    fn untested(&self) -> usize {
        self.vectors.len() - self.tested
    }

    fn test(&mut self) -> Vec<Dependence> {
        let batch = std::mem::replace(&mut self.tested, self.vectors.len())..self.vectors.len();
        let trial = self.dimension.next_multiple_of(LANES);
        let settled = trial + LANES;
        let trial_column = |vector: usize| settled - 1 - (vector - batch.start);
        let strip_count = (settled + self.independent.len() + LANES).div_ceil(LANES);
        let widen = |row: &mut DenseRow<A>| row.strips.resize(strip_count, Default::default());
        self.echelon.rows_mut().iter_mut().for_each(widen);
        let augmented = |vector: usize| {
            let mut row = self.vectors[vector].clone();
            widen(&mut row);
            row[trial_column(vector)] = self.arithmetic.encode(1);
            row
        };
        self.echelon.extend(batch.clone().map(augmented).collect());

        let vector_at = |column: usize| {
            if column < settled { batch.start + (settled - 1 - column) } else { self.independent[column - settled] }
        };
        let dependence = |row: DenseRow<A>| {
            let terms: Vec<_> = row
                .to_sparse()
                .entries()
                .map(|(column, value)| (vector_at(column), self.arithmetic.decode(value)))
                .collect();
            Dependence { vector: terms[0].0, terms }
        };
        let mut dependences: Vec<_> = self.echelon.split_off(trial).into_iter().map(dependence).collect();
        dependences.sort_by_key(|dependence| dependence.vector);
        for vector in batch.clone().filter(|&vector| dependences.iter().all(|dependence| dependence.vector != vector)) {
            for row in self.echelon.rows_mut() {
                row[settled + self.independent.len()] = std::mem::take(&mut row[trial_column(vector)]);
            }
            self.independent.push(vector);
        }
        dependences
    }
}
