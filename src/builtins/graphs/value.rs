//! A graph whose vertices are values of the language.

use indexmap::IndexSet;
use itertools::Itertools;

use crate::algebra::graph;
use crate::builtins::text::tex;
use crate::language::{
    Class, Error, FromValue, HasClass, Net, Object, Result, Table, Tracer, Value, bail, class, hash_of,
};

pub static GRAPH: Class = Class::new("Graph", &class::HASH_TABLE);

#[derive(Clone)]
pub struct Graph {
    vertices: IndexSet<Value>,
    /// On the positions of the vertices.
    shape: graph::Graph,
}

/// Two different vertices, given as a list or a set.
pub struct Edge([Value; 2]);

impl FromValue<'_> for Edge {
    const CLASSES: &'static [&'static Class] = &[&class::VISIBLE_LIST, &class::SET];

    fn from_value(value: &Value) -> Result<Self> {
        let ends = match value {
            Value::Table(set) if value.is_a(&class::SET) => set.pairs().into_iter().map(|(end, _)| end).collect(),
            _ => value.as_list().unwrap_or_default().to_vec(),
        };
        let ends = <[Value; 2]>::try_from(ends).ok().filter(|[first, second]| first != second);
        ends.map(Self).ok_or_else(|| Error::expected("an edge, which is a list of two different vertices", value))
    }
}

impl Graph {
    /// The vertices are those of the edges as they first appear, and then the others.
    pub fn from_edges(edges: &[Edge], others: &[Value]) -> Result<Self> {
        Self::new(&edges.iter().flat_map(|edge| &edge.0).chain(others).unique().cloned().collect_vec(), edges)
    }

    pub fn new(vertices: &[Value], edges: &[Edge]) -> Result<Self> {
        let graph = Self::labeled(vertices, graph::Graph::new(vertices.len(), []))?;
        let ends = |Edge([first, second]): &Edge| Ok((graph.position(first)?, graph.position(second)?));
        let shape = graph::Graph::new(vertices.len(), edges.iter().map(ends).collect::<Result<Vec<_>>>()?);
        Ok(Self { shape, ..graph })
    }

    pub fn labeled(vertices: &[Value], shape: graph::Graph) -> Result<Self> {
        if let Some(repeated) = vertices.iter().duplicates().next() {
            bail!("the vertex {} is listed twice", repeated.text()?);
        }
        if vertices.len() != shape.vertex_count() {
            bail!("expected {} vertices, not {}", shape.vertex_count(), vertices.len());
        }
        Ok(Self { vertices: vertices.iter().cloned().collect(), shape })
    }

    /// The vertices are 0, 1, ...
    pub fn numbered(shape: graph::Graph) -> Self {
        Self { vertices: (0..shape.vertex_count()).map(Value::from).collect(), shape }
    }

    pub fn shape(&self) -> &graph::Graph {
        &self.shape
    }

    pub fn vertices(&self) -> Vec<Value> {
        self.vertices.iter().cloned().collect()
    }

    pub fn vertices_at(&self, positions: &[usize]) -> Vec<Value> {
        positions.iter().map(|&position| self.vertices[position].clone()).collect()
    }

    pub fn position(&self, vertex: &Value) -> Result<usize> {
        self.vertices.get_index_of(vertex).ok_or_else(|| Error::expected("a vertex of the graph", vertex))
    }

    pub fn set_at(&self, positions: &[usize]) -> Table {
        Table::new(&class::SET, self.vertices_at(positions).into_iter().map(|vertex| (vertex, 1.into())))
    }

    /// The order of the vertices does not matter.
    pub fn equals(&self, other: &Self) -> bool {
        let image = |vertex: usize| other.vertices.get_index_of(&self.vertices[vertex]);
        let is_shared = |(v, w)| image(v).zip(image(w)).is_some_and(|(v, w)| other.shape.are_adjacent(v, w));
        self.vertices == other.vertices
            && self.shape.edge_count() == other.shape.edge_count()
            && self.shape.edges().all(is_shared)
    }

    fn arguments(&self) -> Value {
        let edges = self.shape.edges().map(|(first, second)| self.vertices_at(&[first, second]));
        (self.vertices(), Value::list(edges)).into()
    }
}

impl Object for Graph {
    fn trace_fields(&self, tracer: &mut Tracer) {
        for vertex in &self.vertices {
            tracer.visit(vertex);
        }
    }

    fn class(&self) -> crate::language::Type {
        (&GRAPH).into()
    }

    fn text(&self) -> Result<String> {
        Ok(format!("graph {}", self.arguments().text()?))
    }

    fn external_text(&self) -> Result<String> {
        Ok(format!("graph {}", self.arguments().external_text()?))
    }

    fn net(&self) -> Result<Net> {
        let line = |(position, vertex): (usize, &Value)| {
            Value::option(vertex, self.vertices_at(self.shape.neighbors(position))).net()
        };
        let lines: Vec<_> = self.vertices.iter().enumerate().map(line).try_collect()?;
        Ok(Net::beside([Net::from("Graph{"), Net::stack(lines), Net::from("}")]))
    }

    fn same_as(&self, other: &Value) -> bool {
        other
            .downcast::<Self>()
            .is_some_and(|other| self.shape == other.shape && self.vertices.iter().eq(&other.vertices))
    }

    fn hash_code(&self) -> u64 {
        hash_of((&self.shape, self.vertices.as_slice()))
    }

    fn tex(&self) -> Result<Option<String>> {
        tex(&self.arguments()).map(Some)
    }
}

impl HasClass for Graph {
    const CLASS: &'static Class = &GRAPH;
}
