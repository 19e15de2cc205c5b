//! Points and vectors of the plane.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

#[derive(Clone, Copy, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const ORIGIN: Self = Self::new(0.0, 0.0);
    pub const RIGHT: Self = Self::new(1.0, 0.0);
    pub const UP: Self = Self::new(0.0, 1.0);

    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn repeat(coordinate: f64) -> Self {
        Self::new(coordinate, coordinate)
    }

    pub fn map(self, function: impl Fn(f64) -> f64) -> Self {
        Self::new(function(self.x), function(self.y))
    }

    /// Coordinate by coordinate.
    pub fn combine(self, other: Self, function: impl Fn(f64, f64) -> f64) -> Self {
        Self::new(function(self.x, other.x), function(self.y, other.y))
    }

    /// The point at this share of the way to another.
    pub fn towards(self, other: Self, share: f64) -> Self {
        self * (1.0 - share) + other * share
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn largest_coordinate(self) -> f64 {
        self.x.abs().max(self.y.abs())
    }

    /// Of length 1, unless it is too short to have a direction.
    pub fn direction(self) -> Option<Self> {
        let length = self.dot(self).sqrt();
        (length > 1e-9).then(|| self / length)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.combine(other, f64::add)
    }
}

impl AddAssign for Point {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.combine(other, f64::sub)
    }
}

impl Neg for Point {
    type Output = Self;

    fn neg(self) -> Self {
        self.map(f64::neg)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        self.map(|coordinate| coordinate * factor)
    }
}

impl Div<f64> for Point {
    type Output = Self;

    fn div(self, divisor: f64) -> Self {
        self.map(|coordinate| coordinate / divisor)
    }
}
