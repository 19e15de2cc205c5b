//! Constructible sets.

use itertools::Itertools;

use super::point::{coordinates, point_of};
use crate::algebra::polynomial::Polynomial;
use crate::builtins::ideals::Ideal;
use crate::builtins::rings::{Formula, Ring};
use crate::geometry::families::{self, Base};
use crate::language::{
    Builtin, Class, HasClass, Net, Object, Precedence, Result, Tracer, Type, Value, bail, class, form, hash_of,
};

static CONSTRUCTIBLE_SET: Class = Class::new("ConstructibleSet", &class::HASH_TABLE);

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(
        &CONSTRUCTIBLE_SET,
        "The class of constructible sets of points over the algebraic closure.",
        "S = QQ[s]; class constructibleSet ideal s",
    ),
    Builtin::function(
        "constructibleSet",
        "The zeros of an ideal, without those of a second one. For a ring, all its points.",
        "S = QQ[s, t]; constructibleSet(ideal(s*t), ideal s)",
        &[
            form!(|E: &Ideal| Set::vanishing(E.ring(), E.generators())?),
            form!(|E: &Ideal, N: &Ideal| between(E, N)?),
            form!(|S: Ring| Set::vanishing(&S, &[])?),
        ],
    ),
    Builtin::function(
        "+",
        "The union of constructible sets.",
        "S = QQ[s, t]; constructibleSet ideal s + constructibleSet ideal t",
        &[form!(|A: &Set, B: &Set| A.combine(B, families::ConstructibleSet::union)?)],
    ),
    Builtin::function(
        "union",
        "The union of constructible sets.",
        "S = QQ[s, t]; union(constructibleSet ideal s, constructibleSet ideal t)",
        &[form!(|A: &Set, B: &Set| A.combine(B, families::ConstructibleSet::union)?)],
    ),
    Builtin::function(
        "*",
        "The intersection of constructible sets.",
        "S = QQ[s, t]; (constructibleSet ideal s) * (constructibleSet ideal t)",
        &[form!(|A: &Set, B: &Set| A.combine(B, families::ConstructibleSet::intersection)?)],
    ),
    Builtin::function(
        "intersect",
        "The intersection of constructible sets.",
        "S = QQ[s, t]; intersect(constructibleSet ideal s, constructibleSet ideal t)",
        &[form!(|A: &Set, B: &Set| A.combine(B, families::ConstructibleSet::intersection)?)],
    ),
    Builtin::function(
        "-",
        "The difference of constructible sets.",
        "S = QQ[s, t]; constructibleSet S - constructibleSet ideal(s, t)",
        &[form!(|A: &Set, B: &Set| A.combine(B, families::ConstructibleSet::difference)?)],
    ),
    Builtin::function(
        "==",
        "Whether constructible sets have the same points.",
        "S = QQ[s]; constructibleSet ideal s == constructibleSet ideal s^2",
        &[form!(|A: &Set, B: &Set| same_base(&A.ring, &B.ring).map(|()| A.points == B.points)?)],
    ),
    Builtin::function(
        "isSubset",
        "Whether one constructible set lies in another.",
        "S = QQ[s]; isSubset(constructibleSet ideal s, constructibleSet S)",
        &[form!(|A: &Set, B: &Set| A.combine(B, families::ConstructibleSet::difference)?.points.is_empty())],
    ),
    Builtin::function(
        "isEmpty",
        "Whether a constructible set has no point.",
        "S = QQ[s]; isEmpty constructibleSet ideal(s^2 + 1)",
        &[form!(|A: &Set| A.points.is_empty())],
    ),
    Builtin::function(
        "isMember",
        "Whether the point with these coordinates is in a constructible set.",
        "S = QQ[s, t]; isMember({0, 3}, constructibleSet ideal s)",
        &[form!(|point: &[Value], A: &Set| A.points.contains(&point_of(&A.ring, point)?.1)?)],
    ),
    Builtin::function(
        "closure",
        "The radical ideal of the closure of a constructible set.",
        "S = QQ[s, t]; closure constructibleSet(ideal(s*t), ideal s)",
        &[form!(|A: &Set| Ideal::minimal(&A.ring, A.points.closure()?.in_ring(A.ring.flat())))],
    ),
    Builtin::function(
        "dim",
        "The dimension of a constructible set; -1 if it is empty.",
        "S = QQ[s, t]; dim constructibleSet ideal s",
        &[form!(|A: &Set| A.points.dimension().map_or(-1, |dimension| dimension as i64))],
    ),
    Builtin::function(
        "ring",
        "The coordinate ring of the base of a constructible set.",
        "S = QQ[s]; ring constructibleSet ideal s",
        &[form!(|A: &Set| A.ring.clone())],
    ),
    Builtin::function(
        "somePoint",
        "The coordinates of a point of a constructible set: rational if a search finds such, and else in a finite extension. Null if there is none.",
        "S = QQ[s, t]; somePoint constructibleSet(ideal(s^2 - t^3), ideal s)",
        &[form!(|A: &Set| A.points.some_point()?.map(|point| coordinates(&A.ring, &point)).transpose()?)],
    ),
];

/// A constructible set, with the coordinate ring of its base.
pub struct Set {
    pub ring: Ring,
    pub points: families::ConstructibleSet,
}

pub fn base_of(ring: &Ring) -> Result<Base> {
    if ring.flat().variable_count() == 0 {
        bail!("expected a base with parameters, such as QQ[s, t], but {} has no variables", ring.name());
    }
    Ok(Base::new(ring.relations())?)
}

pub fn same_base(first: &Ring, second: &Ring) -> Result<()> {
    if first != second {
        bail!("expected one base, but {} and {} are different rings", first.name(), second.name());
    }
    Ok(())
}

fn between(equations: &Ideal, exceptions: &Ideal) -> Result<Set> {
    let closed = |ideal: &Ideal| Set::vanishing(ideal.ring(), ideal.generators());
    closed(equations)?.combine(&closed(exceptions)?, families::ConstructibleSet::difference)
}

type Operation =
    fn(&families::ConstructibleSet, &families::ConstructibleSet) -> crate::Result<families::ConstructibleSet>;

impl Set {
    fn vanishing(ring: &Ring, equations: &[Polynomial]) -> Result<Self> {
        let base = base_of(ring)?;
        let equations = equations.iter().map(|equation| equation.in_ring(base.ring())).collect_vec();
        Ok(Self { ring: ring.clone(), points: families::ConstructibleSet::vanishing(&base, &equations)? })
    }

    fn combine(&self, other: &Self, operation: Operation) -> Result<Self> {
        same_base(&self.ring, &other.ring)?;
        Ok(Self { ring: self.ring.clone(), points: operation(&self.points, &other.points)? })
    }

    /// The set in one notation, given how that writes the zeros of some equations, a difference, and a union.
    fn written(&self, zeros: impl Fn(Vec<Formula>) -> Result<Net>, [without, with]: [&str; 2]) -> Result<Net> {
        let flat = self.ring.flat();
        let zeros = |equations: &[Polynomial]| {
            let formulas =
                equations.iter().rev().map(|equation| self.ring.formula(&equation.in_ring(flat))).collect_vec();
            zeros(if formulas.is_empty() { vec![Formula::number(0)] } else { formulas })
        };
        let pieces = self.points.pieces()?;
        let piece = |piece: &families::LocallyClosed| -> Result<Net> {
            let parts: Vec<_> = [&piece.equations]
                .into_iter()
                .chain(&piece.exceptions)
                .map(|equations| zeros(equations))
                .try_collect()?;
            let needs_parentheses = parts.len() > 1 && pieces.len() > 1;
            let difference = Net::join(parts, without);
            Ok(if needs_parentheses { difference.enclosed("(", ")") } else { difference })
        };
        if pieces.is_empty() {
            zeros(&[flat.one()])
        } else {
            Ok(Net::join(pieces.iter().map(piece).collect::<Result<Vec<_>>>()?, with))
        }
    }

    /// On one line, with each equation as `spell` writes it.
    fn line(
        &self,
        spell: fn(&Formula) -> Result<String>,
        [open, close]: [&str; 2],
        signs: [&str; 2],
    ) -> Result<String> {
        let zeros = |formulas: Vec<Formula>| {
            Ok(format!("{open}{}{close}", formulas.iter().map(spell).collect::<Result<Vec<_>>>()?.join(", ")).into())
        };
        Ok(self.written(zeros, signs)?.lines().concat())
    }
}

impl Object for Set {
    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(&self.ring);
    }

    fn class(&self) -> Type {
        (&CONSTRUCTIBLE_SET).into()
    }

    fn text(&self) -> Result<String> {
        self.line(Formula::text, ["V(", ")"], [" \\ ", " + "])
    }

    fn net(&self) -> Result<Net> {
        let zeros = |formulas: Vec<Formula>| {
            Ok(Net::join(formulas.iter().map(Formula::net).collect::<Result<Vec<_>>>()?, ", ").enclosed("V(", ")"))
        };
        self.written(zeros, [" \\ ", " + "])
    }

    fn tex(&self) -> Result<Option<String>> {
        self.line(Formula::tex, ["V\\left(", "\\right)"], [" \\setminus ", " \\cup "]).map(Some)
    }

    fn precedence(&self) -> Precedence {
        Precedence::Sum
    }

    fn same_as(&self, other: &Value) -> bool {
        other.downcast::<Self>().is_some_and(|other| self.ring == other.ring && self.points == other.points)
    }

    fn hash_code(&self) -> u64 {
        hash_of((&self.ring, self.points.dimension()))
    }
}

impl HasClass for Set {
    const CLASS: &'static Class = &CONSTRUCTIBLE_SET;
}
