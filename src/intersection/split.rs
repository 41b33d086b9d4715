//! Whether a weight splitting proves a set the best in each matroid.

use fixedbitset::FixedBitSet;

use super::Certificate;
use super::checks::check_count;
use crate::structures::Groups;
use crate::structures::Sort;
use crate::weight::Wide;
use crate::{Error, Matroid, Rejection, Sense, Weight};

/// Each gain as two shares: the certificate's, and the rest.
pub(super) struct Split<'a, W> {
    weights: &'a [W],
    allowed: &'a FixedBitSet,
    sense: Sense,
    given: &'a [Wide<W>],
    chosen: FixedBitSet,
    /// The rounding error to forgive in the shares of a chosen element.
    slack: Wide<W>,
}

impl<'a, W: Weight> Split<'a, W> {
    pub(super) fn new(
        weights: &'a [W],
        allowed: &'a FixedBitSet,
        sense: Sense,
        certificate: &'a Certificate<W>,
        elements: &[usize],
    ) -> Result<Self, Error> {
        let given = certificate.split();
        check_count("shares", weights.len(), given.len())?;
        if let Some(element) = given.iter().position(|share| !share.is_finite()) {
            return Err(Rejection::unproven(format!("share {element} is not finite")).into());
        }
        let mut chosen = FixedBitSet::with_capacity(weights.len());
        chosen.extend(elements.iter().copied());
        let mut split = Self { weights, allowed, sense, given, chosen, slack: Wide::zero() };

        let mut coarsest = 0;
        for (&element, side) in elements.iter().flat_map(|element| [(element, 0), (element, 1)]) {
            let tolerance =
                split.share(side, element).map_or_else(|_| Wide::zero(), |share| share.tolerance());
            if tolerance > split.slack {
                (split.slack, coarsest) = (tolerance, element);
            }
        }
        if split.slack.is_positive() {
            let mut sizes =
                allowed.ones().map(|element| Wide::from(weights[element].clone()).magnitude());
            let total = sizes.try_fold(Wide::zero(), |sum, size| sum.try_add(&size?))?;
            if split.slack.tolerance() > total && total.is_positive() {
                let reason = format!("share {coarsest} is so large that weights are rounded away");
                return Err(Rejection::unproven(reason).into());
            }
        }
        Ok(split)
    }

    pub(super) fn is_chosen(&self, element: usize) -> bool {
        self.chosen[element]
    }

    /// The rest is rounded at the size of the weight, so an unchosen element's is less its tolerance.
    #[inline]
    pub(super) fn share(&self, side: usize, element: usize) -> Result<Wide<W>, Error> {
        let (weight, given) = (&self.weights[element], &self.given[element]);
        let share =
            if side == 0 { given.clone() } else { Wide::from(weight.clone()).try_sub(given)? };
        let share = if self.sense == Sense::Maximize { share } else { share.try_neg()? };
        let tolerance = weight.tolerance();
        if side == 1 && tolerance > W::zero() && !self.chosen[element] {
            return share.try_sub(&tolerance.into());
        }
        Ok(share)
    }

    /// Checks that an independent set is the best of its size under one side's shares, and with a
    /// `floor`, that it has the greatest sum of `share - floor` of any size.
    ///
    /// That holds when the members that an element does not beat span it. So the greedy algorithm
    /// meets each element right after those members, and must take none but members.
    pub(super) fn check_best(
        &self,
        side: usize,
        matroid: &dyn Matroid,
        members: &[usize],
        floor: Option<&Wide<W>>,
    ) -> Result<(), Error> {
        let with_slack =
            |&member: &usize| Ok((self.share(side, member)?.try_add(&self.slack)?, member));
        let mut ranked: Vec<(Wide<W>, usize)> =
            members.iter().map(with_slack).collect::<Result<_, Error>>()?;
        ranked.sort_with(|a, b| a.0 > b.0);
        if let (Some(floor), Some((share, worst))) = (floor, ranked.last())
            && share < floor
        {
            return Err(Rejection::Improvable { index: *worst }.into());
        }
        // An element at or below this bar need not be spanned.
        let bar = match (floor, ranked.last()) {
            (Some(floor), _) => floor.try_add(&self.slack)?,
            (None, Some((share, _))) => share.clone(),
            (None, None) => return Ok(()),
        };
        let mut rivals = self.allowed.clone();
        members.iter().for_each(|&member| rivals.remove(member));
        let (mut unbeaten, mut last) = (Vec::with_capacity(rivals.len()), (bar.clone(), 0));
        for rival in rivals.ones() {
            let share = self.share(side, rival)?;
            if share > bar {
                if share != last.0 {
                    last =
                        (share.clone(), ranked.partition_point(|(kept, _)| *kept >= share) as u32);
                }
                unbeaten.push((last.1, rival as u32));
            }
        }
        let by_place = Groups::new(
            ranked.len() + 1,
            unbeaten.iter().map(|&(place, rival)| (place as usize, rival as usize)),
        );
        let mut order = Vec::with_capacity(unbeaten.len() + ranked.len());
        for place in 0..=ranked.len() {
            order.extend(by_place.iter(place).chain(ranked.get(place).map(|&(_, member)| member)));
        }
        let base = matroid.base_of(&order)?;
        match base.iter().find(|&&element| rivals.contains(element)) {
            Some(&index) => Err(Rejection::Improvable { index }.into()),
            None if base.len() == members.len() => Ok(()),
            None => Err(Error::BrokenOracle),
        }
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
