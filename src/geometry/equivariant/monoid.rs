//! What the equivariant Buchberger algorithm asks of a monoid.

use std::ops::ControlFlow;

use super::InfinitePolynomial;
use super::monomial::Monomial;

/// A monoid G that acts on the monomials, under the conditions of Brouwer and Draisma.
///
/// EGB1, the term order, is the `Ord` of [`Monomial`]. EGB2 and EGB3 are the contract of [`Self::act`]. EGB4, that
/// Gf × Gh is a finite union of orbits, comes in two parts, so that most of the work sees leading monomials alone:
/// [`Self::overlaps`] covers the ways in which those can meet, and [`Self::ambiguities`] the ways in which the other
/// terms can follow.
pub(super) trait Monoid: Copy + Sync {
    /// An element of the monoid.
    type Map: Clone + Send + Sync;
    /// Monomials, prepared for finding their images among the divisors of another.
    type Index: Sync;

    /// The action. It preserves products and the strict order (EGB2), least common multiples (EGB3), and degrees.
    fn act(self, map: &Self::Map, monomial: &Monomial) -> Monomial;

    fn index<'a>(self, monomials: impl Iterator<Item = (usize, &'a Monomial)>) -> Self::Index;

    /// Visits each image of an indexed monomial that divides `multiple`, as its number and one map that gives it.
    fn divisors<T>(
        self,
        index: &Self::Index,
        multiple: &Monomial,
        visit: impl FnMut(usize, Self::Map) -> ControlFlow<T>,
    ) -> ControlFlow<T>;

    /// Pairs (σ, τ) that agree on the leading monomial of f, enough that any two images of f with the same leading
    /// monomial are joined by a chain of images of the pairs (σf, τf).
    fn ambiguities(self, polynomial: &InfinitePolynomial) -> Vec<[Self::Map; 2]>;

    /// For each partner n of the monomial m, there are finitely many pairs (σm, τn) whose orbits hold all pairs in
    /// Gm × Gn with a common factor. Visits those whose largest index is the partner's `width`, as the partner's
    /// number and (σ, τ), and moves `width` on to the next that may occur.
    ///
    /// A pair may be left out if, for a variable v, σm·v properly divides the least common multiple and
    /// `is_shortcut(σm, σm·v)` holds, or holds of two monomials of which these are an image.
    fn overlaps(
        self,
        monomial: &Monomial,
        partners: &mut [Partner],
        is_shortcut: impl Fn(&Monomial, &Monomial) -> bool,
        visit: impl FnMut(usize, [Self::Map; 2]),
    );

    /// The image of a polynomial.
    fn carry(self, map: &Self::Map, polynomial: &InfinitePolynomial) -> InfinitePolynomial {
        polynomial.mapped(|monomial| self.act(map, monomial))
    }
}

/// A leading monomial whose overlaps with another are being enumerated, one width at a time.
pub(super) struct Partner {
    pub number: usize,
    pub lead: Monomial,
    /// All narrower overlaps have been visited. `None` once all have.
    pub width: Option<u64>,
}
