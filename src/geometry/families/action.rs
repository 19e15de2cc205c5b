//! Actions of algebraic groups on affine space, and other families of maps (sections 3 and 6 of the paper).

use itertools::Itertools;

use super::family::specialize;
use super::{Base, ConstructibleSet, Family, Point, maximal_grading};
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::module::determinant;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{Monomial, MonomialOrder, Polynomial, PolynomialRing, Scalar};
use crate::{Error, Result};

/// The determinant of a generic matrix of the next size has 362 880 terms.
const LARGEST_LINEAR_GROUP: usize = 8;

/// A map k[x] → S[x] that fixes k: one endomorphism of k[x] for each point of a base.
#[derive(Clone, Debug)]
pub struct Action {
    images: Vec<Polynomial>,
    /// The zero ideal over the base, whose ring holds the images.
    zero_family: Family,
    /// Whether the maps are known to be invertible.
    is_invertible: bool,
}

impl Action {
    /// The images are in a ring with the variables x, and then the parameters.
    pub fn new(base: &Base, images: &[Polynomial]) -> Self {
        let zero_family = Family::ordered(base, &MonomialOrder::graded_reverse_lex(images.len()), &[]);
        Self {
            images: images.iter().map(|image| image.in_ring(zero_family.ring())).collect(),
            zero_family,
            is_invertible: false,
        }
    }

    /// A group that is the complement of a hypersurface: its last coordinate is the inverse of `unit`.
    fn of_open_group(
        space: &PolynomialRing,
        unit: &Polynomial,
        image: impl Fn(&[Polynomial], &[Polynomial], usize) -> Polynomial,
    ) -> Result<Self> {
        let (group, count) = (unit.ring(), space.variable_count());
        let base = Base::new(&Ideal::new(group, [unit * group.variable(group.variable_count() - 1) - group.one()]))?;
        let variables = PolynomialRing::new(space.domain().clone(), count + group.variable_count()).variables();
        let images = (0..count).map(|variable| image(&variables[..count], &variables[count..], variable)).collect_vec();
        Ok(Self { is_invertible: true, ..Self::new(&base, &images) })
    }

    /// x_i ↦ t_i · x_i. The coordinates are the t_i, then the inverse of their product.
    pub fn torus(space: &PolynomialRing) -> Result<Self> {
        let group = PolynomialRing::new(space.domain().clone(), space.variable_count() + 1);
        let product = group.product((0..space.variable_count()).map(|index| group.variable(index)));
        Self::of_open_group(space, &product, |x, t, index| &t[index] * &x[index])
    }

    /// x_i ↦ Σ g_ij · x_j. The coordinates are the g_ij row by row, then the inverse of their determinant.
    pub fn general_linear(space: &PolynomialRing) -> Result<Self> {
        let count = space.variable_count();
        if count > LARGEST_LINEAR_GROUP {
            return Err(Error::limit(format!(
                "the coordinate ring of GL_n is available up to n = {LARGEST_LINEAR_GROUP}"
            )));
        }
        let group = PolynomialRing::new(space.domain().clone(), count * count + 1);
        let generic = Matrix::from_fn(count, count, |row, column| group.variable(row * count + column));
        Self::of_open_group(space, &determinant(&group, &generic), |x, g, row| {
            x[0].ring().sum(x.iter().zip(&g[row * count..]).map(|(x, g)| x * g))
        })
    }

    pub fn base(&self) -> &Base {
        self.zero_family.base()
    }

    pub fn images(&self) -> &[Polynomial] {
        &self.images
    }

    fn family(&self, generators: &[Polynomial]) -> Family {
        Family::new(self.base(), &Ideal::new(self.zero_family.ring(), generators.to_vec()))
    }

    /// The family whose fiber at γ is I·γ.
    pub fn orbit(&self, ideal: &Ideal) -> Family {
        self.family(
            &ideal.generators().iter().map(|f| f.substitute(self.zero_family.ring(), &self.images)).collect_vec(),
        )
    }

    /// The family with the ideal as every fiber.
    pub fn constant(&self, ideal: &Ideal) -> Family {
        self.family(ideal.in_ring(self.zero_family.ring()).generators())
    }

    /// I·γ, over the point's field.
    pub fn act(&self, point: &Point, ideal: &Ideal) -> Result<Ideal> {
        if !self.base().relations().generators().iter().all(point.zero_test(self.base())?) {
            return Err(Error::invalid(
                "the point is not in the group: it does not satisfy the relations of its coordinate ring",
            ));
        }
        let ring = ideal.ring().with_domain(point.field.clone());
        let images: Vec<_> =
            self.images.iter().map(|image| specialize(image, &point.coordinates, &ring)).try_collect()?;
        moved(ideal, &ring, &images)
    }

    /// Where I·γ = I. For an automorphism one inclusion is enough (Remark 3.7).
    pub fn stabilizer(&self, ideal: &Ideal) -> Result<ConstructibleSet> {
        let (orbit, constant) = (self.orbit(ideal), self.constant(ideal));
        if self.is_invertible { orbit.containment_locus(&constant) } else { orbit.coincidence_locus(&constant) }
    }

    /// The γ for which the stabilizer of I·γ in another group has the largest dimension (Algorithm 3.10).
    ///
    /// On a stratum of the orbit, the τ with I·γ·τ ⊆ I·γ form a family over this base, cut out by the coefficients of
    /// the remainders. Its largest fibers are wanted.
    pub fn maximal_stabilizer_locus(&self, ideal: &Ideal, other: &Self) -> Result<ConstructibleSet> {
        let (orbit, base, group) = (self.orbit(ideal), self.base(), other.base());
        let (count, group_count) = (orbit.variable_count(), group.ring().variable_count());
        // The variables are x, then the coordinates of τ, then those of γ.
        let joint = Family::ordered(base, &MonomialOrder::graded_reverse_lex(count).then(group.ring().order()), &[]);
        let ring = joint.ring();
        let images = other
            .images
            .iter()
            .map(|image| image.in_ring(ring))
            .chain(ring.variables().split_off(count + group_count))
            .collect_vec();
        let moved = orbit.generators().iter().map(|f| f.substitute(ring, &images)).collect_vec();
        let degree_in_x = |monomial: &Monomial| monomial.restricted_to(|variable| variable < count).total_degree();
        let degrees = moved.iter().flat_map(Polynomial::monomials).map(degree_in_x).sorted().dedup().collect_vec();

        let mut parts = Vec::new();
        for stratum in orbit.strata(&base.components()?, Some(&degrees))? {
            let remainders = moved
                .iter()
                .map(|f| joint.element(&joint.pseudo_remainder(&stratum.component, joint.terms(f), &stratum.basis)));
            let coefficients = remainders
                .flat_map(|remainder| remainder.collected_in(|variable| variable < count))
                .map(|(_, coefficient)| coefficient);
            let stabilizers = Family::ordered(base, group.ring().order(), group.relations().generators());
            let equations = coefficients
                .map(|f| f.renamed(stabilizers.ring(), |variable| variable - count))
                .chain(stabilizers.generators().to_vec());
            let stabilizers = Family::ordered(base, group.ring().order(), &equations.collect_vec());
            for inner in stabilizers.strata(std::slice::from_ref(&stratum.component), None)? {
                let points = inner.points(base).intersection(&stratum.points(base))?;
                parts.extend((!points.is_empty()).then(|| (inner.fiber_dimension(group_count), points)));
            }
        }
        ConstructibleSet::union_of(
            base,
            parts.into_iter().max_set_by_key(|(dimension, _)| *dimension).into_iter().map(|(_, points)| Ok(points)),
        )
    }

    /// A point γ for which I·γ has a faithful grading of the largest rank, and that grading (Algorithm 3.12).
    pub fn maximal_grading(&self, ideal: &Ideal) -> Result<(Point, Matrix<Integer>)> {
        let best = self.maximal_stabilizer_locus(ideal, &Self::torus(ideal.ring())?)?;
        let point = best.some_point()?.ok_or_else(|| Error::invalid("the group has no points"))?;
        let grading = maximal_grading(&self.act(&point, ideal)?)?;
        Ok((point, grading))
    }
}

/// I·γ for a point of GL_n of any size, without the group's coordinate ring.
pub fn act_linearly(point: &Point, ideal: &Ideal) -> Result<Ideal> {
    let size = ideal.ring().variable_count();
    let point = point.clone().with_inverse_determinant(size);
    if point.coordinates.len() != size * size + 1 {
        return Err(Error::invalid(format!(
            "a point of GL_{size} lists the {} entries of a matrix, row by row",
            size * size
        )));
    }
    if !point.field.multiply(&point.determinant(size), &point.coordinates[size * size]).is_one() {
        return Err(Error::invalid(
            "the point is not in the group: its matrix must be invertible, and a further coordinate the inverse of the determinant",
        ));
    }
    let ring = ideal.ring().with_domain(point.field.clone());
    let image =
        |row: &[Scalar]| ring.sum(ring.variables().iter().zip(row).map(|(variable, entry)| variable.scale(entry)));
    moved(ideal, &ring, &point.coordinates.chunks(size).take(size).map(image).collect_vec())
}

/// The ideal under a substitution in its ring over a larger field.
fn moved(ideal: &Ideal, ring: &PolynomialRing, images: &[Polynomial]) -> Result<Ideal> {
    let moved = |f: &Polynomial| Ok(specialize(f, &[], ring)?.substitute(ring, images));
    Ok(Ideal::new(ring, ideal.generators().iter().map(moved).collect::<Result<Vec<_>>>()?))
}
