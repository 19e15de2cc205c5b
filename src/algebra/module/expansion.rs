//! Laplace expansion with each minor computed once: the exterior product of the rows.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::arithmetic::nonzero_entries;
use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::{Polynomial, PolynomialRing};
use crate::control::{checkpoint, report};

/// Increasing numbers of rows or of columns.
pub(super) type Subset = SmallVec<[usize; 6]>;

/// Whether an odd permutation changes the sign, as in a determinant, or not, as in a permanent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Signs {
    Alternating,
    Positive,
}

/// The exterior product of some rows: their nonzero maximal minors, by columns.
pub(super) struct Wedge(pub FxHashMap<Subset, Polynomial>);

impl Wedge {
    /// Products of terms below which threads cost more than they gain.
    const PARALLEL_WORK: usize = 1 << 14;

    pub fn one(ring: &PolynomialRing) -> Self {
        Self(FxHashMap::from_iter([(Subset::new(), ring.one())]))
    }

    /// The product with one more row, on the sets of columns that are `wanted`.
    pub fn times(&self, row: &[Polynomial], signs: Signs, wanted: impl Fn(&Subset) -> bool) -> Self {
        let signed =
            |entry: &Polynomial| [entry.clone(), if signs == Signs::Alternating { -entry } else { entry.clone() }];
        let entries: Vec<_> = nonzero_entries(row).map(|(column, entry)| (column, signed(entry))).collect();
        let mut products = FxHashMap::<Subset, Vec<(&Polynomial, &Polynomial)>>::default();
        let mut work = 0_usize;
        for (columns, minor) in &self.0 {
            checkpoint();
            for (column, entry) in &entries {
                if let Some((larger, passed)) = with_column(columns, *column).filter(|(larger, _)| wanted(larger)) {
                    products.entry(larger).or_default().push((minor, &entry[passed % 2]));
                    work = work.saturating_add(minor.term_count() * entry[0].term_count());
                }
            }
        }
        let sum = |(columns, products): (Subset, Vec<(&Polynomial, &Polynomial)>)| {
            let minor = products[0].0.ring().sum(products.iter().map(|&(minor, entry)| minor * entry));
            (!minor.is_zero()).then_some((columns, minor))
        };
        if work < Self::PARALLEL_WORK {
            Self(products.into_iter().filter_map(sum).collect())
        } else {
            Self(products.into_par_iter().filter_map(sum).collect())
        }
    }
}

/// The set with one more column, if that is new, and the number of its columns that come later.
fn with_column(columns: &Subset, column: usize) -> Option<(Subset, usize)> {
    let place = columns.binary_search(&column).err()?;
    let mut larger = columns.clone();
    larger.insert(place, column);
    Some((larger, columns.len() - place))
}

/// A sequence of the rows of a square matrix in which few minors are alive at a time.
pub(super) struct Expansion<'a> {
    matrix: &'a Matrix<Polynomial>,
    rows: Vec<usize>,
    /// For each step, the columns whose last nonzero entry it passes. A minor without them leads nowhere.
    closing: Vec<Vec<usize>>,
}

impl<'a> Expansion<'a> {
    /// The most minors that one step may keep.
    const MINOR_LIMIT: usize = 1 << 17;
    /// The cost of finding a minor in its table, in products of terms.
    const LOOKUP_COST: f64 = 4.0;

    /// Greedily: the next row is the one that opens the fewest new columns.
    pub fn new(matrix: &'a Matrix<Polynomial>) -> Self {
        let size = matrix.row_count();
        let supports = matrix.rows().map(|row| nonzero_entries(row).map(|(column, _)| column).collect_vec());
        let mut waiting = supports.enumerate().collect_vec();
        let mut opened = FixedBitSet::with_capacity(size);
        let (mut rows, mut last_step) = (Vec::new(), vec![0; size]);
        while let Some(best) =
            waiting.iter().position_min_by_key(|(_, support)| support.iter().filter(|&&column| !opened[column]).count())
        {
            checkpoint();
            let (row, support) = waiting.remove(best);
            for column in support {
                opened.insert(column);
                last_step[column] = rows.len();
            }
            rows.push(row);
        }
        let mut closing = vec![Vec::new(); size];
        last_step.into_iter().enumerate().for_each(|(column, step)| closing[step].push(column));
        Self { matrix, rows, closing }
    }

    fn is_alive(&self, step: usize, columns: &Subset) -> bool {
        self.closing[step].iter().all(|column| columns.binary_search(column).is_ok())
    }

    /// Whether a rehearsal on numbers of terms stays within a budget of products of terms. No minor of size k has more
    /// than `term_bound(k)` terms.
    pub fn costs_less_than(&self, budget: f64, term_bound: impl Fn(usize) -> f64) -> bool {
        let mut term_counts = FxHashMap::from_iter([(Subset::new(), 1.0)]);
        let mut cost = 0.0;
        for (step, &row) in self.rows.iter().enumerate() {
            let (mut next, bound) = (FxHashMap::<Subset, f64>::default(), term_bound(step + 1));
            for (columns, term_count) in &term_counts {
                checkpoint();
                for (column, entry) in nonzero_entries(self.matrix.row(row)) {
                    if let Some((larger, _)) = with_column(columns, column).filter(|(set, _)| self.is_alive(step, set))
                    {
                        let products = term_count * entry.term_count() as f64;
                        let terms = next.entry(larger).or_default();
                        *terms = bound.min(*terms + products);
                        cost += Self::LOOKUP_COST + products;
                    }
                }
                if cost > budget || next.len() > Self::MINOR_LIMIT {
                    return false;
                }
            }
            term_counts = next;
        }
        true
    }

    pub fn determinant(&self, ring: &PolynomialRing) -> Polynomial {
        let mut wedge = Wedge::one(ring);
        for (step, &row) in self.rows.iter().enumerate() {
            report(|| format!("determinant: row {} of {}", step + 1, self.rows.len()));
            wedge = wedge.times(self.matrix.row(row), Signs::Alternating, |columns| self.is_alive(step, columns));
        }
        let determinant = wedge.0.into_values().next().unwrap_or_else(|| ring.zero());
        let inversions = self.rows.iter().array_combinations().filter(|[earlier, later]| earlier > later).count();
        if inversions % 2 == 0 { determinant } else { -determinant }
    }
}
