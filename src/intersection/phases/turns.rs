//! Whether the next phase runs forwards or backwards.

use super::graph::{BACKWARD, Direction};

/// A direction keeps its turn while it sends this many times as much as the other. On a rainbow tree one
/// sends fifty times as much, and any value from 2 to 4 saves a third of the time.
const LEAD: f64 = 3.0;

/// The other is taken to improve by this factor with each turn that it misses.
const RECOVERY: f64 = 1.3;

pub(super) struct Turns {
    pub(super) direction: Direction,
    /// The part of the excess that each direction last sent.
    yields: [f64; 2],
}

impl Default for Turns {
    fn default() -> Self {
        Self { direction: BACKWARD, yields: [1.0; 2] }
    }
}

impl Turns {
    pub(super) fn advance(&mut self, part_sent: f64) {
        let other = 1 - self.direction;
        self.yields[self.direction] = part_sent.max(1e-3);
        if part_sent > LEAD * self.yields[other] {
            self.yields[other] *= RECOVERY;
        } else {
            self.direction = other;
        }
    }
}
