//! What contraction needs from the storage of the arcs.

use crate::structures::NONE;
use crate::weight::Gap;

/// What the vertices have picked.
pub(super) trait Picks {
    /// Loads the picks of up to [`BATCH`](super::forest::BATCH) vertices, so that the cache misses overlap.
    fn preload(&self, _vertices: &mut dyn Iterator<Item = usize>) {}

    fn pick_count(&self, vertex: usize) -> usize;

    /// How many of the picks of `vertex` leave `tail`.
    fn picks_from(&self, vertex: usize, tail: u32) -> usize;

    /// The pick that leaves when `arc` enters the full `vertex`, or the worst pick if `arc` is
    /// `None`. Nothing if that pick is required, or `arc` is dependent by itself.
    fn displaced(&self, vertex: usize, arc: Option<usize>) -> Option<usize>;
}

/// The arcs that enter each vertex, once the vertices have picked, and those that enter each set.
pub(super) trait Entering<W>: Picks {
    fn is_full(&self, vertex: usize) -> bool;

    /// The tails of the picks of `vertex`.
    fn tails(&self, vertex: usize) -> impl Iterator<Item = u32>;

    /// The first of them, at a full vertex.
    fn first_tail(&self, vertex: usize) -> u32;

    /// Where the arcs into `vertex` lie, for [`Self::warm`] alone.
    fn address(&self, _vertex: usize) -> u32 {
        0
    }

    /// Starts loading the arcs into `vertex`, which then overlaps with the cache misses around it.
    fn warm(&self, _vertex: usize, _address: u32) {}

    /// Adds the arcs into a full `vertex` to the pool of the set that now takes it in.
    fn add_vertex(&mut self, pool: Pool, vertex: usize, set: Inside) -> Result<Pool, Stop>;

    /// Adds the arcs into a smaller set likewise. Smaller sets are added before any vertex.
    fn add_set(&mut self, pool: Pool, smaller: Pool, set: Inside) -> Result<Pool, Stop>;

    /// Finds the least loss among the arcs from outside `set`, and takes it off all their losses.
    fn choose(&mut self, pool: &mut Pool, set: Inside) -> Result<Option<Choice<W>>, Stop>;

    /// Forgets every pool.
    fn clear_pools(&mut self);
}

/// A handle on the arcs that enter one set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pool {
    pub(super) index: u32,
    /// For a heap: where its nodes start in the arena, how many there were after its last purge, and how
    /// many items have run out of arcs since.
    pub(super) start: u32,
    pub(super) purged_size: u32,
    pub(super) has_spent: bool,
    pub(super) has_backlog: bool,
}

impl Pool {
    pub(super) const EMPTY: Self =
        Self { index: NONE, start: NONE, purged_size: 0, has_spent: false, has_backlog: false };
}

/// The cheapest way to break up a set.
pub(super) struct Choice<W> {
    pub(super) loss: Gap<W>,
    pub(super) head: u32,
    /// The arc that enters `head`, or `NONE` if `head` only drops its worst pick.
    pub(super) arc: u32,
    pub(super) tail: u32,
}

/// Tests membership in the set being contracted, which is all that was visited from `first` on.
#[derive(Clone, Copy)]
pub(super) struct Inside<'a> {
    pub(super) positions: &'a [u32],
    pub(super) first: u32,
    pub(super) size: usize,
}

impl Inside<'_> {
    #[inline]
    pub(super) fn holds(self, vertex: u32) -> bool {
        // An unvisited vertex has its top bit set, and so reads as negative.
        self.positions[vertex as usize] as i32 >= self.first as i32
    }
}

/// Why contraction ends early. Much smaller than an `Error`, for the inner loops' sake.
#[derive(Clone, Copy, Debug)]
pub(super) enum Stop {
    Overflow { arc: Option<usize> },
    BrokenOracle,
    ShortlistExhausted,
    Interrupted,
}

impl Stop {
    pub(super) const OVERFLOW: Self = Self::Overflow { arc: None };

    pub(super) fn overflow_at(arc: u32) -> Self {
        Self::Overflow { arc: Some(arc as usize) }
    }
}
