use itertools::Itertools;
use num_traits::{Signed, Zero};

use super::form::VectorOrder;
use super::lattice::degree;
use super::*;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, RandomStream, content};
use crate::algebra::polynomial::testing::orders;

type Vector = Vec<Integer>;

/// Small matrices: graded, nonnegative and arbitrary ones in turn.
fn matrices(count: usize, seed: u64) -> impl Iterator<Item = Matrix<Integer>> {
    let mut random = RandomStream::seeded(seed);
    (0..count).map(move |index| {
        let (height, excess) = (1 + random.index(3), 1 + random.index(3));
        Matrix::from_fn(height, height + excess, |row, _| match index % 3 {
            0 if row == 0 => Integer::ONE,
            0 | 1 => random.below(4).into(),
            _ => random.signed(2).into(),
        })
    })
}

fn rows(matrix: &Matrix<Integer>) -> Vec<Vector> {
    matrix.rows().map(<[_]>::to_vec).sorted().collect()
}

fn negative(vector: &[Integer]) -> Vector {
    vector.iter().map(|entry| -entry).collect()
}

fn with_negatives(matrix: &Matrix<Integer>) -> Vec<Vector> {
    matrix.rows().flat_map(|row| [row.to_vec(), negative(row)]).sorted().collect()
}

fn lead_divides(divisor: &[Integer], multiple: &[Integer]) -> bool {
    divisor.iter().zip(multiple).all(|(a, b)| !a.is_positive() || a <= b)
}

fn is_below(part: &[Integer], whole: &[Integer]) -> bool {
    lead_divides(part, whole) && lead_divides(&negative(part), &negative(whole))
}

/// Pottier's completion, with both signs of each vector.
fn naive_graver(lattice: &Lattice) -> Vec<Vector> {
    let mut basis: Vec<Vector> = Vec::new();
    let mut queue = std::collections::VecDeque::from(with_negatives(lattice.basis()));
    while let Some(mut vector) = queue.pop_front() {
        while let Some(part) = basis.iter().find(|part| is_below(part, &vector)) {
            vector.iter_mut().zip(part).for_each(|(entry, other)| *entry -= other);
        }
        if !vector.iter().all(Zero::is_zero) {
            queue.extend(basis.iter().map(|other| other.iter().zip(&vector).map(|(a, b)| a + b).collect_vec()));
            basis.push(vector);
        }
    }
    let is_minimal = |vector: &&Vector| basis.iter().all(|other| other == *vector || !is_below(other, vector));
    basis.iter().filter(is_minimal).cloned().sorted().collect()
}

fn within(vectors: &[Vector], limit: u32) -> Vec<Vector> {
    vectors.iter().filter(|vector| degree(vector) <= limit.into()).cloned().collect()
}

#[test]
fn graver_bases_hilbert_bases_and_circuits_agree_with_a_naive_completion() {
    for (index, matrix) in matrices(90, 1).enumerate() {
        let lattice = if index % 4 == 0 { Lattice::spanned_by(&matrix) } else { Lattice::kernel_of(&matrix) };
        let graver = naive_graver(&lattice);
        assert_eq!(with_negatives(&lattice.graver_basis(None)), graver, "{matrix:?}");
        assert_eq!(with_negatives(&lattice.graver_basis(Some(3))), within(&graver, 3), "{matrix:?}");
        let nonnegative = graver.iter().filter(|vector| !vector.iter().any(Signed::is_negative));
        assert_eq!(rows(&lattice.hilbert_basis(None)), nonnegative.cloned().collect_vec(), "{matrix:?}");
        let covers = |a: &Vector, b: &Vector| a.iter().zip(b).all(|(a, b)| !a.is_zero() || b.is_zero());
        let circuits = graver.iter().filter(|a| graver.iter().all(|b| !covers(a, b) || covers(b, a)));
        let primitive = circuits.map(|vector| vector.iter().map(|entry| entry / content(vector)).collect_vec());
        assert_eq!(with_negatives(&lattice.circuits()), primitive.sorted().collect_vec(), "{matrix:?}");
    }
}

#[test]
fn groebner_bases_are_the_minimal_part_of_the_graver_basis() {
    for (index, matrix) in matrices(90, 2).enumerate() {
        let lattice = if index % 4 == 0 { Lattice::spanned_by(&matrix) } else { Lattice::kernel_of(&matrix) };
        let graver = with_negatives(&lattice.graver_basis(None));
        for order in orders(matrix.column_count()).iter().skip(index % 2).step_by(2) {
            let universal = graver.iter().filter(|vector| VectorOrder::of(order).is_positive(vector)).collect_vec();
            let spoils = |other: &Vector, vector: &Vector| {
                (lead_divides(other, vector) && !lead_divides(vector, other)) || lead_divides(other, &negative(vector))
            };
            let reduced = universal.iter().filter(|vector| !universal.iter().any(|other| spoils(other, vector)));
            let reduced = reduced.map(|&vector| vector.clone()).collect_vec();
            assert_eq!(rows(&lattice.groebner_basis(order, None)), reduced, "{matrix:?} {order:?}");
            assert_eq!(rows(&lattice.groebner_basis(order, Some(3))), within(&reduced, 3), "{matrix:?} {order:?}");
        }
    }
}

#[test]
fn entries_widen() {
    for exponent in [3, 5, 12, 25] {
        let large = Integer::from(10).pow(exponent);
        let lattice = Lattice::kernel_of(&Matrix::from_rows(2, [[Integer::ONE, large.clone()]]));
        for basis in [lattice.graver_basis(None), lattice.markov_basis(None), lattice.circuits()] {
            assert_eq!(rows(&basis), [[large.clone(), Integer::NEG_ONE]]);
        }
    }
}
