//! Trial deletion (Bacon and Rajan, "Concurrent cycle collection in reference counted systems", section 3).
//!
//! From each count, the references that are found by tracing are taken away. A node with some left is held from outside,
//! by a global variable, a frame or a built-in at work, and it is alive with all that it reaches.

use std::collections::hash_map::Entry;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Container, Trace};

/// How deep the tracer recurses into values with one owner. Past that they become nodes, which cost no stack.
const DEEPEST_RECURSION: usize = 64;

/// Builds the graph of the references among shared values.
#[derive(Default)]
pub struct Tracer {
    nodes: Vec<Node>,
    by_address: FxHashMap<usize, usize>,
    /// The nodes that each node refers to, one after the other.
    edges: Vec<usize>,
    depth: usize,
    steps: usize,
}

struct Node {
    /// Taken when it is traced.
    contents: Option<Box<dyn Trace>>,
    outside_references: usize,
    edges: Range<usize>,
    steps: usize,
}

/// Traces what the pointer points to, where the pointer itself would be one more reference.
struct Pointee<T: ?Sized>(Rc<T>);

impl<T: Trace + ?Sized> Trace for Pointee<T> {
    fn trace(&self, tracer: &mut Tracer) {
        T::trace(&self.0, tracer);
    }
}

impl<T: Trace + ?Sized + 'static> Trace for Rc<T> {
    fn trace(&self, tracer: &mut Tracer) {
        // What has one owner lives and dies with it, and is traced as a part of it.
        if Rc::strong_count(self) == 1 && tracer.depth < DEEPEST_RECURSION {
            tracer.depth += 1;
            T::trace(self, tracer);
            tracer.depth -= 1;
            return;
        }
        let node = tracer.node(self);
        tracer.nodes[node].outside_references -= 1;
        tracer.edges.push(node);
    }
}

impl Tracer {
    /// Reports a part of the value that is being traced.
    pub fn visit(&mut self, part: &(impl Trace + ?Sized)) -> &mut Self {
        self.steps += 1;
        part.trace(self);
        self
    }

    fn node<T: Trace + ?Sized + 'static>(&mut self, pointer: &Rc<T>) -> usize {
        let references = Rc::strong_count(pointer);
        self.node_at(Rc::as_ptr(pointer).addr(), references, &|| Box::new(Pointee(pointer.clone())))
    }

    fn node_at(&mut self, address: usize, references: usize, contents: &dyn Fn() -> Box<dyn Trace>) -> usize {
        match self.by_address.entry(address) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(unknown) => {
                self.nodes.push(Node {
                    contents: Some(contents()),
                    outside_references: references,
                    edges: 0..0,
                    steps: 0,
                });
                *unknown.insert(self.nodes.len() - 1)
            }
        }
    }

    /// Traces every node, those that this finds too.
    fn explore(&mut self) {
        // Letting go of a node could make it seem to have one owner, and have it traced twice.
        let mut traced = Vec::new();
        while let Some(contents) = self.nodes.get_mut(traced.len()).and_then(|node| node.contents.take()) {
            let first_edge = self.edges.len();
            Trace::trace(&*contents, self);
            let node = &mut self.nodes[traced.len()];
            node.edges = first_edge..self.edges.len();
            node.steps = std::mem::take(&mut self.steps);
            traced.push(contents);
        }
    }

    /// For each node, whether it can be reached from outside.
    fn alive(&self) -> Vec<bool> {
        let mut is_alive: Vec<_> = self.nodes.iter().map(|node| node.outside_references != 0).collect();
        let mut pending: Vec<_> = (0..self.nodes.len()).filter(|&node| is_alive[node]).collect();
        while let Some(node) = pending.pop() {
            for &target in &self.edges[self.nodes[node].edges.clone()] {
                if !is_alive[target] {
                    is_alive[target] = true;
                    pending.push(target);
                }
            }
        }
        is_alive
    }
}

#[derive(Default)]
pub(super) struct Verdict {
    pub alive: Vec<Rc<dyn Container>>,
    pub garbage: Vec<Rc<dyn Container>>,
    /// The work of tracing what is alive.
    pub steps_through_alive: usize,
}

/// Tells which of some distinct containers nothing can reach any more.
pub(super) fn judge(candidates: Vec<Rc<dyn Container>>) -> Verdict {
    let mut tracer = Tracer::default();
    for candidate in &candidates {
        let node = tracer.node(candidate);
        // The list of candidates holds one reference.
        tracer.nodes[node].outside_references -= 1;
    }
    tracer.explore();
    let is_alive = tracer.alive();
    let alive_nodes = tracer.nodes.iter().zip(&is_alive).filter(|(_, is_alive)| **is_alive);
    let mut verdict =
        Verdict { steps_through_alive: alive_nodes.map(|(node, _)| node.steps).sum(), ..Verdict::default() };
    for (candidate, is_alive) in candidates.into_iter().zip(is_alive) {
        if is_alive {
            verdict.alive.push(candidate);
        } else {
            verdict.garbage.push(candidate);
        }
    }
    verdict
}
