//! Families of ideals.
