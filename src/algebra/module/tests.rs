use itertools::Itertools;

use super::elimination::eliminate;
use super::expansion::Expansion;
use super::interpolation::DegreeBounds;
use super::minors::exterior_power;
use super::rank::rank;
use super::*;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::number::RandomStream;
use crate::algebra::polynomial::testing::{parse, prime_domain, random_polynomial};
use crate::algebra::polynomial::{Domain, Polynomial, PolynomialRing};

fn rings(variable_count: usize) -> [PolynomialRing; 3] {
    [Domain::Rationals, prime_domain(2), prime_domain(32003)].map(|domain| PolynomialRing::new(domain, variable_count))
}

fn random_matrix(ring: &PolynomialRing, rows: usize, columns: usize, random: &mut RandomStream) -> Matrix<Polynomial> {
    let degree = if ring.variable_count() == 0 { 0 } else { 2 };
    Matrix::from_fn(rows, columns, |_, _| random_polynomial(ring, random.index(3), degree, random))
}

fn product(ring: &PolynomialRing, left: &Matrix<Polynomial>, right: &Matrix<Polynomial>) -> Matrix<Polynomial> {
    (&SparseMatrix::from_dense(ring, left) * &SparseMatrix::from_dense(ring, right)).to_dense()
}

fn leibniz(ring: &PolynomialRing, matrix: &Matrix<Polynomial>) -> Polynomial {
    ring.sum((0..matrix.row_count()).permutations(matrix.row_count()).map(|images| {
        let term = ring.product(images.iter().enumerate().map(|(row, &column)| matrix[(row, column)].clone()));
        let inversions: usize =
            (0..images.len()).map(|at| images[..at].iter().filter(|&&other| other > images[at]).count()).sum();
        if inversions.is_multiple_of(2) { term } else { -term }
    }))
}

fn free_of_relations(ring: &PolynomialRing, rank: usize) -> FreeModule {
    FreeModule::of_rank(&ring.into(), rank)
}

#[test]
fn every_method_gives_the_determinant_of_leibniz() {
    let mut random = RandomStream::seeded(1);
    for (ring, size) in rings(2).iter().cartesian_product(0..=6) {
        let matrix = random_matrix(ring, size, size, &mut random);
        let expected = leibniz(ring, &matrix);
        assert_eq!(determinant(ring, &matrix), expected);
        assert_eq!(Expansion::new(&matrix).determinant(ring), expected);
        let elimination = eliminate(ring, &matrix);
        assert_eq!(if elimination.rank == size { elimination.minor } else { ring.zero() }, expected);
        if ring.domain() != &prime_domain(2) {
            assert_eq!(DegreeBounds::new(&matrix).interpolate(ring, &matrix), expected);
        }
    }
}

#[test]
fn a_large_determinant_of_linear_forms_is_multiplicative() {
    let (ring, mut random) = (PolynomialRing::new(Domain::Integers, 2), RandomStream::seeded(2));
    let mut number = || ring.integer(random.signed(9));
    let forms = Matrix::from_fn(14, 14, |_, _| number() * ring.variable(0) + number() * ring.variable(1));
    let numbers = Matrix::from_fn(14, 14, |_, _| number());
    assert_eq!(determinant(&ring, &forms), eliminate(&ring, &forms).minor);
    assert_eq!(
        determinant(&ring, &product(&ring, &forms, &numbers)),
        determinant(&ring, &forms) * determinant(&ring, &numbers)
    );
}

#[test]
fn exterior_powers_obey_cauchy_and_binet() {
    let mut random = RandomStream::seeded(3);
    for (ring, size) in rings(3).iter().cartesian_product(0..=4) {
        let (left, right) = (random_matrix(ring, 4, 5, &mut random), random_matrix(ring, 5, 3, &mut random));
        let power = |matrix: &Matrix<Polynomial>| {
            exterior_power(&SparseMatrix::from_dense(ring, matrix), size).unwrap().to_dense()
        };
        assert_eq!(power(&product(ring, &left, &right)), product(ring, &power(&left), &power(&right)));
        let nonzero =
            power(&right).transpose().entries().iter().filter(|minor| !minor.is_zero()).cloned().collect_vec();
        assert_eq!(minors(ring, &right, size).unwrap(), nonzero);
    }
}

#[test]
fn a_pfaffian_squares_to_the_determinant() {
    let mut random = RandomStream::seeded(4);
    for ring in &rings(3) {
        let half = random_matrix(ring, 6, 6, &mut random);
        let skew = Matrix::from_fn(6, 6, |row, column| &half[(row, column)] - &half[(column, row)]);
        assert_eq!(ring.sum(pfaffians(ring, &skew, 6).unwrap()).pow(2), determinant(ring, &skew));
    }
}

#[test]
fn the_rank_is_the_size_of_the_largest_nonzero_minor() {
    let mut random = RandomStream::seeded(5);
    for (ring, inner) in rings(2).iter().cartesian_product(0..=4) {
        let matrix =
            product(ring, &random_matrix(ring, 4, inner, &mut random), &random_matrix(ring, inner, 5, &mut random));
        let largest = (0..=4).rfind(|&size| !minors(ring, &matrix, size).unwrap().is_empty());
        assert_eq!(Some(rank(ring, &matrix)), largest);
    }
}

#[test]
fn kernels_and_quotients_multiply_back() {
    let mut random = RandomStream::seeded(6);
    for ring in rings(2).iter().chain(&rings(0)).chain([&PolynomialRing::new(Domain::Integers, 0)]) {
        let matrix = random_matrix(ring, 2, 3, &mut random);
        let sparse = |dense: &Matrix<Polynomial>| SparseMatrix::from_dense(ring, dense);
        let target = free_of_relations(ring, 2);
        let map = LinearMap::new(&sparse(&matrix), &Submodule::zero(&target));
        let kernel = map.syzygies().unwrap().to_dense();
        assert!(product(ring, &matrix, &kernel).entries().iter().all(Polynomial::is_zero));
        assert_eq!(rank(ring, &kernel), 3 - rank(ring, &matrix));
        let minor =
            |skipped| determinant(ring, &matrix.submatrix(&[0, 1], &(0..3).filter(|&at| at != skipped).collect_vec()));
        let cramer = Matrix::from_rows(1, [[minor(0)], [-minor(1)], [minor(2)]]);
        assert!(Submodule::new(&free_of_relations(ring, 3), sparse(&kernel)).contains(&sparse(&cramer)).unwrap());

        let dividend = sparse(&random_matrix(ring, 2, 2, &mut random));
        let MatrixDivision { quotient, remainder } = map.divide(&dividend).unwrap();
        assert_eq!(&(&sparse(&matrix) * &quotient) + &remainder, dividend);
        assert_eq!(remainder, map.image().remainder(&dividend).unwrap());
    }
}

#[test]
fn the_syzygies_of_the_variables_are_those_of_koszul() {
    for ring in rings(4).iter().chain([&PolynomialRing::new(Domain::Integers, 4)]) {
        let (none, mut matrix) = (Ideal::new(ring, Vec::new()), Matrix::from_rows(4, [ring.variables()]));
        for count in [6, 4, 1, 0] {
            matrix = syzygies(&none, &matrix).unwrap();
            assert_eq!(matrix.column_count(), count);
        }
    }
}

#[test]
fn a_kernel_over_a_quotient_ring_uses_the_relations() {
    let ring = PolynomialRing::new(Domain::Rationals, 3);
    let read = |text| parse(&ring, "xyz", text);
    let cone = Ideal::new(&ring, vec![read("x*z - y^2")]);
    let kernel = syzygies(&cone, &Matrix::from_rows(2, [[read("x"), read("y")]])).unwrap();
    assert_eq!(kernel, Matrix::from_rows(2, [[read("-z"), read("-y")], [read("y"), read("x")]]));
}

#[test]
fn over_the_integers_a_submodule_need_not_hold_the_divisors_of_its_elements() {
    let ring = PolynomialRing::new(Domain::Integers, 1);
    let column =
        |top, bottom| SparseMatrix::row(&ring, [parse(&ring, "x", top), parse(&ring, "x", bottom)]).transpose();
    let span = Submodule::new(&free_of_relations(&ring, 2), column("2*x", "2").beside(&column("0", "3")));
    assert!(span.contains(&column("6*x", "0")).unwrap() && span.contains(&column("4*x", "1")).unwrap());
    assert!(!span.contains(&column("2*x", "0")).unwrap());
}

#[test]
fn a_smith_form_is_an_equivalent_chain_of_divisors() {
    let mut random = RandomStream::seeded(7);
    for (ring, height) in rings(1).iter().chain(&rings(0)).cartesian_product(0..=4) {
        let matrix =
            product(ring, &random_matrix(ring, height, 3, &mut random), &random_matrix(ring, 3, 3, &mut random));
        let SmithForm { diagonal, left, right } = smith_form(ring, &matrix);
        assert_eq!(product(ring, &product(ring, &left, &matrix), &right), diagonal);
        assert!(
            [left, right]
                .iter()
                .map(|change| determinant(ring, change))
                .all(|unit| unit.is_constant() && !unit.is_zero())
        );
        let factors = (0..rank(ring, &matrix)).map(|at| &diagonal[(at, at)]).collect_vec();
        assert_eq!(diagonal.entries().iter().filter(|entry| !entry.is_zero()).count(), factors.len());
        assert!(factors.windows(2).all(|pair| pair[1].exact_quotient(pair[0]).is_some()));
    }
}
