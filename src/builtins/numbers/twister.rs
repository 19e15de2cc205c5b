//! The Mersenne twister (Matsumoto and Nishimura), seeded so that it gives the numbers that Macaulay2 gives.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::BitTest;

use crate::algebra::number::Integer;

const WORDS: usize = 624;
const STATE_BITS: usize = 19_937;

pub struct Twister {
    state: [u32; WORDS],
    next: usize,
}

impl Twister {
    /// The state is a power of the seed modulo a prime of as many bits, and the first outputs are discarded.
    pub fn seeded(seed: Integer) -> Self {
        let modulus = |deficit: u32| ConstDivisor::new((UBig::ONE << STATE_BITS) - deficit);
        let base = modulus(20_027).reduce(seed).residue() + 2u8;
        let power = modulus(20_023).reduce(base).pow(&0x4011_8124u32.into()).residue();
        let mut state = [0; WORDS];
        state[0] = u32::from(power.bit(STATE_BITS - 1)) << 31;
        for (word, bytes) in state[1..].iter_mut().zip(power.to_le_bytes().chunks(4)) {
            *word = bytes.iter().rev().fold(0, |word, &byte| word << 8 | u32::from(byte));
        }
        let mut twister = Self { state, next: 0 };
        for _ in 0..2000 {
            twister.word();
        }
        twister
    }

    pub fn word(&mut self) -> u32 {
        if self.next == WORDS {
            self.twist();
        }
        let mut word = self.state[self.next];
        self.next += 1;
        word ^= word >> 11;
        word ^= word << 7 & 0x9d2c_5680;
        word ^= word << 15 & 0xefc6_0000;
        word ^ word >> 18
    }

    fn twist(&mut self) {
        for k in 0..WORDS {
            let joined = self.state[k] & 0x8000_0000 | self.state[(k + 1) % WORDS] & 0x7fff_ffff;
            self.state[k] = self.state[(k + 397) % WORDS] ^ joined >> 1 ^ ((joined & 1) * 0x9908_b0df);
        }
        self.next = 0;
    }

    /// An integer of so many random bits, filled from the lowest.
    pub fn bits(&mut self, count: usize) -> Integer {
        if count <= 32 {
            return if count == 0 { Integer::ZERO } else { (self.word() & u32::MAX >> (32 - count)).into() };
        }
        let bytes: Vec<_> = (0..count.div_ceil(32)).flat_map(|_| self.word().to_le_bytes()).collect();
        UBig::from_le_bytes(&bytes).split_bits(count).0.into()
    }
}
