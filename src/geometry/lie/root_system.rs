//! Root systems, numbered as in Bourbaki's tables.

use std::fmt;

use indexmap::IndexSet;
use itertools::Itertools;

use crate::algebra::linear::Matrix;
use crate::{Error, Result};

const MAXIMUM_RANK: usize = 32;

/// The type of a simple Lie algebra: a letter from A to G, and a rank.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SimpleType {
    pub(super) letter: char,
    pub(super) rank: usize,
}

/// The types of the simple ideals of a semisimple Lie algebra.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CartanType(pub Vec<SimpleType>);

impl SimpleType {
    pub fn new(letter: &str, rank: usize) -> Result<Self> {
        let (letter, ranks) = match letter {
            "A" => ('A', 1..=MAXIMUM_RANK),
            "B" => ('B', 2..=MAXIMUM_RANK),
            "C" => ('C', 2..=MAXIMUM_RANK),
            "D" => ('D', 3..=MAXIMUM_RANK),
            "E" => ('E', 6..=8),
            "F" => ('F', 4..=4),
            "G" => ('G', 2..=2),
            _ => return Err(Error::invalid("the type of a simple Lie algebra is a capital letter from A to G")),
        };
        match ranks.into_inner() {
            (least, most) if (least..=most).contains(&rank) => Ok(Self { letter, rank }),
            (least, most) if least == most => Err(Error::invalid(format!("type {letter} has rank {least}"))),
            (least, most) => Err(Error::invalid(format!("type {letter} takes a rank from {least} to {most}"))),
        }
    }

    pub fn letter(self) -> char {
        self.letter
    }

    pub fn rank(self) -> usize {
        self.rank
    }

    /// The value of the simple root i on the simple coroot j.
    fn cartan_integer(self, i: usize, j: usize) -> i64 {
        let last = self.rank - 1;
        match (self.letter, i.min(j), i.max(j)) {
            _ if i == j => 2,
            ('B', ..) if (i + 1, j) == (last, last) => -2,
            ('C', ..) if (j + 1, i) == (last, last) => -2,
            ('F', ..) if (i, j) == (1, 2) => -2,
            ('G', ..) if (i, j) == (1, 0) => -3,
            ('D', low, high) if high == last => -i64::from(low + 2 == last),
            ('E', low @ 0..=1, high) => -i64::from(high == low + 2),
            (_, low, high) => -i64::from(high == low + 1),
        }
    }
}

impl fmt::Display for CartanType {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", self.0.iter().map(|part| format!("{}{}", part.letter, part.rank)).format(" x "))
    }
}

impl CartanType {
    /// The entry (i, j) is the value of the simple root i on the simple coroot j.
    pub fn cartan_matrix(&self) -> Matrix<i64> {
        let nodes = self.0.iter().enumerate().flat_map(|(part, simple)| (0..simple.rank).map(move |node| (part, node)));
        let nodes = nodes.collect_vec();
        Matrix::from_fn(nodes.len(), nodes.len(), |row, column| {
            let ((part, i), (other, j)) = (nodes[row], nodes[column]);
            if part == other { self.0[part].cartan_integer(i, j) } else { 0 }
        })
    }

    /// In the basis of simple roots: the positive roots by increasing height, and then their negatives.
    pub fn roots(&self) -> Vec<Vec<i64>> {
        let positive = self.positive_roots();
        positive.iter().cloned().chain(positive.iter().map(|root| root.iter().map(|c| -c).collect())).collect()
    }

    /// The orbit of the simple roots under the simple reflections that raise the height.
    pub(super) fn positive_roots(&self) -> IndexSet<Vec<i64>> {
        let cartan = self.cartan_matrix();
        let rank = cartan.row_count();
        let mut roots: IndexSet<Vec<i64>> = (0..rank).map(|i| (0..rank).map(|j| i64::from(i == j)).collect()).collect();
        let mut next = 0;
        while let Some(root) = roots.get_index(next).cloned() {
            for j in 0..rank {
                let mut reflected = root.clone();
                reflected[j] -= root.iter().zip(cartan.column(j)).map(|(c, entry)| c * entry).sum::<i64>().min(0);
                roots.insert(reflected);
            }
            next += 1;
        }
        roots.sort_by(|a, b| a.iter().sum::<i64>().cmp(&b.iter().sum()).then(b.cmp(a)));
        roots
    }
}
