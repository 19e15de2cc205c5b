//! Markov, Gröbner, Graver and Hilbert bases, with the call forms of FourTiTwo.

use super::options::{basis_order, check_ring, degree_limit, lattice, method, setting};
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::builtins::ideals::Ideal;
use crate::builtins::rings::{Monoid, Ring};
use crate::geometry::toric::{
    Lattice, Method, Strategy, binomials, graver_by_join_tree, groebner_by_join_tree, n_fold_product,
};
use crate::language::{Builtin, Name, Options, Result, Symbol, bail, form};

const DEGREE_LIMIT: (&str, &str) = ("DegreeLimit", "null");
const INPUT_TYPE: (&str, &str) = ("InputType", "null");
/// Integers widen as they must.
const PRECISION: (&str, &str) = ("Precision", "null");

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "toricIdeal",
        "The toric ideal of an integer matrix, with minimal generators. Without a ring it is in `QQ[p_0, p_1, ...]`.",
        "toricIdeal(matrix {{1, 1, 1, 1}, {0, 1, 2, 3}}, QQ[a..d])",
        &[
            form!(|A: Matrix<Integer>, R: Ring, options: &Options| ideal(&A, &R, || markov(&A, options))),
            form!(|A: Matrix<Integer>, options: &Options| ideal(&A, &default_ring(&A)?, || markov(&A, options))),
        ],
    )
    .options(&[DEGREE_LIMIT]),
    Builtin::function(
        "toricMarkov",
        "A minimal Markov basis, one move a row. With a ring, the ideal of its binomials.",
        "toricMarkov matrix {{1, 1, 1, 1}, {0, 1, 2, 3}}",
        &[
            form!(|A: Matrix<Integer>, options: &Options| markov(&A, options)),
            form!(|A: Matrix<Integer>, R: Ring, options: &Options| ideal(&A, &R, || markov(&A, options))),
        ],
    )
    .options(&[DEGREE_LIMIT, INPUT_TYPE])
    .ignoring(&[PRECISION]),
    Builtin::function(
        "toricGroebner",
        "The reduced Gröbner basis of a toric ideal, one move a row with the leading monomial positive.",
        "toricGroebner(matrix {{1, 1, 1, 1}, {0, 1, 2, 3}}, MonomialOrder => Lex)",
        &[
            form!(|A: Matrix<Integer>, options: &Options| groebner(&A, None, options)),
            form!(|A: Matrix<Integer>, R: Ring, options: &Options| ideal(&A, &R, || groebner(&A, Some(&R), options))),
        ],
    )
    .options(&[
        ("MonomialOrder", "null"),
        ("Weights", "null"),
        ("Strategy", "null"),
        ("Bound", "null"),
        DEGREE_LIMIT,
        INPUT_TYPE,
    ])
    .ignoring(&[PRECISION]),
    Builtin::function(
        "toricGraver",
        "The Graver basis: the conformally minimal vectors of the kernel, one of each opposite pair.",
        "toricGraver matrix {{1, 2, 3}}",
        &[
            form!(|A: Matrix<Integer>, options: &Options| graver(&A, options)),
            form!(|A: Matrix<Integer>, R: Ring, options: &Options| ideal(&A, &R, || graver(&A, options))),
        ],
    )
    .options(&[("Strategy", "null"), ("Bound", "null"), DEGREE_LIMIT, INPUT_TYPE])
    .ignoring(&[PRECISION]),
    Builtin::function(
        "toricCircuits",
        "The primitive kernel vectors of minimal support, one of each opposite pair.",
        "toricCircuits matrix {{1, 1, 1, 1}, {0, 1, 2, 3}}",
        &[form!(|A: Matrix<Integer>| Lattice::kernel_of(&A).circuits())],
    )
    .ignoring(&[PRECISION]),
    Builtin::function(
        "hilbertBasis",
        "The minimal generators of the monoid of nonnegative kernel vectors.",
        "hilbertBasis matrix {{1, 1, -2}}",
        &[form!(|A: Matrix<Integer>, options: &Options| lattice(&A, options)?.hilbert_basis(degree_limit(options)?))],
    )
    .options(&[DEGREE_LIMIT, INPUT_TYPE])
    .ignoring(&[PRECISION]),
    Builtin::function(
        "toBinomial",
        "The ideal with one binomial for each row: its positive part minus its negative part.",
        "toBinomial(matrix {{1, -2, 1}}, QQ[x, y, z])",
        &[form!(|M: Matrix<Integer>, R: Ring| ideal(&M, &R, || Ok(M.clone())))],
    ),
    Builtin::function(
        "nFoldProduct",
        "The matrix with n copies of A side by side, above n copies of B along the diagonal.",
        "nFoldProduct(id_(ZZ^2), matrix {{1, 1}}, 3)",
        &[form!(|A: Matrix<Integer>, B: Matrix<Integer>, n: usize| n_fold_product(&A, &B, n)?)],
    ),
];

fn default_ring(matrix: &Matrix<Integer>) -> Result<Ring> {
    let variables = (0..matrix.column_count()).map(|column| Name::indexed(Symbol::global("p"), column));
    Ring::rationals().adjoin(Monoid::new(variables.collect()))
}

/// Checks the ring before the moves are computed.
fn ideal(matrix: &Matrix<Integer>, ring: &Ring, moves: impl FnOnce() -> Result<Matrix<Integer>>) -> Result<Ideal> {
    check_ring(matrix, ring)?;
    Ok(Ideal::new(ring, binomials(&moves()?, ring.flat())?))
}

fn markov(matrix: &Matrix<Integer>, options: &Options) -> Result<Matrix<Integer>> {
    Ok(lattice(matrix, options)?.markov_basis(degree_limit(options)?))
}

/// `None` for project-and-lift.
fn join_tree_method(options: &Options) -> Result<Option<Method>> {
    let method = method(options)?;
    match method.strategy {
        None => Ok(None),
        Some(Strategy::JoinTree) if setting(options, "InputType").is_none() => Ok(Some(method)),
        Some(Strategy::JoinTree) => bail!("a join tree needs the equations of a lattice, not its basis"),
        Some(_) => bail!("the strategy for a basis is JoinTree, or null for project-and-lift"),
    }
}

fn graver(matrix: &Matrix<Integer>, options: &Options) -> Result<Matrix<Integer>> {
    let limit = degree_limit(options)?;
    Ok(match join_tree_method(options)? {
        Some(method) => graver_by_join_tree(matrix, method.bound.as_ref(), limit)?,
        None => lattice(matrix, options)?.graver_basis(limit),
    })
}

fn groebner(matrix: &Matrix<Integer>, ring: Option<&Ring>, options: &Options) -> Result<Matrix<Integer>> {
    let (order, limit) = (basis_order(matrix, ring, options)?, degree_limit(options)?);
    Ok(match join_tree_method(options)? {
        Some(method) => groebner_by_join_tree(matrix, &order, method.bound.as_ref(), limit)?,
        None => lattice(matrix, options)?.groebner_basis(order, limit),
    })
}
