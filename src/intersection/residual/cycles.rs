//! What flipping an element would lose.

use fixedbitset::FixedBitSet;

use super::{Context, HUBS, Limit, Residual, Start};
use crate::intersection::instance::Stop;
use crate::intersection::paths::Length;
use crate::structures::{Groups, NONE, strong_components};

impl<N: Length> Residual<N> {
    /// The length of an element's own flip, which bounds what that loses.
    pub(in crate::intersection) fn reduced_cost(&self, element: usize) -> Result<N, Stop> {
        self.length(self.ends(self.flip_of(element)), self.flip_of(element))
    }

    /// For each element, a bound on what any solution with it loses, or `None` if there is none: the sum
    /// over both sides of its cheapest exchange.
    pub(in crate::intersection) fn entry_costs(
        &mut self,
        context: Context,
        mut write: impl FnMut(usize, Option<N>),
    ) -> Result<(), Stop> {
        self.find_exchanges(context)?;
        let share = |side: usize, node: usize| match side {
            0 => Some(self.potentials[node].clone()),
            _ => N::zero().minus(&self.potentials[node]),
        };
        let levels = |side| {
            self.worst_members(
                side,
                &|member| share(side, self.end(side, member)),
                share(side, HUBS[side]).ok_or(Stop::Overflow)?,
            )
        };
        let levels = [levels(0)?, levels(1)?];
        for element in 0..self.len() {
            let cost = match [&levels[0][self.end(0, element)], &levels[1][self.end(1, element)]] {
                _ if self.chosen[element] => Some(N::zero()),
                [Some(first), Some(second)] if !self.frozen[element] => Some(
                    first
                        .plus(second)
                        .and_then(|sum| sum.plus(&self.costs[element]))
                        .ok_or(Stop::Overflow)?,
                ),
                _ => None,
            };
            write(element, cost);
        }
        Ok(())
    }

    /// Passes each open arc: its ends, its half or `NONE`, and its length.
    #[inline]
    pub(in crate::intersection) fn for_all_arcs(
        &self,
        mut visit: impl FnMut([usize; 2], usize, N),
    ) -> Result<(), Stop> {
        let mut measure =
            |ends, half| self.length(ends, half).map(|length| visit(ends, half, length));
        self.is_open.ones().try_for_each(|half| measure(self.ends(half), half))?;
        for node in (0..self.potentials.len()).filter(|_| self.has_ports()) {
            for &far in self.exchanges_at(node, false) {
                measure([node, far as usize], NONE as usize)?;
            }
        }
        Ok(())
    }

    /// The elements on cycles whose arcs are each within the limit, in ascending order.
    pub(in crate::intersection) fn on_short_arcs(
        &mut self,
        context: Context,
        limit: &Limit<N>,
    ) -> Result<Vec<usize>, Stop> {
        self.find_exchanges(context)?;
        let (count, mut arcs, mut flips) = (self.potentials.len(), Vec::new(), Vec::new());
        self.for_all_arcs(|ends, half, length| {
            if limit.admits(&length) {
                arcs.push(ends.map(|end| end as u32));
                flips.extend((half / 2 < self.len()).then_some(half / 2));
            }
        })?;
        Stop::check_interrupt(context.watch)?;
        let next = Groups::new(count, arcs.iter().map(|arc| (arc[0] as usize, arc[1] as usize)));
        let components = strong_components(count, &next);
        flips.retain(|&element| {
            components[self.end(0, element)] == components[self.end(1, element)]
        });
        Ok(flips)
    }

    /// What flipping an element loses, if that is within the limit.
    pub(in crate::intersection) fn loss(
        &mut self,
        context: Context,
        element: usize,
        limit: &Limit<N>,
    ) -> Result<Option<N>, Stop> {
        let own = self.reduced_cost(element)?;
        if !limit.admits(&own) {
            return Ok(None);
        }
        self.find_exchanges(context)?;
        let path = self.search(context, self.ends(self.flip_of(element) ^ 1), limit.less(&own)?)?;
        path.map(|path| path.length.plus(&own).ok_or(Stop::Overflow)).transpose()
    }

    /// The least loss within the limit, and an element that it flips. None is below `least`. Each of the
    /// `candidates` comes with a bound on its loss, and those ascend.
    pub(in crate::intersection) fn next_best(
        &mut self,
        context: Context,
        candidates: impl Iterator<Item = Option<(N, usize)>>,
        mut limit: Limit<N>,
        least: &N,
    ) -> Result<Option<(N, usize)>, Stop> {
        let (mut best, is_open) = (None, self.is_open.clone());
        for (step, candidate) in candidates.enumerate() {
            let (bound, element) = candidate.ok_or(Stop::Overflow)?;
            // Where the size is fixed, every cycle drops a member.
            if !limit.admits(&bound) {
                break;
            } else if self.frozen[element] || !(self.chosen[element] || self.frame.is_size_free) {
                continue;
            }
            context.watch.check_at(16 * step).map_err(|_| Stop::Interrupted)?;
            if let Some(loss) = self.loss(context, element, &limit)? {
                (limit, best) = (Limit::Below(loss.clone()), Some((loss, element)));
            }
            if !limit.admits(least) {
                break;
            }
            self.is_open.remove(self.flip_of(element));
        }
        self.is_open = is_open;
        Ok(best)
    }

    /// The same optimum on some elements, for the minors in which the others stay as they are.
    pub(in crate::intersection) fn start_on(&self, elements: &[usize]) -> Result<Start<N>, Stop> {
        let share = |&element: &usize| {
            self.potentials[self.end(0, element)].minus(&self.potentials[HUBS[0]])
        };
        let mut chosen = FixedBitSet::with_capacity(elements.len());
        chosen.extend((0..elements.len()).filter(|&at| self.chosen[elements[at]]));
        Ok(Start {
            costs: elements.iter().map(|&element| self.costs[element].clone()).collect(),
            shares: elements.iter().map(share).collect::<Option<_>>().ok_or(Stop::Overflow)?,
            frozen: FixedBitSet::with_capacity(elements.len()),
            chosen,
            is_size_free: self.frame.is_size_free,
        })
    }
}
