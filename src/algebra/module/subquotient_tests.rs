use itertools::Itertools;

use super::*;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, RandomStream};
use crate::algebra::polynomial::testing::{parse, prime_domain, random_polynomial};
use crate::algebra::polynomial::{Degree, Domain, HilbertNumerator, Monomial, Polynomial, PolynomialRing};
use crate::algebra::quotient::QuotientRing;

fn ring(domain: Domain, names: &str, relations: &[&str]) -> QuotientRing {
    let ambient = PolynomialRing::new(domain, names.len());
    QuotientRing::new(&Ideal::new(&ambient, relations.iter().map(|text| parse(&ambient, names, text)))).unwrap()
}

/// Over a field, with variables of degree one.
fn graded_rings() -> Vec<QuotientRing> {
    vec![
        ring(Domain::Rationals, "xy", &[]),
        ring(prime_domain(7), "xy", &[]),
        ring(Domain::Rationals, "xy", &["x*y"]),
        ring(prime_domain(5), "xyz", &["x*z - y^2"]),
    ]
}

fn other_rings() -> Vec<QuotientRing> {
    vec![
        ring(Domain::Integers, "", &[]),
        ring(Domain::Integers, "", &["12"]),
        ring(Domain::Rationals, "", &[]),
        ring(prime_domain(3), "x", &[]),
        ring(Domain::Integers, "x", &["x^2 + 1"]),
        ring(prime_domain(5), "xy", &["x^2 + y^2 - 1"]),
    ]
}

/// Graded modules and maps where the ring has only such relations and several variables, and any others elsewhere.
struct Sampler {
    ring: QuotientRing,
    random: RandomStream,
}

fn samplers(rings: Vec<QuotientRing>, repetitions: u64) -> impl Iterator<Item = Sampler> {
    let pairs = rings.into_iter().cartesian_product(0..repetitions);
    pairs.map(|(ring, seed)| Sampler { ring, random: RandomStream::seeded(seed) })
}

fn all_samplers(repetitions: u64) -> impl Iterator<Item = Sampler> {
    samplers([graded_rings(), other_rings()].concat(), repetitions)
}

impl Sampler {
    fn is_graded(&self) -> bool {
        self.ring.ambient().variable_count() > 1 && self.ring.relations().is_homogeneous()
    }

    fn entry(&mut self, degree: i64) -> Polynomial {
        let (ambient, count) = (self.ring.ambient().clone(), self.ring.ambient().variable_count());
        if !self.is_graded() {
            return random_polynomial(&ambient, self.random.index(3), count.min(1) as u64, &mut self.random);
        }
        let term_count = if degree < 0 { 0 } else { 1 + self.random.index(2) };
        ambient.sum((0..term_count).map(|_| {
            let monomial = Monomial::from_powers((0..degree).map(|_| (self.random.index(count), 1)));
            ambient.integer(self.random.signed(3)) * ambient.monomial(monomial)
        }))
    }

    /// Of rank 1 or 2, with generators of this degree or one more.
    fn free(&mut self, lowest: i64) -> FreeModule {
        let rank = 1 + self.random.index(2);
        let degrees = (0..rank).map(|_| Degree::from_iter([lowest + self.random.index(2) as i64])).collect_vec();
        FreeModule::new(&self.ring, degrees)
    }

    fn free_map(&mut self, target: &FreeModule, source: &FreeModule) -> FreeMap {
        let entry = |row: usize, column: usize| self.entry(source.degrees()[column][0] - target.degrees()[row][0]);
        let entries = Matrix::from_fn(target.rank(), source.rank(), entry);
        FreeMap::new(target, source, SparseMatrix::from_dense(target.polynomial_ring(), &entries))
    }

    /// A cokernel, a submodule or a proper subquotient.
    fn module(&mut self) -> Subquotient {
        let ambient = self.free(0);
        let (cover, syzygies) = (self.free(1), self.free(1).direct_sum(&self.free(2)));
        let generators = self.free_map(&ambient, &cover);
        let relations = self.free_map(&ambient, &syzygies.select(&[0, 1]));
        match self.random.index(4) {
            0 => Subquotient::new(&ambient, Some(generators), None),
            1 => Subquotient::new(&ambient, Some(generators), Some(relations)),
            _ => Subquotient::cokernel(&relations),
        }
    }
}

fn piece(degree: i64, ring: &QuotientRing) -> GradedPiece {
    let variables = (0..ring.ambient().variable_count()).collect();
    GradedPiece { degrees: DegreeRange::Starting(Degree::from_iter([degree])), variables, limit: usize::MAX }
}

fn hilbert_function(module: &Subquotient, degree: i64) -> Integer {
    module.hilbert_numerator().unwrap().series_coefficient(module.ring().ambient().grading(), &[degree]).unwrap()
}

fn numerator_of_sum(summands: &[&Subquotient], shift: &Degree) -> HilbertNumerator {
    let mut sum = HilbertNumerator::default();
    for summand in summands {
        sum.add_multiple(&summand.hilbert_numerator().unwrap(), &Integer::ONE, shift);
    }
    sum
}

fn generating_maps(hom: &Hom) -> Vec<ModuleMap> {
    hom.module().cover().identity().columns().iter().map(|element| hom.homomorphism(element).unwrap()).collect()
}

fn is_identity(map: &ModuleMap) -> bool {
    map.equals(&ModuleMap::identity(map.source())).unwrap()
}

#[test]
fn sparse_arithmetic_is_that_of_dense_matrices() {
    let mut random = RandomStream::seeded(1);
    for (variable_count, size) in [0, 2].into_iter().cartesian_product(0..6) {
        let ring = PolynomialRing::new(prime_domain(3), variable_count);
        let mut entry = |_, _| random_polynomial(&ring, random.index(2), variable_count as u64, &mut random);
        let (a, b) = (Matrix::from_fn(size, 4, &mut entry), Matrix::from_fn(4, 3, &mut entry));
        let (left, right) = (SparseMatrix::from_dense(&ring, &a), SparseMatrix::from_dense(&ring, &b));
        let dot = |row, column| ring.sum((0..4).map(|inner| &a[(row, inner)] * &b[(inner, column)]));
        assert_eq!((&left * &right).to_dense(), Matrix::from_fn(size, 3, dot));
        let pair = |row: usize, column: usize| &a[(row / 4, column / 3)] * &b[(row % 4, column % 3)];
        assert_eq!(left.tensor(&right).to_dense(), Matrix::from_fn(4 * size, 12, pair));
        assert_eq!(left.above(&right.transpose()).to_dense(), a.above(&b.transpose()));
        assert_eq!(right.select_rows(&[3, 0, 3]).to_dense(), b.submatrix(&[3, 0, 3], &[0, 1, 2]));
        assert_eq!(left.reshaped(4 * size, 1).transpose().row_entries(0), a.transpose().entries());
        assert!((&left - &left).is_zero());
        assert_eq!(rank_over(&(&ring).into(), &left).unwrap(), elimination::eliminate(&ring, &a).rank);
    }
}

#[test]
fn a_basis_has_as_many_elements_as_the_hilbert_function_says() {
    for mut sampler in samplers(graded_rings(), 4) {
        let module = sampler.module();
        for degree in 0..4 {
            let basis = module.basis(&piece(degree, module.ring())).unwrap();
            assert_eq!(Integer::from(basis.entries().column_count()), hilbert_function(&module, degree));
            assert!(basis.is_homogeneous());
        }
    }
}

/// The images of the generators range over pieces of the target, and each relation is a linear condition on them.
fn count_maps_by_linear_algebra(source: &Subquotient, target: &Subquotient, degree: i64) -> usize {
    let relations = source.presentation().unwrap().entries().transpose();
    let mut conditions = Vec::new();
    for (generator, own_degree) in source.degrees().iter().enumerate() {
        let images = target.basis(&piece(own_degree[0] + degree, target.ring())).unwrap();
        for image in images.entries().columns() {
            let values =
                target.cover().matrix([image.clone()]).tensor(&relations.select_columns([generator]).transpose());
            let values = target.normal_form(&values).unwrap();
            conditions.push(values.reshaped(values.row_count() * values.column_count(), 1).columns()[0].clone());
        }
    }
    let height = target.cover().rank() * relations.row_count();
    let conditions = SparseMatrix::from_columns(relations.ring(), height, conditions);
    let scalars = conditions.coefficients(&conditions.monomials(|_| true), |_| true).unwrap().to_scalars().unwrap();
    conditions.column_count() - scalars.rank(&target.ring().domain().field_of_fractions())
}

#[test]
fn hom_has_the_dimensions_that_linear_algebra_finds() {
    for mut sampler in samplers(graded_rings(), 4) {
        let (source, target) = (sampler.module(), sampler.module());
        let hom = Hom::new(&source, &target).unwrap();
        for degree in -1..3 {
            let expected = count_maps_by_linear_algebra(&source, &target, degree);
            assert_eq!(hilbert_function(hom.module(), degree), expected.into());
        }
        assert!(generating_maps(&hom).iter().all(ModuleMap::is_homogeneous));
    }
}

#[test]
fn hom_and_tensor_of_finite_abelian_groups_have_the_order_of_the_common_divisors() {
    let integers = ring(Domain::Integers, "", &[]);
    let ambient = integers.ambient();
    let mut random = RandomStream::seeded(2);
    for _ in 0..10 {
        let orders = [(); 4].map(|()| 1 + random.index(12) as i64);
        let mut group = |first: i64, second: i64| {
            let shear = random.signed(4);
            let entries = Matrix::from_rows(2, [[first, shear * second], [0, second]]);
            let relations = SparseMatrix::from_dense(ambient, &entries.map(|&entry| ambient.integer(entry)));
            Subquotient::cokernel(&FreeMap::with_target(&FreeModule::of_rank(&integers, 2), relations))
        };
        let (source, target) = (group(orders[0], orders[1]), group(orders[2], orders[3]));
        let pairs = orders[..2].iter().cartesian_product(&orders[2..]);
        let expected = ambient.integer(pairs.map(|(&a, &b)| num_integer::gcd(a, b)).product::<i64>());
        for module in [Hom::new(&source, &target).unwrap().module(), &source.tensor(&target).unwrap()] {
            let diagonal = module.prune().unwrap().module().relations();
            assert_eq!(diagonal.target().rank(), diagonal.source().rank());
            assert_eq!(ambient.product(diagonal.entries().polynomials().cloned()), expected);
        }
    }
}

#[test]
fn a_homomorphism_is_exact_at_its_kernel_and_its_cokernel() {
    for mut sampler in all_samplers(3) {
        let (source, target) = (sampler.module(), sampler.module());
        for map in generating_maps(&Hom::new(&source, &target).unwrap()).iter().take(2) {
            assert!(map.is_well_defined().unwrap());
            let (kernel, image) = (map.kernel().unwrap(), map.image());
            let zero = target.generated_by(FreeMap::empty(target.ambient()));
            assert!(map.preimage(&zero).unwrap().equals(&kernel).unwrap());
            assert_eq!(map.is_injective().unwrap(), kernel.is_zero().unwrap());
            let coimage = source.modulo_submodule(&kernel).unwrap();
            let onto_image = ModuleMap::between(&image, &coimage, source.cover().identity());
            assert!(onto_image.is_well_defined().unwrap() && onto_image.inverse().unwrap().is_some());
            if sampler.is_graded() {
                let (shift, none) = (map.degree(), &source.cover().zero_degree());
                let mut parts = numerator_of_sum(&[&kernel], shift);
                parts.add_multiple(&image.hilbert_numerator().unwrap(), &Integer::ONE, none);
                assert_eq!(parts, numerator_of_sum(&[&source], shift));
                assert_eq!(numerator_of_sum(&[&image, &map.cokernel()], none), numerator_of_sum(&[&target], none));
            }
        }
    }
}

#[test]
fn the_maps_of_a_pruning_are_inverse_isomorphisms() {
    for mut sampler in all_samplers(4) {
        let summands = [sampler.module(), sampler.module()];
        let module = Subquotient::direct_sum(&sampler.ring, &summands);
        let pruning = module.prune().unwrap();
        let (map, inverse) = (pruning.map().unwrap(), pruning.inverse().unwrap());
        assert!(map.is_well_defined().unwrap() && inverse.is_well_defined().unwrap());
        assert!(is_identity(&map.compose(&inverse)) && is_identity(&inverse.compose(&map)));
        if sampler.is_graded() {
            assert!(map.is_homogeneous() && inverse.is_homogeneous());
            assert!(!pruning.module().relations().entries().polynomials().any(Polynomial::is_constant));
            assert_eq!(pruning.module().cover().rank(), module.minimal_generators().unwrap().source().rank());
        }
    }
}

#[test]
fn the_annihilator_kills_the_module_and_holds_the_fitting_ideal() {
    for mut sampler in all_samplers(3) {
        let module = sampler.module();
        let annihilator = module.annihilator().unwrap();
        assert!(module.multiples(annihilator.generators()).is_zero().unwrap());
        let span = |ideal: &Ideal| FreeMap::row(&sampler.ring, ideal.generators());
        let fitting = span(&module.fitting_ideal(0).unwrap());
        assert!(span(&annihilator).image().contains(fitting.entries()).unwrap());
        // The top exterior power of a module with n generators is the ring modulo the (n - 1)-st Fitting ideal.
        let count = module.cover().rank() as i64;
        let relations = module.exterior_power(count).unwrap().relation_span().generators().clone();
        let of_power = FreeMap::row(&sampler.ring, &relations.row_entries(0));
        let of_fitting = span(&module.fitting_ideal(count - 1).unwrap());
        assert!(Subquotient::cokernel(&of_power).equals(&Subquotient::cokernel(&of_fitting)).unwrap());
    }
}

#[test]
fn the_koszul_complex_of_the_variables_is_exact() {
    let ring = ring(prime_domain(101), "abcd", &[]);
    let variables = FreeMap::row(&ring, &ring.ambient().variables());
    let differential = |index| ModuleMap::from(&variables.koszul(index).unwrap());
    for index in 1..=4 {
        assert!(differential(index).kernel().unwrap().equals(&differential(index + 1).image()).unwrap());
    }
}

#[test]
fn a_basis_up_to_a_degree_is_that_part_of_the_proved_basis() {
    for mut sampler in samplers(graded_rings(), 3) {
        let (target, source) = (sampler.free(-2).direct_sum(&sampler.free(-1)), sampler.free(0));
        let source = source.direct_sum(&sampler.free(0));
        let span = sampler.free_map(&target, &source).image().clone();
        let whole = span.certified().basis().unwrap().columns();
        for limit in 0..4 {
            let low = whole.columns().iter().filter(|column| target.degree_of(column).unwrap()[0] <= limit);
            assert_eq!(span.basis_up_to(limit).unwrap().columns(), target.matrix(low.cloned()));
        }
    }
}
