//! Which line each arc came from.

/// Stores one entry for each run of arcs on consecutive lines.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Lines {
    /// The first arc of each run, and its line.
    runs: Vec<(usize, usize)>,
    arc_count: usize,
    next_line: usize,
}

impl Lines {
    /// Records the line, from 1, of the next arc.
    #[inline]
    pub(super) fn push(&mut self, line: usize) {
        if line != self.next_line {
            self.runs.push((self.arc_count, line));
        }
        self.arc_count += 1;
        self.next_line = line + 1;
    }

    pub(super) fn is_empty(&self) -> bool {
        self.arc_count == 0
    }

    pub(super) fn of(&self, arc: usize) -> usize {
        let (first, line) = self.runs[self.runs.partition_point(|run| run.0 <= arc) - 1];
        line + (arc - first)
    }
}
