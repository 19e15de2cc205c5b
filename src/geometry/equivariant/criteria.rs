//! The chain criterion, on the orbit of a basis.
//!
//! The orbit is an ordinary, infinite set of polynomials, and is a Gröbner basis once every S-polynomial in it is a
//! combination of its elements with all terms below the least common multiple. That property passes from a pair to its
//! images, holds for coprime pairs, and passes along a chain of elements that divide the least common multiple.
//!
//! To rule out circles, pairs are ordered: by divisibility of the least common multiple, then by the larger [`Lead`],
//! then by the smaller. A pair is dropped only for a chain of earlier or coprime pairs. The monoid preserves this order,
//! so the reason for dropping a pair holds for all its images. And an element leaves a basis only for one with an
//! earlier lead that divides its own, which can stand in for it in every chain.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use super::basis::OrbitBasis;
use super::monoid::Monoid;
use super::monomial::Monomial;

/// The leading monomial of an image of a basis element. The order of the fields is the order of the criterion.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Lead {
    degree: u64,
    monomial: Monomial,
    number: Reverse<usize>,
}

impl Lead {
    fn new<M: Monoid>(basis: &OrbitBasis<M>, number: usize, map: &M::Map) -> Self {
        let monomial = basis.lead(number, map);
        Self { degree: monomial.degree(), monomial, number: Reverse(number) }
    }

    /// Whether the pair of two divisors of `multiple` is coprime, or has a smaller least common multiple.
    fn is_linked_below(&self, other: &Self, multiple: &Monomial) -> bool {
        let common = self.monomial.common_degree(&other.monomial);
        common == 0 || self.degree + other.degree - common < multiple.degree()
    }
}

/// Whether an earlier lead than `lead` divides its `multiple`. That starts a chain for every pair in which `lead` is the
/// later one and whose least common multiple is a proper multiple of `multiple`.
pub(super) fn is_shortcut<M: Monoid>(basis: &OrbitBasis<M>, lead: &Monomial, multiple: &Monomial) -> bool {
    let found = basis.divisors(multiple, |number, map| {
        let other = basis.lead(number, &map);
        if (other.degree(), &other) < (lead.degree(), lead) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    });
    found.is_break()
}

/// The least common multiple of a pair, if the pair has its later lead first and no chain makes it unnecessary.
///
/// The leads that divide the least common multiple fall into classes, linked by pairs below it. What is kept joins the
/// earliest of each class to the earliest of all: one pair for each minimal syzygy of the leading monomials.
pub(super) fn necessary_lcm<M: Monoid>(
    basis: &OrbitBasis<M>,
    numbers: [usize; 2],
    maps: &[M::Map; 2],
) -> Option<Monomial> {
    let [later, earlier] = [0, 1].map(|side| Lead::new(basis, numbers[side], &maps[side]));
    if later <= earlier {
        return None;
    }
    let lcm = later.monomial.lcm(&earlier.monomial);
    let mut unreached = Vec::new();
    let search = basis.divisors(&lcm, |number, map| {
        let lead = Lead::new(basis, number, &map);
        if lead < earlier || (lead < later && lead.is_linked_below(&later, &lcm)) {
            return ControlFlow::Break(());
        }
        unreached.push(lead);
        ControlFlow::Continue(())
    });
    search.continue_value()?;
    let mut class: Vec<_> = unreached.extract_if(.., |lead| *lead == later).collect();
    while let Some(member) = class.pop() {
        if member < later {
            return None;
        }
        class.extend(unreached.extract_if(.., |lead| lead.is_linked_below(&member, &lcm)));
    }
    Some(lcm)
}
