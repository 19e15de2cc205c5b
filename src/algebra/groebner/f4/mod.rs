//! Faugère's F4 modulo a prime.
//!
//! Everything here is about monomials. The coefficients lie in the slots of a pool, and only
//! [`reduction`](super::reduction) reads them. That makes a run's matrices a trace, which serves for any prime.

mod basis;
mod divisors;
mod order_change;
mod pairs;
mod preprocessing;
mod run;
mod shape;
mod workspace;

pub(super) use basis::Basis;
pub(super) use run::{Run, Task};
pub(super) use shape::Generator;
pub(super) use workspace::{Trace, Workspace};
