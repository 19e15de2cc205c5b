//! Buchberger's algorithm on the vectors of a lattice (Hemmecke and Malkin, "Computing generating sets of lattice
//! ideals and Markov bases of lattices").
//!
//! A vector stands for the binomial of its positive and negative parts, and the positive part leads. The input must
//! generate the lattice ideal. Then a binomial whose terms share a bounded variable comes from a fiber of lower degree,
//! where by induction the result is a Gröbner basis, and so it is dropped as soon as it appears.

mod pairs;

use std::collections::BTreeMap;

use itertools::Itertools;
use num_traits::{Signed, Zero};

use super::entry::{Checked, Entry, Widening, any_pair, combine, negate, subtract_multiple};
use super::index::{Index, Subset, level};
use super::{map_jobs, sorted_rows};
use crate::algebra::graph::inverse_permutation;
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::control;
use crate::geometry::toric::form::VectorOrder;

/// Leaves out the fibers of larger degree in a nonnegative grading.
#[derive(Clone)]
pub(super) struct Truncation {
    pub grading: Vec<Integer>,
    pub degree: Integer,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    ReducedBasis,
    /// The weights must be a grading, and every variable bounded.
    MinimalGenerators,
}

pub(super) struct Completion<'a> {
    pub generators: &'a Matrix<Integer>,
    /// The columns that are variables of the ideal: first those that are bounded on each fiber, and then the others.
    /// The remaining columns are carried along.
    pub bounded: &'a [usize],
    pub unbounded: &'a [usize],
    pub order: &'a VectorOrder,
    /// Pairs are taken by the increasing weight of their least common multiples.
    pub weights: &'a [Integer],
    pub truncations: &'a [Truncation],
    pub goal: Goal,
    /// Past this many the completion gives up, and returns them all.
    pub most_vectors: usize,
}

/// Two elements of the basis.
#[derive(Clone, Copy)]
struct Pair(u32, u32);

/// What there is to do in one degree.
#[derive(Default)]
struct Work {
    pairs: Vec<Pair>,
    generators: Vec<usize>,
}

impl Widening for Completion<'_> {
    type Output = Matrix<Integer>;

    fn run_on<E: Entry>(&self) -> Checked<Matrix<Integer>> {
        let width = self.generators.column_count();
        let columns = self.bounded.iter().chain(self.unbounded).copied().chain(0..width).unique().collect_vec();
        let mut generators = self.generators.try_map(E::narrow)?.select_columns(columns.iter().copied());
        let mut basis = MoveBasis::new(self, &columns, &generators)?;
        let mut agenda: BTreeMap<E::Sum, Work> = BTreeMap::new();
        for row in 0..generators.row_count() {
            basis.orient(generators.row_mut(row));
            if let Some(degree) = basis.degree(generators.row(row), generators.row(row)) {
                agenda.entry(degree).or_default().generators.push(row);
            }
        }
        if self.goal == Goal::MinimalGenerators {
            basis.truncations.extend(agenda.keys().last().map(|last| (basis.weights.clone(), last.clone())));
        }
        let mut minimal = Subset::default();
        while let Some((_, work)) = agenda.pop_first() {
            let first_new = basis.len();
            basis.absorb(&work.pairs, |basis, &pair| basis.s_vector(pair))?;
            let first_generator = basis.len();
            basis.absorb(&work.generators, |_, &row| Ok(generators.row(row).to_vec()))?;
            (first_generator..basis.len()).for_each(|element| minimal.insert(element));
            if basis.len() > self.most_vectors {
                return Ok(sorted_rows(&basis.vectors, &inverse_permutation(&columns), |_| true));
            }
            for new in (first_new..basis.len()).collect_vec().chunks(256) {
                for (degree, pair) in
                    map_jobs(new, new.len() * basis.len() > 20_000, |&n| basis.pairs(n)).into_iter().flatten()
                {
                    agenda.entry(degree).or_default().pairs.push(pair);
                }
                new.iter().for_each(|&element| basis.retire_multiples(element));
            }
        }
        let result = match self.goal {
            Goal::ReducedBasis => basis.reduced()?,
            Goal::MinimalGenerators => basis.vectors.select_rows(minimal.iter()),
        };
        Ok(sorted_rows(&result, &inverse_permutation(&columns), |_| true))
    }
}

/// A Gröbner basis in the making. The columns start with the bounded variables, and then the unbounded ones.
struct MoveBasis<E: Entry> {
    bounded_count: usize,
    variable_count: usize,
    order: Vec<Vec<(usize, E::Sum)>>,
    weights: Vec<E::Sum>,
    /// Gradings, each with its largest degree.
    truncations: Vec<(Vec<E::Sum>, E::Sum)>,
    vectors: Matrix<E>,
    leads: Index,
    lead_supports: Vec<Box<[u32]>>,
    /// The elements whose leads no later lead divides.
    active: Subset,
}

impl<E: Entry> MoveBasis<E> {
    fn new(task: &Completion, columns: &[usize], generators: &Matrix<E>) -> Checked<Self> {
        let variable_count = task.bounded.len() + task.unbounded.len();
        let positions = inverse_permutation(columns);
        let narrow = |weights: &[Integer]| {
            columns[..variable_count].iter().map(|&c| E::weight(&weights[c])).collect::<Checked<_>>()
        };
        let mut order = Vec::new();
        for form in &task.order.0 {
            let terms = form.terms().iter().map(|(column, weight)| Ok((positions[*column], E::weight(weight)?)));
            order.push(terms.collect::<Checked<Vec<_>>>()?);
        }
        order.retain(|form| generators.rows().any(|vector| !value(form, vector).is_zero()));
        let truncations = task.truncations.iter().map(|limit| Ok((narrow(&limit.grading)?, E::weight(&limit.degree)?)));
        Ok(Self {
            bounded_count: task.bounded.len(),
            variable_count,
            order,
            weights: narrow(task.weights)?,
            truncations: truncations.collect::<Checked<_>>()?,
            vectors: generators.select_rows([]),
            leads: Index::new(variable_count),
            lead_supports: Vec::new(),
            active: Subset::default(),
        })
    }

    fn len(&self) -> usize {
        self.vectors.row_count()
    }

    fn exponents(&self, element: usize) -> &[E] {
        &self.vectors.row(element)[..self.variable_count]
    }

    fn orient(&self, vector: &mut [E]) {
        let first = self.order.iter().map(|form| value(form, vector)).find(|value| !value.is_zero());
        if first.is_some_and(|value| value.is_negative()) {
            negate(vector);
        }
    }

    /// The weight of the least common multiple of two leads, unless a truncation leaves it out.
    fn degree(&self, first: &[E], second: &[E]) -> Option<E::Sum> {
        let weigh = |weights: &[E::Sum]| {
            let exponents = first.iter().zip(second).map(|(a, b)| a.max(b).clone().max(E::zero()));
            weights
                .iter()
                .zip(exponents)
                .fold(E::Sum::zero(), |sum, (weight, e)| sum + weight.clone() * E::Sum::from(e))
        };
        self.truncations.iter().all(|(grading, limit)| weigh(grading) <= *limit).then(|| weigh(&self.weights))
    }

    fn s_vector(&self, Pair(first, second): Pair) -> Checked<Vec<E>> {
        let mut vector = self.vectors.row(first as usize).to_vec();
        combine(&mut vector, self.vectors.row(second as usize), E::sub)?;
        Ok(vector)
    }

    /// Adds what remains of some vectors. Threads weed out those that the present basis reduces to zero.
    fn absorb<T: Sync>(&mut self, items: &[T], vector: impl Fn(&Self, &T) -> Checked<Vec<E>> + Sync) -> Checked<()> {
        for batch in items.chunks(2048) {
            control::report(|| format!("completing {} variables: {} vectors", self.variable_count, self.len()));
            let remainders =
                map_jobs(batch, batch.len() * self.len() > 100_000, |item| self.reduce(vector(self, item)?));
            for remainder in remainders.into_iter().flatten_ok() {
                if let Some(mut vector) = self.reduce(remainder?)? {
                    self.orient(&mut vector);
                    self.active.insert(self.len());
                    self.leads.push(vector[..self.variable_count].iter().map(positive_level));
                    let support = vector[..self.variable_count].iter().positions(E::is_positive);
                    self.lead_supports.push(support.map(|variable| variable as u32).collect());
                    self.vectors.push_row(vector);
                }
            }
        }
        Ok(())
    }

    /// Reduces both terms. `None` if the vector is of no use.
    fn reduce(&self, mut vector: Vec<E>) -> Checked<Option<Vec<E>>> {
        for _ in 0..2 {
            if !self.reduce_positive_part(&mut vector)? {
                return Ok(None);
            }
            negate(&mut vector);
        }
        Ok(vector[..self.variable_count].iter().any(|entry| !entry.is_zero()).then_some(vector))
    }

    /// Gives up, and returns false, when the two terms come to share a bounded variable.
    fn reduce_positive_part(&self, vector: &mut [E]) -> Checked<bool> {
        const PATIENCE: usize = 200;
        loop {
            match self.take_steps(vector, PATIENCE)? {
                Some(is_useful) => return Ok(is_useful),
                None => self.reduce_square_factor(vector)?,
            }
        }
    }

    /// Reducers that feed one another can take as many steps as an exponent is large. This reduces the largest square
    /// in the positive part by repeated squaring, in as many rounds as the exponent has bits.
    fn reduce_square_factor(&self, vector: &mut [E]) -> Checked<()> {
        let two = E::one() + E::one();
        let halved = |vector: &[E]| {
            let mut half = vec![E::zero(); vector.len()];
            let lead = vector[..self.variable_count].iter().map(|entry| entry.clone().max(E::zero()));
            half.iter_mut().zip(lead).for_each(|(half, entry)| *half = entry / two.clone());
            half.iter().any(E::is_positive).then_some(half)
        };
        let mut saving = vec![E::zero(); vector.len()];
        for mut root in std::iter::successors(halved(vector), |half| halved(half)).collect_vec().into_iter().rev() {
            let mut reduced = root.clone();
            subtract_multiple(&mut reduced, &two, &saving)?;
            self.take_steps(&mut reduced, usize::MAX)?;
            combine(&mut root, &reduced, E::sub)?;
            saving = root;
        }
        subtract_multiple(vector, &two, &saving)
    }

    /// `None` if this many steps do not settle the positive part.
    fn take_steps(&self, vector: &mut [E], steps: usize) -> Checked<Option<bool>> {
        let mut slices = Vec::with_capacity(self.variable_count);
        for _ in 0..steps {
            control::checkpoint();
            let exponents = vector[..self.variable_count].iter().enumerate();
            slices.clear();
            slices.extend(exponents.map(|(variable, entry)| self.leads.above(variable, positive_level(entry))));
            let divides =
                |element: usize| self.active.contains(element) && lead_divides(self.exponents(element), vector);
            let Some(element) = self.leads.find_outside(&slices, self.len(), divides) else { return Ok(Some(true)) };
            let (reducer, exponents) = (self.vectors.row(element), self.exponents(element));
            if self.trails_meet(reducer, vector) {
                return Ok(Some(false));
            }
            combine(vector, reducer, E::sub)?;
            if lead_divides(exponents, vector) {
                let lead = exponents.iter().zip(&*vector).filter(|(exponent, _)| exponent.is_positive());
                let times = lead.map(|(exponent, entry)| entry.clone() / exponent.clone()).min();
                subtract_multiple(vector, &times.expect("no lead is 1"), reducer)?;
            }
        }
        Ok(None)
    }

    fn trails_meet(&self, first: &[E], second: &[E]) -> bool {
        any_pair(&first[..self.bounded_count], second, |a, b| a.is_negative() & b.is_negative())
    }

    fn reduced(&self) -> Checked<Matrix<E>> {
        let with_standard_trail = |&element: &usize| {
            let mut vector = self.vectors.row(element).to_vec();
            negate(&mut vector);
            self.reduce_positive_part(&mut vector)?;
            negate(&mut vector);
            Ok(vector)
        };
        let rows = map_jobs(&self.active.iter().collect_vec(), self.len() > 1000, with_standard_trail);
        Ok(Matrix::from_rows(self.vectors.column_count(), rows.into_iter().collect::<Checked<Vec<_>>>()?))
    }
}

fn value<E: Entry>(form: &[(usize, E::Sum)], vector: &[E]) -> E::Sum {
    form.iter()
        .fold(E::Sum::zero(), |sum, (column, weight)| sum + weight.clone() * E::Sum::from(vector[*column].clone()))
}

#[inline]
fn positive_level<E: Entry>(entry: &E) -> usize {
    level(entry.clone().max(E::zero()).magnitude())
}

#[inline]
fn lead_divides<E: Entry>(divisor: &[E], multiple: &[E]) -> bool {
    !any_pair(divisor, multiple, |divisor, multiple| divisor.is_positive() & (divisor > multiple))
}
