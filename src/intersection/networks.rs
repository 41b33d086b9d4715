//! A largest common set of two networks, as one maximum flow.
//!
//! Flow leaves the first network's sink, runs backwards through that network, crosses the arc of an
//! element, and ends at the second network's sink.

use super::instance::{Found, Instance, Stop};
use crate::matroid::FlowNetwork;
use crate::structures::MaxFlow;

/// Whether one graph can hold them.
pub(super) fn fit(networks: [&FlowNetwork; 2]) -> bool {
    let sizes = networks.iter().flat_map(|network| [network.node_count, network.links.len()]);
    i32::try_from(sizes.fold(networks[0].entries.len(), usize::saturating_add)).is_ok()
}

pub(super) fn largest(
    &Instance { allowed, watch, .. }: &Instance,
    networks: [&FlowNetwork; 2],
) -> Result<Found<i64>, Stop> {
    let offsets = [0, networks[0].node_count as u32];
    let mut supplies = vec![0; networks[0].node_count + networks[1].node_count];
    let mut links = Vec::new();
    for (side, sign) in [(0, 1), (1, -1)] {
        // A sink limits nothing, and a link into it is the supply or demand of its other end.
        supplies[offsets[side] as usize] = sign * (allowed.len() as i64 + 1);
        for link in &networks[side].links {
            let ends = [link.head, link.tail].map(|node| node + offsets[side]);
            match link.head as usize {
                FlowNetwork::SINK => supplies[ends[1] as usize] += sign * i64::from(link.capacity),
                _ => links.push(([ends[side], ends[1 - side]], link.capacity)),
            }
        }
    }
    let ends =
        |element: usize| [networks[0].entries[element], networks[1].entries[element] + offsets[1]];
    let units = (0..allowed.len()).filter(|&element| allowed[element]).map(ends);
    let mut flow = MaxFlow::new(supplies.clone(), &links, units);
    flow.run(watch).ok_or(Stop::Interrupted)?;

    let is_beyond_cut = flow.reaches_demand();
    let witness = allowed.ones().filter(|&element| is_beyond_cut[ends(element)[0] as usize]);
    // What reached no demand goes back to the supplies.
    for (excess, supply) in flow.excess.iter_mut().zip(supplies) {
        *excess = (*excess).max(0) - supply.max(0);
    }
    flow.run(watch).ok_or(Stop::Interrupted)?;
    let chosen = allowed.ones().enumerate().filter(|&(unit, _)| flow.carries(unit));
    Ok(Found {
        elements: chosen.map(|(_, element)| element).collect(),
        witness: Some(witness.collect()),
        ..Found::default()
    })
}
