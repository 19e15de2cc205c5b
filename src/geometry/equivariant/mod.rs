//! Equivariant Gröbner bases.
