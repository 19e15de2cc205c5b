//! `plot`, and which picture each value gets.

use itertools::Itertools;

use super::curve::Curve;
use super::lattice::{self, Exponents};
use super::point::Point;
use super::scene::{Scene, Window};
use super::triangle::{self, Distribution, Inference};
use super::{network, svg, terminal};
use crate::algebra::factor::squarefree_part;
use crate::algebra::ideal;
use crate::algebra::polynomial::{Domain, MonomialIdeal, Polynomial, PolynomialRing};
use crate::algebra::solving::complex_solutions;
use crate::builtins::files::replace_file;
use crate::builtins::graphs::Graph;
use crate::builtins::ideals::{IDEAL, Ideal};
use crate::builtins::rings::{Ring, RingElement};
use crate::builtins::statistics::ToricVariety;
use crate::builtins::text::tex;
use crate::language::{
    Builtin, Class, Error, FromValue, HasClass, Object, Options, Result, Type, Value, bail, call, class, form,
};

static NEWTON_POLYGON: Class = Class::new("NewtonPolygon", &class::THING);

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "plot",
        "A picture of a plane curve, a monomial ideal, a Newton polygon, a graph, or a model on three states with counts. \
         It is text, unless the name of an SVG file follows.",
        "R = QQ[x, y]; plot(y^2 - x^3 - x^2)",
        &[
            form!(|X: Subject, options: &Options| show(X.0, None, None, options)),
            form!(|X: Subject, file: &str, options: &Options| show(X.0, None, Some(file), options)),
            form!(|X: Subject, #[class(class::LIST)] counts: &Value, options: &Options| show(X.0, Some(counts), None, options)),
            form!(|X: Subject, #[class(class::LIST)] counts: &Value, file: &str, options: &Options| show(X.0, Some(counts), Some(file), options)),
        ],
    )
    .options(&[("Range", "null"), ("Title", "null")]),
    Builtin::class(&NEWTON_POLYGON, "The class of what `newtonPolygon` gives.", "R = QQ[x, y]; class newtonPolygon(x + y)"),
    Builtin::function(
        "newtonPolygon",
        "The convex hull of the exponents of a polynomial in two variables.",
        "R = QQ[x, y]; plot newtonPolygon(x^3 + y^3 + x*y + 1)",
        &[form!(|f: &RingElement| NewtonPolygon::of(f))],
    ),
    Builtin::function(
        "vertices",
        "The vertices of a Newton polygon, counterclockwise.",
        "R = QQ[x, y]; vertices newtonPolygon((1 + x + y)^2)",
        &[form!(|P: &NewtonPolygon| P.vertices())],
    ),
];

/// A value that has a picture.
struct Subject<'a>(&'a Value);

impl<'a> FromValue<'a> for Subject<'a> {
    const CLASSES: &'static [&'static Class] =
        &[&class::RING_ELEMENT, &IDEAL, &NEWTON_POLYGON, Graph::CLASS, ToricVariety::CLASS];

    fn from_value(value: &'a Value) -> Result<Self> {
        Ok(Self(value))
    }
}

fn show(subject: &Value, counts: Option<&Value>, file: Option<&str>, options: &Options) -> Result<Value> {
    if file.is_some_and(|file| !file.to_lowercase().ends_with(".svg")) {
        bail!("plot writes SVG, so the name of the file must end in .svg");
    }
    let mut scene = scene(subject, counts, options)?;
    scene.legend.splice(..0, options.get::<Option<String>>("Title")?.map(|title| (None, title)));
    match file {
        Some(file) => replace_file(file, &svg::draw(&scene)).map(Value::from),
        None => Ok(terminal::draw(&scene).into()),
    }
}

fn scene(subject: &Value, counts: Option<&Value>, options: &Options) -> Result<Scene> {
    match (subject.downcast::<Graph>(), subject.downcast::<NewtonPolygon>()) {
        (Some(graph), _) if counts.is_none() => {
            return network::scene(graph.shape(), graph.vertices().iter().map(Value::text).try_collect()?);
        }
        (_, Some(polygon)) if counts.is_none() => {
            return Ok(lattice::newton_polygon(&polygon.support, polygon.names.clone()));
        }
        _ => {}
    }
    let is_ideal = subject.is_a(&IDEAL) || subject.is_a(&class::RING_ELEMENT);
    let ideal =
        Ideal::of(&if is_ideal { subject.clone() } else { call("toricIdeal", std::slice::from_ref(subject))? })?;
    let (ring, generators) = (ideal.ring(), ideal.generators().iter().filter(|f| !f.is_zero()).cloned().collect_vec());
    if ring.has_relations() {
        bail!("plot needs a polynomial ring without relations, not {}", ring.name());
    }
    let is_monomial = subject.is_a(&IDEAL) && generators.iter().all(|f| f.term_count() == 1);
    let is_model = subject.is_a(&IDEAL) && ring.flat().variable_count() == 3 && (!is_monomial || generators.is_empty());
    if is_model || !is_ideal || counts.is_some() {
        return model_scene(&ideal, if is_ideal { ideal.clone().into() } else { subject.clone() }, counts);
    }
    let variables = two_of(involved(&generators), ring.flat().variable_count())?;
    if is_monomial {
        let minimal = MonomialIdeal::of_leading_monomials(ring.flat(), &generators);
        let exponents =
            minimal.generators().iter().map(|monomial| variables.map(|variable| monomial.exponent(variable).into()));
        return Ok(lattice::staircase(exponents.collect(), names(ring, variables)?));
    }
    let [equation] = &generators[..] else {
        return Err(
            Error::new("a plane curve has one equation").note("plot ideal leadTerm I draws the staircase of an ideal")
        );
    };
    let curve = Curve::new(equation, variables)?;
    Ok(curve.scene(range(options)?, names(ring, variables)?, &real_singular_points(equation, variables)?))
}

fn involved(polynomials: &[Polynomial]) -> Vec<usize> {
    polynomials.iter().flat_map(Polynomial::support).sorted().dedup().collect()
}

/// The variables that occur, filled up to two with the ring's first others.
fn two_of(occurring: Vec<usize>, variable_count: usize) -> Result<[usize; 2]> {
    let filled = occurring.iter().copied().chain(0..variable_count).unique().take(occurring.len().max(2));
    filled.sorted().collect_array().ok_or_else(|| Error::new("a picture in the plane needs exactly two variables"))
}

fn names<const N: usize>(ring: &Ring, variables: [usize; N]) -> Result<[String; N]> {
    let names: Vec<_> = variables.iter().map(|&variable| ring.generator_value(variable).text()).try_collect()?;
    Ok(std::array::from_fn(|position| names[position].clone()))
}

/// `r` for the square of that radius, `{a, b}` for both coordinates, or `{{a, b}, {c, d}}`.
fn range(options: &Options) -> Result<Option<Window>> {
    let Some(range) = options.get::<Option<Value>>("Range")? else { return Ok(None) };
    let sides = range.to::<((f64, f64), (f64, f64))>().ok().or_else(|| range.to().ok().map(|side| (side, side)));
    let window = sides.map(|((a, b), (c, d))| Window { least: Point::new(a, c), greatest: Point::new(b, d) });
    let window = window
        .or_else(|| range.to().ok().map(Window::square))
        .filter(|window| [window.size().x, window.size().y].iter().all(|side| (1e-100..1e100).contains(side)));
    window.map(Some).ok_or_else(|| Error::expected("a Range such as 2, {-1, 3} or {{-1, 3}, {0, 2}}", &range))
}

/// An isolated real point is singular, and no change of sign shows it. Above a modest degree they are not sought.
fn real_singular_points(equation: &Polynomial, variables: [usize; 2]) -> Result<Vec<Point>> {
    const GREATEST_DEGREE: u64 = 8;
    if equation.total_degree() > GREATEST_DEGREE {
        return Ok(Vec::new());
    }
    let plane = PolynomialRing::new(Domain::Rationals, 2);
    let curve = squarefree_part(&equation.renamed(&plane, |variable| usize::from(variable == variables[1])))?;
    let points = complex_solutions(&ideal::Ideal::new(&plane, [curve.derivative(0), curve.derivative(1), curve]))?;
    let real = points.iter().filter(|point| point.iter().all(|z| z.im.abs() <= 1e-9 * z.norm().max(1.0)));
    Ok(real.map(|point| Point::new(point[0].re, point[1].re)).collect())
}

fn model_scene(ideal: &Ideal, model: Value, counts: Option<&Value>) -> Result<Scene> {
    let states = ideal.ring().flat().variable_count();
    if states != 3 {
        bail!("the triangle shows a model on 3 states, and this one has {states}");
    }
    let distribution = |list: &Value| -> Result<Distribution> {
        let weights =
            <[f64; 3]>::try_from(list.to::<Vec<f64>>()?).map_err(|_| Error::expected("three counts", list))?;
        Ok(weights.map(|weight| weight / weights.iter().sum::<f64>()))
    };
    let infer = |counts: &Value| {
        let estimate = distribution(&call("maximumLikelihoodEstimate", &[model, counts.clone()])?)?;
        distribution(counts).map(|data| Inference { data, estimate })
    };
    triangle::scene(ideal.generators(), names(ideal.ring(), [0, 1, 2])?, counts.map(infer).transpose()?)
}

struct NewtonPolygon {
    support: Vec<Exponents>,
    names: [String; 2],
}

impl NewtonPolygon {
    fn of(element: &RingElement) -> Result<Self> {
        let ring = element.ring();
        let exponents =
            ring.terms(element.polynomial()).iter().map(|term| ring.exponents(&term.monomial)).collect_vec();
        let occurring = (0..ring.variable_count()).filter(|&variable| exponents.iter().any(|term| term[variable] != 0));
        let variables = two_of(occurring.collect(), ring.variable_count())?;
        Ok(Self {
            support: exponents.iter().map(|term| variables.map(|variable| term[variable])).collect(),
            names: names(ring, variables)?,
        })
    }

    fn vertices(&self) -> Value {
        Value::list(lattice::convex_hull(&self.support).into_iter().map(Value::list))
    }
}

impl HasClass for NewtonPolygon {
    const CLASS: &'static Class = &NEWTON_POLYGON;
}

impl Object for NewtonPolygon {
    fn class(&self) -> Type {
        Self::CLASS.into()
    }

    fn text(&self) -> Result<String> {
        Ok(format!("polygon with the vertices {}", self.vertices().text()?))
    }

    fn tex(&self) -> Result<Option<String>> {
        Ok(Some(format!("\\operatorname{{conv}}{}", tex(&self.vertices())?)))
    }
}
