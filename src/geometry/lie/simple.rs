//! The split simple Lie algebras, each in its smallest representation.
//!
//! The nonzero weights of that representation are one orbit of the Weyl group, and the simple root vectors act on it by
//! the formulas in chapter 5A of Jantzen's "Lectures on quantum groups".

use indexmap::IndexMap;
use itertools::Itertools;

use super::algebra::Ambient;
use super::fields::QQ;
use super::vector::Vector;
use super::{CartanType, LieAlgebra, SimpleType};
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;

/// A basis vector of the representation.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Label {
    /// A nonzero weight, by its values on the simple coroots.
    Weight(Vec<i64>),
    /// There is a vector of weight zero for each simple root that is a weight.
    Zero(usize),
}

struct SmallestRepresentation {
    cartan: Matrix<i64>,
    /// With the number of simple roots by which each lies below the highest, and sorted by that.
    labels: IndexMap<Label, i64>,
}

impl SmallestRepresentation {
    fn of(simple: SimpleType) -> Self {
        let cartan = CartanType(vec![simple]).cartan_matrix();
        let node = if matches!((simple.letter, simple.rank), ('E', 7 | 8) | ('F', _)) { simple.rank - 1 } else { 0 };
        let mut labels = IndexMap::from([(Label::Weight((0..simple.rank).map(|i| i64::from(i == node)).collect()), 0)]);
        let mut next = 0;
        while let Some((label, depth)) = labels.get_index(next).map(|(label, &depth)| (label.clone(), depth)) {
            next += 1;
            let Label::Weight(weight) = label else { continue };
            for (i, &value) in weight.iter().enumerate().filter(|&(_, &value)| value > 0) {
                labels.insert(shifted(&weight, -value, cartan.row(i)), depth + value);
                if value == 2 {
                    labels.insert(Label::Zero(i), depth + 1);
                }
            }
        }
        labels.sort_by(|_, a, _, b| a.cmp(b));
        Self { cartan, labels }
    }

    /// The matrix of the root vector for `sign` times the simple root i.
    fn root_vector(&self, i: usize, sign: i64) -> Vector {
        let (root, size) = (self.cartan.row(i), self.labels.len());
        let entry = |(column, label): (usize, &Label)| {
            let (image, coefficient) = match label {
                Label::Weight(weight) if weight[i] == -sign => (shifted(weight, sign, root), 1),
                Label::Weight(weight) if weight[i] == -2 * sign => (Label::Zero(i), 1),
                Label::Weight(_) => return None,
                Label::Zero(j) => (Label::Weight(root.iter().map(|c| sign * c).collect()), self.cartan[(*j, i)].abs()),
            };
            Some((self.labels.get_index_of(&image)? * size + column, Integer::from(coefficient).into()))
        };
        Vector::from_entries(self.labels.keys().enumerate().filter_map(entry), QQ)
    }
}

fn shifted(weight: &[i64], multiple: i64, root: &[i64]) -> Label {
    Label::Weight(weight.iter().zip(root).map(|(w, r)| w + multiple * r).collect())
}

impl LieAlgebra {
    /// Over the rationals. The basis is the simple coroots, and then one vector for each of [`CartanType::roots`].
    pub fn simple(simple: SimpleType) -> Self {
        let representation = SmallestRepresentation::of(simple);
        let size = representation.labels.len();
        let bracket = |x: &Vector, y: &Vector| x.commutator(y, size, QQ).primitive(QQ);
        let simple_vectors = |sign| (0..simple.rank).map(|i| representation.root_vector(i, sign)).collect_vec();
        let (mut raising, mut lowering) = (simple_vectors(1), simple_vectors(-1));
        let coroots = raising.iter().zip(&lowering).map(|(e, f)| e.commutator(f, size, QQ)).collect_vec();
        let roots = CartanType(vec![simple]).positive_roots();
        for root in &roots[simple.rank..] {
            let summands = (0..simple.rank).find_map(|i| {
                let mut rest = root.clone();
                rest[i] -= 1;
                Some((i, roots.get_index_of(&rest)?))
            });
            let (i, rest) = summands.expect("a positive root is a smaller one plus a simple one");
            raising.push(bracket(&raising[i], &raising[rest]));
            lowering.push(bracket(&lowering[rest], &lowering[i]));
        }
        Self::new(QQ, Ambient::Matrices(size), [coroots, raising, lowering].concat())
    }
}
