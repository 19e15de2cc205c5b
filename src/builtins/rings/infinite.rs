//! Rings with infinitely many variables.
//!
//! An element of one is an ordinary element of a finite subring that holds its variables. The subrings share the type
//! of the whole ring, so the user sees one ring; two of them meet in their union.

use std::rc::Rc;

use itertools::Itertools;

use super::{Formula, Monoid, Ring, RingElement};
use crate::algebra::polynomial::{OrderBlock, Polynomial};
use crate::control::{self, Stop};
use crate::geometry::equivariant::{InfinitePolynomial, InfiniteRing, TermOrder, Truncation, Variable};
use crate::language::{Function, IndexedVariableTable, Name, Result, Symbol, Trace, Tracer, Value, bail, hash_of};

/// What makes a ring part of an infinite one.
#[derive(Clone)]
pub struct Subring {
    pub truncation: Truncation,
    letters: Rc<[Symbol]>,
    coefficients: Ring,
    /// A ring from `buildERing` is a ring of its own, with all indices from 0 to below this width.
    pub width: Option<u64>,
}

impl Trace for Subring {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.letters).visit(&self.coefficients);
    }
}

impl Subring {
    /// The subring with no variables. The orbits refer to `letters` by position.
    pub fn empty(whole: &InfiniteRing, letters: Vec<Symbol>, coefficients: &Ring) -> Self {
        let truncation = Truncation::new(whole, []);
        Self { truncation, letters: letters.into(), coefficients: coefficients.clone(), width: None }
    }

    pub fn whole(&self) -> &InfiniteRing {
        self.truncation.whole()
    }

    /// The mathematics counts indices from 1. This is how much less the user sees.
    pub fn offset(&self) -> u64 {
        self.width.is_some().into()
    }

    /// A new ring of its own, on all variables within a width.
    pub fn of_width(&self, width: u64) -> Result<Ring> {
        Self { truncation: Truncation::of_width(self.whole(), width)?, width: Some(width), ..self.clone() }.into_ring()
    }

    /// A new ring, with a type of its own. Its variables are not assigned.
    pub fn into_ring(self) -> Result<Ring> {
        let (variables, flat) = (self.truncation.variables(), self.truncation.ring());
        let degrees = flat.grading().positive_weights();
        let blocks = match self.whole().order() {
            TermOrder::Lex => vec![OrderBlock::Lex(variables.len())],
            TermOrder::GradedLex => vec![OrderBlock::Weights(degrees), OrderBlock::Lex(variables.len())],
            TermOrder::GradedReverseLex => vec![OrderBlock::GradedReverseLex(degrees)],
        };
        let monoid = Monoid::new(variables.iter().map(|variable| self.name(variable)).collect());
        let ring = self.coefficients.adjoin(monoid.graded(flat.grading().clone()).ordered(blocks))?;
        ring.structure.subring.get_or_init(|| self);
        Ok(ring)
    }

    /// The coefficients and the letters.
    pub(super) fn notation(&self) -> Formula {
        let letters = self.letters.iter().map(|letter| Formula::word(letter.name())).collect();
        Formula::application(
            "infiniteRing",
            Formula::Sequence(vec![self.coefficients.notation(), Formula::List(letters)]),
        )
    }

    fn name(&self, variable: &Variable) -> Name {
        let symbol = self.letters[self.whole().orbit_of(variable).letter()].clone();
        let index = |index: &u64| Value::from(index - self.offset());
        match variable.indices() {
            [] => Name::Plain(symbol),
            [only] => Name::indexed(symbol, index(only)),
            several => Name::indexed(symbol, Value::sequence(several.iter().map(index))),
        }
    }

    fn variable(&self, name: &Name) -> Option<Variable> {
        let letter = self.letters.iter().position(|letter| letter.name() == name.symbol().name())?;
        self.whole().variable(letter, &indices_of(name)?)
    }
}

/// The subscripts of a name, if they are natural numbers.
pub fn indices_of(name: &Name) -> Option<Vec<u64>> {
    match name {
        Name::Plain(_) => Some(Vec::new()),
        Name::Indexed(variable) => variable.index.spread().iter().map(|index| index.to().ok()).collect(),
    }
}

impl Ring {
    pub fn subring(&self) -> Option<&Subring> {
        self.structure.subring.get()
    }

    /// The subring, if this stands for a whole infinite ring.
    pub(super) fn unbounded(&self) -> Option<&Subring> {
        self.subring().filter(|subring| subring.width.is_none())
    }

    /// Refuses a question whose answer would depend on which variables a subring happens to hold.
    pub fn require_finite(&self) -> Result<&Self> {
        if self.unbounded().is_some() {
            bail!("this needs a ring with finitely many variables, and {} has infinitely many", self.name());
        }
        Ok(self)
    }

    /// The same infinite ring, holding these variables.
    fn holding(&self, subring: &Subring, truncation: Truncation) -> Result<Self> {
        Ok(Subring { truncation, ..subring.clone() }.into_ring()?.with_class_of(self))
    }

    /// Both truncations, if the rings are parts of the same infinite ring.
    fn truncations<'a>(&'a self, other: &'a Self) -> Option<[&'a Truncation; 2]> {
        let (own, other) = (self.subring()?, other.subring()?);
        (own.whole() == other.whole()).then_some([&own.truncation, &other.truncation])
    }

    /// Where the variables of the other ring are among these, if it is a smaller part of the same infinite ring.
    pub(super) fn inclusion_of(&self, other: &Self) -> Option<Vec<usize>> {
        let [own, other] = self.truncations(other)?;
        other.variables().iter().map(|variable| own.position(variable)).collect()
    }

    /// The smallest part of an infinite ring that holds these two.
    pub(super) fn union(&self, other: &Self) -> Option<Result<Self>> {
        let variables = self.truncations(other)?.map(Truncation::variables).concat();
        let subring = self.unbounded()?;
        Some(self.holding(subring, Truncation::new(subring.whole(), variables)))
    }

    /// An infinite ring that also holds its variables with these names. Any other ring stays as it is.
    pub fn with_variables_named<'a>(&self, names: impl IntoIterator<Item = &'a Name>) -> Self {
        let Some(subring) = self.unbounded() else { return self.clone() };
        let held = subring.truncation.variables().iter().cloned();
        let variables = names.into_iter().filter_map(|name| subring.variable(name)).chain(held);
        match self.holding(subring, Truncation::new(subring.whole(), variables)) {
            Ok(widened) => widened,
            Err(_) => control::stop(Stop::TooLarge("this needs too many variables of an infinite ring at once".into())),
        }
    }

    /// An infinite ring that also holds those of these values that are its elements.
    pub fn with_room_for<'a>(&self, values: impl IntoIterator<Item = &'a Value>) -> Self {
        let rings = values.into_iter().filter_map(|value| value.downcast().map(RingElement::ring));
        self.with_variables_named(rings.filter(|ring| ring.class() == self.class()).flat_map(Ring::all_names))
    }

    /// Makes the letters of an infinite ring give its variables, whatever the indices.
    pub(super) fn assign_letters(&self, subring: &Subring) -> Result<()> {
        for orbit in subring.whole().orbits() {
            let (ring, symbol) = (self.clone(), subring.letters[orbit.letter()].clone());
            if orbit.arity() == 0 {
                symbol.assign(self.variable_named(&Name::Plain(symbol.clone()))?.into())?;
            } else {
                let table = IndexedVariableTable::of(&symbol)?;
                table.resolve_with(Function::capturing((ring, symbol), |(ring, symbol), index| {
                    Ok(ring.variable_named(&Name::indexed(symbol.clone(), Value::packed(index)))?.into())
                }));
            }
        }
        Ok(())
    }

    fn variable_named(&self, name: &Name) -> Result<Option<Value>> {
        let found = self.unbounded().and_then(|subring| Some((subring, subring.variable(name)?)));
        let Some((subring, variable)) = found else { return Ok(None) };
        Ok(Some(self.holding(subring, Truncation::new(subring.whole(), [variable]))?.generator_value(0)))
    }

    /// `===` for elements of this ring and of another. In an infinite ring it does not matter which part holds them.
    pub fn are_same<'a, I: IntoIterator<Item = &'a Polynomial>>(&self, own: I, other_ring: &Self, other: I) -> bool {
        match self.unbounded().and(self.truncations(other_ring)) {
            Some([a, b]) => own.into_iter().map(|f| a.include(f)).eq(other.into_iter().map(|f| b.include(f))),
            None => self == other_ring && own.into_iter().eq(other),
        }
    }

    /// A hash of elements that agrees with [`Self::are_same`].
    pub fn hash_of<'a>(&self, polynomials: impl IntoIterator<Item = &'a Polynomial>) -> u64 {
        polynomials.into_iter().fold(0, |hash, polynomial| match self.unbounded() {
            Some(subring) => hash_of((hash, subring.truncation.include(polynomial))),
            None => hash_of((hash, polynomial)),
        })
    }

    /// Values for elements of the infinite ring that this is part of. A ring from `buildERing` is kept if it is wide
    /// enough.
    pub fn infinite_elements(&self, polynomials: &[InfinitePolynomial]) -> Result<Vec<Value>> {
        let Some(subring) = self.subring() else { bail!("{} is not an infinite ring", self.name()) };
        let needed = polynomials.iter().map(InfinitePolynomial::width).max().unwrap_or(0);
        let ring = match subring.width {
            None => self.holding(subring, Truncation::holding(subring.whole(), polynomials))?,
            Some(width) if width < needed => subring.of_width(needed)?,
            Some(_) => self.clone(),
        };
        let restrict = |polynomial| Some(ring.subring()?.truncation.restrict(polynomial)?.in_ring(ring.flat()));
        Ok(polynomials.iter().filter_map(restrict).map(|polynomial| ring.reduced_element(polynomial)).collect_vec())
    }
}
