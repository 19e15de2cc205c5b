//! From the tables of a sample to a p-value and its error.

/// A walk is cut into this many batches. How much their means vary shows how much it is worth.
pub(super) const BATCHES: usize = 40;
/// A variance below this is rounding.
const CONSTANT: f64 = 1e-12;

pub(super) struct PValue {
    pub p_value: f64,
    pub standard_error: f64,
}

impl PValue {
    /// From the share of extreme tables in a sample that is worth `size` independent ones. The data count as one more
    /// (Phipson and Smyth), so neither figure is ever zero.
    pub fn new(share: f64, size: f64) -> Self {
        let p_value = (share * size + 1.0) / (size + 1.0);
        let standard_error = (p_value * (1.0 - p_value) / size).sqrt().max(1.0 / (size + 1.0));
        Self { p_value, standard_error }
    }
}

#[derive(Clone, Copy, Default)]
struct Batch {
    count: f64,
    sum: f64,
}

/// The values of one statistic along a walk.
#[derive(Default)]
pub(super) struct Series {
    /// The first value, which is taken from all so that the variance does not cancel.
    origin: Option<f64>,
    batches: Vec<Batch>,
    squares: f64,
}

impl Series {
    pub fn add(&mut self, batch: usize, value: f64) {
        let value = value - *self.origin.get_or_insert(value);
        if batch >= self.batches.len() {
            self.batches.resize(batch + 1, Batch::default());
        }
        self.batches[batch].count += 1.0;
        self.batches[batch].sum += value;
        self.squares += value * value;
    }

    fn count(&self) -> f64 {
        self.batches.iter().map(|batch| batch.count).sum()
    }

    fn shift(&self) -> f64 {
        self.batches.iter().map(|batch| batch.sum).sum::<f64>() / self.count()
    }

    pub fn mean(&self) -> Option<f64> {
        Some(self.origin? + self.shift())
    }

    /// The number of independent values whose mean would vary as much; `None` for a series that never changed.
    pub fn effective_size(&self) -> Option<f64> {
        self.origin?;
        let (count, shift) = (self.count(), self.shift());
        let variance = self.squares / count - shift * shift;
        if variance < CONSTANT {
            return None;
        }
        // A batch that was spent outside the fiber tells nothing.
        let filled = self.batches.iter().filter(|batch| batch.count > 0.0).count() as f64;
        if filled < 2.0 {
            return Some(1.0);
        }
        let deviations: f64 = self.batches.iter().map(|batch| (batch.sum - batch.count * shift).powi(2)).sum();
        let variance_of_mean = deviations / (count * count) * filled / (filled - 1.0);
        Some((variance / variance_of_mean).min(count))
    }
}
