//! Greatest common divisors, resultants and factoring of polynomials.
