use std::hash::{BuildHasher, RandomState};

use itertools::Itertools;

use super::testing::{Named, domains, random_scalar};
use super::*;
use crate::algebra::ideal::HilbertPolynomial;
use crate::algebra::number::{Integer, PrimeField, RandomStream};
use crate::algebra::polynomial::testing::{prime_domain, random_polynomial};
use crate::algebra::polynomial::{Domain, Monomial, Polynomial, PolynomialRing, Unfolding};
use crate::control::{Stop, guard};

fn laurent_ring(domain: Domain) -> Named {
    Named { ring: QuotientRing::laurent(&PolynomialRing::new(domain, 4)), names: "xyXY" }
}

fn assert_same(ours: &QuotientIdeal, theirs: &QuotientIdeal) {
    assert!(ours.equals(theirs).unwrap(), "{:?} is not {:?}", ours.generators(), theirs.generators());
}

#[test]
fn a_difference_of_scalars_vanishes_exactly_when_they_are_equal() {
    let (mut random, hasher) = (RandomStream::seeded(1), RandomState::new());
    for domain in domains() {
        for _ in 0..3 {
            let [a, b, c] = [0; 3].map(|_| random_scalar(&domain, &mut random));
            let product = domain.multiply(&a, &c);
            let mut values = vec![
                domain.multiply(&domain.add(&a, &b), &c),
                domain.add(&product, &domain.multiply(&b, &c)),
                domain.subtract(&domain.add(&a, &b), &b),
                domain.negate(&domain.negate(&a)),
            ];
            assert_eq!(values[0], values[1], "{domain:?}");
            if let Some(quotient) = domain.divide(&product, &c) {
                assert_eq!(quotient, a, "{domain:?}");
            }
            values.extend([a, b]);
            for [a, b] in values.iter().array_combinations() {
                assert_eq!(domain.subtract(a, b).is_zero(), a == b, "{domain:?}");
                assert!(a != b || hasher.hash_one(a) == hasher.hash_one(b));
            }
        }
    }
}

#[test]
fn products_over_finite_fields_agree_with_those_of_the_terms() {
    let mut random = RandomStream::seeded(2);
    for domain in domains().into_iter().filter(|domain| domain.order().is_some()) {
        let ring = PolynomialRing::new(domain, 2);
        let [f, g] = [0; 2].map(|_| random_polynomial(&ring, 25, 6, &mut random));
        assert_eq!(&f * &g, ring.sum(f.terms().iter().map(|term| g.times_term(&term.coefficient, &term.monomial))));
        let Some(unfolding) = Unfolding::of(&ring) else { continue };
        assert_eq!(unfolding.fold(&(unfolding.unfold(&f) * unfolding.unfold(&g))).monic(), (f * g).monic());
    }
}

#[test]
fn a_zero_divisor_is_no_denominator() {
    let cross = Named::new(Domain::Rationals, "ab", "a*b");
    let Domain::Fractions(field) = cross.ring.fraction_field() else { unreachable!() };
    let fraction = |above, below| guard(|| field.fraction(&cross.element(above), &cross.element(below)));
    for (above, below) in [("1", "a"), ("a", "a"), ("a", "a + b")] {
        assert_eq!(fraction(above, below), Err(Stop::TooLarge(zero_divisors().to_string())));
    }
    assert_eq!(fraction("1", "a*b"), Ok(None));
    assert_eq!(fraction("1", "a + b").unwrap().unwrap().denominator(), &cross.element("a + b"));
}

#[test]
fn division_leaves_the_normal_form() {
    let mut random = RandomStream::seeded(3);
    let rings = [
        Named::new(Domain::Rationals, "xy", "x^2 + y^2 - 1"),
        Named::new(prime_domain(5), "xyz", "x*y, z^2"),
        Named::new(Domain::Integers, "xy", "12, x^2 - 2*y"),
        Named::new(Domain::Integers, "xy", ""),
    ];
    for Named { ring, .. } in rings {
        for _ in 0..6 {
            let [f, g] = [3, 2].map(|degree| ring.reduce(random_polynomial(ring.ambient(), 3, degree, &mut random)));
            let ElementDivision { quotient, remainder } = ring.divide(&f, &g).unwrap();
            assert_eq!(ring.reduce(quotient * &g + &remainder), f);
            assert_eq!(remainder, QuotientIdeal::new(&ring, [g.clone()]).normal_form(&f).unwrap());
            assert!(ring.divide(&ring.reduce(f * &g), &g).unwrap().remainder.is_zero());
        }
    }
}

#[test]
fn units_are_found() {
    let cases = [
        (Named::new(Domain::Integers, "x", "2*x - 1"), "2, 4*x", "3, 0"),
        (Named::new(Domain::Integers, "x", "12"), "5, 1 + 6*x", "2, 1 + x, 1 + 2*x"),
        (Named::new(Domain::Rationals, "xy", "x*y - 1"), "x, 3*y^2", "x + 1"),
        (laurent_ring(Domain::Integers), "x*Y, -X", "2*x, x + X"),
    ];
    for (named, units, others) in cases {
        for unit in named.elements(units) {
            assert!(named.ring.reduce(named.ring.invert(&unit).unwrap() * unit).is_one());
        }
        for other in named.elements(others) {
            assert_eq!(named.ring.inverse(&other), Ok(None));
        }
    }
}

#[test]
fn laurent_polynomials_divide_their_multiples() {
    let Named { ring, .. } = laurent_ring(Domain::Rationals);
    let mut random = RandomStream::seeded(4);
    for _ in 0..20 {
        let [f, g] = [0; 2].map(|_| ring.reduce(random_polynomial(ring.ambient(), 4, 3, &mut random)));
        assert_eq!(ring.reduce(&f * &g), ring.basis().normal_form(&(&f * &g)));
        assert_eq!(ring.divide(&ring.reduce(&f * &g), &g).unwrap().quotient, f);
    }
}

#[test]
fn series_of_elements() {
    let jets = Named::new(Domain::Rationals, "xy", "x^3, y^2");
    let exponential = |text| jets.ring.exponential(&jets.element(text)).unwrap();
    assert_eq!(jets.ring.reduce(exponential("x") * exponential("y")), exponential("x + y"));
    assert!(jets.ring.exponential(&jets.element("1 + x")).is_err());
    assert_eq!(jets.ring.power(&jets.element("1 + y"), &1000_u32.into()), Ok(jets.element("1 + 1000*y")));
}

#[test]
fn operations_on_ideals_of_a_cone() {
    let cone = Named::new(Domain::Rationals, "xyz", "x*z - y^2");
    let line = cone.ideal("x, y");
    assert_same(&line.power(2).unwrap().saturate(&cone.ideal("z")).unwrap(), &cone.ideal("x"));
    assert_same(&cone.ideal("y").quotient(&line).unwrap(), &cone.ideal("y, z"));
    assert_same(&line.intersect(&cone.ideal("y, z")).unwrap(), &cone.ideal("y"));
    assert_same(&line.certified().product(&line), &line.power(2).unwrap());
    assert_eq!(line.sum(&cone.ideal("x + y, y*z")).trim().unwrap().generators(), cone.elements("y, x"));
    assert_eq!(cone.ideal("x^2 - 1, x^3 - 1").trim().unwrap().generators(), cone.elements("x - 1"));
    assert_eq!((line.dimension(), line.codimension()), (Ok(Some(1)), Ok(Some(1))));
    assert_eq!(line.basis_elements().unwrap(), cone.elements("y, x"));
    assert_eq!(QuotientIdeal::zero(&cone.ring).genus(), Ok(Integer::ZERO));
}

#[test]
fn eliminating_a_variable_eliminates_its_inverse() {
    let torus = laurent_ring(Domain::Rationals);
    assert!(torus.ideal("x - y - 1").eliminate(&[0]).unwrap().is_zero());
}

#[test]
fn kernels_and_inverses() {
    let plane = Named::new(Domain::Rationals, "xy", "");
    let kernel = |target: &QuotientRing, images| Homomorphism::new(&plane.ring, target, images).kernel().unwrap();

    let dual_numbers = Named::new(Domain::Rationals, "e", "e^2");
    assert_same(&kernel(&dual_numbers.ring, dual_numbers.elements("e, 1 + e")), &plane.ideal("x^2, y - x - 1"));

    let line = Named::new(Domain::Rationals, "t", "");
    let Domain::Fractions(field) = line.ring.fraction_field() else { unreachable!() };
    let functions = PolynomialRing::new(Domain::Fractions(field.clone()), 0);
    let over_norm = |above| functions.constant(field.fraction(&above, &line.element("1 + t^2")).unwrap().into());
    let circle = line.elements("2*t, 1 - t^2").into_iter().map(over_norm).collect();
    assert_same(&kernel(&(&functions).into(), circle), &plane.ideal("x^2 + y^2 - 1"));

    let gaussian = Named::new(Named::new(Domain::Rationals, "i", "i^2 + 1").ring.as_extension().unwrap(), "t", "");
    let i = gaussian.ring.ambient().constant(gaussian.ring.domain().class_of(&line.element("t")).unwrap());
    let t = gaussian.element("t");
    assert_same(&kernel(&gaussian.ring, vec![t.clone(), i * t]), &plane.ideal("x^2 + y^2"));

    let shear = Homomorphism::new(&plane.ring, &plane.ring, plane.elements("x + y^2, y"));
    assert_eq!(shear.inverse_images(), Ok(Some(plane.elements("x - y^2, y"))));
    assert_eq!(Homomorphism::new(&plane.ring, &line.ring, line.elements("t, t")).inverse_images(), Ok(None));

    let torus = laurent_ring(Domain::Rationals);
    let diagonal = Homomorphism::new(&torus.ring, &torus.ring, torus.elements("x, X"));
    assert_same(&diagonal.kernel().unwrap(), &torus.ideal("x*y - 1"));
    assert_eq!(Homomorphism::new(&torus.ring, &plane.ring, plane.elements("x, 1")).is_well_defined(), Ok(false));
}

#[test]
fn the_frobenius_moves_the_scalars() {
    let presentation = Named::new(prime_domain(2), "a", "a^3 + a + 1");
    let field = presentation.ring.as_extension().unwrap();
    let ambient = PolynomialRing::new(field.clone(), 1);
    let ring = QuotientRing::from(&ambient);
    let by = |image| {
        let image = ambient.constant(field.class_of(&presentation.element(image)).unwrap());
        let on_scalars = Homomorphism::new(&presentation.ring, &ring, vec![image]);
        Homomorphism::new(&ring, &ring, vec![ambient.monomial(Monomial::power_of(0, 2))]).moving_scalars_by(on_scalars)
    };
    let f: Polynomial = random_polynomial(&ambient, 6, 5, &mut RandomStream::seeded(5));
    assert_eq!(by("a^2").apply(&f), Ok(&f * &f));
    assert_eq!([by("a^2").is_well_defined(), by("a + 1").is_well_defined()], [Ok(true), Ok(false)]);
    assert!(by("a").kernel().unwrap().is_zero() && by("a^2").kernel().is_err());
}

#[test]
fn orders_of_finite_fields() {
    assert_eq!(PrimePower::of(&729.into()), Some(PrimePower { prime: 3.into(), exponent: 6 }));
    assert!([-8, 0, 1, 36, 100].iter().all(|&order| PrimePower::of(&order.into()).is_none()));
    assert!(galois_relation(PrimeField::new(2).unwrap(), 1000).is_err());
}

#[test]
fn the_series_of_a_polynomial_lists_its_values() {
    let polynomial = HilbertPolynomial::new([(0, (-2).into()), (2, 3.into())]);
    let series = HilbertSeries::of_polynomial(&polynomial);
    let expansion = series.numerator.expansion(&series.steps, &[1], 6);
    assert!(expansion.terms().all(|(degree, value)| *value == polynomial.value(&degree[0].into())));
    assert_eq!(expansion.terms().count(), 6);
    assert_eq!(series.clone().reduced(), series);
}
