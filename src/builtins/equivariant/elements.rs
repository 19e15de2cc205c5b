//! Elements of infinite rings: their indices and their orbits.

use itertools::Itertools;

use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::builtins::rings::{Ring, RingElement, Subring};
use crate::geometry::equivariant::{InfinitePolynomial, InfiniteRing};
use crate::language::{Builtin, Error, Options, Result, Value, bail, form, limits};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "largestIndex",
        "The largest index in an element of an infinite ring, or in a list of them.",
        "R = infiniteRing(QQ, {x_1}); largestIndex(x_2*x_17 + x_5)",
        &[form!(|f: &RingElement| largest_index(&[f.clone().into()])), form!(|F: &[Value]| largest_index(F))],
    ),
    Builtin::function(
        "incOrbit",
        "The images under increasing maps, or with Symmetrize under permutations, that use only the first n indices.",
        "R = infiniteRing(QQ, {x_1}); incOrbit(x_1 - x_2^2, 3)",
        &[
            form!(|f: &RingElement, n: u64, options: &Options| orbit(&[f.clone().into()], n, options)),
            form!(|F: &[Value], n: u64, options: &Options| orbit(F, n, options)),
        ],
    )
    .options(&[("Symmetrize", "false")]),
    Builtin::function(
        "exponentMatrix",
        "The exponents of the leading monomial, with one row for each letter and one column for each index.",
        "R = infiniteRing(QQ, {a_1, b_1}); exponentMatrix(a_1^2*a_3*b_2)",
        &[form!(|m: &RingElement| exponent_matrix(m))],
    ),
];

/// Polynomials of one infinite ring.
pub(super) struct Elements {
    /// The part of it that they came from, and the widest if that is from `buildERing`.
    pub ring: Ring,
    pub subring: Subring,
    pub polynomials: Vec<InfinitePolynomial>,
}

impl Elements {
    /// From elements and coefficients, not all of them coefficients.
    pub fn of(values: &[Value]) -> Result<Self> {
        let rings = values.iter().filter_map(Ring::of);
        let widest =
            rings.filter_map(|ring| Some((ring.subring()?.clone(), ring))).max_by_key(|(subring, _)| subring.width);
        let Some((subring, ring)) = widest else {
            return Err(
                Error::new("expected elements of an infinite ring").note("infiniteRing and buildERing make one")
            );
        };
        let include = |value: &Value| match value.downcast::<RingElement>().and_then(|f| Some((f.ring().subring()?, f)))
        {
            Some((own, element)) if own.whole() == subring.whole() => Ok(own.truncation.include(element.polynomial())),
            _ => ring.polynomial(value).map(|polynomial| subring.truncation.include(&polynomial)),
        };
        let polynomials = values.iter().map(include).try_collect()?;
        Ok(Self { ring, subring, polynomials })
    }

    pub fn whole(&self) -> &InfiniteRing {
        self.subring.whole()
    }
}

fn largest_index(values: &[Value]) -> Result<Integer> {
    let Elements { subring, polynomials, .. } = Elements::of(values)?;
    Ok(Integer::from(polynomials.iter().map(InfinitePolynomial::width).max().unwrap_or(0)) - subring.offset())
}

fn orbit(values: &[Value], width: u64, options: &Options) -> Result<Vec<Value>> {
    if values.is_empty() {
        return Ok(Vec::new());
    }
    let elements = Elements::of(values)?;
    let list = if options.get("Symmetrize")? { InfiniteRing::symmetric_orbit } else { InfiniteRing::orbit };
    let orbit = list(elements.whole(), &elements.polynomials, width)?;
    match elements.subring.width {
        Some(own) if own != width => elements.subring.of_width(width)?.infinite_elements(&orbit),
        _ => elements.ring.infinite_elements(&orbit),
    }
}

fn exponent_matrix(element: &RingElement) -> Result<Matrix<Integer>> {
    let Elements { subring, polynomials, .. } = Elements::of(&[element.clone().into()])?;
    let orbits = subring.whole().orbits();
    if orbits.iter().any(|orbit| orbit.arity() != 1) {
        bail!("every variable of the ring must have exactly one index");
    }
    let Some(monomial) = element.polynomial().leading_monomial() else { bail!("zero has no exponents") };
    let columns = limits::list_length(usize::try_from(subring.width.unwrap_or(polynomials[0].width())).ok())?;
    limits::list_length(columns.checked_mul(orbits.len()))?;
    let exponent = |letter, index| {
        let position = subring.truncation.position(&subring.whole().variable(letter, &[index])?)?;
        Some(Integer::from(monomial.exponent(position)))
    };
    let row = |letter| (1..=columns as u64).map(move |index| exponent(letter, index).unwrap_or_default());
    Ok(Matrix::from_rows(columns, orbits.iter().map(|orbit| row(orbit.letter()))))
}
