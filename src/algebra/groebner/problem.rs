//! One request to the engine, as every route receives it.

use super::options::{Extent, Options};
use crate::Error;
use crate::algebra::polynomial::{Domain, MAXIMUM_EXPONENT, Packing, Polynomial, PolynomialRing, Scalar, Weighting};

/// The bits of an exponent's lane. A computation that overflows one width starts again with the next.
pub const LANE_WIDTHS: [u32; 4] = [4, 8, 16, 32];
/// With more variables than this, exponents seldom reach 8, and monomials are worth halving.
const MANY_VARIABLES: usize = 24;

pub fn too_large() -> Error {
    Error::limit(format!(
        "an exponent or a weighted degree in the Gröbner basis is too large: the limit is {MAXIMUM_EXPONENT}"
    ))
}

#[derive(Clone)]
pub struct Problem {
    pub ring: PolynomialRing,
    /// None is zero.
    pub generators: Vec<Polynomial>,
    pub options: Options,
}

impl Problem {
    pub fn new(ring: &PolynomialRing, generators: &[Polynomial], options: &Options) -> Self {
        let nonzero =
            |polynomials: &[Polynomial]| polynomials.iter().filter(|f| !f.is_zero()).cloned().collect::<Vec<_>>();
        let mut options = options.clone();
        if let Extent::Generators { given } = &mut options.extent {
            *given = nonzero(&generators[..*given]).len();
        }
        Self { ring: ring.clone(), generators: nonzero(generators), options }
    }

    pub fn is_homogeneous(&self) -> bool {
        self.is_homogeneous_for(&Weighting::of(&self.ring))
    }

    pub fn is_homogeneous_for(&self, weighting: &Weighting) -> bool {
        self.generators.iter().all(|generator| weighting.is_homogeneous(generator))
    }

    /// The first of the [widths](LANE_WIDTHS) to try.
    pub fn narrowest_lanes(&self) -> u32 {
        let needed = Packing::bits_for_all(self.ring.order(), self.generators.iter().flat_map(Polynomial::monomials));
        let [halved, usual, ..] = LANE_WIDTHS;
        if self.ring.variable_count() > MANY_VARIABLES && needed < halved { halved } else { needed.max(usual) }
    }

    /// The same problem with each coefficient replaced by a nonzero one; `None` if one has no image.
    pub fn with_coefficients(&self, domain: Domain, image: impl Fn(&Scalar) -> Option<Scalar>) -> Option<Self> {
        let ring = self.ring.with_domain(domain);
        let generators = self.generators.iter().map(|f| f.map_coefficients(&ring, &image)).collect::<Option<_>>()?;
        Some(Self { ring, generators, options: self.options.clone() })
    }
}
