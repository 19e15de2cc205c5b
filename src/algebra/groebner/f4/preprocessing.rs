//! Symbolic preprocessing: from the rows to reduce, to a matrix with a reducer for every monomial that has one.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::divisors::DivisorIndex;
use super::shape::Shape;
use crate::algebra::groebner::reduction::{MacaulayMatrix, Row};
use crate::algebra::groebner::table::{Monomials, Overflow, Table, Words, quotient};
use crate::algebra::polynomial::Packing;
use crate::control::checkpoint;

const UNKNOWN: u32 = u32::MAX;
const MISSING: u32 = u32::MAX - 1;
/// Rows are translated when they have this many terms together. More would keep the threads busier, but the threads
/// only look up, and leave what is new in a batch to one.
const BATCH_TERMS: usize = 1 << 16;
/// While the table is small most products are new, so a batch has at most this many terms for each known monomial.
const BATCH_TERMS_A_MONOMIAL: usize = 8;
/// Fewer look-ups than this take less time than waking a thread.
const PARALLEL_LOOKUPS: usize = 4096;
/// A thread's least share of the searches for reducers.
const SEARCHES_A_TASK: usize = 1024;
/// A thread's least share of the translations to renumber.
const TRANSLATIONS_A_TASK: usize = 256;

/// Monic polynomials to reduce by, in order of preference.
pub struct Reducers<'a> {
    shapes: Vec<&'a Shape>,
    index: DivisorIndex<'a>,
}

impl<'a> Reducers<'a> {
    pub fn new(packing: &'a Packing, shapes: Vec<&'a Shape>) -> Self {
        let leading = Monomials::collect(packing.width(), shapes.iter().map(|shape| shape.leading()));
        Self { index: DivisorIndex::new(packing, leading), shapes }
    }

    pub fn reducer_of(&self, monomial: &[u64]) -> Option<&'a Shape> {
        self.index.first(monomial).map(|index| self.shapes[index])
    }
}

/// A matrix, with the monomials of the columns that have no pivot, in decreasing order.
pub struct Preprocessed {
    pub matrix: MacaulayMatrix,
    pub free_monomials: Monomials,
}

/// One support times one multiplier.
#[derive(PartialEq, Eq, Hash)]
struct Multiple {
    support: *const Monomials,
    multiplier: u32,
}

/// A row whose monomials have not been looked up yet.
struct Untranslated<'a> {
    translation: u32,
    multiplier: u32,
    support: &'a Monomials,
    positions: &'a [u32],
}

pub struct MatrixBuilder<'a> {
    packing: &'a Packing,
    monomials: Table,
    multipliers: Table,
    translation_of: FxHashMap<Multiple, u32>,
    /// For each multiple, the product at each position of the support, as far as a row has needed it.
    translations: Vec<Vec<u32>>,
    untranslated: Vec<Untranslated<'a>>,
    untranslated_terms: usize,
    /// By the monomial that they cancel.
    pivots: Vec<Option<Row>>,
    targets: Vec<Row>,
}

impl<'a> MatrixBuilder<'a> {
    pub fn new(packing: &'a Packing) -> Self {
        Self {
            packing,
            monomials: Table::new(packing.width()),
            multipliers: Table::new(packing.width()),
            translation_of: FxHashMap::default(),
            translations: Vec::new(),
            untranslated: Vec::new(),
            untranslated_terms: 0,
            pivots: Vec::new(),
            targets: Vec::new(),
        }
    }

    /// A polynomial to reduce, from its term number `first_term` on.
    pub fn add_target(&mut self, shape: &'a Shape, first_term: usize) {
        let row = self.row(shape, &Words::from_elem(0, self.packing.width()), first_term);
        self.targets.push(row);
    }

    /// The multiple of an element with this leading monomial. The first such becomes the pivot, so each further one
    /// stands for an S-polynomial.
    pub fn add_half_of_pair(&mut self, shape: &'a Shape, leading: &[u64]) {
        let monomial = self.monomials.insert(leading) as usize;
        if self.has_pivot(monomial) {
            let row = self.row(shape, &quotient(leading, shape.leading()), 0);
            self.targets.push(row);
        } else {
            self.add_pivot(monomial, shape);
        }
    }

    fn has_pivot(&self, monomial: usize) -> bool {
        self.pivots.get(monomial).is_some_and(Option::is_some)
    }

    fn add_pivot(&mut self, monomial: usize, shape: &'a Shape) {
        let row = self.row(shape, &quotient(&self.monomials.monomials()[monomial], shape.leading()), 1);
        self.pivots.resize_with(self.monomials.len(), || None);
        self.pivots[monomial] = Some(row);
    }

    fn row(&mut self, shape: &'a Shape, multiplier: &[u64], first_term: usize) -> Row {
        checkpoint();
        let (support, multiplier) = (&*shape.support, self.multipliers.insert(multiplier));
        let translation = *self.translation_of.entry(Multiple { support, multiplier }).or_insert_with(|| {
            self.translations.push(Vec::new());
            self.translations.len() as u32 - 1
        });
        self.untranslated.push(Untranslated {
            translation,
            multiplier,
            support,
            positions: &shape.positions[first_term..],
        });
        self.untranslated_terms += shape.term_count();
        if self.untranslated_terms >= BATCH_TERMS.min(BATCH_TERMS_A_MONOMIAL * self.monomials.len()) {
            self.translate();
        }
        Row::new(shape.positions.clone(), first_term, translation, shape.start)
    }

    /// Finds the products for the waiting rows. The threads look up the known monomials; then the new ones are added.
    fn translate(&mut self) {
        self.untranslated.sort_unstable_by_key(|row| row.translation);
        let groups = self.untranslated.chunk_by(|a, b| a.translation == b.translation);
        let mut groups: Vec<_> =
            groups.map(|rows| (rows, std::mem::take(&mut self.translations[rows[0].translation as usize]))).collect();
        let (monomials, multipliers) = (&self.monomials, self.multipliers.monomials());
        let look_up = |(rows, products): &mut (&[Untranslated], Vec<u32>)| {
            let (support, multiplier, mut missing) =
                (rows[0].support, &multipliers[rows[0].multiplier as usize], Vec::new());
            products.resize(support.len(), UNKNOWN);
            for row in *rows {
                for &position in row.positions {
                    let product = &mut products[position as usize];
                    if *product == UNKNOWN {
                        *product =
                            monomials.find_product(&support[position as usize], multiplier).unwrap_or_else(|| {
                                missing.push(position as usize);
                                MISSING
                            });
                    }
                }
            }
            missing
        };
        let missing: Vec<_> = match std::mem::take(&mut self.untranslated_terms) {
            ..PARALLEL_LOOKUPS => groups.iter_mut().map(look_up).collect(),
            _ => groups.par_iter_mut().map(look_up).collect(),
        };
        for ((rows, mut products), missing) in groups.into_iter().zip(missing) {
            let Untranslated { translation, multiplier, support, .. } = rows[0];
            for position in missing {
                products[position] =
                    self.monomials.insert_product(&support[position], &multipliers[multiplier as usize]);
            }
            self.translations[translation as usize] = products;
        }
        self.untranslated.clear();
    }

    /// Adds reducers until every monomial that has one is covered, and numbers the columns.
    pub fn finish(mut self, reducers: &Reducers<'a>) -> Result<Preprocessed, Overflow> {
        let mut examined = 0;
        self.translate();
        while examined < self.monomials.len() {
            let wave = examined..self.monomials.len();
            examined = wave.end;
            let monomials = self.monomials.monomials();
            if wave.clone().any(|monomial| self.packing.overflows(&monomials[monomial])) {
                return Err(Overflow);
            }
            let pivots = &self.pivots;
            let reducer = |monomial: usize| {
                checkpoint();
                if pivots.get(monomial).is_some_and(Option::is_some) {
                    None
                } else {
                    reducers.reducer_of(&monomials[monomial])
                }
            };
            let found: Vec<_> = wave.clone().into_par_iter().with_min_len(SEARCHES_A_TASK).map(reducer).collect();
            for (monomial, shape) in wave.zip(found) {
                if let Some(shape) = shape {
                    self.add_pivot(monomial, shape);
                }
            }
            self.translate();
        }
        Ok(self.into_columns())
    }

    /// The columns with a pivot come first. Both kinds are in decreasing order.
    fn into_columns(mut self) -> Preprocessed {
        let (packing, monomials) = (self.packing, self.monomials.monomials());
        let sorted = |with_pivot: bool| {
            let chosen = (0..monomials.len()).filter(|&index| self.has_pivot(index) == with_pivot);
            let mut keyed: Vec<_> = chosen.map(|index| (packing.descending_key(&monomials[index]), index)).collect();
            keyed.par_sort_unstable_by(|(a_key, a), (b_key, b)| {
                a_key.cmp(b_key).then_with(|| packing.compare(&monomials[*b], &monomials[*a]))
            });
            keyed
        };
        let sorted: Vec<_> = [true, false].into_iter().flat_map(sorted).map(|(_, index)| index).collect();
        let mut column_of = vec![0; sorted.len()];
        sorted.iter().zip(0..).for_each(|(&monomial, column)| column_of[monomial] = column);
        let renumber = |translation: &mut Vec<u32>| {
            translation
                .iter_mut()
                .for_each(|entry| *entry = column_of.get(*entry as usize).copied().unwrap_or(UNKNOWN));
        };
        self.translations.par_iter_mut().with_min_len(TRANSLATIONS_A_TASK).for_each(renumber);
        let pivots: Vec<_> = sorted.iter().map_while(|&monomial| self.pivots.get_mut(monomial)?.take()).collect();
        let free_monomials =
            Monomials::collect(packing.width(), sorted[pivots.len()..].iter().map(|&index| &monomials[index]));
        Preprocessed {
            matrix: MacaulayMatrix::new(sorted.len(), self.translations, pivots, self.targets),
            free_monomials,
        }
    }
}
