//! The degrees and the order of a monoid, as a saved file has them.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::monoid::{Join, Monoid, check_size};
use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::{Grading, OrderBlock};
use crate::language::{Error, Name, Result, bail};

#[derive(Serialize, Deserialize)]
pub struct MonoidRecord {
    /// One row for each component of a degree.
    degrees: Vec<Vec<i32>>,
    heft: Option<Vec<i32>>,
    order: Vec<Block>,
    inverses: bool,
    /// Whether the degrees of the coefficient ring follow as further components.
    join: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Block {
    Weights(Vec<i32>),
    Lex(u32),
    Grevlex(Vec<i32>),
    Revlex(u32),
}

fn narrow(numbers: &[i64]) -> Result<Vec<i32>> {
    numbers
        .iter()
        .map(|&n| i32::try_from(n).map_err(|_| Error::new("cannot save a degree or weight past 2^31")))
        .collect()
}

fn widen(numbers: &[i32]) -> Vec<i64> {
    numbers.iter().map(|&n| n.into()).collect()
}

impl MonoidRecord {
    pub fn of(monoid: &Monoid) -> Result<Self> {
        if let Join::Mapped(_) = monoid.join {
            bail!("cannot save a ring with a DegreeMap, which is a function");
        }
        let block = |block: &OrderBlock| match block {
            OrderBlock::Weights(weights) => narrow(weights).map(Block::Weights),
            OrderBlock::GradedReverseLex(weights) => narrow(weights).map(Block::Grevlex),
            OrderBlock::Lex(count) => Ok(Block::Lex(*count as u32)),
            OrderBlock::ReverseLex(count) => Ok(Block::Revlex(*count as u32)),
        };
        Ok(Self {
            degrees: monoid.grading.matrix().rows().map(narrow).try_collect()?,
            heft: monoid.heft.as_deref().map(narrow).transpose()?,
            order: monoid.blocks.iter().map(block).try_collect()?,
            inverses: monoid.inverses,
            join: matches!(monoid.join, Join::Appended),
        })
    }

    pub fn monoid(&self, names: Vec<Name>) -> Result<Monoid> {
        check_size(names.len(), self.degrees.len())?;
        if self.degrees.iter().any(|row| row.len() != names.len()) {
            bail!("a ring's degrees do not fit its variables");
        }
        let grading = Grading::new(Matrix::from_rows(names.len(), self.degrees.iter().map(|row| widen(row))));
        let heft = self.heft.as_deref().map(widen);
        if heft
            .as_ref()
            .is_some_and(|heft| heft.len() != grading.rank() || grading.weights(heft).iter().any(|&w| w <= 0))
        {
            bail!("a ring's heft vector does not fit its degrees");
        }
        let blocks = self.order.iter().map(|block| match block {
            Block::Weights(weights) => OrderBlock::Weights(widen(weights)),
            Block::Grevlex(weights) => OrderBlock::GradedReverseLex(widen(weights)),
            Block::Lex(count) => OrderBlock::Lex(*count as usize),
            Block::Revlex(count) => OrderBlock::ReverseLex(*count as usize),
        });
        let join = if self.join { Join::Appended } else { Join::Shared };
        Ok(Monoid {
            heft,
            join,
            inverses: self.inverses,
            ..Monoid::new(names).graded(grading).ordered(blocks.collect())
        })
    }
}
