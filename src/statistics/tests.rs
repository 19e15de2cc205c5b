//! Independent routes to one answer.

use itertools::Itertools;
use num_traits::Zero;

use super::counts::approximate;
use super::*;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, RandomStream, Rational};
use crate::algebra::polynomial::testing::parse;
use crate::algebra::polynomial::{Domain, Grading, PolynomialRing};

fn rationals(values: impl IntoIterator<Item = u64>) -> Vec<Rational> {
    values.into_iter().map(|value| Rational::from_integer(value.into())).collect()
}

fn random_toric_model(cell_count: usize, random: &mut RandomStream) -> ToricModel {
    let matrix = Matrix::from_fn(cell_count - 3, cell_count, |_, _| Integer::from(random.below(3)));
    ToricModel::new(matrix).unwrap().scaled(rationals((0..cell_count).map(|_| 1 + random.below(3)))).unwrap()
}

/// The coefficient of P^(n-1) in the multidegree, read from the series with p in degree 1 and u in degree 0.
fn degree_over_the_data(ideal: &Ideal) -> Integer {
    let count = ideal.ring().variable_count() / 2;
    let grading = Grading::by_weights((0..2 * count).map(|variable| i64::from(variable < count)).collect());
    let numerator = ideal.groebner_basis().unwrap().initial_ideal().hilbert_numerator(&grading);
    numerator
        .codimension_and_degree()
        .filter(|(codimension, _)| *codimension == count - 1)
        .map_or(Integer::ZERO, |(_, degree)| degree)
}

#[test]
fn the_routes_agree_and_the_ml_degree_is_a_multidegree() {
    let mut random = RandomStream::seeded(51);
    let independence =
        |arities: Vec<usize>, parts| ToricModel::hierarchical(Hierarchy::new(arities, parts).unwrap()).unwrap();
    let models = [4, 4, 4, 5, 5].map(|cell_count| random_toric_model(cell_count, &mut random));
    for toric in models
        .into_iter()
        .chain([independence(vec![2, 3], vec![vec![0], vec![1]]), independence(vec![3], vec![vec![0]])])
    {
        let model = Model::Toric(toric.clone());
        let implicit = Model::Implicit(model.to_implicit().unwrap());
        let recognized = Model::of_ideal(model.to_implicit().unwrap().ideal()).unwrap();
        assert!(matches!(recognized, Model::Toric(_)));
        let best = likelihood_ideal(&model, &Domain::Rationals, Route::Best).unwrap();
        for other in [&implicit, &recognized] {
            let ideal = likelihood_ideal(other, &Domain::Rationals, Route::Best).unwrap();
            let recomputed = Ideal::new(ideal.ring(), ideal.generators().to_vec());
            assert_eq!(
                best.groebner_basis().unwrap().polynomials(),
                recomputed.groebner_basis().unwrap().polynomials(),
                "{toric:?}"
            );
            assert_eq!(ml_degree(other).unwrap(), degree_over_the_data(&best), "{toric:?}");
        }
    }
}

#[test]
fn singular_and_reducible_models_count_only_smooth_points() {
    let ring = PolynomialRing::new(Domain::Rationals, 3);
    let curves = [
        "y^2*z-x^3-x^2*z+2*y*z^2-3*x*z^2-z^3+4*x^2*z",
        "x^2*y-3*y^2*z+x*z^2+x*y*z",
        "x^2-y^2+x*z+2*y*z",
        "x^3-2*x^2*y+x*y^2",
    ];
    for text in curves {
        let model = Model::of_ideal(&Ideal::new(&ring, [parse(&ring, "xyz", text)])).unwrap();
        let degree = ml_degree(&model).unwrap();
        assert_eq!(
            degree,
            degree_over_the_data(&likelihood_ideal(&model, &Domain::Rationals, Route::Best).unwrap()),
            "{text}"
        );
        let points = critical_points(&model, &Counts::new(rationals([17, 29, 43]), 3).unwrap()).unwrap();
        assert_eq!(Integer::from(points.len()), degree, "{text}");
    }
}

#[test]
fn a_prime_that_divides_a_denominator_drops_no_equation() {
    let ring = PolynomialRing::new(Domain::Rationals, 3);
    let conic = parse(&ring, "xyz", "x*z-x*y-y^2").scale(&Rational::new(1.into(), 7.into()).into());
    let equations = critical_equations::LagrangeEquations::new(&Ideal::new(&ring, [conic])).unwrap();
    let field = Domain::Prime(crate::algebra::number::PrimeField::new(7).unwrap());
    let proportions = vec![field.one(); 3];
    assert!(equations.at(&PolynomialRing::new(field, equations.variable_count()), &proportions).is_err());
}

#[test]
fn estimates_have_the_statistics_of_the_data_and_lie_in_the_model() {
    let mut random = RandomStream::seeded(52);
    for cell_count in (4..8).cycle().take(24) {
        let toric = random_toric_model(cell_count, &mut random);
        let counts = rationals((0..cell_count).map(|cell| random.below(20) * random.below(2) + u64::from(cell == 0)));
        let counts = Counts::new(counts, cell_count).unwrap();
        let estimate = maximum_likelihood_estimate(&Model::Toric(toric.clone()), &counts).unwrap().approximate();
        let differences = estimate.iter().zip(approximate(&counts.proportions())).map(|(p, u)| p - u).collect_vec();
        for row in toric.matrix().to_rationals().rows() {
            assert!(approximate(row).iter().zip(&differences).map(|(a, d)| a * d).sum::<f64>().abs() < 1e-12);
        }
        let unscaled = estimate.iter().zip(approximate(toric.scaling())).map(|(p, c)| p / c).collect_vec();
        for step in toric.moves().to_rationals().rows().map(approximate) {
            let side =
                |sign: f64| unscaled.iter().zip(&step).map(|(p, e)| p.powf((sign * e).max(0.0))).product::<f64>();
            assert!((side(1.0) - side(-1.0)).abs() <= 1e-10 * side(1.0), "{toric:?} {counts:?}");
        }
    }
}

#[test]
fn an_estimate_can_vanish_where_no_margin_does() {
    let hierarchy = Hierarchy::new(vec![2; 3], vec![vec![0, 1], vec![0, 2], vec![1, 2]]).unwrap();
    let model = Model::Toric(ToricModel::hierarchical(hierarchy).unwrap());
    let counts = Counts::new(rationals([0, 1, 2, 3, 4, 5, 6, 0]), 8).unwrap();
    assert_eq!(maximum_likelihood_estimate(&model, &counts).unwrap(), Estimate::Exact(counts.proportions()));
    let inside = Counts::new(rationals([0, 1, 2, 0, 4, 5, 6, 3]), 8).unwrap();
    assert!(!maximum_likelihood_estimate(&model, &inside).unwrap().approximate().iter().any(Zero::is_zero));
}
