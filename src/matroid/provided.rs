//! The provided methods of `Matroid` that work through an independent set. They are compiled once, and
//! not for each matroid.

use super::{IndependentSet, Matroid, Watched, check_elements, checked_ground_size};
use crate::Error;
use crate::structures::Sort;

/// The greedy choice from a list, up to a number of elements.
pub(super) fn greedy(
    matroid: &Watched,
    list: &mut dyn Iterator<Item = usize>,
    limit: usize,
    picks: &mut Vec<usize>,
) {
    let mut chosen = matroid.set();
    let list = list.enumerate().take_while(|&(step, _)| matroid.watch.check_at(step).is_ok());
    picks.extend(list.map(|(_, element)| element).filter(|&e| chosen.insert(e)).take(limit));
}

pub(super) fn base_of(matroid: &Watched, set: &[usize]) -> Result<Vec<usize>, Error> {
    matroid.watch.report(|| {
        check_elements(set, checked_ground_size(matroid)?)?;
        let mut base = Vec::new();
        greedy(matroid, &mut set.iter().copied(), usize::MAX, &mut base);
        Ok(base)
    })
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
