//! Scenes as text. Lines are made of Braille patterns, which divide a character into two by four dots.

use super::point::Point;
use super::scene::{Mark, Scene, Side, Stroke};
use crate::language::Net;

const COLUMNS: usize = 72;
const ROWS: usize = 24;
/// The columns on each side and the rows above and below that are kept for labels.
const MARGIN: [usize; 2] = [9, 2];

#[derive(Clone, Copy, Default)]
struct Cell {
    dots: u8,
    text: Option<char>,
}

struct Canvas([[Cell; COLUMNS]; ROWS]);

impl Canvas {
    fn cell(&mut self, column: isize, row: isize) -> Option<&mut Cell> {
        self.0.get_mut(usize::try_from(row).ok()?)?.get_mut(usize::try_from(column).ok()?)
    }

    fn dot(&mut self, point: Point) {
        const BITS: [[u8; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];
        let (x, y) = (point.x.round() as isize, point.y.round() as isize);
        if let Some(cell) = self.cell(x >> 1, y >> 2) {
            cell.dots |= BITS[x as usize & 1][y as usize & 3];
        }
    }

    /// Every `spacing`-th dot of a segment. Its ends are rounded first, so that a level one stays level.
    fn line(&mut self, from: Point, to: Point, spacing: usize) {
        let (from, offset) = (from.map(f64::round), to.map(f64::round) - from.map(f64::round));
        let steps = offset.largest_coordinate().clamp(1.0, 4.0 * COLUMNS as f64);
        (0..=steps as u32).step_by(spacing).for_each(|step| self.dot(from + offset * (f64::from(step) / steps)));
    }

    fn write(&mut self, point: Point, side: Option<Side>, text: &str) {
        let length = text.chars().count() as isize;
        let (across, down) = match side {
            None => (0, 0),
            Some(Side::Left) => (-length - 1, 0),
            Some(Side::Right) => (2, 0),
            Some(Side::Above) => (-length / 2, -1),
            Some(Side::Below) => (-length / 2, 1),
        };
        let (start, row) = ((point.x.round() as isize >> 1) + across, (point.y.round() as isize >> 2) + down);
        for (column, character) in (start.max(0)..).zip(text.chars()) {
            if let Some(cell) = self.cell(column, row) {
                cell.text = Some(if character.is_control() { ' ' } else { character });
            }
        }
    }

    fn lines(&self) -> impl Iterator<Item = String> {
        let pattern = |dots: u8| char::from_u32(0x2800 + u32::from(dots)).filter(|_| dots != 0);
        self.0.iter().map(move |row| {
            row.iter().map(|cell| cell.text.or(pattern(cell.dots)).unwrap_or(' ')).collect::<String>().trim_end().into()
        })
    }
}

pub fn draw(scene: &Scene) -> Net {
    let corner = Point::new(2.0 * MARGIN[0] as f64, 4.0 * MARGIN[1] as f64);
    let size = scene.window.fitted(Point::new(2.0 * COLUMNS as f64, 4.0 * ROWS as f64 + 3.0) - corner * 2.0);
    let place = |point: &Point| scene.window.place(*point, size) + corner;
    let mut canvas = Canvas([[Cell::default(); COLUMNS]; ROWS]);
    for mark in &scene.marks {
        match mark {
            Mark::Area(_) | Mark::Lines(_, Stroke::Grid) => {}
            Mark::Lines(segments, stroke) => {
                let spacing = if *stroke == Stroke::Guide { 2 } else { 1 };
                segments.iter().for_each(|[from, to]| canvas.line(place(from), place(to), spacing));
            }
            Mark::Dot(center, kind) => canvas.write(place(center), None, &kind.character().to_string()),
            Mark::Label(point, side, text) => canvas.write(place(point), Some(*side), text),
        }
    }
    let mut lines: Vec<_> = canvas.lines().skip_while(String::is_empty).collect();
    while lines.pop_if(|line| line.is_empty()).is_some() {}
    let legend = scene
        .legend
        .iter()
        .map(|(kind, text)| kind.map(|kind| format!("{} ", kind.character())).unwrap_or_default() + text);
    Net::stack(lines.into_iter().chain(legend))
}
