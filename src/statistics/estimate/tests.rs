//! Estimates against the EM algorithm, and against samples of the model.

use itertools::Itertools;

use super::linear;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::module::minors;
use crate::algebra::number::{Integer, RandomStream, Rational, approximate};
use crate::algebra::polynomial::{Domain, Polynomial, PolynomialRing};
use crate::statistics::{Counts, Model, maximum_likelihood_estimate};

fn estimate(ideal: &Ideal, counts: &[u64]) -> Vec<f64> {
    let exact = counts.iter().map(|&count| Rational::from_integer(count.into())).collect();
    let counts = Counts::new(exact, counts.len()).unwrap();
    let estimate = maximum_likelihood_estimate(&Model::of_ideal(ideal).unwrap(), &counts).unwrap().approximate();
    assert!(estimate.iter().all(|&p| p >= 0.0) && (estimate.iter().sum::<f64>() - 1.0).abs() < 1e-13);
    assert!(ideal.generators().iter().all(|f| value(f, &estimate).abs() < 1e-13));
    estimate
}

fn value(f: &Polynomial, point: &[f64]) -> f64 {
    let terms = f.terms().iter().map(|term| {
        let powers = term.monomial.powers().iter().map(|power| point[power.variable()].powi(power.exponent() as i32));
        powers.product::<f64>() * approximate(term.coefficient.as_rational().unwrap())
    });
    terms.sum()
}

/// Of the distribution in proportion to the weights.
fn log_likelihood(counts: &[u64], weights: &[f64]) -> f64 {
    let total: f64 = weights.iter().sum();
    let observed = counts.iter().zip(weights).filter(|(count, _)| **count > 0);
    observed.map(|(&count, weight)| count as f64 * (weight / total).ln()).sum()
}

/// A mixture of two independent tables, from a random start.
fn expectation_maximization(counts: &[u64], columns: usize, random: &mut RandomStream) -> Vec<f64> {
    let mut parts = [(); 2].map(|()| counts.iter().map(|_| random.unit().powi(3)).collect_vec());
    let mixture = |parts: &[Vec<f64>; 2]| parts[0].iter().zip(&parts[1]).map(|(a, b)| a + b).collect_vec();
    for _ in 0..300 {
        let sum = mixture(&parts);
        for part in &mut parts {
            let mut row_sums = vec![0.0; counts.len() / columns];
            let mut column_sums = vec![0.0; columns];
            for cell in (0..counts.len()).filter(|&cell| counts[cell] > 0) {
                let expected = counts[cell] as f64 * part[cell] / sum[cell];
                row_sums[cell / columns] += expected;
                column_sums[cell % columns] += expected;
            }
            let total: f64 = row_sums.iter().sum();
            *part = row_sums.iter().cartesian_product(&column_sums).map(|(a, b)| a * b / total).collect();
        }
    }
    mixture(&parts)
}

/// A nonnegative matrix of rank two is such a mixture, so the two maxima agree.
#[test]
fn tables_of_rank_two_agree_with_em() {
    let mut random = RandomStream::seeded(53);
    for (columns, zeros) in [(3, 0), (3, 1), (3, 2), (3, 3), (3, 4), (4, 2)] {
        let ring = PolynomialRing::new(Domain::Rationals, 3 * columns);
        let generic = Matrix::from_fn(3, columns, |row, column| ring.variable(row * columns + column));
        let rank_two = Ideal::new(&ring, minors(&ring, &generic, 3).unwrap());
        let mut counts = (0..3 * columns).map(|_| 1 + random.below(15)).collect_vec();
        for _ in 0..zeros {
            counts[random.index(3 * columns)] = 0;
        }
        let found = log_likelihood(&counts, &estimate(&rank_two, &counts));
        let runs = (0..8).map(|_| log_likelihood(&counts, &expectation_maximization(&counts, columns, &mut random)));
        let best = runs.fold(f64::NEG_INFINITY, f64::max);
        assert!((-1e-9..1e-3).contains(&(found - best)), "{counts:?}: {found} against {best}");
    }
}

/// The hypersurfaces a · w = b, with w the last cell, are easy to sample. Sparse a and b make them singular or reducible.
#[test]
fn no_sample_of_a_model_is_more_likely() {
    let mut random = RandomStream::seeded(54);
    for (cell_count, degree) in [(3, 2), (3, 3), (4, 2), (4, 3)].into_iter().cycle().take(16) {
        let ring = PolynomialRing::new(Domain::Rationals, cell_count);
        let mut monomial = |degree| {
            let variables = ring.product((0..degree).map(|_| ring.variable(random.index(cell_count - 1))));
            variables * ring.integer(1 + random.below(3))
        };
        let a = monomial(degree - 1) + monomial(degree - 1) - monomial(degree - 1);
        let b = monomial(degree) + monomial(degree) - monomial(degree);
        let mut counts = (0..cell_count).map(|_| 1 + random.below(9)).collect_vec();
        counts[random.index(cell_count)] = 0;

        let mut best = f64::NEG_INFINITY;
        for _ in 0..2000 {
            let mut point = (1..cell_count).map(|_| (1.2 * random.unit() - 0.2).max(0.0)).collect_vec();
            let last = value(&b, &point) / value(&a, &point);
            if last.is_finite() && last >= 0.0 {
                point.push(last);
                best = best.max(log_likelihood(&counts, &point));
            }
        }
        if best.is_finite() {
            let model = Ideal::new(&ring, [a * ring.variable(cell_count - 1) - b]);
            assert!(log_likelihood(&counts, &estimate(&model, &counts)) > best - 1e-9, "{model:?} {counts:?}");
        }
    }
}

/// On few cells the estimate comes from the search through all strata.
#[test]
fn the_central_path_of_a_linear_model_ends_where_the_search_does() {
    let mut random = RandomStream::seeded(60);
    let ring = PolynomialRing::new(Domain::Rationals, 5);
    for _ in 0..20 {
        let equations = Matrix::from_fn(1 + random.index(2), 5, |_, _| Integer::from(random.signed(2)));
        let counts = (0..5).map(|cell| random.below(4) * random.below(2) + u64::from(cell == 0)).collect_vec();
        let counts =
            Counts::new(counts.iter().map(|&count| Rational::from_integer(count.into())).collect(), 5).unwrap();
        let form =
            |row: &[Integer]| ring.sum(row.iter().zip(ring.variables()).map(|(a, p)| p * ring.integer(a.clone())));
        let model = Model::of_ideal(&Ideal::new(&ring, equations.rows().map(form))).unwrap();
        let searched = maximum_likelihood_estimate(&model, &counts).ok();
        let followed = linear::estimate(&equations, &counts, &[1; 5]).unwrap();
        assert_eq!(searched.is_some(), followed.is_some(), "{equations:?} {counts:?}");
        for (a, b) in searched.iter().zip(&followed) {
            assert_eq!(std::mem::discriminant(a), std::mem::discriminant(b), "{a:?} {b:?}");
            assert!(
                a.approximate().iter().zip(b.approximate()).all(|(p, q)| (p - q).abs() <= 1e-13 * p),
                "{a:?} {b:?}"
            );
        }
    }
}
