//! Random variables with the states 1, …, n.

use std::rc::Rc;

use itertools::Itertools;

use crate::algebra::number::{Integer, Rational};
use crate::builtins::numbers::random;
use crate::builtins::text::tex;
use crate::control::checkpoint;
use crate::language::{
    Attributes, Builtin, Class, Error, Function, HasClass, Object, Result, Symbol, Tracer, Type, Value, bail, class,
    form, limits, sum_in_pairs,
};
use crate::statistics::{Axis, ContingencyTable, Factor, MOST_CELLS, cells};

static RANDOM_VARIABLE: Class = Class::new("DiscreteRandomVariable", &class::MUTABLE_HASH_TABLE);

/// How far from 1 the sum of probabilities in floating point may be.
const TOLERANCE: f64 = 1e-9;

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(
        &RANDOM_VARIABLE,
        "The class of random variables with finitely many states.",
        "class discreteRandomVariable 2",
    ),
    Builtin::symbols(&["pmf"], "`X.pmf` is the probability mass function of a random variable, and may be assigned."),
    Builtin::function(
        "discreteRandomVariable",
        "A random variable with the states 1 to n: uniform, or with the probabilities in a function, list or hash table.",
        "Y = discreteRandomVariable(2, {1/4, 3/4}); Y.pmf 2",
        &[
            form!(|arity: usize| RandomVariable::uniform(arity)?),
            form!(|arity: usize, pmf: Value| RandomVariable::with_pmf(arity, pmf)?),
        ],
    ),
    Builtin::function(
        "arity",
        "The number of states of a random variable.",
        "arity discreteRandomVariable 6",
        &[form!(|X: &RandomVariable| X.arity)],
    ),
    Builtin::function(
        "states",
        "The states of a random variable, or the joint states of several in row-major order.",
        "states {discreteRandomVariable 2, discreteRandomVariable 3}",
        &[form!(|X: &RandomVariable| (1..=X.arity).collect_vec()), form!(|L: Variables| joint_states(&L)?)],
    ),
    Builtin::function(
        "mean",
        "The expected state of a random variable, or of each in a list.",
        "mean discreteRandomVariable 6",
        &[form!(|X: &RandomVariable| X.mean()?), form!(|L: Variables| each(&L, RandomVariable::mean)?)],
    ),
    Builtin::function(
        "variance",
        "The variance of a random variable, or of each in a list.",
        "variance discreteRandomVariable 6",
        &[form!(|X: &RandomVariable| X.variance()?), form!(|L: Variables| each(&L, RandomVariable::variance)?)],
    ),
    Builtin::function(
        "sample",
        "A random state, or a list of n. For a list of variables, a state has one entry for each, drawn independently.",
        "sample(discreteRandomVariable 6, 5)",
        &[
            form!(|X: &RandomVariable| X.sampler()?()),
            form!(|X: &RandomVariable, n: usize| repeated(n, X.sampler()?)?),
            form!(|L: Variables| joint_sampler(&L)?()),
            form!(|L: Variables, n: usize| repeated(n, joint_sampler(&L)?)?),
        ],
    ),
    Builtin::function(
        "isWellDefined",
        "Whether the probabilities of a random variable, or of each in a list, are not negative and sum to 1.",
        "X = discreteRandomVariable 2; X.pmf = i -> 1; isWellDefined X",
        &[
            form!(|X: &RandomVariable| X.is_well_defined()?),
            form!(|L: Variables| each(&L, RandomVariable::is_well_defined)?.into_iter().all(|is| is)),
        ],
    ),
];

pub(super) type Variables = Vec<Rc<RandomVariable>>;

pub struct RandomVariable {
    arity: usize,
    source: Option<Source>,
    /// Holds the field `pmf`.
    attributes: Attributes,
}

/// Where a variable of a table comes from.
struct Source {
    table: Rc<ContingencyTable>,
    position: usize,
}

impl RandomVariable {
    fn new(arity: usize, pmf: Value, source: Option<Source>) -> Result<Self> {
        if !(1..=MOST_CELLS).contains(&arity) {
            bail!("a random variable has from 1 to {MOST_CELLS} states, not {arity}");
        }
        let pmf = match pmf {
            Value::Function(_) => pmf,
            _ => Function::capturing(pmf, |pmf, arguments| mass(pmf, arguments.first().unwrap_or(&Value::Null))).into(),
        };
        let attributes = Attributes::default();
        attributes.fields().insert(Symbol::global("pmf").into(), pmf);
        Ok(Self { arity, source, attributes })
    }

    fn uniform(arity: usize) -> Result<Self> {
        let share = Value::from(Rational::new(Integer::ONE, arity.max(1).into()));
        Self::new(arity, Value::list(std::iter::repeat_n(share, arity.min(MOST_CELLS))), None)
    }

    pub fn with_pmf(arity: usize, pmf: Value) -> Result<Self> {
        if pmf.as_list().is_some_and(|probabilities| probabilities.len() != arity) {
            bail!("expected {arity} probabilities, one for each state");
        }
        let variable = Self::new(arity, pmf, None)?;
        variable.probabilities()?;
        Ok(variable)
    }

    /// With the distribution that the counts of its levels show.
    pub(super) fn observed(table: &Rc<ContingencyTable>, position: usize) -> Result<Self> {
        let counts = table.margin(position);
        let total: Integer = counts.iter().sum();
        let pmf = Value::list(counts.iter().map(|count| Value::from(Rational::new(count.clone(), total.clone()))));
        Self::new(counts.len(), pmf, Some(Source { table: table.clone(), position }))
    }

    pub(super) fn table(&self) -> Option<&ContingencyTable> {
        self.source.as_ref().map(|source| &*source.table)
    }

    /// The name and the labels of the states, for a variable of a table.
    fn factor(&self) -> Option<&Factor> {
        self.source.as_ref().map(|source| &source.table.factors()[source.position])
    }

    pub(super) fn axis(&self) -> Axis {
        match self.factor() {
            Some(factor) => Axis::Labeled(factor.clone()),
            None => Axis::Unlabeled { name: self.attributes.name().map(|name| name.to_string()), arity: self.arity },
        }
    }

    /// What the pmf says of each state.
    fn masses(&self) -> Result<Vec<Value>> {
        let Some(pmf) = self.attributes.fields().field("pmf") else { bail!("the random variable has no pmf") };
        (1..=self.arity).map(|state| mass(&pmf, &state.into())).collect()
    }

    /// The masses, which must be a distribution.
    pub fn probabilities(&self) -> Result<Vec<Value>> {
        let masses = self.masses()?;
        defect(&masses)?.map_or(Ok(masses), |defect| Err(Error::new(defect)))
    }

    fn is_well_defined(&self) -> Result<bool> {
        Ok(defect(&self.masses()?)?.is_none())
    }

    fn expectation(&self, of_state: impl Fn(Value) -> Result<Value>) -> Result<Value> {
        let weighted = |(probability, state): (&Value, usize)| of_state(state.into())?.mul(probability);
        total(self.probabilities()?.iter().zip(1..).map(weighted).try_collect()?)
    }

    fn mean(&self) -> Result<Value> {
        self.expectation(Ok)
    }

    fn variance(&self) -> Result<Value> {
        let mean = self.mean()?;
        self.expectation(|state| state.sub(&mean).and_then(|deviation| deviation.mul(&deviation)))
    }

    fn sampler(&self) -> Result<impl Fn() -> Value + use<>> {
        let mut bounds: Vec<f64> = self.probabilities()?.iter().map(Value::to).try_collect()?;
        for state in 1..bounds.len() {
            bounds[state] += bounds[state - 1];
        }
        Ok(move || {
            let draw = random::unit() * bounds[bounds.len() - 1];
            (1 + bounds[..bounds.len() - 1].partition_point(|&bound| bound <= draw)).into()
        })
    }
}

/// The probability of a state. A list or table gives 0 for one that it lacks.
fn mass(pmf: &Value, state: &Value) -> Result<Value> {
    checkpoint();
    let listed = match (pmf, pmf.as_list()) {
        (Value::Function(function), _) => return function.call(std::slice::from_ref(state)),
        (Value::Table(table), _) => table.get(state),
        (_, Some(list)) => state.to::<usize>().ok().and_then(|state| list.get(state.checked_sub(1)?)).cloned(),
        _ => return Err(Error::expected("a pmf: a function, a list or a hash table", pmf)),
    };
    Ok(listed.unwrap_or(0.into()))
}

/// Why the masses are no distribution.
fn defect(masses: &[Value]) -> Result<Option<String>> {
    for (mass, state) in masses.iter().zip(1..) {
        if !mass.to::<f64>().is_ok_and(|mass| mass >= 0.0) {
            return Ok(Some(format!(
                "the pmf gives {} for the state {state}, which is no probability",
                mass.summary()
            )));
        }
    }
    let sum = total(masses.to_vec())?;
    let is_one =
        if sum.is_a(&class::RR) { (sum.to::<f64>()? - 1.0).abs() <= TOLERANCE } else { sum.equals(&1.into())? };
    Ok(if is_one { None } else { Some(format!("the pmf sums to {}, not to 1", sum.text()?)) })
}

fn total(values: Vec<Value>) -> Result<Value> {
    sum_in_pairs(0.into(), values)
}

fn each<T>(variables: &Variables, of: fn(&RandomVariable) -> Result<T>) -> Result<Vec<T>> {
    variables.iter().map(|variable| of(variable)).collect()
}

pub(super) fn arities(variables: &Variables) -> Vec<usize> {
    variables.iter().map(|variable| variable.arity).collect()
}

fn joint_states(variables: &Variables) -> Result<Value> {
    Ok(Value::list(
        cells(&arities(variables))?.map(|cell| Value::list(cell.into_iter().map(|state| Value::from(state + 1)))),
    ))
}

fn joint_sampler(variables: &Variables) -> Result<impl Fn() -> Value> {
    let samplers = each(variables, RandomVariable::sampler)?;
    Ok(move || Value::list(samplers.iter().map(|draw| draw())))
}

fn repeated(count: usize, draw: impl Fn() -> Value) -> Result<Value> {
    limits::list_length(count)?;
    Ok(Value::list((0..count).inspect(|_| checkpoint()).map(|_| draw())))
}

impl Object for RandomVariable {
    fn class(&self) -> Type {
        (&RANDOM_VARIABLE).into()
    }

    fn text(&self) -> Result<String> {
        Ok(self.factor().map_or_else(|| format!("discreteRandomVariable {}", self.arity), |factor| factor.name.clone()))
    }

    fn field(&self, key: &Value) -> Result<Option<Value>> {
        Ok(match (key.text()?.as_str(), self.factor()) {
            ("arity", _) => Some(self.arity.into()),
            ("name", Some(factor)) => Some(factor.name.clone().into()),
            ("levels", Some(factor)) => Some(factor.levels.clone().into()),
            _ => None,
        })
    }

    fn attributes(&self) -> Option<&Attributes> {
        Some(&self.attributes)
    }

    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(&self.attributes);
    }

    fn takes_name(&self) -> bool {
        self.source.is_none()
    }

    fn tex(&self) -> Result<Option<String>> {
        let masses = self.masses()?.iter().map(tex).collect::<Result<Vec<_>>>()?.join("&");
        Ok(Some(format!("\\begin{{pmatrix}}{}\\\\{masses}\\end{{pmatrix}}", (1..=self.arity).join("&"))))
    }
}

impl HasClass for RandomVariable {
    const CLASS: &'static Class = &RANDOM_VARIABLE;
}
