//! The provided methods of `Matroid` that work through an independent set. They are compiled once, and
//! not for each matroid.

use std::borrow::Cow;

use super::fallback::{observe, unless_nested};
use super::network::NetworkSet;
use super::{FlowNetwork, IndependentSet, Matroid, Watched, check_elements, checked_ground_size};
use crate::Error;
use crate::interrupt::Method;
use crate::sealed::Sealed;
use crate::structures::Sort;

pub(super) fn network(matroid: &Watched) -> Option<FlowNetwork> {
    unless_nested(matroid.inner.matroids_type_name(Sealed), Method::FlowNetwork, || {
        FlowNetwork::of(matroid)
    })
}

pub(super) fn network_set(matroid: &Watched) -> Option<Box<dyn IndependentSet>> {
    Some(Box::new(NetworkSet::new(Cow::Owned(network(matroid)?))))
}

pub(super) fn union_of_copies(matroid: &Watched, count: usize) -> Option<Box<dyn Matroid>> {
    Some(Box::new(network(matroid)?.widened(count)))
}

/// The greedy choice from a list, up to a number of elements. A `base_of` of the author's own comes
/// before a bare oracle.
pub(super) fn greedy(matroid: &Watched, list: &[usize], limit: usize) -> Vec<usize> {
    let (mut set, is_bare) = observe(|| matroid.set());
    let own_base = || {
        let (_, is_provided) = observe(|| matroid.base_of(&[]));
        if is_provided { None } else { matroid.base_of(list).ok() }
    };
    let name = matroid.inner.matroids_type_name(Sealed);
    let base = is_bare.then(|| unless_nested(name, Method::BaseOf, own_base)).flatten();
    let mut base = base.unwrap_or_else(|| fill(matroid, &mut *set, list, limit));
    base.truncate(limit);
    base
}

/// May go beyond the limit.
fn fill(
    matroid: &Watched,
    set: &mut dyn IndependentSet,
    list: &[usize],
    limit: usize,
) -> Vec<usize> {
    set.matroids_greedy(list, Sealed).unwrap_or_else(|| {
        let list =
            list.iter().enumerate().take_while(|&(step, _)| matroid.watch.check_at(step).is_ok());
        list.map(|(_, &element)| element)
            .filter(|&element| set.insert(element))
            .take(limit)
            .collect()
    })
}

pub(super) fn base_of(matroid: &Watched, set: &[usize]) -> Result<Vec<usize>, Error> {
    matroid.watch.report(|| Ok(fill(matroid, &mut *empty_set_for(matroid, set)?, set, usize::MAX)))
}

pub(super) fn closure(matroid: &Watched, set: &[usize]) -> Result<Vec<usize>, Error> {
    matroid.watch.report(|| {
        let mut chosen = empty_set_for(matroid, set)?;
        for (step, &element) in set.iter().enumerate() {
            matroid.watch.check_at(step)?;
            chosen.insert(element);
        }
        Ok((0..matroid.ground_size()).filter(|&element| !chosen.can_insert(element)).collect())
    })
}

pub(super) fn find_circuit(matroid: &Watched, set: &[usize]) -> Result<Option<Vec<usize>>, Error> {
    matroid.watch.report(|| {
        let mut chosen = empty_set_for(matroid, set)?;
        let blocked =
            set.iter().find(|&&element| !chosen.insert(element) && !chosen.contains(element));
        Ok(blocked.map(|&element| {
            let mut circuit = vec![element];
            chosen.circuit(element, &mut circuit);
            circuit.sort_ascending();
            circuit
        }))
    })
}

fn empty_set_for<'a>(
    matroid: &Watched<'a>,
    set: &[usize],
) -> Result<Box<dyn IndependentSet + 'a>, Error> {
    check_elements(set, checked_ground_size(matroid)?)?;
    Ok(matroid.set())
}
