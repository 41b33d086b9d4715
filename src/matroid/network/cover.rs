//! How a flow network splits a set into the fewest independent sets.

use crate::matroid::{FlowNetwork, Parts, Watched};
use crate::structures::{Groups, MaxFlow, NONE};

impl Parts {
    /// Multiplies the capacities of a network until all of `set` flows. If no node then sends by two
    /// links, the elements behind any link are dealt to the parts in turn. Quotas and matchings are
    /// like that.
    pub(crate) fn by_flow(matroid: &Watched, set: &[usize]) -> Option<Self> {
        let network = FlowNetwork::of(matroid)?;
        i32::try_from(network.links.len()).ok()?;
        let entries = set.iter().map(|&element| network.entries.get(element).copied());
        let entries: Vec<u32> = entries.collect::<Option<_>>()?;
        let mut supplies = vec![0; network.node_count];
        entries.iter().for_each(|&node| supplies[node as usize] += 1);
        supplies[FlowNetwork::SINK] = -1 - set.len() as i64;

        let (mut count, mut witness) = (set.len().min(1), set.to_vec());
        let flow = loop {
            let widened = |capacity: u32| (capacity as usize).saturating_mul(count).min(set.len());
            let links = network
                .links
                .iter()
                .map(|link| ([link.tail, link.head], widened(link.capacity) as u32));
            let mut flow =
                MaxFlow::new(supplies.clone(), &Vec::from_iter(links), std::iter::empty());
            flow.run(&matroid.watch)?;
            if flow.excess.iter().all(|&excess| excess <= 0) {
                break flow;
            }
            // The links out of the nodes that are stuck bound the rank of what enters there.
            let reaches = flow.reaches_demand();
            let cut = network
                .links
                .iter()
                .filter(|link| !reaches[link.tail as usize] && reaches[link.head as usize]);
            let rank: usize = cut.map(|link| link.capacity as usize).sum();
            let stuck = set.iter().zip(&entries).filter(|(_, node)| !reaches[**node as usize]);
            witness = stuck.map(|(&element, _)| element).collect();
            count =
                (rank > 0).then(|| witness.len().div_ceil(rank)).filter(|&more| more > count)?;
        };
        Self::check_part_count(count).ok()?;

        let mut parents = vec![NONE; network.node_count];
        for (_, link) in
            network.links.iter().enumerate().filter(|&(index, _)| flow.uses_link(index))
        {
            (std::mem::replace(&mut parents[link.tail as usize], link.head) == NONE)
                .then_some(())?;
        }
        let children = parents.iter().zip(0..).filter(|(parent, _)| **parent != NONE);
        let children =
            Groups::new(parents.len(), children.map(|(&parent, node)| (parent as usize, node)));
        let entering =
            Groups::new(parents.len(), entries.iter().map(|&node| node as usize).zip(0..));
        let (mut parts, mut turns) = (vec![Vec::new(); count], (0..count).cycle());
        let mut pending = vec![FlowNetwork::SINK];
        while let Some(node) = pending.pop() {
            entering.iter(node).zip(&mut turns).for_each(|(at, part)| parts[part].push(set[at]));
            pending.extend(children.iter(node));
        }
        Some(Self::new(parts, witness))
    }
}
