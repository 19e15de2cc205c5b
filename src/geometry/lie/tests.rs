//! Hidden structure is planted and must be found again.

use itertools::Itertools;

use super::fields::QQ;
use super::frame::transformed;
use super::span::to_scalars;
use super::*;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, RandomStream};
use crate::algebra::polynomial::testing::parse;
use crate::algebra::polynomial::{PolynomialRing, Scalar};
use crate::geometry::toric::toric_ideal;

fn toric(points: &[Vec<i64>]) -> Ideal {
    let matrix = Matrix::from_fn(points[0].len(), points.len(), |row, column| Integer::from(points[column][row]));
    toric_ideal(&matrix, &PolynomialRing::new(QQ.domain().clone(), points.len())).unwrap()
}

/// A product of Veronese embeddings, each given by its number of variables and its degree.
fn segre_veronese(factors: &[(usize, i64)]) -> Ideal {
    let simplex = |&(count, degree): &(usize, i64)| {
        (0..count).map(|_| 0..=degree).multi_cartesian_product().filter(move |p| p.iter().sum::<i64>() == degree)
    };
    toric(&factors.iter().map(simplex).multi_cartesian_product().map(|parts| parts.concat()).collect_vec())
}

fn random_invertible(size: usize, bound: i64, random: &mut RandomStream) -> Matrix<Scalar> {
    let draw = || to_scalars(&Matrix::from_fn(size, size, |_, _| random.signed(bound).into()));
    std::iter::repeat_with(draw).find(|matrix| matrix.rank(QQ) == size).unwrap()
}

fn hidden(ideal: &Ideal, group: Group, bound: i64, random: &mut RandomStream) -> Ideal {
    let count = ideal.ring().variable_count();
    let translation =
        Matrix::from_fn(count, 1, |_, _| QQ.domain().random(if group == Group::Affine { bound } else { 0 }, random));
    let change = random_invertible(count, bound, random).beside(&translation);
    transformed(ideal, &change.above(&Matrix::identity(count + 1, QQ).select_rows([count])), QQ)
}

fn assert_recovered(ideal: &Ideal, group: Group) {
    let change = toric_coordinates(ideal, group).unwrap().unwrap_or_else(|| panic!("{:?}", ideal.generators()));
    assert_eq!(change.target().domain(), QQ.domain(), "{:?}", ideal.generators());
    let image = change.apply_ideal(ideal);
    let ones = vec![Integer::ONE.into(); ideal.ring().variable_count()];
    for f in image.groebner_basis().unwrap().polynomials() {
        assert!(f.as_variable().is_some() || f.term_count() == 2 && f.evaluate(&ones).is_zero(), "{f:?}");
    }
    assert_eq!(image.dimension(), ideal.dimension());
}

#[test]
fn random_toric_ideals_are_recovered_over_the_rationals() {
    let mut random = RandomStream::seeded(1);
    for count in (2..=10).chain(3..=8) {
        let low_degree = |ideal: &Ideal| ideal.generators().iter().all(|f| f.total_degree() <= 3);
        let draw = || {
            let (dimension, height) = (1 + count / 3 + random.index(2), if count < 6 { 3 } else { 2 });
            let mut point = || [1].into_iter().chain((0..dimension).map(|_| random.below(height) as i64)).collect_vec();
            toric(&(0..count).map(|_| point()).collect_vec())
        };
        let ideal = std::iter::repeat_with(draw).find(low_degree).unwrap();
        assert_recovered(&hidden(&ideal, Group::Linear, 5, &mut random), Group::Linear);
    }
}

#[test]
fn homogeneous_spaces_are_recovered_over_the_rationals() {
    let mut random = RandomStream::seeded(2);
    for factors in
        [&[(2, 2)][..], &[(2, 3)], &[(2, 4)], &[(2, 1), (2, 1)], &[(3, 2)], &[(2, 1), (2, 2)], &[(3, 1), (3, 1)]]
    {
        assert_recovered(&hidden(&segre_veronese(factors), Group::Linear, 30, &mut random), Group::Linear);
    }
}

#[test]
fn affine_toric_ideals_are_recovered_with_and_without_translations() {
    let mut random = RandomStream::seeded(3);
    for points in [&[[2, 0], [3, 0], [0, 1]][..], &[[1, 0], [-1, 0], [1, 1], [0, 0]], &[[1, 0], [0, 1], [1, 1], [2, 0]]]
    {
        let ideal = toric(&points.iter().map(|point| point.to_vec()).collect_vec());
        for group in [Group::Linear, Group::Affine] {
            assert_recovered(&hidden(&ideal, group, 9, &mut random), group);
        }
    }
}

#[test]
fn ideals_that_are_not_prime_are_not_toric() {
    let (ring, mut random) = (PolynomialRing::new(QQ.domain().clone(), 4), RandomStream::seeded(4));
    for generators in ["a*b", "a^2", "a^2+b^2", "a*c-b^2, a*d-b*c", "a^2*c-a*b^2", "a^2*b^2-c^4", "1", "a^2-2, b"] {
        let ideal = Ideal::new(&ring, generators.split(',').map(|text| parse(&ring, "abcd", text)));
        for group in [Group::Linear, Group::Affine] {
            assert!(
                toric_obstruction(&hidden(&ideal, group, 3, &mut random), group).unwrap().is_some(),
                "{generators}"
            );
        }
    }
}

#[test]
fn sampled_equations_give_the_algebra_of_the_whole_system() {
    let (ring, mut random) = (PolynomialRing::new(QQ.domain().clone(), 4), RandomStream::seeded(5));
    for generators in ["a*c-b^2, d^3", "a*b-c, a^2", "a+b, c^2*d-b^3", "a*b-1, c-d^2", "a^2, a*b, b^3-a*c*d"] {
        let ideal = Ideal::new(&ring, generators.split(',').map(|text| parse(&ring, "abcd", text)));
        for group in [Group::Linear, Group::Affine] {
            for ideal in [ideal.clone(), hidden(&ideal, group, 3, &mut random)] {
                let sampled = symmetry_algebra(&ideal, group).unwrap();
                let whole = symmetry_algebra_by_normal_forms(&ideal, group).unwrap();
                assert!(sampled.dimension() == whole.dimension() && whole.contains_algebra(&sampled).unwrap());
                let cartan = sampled.cartan_subalgebra().unwrap();
                assert!(
                    cartan.is_nilpotent() && sampled.normalizer(&cartan).unwrap().dimension() == cartan.dimension()
                );
                assert_eq!(sampled.is_solvable(), sampled.derived_series().last().unwrap().dimension() == 0);
                let killing_radical =
                    sampled.derived_algebra().basis.iter().map(|x| sampled.coordinates(x)).collect_vec();
                let rows = killing_radical.iter().map(|x| x.to_dense(sampled.dimension(), QQ));
                let rank = Matrix::from_rows(sampled.dimension(), rows).product(&sampled.killing_form(), QQ).rank(QQ);
                assert_eq!(sampled.radical().dimension(), sampled.dimension() - rank);
            }
        }
    }
}

#[test]
fn simple_algebras_have_their_own_type_in_any_basis() {
    let mut random = RandomStream::seeded(6);
    for (letter, rank) in [("A", 1), ("A", 2), ("B", 2), ("G", 2), ("B", 3), ("C", 3), ("D", 4), ("F", 4), ("E", 6)] {
        let simple = SimpleType::new(letter, rank).unwrap();
        let algebra = LieAlgebra::simple(simple);
        assert_eq!(algebra.derived_algebra().dimension(), algebra.dimension());
        assert_eq!(algebra.cartan_type().unwrap(), CartanType(vec![simple]));
        if rank <= 2 {
            let change = random_invertible(algebra.degree(), 4, &mut random);
            let conjugates = algebra.basis().map(|x| change.solve(&x.product(&change, QQ), QQ).unwrap()).collect_vec();
            let constants = LieAlgebra::generated_by(QQ, &conjugates).unwrap().structure_constants();
            let abstracted = LieAlgebra::from_structure_constants(QQ, &constants).unwrap();
            assert_eq!(abstracted.cartan_type().unwrap(), CartanType(vec![simple]));
        }
    }
}
