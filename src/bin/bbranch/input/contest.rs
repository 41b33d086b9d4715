//! Decides between two readings that the first rows leave open. Both take the whole file, and the
//! ends that draw on the same labels win.

use super::Weights;
use super::arcs::Columns;
use super::evidence::{self, ENOUGH_ROWS, Evidence, Kind};
use super::layout::Layout;
use super::network::Network;
use crate::failure::{Failure, Result};

/// Where the usual reading works, a rival that fits less than this is chance.
const LEAST_FIT: f64 = 0.2;

pub(super) type Read = Result<(Network, Weights)>;

/// Two readings, and what the first rows say of them.
pub(super) struct Contest {
    readings: [Columns; 2],
    line: usize,
    /// Of the usual ends.
    first_fit: f64,
    /// Whether the usual tails count the rows, and the rival still has a column for each role.
    has_index: bool,
    /// Likewise whether a usual end holds one value throughout.
    has_constant: bool,
    /// Whether the usual ends are both text or both numbers, and whether the rival's are text.
    is_alike: bool,
    is_text: bool,
    /// Whether the usual weights hold a number at all.
    has_weights: bool,
    /// Whether the usual ends would make an odd digraph, even if the rival's share no label either.
    is_odd: bool,
}

impl Contest {
    pub(super) fn new(layout: &Layout, usual: Columns, rival: Columns) -> Self {
        let evidence = Evidence(&layout.rows);
        let has_index = evidence.counts_rows(usual.tail) && rival.weight.is_some();
        let is_alike = evidence.kind(usual.tail) == evidence.kind(usual.head);
        let is_odd = match is_alike {
            // One arc leaves every vertex, so there is a cycle.
            true => has_index && evidence.is_within(usual.head, usual.tail),
            false => has_index || evidence.distinct(usual.head) == 1,
        };
        Self {
            readings: [usual, rival],
            line: layout.rows[0].line,
            first_fit: evidence.fit([usual.tail, usual.head]),
            has_index,
            has_constant: rival.weight.is_some()
                && [usual.tail, usual.head].iter().any(|&end| evidence.distinct(end) == 1),
            is_alike,
            is_text: evidence.kind(rival.head) == Kind::Text,
            has_weights: usual.weight.is_some_and(|weight| evidence.has_number(weight)),
            is_odd,
        }
    }

    pub(super) fn decide(
        &self,
        [usual, rival]: [Read; 2],
        row_count: usize,
    ) -> Result<(Columns, (Network, Weights))> {
        let fit = |read: &Read| {
            read.as_ref()
                .ok()
                .map(|(network, _)| evidence::fit(network.graph.arcs().take(row_count)))
        };
        let is_rival = match (fit(&usual), fit(&rival)) {
            (_, None) => Some(false),
            (None, Some(other)) if other > self.first_fit => Some(true),
            // The usual reading's error would suggest --unweighted, which may mislead.
            (None, Some(_)) => {
                (self.first_fit > 0.0 || !self.is_text || self.has_weights).then_some(false)
            }
            (Some(own), Some(other)) => self.compare(own, other, row_count),
        };
        let is_rival = is_rival.ok_or_else(|| self.doubt())?;
        Ok((self.readings[usize::from(is_rival)], if is_rival { rival } else { usual }?))
    }

    /// Whether the rival wins where both readings work, or `None` if that is in doubt.
    fn compare(&self, own: f64, other: f64, row_count: usize) -> Option<bool> {
        let is_chance = other < LEAST_FIT || row_count < ENOUGH_ROWS;
        if own == 0.0 && self.is_text {
            (other > 0.0 || !self.has_index).then_some(other > 0.0)
        } else if (self.has_index || self.has_constant) && !is_chance {
            (other >= 2.0 * own || 2.0 * other <= own).then_some(other > own)
        } else if self.is_odd && row_count >= ENOUGH_ROWS {
            None
        } else if self.is_alike {
            // Small weights look like the labels of a small digraph.
            (row_count < 2 * ENOUGH_ROWS || other <= own.max(2.0 * LEAST_FIT)).then_some(false)
        } else {
            is_chance.then_some(false)
        }
    }

    fn doubt(&self) -> Failure {
        let [usual, rival] = self.readings.map(|Columns { tail, head, weight, .. }| {
            let weight = weight.map_or("--unweighted".to_owned(), |weight| {
                format!("--weight-column {}", weight + 1)
            });
            format!("--tail-column {} --head-column {} {weight}", tail + 1, head + 1)
        });
        Failure::at(
            self.line,
            format!("the rows can be read in two ways; give {rival}, or {usual}"),
        )
    }
}
