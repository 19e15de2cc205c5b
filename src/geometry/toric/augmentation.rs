//! Graver steps that use the block structure of a matrix, without its Graver basis (Cifuentes and Onn, Corollaries 4.5
//! to 4.8, after Hemmecke, Onn and Romanchuk).
//!
//! A Graver element is a conformal sum of pieces, each a Graver element of one brick. The images of the pieces under the
//! linking rows add up to zero, and no smaller set of them does. Such a set of images is a pattern. For an n-fold
//! product the patterns do not depend on n, so a step is found by choosing the best pieces for each pattern.

use indexmap::IndexSet;
use itertools::Itertools;
use num_traits::Signed;
use rustc_hash::FxHashMap;

use super::form::VectorOrder;
use super::lattice::{Lattice, descend, image, negative};
use super::structure::Bricks;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, bit_length};
use crate::control;

/// A Graver element of one brick, to be subtracted from a point.
struct Piece {
    entries: Vec<(usize, Integer)>,
    /// By how much that lowers the weight.
    gain: Integer,
}

impl Piece {
    fn demands(&self) -> impl Iterator<Item = &(usize, Integer)> {
        self.entries.iter().filter(|(_, entry)| entry.is_positive())
    }

    fn fits(&self, stock: &[Integer]) -> bool {
        self.demands().all(|(column, entry)| *entry <= stock[*column])
    }
}

/// How many pieces of each kind make a step. The counts are positive.
type Pattern = Vec<(usize, Integer)>;

pub(super) struct Augmentation {
    /// The pieces by their image, the largest gain first. Kinds 2k and 2k + 1 have opposite images.
    kinds: Vec<Vec<Piece>>,
    patterns: Vec<Pattern>,
}

/// The Graver elements of all bricks, by kind.
struct Inventory {
    /// One of each two opposite images, starting with zero.
    images: Matrix<Integer>,
    pieces: Vec<(usize, Vec<(usize, Integer)>)>,
}

impl Inventory {
    fn of(matrix: &Matrix<Integer>, Bricks { linking_rows, bricks }: Bricks) -> Self {
        let mut graver_bases = FxHashMap::default();
        let mut images = IndexSet::from([vec![Integer::ZERO; linking_rows.len()]]);
        let mut pieces = Vec::new();
        for brick in &bricks {
            let basis = graver_bases.entry(matrix.submatrix(&brick.rows, &brick.columns));
            let basis = basis.or_insert_with_key(|block| Lattice::kernel_of(block).graver_basis(None));
            let links = matrix.submatrix(&linking_rows, &brick.columns);
            for vector in basis.rows().flat_map(|vector| [vector.to_vec(), negative(vector)]) {
                control::checkpoint();
                let (own, opposite) = (image(&links, &vector), image(&links, &negative(&vector)));
                let kind = usize::from(own < opposite) + 2 * images.insert_full(own.max(opposite)).0;
                let entries = brick.columns.iter().copied().zip(vector).filter(|(_, entry)| !entry.is_zero());
                pieces.push((kind, entries.collect_vec()));
            }
        }
        Self { images: Matrix::from_rows(linking_rows.len(), images), pieces }
    }
}

impl Augmentation {
    pub fn new(matrix: &Matrix<Integer>, order: &VectorOrder) -> Self {
        Self::from_inventory(Inventory::of(matrix, Bricks::of(matrix)), order, matrix.column_count())
    }

    /// Only for many small bricks with few small images, which have few patterns.
    pub fn if_cheap(matrix: &Matrix<Integer>, order: &VectorOrder) -> Option<Self> {
        let is_small = |matrix: &Matrix<Integer>| matrix.entries().iter().all(|entry| bit_length(entry) <= 2);
        let split = is_small(matrix).then(|| Bricks::of(matrix))?;
        let are_small = split.bricks.len() >= 8 && split.bricks.iter().all(|brick| brick.columns.len() <= 6);
        let inventory = are_small.then(|| Inventory::of(matrix, split))?;
        let is_cheap = inventory.images.row_count() <= 8 && is_small(&inventory.images);
        is_cheap.then(|| Self::from_inventory(inventory, order, matrix.column_count()))
    }

    fn from_inventory(Inventory { images, pieces }: Inventory, order: &VectorOrder, width: usize) -> Self {
        let patterns = patterns(&images.transpose());
        let longest = patterns.iter().map(|pattern| pattern.iter().map(|(_, count)| count).sum::<Integer>()).max();
        let largest = pieces.iter().flat_map(|(_, entries)| entries).map(|(_, entry)| entry.abs()).max();
        let weights = order.weights(width, &(longest.unwrap_or_default() * largest.unwrap_or_default()));
        let mut kinds: Vec<Vec<Piece>> = (0..2 * images.row_count()).map(|_| Vec::new()).collect();
        for (kind, entries) in pieces {
            let gain = entries.iter().map(|(column, entry)| entry * &weights[*column]).sum();
            kinds[kind].push(Piece { entries, gain });
        }
        kinds.iter_mut().for_each(|pieces| pieces.sort_unstable_by(|a, b| b.gain.cmp(&a.gain)));
        Self { kinds, patterns }
    }

    /// Moves a point to the least of its fiber.
    pub fn minimize(&self, point: &mut [Integer]) {
        while let Some(step) = self.improving_step(point) {
            descend(point, &step);
        }
    }

    fn improving_step(&self, point: &[Integer]) -> Option<Vec<Integer>> {
        let starts = self.kinds.iter().map(|pieces| pieces.iter().position(|piece| piece.fits(point))).collect_vec();
        let pieces_for = |&(kind, _): &(usize, Integer)| Some(&self.kinds[kind][starts[kind]?..]);
        // What a pattern would gain if its pieces did not compete for the entries of the point.
        let promise = |pattern: &Pattern| -> Option<Integer> {
            control::checkpoint();
            pattern.iter().map(|part| Some(&pieces_for(part)?[0].gain * &part.1)).sum()
        };
        let promising =
            self.patterns.iter().filter_map(|pattern| Some((promise(pattern).filter(Signed::is_positive)?, pattern)));
        promising.sorted_unstable_by(|a, b| b.0.cmp(&a.0)).find_map(|(_, pattern)| {
            let parts = pattern.iter().filter_map(|part| Some((pieces_for(part)?, &part.1))).collect_vec();
            Assembly { parts, point }.step()
        })
    }
}

/// The minimal ways to add up to zero with the columns and their negatives.
fn patterns(images: &Matrix<Integer>) -> Vec<Pattern> {
    let pattern = |vector: Vec<Integer>| {
        let support = vector.into_iter().enumerate().filter(|(_, count)| !count.is_zero());
        support.map(|(image, count)| (2 * image + usize::from(count.is_negative()), count.abs())).collect()
    };
    let graver = Lattice::kernel_of(images).graver_basis(None);
    let exchanges =
        (0..images.column_count()).map(|image| vec![(2 * image, Integer::ONE), (2 * image + 1, Integer::ONE)]);
    graver.rows().flat_map(|vector| [vector.to_vec(), negative(vector)]).map(pattern).chain(exchanges).collect()
}

/// A piece, by the part of a pattern that it may fill and its position in that part's list.
type Slot = (usize, usize);

/// What a branch of the search has settled.
#[derive(Clone, Default)]
struct Branch {
    taken: Vec<(Slot, Integer)>,
    /// How many more copies of a piece may be taken.
    allowances: FxHashMap<Slot, Integer>,
}

/// The search for a step with a positive gain that takes so many pieces from each list and fits the point.
struct Assembly<'a> {
    parts: Vec<(&'a [Piece], &'a Integer)>,
    point: &'a [Integer],
}

impl Assembly<'_> {
    fn piece(&self, (part, position): Slot) -> &Piece {
        &self.parts[part].0[position]
    }

    /// Each part takes its best pieces. Where together they ask too much of an entry, one of them must yield a copy.
    fn step(&self) -> Option<Vec<Integer>> {
        let mut branches = vec![Branch::default()];
        while let Some(mut branch) = branches.pop() {
            control::checkpoint();
            let Some(wanted) = self.best_pieces(&branch) else { continue };
            let all = || branch.taken.iter().chain(&wanted);
            if !all().map(|(slot, copies)| &self.piece(*slot).gain * copies).sum::<Integer>().is_positive() {
                continue;
            }
            let Some(short) = self.stock_after(all()).iter().position(Signed::is_negative) else {
                let mut step = vec![Integer::ZERO; self.point.len()];
                for (slot, copies) in all() {
                    self.piece(*slot).entries.iter().for_each(|(column, entry)| step[*column] += entry * copies);
                }
                return Some(step);
            };
            let competes = |(slot, _): &(Slot, Integer)| self.piece(*slot).demands().any(|demand| demand.0 == short);
            for (slot, copies) in wanted.into_iter().filter(competes) {
                let mut yielding = branch.clone();
                yielding.allowances.insert(slot, &copies - 1);
                branches.push(yielding);
                branch.allowances.entry(slot).and_modify(|allowance| *allowance -= &copies);
                branch.taken.push((slot, copies));
            }
        }
        None
    }

    fn stock_after<'b>(&self, taken: impl Iterator<Item = &'b (Slot, Integer)>) -> Vec<Integer> {
        let mut stock = self.point.to_vec();
        for (slot, copies) in taken {
            self.piece(*slot).demands().for_each(|(column, entry)| stock[*column] -= entry * copies);
        }
        stock
    }

    /// The best way to fill the rest of the pattern, if its pieces did not compete with one another.
    fn best_pieces(&self, branch: &Branch) -> Option<Vec<(Slot, Integer)>> {
        let stock =
            Some(self.stock_after(branch.taken.iter())).filter(|stock| !stock.iter().any(Signed::is_negative))?;
        let mut wanted = Vec::new();
        for (part, &(pieces, count)) in self.parts.iter().enumerate() {
            let taken = branch.taken.iter().filter(|(slot, _)| slot.0 == part).map(|(_, copies)| copies);
            let mut needed = count - taken.sum::<Integer>();
            let mut fitting = pieces.iter().enumerate().filter(|(_, piece)| piece.fits(&stock));
            while !needed.is_zero() {
                let (position, piece) = fitting.next()?;
                let limits = piece.demands().map(|(column, entry)| &stock[*column] / entry);
                let copies =
                    limits.chain(branch.allowances.get(&(part, position)).cloned()).fold(needed.clone(), Integer::min);
                needed -= &copies;
                wanted.extend(copies.is_positive().then_some(((part, position), copies)));
            }
        }
        Some(wanted)
    }
}
