//! Pictures of exponent vectors: staircases and Newton polygons.

use itertools::{Itertools, iproduct};

use super::point::Point;
use super::scene::{Dot, Mark, Scene, Stroke, Window};

pub type Exponents = [i64; 2];

/// Past this exponent the single lattice points are too close to tell apart.
const MOST_DOTS_A_SIDE: f64 = 24.0;

fn point(&[x, y]: &Exponents) -> Point {
    Point::new(x as f64, y as f64)
}

/// A window that holds the origin and the points, with room to spare.
fn window(points: &[Exponents], room: f64) -> Window {
    let tight = Window::around(points.iter().chain([&[0, 0]]).map(point)).unwrap_or(Window::square(0.0));
    let scale = (tight.size().largest_coordinate() / 10.0).max(1.0);
    Window { greatest: tight.greatest + Point::repeat(room * scale), ..tight }.widened(0.5 * scale)
}

/// From the minimal generators of a monomial ideal.
pub fn staircase(mut generators: Vec<Exponents>, names: [String; 2]) -> Scene {
    generators.sort_unstable();
    let mut scene = Scene::new(window(&generators, 1.0));
    let far = scene.window.greatest;
    let (mut steps, mut height) = (Vec::new(), far.y);
    for corner in generators.iter().map(point) {
        steps.extend([Point::new(corner.x, height), corner]);
        height = corner.y;
    }
    steps.push(Point::new(far.x, height));
    scene.marks.push(Mark::Area(steps.iter().copied().chain([far]).collect()));
    scene.axes(names, 1.0);
    scene.path(steps, Stroke::Subject);
    scene.marks.extend(generators.iter().map(|generator| Mark::Dot(point(generator), Dot::Solid)));
    scene.legend.push((Some(Dot::Solid), "generator".into()));
    if far.largest_coordinate() <= MOST_DOTS_A_SIDE {
        let standard = iproduct!(0..=far.x as i64, 0..=far.y as i64)
            .filter(|&(x, y)| generators.iter().all(|&[a, b]| x < a || y < b));
        scene.marks.extend(standard.map(|(x, y)| Mark::Dot(point(&[x, y]), Dot::Hollow)));
        scene.legend.push((Some(Dot::Hollow), "standard monomial".into()));
    }
    scene
}

/// The vertices, counterclockwise from the least, by Andrew's monotone chain.
pub fn convex_hull(points: &[Exponents]) -> Vec<Exponents> {
    let turns_left = |o: Exponents, a: Exponents, b: Exponents| {
        i128::from(a[0] - o[0]) * i128::from(b[1] - o[1]) > i128::from(a[1] - o[1]) * i128::from(b[0] - o[0])
    };
    let chain = |points: &mut dyn Iterator<Item = &Exponents>| {
        let mut chain = Vec::new();
        for &next in points {
            while matches!(chain[..], [.., o, a] if !turns_left(o, a, next)) {
                chain.pop();
            }
            chain.push(next);
        }
        chain
    };
    let sorted = points.iter().copied().sorted_unstable().dedup().collect_vec();
    [chain(&mut sorted.iter()), chain(&mut sorted.iter().rev())].concat().into_iter().unique().collect()
}

pub fn newton_polygon(support: &[Exponents], names: [String; 2]) -> Scene {
    let (mut scene, vertices) = (Scene::new(window(support, 0.0)), convex_hull(support));
    scene.marks.push(Mark::Area(vertices.iter().map(point).collect()));
    scene.axes(names, 1.0);
    scene.path(vertices.iter().chain(vertices.first()).map(point), Stroke::Subject);
    let dot =
        |exponents| Mark::Dot(point(exponents), if vertices.contains(exponents) { Dot::Solid } else { Dot::Hollow });
    scene.marks.extend(support.iter().map(dot));
    scene.legend.push((Some(Dot::Solid), "vertex".into()));
    scene.legend.extend((vertices.len() < support.len()).then(|| (Some(Dot::Hollow), "other term".into())));
    scene
}
