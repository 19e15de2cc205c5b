//! The fast algorithms against the textbook ones, and normal forms against their definitions.

use num_traits::{Signed, Zero};

use super::*;
use crate::algebra::number::{Field, Integer, PrimeField, RandomStream, Rational, Rationals};

/// Matrices of many shapes and ranks, sparse and dense, with small and large entries.
fn samples(seed: u64) -> impl Iterator<Item = Matrix<Integer>> {
    let mut random = RandomStream::seeded(seed);
    (0..60).map(move |case| {
        let limit = if case % 5 == 0 { 16 } else { 7 };
        let (height, width) = (limit - random.index(8), limit - random.index(8));
        let inner = 1 + random.index(limit + 4);
        let bound = [1, 3, 1 << 36][case % 3];
        let mut factor = |m, n| Matrix::from_fn(m, n, |_, _| Integer::from(random.signed(bound) * random.signed(2)));
        factor(height, inner).integer_product(&factor(inner, width))
    })
}

fn square_part<T: Clone>(matrix: &Matrix<T>) -> Matrix<T> {
    let size = matrix.row_count().min(matrix.column_count());
    matrix.select_rows(0..size).select_columns(0..size)
}

fn agrees_with_textbook<F: LinearField>(matrix: &Matrix<F::Element>, field: &F) {
    let (textbook, square) = (Textbook(field), square_part(matrix));
    assert_eq!(matrix.echelon_form(field), textbook.echelon_form(matrix));
    assert_eq!(matrix.rank(field), textbook.rank(matrix));
    assert_eq!(matrix.product(&matrix.transpose(), field), textbook.product(matrix, &matrix.transpose()));
    assert!(matrix.product(&matrix.kernel(field).transpose(), field).is_zero(field));
    assert_eq!(square.determinant(field), textbook.determinant(&square));
    match square.inverse(field) {
        Some(inverse) => assert_eq!(square.product(&inverse, field), Matrix::identity(square.row_count(), field)),
        None => assert!(field.is_zero(&square.determinant(field))),
    }
    let characteristic = square.characteristic_polynomial(field);
    assert_eq!(characteristic[0], square.map(|entry| field.negate(entry)).determinant(field));
    assert!(square.evaluate_polynomial(&characteristic, field).is_zero(field));
    let minimal = square.minimal_polynomial(field);
    assert!(square.evaluate_polynomial(&minimal, field).is_zero(field));
    let powers = std::iter::successors(Some(Matrix::identity(square.row_count(), field)), |power| {
        Some(power.product(&square, field))
    });
    let lower_powers = powers.take(minimal.len() - 1).map(|power| power.entries().to_vec());
    assert_eq!(Matrix::from_rows(square.entries().len(), lower_powers).rank(field), minimal.len() - 1);
}

#[test]
fn prime_fields_agree_with_the_textbook() {
    for prime in [2, 7, (1 << 31) - 1, (1 << 32) - 5, (1 << 63) - 25] {
        let field = PrimeField::new(prime).unwrap();
        samples(prime).for_each(|matrix| agrees_with_textbook(&matrix.modulo(&field), &field));
    }
}

#[test]
fn rationals_agree_with_the_textbook() {
    let mut random = RandomStream::seeded(0);
    for matrix in samples(1) {
        let scales: Vec<_> = (0..matrix.column_count()).map(|_| Integer::from(1 + random.below(4))).collect();
        let entry = |i, j| Rational::new(matrix[(i, j)].clone(), scales[j].clone());
        agrees_with_textbook(&Matrix::from_fn(matrix.row_count(), matrix.column_count(), entry), &Rationals);
    }
}

#[test]
fn a_large_determinant_is_the_product_of_its_triangular_factors() {
    let mut random = RandomStream::seeded(2);
    let mut entry =
        |i: usize, j| Integer::from(if i == j { 1 + i as i64 } else { i64::from(i > j) * random.signed(9) });
    let lower = Matrix::from_fn(45, 45, &mut entry);
    let factorial: Integer = (1..=45).map(Integer::from).product();
    assert_eq!(lower.integer_product(&lower.transpose()).integer_determinant(), factorial.pow(2));
}

#[test]
fn a_large_inverse_is_lifted_over_one_denominator() {
    let mut random = RandomStream::seeded(3);
    let matrix = Matrix::from_fn(46, 46, |_, _| Integer::from(random.signed(3))).to_rationals();
    assert_eq!(matrix.product(&matrix.inverse(&Rationals).unwrap(), &Rationals), Matrix::identity(46, &Rationals));
}

fn is_unimodular(matrix: &Matrix<Integer>) -> bool {
    matrix.integer_determinant().abs().is_one()
}

#[test]
fn hermite_forms_meet_the_definition() {
    for matrix in samples(4) {
        let HermiteForm { form, transform, rank } = matrix.hermite_form();
        assert!(is_unimodular(&transform) && transform.integer_product(&matrix) == form);
        assert_eq!(matrix.above(&matrix).above(&form).hermite_basis(), form.select_rows(0..rank));
        for (row, &pivot) in matrix.integer_echelon_form().pivots().iter().enumerate() {
            assert!(form.row(row)[..pivot].iter().all(Zero::is_zero) && form[(row, pivot)].is_positive());
            assert!(form.column(pivot).take(row).all(|above| !above.is_negative() && *above < form[(row, pivot)]));
        }
    }
}

#[test]
fn smith_forms_meet_the_definition() {
    for matrix in samples(5) {
        let SmithForm { invariants, left, right } = matrix.smith_form();
        let entry = |i, j| invariants.get(i).filter(|_| i == j).cloned().unwrap_or_default();
        let diagonal = Matrix::from_fn(matrix.row_count(), matrix.column_count(), entry);
        assert_eq!(left.integer_product(&matrix).integer_product(&right), diagonal);
        assert!(is_unimodular(&left) && is_unimodular(&right));
        assert!(invariants.windows(2).all(|pair| (&pair[1] % &pair[0]).is_zero()));
        assert_eq!(matrix.smith_invariants(), invariants);
    }
}

#[test]
fn integer_kernels_are_saturated_and_solutions_solve() {
    for matrix in samples(6) {
        let kernel = matrix.integer_kernel();
        assert!(matrix.integer_product(&kernel.transpose()).entries().iter().all(Zero::is_zero));
        assert_eq!(kernel.smith_invariants(), vec![Integer::ONE; matrix.column_count() - matrix.integer_rank()]);
        let right_side = matrix.integer_product(&matrix.transpose());
        assert_eq!(matrix.integer_product(&matrix.integer_solve(&right_side).unwrap()), right_side);
        let odd = Matrix::filled(matrix.row_count(), 1, Integer::ONE);
        assert_eq!(matrix.map(|entry| entry * 2).integer_solve(&odd).is_some(), matrix.row_count() == 0);
    }
}

#[test]
fn reduced_bases_meet_the_conditions_of_lovasz() {
    let threshold = Rational::new(3.into(), 4.into());
    let dot = |a: &[Rational], b: &[Rational]| a.iter().zip(b).map(|(a, b)| a * b).sum::<Rational>();
    for matrix in samples(7) {
        let LllForm { basis, transform } = matrix.lll_form(&threshold);
        assert!(is_unimodular(&transform));
        assert_eq!(transform.integer_product(&matrix).select_rows(0..basis.row_count()), basis);
        assert_eq!(matrix.lll_basis().hermite_basis(), matrix.hermite_basis());
        let mut orthogonal: Vec<Vec<Rational>> = Vec::new();
        for vector in basis.to_rationals().rows() {
            let (mut projection, mut last) = (vector.to_vec(), Rational::zero());
            for earlier in &orthogonal {
                last = dot(vector, earlier) / dot(earlier, earlier);
                assert!(last.abs() <= Rational::new(1.into(), 2.into()));
                arithmetic::add_multiple(&mut projection, &Rationals.negate(&last), earlier, &Rationals);
            }
            if let Some(previous) = orthogonal.last() {
                assert!(dot(&projection, &projection) >= (&threshold - &last * &last) * dot(previous, previous));
            }
            orthogonal.push(projection);
        }
    }
}
