//! The built-ins that make rings and ask about them.

use itertools::Itertools;

use super::monoid_syntax::{IGNORED_OPTIONS, OPTIONS, integer_vector, leaves, variable_name};
use super::notation::{GENERAL_ORDERED_MONOID, MONOID};
use super::ring::{
    COMPLEX_FIELD, ENGINE_RING, FRACTION_FIELD, GALOIS_FIELD, INEXACT_FIELD, POLYNOMIAL_RING, QUOTIENT_RING, REAL_FIELD,
};
use super::{Construction, Monoid, Ring, RingElement, RingMap};
use crate::algebra::number::{Integer, PrimeField};
use crate::algebra::polynomial::{Domain, Grading, OrderBlock};
use crate::algebra::quotient::PrimePower;
use crate::builtins::numbers::infinity;
use crate::language::class::{
    ARRAY, INDEXED_VARIABLE, INDEXED_VARIABLE_TABLE, INEXACT_FIELD_FAMILY, LIST, NUMBER, OPTION_TABLE, RING_ELEMENT,
    STRING, SYMBOL, ZZ,
};
use crate::language::{
    Builtin, Error, Name, Options, Result, Symbol, Table, Type, Value, bail, call, form, position, split_options,
};

fn polynomial_ring(coefficients: &Ring, items: &[Value]) -> Result<Ring> {
    let ring = match items {
        [only] if only.is_a(&MONOID) => return coefficients.adjoin(only.to::<&Monoid>()?.clone()),
        _ => coefficients.adjoin(Monoid::parse(items)?)?,
    };
    ring.assign_variables()?;
    Ok(ring)
}

fn monoid_of(ring: &Ring) -> Result<&Monoid> {
    ring.require_finite()?
        .monoid()
        .ok_or_else(|| Error::expected("a polynomial ring or a quotient of one", &ring.into()))
}

fn changed(monoid: Monoid, options: &Options) -> Result<Monoid> {
    monoid.with_options(&split_options(&options.arguments().collect_vec()).1)
}

/// The same coefficients and relations, on another monoid.
fn rebuilt(ring: &Ring, monoid: Monoid) -> Result<Ring> {
    let coefficients = ring.cover().base().unwrap_or_else(Ring::integers);
    let ((cover, relations), new) = (ring.flattened(&coefficients)?, coefficients.adjoin(monoid)?);
    if relations.is_empty() {
        Ok(new)
    } else {
        new.modulo(RingMap::onto_variables(&new, &cover, 0)?.apply_all(&relations)?)
    }
}

fn select_variables(chosen: &[usize], ring: &Ring) -> Result<(Ring, RingMap)> {
    monoid_of(ring)?;
    if !chosen.is_sorted_by(|a, b| a < b) || chosen.last() >= Some(&ring.variable_count()) {
        bail!("expected increasing indices below {}", ring.variable_count());
    }
    let subring = ring.on_variables(chosen)?;
    Ok((subring.clone(), RingMap::by_names(ring, &subring)))
}

fn galois_field(prime: &Integer, degree: usize, options: &Options) -> Result<Ring> {
    let field = PrimeField::new(u64::try_from(prime).unwrap_or(u64::MAX))?;
    let name = options.get::<Option<Value>>("Variable")?.as_ref().map(variable_name).transpose()?;
    let field = Ring::galois_field(field, degree, name.unwrap_or_else(|| Name::Plain(Symbol::global("a"))))?;
    field.assign_variables()?;
    Ok(field)
}

fn galois_field_of_order(order: &Integer, options: &Options) -> Result<Ring> {
    match PrimePower::of(order) {
        Some(PrimePower { prime, exponent }) => galois_field(&prime, exponent, options),
        None => Err(Error::expected("a power of a prime below 2^63", &order.into())),
    }
}

fn galois_field_of_ring(ring: &Ring, options: &Options) -> Result<Ring> {
    if let Construction::Residues = ring.construction() {
        return galois_field(&ring.characteristic(), 1, options);
    }
    let renamed = options
        .get::<Option<Value>>("Variable")?
        .filter(|_| ring.variable_count() == 1)
        .map(|name| rebuilt(ring, monoid_of(ring)?.clone().renamed(vec![variable_name(&name)?])));
    let field = renamed.transpose()?.as_ref().unwrap_or(ring).to_galois_field()?;
    field.assign_variables()?;
    Ok(field)
}

fn generators(ring: &Ring, options: &Options) -> Result<Value> {
    let count = match options.get::<Option<Ring>>("CoefficientRing")? {
        None => ring.require_finite()?.generator_count(),
        Some(lower) if ring.tower().contains(&lower) => ring.all_names().len() - lower.all_names().len(),
        Some(lower) => bail!("{} is not built on {}", ring.name(), lower.name()),
    };
    Ok(Value::list((0..count).map(|position| ring.generator_value(position))))
}

fn named_variable(name: &Value, ring: &Ring) -> Result<Value> {
    let Some(position) = ring.position_of(&variable_name(name)?) else {
        bail!("{} has no variable {}", ring.name(), name.text()?);
    };
    Ok(ring.generator_value(position))
}

fn ambient(ring: &Ring) -> Result<Ring> {
    match ring.construction() {
        Construction::Polynomials { .. } | Construction::Field(_) => Ok(ring.clone()),
        Construction::Quotient { ambient, .. } | Construction::Galois(ambient) => Ok(ambient.clone()),
        Construction::Residues => Ok(Ring::integers()),
        _ => bail!("{} has no ambient ring", ring.name()),
    }
}

fn degrees(grading: &Grading, count: usize) -> Vec<Vec<i64>> {
    (0..count).map(|variable| grading.degree_of_variable(variable)).collect()
}

fn option_table(monoid: &Monoid) -> Result<Table> {
    let option = |name, value: Value| Value::option(Symbol::global(name), value);
    let block = |block| match block {
        OrderBlock::Weights(weights) => option("Weights", weights.into()),
        OrderBlock::GradedReverseLex(weights) => option("GRevLex", weights.into()),
        OrderBlock::Lex(count) => option("Lex", count.into()),
        OrderBlock::ReverseLex(count) => option("RevLex", count.into()),
    };
    let mut order = vec![option("MonomialSize", 32.into())];
    order.extend(monoid.order_blocks().into_iter().map(block).chain([option("Position", Symbol::global("Up").into())]));
    let vertical = Symbol::global("VerticalList").value().to().unwrap_or_else(|_| Type::of(&LIST));
    let fields = [
        ("Constants", false.into()),
        ("DegreeGroup", call("^", &[(&ZZ).into(), monoid.grading.rank().into()])?),
        ("DegreeLift", Value::Null),
        ("DegreeMap", Value::Null),
        ("Global", (!monoid.has_inverses()).into()),
        ("Join", Value::Null),
        ("Local", false.into()),
        ("SkewCommutative", Vec::<Value>::new().into()),
        ("WeylAlgebra", Vec::<Value>::new().into()),
        ("DegreeRank", monoid.grading.rank().into()),
        ("Degrees", degrees(&monoid.grading, monoid.names().len()).into()),
        ("Heft", monoid.heft().into()),
        ("Inverses", monoid.has_inverses().into()),
        ("MonomialOrder", Value::list_of_class(vertical, order)),
        ("Variables", monoid.names().to_vec().into()),
    ];
    Ok(Table::new(&OPTION_TABLE, fields.map(|(name, value)| (Symbol::global(name).into(), value))))
}

fn with_precision(field: &Ring, precision: &Value) -> Result<Ring> {
    let precision = call("precision", &[call("numeric", &[precision.clone(), 0.into()])?])?.to()?;
    Ok(Ring::inexact(*field == Ring::complexes(), precision))
}

/// The elements of a monoid are the monomials of its ring over the integers.
fn ring_of_monomials(monoid: &Monoid) -> Result<Ring> {
    let (key, cache) = (Value::from(Symbol::global("ring")), monoid.attributes.cache());
    if let Some(ring) = cache.get(&key) {
        return ring.to();
    }
    let ring = Ring::integers().adjoin(Monoid { attributes: Default::default(), ..monoid.clone() })?;
    cache.insert(key, (&ring).into());
    Ok(ring)
}

fn indexed_variable(ring: &Ring, index: &Value) -> Result<Value> {
    Ok(ring.generator_value(position(index, ring.all_names().len())?))
}

/// The weight 1 on the first variables.
fn eliminate(count: usize) -> Result<Value> {
    super::monoid::check_size(count, 1)?;
    Ok(Value::option(Symbol::global("Weights"), vec![1; count]))
}

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(&ENGINE_RING, "Any ring but `ZZ` and `QQ`.", "instance(QQ[x], EngineRing)"),
    Builtin::class(&POLYNOMIAL_RING, "A ring of polynomials.", "class(QQ[x, y])"),
    Builtin::class(&QUOTIENT_RING, "A ring modulo an ideal, `ZZ/p` too.", "class(ZZ/5)"),
    Builtin::class(&FRACTION_FIELD, "A field of fractions, as `frac` makes it.", "class frac(QQ[x])"),
    Builtin::class(&GALOIS_FIELD, "A finite field, as `GF` makes it.", "class GF 4"),
    Builtin::class(&INEXACT_FIELD, "A field of floating-point numbers.", "instance(RR_53, InexactField)"),
    Builtin::class(&REAL_FIELD, "The ring of a real number.", "class ring 1.5"),
    Builtin::class(&COMPLEX_FIELD, "The ring of a complex number.", "class CC_53"),
    Builtin::class(&MONOID, "The variables of a polynomial ring, with their degrees and order.", "monoid[x, y]"),
    Builtin::class(&GENERAL_ORDERED_MONOID, "The class of every monoid.", "class(monoid[x, y])"),
    Builtin::symbols(
        &["GRevLex", "Lex", "GLex", "RevLex", "GroupLex", "GroupRevLex"],
        "A monomial order, for the option `MonomialOrder`.",
    ),
    Builtin::symbols(&["Position", "Up", "Down"], "Accepted in a monomial order as `Position => Up`."),
    Builtin::function(
        "Eliminate",
        "The monomial order that eliminates the first n variables.",
        "QQ[t, x, y, MonomialOrder => Eliminate 1]",
        &[form!(|n: usize| eliminate(n))],
    ),
    Builtin::function(
        "ProductOrder",
        "The monomial order with GRevLex on blocks of these sizes.",
        "QQ[a..e, MonomialOrder => ProductOrder {2, 3}]",
        &[form!(|sizes: Vec<usize>| sizes)],
    ),
    Builtin::function(
        "SPACE",
        "A polynomial ring. Between the brackets stand its variables, and the options of `monoid`.",
        "R = QQ[x, y, Degrees => {1, 2}, MonomialOrder => Lex]",
        &[
            form!(|R: Ring, #[class(ARRAY)] variables: &[Value]| polynomial_ring(&R, variables)),
            form!(|R: Ring, M: &Monoid| R.adjoin(M.clone())),
            form!(|_R: Ring, #[class(LIST)] _variables: &Value| Err::<(), _>(Error::from(crate::Error::unsupported(
                "local rings"
            )))),
        ],
    ),
    Builtin::function(
        "monoid",
        "Variables with degrees and an order. A ring made from a monoid leaves the variables unassigned.",
        "QQ(monoid[x, y, MonomialOrder => Lex])",
        &[form!(|variables: &[Value]| Monoid::parse(variables)), form!(|R: Ring| monoid_of(&R).cloned())],
    ),
    Builtin::function(
        "newRing",
        "The same ring with other variables, degrees or order.",
        "R = QQ[x, y]; newRing(R, MonomialOrder => Lex)",
        &[form!(|R: Ring, options: &Options| rebuilt(&R, changed(monoid_of(&R)?.clone(), options)?))],
    )
    .options(OPTIONS)
    .ignoring(IGNORED_OPTIONS),
    Builtin::function(
        "tensor",
        "The tensor product of two rings, with the options of `monoid`.",
        "tensor(QQ[x], QQ[y], MonomialOrder => Lex)",
        &[form!(|R: Ring, S: Ring, options: &Options| R.tensor(&S, |monoid| changed(monoid, options)))],
    )
    .options(OPTIONS)
    .ignoring(IGNORED_OPTIONS),
    Builtin::function(
        "**",
        "The tensor product of two rings.",
        "QQ[x] ** QQ[y]",
        &[form!(|R: Ring, S: Ring| R.tensor(&S, Ok))],
    ),
    Builtin::function(
        "selectVariables",
        "The subring on the variables with these indices, and its inclusion.",
        "selectVariables({0, 2}, QQ[x, y, z])",
        &[form!(|indices: Vec<usize>, R: Ring| select_variables(&indices, &R))],
    ),
    Builtin::function(
        "frac",
        "The field of fractions of a ring without zero divisors.",
        "frac(QQ[t])",
        &[form!(|R: Ring| R.fraction_field())],
    ),
    Builtin::function(
        "toField",
        "A quotient by a maximal ideal, as a field for coefficients.",
        "K = toField(QQ[i]/(i^2 + 1)); 1/(1 + i)",
        &[form!(|R: Ring| R.to_field())],
    ),
    Builtin::function(
        "GF",
        "A finite field. Its generator is `a` unless `Variable` names another.",
        "K = GF(9, Variable => g); g^4",
        &[
            form!(|q: Integer, options: &Options| galois_field_of_order(&q, options)),
            form!(|p: Integer, n: usize, options: &Options| galois_field(&p, n, options)),
            form!(|R: Ring, options: &Options| galois_field_of_ring(&R, options)),
        ],
    )
    .options(&[("Variable", "null")])
    .ignoring(&[("PrimitiveElement", "null"), ("SizeLimit", "10000"), ("Strategy", "null")]),
    Builtin::function(
        "use",
        "Gives the names of a ring's variables their values in that ring.",
        "R = QQ[x]; S = QQ[x]; use R; ring x",
        &[
            form!(|R: Ring| R.assign_variables().map(|()| R.clone())),
            form!(|M: &Monoid| ring_of_monomials(M)?.assign_variables().map(|()| M.clone())),
        ],
    ),
    Builtin::function(
        "ring",
        "The ring of a number or a ring element.",
        "ring(1/2)",
        &[
            form!(|f: &RingElement| f.ring()),
            form!(|#[class(NUMBER)] x: &Value| Ring::unite(std::slice::from_ref(x))?.0),
        ],
    ),
    Builtin::function(
        "commonRing",
        "The smallest ring that holds all of these.",
        "commonRing {1, 2/3}",
        &[form!(|L: &[Value]| leaves(L)?
            .iter()
            .try_fold(Ring::integers(), |ring, x| ring.common(&call("ring", std::slice::from_ref(x))?.to()?)))],
    ),
    Builtin::alias("gens", "generators"),
    Builtin::function(
        "generators",
        "The variables of a ring; with `CoefficientRing`, those of every level above that one.",
        "gens(QQ[x, y])",
        &[form!(|R: Ring, options: &Options| generators(&R, options)), form!(|M: &Monoid| M.names().to_vec())],
    )
    .options(&[("CoefficientRing", "null")]),
    Builtin::function(
        "_*",
        "The variables of a ring.",
        "(QQ[x, y])_*",
        &[form!(|R: Ring| Value::list(
            (0..R.require_finite()?.generator_count()).map(|position| R.generator_value(position))
        ))],
    ),
    Builtin::function(
        "numgens",
        "The number of variables of a ring.",
        "numgens(QQ[x, y])",
        &[form!(|R: Ring| R.require_finite()?.generator_count()), form!(|M: &Monoid| M.names().len())],
    ),
    Builtin::function(
        "_",
        "A ring's variable by index or by name, or its monomial by exponents.",
        "R = QQ[x, y]; (R_0, R_\"y\", R_{2, 3})",
        &[
            form!(|R: Ring, #[class(ZZ)] index: &Value| indexed_variable(&R, index)),
            form!(|M: &Monoid, #[class(ZZ)] index: &Value| indexed_variable(&ring_of_monomials(M)?, index)),
            form!(|R: Ring, #[class(LIST)] exponents: &Value| R
                .element(R.flat().monomial(R.monomial(&integer_vector(exponents)?)?))),
            form!(|R: Ring, #[class(STRING, SYMBOL, INDEXED_VARIABLE)] name: &Value| named_variable(name, &R)),
            form!(|#[class(STRING, SYMBOL, INDEXED_VARIABLE)] name: &Value, R: Ring| named_variable(name, &R)),
            form!(|#[class(INEXACT_FIELD_FAMILY)] field: Ring, #[class(ZZ)] precision: &Value| with_precision(
                &field, precision
            )),
        ],
    ),
    Builtin::function(
        "baseName",
        "The symbol or subscripted symbol that names a variable.",
        "R = QQ[x]; baseName x",
        &[form!(|#[class(RING_ELEMENT, SYMBOL, INDEXED_VARIABLE, INDEXED_VARIABLE_TABLE)] x: &Value| variable_name(x))],
    ),
    Builtin::function(
        "coefficientRing",
        "The ring of coefficients.",
        "coefficientRing(QQ[a][x])",
        &[form!(|R: Ring| R
            .coefficient_ring()
            .ok_or_else(|| Error::new(format!("{} has no coefficient ring", R.name()))))],
    ),
    Builtin::function(
        "baseRing",
        "The ring that a ring was built from.",
        "baseRing frac(QQ[x])",
        &[form!(|R: Ring| R.base().ok_or_else(|| Error::new("ZZ has no base ring")))],
    ),
    Builtin::function(
        "ambient",
        "The ring that a ring is a quotient of.",
        "ambient(QQ[x]/x^2)",
        &[form!(|R: Ring| ambient(&R))],
    ),
    Builtin::function("char", "The characteristic of a ring.", "char(ZZ/7[x])", &[form!(|R: Ring| R.characteristic())]),
    Builtin::function(
        "isField",
        "Whether a ring was made as a field.",
        "isField frac(QQ[x])",
        &[form!(|R: Ring| R.is_field())],
    ),
    Builtin::function(
        "isFinitePrimeField",
        "Whether a ring is `ZZ/p`.",
        "isFinitePrimeField(ZZ/5)",
        &[form!(|R: Ring| R.is_field() && matches!(R.domain(), Domain::Prime(_)))],
    ),
    Builtin::function(
        "isPolynomialRing",
        "Whether something is a polynomial ring.",
        "isPolynomialRing(QQ[x])",
        &[form!(|R: &Value| R.is_a(&POLYNOMIAL_RING))],
    ),
    Builtin::function(
        "isQuotientRing",
        "Whether something is a quotient ring.",
        "isQuotientRing(ZZ/5)",
        &[form!(|R: &Value| R.is_a(&QUOTIENT_RING))],
    ),
    Builtin::function(
        "isRing",
        "Whether something is a ring.",
        "isRing QQ",
        &[form!(|R: &Value| R.to::<Ring>().is_ok())],
    ),
    Builtin::function(
        "isCommutative",
        "True for every ring that Torus has.",
        "isCommutative(QQ[x])",
        &[form!(|_R: Ring| true)],
    ),
    Builtin::function(
        "isHomogeneous",
        "Whether the relations of a ring are homogeneous.",
        "isHomogeneous(QQ[x, y]/(x^2 - y))",
        &[form!(|R: Ring| R.relations().is_homogeneous())],
    ),
    Builtin::function(
        "degrees",
        "The degrees of a ring's variables.",
        "degrees(QQ[x, y, Degrees => {1, 2}])",
        &[
            form!(|R: Ring| degrees(R.require_finite()?.flat().grading(), R.variable_count())),
            form!(|M: &Monoid| degrees(&M.grading, M.names().len())),
        ],
    ),
    Builtin::function(
        "degreeLength",
        "The number of components of a degree.",
        "degreeLength(QQ[a][x])",
        &[
            form!(
                |R: Ring| if let Construction::Fractions(base) = R.construction() { base } else { &R }.degree_length()
            ),
            form!(|M: &Monoid| M.grading.rank()),
        ],
    ),
    Builtin::function(
        "heft",
        "A linear form that is positive on the degrees of all variables, or null.",
        "heft(QQ[x, y, Degrees => {{1, 0}, {-1, 1}}])",
        &[form!(|R: Ring| R.heft())],
    ),
    Builtin::function(
        "options",
        "The variables, degrees and monomial order of a ring.",
        "(options(QQ[x, y])).MonomialOrder",
        &[form!(|R: Ring| R.monoid().map(option_table).transpose()), form!(|M: &Monoid| option_table(M))],
    ),
    Builtin::function(
        "==",
        "Whether a ring is the zero ring.",
        "QQ[x]/ideal(x, x + 1) == 0",
        &[form!(|R: Ring, zero: i64| if zero == 0 {
            Ok(R.quotient_ring().one().is_zero())
        } else {
            Err(Error::new("a ring can be compared only with 0"))
        })],
    ),
    Builtin::function(
        "vars",
        "The names of a monoid's variables.",
        "vars(monoid[x, y])",
        &[form!(|M: &Monoid| M.names().to_vec())],
    ),
    Builtin::function(
        "precision",
        "The bits of the numbers that the coefficients of a ring become, or infinity.",
        "precision(RR[x])",
        &[
            form!(|R: Ring| R.precision().map_or_else(|| infinity(false), Value::from)),
            form!(|f: &RingElement| f.ring().precision().map_or_else(|| infinity(false), Value::from)),
        ],
    ),
];
