use itertools::Itertools;

use super::{Elimination, Graph};
use crate::algebra::number::RandomStream;

fn random_graph(size: usize, percent: u64, random: &mut RandomStream) -> Graph {
    let pairs = (0..size).flat_map(|first| (0..first).map(move |second| (first, second)));
    Graph::new(size, pairs.filter(|_| random.below(100) < percent))
}

fn small_graphs(count: usize, largest: usize) -> impl Iterator<Item = Graph> {
    let mut random = RandomStream::seeded(1);
    (0..count).map(move |_| random_graph(1 + random.index(largest), 10 + random.below(70), &mut random))
}

fn grid(height: usize, width: usize) -> Graph {
    let across = (0..height * width).filter(|cell| cell % width > 0).map(|cell| (cell - 1, cell));
    Graph::new(height * width, across.chain((width..height * width).map(|cell| (cell - width, cell))))
}

fn members(set: usize) -> impl Iterator<Item = usize> + Clone {
    (0..16).filter(move |vertex| set >> vertex & 1 == 1)
}

/// Treewidth and treedepth from their recurrences over all subsets.
fn by_subsets(graph: &Graph) -> (usize, usize) {
    let adjacent =
        (0..graph.vertex_count()).map(|v| graph.neighbors(v).iter().map(|w| 1 << w).sum::<usize>()).collect_vec();
    let closure = |set: usize| members(set).fold(set, |reached, vertex| reached | adjacent[vertex]);
    let (mut widths, mut depths) = (vec![0], vec![0]);
    for set in 1usize..1 << graph.vertex_count() {
        let mut component = 1 << set.trailing_zeros();
        while closure(component) & set != component {
            component = closure(component) & set;
        }
        let least = |table: &[usize]| members(set).map(|vertex| table[set ^ 1 << vertex]).min().unwrap();
        let larger = |table: &[usize]| table[component].max(table[set ^ component]);
        let boundary = (closure(set) ^ set).count_ones() as usize;
        widths.push(if component == set { least(&widths).max(boundary) } else { larger(&widths) });
        depths.push(if component == set { least(&depths) + 1 } else { larger(&depths) });
    }
    (widths.pop().unwrap(), depths.pop().unwrap())
}

#[test]
fn widths_and_depths_agree_with_the_recurrences() {
    for graph in small_graphs(400, 13) {
        let (width, depth) = by_subsets(&graph);
        assert_eq!((graph.treewidth().unwrap(), graph.treedepth().unwrap()), (width, depth), "{graph:?}");
        assert!(graph.treedepth_bound() >= depth);
    }
}

#[test]
fn structured_graphs_are_solved_far_past_thirty_vertices() {
    assert_eq!(grid(6, 6).treewidth().unwrap(), 6);
    assert_eq!(grid(3, 500).treewidth().unwrap(), 3);
    assert_eq!(grid(1, 5000).treedepth().unwrap(), 13);
    assert_eq!(Graph::new(100, (0..100).map(|vertex| (vertex, (vertex + 1) % 100))).treedepth().unwrap(), 8);
}

#[test]
fn maximal_cliques_agree_with_a_search_of_all_subsets() {
    for graph in small_graphs(100, 8) {
        let is_clique = |set: usize| members(set).all(|v| members(set).all(|w| v == w || graph.are_adjacent(v, w)));
        let cliques = (1..1 << graph.vertex_count()).filter(|&set| is_clique(set)).collect_vec();
        let maximal = cliques.iter().filter(|&&set| cliques.iter().all(|&other| other == set || other & set != set));
        assert_eq!(graph.maximal_cliques(), maximal.map(|&set| members(set).collect_vec()).sorted().collect_vec());
    }
}

#[test]
fn completions_are_chordal() {
    for graph in small_graphs(200, 12) {
        let completion = Elimination::greedy(&graph).completion();
        assert_eq!(graph.is_chordal(), completion == graph);
        assert!(completion.is_chordal());
    }
}
