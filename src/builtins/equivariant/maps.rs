//! Equivariant monomial maps.

use itertools::Itertools;

use super::bases::limits;
use super::construction::bounded;
use crate::builtins::rings::{Ring, RingMap};
use crate::geometry::equivariant::MonomialMap;
use crate::language::{Builtin, Options, Result, Value, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "buildEMonomialMap",
        "The equivariant map to R from S that sends x_(0,1,...,k-1), for each letter x of S, to a given monomial.",
        "R = buildERing({symbol t}, {1}, QQ, 2); S = buildERing({symbol p}, {2}, QQ, 2); buildEMonomialMap(R, S, {t_0*t_1^2})",
        &[form!(|R: Ring, S: Ring, images: &[Value]| monomial_map(&R, &S, images))],
    ),
    Builtin::function(
        "egbToric",
        "The reduced equivariant Gröbner basis of the kernel of an equivariant monomial map.",
        "R = buildERing({symbol t}, {1}, QQ, 2); S = buildERing({symbol p}, {2}, QQ, 2); egbToric buildEMonomialMap(R, S, {t_0*t_1})",
        &[form!(|m: &RingMap, options: &Options| kernel(m, options))],
    )
    .options(&[("WidthLimit", "null"), ("DegreeLimit", "null")])
    .ignoring(&[("OutFile", "null")]),
];

fn monomial_map(target: &Ring, source: &Ring, images: &[Value]) -> Result<RingMap> {
    let (to, from) = (&bounded(target)?.truncation, &bounded(source)?.truncation);
    let images: Vec<_> =
        images.iter().map(|image| target.polynomial(image)).map_ok(|f| to.include(&f)).try_collect()?;
    let images = MonomialMap::new(from.whole(), to.whole(), &images)?.restricted(from, to)?;
    RingMap::new(target, source, images.iter().map(|image| image.in_ring(target.flat())).collect())
}

fn kernel(map: &RingMap, options: &Options) -> Result<Vec<Value>> {
    let (to, from) = (&bounded(map.target())?.truncation, &bounded(map.source())?.truncation);
    let kernel = MonomialMap::extending(from, to, map.images())?.kernel(limits(options)?)?;
    map.source().infinite_elements(&kernel)
}
