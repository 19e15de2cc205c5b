//! Estimates, critical points and tests.

use itertools::Itertools;

use super::model::{Numbers, StatisticalModel};
use super::table::{COUNT_TABLE, CountTable};
use crate::algebra::number::Rational;
use crate::algebra::solving::complex_solutions;
use crate::builtins::ideals::Ideal;
use crate::builtins::numbers::random;
use crate::language::{Builtin, Class, FromValue, Options, Result, Symbol, Table, Value, class, form};
use crate::statistics::{
    Counts, Estimate, Model, critical_points, exact_test, goodness_of_fit, maximum_likelihood_estimate,
};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "maximumLikelihoodEstimate",
        "The probabilities in the model that make the counts most likely: exact where the ML degree is 1, and else real numbers.",
        "R = QQ[p_0..p_2]; maximumLikelihoodEstimate(ideal(4*p_0*p_2 - p_1^2), {30, 50, 20})",
        &[form!(|X: StatisticalModel, u: Data| Value::from(maximum_likelihood_estimate(&X.model, &u.counts(&X.model)?)?))],
    ),
    Builtin::function(
        "criticalPoints",
        "All complex critical points of the likelihood of the counts, as lists of probabilities.",
        "criticalPoints(rationalNormalCurve {3}, {5, 2, 9})",
        &[form!(|X: StatisticalModel, u: Data| critical_points(&X.model, &u.counts(&X.model)?)?)],
    ),
    Builtin::function(
        "zeroDimSolve",
        "The distinct complex solutions of a zero-dimensional ideal, as lists of coordinates.",
        "R = QQ[x, y]; zeroDimSolve ideal(x^2 + y^2 - 1, x - 2*y)",
        &[form!(|I: &Ideal| complex_solutions(I.flat())?)],
    ),
    Builtin::function(
        "goodnessOfFit",
        "A hash table with the `deviance`, `pearson`, `degreesOfFreedom`, the chi-squared `pValue` of the deviance, and the `estimate`.",
        "(goodnessOfFit(rationalNormalScroll {2, 2}, {10, 20, 30, 25})).pValue",
        &[form!(|X: StatisticalModel, u: Data| fit(&X.model, u)?)],
    ),
    Builtin::function(
        "exactTest",
        "The exact conditional test of a toric model, by a random walk: a hash table with `pValue`, `standardError`, `steps` and `acceptanceRate`.",
        "(exactTest(rationalNormalScroll {2, 2}, {3, 1, 1, 3}, Steps => 10000)).pValue",
        &[form!(|X: StatisticalModel, u: Data, options: &Options| test(X, u, options.get("Steps")?)?)],
    )
    .options(&[("Steps", "1000000")]),
];

/// A list of counts, or a table.
struct Data(Vec<Rational>);

impl FromValue<'_> for Data {
    const CLASSES: &'static [&'static Class] = &[&class::VISIBLE_LIST, &COUNT_TABLE];

    fn from_value(value: &Value) -> Result<Self> {
        Ok(Self(match value.downcast::<CountTable>() {
            Some(table) => table.counts().iter().cloned().map(Rational::from_integer).collect_vec(),
            None => value.to::<Numbers>()?.0,
        }))
    }
}

impl Data {
    fn counts(self, model: &Model) -> Result<Counts> {
        Ok(Counts::new(self.0, model.cell_count())?)
    }
}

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

fn fit(model: &Model, data: Data) -> Result<Table> {
    let fit = goodness_of_fit(model, &data.counts(model)?)?;
    Ok(record([
        ("deviance", fit.deviance.into()),
        ("pearson", fit.pearson.into()),
        ("degreesOfFreedom", fit.degrees_of_freedom.into()),
        ("pValue", fit.p_value.into()),
        ("estimate", fit.estimate.into()),
    ]))
}

fn test(model: StatisticalModel, data: Data, steps: usize) -> Result<Table> {
    let counts = data.counts(&model.model)?;
    let test = exact_test(&model.into_toric()?, &counts, steps, &mut random::stream())?;
    Ok(record([
        ("pValue", test.p_value.into()),
        ("standardError", test.standard_error.into()),
        ("steps", test.steps.into()),
        ("acceptanceRate", test.acceptance_rate.into()),
    ]))
}
