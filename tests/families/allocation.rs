//! What the engine asks at each vertex allocates nothing, however large the ground set is.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

use matroids::InMatroid;
use matroids::in_matroid::{OnArcs, Partition};

use crate::common::Rng;
use crate::random;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call goes unchanged to the system allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

const SIZE: usize = 500;

fn allocations(in_matroid: &dyn InMatroid, rng: &mut Rng) -> usize {
    let (arcs, mut picks) = (random::permutation(rng, SIZE), Vec::with_capacity(8));
    let before = ALLOCATIONS.get();
    for candidates in arcs.chunks(10) {
        picks.clear();
        in_matroid.pick(0, &candidates[1..], 4, &mut picks);
        assert!(in_matroid.is_independent(0, &picks));
        black_box(in_matroid.displaced(0, &picks, candidates[0]));
    }
    ALLOCATIONS.get() - before
}

#[test]
fn short_lists_need_no_allocation() {
    use random::*;
    let mut rng = Rng::new(3);
    let makers: [Maker; 9] =
        [uniform, partition, laminar, graphic, sparsity, transversal, binary, bit_sets, modulo];
    for (position, make) in makers.into_iter().enumerate() {
        let on_arcs = OnArcs::new(4, make(&mut rng, SIZE));
        assert_eq!(allocations(&on_arcs, &mut rng), 0, "family {position}");
    }
    let labels = Partition::from_labels(4, list(&mut rng, SIZE, |rng| rng.below(6)));
    assert_eq!(allocations(&labels, &mut rng), 0);
    // A dual passes over its whole ground set, which shows that the count works.
    assert!(allocations(&OnArcs::new(4, dual(&mut rng, SIZE)), &mut rng) > 0);
}
