//! Scenes as SVG.

use itertools::Itertools;

use super::point::Point;
use super::scene::{Dot, Mark, Scene, Side, Stroke};

const PICTURE: f64 = 480.0;
const MARGIN: f64 = 64.0;
const LINE_HEIGHT: f64 = 22.0;
const BLUE: &str = "#1f5fa8";

pub fn draw(scene: &Scene) -> String {
    let size = scene.window.fitted(Point::repeat(PICTURE));
    let longest_line = scene.legend.iter().map(|(_, text)| text.chars().count()).max().unwrap_or(0);
    let width = size.x.max(8.0 * longest_line as f64).round() + 2.0 * MARGIN;
    let height = size.y.round() + 1.5 * MARGIN + LINE_HEIGHT * scene.legend.len() as f64;
    let corner = Point::new((width - size.x) / 2.0, MARGIN * 0.7);
    let marks = scene.marks.iter().map(|mark| element(mark, |point| scene.window.place(*point, size) + corner));
    let legend = scene.legend.iter().enumerate().map(|(row, (kind, text))| {
        let start = Point::new(MARGIN, size.y + 1.5 * MARGIN + LINE_HEIGHT * row as f64);
        match kind {
            Some(kind) => {
                dot(start + Point::new(5.0, 0.0), *kind) + &label(start + Point::new(5.0, 0.0), Side::Right, text)
            }
            None => label(start - Point::new(10.0, 0.0), Side::Right, text),
        }
    });
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"sans-serif\" font-size=\"14\">\n<rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{}\n</svg>\n",
        marks.chain(legend).join("\n")
    )
}

fn element(mark: &Mark, place: impl Fn(&Point) -> Point) -> String {
    let pair = |point: &Point| format!("{:.1},{:.1}", place(point).x, place(point).y);
    match mark {
        Mark::Area(corners) => format!("<polygon points=\"{}\" fill=\"#dce9f7\"/>", corners.iter().map(pair).join(" ")),
        Mark::Lines(segments, stroke) => {
            let (color, width) = match stroke {
                Stroke::Subject => (BLUE, 2),
                Stroke::Guide => ("#555555", 1),
                Stroke::Grid => ("#d8d8d8", 1),
            };
            let path = segments.iter().map(|[from, to]| format!("M{} L{}", pair(from), pair(to))).join(" ");
            format!(
                "<path d=\"{path}\" fill=\"none\" stroke=\"{color}\" stroke-width=\"{width}\" stroke-linecap=\"round\"/>"
            )
        }
        Mark::Dot(center, kind) => dot(place(center), *kind),
        Mark::Label(point, side, text) => label(place(point), *side, text),
    }
}

fn dot(center: Point, kind: Dot) -> String {
    let (x, y) = (center.x, center.y);
    let circle = |fill| {
        format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4.5\" fill=\"{fill}\" stroke=\"{BLUE}\" stroke-width=\"1.5\"/>"
        )
    };
    match kind {
        Dot::Solid => circle(BLUE),
        Dot::Hollow => circle("white"),
        Dot::Accent => format!("<path d=\"M{x:.1},{:.1} l7,7 l-7,7 l-7,-7 z\" fill=\"#d1495b\"/>", y - 7.0),
    }
}

fn label(point: Point, side: Side, text: &str) -> String {
    let (across, down, anchor) = match side {
        Side::Left => (-10.0, 5.0, "end"),
        Side::Right => (10.0, 5.0, "start"),
        Side::Above => (0.0, -12.0, "middle"),
        Side::Below => (0.0, 22.0, "middle"),
    };
    let text: String =
        text.chars().map(|c| if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { ' ' } else { c }).collect();
    let escaped = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!(
        "<text x=\"{:.1}\" y=\"{:.1}\" text-anchor=\"{anchor}\" fill=\"#222222\">{escaped}</text>",
        point.x + across,
        point.y + down
    )
}
