//! Group actions, and what is particular to them.

use std::cell::OnceCell;

use itertools::iproduct;

use super::point::{coordinates, point_of};
use super::set::{Set, base_of};
use crate::algebra::ideal;
use crate::algebra::polynomial::Polynomial;
use crate::builtins::ideals::Ideal;
use crate::builtins::rings::{Monoid, Ring, RingMap};
use crate::builtins::text::tex;
use crate::geometry::families::{self, maximal_grading};
use crate::geometry::lie::grading_coordinates;
use crate::language::{
    Builtin, Class, HasClass, Name, Object, Precedence, Result, Symbol, Trace, Tracer, Type, Value, bail, class, form,
};

static GROUP_ACTION: Class = Class::new("GroupAction", &class::HASH_TABLE);

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(
        &GROUP_ACTION,
        "The class of group actions on a polynomial ring, and of other families of maps.",
        "class torusAction(QQ[x])",
    ),
    Builtin::function(
        "groupAction",
        "The action given by a ring map from k[x] to S[x], for the coordinate ring S of the group. The maps need not form a group.",
        "R = QQ[x, y]; S = QQ[a]; GR = S[x, y]; groupAction map(GR, R, {x - a*y, y})",
        &[form!(|phi: &RingMap| GroupAction::of_map(phi)?)],
    ),
    Builtin::function(
        "generalLinearAction",
        "All invertible linear changes of coordinates. A point lists the matrix row by row; the inverse of its determinant may follow.",
        "R = QQ[x, y]; act(generalLinearAction R, {1, 1, 0, 1}, ideal(x*y))",
        &[form!(|R: Ring| GroupAction::new(R, Group::GeneralLinear)?)],
    ),
    Builtin::function(
        "torusAction",
        "All scalings of the variables. A point lists the factors; the inverse of their product may follow.",
        "R = QQ[x, y]; stabilizer(ideal(x^2 - y^3), torusAction R)",
        &[form!(|R: Ring| GroupAction::new(R, Group::Torus)?)],
    ),
    Builtin::function(
        "ring",
        "The coordinate ring of the group of an action.",
        "ring torusAction(QQ[x])",
        &[form!(|G: &GroupAction| G.coordinates()?.base.clone())],
    ),
    Builtin::function(
        "act",
        "An ideal moved by one element of a group.",
        "R = QQ[x, y]; act(torusAction R, {2, 3}, ideal(x - y))",
        &[form!(|G: &GroupAction, point: &[Value], I: &Ideal| G.act(point, I)?)],
    ),
    Builtin::function(
        "orbitFamily",
        "The family over a group whose fibers are the moved ideals.",
        "R = QQ[x, y]; orbitFamily(ideal(x - y), torusAction R)",
        &[form!(|I: &Ideal, G: &GroupAction| G.orbit(I)?)],
    ),
    Builtin::function(
        "stabilizer",
        "The elements of a group that take an ideal to itself.",
        "R = QQ[x, y]; dim stabilizer(ideal(x*y), generalLinearAction R)",
        &[form!(|I: &Ideal, G: &GroupAction| G.locus(G.action()?.stabilizer(G.ideal(I)?)?)?)],
    ),
    Builtin::function(
        "maximalStabilizerLocus",
        "The elements of the first group that move an ideal so that its stabilizer in the second has the largest dimension.",
        "R = QQ[x, y]; I = ideal(x + y - 1); S = QQ[a]; GR = S[x, y]; maximalStabilizerLocus(I, groupAction map(GR, R, {x + a, y}), torusAction R)",
        &[form!(|I: &Ideal, G: &GroupAction, T: &GroupAction| {
            T.ideal(I)?;
            G.locus(G.action()?.maximal_stabilizer_locus(G.ideal(I)?, T.action()?)?)?
        })],
    ),
    Builtin::function(
        "maximalGrading",
        "The faithful grading of largest rank that makes an ideal homogeneous, one column a variable. With an action: the best element, and the grading of the moved ideal.",
        "R = QQ[x, y, z]; maximalGrading ideal(x^2 - y^3*z)",
        &[
            form!(|I: &Ideal| maximal_grading(I.over_a_field()?)?),
            form!(|I: &Ideal, G: &GroupAction| G.maximal_grading(I)?),
        ],
    ),
];

#[derive(Clone, Copy, PartialEq)]
enum Group {
    GeneralLinear,
    Torus,
    Given,
}

/// An action with the rings that it is written in.
struct Coordinates {
    action: families::Action,
    base: Ring,
    total: Ring,
}

impl Trace for Coordinates {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.base).visit(&self.total);
    }
}

pub struct GroupAction {
    space: Ring,
    group: Group,
    /// Made on first use: the determinant of a large linear group is out of reach, and its Lie algebra is not.
    coordinates: OnceCell<Coordinates>,
}

impl GroupAction {
    fn new(space: Ring, group: Group) -> Result<Self> {
        let is_plain = space.flat().variable_count() == space.variable_count() && !space.has_relations();
        if !is_plain || !space.domain().is_field() || space.variable_count() == 0 {
            bail!("a group acts on a polynomial ring over a field, and {} is none", space.name());
        }
        Ok(Self { space, group, coordinates: OnceCell::new() })
    }

    fn of_map(map: &RingMap) -> Result<Self> {
        let (given, total) = (Self::new(map.source().clone(), Group::Given)?, map.target().clone());
        let (base, count) = (base_ring(&total)?, given.space.variable_count());
        if total.variable_count() != count || total.domain() != given.space.domain() || total.cover() != &total {
            bail!(
                "an action maps k[x] to S[x], with the same field and number of variables, but this goes from {} to {}",
                given.space.name(),
                total.name()
            );
        }
        let action = families::Action::new(&base_of(&base)?, &map.images()[..count]);
        Ok(Self { coordinates: Coordinates { action, base, total }.into(), ..given })
    }

    fn coordinates(&self) -> Result<&Coordinates> {
        if let Some(coordinates) = self.coordinates.get() {
            return Ok(coordinates);
        }
        let (flat, indices) = (self.space.flat(), 0..self.space.variable_count());
        let letter = |letter: &str| {
            let is_taken = |letter: &String| self.space.all_names().iter().any(|name| name.symbol().name() == letter);
            Symbol::global(
                &(0..)
                    .map(|primes| format!("{letter}{}", "'".repeat(primes)))
                    .find(|letter| !is_taken(letter))
                    .unwrap_or_default(),
            )
        };
        let (action, mut names): (_, Vec<_>) = match self.group {
            Group::Torus => {
                (families::Action::torus(flat)?, indices.map(|index| Name::indexed(letter("t"), index)).collect())
            }
            _ => {
                let action = families::Action::general_linear(flat)?;
                (action, iproduct!(indices.clone(), indices).map(|index| Name::indexed(letter("g"), index)).collect())
            }
        };
        names.push(Name::Plain(letter("delta")));
        let free = self.space.ground().adjoin(Monoid::new(names))?;
        let base = free.modulo(action.base().relations().in_ring(free.flat()).generators().to_vec())?;
        let total = base.adjoin(Monoid::new(self.space.variables().to_vec()))?;
        Ok(self.coordinates.get_or_init(|| Coordinates { action, base, total }))
    }

    fn images(&self) -> Result<Value> {
        let Coordinates { action, total, .. } = self.coordinates()?;
        Ok(total.elements(action.images().iter().map(|image| image.in_ring(total.flat()))))
    }

    pub fn action(&self) -> Result<&families::Action> {
        Ok(&self.coordinates()?.action)
    }

    /// The ideal, which must be one of the ring that the group acts on.
    pub fn ideal<'a>(&self, ideal: &'a Ideal) -> Result<&'a ideal::Ideal> {
        if *ideal.ring() != self.space {
            bail!("the group acts on {}, but the ideal is in {}", self.space.name(), ideal.ring().name());
        }
        Ok(ideal.flat())
    }

    pub fn locus(&self, points: families::ConstructibleSet) -> Result<Set> {
        Ok(Set { ring: self.coordinates()?.base.clone(), points })
    }

    pub fn orbit(&self, ideal: &Ideal) -> Result<Ideal> {
        self.family(self.action()?.orbit(self.ideal(ideal)?).generators())
    }

    pub fn constant(&self, ideal: &Ideal) -> Result<Ideal> {
        self.family(self.action()?.constant(self.ideal(ideal)?).generators())
    }

    fn family(&self, generators: &[Polynomial]) -> Result<Ideal> {
        let total = &self.coordinates()?.total;
        Ok(Ideal::new(total, generators.iter().map(|f| total.reduce(f.in_ring(total.flat()))).collect()))
    }

    fn act(&self, point: &[Value], ideal: &Ideal) -> Result<Ideal> {
        let (field, point) = point_of(&self.space, point)?;
        let moved = match self.group {
            Group::GeneralLinear => families::act_linearly(&point, self.ideal(ideal)?)?,
            Group::Torus => {
                self.action()?.act(&point.with_inverse_product(self.space.variable_count()), self.ideal(ideal)?)?
            }
            Group::Given => self.action()?.act(&point, self.ideal(ideal)?)?,
        };
        let ring = match self.space.monoid() {
            Some(monoid) if field != *self.space.ground() => field.adjoin(monoid.clone())?,
            _ => self.space.clone(),
        };
        Ok(Ideal::from_flat(&ring, moved.in_ring(ring.flat())))
    }

    fn maximal_grading(&self, ideal: &Ideal) -> Result<Value> {
        self.ideal(ideal)?;
        if self.group == Group::GeneralLinear && self.space.domain().characteristic() == 0 {
            let best = grading_coordinates(ideal.flat())?;
            let count = self.space.variable_count();
            let point = families::Point { field: best.change.target().domain().clone(), coordinates: best.entries() };
            return Ok((coordinates(&self.space, &point.with_inverse_determinant(count))?, best.degrees).into());
        }
        let (point, degrees) = self.action()?.maximal_grading(ideal.flat())?;
        Ok((coordinates(&self.space, &point)?, degrees).into())
    }
}

/// The S of a ring S[x].
pub fn base_ring(ring: &Ring) -> Result<Ring> {
    match ring.coefficient_ring().filter(|base| ring.variable_count() > 0 && base.flat().variable_count() > 0) {
        Some(base) => Ok(base),
        None => bail!(
            "a family needs a ring over a base with parameters, such as QQ[s, t][x, y], but {} has no base",
            ring.name()
        ),
    }
}

impl Object for GroupAction {
    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(&self.space).visit(&self.coordinates);
    }

    fn class(&self) -> Type {
        (&GROUP_ACTION).into()
    }

    fn text(&self) -> Result<String> {
        let space = self.space.notation().text()?;
        Ok(match self.group {
            Group::GeneralLinear => format!("generalLinearAction({space})"),
            Group::Torus => format!("torusAction({space})"),
            Group::Given => {
                let total = self.coordinates()?.total.notation().text()?;
                format!("groupAction map({total}, {space}, {})", self.images()?.text()?)
            }
        })
    }

    fn precedence(&self) -> Precedence {
        Precedence::Application
    }

    fn tex(&self) -> Result<Option<String>> {
        let count = self.space.variable_count();
        Ok(Some(match self.group {
            Group::GeneralLinear => format!("\\mathrm{{GL}}_{{{count}}}"),
            Group::Torus => format!("\\mathbb{{G}}_m^{{{count}}}"),
            Group::Given => {
                let variables = self.space.elements(self.space.flat().variables());
                format!("{}\\mapsto {}", tex(&variables)?, tex(&self.images()?)?)
            }
        }))
    }
}

impl HasClass for GroupAction {
    const CLASS: &'static Class = &GROUP_ACTION;
}
