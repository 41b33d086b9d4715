//! The steps that the verifiers share. They use the greedy algorithm, and no part of a solver.

use fixedbitset::FixedBitSet;

use super::Certificate;
use super::gains::{Gains, orient};
use crate::weight::Wide;
use crate::{Error, Matroid, Rejection, Sense, Shortfall, Weight};

/// The elements of a list, each of which must be in range and appear once.
pub(super) fn as_set(
    elements: impl IntoIterator<Item = usize>,
    ground_size: usize,
) -> Result<FixedBitSet, Error> {
    let mut set = FixedBitSet::with_capacity(ground_size);
    for element in elements {
        Error::check_element(element, ground_size)?;
        if set.put(element) {
            return Err(Error::Repeated { index: element });
        }
    }
    Ok(set)
}

pub(super) fn check_allowed(chosen: &FixedBitSet, allowed: &FixedBitSet) -> Result<(), Error> {
    match chosen.difference(allowed).next() {
        Some(index) => Err(Rejection::WrongUse { index, expected: 0, found: 1 }.into()),
        None => Ok(()),
    }
}

pub(super) fn check_independent(
    position: usize,
    matroid: &dyn Matroid,
    elements: &[usize],
) -> Result<(), Error> {
    if matroid.is_independent(elements) {
        return Ok(());
    }
    let elements = matroid.find_circuit(elements)?.unwrap_or_else(|| elements.to_vec());
    Err(Rejection::Dependent { matroid: position, elements }.into())
}

pub(super) fn check_count(what: &'static str, expected: usize, found: usize) -> Result<(), Error> {
    if expected == found {
        Ok(())
    } else {
        Err(Rejection::WrongCount { what, expected, found }.into())
    }
}

/// Checks that the bound which a witness gives is the size of the answer.
pub(super) fn check_tight(bound: u128, size: usize, witness: &[usize]) -> Result<(), Error> {
    if bound == size as u128 {
        Ok(())
    } else {
        Err(Rejection::NotTight { set: witness.to_vec() }.into())
    }
}

/// Checks a shortfall against what the problem needs and the bound that its set really gives.
pub(super) fn check_shortfall(
    shortfall: &Shortfall,
    needed: Option<u128>,
    bound: u128,
) -> Result<(), Error> {
    let reason = match needed {
        None => "a problem that fixes no size always has a solution".to_owned(),
        Some(needed) if needed != shortfall.needed() => {
            format!("the problem needs {needed} element(s), not {}", shortfall.needed())
        }
        Some(_) if bound != shortfall.available() => {
            format!("the set allows {bound} element(s), not {}", shortfall.available())
        }
        Some(needed) if bound >= needed => format!("the set allows all {needed} element(s)"),
        Some(_) => return Ok(()),
    };
    Err(Rejection::unproven(reason).into())
}

pub(super) fn witness_of<W>(certificate: &Certificate<W>) -> Result<&[usize], Error> {
    let missing = || Rejection::unproven("the certificate has no set that bounds the size").into();
    certificate.witness().ok_or_else(missing)
}

/// The two shares of each gain. The second of an unchosen element is less the gain's tolerance.
pub(super) struct Split<'a, W> {
    pub(super) shares: [Vec<Wide<W>>; 2],
    /// The rounding error to forgive in the shares of a chosen element.
    slack: Wide<W>,
    gains: &'a Gains<W>,
}

impl<'a, W: Weight> Split<'a, W> {
    pub(super) fn new(
        gains: &'a Gains<W>,
        sense: Sense,
        certificate: &Certificate<W>,
        chosen: &[usize],
    ) -> Result<Self, Error> {
        let values = &gains.values;
        check_count("shares", values.len(), certificate.split().len())?;
        if let Some(element) = certificate.split().iter().position(|share| !share.is_finite()) {
            return Err(Rejection::unproven(format!("share {element} is not finite")).into());
        }
        let first = orient(certificate.split().to_vec(), sense)?;
        let rests = values.iter().zip(&first).map(|(gain, share)| gain.try_sub(share));
        let mut second = rests.collect::<Result<Vec<_>, _>>()?;

        let tolerances = chosen
            .iter()
            .flat_map(|&member| [&first, &second].map(|side| (side[member].tolerance(), member)));
        let (slack, member) =
            tolerances.max_by(|a, b| a.0.order(&b.0)).unwrap_or((Wide::zero(), 0));
        if slack.is_positive() {
            let total = values
                .iter()
                .try_fold(Wide::zero(), |sum, gain| sum.try_add(&gain.magnitude()?))?;
            if slack.tolerance() > total && total.is_positive() {
                let reason = format!("share {member} is so large that weights are rounded away");
                return Err(Rejection::unproven(reason).into());
            }
        }
        let rounded = values.iter().enumerate().filter(|(_, gain)| gain.tolerance().is_positive());
        for (element, gain) in rounded.filter(|(element, _)| chosen.binary_search(element).is_err())
        {
            second[element] = second[element].try_sub(&gain.tolerance())?;
        }
        Ok(Self { shares: [first, second], slack, gains })
    }

    /// The allowed elements, by descending share.
    pub(super) fn ranking(&self, side: usize) -> Vec<usize> {
        let mut elements: Vec<usize> = self.gains.allowed.ones().collect();
        elements.sort_by(|&a, &b| self.shares[side][b].order(&self.shares[side][a]));
        elements
    }

    /// Checks that an independent set is the best of its size under one side's shares, and with a
    /// `floor`, that it has the greatest sum of `share - floor` of any size.
    pub(super) fn check_best(
        &self,
        side: usize,
        ranking: &[usize],
        matroid: &dyn Matroid,
        chosen: &[usize],
        floor: Option<&Wide<W>>,
    ) -> Result<(), Error> {
        let shares = &self.shares[side];
        let mut chosen = chosen.to_vec();
        chosen.sort_by(|&a, &b| shares[b].order(&shares[a]));
        let mut set = matroid.independent_set();
        let mut greedy = ranking.iter().copied().filter(|&element| set.insert(element));
        for &member in &chosen {
            let rival = greedy.next().ok_or(Error::BrokenOracle)?;
            self.check_at_most(&shares[rival], &shares[member], rival)?;
        }
        let Some(floor) = floor else { return Ok(()) };
        if let Some(&worst) = chosen.last() {
            self.check_at_most(floor, &shares[worst], worst)?;
        }
        greedy.next().map_or(Ok(()), |extra| self.check_at_most(&shares[extra], floor, extra))
    }

    /// Blames the element `index` if `low` exceeds `high` by more than the slack.
    pub(super) fn check_at_most(
        &self,
        low: &Wide<W>,
        high: &Wide<W>,
        index: usize,
    ) -> Result<(), Error> {
        if low <= high || self.slack.is_positive() && low.try_sub(high)? <= self.slack {
            return Ok(());
        }
        Err(Rejection::Improvable { index }.into())
    }
}
