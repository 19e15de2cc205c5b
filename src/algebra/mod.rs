//! Numbers, matrices, polynomials and ideals. Each module imports only those listed before it.

pub mod number;

pub mod floating;

pub mod linear;

pub mod graph;

pub mod polynomial;

pub mod factor;

pub mod groebner;

pub mod ideal;

pub mod quotient;

pub mod module;

pub mod decomposition;

pub mod solving;
