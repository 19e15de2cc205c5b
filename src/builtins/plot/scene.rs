//! What a picture shows, apart from how it is drawn.

use itertools::Itertools;

use super::point::Point;

#[derive(Clone, Copy)]
pub struct Window {
    pub least: Point,
    pub greatest: Point,
}

impl Window {
    pub fn square(radius: f64) -> Self {
        Self { least: Point::repeat(-radius), greatest: Point::repeat(radius) }
    }

    /// The least window that holds the points.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        let windows = points.into_iter().map(|point| Self { least: point, greatest: point });
        windows.reduce(|a, b| Self {
            least: a.least.combine(b.least, f64::min),
            greatest: a.greatest.combine(b.greatest, f64::max),
        })
    }

    pub fn widened(self, margin: f64) -> Self {
        Self { least: self.least - Point::repeat(margin), greatest: self.greatest + Point::repeat(margin) }
    }

    pub fn size(&self) -> Point {
        self.greatest - self.least
    }

    pub fn contains(&self, point: Point) -> bool {
        (self.least.x..=self.greatest.x).contains(&point.x) && (self.least.y..=self.greatest.y).contains(&point.y)
    }

    /// A vector in shares of the width and height.
    pub fn shares(&self, vector: Point) -> Point {
        vector.combine(self.size(), |part, whole| part / whole)
    }

    /// The point that lies these shares of the width and height from the lower left corner.
    pub fn at(&self, across: f64, up: f64) -> Point {
        self.least + Point::new(self.size().x * across, self.size().y * up)
    }

    /// The size of a picture that fits a frame. Both axes have one scale unless that would leave a thin strip.
    pub fn fitted(&self, frame: Point) -> Point {
        let aspect = (self.size().x / self.size().y).clamp(0.4, 2.5);
        Point::new(aspect, 1.0) * frame.y.min(frame.x / aspect)
    }

    /// Where a point lies in a picture of the given size, from the upper left corner.
    pub fn place(&self, point: Point, size: Point) -> Point {
        let shares = self.shares(point - self.least);
        Point::new(shares.x * size.x, (1.0 - shares.y) * size.y)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Stroke {
    /// What the picture is of.
    Subject,
    /// Axes and frames.
    Guide,
    /// Only where there is room for it: not in the terminal.
    Grid,
}

#[derive(Clone, Copy)]
pub enum Dot {
    Solid,
    Hollow,
    Accent,
}

impl Dot {
    pub fn character(self) -> char {
        match self {
            Self::Solid => '●',
            Self::Hollow => '○',
            Self::Accent => '◆',
        }
    }
}

/// On which side of its point a label stands.
#[derive(Clone, Copy)]
pub enum Side {
    Left,
    Right,
    Above,
    Below,
}

/// Later marks cover earlier ones.
pub enum Mark {
    Area(Vec<Point>),
    Lines(Vec<[Point; 2]>, Stroke),
    Dot(Point, Dot),
    Label(Point, Side, String),
}

pub struct Scene {
    pub window: Window,
    pub marks: Vec<Mark>,
    /// Lines under the picture. One with a dot explains that dot.
    pub legend: Vec<(Option<Dot>, String)>,
}

impl Scene {
    pub fn new(window: Window) -> Self {
        Self { window, marks: Vec::new(), legend: Vec::new() }
    }

    pub fn path(&mut self, corners: impl IntoIterator<Item = Point>, stroke: Stroke) {
        self.marks.push(Mark::Lines(corners.into_iter().tuple_windows().map(|(a, b)| [a, b]).collect(), stroke));
    }

    /// The left and lower edges with round numbers, at least `least_step` apart, and the names of the coordinates.
    pub fn axes(&mut self, [horizontal, vertical]: [String; 2], least_step: f64) {
        let Window { least, greatest } = self.window;
        let (upper_left, lower_right) = (self.window.at(0.0, 1.0), self.window.at(1.0, 0.0));
        for (x, text) in ticks(least.x, greatest.x, least_step) {
            self.path([Point::new(x, least.y), Point::new(x, greatest.y)], Stroke::Grid);
            self.marks.push(Mark::Label(Point::new(x, least.y), Side::Below, text));
        }
        for (y, text) in ticks(least.y, greatest.y, least_step) {
            self.path([Point::new(least.x, y), Point::new(greatest.x, y)], Stroke::Grid);
            self.marks.push(Mark::Label(Point::new(least.x, y), Side::Left, text));
        }
        self.path([upper_left, least, lower_right], Stroke::Guide);
        self.marks.extend([
            Mark::Label(lower_right, Side::Right, horizontal),
            Mark::Label(upper_left, Side::Above, vertical),
        ]);
    }
}

/// At most seven multiples of 1, 2 or 5 times a power of ten.
fn ticks(least: f64, greatest: f64, least_step: f64) -> impl Iterator<Item = (f64, String)> {
    let wanted = ((greatest - least) / 6.5).max(least_step);
    let power = 10f64.powf(wanted.log10().floor());
    let step =
        [1.0, 2.0, 5.0].into_iter().map(|digit| digit * power).find(|&step| step >= wanted).unwrap_or(10.0 * power);
    let places = (-step.log10().floor()).max(0.0) as usize;
    let multiples = (0..7).map(move |k| ((least / step).ceil() + f64::from(k)) * step + 0.0);
    multiples
        .filter(move |&x| x <= greatest + step * 1e-9)
        .map(move |x| (x, if (1e-5..1e6).contains(&step) { format!("{x:.places$}") } else { format!("{x:.1e}") }))
}
