//! The simplex method on a sparse integer tableau, with bounds on every variable.
//!
//! Each constraint is a variable of its own, defined by a row. Variables outside the basis hold integers within their
//! bounds, not always at one, so bounds can change between solves without a new start (Dutertre and de Moura).

use std::cmp::Ordering;

use itertools::{EitherOrBoth, Itertools};
use num_traits::Signed;

use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, Rational, content};
use crate::control;
use crate::geometry::toric::form::Form;

/// Integer bounds, where `None` is infinite.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Interval {
    pub lower: Option<Integer>,
    pub upper: Option<Integer>,
}

impl Interval {
    pub fn at_least(lower: impl Into<Integer>) -> Self {
        Self { lower: Some(lower.into()), upper: None }
    }

    pub fn between(lower: impl Into<Integer>, upper: impl Into<Integer>) -> Self {
        Self { lower: Some(lower.into()), upper: Some(upper.into()) }
    }

    pub fn point(value: Integer) -> Self {
        Self::between(value.clone(), value)
    }

    pub fn is_point(&self) -> bool {
        self.lower.is_some() && self.lower == self.upper
    }

    pub fn is_empty(&self) -> bool {
        matches!((&self.lower, &self.upper), (Some(lower), Some(upper)) if lower > upper)
    }

    fn end(&self, upward: bool) -> Option<&Integer> {
        if upward { self.upper.as_ref() } else { self.lower.as_ref() }
    }

    /// The bound that a fraction with a positive denominator lies beyond.
    fn violated_by(&self, numerator: &Integer, denominator: &Integer) -> Option<&Integer> {
        let lower = self.lower.as_ref().filter(|&lower| *numerator < lower * denominator);
        lower.or_else(|| self.upper.as_ref().filter(|&upper| *numerator > upper * denominator))
    }
}

/// denominator · basic = constant + Σ coefficient · (the change in a variable outside the basis).
#[derive(Clone, Debug)]
struct Row {
    basic: usize,
    /// Positive.
    denominator: Integer,
    constant: Integer,
    terms: Vec<(usize, Integer)>,
}

impl Row {
    fn position(&self, variable: usize) -> Option<usize> {
        self.terms.binary_search_by_key(&variable, |term| term.0).ok()
    }

    fn coefficient(&self, variable: usize) -> Option<&Integer> {
        self.position(variable).map(|position| &self.terms[position].1)
    }

    fn take(&mut self, variable: usize) -> Option<Integer> {
        self.position(variable).map(|position| self.terms.remove(position).1)
    }

    fn numbers(&mut self) -> impl Iterator<Item = &mut Integer> {
        [&mut self.denominator, &mut self.constant].into_iter().chain(self.terms.iter_mut().map(|term| &mut term.1))
    }

    /// Replaces the term in the variable that `other` defines.
    fn substitute(&mut self, other: &Self) {
        let Some(mut factor) = self.take(other.basic) else { return };
        control::checkpoint();
        if !other.denominator.is_one() {
            let common = content([&factor, &other.denominator]);
            let scale = &other.denominator / &common;
            factor /= common;
            self.numbers().for_each(|number| *number *= &scale);
        }
        self.constant += &factor * &other.constant;
        let own = std::mem::replace(&mut self.terms, Vec::with_capacity(other.terms.len()));
        self.terms.reserve(own.len() + other.terms.len());
        for term in own.into_iter().merge_join_by(&other.terms, |own, other| own.0.cmp(&other.0)) {
            let term = match term {
                EitherOrBoth::Left(own) => own,
                EitherOrBoth::Right((variable, added)) => (*variable, &factor * added),
                EitherOrBoth::Both((variable, own), (_, added)) => (variable, own + &factor * added),
            };
            if !term.1.is_zero() {
                self.terms.push(term);
            }
        }
        let common = content(self.numbers().map(|number| &*number));
        if !common.is_one() {
            self.numbers().for_each(|number| *number /= &common);
        }
    }
}

#[derive(Clone, Debug)]
enum State {
    Basic { row: usize },
    Nonbasic { value: Integer },
}

#[derive(Clone, Debug)]
struct Variable {
    bounds: Interval,
    state: State,
    /// It will never move again, so rows need no term for it.
    is_frozen: bool,
}

/// The objective falls without end.
pub struct Unbounded;

#[derive(Clone, Debug)]
pub struct Simplex {
    variables: Vec<Variable>,
    rows: Vec<Row>,
}

impl Simplex {
    /// Variables with these nonempty bounds, each as near to zero as it may be.
    pub fn new(bounds: impl IntoIterator<Item = Interval>) -> Self {
        let variable = |bounds: Interval| {
            let value = bounds.violated_by(&Integer::ZERO, &Integer::ONE).cloned().unwrap_or_default();
            Variable { bounds, state: State::Nonbasic { value }, is_frozen: false }
        };
        Self { variables: bounds.into_iter().map(variable).collect(), rows: Vec::new() }
    }

    /// A new, unbounded variable that equals `constant + form`.
    pub fn define(&mut self, form: &Form, constant: Integer) -> usize {
        let mut row = Row { basic: self.variables.len(), denominator: Integer::ONE, constant, terms: Vec::new() };
        let mut definitions = Vec::new();
        for (index, coefficient) in form.terms() {
            match &self.variables[*index] {
                Variable { state: State::Nonbasic { value }, is_frozen, .. } => {
                    row.constant += coefficient * value;
                    if *is_frozen {
                        continue;
                    }
                }
                Variable { state: State::Basic { row }, .. } => definitions.push(*row),
            }
            row.terms.push((*index, coefficient.clone()));
        }
        definitions.into_iter().for_each(|definition| row.substitute(&self.rows[definition]));
        let state = State::Basic { row: self.rows.len() };
        self.variables.push(Variable { bounds: Interval::default(), state, is_frozen: false });
        self.rows.push(row);
        self.variables.len() - 1
    }

    pub fn require(&mut self, form: &Form, value: Integer) {
        let variable = self.define(form, Integer::ZERO);
        self.freeze(variable, value);
    }

    pub fn bounds(&self, variable: usize) -> &Interval {
        &self.variables[variable].bounds
    }

    pub fn set_bounds(&mut self, variable: usize, bounds: Interval) {
        if let State::Nonbasic { value } = &self.variables[variable].state
            && let Some(bound) = bounds.violated_by(value, &Integer::ONE)
        {
            self.move_to(variable, bound);
        }
        self.variables[variable].bounds = bounds;
    }

    /// Fixes a variable for good.
    pub fn freeze(&mut self, variable: usize, value: Integer) {
        self.set_bounds(variable, Interval::point(value));
        self.variables[variable].is_frozen = true;
        if matches!(self.variables[variable].state, State::Nonbasic { .. }) {
            self.rows.iter_mut().for_each(|row| drop(row.take(variable)));
        }
    }

    /// Sets a variable outside the basis.
    pub fn move_to(&mut self, variable: usize, target: &Integer) {
        let State::Nonbasic { value } = &mut self.variables[variable].state else { return };
        let change = target - std::mem::replace(value, target.clone());
        for row in &mut self.rows {
            if let Some(position) = row.position(variable) {
                row.constant += &row.terms[position].1 * &change;
            }
        }
    }

    pub fn value(&self, variable: usize) -> Rational {
        match &self.variables[variable].state {
            State::Nonbasic { value } => value.clone().into(),
            &State::Basic { row } if self.rows[row].denominator.is_one() => self.rows[row].constant.clone().into(),
            &State::Basic { row } => Rational::new(self.rows[row].constant.clone(), self.rows[row].denominator.clone()),
        }
    }

    fn can_move(&self, variable: usize, upward: bool) -> bool {
        let Variable { bounds, state, .. } = &self.variables[variable];
        matches!(state, State::Nonbasic { value } if bounds.end(upward) != Some(value))
    }

    /// The basic variable of a row leaves the basis with the value `target`.
    fn pivot(&mut self, index: usize, entering: usize, target: Integer) {
        let mut row = self.rows[index].clone();
        let leaving = std::mem::replace(&mut row.basic, entering);
        let coefficient = row.take(entering).expect("a pivot is not zero");
        let former = std::mem::replace(&mut row.denominator, -coefficient);
        row.constant -= &former * &target;
        if !self.variables[leaving].is_frozen {
            row.terms.insert(row.terms.partition_point(|term| term.0 < leaving), (leaving, -former));
        }
        if row.denominator.is_negative() {
            row.numbers().for_each(|number| *number = -std::mem::take(number));
        }
        // The row now gives the change in the entering variable.
        self.rows[index].terms.clear();
        self.rows.iter_mut().for_each(|other| other.substitute(&row));
        self.variables[leaving].state = State::Nonbasic { value: target };
        let state = std::mem::replace(&mut self.variables[entering].state, State::Basic { row: index });
        if let State::Nonbasic { value } = state {
            row.constant += value * &row.denominator;
        }
        self.rows[index] = row;
    }

    /// After this many pivots without progress Bland's rule takes over, which cannot cycle.
    fn patience(&self) -> usize {
        50 + 3 * self.rows.len()
    }

    /// Brings every variable within its bounds, if that is possible. The pivots are those of the dual simplex method,
    /// so a point that was optimal for `objective` before a bound was tightened is optimal again.
    pub fn make_feasible(&mut self, objective: usize) -> bool {
        for round in 0.. {
            control::checkpoint();
            let is_patient = round < self.patience();
            let violations = self.rows.iter().enumerate().filter_map(|(index, row)| {
                Some((index, row, self.bounds(row.basic).violated_by(&row.constant, &row.denominator)?))
            });
            let rank = |row: &Row| if is_patient { row.terms.len() } else { row.basic };
            let Some((index, row, target)) = violations.min_by_key(|(_, row, _)| rank(row)) else { break };
            let must_rise = row.constant < target * &row.denominator;
            let mut helpful = row.terms.iter().filter(|(v, a)| self.can_move(*v, a.is_positive() == must_rise));
            let entering = if is_patient {
                let costs = self.costs(objective);
                let cost = |variable: usize| costs.coefficient(variable).map_or(Integer::ZERO, Signed::abs);
                let priced =
                    helpful.map(|(variable, coefficient)| (*variable, Step(cost(*variable), coefficient.abs())));
                priced.min_by(|a, b| a.1.compare(&b.1)).map(|(variable, _)| variable)
            } else {
                helpful.next().map(|term| term.0)
            };
            let Some(entering) = entering else { return false };
            self.pivot(index, entering, target.clone());
        }
        true
    }

    /// How a variable changes with those outside the basis.
    fn costs(&self, objective: usize) -> std::borrow::Cow<'_, Row> {
        match self.variables[objective].state {
            State::Basic { row } => std::borrow::Cow::Borrowed(&self.rows[row]),
            State::Nonbasic { .. } => std::borrow::Cow::Owned(Row {
                basic: objective,
                denominator: Integer::ONE,
                constant: Integer::ZERO,
                terms: vec![(objective, Integer::ONE)],
            }),
        }
    }

    /// The primal simplex method, from a feasible point.
    pub fn minimize(&mut self, objective: usize) -> Result<(), Unbounded> {
        let mut stalls = 0;
        loop {
            control::checkpoint();
            let is_patient = stalls < self.patience();
            let costs = self.costs(objective);
            let mut improving =
                costs.terms.iter().filter(|(variable, cost)| self.can_move(*variable, cost.is_negative()));
            let choice = if is_patient { improving.min_by_key(|(_, cost)| -cost.abs()) } else { improving.next() };
            let Some((entering, upward)) = choice.map(|(variable, cost)| (*variable, cost.is_negative())) else {
                return Ok(());
            };
            let obstacles = self.rows.iter().enumerate().filter_map(|(index, row)| {
                let coefficient = row.coefficient(entering)?;
                let bound = self.bounds(row.basic).end(coefficient.is_positive() == upward)?;
                let step = Step((bound * &row.denominator - &row.constant).abs(), coefficient.abs());
                Some((step, if is_patient { row.terms.len() } else { row.basic }, index, bound))
            });
            let nearest = obstacles.min_by(|a, b| a.0.compare(&b.0).then(a.1.cmp(&b.1)));
            let own_end = self.bounds(entering).end(upward).filter(|&end| {
                let room = Step((end - self.value(entering).numer()).abs(), Integer::ONE);
                nearest.as_ref().is_none_or(|(step, ..)| room.compare(step).is_le())
            });
            if let Some(end) = own_end.cloned() {
                self.move_to(entering, &end);
            } else {
                let (step, _, index, bound) = nearest.ok_or(Unbounded)?;
                stalls = if step.0.is_zero() { stalls + 1 } else { 0 };
                self.pivot(index, entering, bound.clone());
            }
        }
    }
}

/// A numerator and a positive denominator, not in lowest terms.
struct Step(Integer, Integer);

impl Step {
    fn compare(&self, other: &Self) -> Ordering {
        (&self.0 * &other.1).cmp(&(&other.0 * &self.1))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LinearOutcome {
    Infeasible,
    Unbounded,
    Optimal(Vec<Rational>),
}

/// Minimizes `cost` over the rational x ≥ 0 with `matrix` x = `target`. The lengths must fit.
pub fn linear_program(matrix: &Matrix<Integer>, target: &[Integer], cost: &[Integer]) -> LinearOutcome {
    let mut simplex = Simplex::new(vec![Interval::at_least(0); matrix.column_count()]);
    for (row, value) in matrix.rows().zip_eq(target) {
        simplex.require(&Form::new(row.to_vec()), value.clone());
    }
    let objective = simplex.define(&Form::new(cost.to_vec()), Integer::ZERO);
    if !simplex.make_feasible(objective) {
        return LinearOutcome::Infeasible;
    }
    match simplex.minimize(objective) {
        Ok(()) => LinearOutcome::Optimal((0..matrix.column_count()).map(|variable| simplex.value(variable)).collect()),
        Err(Unbounded) => LinearOutcome::Unbounded,
    }
}
