//! Graver and Hilbert bases, one coordinate at a time (Hemmecke, "On the computation of Hilbert bases of cones").
//!
//! Given the vectors that are conformally minimal on the first columns, each new one for the next column is a sum of
//! two that share an orthant on the first columns and differ in sign on the next. Taken by increasing norm, a sum is
//! either minimal or useless, so nothing is ever reduced.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use itertools::Itertools;

use super::entry::{Checked, Entry, Widening, combine, is_conformal, negate, subtract_multiple};
use super::index::{Index, Slice, Subset, level, signed_levels, signed_variable};
use super::{map_jobs, sorted_rows, starts_positive};
use crate::algebra::graph::inverse_permutation;
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::control;
use crate::geometry::toric::Lattice;

impl Lattice {
    /// The conformally minimal nonzero vectors, one of each opposite pair.
    pub fn graver_basis(&self, degree_limit: Option<u32>) -> Matrix<Integer> {
        MinimalVectors::of(self, Region::AllOrthants, degree_limit).all()
    }

    /// The Graver basis, unless the computation comes to hold more than so many pairs of vectors.
    pub(in crate::geometry::toric) fn graver_basis_within(&self, most_pairs: usize) -> Option<Matrix<Integer>> {
        MinimalVectors { most_vectors: 2 * most_pairs, ..MinimalVectors::of(self, Region::AllOrthants, None) }.run()
    }

    /// The minimal generators of the monoid of nonnegative vectors.
    pub fn hilbert_basis(&self, degree_limit: Option<u32>) -> Matrix<Integer> {
        MinimalVectors::of(self, Region::Nonnegative, degree_limit).all()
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
    most_vectors: usize,
}

impl MinimalVectors {
    fn of(lattice: &Lattice, region: Region, degree_limit: Option<u32>) -> Self {
        let columns = lattice.columns_from(&lattice.pivot_columns());
        let triangular = lattice.basis().select_columns(columns.iter().copied()).hermite_basis();
        Self { triangular, columns, region, degree_limit, most_vectors: usize::MAX }
    }

    fn all(&self) -> Matrix<Integer> {
        self.run().expect("there is no limit on their number")
    }
}

impl Widening for MinimalVectors {
    type Output = Option<Matrix<Integer>>;

    fn run_on<E: Entry>(&self) -> Checked<Self::Output> {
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
            let lifting = Lifting::new(column, self.region, degree_limit.clone(), columns.len());
            let Some(lifted) = lifting.complete(vectors, self.most_vectors)? else { return Ok(None) };
            vectors = lifted;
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
        Ok(Some(sorted_rows(&vectors, &positions, |vector| starts_positive(vector, &positions))))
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

/// The vectors of one sign in the new column.
struct Side {
    index: Index,
    rows: Vec<usize>,
}

/// The vectors of one norm on the columns already lifted.
struct Layer<E: Entry> {
    twice_norm: E::Sum,
    /// How many vectors have at most this norm.
    end: usize,
}

/// The sums of one vector with the first vectors of the other side.
struct Job {
    row: usize,
    other_side: usize,
    end: usize,
}

struct Lifting<E: Entry> {
    column: usize,
    region: Region,
    degree_limit: Option<E::Sum>,
    /// By increasing norm.
    vectors: Matrix<E>,
    index: Index,
    layers: Vec<Layer<E>>,
    /// Positive, then negative.
    sides: [Side; 2],
}

impl<E: Entry> Lifting<E> {
    fn new(column: usize, region: Region, degree_limit: Option<E::Sum>, width: usize) -> Self {
        let index = || Index::new(2 * (column + 1));
        Self {
            column,
            region,
            degree_limit,
            vectors: Matrix::from_rows(width, Vec::<Vec<E>>::new()),
            index: index(),
            layers: Vec::new(),
            sides: [(); 2].map(|()| Side { index: index(), rows: Vec::new() }),
        }
    }

    /// `None` if there are more than so many vectors.
    fn complete(mut self, given: Matrix<E>, most_vectors: usize) -> Checked<Option<Matrix<E>>> {
        if !given.column(self.column).any(E::is_negative) || !given.column(self.column).any(E::is_positive) {
            return Ok(Some(given));
        }
        let mut waiting: BTreeMap<E::Sum, BTreeSet<Vec<E>>> = BTreeMap::new();
        let (column, region) = (self.column, self.region);
        let postpone = |waiting: &mut BTreeMap<_, BTreeSet<_>>, mut vector: Vec<E>| {
            control::checkpoint();
            if region == Region::AllOrthants && vector.iter().find(|entry| !entry.is_zero()).is_some_and(E::is_negative)
            {
                negate(&mut vector);
            }
            waiting.entry(norm(&vector[..column])).or_default().insert(vector);
        };
        given.rows().for_each(|vector| postpone(&mut waiting, vector.to_vec()));
        drop(given);
        while let Some((norm, layer)) = waiting.pop_first() {
            if self.vectors.row_count() + layer.len() > most_vectors {
                return Ok(None);
            }
            for jobs in self.add_layer(norm, layer).chunks(512) {
                control::report(|| format!("lifting column {}: {} vectors", column + 1, self.vectors.row_count()));
                let is_worthwhile = jobs.iter().map(|job| job.end).sum::<usize>() > 20_000;
                for sums in map_jobs(jobs, is_worthwhile, |job| self.minimal_sums(job)) {
                    sums?.into_iter().for_each(|sum| postpone(&mut waiting, sum));
                }
            }
        }
        Ok(Some(self.vectors))
    }

    /// With all orthants, a layer comes with one of each two opposite vectors, and the sums of its negative side are
    /// left out as the negatives of the others.
    fn add_layer(&mut self, norm: E::Sum, layer: BTreeSet<Vec<E>>) -> Vec<Job> {
        let starts = self.sides.each_ref().map(|side| side.rows.len());
        for mut vector in layer {
            self.push(&vector);
            if self.region == Region::AllOrthants {
                negate(&mut vector);
                self.push(&vector);
            }
        }
        self.layers.push(Layer { twice_norm: norm.clone() + norm, end: self.vectors.row_count() });
        let [positive, negative] = [0, 1].map(|side| self.sides[side].rows[starts[side]..].iter());
        let rising = positive.map(|&row| Job { row, other_side: 1, end: self.sides[1].rows.len() });
        let falling = negative.map(|&row| Job { row, other_side: 0, end: starts[0] });
        rising.chain(falling.filter(|_| self.region == Region::Nonnegative)).collect()
    }

    fn push(&mut self, vector: &[E]) {
        control::checkpoint();
        let levels = || vector[..=self.column].iter().flat_map(signed_levels);
        if !vector[self.column].is_zero() {
            let side = &mut self.sides[usize::from(vector[self.column].is_negative())];
            side.index.push(levels());
            side.rows.push(self.vectors.row_count());
        }
        self.index.push(levels());
        self.vectors.push_row(vector.iter().cloned());
    }

    fn minimal_sums(&self, job: &Job) -> Checked<Vec<Vec<E>>> {
        let (own, side) = (self.vectors.row(job.row), &self.sides[job.other_side]);
        let mut partners = side.index.compatible(&own[..self.column], job.end);
        let (mut found, mut sum, mut slices) = (Vec::new(), own.to_vec(), Vec::new());
        let mut next = partners.next_from(0);
        while let Some(partner) = next {
            control::checkpoint();
            partners.remove(partner);
            sum.clone_from_slice(own);
            combine(&mut sum, self.vectors.row(side.rows[partner]), E::add)?;
            if is_within(&sum[..self.column], self.degree_limit.as_ref()) {
                match self.reducer(&sum[..=self.column], &mut slices) {
                    Some(reducer) => self.remove_partners_above(reducer, own, &side.index, &mut partners, &mut slices),
                    None => found.push(sum.clone()),
                }
            }
            next = partners.next_from(partner);
        }
        Ok(found)
    }

    /// A sum that is not minimal lies above a vector of at most half its norm.
    fn reducer(&self, sum: &[E], slices: &mut Vec<Slice>) -> Option<&[E]> {
        slices.resize(2 * sum.len(), Slice::default());
        for (column, (pair, entry)) in slices.as_chunks_mut().0.iter_mut().zip(sum).enumerate() {
            let [positive, negative] = signed_levels(entry);
            *pair = [self.index.above(2 * column, positive), self.index.above(2 * column + 1, negative)];
        }
        let norm = norm(&sum[..self.column]);
        let end = self.layers[..self.layers.partition_point(|layer| layer.twice_norm <= norm)].last()?.end;
        let row = self.index.find_outside(slices, end, |row| is_conformal(self.vectors.row(row), sum))?;
        Some(self.vectors.row(row))
    }

    /// One reducer usually serves many sums. Removes the partners whose sums with `own` the index proves to be above it.
    fn remove_partners_above(
        &self,
        reducer: &[E],
        own: &[E],
        index: &Index,
        partners: &mut Subset,
        slices: &mut Vec<Slice>,
    ) {
        let mut spared = None;
        slices.clear();
        for (column, (needed, given)) in reducer.iter().zip(own).enumerate().take(self.column + 1) {
            let lack = (needed.clone() - given.clone()) * needed.signum();
            if lack.is_positive() {
                let variable = signed_variable(column, needed.is_negative());
                slices.push(index.above(variable, level((lack - E::one()).magnitude())));
            } else if column == self.column && !needed.is_zero() {
                // The partner has the other sign here, and must not take away more than there is to spare.
                let variable = signed_variable(column, needed.is_positive());
                spared = Some(index.above(variable, level(lack.magnitude().saturating_add(1)) - 1));
            }
        }
        index.remove_inside(slices, spared, partners);
    }
}
