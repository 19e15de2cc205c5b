//! The formulas for rings, monoids and ring elements.

use itertools::Itertools;

use super::construction::MACHINE_PRECISION;
use super::monoid::Join;
use super::promotion::{rounded, scalar};
use super::ring::Structure;
use super::{Construction, Formula, Monoid, Ring};
use crate::algebra::polynomial::{Domain, OrderBlock, Polynomial, Scalar};
use crate::language::display::real_text;
use crate::language::{Class, HasClass, Name, Net, Object, Precedence, Result, Tracer, Type, Value, class};

pub static MONOID: Class = Class::new("Monoid", &class::HASH_TABLE);
pub static GENERAL_ORDERED_MONOID: Class = Class::new("GeneralOrderedMonoid", &MONOID);

impl Ring {
    /// The formula for an element.
    pub fn formula(&self, element: &Polynomial) -> Formula {
        let decimal = |value: &Scalar| Formula::number(real_text(rounded(value)));
        if let Construction::Polynomials { coefficients, monoid } = self.cover().construction() {
            let power =
                |(variable, exponent)| Formula::name(&monoid.names()[variable]).power(Formula::number(exponent));
            let terms = self.terms(element).into_iter();
            return Formula::sum(
                terms.map(|term| coefficients.formula(&term.coefficient).times(self.powers(&term.monomial).map(power))),
            );
        }
        match (self.cover().construction(), self.domain(), scalar(element)) {
            (Construction::Reals(_), _, value) => decimal(&value),
            (Construction::Complexes(_), _, Scalar::Algebraic(parts)) => {
                let real = (!parts[0].is_zero()).then(|| decimal(&parts[0]));
                let imaginary = (!parts[1].is_zero())
                    .then(|| decimal(&parts[1]).times([Formula::Starred(Formula::word("ii").into())]));
                Formula::sum(real.into_iter().chain(imaginary))
            }
            (Construction::Fractions(base), ..) => {
                let parts = self.cover().fraction_parts(element).expect("its scalars are fractions");
                base.formula(&parts[0]).over(base.formula(&parts[1]))
            }
            (Construction::Galois(base) | Construction::Field(base), Domain::Extension(extension), value) => {
                base.formula(&extension.representative(&value))
            }
            (_, Domain::Prime(field), Scalar::Residue(residue)) => Formula::number(field.symmetric(residue)),
            (.., value) => {
                let value = value.as_rational().expect("the other scalars are rational");
                Formula::number(value.numer()).over(Formula::number(value.denom()))
            }
        }
    }

    /// An element as it stands in a matrix: `x2y-3z`.
    pub fn compact_text(&self, element: &Polynomial) -> String {
        self.formula(element).compact().unwrap_or_default()
    }

    /// The ring's name if it has one, and else how it was built.
    pub fn notation(&self) -> Formula {
        self.class().name().map_or_else(|| self.structure.notation(), |name| Formula::word(&*name))
    }

    /// A short text for an error message.
    pub fn name(&self) -> String {
        const LONGEST: usize = 70;
        let text = self.notation().text().unwrap_or_default();
        if text.chars().count() > LONGEST { text.chars().take(LONGEST).chain("...".chars()).collect() } else { text }
    }
}

/// Polynomials over `RR` and `CC` are exact, so their ring shows no precision unless one was asked for.
fn coefficient_notation(ring: &Ring) -> Formula {
    match ring.construction() {
        Construction::Reals(MACHINE_PRECISION) => Formula::word("RR"),
        Construction::Complexes(MACHINE_PRECISION) => Formula::word("CC"),
        _ => ring.notation(),
    }
}

impl Structure {
    fn notation(&self) -> Formula {
        if let Some(subring) = self.subring.get().filter(|subring| subring.width.is_none()) {
            return subring.notation();
        }
        let divide = |ring: Formula, ideal: Formula| Formula::Divide(ring.into(), ideal.into());
        match &self.construction {
            Construction::Integers => Formula::word("ZZ"),
            Construction::Rationals => Formula::word("QQ"),
            Construction::Reals(precision) => Formula::word("RR").subscript(Formula::number(precision)),
            Construction::Complexes(precision) => Formula::word("CC").subscript(Formula::number(precision)),
            Construction::Residues => {
                divide(Formula::word("ZZ"), Formula::number(self.quotient_ring.domain().characteristic()))
            }
            Construction::Polynomials { coefficients, monoid } => {
                Formula::Adjoin(coefficient_notation(coefficients).into(), variable_ranges(monoid.names()))
            }
            Construction::Quotient { ambient, generators } => divide(
                ambient.notation(),
                Formula::one_or_sequence(generators.iter().map(|f| ambient.formula(f)).collect()),
            ),
            Construction::Fractions(base) => Formula::application("frac", base.notation()),
            Construction::Galois(_) => {
                Formula::application("GF", Formula::number(self.quotient_ring.domain().order().unwrap_or_default()))
            }
            Construction::Field(base) => Formula::Adjoin(base.notation().into(), Vec::new()),
        }
    }

    fn description(&self) -> Formula {
        match &self.construction {
            _ if self.subring.get().is_some_and(|subring| subring.width.is_none()) => self.notation(),
            Construction::Polynomials { coefficients, monoid } => {
                Formula::Adjoin(coefficient_notation(coefficients).into(), monoid.description())
            }
            Construction::Fractions(base) => Formula::application("frac", base.structure.description()),
            Construction::Field(base) => Formula::application("toField", base.notation()),
            _ => self.notation(),
        }
    }
}

impl Object for Structure {
    fn class(&self) -> Type {
        Type::of(&class::RING)
    }

    fn text(&self) -> Result<String> {
        self.notation().text()
    }

    fn net(&self) -> Result<Net> {
        self.notation().net()
    }

    fn external_text(&self) -> Result<String> {
        self.description().text()
    }

    fn describe(&self) -> Result<Net> {
        self.description().net()
    }

    fn tex(&self) -> Result<Option<String>> {
        self.notation().tex().map(Some)
    }

    fn precedence(&self) -> Precedence {
        self.notation().precedence()
    }

    fn class_line(&self) -> Result<Option<Net>> {
        Ok(Some(self.construction.class().name.into()))
    }

    fn assigned(&self, this: &Value) -> Result<()> {
        this.to::<Ring>()?.assign_variables()
    }

    fn field(&self, key: &Value) -> Result<Option<Value>> {
        let Value::Symbol(key) = key else { return Ok(None) };
        Ok(match (key.name(), &self.construction) {
            ("order", _) if self.quotient_ring.ambient().variable_count() == 0 => {
                self.quotient_ring.domain().order().map(Value::from)
            }
            ("baseRings", _) => {
                let bases = self.construction.base().into_iter().flat_map(Ring::tower).collect_vec();
                Some(Value::list(bases.into_iter().rev()))
            }
            ("FlatMonoid", Construction::Polynomials { coefficients, monoid }) => {
                let inner = coefficients.tower().take_while(|level| level != coefficients.ground());
                let covers = inner.filter(|level| level.cover() == level).filter_map(|level| level.monoid().cloned());
                let flat = covers.fold(monoid.clone(), |flat, inner| flat.tensor(&inner));
                let flat = if flat.has_inverses() {
                    flat
                } else {
                    flat.graded(self.quotient_ring.ambient().grading().clone())
                };
                Some(Monoid { join: monoid.join.clone(), ..flat }.into())
            }
            _ => None,
        })
    }

    fn trace_fields(&self, tracer: &mut Tracer) {
        self.trace_parts(tracer);
    }
}

/// The place of an integer, or of a letter in a, …, z, A, …, Z, with a flag for letters.
fn place(value: &Value) -> Option<(bool, i64)> {
    let Value::Symbol(symbol) = value else { return value.to().ok().map(|integer| (false, integer)) };
    let letter = symbol.name().chars().exactly_one().ok()?;
    ('a'..='z').chain('A'..='Z').position(|other| other == letter).map(|position| (true, position as i64))
}

/// The variables from one to another, in every coordinate.
struct Run<'a> {
    first: &'a Name,
    last: &'a Name,
}

impl Run<'_> {
    /// Whether the next run continues this one in the coordinate that is `depth` from the last.
    fn is_continued_by(&self, next: &Self, depth: usize) -> bool {
        let places = |name: &Name| match name {
            Name::Plain(symbol) => Some(vec![place(&symbol.clone().into())?]),
            Name::Indexed(variable) => variable.index.spread().iter().rev().map(place).collect(),
        };
        let is_kin = match (self.first, next.first) {
            (Name::Indexed(a), Name::Indexed(b)) => a.symbol == b.symbol,
            (a, b) => matches!((a, b), (Name::Plain(_), Name::Plain(_))),
        };
        let [Some(a), Some(b), Some(c), Some(d)] = [self.first, self.last, next.first, next.last].map(places) else {
            return false;
        };
        let fits = |k: usize| match k.cmp(&depth) {
            std::cmp::Ordering::Less => a[k] == c[k] && b[k] == d[k] && (k > 0 || a[k] != b[k]),
            std::cmp::Ordering::Equal => b[k].0 == c[k].0 && b[k].1.checked_add(1) == Some(c[k].1),
            std::cmp::Ordering::Greater => [b[k], c[k], d[k]] == [a[k]; 3],
        };
        is_kin && a.len() == c.len() && depth < a.len() && (0..a.len()).all(fits)
    }
}

/// The variables, with `a..d` for those that follow one another.
fn variable_ranges(names: &[Name]) -> Vec<Formula> {
    let coordinates = |name: &Name| if let Name::Indexed(variable) = name { variable.index.spread().len() } else { 1 };
    let mut runs = names.iter().map(|name| Run { first: name, last: name }).collect_vec();
    for depth in 0..names.iter().map(coordinates).max().unwrap_or(0) {
        runs.dedup_by(|next, run| run.is_continued_by(next, depth).then(|| run.last = next.last).is_some());
    }
    let range = |run: &Run| match run.first == run.last {
        true => Formula::name(run.first),
        false => Formula::name(run.first).infix("..", Formula::name(run.last)),
    };
    runs.iter().map(range).collect()
}

/// Items with `3:x` for repeats.
fn repeats<T: PartialEq>(items: &[T], write: impl Fn(&T) -> Formula) -> impl Iterator<Item = Formula> {
    items.chunk_by(T::eq).map(move |run| match (run.len(), write(&run[0])) {
        (1, item) => item,
        (count, item @ Formula::Infix(..)) => Formula::number(count).infix(":", Formula::Parenthesized(item.into())),
        (count, item) => Formula::number(count).infix(":", item),
    })
}

/// A list of integers, with `3:1` for repeats and `1..3` for ranges.
fn abbreviated(mut integers: &[i64]) -> Formula {
    let mut items = Vec::new();
    while let Some(&first) = integers.first() {
        let equal = integers.iter().take_while(|&&other| other == first).count();
        let rising = integers.iter().zip(0..).take_while(|&(&other, step)| other == first.saturating_add(step)).count();
        let (run, rest) = integers.split_at(equal.max(rising));
        match rising {
            1 => items.extend(repeats(run, |integer| Formula::number(integer))),
            _ => items.push(Formula::number(first).infix("..", Formula::number(run[rising - 1]))),
        }
        integers = rest;
    }
    Formula::List(items)
}

impl Monoid {
    /// The variables and the options that make the same monoid.
    fn description(&self) -> Vec<Formula> {
        let option = |name: &str, value: Formula| Formula::word(name).infix(" => ", value);
        let degrees = (0..self.names().len()).map(|variable| self.grading.degree_of_variable(variable)).collect_vec();
        let degrees = match self.grading.rank() {
            1 => abbreviated(&degrees.concat()),
            _ => Formula::List(
                repeats(&degrees, |degree| Formula::VerticalList(degree.iter().map(Formula::number).collect()))
                    .collect(),
            ),
        };
        let mut items = variable_ranges(self.names());
        items.push(option("Degrees", degrees));
        items.extend(self.heft().filter(|_| !self.has_inverses()).map(|heft| option("Heft", abbreviated(&heft))));
        if !matches!(self.join, Join::Appended) {
            items.push(option("Join", Formula::word("false")));
        }
        let blocks = self.order_blocks();
        if blocks != [OrderBlock::GradedReverseLex(vec![1; self.names().len()])] {
            let block = |block: &OrderBlock| match block {
                OrderBlock::Weights(weights) => option("Weights", abbreviated(weights)),
                OrderBlock::GradedReverseLex(weights) => option("GRevLex", abbreviated(weights)),
                OrderBlock::Lex(count) => {
                    option(if self.has_inverses() { "GroupLex" } else { "Lex" }, Formula::number(count))
                }
                OrderBlock::ReverseLex(count) => option("RevLex", Formula::number(count)),
            };
            let (before, after) = blocks.split_at(self.first_factor.unwrap_or(blocks.len()));
            let mut order = vec![option("MonomialSize", Formula::number(32))];
            order.extend(
                repeats(before, block).chain([option("Position", Formula::word("Up"))]).chain(repeats(after, block)),
            );
            items.push(option("MonomialOrder", Formula::VerticalList(order)));
        }
        if self.has_inverses() {
            items.extend([option("Inverses", Formula::word("true")), option("Global", Formula::word("false"))]);
        }
        items
    }

    fn formula(&self) -> Formula {
        Formula::Adjoin(Formula::word("monoid").into(), self.description())
    }
}

impl HasClass for Monoid {
    const CLASS: &'static Class = &MONOID;
}

impl Object for Monoid {
    fn class(&self) -> Type {
        Type::of(&GENERAL_ORDERED_MONOID)
    }

    fn text(&self) -> Result<String> {
        self.formula().text()
    }

    fn net(&self) -> Result<Net> {
        self.formula().net()
    }

    fn wraps(&self) -> bool {
        false
    }

    fn attributes(&self) -> Option<&crate::language::Attributes> {
        Some(&self.attributes)
    }

    fn takes_name(&self) -> bool {
        true
    }

    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(&self.names).visit(&self.join).visit(&self.attributes);
    }
}
