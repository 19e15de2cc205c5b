//! Computing Gröbner bases, and dividing by them.

use super::explanation::explain;
use super::value::{Extent, GROEBNER_BASIS, GroebnerBasis};
use crate::builtins::ideals::Ideal;
use crate::builtins::matrices::{
    Certainty, Element, MatrixValue, Module, Vector, initial_forms, leading_terms, scalar_on,
};
use crate::builtins::rings::Ring;
use crate::language::{Builtin, Options, Result, Value, class, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(&GROEBNER_BASIS, "A Gröbner basis; `gens` gives its elements.", "QQ[x, y]; class gb ideal(x, y)"),
    Builtin::function(
        "gb",
        "The reduced Gröbner basis of an ideal, of a module, or of the columns of a matrix. `DegreeLimit` stops at a \
         degree, `Certify` proves the result, and `Explain` prints Buchberger's steps for an ideal.",
        "QQ[x, y]; x^3 % gb(ideal(x^2 - y, x*y - 1), Explain => true)",
        &[
            form!(|I: &Ideal, options: &Options| of_ideal(I, options)),
            form!(|M: &MatrixValue, options: &Options| of_module(&M.image()?, options)),
            form!(|M: &Module, options: &Options| of_module(M, options)),
        ],
    )
    .options(&[("Certify", "false"), ("DegreeLimit", "{}"), ("Explain", "false")])
    .ignoring(&[
        ("Algorithm", "null"),
        ("ChangeMatrix", "false"),
        ("Hilbert", "null"),
        ("MaxReductionCount", "10"),
        ("Strategy", "{}"),
        ("Syzygies", "false"),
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
        "groebnerBasis",
        "The reduced Gröbner basis as a matrix: `gens gb`.",
        "R = QQ[x, y]; groebnerBasis ideal(x^2 - y, x*y)",
        &[
            form!(|I: &Ideal, options: &Options| {
                GroebnerBasis::of_ideal(I, Extent::Whole, Certainty::of(options)?)?.elements()
            }),
            form!(|M: &MatrixValue, options: &Options| whole_basis(&M.image()?, options)),
            form!(|M: &Module, options: &Options| whole_basis(M, options)),
        ],
    )
    .options(&[("Certify", "false")])
    .ignoring(&[("Strategy", "null")]),
    Builtin::function(
        "forceGB",
        "Declares that the columns of a matrix are a Gröbner basis.",
        "R = QQ[x, y]; x^3 % forceGB matrix{{x^2 - y}}",
        &[form!(|M: &MatrixValue| GroebnerBasis::of_module(
            &M.check_free()?.image()?,
            Extent::Forced,
            Certainty::Bounded
        ))],
    ),
    Builtin::function(
        "generators",
        "The elements of a Gröbner basis, as the columns of a matrix.",
        "R = QQ[x, y]; gens gb ideal(x^2 - y, x*y)",
        &[form!(|G: &GroebnerBasis| G.elements())],
    ),
    Builtin::function(
        "mingens",
        "Minimal generators of what a Gröbner basis was computed from.",
        "R = QQ[x, y]; mingens gb ideal(x, x*y, y^2)",
        &[form!(|G: &GroebnerBasis| MatrixValue::of_free_map(
            G.ring(),
            &G.module()?.subquotient().minimal_generators()?
        ))],
    ),
    Builtin::function(
        "leadTerm",
        "The leading terms of a Gröbner basis, or its terms that lead in the first `n` blocks of the order.",
        "R = QQ[x, y]; leadTerm gb ideal(x^2 - y, x*y)",
        &[
            form!(|G: &GroebnerBasis| leading_terms(&G.elements()?)),
            form!(|n: isize, G: &GroebnerBasis| initial_forms(n, &G.elements()?)),
        ],
    ),
    Builtin::function(
        "target",
        "The free module that a Gröbner basis lies in.",
        "target gb vars(QQ[x])",
        &[form!(|G: &GroebnerBasis| G.target())],
    ),
    Builtin::function(
        "ring",
        "The ring of a Gröbner basis.",
        "QQ[x]; ring gb ideal x",
        &[form!(|G: &GroebnerBasis| G.ring())],
    ),
    Builtin::function(
        "syz",
        "The syzygies of the generators that a Gröbner basis was computed from.",
        "syz gb(vars(QQ[x, y]), Syzygies => true)",
        &[form!(|G: &GroebnerBasis| G.syzygies())],
    ),
    Builtin::function(
        "getChangeMatrix",
        "The elements of a Gröbner basis as combinations of the generators that it was computed from.",
        "R = QQ[x, y]; getChangeMatrix gb(ideal(x^2 - y, x*y), ChangeMatrix => true)",
        &[form!(|G: &GroebnerBasis| G.change_matrix())],
    ),
    Builtin::function(
        "%",
        "The normal form of an element, or of each column.",
        "R = QQ[x, y]; matrix{{x^3, y}} % gb ideal(x^2 - y)",
        &[
            form!(|#[class(class::RING_ELEMENT, class::NUMBER)] f: &Value, G: &GroebnerBasis| G.scalar_remainder(f)),
            form!(|M: &MatrixValue, G: &GroebnerBasis| G.remainder(M)),
            form!(|v: &Vector, G: &GroebnerBasis| Vector::new(&G.remainder(v.matrix())?)),
        ],
    ),
    Builtin::function(
        "//",
        "The quotient by the generators that a Gröbner basis was computed from.",
        "R = QQ[x, y]; x^3 // gb(ideal(x^2 - y, x*y), ChangeMatrix => true)",
        &[
            form!(|M: &MatrixValue, G: &GroebnerBasis| G.quotient(M)),
            form!(|r: Element, G: &GroebnerBasis| G.quotient(&scalar_on(&G.target(), r.0)?)),
        ],
    ),
    Builtin::function(
        "quotientRemainder",
        "`(M // G, M % G)`.",
        "R = QQ[x]; quotientRemainder(matrix{{x^2 + 1}}, gb(vars R, ChangeMatrix => true))",
        &[form!(|M: &MatrixValue, G: &GroebnerBasis| (G.quotient(M)?, G.remainder(M)?))],
    ),
];

fn extent(ring: &Ring, options: &Options) -> Result<Extent> {
    Ok(ring.degree_limit(options)?.map_or(Extent::Whole, Extent::UpTo))
}

fn of_ideal(ideal: &Ideal, options: &Options) -> Result<GroebnerBasis> {
    let certainty = Certainty::of(options)?;
    if options.get("Explain")? {
        explain(ideal)?;
    }
    GroebnerBasis::of_ideal(ideal, extent(ideal.ring(), options)?, certainty)
}

fn of_module(module: &Module, options: &Options) -> Result<GroebnerBasis> {
    if let Some(ideal) = module.as_ideal()? {
        return of_ideal(&ideal, options);
    }
    if options.get("Explain")? {
        return Err(crate::Error::unsupported("Explain for a module that is not an ideal").into());
    }
    GroebnerBasis::of_module(module, extent(module.ring(), options)?, Certainty::of(options)?)
}

fn whole_basis(module: &Module, options: &Options) -> Result<MatrixValue> {
    GroebnerBasis::of_module(module, Extent::Whole, Certainty::of(options)?)?.elements()
}
