//! Graver and Hilbert bases, one coordinate at a time (Hemmecke, "On the computation of Hilbert bases of cones").
//!
//! Given the vectors that are conformally minimal on the first columns, each new one for the next column is a sum of
//! two that share an orthant on the first columns and differ in sign on the next. Taken by increasing norm, a sum is
//! either minimal or useless, so nothing is ever reduced.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::ops::Range;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::entry::{Checked, Entry, Widening, combine, is_conformal, negate, subtract_multiple};
use super::index::{Index, LEVELS, SignIndex, Slice, signed_levels};
use super::{map_jobs, sorted_rows, starts_positive};
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::control;
use crate::geometry::toric::lattice::{Lattice, inverse_permutation};

impl Lattice {
    /// The conformally minimal nonzero vectors, one of each opposite pair.
    pub fn graver_basis(&self, degree_limit: Option<u32>) -> Matrix<Integer> {
        MinimalVectors::of(self, Region::AllOrthants, degree_limit).run()
    }

    /// The minimal generators of the monoid of nonnegative vectors.
    pub fn hilbert_basis(&self, degree_limit: Option<u32>) -> Matrix<Integer> {
        MinimalVectors::of(self, Region::Nonnegative, degree_limit).run()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Region {
    AllOrthants,
    Nonnegative,
}

struct MinimalVectors {
    /// A basis with its pivots on the diagonal, in the order of `columns`.
    triangular: Matrix<Integer>,
    columns: Vec<usize>,
    region: Region,
    degree_limit: Option<u32>,
}

impl MinimalVectors {
    fn of(lattice: &Lattice, region: Region, degree_limit: Option<u32>) -> Self {
        let columns = lattice.columns_from(&lattice.pivot_columns());
        let triangular = lattice.basis().select_columns(columns.iter().copied()).hermite_basis();
        Self { triangular, columns, region, degree_limit }
    }
}

impl Widening for MinimalVectors {
    fn run_on<E: Entry>(&self) -> Checked<Matrix<Integer>> {
        let triangular = self.triangular.try_map(E::narrow)?;
        let degree_limit = self.degree_limit.map(|limit| E::weight(&limit.into())).transpose()?;
        let mut columns = self.columns.clone();
        let mut vectors = Matrix::from_rows(columns.len(), Vec::<Vec<E>>::new());
        for column in 0..columns.len() {
            let period = (column < triangular.row_count()).then(|| triangular.row(column));
            if let Some(period) = period {
                vectors = least_residues(&vectors, period, column)?;
            } else {
                let cheapest = cheapest_column(&vectors, column..columns.len());
                columns.swap(column, cheapest);
                (0..vectors.row_count()).for_each(|row| vectors.row_mut(row).swap(column, cheapest));
            }
            vectors = Lifting::new(column, self.region, degree_limit.clone(), columns.len()).complete(vectors)?;
            if let Some(period) = period {
                vectors.push_row(period.to_vec());
                vectors.push_row(period.iter().map(|entry| -entry.clone()));
            }
            let belongs = |vector: &&[E]| {
                (self.region == Region::AllOrthants || !vector[column].is_negative())
                    && is_within(&vector[..=column], degree_limit.as_ref())
            };
            if !vectors.rows().all(|vector| belongs(&vector)) {
                vectors = Matrix::from_rows(columns.len(), vectors.rows().filter(belongs).map(<[E]>::to_vec));
            }
        }
        let positions = inverse_permutation(&columns);
        Ok(sorted_rows(&vectors, &positions, |vector| starts_positive(vector, &positions)))
    }
}

/// Moves each vector by multiples of `period` to the values nearest to zero, on either side, in this column.
fn least_residues<E: Entry>(vectors: &Matrix<E>, period: &[E], column: usize) -> Checked<Matrix<E>> {
    let mut residues = vectors.select_rows([]);
    for mut vector in vectors.rows().map(<[E]>::to_vec) {
        control::checkpoint();
        let quotient = vector[column].clone() / period[column].clone();
        if !quotient.is_zero() {
            subtract_multiple(&mut vector, &quotient, period)?;
        }
        if !vector[column].is_zero() {
            residues.push_row(vector.iter().cloned());
            let sign = vector[column].signum();
            subtract_multiple(&mut vector, &sign, period)?;
        }
        residues.push_row(vector);
    }
    Ok(residues)
}

/// The column with the fewest pairs of opposite signs, large entries counting more.
pub(super) fn cheapest_column<E: Entry>(vectors: &Matrix<E>, columns: Range<usize>) -> usize {
    let pairs = |&column: &usize| {
        control::checkpoint();
        let mut totals = [0u128; 2];
        vectors
            .column(column)
            .for_each(|entry| totals[usize::from(entry.is_negative())] += u128::from(entry.magnitude()));
        totals[0] * totals[1]
    };
    columns.clone().min_by_key(pairs).unwrap_or(columns.start)
}

fn norm<E: Entry>(vector: &[E]) -> E::Sum {
    vector.iter().fold(num_traits::zero(), |sum: E::Sum, entry| sum + E::Sum::from(entry.abs()))
}

fn is_within<E: Entry>(vector: &[E], degree_limit: Option<&E::Sum>) -> bool {
    let degree = |side: fn(&E) -> bool| norm(&vector.iter().filter(|entry| side(entry)).cloned().collect_vec());
    degree_limit.is_none_or(|limit| degree(E::is_positive) <= *limit && degree(E::is_negative) <= *limit)
}

/// The vectors of one norm on the columns already lifted.
struct Layer<E: Entry> {
    norm: E::Sum,
    /// How many vectors have at most this norm.
    end: usize,
    /// Where its vectors are in each of the two sides.
    sides: [Range<usize>; 2],
}

/// Sums of a run of vectors from one side with a layer of the other.
struct Job {
    side: usize,
    own: Range<usize>,
    other: Range<usize>,
}

struct Lifting<E: Entry> {
    column: usize,
    region: Region,
    degree_limit: Option<E::Sum>,
    /// By increasing norm.
    vectors: Matrix<E>,
    layers: Vec<Layer<E>>,
    /// The vectors that are positive in the new column, and those that are negative.
    sides: [SignIndex; 2],
    /// The first vectors. A sum that is not minimal lies above a vector of at most half its norm.
    reducers: Index,
}

impl<E: Entry> Lifting<E> {
    fn new(column: usize, region: Region, degree_limit: Option<E::Sum>, width: usize) -> Self {
        Self {
            column,
            region,
            degree_limit,
            vectors: Matrix::from_rows(width, Vec::<Vec<E>>::new()),
            layers: Vec::new(),
            sides: [SignIndex::new(column), SignIndex::new(column)],
            reducers: Index::new(2 * (column + 1), LEVELS),
        }
    }

    fn complete(mut self, given: Matrix<E>) -> Checked<Matrix<E>> {
        if !given.column(self.column).any(E::is_negative) || !given.column(self.column).any(E::is_positive) {
            return Ok(given);
        }
        let mut waiting: BTreeMap<E::Sum, Vec<usize>> = BTreeMap::new();
        for (row, vector) in given.rows().enumerate() {
            waiting.entry(norm(&vector[..self.column])).or_default().push(row);
        }
        // For each layer, the next layer up to itself that it has to meet, under the norm of their sums.
        let mut meetings: BinaryHeap<Reverse<(E::Sum, usize, usize)>> = BinaryHeap::new();
        while let Some(norm) = waiting.keys().take(1).chain(meetings.peek().map(|next| &next.0.0)).min().cloned() {
            control::report(|| format!("lifting column {}: {} vectors", self.column + 1, self.vectors.row_count()));
            let mut jobs = Vec::new();
            while let Some(&Reverse((_, upper, lower))) = meetings.peek().filter(|next| next.0.0 == norm) {
                meetings.pop();
                self.plan(upper, lower, &mut jobs);
                meetings.extend((lower < upper).then(|| self.meeting(upper, lower + 1)));
            }
            let sums = self.minimal_sums(&norm, &jobs)?;
            let rows = waiting.remove(&norm).unwrap_or_default();
            if !rows.is_empty() || !sums.is_empty() {
                self.add_layer(norm, rows.iter().map(|&row| given.row(row)).chain(sums.iter().map(Vec::as_slice)));
                meetings.push(self.meeting(self.layers.len() - 1, 0));
            }
        }
        Ok(self.vectors)
    }

    fn meeting(&self, upper: usize, lower: usize) -> Reverse<(E::Sum, usize, usize)> {
        Reverse((self.layers[upper].norm.clone() + self.layers[lower].norm.clone(), upper, lower))
    }

    fn add_layer<'a>(&mut self, norm: E::Sum, vectors: impl Iterator<Item = &'a [E]>)
    where
        E: 'a,
    {
        let starts = [0, 1].map(|side| self.sides[side].names().len());
        for vector in vectors {
            if !vector[self.column].is_zero() {
                let side = usize::from(vector[self.column].is_negative());
                self.sides[side].push(self.vectors.row_count(), &vector[..self.column]);
            }
            self.vectors.push_row(vector.iter().cloned());
        }
        let sides = [0, 1].map(|side| starts[side]..self.sides[side].names().len());
        self.layers.push(Layer { norm, end: self.vectors.row_count(), sides });
    }

    /// With all orthants, the sums that start from the second side are the negatives of those from the first.
    fn plan(&self, upper: usize, lower: usize, jobs: &mut Vec<Job>) {
        const RUN: usize = 32;
        for side in 0..if self.region == Region::Nonnegative && lower < upper { 2 } else { 1 } {
            let (own, other) = (&self.layers[lower].sides[side], &self.layers[upper].sides[1 - side]);
            let runs = own.clone().step_by(RUN).map(|start| start..own.end.min(start + RUN));
            jobs.extend(runs.filter(|_| !other.is_empty()).map(|own| Job { side, own, other: other.clone() }));
        }
    }

    fn minimal_sums(&mut self, norm: &E::Sum, jobs: &[Job]) -> Checked<FxHashSet<Vec<E>>> {
        let small_layers = self.layers.partition_point(|layer| layer.norm.clone() + layer.norm.clone() <= *norm);
        for row in self.reducers.len()..self.layers[..small_layers].last().map_or(0, |layer| layer.end) {
            self.reducers.push(self.vectors.row(row)[..=self.column].iter().flat_map(signed_levels));
        }
        let mut sums = FxHashSet::default();
        for jobs in jobs.chunks(256) {
            let pairs: usize = jobs.iter().map(|job| job.own.len() * job.other.len()).sum();
            for found in map_jobs(jobs, pairs > 50_000, |job| self.run(job)) {
                for mut sum in found? {
                    if sums.insert(sum.clone()) && self.region == Region::AllOrthants {
                        negate(&mut sum);
                        sums.insert(sum);
                    }
                }
            }
        }
        Ok(sums)
    }

    fn run(&self, job: &Job) -> Checked<Vec<Vec<E>>> {
        let mut found = Vec::new();
        let mut sum = vec![E::zero(); self.vectors.column_count()];
        let mut slices = vec![[self.reducers.above(0, 0); 2]; self.column + 1];
        for &own in &self.sides[job.side].names()[job.own.clone()] {
            let own = self.vectors.row(own);
            for other in self.sides[1 - job.side].compatible(&own[..self.column], job.other.clone()) {
                control::checkpoint();
                sum.clone_from_slice(own);
                combine(&mut sum, self.vectors.row(other), E::add)?;
                if is_within(&sum[..self.column], self.degree_limit.as_ref()) && !self.is_reducible(&sum, &mut slices) {
                    found.push(sum.clone());
                }
            }
        }
        Ok(found)
    }

    fn is_reducible(&self, sum: &[E], slices: &mut [[Slice; 2]]) -> bool {
        let sum = &sum[..=self.column];
        for (column, (slices, entry)) in slices.iter_mut().zip(sum).enumerate() {
            let [positive, negative] = signed_levels(entry);
            *slices = [self.reducers.above(2 * column, positive), self.reducers.above(2 * column + 1, negative)];
        }
        let is_below = |reducer: usize| is_conformal(self.vectors.row(reducer), sum);
        self.reducers.find_outside(slices.as_flattened(), 0..self.reducers.len(), is_below).is_some()
    }
}
