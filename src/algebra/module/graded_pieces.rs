//! Bases of graded pieces: the monomials outside the leading terms of a presentation.

use super::{Column, ModuleMap, Subquotient};
use crate::algebra::polynomial::{Degree, Grading, Monomial, MonomialIdeal};
use crate::control::checkpoint;
use crate::{Error, Result};

/// The most elements in a basis.
const BASIS_LIMIT: usize = 10_000_000;

/// A set of degrees.
pub enum DegreeRange {
    /// Those that start with these components.
    Starting(Degree),
    /// Those whose first component is in a range, which may be open at either end.
    Between { low: Option<i64>, high: Option<i64> },
}

/// The part of a module that a basis is wanted for.
pub struct GradedPiece {
    pub degrees: DegreeRange,
    /// Increasing. The other variables count as coefficients.
    pub variables: Vec<usize>,
    /// How many elements to list.
    pub limit: usize,
}

impl Subquotient {
    /// A map from a free module onto the monomial multiples of the generators that are a basis of the piece. They come
    /// generator by generator, in the alphabetical order of their words in the variables, and are in normal form.
    pub fn basis(&self, piece: &GradedPiece) -> Result<ModuleMap> {
        let (cover, ring) = (self.cover(), self.ring().ambient());
        let mut columns = Vec::new();
        for (row, ideal) in self.syzygy_module()?.monic_initial_ideals()?.iter().enumerate() {
            let mut monomials = piece.monomials(ideal, ring.grading(), &cover.degrees()[row])?;
            monomials.sort_by(|a, b| word(a).cmp(word(b)));
            monomials.truncate(piece.limit - columns.len());
            columns.extend(monomials.into_iter().map(|monomial| Column::single(row, ring.monomial(monomial))));
            check_count(columns.len())?;
        }
        let entries = cover.matrix(columns);
        let source = Self::free(&cover.source_of(&entries));
        Ok(ModuleMap::new(self, &source, entries, cover.zero_degree()))
    }
}

impl ModuleMap {
    /// Its matrix in the bases of a piece of its source and of its target, as a map between what those generate.
    pub fn on_bases(&self, piece: &GradedPiece) -> Result<Self> {
        let target = self.target().basis(piece)?;
        let source = self.source().basis(piece)?;
        let coordinates = self.compose(&source).quotient(&target)?;
        Ok(Self::between(&target.image(), &source.image(), coordinates.entries().clone()))
    }
}

/// Each variable as often as it occurs.
fn word(monomial: &Monomial) -> impl Iterator<Item = usize> {
    monomial.powers().iter().flat_map(|power| std::iter::repeat_n(power.variable(), power.exponent() as usize))
}

fn check_count(count: usize) -> Result<()> {
    if count > BASIS_LIMIT { Err(too_many()) } else { Ok(()) }
}

fn too_many() -> Error {
    Error::limit(format!("the basis is too large: the limit is {BASIS_LIMIT} elements"))
}

impl GradedPiece {
    /// The monomials outside an ideal that take a generator of degree `shift` into the piece.
    fn monomials(&self, ideal: &MonomialIdeal, grading: &Grading, shift: &Degree) -> Result<Vec<Monomial>> {
        match self.degrees {
            DegreeRange::Starting(ref degree) => self.of_degree(ideal, grading, shift, degree),
            DegreeRange::Between { low, high: Some(high) } => {
                let start = low.unwrap_or(i64::MIN).max(shift.first().copied().unwrap_or(0));
                let mut monomials = Vec::new();
                for degree in start..=high {
                    checkpoint();
                    monomials.extend(self.of_degree(ideal, grading, shift, &Degree::from_iter([degree]))?);
                    check_count(monomials.len())?;
                }
                Ok(monomials)
            }
            DegreeRange::Between { low, high: None } => {
                let mut monomials = self.of_all_degrees(ideal)?;
                let degree = |monomial: &Monomial| (&Degree::from(grading.degree(monomial)) + shift).first().copied();
                monomials.retain(|monomial| low.is_none() || degree(monomial) >= low);
                Ok(monomials)
            }
        }
    }

    fn of_degree(
        &self,
        ideal: &MonomialIdeal,
        grading: &Grading,
        shift: &Degree,
        degree: &Degree,
    ) -> Result<Vec<Monomial>> {
        let length = degree.len();
        if length > grading.rank() {
            return Err(Error::invalid(format!("expected a degree of length at most {}", grading.rank())));
        }
        // Variables that these components do not see count as coefficients.
        let is_seen = |&variable: &usize| grading.degree_of_variable(variable)[..length].iter().any(|&part| part != 0);
        let seen: Vec<_> = self.variables.iter().copied().filter(is_seen).collect();
        ideal.standard_monomials_of_degree(grading, &(degree - &Degree::from(&shift[..length])), &seen)
    }

    fn of_all_degrees(&self, ideal: &MonomialIdeal) -> Result<Vec<Monomial>> {
        let others = (0..ideal.variable_count()).filter(|variable| self.variables.binary_search(variable).is_err());
        let generators = ideal.generators().iter().cloned().chain(others.map(Monomial::variable));
        let ideal = MonomialIdeal::new(ideal.variable_count(), generators);
        if !ideal.is_artinian() {
            return Err(Error::invalid("the module has no finite basis"));
        }
        ideal.standard_monomials(BASIS_LIMIT).ok_or_else(too_many)
    }
}
