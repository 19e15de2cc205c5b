//! Which cell of a model is which cell of a table.

use itertools::Itertools;

use super::{Factor, cells};
use crate::{Error, Result};

/// A random variable of a model.
#[derive(Clone, Debug)]
pub(crate) enum Axis {
    /// From a table.
    Labeled(Factor),
    /// With the name that a user gave it, if any.
    Unlabeled { name: Option<String>, arity: usize },
}

impl Axis {
    fn name(&self) -> Option<&str> {
        match self {
            Self::Labeled(factor) => Some(&factor.name),
            Self::Unlabeled { name, .. } => name.as_deref(),
        }
    }

    pub fn arity(&self) -> usize {
        match self {
            Self::Labeled(factor) => factor.levels.len(),
            Self::Unlabeled { arity, .. } => *arity,
        }
    }

    fn describe(&self) -> String {
        format!("{} ({})", self.name().unwrap_or("unnamed"), self.arity())
    }

    /// The state for each level of a factor with as many.
    fn states_of(&self, factor: &Factor) -> Result<Vec<usize>> {
        let Self::Labeled(own) = self else { return Ok((0..self.arity()).collect()) };
        if own.levels == factor.levels {
            return Ok((0..self.arity()).collect());
        }
        let states: rustc_hash::FxHashMap<_, _> = own.levels.iter().zip(0..).collect();
        let missing = |level| {
            Error::invalid(format!("{} has the level \"{level}\" in the table, but not in the model", own.name))
        };
        factor.levels.iter().map(|level| states.get(level).copied().ok_or_else(|| missing(level))).collect()
    }
}

/// For each cell of a table with these factors, its position in a model with these variables. Both are row-major.
pub(crate) fn cells_in_model(axes: &[Axis], factors: &[Factor]) -> Result<Vec<usize>> {
    let Some(partners) = partners(axes, factors) else {
        return Err(Error::invalid(format!(
            "the model has the variables {}, but the table has {}",
            axes.iter().map(Axis::describe).join(", "),
            factors.iter().map(|factor| Axis::Labeled(factor.clone()).describe()).join(", ")
        )));
    };
    let states: Vec<_> =
        axes.iter().zip(&partners).map(|(axis, &partner)| axis.states_of(&factors[partner])).try_collect()?;
    let position = |levels: Vec<usize>| {
        let digits = states.iter().zip(&partners);
        digits.fold(0, |position, (states, &partner)| position * states.len() + states[levels[partner]])
    };
    Ok(cells(&factors.iter().map(|factor| factor.levels.len()).collect_vec())?.map(position).collect())
}

/// The factor of each variable: the one of its name, or for a variable without labels the next that is left.
fn partners(axes: &[Axis], factors: &[Factor]) -> Option<Vec<usize>> {
    if axes.len() != factors.len() {
        return None;
    }
    let mut left = (0..factors.len()).collect_vec();
    let mut by_name = Vec::new();
    for axis in axes {
        let found = left.iter().position(|&factor| axis.name() == Some(&factors[factor].name));
        if found.is_none() && matches!(axis, Axis::Labeled(_)) {
            return None;
        }
        by_name.push(found.map(|index| left.remove(index)));
    }
    let mut left = left.into_iter();
    let partners: Vec<_> = by_name.into_iter().map(|partner| partner.or_else(|| left.next())).collect::<Option<_>>()?;
    let sizes_agree = axes.iter().zip(&partners).all(|(axis, &partner)| axis.arity() == factors[partner].levels.len());
    sizes_agree.then_some(partners)
}
