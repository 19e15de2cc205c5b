//! Quotients of polynomial rings: their elements, ideals and maps.

mod ring;

pub use ring::QuotientRing;
