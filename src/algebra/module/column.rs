//! Sparse columns of polynomials: the elements of free modules.

use std::ops::{Add, Neg, Range};

use itertools::{EitherOrBoth, Itertools};
use smallvec::SmallVec;

use crate::algebra::polynomial::Polynomial;

/// The nonzero entries of a column, each after its row, by increasing row.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Column(SmallVec<[(usize, Polynomial); 1]>);

impl Column {
    /// From entries by strictly increasing row. Zeros are dropped.
    pub fn from_sorted(entries: impl IntoIterator<Item = (usize, Polynomial)>) -> Self {
        let column = Self(entries.into_iter().filter(|(_, entry)| !entry.is_zero()).collect());
        debug_assert!(column.0.is_sorted_by(|a, b| a.0 < b.0));
        column
    }

    /// From entries in any sequence. Those in the same row are added.
    pub fn from_summands(summands: impl IntoIterator<Item = (usize, Polynomial)>) -> Self {
        let mut summands = summands.into_iter().collect_vec();
        summands.sort_by_key(|(row, _)| *row);
        let mut summands = summands.into_iter().peekable();
        let mut entries = Vec::new();
        while let Some((row, first)) = summands.next() {
            let ring = first.ring().clone();
            let others = summands.peeking_take_while(|(other, _)| *other == row).map(|(_, summand)| summand);
            entries.push((row, ring.sum(std::iter::once(first).chain(others))));
        }
        Self::from_sorted(entries)
    }

    /// Zero outside one row.
    pub fn single(row: usize, entry: Polynomial) -> Self {
        Self::from_sorted([(row, entry)])
    }

    pub fn entries(&self) -> impl ExactSizeIterator<Item = (usize, &Polynomial)> + DoubleEndedIterator + Clone {
        self.0.iter().map(|(row, entry)| (*row, entry))
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The last row that is not zero.
    pub fn last_row(&self) -> Option<usize> {
        self.0.last().map(|(row, _)| *row)
    }

    /// `None` stands for zero.
    pub fn get(&self, row: usize) -> Option<&Polynomial> {
        let place = self.0.binary_search_by_key(&row, |(own, _)| *own).ok()?;
        Some(&self.0[place].1)
    }

    pub fn set(&mut self, row: usize, entry: Polynomial) {
        match self.0.binary_search_by_key(&row, |(own, _)| *own) {
            Ok(place) if entry.is_zero() => drop(self.0.remove(place)),
            Ok(place) => self.0[place].1 = entry,
            Err(_) if entry.is_zero() => {}
            Err(place) => self.0.insert(place, (row, entry)),
        }
    }

    /// The function must send zero to zero.
    pub fn map(&self, mut image: impl FnMut(&Polynomial) -> Polynomial) -> Self {
        Self::from_sorted(self.entries().map(|(row, entry)| (row, image(entry))))
    }

    /// The entries in a range of rows, which are counted from its start.
    pub fn part(&self, rows: Range<usize>) -> Self {
        Self(self.0[self.places(&rows)].iter().map(|(row, entry)| (row - rows.start, entry.clone())).collect())
    }

    /// Overwrites a range of rows. It is the inverse of [`Self::part`].
    pub fn set_part(&mut self, rows: Range<usize>, part: &Self) {
        let entries = part.entries().map(|(row, entry)| (rows.start + row, entry.clone()));
        let places = self.places(&rows);
        self.0.drain(places.clone());
        self.0.insert_many(places.start, entries);
    }

    fn places(&self, rows: &Range<usize>) -> Range<usize> {
        let place = |bound: usize| self.0.partition_point(|(row, _)| *row < bound);
        place(rows.start)..place(rows.end)
    }
}

impl Add for &Column {
    type Output = Column;

    fn add(self, other: Self) -> Column {
        let by_row = self.entries().merge_join_by(other.entries(), |a, b| a.0.cmp(&b.0));
        Column::from_sorted(by_row.map(|entries| match entries {
            EitherOrBoth::Both((row, left), (_, right)) => (row, left + right),
            EitherOrBoth::Left((row, only)) | EitherOrBoth::Right((row, only)) => (row, only.clone()),
        }))
    }
}

impl Neg for &Column {
    type Output = Column;

    fn neg(self) -> Column {
        self.map(|entry| -entry)
    }
}
