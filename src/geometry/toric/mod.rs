//! Toric ideals.
