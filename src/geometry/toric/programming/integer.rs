//! Integer programs with several objectives, each minimized among the optima of those before it.
//!
//! Two searches take turns on each objective. One branches on the coordinates, which suits sparse combinatorial
//! programs. The other branches on a reduced basis of the solution lattice (Aardal, Hurkens and Lenstra), which sees
//! congruences and thin polytopes, and always ends.

use itertools::Itertools;
use num_traits::Signed;

use super::branching::{Incumbent, Objective, Rule, Search, improves};
use super::{Interval, Simplex};
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, content};
use crate::geometry::toric::form::Form;
use crate::{Error, Result};

const NODES_A_TURN: usize = 64;

pub fn unbounded() -> Error {
    Error::invalid("the integer program is unbounded: its cost has no least value")
}

/// The integer points of a box that satisfy some equations.
pub struct IntegerProgram {
    /// Each has a lower bound.
    bounds: Vec<Interval>,
    equations: Vec<Equation>,
    relaxation: Simplex,
    /// One of the points, once one is known.
    point: Option<Vec<Integer>>,
}

struct Equation {
    form: Form,
    value: Integer,
}

impl IntegerProgram {
    pub fn new(matrix: &Matrix<Integer>, target: &[Integer], bounds: Vec<Interval>) -> Self {
        let equation =
            |(row, value): (&[Integer], &Integer)| Equation { form: Form::new(row.to_vec()), value: value.clone() };
        let equations = matrix.rows().zip_eq(target).map(equation).collect_vec();
        let mut relaxation = Simplex::new(bounds.clone());
        equations.iter().for_each(|equation| relaxation.require(&equation.form, equation.value.clone()));
        Self { bounds, equations, relaxation, point: None }
    }

    /// Starts from a point that is known to be feasible.
    pub fn starting_at(mut self, point: Vec<Integer>) -> Self {
        point.iter().enumerate().for_each(|(variable, value)| self.relaxation.move_to(variable, value));
        Self { point: Some(point), ..self }
    }

    /// `None` if there is no integer point.
    pub fn minimize(mut self, objectives: &[Form]) -> Result<Option<Vec<Integer>>> {
        for form in objectives {
            if !self.restrict_to_optima(form)? {
                return Ok(None);
            }
        }
        Ok(self.point)
    }

    /// Adds the equation that the form is least, and tells whether there is any point.
    fn restrict_to_optima(&mut self, form: &Form) -> Result<bool> {
        let variable = match form.terms() {
            [(variable, coefficient)] if coefficient.is_one() => *variable,
            _ => self.relaxation.define(form, Integer::ZERO),
        };
        let mut best = self.point.take().map(|point| Incumbent { cost: form.at(&point), point });
        if self.relaxation.bounds(variable).lower.as_ref().is_none_or(|lower| improves(lower, &best)) {
            if !self.relaxation.make_feasible(variable) {
                return Ok(false);
            }
            if self.relaxation.minimize(variable).is_err() {
                let is_feasible = best.is_some() || self.restrict_to_optima(&Form::default())?;
                return if is_feasible { Err(unbounded()) } else { Ok(false) };
            }
            self.search(form, Objective { variable, offset: Integer::ZERO, step: Integer::ONE }, &mut best);
        }
        let Some(Incumbent { point, cost }) = best else { return Ok(false) };
        self.relaxation.freeze(variable, cost.clone());
        self.equations.push(Equation { form: form.clone(), value: cost });
        self.point = Some(point);
        Ok(true)
    }

    /// Makes `best` optimal, given that the relaxation is.
    fn search(&self, form: &Form, objective: Objective, best: &mut Option<Incumbent>) {
        let (bound, length) = (objective.bound(&self.relaxation), self.bounds.len());
        if !improves(&bound, best) {
            return;
        }
        let values = (0..length).map(|variable| self.relaxation.value(variable));
        if let Some(point) = values.map(|value| value.is_integer().then(|| value.to_integer())).collect() {
            *best = Some(Incumbent { point, cost: bound });
            return;
        }
        let mut direct =
            Search::new(self.relaxation.clone(), objective, 0..length, Rule::MostFractional, bound.clone());
        if direct.advance(NODES_A_TURN + 2 * length, best) {
            return;
        }
        let Some(mut reduced) = self.lattice_search(form, bound, best) else { return };
        while !reduced.advance(NODES_A_TURN, best) && !direct.advance(NODES_A_TURN, best) {}
    }

    /// The search in the coordinates of a reduced basis. `None` if the equations have no integer solution.
    fn lattice_search(&self, form: &Form, bound: Integer, best: &Option<Incumbent>) -> Option<Search> {
        let length = self.bounds.len();
        let matrix =
            Matrix::from_rows(length, self.equations.iter().map(|equation| equation.form.coefficients(length)));
        let origin = match best {
            Some(best) => best.point.clone(),
            None => {
                let target = Matrix::from_rows(1, self.equations.iter().map(|equation| [equation.value.clone()]));
                matrix.integer_solve(&target)?.entries().to_vec()
            }
        };
        let basis = matrix.integer_kernel();
        let rank = basis.row_count();
        // Some optimum is within `rank` circuits of the relaxation's (Cook, Gerards, Schrijver and Tardos), and the
        // entries of a circuit are at most the minors of the basis.
        let minor_bound: Integer = basis.rows().map(|row| row.iter().map(Signed::abs).sum::<Integer>()).product();
        let reach = minor_bound * rank;
        let mut relaxation = Simplex::new(vec![Interval::default(); rank]);
        for (index, Interval { lower, upper }) in self.bounds.iter().cloned().enumerate() {
            let variable = relaxation.define(&Form::new(basis.column(index).cloned()), origin[index].clone());
            let upper = upper.unwrap_or_else(|| self.relaxation.value(index).ceil().to_integer() + &reach);
            relaxation.set_bounds(variable, Interval { lower, upper: Some(upper) });
        }
        let costs = basis.rows().map(|row| form.at(row)).collect_vec();
        let step = content(&costs).max(Integer::ONE);
        let variable = relaxation.define(&Form::new(costs.iter().map(|cost| cost / &step)), Integer::ZERO);
        let objective = Objective { variable, offset: form.at(&origin), step };
        Some(Search::new(relaxation, objective, rank..rank + length, Rule::Hyperplanes(rank), bound))
    }
}
