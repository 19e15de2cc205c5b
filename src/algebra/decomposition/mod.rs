//! Radicals, minimal primes and primary decomposition.
