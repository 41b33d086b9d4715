//! First circuits, unions of copies and covers, against the bare oracle.

use super::Defect;
use super::fast_paths::Call;
use super::subject::Oracle;
use super::subject::{Subject, select, without};
use crate::Matroid;

/// The longest list whose first circuits are confirmed.
const CONFIRMED: usize = 24;

/// The longest list all of whose subsets are counted.
const COUNTED: usize = 6;

impl<O: Oracle + ?Sized> Subject<'_, O> {
    pub(super) fn check_first_circuits(
        &self,
        matroid: &dyn Matroid,
        list: &[usize],
    ) -> Result<(), Defect> {
        let list = &list[..list.len().min(CONFIRMED)];
        let base = self.greedy(list, usize::MAX);
        let refused = || (0..list.len()).filter(|&at| !base.contains(&list[at]));
        let first = |(at, element): (usize, &usize)| match base.contains(element) {
            true => refused().find(|&other| self.extends(&without(&base, *element), list[other])),
            false => Some(at),
        };
        let expected = Vec::from_iter(list.iter().enumerate().map(first));
        Call("first_circuits", list, None).expect(Ok(expected), matroid.first_circuits(list))
    }

    pub(super) fn check_union_of_copies(&mut self, matroid: &dyn Matroid) -> Result<(), Defect> {
        for count in 0..=3 {
            let Some(union) = matroid.union_of_copies(count) else { continue };
            Call("union_of_copies", &[], Some(count)).expect(self.size, union.ground_size())?;
            for _ in 0..CONFIRMED {
                // A circuit says the most, so the list starts with one where it can.
                let pool = self.pool();
                let mut list = union.find_circuit(&pool).ok().flatten().unwrap_or_default();
                list.retain(|&element| element < self.size);
                list.extend(Vec::from_iter(pool.iter().filter(|element| !list.contains(element))));
                list.truncate(COUNTED + count);
                let mut base = Vec::new();
                for &element in &list {
                    base.push(element);
                    base.truncate(base.len() - usize::from(!self.splits(&base, count)));
                }
                let call = Call("union_of_copies", &list, Some(count));
                let rank = union.rank_of(&list);
                if rank != Ok(base.len()) {
                    let expected = format!("the rank {} for that many copies", base.len());
                    return Err(call.defect(expected, format_args!("the rank {rank:?}")));
                }
                call.expect(Ok(base), union.base_of(&list))?;
            }
        }
        Ok(())
    }

    /// Edmonds' condition for `count` parts, on the subsets that hold the last element.
    fn splits(&self, set: &[usize], count: usize) -> bool {
        let half = 1 << (set.len() - 1);
        self.accepts(set) && count > 0
            || (half..2 * half).all(|mask| {
                let subset = Vec::from_iter(select(set, mask));
                subset.len()
                    <= count * self.greedy(&subset, subset.len().div_ceil(count.max(1))).len()
            })
    }

    pub(super) fn check_cover(&self, matroid: &dyn Matroid, list: &[usize]) -> Result<(), Defect> {
        let set = Vec::from_iter(list.iter().copied().filter(|&element| self.accepts(&[element])));
        let Some(cover) = matroid.cover(&set) else { return Ok(()) };
        let (parts, witness) = (cover.parts(), cover.witness());
        let is_right = cover.splits(&set)
            && parts.iter().all(|part| self.accepts(part))
            && self.is_ascending_set(witness)
            && witness.iter().all(|element| set.contains(element))
            && parts
                .len()
                .checked_sub(1)
                .is_none_or(|fewer| witness.len() > fewer * self.greedy(witness, usize::MAX).len());
        if is_right {
            return Ok(());
        }
        Err(Call("cover", &set, None).defect("the fewest parts, and a witness".into(), cover))
    }
}
