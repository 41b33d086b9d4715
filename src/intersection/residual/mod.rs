//! An optimum with its proof, in a form that can be changed and questioned.
//!
//! This is the graph of [`phases`](super::phases), in exact numbers and with every element in it. A common
//! set is a flow from the first hub to the second, and any other solution differs from it by cycles.
//!
//! | term | meaning |
//! |---|---|
//! | half | one direction of an arc: `2a` runs along arc `a`, and `2a + 1` against it. The elements' arcs come first |
//! | open | a half with room |
//! | flip | to choose an element that is not chosen, or to drop one that is |
//! | frozen | an element that may not flip. Neither of its halves is open |
//!
//! **Invariant.** No open half and no exchange arc has a negative length. So the set is the best that
//! agrees with it on the frozen elements, and the shortest cycle through an element is what flipping it loses.
//!
//! | file | job |
//! |---|---|
//! | `build` | the graph and its potentials, from a weight splitting |
//! | `exchanges` | the arcs of a matroid without a network |
//! | `near` | fewer arcs, in a dense graph |
//! | `search` | shortest paths |
//! | `change` | new costs and frozen elements |
//! | `cycles` | what flips would lose |
//! | `numbers` | the exact type for the caller's weights |

mod build;
mod change;
mod cycles;
mod exchanges;
mod near;
mod numbers;
mod search;

use std::sync::Arc;

use fixedbitset::FixedBitSet;

pub(super) use self::build::Start;
use self::exchanges::Returns;
use self::near::Near;
pub(super) use self::numbers::{Grid, Lifted, Own, Scale, Sums, on_scale, scale_for};
use self::search::Front;
pub(super) use self::search::Limit;
use super::instance::Stop;
use super::paths::Length;
use crate::Matroid;
use crate::interrupt::Watch;
use crate::structures::{Groups, NONE};

const HUBS: [usize; 2] = [0, 1];

/// What a call brings along.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) matroids: [&'a dyn Matroid; 2],
    pub(super) watch: &'a Watch,
}

#[derive(Clone, Debug)]
pub(super) struct Residual<N> {
    frame: Arc<Frame>,
    pub(super) costs: Vec<N>,
    pub(super) chosen: FixedBitSet,
    pub(super) frozen: FixedBitSet,
    is_open: FixedBitSet,
    /// For the halves of the links.
    rooms: Vec<u32>,
    potentials: Vec<N>,
    /// By direction, the other ends of each node's exchange arcs. `None` without ports.
    exchanges: Option<Arc<[Groups; 2]>>,
    returns: Returns,
    near: Option<Near<N>>,
    fronts: [Front<N>; 2],
    /// The arcs that searches have read, and the times that the exchange arcs were found.
    pub(super) work: usize,
    pub(super) rebuilds: usize,
}

/// What never changes, and clones share.
#[derive(Debug)]
struct Frame {
    /// The tail of each half, and the halves that leave each node.
    tails: Vec<u32>,
    leaving: Groups,
    /// The nodes but for those within the exchange arcs.
    node_count: usize,
    /// Where the nodes of the second side begin.
    second_side: usize,
    has_ports: [bool; 2],
    /// If so, the last link joins the hubs.
    is_size_free: bool,
}

impl<N: Length> Residual<N> {
    pub(super) fn len(&self) -> usize {
        self.costs.len()
    }

    pub(super) fn node_count(&self) -> usize {
        self.frame.node_count
    }

    pub(super) fn has_ports(&self) -> bool {
        self.exchanges.is_some()
    }

    /// The node of an element on one side.
    #[inline]
    fn end(&self, side: usize, element: usize) -> usize {
        self.frame.tails[2 * element + side] as usize
    }

    /// The half that flips an element.
    #[inline]
    fn flip_of(&self, element: usize) -> usize {
        2 * element + usize::from(self.chosen[element])
    }

    #[inline]
    fn ends(&self, half: usize) -> [usize; 2] {
        [self.frame.tails[half] as usize, self.frame.tails[half ^ 1] as usize]
    }

    /// The length of a half, or of an exchange arc for `NONE`.
    #[inline]
    fn length(&self, [tail, head]: [usize; 2], half: usize) -> Result<N, Stop> {
        let gap = self.potentials[tail].minus(&self.potentials[head]);
        match (gap, self.costs.get(half / 2).filter(|_| half != NONE as usize)) {
            (Some(gap), Some(cost)) if half.is_multiple_of(2) => gap.plus(cost),
            (Some(gap), Some(cost)) => gap.minus(cost),
            (gap, _) => gap,
        }
        .ok_or(Stop::Overflow)
    }

    /// Passes each open arc out of a node, or with `is_reversed` into it: its other end and its half.
    #[inline]
    fn for_each_arc(
        &self,
        leaving: &Groups,
        node: usize,
        is_reversed: bool,
        mut visit: impl FnMut(usize, usize) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        if node < self.frame.node_count {
            for own in leaving.iter(node) {
                let half = own ^ usize::from(is_reversed);
                if self.is_open[half] {
                    visit(self.frame.tails[own ^ 1] as usize, half)?;
                }
            }
        }
        if self.has_ports() {
            let exchanges = self.exchanges_at(node, is_reversed).iter().copied();
            for far in exchanges.chain(self.returns.at(node, is_reversed)) {
                visit(far as usize, NONE as usize)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn exchanges_at(&self, node: usize, is_reversed: bool) -> &[u32] {
        self.exchanges.as_ref().map_or(&[], |groups| groups[usize::from(is_reversed)].get(node))
    }
}
