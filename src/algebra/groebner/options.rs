//! What a caller may ask of a Gröbner basis computation.

use crate::algebra::polynomial::{HilbertNumerator, Monomial, MonomialOrder, Polynomial, Positions};

/// Variations on computing a Gröbner basis. The default is the whole basis, by the fastest route.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// Take a route that proves the result, in place of one that fails with probability below 2^-50.
    pub certify: bool,
    /// Leave out the pairs and generators above this degree, measured by the positive weights of the ring's grading.
    /// For inhomogeneous input it is the degree that they would have if the input were homogenized.
    pub degree_limit: Option<i64>,
    /// The generators are homogeneous, and those up to this degree are a basis up to this degree.
    pub complete_through: Option<i64>,
    /// Return only the elements without these variables, which the ring's order must eliminate. Elements in the
    /// positions that the order eliminates are left out likewise.
    pub eliminated: Vec<usize>,
    /// The Hilbert series of homogeneous generators, for the positive weights of the ring's grading, if it is known.
    pub series: Option<HilbertNumerator>,
    pub extent: Extent,
}

/// Which elements of a basis are wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Extent {
    /// All that are not eliminated.
    #[default]
    Basis,
    /// Generators of what is not eliminated, modulo the first `given` generators. They are minimal for homogeneous
    /// input over a field: in each degree, what follows from lower elements is found first, and the rest is new.
    Generators { given: usize },
    /// The elements in the eliminated positions. The others are dropped as they arise, unless the problem is small. For
    /// the graph of a map, this is a basis of the image with a preimage of each element.
    Image,
    /// Those in all positions, eliminated or not.
    Whole,
}

/// The elements that were asked for, reduced by each other, by increasing leading term.
pub struct Outcome {
    pub elements: Vec<Polynomial>,
    /// Whether the degree limit left anything undone.
    pub is_truncated: bool,
}

/// Whether a pair or a generator can give one of the [generators](Extent::Generators) that are sought.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Origin {
    /// It follows from what has been given or found.
    Consequence,
    Source,
}

impl Options {
    pub(super) fn admits_degree(&self, degree: i64) -> bool {
        self.degree_limit.is_none_or(|limit| degree <= limit)
    }

    /// Whether pairs of this degree are known to reduce to zero.
    pub(super) fn is_complete_in(&self, degree: i64) -> bool {
        self.complete_through.is_some_and(|last| degree <= last)
    }

    /// Whether the element with this leading monomial belongs in the result.
    pub(super) fn keeps(&self, order: &MonomialOrder, leading: &Monomial) -> bool {
        if matches!(self.extent, Extent::Image | Extent::Whole) {
            return true;
        }
        let is_eliminated = order.positions().is_some_and(|positions| positions.eliminates(order.position(leading)));
        !is_eliminated && leading.support().all(|variable| !self.eliminated.contains(&variable))
    }

    pub(super) fn seeks_generators(&self) -> bool {
        matches!(self.extent, Extent::Generators { .. })
    }

    /// Even a given generator is a source if it leads in an eliminated position: its remainder may be a new syzygy.
    pub(super) fn origin_of_generator(&self, index: usize, order: &MonomialOrder, position: u32) -> Origin {
        match self.extent {
            Extent::Generators { given } if index < given => self.origin_of_pair(order, position),
            _ => Origin::Source,
        }
    }

    pub(super) fn origin_of_pair(&self, order: &MonomialOrder, position: u32) -> Origin {
        let is_eliminated = order.positions().is_some_and(|positions| positions.eliminates(position));
        if self.seeks_generators() && !is_eliminated { Origin::Consequence } else { Origin::Source }
    }

    /// Whether a generator has to be treated even when only consequences are left. One that is given may be a
    /// relation of the ring, and have pairs in the eliminated positions.
    pub(super) fn awaits(&self, order: &MonomialOrder, generator: Origin) -> bool {
        generator == Origin::Source || order.positions().is_some_and(Positions::eliminates_some)
    }
}
