//! Which nodes lie on every path from a root to another, by the semi-NCA algorithm (Georgiadis, Tarjan
//! and Werneck, 2006).

use std::ops::Range;

use super::{Groups, NONE};

pub(crate) struct Dominators {
    /// For each node, the places of those that it dominates, itself first, in a preorder of their tree.
    spans: Vec<Range<u32>>,
}

impl Dominators {
    /// For the nodes `0..=root` and some `(tail, head)` arcs. A node that cannot be reached dominates
    /// none.
    pub(crate) fn new(root: usize, arcs: &[(usize, usize)]) -> Self {
        let successors = Groups::new(root + 1, arcs.iter().copied());
        let predecessors = Groups::new(root + 1, arcs.iter().map(|&(tail, head)| (head, tail)));
        // From here on nodes go by their numbers in a depth-first search.
        let (mut numbers, mut nodes, mut parents) = (vec![NONE; root + 1], Vec::new(), Vec::new());
        let mut pending = vec![(root, 0)];
        while let Some((node, parent)) = pending.pop() {
            if numbers[node] == NONE {
                numbers[node] = nodes.len() as u32;
                pending.extend(successors.iter(node).map(|next| (next, nodes.len())));
                nodes.push(node);
                parents.push(parent);
            }
        }

        // The nodes after the present one form a forest, with the least semidominator on each link.
        let mut semis = Vec::from_iter(0..nodes.len());
        let (mut links, mut least, mut path) = (parents.clone(), semis.clone(), Vec::new());
        for node in (1..nodes.len()).rev() {
            for before in predecessors
                .iter(nodes[node])
                .map(|before| numbers[before])
                .filter(|&number| number != NONE)
            {
                let mut top = before as usize;
                while top > node && links[top] > node {
                    path.push(top);
                    top = links[top];
                }
                for below in path.drain(..).rev() {
                    least[below] = least[below].min(least[links[below]]);
                    links[below] = links[top];
                }
                semis[node] = semis[node].min(least[before as usize]);
            }
            least[node] = semis[node];
        }
        for node in 1..nodes.len() {
            while parents[node] > semis[node] {
                parents[node] = parents[parents[node]];
            }
        }

        let mut sizes = vec![1; nodes.len()];
        (1..nodes.len()).rev().for_each(|node| sizes[parents[node]] += sizes[node]);
        let (mut spans, mut free) = (vec![NONE..NONE; root + 1], vec![0; nodes.len()]);
        for node in 0..nodes.len() {
            let start = free[parents[node]];
            free[parents[node]] += sizes[node];
            (free[node], spans[nodes[node]]) = (start + 1, start..start + sizes[node]);
        }
        Self { spans }
    }

    /// Whether every path from the root to `node` passes `gate`.
    #[inline]
    pub(crate) fn dominates(&self, gate: usize, node: usize) -> bool {
        self.spans[gate].contains(&self.spans[node].start)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::structures::scramble::mix;

    #[test]
    fn a_dominator_is_a_node_whose_loss_cuts_another_off() {
        for seed in 0..500_u64 {
            let root = 1 + seed as usize % 12;
            let draw = |salt: usize| mix(seed << 16 | salt as u64) as usize % (root + 1);
            let arcs = Vec::from_iter(
                (0..2 * root + draw(999)).map(|arc| (draw(2 * arc), draw(2 * arc + 1))),
            );
            let reached_without = |lost: usize| {
                let mut reached = vec![root];
                while let Some(&(_, head)) = arcs.iter().find(|(tail, head)| {
                    reached.contains(tail) && !reached.contains(head) && *head != lost
                }) {
                    reached.push(head);
                }
                reached
            };
            let dominators = Dominators::new(root, &arcs);
            for gate in 0..root {
                let others = reached_without(gate);
                for node in reached_without(root) {
                    assert_eq!(dominators.dominates(gate, node), !others.contains(&node));
                }
            }
        }
    }
}
