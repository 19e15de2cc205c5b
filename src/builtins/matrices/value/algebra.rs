//! Sums, products and arrangements of matrices, with Macaulay2's rules for their degrees.

use itertools::Itertools;

use super::{Entries, MatrixValue, Module};
use crate::algebra::polynomial::Degree;
use crate::builtins::rings::Ring;
use crate::language::{Result, Value, bail};

impl MatrixValue {
    /// Over another ring, given what becomes of the entries of a map of free modules, and of a degree.
    pub(in super::super) fn transported(&self, change: &RingChange) -> Result<Self> {
        let (target, source) = (self.target().transported(change)?, self.source().transported(change)?);
        Ok(Self::between(&target, &source, (change.entries)(self)?)?.with_degree((change.degree)(self.degree())))
    }

    pub fn promote(&self, ring: &Ring) -> Result<Self> {
        if self.ring() == ring {
            Ok(self.clone())
        } else {
            self.transported(&RingChange::promotion(self.ring(), ring)?)
        }
    }

    /// All over their common ring.
    pub fn unite(matrices: &[Self]) -> Result<Vec<Self>> {
        let ring = matrices.iter().try_fold(Ring::integers(), |ring, matrix| ring.common(matrix.ring()))?;
        matrices.iter().map(|matrix| matrix.promote(&ring)).collect()
    }

    pub fn united_with(&self, other: &Self) -> Result<(Self, Self)> {
        let ring = self.ring().common(other.ring())?;
        Ok((self.promote(&ring)?, other.promote(&ring)?))
    }

    pub fn negated(&self) -> Result<Self> {
        self.with_entries(self.entries().negated(self.ring())?)
    }

    pub fn sum(&self, other: &Self) -> Result<Self> {
        let (left, right) = self.united_with(other)?;
        if (left.row_count(), left.column_count()) != (right.row_count(), right.column_count()) {
            bail!("cannot add a {} matrix and a {} matrix", left.shape(), right.shape());
        }
        let sum = Self::between(left.target(), left.source(), left.entries().sum(right.entries(), left.ring())?)?;
        Ok(if left.degree() == right.degree() { sum.with_degree(left.degree().clone()) } else { sum })
    }

    pub fn difference(&self, other: &Self) -> Result<Self> {
        self.sum(&other.negated()?)
    }

    /// The degree of the factor is added to that of the map.
    pub fn scaled(&self, factor: &Value) -> Result<Self> {
        let (factor, matrix) = Self::from_element(factor)?.united_with(self)?;
        let multiple = matrix.with_entries(factor.entries().tensor(matrix.entries(), matrix.ring())?)?;
        Ok(multiple.with_degree(matrix.degree() + &factor.source().degrees()[0]))
    }

    /// The composition. Where the degrees in the middle differ by a constant, those of the source make up for it.
    pub fn product(&self, other: &Self) -> Result<Self> {
        let (left, right) = self.united_with(other)?;
        if left.column_count() != right.row_count() {
            bail!("cannot multiply a {} matrix by a {} matrix", left.shape(), right.shape());
        }
        let (inner, outer) = (left.source(), right.target());
        if !(inner.is_free() && outer.is_free()) && inner != outer {
            bail!("the maps cannot be composed: the source of the first is not the target of the second");
        }
        let entries = left.entries().product(right.entries(), left.ring())?;
        let degree = left.degree() + right.degree();
        if inner.degrees() == outer.degrees() {
            return Ok(Self::between(left.target(), right.source(), entries)?.with_degree(degree));
        }
        match inner.degrees().iter().zip(outer.degrees()).map(|(a, b)| a - b).all_equal_value() {
            Ok(gap) if right.source().is_free() => {
                Ok(Self::between(left.target(), &right.source().shifted(&gap), entries)?.with_degree(degree))
            }
            _ => Self::between(left.target(), right.source(), entries),
        }
    }

    pub fn tensor(&self, other: &Self) -> Result<Self> {
        let (left, right) = self.united_with(other)?;
        let entries = left.entries().tensor(right.entries(), left.ring())?;
        let product =
            Self::between(&left.target().tensor(right.target())?, &left.source().tensor(right.source())?, entries)?;
        Ok(product.with_degree(left.degree() + right.degree()))
    }

    pub fn transpose(&self) -> Result<Self> {
        let transpose =
            Self::of_reduced(&self.check_free()?.source().dual(), &self.target().dual(), self.entries().transpose());
        Ok(transpose.with_degree(self.degree().clone()))
    }

    /// `None` stands for all, which keeps that module as it is.
    pub fn submatrix(&self, rows: Option<&[usize]>, columns: Option<&[usize]>) -> Result<Self> {
        let target = rows.map_or_else(|| self.target().clone(), |rows| self.target().selected(rows));
        let source = columns.map_or_else(|| self.source().clone(), |columns| self.source().selected(columns));
        let entries = self.entries().submatrix(rows, columns)?;
        Ok(Self::of_reduced(&target, &source, entries).with_degree(self.degree().clone()))
    }

    /// Side by side, with the target of the first. There must be at least one.
    pub fn beside(blocks: &[Self]) -> Result<Self> {
        let blocks = Self::unite(blocks)?;
        let (ring, target) = (blocks[0].ring(), blocks[0].target());
        if let Some(other) = blocks.iter().find(|block| block.row_count() != target.generator_count()) {
            bail!("cannot put a {} matrix beside a {} matrix", blocks[0].shape(), other.shape());
        }
        let source = Module::concatenation(ring, blocks.iter().map(Self::source))?;
        Self::from_blocks(target, &source, &blocks, |block| (0, block.column_count()))
    }

    /// One above another, with the source of the first. There must be at least one.
    pub fn stacked(blocks: &[Self]) -> Result<Self> {
        let blocks = Self::unite(blocks)?;
        let (ring, source) = (blocks[0].ring(), blocks[0].source());
        if let Some(other) = blocks.iter().find(|block| block.column_count() != source.generator_count()) {
            bail!("cannot put a {} matrix above a {} matrix", blocks[0].shape(), other.shape());
        }
        let target = Module::concatenation(ring, blocks.iter().map(Self::target))?;
        Self::from_blocks(&target, source, &blocks, |block| (block.row_count(), 0))
    }

    pub fn diagonal_between(target: &Module, source: &Module, blocks: &[Self]) -> Result<Self> {
        Self::from_blocks(target, source, blocks, |block| (block.row_count(), block.column_count()))
    }

    /// Each block is a `step` of rows and columns before the next.
    fn from_blocks(
        target: &Module,
        source: &Module,
        blocks: &[Self],
        step: fn(&Self) -> (usize, usize),
    ) -> Result<Self> {
        let mut entries = Entries::zero(target.ring(), target.generator_count(), source.generator_count())?;
        let (mut top, mut left) = (0, 0);
        for block in blocks {
            entries.paste(top, left, block.entries());
            (top, left) = (top + step(block).0, left + step(block).1);
        }
        Self::between(target, source, entries)
    }
}

impl Module {
    /// A direct sum that forgets free summands, which a matrix built column by column would pile up.
    fn concatenation<'a>(ring: &Ring, modules: impl Iterator<Item = &'a Self> + Clone) -> Result<Self> {
        if modules.clone().all(Self::is_free) {
            return Ok(Self::graded(ring, modules.flat_map(|module| module.degrees().iter().cloned()).collect()));
        }
        Self::sum_of(ring, modules)
    }

    /// With the generators and the relations carried to another ring.
    pub(in super::super) fn transported(&self, change: &RingChange) -> Result<Self> {
        let degrees = self.subquotient().ambient().degrees().iter().map(&change.degree);
        self.with_parts(&Self::graded(&change.ring, degrees.collect()), |part| part.transported(change))
    }
}

type EntriesMap<'a> = Box<dyn Fn(&MatrixValue) -> Result<Entries> + 'a>;
type DegreeMap = Box<dyn Fn(&Degree) -> Degree>;

/// A passage to another ring: what it makes of the entries of a matrix, and of a degree.
pub(in super::super) struct RingChange<'a> {
    pub ring: Ring,
    pub entries: EntriesMap<'a>,
    pub degree: DegreeMap,
}

impl<'a> RingChange<'a> {
    /// Degrees stay if they have the right length, and otherwise become zero.
    pub fn new(ring: &Ring, entries: impl Fn(&MatrixValue) -> Result<Entries> + 'a) -> Self {
        let length = ring.degree_length();
        let degree = move |degree: &Degree| if degree.len() == length { degree.clone() } else { Degree::zero(length) };
        Self { ring: ring.clone(), entries: Box::new(entries), degree: Box::new(degree) }
    }

    /// Up or down a tower of rings, where the degrees of the coefficients are the last components.
    pub fn along_tower(ring: &Ring, entries: impl Fn(&MatrixValue) -> Result<Entries> + 'a) -> Self {
        let length = ring.degree_length();
        let degree = move |degree: &Degree| Degree::from(&[&vec![0; length], &degree[..]].concat()[degree.len()..]);
        Self { degree: Box::new(degree), ..Self::new(ring, entries) }
    }

    pub fn promotion(source: &Ring, ring: &'a Ring) -> Result<Self> {
        ring.promote(source, &source.flat().zero())?;
        Ok(Self::along_tower(ring, |matrix| match &**matrix.entries() {
            Entries::Polynomials(array) if !Entries::are_floats(ring) => Entries::from_columns(
                ring,
                array.try_map_into(ring.flat(), |entry| ring.promote(matrix.ring(), entry))?,
            ),
            _ => Entries::from_values(ring, &matrix.values()),
        }))
    }
}
