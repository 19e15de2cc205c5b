//! A matrix of F4, whose entries are slots of a pool.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::panels::Panels;

/// A row with its own coefficients.
#[derive(Clone, Default)]
pub struct SparseRow<Element> {
    pub columns: Vec<u32>,
    pub coefficients: Vec<Element>,
}

impl<Element: Copy> SparseRow<Element> {
    #[inline]
    pub fn push(&mut self, column: usize, coefficient: Element) {
        self.columns.push(column as u32);
        self.coefficients.push(coefficient);
    }

    pub fn entries(&self) -> impl ExactSizeIterator<Item = (usize, Element)> + Clone {
        self.columns.iter().map(|&column| column as usize).zip(self.coefficients.iter().copied())
    }

    pub fn map<Other>(self, image: impl Fn(Element) -> Other) -> SparseRow<Other> {
        SparseRow { columns: self.columns, coefficients: self.coefficients.into_iter().map(image).collect() }
    }
}

/// A multiple of a polynomial. It shares the polynomial's positions and slots, and a translation from positions to
/// columns with other rows, so it has no memory of its own for each entry.
pub struct Row {
    positions: Arc<[u32]>,
    first_term: u8,
    translation: u32,
    start: usize,
}

impl Row {
    /// The terms from `first_term` on, which is 0 or 1, of a polynomial whose coefficients begin at the slot `start`.
    pub fn new(positions: Arc<[u32]>, first_term: usize, translation: u32, start: usize) -> Self {
        Self { positions, first_term: first_term as u8, translation, start }
    }

    pub(super) fn len(&self) -> usize {
        self.positions.len() - usize::from(self.first_term)
    }

    pub(super) fn slots(&self) -> Range<usize> {
        self.start + usize::from(self.first_term)..self.start + self.positions.len()
    }
}

/// What the lanes of a block of rows start as.
pub(super) enum Block {
    /// Some of the targets, no more than there are lanes.
    Targets(Range<usize>),
    /// Random combinations of all targets.
    Random,
}

/// Pivot row i has an unlisted 1 in column i, and other entries only to the right of it. The columns after those of
/// the pivots are free.
pub struct MacaulayMatrix {
    column_count: usize,
    entry_count: usize,
    translations: Vec<Vec<u32>>,
    pub(super) pivots: Vec<Row>,
    pub(super) targets: Vec<Row>,
    /// Whether single rows are faster than blocks. The first reduction decides.
    pub(super) is_sparse: OnceLock<bool>,
    pub(super) panels: OnceLock<Panels>,
}

impl MacaulayMatrix {
    pub fn new(column_count: usize, translations: Vec<Vec<u32>>, pivots: Vec<Row>, targets: Vec<Row>) -> Self {
        let entry_count = pivots.iter().chain(&targets).map(Row::len).sum();
        Self {
            column_count,
            entry_count,
            translations,
            pivots,
            targets,
            is_sparse: OnceLock::new(),
            panels: OnceLock::new(),
        }
    }

    pub fn entry_count(&self) -> usize {
        self.entry_count
    }

    pub(super) fn column_count(&self) -> usize {
        self.column_count
    }

    pub(super) fn free_count(&self) -> usize {
        self.column_count - self.pivots.len()
    }

    #[inline]
    pub(super) fn columns<'a>(&'a self, row: &'a Row) -> impl ExactSizeIterator<Item = usize> + 'a {
        let translation = &self.translations[row.translation as usize][..];
        row.positions[row.first_term.into()..].iter().map(move |&position| translation[position as usize] as usize)
    }

    #[inline]
    pub(super) fn entries<'a, Element: Copy>(
        &'a self,
        row: &'a Row,
        slots: &'a [Element],
    ) -> impl ExactSizeIterator<Item = (usize, Element)> + 'a {
        self.columns(row).zip(slots[row.slots()].iter().copied())
    }
}
