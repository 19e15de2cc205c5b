//! Centralizers, series and the radical.

use std::fmt;

use itertools::Itertools;

use super::LieAlgebra;
use super::span::{independent, relations, short_basis, shortened};
use super::vector::{Vector, trace_form};
use crate::Result;
use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::Scalar;
use crate::control::report;

/// The first of these that describes an algebra.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Abelian,
    Nilpotent,
    Solvable,
    Semisimple,
    Reductive,
    Mixed { radical_dimension: usize },
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Abelian => write!(formatter, "abelian"),
            Self::Nilpotent => write!(formatter, "nilpotent"),
            Self::Solvable => write!(formatter, "solvable"),
            Self::Semisimple => write!(formatter, "semisimple"),
            Self::Reductive => write!(formatter, "reductive"),
            Self::Mixed { radical_dimension } => write!(formatter, "with a radical of dimension {radical_dimension}"),
        }
    }
}

impl LieAlgebra {
    /// The kernel of a linear map, which must be a subalgebra for more than its basis to be used.
    pub(super) fn kernel(&self, image: impl Fn(&Vector) -> Vector) -> Self {
        self.kernel_of_images(&self.basis.iter().map(image).collect_vec())
    }

    pub(super) fn kernel_of_images(&self, images: &[Vector]) -> Self {
        if images.iter().all(Vector::is_zero) {
            return self.clone();
        }
        let basis = relations(images, &self.field).iter().map(|relation| self.combination(relation)).collect_vec();
        self.subalgebra(shortened(&basis, &self.field))
    }

    /// The x for which the linear map `residue` vanishes on all the brackets [x, y].
    fn transporter(&self, elements: &[Vector], residue: impl Fn(Vector) -> Vector) -> Self {
        elements.iter().fold(self.clone(), |candidates, y| {
            report(|| format!("Lie algebra: {} candidates left", candidates.dimension()));
            candidates.kernel(|x| residue(self.bracket_of(x, y)))
        })
    }

    pub fn center(&self) -> Self {
        self.transporter(&self.basis, |bracket| bracket)
    }

    pub fn centralizer_of_elements(&self, elements: &[Matrix<Scalar>]) -> Result<Self> {
        let elements: Vec<_> = elements.iter().map(|element| self.vector(element)).try_collect()?;
        Ok(self.transporter(&elements, |bracket| bracket))
    }

    pub fn centralizer(&self, other: &Self) -> Result<Self> {
        self.require_same_ambient(other)?;
        Ok(self.transporter(&other.basis, |bracket| bracket))
    }

    pub fn normalizer(&self, other: &Self) -> Result<Self> {
        self.require_same_ambient(other)?;
        Ok(self.transporter(&other.basis, |bracket| other.remainder(&bracket)))
    }

    /// The kernel of the trace form.
    pub(super) fn isotropic_ideal(&self) -> Self {
        let matrices = self.basis.iter().map(|x| self.representation(x)).collect_vec();
        self.kernel_of_images(&trace_form(&matrices, self.degree(), &self.field))
    }

    /// The largest solvable ideal. By Cartan's criterion it is orthogonal to the derived algebra under the trace form,
    /// and so consists of the x that bracket everything into the kernel of that form.
    pub fn radical(&self) -> Self {
        let isotropic = self.isotropic_ideal();
        // That kernel is a solvable ideal, so only a complement of it is in question.
        let spanning = independent([&isotropic.basis[..], &self.basis[..]].concat(), &self.field);
        let complement = self.subalgebra(spanning[isotropic.dimension()..].to_vec());
        let central = complement.transporter(&complement.basis, |bracket| isotropic.remainder(&bracket));
        if isotropic.dimension() + central.dimension() == self.dimension() {
            return self.clone();
        }
        self.subalgebra(shortened(&[&isotropic.basis[..], &central.basis[..]].concat(), &self.field))
    }

    pub fn derived_algebra(&self) -> Self {
        self.bracket_with(self, self.dimension())
    }

    /// The span of the brackets with the elements of an ideal, given a bound on its dimension.
    pub(super) fn bracket_with(&self, ideal: &Self, bound: usize) -> Self {
        let mut basis = Vec::new();
        for x in self.basis.iter() {
            if basis.len() == bound {
                break;
            }
            report(|| format!("span of brackets: dimension {}", basis.len()));
            basis.extend(ideal.basis.iter().map(|y| self.bracket_of(x, y)));
            basis = independent(basis, &self.field);
        }
        if basis.len() == ideal.dimension() { ideal.clone() } else { self.subalgebra(short_basis(&basis, &self.field)) }
    }

    /// From the algebra itself down to the first term that is its own derived algebra.
    pub fn derived_series(&self) -> Vec<Self> {
        self.series(Self::derived_algebra)
    }

    pub fn lower_central_series(&self) -> Vec<Self> {
        self.series(|term| self.bracket_with(term, term.dimension()))
    }

    fn series(&self, next: impl Fn(&Self) -> Self) -> Vec<Self> {
        let smaller = |term: &Self| Some(next(term)).filter(|next| next.dimension() < term.dimension());
        std::iter::successors(Some(self.clone()), smaller).collect()
    }

    pub fn is_abelian(&self) -> bool {
        let commutes_with_earlier = |(i, x)| self.basis[..i].iter().all(|y| self.bracket_of(x, y).is_zero());
        self.basis.iter().enumerate().all(commutes_with_earlier)
    }

    pub fn is_nilpotent(&self) -> bool {
        self.is_solvable() && self.lower_central_series().last().is_some_and(|term| term.dimension() == 0)
    }

    pub fn is_solvable(&self) -> bool {
        self.radical().dimension() == self.dimension()
    }

    pub fn is_semisimple(&self) -> bool {
        self.radical().dimension() == 0
    }

    pub fn kind(&self) -> Kind {
        if self.is_abelian() {
            return Kind::Abelian;
        }
        let radical = self.radical();
        let is_central = |x| self.basis.iter().all(|y| self.bracket_of(x, y).is_zero());
        match radical.dimension() {
            0 => Kind::Semisimple,
            whole if whole == self.dimension() && self.is_nilpotent() => Kind::Nilpotent,
            whole if whole == self.dimension() => Kind::Solvable,
            _ if radical.basis.iter().all(is_central) => Kind::Reductive,
            radical_dimension => Kind::Mixed { radical_dimension },
        }
    }
}
