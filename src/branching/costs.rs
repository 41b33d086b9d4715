//! The reduced cost of every arc, without allocating.

use super::Certificate;
use super::instance::Instance;
use super::reduced::{Charges, Gain, Thresholds};
use crate::weight::{Class, Gap, Wide};
use crate::{Error, InMatroid, Orientation, Sense, Weight};

#[derive(Clone, Debug)]
pub(super) struct Costs<W> {
    pub(super) certificate: Certificate<W>,
    charges: Charges<W>,
    thresholds: Thresholds<W>,
    /// For one head of a matrix, by the smallest set of the tail: the weight that would cost nothing.
    fair_weights: Vec<Option<W>>,
}

impl<W: Weight> Costs<W> {
    pub(super) fn new() -> Self {
        let certificate = Certificate { innermost_sets: Vec::new(), sets: Vec::new() };
        Self {
            certificate,
            charges: Charges::new(),
            thresholds: Thresholds::new(),
            fair_weights: Vec::new(),
        }
    }

    /// Makes room for any weights, unless it is there.
    pub(super) fn reserve(&mut self, vertex_count: usize, most_arcs: usize) {
        // With loops each vertex can be a set by itself.
        let set_count = 2 * vertex_count;
        if self.certificate.sets.capacity() <= set_count {
            *self = Self::new();
            self.certificate.innermost_sets.reserve(vertex_count);
            self.certificate.sets.reserve(set_count + 1);
            self.charges.reserve(vertex_count, set_count);
            self.thresholds.reserve(vertex_count, most_arcs);
            self.fair_weights.reserve(set_count + 1);
        }
    }

    /// For the optimum `arcs`, once `certificate` proves it.
    pub(super) fn write<M: InMatroid>(
        &mut self,
        instance: &Instance<W, M>,
        arcs: &[usize],
        costs: &mut [Option<W>],
    ) -> Result<(), Error> {
        self.charges.assign(&self.certificate)?;
        self.thresholds.assign(instance, arcs, &self.charges)?;
        let size = instance.graph.vertex_count();
        match instance.graph.orientation() {
            None => (0..costs.len())
                .try_for_each(|arc| self.cost(instance, arc).map(|cost| costs[arc] = cost))?,
            Some(orientation) => {
                let [tail_step, head_step] =
                    if orientation == Orientation::RowToColumn { [size, 1] } else { [1, size] };
                for head in 0..size {
                    self.write_column(
                        instance,
                        head,
                        (head * head_step..).step_by(tail_step),
                        costs,
                    )?;
                }
                let leaving_root = instance
                    .objective
                    .single_root()
                    .into_iter()
                    .flat_map(|root| instance.graph.leaving(root));
                for arc in leaving_root.chain(instance.fixed.forbidden.ones()) {
                    costs[arc] = self.cost(instance, arc)?;
                }
            }
        }
        arcs.iter().for_each(|&arc| costs[arc] = Some(W::zero()));
        Ok(())
    }

    /// Means nothing for a chosen arc.
    #[inline]
    fn cost<M: InMatroid>(
        &self,
        instance: &Instance<W, M>,
        arc: usize,
    ) -> Result<Option<W>, Error> {
        let (tail, head) = (instance.graph.tail(arc), instance.graph.head(arc));
        let is_chosen = || {
            !instance.in_matroid.is_uniform(head)
                && self.thresholds.chosen_at(head).contains(&(arc as u32))
        };
        if !instance.is_allowed(arc) || is_chosen() {
            return Ok(None);
        }
        let cost =
            self.thresholds.cost(instance, &self.charges, arc, self.charges.around(tail, head))?;
        Ok(cost.filter(|cost| cost.tier <= 0).map(|cost| cost.value.clamped()))
    }

    /// A matrix has so many arcs for each set that it pays to go through the sets for each head.
    fn write_column<M: InMatroid>(
        &mut self,
        instance: &Instance<W, M>,
        head: usize,
        arcs: impl Iterator<Item = usize>,
        costs: &mut [Option<W>],
    ) -> Result<(), Error> {
        let (sets, sense) = (self.certificate.sets(), instance.sense);
        let ordinary_tier = i64::from(
            instance.objective.has_last_resort() && instance.objective.single_root().is_none(),
        );
        let worst = self.thresholds.worst_at(head).filter(|_| instance.in_matroid.is_uniform(head));
        let tolerance = self.thresholds.tolerance_at(head);
        let fair_weight = |set: usize| {
            let Gain { tier, value } = worst?.plus(self.charges.charge(set)).ok()?;
            let gain: Wide<W> = value.try_sub(&tolerance).ok().filter(|_| tier == ordinary_tier)?;
            if sense == Sense::Maximize { gain } else { gain.try_neg().ok()? }.to_weight().ok()
        };
        // A set that holds the head has its own, and any other that of its parent.
        self.fair_weights.clear();
        self.fair_weights.resize(sets.len() + 1, fair_weight(sets.len()));
        for set in (0..sets.len()).rev() {
            self.fair_weights[set] = match self.charges.holds(set, head) {
                true => fair_weight(set),
                false => self.fair_weights[sets[set].parent().unwrap_or(sets.len())].clone(),
            };
        }
        for (tail, arc) in (0..instance.graph.vertex_count()).zip(arcs) {
            let weight = &instance.weights[arc];
            let quick = self.fair_weights[self.charges.innermost(tail)].as_ref().and_then(|fair| {
                let gap = Gap::between(fair, weight, sense)
                    .filter(|_| weight.class() == Class::Finite)?
                    .into_slot();
                gap.try_sub(&weight.tolerance()).filter(|cost| *cost >= W::zero())
            });
            costs[arc] = if quick.is_some() { quick } else { self.cost(instance, arc)? };
        }
        Ok(())
    }
}
