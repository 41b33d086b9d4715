//! From prices on vertices to prices on nested tight sets.

use super::search::Search;
use crate::branching::{Certificate, PricedSet};
use crate::structures::UnionFind;
use crate::weight::Wide;
use crate::{Error, Weight};

/// A profitable arc that is not chosen must be charged its profit, and a chosen arc at most that.
///
/// Its circuit lies in a tight set whose arcs are all at least as profitable, and tight sets that
/// meet have a tight union. So take the arcs by falling profit and merge those sets. Each union is
/// priced so that, with the later ones around it, it charges the profit at which it arose.
pub(super) fn certify<W: Weight>(mut search: Search<W>) -> Result<Certificate<W>, Error> {
    let (graph, vertex_count) = (search.graph, search.graph.vertex_count());
    let mut rivals = Vec::new();
    for arc in (0..vertex_count).flat_map(|vertex| search.entering.iter(vertex)) {
        let profit = search.profit(arc)?;
        if !search.chosen[arc] && profit.is_positive() {
            rivals.push((profit, arc));
        }
    }
    rivals.sort_by(|a, b| b.0.order(&a.0));

    let mut merged = UnionFind::new(vertex_count);
    let mut innermost = vec![None; vertex_count];
    // For each representative in `merged`, its set; for each set, its charge and its parent.
    let mut outermost: Vec<Option<usize>> = vec![None; vertex_count];
    let mut sets: Vec<(Wide<W>, Option<usize>)> = Vec::new();
    for (profit, arc) in rivals {
        let (tail, head) = (graph.tail(arc), graph.head(arc));
        let (key, set) = (profit.try_neg()?, sets.len());
        let is_charged = merged.find(tail) == merged.find(head) && innermost[head].is_some();
        if is_charged || !search.find_circuit(arc, &key)? {
            continue;
        }
        search.circuits.record(&key);
        let nodes = search.circuits.nodes.iter().copied().filter(|&node| node < vertex_count);
        for vertex in nodes.chain([head]) {
            innermost[vertex].get_or_insert(set);
            if let Some(child) = outermost[merged.find(vertex)].take() {
                sets[child].1 = Some(set);
            }
            if let Some(child) = outermost[merged.find(head)].take() {
                sets[child].1 = Some(set);
            }
            merged.union(vertex, head);
        }
        outermost[merged.find(head)] = Some(set);
        sets.push((profit, None));
    }
    let priced = sets.iter().map(|(charge, parent)| {
        let price = parent.map_or(Ok(charge.clone()), |parent| charge.try_sub(&sets[parent].0))?;
        Ok(PricedSet::new(*parent, price))
    });
    Certificate::new(innermost, priced.collect::<Result<Vec<_>, Error>>()?)
}
