//! Estimates, critical points and tests.

use num_complex::Complex64;

use super::model::{StatisticalModel, into_toric};
use super::observations::{Data, Observations};
use crate::algebra::solving::complex_solutions;
use crate::builtins::ideals::Ideal;
use crate::builtins::numbers::random;
use crate::language::{Builtin, Options, Result, Symbol, Table, Value, class, form, output};
use crate::statistics::{
    Estimate, Steps, TestMethod, critical_points, exact_test_with, goodness_of_fit, maximum_likelihood_estimate,
};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "maximumLikelihoodEstimate",
        "The distribution on the model that makes the counts most likely, in fractions or else in real numbers.",
        "R = QQ[p_0..p_2]; maximumLikelihoodEstimate(ideal(4*p_0*p_2 - p_1^2), {30, 50, 20})",
        &[form!(|X: StatisticalModel, u: Data| estimate(Observations::new(X, u)?)?)],
    ),
    Builtin::function(
        "criticalPoints",
        "All complex critical points of the likelihood of the counts, as lists of probabilities.",
        "criticalPoints(rationalNormalCurve {3}, {5, 2, 9})",
        &[form!(|X: StatisticalModel, u: Data| points(Observations::new(X, u)?)?)],
    ),
    Builtin::function(
        "zeroDimSolve",
        "The distinct complex solutions of a zero-dimensional ideal, as lists of coordinates.",
        "R = QQ[x, y]; zeroDimSolve ideal(x^2 + y^2 - 1, x - 2*y)",
        &[form!(|I: &Ideal| complex_solutions(I.flat())?)],
    ),
    Builtin::function(
        "goodnessOfFit",
        "A hash table with the `deviance`, `pearson`, `degreesOfFreedom`, the chi-squared `pValue` of the deviance, and the `estimate`. \
         `adjustedDegreesOfFreedom` and `adjustedPValue` leave out the cells where the estimate is zero.",
        "(goodnessOfFit(rationalNormalScroll {2, 2}, {10, 20, 30, 25})).pValue",
        &[form!(|X: StatisticalModel, u: Data| fit(Observations::new(X, u)?)?)],
    ),
    Builtin::function(
        "exactTest",
        "The exact conditional test of a toric model: a hash table with `pValue`, `standardError`, `method`, \
         `effectiveSampleSize`, `hasMixed`, `steps` and `acceptanceRate`.",
        "(exactTest(rationalNormalScroll {2, 2}, {3, 1, 1, 3})).pValue",
        &[form!(|X: StatisticalModel, u: Data, options: &Options| test(
            Observations::new(X, u)?,
            options.get("Steps")?
        )?)],
    )
    .options(&[("Steps", "null")]),
];

impl From<Estimate> for Value {
    fn from(estimate: Estimate) -> Self {
        match estimate {
            Estimate::Exact(probabilities) => probabilities.into(),
            Estimate::Approximate(probabilities) => probabilities.into(),
        }
    }
}

fn record<const COUNT: usize>(fields: [(&str, Value); COUNT]) -> Table {
    Table::new(&class::HASH_TABLE, fields.map(|(name, value)| (Symbol::global(name).into(), value)))
}

fn estimate(Observations { model, counts }: Observations) -> Result<Value> {
    Ok(maximum_likelihood_estimate(&model, &counts)?.into())
}

fn points(Observations { model, counts }: Observations) -> Result<Vec<Vec<Complex64>>> {
    Ok(critical_points(&model, &counts)?)
}

fn fit(Observations { model, counts }: Observations) -> Result<Table> {
    let fit = goodness_of_fit(&model, &counts)?;
    Ok(record([
        ("deviance", fit.deviance.into()),
        ("pearson", fit.pearson.into()),
        ("degreesOfFreedom", fit.degrees_of_freedom.into()),
        ("pValue", fit.p_value.into()),
        ("adjustedDegreesOfFreedom", fit.adjusted_degrees_of_freedom.into()),
        ("adjustedPValue", fit.adjusted_p_value.into()),
        ("estimate", fit.estimate.into()),
    ]))
}

fn test(Observations { model, counts }: Observations, steps: Option<usize>) -> Result<Table> {
    let steps = steps.map_or(Steps::Automatic, Steps::About);
    let test = exact_test_with(&into_toric(model)?, &counts, steps, &mut random::stream())?;
    if !test.has_mixed {
        output::notice(&format!(
            "the walk has not mixed: its {} steps are worth about {:.0} tables, so the p-value is not reliable; raise Steps",
            test.steps, test.effective_sample_size
        ));
    }
    let method = match test.method {
        TestMethod::Enumeration => "enumeration",
        TestMethod::DirectSampling => "direct sampling",
        TestMethod::MarkovWalk => "Markov walk",
        TestMethod::LatticeWalk => "lattice walk",
    };
    Ok(record([
        ("pValue", test.p_value.into()),
        ("standardError", test.standard_error.into()),
        ("method", method.into()),
        ("effectiveSampleSize", test.effective_sample_size.into()),
        ("hasMixed", test.has_mixed.into()),
        ("steps", test.steps.into()),
        ("acceptanceRate", test.acceptance_rate.into()),
    ]))
}
