//! From prices on vertices to prices on nested tight sets.

use super::search::Search;
use crate::branching::{Certificate, PricedSet};
use crate::structures::Sort;
use crate::structures::UnionFind;
use crate::weight::Wide;
use crate::{Error, Sense, Weight};

/// A profitable arc that is not chosen must be charged its profit, and a chosen arc at most that.
///
/// Its circuit lies in a tight set whose arcs are all at least as profitable, and tight sets that
/// meet have a tight union. So take the arcs by falling profit and merge those sets. Each union is
/// priced so that, with the later ones around it, it charges the profit at which it arose.
pub(super) fn certify<W: Weight>(mut search: Search<W>) -> Result<Certificate<W>, Error> {
    let (vertex_count, mut rivals) = (search.vertex_count, Vec::new());
    for head in 0..vertex_count {
        for position in search.candidates.entering(head).filter(|&at| !search.is_chosen[at]) {
            let profit = search.profit(head, position)?;
            if profit.is_positive() {
                rivals.push((profit, [search.candidates.all[position].tail as usize, head]));
            }
        }
    }
    rivals.sort_with(|a, b| a.0 > b.0);

    let mut merged = UnionFind::new(vertex_count);
    let mut innermost = vec![None; vertex_count];
    // For each representative in `merged`, its set; for each set, its charge and its parent.
    let mut outermost: Vec<Option<usize>> = vec![None; vertex_count];
    let mut sets: Vec<(Wide<W>, Option<usize>)> = Vec::new();
    for (profit, [tail, head]) in rivals {
        let (key, set) = (profit.try_neg()?, sets.len());
        let is_charged = merged.find(tail) == merged.find(head) && innermost[head].is_some();
        if is_charged || !search.find_circuit([tail, head], &profit, &key)? {
            continue;
        }
        search.circuits.record(&key);
        let nodes = search.circuits.nodes.iter().copied().filter(|&node| node < vertex_count);
        for vertex in nodes.chain([head]).chain(search.circuits.anchor()) {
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

/// The part of each arc's weight that counts in the count matroid: its profit, or in costs, its loss.
pub(in crate::packing) fn shares<W: Weight>(
    search: &Search<W>,
    arc_count: usize,
    sense: Sense,
) -> Result<Vec<Wide<W>>, Error> {
    let mut shares = vec![Wide::zero(); arc_count];
    for head in 0..search.vertex_count {
        for position in search.candidates.entering(head) {
            let profit = search.profit(head, position)?;
            let share = if sense == Sense::Minimize { profit.try_neg()? } else { profit };
            shares[search.candidates.all[position].arc as usize] = share;
        }
    }
    Ok(shares)
}
