//! Likelihood geometry and estimation.
