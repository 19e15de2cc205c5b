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
    Attributes, Builtin, Class, Error, FromValue, HasClass, Name, Object, Precedence, Result, Symbol, Type, Value,
    bail, class, form,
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
        "The toric model of an integer matrix, a graph of random variables or a toric ideal. A list scales its coordinates.",
        "toricIdeal toricModel(matrix {{0, 1, 2}}, {1, 2, 1})",
        &[
            form!(|X: StatisticalModel| ToricVariety::new(X.into_toric()?)),
            form!(|X: StatisticalModel, c: Numbers| ToricVariety::new(rescaled(X.into_toric()?, c)?)),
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
            form!(|generators: Vec<Variables>, variables: Variables| hierarchy(&generators, &variables)?.matrix()),
            form!(|generators: Vec<Variables>| hierarchy(&generators, &appearing_in(&generators))?.matrix()),
            form!(|G: &Graph| graphical(G)?.matrix()),
        ],
    ),
    Builtin::function(
        "toricIdeal",
        "The ideal of a toric model, or of the model of a graph of random variables.",
        "toricIdeal(rationalNormalScroll {2, 2}, QQ[a..d])",
        &[
            form!(|X: &ToricVariety| ideal(&X.model, None)?),
            form!(|X: &ToricVariety, R: Ring| ideal(&X.model, Some(R))?),
            form!(|G: &Graph| ideal(&ToricModel::hierarchical(graphical(G)?)?, None)?),
            form!(|G: &Graph, R: Ring| ideal(&ToricModel::hierarchical(graphical(G)?)?, Some(R))?),
        ],
    ),
    Builtin::function(
        "toricPolytope",
        "The matrix of a toric model or ideal, whose columns are the lattice points of its polytope.",
        "R = QQ[a, b, c]; toricPolytope ideal(a*c - b^2)",
        &[form!(|X: StatisticalModel| X.into_toric()?.matrix().clone())],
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
    attributes: Attributes,
}

impl ToricVariety {
    pub fn new(model: ToricModel) -> Self {
        Self { model, attributes: Attributes::default() }
    }

    pub fn model(&self) -> &ToricModel {
        &self.model
    }
}

impl Object for ToricVariety {
    fn class(&self) -> Type {
        (&TORIC_VARIETY).into()
    }

    fn text(&self) -> Result<String> {
        let matrix = Value::from(self.model.matrix().clone()).text()?;
        Ok(match self.model.scaling().iter().all(num_traits::One::is_one) {
            true => format!("toricModel {matrix}"),
            false => format!("toricModel({matrix}, {})", Value::from(self.model.scaling().to_vec()).text()?),
        })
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
            return Ok(Self { model: Model::of_ideal(ideal.flat())?, ring: Some(ideal.ring().cover().clone()) });
        }
        let model = match (value.downcast::<ToricVariety>(), value.downcast::<Graph>()) {
            (Some(variety), _) => variety.model.clone(),
            (_, Some(graph)) => ToricModel::hierarchical(graphical(graph)?)?,
            _ => ToricModel::new(value.to::<Matrix<Integer>>()?)?,
        };
        Ok(Self { model: Model::Toric(model), ring: None })
    }
}

impl StatisticalModel {
    pub(super) fn into_toric(self) -> Result<ToricModel> {
        match self.model {
            Model::Toric(model) => Ok(model),
            Model::Implicit(model) => bail!("the ideal is not toric: {}", obstruction(&model)?),
        }
    }
}

fn obstruction(model: &ImplicitModel) -> Result<&'static str> {
    let ideal = model.ideal();
    Ok(match ideal.groebner_basis()?.polynomials().iter().map(|element| element.term_count()).minmax().into_option() {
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

fn rescaled(model: ToricModel, Numbers(mut factors): Numbers) -> Result<ToricModel> {
    factors.iter_mut().zip(model.scaling()).for_each(|(factor, earlier)| *factor *= earlier);
    Ok(model.scaled(factors)?)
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

fn hierarchy(generators: &[Variables], variables: &Variables) -> Result<Hierarchy> {
    if !variables.iter().map(Rc::as_ptr).all_unique() {
        bail!("a variable is listed twice");
    }
    let position = |variable| {
        let position = variables.iter().position(|listed| Rc::ptr_eq(listed, variable));
        position.ok_or_else(|| Error::new("a generator has a variable that is not among the model's"))
    };
    let generators = generators.iter().map(|generator| generator.iter().map(position).collect()).try_collect()?;
    Ok(Hierarchy::new(arities(variables), generators)?)
}

fn graphical(graph: &Graph) -> Result<Hierarchy> {
    let variables = Value::from(graph.vertices()).to::<Variables>();
    let variables = variables
        .map_err(|error| error.note("the vertices of a graphical model are made by discreteRandomVariable"))?;
    Ok(Hierarchy::of_graph(arities(&variables), graph.shape())?)
}

/// `p_0`, `p_1`, and so on.
pub(super) fn indexed(letter: &str, count: usize) -> Vec<Name> {
    (0..count).map(|index| Name::indexed(Symbol::global(letter), index)).collect()
}

fn ideal(model: &ToricModel, ring: Option<Ring>) -> Result<Ideal> {
    let ring = ring.map_or_else(|| Ring::rationals().adjoin(Monoid::new(indexed("p", model.cell_count()))), Ok)?;
    if ring.variable_count() < model.cell_count() {
        bail!("the model has {} cells, but the ring has {} variables", model.cell_count(), ring.variable_count());
    }
    let order = ring.flat().order();
    let generators = model.ideal(ring.flat())?.generators().iter().map(|f| f.normalized()).collect_vec();
    let increasing =
        generators.into_iter().sorted_by(|f, g| order.compare(&f.terms()[0].monomial, &g.terms()[0].monomial));
    Ok(Ideal::new(&ring, increasing.map(|f| ring.reduce(f)).collect()))
}
