//! The main loop: take the work of least sugar, reduce it, and make the pairs of what is left.

use dashu_int::ops::ExtendedGcd;
use itertools::Itertools;

use super::coefficients::{Cancellation, Coefficients};
use super::element::Element;
use super::pairs::{Head, Item, Queue, Work, divides};
use super::reducers::{Preference, Reducers};
use super::reduction::{Reducer, Sum};
use super::{Attempt, Budget};
use crate::algebra::groebner::options::{Extent, Origin, Outcome};
use crate::algebra::groebner::problem::Problem;
use crate::algebra::groebner::table::{Words, quotient};
use crate::algebra::number::{Integer, gcd};
use crate::algebra::polynomial::{Packing, Weighting};
use crate::control::report;

/// What became of each item of a run, in turn: nothing, or an element.
pub type Course = Vec<Option<Outline>>;

/// An element without its coefficients, in brief.
#[derive(PartialEq, Eq)]
pub struct Outline {
    leading: Words,
    term_count: usize,
}

/// Which terms of the elements a reduction reads.
#[derive(Clone, Copy)]
enum Part {
    Whole,
    /// Those in the eliminated positions.
    Image,
}

struct Remainder<Coefficient> {
    element: Element<Coefficient>,
    sugar: i64,
}

pub struct Run<'a, C: Coefficients> {
    arithmetic: &'a C,
    problem: &'a Problem,
    packing: &'a Packing,
    budget: Budget,
    generators: Vec<Element<C::Element>>,
    elements: Vec<Element<C::Element>>,
    origins: Vec<Origin>,
    /// A generator must not be reduced by its own consequences, or it would generate less. Only forms over a field have
    /// none of their own sugar.
    keeps_generators_fixed: bool,
    /// The elements from this one on came from items of one sugar.
    first_of_sugar: usize,
    sugar: i64,
    reducers: Reducers,
    queue: Queue<'a>,
}

impl<'a, C: Coefficients> Run<'a, C> {
    pub fn new(arithmetic: &'a C, problem: &'a Problem, packing: &'a Packing, mut budget: Budget) -> Attempt<Self> {
        budget.spend(problem.generators.iter().map(|generator| generator.term_count()).sum())?;
        let weighting = Weighting::of(&problem.ring);
        let mut run = Self {
            arithmetic,
            problem,
            packing,
            budget,
            generators: Vec::new(),
            elements: Vec::new(),
            origins: Vec::new(),
            keeps_generators_fixed: problem.options.seeks_generators()
                && !(problem.ring.domain().is_field() && problem.is_homogeneous()),
            first_of_sugar: 0,
            sugar: 0,
            reducers: Reducers::default(),
            queue: Queue::new(packing, problem.ring.order(), weighting.clone(), &problem.options),
        };
        for (index, generator) in problem.generators.iter().enumerate() {
            let element = Element::normalized(arithmetic, packing, generator)?;
            run.queue.push(Work::Generator(index), run.head_of(&element), weighting.degree(generator));
            run.generators.push(element);
        }
        Ok(run)
    }

    pub fn complete(self) -> Attempt<Outcome> {
        self.follow(&Course::new())
    }

    /// Skips the items that gave nothing in another run, for as long as the two give elements of the same outline.
    pub fn follow(mut self, course: &Course) -> Attempt<Outcome> {
        if course.last().is_some_and(|last| last.as_ref().is_some_and(|outline| self.ends_the_run(outline))) {
            return Ok(Outcome { elements: vec![self.problem.ring.one()], is_truncated: false });
        }
        let mut expectations = course.iter();
        while let Some(item) = self.queue.pop() {
            let expected = expectations.next();
            if expected.is_some_and(Option::is_none) {
                continue;
            }
            let outline = self.treat(&item)?;
            if outline.as_ref().is_some_and(|outline| self.ends_the_run(outline)) {
                return Ok(Outcome { elements: vec![self.problem.ring.one()], is_truncated: false });
            }
            if expected != Some(&outline) {
                expectations = [].iter();
            }
        }
        self.outcome()
    }

    pub fn course(mut self) -> Attempt<Course> {
        let mut course = Course::new();
        while let Some(item) = self.queue.pop() {
            let outline = self.treat(&item)?;
            let is_last = outline.as_ref().is_some_and(|outline| self.ends_the_run(outline));
            course.push(outline);
            if is_last {
                break;
            }
        }
        Ok(course)
    }

    /// Over a field, a constant is the whole basis.
    fn ends_the_run(&self, element: &Outline) -> bool {
        self.problem.options.extent == Extent::Basis
            && self.problem.ring.domain().is_field()
            && element.leading.iter().all(|&word| word == 0)
    }

    fn treat(&mut self, item: &Item) -> Attempt<Option<Outline>> {
        report(|| {
            format!(
                "Buchberger: degree {}, {} pairs left, {} elements",
                item.sugar,
                self.queue.len(),
                self.elements.len()
            )
        });
        if item.sugar != self.sugar {
            self.sugar = item.sugar;
            self.first_of_sugar = self.elements.len();
        }
        if self.is_needless(item)? {
            return Ok(None);
        }
        let Some(Remainder { mut element, sugar }) = self.reduce(item, Part::Whole)? else { return Ok(None) };
        self.arithmetic.normalize(&mut element.coefficients)?;
        let outline = Outline { leading: Words::from_slice(element.leading()), term_count: element.term_count() };
        self.insert(element, sugar, item.origin)?;
        Ok(Some(outline))
    }

    fn is_needless(&mut self, item: &Item) -> Attempt<bool> {
        if let Work::CommonDivisor(ends) = item.work {
            let [a, b] = ends.map(|end| &self.queue.head(end).coefficient);
            let best = self.reducers.find(self.packing, &item.head.monomial);
            if best.is_some_and(|best| divides(&self.queue.head(best).coefficient, &gcd(a, b))) {
                return Ok(true);
            }
        }
        // Most pairs reduce to zero in the image, and their preimages need not be computed at all.
        let has_position = self.packing.position(&item.head.monomial) != 0;
        if self.problem.options.extent == Extent::Image && has_position {
            return Ok(self.reduce(item, Part::Image)?.is_none());
        }
        Ok(false)
    }

    fn term_count(&self, element: &Element<C::Element>, part: Part) -> usize {
        match (part, self.problem.ring.order().positions()) {
            (Part::Image, Some(positions)) if self.packing.position(element.leading()) != 0 => {
                element.count_leading_terms(|monomial| positions.eliminates(self.packing.position(monomial)))
            }
            _ => element.term_count(),
        }
    }

    /// The polynomial that an item stands for.
    fn sum(&self, item: &Item, part: Part) -> Attempt<Sum<'a, C>> {
        let mut sum = Sum::new(self.arithmetic, self.packing, self.budget);
        let (ends, first_term, factors) = match item.work {
            Work::Generator(index) => {
                sum.add(&self.generators[index], 0..self.term_count(&self.generators[index], part))?;
                return Ok(sum);
            }
            Work::Cancellation(ends) => (ends, 1, self.cancelling_factors(ends, &item.head)),
            Work::CommonDivisor(ends) => {
                let [a, b] = ends.map(|end| &self.queue.head(end).coefficient);
                let (_, s, t) = a.gcd_ext(b);
                (ends, 0, [s, t].map(|factor| self.arithmetic.integer(&factor)))
            }
        };
        for (end, factor) in ends.into_iter().zip(factors) {
            let element = &self.elements[end];
            let multiplier = quotient(&item.head.monomial, element.leading());
            sum.subtract(&factor, &multiplier, element, first_term..self.term_count(element, part))?;
        }
        Ok(sum)
    }

    fn cancelling_factors(&self, ends: [usize; 2], multiple: &Head) -> [C::Element; 2] {
        let [a, b] = ends.map(|end| &self.elements[end].coefficients[0]);
        if let (Some(a), Some(b)) = (self.arithmetic.as_integer(a), self.arithmetic.as_integer(b)) {
            return [&multiple.coefficient / a, -&multiple.coefficient / b]
                .map(|factor| self.arithmetic.integer(&factor));
        }
        let Cancellation { scale, mut factor } = self.arithmetic.cancellation(a, b);
        self.arithmetic.multiply(&mut factor, &self.arithmetic.integer(&Integer::NEG_ONE));
        [scale.unwrap_or_else(|| self.arithmetic.one()), factor]
    }

    fn reduce(&mut self, item: &Item, part: Part) -> Attempt<Option<Remainder<C::Element>>> {
        let sum = self.sum(item, part)?;
        self.finish(sum, item.sugar, part)
    }

    fn finish(&mut self, mut sum: Sum<C>, mut sugar: i64, part: Part) -> Attempt<Option<Remainder<C::Element>>> {
        sum.reduce(|monomial| {
            let Some(index) = self.reducers.find(self.packing, monomial) else { return Ok(None) };
            if self.queue.ecart(index) > 0 {
                sugar = sugar.max(self.queue.degree(monomial).saturating_add(self.queue.ecart(index)));
            }
            let element = &self.elements[index];
            Ok(Some(Reducer { element, term_count: self.term_count(element, part) }))
        })?;
        self.budget = sum.budget;
        Ok(sum.remainder().map(|element| Remainder { element, sugar }))
    }

    fn head_of(&self, element: &Element<C::Element>) -> Head {
        let coefficient = self.arithmetic.as_integer(&element.coefficients[0]).cloned().unwrap_or(Integer::ONE);
        Head { monomial: Words::from_slice(element.leading()), coefficient }
    }

    fn insert(&mut self, element: Element<C::Element>, sugar: i64, origin: Origin) -> Attempt<()> {
        let new = self.elements.len();
        let head = self.head_of(&element);
        let leading_coefficient = head.coefficient.clone();
        self.queue.update(head, sugar, &mut self.budget)?;
        let preference =
            Preference { leading_coefficient, ecart: self.queue.ecart(new), term_count: element.term_count() };
        self.reducers.insert(self.packing, new, element.leading(), preference);
        self.elements.push(element);
        self.origins.push(origin);
        // Elements of one degree that are reduced by each other have far smaller coefficients.
        for earlier in self.first_of_sugar..new {
            if self.keeps_generators_fixed && self.origins[earlier] == Origin::Source {
                continue;
            }
            let leading = self.elements[new].leading();
            if self.elements[earlier].leading() != leading && self.elements[earlier].has_monomial(self.packing, leading)
            {
                self.reduce_tail(earlier)?;
            }
        }
        Ok(())
    }

    fn reduce_tail(&mut self, index: usize) -> Attempt<()> {
        let mut sum = Sum::new(self.arithmetic, self.packing, self.budget);
        sum.add(&self.elements[index], 0..self.elements[index].term_count())?;
        sum.settle_leading_term();
        let mut element = self.finish(sum, 0, Part::Whole)?.expect("the leading term is kept").element;
        self.arithmetic.normalize(&mut element.coefficients)?;
        self.elements[index] = element;
        Ok(())
    }

    fn outcome(mut self) -> Attempt<Outcome> {
        let Problem { ring, options, .. } = self.problem;
        let candidates = if options.seeks_generators() {
            self.origins.iter().positions(|&origin| origin == Origin::Source).collect_vec()
        } else {
            self.queue.partners().collect_vec()
        };
        let is_wanted =
            |&index: &usize| options.keeps(ring.order(), &self.packing.unpack(self.elements[index].leading()));
        let mut wanted = candidates.into_iter().filter(is_wanted).collect_vec();
        wanted.sort_by(|&a, &b| self.packing.compare(self.elements[a].leading(), self.elements[b].leading()));
        // From the smallest up, each element is reduced by final ones alone. A generator is reduced already by what came
        // before it, and what came later may have come from it.
        if !options.seeks_generators() {
            self.reducers = Reducers::default();
            for &index in &wanted {
                self.reduce_tail(index)?;
                let preference = Preference {
                    leading_coefficient: self.queue.head(index).coefficient.clone(),
                    ..Preference::default()
                };
                self.reducers.insert(self.packing, index, self.elements[index].leading(), preference);
            }
        }
        let polynomial = |index: usize| {
            let element = &self.elements[index];
            let denominator = self.arithmetic.final_denominator(&element.coefficients[0]);
            element.over(&denominator, self.arithmetic, self.packing, ring)
        };
        Ok(Outcome { elements: wanted.into_iter().map(polynomial).collect(), is_truncated: self.queue.is_truncated })
    }
}
