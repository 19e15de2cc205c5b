//! Normal forms modulo a toric ideal: the least point of a fiber (Cifuentes and Onn, Sections 4 and 5).

use itertools::Itertools;
use num_traits::Signed;

use super::augmentation::Augmentation;
use super::bounded_kernel::{BoundedKernel, is_in_kernel};
use super::form::VectorOrder;
use super::ideal::{check_variable_count, monomial};
use super::lattice::{Lattice, check_length, descend, image, lead_divides, negative, positive_part};
use super::programming::{IntegerProgram, Interval};
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, bit_length};
use crate::algebra::polynomial::{Polynomial, Term};
use crate::{Error, Result, control};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// Division by the reduced Gröbner basis.
    Groebner,
    /// One integer program for each test of the order. For a totally unimodular matrix none of them branches.
    IntegerProgram,
    /// Graver steps assembled from the bricks of the matrix. If there are too many kinds of them, only short ones, and
    /// then an integer program.
    Augmentation,
    /// Best steps in a bounded kernel.
    JoinTree,
}

#[derive(Clone, Debug, Default)]
pub struct Method {
    /// `None` chooses from the structure of the matrix.
    pub strategy: Option<Strategy>,
    /// For a join tree: a bound on the entries of the Graver basis, in place of a proven one.
    pub bound: Option<Integer>,
}

/// A matrix and an order, made ready for any number of normal forms.
pub struct NormalForms<'a> {
    matrix: &'a Matrix<Integer>,
    order: VectorOrder,
    solver: Solver,
}

enum Solver {
    Groebner(Matrix<Integer>),
    IntegerProgram,
    Augmentation(Augmentation),
    JoinTree { kernel: BoundedKernel, weights: Vec<Integer> },
}

impl Solver {
    fn groebner(matrix: &Matrix<Integer>, order: &VectorOrder) -> Self {
        Self::Groebner(Lattice::kernel_of(matrix).groebner_basis(order.clone(), None))
    }

    /// A small matrix with small entries has a small Gröbner basis, which then serves every monomial. Small bricks
    /// guarantee polynomial time. Otherwise only the integer program is safe from the size of a basis.
    fn suited_to(matrix: &Matrix<Integer>, order: &VectorOrder) -> Self {
        let bits = |row: &[Integer]| row.iter().map(bit_length).max().unwrap_or(0);
        if matrix.column_count() <= 10 && matrix.rows().map(bits).sum::<usize>() <= 8 {
            return Self::groebner(matrix, order);
        }
        Augmentation::if_cheap(matrix, order).map_or(Self::IntegerProgram, Self::Augmentation)
    }
}

impl<'a> NormalForms<'a> {
    pub fn new(matrix: &'a Matrix<Integer>, order: VectorOrder, method: &Method) -> Result<Self> {
        let solver = match method.strategy {
            None => Solver::suited_to(matrix, &order),
            Some(Strategy::Groebner) => Solver::groebner(matrix, &order),
            Some(Strategy::IntegerProgram) => Solver::IntegerProgram,
            Some(Strategy::Augmentation) => Solver::Augmentation(Augmentation::new(matrix, &order)),
            Some(Strategy::JoinTree) => {
                let kernel = BoundedKernel::around_graver_basis(matrix, method.bound.as_ref(), None)?;
                Solver::JoinTree { weights: order.weights(matrix.column_count(), kernel.bound()), kernel }
            }
        };
        Ok(Self { matrix, order, solver })
    }

    pub fn of_exponents(&self, exponents: &[Integer]) -> Result<Vec<Integer>> {
        check_exponents(self.matrix, exponents)?;
        Ok(match &self.solver {
            Solver::Groebner(basis) => by_doubling(exponents, |point| {
                while let Some(vector) = basis.rows().find(|vector| lead_divides(vector, point)) {
                    control::checkpoint();
                    descend(point, vector);
                }
            }),
            Solver::IntegerProgram => self.by_integer_program(exponents.to_vec())?,
            Solver::Augmentation(augmentation) => {
                let point = by_doubling(exponents, |point| augmentation.minimize(point));
                if augmentation.is_exhaustive() { point } else { self.by_integer_program(point)? }
            }
            Solver::JoinTree { kernel, weights } => by_doubling(exponents, |point| kernel.minimize(weights, point)),
        })
    }

    fn by_integer_program(&self, start: Vec<Integer>) -> Result<Vec<Integer>> {
        let bounds = vec![Interval::at_least(0); start.len()];
        let program = IntegerProgram::new(self.matrix, &image(self.matrix, &start), bounds);
        Ok(program.starting_at(start).minimize(&self.order.0)?.expect("the start is feasible"))
    }

    /// The columns stand for the first variables of the ring.
    pub fn of_polynomial(&self, polynomial: &Polynomial) -> Result<Polynomial> {
        let ring = polynomial.ring();
        check_variable_count(self.matrix, ring.variable_count())?;
        let reduced = |term: &Term| {
            let exponents = term.monomial.exponents(ring.variable_count()).into_iter().map(Integer::from).collect_vec();
            let (toric, others) = exponents.split_at(self.matrix.column_count());
            let monomial = monomial(self.of_exponents(toric)?.into_iter().chain(others.iter().cloned()))?;
            Ok(Term { coefficient: term.coefficient.clone(), monomial })
        };
        Ok(Polynomial::from_terms(ring, polynomial.terms().iter().map(reduced).collect::<Result<Vec<_>>>()?))
    }

    /// Whether the negative part is the normal form of the positive part, all of whose proper divisors are standard.
    /// The test in Theorem 5.2 misses some elements.
    pub fn is_groebner_element(&self, vector: &[Integer]) -> Result<bool> {
        let lead = positive_part(vector);
        if !is_in_kernel(self.matrix, vector)?
            || !self.order.is_positive(vector)
            || self.of_exponents(&lead)? != positive_part(&negative(vector))
        {
            return Ok(false);
        }
        for variable in lead.iter().positions(Signed::is_positive) {
            let mut divisor = lead.clone();
            divisor[variable] -= 1;
            if self.of_exponents(&divisor)? != divisor {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

pub fn check_exponents(matrix: &Matrix<Integer>, exponents: &[Integer]) -> Result<()> {
    check_length("the exponent vector", exponents, matrix.column_count())?;
    if let Some(exponent) = exponents.iter().find(|exponent| exponent.is_negative()) {
        return Err(Error::invalid(format!("an exponent must not be negative, but one is {exponent}")));
    }
    Ok(())
}

/// Normal forms respect products, so large exponents are built up bit by bit, as in powering by squaring. That keeps
/// the number of steps proportional to their length.
fn by_doubling(exponents: &[Integer], minimize: impl Fn(&mut [Integer])) -> Vec<Integer> {
    const SMALL_BITS: usize = 4;
    let shift = exponents.iter().map(bit_length).max().unwrap_or(0).saturating_sub(SMALL_BITS);
    let mut point = exponents.iter().map(|exponent| exponent >> shift).collect_vec();
    minimize(&mut point);
    for bit in (0..shift).rev() {
        point
            .iter_mut()
            .zip(exponents)
            .for_each(|(entry, exponent)| *entry = (&*entry << 1) + ((exponent >> bit) & Integer::ONE));
        minimize(&mut point);
    }
    point
}
