//! Matrices of polynomials and the modules that they generate.
