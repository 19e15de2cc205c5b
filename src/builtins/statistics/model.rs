//! Making models.

use std::rc::Rc;

use itertools::Itertools;

use super::random_variable::{Variables, arities};
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, Rational};
use crate::builtins::graphs::Graph;
use crate::builtins::ideals::{IDEAL, Ideal};
use crate::builtins::matrices::MATRIX;
use crate::builtins::numbers::exact;
use crate::builtins::rings::{Monoid, Ring};
use crate::language::{
    Attributes, Builtin, Class, Error, FromValue, HasClass, Name, Object, Precedence, Result, Symbol, Tracer, Type,
    Value, bail, class, form,
};
use crate::statistics::{Hierarchy, ImplicitModel, Model, ToricModel};

static TORIC_VARIETY: Class = Class::new("NormalToricVariety", &class::HASH_TABLE);

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(
        &TORIC_VARIETY,
        "The class of toric models. As in Macaulay2's package, a model need not be normal.",
        "class rationalNormalCurve {3}",
    ),
    Builtin::function(
        "toricModel",
        "The toric model of an integer matrix, a graph of random variables or a toric ideal. A list scales its coordinates, and a zero in it makes a structural zero.",
        "toricIdeal toricModel(matrix {{0, 1, 2}}, {1, 2, 1})",
        &[
            form!(|X: StatisticalModel| ToricVariety::of(X)?),
            form!(|X: StatisticalModel, c: Numbers| ToricVariety::of(X)?.rescaled(c)?),
        ],
    ),
    Builtin::function(
        "rationalNormalScroll",
        "The rational normal scroll with these numbers of cells on its curves.",
        "toricPolytope rationalNormalScroll {2, 3}",
        &[form!(|lengths: Vec<usize>| ToricVariety::new(ToricModel::scroll(&lengths)?))],
    ),
    Builtin::function(
        "rationalNormalCurve",
        "The rational normal curve with n cells, which has degree n - 1.",
        "toricIdeal rationalNormalCurve {4}",
        &[form!(|n: usize| curve(&[n])?), form!(|n: Vec<usize>| curve(&n)?)],
    ),
    Builtin::function(
        "makeLogLinearMatrix",
        "The matrix of the hierarchical model with these generators, or of a graphical model. Cells run in row-major order.",
        "a = discreteRandomVariable 2; b = discreteRandomVariable 3; makeLogLinearMatrix({{a}, {b}}, {a, b})",
        &[
            form!(|generators: Vec<Variables>, variables: Variables| LogLinear::new(&generators, variables)?.matrix()),
            form!(|generators: Vec<Variables>| LogLinear::new(&generators, appearing_in(&generators))?.matrix()),
            form!(|G: &Graph| LogLinear::of_graph(G)?.matrix()),
        ],
    ),
    Builtin::function(
        "toricIdeal",
        "The ideal of a toric model, or of the model of a graph of random variables.",
        "toricIdeal(rationalNormalScroll {2, 2}, QQ[a..d])",
        &[
            form!(|X: &ToricVariety| X.ideal(None)?),
            form!(|X: &ToricVariety, R: Ring| X.ideal(Some(R))?),
            form!(|G: &Graph| LogLinear::of_graph(G)?.variety()?.ideal(None)?),
            form!(|G: &Graph, R: Ring| LogLinear::of_graph(G)?.variety()?.ideal(Some(R))?),
        ],
    ),
    Builtin::function(
        "toricPolytope",
        "The matrix of a toric model or ideal, whose columns are the lattice points of its polytope.",
        "R = QQ[a, b, c]; toricPolytope ideal(a*c - b^2)",
        &[form!(|X: StatisticalModel| polytope(X)?)],
    ),
    Builtin::function(
        "dim",
        "The dimension of a toric model.",
        "dim rationalNormalScroll {2, 3}",
        &[form!(|X: &ToricVariety| X.model.dimension())],
    ),
];

/// A toric model as a value.
pub struct ToricVariety {
    model: ToricModel,
    /// The random variables whose joint states are the cells, if it was built from any.
    variables: Option<Variables>,
    attributes: Attributes,
}

impl ToricVariety {
    pub fn new(model: ToricModel) -> Self {
        Self { model, variables: None, attributes: Attributes::default() }
    }

    fn of(argument: StatisticalModel) -> Result<Self> {
        Ok(Self { variables: argument.variables, ..Self::new(into_toric(argument.model)?) })
    }

    pub fn model(&self) -> &ToricModel {
        &self.model
    }

    fn rescaled(self, Numbers(mut factors): Numbers) -> Result<Self> {
        for (factor, earlier) in factors.iter_mut().zip(self.model.scaling()) {
            *factor *= earlier;
        }
        Ok(Self { model: self.model.scaled(factors)?, ..self })
    }

    fn ideal(&self, ring: Option<Ring>) -> Result<Value> {
        let cell_count = self.model.cell_count();
        let ring = ring.map_or_else(|| Ring::rationals().adjoin(Monoid::new(indexed("p", cell_count))), Ok)?;
        if ring.variable_count() < cell_count {
            bail!("the model has {cell_count} cells, but the ring has {} variables", ring.variable_count());
        }
        let order = ring.flat().order();
        let mut generators = self.model.ideal(ring.flat())?.generators().iter().map(|f| f.normalized()).collect_vec();
        generators.sort_by(|f, g| order.compare(&f.terms()[0].monomial, &g.terms()[0].monomial));
        let ideal = Ideal::new(&ring, generators.into_iter().map(|f| ring.reduce(f)).collect());
        Ok(remembering(ideal.into(), self.variables.as_ref()))
    }
}

impl Object for ToricVariety {
    fn class(&self) -> Type {
        (&TORIC_VARIETY).into()
    }

    fn text(&self) -> Result<String> {
        let matrix = Value::from(self.model.matrix().clone()).text()?;
        if self.model.scaling().iter().all(num_traits::One::is_one) {
            return Ok(format!("toricModel {matrix}"));
        }
        Ok(format!("toricModel({matrix}, {})", Value::from(self.model.scaling().to_vec()).text()?))
    }

    fn net(&self) -> Result<crate::language::Net> {
        Ok(format!("toric model of dimension {} on {} cells", self.model.dimension(), self.model.cell_count()).into())
    }

    fn tex(&self) -> Result<Option<String>> {
        Ok(Some(format!("X_{{{}}}", crate::builtins::text::tex(&self.model.matrix().clone().into())?)))
    }

    fn precedence(&self) -> Precedence {
        Precedence::Application
    }

    fn attributes(&self) -> Option<&Attributes> {
        Some(&self.attributes)
    }

    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(&self.variables).visit(&self.attributes);
    }

    fn takes_name(&self) -> bool {
        true
    }
}

impl HasClass for ToricVariety {
    const CLASS: &'static Class = &TORIC_VARIETY;
}

/// An argument that stands for a model: a toric model, its matrix, a graph of random variables, or an ideal.
pub struct StatisticalModel {
    pub model: Model,
    /// The ring of the ideal, if it came as one.
    pub ring: Option<Ring>,
    /// The random variables whose joint states are the cells, if it was built from any.
    pub(super) variables: Option<Variables>,
}

impl FromValue<'_> for StatisticalModel {
    const CLASSES: &'static [&'static Class] = &[&TORIC_VARIETY, &MATRIX, Graph::CLASS, &IDEAL];

    fn from_value(value: &Value) -> Result<Self> {
        if let Some(ideal) = value.downcast::<Ideal>() {
            if ideal.ring().flat().variable_count() != ideal.ring().variable_count() {
                bail!(
                    "a model is an ideal in a ring over a field, but the ring {} has parameters",
                    ideal.ring().name()
                );
            }
            let model = Model::of_ideal(ideal.flat())?;
            let variables = remembered(value, model.cell_count());
            return Ok(Self { model, ring: Some(ideal.ring().cover().clone()), variables });
        }
        if let Some(variety) = value.downcast::<ToricVariety>() {
            return Ok(Self::toric(variety.model.clone(), variety.variables.clone()));
        }
        if let Some(graph) = value.downcast::<Graph>() {
            let variety = LogLinear::of_graph(graph)?.variety()?;
            return Ok(Self::toric(variety.model, variety.variables));
        }
        let model = ToricModel::new(value.to::<Matrix<Integer>>()?)?;
        let variables = remembered(value, model.cell_count());
        Ok(Self::toric(model, variables))
    }
}

impl StatisticalModel {
    fn toric(model: ToricModel, variables: Option<Variables>) -> Self {
        Self { model: Model::Toric(model), ring: None, variables }
    }
}

/// The key under which the cache of a matrix or an ideal holds the random variables of its cells.
const VARIABLES: &str = "variables";

fn remembering(value: Value, variables: Option<&Variables>) -> Value {
    if let (Some(attributes), Some(variables)) = (value.attributes(), variables) {
        attributes.cache().insert(Symbol::global(VARIABLES).into(), variables.clone().into());
    }
    value
}

/// A user may write to a cache, so what it holds counts only if it fits the model.
fn remembered(value: &Value, cell_count: usize) -> Option<Variables> {
    let variables = value.attributes()?.cache().field(VARIABLES)?.to::<Variables>().ok()?;
    let state_count = arities(&variables).into_iter().try_fold(1, usize::checked_mul)?;
    (state_count == cell_count).then_some(variables)
}

pub(super) fn into_toric(model: Model) -> Result<ToricModel> {
    match model {
        Model::Toric(model) => Ok(model),
        Model::Implicit(model) => bail!("the ideal is not toric: {}", obstruction(&model)?),
    }
}

fn polytope(argument: StatisticalModel) -> Result<Value> {
    let variety = ToricVariety::of(argument)?;
    if let Some(cell) = variety.model.scaling().iter().position(num_traits::Zero::is_zero) {
        bail!("the cell at position {cell} is a structural zero, so no lattice point stands for it");
    }
    Ok(remembering(variety.model.matrix().clone().into(), variety.variables.as_ref()))
}

fn obstruction(model: &ImplicitModel) -> Result<&'static str> {
    let ideal = model.ideal();
    // A variable is a structural zero, and no obstacle.
    let relations = ideal.groebner_basis()?.polynomials().iter().filter(|element| element.as_variable().is_none());
    Ok(match relations.map(|element| element.term_count()).minmax().into_option() {
        _ if *ideal.ring().domain() != crate::algebra::polynomial::Domain::Rationals => {
            "a toric model needs rational coefficients"
        }
        Some((_, 3..)) => "it is not generated by binomials",
        Some((1, _)) => "it contains a monomial",
        _ => "it is not prime",
    })
}

/// A list of real numbers, read exactly.
pub(super) struct Numbers(pub Vec<Rational>);

impl FromValue<'_> for Numbers {
    const CLASSES: &'static [&'static Class] = &[&class::VISIBLE_LIST];

    fn from_value(value: &Value) -> Result<Self> {
        let real = |entry: &Value| match exact(entry) {
            Ok((real, imaginary)) if num_traits::Zero::is_zero(&imaginary) => Ok(real),
            _ => Err(Error::expected("a real number", entry)),
        };
        value.to::<&[Value]>()?.iter().map(real).try_collect().map(Self)
    }
}

fn curve(length: &[usize]) -> Result<ToricVariety> {
    if length.len() != 1 {
        bail!("expected one number, the number of cells; rationalNormalScroll takes several");
    }
    Ok(ToricVariety::new(ToricModel::scroll(length)?))
}

fn appearing_in(generators: &[Variables]) -> Variables {
    generators.iter().flatten().unique_by(|variable| Rc::as_ptr(variable)).cloned().collect()
}

/// A hierarchical model with its random variables.
struct LogLinear {
    hierarchy: Hierarchy,
    variables: Variables,
}

impl LogLinear {
    fn new(generators: &[Variables], variables: Variables) -> Result<Self> {
        if !variables.iter().map(Rc::as_ptr).all_unique() {
            bail!("a variable is listed twice");
        }
        let position = |variable| {
            let position = variables.iter().position(|listed| Rc::ptr_eq(listed, variable));
            position.ok_or_else(|| Error::new("a generator has a variable that is not among the model's"))
        };
        let generators = generators.iter().map(|generator| generator.iter().map(position).collect()).try_collect()?;
        Ok(Self { hierarchy: Hierarchy::new(arities(&variables), generators)?, variables })
    }

    fn of_graph(graph: &Graph) -> Result<Self> {
        let variables = Value::from(graph.vertices()).to::<Variables>();
        let variables = variables
            .map_err(|error| error.note("the vertices of a graphical model are made by discreteRandomVariable"))?;
        Ok(Self { hierarchy: Hierarchy::of_graph(arities(&variables), graph.shape())?, variables })
    }

    fn matrix(&self) -> Value {
        remembering(self.hierarchy.matrix().into(), Some(&self.variables))
    }

    fn variety(self) -> Result<ToricVariety> {
        Ok(ToricVariety {
            variables: Some(self.variables),
            ..ToricVariety::new(ToricModel::hierarchical(self.hierarchy)?)
        })
    }
}

/// `p_0`, `p_1`, and so on.
pub(super) fn indexed(letter: &str, count: usize) -> Vec<Name> {
    (0..count).map(|index| Name::indexed(Symbol::global(letter), index)).collect()
}
