//! Reading quotas off a matroid's circuits.
//!
//! Where the circuits of a base fall into disjoint classes, each class spans its elements. So quotas on
//! the classes allow all that the matroid does, and as a rule no more. A best set under them that is
//! independent in the matroid is the best there too, with the same proof.

use crate::Matroid;
use crate::interrupt::Watch;
use crate::matroid::{FlowNetwork, fallback};
use crate::structures::NONE;

/// What a matroid's independent set tells.
pub(super) enum Reading {
    /// It finds circuits only by trying members.
    Slow,
    Circuits,
    Quotas(FlowNetwork),
}

pub(super) fn read(matroid: &dyn Matroid, watch: &Watch) -> Reading {
    let (mut set, is_bare) = fallback::observe(|| matroid.independent_set());
    if is_bare {
        return Reading::Slow;
    }
    let (mut nodes, mut quotas, mut circuit) =
        (vec![NONE; matroid.ground_size()], vec![0], Vec::new());
    // A circuit stays as it is while the base grows, so one pass does.
    for element in 0..nodes.len() {
        if set.insert(element) {
            continue;
        }
        circuit.clear();
        if fallback::observe(|| set.circuit(element, &mut circuit)).1 || watch.is_due() {
            return Reading::Slow;
        }
        let node_of = |member: &usize| nodes.get(*member).copied();
        let first = circuit.first().map_or(Some(NONE), node_of);
        nodes[element] =
            match first.filter(|_| circuit.iter().all(|member| node_of(member) == first)) {
                Some(NONE) => {
                    circuit.iter().for_each(|&member| nodes[member] = quotas.len() as u32);
                    quotas.push(circuit.len());
                    quotas.len() as u32 - 1
                }
                Some(node) if quotas[node as usize] == circuit.len() => node,
                _ => return Reading::Circuits,
            };
    }
    for node in nodes.iter_mut().filter(|node| **node == NONE) {
        *node = quotas.len() as u32;
        quotas.push(1);
    }
    let links = quotas.iter().enumerate().map(|(node, &quota)| (node, FlowNetwork::SINK, quota));
    FlowNetwork::from_parts(nodes, quotas.len() - 1, links)
        .map_or(Reading::Circuits, Reading::Quotas)
}
