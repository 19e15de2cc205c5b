//! The options that the toric functions share.

use itertools::Itertools;

use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::MonomialOrder;
use crate::builtins::rings::{Ring, order_blocks};
use crate::geometry::toric::{Lattice, Method, Strategy, VectorOrder};
use crate::language::{Error, Options, Result, Value, bail};

/// An option that is present and not null.
pub fn setting<'a>(options: &'a Options, name: &str) -> Option<&'a Value> {
    options.given(name).filter(|value| !value.is_null())
}

pub fn degree_limit(options: &Options) -> Result<Option<u32>> {
    let Some(limit) = setting(options, "DegreeLimit") else { return Ok(None) };
    match limit.as_list() {
        Some([]) => Ok(None),
        Some([degree]) => degree.to().map(Some),
        _ if limit.text()? == "infinity" => Ok(None),
        _ => options.get("DegreeLimit"),
    }
}

pub fn method(options: &Options) -> Result<Method> {
    let strategy = |value: &Value| match value.text()?.as_str() {
        "Groebner" => Ok(Strategy::Groebner),
        "IntegerProgram" => Ok(Strategy::IntegerProgram),
        "Augmentation" => Ok(Strategy::Augmentation),
        "JoinTree" => Ok(Strategy::JoinTree),
        _ => Err(Error::expected("the strategy Groebner, IntegerProgram, Augmentation or JoinTree", value)),
    };
    let strategy = setting(options, "Strategy").map(strategy).transpose()?;
    let bound = options.get::<Option<Integer>>("Bound")?;
    if bound.is_some() && strategy != Some(Strategy::JoinTree) {
        bail!("the option Bound needs Strategy => JoinTree");
    }
    Ok(Method { strategy, bound })
}

pub fn lattice(matrix: &Matrix<Integer>, options: &Options) -> Result<Lattice> {
    match setting(options, "InputType") {
        None => Ok(Lattice::kernel_of(matrix)),
        Some(Value::String(kind)) if &**kind == "lattice" => Ok(Lattice::spanned_by(matrix)),
        Some(other) => Err(Error::expected("the input type \"lattice\", or null", other)),
    }
}

/// The order that `MonomialOrder` names, or else the ring's.
pub fn monomial_order(matrix: &Matrix<Integer>, ring: Option<&Ring>, options: &Options) -> Result<Option<VectorOrder>> {
    let width = matrix.column_count();
    let order = match (setting(options, "MonomialOrder"), ring) {
        (Some(order), _) => MonomialOrder::new(width, &order_blocks(order, &vec![1; width])?)?,
        (None, Some(ring)) => ring.flat().order().restricted_to(&(0..width).collect_vec()),
        (None, None) => return Ok(None),
    };
    Ok(Some((&order).into()))
}

/// The order of a Gröbner basis. Without a ring or an option it is FourTiTwo's.
pub fn basis_order(matrix: &Matrix<Integer>, ring: Option<&Ring>, options: &Options) -> Result<VectorOrder> {
    let weights = setting(options, "Weights").map(Value::to::<Vec<Integer>>).transpose()?;
    if weights.is_some() && setting(options, "MonomialOrder").is_some() {
        bail!("give either Weights or MonomialOrder, not both");
    }
    if let Some(order) = monomial_order(matrix, ring, options)?.filter(|_| weights.is_none()) {
        return Ok(order);
    }
    Ok(lattice(matrix, options)?
        .reverse_order(weights.unwrap_or_else(|| vec![Integer::ZERO; matrix.column_count()]))?)
}

/// The columns stand for a ring's own first variables, never for those of its coefficients.
pub fn check_ring(matrix: &Matrix<Integer>, ring: &Ring) -> Result<()> {
    Ok(crate::geometry::toric::check_variable_count(matrix, ring.variable_count())?)
}
