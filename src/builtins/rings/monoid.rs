//! The variables of a polynomial ring, with their degrees and the monomial order.

use std::cmp::Ordering;
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::{Grading, MonomialOrder, OrderBlock, PolynomialRing};
use crate::language::{Attributes, Name, Result, Trace, Tracer, Value, bail};

pub const MAXIMUM_VARIABLES: usize = 100_000;
/// The most entries in the matrix of degrees, and in the weight vectors of an order.
const MAXIMUM_WEIGHTS: usize = 1 << 25;

/// What becomes of the degrees of the coefficient ring.
#[derive(Clone)]
pub(super) enum Join {
    /// They follow the monoid's own, as further components.
    Appended,
    /// They share its components.
    Shared,
    /// They share its components, after this function.
    Mapped(Value),
}

#[derive(Clone)]
pub struct Monoid {
    pub(super) names: Rc<[Name]>,
    pub(super) grading: Grading,
    pub(super) heft: Option<Vec<i64>>,
    /// Graded reverse lexicographic order follows on the variables that these leave.
    pub(super) blocks: Vec<OrderBlock>,
    /// In a product of monoids, how many blocks the first factor has.
    pub(super) first_factor: Option<usize>,
    pub(super) inverses: bool,
    pub(super) join: Join,
    pub(super) attributes: Rc<Attributes>,
}

/// How many variables a block takes.
pub(super) fn width(block: &OrderBlock) -> usize {
    match block {
        OrderBlock::Weights(_) => 0,
        OrderBlock::Lex(count) | OrderBlock::ReverseLex(count) => *count,
        OrderBlock::GradedReverseLex(weights) => weights.len(),
    }
}

pub(super) fn check_size(variable_count: usize, vector_count: usize) -> Result<()> {
    if variable_count > MAXIMUM_VARIABLES {
        bail!("a ring can have at most {MAXIMUM_VARIABLES} variables");
    }
    if variable_count.max(1).saturating_mul(vector_count) > MAXIMUM_WEIGHTS {
        bail!("the degrees and the order of a ring can have at most {MAXIMUM_WEIGHTS} entries");
    }
    Ok(())
}

/// A name that occurs twice gets subscripts: x, x becomes x_0, x_1.
#[allow(clippy::mutable_key_type, reason = "a name hashes by its identity, never by its value")]
fn distinguished(names: Vec<Name>) -> Rc<[Name]> {
    let mut repeats: FxHashMap<_, usize> = names.iter().duplicates().map(|name| (name.clone(), 0)).collect();
    let distinguish = |name: Name| {
        let Some(seen) = repeats.get_mut(&name) else { return name };
        let occurrence = Value::from(std::mem::replace(seen, *seen + 1));
        match &name {
            Name::Plain(symbol) => Name::indexed(symbol.clone(), occurrence),
            Name::Indexed(old) => {
                Name::indexed(old.symbol.clone(), Value::sequence(old.index.spread().iter().chain([&occurrence])))
            }
        }
    };
    names.into_iter().map(distinguish).collect()
}

fn block_diagonal(first: &Matrix<i64>, second: &Matrix<i64>) -> Matrix<i64> {
    let zeros = |rows: &Matrix<i64>, columns: &Matrix<i64>| Matrix::filled(rows.row_count(), columns.column_count(), 0);
    first.beside(&zeros(first, second)).above(&zeros(second, first).beside(second))
}

impl Trace for Join {
    fn trace(&self, tracer: &mut Tracer) {
        if let Self::Mapped(function) = self {
            tracer.visit(function);
        }
    }
}

impl Monoid {
    /// With the standard grading and graded reverse lexicographic order.
    pub fn new(names: Vec<Name>) -> Self {
        Self {
            grading: Grading::standard(names.len()),
            names: distinguished(names),
            heft: None,
            blocks: Vec::new(),
            first_factor: None,
            inverses: false,
            join: Join::Appended,
            attributes: Rc::default(),
        }
    }

    /// The grading must have one column for each variable.
    pub fn graded(self, grading: Grading) -> Self {
        Self { grading, heft: None, ..self }
    }

    pub fn ordered(self, blocks: Vec<OrderBlock>) -> Self {
        Self { blocks, first_factor: None, ..self }
    }

    /// With negative exponents too. The order then only says how elements are written.
    pub fn with_inverses(self) -> Self {
        Self { inverses: true, ..self }
    }

    /// Without variables, and without a component in its degrees.
    pub(super) fn trivial() -> Self {
        Self::new(Vec::new()).graded(Grading::new(Matrix::filled(0, 0, 0)))
    }

    /// With other names. The degrees stay if there are as many.
    pub(super) fn renamed(self, names: Vec<Name>) -> Self {
        if names.len() == self.names.len() {
            return Self { names: distinguished(names), ..self };
        }
        let blocks = self.order_blocks();
        let fits = blocks.iter().map(width).sum::<usize>() <= names.len();
        Self::new(names).ordered(if fits { self.blocks } else { Vec::new() })
    }

    pub fn names(&self) -> &[Name] {
        &self.names
    }

    pub fn has_inverses(&self) -> bool {
        self.inverses
    }

    pub fn heft(&self) -> Option<Vec<i64>> {
        self.heft.clone().or_else(|| self.grading.heft())
    }

    /// The weights that graded reverse lexicographic order gives the variables unless it is told others.
    pub(super) fn weights(&self) -> Vec<i64> {
        self.heft().map_or_else(|| vec![1; self.names.len()], |heft| self.grading.weights(&heft))
    }

    /// Blocks that take all the variables.
    pub(super) fn order_blocks(&self) -> Vec<OrderBlock> {
        let rest = self.weights().into_iter().skip(self.blocks.iter().map(width).sum()).collect_vec();
        self.blocks.iter().cloned().chain((!rest.is_empty()).then_some(OrderBlock::GradedReverseLex(rest))).collect()
    }

    /// The monoid on these variables, which must be increasing, with their degrees and the induced order.
    pub(super) fn restricted_to(&self, chosen: &[usize]) -> Self {
        let mut start = 0;
        let restrict = |block: &OrderBlock| {
            let offset = start;
            start += width(block);
            let inside = chosen.iter().filter_map(|variable| variable.checked_sub(offset));
            let kept = |weights: &[i64]| inside.clone().filter_map(|variable| weights.get(variable).copied()).collect();
            let count = inside.clone().filter(|&variable| variable < width(block)).count();
            match block {
                OrderBlock::Weights(weights) => OrderBlock::Weights(kept(weights)),
                OrderBlock::GradedReverseLex(weights) => OrderBlock::GradedReverseLex(kept(weights)),
                OrderBlock::Lex(_) => OrderBlock::Lex(count),
                OrderBlock::ReverseLex(_) => OrderBlock::ReverseLex(count),
            }
        };
        let degrees = self.grading.matrix().submatrix(&(0..self.grading.rank()).collect_vec(), chosen);
        Self::new(chosen.iter().map(|&variable| self.names[variable].clone()).collect())
            .graded(Grading::new(degrees))
            .ordered(self.order_blocks().iter().map(restrict).collect())
    }

    pub(super) fn tensor(&self, other: &Self) -> Self {
        let first = self.order_blocks();
        Self {
            names: distinguished([self.names(), other.names()].concat()),
            grading: Grading::new(block_diagonal(self.grading.matrix(), other.grading.matrix())),
            heft: None,
            first_factor: self.first_factor.or(Some(first.len())),
            blocks: [first, other.order_blocks()].concat(),
            inverses: self.inverses || other.inverses,
            join: Join::Appended,
            attributes: Rc::default(),
        }
    }

    /// The flat ring in these variables and then those of the coefficients, or else their inverses.
    pub(super) fn flat_ring_over(&self, inner: &PolynomialRing) -> Result<PolynomialRing> {
        let (count, own) = (self.names.len(), self.grading.matrix());
        check_size(count + inner.variable_count(), (own.row_count() + inner.grading().rank()).max(self.blocks.len()))?;
        if self.inverses {
            let grading = Grading::new(own.beside(&own.map(|degree| -degree)));
            return Ok(PolynomialRing::graded(
                inner.domain().clone(),
                MonomialOrder::graded_reverse_lex(2 * count),
                grading,
            ));
        }
        let shared = |degree: &dyn Fn(Vec<i64>) -> Result<Vec<i64>>| -> Result<Matrix<i64>> {
            let fitted = |variable| {
                let degree = degree(inner.grading().degree_of_variable(variable))?;
                Ok(degree.into_iter().pad_using(own.row_count(), |_| 0).take(own.row_count()))
            };
            let degrees = (0..inner.variable_count()).map(fitted).collect::<Result<Vec<_>>>()?;
            Ok(own.beside(&Matrix::from_rows(own.row_count(), degrees).transpose()))
        };
        let degrees = match &self.join {
            Join::Appended => block_diagonal(own, inner.grading().matrix()),
            Join::Shared => shared(&Ok)?,
            Join::Mapped(function) => shared(&|degree| function.call(&[degree.into()])?.to())?,
        };
        let order = MonomialOrder::new(count, &self.order_blocks())?;
        let order = if inner.variable_count() == 0 { order } else { order.then(inner.order()) };
        Ok(PolynomialRing::graded(inner.domain().clone(), order, Grading::new(degrees)))
    }

    /// The order on exponent vectors that may have negative entries.
    pub(super) fn laurent_order(&self) -> impl Fn(&[i64], &[i64]) -> Ordering + use<> {
        let blocks = self.order_blocks();
        move |a, b| {
            let difference = a.iter().zip(b).map(|(a, b)| i128::from(a - b)).collect_vec();
            let (mut rest, mut tests) = (&difference[..], Vec::new());
            for block in &blocks {
                if let OrderBlock::Weights(weights) | OrderBlock::GradedReverseLex(weights) = block {
                    tests.push(rest.iter().zip(weights).map(|(entry, &weight)| entry * i128::from(weight)).sum());
                }
                match (block, rest.split_off(..width(block)).unwrap_or_default()) {
                    (OrderBlock::Lex(_), taken) => tests.extend(taken),
                    (_, taken) => tests.extend(taken.iter().rev().map(|entry| -entry)),
                }
            }
            tests.into_iter().find(|&test: &i128| test != 0).map_or(Ordering::Equal, |test| test.cmp(&0))
        }
    }
}
