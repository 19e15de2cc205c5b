//! Each method against a sum over all tables.

use itertools::Itertools;

use super::decomposable::DirectSampler;
use super::fiber::Fiber;
use super::log_concave::{binomial, hypergeometric};
use super::moves::Moves;
use super::{ExactTest, Steps, enumeration, walk};
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, RandomStream, Rational, approximate};
use crate::statistics::{Counts, Hierarchy, ToricModel};

const STEPS: Steps = Steps::About(8000);

fn hierarchical(arities: &[usize], generators: &[&[usize]]) -> ToricModel {
    let generators = generators.iter().map(|generator| generator.to_vec()).collect();
    ToricModel::hierarchical(Hierarchy::new(arities.to_vec(), generators).unwrap()).unwrap()
}

fn fiber(model: &ToricModel, table: &[usize]) -> Fiber {
    let counts = table.iter().map(|&count| Rational::from_integer(count.into())).collect();
    Fiber::new(model.clone(), Counts::new(counts, table.len()).unwrap()).unwrap()
}

fn random_table(cell_count: usize, total: usize, random: &mut RandomStream) -> Vec<usize> {
    let mut table = vec![0; cell_count];
    for _ in 0..total {
        table[random.index(cell_count)] += 1;
    }
    table
}

/// In exact arithmetic, from all tables with the same total.
fn p_value_by_definition(model: &ToricModel, table: &[usize]) -> f64 {
    let matrix = model.matrix().map(|entry| i64::try_from(entry).unwrap());
    let statistic = |row: &[i64], cells: &[usize]| cells.iter().map(|&cell| row[cell]).sum::<i64>();
    let weight = |cells: &[usize]| -> Rational {
        let runs = cells.iter().dedup_with_count();
        runs.flat_map(|(count, &cell)| (1..=count).map(move |k| &model.scaling()[cell] / Integer::from(k))).product()
    };
    let observed = table.iter().enumerate().flat_map(|(cell, &count)| vec![cell; count]).collect_vec();
    let all = (0..table.len()).combinations_with_replacement(observed.len());
    let in_fiber = all.filter(|cells| matrix.rows().all(|row| statistic(row, cells) == statistic(row, &observed)));
    let weights = in_fiber.map(|cells| weight(&cells)).collect_vec();
    let extreme: Rational = weights.iter().filter(|&other| *other <= weight(&observed)).sum();
    approximate(&(extreme / weights.iter().sum::<Rational>()))
}

fn assert_near(test: &ExactTest, p_value: f64) {
    assert!(test.has_mixed && (test.p_value - p_value).abs() < 4.0 * test.standard_error, "{test:?}, not {p_value}");
}

#[test]
fn the_sum_over_a_fiber_meets_the_definition() {
    let mut random = RandomStream::seeded(55);
    for cell_count in (4..8).cycle().take(24) {
        let matrix = Matrix::from_fn(1 + random.index(2), cell_count, |_, _| Integer::from(random.signed(2)));
        let scaling = (0..cell_count).map(|_| Rational::from_integer((1 + random.below(3)).into())).collect();
        let model = ToricModel::new(matrix).unwrap().scaled(scaling).unwrap();
        let table = random_table(cell_count, 7, &mut random);
        let test = enumeration::sum_if_small(&fiber(&model, &table).on_facial_set().unwrap()).unwrap();
        assert!((test.p_value - p_value_by_definition(&model, &table)).abs() < 1e-12, "{model:?} {table:?}");
    }
}

#[test]
fn direct_sampling_agrees_with_the_sum() {
    let mut random = RandomStream::seeded(56);
    let models = [
        hierarchical(&[3, 4], &[&[0], &[1]]),
        hierarchical(&[2, 2, 3], &[&[0], &[1], &[2]]),
        hierarchical(&[2, 2, 2, 2], &[&[0, 1], &[2, 3], &[1, 2]]),
        hierarchical(&[2, 2, 3], &[&[0], &[1]]),
    ];
    for model in models {
        let fiber = fiber(&model, &random_table(model.cell_count(), 11, &mut random));
        let p_value = enumeration::sum_if_small(&fiber).unwrap().p_value;
        assert_near(&DirectSampler::of(&fiber).unwrap().test(STEPS, &mut random), p_value);
    }
}

#[test]
fn a_model_that_is_not_decomposable_is_not_sampled_directly() {
    let independence = hierarchical(&[3, 3], &[&[0], &[1]]);
    let models = [
        hierarchical(&[2, 2, 2], &[&[0, 1], &[0, 2], &[1, 2]]),
        hierarchical(&[2, 2, 2, 2], &[&[0, 1], &[1, 2], &[2, 3], &[3, 0]]),
        independence.on_cells(&[1, 2, 3, 5, 6, 7]).unwrap(),
        independence.on_cells(&[0, 1, 2, 4, 5, 8]).unwrap(),
        independence.scaled((1..10).map(|factor| Rational::from_integer(factor.into())).collect()).unwrap(),
    ];
    for model in models {
        assert!(DirectSampler::of(&fiber(&model, &vec![1; model.cell_count()])).is_none(), "{model:?}");
    }
}

#[test]
fn both_walks_agree_with_the_sum() {
    let mut random = RandomStream::seeded(57);
    let curve = ToricModel::new(Matrix::from_rows(5, [[0, 1, 3, 4, 7].map(Integer::from)])).unwrap();
    let cases = [
        (hierarchical(&[3, 3], &[&[0], &[1]]), 20),
        (hierarchical(&[2, 3, 3], &[&[0, 1], &[0, 2], &[1, 2]]), 60),
        (curve.scaled([1, 3, 2, 5, 1].map(|factor| Rational::from_integer(factor.into())).to_vec()).unwrap(), 40),
    ];
    for (model, total) in cases {
        let fiber = fiber(&model, &random_table(model.cell_count(), total, &mut random)).on_facial_set().unwrap();
        let p_value = enumeration::sum_if_small(&fiber).unwrap().p_value;
        for moves in [Moves::of(&fiber), Moves::spanning(&fiber.model().matrix().integer_kernel())] {
            assert_near(&walk::test(&fiber, moves.unwrap(), STEPS, &mut random).unwrap(), p_value);
        }
    }
}

#[test]
fn a_walk_on_a_large_table_agrees_with_direct_sampling() {
    let mut random = RandomStream::seeded(61);
    let fiber = fiber(&hierarchical(&[19, 19], &[&[0], &[1]]), &random_table(361, 2000, &mut random));
    let direct = DirectSampler::of(&fiber).unwrap().test(Steps::About(1000), &mut random);
    let walk = walk::test(&fiber, Moves::of(&fiber).unwrap(), Steps::About(100_000), &mut random).unwrap();
    let error = direct.standard_error.hypot(walk.standard_error);
    assert!(error < 0.06 && (direct.p_value - walk.p_value).abs() < 3.0 * error, "{direct:?} {walk:?}");
}

/// The fiber is the twelve Latin squares of order 3, and no 2 × 2 × 2 move applies to any of them.
#[test]
fn the_lattice_walk_crosses_a_fiber_that_its_moves_do_not_connect() {
    let mut random = RandomStream::seeded(58);
    let scaling = (0..27).map(|_| Rational::from_integer((4 + random.below(3)).into())).collect();
    let model = hierarchical(&[3, 3, 3], &[&[0, 1], &[0, 2], &[1, 2]]).scaled(scaling).unwrap();
    let fiber = fiber(&model, &(0..27).map(|cell| usize::from((cell / 9 + cell / 3 + cell) % 3 == 0)).collect_vec());
    let sum = enumeration::sum_if_small(&fiber).unwrap();
    assert_eq!(sum.steps, 12);
    let moves = Moves::spanning(&model.matrix().integer_kernel()).unwrap();
    assert!(matches!(&moves, Moves::Spanning(moves) if moves.iter().all(|basic| basic.changes().len() == 8)));
    assert_near(&walk::test(&fiber, moves, Steps::About(40_000), &mut random).unwrap(), sum.p_value);
}

#[test]
fn draws_have_the_right_mean_and_variance_at_any_size() {
    const DRAWS: usize = 4000;
    let mut random = RandomStream::seeded(59);
    let mut check = |mean: f64, variance: f64, draw: &dyn Fn(&mut RandomStream) -> i64| {
        let scores = (0..DRAWS).map(|_| (draw(&mut random) as f64 - mean) / variance.sqrt()).collect_vec();
        assert!(scores.iter().sum::<f64>().abs() < 4.0 * (DRAWS as f64).sqrt(), "{mean}");
        assert!((scores.iter().map(|z| z * z).sum::<f64>() / DRAWS as f64 - 1.0).abs() < 0.12, "{mean}");
    };
    for [row, column, total] in [[3, 4, 9], [900, 20_000, 30_000], [5, 30_000, 90_000], [1 << 48, 1 << 49, 1 << 52]] {
        let [n, k, all] = [row, column, total].map(|count| count as f64);
        let variance = n * k * (all - n) * (all - k) / (all * all * (all - 1.0));
        check(n * k / all, variance, &|random| hypergeometric(row, column, total, random));
        check(n / 4.0, n * 3.0 / 16.0, &|random| binomial(row, -3_f64.ln(), random));
    }
}
