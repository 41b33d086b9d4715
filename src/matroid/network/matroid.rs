//! A flow network as a matroid.

use std::borrow::Cow;
use std::fmt;
use std::sync::Mutex;

use super::routing::Routing;
use super::{FlowNetwork, NetworkSet};
use crate::interrupt::{Method, Watch};
use crate::matroid::{Circuits, Inner, MemberSet, check_elements, is_subset};
use crate::sealed::Sealed;
use crate::structures::{Groups, strong_components};
use crate::{IndependentSet, Matroid};

/// Empty flows to use again, so that a short list costs only its own searches.
#[derive(Default)]
pub(super) struct Spares(Mutex<Vec<Routing>>);

impl Clone for Spares {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl PartialEq for Spares {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Spares {}

impl fmt::Debug for Spares {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

impl FlowNetwork {
    /// Sends what it can from a list, and passes each element and its fate to `proceeds`.
    fn try_each(
        &self,
        list: &[usize],
        watch: &Watch,
        proceeds: &mut dyn FnMut(usize, bool) -> bool,
    ) {
        let spare = self.spares.0.lock().ok().and_then(|mut spares| spares.pop());
        let mut routing = spare.unwrap_or_else(|| Routing::new(self));
        let mut sent = crate::matroid::ShortList::new();
        for (step, &element) in list.iter().enumerate() {
            let entry = self
                .entries
                .get(element)
                .map(|&node| node as usize)
                .filter(|&node| routing.send(node));
            sent.extend(entry);
            if !proceeds(element, entry.is_some()) || watch.check_at(step + 1).is_err() {
                break;
            }
        }
        if sent.len() <= SHORT.max(self.links.len() / 8) {
            sent.into_iter().rev().for_each(|node| routing.withdraw(node));
            _ = self.spares.0.lock().map(|mut spares| spares.push(routing));
        }
    }

    /// The strong components of what is left of the network are the parts that circuits share.
    pub(crate) fn circuits(
        &self,
        members: &[usize],
        spanned: &[usize],
        watch: &Watch,
    ) -> Option<Circuits> {
        let mut circuits = Circuits::new(members.len(), spanned.len());
        if spanned.is_empty() {
            return Some(circuits);
        }
        check_elements(&[members, spanned].concat(), self.entries.len()).ok()?;
        let (routing, count) = (self.carrying(members, watch)?, self.node_count);
        let steps =
            (0..count).flat_map(|node| routing.neighbours(node, false).map(move |far| (node, far)));
        let next = Groups::new(count, steps);
        let entry = |element: &usize| self.entries[*element] as usize;
        let (components, needed) = (
            strong_components(count, &next),
            next.reached_from(spanned.iter().map(entry).collect()),
        );
        let nodes = Groups::new(
            count,
            Vec::from_iter(needed.ones()).into_iter().map(|node| (components[node] as usize, node)),
        );
        let held = Groups::new(count, members.iter().map(entry).zip(0..));
        let (mut sets, mut parts) = (vec![None; count], Vec::new());
        for component in (0..count).filter(|&component| !nodes.get(component).is_empty()) {
            parts.extend(
                nodes
                    .iter(component)
                    .flat_map(|node| next.iter(node))
                    .filter_map(|far| sets[components[far] as usize]),
            );
            let is_alone = |node: usize| {
                routing.neighbours(node, false).next().is_none()
                    && !routing.neighbours(node, true).any(|far| needed[far])
            };
            let kind =
                if nodes.iter(component).all(is_alone) { Inner::Quota } else { Inner::Union };
            parts.extend(
                nodes.iter(component).flat_map(|node| held.iter(node)).map(MemberSet::of_member),
            );
            sets[component] = Some(circuits.inner_node(kind, parts.drain(..)));
        }
        for (position, element) in spanned.iter().enumerate() {
            circuits.add(position, sets[components[entry(element)] as usize]?);
        }
        (!needed[Self::SINK]).then_some(circuits)
    }
}

/// A flow of more units is dropped, unless they are few for the size of the network.
const SHORT: usize = 64;

impl Matroid for FlowNetwork {
    fn ground_size(&self) -> usize {
        self.entries.len()
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        let (watch, mut count) = (Watch::claim::<Self>(Method::IsIndependent), 0);
        is_subset(set, self.entries.len()) && {
            self.try_each(set, &watch, &mut |_, fits| {
                count += usize::from(fits);
                fits
            });
            count == set.len()
        }
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        Box::new(NetworkSet::new(Cow::Borrowed(self)))
    }

    fn pick(&self, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        let candidates = if limit == 0 { &[] } else { candidates };
        self.try_each(candidates, &Watch::claim::<Self>(Method::Pick), &mut |element, fits| {
            picks.extend(fits.then_some(element));
            picks.len() < limit
        });
    }

    fn flow_network(&self) -> Option<FlowNetwork> {
        Some(self.clone())
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        true
    }
}
