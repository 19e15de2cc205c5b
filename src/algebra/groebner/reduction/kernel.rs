//! The inner loop of F4, for primes below 2^31.
//!
//! An element is the symmetric residue of x · 2^32 (Montgomery's form). Products are summed in 64-bit registers with
//! no reduction until they might overflow; then the high half of each sum is folded onto the low one.

use super::arithmetic::{Arithmetic, LANES, Lanes};
use crate::algebra::number::PrimeField;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kernel {
    /// Montgomery's form needs an odd prime. Modulo 2 an element is its residue, and a sum is an exclusive or.
    Binary,
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Kernel {
    /// The kernels for odd primes that this processor can run, fastest last.
    fn available() -> impl Iterator<Item = Self> {
        [
            Some(Self::Portable),
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx2").then_some(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx512f").then_some(Self::Avx512),
        ]
        .into_iter()
        .flatten()
    }
}

#[derive(Clone, Copy)]
pub struct Narrow {
    field: PrimeField,
    kernel: Kernel,
    prime: i32,
    /// 1 / p modulo 2^32.
    inverse: i32,
    /// 2^32 modulo p.
    radix: i32,
    /// How many products a folded sum has room for.
    room: usize,
}

impl Narrow {
    /// `None` for a prime above 2^31.
    pub fn new(field: PrimeField) -> Option<Self> {
        let prime = i32::try_from(field.prime()).ok()?;
        let kernel = if prime == 2 { Kernel::Binary } else { Kernel::available().last()? };
        // Each of Newton's steps doubles the number of correct bits, from three.
        let inverse = (0..4).fold(prime, |x, _| x.wrapping_mul(2_i32.wrapping_sub(prime.wrapping_mul(x))));
        let radix = if prime == 2 { 1 } else { field.symmetric(field.reduce(1 << 32)) as i32 };
        let half = i64::from(prime / 2);
        let room = (i64::MAX - (half << 31) - (1 << 32)) / (half * half);
        Some(Self { field, kernel, prime, inverse, radix, room: usize::try_from(room).unwrap_or(usize::MAX) })
    }

    /// A sum of the same residue, of absolute value at most 2^30 · p + 2^32.
    #[inline(always)]
    fn fold(&self, sum: i64) -> i64 {
        (sum >> 32) * i64::from(self.radix) + (sum & 0xFFFF_FFFF)
    }

    /// -sum / 2^32 modulo p, of absolute value at most p for a folded sum.
    #[inline(always)]
    fn negated_quotient(&self, sum: i64) -> i32 {
        let multiple = (sum as i32).wrapping_mul(self.inverse);
        ((i64::from(multiple) * i64::from(self.prime) - sum) >> 32) as i32
    }

    #[inline(always)]
    fn centered(&self, value: i32) -> i32 {
        let half = self.prime >> 1;
        value - if value > half { self.prime } else { 0 } + if value < -half { self.prime } else { 0 }
    }

    fn portable<'a>(
        &self,
        start: &Lanes<i32>,
        mut terms: impl ExactSizeIterator<Item = (&'a Lanes<i32>, i32)>,
    ) -> Lanes<i32> {
        let mut sums = start.0.map(|lane| i64::from(lane) * -i64::from(self.radix));
        while terms.len() > 0 {
            for (lanes, factor) in terms.by_ref().take(self.room) {
                sums.iter_mut().zip(&lanes.0).for_each(|(sum, &lane)| *sum += i64::from(lane) * i64::from(factor));
            }
            sums = sums.map(|sum| self.fold(sum));
        }
        Lanes(sums.map(|sum| self.centered(self.negated_quotient(sum))))
    }
}

/// [`Narrow::portable`] in vector registers. A register of 32-bit lanes gives two of 64-bit sums, even and odd.
#[cfg(target_arch = "x86_64")]
macro_rules! vector_kernel {
    ($name:ident, $feature:literal, $Vector:ident, $splat:ident, $multiply:ident, $add:ident, $subtract:ident, $and:ident, $shift:ident) => {
        #[target_feature(enable = $feature)]
        fn $name<'a>(
            &self,
            start: &Lanes<i32>,
            mut terms: impl ExactSizeIterator<Item = (&'a Lanes<i32>, i32)>,
        ) -> Lanes<i32> {
            use std::arch::x86_64::*;
            const COUNT: usize = size_of::<Lanes<i32>>() / size_of::<$Vector>();
            // SAFETY: both types are plain integers of one total size, for which every bit pattern is valid.
            let registers =
                |lanes: &Lanes<i32>| unsafe { std::mem::transmute::<[i32; LANES], [$Vector; COUNT]>(lanes.0) };
            let (radix, low_half) = ($splat(self.radix), $shift::<32>($splat(-1)));

            let (mut even, mut odd) = ([$splat(0); COUNT], [$splat(0); COUNT]);
            let accumulate = |even: &mut [$Vector; COUNT], odd: &mut [$Vector; COUNT], lanes, factor| {
                let (lanes, factor) = (registers(lanes), $splat(factor));
                for k in 0..COUNT {
                    even[k] = $add(even[k], $multiply(lanes[k], factor));
                    odd[k] = $add(odd[k], $multiply($shift::<32>(lanes[k]), factor));
                }
            };
            accumulate(&mut even, &mut odd, start, -self.radix);
            let fold = |sum| $add($multiply($shift::<32>(sum), radix), $and(sum, low_half));
            while terms.len() > 0 {
                for _ in 0..terms.len().min(self.room) {
                    let Some((lanes, factor)) = terms.next() else { break };
                    accumulate(&mut even, &mut odd, lanes, factor);
                }
                for k in 0..COUNT {
                    (even[k], odd[k]) = (fold(even[k]), fold(odd[k]));
                }
            }

            let (inverse, prime) = ($splat(self.inverse), $splat(self.prime));
            let shifted_quotient = |sum| $subtract($multiply($multiply(sum, inverse), prime), sum);
            for k in 0..COUNT {
                even[k] = $add($shift::<32>(shifted_quotient(even[k])), shifted_quotient(odd[k]));
            }
            // SAFETY: as above.
            let mut lanes = unsafe { std::mem::transmute::<[$Vector; COUNT], [i32; LANES]>(even) };
            lanes.iter_mut().for_each(|lane| *lane = self.centered(*lane));
            Lanes(lanes)
        }
    };
}

#[cfg(target_arch = "x86_64")]
#[rustfmt::skip]
impl Narrow {
    vector_kernel!(avx2, "avx2", __m256i,
        _mm256_set1_epi32, _mm256_mul_epi32, _mm256_add_epi64, _mm256_sub_epi64, _mm256_and_si256, _mm256_srli_epi64);
    vector_kernel!(avx512, "avx512f", __m512i,
        _mm512_set1_epi32, _mm512_mul_epi32, _mm512_add_epi64, _mm512_sub_epi64, _mm512_and_si512, _mm512_srli_epi64);
}

impl Arithmetic for Narrow {
    type Element = i32;

    fn field(&self) -> &PrimeField {
        &self.field
    }

    fn encode(&self, residue: u64) -> i32 {
        self.field.symmetric(self.field.reduce_signed(residue as i64 * i64::from(self.radix))) as i32
    }

    #[inline]
    fn decode(&self, element: i32) -> u64 {
        let residue = if self.kernel == Kernel::Binary { element } else { self.negated_quotient(-i64::from(element)) };
        (residue + (residue >> 31 & self.prime)) as u64
    }

    #[inline]
    fn uniform(&self, word: u64) -> i32 {
        ((u128::from(word) * self.prime as u128) >> 64) as i32 - (self.prime - 1) / 2
    }

    #[inline]
    fn subtract_product(&self, start: i32, a: i32, b: i32) -> i32 {
        if self.kernel == Kernel::Binary {
            return start ^ a & b;
        }
        self.centered(self.negated_quotient(i64::from(a) * i64::from(b) - i64::from(start) * i64::from(self.radix)))
    }

    #[inline]
    fn subtract_combination<'a>(
        &self,
        start: &Lanes<i32>,
        terms: impl ExactSizeIterator<Item = (&'a Lanes<i32>, i32)>,
    ) -> Lanes<i32> {
        match self.kernel {
            Kernel::Binary => terms
                .fold(*start, |sum, (lanes, factor)| Lanes(std::array::from_fn(|k| sum.0[k] ^ lanes.0[k] & factor))),
            Kernel::Portable => self.portable(start, terms),
            // SAFETY: `Kernel::available` offers this kernel only on a processor with AVX2.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => unsafe { self.avx2(start, terms) },
            // SAFETY: `Kernel::available` offers this kernel only on a processor with AVX-512F.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => unsafe { self.avx512(start, terms) },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::{Field, RandomStream};

    #[test]
    fn every_kernel_agrees_with_the_field() {
        let mut random = RandomStream::seeded(5);
        for prime in [2, 3, 5, 251, 65521, 1073741827, (1 << 31) - 1] {
            let field = PrimeField::new(prime).unwrap();
            let chosen = Narrow::new(field).unwrap();
            let others = Kernel::available().filter(|_| prime > 2).map(|kernel| Narrow { kernel, ..chosen });
            for (narrow, count) in others.chain([chosen]).flat_map(|narrow| [0, 1, 7, 200].map(|count| (narrow, count)))
            {
                // The first lanes and most factors are as large as they can be.
                let half = narrow.prime / 2;
                let mut element = |extreme: bool| if extreme { half } else { narrow.uniform(random.word()) };
                let start = Lanes(std::array::from_fn(|lane| element(lane < 2)));
                let terms: Vec<_> = (0..count)
                    .map(|k| (Lanes(std::array::from_fn(|lane| element(lane < 2))), element(k > 20)))
                    .collect();
                let result = narrow.subtract_combination(&start, terms.iter().map(|(lanes, factor)| (lanes, *factor)));
                for lane in 0..LANES {
                    let product = |(lanes, factor): &(Lanes<i32>, i32)| {
                        field.multiply(&narrow.decode(lanes.0[lane]), &narrow.decode(*factor))
                    };
                    let expected = terms
                        .iter()
                        .map(product)
                        .fold(narrow.decode(start.0[lane]), |sum, term| field.subtract(&sum, &term));
                    assert_eq!(result.0[lane], narrow.encode(expected), "{:?} modulo {prime}", narrow.kernel);
                    let one_by_one = terms.iter().fold(start.0[lane], |sum, (lanes, factor)| {
                        narrow.subtract_product(sum, lanes.0[lane], *factor)
                    });
                    assert_eq!(result.0[lane], one_by_one);
                }
            }
        }
    }
}
