//! The rate of F4's inner loop on data in the nearest cache: `cargo bench --bench kernel`.

// The kernel is private to the library, so its files are compiled here again, and only a part of them is called.
#![allow(dead_code, unused_imports)]

#[path = "../src/algebra/groebner/reduction/arithmetic.rs"]
mod arithmetic;
#[path = "../src/algebra/groebner/reduction/kernel.rs"]
mod kernel;

mod algebra {
    pub mod number {
        pub use torus::{Field, PrimeField, RandomStream};
    }
}

use std::hint::black_box;
use std::time::Instant;

use algebra::number::{PrimeField, RandomStream};
use arithmetic::{Arithmetic, LANES, Lanes};

const TERMS: usize = 128;
const PASSES: usize = 1_000_000;

fn main() {
    let narrow = PrimeField::new(1073741827).ok().and_then(kernel::Narrow::new).expect("a prime below 2^31");
    let mut random = RandomStream::seeded(0);
    let mut element = || narrow.uniform(random.word());
    let terms: Vec<_> = (0..TERMS).map(|_| (Lanes(std::array::from_fn(|_| element())), element())).collect();

    let start = Instant::now();
    for _ in 0..PASSES {
        let terms = black_box(&terms).iter().map(|(lanes, factor)| (lanes, *factor));
        black_box(narrow.subtract_combination(&Lanes::default(), terms));
    }
    let rate = (LANES * TERMS * PASSES) as f64 / start.elapsed().as_secs_f64();
    let clock = clock_rate();
    println!("{:.1} billion multiply-adds a second: {:.1} a cycle at {:.2} GHz", rate / 1e9, rate / clock, clock / 1e9);
}

/// From a chain of dependent products, which take three cycles each on current x86-64 processors.
fn clock_rate() -> f64 {
    const PRODUCTS: u32 = 200_000_000;
    let start = Instant::now();
    black_box((0..PRODUCTS).fold(black_box(3_u64), |x, _| x.wrapping_mul(x)));
    3.0 * f64::from(PRODUCTS) / start.elapsed().as_secs_f64()
}
