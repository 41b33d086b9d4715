//! Flow networks and shared circuits, against the bare oracle.

use std::collections::BTreeSet;

use super::Defect;
use super::fast_paths::Call;
use super::subject::Oracle;
use super::subject::{Subject, without};
use crate::Matroid;
use crate::matroid::{Circuits, Inner};

/// How many circuits of one set are confirmed.
const CONFIRMED: usize = 8;

impl<O: Oracle + ?Sized> Subject<'_, O> {
    pub(super) fn check_flow_network(&mut self, matroid: &dyn Matroid) -> Result<(), Defect> {
        let Some(network) = matroid.flow_network() else { return Ok(()) };
        let (expected, found) = (self.size, network.entries.len());
        if expected != found {
            let call = Call("flow_network", &[], None);
            return Err(call.defect(
                format!("a network of {expected} elements"),
                format_args!("one of {found}"),
            ));
        }
        for list in self.lists() {
            // The sets next to the border between independent and dependent say the most.
            let base = self.greedy(&list, usize::MAX);
            let others = list.iter().filter(|element| !base.contains(element)).take(CONFIRMED);
            for set in others.map(|&other| [&base[..], &[other]].concat()).chain([base.clone()]) {
                let does_flow = network.is_independent(&set);
                Call("flow_network", &set, None).expect(self.accepts(&set), does_flow)?;
            }
        }
        Ok(())
    }

    pub(super) fn check_fundamental_circuits(
        &mut self,
        matroid: &dyn Matroid,
    ) -> Result<(), Defect> {
        if matroid.fundamental_circuits(&[], &[]).is_none() {
            return Ok(());
        }
        for list in self.lists() {
            let members = self.greedy(&list, usize::MAX);
            let mut spanned = self.pool();
            spanned
                .retain(|&element| !members.contains(&element) && !self.extends(&members, element));
            let call = |element| Call("fundamental_circuits", &members, element);
            let circuits = Circuits::of(matroid, &members, &spanned).ok_or_else(|| {
                call(None).defect(
                    "circuits for these two lists".into(),
                    format_args!("none, or a position out of range"),
                )
            })?;
            let reached = members_reached(&circuits);
            for (position, &element) in spanned.iter().enumerate().take(CONFIRMED) {
                let expected = members
                    .iter()
                    .filter(|&&member| self.extends(&without(&members, member), element));
                let found = reached[members.len() + position].iter().map(|&at| &members[at]);
                call(Some(element)).expect(BTreeSet::from_iter(expected), found.collect())?;
            }
            self.check_quotas(&circuits, &reached, &members, &spanned)?;
        }
        Ok(())
    }

    /// The elements of a quota must be able to replace its members all at once.
    fn check_quotas(
        &mut self,
        circuits: &Circuits,
        reached: &[BTreeSet<usize>],
        members: &[usize],
        spanned: &[usize],
    ) -> Result<(), Defect> {
        let quotas = (circuits.first_inner()..)
            .zip(&circuits.inner)
            .filter(|(_, inner)| **inner == Inner::Quota);
        for (quota, _) in quotas.take(CONFIRMED) {
            let wholes = circuits.arcs.iter().filter(|arc| arc[1] as usize == quota);
            let entering =
                wholes.filter_map(|arc| spanned.get((arc[0] as usize).checked_sub(members.len())?));
            let leaving = reached[quota]
                .iter()
                .filter(|&&at| circuits.arcs.contains(&[quota as u32, at as u32]));
            let mut set = members.to_vec();
            for (&element, at) in entering.zip(self.shuffled(leaving.copied().collect())) {
                set[at] = element;
            }
            Call("fundamental_circuits", &set, None).expect(self.accepts(&set), true)?;
        }
        Ok(())
    }
}

/// For each node, the positions of the members in it.
#[inline]
fn members_reached(circuits: &Circuits) -> Vec<BTreeSet<usize>> {
    let mut reached = vec![BTreeSet::new(); circuits.first_inner() + circuits.inner.len()];
    (0..circuits.member_count).for_each(|member| reached[member] = [member].into());
    for &[whole, part] in &circuits.arcs {
        let members = reached[part as usize].clone();
        reached[whole as usize].extend(members);
    }
    reached
}
