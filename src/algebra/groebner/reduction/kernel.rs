//! The inner loops of F4, for primes below 2^31.
//!
//! An element is the symmetric residue of x · 2^32 (Montgomery's form). Products are summed in 64-bit registers with
//! no reduction until they might overflow; then the high half of each sum is folded onto the low one.

#[cfg(target_arch = "x86_64")]
use std::mem::transmute;

use super::arithmetic::{Arithmetic, LANES, Lanes, THIN_LANES};
use crate::algebra::number::{Field, PrimeField};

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

/// Folded sums, which fill one line of the cache.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub struct Sums([i64; THIN_LANES]);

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

    fn scatter_portable(
        &self,
        sums: &mut [Sums],
        factors: [i64; THIN_LANES],
        entries: impl Iterator<Item = (usize, i32)>,
    ) {
        for (column, entry) in entries {
            sums[column]
                .0
                .iter_mut()
                .zip(factors)
                .for_each(|(sum, factor)| *sum = self.fold(*sum + factor * i64::from(entry)));
        }
    }

    fn gather_portable<'a>(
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

/// The two portable loops in vector registers, written once for every width.
#[cfg(target_arch = "x86_64")]
macro_rules! vector_kernels {
    (
        $gather:ident, $scatter:ident, $feature:literal, $Vector:ident,
        $splat:ident, $multiply:ident, $add:ident, $subtract:ident, $and:ident, $shift:ident
    ) => {
        /// A register of 32-bit lanes gives two of 64-bit sums, for the even lanes and the odd ones.
        #[target_feature(enable = $feature)]
        fn $gather<'a>(
            &self,
            start: &Lanes<i32>,
            mut terms: impl ExactSizeIterator<Item = (&'a Lanes<i32>, i32)>,
        ) -> Lanes<i32> {
            use std::arch::x86_64::*;
            const COUNT: usize = size_of::<Lanes<i32>>() / size_of::<$Vector>();
            type Registers = [$Vector; COUNT];
            let (radix, low_half) = ($splat(self.radix), $shift::<32>($splat(-1)));
            let fold = |sum| $add($multiply($shift::<32>(sum), radix), $and(sum, low_half));
            let accumulate = |even: &mut Registers, odd: &mut Registers, lanes: &Lanes<i32>, factor| {
                // SAFETY: both types are plain integers of one total size, for which every bit pattern is valid.
                let (lanes, factor) = (unsafe { transmute::<[i32; LANES], Registers>(lanes.0) }, $splat(factor));
                for k in 0..COUNT {
                    even[k] = $add(even[k], $multiply(lanes[k], factor));
                    odd[k] = $add(odd[k], $multiply($shift::<32>(lanes[k]), factor));
                }
            };

            let (mut even, mut odd) = ([$splat(0); COUNT], [$splat(0); COUNT]);
            accumulate(&mut even, &mut odd, start, -self.radix);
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
            let mut lanes = unsafe { transmute::<Registers, [i32; LANES]>(even) };
            lanes.iter_mut().for_each(|lane| *lane = self.centered(*lane));
            Lanes(lanes)
        }

        #[target_feature(enable = $feature)]
        fn $scatter(&self, sums: &mut [Sums], factors: [i64; THIN_LANES], entries: impl Iterator<Item = (usize, i32)>) {
            use std::arch::x86_64::*;
            const COUNT: usize = size_of::<Sums>() / size_of::<$Vector>();
            type Registers = [$Vector; COUNT];
            let (radix, low_half) = ($splat(self.radix), $shift::<32>($splat(-1)));
            let fold = |sum| $add($multiply($shift::<32>(sum), radix), $and(sum, low_half));
            // SAFETY: both types are plain integers of one total size, for which every bit pattern is valid.
            let load = |lanes| unsafe { transmute::<[i64; THIN_LANES], Registers>(lanes) };
            let factors = load(factors);
            for (column, entry) in entries {
                let mut registers = load(sums[column].0);
                for k in 0..COUNT {
                    registers[k] = fold($add(registers[k], $multiply(factors[k], $splat(entry))));
                }
                // SAFETY: as above.
                sums[column].0 = unsafe { transmute::<Registers, [i64; THIN_LANES]>(registers) };
            }
        }
    };
}

#[cfg(target_arch = "x86_64")]
#[rustfmt::skip]
impl Narrow {
    vector_kernels!(gather_avx2, scatter_avx2, "avx2", __m256i,
        _mm256_set1_epi32, _mm256_mul_epi32, _mm256_add_epi64, _mm256_sub_epi64, _mm256_and_si256, _mm256_srli_epi64);
    vector_kernels!(gather_avx512, scatter_avx512, "avx512f", __m512i,
        _mm512_set1_epi32, _mm512_mul_epi32, _mm512_add_epi64, _mm512_sub_epi64, _mm512_and_si512, _mm512_srli_epi64);
}

impl Arithmetic for Narrow {
    type Element = i32;
    type Sums = Sums;

    fn size(&self) -> u64 {
        self.field.prime()
    }

    fn inverse(&self, a: i32) -> i32 {
        self.encode(self.field.invert(&self.decode(a)).expect("a pivot is not zero"))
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
            Kernel::Portable => self.gather_portable(start, terms),
            // SAFETY: `Kernel::available` offers this kernel only on a processor with AVX2.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => unsafe { self.gather_avx2(start, terms) },
            // SAFETY: `Kernel::available` offers this kernel only on a processor with AVX-512F.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => unsafe { self.gather_avx512(start, terms) },
        }
    }

    #[inline]
    fn scatter(&self, sums: &mut [Sums], factors: &[i32; THIN_LANES], entries: impl Iterator<Item = (usize, i32)>) {
        let factors = factors.map(i64::from);
        match self.kernel {
            // Modulo 2 a sum counts rows, so it never has a high half to fold.
            Kernel::Binary | Kernel::Portable => self.scatter_portable(sums, factors, entries),
            // SAFETY: `Kernel::available` offers this kernel only on a processor with AVX2.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => unsafe { self.scatter_avx2(sums, factors, entries) },
            // SAFETY: `Kernel::available` offers this kernel only on a processor with AVX-512F.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => unsafe { self.scatter_avx512(sums, factors, entries) },
        }
    }

    #[inline]
    fn negated(&self, sums: &Sums) -> [i32; THIN_LANES] {
        sums.0.map(|sum| {
            if self.kernel == Kernel::Binary { sum as i32 & 1 } else { self.centered(self.negated_quotient(sum)) }
        })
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
                let mut sums = [Sums::default()];
                for (lanes, factor) in terms.iter().chain([&(start, narrow.encode(prime - 1))]) {
                    narrow.scatter(&mut sums, lanes.0.first_chunk().unwrap(), [(0, *factor)].into_iter());
                }
                assert_eq!(narrow.negated(&sums[0]), result.0[..THIN_LANES]);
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
