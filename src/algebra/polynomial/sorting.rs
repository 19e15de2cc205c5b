//! Putting terms in order.

use super::{MonomialOrder, Packing, Term};
use crate::control::checkpoint;

/// Largest first. Many terms sort faster by their packed monomials, where these fit two words.
pub(super) fn sort_terms(order: &MonomialOrder, terms: &mut [Term]) {
    let compare = |a: &Term, b: &Term| {
        checkpoint();
        order.compare(&b.monomial, &a.monomial)
    };
    if terms.len() < 64 || order.variable_count() > 64 {
        return terms.sort_by(compare);
    }
    let bits = Packing::bits_for_all(order, terms.iter().map(|term| &term.monomial));
    match Packing::new(order, bits).filter(|packing| packing.width() <= 2) {
        None => terms.sort_by(compare),
        Some(packing) => terms.sort_by_cached_key(|term| {
            checkpoint();
            let mut words = [0; 2];
            let fits = packing.pack(&term.monomial, &mut words[..packing.width()]);
            debug_assert!(fits);
            packing.descending_key(&words[..packing.width()])
        }),
    }
}
