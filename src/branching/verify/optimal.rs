//! Whether a certificate proves a feasible solution optimal, by complementary slackness.

use fixedbitset::FixedBitSet;

use super::Reduced;
use crate::branching::Certificate;
use crate::branching::instance::Instance;
use crate::branching::reduced::{BLOCK, Gain, shortfall};
use crate::structures::{Groups, preload};
use crate::weight::Wide;
use crate::weight::exact::{self, doubled, magnitude};
use crate::{Error, InMatroid, Rejection, Weight};

pub(super) fn check<W: Weight, M: InMatroid>(
    instance: &Instance<W, M>,
    arcs: &[usize],
    certificate: &Certificate<W>,
) -> Result<(), Error> {
    let (expected, found) = (instance.graph.vertex_count(), certificate.innermost_sets().len());
    Error::check_length("vertices in the certificate", expected, found)?;
    let reduced = Reduced::new(instance, certificate)?;
    check_sets(instance, arcs, certificate, &reduced)?;
    let mut chosen = FixedBitSet::with_capacity(instance.graph.arc_count());
    chosen.extend(arcs.iter().copied());
    check_vertices(instance, arcs, &chosen, &reduced)
}

/// Prices are of the size of the weights. Far larger ones would round the weights away.
///
/// True prices sum to what the solution loses against each vertex's best arcs, which the chosen
/// arcs and those on the winning side of zero bound. A closed set's price may stem from any arc.
pub(super) fn check_proportion<W: Weight, M: InMatroid>(
    instance: &Instance<W, M>,
    arcs: &[usize],
    certificate: &Certificate<W>,
) -> Result<(), Error> {
    if !exact::rounds(instance.weights) {
        return Ok(());
    }
    let is_excessive = || {
        let mut prices = certificate.sets().iter().map(|set| set.price().to_weight().ok());
        let claimed = prices.try_fold(W::zero(), |sum, price| sum.try_add(&magnitude(&price?)))?;
        let has_closed_set = certificate.sets().iter().any(|set| set.is_closed());
        let others = (0..instance.weights.len()).filter(|&arc| {
            (has_closed_set || instance.sense.prefers(&instance.weights[arc], &W::zero()))
                && instance.is_allowed(arc)
                && arcs.binary_search(&arc).is_err()
        });
        let mut justified = W::zero();
        for arc in arcs.iter().copied().chain(others) {
            if claimed <= justified {
                break;
            }
            justified = justified.try_add(&doubled(magnitude(&instance.weights[arc]), 3)?)?;
        }
        Some(claimed > justified)
    };
    if is_excessive() == Some(true) {
        return Err(Rejection::unproven("the prices are out of proportion to the weights").into());
    }
    Ok(())
}

/// No price is negative, and a set with a positive one holds b(X) − 1 arcs.
fn check_sets<W: Weight, M: InMatroid>(
    instance: &Instance<W, M>,
    arcs: &[usize],
    certificate: &Certificate<W>,
    reduced: &Reduced<W, M>,
) -> Result<(), Rejection> {
    let sets = certificate.sets();
    // b(X) less the arcs inside X, with one more entry for what lies in no set.
    let mut room = vec![0_i128; sets.len() + 1];
    for (vertex, set) in certificate.innermost_sets().iter().enumerate() {
        room[set.unwrap_or(sets.len())] += instance.in_matroid.capacity(vertex) as i128;
    }
    let mut around = [0; BLOCK];
    for block in arcs.chunks(BLOCK) {
        reduced.charges.around_each(instance.graph, block.iter().copied(), &mut around);
        around[..block.len()].iter().for_each(|&set| room[set] -= 1);
    }
    for (index, set) in sets.iter().enumerate() {
        if !set.is_closed() && set.price().is_negative() {
            return Err(Rejection::unproven(format!("set {index} has a negative price")));
        }
        if set.is_closed() && !instance.objective.has_last_resort() {
            return Err(Rejection::unproven(format!(
                "set {index} cannot be closed in this problem"
            )));
        }
        if (set.is_closed() || set.price().is_positive()) && room[index] != 1 {
            return Err(Rejection::NotTight {
                set: certificate.members(index).unwrap_or_default(),
            });
        }
        if let Some(parent) = set.parent() {
            room[parent] += room[index];
        }
    }
    Ok(())
}

/// Under the reduced gains, no vertex can do better by dropping, adding or exchanging one arc.
fn check_vertices<W: Weight, M: InMatroid>(
    instance: &Instance<W, M>,
    arcs: &[usize],
    chosen: &FixedBitSet,
    reduced: &Reduced<W, M>,
) -> Result<(), Error> {
    let graph = instance.graph;
    let size_is_free = !instance.objective.prescribes_indegrees();

    // The gain of each chosen arc, or `None` for a required one, which nothing can replace.
    let mut gains = Vec::with_capacity(arcs.len());
    reduced.for_each(arcs, |arc, mut gain, tolerance| {
        gain.value = gain.value.try_add(&tolerance)?;
        let is_free = !instance.is_required(arc);
        if is_free && size_is_free && gain < Gain::zero() {
            return Err(Rejection::Improvable { index: arc }.into());
        }
        gains.push(is_free.then_some(gain));
        Ok(())
    })?;
    let heads = arcs.iter().enumerate().map(|(at, &arc)| (graph.head(arc), at));
    let entering = Groups::new(graph.vertex_count(), heads);

    // What an unchosen arc must beat to matter at each vertex, or `None` if nothing can matter.
    let bar_at = |vertex| {
        if entering.get(vertex).len() < instance.limit(vertex) {
            return Some(Gain::zero());
        }
        let free = entering.iter(vertex).filter_map(|at| gains[at].as_ref());
        free.reduce(|least, gain| if gain < least { gain } else { least }).cloned()
    };
    let bars: Vec<Option<Gain<W>>> = (0..graph.vertex_count()).map(bar_at).collect();

    let beats_bar =
        |arc: usize, gain: &Gain<W>| bars[graph.head(arc)].as_ref().is_some_and(|bar| gain > bar);

    // Prices only lower a gain, so most arcs are out of the running by their weight alone.
    let harmless_weight =
        |bar: &Option<Gain<W>>| reduced.charges.weight_for(instance, bar.as_ref()?);
    let harmless_weights: Vec<Option<W>> = bars.iter().map(harmless_weight).collect();

    let (mut trial, faster) = (Vec::new(), instance.in_matroid.with_memory());
    let in_matroid = faster.as_deref().unwrap_or(&instance.in_matroid);
    let mut check = |arc: usize, mut gain: Gain<W>, tolerance: Wide<W>| {
        gain.value = gain.value.try_sub(&tolerance)?;
        if !beats_bar(arc, &gain) {
            return Ok(());
        }
        // The arc beats something, so the chosen arcs that it does not beat must span it.
        let vertex = graph.head(arc);
        let unbeaten =
            entering.iter(vertex).filter(|&at| gains[at].as_ref().is_none_or(|kept| *kept >= gain));
        trial.clear();
        trial.extend(unbeaten.map(|at| arcs[at]).chain([arc]));
        if in_matroid.is_independent(vertex, &trial) {
            return Err(Rejection::Improvable { index: arc }.into());
        }
        Ok(())
    };
    let (mut contenders, mut sets, mut suspects) = ([0; 8 * BLOCK], [0; BLOCK], Vec::new());
    for start in (0..graph.arc_count()).step_by(contenders.len()) {
        let (block, mut count) = (start..graph.arc_count().min(start + contenders.len()), 0);
        preload(block.clone().map(|arc| harmless_weights[graph.head(arc)].is_some().into()));
        graph.for_each_arc(block, instance.weights, |arc, _, head, weight| {
            let harmless = harmless_weights[head as usize].as_ref();
            let may_matter =
                harmless.is_none_or(|harmless| instance.sense.prefers(weight, harmless));
            contenders[count] = arc as usize;
            count +=
                usize::from(may_matter & !chosen[arc as usize] & instance.is_allowed(arc as usize));
        });
        // With its surcharge, nearly every other arc is out too.
        for block in contenders[..count].chunks(BLOCK) {
            reduced.charges.around_each(graph, block.iter().copied(), &mut sets);
            preload(
                sets[..block.len()]
                    .iter()
                    .map(|&set| reduced.charges.surcharge(set).is_some().into()),
            );
            let is_suspect = |&(&arc, &set): &(&usize, &usize)| {
                let (harmless, surcharge) =
                    (harmless_weights[graph.head(arc)].as_ref(), reduced.charges.surcharge(set));
                shortfall(instance.sense, harmless, surcharge, &instance.weights[arc])
                    .is_none_or(|margin| margin < W::zero())
            };
            suspects.extend(block.iter().zip(&sets).filter(is_suspect).map(|(&arc, _)| arc));
        }
        reduced.for_each(&suspects, &mut check)?;
        suspects.clear();
        instance.watch().check()?;
    }
    Ok(())
}
