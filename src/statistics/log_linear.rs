//! Hierarchical log-linear models of contingency tables.

use itertools::Itertools;

use crate::algebra::graph::Graph;
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::{Error, Result};

/// The most cells in a table or a model.
pub const MOST_CELLS: usize = 1 << 20;
const MOST_MATRIX_ENTRIES: usize = 1 << 25;

/// The number of joint states of variables with these arities.
pub(super) fn cell_count(arities: impl IntoIterator<Item = usize>) -> Result<usize> {
    let count = arities
        .into_iter()
        .try_fold(1_usize, |count, arity| count.checked_mul(arity).filter(|&count| count <= MOST_CELLS));
    count.ok_or_else(|| Error::limit(format!("the table has too many cells: the limit is {MOST_CELLS}")))
}

/// The joint states, counted from 0, in row-major order.
pub fn cells(arities: &[usize]) -> Result<impl Iterator<Item = Vec<usize>> + use<>> {
    cell_count(arities.iter().copied())?;
    Ok(arities.iter().map(|&arity| 0..arity).multi_cartesian_product())
}

/// Variables with finitely many states, and the sets of them whose margins a model fixes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hierarchy {
    arities: Vec<usize>,
    generators: Vec<Vec<usize>>,
}

impl Hierarchy {
    /// A generator lists variables by their positions among the arities.
    pub fn new(arities: Vec<usize>, generators: Vec<Vec<usize>>) -> Result<Self> {
        let cells = cell_count(arities.iter().copied())?;
        if generators.is_empty()
            || generators.iter().any(|set| !set.iter().all_unique() || set.iter().any(|&v| v >= arities.len()))
        {
            return Err(Error::invalid(
                "a log-linear model needs generators, each a list of distinct variables of the model",
            ));
        }
        let hierarchy = Self { arities, generators };
        if hierarchy.generators.iter().map(|set| hierarchy.state_count(set)).sum::<usize>()
            > MOST_MATRIX_ENTRIES / cells.max(1)
        {
            return Err(Error::limit(format!(
                "the model's matrix is too large: the limit is {MOST_MATRIX_ENTRIES} entries"
            )));
        }
        Ok(hierarchy)
    }

    /// The undirected graphical model: its generators are the maximal cliques.
    pub(crate) fn of_graph(arities: Vec<usize>, graph: &Graph) -> Result<Self> {
        cell_count(arities.iter().copied())?;
        Self::new(arities, graph.maximal_cliques())
    }

    fn state_count(&self, variables: &[usize]) -> usize {
        variables.iter().map(|&variable| self.arities[variable]).product()
    }

    /// For each joint state of the variables, in row-major order, the cells in that state, in increasing order.
    fn margin(&self, variables: &[usize]) -> Vec<Vec<usize>> {
        let mut margin = vec![Vec::new(); self.state_count(variables)];
        for (index, cell) in cells(&self.arities).expect("a hierarchy has few enough cells").enumerate() {
            margin[variables.iter().fold(0, |state, &variable| state * self.arities[variable] + cell[variable])]
                .push(index);
        }
        margin
    }

    /// One row for each state of each generator, and one column a cell.
    pub fn matrix(&self) -> Matrix<Integer> {
        let rows = self.generators.iter().flat_map(|generator| self.margin(generator)).collect_vec();
        let entry = |row: usize, cell| Integer::from(rows[row].binary_search(&cell).is_ok());
        Matrix::from_fn(rows.len(), self.arities.iter().product(), entry)
    }
}
