//! Points of a base, as lists of coordinates.

use itertools::Itertools;

use crate::algebra::polynomial::Domain;
use crate::builtins::rings::{Monoid, Ring};
use crate::geometry::families::Point;
use crate::language::{Name, Result, Symbol, Value, bail};

/// The point with these coordinates, and the field that holds both them and the base's coefficients.
pub fn point_of(base: &Ring, coordinates: &[Value]) -> Result<(Ring, Point)> {
    let (ring, _) = Ring::unite(coordinates)?;
    let field =
        if ring.ground().admits(base.ground()) && !ring.is_inexact() { ring.ground() } else { base.ground() }.clone();
    let scalar = |coordinate: &Value| {
        let own = Ring::containing(coordinate)?;
        let lifted = if field.admits(&own) {
            Some(field.polynomial(coordinate)?)
        } else {
            field.lift(&own, &own.polynomial(coordinate)?)
        };
        match lifted.and_then(|constant| constant.as_constant()) {
            Some(scalar) => Ok(scalar),
            None => bail!(
                "the coordinate {} does not lie in {} or a field over it",
                coordinate.summary(),
                base.ground().name()
            ),
        }
    };
    let point = Point { field: field.domain().clone(), coordinates: coordinates.iter().map(scalar).try_collect()? };
    Ok((field, point))
}

/// The coordinates of a point, in a new field if they need one.
pub fn coordinates(base: &Ring, point: &Point) -> Result<Value> {
    let field = extended(base.ground(), &point.field)?;
    Ok(field.elements(point.coordinates.iter().map(|value| field.flat().constant(value.clone()))))
}

/// The ring for a tower of simple extensions of a field. Their generators are `alpha`, `alpha'` and so on.
fn extended(field: &Ring, domain: &Domain) -> Result<Ring> {
    match domain {
        Domain::Extension(extension) if domain != field.domain() => {
            let below = extended(field, extension.base())?;
            let name = format!("alpha{}", "'".repeat(below.all_names().len() - field.all_names().len()));
            let line = below.adjoin(Monoid::new(vec![Name::Plain(Symbol::fresh(name))]))?;
            line.modulo(extension.relations().iter().map(|relation| relation.in_ring(line.flat())).collect())?
                .to_field()
        }
        _ => Ok(field.clone()),
    }
}
