//! Varieties with structure: toric, symmetric, in families, or with a Lie algebra of symmetries.

pub mod equivariant;
pub mod families;
pub mod lie;
pub mod toric;
