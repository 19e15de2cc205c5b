//! A partition whose classes can be merged.

/// A partition of the numbers below some count, as a forest with path halving (Tarjan and van Leeuwen).
pub struct UnionFind {
    parents: Vec<usize>,
}

impl UnionFind {
    /// Each number is a class of its own.
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count).collect() }
    }

    /// The representative of a number's class.
    pub fn find(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    pub fn union(&mut self, first: usize, second: usize) {
        let root = self.find(first);
        self.parents[root] = self.find(second);
    }
}
