use itertools::Itertools;
use num_traits::{Signed, Zero};

use super::lattice::{degree, image, lead_divides, negative};
use super::*;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, RandomStream, content};
use crate::algebra::polynomial::PolynomialRing;
use crate::algebra::polynomial::testing::{orders, prime_domain};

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

fn with_negatives(matrix: &Matrix<Integer>) -> Vec<Vector> {
    matrix.rows().flat_map(|row| [row.to_vec(), negative(row)]).sorted().collect()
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
            let universal = graver.iter().filter(|vector| VectorOrder::from(order).is_positive(vector)).collect_vec();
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
fn markov_bases_generate_the_ideal_and_have_no_move_to_spare() {
    for matrix in matrices(45, 7) {
        let (lattice, ring) =
            (Lattice::kernel_of(&matrix), PolynomialRing::new(prime_domain(101), matrix.column_count()));
        let ideal = |moves: &Matrix<Integer>| Ideal::new(&ring, binomials(moves, &ring).unwrap());
        let markov = lattice.markov_basis(None);
        assert!(ideal(&markov).contains_ideal(&ideal(&lattice.graver_basis(None))).unwrap(), "{matrix:?}");
        for spared in 0..markov.row_count() {
            let rest = markov.select_rows((0..markov.row_count()).filter(|&row| row != spared));
            assert!(!ideal(&rest).contains_ideal(&ideal(&markov)).unwrap(), "{matrix:?}");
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

const STRATEGIES: [Strategy; 4] =
    [Strategy::Groebner, Strategy::IntegerProgram, Strategy::Augmentation, Strategy::JoinTree];

#[test]
fn all_strategies_give_the_same_normal_form() {
    let mut random = RandomStream::seeded(3);
    let blocks = matrices(12, 4).filter(|block| block.column_count() <= 4 && block.row_count() == 1).collect_vec();
    let n_folds = blocks.iter().map(|block| {
        let top = Matrix::from_fn(1, block.column_count(), |_, column| (column % 2).into());
        n_fold_product(&top, block, 3).unwrap()
    });
    for (index, matrix) in matrices(60, 3).chain(n_folds).enumerate() {
        let order = &orders(matrix.column_count())[index % 7];
        let bound = Lattice::kernel_of(&matrix).graver_basis(None).entries().iter().map(Signed::abs).max();
        let strategies = &STRATEGIES[..if bound > Some(8.into()) { 3 } else { 4 }];
        let methods = strategies.iter().map(|&strategy| Method { strategy: Some(strategy), bound: bound.clone() });
        let forms = methods.map(|method| NormalForms::new(&matrix, order.into(), &method).unwrap()).collect_vec();
        for size in [4, 40, 1 << 40] {
            let point = (0..matrix.column_count()).map(|_| random.below(size).into()).collect_vec();
            assert!(forms.iter().map(|forms| forms.of_exponents(&point).unwrap()).all_equal(), "{matrix:?} {point:?}");
        }
    }
}

#[test]
fn integer_programs_agree_with_a_search_of_the_fiber() {
    let mut random = RandomStream::seeded(5);
    for matrix in matrices(120, 5).step_by(3) {
        let width = matrix.column_count();
        let cost = (0..width).map(|_| random.signed(9).into()).collect_vec();
        let target =
            (0..matrix.row_count()).map(|row| (4 + random.below(5 * row.min(1) as u64 + 1)).into()).collect_vec();
        let points = (0..4).map(|_| 0..width).multi_cartesian_product().map(|cells| {
            (0..width).map(|column| cells.iter().filter(|&&cell| cell == column).count().into()).collect_vec()
        });
        let value = |point: Vector| point.iter().zip(&cost).map(|(a, b)| a * b).sum::<Integer>();
        let least = points.filter(|point| image(&matrix, point) == target).map(value).min();
        for strategy in &STRATEGIES[..3] {
            let method = Method { strategy: Some(*strategy), bound: None };
            let optimum = integer_program(&matrix, &target, &cost, &method).unwrap();
            assert!(optimum.iter().all(|point| image(&matrix, point) == target));
            assert_eq!(optimum.map(value), least, "{matrix:?} {target:?} {cost:?}");
        }
    }
}

#[test]
fn join_trees_hold_the_short_vectors_and_give_the_same_bases() {
    for (index, matrix) in matrices(60, 6).enumerate().filter(|(_, matrix)| matrix.column_count() <= 5) {
        let (lattice, width) = (Lattice::kernel_of(&matrix), matrix.column_count());
        let cube = (0..width).map(|_| (-2..=2).map(Integer::from)).multi_cartesian_product();
        let short = cube.filter(|vector| image(&matrix, vector).iter().all(Zero::is_zero)).collect_vec();
        for (limit, expected) in [(None, short.clone()), (Some(3), within(&short, 3))] {
            let kernel = BoundedKernel::new(&matrix, &2.into(), limit).unwrap();
            assert_eq!((kernel.size(), kernel.elements().unwrap()), (expected.len().into(), expected));
        }
        let (graver, order) = (lattice.graver_basis(None), &orders(width)[index % 7]);
        let groebner = lattice.groebner_basis(order, None);
        assert!(graver.entries().iter().all(|entry| entry.abs() <= structure::graver_bound(&matrix)));
        assert_eq!(graver_by_join_tree(&matrix, None, Some(4)).unwrap(), lattice.graver_basis(Some(4)));
        let truncated = groebner_by_join_tree(&matrix, &order.into(), None, Some(4)).unwrap();
        assert_eq!(rows(&truncated), within(&rows(&groebner), 4), "{matrix:?}");
        let forms = NormalForms::new(&matrix, order.into(), &Method::default()).unwrap();
        for vector in short.iter().take(12).chain(&rows(&groebner)) {
            assert_eq!(is_graver_element(&matrix, vector).unwrap(), with_negatives(&graver).contains(vector));
            assert_eq!(forms.is_groebner_element(vector).unwrap(), rows(&groebner).contains(vector));
        }
    }
}
