//! Gröbner bases of ideals, as values.

use std::rc::Rc;

use itertools::Itertools;

use super::Ideal;
use super::ideal::standard_multiple;
use crate::algebra::groebner;
use crate::algebra::polynomial::{MonomialIdeal, Polynomial};
use crate::builtins::numbers::infinity;
use crate::builtins::rings::{Ring, integer_vector, normal_form};
use crate::builtins::text::tex;
use crate::language::class::{MUTABLE_HASH_TABLE, NUMBER, RING_ELEMENT};
use crate::language::{Builtin, Class, HasClass, Object, Options, Result, Tracer, Type, Value, bail, form, hash_of};

pub static GROEBNER_BASIS: Class = Class::new("GroebnerBasis", &MUTABLE_HASH_TABLE);

/// A clone is cheap.
#[derive(Clone)]
pub struct GroebnerBasis {
    ideal: Ideal,
    /// With the relations of the ring.
    flat: groebner::GroebnerBasis,
    polynomials: Rc<[Polynomial]>,
    status: Status,
}

#[derive(Clone, Copy)]
enum Status {
    Done,
    DegreeLimit(i64),
    Forced,
}

/// The option `DegreeLimit`, measured by the positive weights of the ring's grading.
pub(super) fn degree_limit(ring: &Ring, options: &Options) -> Result<Option<i64>> {
    let limit = options.given("DegreeLimit").filter(|limit| **limit != infinity(false));
    let degree = limit.map(integer_vector).transpose()?.unwrap_or_default();
    let heft = ring.flat().grading().heft().unwrap_or_else(|| vec![1; ring.degree_length()]);
    match degree[..] {
        [] => Ok(None),
        [total] if heft.len() > 1 => Ok(Some(total)),
        _ if degree.len() != heft.len() => {
            bail!("DegreeLimit: a degree in {} has {} components", ring.name(), heft.len())
        }
        _ => Ok(Some(degree.iter().zip(heft).map(|(a, b)| a.saturating_mul(b)).fold(0, i64::saturating_add))),
    }
}

impl GroebnerBasis {
    fn new(ideal: &Ideal, flat: groebner::GroebnerBasis, status: Status) -> Self {
        let ring = ideal.ring();
        let relations = ring.basis_of_relations().polynomials();
        let is_new = |f: &&Polynomial| relations.iter().all(|relation| relation.leading_term() != f.leading_term());
        let relation_leads = ring.basis_of_relations().initial_ideal();
        let is_standard = |f: &&Polynomial| {
            !ring.domain().is_field() || f.leading_monomial().is_some_and(|leading| !relation_leads.contains(leading))
        };
        let polynomials = flat
            .polynomials()
            .iter()
            .filter(is_new)
            .filter(is_standard)
            .map(|f| standard_multiple(ring, f.clone()))
            .collect();
        Self { ideal: ideal.clone(), flat, polynomials, status }
    }

    pub fn of(ideal: &Ideal) -> Result<Self> {
        Ok(Self::new(ideal, ideal.basis()?.clone(), Status::Done))
    }

    /// As `gb` computes it, with its options.
    pub fn with_options(ideal: &Ideal, options: &Options) -> Result<Self> {
        let given = |name| options.given(name).map_or(Ok(false), Value::to::<bool>);
        if given("Explain")? {
            super::explanation::explain(ideal)?;
        }
        let ring = ideal.ring();
        let Some(limit) = degree_limit(ring, options)? else { return Self::of(&ideal.certified(given("Certify")?)) };
        let settings =
            groebner::Options { certify: given("Certify")?, degree_limit: Some(limit), ..Default::default() };
        let basis = groebner::GroebnerBasis::with_options(ring.flat(), ideal.flat().generators(), &settings)?;
        Ok(Self::new(ideal, basis, Status::DegreeLimit(limit)))
    }

    /// Takes the user's word that these elements are a Gröbner basis.
    pub fn forced(ring: &Ring, polynomials: Vec<Polynomial>) -> Self {
        let signed = polynomials.iter().map(|f| if ring.domain().is_field() { f.clone() } else { f.normalized() });
        let all = signed.chain(ring.basis_of_relations().polynomials().iter().cloned()).collect();
        let ideal = Ideal::new(ring, polynomials.clone());
        let polynomials = polynomials.into_iter().filter(|f| !f.is_zero()).collect();
        Self { ideal, flat: groebner::GroebnerBasis::forced(ring.flat(), all), polynomials, status: Status::Forced }
    }

    pub fn ring(&self) -> &Ring {
        self.ideal.ring()
    }

    /// The ideal with the generators that the basis was computed from.
    pub fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    /// The elements, by increasing leading monomial.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    pub fn normal_form(&self, polynomial: &Polynomial) -> Polynomial {
        self.ring().reduce(normal_form(&self.flat, polynomial))
    }

    /// The largest degree of an element, or of a pair that Buchberger's criteria do not discard.
    fn top_degree(&self) -> i64 {
        let (flat, leads) =
            (self.ring().flat(), self.polynomials.iter().filter_map(Polynomial::leading_monomial).collect_vec());
        let weights = flat.grading().positive_weights();
        let degrees = leads.iter().enumerate().map(|(position, new)| {
            let sharing = leads[..position].iter().filter(|old| !old.is_coprime_to(new));
            let multipliers = MonomialIdeal::new(flat.variable_count(), sharing.map(|old| old.colon(new)));
            let extra = multipliers.generators().iter().map(|multiplier| multiplier.weighted_degree(&weights)).max();
            new.weighted_degree(&weights).saturating_add(extra.unwrap_or(0))
        });
        degrees.max().unwrap_or(0)
    }
}

impl HasClass for GroebnerBasis {
    const CLASS: &'static Class = &GROEBNER_BASIS;
}

impl Object for GroebnerBasis {
    fn class(&self) -> Type {
        Self::CLASS.into()
    }

    fn text(&self) -> Result<String> {
        let done = |degree: i64| format!("done; S-pairs encountered up to degree {degree}");
        let status = match self.status {
            Status::Done => done((self.top_degree() - 1).max(0)),
            Status::DegreeLimit(limit) => format!("DegreeLimit; all S-pairs handled up to degree {limit}"),
            Status::Forced => done(0),
        };
        Ok(format!("GroebnerBasis[status: {status}]"))
    }

    fn wraps(&self) -> bool {
        false
    }

    fn same_as(&self, other: &Value) -> bool {
        other
            .downcast::<Self>()
            .is_some_and(|other| self.ring() == other.ring() && self.polynomials == other.polynomials)
    }

    fn hash_code(&self) -> u64 {
        hash_of(&self.polynomials)
    }

    fn tex(&self) -> Result<Option<String>> {
        tex(&self.ring().elements(self.polynomials().iter().cloned())).map(Some)
    }

    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(&self.ideal);
    }
}

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(&GROEBNER_BASIS, "A Gröbner basis; `gens` gives its elements.", "QQ[x, y]; class gb ideal(x, y)"),
    Builtin::function(
        "gb",
        "The reduced Gröbner basis. `DegreeLimit` stops at a degree, `Certify` proves the result, and `Explain` \
         prints Buchberger's steps.",
        "QQ[x, y]; x^3 % gb(ideal(x^2 - y, x*y - 1), Explain => true)",
        &[form!(|I: &Ideal, options: &Options| GroebnerBasis::with_options(I, options))],
    )
    .options(&[
        ("Algorithm", "null"),
        ("Certify", "false"),
        ("DegreeLimit", "{}"),
        ("Explain", "false"),
        ("Hilbert", "null"),
        ("MaxReductionCount", "10"),
        ("Strategy", "{}"),
    ]),
    Builtin::variable(
        "gbTrace",
        "Accepted for scripts that set it. Torus shows its progress on a terminal by itself.",
        "gbTrace = 3",
        || 0.into(),
    ),
    Builtin::symbols(
        &[
            "LinearAlgebra",
            "Homogeneous",
            "Inhomogeneous",
            "Sugarless",
            "LongPolynomial",
            "Iterate",
            "Bayer",
            "Linear",
            "Quotient",
        ],
        "A strategy of Macaulay2. Torus accepts it and makes its own choice.",
    ),
    Builtin::function(
        "ring",
        "The ring of a Gröbner basis.",
        "QQ[x]; ring gb ideal x",
        &[form!(|G: &GroebnerBasis| G.ring())],
    ),
    Builtin::function(
        "%",
        "The normal form of an element.",
        "QQ[x, y]; x^3 % gb ideal(x^2 - y)",
        &[form!(|#[class(RING_ELEMENT, NUMBER)] f: &Value, G: &GroebnerBasis| G
            .ring()
            .reduced_element(G.normal_form(&G.ring().polynomial(f)?)))],
    ),
];
