//! What is left of an arc's gain under the prices of a certificate.
//!
//! The buffers here can be filled again without allocating.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::Certificate;
use super::instance::{Instance, Objective};
use crate::structures::{Ancestors, Groups, preload};
use crate::weight::{Wide, exact};
use crate::{Digraph, Error, InMatroid, Sense, Weight};

/// Arcs are looked up this many at a time.
pub(super) const BLOCK: usize = 128;

/// A quantity to maximise. `tier` counts what the objective puts before any weight: arcs under
/// `largest` and `any_root`, and the root's arcs, negatively, under `single_root`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Gain<W> {
    pub(super) tier: i64,
    pub(super) value: Wide<W>,
}

impl<W: Weight> PartialOrd for Gain<W> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self.tier, &self.value).partial_cmp(&(other.tier, &other.value))
    }
}

impl<W: Weight> Gain<W> {
    pub(super) fn zero() -> Self {
        Self { tier: 0, value: Wide::zero() }
    }

    #[inline]
    pub(super) fn plus(&self, other: &Self) -> Result<Self, Error> {
        Ok(Self { tier: self.tier + other.tier, value: self.value.try_add(&other.value)? })
    }

    #[inline]
    pub(super) fn minus(&self, other: &Self) -> Result<Self, Error> {
        Ok(Self { tier: self.tier - other.tier, value: self.value.try_sub(&other.value)? })
    }

    /// With a tolerance added, which costs nothing for an exact type.
    #[inline]
    pub(super) fn raised(self, tolerance: &Wide<W>) -> Result<Self, Error> {
        if const { !exact::may_round::<W>() } {
            return Ok(self);
        }
        Ok(Self { value: self.value.try_add(tolerance)?, ..self })
    }
}

impl<W: Weight, M: InMatroid> Instance<'_, W, M> {
    /// The gain of an allowed arc before any price.
    #[inline]
    pub(super) fn gain(&self, arc: usize) -> Result<Gain<W>, Error> {
        let tier = match self.objective {
            Objective::Largest | Objective::AnyRoot => 1,
            Objective::SingleRoot(root) => -i64::from(self.graph.tail(arc) == *root),
            _ => 0,
        };
        Ok(Gain { tier, value: self.sense.gain(&self.weights[arc])? })
    }
}

/// The sets of a certificate as one tree, under a last set of price zero that holds everything.
#[derive(Clone, Debug)]
pub(super) struct Charges<W> {
    /// By vertex: its smallest set, and the smallest around it on the heavy path from the last set.
    places: Vec<[u32; 2]>,
    ancestors: Ancestors,
    /// By set: its price and those of all the sets above it.
    charges: Vec<Gain<W>>,
    /// By set: the rounding error forgiven in that. Empty if there is none at all.
    tolerances: Vec<Wide<W>>,
    /// The smallest set that holds every vertex.
    outermost: usize,
    /// By set: how far its charge exceeds that one's, if that is a plain weight and not negative.
    surcharges: Vec<Option<W>>,
}

impl<W: Weight> Charges<W> {
    pub(super) fn new() -> Self {
        Self {
            places: Vec::new(),
            ancestors: Ancestors::default(),
            charges: Vec::new(),
            tolerances: Vec::new(),
            outermost: 0,
            surcharges: Vec::new(),
        }
    }

    pub(super) fn reserve(&mut self, vertex_count: usize, set_count: usize) {
        *self = Self::new();
        self.places.reserve(vertex_count);
        self.ancestors.reserve(set_count + 1);
        self.charges.reserve(set_count + 1);
        self.tolerances.reserve(set_count + 1);
        self.surcharges.reserve(set_count + 1);
    }

    pub(super) fn assign(&mut self, certificate: &Certificate<W>) -> Result<(), Error> {
        let (sets, everything) = (certificate.sets(), certificate.sets().len());
        let parent = |set: usize| sets[set].parent().unwrap_or(everything);
        self.ancestors.assign(everything, parent);
        let Self { places, ancestors, charges, tolerances, outermost, surcharges } = self;
        let is_exact = sets.iter().all(|set| !set.price().tolerance().is_positive());
        charges.clear();
        charges.resize(everything + 1, Gain::zero());
        tolerances.clear();
        tolerances.resize(if is_exact { 0 } else { everything + 1 }, Wide::zero());
        for (set, priced) in sets.iter().enumerate().rev() {
            let price = Gain { tier: priced.is_closed().into(), value: priced.price().clone() };
            charges[set] = charges[parent(set)].plus(&price)?;
            if !is_exact {
                tolerances[set] = tolerances[parent(set)].try_add(&price.value.tolerance())?;
            }
        }
        let innermost = certificate.innermost_sets().iter().map(|set| set.unwrap_or(everything));
        places.clear();
        places.extend(innermost.map(|set| [set as u32, ancestors.on_main_path(set) as u32]));
        let sets = places.iter().map(|place| place[0] as usize);
        *outermost =
            sets.reduce(|all, set| ancestors.lowest_common(all, set)).unwrap_or(everything);
        let surcharge = |charge: &Gain<W>| {
            let excess =
                charge.minus(&charges[*outermost]).ok().filter(|excess| excess.tier == 0)?;
            excess.value.to_weight().ok().filter(|excess| *excess >= W::zero())
        };
        surcharges.clear();
        surcharges.extend(charges.iter().map(surcharge));
        Ok(())
    }

    #[inline]
    pub(super) fn innermost(&self, vertex: usize) -> usize {
        self.places[vertex][0] as usize
    }

    /// The smallest set that holds both vertices, in O(log n) steps.
    #[inline]
    pub(super) fn around(&self, tail: usize, head: usize) -> usize {
        self.around_places([self.places[tail], self.places[head]])
    }

    /// For the engine's own certificates, in which each set comes directly after those inside it.
    #[inline]
    pub(super) fn holds(&self, set: usize, vertex: usize) -> bool {
        self.ancestors.is_above_in_postorder(set, self.innermost(vertex))
    }

    /// Writes `around` for the ends of at most `BLOCK` arcs, in steps whose cache misses overlap.
    #[inline]
    pub(super) fn around_each(
        &self,
        graph: &Digraph,
        arcs: impl Iterator<Item = usize>,
        sets: &mut [usize; BLOCK],
    ) {
        let (mut places, mut count) = ([[[0; 2]; 2]; BLOCK], 0);
        for (places, arc) in places.iter_mut().zip(arcs) {
            (*places, count) =
                ([self.places[graph.tail(arc)], self.places[graph.head(arc)]], count + 1);
        }
        let paths = places[..count]
            .as_flattened()
            .iter()
            .map(|place| self.ancestors.top(place[0] as usize));
        preload(paths.map(|top| top as u32));
        sets.iter_mut()
            .zip(&places[..count])
            .for_each(|(set, &places)| *set = self.around_places(places));
    }

    #[inline]
    fn around_places(&self, [one, other]: [[u32; 2]; 2]) -> usize {
        match one[1] == other[1] {
            true => self.ancestors.lowest_common(one[0] as usize, other[0] as usize),
            false => one[1].max(other[1]) as usize,
        }
    }

    #[inline]
    pub(super) fn charge(&self, set: usize) -> &Gain<W> {
        &self.charges[set]
    }

    /// The weight at which an arc without a surcharge has this reduced gain, if there is one. With the
    /// surcharges, it lets most arcs be judged in plain weights.
    pub(super) fn weight_for<M>(&self, instance: &Instance<W, M>, gain: &Gain<W>) -> Option<W> {
        let tier = i64::from(matches!(instance.objective, Objective::Largest | Objective::AnyRoot));
        let Gain { value, .. } =
            gain.plus(&self.charges[self.outermost]).ok().filter(|gain| gain.tier == tier)?;
        if instance.sense == Sense::Maximize { value } else { value.try_neg().ok()? }
            .to_weight()
            .ok()
    }

    #[inline]
    pub(super) fn surcharge(&self, set: usize) -> Option<&W> {
        self.surcharges[set].as_ref()
    }

    /// The rounding error forgiven in the charge of any arc into `head`.
    #[inline]
    pub(super) fn tolerance(&self, head: usize) -> Option<&Wide<W>> {
        if self.tolerances.is_empty() { None } else { self.tolerances.get(self.innermost(head)) }
    }
}

/// What an arc must reach, in reduced gain, to enter an optimum at no loss.
#[derive(Clone, Debug)]
pub(super) struct Thresholds<W> {
    chosen: Groups,
    /// By vertex: the least reduced gain of what could leave, which is unused room or a chosen arc that
    /// is not required.
    worst: Vec<Option<Gain<W>>>,
    /// By vertex: the rounding error forgiven in the charges and in the chosen weights.
    tolerances: Vec<Wide<W>>,
}

impl<W: Weight> Thresholds<W> {
    pub(super) fn new() -> Self {
        Self { chosen: Groups::default(), worst: Vec::new(), tolerances: Vec::new() }
    }

    pub(super) fn reserve(&mut self, vertex_count: usize, most_arcs: usize) {
        *self = Self::new();
        self.chosen.reserve(vertex_count, most_arcs);
        self.worst.reserve(vertex_count);
        self.tolerances.reserve(vertex_count);
    }

    /// For an optimum that `charges` prove.
    pub(super) fn assign<M: InMatroid>(
        &mut self,
        instance: &Instance<W, M>,
        arcs: &[usize],
        charges: &Charges<W>,
    ) -> Result<(), Error> {
        let graph = instance.graph;
        self.chosen.assign(graph.vertex_count(), arcs.iter().map(|&arc| (graph.head(arc), arc)));
        self.worst.clear();
        self.tolerances.clear();
        for vertex in 0..graph.vertex_count() {
            if const { exact::may_round::<W>() } {
                let tolerance =
                    charges.tolerance(vertex).map_or(Ok(Wide::zero()), |one| one.try_add(one))?;
                let mut own = self.chosen.iter(vertex).map(|arc| instance.weights[arc].tolerance());
                self.tolerances.push(own.try_fold(tolerance, |sum, own| sum.try_add(&own.into()))?);
            }
            self.worst.push(self.least_leaving(instance, charges, vertex, |_| true)?);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn chosen_at(&self, vertex: usize) -> &[u32] {
        self.chosen.get(vertex)
    }

    #[inline]
    pub(super) fn worst_at(&self, vertex: usize) -> Option<&Gain<W>> {
        self.worst[vertex].as_ref()
    }

    /// The rounding error forgiven in comparing any arc with the chosen ones at `vertex`, but for its own.
    #[inline]
    pub(super) fn tolerance_at(&self, vertex: usize) -> Wide<W> {
        self.tolerances.get(vertex).cloned().unwrap_or_else(Wide::zero)
    }

    /// The same with that of `arc`.
    #[inline]
    pub(super) fn tolerance<M>(
        &self,
        instance: &Instance<W, M>,
        head: usize,
        arc: usize,
    ) -> Result<Wide<W>, Error> {
        match self.tolerances.get(head) {
            Some(shared) => shared.try_add(&instance.weights[arc].tolerance().into()),
            None => Ok(Wide::zero()),
        }
    }

    /// Whether `arc` can take the place of a chosen arc at its head, or with `None`, of unused room.
    pub(super) fn admits<M: InMatroid>(
        &self,
        instance: &Instance<W, M>,
        arc: usize,
        leaving: Option<usize>,
    ) -> bool {
        let head = instance.graph.head(arc);
        let staying = self.chosen.iter(head).filter(|&other| Some(other) != leaving);
        leaving.map_or(self.chosen_at(head).len() < instance.limit(head), |other| {
            !instance.is_required(other)
        }) && (instance.in_matroid.is_uniform(head)
            || instance
                .in_matroid
                .is_independent(head, &SmallVec::<[usize; 16]>::from_iter(staying.chain([arc]))))
    }

    /// The reduced cost of an allowed arc that is not chosen, and lies in the set `around`: a bound on
    /// what any solution with it loses. `None` if there is no such solution.
    #[inline]
    pub(super) fn cost<M: InMatroid>(
        &self,
        instance: &Instance<W, M>,
        charges: &Charges<W>,
        arc: usize,
        around: usize,
    ) -> Result<Option<Gain<W>>, Error> {
        let head = instance.graph.head(arc);
        let leaving = match instance.in_matroid.is_uniform(head) {
            true => self.worst[head].clone(),
            false => self.least_leaving(instance, charges, head, |leaving| {
                self.admits(instance, arc, leaving)
            })?,
        };
        let Some(leaving) = leaving else { return Ok(None) };
        let gain = instance.gain(arc)?.raised(&self.tolerance(instance, head, arc)?)?;
        leaving.plus(charges.charge(around))?.minus(&gain).map(Some)
    }

    fn least_leaving<M: InMatroid>(
        &self,
        instance: &Instance<W, M>,
        charges: &Charges<W>,
        vertex: usize,
        can_leave: impl Fn(Option<usize>) -> bool,
    ) -> Result<Option<Gain<W>>, Error> {
        let has_room = self.chosen_at(vertex).len() < instance.limit(vertex);
        let mut least = (has_room && can_leave(None)).then(Gain::zero);
        for arc in self.chosen.iter(vertex).filter(|&arc| !instance.is_required(arc)) {
            let gain = instance
                .gain(arc)?
                .minus(charges.charge(charges.around(instance.graph.tail(arc), vertex)))?;
            if least.as_ref().is_none_or(|least| gain < *least) && can_leave(Some(arc)) {
                least = Some(gain);
            }
        }
        Ok(least)
    }
}

/// How far `weight` falls short of `fair` with a surcharge, if a plain weight can say. It may be negative.
#[inline(always)]
pub(super) fn shortfall<W: Weight>(
    sense: Sense,
    fair: Option<&W>,
    surcharge: Option<&W>,
    weight: &W,
) -> Option<W> {
    let (high, low) = if sense == Sense::Maximize { (fair?, weight) } else { (weight, fair?) };
    high.try_add(surcharge?)?.try_sub(low)
}
