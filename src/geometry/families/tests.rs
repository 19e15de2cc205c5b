//! Every locus against the ordinary computation on each fiber.

use itertools::Itertools;

use super::family::specialize;
use super::{Action, Base, ConstructibleSet, Family, Point, Shape, maximal_grading};
use crate::algebra::ideal::Ideal;
use crate::algebra::number::RandomStream;
use crate::algebra::polynomial::testing::{parse, prime_domain, random_monomial, random_polynomial};
use crate::algebra::polynomial::{Domain, MonomialOrder, Polynomial, PolynomialRing};

fn plane(field: &Domain) -> Base {
    Base::new(&Ideal::new(&PolynomialRing::new(field.clone(), 2), [])).unwrap()
}

/// Generators in x and y, with coefficients of degree at most 1 in s and t.
fn random_family(base: &Base, homogeneous: bool, random: &mut RandomStream) -> Family {
    let ring = PolynomialRing::new(base.ring().domain().clone(), 4);
    let coefficients = ["1", "s", "t", "-1", "s-1", "s+t"].map(|text| parse(&ring, "xyst", text));
    let count = 1 + random.index(2);
    let generator = |_| {
        let degree = 1 + random.below(2);
        let monomials = std::iter::repeat_with(|| random_monomial(2, degree, random));
        let monomials =
            monomials.filter(|monomial| !homogeneous || monomial.total_degree() == degree).take(3).collect_vec();
        ring.sum(monomials.iter().map(|monomial| coefficients[random.index(6)].times_monomial(monomial)))
    };
    Family::new(base, &Ideal::new(&ring, (0..count).map(generator)))
}

/// A grid of points, and one from each of the sets, which may need a larger field.
fn points<'a>(base: &Base, sets: impl IntoIterator<Item = &'a ConstructibleSet>) -> Vec<Point> {
    let field = base.ring().domain();
    let point = |values: Vec<i32>| Point {
        field: field.clone(),
        coordinates: values.into_iter().map(|value| field.integer(&value.into())).collect(),
    };
    let special = sets
        .into_iter()
        .filter_map(|set| set.some_point().unwrap().inspect(|point| assert!(set.contains(point).unwrap())));
    (0..base.ring().variable_count()).map(|_| -1..=2).multi_cartesian_product().map(point).chain(special).collect()
}

fn fiber(generators: &[Polynomial], point: &Point) -> Ideal {
    let ring = PolynomialRing::new(point.field.clone(), 2);
    Ideal::new(&ring, generators.iter().map(|f| specialize(f, &point.coordinates, &ring).unwrap().normalized()))
}

#[test]
fn loci_agree_with_their_fibers() {
    let mut random = RandomStream::seeded(61);
    for (field, homogeneous) in
        [Domain::Rationals, prime_domain(2), prime_domain(5)].into_iter().cartesian_product([false, true, false])
    {
        let base = plane(&field);
        let (family, other) =
            (random_family(&base, homogeneous, &mut random), random_family(&base, homogeneous, &mut random));
        let segments = family.comprehensive_basis().unwrap();
        let shapes =
            [Shape::Monomial, Shape::Unital, Shape::Binomial].map(|shape| (shape, family.shape_locus(shape).unwrap()));
        let (inside, equal) = (other.containment_locus(&family).unwrap(), other.coincidence_locus(&family).unwrap());
        let curves = family.fiber_dimension_locus(1).unwrap();
        assert_eq!(family.fiber_dimension_closure(1).unwrap().level(0).len(), curves.level(0).len());
        assert!(
            family.fiber_dimension_closure(1).unwrap().closure().unwrap().equals(&curves.closure().unwrap()).unwrap()
        );
        let sets = segments
            .iter()
            .map(|segment| &segment.points)
            .chain(shapes.iter().map(|(_, locus)| locus))
            .chain([&inside, &curves]);
        for point in points(&base, sets) {
            let (ideal, holds) =
                (fiber(family.generators(), &point), |set: &ConstructibleSet| set.contains(&point).unwrap());
            let segment = segments.iter().filter(|segment| holds(&segment.points)).exactly_one().unwrap();
            assert_eq!(
                fiber(&segment.basis, &point).generators(),
                ideal.groebner_basis().unwrap().polynomials(),
                "{family:?} {point:?}"
            );
            for (shape, locus) in &shapes {
                assert_eq!(holds(locus), shape.holds_for(&ideal).unwrap(), "{shape:?} {family:?} {point:?}");
            }
            assert_eq!(holds(&inside), ideal.contains_ideal(&fiber(other.generators(), &point)).unwrap());
            assert_eq!(holds(&equal), ideal.equals(&fiber(other.generators(), &point)).unwrap());
            assert_eq!(holds(&curves), ideal.dimension().unwrap() >= Some(1));
        }
    }
}

#[test]
fn set_operations_follow_membership() {
    let mut random = RandomStream::seeded(62);
    let base = plane(&prime_domain(3));
    let mut curve =
        || ConstructibleSet::vanishing(&base, &[random_polynomial(base.ring(), 3, 2, &mut random)]).unwrap();
    for _ in 0..10 {
        let [a, b, c, d] = [curve(), curve(), curve(), curve()];
        let (first, second) =
            (a.difference(&b).unwrap(), c.union(&b).unwrap().difference(&d.difference(&a).unwrap()).unwrap());
        let (union, common) = (first.union(&second).unwrap(), first.intersection(&second).unwrap());
        assert_eq!(
            union.difference(&common).unwrap(),
            first.difference(&second).unwrap().union(&second.difference(&first).unwrap()).unwrap()
        );
        for point in points(&base, [&first, &second, &common]) {
            let [a, b, c, d, union, common] =
                [&a, &b, &c, &d, &union, &common].map(|set| set.contains(&point).unwrap());
            let (first, second) = (a && !b, (c || b) && (a || !d));
            assert_eq!((union, common), (first || second, first && second));
        }
    }
}

#[test]
fn slices_leave_no_limit_points() {
    // Every fiber is at most a point, though each slice's image has the origin in its closure.
    let (base, ring) = (plane(&Domain::Rationals), PolynomialRing::new(Domain::Rationals, 4));
    let family = Family::new(&base, &Ideal::new(&ring, ["s*x-1", "y-t*x^2"].map(|text| parse(&ring, "xyst", text))));
    assert!(family.fiber_dimension_closure(1).unwrap().is_empty());
}

/// Algorithm 4.5, through the containment of two families in twice the variables.
fn coideal_locus_as_printed(family: &Family) -> ConstructibleSet {
    let count = family.variable_count();
    let doubled = |generators: &[Polynomial]| {
        Family::ordered(family.base(), &MonomialOrder::graded_reverse_lex(2 * count), generators)
    };
    let ring = doubled(&[]).ring().clone();
    let variables = ring.variables();
    let (points, parameters) = variables.split_at(2 * count);
    let (first, second) = points.split_at(count);
    let image = |point: &[Polynomial]| {
        family.generators().iter().map(|f| f.substitute(&ring, &[point, parameters].concat())).collect_vec()
    };
    let products = first.iter().zip(second).map(|(x, y)| x * y).collect_vec();
    doubled(&image(&products)).containment_locus(&doubled(&[image(first), image(second)].concat())).unwrap()
}

#[test]
fn loci_of_an_action_agree_with_the_moved_ideals() {
    let (space, total) = (PolynomialRing::new(Domain::Rationals, 2), PolynomialRing::new(Domain::Rationals, 4));
    let action = Action::new(&plane(&Domain::Rationals), &["x+s*y+t", "y"].map(|text| parse(&total, "xyst", text)));
    for text in ["x*y+y^2-y", "x^2-2*x*y+y^2-y^3", "x-1", "x^2+y^2"] {
        let ideal = Ideal::new(&space, [parse(&space, "xy", text)]);
        let (unital, stabilizer) =
            (action.orbit(&ideal).shape_locus(Shape::Unital).unwrap(), action.stabilizer(&ideal).unwrap());
        assert_eq!(unital, coideal_locus_as_printed(&action.orbit(&ideal)));
        let best = action.maximal_stabilizer_locus(&ideal, &Action::torus(&space).unwrap()).unwrap();
        let (_, grading) = action.maximal_grading(&ideal).unwrap();
        for point in points(action.base(), [&unital, &best]) {
            let moved = action.act(&point, &ideal).unwrap();
            assert_eq!(
                stabilizer.contains(&point).unwrap(),
                moved.equals(&ideal.promoted(moved.ring()).unwrap()).unwrap()
            );
            assert_eq!(
                best.contains(&point).unwrap(),
                maximal_grading(&moved).unwrap().row_count() == grading.row_count(),
                "{text}"
            );
        }
    }
}
