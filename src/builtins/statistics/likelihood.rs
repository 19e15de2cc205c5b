//! Likelihood ideals and ML degrees.

use super::model::{StatisticalModel, indexed};
use crate::builtins::ideals::Ideal;
use crate::builtins::rings::{Monoid, Ring};
use crate::language::{Builtin, Error, Options, Result, Value, bail, form};
use crate::statistics::{Route, likelihood_ideal, ml_degree};

pub static BUILTINS: &[Builtin] = &[
    Builtin::symbols(&["Lagrange"], "The strategy of `computeLC` that works for every model."),
    Builtin::function(
        "LCRing",
        "The ring of a model's likelihood ideal: one variable for each probability, then one for each count.",
        "LCRing rationalNormalCurve {3}",
        &[form!(|X: StatisticalModel| likelihood_ring(&X)?)],
    ),
    Builtin::function(
        "computeLC",
        "The likelihood ideal of a model: the pairs of a point p and data u for which p is a critical point of the likelihood.",
        "R = QQ[p_0..p_2]; computeLC ideal(4*p_0*p_2 - p_1^2)",
        &[
            form!(|X: StatisticalModel, options: &Options| compute(&X, &likelihood_ring(&X)?, options)?),
            form!(|X: StatisticalModel, R: Ring, options: &Options| compute(&X, &R, options)?),
        ],
    )
    .options(&[("Strategy", "null")]),
    Builtin::function(
        "MLdegree",
        "The maximum likelihood degree of a model: the number of complex critical points for generic data.",
        "MLdegree rationalNormalCurve {4}",
        &[form!(|X: StatisticalModel| ml_degree(&X.model)?)],
    ),
];

/// An ideal keeps its field and the names of its variables.
fn likelihood_ring(model: &StatisticalModel) -> Result<Ring> {
    let count = model.model.cell_count();
    let (field, probabilities) = match &model.ring {
        Some(ring) if ring.domain().is_field() => (ring.ground().clone(), ring.variables().to_vec()),
        Some(ring) => (Ring::rationals(), ring.variables().to_vec()),
        None => (Ring::rationals(), indexed("p", count)),
    };
    let is_free = |letter: &&str| probabilities.iter().all(|name| name.symbol().name() != *letter);
    let data = indexed(["u", "v", "w"].into_iter().find(is_free).unwrap_or("count"), count);
    field.adjoin(Monoid::new([probabilities, data].concat()))
}

fn compute(model: &StatisticalModel, ring: &Ring, options: &Options) -> Result<Ideal> {
    let route = match options.get::<Value>("Strategy")? {
        strategy if strategy.is_null() => Route::Best,
        strategy if strategy.text()? == "Lagrange" => Route::Lagrange,
        strategy => return Err(Error::expected("the strategy Lagrange, or null", &strategy)),
    };
    let needed = 2 * model.model.cell_count();
    if ring.variable_count() != needed || !ring.domain().is_field() {
        bail!("expected a ring over a field with {needed} variables, the probabilities and then the counts");
    }
    let ideal = likelihood_ideal(&model.model, ring.domain(), route)?;
    Ok(Ideal::from_flat(ring, ideal.in_ring(ring.flat())))
}
