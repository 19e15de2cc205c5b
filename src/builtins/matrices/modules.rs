//! Making modules, and taking them apart.

use itertools::Itertools;

use super::bases::limit;
use super::construction::{degree_in, spliced};
use super::parts::column_vector;
use super::value::{Certainty, Entries, MODULE, MatrixValue, Module, Operand, Origin, Vector};
use crate::builtins::ideals::Ideal;
use crate::builtins::rings::{Construction, Ring};
use crate::language::{Builtin, Object, Options, Result, Value, bail, call, class, form, position};

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(
        &MODULE,
        "The type of modules: free ones, and their submodules, quotients and subquotients.",
        "class(ZZ^2)",
    ),
    Builtin::function(
        "^",
        "A free module: of a rank, or with generators of minus the listed degrees. `M^n` is a direct sum of copies.",
        "R = QQ[x]; R^{0, -1}",
        &[
            form!(|R: Ring, rank: usize| Entries::check_shape(rank, 1).map(|()| Module::free(&R, rank))),
            form!(|R: Ring, #[class(class::LIST)] twists: &[Value]| twisted(&R, twists)),
            form!(|M: &Module, n: usize| {
                Entries::check_shape(M.generator_count(), n)?;
                Module::sum_of(M.ring(), std::iter::repeat_n(M, n))
            }),
        ],
    ),
    Builtin::function(
        "module",
        "An ideal or a ring as a module.",
        "R = QQ[x, y]; module ideal(x, y)",
        &[form!(|I: &Ideal| Module::of_ideal(I)), form!(|R: Ring| Module::free(&R, 1)), form!(|M: &Module| M.clone())],
    ),
    Builtin::function(
        "image",
        "The submodule that the columns generate.",
        "image matrix{{2, 4}}",
        &[form!(|M: Operand| M.0.image())],
    ),
    Builtin::function(
        "cokernel",
        "The target of a map modulo its image.",
        "coker matrix{{2, 4}}",
        &[form!(|M: Operand| M.0.cokernel())],
    ),
    Builtin::alias("coker", "cokernel"),
    Builtin::function(
        "kernel",
        "The submodule that a map sends to zero.",
        "ker vars(QQ[x, y])",
        &[form!(|M: Operand, options: &Options| kernel(&M.0, options))],
    )
    .options(&[("Certify", "false"), ("SubringLimit", "infinity")]),
    Builtin::function(
        "coimage",
        "The source of a map modulo its kernel.",
        "coimage vars(QQ[x, y])",
        &[form!(|M: &MatrixValue| M
            .source()
            .derived(M.source().subquotient().modulo(&M.map()?.kernel()?.generators())))],
    ),
    Builtin::function(
        "comodule",
        "The ring modulo an ideal, as a module; or the enclosing module modulo a submodule.",
        "R = QQ[x, y]; comodule ideal(x, y)",
        &[
            form!(|I: &Ideal| MatrixValue::of_generators(I)?.cokernel()),
            form!(|M: &Module| M.derived(M.subquotient().enclosing().modulo(&M.subquotient().generators()))),
        ],
    ),
    Builtin::function(
        "subquotient",
        "The module that the columns of one matrix generate modulo those of another. Either may be left out.",
        "R = QQ[x, y]; subquotient(vars R, matrix{{x*y}})",
        &[
            form!(|generators: &MatrixValue, relations: &MatrixValue| subquotient(generators, relations)),
            form!(|generators: &MatrixValue, _: ()| generators.image()),
            form!(|_: (), relations: &MatrixValue| relations.cokernel()),
        ],
    ),
    Builtin::function(
        "generators",
        "The generators of a module, as columns in its ambient free module.",
        "gens ker matrix{{1, 1, 1}}",
        &[form!(|M: &Module| M.generators())],
    ),
    Builtin::function(
        "generators",
        "The generators of an ideal, as a matrix with one row.",
        "R = QQ[x, y]; gens ideal(x^2 - y, x*y)",
        &[form!(|I: &Ideal| MatrixValue::of_generators(I))],
    ),
    Builtin::function(
        "mingens",
        "Generators as the columns of a matrix. They are minimal in the homogeneous case.",
        "R = QQ[x, y]; mingens ideal(x, x*y, y^2)",
        &[
            form!(|I: &Ideal, options: &Options| MatrixValue::of_generators(&I.certified_by(options)?.trim()?)),
            form!(|M: &Module, options: &Options| {
                MatrixValue::of_free_map(M.ring(), &Certainty::of(options)?.module(M).minimal_generators()?)
            }),
        ],
    )
    .options(&[("Certify", "false")])
    .ignoring(&[("Strategy", "null")]),
    Builtin::function(
        "relations",
        "The relations of a module, as columns in its ambient free module.",
        "relations coker matrix{{2}}",
        &[form!(|M: &Module| M.relations())],
    ),
    Builtin::function(
        "presentation",
        "A matrix whose cokernel is the module; or the relations of a quotient ring.",
        "presentation image vars(QQ[x, y])",
        &[
            form!(|M: &Module| M.presentation()),
            form!(|R: Ring| ring_presentation(&R)),
            form!(|R: Ring, Q: Ring| relations_over(&R, &Q)),
        ],
    ),
    Builtin::function(
        "numgens",
        "The number of generators of a module.",
        "numgens(ZZ^3)",
        &[form!(|M: &Module| M.generator_count())],
    ),
    Builtin::function(
        "degrees",
        "The degrees of the generators.",
        "degrees((QQ[x])^{-1, -2})",
        &[form!(|M: &Module| M.degrees().to_vec())],
    ),
    Builtin::function("ring", "The ring of a module.", "ring(ZZ^3)", &[form!(|M: &Module| M.ring().clone())]),
    Builtin::function(
        "ambient",
        "The free module that a module is a subquotient of.",
        "ambient ker matrix{{1, 1, 1}}",
        &[form!(|M: &Module| M.ambient())],
    ),
    Builtin::function(
        "cover",
        "The free module on the generators; or a map as one between such.",
        "cover ker matrix{{1, 1, 1}}",
        &[form!(|M: &Module| M.cover()), form!(|f: &MatrixValue| f.cover())],
    ),
    Builtin::function(
        "super",
        "The module that encloses a submodule; or a map or vector, into that.",
        "R = QQ[x, y]; super basis(2, ideal x)",
        &[
            form!(|M: &Module| M.enclosing()),
            form!(|f: &MatrixValue| f.enclosed()),
            form!(|v: &Vector| Vector::new(&v.matrix().enclosed()?)),
        ],
    ),
    Builtin::function(
        "_",
        "`M_i` is a generator of a module, and `0_M` its zero.",
        "((ZZ^2)_1, 0_(ZZ^2))",
        &[
            form!(|M: &Module, #[class(class::ZZ)] i: &Value| column_vector(
                &inclusion(M, &[position(i, M.generator_count())?])?,
                0
            )),
            form!(|zero: i64, M: &Module| zero_vector(zero, M)),
        ],
    ),
    Builtin::function(
        "_*",
        "The generators of a module, as a list of vectors.",
        "(ZZ^2)_*",
        &[form!(|M: &Module| {
            let identity = MatrixValue::identity(M)?;
            (0..M.generator_count()).map(|column| column_vector(&identity, column)).collect::<Result<Vec<_>>>()
        })],
    ),
    Builtin::function(
        "trim",
        "The same module, with minimal generators and relations in the homogeneous case.",
        "R = QQ[x, y]; trim image matrix{{x, x*y, y}}",
        &[form!(|M: &Module, options: &Options| M.derived(Certainty::of(options)?.module(M).trim()?))],
    )
    .options(&[("Certify", "false")]),
    Builtin::function(
        "minimalPresentation",
        "An isomorphic cokernel: minimal in the homogeneous case, and diagonal over ZZ and in one variable. \
         Its `cache.pruningMap` is the isomorphism to the module. For a map, the same map between those cokernels.",
        "prune coker matrix{{2, 4}, {6, 8}}",
        &[form!(|M: &Module| prune(M)), form!(|f: &MatrixValue| prune_map(f))],
    ),
    Builtin::symbols(&["pruningMap"], "The key in `(prune M).cache` of the isomorphism from `prune M` to `M`."),
    Builtin::alias("prune", "minimalPresentation"),
    Builtin::function(
        "isFreeModule",
        "Whether it is given as a free module.",
        "isFreeModule(ZZ^2)",
        &[form!(|M: &Value| M.downcast().is_some_and(Module::is_free))],
    ),
    Builtin::function(
        "isSubmodule",
        "Whether it is given as a submodule of a free module.",
        "isSubmodule image matrix{{2}}",
        &[form!(|M: &Value| M.downcast::<Module>().is_some_and(|module| !module.has_relations()))],
    ),
    Builtin::function(
        "isQuotientModule",
        "Whether it is given as a quotient of a free module.",
        "isQuotientModule coker matrix{{2}}",
        &[form!(|M: &Value| M.downcast::<Module>().is_some_and(|module| !module.has_generators()))],
    ),
    Builtin::function("isModule", "Whether it is a module.", "isModule(ZZ^2)", &[form!(|M: &Value| M.is_a(&MODULE))]),
    Builtin::function(
        "isHomogeneous",
        "Whether the generators and the relations of a module are homogeneous.",
        "isHomogeneous image vars(QQ[x])",
        &[form!(|M: &Module| M.subquotient().is_homogeneous())],
    ),
    // A module takes a name for the class lines of its maps, and still prints in full.
    Builtin::function("net", "A module as the prompt shows it.", "net(ZZ^2)", &[form!(|M: &Module| M.net())]),
    Builtin::function("toString", "A module as one line of text.", "toString(ZZ^2)", &[form!(|M: &Module| M.text())]),
    Builtin::function(
        "toExternalString",
        "A module as text, with its degrees.",
        "toExternalString((QQ[x])^{1})",
        &[form!(|M: &Module| M.external_text())],
    ),
    Builtin::function(
        "coverMap",
        "The map onto a module from the free module on its generators.",
        "coverMap coker matrix{{2}}",
        &[form!(|M: &Module| inclusion(M, &(0..M.generator_count()).collect_vec()))],
    ),
    Builtin::function(
        "generator",
        "The one generator of a cyclic module.",
        "generator image matrix{{4, 6}}",
        &[form!(|M: &Module| only_generator(M))],
    ),
];

fn twisted(ring: &Ring, twists: &[Value]) -> Result<Module> {
    let degrees = spliced(twists).into_iter().map(|twist| degree_in(ring, twist).map(|degree| -&degree));
    Ok(Module::graded(ring, degrees.try_collect()?))
}

fn subquotient(generators: &MatrixValue, relations: &MatrixValue) -> Result<Module> {
    let (generators, relations) = generators.united_with(relations)?;
    if generators.row_count() != relations.row_count() {
        bail!("expected maps with the same target, not a {} and a {} matrix", generators.shape(), relations.shape());
    }
    let relations = MatrixValue::between(generators.target(), relations.source(), relations.entries().clone())?
        .with_degree(relations.degree().clone());
    Module::new(generators.ring(), generators.map()?.image().modulo(relations.free_map()?))
}

/// The relations of a quotient ring, in the polynomial ring that it is a quotient of.
pub(super) fn ring_presentation(ring: &Ring) -> Result<MatrixValue> {
    match ring.construction() {
        Construction::Residues | Construction::Galois(_) => {
            MatrixValue::of_generators(call("ideal", &[ring.into()])?.to()?)
        }
        _ => relations_over(ring.cover(), ring),
    }
}

fn relations_over(base: &Ring, ring: &Ring) -> Result<MatrixValue> {
    let relations = |level: Ring| match level.construction() {
        Construction::Quotient { generators, .. } => Ok(generators.clone()),
        _ => bail!("{} is not a quotient of {}", ring.name(), base.name()),
    };
    MatrixValue::row(
        base,
        &ring.tower().take_while(|level| level != base).map(relations).collect::<Result<Vec<_>>>()?.concat(),
    )
}

/// The map from a free module onto some of the generators.
pub(super) fn inclusion(module: &Module, generators: &[usize]) -> Result<MatrixValue> {
    let (ring, one) = (module.ring(), Entries::identity(module.ring(), 1)?);
    let mut entries = Entries::zero(ring, module.generator_count(), generators.len())?;
    generators.iter().enumerate().for_each(|(column, &row)| entries.paste(row, column, &one));
    MatrixValue::between(module, &module.selected(generators), entries)
}

fn zero_vector(integer: i64, module: &Module) -> Result<Vector> {
    if integer != 0 {
        bail!("0 is the only integer that stands for an element of a module");
    }
    Vector::new(&MatrixValue::zero(module, &Module::free(module.ring(), 1))?)
}

fn kernel(map: &MatrixValue, options: &Options) -> Result<Module> {
    let certainty = Certainty::of(options)?;
    let limit = limit(options, "SubringLimit")?;
    if map.entries().is_zero() && limit.is_none() {
        return Ok(map.source().clone());
    }
    let kernel = certainty.map(map)?.kernel()?;
    match limit.filter(|&limit| limit < kernel.degrees().len()) {
        Some(limit) => Module::new(map.ring(), kernel.select_generators(&(0..limit).collect_vec())),
        None => Module::new(map.ring(), kernel),
    }
}

fn prune(module: &Module) -> Result<Module> {
    let pruning = Box::new(module.subquotient().prune()?);
    let pruned = pruning.module().clone();
    Ok(Module::with_origin(module.ring(), pruned, Origin::Pruned { original: module.clone(), pruning }))
}

fn prune_map(matrix: &MatrixValue) -> Result<MatrixValue> {
    let map = matrix.map()?;
    MatrixValue::of_map(matrix.ring(), &map.pruned(&map.target().prune()?, &map.source().prune()?)?)
}

fn only_generator(module: &Module) -> Result<Vector> {
    let cyclic =
        if module.generator_count() == 1 { module.clone() } else { module.derived(module.subquotient().trim()?)? };
    if cyclic.generator_count() != 1 {
        bail!("expected one generator, not {}", cyclic.generator_count());
    }
    column_vector(&MatrixValue::identity(&cyclic)?, 0)
}
