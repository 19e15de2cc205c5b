//! Direct sums, tensor products, and the natural maps between modules.

use itertools::Itertools;

use super::arithmetic::check_tensor_power;
use super::modules::inclusion;
use super::value::{Element, Indices, MATRIX, MODULE, MatrixValue, Module, Operand};
use crate::algebra::module::ModuleMap;
use crate::builtins::ideals::Ideal;
use crate::builtins::rings::{Ring, RingMap};
use crate::language::{
    Builtin, Class, Error, HasClass, Object, Operator, Rest, Result, Type, Value, bail, binary, class, form,
};

static SCRIPTED_FUNCTOR: Class = Class::new("ScriptedFunctor", &class::MUTABLE_HASH_TABLE);

pub static BUILTINS: &[Builtin] = &[
    Builtin::constant("id", "`id_M` is the identity map of a module or a ring.", "id_(ZZ^2)", || Identity.into()),
    Builtin::function(
        "_",
        "`id_M` is an identity. `M_{i,j}` maps onto some generators, `M_[i]` includes a summand, and `f_[i]` restricts to one.",
        "((ZZ^3)_{0, 2}, (ZZ^1 ++ ZZ^2)_[1])",
        &[
            form!(|_: &Identity, M: &Module| MatrixValue::identity(M)),
            form!(|_: &Identity, R: Ring| RingMap::by_names(&R, &R)),
            form!(|M: &Module, #[class(class::LIST)] chosen: Indices| inclusion(M, &generators_of(M, &chosen)?)),
            form!(|I: &Ideal, #[class(class::LIST)] chosen: Indices| {
                Module::of_ideal(I).and_then(|module| inclusion(&module, &generators_of(&module, &chosen)?))
            }),
            form!(|M: &Module, #[class(class::ARRAY)] labels: &[Value]| summand_inclusion(M, labels)),
            form!(|f: &MatrixValue, #[class(class::ARRAY)] labels: &[Value]| f
                .product(&summand_inclusion(f.source(), labels)?)),
        ],
    ),
    Builtin::function(
        "^",
        "`F^{i,j}` projects onto some coordinates, `M^[i]` onto a summand, and `f^[i]` is a map followed by that.",
        "((ZZ^3)^{0, 2}, (ZZ^1 ++ ZZ^2)^[1])",
        &[
            form!(|M: &Module, #[class(class::LIST)] chosen: Indices| {
                MatrixValue::identity(M)?.submatrix(Some(&generators_of(M, &chosen)?), None)
            }),
            form!(|M: &Module, #[class(class::ARRAY)] labels: &[Value]| summand_projection(M, labels)),
            form!(|f: &MatrixValue, #[class(class::ARRAY)] labels: &[Value]| summand_projection(f.target(), labels)?
                .product(f)),
        ],
    ),
    Builtin::function(
        "++",
        "The direct sum of modules, or of maps, which is block diagonal. `(a => M) ++ (b => N)` labels the summands.",
        "matrix{{1, 2}} ++ matrix{{3}}",
        &[
            form!(|#[class(MODULE)] M: Value, #[class(MODULE)] N: Value| direct_sum(&[M, N])),
            form!(|#[class(MATRIX)] M: Value, #[class(MATRIX, class::RING_ELEMENT, class::NUMBER)] N: Value| {
                direct_sum(&[M, N])
            }),
            form!(|r: Element, #[class(MATRIX, class::RING_ELEMENT, class::NUMBER)] N: Value| direct_sum(&[
                r.0.clone(),
                N
            ])),
            form!(|#[class(class::OPTION)] M: Value, #[class(class::OPTION)] N: Value| direct_sum(&[M, N])),
        ],
    ),
    Builtin::function(
        "directSum",
        "The direct sum of any number of modules or maps, which may have labels.",
        "directSum(ZZ^1, ZZ^2, ZZ^3)",
        &[
            form!(|summands: &[Value]| direct_sum(summands)),
            form!(|#[class(MODULE, MATRIX, class::OPTION)] only: Value| direct_sum(&[only])),
        ],
    ),
    Builtin::function(
        "components",
        "The summands of a direct sum.",
        "components(ZZ^1 ++ ZZ^2)",
        &[
            form!(|M: &Module| Value::list(M.summands().into_iter().map(|(_, summand)| summand))),
            form!(|f: &MatrixValue| f
                .attributes()
                .and_then(|own| own.cache().field("components"))
                .unwrap_or_else(|| Value::list([f.clone()]))),
        ],
    ),
    Builtin::function(
        "**",
        "The tensor product of modules.",
        "ZZ^2 ** ZZ^3",
        &[form!(|M: &Module, N: &Module| M.tensor(N))],
    ),
    Builtin::function(
        "^**",
        "A tensor power of a module.",
        "(ZZ^2)^**3",
        &[form!(|M: &Module, n: usize| {
            check_tensor_power(M.generator_count(), n)?;
            (0..n).try_fold(Module::free(M.ring(), 1), |power, _| power.tensor(M))
        })],
    ),
    Builtin::function(
        "tensor",
        "The tensor product of any number of modules or maps: `**`.",
        "tensor(ZZ^2, ZZ^3, ZZ^2)",
        &[
            form!(|#[class(MODULE, MATRIX)] first: Value, more: Rest<&Value>| {
                more.iter().try_fold(first, |product, factor| binary(Operator::Tensor, &product, factor))
            }),
            form!(|f: &RingMap, #[class(MODULE, MATRIX)] M: &Value| binary(Operator::Tensor, &f.clone().into(), M)),
        ],
    ),
    Builtin::function(
        "inducedMap",
        "The map between subquotients that a map of the ambient modules, or else the identity, induces.",
        "R = QQ[x, y]; inducedMap(R^1, image vars R)",
        &[
            form!(|target: &Module, source: &Module| induced(
                target,
                source,
                &MatrixValue::identity(&source.ambient())?
            )),
            form!(|target: &Module, source: &Module, f: &MatrixValue| induced(target, source, &ambient_map(f)?)),
            form!(|_: (), source: &Module, f: &MatrixValue| induced(f.target(), source, &ambient_map(f)?)),
            form!(|target: &Module, _: (), f: &MatrixValue| induced(target, f.source(), &ambient_map(f)?)),
        ],
    ),
    Builtin::function(
        "ambient",
        "A map as one between the ambient free modules.",
        "R = QQ[x, y]; ambient inducedMap(coker vars R, R^1)",
        &[form!(|f: &MatrixValue| ambient_map(f))],
    ),
    Builtin::function(
        "isInjective",
        "Whether a map has kernel zero.",
        "isInjective matrix{{1}, {2}}",
        &[form!(|f: &MatrixValue| f.map()?.is_injective()?)],
    ),
    Builtin::function(
        "isSurjective",
        "Whether a map has cokernel zero.",
        "isSurjective matrix{{2, 3}}",
        &[form!(|f: &MatrixValue| f.map()?.cokernel().is_zero()?)],
    ),
    Builtin::function(
        "isIsomorphism",
        "Whether a map is injective and surjective.",
        "isIsomorphism matrix{{1, 1}, {0, 1}}",
        &[form!(|f: &MatrixValue| f.map()?.cokernel().is_zero()? && f.map()?.is_injective()?)],
    ),
    Builtin::function(
        "isWellDefined",
        "Whether a map sends the relations of its source to zero.",
        "isWellDefined map(coker matrix{{4}}, coker matrix{{2}}, {{2}})",
        &[form!(|f: &MatrixValue| f.map()?.is_well_defined()?)],
    ),
    Builtin::function(
        "isDirectSum",
        "Whether a module was made as a direct sum.",
        "isDirectSum(ZZ^1 ++ ZZ^2)",
        &[form!(|M: &Module| M.summands().len() > 1)],
    ),
    Builtin::function(
        "flip",
        "The isomorphism from F ** G to G ** F of free modules.",
        "flip(ZZ^2, ZZ^3)",
        &[form!(|F: &Module, G: &Module| flip(F, G))],
    ),
];

/// What `id` stands for.
struct Identity;

impl HasClass for Identity {
    const CLASS: &'static Class = &SCRIPTED_FUNCTOR;
}

impl Object for Identity {
    fn class(&self) -> Type {
        Self::CLASS.into()
    }

    fn text(&self) -> Result<String> {
        Ok("id".into())
    }
}

fn generators_of(module: &Module, chosen: &Indices) -> Result<Vec<usize>> {
    Ok(chosen.among(module.generator_count())?.unwrap_or_default())
}

fn direct_sum(summands: &[Value]) -> Result<Value> {
    let labelled = summands.iter().flat_map(Value::spread).enumerate();
    let (labels, summands): (Vec<Value>, Vec<&Value>) = labelled
        .map(|(at, item)| item.as_option().map_or((at.into(), item), |(label, item)| (label.clone(), item)))
        .unzip();
    let sum =
        |ring: &Ring, modules: Vec<Module>| Module::direct_sum(ring, labels.iter().cloned().zip(modules).collect());
    let Some(first) = summands.first() else { bail!("a direct sum needs at least one summand") };
    if let Some(first) = first.downcast::<Module>() {
        return sum(first.ring(), summands.iter().map(|summand| summand.to::<&Module>().cloned()).try_collect()?)
            .map(Value::from);
    }
    let blocks = MatrixValue::unite(
        &summands.iter().map(|summand| Ok(summand.to::<Operand>()?.0)).collect::<Result<Vec<_>>>()?,
    )?;
    let side = |side: fn(&MatrixValue) -> &Module| sum(blocks[0].ring(), blocks.iter().map(side).cloned().collect());
    let matrix = MatrixValue::diagonal_between(&side(MatrixValue::target)?, &side(MatrixValue::source)?, &blocks)?;
    if let Some(attributes) = matrix.attributes() {
        attributes.cache().insert(crate::language::Symbol::global("components").into(), blocks.into());
    }
    Ok(matrix.into())
}

/// The direct sum of the summands with these labels, and the positions of their generators.
fn summands(module: &Module, labels: &[Value]) -> Result<(Module, Vec<usize>)> {
    let (all, mut chosen, mut generators) = (module.summands(), Vec::new(), Vec::new());
    for label in labels {
        let by_position = || label.to::<usize>().ok().filter(|&at| at < all.len());
        let found = all.iter().position(|(own, _)| own == label).or_else(by_position);
        let at = found.ok_or_else(|| Error::expected("the label of a summand", label))?;
        let start: usize = all[..at].iter().map(|(_, earlier)| earlier.generator_count()).sum();
        generators.extend(start..start + all[at].1.generator_count());
        chosen.push(&all[at].1);
    }
    Ok((if let [only] = chosen[..] { only.clone() } else { Module::sum_of(module.ring(), chosen)? }, generators))
}

fn summand_inclusion(module: &Module, labels: &[Value]) -> Result<MatrixValue> {
    let (part, generators) = summands(module, labels)?;
    MatrixValue::between(module, &part, inclusion(module, &generators)?.entries().clone())
}

fn summand_projection(module: &Module, labels: &[Value]) -> Result<MatrixValue> {
    let (part, generators) = summands(module, labels)?;
    MatrixValue::between(&part, module, inclusion(&module.cover(), &generators)?.entries().transpose())
}

fn ambient_map(map: &MatrixValue) -> Result<MatrixValue> {
    if map.source().has_generators() {
        bail!("a map from a submodule does not come from one of the ambient modules");
    }
    Ok(map.ambient_columns()?.shifted_to_degree(map.degree()))
}

fn induced(target: &Module, source: &Module, ambient: &MatrixValue) -> Result<MatrixValue> {
    if ambient.ring() != target.ring() || ambient.row_count() != target.ambient().generator_count() {
        bail!("the map does not end in the ambient module of the target");
    }
    if ambient.ring() != source.ring() || ambient.column_count() != source.ambient().generator_count() {
        bail!("the map does not start in the ambient module of the source");
    }
    let map =
        ModuleMap::induced(target.subquotient(), source.subquotient(), &ambient.columns()?, ambient.degree().clone())?;
    MatrixValue::from_map(target, source, &map)
}

fn flip(first: &Module, second: &Module) -> Result<MatrixValue> {
    if !first.is_free() || !second.is_free() {
        bail!("expected free modules");
    }
    let (target, count) = (second.tensor(first)?, first.generator_count());
    inclusion(&target, &(0..target.generator_count()).sorted_by_key(|index| index % count).collect_vec())
}
