//! The order in which Macaulay2 lists the keys of a table.
//!
//! Scripts and papers show its effects, as in `toList set {4, 5, 13}`. The constants were inferred from the values of
//! Macaulay2's `hash`.

use crate::language::{IndexedVariable, Table, Value, class, limits};

/// The entries in the order of `keys`. Keys whose hash codes are unknown, such as polynomials, go oldest first.
///
/// Macaulay2 lists its buckets in order. An entry goes to the front of its bucket, and before a table would be over
/// three quarters full, its entries are listed and put into twice as many buckets.
pub fn ordered_pairs(table: &Table) -> Vec<(Value, Value)> {
    let pairs = table.pairs();
    let Some(codes) = pairs.iter().map(|(key, _)| hash_code(key)).collect::<Option<Vec<_>>>() else { return pairs };
    let (mut order, mut buckets) = (Vec::with_capacity(pairs.len()), 4);
    while order.len() < pairs.len() {
        order.extend(order.len()..pairs.len().min(buckets / 4 * 3));
        order.reverse();
        order.sort_by_key(|&entry| codes[entry] as usize & (buckets - 1));
        buckets *= 2;
    }
    order.into_iter().map(|entry| pairs[entry].clone()).collect()
}

fn hash_code(key: &Value) -> Option<u64> {
    const LOW_BITS: u64 = (1 << 31) - 1;
    let of_integer = |n: i32| n as u64 & LOW_BITS;
    let of_text = |text: &str| {
        text.bytes().fold(0u64, |code, byte| code.wrapping_mul(31).wrapping_add(byte as i8 as u64)) & LOW_BITS
    };
    let of_items = |start: u64, factor: u64, items: &[Value]| {
        items.iter().try_fold(start, |code, item| Some(code.wrapping_mul(factor).wrapping_add(hash_code(item)?)))
    };
    let of_list = |class: u64, items: &[Value]| of_items(class + 23_407, 1_299_833, items);
    limits::descend().ok()?;
    if let Some(name) = key.builtin_name() {
        return hash_code(&name.into());
    }
    match key {
        Value::Null => Some(333_889),
        Value::Boolean(truth) => Some((*truth).into()),
        Value::Small(n) => i32::try_from(*n).ok().map(of_integer),
        Value::Rational(q) => {
            Some(of_integer(q.numer().try_into().ok()?) + 1_299_841 * of_integer(q.denom().try_into().ok()?))
        }
        Value::String(text) => Some(of_text(text)),
        Value::Symbol(symbol) => Some(9_898_989 + of_text(symbol.name())),
        Value::List(list) if list.class().is(&class::SEQUENCE) => of_items(27_449, 27_457, list),
        Value::List(list) if list.class().is(&class::LIST) => of_list(1_000_041, list),
        Value::List(list) if list.class().is(&class::ARRAY) => of_list(1_000_043, list),
        Value::List(list) if list.class().is(&class::OPTION) => of_list(1_000_016, list),
        Value::Table(set) if set.class().is(&class::SET) => {
            set.pairs().iter().try_fold(232_121_690u64, |code, (element, _)| {
                Some(
                    code.wrapping_add(hash_code(element)?.wrapping_mul(97_784_747)).wrapping_add(2_390_464_137_571_129),
                )
            })
        }
        _ => key
            .downcast()
            .and_then(|IndexedVariable { symbol, index }| of_list(1_011_315, &[symbol.clone().into(), index.clone()])),
    }
}
