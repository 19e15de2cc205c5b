//! Minimal presentations, with the isomorphism to the module that they came from.

use itertools::Itertools;

use super::smith::{invariant_factors, left_smith_transform};
use super::{Column, FreeMap, FreeModule, LinearMap, ModuleMap, SparseMatrix, Submodule, Subquotient};
use crate::algebra::polynomial::Polynomial;
use crate::control::{checkpoint, report};
use crate::{Error, Result};

/// A cokernel that is isomorphic to a module. The maps are computed when they are asked for.
#[derive(Clone, Debug)]
pub struct Pruning {
    original: Subquotient,
    pruned: Subquotient,
    change: Change,
}

/// How the generators of the pruned module come from those of the original.
#[derive(Clone, Debug)]
enum Change {
    /// They are some of them.
    Elimination(Elimination),
    /// They are the last ones in the basis of the Smith form.
    Smith,
}

impl Subquotient {
    /// The presentation is minimal if the module is homogeneous. It is diagonal over the integers, and if the module is
    /// not homogeneous, in one variable over a field.
    pub fn prune(&self) -> Result<Pruning> {
        let (ring, presentation) = (self.ring(), self.presentation()?);
        let is_homogeneous = self.is_homogeneous();
        let takes_smith_form = match (ring.ambient().variable_count(), ring.domain().is_field()) {
            (0, false) => true,
            (1, true) => !is_homogeneous,
            _ => false,
        };
        if takes_smith_form && !ring.has_relations() {
            return Ok(Pruning { original: self.clone(), pruned: diagonalized(&presentation), change: Change::Smith });
        }
        let mut elimination = Elimination::new(presentation.target());
        let mut relations = presentation.entries().clone();
        // Constant entries of a graded presentation are all in plain sight, and cheaper to remove first.
        if is_homogeneous && ring.ambient().variable_count() > 0 {
            relations = elimination.eliminate(&relations);
        }
        loop {
            let minimal = Submodule::new(self.cover(), relations).minimal_generators()?;
            let known = elimination.substitutions.len();
            relations = elimination.eliminate(&minimal);
            if elimination.substitutions.len() == known {
                break;
            }
        }
        let kept = elimination.kept();
        let cover = if is_homogeneous { self.cover().select(&kept) } else { FreeModule::of_rank(ring, kept.len()) };
        let pruned = Self::cokernel(&FreeMap::with_target(&cover, relations.select_rows(&kept)));
        Ok(Pruning { original: self.clone(), pruned, change: Change::Elimination(elimination) })
    }
}

impl Pruning {
    pub fn module(&self) -> &Subquotient {
        &self.pruned
    }

    /// The isomorphism from the pruned module to the original.
    pub fn map(&self) -> Result<ModuleMap> {
        let cover = self.original.cover();
        let entries = match &self.change {
            Change::Elimination(elimination) => cover.identity().select_columns(elimination.kept()),
            Change::Smith => {
                let transform = left_smith_transform(self.original.presentation()?.entries());
                let last = cover.identity().select_columns(self.smith_generators());
                let preimages = LinearMap::new(&transform, &Submodule::zero(cover)).lift(&last)?;
                preimages.ok_or_else(|| Error::invalid("a change of basis is not invertible"))?
            }
        };
        Ok(ModuleMap::between(&self.original, &self.pruned, entries))
    }

    /// The inverse of [`Self::map`].
    pub fn inverse(&self) -> Result<ModuleMap> {
        let entries = match &self.change {
            Change::Elimination(elimination) => elimination.expressions().select_rows(&elimination.kept()),
            Change::Smith => {
                left_smith_transform(self.original.presentation()?.entries()).row_range(self.smith_generators())
            }
        };
        Ok(ModuleMap::between(&self.pruned, &self.original, entries))
    }

    fn smith_generators(&self) -> std::ops::Range<usize> {
        let count = self.original.cover().rank();
        count - self.pruned.cover().rank()..count
    }
}

impl ModuleMap {
    /// The same map between the pruned modules.
    pub fn pruned(&self, target: &Pruning, source: &Pruning) -> Result<Self> {
        Ok(target.inverse()?.compose(self).compose(&source.map()?))
    }
}

impl FreeMap {
    /// A smaller presentation of the same cokernel, found without a Gröbner basis.
    pub(super) fn without_unit_entries(&self) -> Self {
        let mut elimination = Elimination::new(self.target());
        let relations = elimination.eliminate(self.entries());
        let kept = elimination.kept();
        Self::with_target(&self.target().select(&kept), relations.select_rows(&kept))
    }
}

/// The cokernel of the Smith form, without the generators that it kills.
fn diagonalized(presentation: &FreeMap) -> Subquotient {
    let factors = invariant_factors(presentation.entries());
    let unit_count = factors.iter().take_while(|factor| factor.is_one()).count();
    let cover = FreeModule::of_rank(presentation.target().ring(), presentation.target().rank() - unit_count);
    let columns = factors.into_iter().skip(unit_count).enumerate().map(|(row, factor)| Column::single(row, factor));
    Subquotient::cokernel(&FreeMap::with_target(&cover, cover.matrix(columns)))
}

/// Gaussian elimination on constant entries: a relation with one expresses a basis vector by the others.
#[derive(Clone, Debug)]
struct Elimination {
    module: FreeModule,
    /// Relations, each with -1 in the row that it eliminates and zero in those of the ones before it.
    substitutions: Vec<Column>,
    /// For each row, the position of the relation that eliminates it.
    positions: Vec<Option<usize>>,
}

impl Elimination {
    fn new(module: &FreeModule) -> Self {
        Self { module: module.clone(), substitutions: Vec::new(), positions: vec![None; module.rank()] }
    }

    /// The rows that are not eliminated.
    fn kept(&self) -> Vec<usize> {
        self.positions.iter().positions(Option::is_none).collect()
    }

    /// Eliminates rows while it can, and returns the relations that are left, which are zero in those rows.
    fn eliminate(&mut self, relations: &SparseMatrix) -> SparseMatrix {
        let mut pending = relations.columns().to_vec();
        loop {
            let known = self.substitutions.len();
            let mut rest = Vec::new();
            for relation in pending {
                report(|| format!("pruning: {} generators eliminated", self.substitutions.len()));
                let relation = self.substitute(relation);
                if !relation.is_zero() && !self.adopt(&relation) {
                    rest.push(relation);
                }
            }
            if self.substitutions.len() == known {
                return self.module.matrix(rest);
            }
            pending = rest;
        }
    }

    /// Takes the relation to eliminate the last row in which it has a unit, and tells whether there is one.
    fn adopt(&mut self, relation: &Column) -> bool {
        let domain = self.module.ring().domain();
        let inverse_of = |(row, entry): (usize, &Polynomial)| Some((row, domain.invert(&entry.as_constant()?)?));
        let Some((row, inverse)) = relation.entries().rev().find_map(inverse_of) else { return false };
        self.positions[row] = Some(self.substitutions.len());
        self.substitutions.push(relation.map(|entry| -entry.scale(&inverse)));
        true
    }

    /// An equivalent column that is zero in the eliminated rows.
    fn substitute(&self, mut column: Column) -> Column {
        loop {
            checkpoint();
            let eliminated = column.entries().filter_map(|(row, entry)| Some((self.positions[row]?, entry)));
            let Some((position, factor)) = eliminated.min_by_key(|(position, _)| *position) else { return column };
            let multiple = self.substitutions[position].map(|entry| entry * factor);
            column = (&column + &multiple).map(|entry| self.module.ring().reduce(entry.clone()));
        }
    }

    /// Each basis vector by those that are kept.
    fn expressions(&self) -> SparseMatrix {
        self.module.matrix(self.module.identity().columns().iter().map(|vector| self.substitute(vector.clone())))
    }
}
