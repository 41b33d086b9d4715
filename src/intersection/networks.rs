//! A largest common set of two networks, as one maximum flow.
//!
//! Flow leaves the first network's sink, runs backwards through that network, crosses the arc of an
//! element, and ends at the second network's sink.

use super::instance::{Found, Instance, Stop};
use crate::interrupt::Watch;
use crate::matroid::FlowNetwork;
use crate::structures::MaxFlow;

/// Whether one graph can hold them.
pub(super) fn fit(networks: [&FlowNetwork; 2]) -> bool {
    let sizes = networks.iter().flat_map(|network| [network.node_count, network.links.len()]);
    i32::try_from(sizes.fold(networks[0].entries.len(), usize::saturating_add)).is_ok()
}

/// Two networks, joined by the arcs of some elements.
pub(super) struct Joined<'a> {
    networks: [&'a FlowNetwork; 2],
    supplies: Vec<i64>,
    pub(super) flow: MaxFlow,
}

impl<'a> Joined<'a> {
    pub(super) fn new(
        networks: [&'a FlowNetwork; 2],
        elements: impl Iterator<Item = usize> + Clone,
    ) -> Self {
        let offsets = [0, networks[0].node_count as u32];
        let mut supplies = vec![0; networks[0].node_count + networks[1].node_count];
        let mut links = Vec::new();
        for (side, sign) in [(0, 1), (1, -1)] {
            // A sink limits nothing, and a link into it is the supply or demand of its other end.
            supplies[offsets[side] as usize] = sign * (networks[0].entries.len() as i64 + 1);
            for link in &networks[side].links {
                let ends = [link.head, link.tail].map(|node| node + offsets[side]);
                match link.head as usize {
                    FlowNetwork::SINK => {
                        supplies[ends[1] as usize] += sign * i64::from(link.capacity)
                    }
                    _ => links.push(([ends[side], ends[1 - side]], link.capacity)),
                }
            }
        }
        let ends = |element: usize| {
            [networks[0].entries[element], networks[1].entries[element] + offsets[1]]
        };
        Self {
            networks,
            flow: MaxFlow::new(supplies.clone(), &links, elements.map(ends)),
            supplies,
        }
    }

    /// The demand that is met.
    pub(super) fn size(&self) -> usize {
        let nodes = self.flow.excess.iter().zip(&self.supplies);
        nodes.map(|(excess, supply)| excess.min(&0) - supply.min(&0)).sum::<i64>() as usize
    }

    /// For a maximum flow, whether an element is on the first matroid's side of the witness.
    pub(super) fn witness(&mut self) -> impl Fn(&usize) -> bool + use<'a> {
        let (is_beyond_cut, entries) = (self.flow.reaches_demand(), &self.networks[0].entries);
        move |&element| is_beyond_cut[entries[element] as usize]
    }

    /// Those of the `elements` that carry a maximum flow, which this uses up.
    pub(super) fn chosen(
        &mut self,
        elements: impl Iterator<Item = usize>,
        watch: &Watch,
    ) -> Result<Vec<usize>, Stop> {
        // What reached no demand goes back to the supplies.
        for (excess, supply) in self.flow.excess.iter_mut().zip(&self.supplies) {
            *excess = (*excess).max(0) - supply.max(&0);
        }
        self.flow.run(watch).ok_or(Stop::Interrupted)?;
        let carrying = elements.enumerate().filter(|&(unit, _)| self.flow.carries(unit));
        Ok(carrying.map(|(_, element)| element).collect())
    }
}

pub(super) fn largest(
    &Instance { allowed, watch, .. }: &Instance,
    networks: [&FlowNetwork; 2],
) -> Result<Found<i64>, Stop> {
    let mut joined = Joined::new(networks, (0..allowed.len()).filter(|&element| allowed[element]));
    joined.flow.run(watch).ok_or(Stop::Interrupted)?;
    let witness = Some(allowed.ones().filter(joined.witness()).collect());
    Ok(Found { elements: joined.chosen(allowed.ones(), watch)?, witness, ..Found::default() })
}
