//! Every other method, against the bare oracle.

use std::fmt::Debug;

use super::Defect;
use super::subject::Oracle;
use super::subject::{Subject, select, without};
use crate::structures::sets::ascending;
use crate::{IndependentSet, Matroid};

/// The most elements on which every set is tried.
const EXHAUSTIVE: usize = 8;
const RANDOM_LISTS: usize = 24;
/// How many elements are queried against one set.
const PROBES: usize = EXHAUSTIVE;

/// A call under test: the method, its list or the members, and its further argument.
pub(super) struct Call<'a>(
    pub(super) &'static str,
    pub(super) &'a [usize],
    pub(super) Option<usize>,
);

impl Call<'_> {
    pub(super) fn expect<T: PartialEq + Debug>(&self, expected: T, found: T) -> Result<(), Defect> {
        if expected == found { Ok(()) } else { Err(self.defect(format!("{expected:?}"), found)) }
    }

    pub(super) fn defect(&self, expected: String, found: impl Debug) -> Defect {
        let &Self(method, set, argument) = self;
        let found = format!("{found:?}");
        Defect::FastPath { method, set: set.to_vec(), argument, expected, found }
    }
}

impl<O: Oracle + ?Sized> Subject<'_, O> {
    /// Lists in random order: of every set, or of some.
    pub(crate) fn lists(&mut self) -> Vec<Vec<usize>> {
        if self.size > EXHAUSTIVE {
            return (0..RANDOM_LISTS).map(|_| self.sample()).collect();
        }
        let elements = self.elements();
        (0..1 << self.size).map(|mask| self.shuffled(select(&elements, mask).collect())).collect()
    }

    /// Checks a promise that only the size of a set matters, up to `capacity`.
    pub(crate) fn check_uniform(&self, list: &[usize], capacity: usize) -> Result<(), Defect> {
        let set = &list[..list.len().min(capacity)];
        Call("is_uniform", set, None).expect(self.accepts(set), true)
    }

    /// Checks `pick` with a few limits up to `capacity`.
    pub(crate) fn check_pick(
        &mut self,
        list: &[usize],
        capacity: usize,
        pick: impl Fn(usize, &mut Vec<usize>),
    ) -> Result<(), Defect> {
        let all = self.greedy(list, capacity);
        for limit in [capacity, all.len(), self.below(all.len() + 1)] {
            let mut picks = Vec::new();
            pick(limit, &mut picks);
            Call("pick", list, Some(limit)).expect(&all[..limit.min(all.len())], &picks)?;
        }
        Ok(())
    }

    /// Checks `displaced` on the first `count` greedy picks from `list`, if it has that many.
    pub(crate) fn check_displaced(
        &mut self,
        list: &[usize],
        count: usize,
        displaced: impl Fn(&[usize], usize) -> Option<usize>,
    ) -> Result<(), Defect> {
        let mut picks = self.greedy(list, count);
        if picks.len() < count {
            return Ok(());
        }
        let mut others = self.pool();
        others.retain(|element| !picks.contains(element));
        // The answer depends on the order, so where `list` is the picks, each comes last in turn.
        for _ in 0..if list.len() == count { count.clamp(1, EXHAUSTIVE) } else { 1 } {
            for &element in others.iter().take(PROBES) {
                let expected = (0..count).take_while(|&end| self.extends(&picks[..end], element));
                let call = Call("displaced", &picks, Some(element));
                call.expect(expected.last(), displaced(&picks, element))?;
            }
            picks.rotate_left(count.min(1));
        }
        Ok(())
    }

    pub(super) fn check_methods(&mut self, matroid: &dyn Matroid) -> Result<(), Defect> {
        // The provided methods rest on these two, so a fault there is named first.
        self.check_flow_network(matroid)?;
        self.check_independent_set(&mut *matroid.independent_set())?;
        self.check_base(matroid)?;
        for list in self.lists() {
            let base = self.greedy(&list, usize::MAX);
            Call("base_of", &list, None).expect(Ok(base.clone()), matroid.base_of(&list))?;
            Call("rank_of", &list, None).expect(Ok(base.len()), matroid.rank_of(&list))?;
            self.check_closure(matroid, &list, &base)?;
            self.check_find_circuit(matroid, &list)?;
            self.check_pick(&list, usize::MAX, |limit, picks| matroid.pick(&list, limit, picks))?;
            for count in [base.len(), self.below(base.len() + 1)] {
                self.check_displaced(&list, count, |picks, other| matroid.displaced(picks, other))?;
            }
        }
        self.check_fundamental_circuits(matroid)?;
        // These come last because the provided ones rest on the two descriptions.
        for list in self.lists() {
            self.check_first_circuits(matroid, &list)?;
            self.check_cover(matroid, &list)?;
        }
        self.check_union_of_copies(matroid)
    }

    fn check_base(&mut self, matroid: &dyn Matroid) -> Result<(), Defect> {
        let (base, call) = (matroid.base(), Call("base", &[], None));
        let first = Vec::from_iter(0..self.size.min(super::subject::POOL));
        let start =
            base.iter().copied().take_while(|&element| element < super::subject::POOL).collect();
        call.expect(self.greedy(&first, usize::MAX), start)?;
        let is_base = self.is_ascending_set(&base)
            && self.accepts(&base)
            && !self.pool().iter().any(|&element| self.extends(&base, element));
        if !is_base {
            return Err(call.defect("a base in ascending order".into(), base));
        }
        Call("rank", &[], None).expect(base.len(), matroid.rank())
    }

    fn check_closure(
        &mut self,
        matroid: &dyn Matroid,
        list: &[usize],
        base: &[usize],
    ) -> Result<(), Defect> {
        let call = Call("closure", list, None);
        match matroid.closure(list) {
            Ok(closure) if self.is_ascending_set(&closure) => {
                self.check_members(&call, closure, |this, element| !this.extends(base, element))
            }
            found => Err(call.defect("a set in ascending order".into(), found)),
        }
    }

    fn check_find_circuit(&self, matroid: &dyn Matroid, list: &[usize]) -> Result<(), Defect> {
        let (call, found) = (Call("find_circuit", list, None), matroid.find_circuit(list));
        let is_circuit = |set: &[usize]| {
            self.is_ascending_set(set)
                && set.iter().all(|element| list.contains(element))
                && !self.accepts(set)
                && set.iter().all(|&element| self.accepts(&without(set, element)))
        };
        match found {
            _ if self.accepts(list) => call.expect(Ok(None), found),
            Ok(Some(circuit)) if is_circuit(&circuit) => Ok(()),
            _ => Err(call.defect("a minimal dependent subset in ascending order".into(), found)),
        }
    }

    /// Moves one structure through many states, since a fault may need a history to show.
    fn check_independent_set(&mut self, set: &mut dyn IndependentSet) -> Result<(), Defect> {
        Call("ground_size", &[], None).expect(self.size, set.ground_size())?;
        let mut members = Vec::new();
        self.check_state(set, &members)?;
        let mut lists = self.lists();
        while !lists.is_empty() {
            let list = lists.swap_remove(self.below(lists.len()));
            for element in self.shuffled(members.clone()) {
                if !list.contains(&element) {
                    Call("remove", &members, Some(element)).expect(true, set.remove(element))?;
                    members = without(&members, element);
                }
            }
            self.check_state(set, &members)?;
            for element in list {
                let fits = self.extends(&members, element);
                Call("insert", &members, Some(element)).expect(fits, set.insert(element))?;
                members.extend(fits.then_some(element));
            }
            self.check_state(set, &members)?;
            self.check_unvisited_circuits(set, &members, lists.len() as u64)?;
        }
        Ok(())
    }

    /// Within one search, a circuit may lack only members that have been listed before.
    fn check_unvisited_circuits(
        &mut self,
        set: &mut dyn IndependentSet,
        members: &[usize],
        search: u64,
    ) -> Result<(), Defect> {
        let mut visited = Vec::new();
        for element in self.pool().into_iter().take(PROBES) {
            let call = Call("unvisited_circuit", members, Some(element));
            let mut expected = appended(&call, |list| set.circuit(element, list))?;
            let found = appended(&call, |list| set.unvisited_circuit(element, search, list))?;
            expected.retain(|member| found.contains(member) || !visited.contains(member));
            call.expect(&expected, &found)?;
            visited.extend(found);
        }
        Ok(())
    }

    fn check_state(
        &mut self,
        set: &mut dyn IndependentSet,
        members: &[usize],
    ) -> Result<(), Defect> {
        let members = &ascending(members.to_vec());
        let listed = |set: &dyn IndependentSet| ascending(set.elements().to_vec());
        Call("elements", members, None).expect(members, &listed(set))?;
        let is_blocked =
            |this: &Self, other| !members.contains(&other) && !this.extends(members, other);
        let (mut inside, mut outside): (Vec<_>, Vec<_>) =
            self.pool().into_iter().partition(|element| members.contains(element));
        if self.size > EXHAUSTIVE {
            // Confirming the replacements of one member takes a pass over a pool.
            inside.truncate(2);
            outside.truncate(PROBES);
        }
        for element in inside.into_iter().chain(outside) {
            let call = |method| Call(method, members, Some(element));
            let is_member = members.contains(&element);
            call("contains").expect(is_member, set.contains(element))?;
            call("can_insert").expect(self.extends(members, element), set.can_insert(element))?;

            let circuit = appended(&call("circuit"), |list| set.circuit(element, list))?;
            let has_circuit = is_blocked(self, element);
            let replaceable = members
                .iter()
                .copied()
                .filter(|&member| has_circuit && self.extends(&without(members, member), element));
            call("circuit").expect(replaceable.collect(), circuit)?;

            let found = appended(&call("replacements"), |list| set.replacements(element, list))?;
            if is_member {
                let rest = without(members, element);
                self.check_members(&call("replacements"), found, |this, other| {
                    is_blocked(this, other) && this.extends(&rest, other)
                })?;
            } else {
                call("replacements").expect(Vec::new(), found)?;
                call("remove").expect(false, set.remove(element))?;
            }
        }
        Call("elements", members, None).expect(members, &listed(set))
    }

    /// Checks that the sorted list `found` holds just the elements that `belong`: on a pool, and on
    /// the start of the list.
    fn check_members(
        &mut self,
        call: &Call<'_>,
        mut found: Vec<usize>,
        belongs: impl Fn(&Self, usize) -> bool,
    ) -> Result<(), Defect> {
        let start = found.iter().copied().take(super::subject::POOL);
        let mut tried = ascending(self.pool().into_iter().chain(start));
        tried.dedup();
        found.retain(|element| tried.binary_search(element).is_ok());
        tried.retain(|&element| element < self.size && belongs(self, element));
        call.expect(tried, found)
    }

    pub(super) fn is_ascending_set(&self, list: &[usize]) -> bool {
        list.is_sorted_by(|a, b| a < b) && list.last().is_none_or(|&last| last < self.size)
    }
}

/// What `query` appends to a list, sorted. It must leave the earlier entries alone.
fn appended(call: &Call<'_>, query: impl FnOnce(&mut Vec<usize>)) -> Result<Vec<usize>, Defect> {
    const EARLIER: usize = usize::MAX;
    let mut list = vec![EARLIER];
    query(&mut list);
    match list.split_first() {
        Some((&EARLIER, rest)) => Ok(ascending(rest.to_vec())),
        _ => Err(call.defect("that it only appends to the list".into(), list)),
    }
}
