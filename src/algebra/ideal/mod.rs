//! Ideals and ring maps.
