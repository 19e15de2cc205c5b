//! A model on three states, in the triangle of probabilities.

use itertools::Itertools;

use super::curve::Curve;
use super::point::Point;
use super::scene::{Dot, Mark, Scene, Side, Stroke, Window};
use crate::algebra::factor::gcd;
use crate::algebra::polynomial::Polynomial;
use crate::language::{Result, bail};

pub type Distribution = [f64; 3];

/// The data's relative frequencies, and the estimate from them.
pub struct Inference {
    pub data: Distribution,
    pub estimate: Distribution,
}

/// The first state is at the lower left, the second at the top, and the third at the lower right.
fn place(&[_, top, right]: &Distribution) -> Point {
    Point::new(right + top / 2.0, top * 0.75f64.sqrt())
}

/// The generators are polynomials in three variables.
pub fn scene(generators: &[Polynomial], names: [String; 3], inference: Option<Inference>) -> Result<Scene> {
    let corners = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].each_ref().map(place);
    let mut scene = Scene::new(Window { least: corners[0], greatest: Point::new(1.0, corners[1].y) });
    let in_plane = generators
        .iter()
        .map(|f| f.substitute_variable(2, &(f.ring().one() - f.ring().variable(0) - f.ring().variable(1))));
    let equation = in_plane.filter(|f| !f.is_zero()).reduce(|f, g| gcd(&f, &g));
    scene.marks.extend(equation.is_none().then(|| Mark::Area(corners.to_vec())));
    scene.path(corners.into_iter().chain([corners[0]]), Stroke::Guide);
    if let Some(equation) = equation {
        if equation.is_constant() {
            bail!("the model is not a curve in the plane of probabilities");
        }
        let unit_square = Window { least: Point::ORIGIN, greatest: Point::repeat(1.0) };
        let segments = Curve::new(&equation, [0, 1])?.trace(&unit_square.widened(0.01));
        let distributions = segments.into_iter().map(|ends| ends.map(|end| [end.x, end.y, 1.0 - end.x - end.y]));
        let inside = distributions.filter(|ends| ends.as_flattened().iter().all(|&probability| probability > -1e-3));
        scene.marks.push(Mark::Lines(inside.map(|ends| ends.each_ref().map(place)).collect(), Stroke::Subject));
    }
    let labels = corners.into_iter().zip([Side::Left, Side::Above, Side::Right]).zip(names);
    scene.marks.extend(labels.map(|((corner, side), name)| Mark::Label(corner, side, name)));
    if let Some(Inference { data, estimate }) = inference {
        scene.path([place(&data), place(&estimate)], Stroke::Guide);
        for (point, kind, name) in [(data, Dot::Hollow, "data"), (estimate, Dot::Accent, "estimate")] {
            scene.marks.push(Mark::Dot(place(&point), kind));
            scene.legend.push((Some(kind), format!("{name} ({})", point.iter().map(|p| format!("{p:.3}")).join(", "))));
        }
    }
    Ok(scene)
}
