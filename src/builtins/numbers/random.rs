//! The user's random stream. No algorithm of the mathematics draws from it.

use std::cell::RefCell;

use dashu_int::ops::BitTest;
use num_traits::{One, Signed, ToPrimitive};

use super::inexact::default_precision;
use super::twister::Twister;
use crate::algebra::floating::{Complex, MACHINE_PRECISION, Real};
use crate::algebra::number::{Integer, RandomStream, Rational, bit_length, gcd};
use crate::control;
use crate::language::class::{self, LIST, QQ};
use crate::language::{
    Builtin, Error, MutableList, Options, PerSession, Result, Type, Value, bail, form, limits, output,
};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "random",
        "A random number: below a bound, between two (both included, for integers), or of a class. Of a list, `shuffle`.",
        "(random 100, random(1, 6), random 1., random QQ)",
        &[
            form!(|n: Integer, _: &Options| between(Integer::ZERO, n - 1)),
            form!(|least: Integer, greatest: Integer, _: &Options| between(least, greatest)),
            form!(|x: Real, _: &Options| real(x.precision()) * x),
            form!(|a: Real, b: Real, _: &Options| real(a.precision().min(b.precision())) * (&b - &a) + a),
            form!(|#[class(QQ)] x: Rational, options: &Options| fraction_below(&x, height(options)?)),
            form!(|T: Type, options: &Options| of_class(&T, height(options)?)),
            form!(|#[class(LIST)] L: Vec<Value>, _: &Options| shuffled(L)),
        ],
    )
    .options(&[("Height", "10")]),
    Builtin::function("setRandomSeed", "Makes `random` and sampling repeat.", "setRandomSeed 1; random 100", &[
        form!(|| STREAM.set(Some(Twister::seeded(Integer::ZERO)))),
        form!(|seed: Integer| set_seed(seed)),
        form!(|seed: &str| set_seed(seed.bytes().fold(Integer::ZERO, |seed, byte| seed * 101 + byte))),
    ]),
    Builtin::function("shuffle", "A list in random order, or so many of its elements. A mutable list changes.", "shuffle {1, 2, 3}", &[
        form!(|#[class(LIST)] L: Vec<Value>| shuffled(L)),
        form!(|L: MutableList| {
            let items = shuffled(L.items().clone());
            *L.items_mut() = items;
            L
        }),
        form!(|L: Vec<Value>, k: usize| subset(L, k).map(shuffled)),
    ]),
    Builtin::function("randomElement", "A random element of a list.", "randomElement {2, 3, 5}", &[form!(|L: &[Value]| element(L))]),
    Builtin::function("randomSubset", "A random sublist, of a given length if there is one. `n` stands for `0..n-1`.", "randomSubset(49, 6)", &[
        form!(|L: Vec<Value>| any_subset(L)),
        form!(|n: usize| any_subset(counted(n)?)),
        form!(|L: Vec<Value>, k: usize| subset(L, k)),
        form!(|n: usize, k: usize| subset(counted(n)?, k)),
    ]),
];

static STREAM: PerSession<RefCell<Option<Twister>>> = PerSession::new(RefCell::default);

fn bits(count: usize) -> Integer {
    STREAM.with_borrow_mut(|stream| {
        stream.get_or_insert_with(|| Twister::seeded(RandomStream::fresh().word().into())).bits(count)
    })
}

fn set_seed(seed: Integer) -> Integer {
    output::write_error(&format!(" -- setting random seed to {seed}\n"));
    STREAM.set(Some(Twister::seeded(seed.clone())));
    seed
}

/// Uniform in `0..bound`, which must not be empty.
pub fn below(bound: &Integer) -> Integer {
    let greatest = (bound - Integer::ONE).max(Integer::ZERO);
    loop {
        let candidate = bits(bit_length(&greatest));
        if candidate <= greatest {
            return candidate;
        }
    }
}

/// Uniform in `0..length`, which must not be empty.
pub fn index(length: usize) -> usize {
    control::checkpoint();
    below(&length.into()).to_usize().unwrap_or(0)
}

/// Uniform in [0, 1).
pub fn unit() -> f64 {
    real(MACHINE_PRECISION).to_f64()
}

/// Uniform among the positive fractions whose numerator and denominator are at most `height`.
pub fn rational(height: u64) -> Rational {
    loop {
        let (numerator, denominator) = (below(&height.into()) + 1u8, below(&height.into()) + 1u8);
        if One::is_one(&gcd(&numerator, &denominator)) {
            return Rational::new_raw(numerator, denominator);
        }
    }
}

/// A stream for the mathematics that repeats when the user's does.
pub fn stream() -> RandomStream {
    RandomStream::seeded(bits(64).to_u64().unwrap_or(0))
}

fn real(precision: usize) -> Real {
    Real::from_parts(bits(precision), -(precision as isize), precision)
}

fn between(least: Integer, greatest: Integer) -> Result<Integer> {
    if least > greatest {
        bail!("there is no integer from {least} to {greatest} to choose");
    }
    Ok(below(&(greatest - &least + 1)) + least)
}

fn height(options: &Options) -> Result<u64> {
    Some(options.get("Height")?).filter(|&height| height > 0).ok_or_else(|| Error::new("the Height must be positive"))
}

/// The fraction with a denominator of at most `height` that is nearest to a random real number below the bound.
fn fraction_below(bound: &Rational, height: u64) -> Rational {
    let target = bound * Rational::new(bits(MACHINE_PRECISION), Integer::ONE << MACHINE_PRECISION);
    let candidates = (1..=height).map(|denominator| {
        control::checkpoint();
        (&target * Integer::from(denominator)).round() / Integer::from(denominator)
    });
    candidates.min_by_key(|candidate| (candidate - &target).abs()).unwrap_or(target)
}

fn of_class(class: &Type, height: u64) -> Result<Value> {
    let real = || real(default_precision());
    Ok(match class {
        _ if class.is(&class::ZZ) => below(&height.into()).into(),
        _ if class.is(&class::QQ) => rational(height).into(),
        _ if class.is(&class::RR) => real().into(),
        _ if class.is(&class::CC) => Complex::new(real(), real()).into(),
        _ => bail!("there is no random element of {}", class.label()),
    })
}

fn counted(n: usize) -> Result<Vec<Value>> {
    Ok((0..limits::list_length(n)?).map(Value::from).collect())
}

fn element(items: &[Value]) -> Result<Value> {
    items.get(index(items.len())).cloned().ok_or_else(|| Error::new("an empty list has no element to choose"))
}

fn shuffled(mut items: Vec<Value>) -> Vec<Value> {
    for last in 1..items.len() {
        items.swap(last, index(last + 1));
    }
    items
}

fn any_subset(items: Vec<Value>) -> Vec<Value> {
    let chosen = bits(items.len());
    items.into_iter().enumerate().filter(|&(k, _)| chosen.bit(k)).map(|(_, item)| item).collect()
}

/// Selection sampling: each item is kept with the share that the places still to fill have of the items left.
fn subset(items: Vec<Value>, size: usize) -> Result<Vec<Value>> {
    if size > items.len() {
        bail!("cannot choose {size} of {} elements", items.len());
    }
    let mut chosen = Vec::with_capacity(size);
    for (left, item) in (1..=items.len()).rev().zip(items) {
        if chosen.len() < size && index(left) < size - chosen.len() {
            chosen.push(item);
        }
    }
    Ok(chosen)
}
