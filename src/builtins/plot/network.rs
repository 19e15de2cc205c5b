//! Pictures of graphs.

use std::collections::VecDeque;
use std::f64::consts::TAU;

use itertools::Itertools;

use super::point::Point;
use super::scene::{Dot, Mark, Scene, Side, Stroke, Window};
use crate::algebra::graph::Graph;
use crate::control;
use crate::language::{Result, bail};

const MOST_VERTICES: usize = 500;
const SWEEPS: usize = 200;

pub fn scene(graph: &Graph, labels: Vec<String>) -> Result<Scene> {
    if graph.vertex_count() > MOST_VERTICES {
        bail!("plot draws graphs of at most {MOST_VERTICES} vertices");
    }
    let places = layout(graph);
    let tight = Window::around(places.iter().copied()).unwrap_or(Window::square(1.0));
    let mut scene = Scene::new(tight.widened(0.05 * tight.size().largest_coordinate().max(1.0)));
    scene.marks.push(Mark::Lines(graph.edges().map(|(v, w)| [places[v], places[w]]).collect(), Stroke::Subject));
    for (vertex, label) in labels.into_iter().enumerate() {
        scene.marks.push(Mark::Label(places[vertex], clearest_side(graph, &places, vertex), label));
    }
    scene.marks.extend(places.iter().map(|&place| Mark::Dot(place, Dot::Solid)));
    Ok(scene)
}

/// The side that is at the widest angle to every edge at the vertex.
fn clearest_side(graph: &Graph, places: &[Point], vertex: usize) -> Side {
    let neighbors = (0..places.len()).filter(|&other| graph.are_adjacent(vertex, other));
    let edges = neighbors.filter_map(|other| (places[other] - places[vertex]).direction()).collect_vec();
    let nearness = |direction: &Point| edges.iter().map(|edge| edge.dot(*direction)).fold(-1.0, f64::max);
    let sides =
        [(Side::Above, Point::UP), (Side::Below, -Point::UP), (Side::Right, Point::RIGHT), (Side::Left, -Point::RIGHT)];
    sides.into_iter().min_by(|a, b| nearness(&a.1).total_cmp(&nearness(&b.1))).map_or(Side::Above, |(side, _)| side)
}

/// The numbers of edges on shortest paths from a vertex, by breadth-first search.
fn distances_from(graph: &Graph, start: usize) -> Vec<Option<u32>> {
    control::checkpoint();
    let (mut distances, mut queue) = (vec![None; graph.vertex_count()], VecDeque::from([(start, 0)]));
    distances[start] = Some(0);
    while let Some((vertex, distance)) = queue.pop_front() {
        for (other, known) in distances.iter_mut().enumerate() {
            if known.is_none() && graph.are_adjacent(vertex, other) {
                *known = Some(distance + 1);
                queue.push_back((other, distance + 1));
            }
        }
    }
    distances
}

/// Stress majorization (Gansner, Koren and North): distances on the page approach those in the graph.
///
/// It starts from a circle. For the first sweeps all pairs weigh the same, which untangles the graph as a whole.
fn layout(graph: &Graph) -> Vec<Point> {
    let count = graph.vertex_count();
    let distances = (0..count).map(|start| distances_from(graph, start)).collect_vec();
    let apart = distances.iter().flatten().flatten().max().map_or(1, |diameter| diameter + 1);
    let angles = (0..count).map(|vertex| TAU * vertex as f64 / count as f64);
    let mut places = angles.map(|angle| Point::new(angle.sin(), angle.cos()) * f64::from(apart) / 2.0).collect_vec();
    for (sweep, vertex) in (0..SWEEPS).cartesian_product(0..count).filter(|_| count > 1) {
        control::checkpoint();
        let (mut sum, mut total_weight) = (Point::ORIGIN, 0.0);
        for other in (0..count).filter(|&other| other != vertex) {
            let distance = f64::from(distances[vertex][other].unwrap_or(apart));
            let weight = if sweep < SWEEPS / 2 { 1.0 } else { distance.powi(-2) };
            let direction = (places[vertex] - places[other]).direction().unwrap_or(Point::RIGHT);
            sum += (places[other] + direction * distance) * weight;
            total_weight += weight;
        }
        places[vertex] = sum / total_weight;
    }
    places
}
