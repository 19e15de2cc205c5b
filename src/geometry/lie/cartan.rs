//! Cartan subalgebras and maximal tori, as split as a search can make them.
//!
//! The centralizer of a semisimple element holds a Cartan subalgebra, so a chain of such centralizers ends in one (de
//! Graaf). Whether its eigenvalues lie in the field depends on the elements, which are chosen with care.

use itertools::Itertools;

use super::LieAlgebra;
use super::algebra::Ambient;
use super::order::Order;
use super::spectrum::{minimal_factors, semisimple_part, split_part};
use super::splitting::most_split_element;
use super::vector::Vector;
use crate::Result;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Field, RandomStream};
use crate::algebra::polynomial::{CoefficientField, Scalar};
use crate::control::report;

/// Over a finite field, at least about half of all elements have a split part that helps.
const RANDOM_ATTEMPTS: usize = 12;
/// How many basis elements are tried over the rationals before the lattice is searched.
const DIRECT_ATTEMPTS: usize = 4;

impl LieAlgebra {
    pub fn cartan_subalgebra(&self) -> Result<Self> {
        self.descend_to_cartan(
            self.field == CoefficientField::RATIONALS && matches!(self.ambient, Ambient::Matrices(_)),
        )
    }

    /// With `seek_coordinates`, the first reductive algebra on the way is moved to coordinates that suit it.
    fn descend_to_cartan(&self, seek_coordinates: bool) -> Result<Self> {
        let diagonal = self.kernel(|x| self.representation(x).off_diagonal(self.degree()));
        let mut algebra = diagonal.basis.iter().fold(self.clone(), |rest, x| rest.kernel(|y| self.bracket_of(x, y)));
        let mut random = RandomStream::seeded(0);
        while !algebra.is_abelian() {
            report(|| format!("Cartan subalgebra: within dimension {}", algebra.dimension()));
            if seek_coordinates && algebra.isotropic_ideal().dimension() == 0 {
                return algebra.cartan_in_good_coordinates(&mut random);
            }
            let generic = semisimple_part(&algebra.matrix_of(&algebra.random_element(&mut random)), &self.field)?;
            match algebra.proper_centralizer(&generic) {
                Some(smaller) => algebra = algebra.split_centralizer(&mut random)?.unwrap_or(smaller),
                None if algebra.is_nilpotent() => break,
                None => {}
            }
        }
        Ok(algebra)
    }

    /// The integer points of a maximal order are small, and so are the choices made among them.
    fn cartan_in_good_coordinates(&self, random: &mut RandomStream) -> Result<Self> {
        let mut order = Order::of(self);
        order.maximize(0, random);
        let flat = |matrix: Matrix<Scalar>| Vector::from_dense(matrix.entries());
        let moved = self.subalgebra(order.small_elements(random).take(self.dimension()).map(flat).collect());
        let cartan = moved.descend_to_cartan(false)?;
        let basis = cartan.basis().map(|x| flat(order.in_first_coordinates(&x)).primitive(&self.field));
        Ok(self.subalgebra(basis.collect()))
    }

    /// The semisimple elements of a Cartan subalgebra. For an algebra given by structure constants, those are the
    /// elements whose adjoint action is semisimple.
    pub fn maximal_torus(&self) -> Result<Self> {
        let cartan = self.cartan_subalgebra()?;
        let nilpotent_part = |x: &Vector| -> Result<Vector> {
            if self.representation(x).off_diagonal(self.degree()).is_zero() {
                return Ok(Vector::default());
            }
            let matrix = self.matrix_of(x);
            Ok(Vector::from_dense(matrix.difference(&semisimple_part(&matrix, &self.field)?, &self.field).entries()))
        };
        Ok(cartan.kernel_of_images(&cartan.basis.iter().map(nilpotent_part).collect::<Result<Vec<_>>>()?))
    }

    /// The elements whose matrices commute with this one, unless all do.
    fn proper_centralizer(&self, matrix: &Matrix<Scalar>) -> Option<Self> {
        let matrix = Vector::from_dense(matrix.entries()).primitive(&self.field);
        let centralizer = self.kernel(|x| matrix.commutator(&self.representation(x), self.degree(), &self.field));
        (centralizer.dimension() < self.dimension()).then_some(centralizer)
    }

    fn centralizer_of_split_part(&self, x: &Vector) -> Result<Option<Self>> {
        Ok(split_part(&self.matrix_of(x), &self.field)?.and_then(|part| self.proper_centralizer(&part)))
    }

    fn centralizer_of_semisimple_part(&self, x: &Vector) -> Result<Option<Self>> {
        Ok(self.proper_centralizer(&semisimple_part(&self.matrix_of(x), &self.field)?))
    }

    /// A proper centralizer that holds a most split torus, if the search finds one.
    fn split_centralizer(&self, random: &mut RandomStream) -> Result<Option<Self>> {
        let first_split = |elements: &[Vector]| first(elements, |x| self.centralizer_of_split_part(x));
        if self.field.characteristic() != 0 {
            return first_split(&(0..RANDOM_ATTEMPTS).map(|_| self.random_element(random)).collect_vec());
        }
        // All maximal tori of the radical are conjugate, so no choice there is wrong.
        let radical = self.radical();
        if let Some(smaller) = first(&radical.basis, |x| self.centralizer_of_semisimple_part(x))? {
            return Ok(Some(smaller));
        }
        let mut candidates = self.basis.to_vec();
        if self.field == CoefficientField::RATIONALS {
            candidates.truncate(DIRECT_ATTEMPTS);
            if let Some(smaller) = first_split(&candidates)? {
                return Ok(Some(smaller));
            }
            candidates = most_split_element(self, &radical)?.into_iter().collect();
        } else {
            let differences = self.basis.windows(2).map(|pair| pair[0].difference(&pair[1], &self.field));
            candidates.extend(differences);
        }
        if let Some(smaller) = first_split(&candidates)? {
            return Ok(Some(smaller));
        }
        let degree =
            |x: &Vector| minimal_factors(&self.matrix_of(x), &self.field).ok()?.iter().map(|f| f.degree()).max();
        candidates.sort_by_cached_key(degree);
        first(&candidates, |x| self.centralizer_of_semisimple_part(x))
    }
}

fn first<T>(elements: &[Vector], attempt: impl Fn(&Vector) -> Result<Option<T>>) -> Result<Option<T>> {
    elements.iter().find_map(|x| attempt(x).transpose()).transpose()
}
