//! One bucket of consecutive heads.

use std::ops::Range;

use crate::branching::engine::pick::{Entry, Span};
use crate::branching::instance::Instance;
use crate::{InMatroid, Weight};

/// How a bucket gets its arcs.
#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub(super) arc_count: usize,
    /// The arcs to read it from directly, or `None` if it is staged.
    pub(super) direct: Option<Range<usize>>,
}

impl Plan {
    /// Leaves the candidate arcs of each of the bucket's vertices in its span, by ascending id.
    pub(super) fn group<W: Weight, M: InMatroid>(
        &self,
        instance: &Instance<W, M>,
        first_vertex: usize,
        spans: &mut [Span],
        entries: &mut Vec<Entry<W>>,
        staged_heads: &[u16],
        scratch: &mut Vec<Entry<W>>,
    ) {
        spans.iter_mut().for_each(|span| span.end = span.start);
        if self.direct.is_none() {
            scratch.clear();
            scratch.extend_from_slice(entries);
        }
        entries.resize(self.arc_count, Entry::blank());
        let lists = entries.as_mut_slice();
        let mut place = |span: &mut Span, entry| {
            let at = span.end;
            span.end = at + 1;
            lists[at as usize] = entry;
        };
        let Some(arcs) = self.direct.clone() else {
            for (entry, &head) in scratch.drain(..).zip(staged_heads) {
                place(&mut spans[usize::from(head)], entry);
            }
            return;
        };
        let filter = instance.filter();
        instance.graph.for_each_arc(
            arcs,
            instance.weights,
            #[inline(always)]
            |arc, tail, head, weight| {
                if let Some(span) = spans.get_mut((head as usize).wrapping_sub(first_vertex))
                    && filter.passes(arc, weight)
                {
                    place(span, Entry { weight: weight.clone(), tail, arc });
                }
            },
        );
    }
}
