//! Building graphs, and their chordal structure.

use itertools::Itertools;

use super::value::{Edge, GRAPH, Graph};
use crate::algebra::graph::{self, Elimination};
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::language::{Builtin, Error, Options, Result, Value, bail, form, limits};

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(&GRAPH, "The class of simple graphs. A vertex may be any value.", "class graph {{1, 2}}"),
    Builtin::function(
        "graph",
        "A graph from its edges, from its vertices and edges, or from an adjacency matrix.",
        "graph({a, b, c, d}, {{a, b}, {b, c}})",
        &[
            form!(|edges: Vec<Edge>, options: &Options| Graph::from_edges(&edges, &singletons(options)?)),
            form!(|vertices: &[Value], edges: Vec<Edge>, options: &Options| {
                Graph::new(&[vertices, &singletons(options)?].concat(), &edges)
            }),
            form!(|vertices: &[Value], A: Matrix<Integer>| Graph::labeled(vertices, from_adjacency(&A)?)),
            form!(|A: Matrix<Integer>| Graph::numbered(from_adjacency(&A)?)),
        ],
    )
    .options(&[("Singletons", "null")]),
    Builtin::function(
        "==",
        "Whether two graphs have the same vertices and edges, in any order.",
        "graph {{1, 2}} == graph {{2, 1}}",
        &[form!(|G: &Graph, H: &Graph| G.equals(H))],
    ),
    Builtin::function(
        "vertices",
        "The vertices of a graph.",
        "vertices graph {{a, b}, {b, c}}",
        &[form!(|G: &Graph| G.vertices())],
    ),
    Builtin::alias("vertexSet", "vertices"),
    Builtin::function(
        "edges",
        "The edges of a graph as sets, in the order of the columns of its incidence matrix.",
        "edges graph {{a, b}, {b, c}}",
        &[form!(|G: &Graph| Value::list(G.shape().edges().map(|(first, second)| G.set_at(&[first, second]))))],
    ),
    Builtin::function(
        "neighbors",
        "The set of vertices adjacent to one.",
        "neighbors(graph {{a, b}, {b, c}}, b)",
        &[form!(|G: &Graph, v: &Value| G.set_at(G.shape().neighbors(G.position(v)?)))],
    ),
    Builtin::function(
        "connectedComponents",
        "The vertices of each connected component.",
        "connectedComponents graph {{1, 2}, {3, 4}}",
        &[form!(|G: &Graph| Value::list(G.shape().components().iter().map(|component| G.vertices_at(component))))],
    ),
    Builtin::function(
        "incidenceMatrix",
        "The matrix with a row for each vertex and a column for each edge.",
        "incidenceMatrix graph {{a, b}, {b, c}}",
        &[form!(|G: &Graph| incidence_matrix(G.shape()))],
    ),
    Builtin::function(
        "adjacencyMatrix",
        "The symmetric matrix with a 1 for each two adjacent vertices.",
        "adjacencyMatrix graph {{a, b}, {b, c}}",
        &[form!(|G: &Graph| adjacency_matrix(G.shape()))],
    ),
    Builtin::function(
        "rowGraph",
        "The graph on the rows of a matrix, adjacent when some column is nonzero in both.",
        "rowGraph matrix {{1, 0}, {1, 1}, {0, 2}}",
        &[form!(|A: Matrix<Integer>| Graph::numbered(graph::Graph::of_rows(&A)))],
    ),
    Builtin::function(
        "columnGraph",
        "The graph on the columns of a matrix, adjacent when some row is nonzero in both.",
        "columnGraph matrix {{1, 1, 0}, {0, 1, 2}}",
        &[form!(|A: Matrix<Integer>| Graph::numbered(graph::Graph::of_columns(&A)))],
    ),
    Builtin::function(
        "isChordal",
        "Whether every cycle of four or more vertices has a chord.",
        "isChordal graph {{1, 2}, {2, 3}, {3, 4}, {4, 1}}",
        &[form!(|G: &Graph| G.shape().is_chordal())],
    ),
    Builtin::function(
        "chordalCompletion",
        "The chordal graph that eliminating the vertices leaves, in a given order or a greedy one.",
        "chordalCompletion(graph {{1, 2}, {2, 3}, {3, 4}, {4, 1}}, {2, 1, 3, 4})",
        &[
            form!(|G: &Graph| Graph::labeled(&G.vertices(), Elimination::greedy(G.shape()).completion())),
            form!(|G: &Graph, order: &[Value]| Graph::labeled(&G.vertices(), elimination(G, order)?.completion())),
        ],
    ),
    Builtin::function(
        "eliminationTree",
        "The elimination forest for a given order or a greedy one. Its vertices are listed with children before parents.",
        "eliminationTree(graph {{1, 2}, {2, 3}, {3, 4}, {4, 1}}, {2, 4, 1, 3})",
        &[
            form!(|G: &Graph| elimination_tree(G, &Elimination::greedy(G.shape()))),
            form!(|G: &Graph, order: &[Value]| elimination_tree(G, &elimination(G, order)?)),
        ],
    ),
    Builtin::function(
        "treewidth",
        "The exact treewidth of a graph. `Strategy => Heuristic` gives a quick upper bound.",
        "treewidth graph subsets(5, 2)",
        &[form!(|G: &Graph, options: &Options| {
            if is_heuristic(options)? { Elimination::greedy(G.shape()).width() } else { G.shape().treewidth()? }
        })],
    )
    .options(&[("Strategy", "null")]),
    Builtin::function(
        "treedepth",
        "The exact treedepth of a graph. `Strategy => Heuristic` gives a quick upper bound.",
        "treedepth graph apply(6, i -> {i, i + 1})",
        &[form!(|G: &Graph, options: &Options| {
            if is_heuristic(options)? { G.shape().treedepth_bound() } else { G.shape().treedepth()? }
        })],
    )
    .options(&[("Strategy", "null")]),
    Builtin::symbols(&["Heuristic"], "A strategy of `treewidth` and `treedepth` that gives only an upper bound."),
];

fn singletons(options: &Options) -> Result<Vec<Value>> {
    Ok(options.get::<Option<_>>("Singletons")?.unwrap_or_default())
}

fn is_heuristic(options: &Options) -> Result<bool> {
    match options.get("Strategy")? {
        Value::Null => Ok(false),
        Value::Symbol(name) if name.name() == "Heuristic" => Ok(true),
        other => Err(Error::expected("the strategy Heuristic, or null for the exact value", &other)),
    }
}

fn from_adjacency(matrix: &Matrix<Integer>) -> Result<graph::Graph> {
    let size = matrix.row_count();
    if *matrix != matrix.transpose()
        || matrix.entries().iter().any(|entry| !entry.is_zero() && !entry.is_one())
        || (0..size).any(|vertex| matrix[(vertex, vertex)].is_one())
    {
        bail!("an adjacency matrix must be symmetric, with entries 0 and 1, and 0 on its diagonal");
    }
    Ok(graph::Graph::new(size, (0..size).cartesian_product(0..size).filter(|&pair| matrix[pair].is_one())))
}

fn adjacency_matrix(shape: &graph::Graph) -> Result<Matrix<Integer>> {
    let size = shape.vertex_count();
    limits::list_length(size.saturating_mul(size))?;
    Ok(Matrix::from_fn(size, size, |first, second| u8::from(shape.are_adjacent(first, second)).into()))
}

fn incidence_matrix(shape: &graph::Graph) -> Result<Matrix<Integer>> {
    limits::list_length(shape.vertex_count().saturating_mul(shape.edge_count()))?;
    Ok(shape.incidence_matrix())
}

fn elimination(graph: &Graph, order: &[Value]) -> Result<Elimination> {
    let positions: Vec<_> = order.iter().map(|vertex| graph.position(vertex)).try_collect()?;
    if positions.len() != graph.shape().vertex_count() || !positions.iter().all_unique() {
        bail!("an elimination order must list each vertex of the graph once");
    }
    Ok(Elimination::new(graph.shape(), positions))
}

fn elimination_tree(graph: &Graph, elimination: &Elimination) -> Result<Graph> {
    Graph::labeled(&graph.vertices_at(elimination.order()), elimination.forest())
}
