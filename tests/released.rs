//! A Rust program written against release 0.1.0. It uses every public item with its signature, and must always compile.
//!
//! Nothing here is ever changed or removed. The functions that are no tests are checked by the compiler and never run.

#![allow(dead_code, clippy::type_complexity, clippy::implied_bounds_in_impls)]

use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Index, IndexMut};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::result::Result as StdResult;
use std::sync::Arc;

use num_complex::Complex64;
use torus::control::{self, Stop};
use torus::statistics::{
    self, ContingencyTable, Counts, Estimate, ExactTest, Fit, Hierarchy, ImplicitModel, Layout, Model, ReadOptions,
    Route, ToricModel,
};
use torus::{
    Domain, Error, Factor, Factorization, Field, GroebnerBasis, Ideal, Integer, Lattice, Matrix, Monomial,
    MonomialOrder, OrderBlock, Polynomial, PolynomialRing, PrimeField, RandomStream, Rational, Result, RingMap, Scalar,
    Term, factor, gcd, is_prime, minimal_primes, radical,
};

fn any<T>() -> T {
    unreachable!("only the types matter")
}

fn owned<T>(_: &T) -> T {
    any()
}

fn items<T>() -> impl IntoIterator<Item = T> {
    any::<Vec<T>>()
}

fn same<T>(_: T, _: T) {}
fn exact<T>(_: impl ExactSizeIterator<Item = T> + Clone) {}
fn reversible<T>(_: impl DoubleEndedIterator<Item = T>) {}
fn exact_and_reversible<T>(_: impl ExactSizeIterator<Item = T> + DoubleEndedIterator + Clone) {}

macro_rules! implements {
    ($value:expr, $($bounds:tt)+) => {{
        fn check(_: impl $($bounds)+) {}
        check($value)
    }};
}

/// A value of a type that a program can reach and cannot name.
#[rustfmt::skip]
macro_rules! unnamed {
    (Divisors) => { owned(any::<GroebnerBasis>().divisors()) };
    (MonomialIdeal) => { any::<GroebnerBasis>().initial_ideal() };
    (HilbertNumerator) => { owned(any::<Ideal>().hilbert_numerator().unwrap()) };
    (Presentation) => { any::<Ideal>().minimal_presentation(&[]) };
    (Eigensystem) => { any::<Matrix<Complex64>>().eigensystem().unwrap() };
    (EchelonForm) => { any::<Matrix<Integer>>().integer_echelon_form() };
    (SingularValueDecomposition) => { any::<Matrix<Complex64>>().singular_value_decomposition().unwrap() };
    (HermiteForm) => { any::<Matrix<Integer>>().hermite_form() };
    (LllForm) => { any::<Matrix<Integer>>().lll_form(any()) };
    (SmithForm) => { any::<Matrix<Integer>>().smith_form() };
    (FiniteExtension) => { if let Domain::Extension(field) = any() { owned(Arc::as_ref(&field)) } else { any() } };
    (FractionField) => { if let Domain::Fractions(field) = any() { owned(Arc::as_ref(&field)) } else { any() } };
    (Power) => { any::<Monomial>().powers()[0] };
    (Comparison) => { owned(&any::<MonomialOrder>().comparisons()[0]) };
    (Division) => { any::<Polynomial>().balanced_division(&[]) };
    (Grading) => { owned(any::<PolynomialRing>().grading()) };
    (Fraction) => { owned(any::<Scalar>().as_fraction().unwrap()) };
    (VectorOrder) => { any::<Lattice>().reverse_order(any()).unwrap() };
    (HilbertPolynomial) => { unnamed!(HilbertNumerator).hilbert_polynomial(any()).unwrap() };
}

/// A program's own field needs no more than these methods.
struct Booleans;

impl Field for Booleans {
    type Element = bool;

    fn characteristic(&self) -> u64 {
        2
    }

    fn integer(&self, n: &Integer) -> bool {
        n % 2 != 0
    }

    fn is_zero(&self, a: &bool) -> bool {
        !a
    }

    fn add(&self, a: &bool, b: &bool) -> bool {
        a != b
    }

    fn negate(&self, a: &bool) -> bool {
        *a
    }

    fn multiply(&self, a: &bool, b: &bool) -> bool {
        a & b
    }

    fn invert(&self, a: &bool) -> Option<bool> {
        a.then_some(true)
    }
}

#[test]
fn a_program_can_bring_its_own_field() {
    let identity = Matrix::identity(3, &Booleans);
    assert!(identity.trace(&Booleans));
    assert!(identity.sum(&identity, &Booleans).is_zero(&Booleans));
}

fn functions() {
    let _: fn(Stop) = control::request;
    let _: fn() = control::resume;
    let _: fn() = control::checkpoint;
    let _: StdResult<u8, Stop> = control::guard(any::<Box<dyn FnOnce() -> u8>>());
    let _: fn() -> Option<String> = control::progress;
    let _: fn(&Model, &Domain, Route) -> Result<Ideal> = statistics::likelihood_ideal;
    let _: fn(&Model, &Counts) -> Result<Vec<Vec<Complex64>>> = statistics::critical_points;
    let _: fn(&Model, &Counts) -> Result<Estimate> = statistics::maximum_likelihood_estimate;
    let _: fn(&ToricModel, &Counts, usize, &mut RandomStream) -> Result<ExactTest> = statistics::exact_test;
    let _: fn(&Model, &Counts) -> Result<Fit> = statistics::goodness_of_fit;
    let _: fn(&Model) -> Result<Integer> = statistics::ml_degree;
    let _: fn(&Ideal) -> Result<bool> = is_prime;
    let _: fn(&Ideal) -> Result<Vec<Ideal>> = minimal_primes;
    let _: fn(&Ideal) -> Result<Ideal> = radical;
    let _: fn(&Polynomial) -> Result<Factorization> = factor;
    let _: fn(&Polynomial, &Polynomial) -> Polynomial = gcd;
    #[cfg(feature = "interpreter")]
    let _: fn() -> i32 = torus::run_program;
}

fn conversions() {
    let _: dashu_int::IBig = any::<Integer>();
    let _: num_rational::Ratio<Integer> = any::<Rational>();
    let _: StdResult<u8, Error> = any::<Result<u8>>();
    let _: [Scalar; 3] = [any::<Integer>().into(), any::<Rational>().into(), unnamed!(Fraction).into()];
    let _: Matrix<Scalar> = any::<&Matrix<Rational>>().into();
    let _: Matrix<Integer> = any::<Lattice>().groebner_basis(unnamed!(VectorOrder), None);
}

fn operators(ideal: &Ideal, monomial: &Monomial, f: &Polynomial, mut g: Polynomial) {
    let h = any::<Polynomial>;
    let _: [Ideal; 2] = [ideal + ideal, ideal * ideal];
    let _: Monomial = monomial * monomial;
    let _: [Polynomial; 6] = [f + f, f + h(), h() + f, h() + h(), -f, -h()];
    let _: [Polynomial; 4] = [f - &g, f - h(), h() - f, h() - h()];
    let _: [Polynomial; 4] = [f * f, f * h(), h() * f, h() * h()];
    g += f;
    g -= f;
    g *= f;
    g += h();
    g -= h();
    g *= h();
}

fn stop() {
    let _: Stop = Stop::Interrupted;
    let _: Stop = Stop::TimeLimit;
    let _: Stop = Stop::MemoryLimit;
    let _: fn(String) -> Stop = Stop::TooLarge;
    implements!(
        any::<Stop>(),
        Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + std::error::Error + Display
    );
}

fn route() {
    let _: Route = Route::Best;
    let _: Route = Route::Lagrange;
    implements!(any::<Route>(), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq);
}

fn counts() {
    let _: fn(Vec<Rational>, usize) -> Result<Counts> = Counts::new;
    let _: fn(&Counts) -> &[Rational] = Counts::values;
    let _: fn(&Counts) -> Rational = Counts::total;
    let _: fn(&Counts) -> Vec<Rational> = Counts::proportions;
    implements!(any::<Counts>(), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

fn estimate() {
    let _: fn(Vec<Rational>) -> Estimate = Estimate::Exact;
    let _: fn(Vec<f64>) -> Estimate = Estimate::Approximate;
    let _: fn(&Estimate) -> Vec<f64> = Estimate::approximate;
    implements!(any::<Estimate>(), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
    let (Estimate::Exact(_) | Estimate::Approximate(_)) = any();
}

fn exact_test() {
    let _: f64 = any::<ExactTest>().p_value;
    let _: f64 = any::<ExactTest>().standard_error;
    let _: usize = any::<ExactTest>().steps;
    let _: f64 = any::<ExactTest>().acceptance_rate;
    implements!(any::<ExactTest>(), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

fn fit() {
    let _: Estimate = any::<Fit>().estimate;
    let _: f64 = any::<Fit>().deviance;
    let _: f64 = any::<Fit>().pearson;
    let _: usize = any::<Fit>().degrees_of_freedom;
    let _: f64 = any::<Fit>().p_value;
    implements!(any::<Fit>(), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

fn hierarchy() {
    let _: fn(Vec<usize>, Vec<Vec<usize>>) -> Result<Hierarchy> = Hierarchy::new;
    let _: fn(&Hierarchy) -> Matrix<Integer> = Hierarchy::matrix;
    implements!(any::<Hierarchy>(), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
}

fn implicit_model() {
    let _: fn(&Ideal) -> Result<ImplicitModel> = ImplicitModel::new;
    let _: fn(&ImplicitModel) -> &Ideal = ImplicitModel::ideal;
    let _: fn(&ImplicitModel) -> Result<Option<ToricModel>> = ImplicitModel::as_toric;
    implements!(any::<ImplicitModel>(), Send + Sync + Clone + Debug);
}

fn model() {
    let _: fn(ToricModel) -> Model = Model::Toric;
    let _: fn(ImplicitModel) -> Model = Model::Implicit;
    let _: fn(&Ideal) -> Result<Model> = Model::of_ideal;
    let _: fn(&Model) -> usize = Model::cell_count;
    let _: fn(&Model) -> Result<usize> = Model::codimension;
    let _: fn(&Model) -> Result<ImplicitModel> = Model::to_implicit;
    implements!(any::<Model>(), Send + Sync + Clone + Debug);
}

fn contingency_table() {
    let _: fn(&str, &ReadOptions) -> Result<ContingencyTable> = ContingencyTable::parse;
    let _: fn(&ContingencyTable) -> &[statistics::Factor] = ContingencyTable::factors;
    let _: fn(&ContingencyTable) -> &[Integer] = ContingencyTable::counts;
    let _: fn(&ContingencyTable, usize) -> Vec<Integer> = ContingencyTable::margin;
    implements!(any::<ContingencyTable>(), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
}

fn table_factor() {
    let _ = statistics::Factor { name: any::<String>(), levels: any::<Vec<String>>() };
    implements!(any::<statistics::Factor>(), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
}

fn layout() {
    let _: Layout = Layout::Cells;
    let _: Layout = Layout::Observations;
    let _: Layout = Layout::Grid;
    implements!(any::<Layout>(), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq);
}

fn read_options() {
    let _: Option<Layout> = any::<ReadOptions>().layout;
    let _: Option<String> = any::<ReadOptions>().count_column;
    implements!(any::<ReadOptions>(), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
}

fn toric_model() {
    let _: fn(Matrix<Integer>) -> Result<ToricModel> = ToricModel::new;
    let _: fn(Hierarchy) -> Result<ToricModel> = ToricModel::hierarchical;
    let _: fn(&[usize]) -> Result<ToricModel> = ToricModel::scroll;
    let _: fn(ToricModel, Vec<Rational>) -> Result<ToricModel> = ToricModel::scaled;
    let _: fn(&ToricModel) -> &Matrix<Integer> = ToricModel::matrix;
    let _: fn(&ToricModel) -> &[Rational] = ToricModel::scaling;
    let _: fn(&ToricModel) -> usize = ToricModel::cell_count;
    let _: fn(&ToricModel) -> usize = ToricModel::dimension;
    let _: fn(&ToricModel) -> &Matrix<Integer> = ToricModel::moves;
    let _: fn(&ToricModel, &PolynomialRing) -> Result<Ideal> = ToricModel::ideal;
    implements!(any::<ToricModel>(), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

fn polynomial_factor() {
    let _ = Factor { base: any::<Polynomial>(), multiplicity: any::<u32>() };
    implements!(any::<Factor>(), Send + Sync + Clone + Debug + PartialEq + Eq);
}

fn factorization() {
    let _ = Factorization { unit: any::<Scalar>(), factors: any::<Vec<Factor>>() };
    implements!(any::<Factorization>(), Send + Sync + Clone + Debug + PartialEq + Eq);
}

fn groebner_basis() {
    let _: fn(&PolynomialRing, &[Polynomial]) -> Result<GroebnerBasis> = GroebnerBasis::new;
    let _: fn(&PolynomialRing, Vec<Polynomial>) -> GroebnerBasis = GroebnerBasis::forced;
    let _: fn(&GroebnerBasis) -> &PolynomialRing = GroebnerBasis::ring;
    let _: fn(&GroebnerBasis) -> &[Polynomial] = GroebnerBasis::polynomials;
    same(any::<&GroebnerBasis>().divisors(), &unnamed!(Divisors));
    let _: fn(&GroebnerBasis, &Polynomial) -> Polynomial = GroebnerBasis::normal_form;
    let _: fn(&GroebnerBasis, &Polynomial) -> bool = GroebnerBasis::contains;
    same(any::<&GroebnerBasis>().initial_ideal(), unnamed!(MonomialIdeal));
    implements!(any::<GroebnerBasis>(), Send + Sync + Clone + Debug);
}

fn ideal() {
    let _: fn(&Ideal, &[usize]) -> Result<Ideal> = Ideal::eliminate;
    let _: fn(&Ideal, &Ideal) -> Result<Ideal> = Ideal::intersect;
    let _: Ideal = Ideal::new(any::<&PolynomialRing>(), items::<Polynomial>());
    let _: fn(GroebnerBasis) -> Ideal = Ideal::from_basis;
    let _: fn(&PolynomialRing) -> Ideal = Ideal::whole_ring;
    let _: fn(&Ideal) -> Ideal = Ideal::certified;
    let _: Ideal = any::<&Ideal>().derived(any::<&PolynomialRing>(), items::<Polynomial>());
    let _: fn(Ideal, GroebnerBasis) -> Ideal = Ideal::knowing;
    let _: fn(&Ideal) -> &PolynomialRing = Ideal::ring;
    let _: fn(&Ideal) -> &[Polynomial] = Ideal::generators;
    let _: fn(&Ideal) -> Result<&GroebnerBasis> = Ideal::groebner_basis;
    let _: fn(&Ideal) -> Option<&GroebnerBasis> = Ideal::known_basis;
    let _: Result<&_> = any::<&Ideal>().hilbert_numerator();
    let _: fn(&Ideal, &Polynomial) -> Result<Polynomial> = Ideal::normal_form;
    let _: fn(&Ideal, &Polynomial) -> Result<bool> = Ideal::contains;
    let _: fn(&Ideal, &Ideal) -> Result<bool> = Ideal::contains_ideal;
    let _: fn(&Ideal, &Ideal) -> Result<bool> = Ideal::equals;
    let _: fn(&Ideal) -> bool = Ideal::is_zero;
    let _: fn(&Ideal) -> Result<bool> = Ideal::is_whole_ring;
    let _: fn(&Ideal) -> bool = Ideal::is_homogeneous;
    let _: fn(&Ideal, &Polynomial) -> Ideal = Ideal::with;
    let _: fn(&Ideal, &PolynomialRing) -> Ideal = Ideal::in_ring;
    let _: fn(&Ideal) -> Ideal = Ideal::over_smallest_field;
    let _: fn(&Ideal, &PolynomialRing) -> Option<Ideal> = Ideal::promoted;
    let _: fn(&Ideal, u32) -> Ideal = Ideal::pow;
    let _: fn(&Ideal) -> GroebnerBasis = Ideal::strong_basis;
    let _: fn(&Ideal, &[Polynomial]) -> Vec<Polynomial> = Ideal::strong_generators;
    let _: fn(&Ideal) -> Result<Option<usize>> = Ideal::dimension;
    let _: fn(&Ideal) -> Result<Integer> = Ideal::degree;
    let _: fn(&Ideal, &[i64]) -> Result<Integer> = Ideal::hilbert_function;
    let _: Result<_> = any::<&Ideal>().monomial_subideal();
    let _: fn(&Ideal, &[Polynomial]) -> Result<Vec<Polynomial>> = Ideal::generators_by_degree;
    same(any::<&Ideal>().minimal_presentation(any::<&[usize]>()), unnamed!(Presentation));
    let _: fn(&Ideal, &PolynomialRing, &[[Polynomial; 2]]) -> Result<Ideal> = Ideal::relations_among_fractions;
    let _: fn(&Ideal, &Ideal) -> Result<Ideal> = Ideal::quotient;
    let _: fn(&Ideal, &Ideal) -> Result<Ideal> = Ideal::saturate;
    let _: fn(&Ideal, &Polynomial) -> Result<Ideal> = Ideal::quotient_by;
    let _: fn(&Ideal, &Polynomial) -> Result<Ideal> = Ideal::saturate_by;
    let _: fn(&Ideal, &Polynomial) -> Result<bool> = Ideal::radical_contains;
    let _: fn(&Ideal) -> Result<Ideal> = Ideal::trim;
    let _: fn(&Ideal, &[Polynomial]) -> Result<Vec<Polynomial>> = Ideal::generators_modulo;
    implements!(any::<Ideal>(), Send + Sync + Clone + Debug);
}

fn ring_map() {
    let _: fn(&RingMap, &Ideal) -> Result<Option<Vec<Polynomial>>> = RingMap::sections;
    let _: fn(&PolynomialRing, &PolynomialRing, Vec<Polynomial>) -> RingMap = RingMap::new;
    let _: fn(&RingMap) -> &PolynomialRing = RingMap::source;
    let _: fn(&RingMap) -> &PolynomialRing = RingMap::target;
    let _: fn(&RingMap) -> &[Polynomial] = RingMap::images;
    let _: fn(&RingMap, &Polynomial) -> Polynomial = RingMap::apply;
    let _: fn(&RingMap, &Ideal) -> Ideal = RingMap::apply_ideal;
    let _: fn(&RingMap) -> Result<Ideal> = RingMap::kernel;
    let _: fn(&RingMap, &Ideal) -> Result<Ideal> = RingMap::preimage;
    implements!(any::<RingMap>(), Send + Sync + Clone + Debug + PartialEq + Eq);
}

fn matrix() {
    let _: fn(&Matrix<Complex64>) -> Result<Vec<Complex64>> = Matrix::eigenvalues;
    let _: Result<_> = any::<&Matrix<Complex64>>().eigensystem();
    let _: Result<_> = any::<&Matrix<Complex64>>().hermitian_eigensystem();
    let _: fn(&Matrix<Complex64>) -> Result<Complex64> = Matrix::approximate_determinant;
    let _: fn(&Matrix<Complex64>, &Matrix<Complex64>) -> Result<Option<Matrix<Complex64>>> = Matrix::approximate_solve;
    let _: fn(&Matrix<Complex64>, &Matrix<Complex64>) -> Result<Matrix<Complex64>> = Matrix::least_squares;
    let _: Result<_> = any::<&Matrix<Complex64>>().singular_value_decomposition();
    let _: fn(&Matrix<Integer>) -> Matrix<Integer> = Matrix::saturation;
    let _: fn(&Matrix<Integer>) -> Matrix<Integer> = Matrix::integer_kernel;
    same(any::<&Matrix<Integer>>().hermite_form(), unnamed!(HermiteForm));
    let _: fn(&Matrix<Integer>) -> Matrix<Integer> = Matrix::hermite_basis;
    let _: fn(&Matrix<Integer>, &Matrix<Integer>) -> Option<Matrix<Integer>> = Matrix::integer_solve;
    let _: fn(usize) -> Matrix<Integer> = Matrix::integer_identity;
    let _: fn(&Matrix<Integer>) -> Matrix<Rational> = Matrix::to_rationals;
    let _: fn(&Matrix<Integer>, &Matrix<Integer>) -> Matrix<Integer> = Matrix::integer_product;
    let _: fn(&Matrix<Integer>) -> usize = Matrix::integer_rank;
    let _ = any::<&Matrix<Integer>>().integer_echelon_form();
    let _: fn(&Matrix<Integer>) -> Integer = Matrix::integer_determinant;
    let _: fn(&Matrix<Integer>) -> Matrix<Integer> = Matrix::lll_basis;
    same(any::<&Matrix<Integer>>().lll_form(any::<&Rational>()), unnamed!(LllForm));
    let _: fn(&Matrix<Rational>) -> Matrix<Integer> = Matrix::primitive_rows;
    let _: fn(&Matrix<Integer>) -> Matrix<Integer> = Matrix::shortened;
    same(any::<&Matrix<Integer>>().smith_form(), unnamed!(SmithForm));
    let _: fn(&Matrix<Integer>) -> Vec<Integer> = Matrix::smith_invariants;
    let _: fn(&Matrix<Scalar>) -> Option<Matrix<Rational>> = Matrix::as_rationals;
    implements!(
        any::<Matrix<u64>>(),
        Send
            + Sync
            + UnwindSafe
            + RefUnwindSafe
            + Clone
            + Debug
            + PartialEq
            + Eq
            + Hash
            + Index<(usize, usize)>
            + IndexMut<(usize, usize)>
    );
}

fn matrix_of_anything<T>() {
    let _: Matrix<T> = Matrix::from_fn(any::<usize>(), any::<usize>(), any::<Box<dyn FnMut(usize, usize) -> T>>());
    let _: Matrix<T> = Matrix::from_rows(any::<usize>(), [items::<T>()]);
    any::<&mut Matrix<T>>().push_row(items::<T>());
    let _: fn(&Matrix<T>) -> usize = Matrix::row_count;
    let _: fn(&Matrix<T>) -> usize = Matrix::column_count;
    let _: fn(&Matrix<T>) -> bool = Matrix::is_square;
    let _: fn(&Matrix<T>) -> &[T] = Matrix::entries;
    let _: fn(&Matrix<T>, usize) -> &[T] = Matrix::row;
    let _: fn(&mut Matrix<T>, usize) -> &mut [T] = Matrix::row_mut;
    exact_and_reversible::<&[T]>(any::<&Matrix<T>>().rows());
    exact_and_reversible::<&T>(any::<&Matrix<T>>().column(any::<usize>()));
    let _: fn(&mut Matrix<T>, usize, usize) = Matrix::swap_rows;
    let _: Matrix<u8> = any::<&Matrix<T>>().map(any::<Box<dyn FnMut(&T) -> u8>>());
    let _: StdResult<Matrix<u8>, String> =
        any::<&Matrix<T>>().try_map(any::<Box<dyn FnMut(&T) -> StdResult<u8, String>>>());
}

fn matrix_over_a_field<T: Clone>(field: &impl Field<Element = T>) {
    let _: Matrix<T> = Matrix::zero(any::<usize>(), any::<usize>(), field);
    let _: Matrix<T> = Matrix::identity(any::<usize>(), field);
    let _: bool = any::<&Matrix<T>>().is_zero(field);
    let _: T = any::<&Matrix<T>>().trace(field);
    let _: Matrix<T> = any::<&Matrix<T>>().sum(any::<&Matrix<T>>(), field);
    let _: Matrix<T> = any::<&Matrix<T>>().difference(any::<&Matrix<T>>(), field);
    let _: Matrix<T> = any::<&Matrix<T>>().scaled(any::<&T>(), field);
    let _: Vec<T> = any::<&Matrix<T>>().apply(any::<&[T]>(), field);
    let _: Vec<T> = any::<&Matrix<T>>().combine_rows(any::<&[T]>(), field);
    let _: Matrix<T> = any::<&Matrix<T>>().select_rows(items::<usize>());
    let _: Matrix<T> = any::<&Matrix<T>>().select_columns(items::<usize>());
    let _: fn(usize, usize, T) -> Matrix<T> = Matrix::filled;
    let _: fn(&Matrix<T>) -> Matrix<T> = Matrix::transpose;
    let _: fn(&Matrix<T>, &[usize], &[usize]) -> Matrix<T> = Matrix::submatrix;
    let _: fn(&Matrix<T>, &Matrix<T>) -> Matrix<T> = Matrix::beside;
    let _: fn(&Matrix<T>, &Matrix<T>) -> Matrix<T> = Matrix::above;
    let echelon_form = any::<Matrix<Scalar>>().echelon_form(&Domain::Rationals);
    let _: Matrix<Scalar> = echelon_form.kernel(&Domain::Rationals);
    let _: Vec<Scalar> = echelon_form.remainder(any::<&[Scalar]>(), &Domain::Rationals);
    let _: Option<Vec<Scalar>> = echelon_form.coordinates(any::<&[Scalar]>(), &Domain::Rationals);
}

fn linear_algebra() {
    macro_rules! over {
        ($field:ty, $element:ty) => {
            let _: Matrix<$element> =
                any::<&Matrix<$element>>().evaluate_polynomial(any::<&[$element]>(), any::<&$field>());
            let _: Vec<$element> = any::<&Matrix<$element>>().minimal_polynomial(any::<&$field>());
            let _: Matrix<$element> = any::<&Matrix<$element>>().product(any::<&Matrix<$element>>(), any::<&$field>());
            let _ = any::<&Matrix<$element>>().echelon_form(any::<&$field>());
            let _: usize = any::<&Matrix<$element>>().rank(any::<&$field>());
            let _: $element = any::<&Matrix<$element>>().determinant(any::<&$field>());
            let _: Vec<$element> = any::<&Matrix<$element>>().characteristic_polynomial(any::<&$field>());
            let _: Matrix<$element> = any::<&Matrix<$element>>().kernel(any::<&$field>());
            let _: Option<Matrix<$element>> =
                any::<&Matrix<$element>>().solve(any::<&Matrix<$element>>(), any::<&$field>());
            let _: Option<Matrix<$element>> = any::<&Matrix<$element>>().inverse(any::<&$field>());
        };
    }
    over!(Domain, Scalar);
    over!(PrimeField, u64);
}

fn field<F: Field>() {
    fn element<T: Clone + PartialEq + Debug + Send + Sync>() {}
    element::<F::Element>();
    implements!(any::<F>(), Sync);
    let _: fn(&F) -> u64 = F::characteristic;
    let _: fn(&F, &Integer) -> F::Element = F::integer;
    let _: fn(&F, &F::Element) -> bool = F::is_zero;
    let _: fn(&F, &F::Element, &F::Element) -> F::Element = F::add;
    let _: fn(&F, &F::Element) -> F::Element = F::negate;
    let _: fn(&F, &F::Element, &F::Element) -> F::Element = F::multiply;
    let _: fn(&F, &F::Element) -> Option<F::Element> = F::invert;
    let _: fn(&F) -> F::Element = F::zero;
    let _: fn(&F) -> F::Element = F::one;
    let _: fn(&F, &F::Element) -> bool = F::is_one;
    let _: fn(&F, &F::Element, &F::Element) -> F::Element = F::subtract;
    let _: fn(&F, &F::Element, &F::Element) -> Option<F::Element> = F::divide;
    let _: fn(&F, &F::Element, u64) -> F::Element = F::power;
    let _: fn(&F, &Rational) -> Option<F::Element> = F::rational;
}

fn prime_field() {
    let _: fn(u64) -> Result<PrimeField> = PrimeField::new;
    let _: fn(&PrimeField) -> u64 = PrimeField::prime;
    let _: fn(&PrimeField, u64) -> u64 = PrimeField::reduce;
    let _: fn(&PrimeField, u128) -> u64 = PrimeField::reduce_wide;
    let _: fn(&PrimeField, i64) -> u64 = PrimeField::reduce_signed;
    let _: fn(&PrimeField, u64) -> i64 = PrimeField::symmetric;
    implements!(
        any::<PrimeField>(),
        Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Hash + Field
    );
}

fn random_stream() {
    let _: fn() -> RandomStream = RandomStream::fresh;
    let _: fn(u64) -> RandomStream = RandomStream::seeded;
    let _: fn(&mut RandomStream) -> u64 = RandomStream::word;
    let _: fn(&mut RandomStream, u64) -> u64 = RandomStream::below;
    let _: fn(&mut RandomStream, usize) -> usize = RandomStream::index;
    let _: fn(&mut RandomStream, i64) -> i64 = RandomStream::signed;
    let _: fn(&mut RandomStream) -> f64 = RandomStream::unit;
    implements!(any::<RandomStream>(), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

fn domain() {
    let _: Domain = Domain::Integers;
    let _: Domain = Domain::Rationals;
    let _: fn(PrimeField) -> Domain = Domain::Prime;
    let _: fn(Arc<_>) -> Domain = Domain::Extension;
    let _: fn(Arc<_>) -> Domain = Domain::Fractions;
    let _: fn(&Domain) -> bool = Domain::is_field;
    let _: fn(&Domain) -> Domain = Domain::fraction_field;
    let _: fn(&Domain) -> Option<&Domain> = Domain::base;
    let _: fn(&Domain) -> Option<Integer> = Domain::order;
    let _: fn(&Domain, &Domain, &Scalar) -> Option<Scalar> = Domain::promote;
    let _: fn(&Domain, &Scalar) -> Option<Scalar> = Domain::descend;
    let _: fn(&Domain, i64, &mut RandomStream) -> Scalar = Domain::random;
    implements!(any::<Domain>(), Send + Sync + Clone + Debug + PartialEq + Eq + Field);
}

fn monomial() {
    let _: fn() -> Monomial = Monomial::one;
    let _: fn(usize) -> Monomial = Monomial::variable;
    let _: fn(usize, u32) -> Monomial = Monomial::power_of;
    let _: Monomial = Monomial::from_exponents(items::<u32>());
    let _: Monomial = Monomial::from_powers(items::<(usize, u32)>());
    let _: &[_] = any::<&Monomial>().powers();
    exact::<usize>(any::<&Monomial>().support());
    let _: fn(&Monomial, usize) -> u32 = Monomial::exponent;
    let _: fn(&Monomial, usize) -> Vec<u32> = Monomial::exponents;
    let _: fn(&Monomial) -> bool = Monomial::is_one;
    let _: fn(&Monomial) -> u64 = Monomial::total_degree;
    let _: fn(&Monomial, &[i64]) -> i64 = Monomial::weighted_degree;
    let _: fn(&Monomial) -> u64 = Monomial::support_mask;
    let _: fn(&Monomial, &Monomial) -> bool = Monomial::divides;
    let _: fn(&Monomial, &Monomial) -> Option<Monomial> = Monomial::divide;
    let _: fn(&Monomial, &Monomial) -> Monomial = Monomial::colon;
    let _: fn(&Monomial, &Monomial) -> Monomial = Monomial::lcm;
    let _: fn(&Monomial, &Monomial) -> Monomial = Monomial::gcd;
    let _: fn(&Monomial, &Monomial) -> bool = Monomial::is_coprime_to;
    let _: fn(&Monomial, u32) -> Monomial = Monomial::pow;
    let _: fn(&Monomial) -> Monomial = Monomial::radical;
    let _: Monomial = any::<&Monomial>().restricted_to(any::<&dyn Fn(usize) -> bool>());
    let _: Monomial = any::<&Monomial>().renamed(any::<&dyn Fn(usize) -> usize>());
    implements!(
        any::<Monomial>(),
        Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq + Eq + Hash + PartialOrd + Ord
    );
}

fn monomial_order() {
    let _: fn(usize, &[OrderBlock]) -> Result<MonomialOrder> = MonomialOrder::new;
    let _: fn(usize) -> MonomialOrder = MonomialOrder::lex;
    let _: fn(usize) -> MonomialOrder = MonomialOrder::graded_lex;
    let _: fn(usize) -> MonomialOrder = MonomialOrder::graded_reverse_lex;
    let _: fn(Vec<i64>) -> MonomialOrder = MonomialOrder::weighted_reverse_lex;
    let _: fn(&MonomialOrder, Vec<i64>) -> MonomialOrder = MonomialOrder::refining;
    let _: fn(&MonomialOrder, &[usize]) -> MonomialOrder = MonomialOrder::eliminating;
    let _: fn(&MonomialOrder, &MonomialOrder) -> MonomialOrder = MonomialOrder::then;
    let _: fn(&MonomialOrder, &MonomialOrder) -> MonomialOrder = MonomialOrder::after;
    let _: fn(&MonomialOrder, &[usize]) -> MonomialOrder = MonomialOrder::restricted_to;
    let _: fn(&MonomialOrder) -> usize = MonomialOrder::variable_count;
    let _: &[_] = any::<&MonomialOrder>().comparisons();
    let _: fn(&MonomialOrder) -> Option<&[i64]> = MonomialOrder::leading_degree;
    let _: fn(&MonomialOrder, &Monomial, &Monomial) -> Ordering = MonomialOrder::compare;
    implements!(
        any::<MonomialOrder>(),
        Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Hash
    );
}

fn order_block() {
    let _: fn(Vec<i64>) -> OrderBlock = OrderBlock::Weights;
    let _: fn(usize) -> OrderBlock = OrderBlock::Lex;
    let _: fn(Vec<i64>) -> OrderBlock = OrderBlock::GradedReverseLex;
    let _: fn(usize) -> OrderBlock = OrderBlock::ReverseLex;
    implements!(any::<OrderBlock>(), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
}

fn polynomial() {
    let _: fn(&Polynomial, &Scalar) -> Polynomial = Polynomial::scale;
    let _: fn(&Polynomial, &Monomial) -> Polynomial = Polynomial::times_monomial;
    let _: fn(&Polynomial, &Scalar, &Monomial) -> Polynomial = Polynomial::times_term;
    let _: fn(&Polynomial, u32) -> Polynomial = Polynomial::pow;
    let _: fn(&Polynomial, usize) -> Polynomial = Polynomial::derivative;
    let _: fn(&Polynomial, usize, &[i64]) -> Polynomial = Polynomial::homogenized;
    let _: fn(&Polynomial, usize) -> Polynomial = Polynomial::dehomogenized;
    let _: fn(&Polynomial, &Polynomial) -> Option<Polynomial> = Polynomial::exact_quotient;
    let _: fn(&Polynomial, &Polynomial) -> Polynomial = Polynomial::s_polynomial;
    let _: Polynomial = Polynomial::from_terms(any::<&PolynomialRing>(), items::<Term>());
    let _: Polynomial = Polynomial::univariate(any::<&PolynomialRing>(), any::<usize>(), items::<Scalar>());
    let _: fn(&Polynomial) -> &PolynomialRing = Polynomial::ring;
    let _: fn(&Polynomial) -> &Domain = Polynomial::domain;
    let _: fn(&Polynomial) -> &[Term] = Polynomial::terms;
    let _: fn(Polynomial) -> Vec<Term> = Polynomial::into_terms;
    let _: fn(&Polynomial) -> usize = Polynomial::term_count;
    exact_and_reversible::<&Monomial>(any::<&Polynomial>().monomials());
    exact_and_reversible::<&Scalar>(any::<&Polynomial>().coefficients());
    let _: fn(&Polynomial) -> Option<&Term> = Polynomial::leading_term;
    let _: fn(&Polynomial) -> Option<&Monomial> = Polynomial::leading_monomial;
    let _: fn(&Polynomial) -> Option<&Scalar> = Polynomial::leading_coefficient;
    let _: fn(&Polynomial) -> bool = Polynomial::is_zero;
    let _: fn(&Polynomial) -> bool = Polynomial::is_one;
    let _: fn(&Polynomial) -> bool = Polynomial::is_constant;
    let _: fn(&Polynomial) -> Option<Scalar> = Polynomial::as_constant;
    let _: fn(&Polynomial) -> Option<usize> = Polynomial::as_variable;
    let _: fn(&Polynomial, &Monomial) -> Scalar = Polynomial::coefficient;
    let _: fn(&Polynomial) -> Vec<usize> = Polynomial::support;
    let _: fn(&Polynomial, usize) -> bool = Polynomial::involves;
    let _: fn(&Polynomial) -> u64 = Polynomial::total_degree;
    let _: fn(&Polynomial, usize) -> u32 = Polynomial::degree_in;
    let _: fn(&Polynomial, &[i64]) -> i64 = Polynomial::weighted_degree;
    let _: fn(&Polynomial) -> Vec<i64> = Polynomial::degree;
    let _: fn(&Polynomial) -> bool = Polynomial::is_homogeneous;
    let _: fn(&Polynomial, &[i64]) -> bool = Polynomial::is_homogeneous_for;
    let _: Polynomial = any::<&Polynomial>().part(any::<&dyn Fn(&Term) -> bool>());
    let _: fn(&Polynomial, usize) -> Vec<Polynomial> = Polynomial::coefficients_in;
    let _: Vec<(Monomial, Polynomial)> = any::<&Polynomial>().collected_in(any::<&dyn Fn(usize) -> bool>());
    let _: fn(&Polynomial) -> Monomial = Polynomial::monomial_content;
    let _: fn(&Polynomial) -> Scalar = Polynomial::normalizing_unit;
    let _: fn(&Polynomial) -> Polynomial = Polynomial::normalized;
    let _: fn(&Polynomial) -> Polynomial = Polynomial::monic;
    let _: fn(&Polynomial, &PolynomialRing) -> Polynomial = Polynomial::in_ring;
    let _: Polynomial = any::<&Polynomial>().renamed(any::<&PolynomialRing>(), any::<&dyn Fn(usize) -> usize>());
    let _: Polynomial =
        any::<&Polynomial>().map_monomials(any::<&PolynomialRing>(), any::<&dyn Fn(&Monomial) -> Monomial>());
    let _: Option<Polynomial> = any::<&Polynomial>()
        .map_coefficients(any::<&PolynomialRing>(), any::<Box<dyn FnMut(&Scalar) -> Option<Scalar>>>());
    let _: fn(&Polynomial, &PolynomialRing) -> Option<Polynomial> = Polynomial::promoted;
    let _: fn(&Polynomial, &[Scalar]) -> Scalar = Polynomial::evaluate;
    let _: fn(&Polynomial, usize, &Polynomial) -> Polynomial = Polynomial::substitute_variable;
    let _: fn(&Polynomial, &PolynomialRing, &[Polynomial]) -> Polynomial = Polynomial::substitute;
    let _: StdResult<Polynomial, String> = any::<&Polynomial>().substitute_with(
        any::<&PolynomialRing>(),
        any::<&[Polynomial]>(),
        any::<Box<dyn FnMut(&Scalar) -> StdResult<Polynomial, String>>>(),
    );
    same(any::<&Polynomial>().balanced_division(any::<&[Polynomial]>()), unnamed!(Division));
    implements!(any::<Polynomial>(), Send + Sync + Clone + PartialEq + Eq + Hash + Debug);
}

fn polynomial_ring() {
    let _: fn(Domain, usize) -> PolynomialRing = PolynomialRing::new;
    let _: fn(Domain, MonomialOrder) -> PolynomialRing = PolynomialRing::ordered;
    let _: PolynomialRing = PolynomialRing::graded(any::<Domain>(), any::<MonomialOrder>(), unnamed!(Grading));
    let _: fn(&PolynomialRing, MonomialOrder) -> PolynomialRing = PolynomialRing::with_order;
    let _: fn(&PolynomialRing, Domain) -> PolynomialRing = PolynomialRing::with_domain;
    let _: PolynomialRing = any::<&PolynomialRing>().with_grading(unnamed!(Grading));
    let _: fn(&PolynomialRing, usize) -> PolynomialRing = PolynomialRing::with_more_variables;
    let _: fn(Domain, Vec<i64>) -> PolynomialRing = PolynomialRing::weighted;
    let _: fn(&PolynomialRing) -> &Domain = PolynomialRing::domain;
    let _: fn(&PolynomialRing) -> &MonomialOrder = PolynomialRing::order;
    same(any::<&PolynomialRing>().grading(), &unnamed!(Grading));
    let _: fn(&PolynomialRing) -> usize = PolynomialRing::variable_count;
    let _: fn(&PolynomialRing) -> Polynomial = PolynomialRing::zero;
    let _: fn(&PolynomialRing) -> Polynomial = PolynomialRing::one;
    let _: Polynomial = any::<&PolynomialRing>().integer(any::<i64>());
    let _: fn(&PolynomialRing, Scalar) -> Polynomial = PolynomialRing::constant;
    let _: fn(&PolynomialRing, usize) -> Polynomial = PolynomialRing::variable;
    let _: fn(&PolynomialRing) -> Vec<Polynomial> = PolynomialRing::variables;
    let _: fn(&PolynomialRing, Monomial) -> Polynomial = PolynomialRing::monomial;
    let _: fn(&PolynomialRing, Scalar, Monomial) -> Polynomial = PolynomialRing::term;
    let _: Polynomial = any::<&PolynomialRing>().sum(items::<Polynomial>());
    let _: Polynomial = any::<&PolynomialRing>().product(items::<Polynomial>());
    implements!(any::<PolynomialRing>(), Send + Sync + Clone + Debug + PartialEq + Eq);
}

fn scalar() {
    let _: fn(Rational) -> Scalar = Scalar::Rational;
    let _: fn(u64) -> Scalar = Scalar::Residue;
    let _: fn(Arc<[Scalar]>) -> Scalar = Scalar::Algebraic;
    let _: fn(Arc<_>) -> Scalar = Scalar::Fraction;
    let _: fn(&Scalar) -> Option<&Rational> = Scalar::as_rational;
    let _: fn(&Scalar) -> Option<&Integer> = Scalar::as_integer;
    let _: fn(&Scalar) -> Option<u64> = Scalar::as_residue;
    let _: fn(&Scalar) -> Option<&[Scalar]> = Scalar::as_coordinates;
    let _: Option<&_> = any::<&Scalar>().as_fraction();
    let _: fn(&Scalar) -> bool = Scalar::is_zero;
    let _: fn(&Scalar) -> bool = Scalar::is_one;
    implements!(any::<Scalar>(), Send + Sync + Clone + Debug + PartialEq + Eq + Hash);
}

fn term() {
    let _ = Term { coefficient: any::<Scalar>(), monomial: any::<Monomial>() };
    implements!(any::<Term>(), Send + Sync + Clone + Debug + PartialEq + Eq + Hash);
}

fn error() {
    let _: fn(String) -> Error = Error::Invalid;
    let _: fn(String) -> Error = Error::Unsupported;
    let _: fn(String) -> Error = Error::Limit;
    let _: Error = Error::DivisionByZero;
    implements!(
        any::<Error>(),
        Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + std::error::Error + Display
    );
}

fn lattice() {
    let _: fn(&Lattice) -> Matrix<Integer> = Lattice::circuits;
    let _: fn(&Lattice, Option<u32>) -> Matrix<Integer> = Lattice::graver_basis;
    let _: fn(&Lattice, Option<u32>) -> Matrix<Integer> = Lattice::hilbert_basis;
    let _: fn(&Lattice, Option<u32>) -> Matrix<Integer> = Lattice::markov_basis;
    let _: Matrix<Integer> = any::<&Lattice>().groebner_basis(any::<&MonomialOrder>(), any::<Option<u32>>());
    let _: fn(&Matrix<Integer>) -> Lattice = Lattice::kernel_of;
    let _: fn(&Matrix<Integer>) -> Lattice = Lattice::spanned_by;
    let _: Result<_> = any::<&Lattice>().reverse_order(any::<Vec<Integer>>());
    implements!(any::<Lattice>(), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

fn divisors() {
    unnamed!(Divisors).push(any::<Polynomial>());
    let _: &[Polynomial] = unnamed!(Divisors).polynomials();
    let _: Polynomial = unnamed!(Divisors).remainder(any::<&Polynomial>());
    same(unnamed!(Divisors).divide(any::<&Polynomial>()), unnamed!(Division));
    implements!(unnamed!(Divisors), Send + Sync + Clone + Debug + Default);
}

fn monomial_ideal() {
    same(unnamed!(MonomialIdeal).hilbert_numerator(&unnamed!(Grading)), unnamed!(HilbertNumerator));
    let _: bool = unnamed!(MonomialIdeal).is_complete_intersection();
    let _: usize = unnamed!(MonomialIdeal).variable_count();
    let _: &[Monomial] = unnamed!(MonomialIdeal).generators();
    let _: bool = unnamed!(MonomialIdeal).contains(any::<&Monomial>());
    let _: bool = unnamed!(MonomialIdeal).is_whole_ring();
    same(unnamed!(MonomialIdeal).quotient(any::<&Monomial>()), unnamed!(MonomialIdeal));
    same(unnamed!(MonomialIdeal).radical(), unnamed!(MonomialIdeal));
    let _: Option<usize> = unnamed!(MonomialIdeal).dimension();
    let _: bool = unnamed!(MonomialIdeal).is_artinian();
    let _: Option<Vec<usize>> = unnamed!(MonomialIdeal).independent_set();
    let _: Option<Vec<Monomial>> = unnamed!(MonomialIdeal).standard_monomials(any::<usize>());
    let _: Result<Vec<Monomial>> =
        unnamed!(MonomialIdeal).standard_monomials_of_degree(&unnamed!(Grading), any::<&[i64]>(), any::<&[usize]>());
    let _: Vec<Monomial> = unnamed!(MonomialIdeal).independent_sets(any::<usize>());
    let _: Monomial = unnamed!(MonomialIdeal).least_common_multiple();
    same(unnamed!(MonomialIdeal).dual(any::<&Monomial>()), unnamed!(MonomialIdeal));
    same(unnamed!(MonomialIdeal).borel_closure(), unnamed!(MonomialIdeal));
    implements!(unnamed!(MonomialIdeal), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
}

fn hilbert_numerator() {
    reversible::<(&[i64], &Integer)>(unnamed!(HilbertNumerator).terms());
    let _: bool = unnamed!(HilbertNumerator).is_zero();
    unnamed!(HilbertNumerator).add_multiple(&unnamed!(HilbertNumerator), any::<&Integer>(), any::<&[i64]>());
    same(unnamed!(HilbertNumerator).with_defined_variable(any::<i64>()), unnamed!(HilbertNumerator));
    same(unnamed!(HilbertNumerator).without_defined_variable(any::<i64>()), unnamed!(HilbertNumerator));
    same(unnamed!(HilbertNumerator).coarsened(any::<&[i64]>()), unnamed!(HilbertNumerator));
    let _: Option<(usize, Integer)> = unnamed!(HilbertNumerator).codimension_and_degree();
    let _: Result<_> = unnamed!(HilbertNumerator).hilbert_polynomial(&unnamed!(Grading));
    same(
        unnamed!(HilbertNumerator).expansion(any::<&[Vec<i64>]>(), any::<&[i64]>(), any::<i64>()),
        unnamed!(HilbertNumerator),
    );
    let _: Option<_> = unnamed!(HilbertNumerator).over_one_minus(any::<&[i64]>());
    same(unnamed!(HilbertNumerator).multidegree(any::<usize>()), unnamed!(HilbertNumerator));
    let _: Result<Integer> = unnamed!(HilbertNumerator).series_coefficient(&unnamed!(Grading), any::<&[i64]>());
    implements!(
        unnamed!(HilbertNumerator),
        Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq + Eq
    );
}

fn presentation() {
    let _: Vec<usize> = unnamed!(Presentation).variables;
    let _: Vec<Polynomial> = unnamed!(Presentation).relations;
    let _: Vec<Polynomial> = unnamed!(Presentation).images;
    implements!(unnamed!(Presentation), Send + Sync);
}

fn eigensystem() {
    let _: Vec<Complex64> = unnamed!(Eigensystem).values;
    let _: Matrix<Complex64> = unnamed!(Eigensystem).vectors;
    implements!(unnamed!(Eigensystem), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

fn echelon_form() {
    let _: &Matrix<Rational> = unnamed!(EchelonForm).rows();
    let _: Matrix<Rational> = unnamed!(EchelonForm).into_rows();
    let _: &[usize] = unnamed!(EchelonForm).pivots();
    let _: Vec<usize> = unnamed!(EchelonForm).free_columns();
    let _: usize = unnamed!(EchelonForm).rank();
    let _ = unnamed!(EchelonForm).map(any::<Box<dyn FnMut(&Rational) -> u8>>());
    let _: Matrix<Integer> = unnamed!(EchelonForm).short_integer_points();
    implements!(unnamed!(EchelonForm), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
}

fn singular_value_decomposition() {
    let _: Vec<f64> = unnamed!(SingularValueDecomposition).values;
    let _: Matrix<Complex64> = unnamed!(SingularValueDecomposition).left;
    let _: Matrix<Complex64> = unnamed!(SingularValueDecomposition).right_adjoint;
    implements!(unnamed!(SingularValueDecomposition), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

fn hermite_form() {
    let _: Matrix<Integer> = unnamed!(HermiteForm).form;
    let _: Matrix<Integer> = unnamed!(HermiteForm).transform;
    let _: usize = unnamed!(HermiteForm).rank;
    implements!(unnamed!(HermiteForm), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

fn lll_form() {
    let _: Matrix<Integer> = unnamed!(LllForm).basis;
    let _: Matrix<Integer> = unnamed!(LllForm).transform;
    implements!(unnamed!(LllForm), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

fn smith_form() {
    let _: Vec<Integer> = unnamed!(SmithForm).invariants;
    let _: Matrix<Integer> = unnamed!(SmithForm).left;
    let _: Matrix<Integer> = unnamed!(SmithForm).right;
    implements!(unnamed!(SmithForm), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

fn finite_extension() {
    let _: &Domain = unnamed!(FiniteExtension).base();
    let _: &PolynomialRing = unnamed!(FiniteExtension).ring();
    let _: &[Polynomial] = unnamed!(FiniteExtension).relations();
    let _: usize = unnamed!(FiniteExtension).degree();
    let _: Scalar = unnamed!(FiniteExtension).generator(any::<usize>());
    let _: Scalar = unnamed!(FiniteExtension).embed(any::<Scalar>());
    let _: Scalar = unnamed!(FiniteExtension).residue_class(any::<&Polynomial>());
    let _: Polynomial = unnamed!(FiniteExtension).representative(any::<&Scalar>());
    let _: Matrix<Scalar> = unnamed!(FiniteExtension).multiplication_matrix(any::<&[Scalar]>());
    implements!(unnamed!(FiniteExtension), Send + Sync + Debug + PartialEq + Eq);
}

fn fraction_field() {
    let _: &PolynomialRing = unnamed!(FractionField).ring();
    let _: &[Polynomial] = unnamed!(FractionField).relations();
    same(unnamed!(FractionField).embed(any::<&Polynomial>()), unnamed!(Fraction));
    let _: Option<_> = unnamed!(FractionField).fraction(any::<&Polynomial>(), any::<&Polynomial>());
    let _: Polynomial = unnamed!(FractionField).clear_denominators(any::<&Polynomial>());
    implements!(unnamed!(FractionField), Send + Sync + Debug + PartialEq + Eq);
}

fn power() {
    let _: usize = unnamed!(Power).variable();
    let _: u32 = unnamed!(Power).exponent();
    implements!(
        unnamed!(Power),
        Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord
    );
}

fn comparison() {
    implements!(unnamed!(Comparison), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Hash);
}

fn division() {
    let _: Vec<Polynomial> = unnamed!(Division).quotients;
    let _: Polynomial = unnamed!(Division).remainder;
    implements!(unnamed!(Division), Send + Sync + Clone + Debug);
}

fn grading() {
    let _: usize = unnamed!(Grading).rank();
    let _: &Matrix<i64> = unnamed!(Grading).matrix();
    let _: Vec<i64> = unnamed!(Grading).degree_of_variable(any::<usize>());
    let _: Vec<i64> = unnamed!(Grading).degree(any::<&Monomial>());
    let _: Option<Vec<i64>> = unnamed!(Grading).heft();
    let _: Vec<i64> = unnamed!(Grading).weights(any::<&[i64]>());
    let _: Vec<i64> = unnamed!(Grading).positive_weights();
    implements!(unnamed!(Grading), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
}

fn fraction() {
    let _: &Polynomial = unnamed!(Fraction).numerator();
    let _: &Polynomial = unnamed!(Fraction).denominator();
    implements!(unnamed!(Fraction), Send + Sync + Clone + Debug + PartialEq + Eq + Hash);
}

fn vector_order() {
    implements!(unnamed!(VectorOrder), Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
}

fn hilbert_polynomial() {
    reversible::<(usize, &Integer)>(unnamed!(HilbertPolynomial).multiples());
    let _: Integer = unnamed!(HilbertPolynomial).value(any::<&Integer>());
    let _: Polynomial = unnamed!(HilbertPolynomial).expanded(any::<&PolynomialRing>());
    implements!(
        unnamed!(HilbertPolynomial),
        Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq + Eq + Hash
    );
}
