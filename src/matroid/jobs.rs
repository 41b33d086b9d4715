//! Jobs of unit length on one machine.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::{FlowNetwork, IndependentSet, ShortList, is_subset, listed};
use crate::sealed::Sealed;
use crate::structures::{Labels, Sort};
use crate::{Error, Matroid};

/// The matroid of the jobs that one machine can do in time, if each takes one time slot.
///
/// ```
/// use matroids::matroid::{UnitJobs, max_independent_set};
///
/// let jobs = UnitJobs::with_windows([0..1, 0..2, 1..2, 5..9])?;
/// let best = max_independent_set(&jobs, &[4, 9, 8, 1])?;
/// assert_eq!(best.elements(), [1, 2, 3]);
/// assert_eq!(jobs.assignment(best.elements()), Some(vec![0, 1, 5]));
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Complexity
/// Testing s jobs takes O(s log s). All else goes through a [`FlowNetwork`] with O(log m) links for each
/// distinct window, however late the times are.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "Scheduling", alias = "Deadlines")]
pub struct UnitJobs {
    windows: Vec<Range<usize>>,
    network: FlowNetwork,
}

impl UnitJobs {
    /// Job `j` may take any of the slots `0..deadlines[j]`.
    ///
    /// # Errors
    /// As [`with_windows`](Self::with_windows).
    pub fn new(deadlines: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        Self::with_windows(deadlines.into_iter().map(|deadline| 0..deadline))
    }

    /// Job `j` may take any slot in the `j`-th window `release..deadline`. A job with an empty window is
    /// never chosen.
    ///
    /// # Errors
    /// [`Error::TooLarge`] beyond the limits of a [`FlowNetwork`].
    pub fn with_windows(windows: impl IntoIterator<Item = Range<usize>>) -> Result<Self, Error> {
        let windows = listed("elements", windows)?;
        Ok(Self { network: network(&windows)?, windows })
    }

    /// A slot for each of `jobs`, in their order, or `None` if they are not independent.
    pub fn assignment(&self, jobs: &[usize]) -> Option<Vec<usize>> {
        let mut slots = vec![0; jobs.len()];
        self.run(jobs, |at, slot| slots[at] = slot).map(|()| slots)
    }

    /// Always does the released job whose deadline is nearest.
    fn run(&self, jobs: &[usize], mut place: impl FnMut(usize, usize)) -> Option<()> {
        is_subset(jobs, self.windows.len()).then_some(())?;
        let window = |at: usize| &self.windows[jobs[at]];
        let mut unreleased = ShortList::from_iter(0..jobs.len());
        unreleased.sort_on(|&at| Reverse(window(at).start));
        let (mut waiting, mut now) = (BinaryHeap::new(), 0);
        for _ in jobs {
            if waiting.is_empty() {
                now = now.max(window(*unreleased.last()?).start);
            }
            while let Some(&at) = unreleased.last().filter(|&&at| window(at).start <= now) {
                waiting.push(Reverse((window(at).end, at)));
                unreleased.pop();
            }
            let Reverse((_, at)) =
                waiting.pop().filter(|Reverse((deadline, _))| now < *deadline)?;
            place(at, now);
            now += 1;
        }
        Some(())
    }
}

/// The ends of the windows cut time into spans, which are the leaves of a binary tree with the root 1.
/// Each window leads to the few subtrees that make it up.
fn network(windows: &[Range<usize>]) -> Result<FlowNetwork, Error> {
    let mut distinct = Labels::new();
    let numbers = Vec::from_iter(windows.iter().map(|window| distinct.number(window)));
    let mut times =
        Vec::from_iter(distinct.distinct.iter().flat_map(|window| [window.start, window.end]));
    times.sort_ascending();
    times.dedup();
    let leaves = times.len();
    let (mut slots, mut links) = (vec![0; 2 * leaves], Vec::new());
    for (leaf, span) in (leaves..).zip(times.windows(2)) {
        slots[leaf] = span[1] - span[0];
        links.push((leaf, FlowNetwork::SINK, slots[leaf]));
    }
    for node in (2..2 * leaves).rev() {
        slots[node / 2] += slots[node];
        links.push((node / 2, node, slots[node]));
    }
    for (own, window) in (2 * leaves..).zip(distinct.distinct) {
        let [mut low, mut high] = [window.start, window.end]
            .map(|end| leaves + times.partition_point(|&time| time < end));
        while low < high {
            links.extend((high % 2 == 1).then(|| (own, high - 1, slots[high - 1])));
            links.extend((low % 2 == 1).then(|| (own, low, slots[low])));
            (low, high) = (low.div_ceil(2), high / 2);
        }
    }
    FlowNetwork::new(numbers.into_iter().map(|number| 2 * leaves + number), links)
}

impl Matroid for UnitJobs {
    fn ground_size(&self) -> usize {
        self.windows.len()
    }

    fn is_independent(&self, jobs: &[usize]) -> bool {
        self.run(jobs, |_, _| {}).is_some()
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        self.network.independent_set()
    }

    fn flow_network(&self) -> Option<FlowNetwork> {
        self.network.flow_network()
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        true
    }
}
