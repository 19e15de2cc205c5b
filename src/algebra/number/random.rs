//! Random choices inside algorithms.

use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

/// A private stream of random numbers, apart from the one that a user seeds.
#[derive(Clone, Debug)]
pub struct RandomStream(SmallRng);

impl RandomStream {
    /// An unpredictable stream, for a step whose failure bound must hold for every input.
    pub fn fresh() -> Self {
        Self::seeded(rand::random())
    }

    /// A repeatable stream, for tests and for choices whose outcome is checked and shows in the result.
    pub fn seeded(seed: u64) -> Self {
        Self(SmallRng::seed_from_u64(seed))
    }

    pub fn word(&mut self) -> u64 {
        self.0.random()
    }

    /// Uniform in `0..bound`, which must not be empty.
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0.random_range(0..bound)
    }

    /// Uniform in `0..length`, which must not be empty.
    pub fn index(&mut self, length: usize) -> usize {
        self.0.random_range(0..length)
    }

    /// Uniform in `-bound..=bound`.
    pub fn signed(&mut self, bound: i64) -> i64 {
        self.0.random_range(-bound..=bound)
    }

    /// Uniform in [0, 1).
    pub fn unit(&mut self) -> f64 {
        self.0.random()
    }
}
