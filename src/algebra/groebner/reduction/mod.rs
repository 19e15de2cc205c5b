//! The linear algebra of F4, over a finite field.
//!
//! A matrix has pivot rows, which are triangular, and target rows to be reduced by them. Where each target meets few
//! pivots, `sparse` takes one row at a time. Otherwise a block of rows goes through the `kernel`, one row in each lane:
//! by `thin` if few rows will do, and by `panels` if not. Then `dense` brings the remainders to echelon form.

mod arithmetic;
mod dense;
mod field;
mod kernel;
mod matrix;
mod panels;
mod pool;
mod quotient_space;
mod sparse;
mod strategy;
mod thin;

pub(super) use arithmetic::LANES;
pub(super) use field::FiniteField;
pub(super) use matrix::{MacaulayMatrix, Row, SparseRow};
pub(super) use pool::{Certainty, FIRST_SLOT, Goal, ONE_SLOT, Pool, RankCheck, Stored};
pub(super) use quotient_space::{Dependence, Image, QuotientSpace};
