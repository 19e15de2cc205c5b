//! The kernel vectors in a box, held in a join tree (Cifuentes and Onn, Theorems 5.1 and 5.4).
//!
//! The tree follows an elimination of the column graph. A node stands for the columns below it. Its states are the
//! partial sums that those columns can give in the rows that also have columns elsewhere. The values of the columns in
//! the node's bag determine these sums, so there are no more useful states than the paper's, and far fewer if rows are
//! long.

use std::ops::RangeInclusive;

use indexmap::IndexSet;
use itertools::{EitherOrBoth, Itertools};
use num_traits::Signed;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use crate::algebra::graph::{Elimination, Graph};
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::{Error, Result, control};

/// The most states that one node may have, and the most pairs of states that one join, and all joins, may try.
const MOST_STATES: usize = 1 << 19;
const MOST_PAIRS: usize = 1 << 22;
const MOST_PAIRS_IN_ALL: usize = 1 << 25;

pub(super) fn too_large() -> Error {
    Error::limit(
        "the join tree is too large to hold: the bound on the entries or the treewidth of the column graph is too high",
    )
}

/// One way to reach a state of a join, from a state of each child.
#[derive(Clone, Copy, Debug)]
struct Derivation {
    state: u32,
    parts: [u32; 2],
}

#[derive(Debug)]
enum Node {
    /// No columns and one state.
    Empty,
    /// One state for each value.
    Leaf { column: usize, values: RangeInclusive<i32> },
    /// The derivations are sorted by state.
    Join { children: [usize; 2], derivations: Vec<Derivation> },
}

/// Children come before their parents, and the root is last. It has one state.
#[derive(Debug)]
pub(super) struct JoinTree {
    nodes: Vec<Node>,
    width: usize,
}

impl JoinTree {
    /// The kernel vectors whose entries lie in these ranges, each of which holds zero, and have at most this degree.
    pub fn new(matrix: &Matrix<Integer>, ranges: &[RangeInclusive<i32>], degree_limit: Option<u32>) -> Result<Self> {
        let elimination = Elimination::greedy(&Graph::of_columns(matrix));
        let mut builder = Builder::new(matrix, ranges, degree_limit);
        let mut below: Vec<Vec<Table>> = ranges.iter().map(|_| Vec::new()).collect();
        let mut root = builder.empty();
        for &column in elimination.order() {
            let mut table = builder.leaf(column)?;
            for child in std::mem::take(&mut below[column]) {
                table = builder.join(&table, &child, true)?;
            }
            match elimination.parent(column) {
                Some(parent) => below[parent].push(table),
                None => root = builder.join(&root, &table, true)?,
            }
        }
        let empty = builder.empty();
        builder.join(&root, &empty, false)?;
        Ok(Self { nodes: builder.nodes, width: ranges.len() })
    }

    /// Combines values from the leaves to the root: `both` for the parts of a derivation, and `either` for the
    /// derivations of a state. `None` stands for no vector. `observe` sees each derivation with its value and that of
    /// the earlier ones.
    fn fold<T: Clone>(
        &self,
        empty: T,
        leaf: impl Fn(usize, i32) -> Option<T>,
        both: impl Fn(&T, &T) -> T,
        either: impl Fn(T, T) -> T,
        mut observe: impl FnMut(usize, &Derivation, &T, Option<&T>),
    ) -> Option<T> {
        let mut tables: Vec<Vec<Option<T>>> = Vec::new();
        for (index, node) in self.nodes.iter().enumerate() {
            let table = match node {
                Node::Empty => vec![Some(empty.clone())],
                Node::Leaf { column, values } => values.clone().map(|value| leaf(*column, value)).collect(),
                Node::Join { children, derivations } => {
                    let [left, right] = children.map(|child| std::mem::take(&mut tables[child]));
                    let mut table = vec![None; derivations.last().map_or(0, |last| last.state as usize + 1)];
                    for derivation @ Derivation { state, parts } in derivations {
                        control::checkpoint();
                        if let (Some(left), Some(right)) = (&left[parts[0] as usize], &right[parts[1] as usize]) {
                            let (value, earlier) = (both(left, right), table[*state as usize].take());
                            observe(index, derivation, &value, earlier.as_ref());
                            table[*state as usize] = earlier.into_iter().chain([value]).reduce(&either);
                        }
                    }
                    table
                }
            };
            tables.push(table);
        }
        tables.pop()?.pop()?
    }

    pub fn count(&self) -> Integer {
        self.fold(Integer::ONE, |_, _| Some(Integer::ONE), |a, b| a * b, |a, b| a + b, |_, _, _, _| ())
            .unwrap_or_default()
    }

    /// The vector of largest weight among those that are at most `point`, if that weight is positive.
    pub fn best_step(&self, weights: &[Integer], point: &[Integer]) -> Option<Vec<Integer>> {
        let gain =
            |column: usize, value: i32| (Integer::from(value) <= point[column]).then(|| &weights[column] * value);
        let mut best: Vec<Vec<[u32; 2]>> = vec![Vec::new(); self.nodes.len()];
        let remember = |node: usize, derivation: &Derivation, gain: &Integer, earlier: Option<&Integer>| {
            if earlier.is_none_or(|earlier| gain > earlier) {
                best[node].resize(derivation.state as usize, [0; 2]);
                best[node].push(derivation.parts);
            }
        };
        self.fold(Integer::ZERO, gain, |a, b| a + b, Integer::max, remember).filter(Signed::is_positive)?;
        Some(self.vector(|node, state| best[node][state as usize]))
    }

    /// Follows one derivation at each join, from the root down.
    fn vector(&self, mut choose: impl FnMut(usize, u32) -> [u32; 2]) -> Vec<Integer> {
        let mut states = vec![0; self.nodes.len()];
        let mut vector = vec![Integer::ZERO; self.width];
        for (index, node) in self.nodes.iter().enumerate().rev() {
            match node {
                Node::Empty => {}
                Node::Leaf { column, values } => vector[*column] = Integer::from(*values.start()) + states[index],
                Node::Join { children, .. } => {
                    [states[children[0]], states[children[1]]] = choose(index, states[index])
                }
            }
        }
        vector
    }

    /// Every vector once. Each state has a derivation, so there is no backtracking.
    pub fn vectors(&self) -> impl Iterator<Item = Vec<Integer>> {
        // An odometer, with a digit for each join: which derivation of its state it takes.
        let mut digits = Some(vec![0; self.nodes.len()]);
        std::iter::from_fn(move || {
            control::checkpoint();
            let mut current = digits.take()?;
            let mut turning = None;
            let vector = self.vector(|node, state| {
                let Node::Join { derivations, .. } = &self.nodes[node] else { unreachable!("only joins choose") };
                let position = derivations.partition_point(|derivation| derivation.state < state) + current[node];
                if derivations.get(position + 1).is_some_and(|next| next.state == state) {
                    turning = Some(node);
                }
                derivations[position].parts
            });
            if let Some(node) = turning {
                current[node] += 1;
                current[..node].fill(0);
                digits = Some(current);
            }
            Some(vector)
        })
    }
}

/// A row with columns below a node. It is open while it also has columns elsewhere.
#[derive(Clone)]
struct PartialRow {
    row: usize,
    /// The least and the greatest sum of its columns below the node.
    reach: [Integer; 2],
    columns_below: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    /// One for each open row.
    sums: SmallVec<[Integer; 2]>,
    /// Of the positive and the negative part, if there is a limit.
    degrees: [u64; 2],
}

/// What the parent of a node needs to know.
struct Table {
    node: usize,
    /// By increasing row.
    rows: Vec<PartialRow>,
    states: Vec<State>,
}

struct Builder<'a> {
    matrix: &'a Matrix<Integer>,
    ranges: &'a [RangeInclusive<i32>],
    degree_limit: Option<u32>,
    whole_rows: Vec<PartialRow>,
    nodes: Vec<Node>,
    pairs_tried: usize,
}

impl PartialRow {
    fn of_entry(row: usize, entry: &Integer, range: &RangeInclusive<i32>) -> Self {
        let mut reach = [entry * *range.start(), entry * *range.end()];
        reach.sort_unstable();
        Self { row, reach, columns_below: 1 }
    }

    fn with(self, other: Self) -> Self {
        let reach = [0, 1].map(|end| &self.reach[end] + &other.reach[end]);
        Self { row: self.row, reach, columns_below: self.columns_below + other.columns_below }
    }
}

impl<'a> Builder<'a> {
    fn new(matrix: &'a Matrix<Integer>, ranges: &'a [RangeInclusive<i32>], degree_limit: Option<u32>) -> Self {
        let whole = |row: usize| {
            let support = matrix.row(row).iter().zip(ranges).filter(|(entry, _)| !entry.is_zero());
            let nothing = PartialRow { row, reach: [Integer::ZERO; 2], columns_below: 0 };
            support.map(|(entry, range)| PartialRow::of_entry(row, entry, range)).fold(nothing, PartialRow::with)
        };
        let whole_rows = (0..matrix.row_count()).map(whole).collect();
        Self { matrix, ranges, degree_limit, whole_rows, nodes: Vec::new(), pairs_tried: 0 }
    }

    fn push(&mut self, node: Node, rows: Vec<PartialRow>, states: Vec<State>) -> Table {
        self.nodes.push(node);
        Table { node: self.nodes.len() - 1, rows, states }
    }

    fn empty(&mut self) -> Table {
        self.push(Node::Empty, Vec::new(), vec![State { sums: SmallVec::new(), degrees: [0; 2] }])
    }

    fn leaf(&mut self, column: usize) -> Result<Table> {
        let values = self.ranges[column].clone();
        if values.end().abs_diff(*values.start()) as usize >= MOST_STATES {
            return Err(too_large());
        }
        let support = self.matrix.column(column).enumerate().filter(|(_, entry)| !entry.is_zero()).collect_vec();
        let state = |value: i32| State {
            sums: support.iter().map(|&(_, entry)| entry * value).collect(),
            degrees: [value, -value].map(|part| self.degree_limit.map_or(0, |_| part.max(0).unsigned_abs().into())),
        };
        let states = values.clone().map(state).collect();
        let rows = support.iter().map(|&(row, entry)| PartialRow::of_entry(row, entry, &values)).collect();
        Ok(self.push(Node::Leaf { column, values }, rows, states))
    }

    /// Pairs the states that cancel in the rows that close here, and that the other columns could still cancel in the
    /// rows that stay open.
    fn join(&mut self, left: &Table, right: &Table, keeps_degrees: bool) -> Result<Table> {
        let merged =
            (0..left.rows.len()).merge_join_by(0..right.rows.len(), |&l, &r| left.rows[l].row.cmp(&right.rows[r].row));
        let with_row = |at: EitherOrBoth<usize>| {
            (at.map_any(|l| left.rows[l].clone(), |r| right.rows[r].clone()).reduce(PartialRow::with), at)
        };
        let is_open = |row: &PartialRow| row.columns_below < self.whole_rows[row.row].columns_below;
        let (open, closing): (Vec<_>, Vec<_>) = merged.map(with_row).partition(|(row, _)| is_open(row));
        let window = |row: &PartialRow| {
            let whole = &self.whole_rows[row.row].reach;
            &row.reach[1] - &whole[1]..=&row.reach[0] - &whole[0]
        };
        let windows = open.iter().map(|(row, _)| window(row)).collect_vec();
        let sum_at =
            |state: &State, position: Option<usize>| position.map_or(Integer::ZERO, |at| state.sums[at].clone());
        let partners = right.states.iter().zip(0..).fold(
            FxHashMap::<Vec<_>, Vec<u32>>::default(),
            |mut groups, (state, index)| {
                groups
                    .entry(closing.iter().map(|(_, at)| -sum_at(state, at.right())).collect())
                    .or_default()
                    .push(index);
                groups
            },
        );
        let key = |state: &State| closing.iter().map(|(_, at)| sum_at(state, at.left())).collect_vec();
        let matches =
            left.states.iter().map(|state| partners.get(&key(state)).map_or(&[][..], Vec::as_slice)).collect_vec();
        let pairs: usize = matches.iter().map(|partners| partners.len()).sum();
        self.pairs_tried += pairs;
        if pairs > MOST_PAIRS || self.pairs_tried > MOST_PAIRS_IN_ALL {
            return Err(too_large());
        }
        let combined = |first: &State, second: &State| {
            let degrees = [0, 1].map(|side| first.degrees[side] + second.degrees[side]);
            if self.degree_limit.is_some_and(|limit| degrees[0].max(degrees[1]) > limit.into()) {
                return None;
            }
            let sums = open.iter().map(|(_, at)| sum_at(first, at.left()) + sum_at(second, at.right()));
            let sums =
                sums.zip(&windows).map(|(sum, window)| window.contains(&sum).then_some(sum)).collect::<Option<_>>()?;
            Some(State { sums, degrees: if keeps_degrees { degrees } else { [0; 2] } })
        };
        let mut states = IndexSet::<State, FxBuildHasher>::default();
        let mut derivations = Vec::new();
        for ((first, partners), index) in left.states.iter().zip(matches).zip(0..) {
            control::report(|| format!("join tree: {} of {} columns", self.nodes.len() / 2, self.ranges.len()));
            for &partner in partners {
                if let Some(state) = combined(first, &right.states[partner as usize]) {
                    derivations.push(Derivation { state: states.insert_full(state).0 as u32, parts: [index, partner] });
                }
            }
            if states.len() > MOST_STATES {
                return Err(too_large());
            }
        }
        derivations.sort_unstable_by_key(|derivation| derivation.state);
        let node = Node::Join { children: [left.node, right.node], derivations };
        Ok(self.push(node, open.into_iter().map(|(row, _)| row).collect(), states.into_iter().collect()))
    }
}
