//! Graver steps that use the block structure of a matrix, without its Graver basis (Cifuentes and Onn, Corollaries 4.5
//! to 4.8, after Hemmecke, Onn and Romanchuk).
//!
//! A Graver element is a conformal sum of pieces, each a Graver element of one brick. The images of the pieces under the
//! linking rows add up to zero, and no smaller set of them does. Such a set of images is a pattern. For an n-fold
//! product the patterns do not depend on n, so a step is found by choosing the best pieces for each pattern.
//!
//! The number of patterns explodes with the size of a brick: for 3 × 4 tables nobody has listed them. Then the steps
//! come from the shortest patterns alone, and need not reach the least point.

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

/// Past this size a Graver basis costs more than the integer program that it would make unnecessary.
const MOST_GRAVER_ELEMENTS: usize = 5000;
/// Patterns of three pieces are looked for among all pairs of images.
const MOST_IMAGES_FOR_TRIPLES: usize = 300;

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
    is_exhaustive: bool,
}

/// The Graver elements of all bricks, by kind.
struct Inventory {
    /// One of each two opposite images, starting with zero.
    images: Matrix<Integer>,
    pieces: Vec<(usize, Vec<(usize, Integer)>)>,
    /// False if a brick has too many, so that a basis of its kernel stands in for them.
    is_complete: bool,
}

impl Inventory {
    fn of(matrix: &Matrix<Integer>, Bricks { linking_rows, bricks }: Bricks) -> Self {
        let mut graver_bases = FxHashMap::default();
        let mut images = IndexSet::from([vec![Integer::ZERO; linking_rows.len()]]);
        let mut pieces = Vec::new();
        let mut is_complete = true;
        for brick in &bricks {
            let basis = graver_bases.entry(matrix.submatrix(&brick.rows, &brick.columns));
            let basis = basis.or_insert_with_key(|block| {
                let kernel = Lattice::kernel_of(block);
                let graver = kernel.graver_basis_within(MOST_GRAVER_ELEMENTS);
                is_complete &= graver.is_some();
                graver.unwrap_or_else(|| kernel.basis().lll_basis())
            });
            let links = matrix.submatrix(&linking_rows, &brick.columns);
            for vector in basis.rows().flat_map(|vector| [vector.to_vec(), negative(vector)]) {
                control::checkpoint();
                let (own, opposite) = (image(&links, &vector), image(&links, &negative(&vector)));
                let kind = usize::from(own < opposite) + 2 * images.insert_full(own.max(opposite)).0;
                let entries = brick.columns.iter().copied().zip(vector).filter(|(_, entry)| !entry.is_zero());
                pieces.push((kind, entries.collect_vec()));
            }
        }
        Self { images: Matrix::from_rows(linking_rows.len(), images), pieces, is_complete }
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

    fn from_inventory(inventory: Inventory, order: &VectorOrder, width: usize) -> Self {
        let Inventory { images, pieces, is_complete } = inventory;
        let relations = if is_complete { all_relations(&images) } else { None };
        let is_exhaustive = relations.is_some();
        let mut patterns = relations.unwrap_or_else(|| short_relations(&images));
        patterns.extend((0..images.row_count()).map(exchange));
        let longest = patterns.iter().map(|pattern| pattern.iter().map(|(_, count)| count).sum::<Integer>()).max();
        let largest = pieces.iter().flat_map(|(_, entries)| entries).map(|(_, entry)| entry.abs()).max();
        let weights = order.weights(width, &(longest.unwrap_or_default() * largest.unwrap_or_default()));
        let mut kinds: Vec<Vec<Piece>> = (0..2 * images.row_count()).map(|_| Vec::new()).collect();
        for (kind, entries) in pieces {
            let gain = entries.iter().map(|(column, entry)| entry * &weights[*column]).sum();
            kinds[kind].push(Piece { entries, gain });
        }
        kinds.iter_mut().for_each(|pieces| pieces.sort_unstable_by(|a, b| b.gain.cmp(&a.gain)));
        Self { kinds, patterns, is_exhaustive }
    }

    /// Whether it has every Graver step, so that a point which no step improves is the least of its fiber.
    pub fn is_exhaustive(&self) -> bool {
        self.is_exhaustive
    }

    /// Takes steps until none improves the point.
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

/// Two pieces with opposite images.
fn exchange(image: usize) -> Pattern {
    vec![(2 * image, Integer::ONE), (2 * image + 1, Integer::ONE)]
}

/// The other minimal ways to add up to zero with the images and their negatives; `None` if they are too many.
fn all_relations(images: &Matrix<Integer>) -> Option<Vec<Pattern>> {
    if images.row_count() > MOST_IMAGES_FOR_TRIPLES {
        return None;
    }
    let pattern = |vector: Vec<Integer>| {
        let support = vector.into_iter().enumerate().filter(|(_, count)| !count.is_zero());
        support.map(|(image, count)| (2 * image + usize::from(count.is_negative()), count.abs())).collect()
    };
    let graver = Lattice::kernel_of(&images.transpose()).graver_basis_within(MOST_GRAVER_ELEMENTS)?;
    Some(graver.rows().flat_map(|vector| [vector.to_vec(), negative(vector)]).map(pattern).collect())
}

/// Those of one piece, which has the image zero, and of three.
fn short_relations(images: &Matrix<Integer>) -> Vec<Pattern> {
    let mut patterns = vec![vec![(0, Integer::ONE)]];
    if images.row_count() > MOST_IMAGES_FOR_TRIPLES {
        return patterns;
    }
    let signed = images.rows().flat_map(|image| [image.to_vec(), negative(image)]);
    let kinds: FxHashMap<_, _> = signed.zip(0..).skip(2).collect();
    for [(first, first_kind), (second, second_kind)] in kinds.iter().sorted_by_key(|entry| entry.1).array_combinations()
    {
        control::checkpoint();
        let third = first.iter().zip(second).map(|(a, b)| -(a + b)).collect_vec();
        if let Some(third_kind) = kinds.get(&third).filter(|&kind| kind > second_kind) {
            patterns.push([first_kind, second_kind, third_kind].map(|&kind| (kind, Integer::ONE)).into());
        }
    }
    patterns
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
