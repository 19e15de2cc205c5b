//! Residuals on matrices of every rank and scale, and answers against exact arithmetic.

use itertools::Itertools;
use num_complex::Complex64;

use super::super::Matrix;
use super::Eigensystem;
use super::entry::{Entry, adjoint, difference, distance, identity, length, product};
use crate::algebra::floating::Real;
use crate::algebra::number::{Integer, RandomStream};

type Floats = Matrix<Complex64>;

const CASES: usize = 600;
const TOLERANCE: f64 = 1e-12;

/// A product of two matrices of small integers, real or complex and dense or sparse, so that every rank occurs.
fn of_any_rank(height: usize, width: usize, random: &mut RandomStream) -> Floats {
    let inner = random.index(height.max(width) + 2);
    let sparsity = 1 + random.below(3);
    let bound = 1 + random.below(4) as i64;
    let imaginary_unit = random.below(2) as f64;
    let mut part = || if random.below(sparsity) == 0 { random.signed(bound) as f64 } else { 0.0 };
    let mut factor =
        |rows, columns| Matrix::from_fn(rows, columns, |_, _| Complex64::new(part(), part() * imaginary_unit));
    product(&factor(height, inner), &factor(inner, width))
}

fn scaled(matrix: &Floats, rows: &[i32], columns: &[i32]) -> Floats {
    Matrix::from_fn(rows.len(), columns.len(), |row, column| matrix[(row, column)].shifted(rows[row] + columns[column]))
}

fn exponents(count: usize, random: &mut RandomStream) -> Vec<i32> {
    (0..count).map(|_| random.signed(450) as i32).collect()
}

/// As it is, near a matrix of low rank, huge, tiny, or with entries of all sizes.
fn disguised(matrix: Floats, random: &mut RandomStream) -> Floats {
    match random.below(7) {
        0 => matrix.map(|entry| entry + 1e-13 * random.unit()),
        1 => matrix.map(|entry| entry * 1e290),
        2 => matrix.map(|entry| entry * 1e-290),
        3 => matrix.map(|entry| entry.shifted(random.signed(60) as i32)),
        4 => scaled(&matrix, &exponents(matrix.row_count(), random), &exponents(matrix.column_count(), random)),
        _ => matrix,
    }
}

fn norm(matrix: &Floats) -> f64 {
    length(matrix.entries())
}

fn diagonal(height: usize, width: usize, values: &[Complex64]) -> Floats {
    Matrix::from_fn(height, width, |row, column| if row == column { values[row] } else { Complex64::ZERO })
}

fn is_real(matrix: &Floats) -> bool {
    super::real(matrix).is_some()
}

fn is_unitary(matrix: &Floats) -> bool {
    distance(&product(matrix, &adjoint(matrix)), &identity(matrix.row_count())) < TOLERANCE
}

/// A complex matrix has half the rank of the real one that acts as it does.
fn exact_rank(matrix: &Floats) -> usize {
    let part = |part: fn(&Complex64) -> f64| matrix.map(|entry| Integer::from(part(entry) as i64));
    let upper = part(|entry| entry.re).beside(&part(|entry| -entry.im));
    upper.above(&part(|entry| entry.im).beside(&part(|entry| entry.re))).integer_rank() / 2
}

#[test]
fn singular_value_decompositions_multiply_back() {
    let mut random = RandomStream::seeded(1);
    let constant = (1..9).cartesian_product(1..9).map(|(height, width)| Matrix::filled(height, width, Complex64::ONE));
    let samples =
        (0..CASES).map(|_| disguised(of_any_rank(random.index(9), random.index(9), &mut random), &mut random));
    for matrix in constant.chain(samples) {
        let svd = matrix.singular_value_decomposition().unwrap_or_else(|error| panic!("{error}: {matrix:?}"));
        let values = svd.values.iter().map(Complex64::from).collect_vec();
        let middle = diagonal(matrix.row_count(), matrix.column_count(), &values);
        assert!(
            distance(&product(&product(&svd.left, &middle), &svd.right_adjoint), &matrix) <= TOLERANCE * norm(&matrix)
        );
        assert!(is_unitary(&svd.left) && is_unitary(&svd.right_adjoint), "{matrix:?}");
        assert!(svd.values.is_sorted_by(|a, b| a >= b && *b >= 0.0));
        assert!(!is_real(&matrix) || (is_real(&svd.left) && is_real(&svd.right_adjoint)));
    }
}

#[test]
fn least_squares_of_the_identity_meet_the_conditions_of_penrose() {
    let mut random = RandomStream::seeded(2);
    for case in 0..CASES {
        let matrix = of_any_rank(random.index(7), random.index(7), &mut random);
        let matrix = matrix.map(|entry| entry * [1.0, 1e200, 1e-200][case % 3]);
        let inverse = matrix.least_squares(&identity(matrix.row_count())).unwrap();
        for (a, b) in [(&matrix, &inverse), (&inverse, &matrix)] {
            let projection = product(a, b);
            assert!(distance(&product(&projection, a), a) <= 1e-9 * norm(a), "{matrix:?}");
            assert!(distance(&projection, &adjoint(&projection)) < 1e-9, "{matrix:?}");
        }
    }
}

#[test]
fn ranks_and_solvability_are_the_exact_ones_at_any_scale() {
    let mut random = RandomStream::seeded(3);
    for case in 0..CASES {
        let height = random.index(7);
        let width = if case % 2 == 0 { height } else { random.index(7) };
        let whole = of_any_rank(height, width + 1, &mut random);
        let part = |whole: &Floats, columns: std::ops::Range<usize>| {
            whole.submatrix(&(0..height).collect_vec(), &columns.collect_vec())
        };
        let rank = exact_rank(&part(&whole, 0..width));
        let mut rows = vec![0; height];
        let mut columns = vec![0; width + 1];
        if case % 3 > 0 {
            rows = exponents(height, &mut random);
        }
        if case % 5 > 2 {
            columns = exponents(width + 1, &mut random);
        }
        let system = scaled(&whole, &rows, &columns);
        let (matrix, right_side) = (part(&system, 0..width), part(&system, width..width + 1));
        assert_eq!(matrix.numerical_rank().unwrap(), rank, "{matrix:?}");
        let solution = matrix.shortest_solution(&right_side).unwrap();
        assert_eq!(solution.is_some(), exact_rank(&whole) == rank, "{system:?}");
        if let Some(solution) = solution {
            let shifts = columns[..width].iter().map(|shift| shift - columns[width]).collect_vec();
            let image = product(&part(&whole, 0..width), &scaled(&solution, &shifts, &[0]));
            assert!(norm(&difference(&image, &part(&whole, width..width + 1))) < 1e-7, "{system:?}");
        }
        if height == width {
            assert_eq!(matrix.approximate_solve(&right_side).unwrap().is_some(), rank == height, "{matrix:?}");
        }
    }
}

#[test]
fn determinants_are_the_exact_ones_at_any_scale() {
    let mut random = RandomStream::seeded(4);
    for _ in 0..CASES {
        let size = random.index(7);
        let matrix = of_any_rank(size, size, &mut random).map(|entry| Complex64::from(entry.re));
        let (rows, columns) = (exponents(size, &mut random), exponents(size, &mut random));
        let shift: i32 = rows.iter().chain(&columns).sum();
        let exact =
            Real::from_integer(matrix.map(|entry| Integer::from(entry.re as i64)).integer_determinant(), 53).to_f64();
        let computed = scaled(&matrix, &rows, &columns).unbounded_determinant().unwrap();
        assert!(
            (computed.re().shifted(-shift as isize).to_f64() - exact).abs() <= TOLERANCE * exact.abs(),
            "{matrix:?}"
        );
    }
}

/// Partial pivoting doubles the last column of Wilkinson's matrix at each step.
#[test]
fn growth_in_elimination_is_caught() {
    let entry = |row: usize, column: usize| if row == column || column == 69 { 1.0 } else { -f64::from(row > column) };
    let matrix = Matrix::from_fn(70, 70, |row, column| Complex64::from(entry(row, column)));
    let expected = Matrix::from_fn(70, 1, |row, _| Complex64::from((row as f64).sin()));
    assert!(distance(&matrix.approximate_solve(&product(&matrix, &expected)).unwrap().unwrap(), &expected) < 1e-11);
}

fn assert_solves(matrix: &Floats, system: &Eigensystem) {
    let size = matrix.row_count();
    let stretched = product(&system.vectors, &diagonal(size, size, &system.values));
    assert!(distance(&product(matrix, &system.vectors), &stretched) <= TOLERANCE * norm(matrix), "{matrix:?}");
    assert!(system.vectors.transpose().rows().all(|vector| (length(vector) - 1.0).abs() < TOLERANCE));
    let trace: Complex64 = (0..size).map(|index| matrix[(index, index)]).sum();
    assert!((system.values.iter().sum::<Complex64>() - trace).norm() <= TOLERANCE * norm(matrix));
}

#[test]
fn eigenvectors_meet_the_definition() {
    let mut random = RandomStream::seeded(5);
    let cycle = |size| Matrix::from_fn(size, size, |i, j| Complex64::from(f64::from((j + 1) % size == i)));
    let samples = (0..CASES).map(|case| disguised(of_any_rank(case % 9, case % 9, &mut random), &mut random));
    for matrix in (2..12).map(cycle).chain(samples) {
        let system = matrix.eigensystem().unwrap_or_else(|error| panic!("{error}: {matrix:?}"));
        assert_solves(&matrix, &system);
        assert!(!is_real(&matrix) || system.values.iter().all(|value| system.values.contains(&value.conj())));
        let hermitian = difference(&matrix, &adjoint(&matrix).map(|entry| -entry));
        let system = hermitian.hermitian_eigensystem().unwrap_or_else(|error| panic!("{error}: {hermitian:?}"));
        assert_solves(&hermitian, &system);
        assert!(is_unitary(&system.vectors) && system.values.is_sorted_by(|a, b| a.re <= b.re));
    }
}

/// The sums of the powers of the eigenvalues are traces, which a change of units does not move.
#[test]
fn eigenvalues_do_not_depend_on_the_units() {
    let mut random = RandomStream::seeded(6);
    for case in 0..CASES {
        let size = case % 7;
        let matrix = of_any_rank(size, size, &mut random);
        let units = exponents(size, &mut random);
        let values = scaled(&matrix, &units, &units.iter().map(|unit| -unit).collect_vec()).eigenvalues().unwrap();
        let mut power = identity(size);
        for exponent in 1..=size as i32 {
            power = product(&power, &matrix);
            let trace: Complex64 = (0..size).map(|index| power[(index, index)]).sum();
            let sum: Complex64 = values.iter().map(|value| value.powi(exponent)).sum();
            assert!((sum - trace).norm() <= 1e-9 * norm(&matrix).powi(exponent), "{matrix:?} {units:?}");
        }
    }
}
