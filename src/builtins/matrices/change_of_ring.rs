//! Carrying matrices, vectors and modules to other rings.

use super::value::{
    Element, Entries, MATRIX, MODULE, MUTABLE_MATRIX, MatrixValue, Module, MutableMatrix, RingChange, VECTOR, Vector,
};
use crate::builtins::ideals::Ideal;
use crate::builtins::rings::{Ring, RingMap};
use crate::language::{
    Builtin, Class, Error, FromValue, Operator, Options, Result, Value, bail, binary, call, class, form,
};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "substitute",
        "Substitutes in each entry: by rules, by the names of a ring's variables, by a row of values for all variables, or 0 for all.",
        "R = QQ[x, y]; sub(matrix{{x*y, x + 1}}, x => 2)",
        &[
            form!(|M: Carried, S: Ring| M.substituted_into(&S)),
            form!(|M: Carried, rules: &[Value]| M.mapped(&RingMap::substitution(M.ring(), rules)?)),
            form!(
                |M: Carried, #[class(class::OPTION)] rule: Value| M.mapped(&RingMap::substitution(M.ring(), &[rule])?)
            ),
            form!(|M: Carried, values: &MatrixValue| M.mapped(&ring_map(values.ring(), M.ring(), values)?)),
            form!(|M: Carried, zero: i64| M.mapped(&to_zero(M.ring(), zero)?)),
            form!(|f: Element, values: &MatrixValue| {
                ring_map(values.ring(), MatrixValue::from_element(f.0)?.ring(), values)?.apply_to_value(f.0)
            }),
            form!(|I: &Ideal, values: &MatrixValue| {
                binary(Operator::Adjacent, &ring_map(values.ring(), I.ring(), values)?.into(), &I.clone().into())
            }),
        ],
    ),
    Builtin::function(
        "SPACE",
        "A ring map applied to each entry.",
        "R = QQ[x, y]; f = map(R, R, {y, x}); f vars R",
        &[form!(|f: &RingMap, M: Carried| M.mapped(f))],
    ),
    Builtin::function(
        "map",
        "The ring map that sends the variables to the entries of a row.",
        "R = QQ[x, y]; S = QQ[t]; map(S, R, matrix{{t^2, t^3}})",
        &[
            form!(|target: Ring, source: Ring, images: &MatrixValue| ring_map(&target, &source, images)),
            form!(|source: Ring, images: &MatrixValue| ring_map(images.ring(), &source, images)),
        ],
    ),
    Builtin::function(
        "matrix",
        "The images of the variables under a ring map.",
        "R = QQ[x, y]; matrix map(R, R, {y, x})",
        &[form!(|f: &RingMap| images(f))],
    ),
    Builtin::function(
        "promote",
        "A matrix, vector or module over a ring that is built on its own.",
        "promote(matrix{{1, 2}}, QQ)",
        &[form!(|M: Carried, S: Ring| M.carried(&RingChange::promotion(M.ring(), &S)?))],
    ),
    Builtin::function(
        "lift",
        "A matrix, vector or module over a ring that its own is built on.",
        "lift(matrix{{2/1, 3}}, ZZ)",
        &[form!(|M: Carried, R: Ring, options: &Options| lift(&M, &R, options))],
    )
    .options(&[("Verify", "true")]),
    Builtin::function(
        "liftable",
        "Whether each entry of a matrix can be lifted.",
        "liftable(matrix{{1/2}}, ZZ)",
        &[form!(|M: &MatrixValue, R: Ring| M.transported(&lifting(&R)).is_ok())],
    ),
    Builtin::function(
        "**",
        "Extension of scalars, along a ring map or to a ring that is built on the old one.",
        "matrix{{1, 7}} ** (ZZ/5)",
        &[
            form!(|M: &MatrixValue, S: Ring| M.promote(&S)),
            form!(|S: Ring, M: &MatrixValue| M.promote(&S)),
            form!(|M: &Module, S: Ring| M.presentation()?.promote(&S)?.cokernel()),
            form!(|S: Ring, M: &Module| M.presentation()?.promote(&S)?.cokernel()),
            form!(|f: &RingMap, M: &MatrixValue| M.transported(&along(f))),
            form!(|f: &RingMap, M: &Module| M.presentation()?.transported(&along(f))?.cokernel()),
        ],
    ),
];

/// Whatever is made of matrices.
enum Carried<'a> {
    Matrix(&'a MatrixValue),
    Mutable(&'a MutableMatrix),
    Vector(&'a Vector),
    Module(&'a Module),
}

impl<'a> FromValue<'a> for Carried<'a> {
    const CLASSES: &'static [&'static Class] = &[&MATRIX, &MUTABLE_MATRIX, &VECTOR, &MODULE];

    fn from_value(value: &'a Value) -> Result<Self> {
        let matrix = value.downcast().map(Self::Matrix).or_else(|| value.downcast().map(Self::Mutable));
        let other = || value.downcast().map(Self::Vector).or_else(|| value.downcast().map(Self::Module));
        matrix.or_else(other).ok_or_else(|| Error::expected("a matrix, a vector or a module", value))
    }
}

impl Carried<'_> {
    fn ring(&self) -> &Ring {
        match self {
            Self::Matrix(matrix) => matrix.ring(),
            Self::Mutable(matrix) => matrix.ring(),
            Self::Vector(vector) => vector.matrix().ring(),
            Self::Module(module) => module.ring(),
        }
    }

    fn carried(&self, change: &RingChange) -> Result<Value> {
        Ok(match self {
            Self::Matrix(matrix) => matrix.transported(change)?.into(),
            Self::Mutable(matrix) => MutableMatrix::new(&matrix.frozen()?.transported(change)?).into(),
            Self::Vector(vector) => Vector::new(&vector.matrix().transported(change)?)?.into(),
            Self::Module(module) => module.transported(change)?.into(),
        })
    }

    fn mapped(&self, map: &RingMap) -> Result<Value> {
        self.carried(&along(map))
    }

    fn substituted_into(&self, ring: &Ring) -> Result<Value> {
        if self.ring().all_names().is_empty() && ring.admits(self.ring()) {
            return self.carried(&RingChange::promotion(self.ring(), ring)?);
        }
        self.mapped(&RingMap::by_names(ring, self.ring()))
    }
}

fn along(map: &RingMap) -> RingChange<'_> {
    RingChange::new(map.target(), |matrix| {
        let images =
            matrix.promote(map.source())?.columns()?.try_map_into(map.target().flat(), |entry| map.apply(entry))?;
        Entries::from_columns(map.target(), images)
    })
}

/// With `Verify => false`, what has no lift gives `null`.
fn lift(carried: &Carried, ring: &Ring, options: &Options) -> Result<Option<Value>> {
    let lifted = carried.carried(&lifting(ring));
    if options.get("Verify")? { lifted.map(Some) } else { Ok(lifted.ok()) }
}

fn lifting(ring: &Ring) -> RingChange<'_> {
    RingChange::along_tower(ring, move |matrix| {
        Entries::from_values(ring, &matrix.values().try_map(|entry| call("lift", &[entry.clone(), ring.into()]))?)
    })
}

/// A matrix with one row for each variable of the target is a linear change of coordinates.
fn ring_map(target: &Ring, source: &Ring, images: &MatrixValue) -> Result<RingMap> {
    let target = &target.with_variables_named(images.ring().all_names());
    let row = match images.row_count() {
        1 => images.promote(target)?,
        rows if rows == target.generator_count() => {
            super::special::variables(target)?.product(&images.promote(target)?)?
        }
        _ => bail!("expected one row of images, not a {} matrix", images.shape()),
    };
    RingMap::new(target, source.require_finite()?, row.columns()?.row_entries(0))
}

/// The columns have the degrees of the variables that they are the images of.
fn images(map: &RingMap) -> Result<MatrixValue> {
    let generators = (0..map.images().len()).map(|position| map.source().generator(position)).collect::<Vec<_>>();
    let source = MatrixValue::row(map.source(), &generators)?.source().transported(&along(map))?;
    MatrixValue::between(
        &Module::free(map.target(), 1),
        &source,
        MatrixValue::row(map.target(), map.images())?.entries().clone(),
    )
}

fn to_zero(ring: &Ring, value: i64) -> Result<RingMap> {
    if value != 0 {
        bail!("only 0 can be substituted for all variables at once");
    }
    RingMap::new(ring, ring, vec![ring.flat().zero(); ring.generator_count()])
}
