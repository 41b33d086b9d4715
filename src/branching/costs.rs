//! The reduced cost of every arc, without allocating.

use super::Certificate;
use super::instance::Instance;
use super::reduced::{BLOCK, Charges, Thresholds, shortfall};
use crate::weight::Class;
use crate::{Error, InMatroid, Orientation, Sense, Weight};

#[derive(Clone, Debug)]
pub(super) struct Costs<W> {
    pub(super) certificate: Certificate<W>,
    charges: Charges<W>,
    thresholds: Thresholds<W>,
    /// By vertex, the weight at which an arc without a surcharge costs nothing, if there is one for all.
    fair_weights: Vec<Option<W>>,
    /// For one row of a matrix, the surcharge by the smallest set around the other end.
    surcharges: Vec<Option<W>>,
}

impl<W: Weight> Costs<W> {
    pub(super) fn new() -> Self {
        let certificate = Certificate { innermost_sets: Vec::new(), sets: Vec::new() };
        Self {
            certificate,
            charges: Charges::new(),
            thresholds: Thresholds::new(),
            fair_weights: Vec::new(),
            surcharges: Vec::new(),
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
            self.fair_weights.reserve(vertex_count);
            self.surcharges.reserve(set_count + 1);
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
        let fair_weight = |vertex: usize| {
            let worst = self
                .thresholds
                .worst_at(vertex)
                .filter(|_| instance.in_matroid.is_uniform(vertex))?;
            let worst =
                worst.clone().raised(&self.thresholds.tolerance_at(vertex).try_neg().ok()?).ok()?;
            self.charges.weight_for(instance, &worst)
        };
        self.fair_weights.clear();
        self.fair_weights.extend((0..instance.graph.vertex_count()).map(fair_weight));
        match instance.graph.orientation() {
            None => self.write_list(instance, costs)?,
            Some(orientation) => self.write_matrix(instance, orientation, costs)?,
        }
        for arc in instance
            .objective
            .single_root()
            .into_iter()
            .flat_map(|root| instance.graph.leaving(root))
        {
            costs[arc] = self.cost(instance, arc)?;
        }
        instance.fixed.forbidden.ones().for_each(|arc| costs[arc] = None);
        arcs.iter().for_each(|&arc| costs[arc] = Some(W::zero()));
        Ok(())
    }

    /// Means nothing for a chosen arc.
    #[inline(never)]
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

    /// The same in plain weights, which serve nearly all arcs that are not fixed and leave no single root.
    #[inline(always)]
    fn quick_cost(
        &self,
        sense: Sense,
        head: usize,
        surcharge: Option<&W>,
        weight: &W,
    ) -> Option<W> {
        let cost = shortfall(sense, self.fair_weights[head].as_ref(), surcharge, weight)?;
        let cost = cost.try_sub(&weight.tolerance()).filter(|_| weight.class() == Class::Finite)?;
        Some(if cost > W::zero() { cost } else { W::zero() })
    }

    fn write_list<M: InMatroid>(
        &self,
        instance: &Instance<W, M>,
        costs: &mut [Option<W>],
    ) -> Result<(), Error> {
        let mut sets = [0; BLOCK];
        for (start, costs) in (0..).step_by(BLOCK).zip(costs.chunks_mut(BLOCK)) {
            self.charges.around_each(instance.graph, start..start + costs.len(), &mut sets);
            for ((arc, cost), &set) in (start..).zip(costs).zip(&sets) {
                let (head, surcharge) = (instance.graph.head(arc), self.charges.surcharge(set));
                *cost = self.quick_cost(instance.sense, head, surcharge, &instance.weights[arc]);
                if cost.is_none() {
                    *cost = self.cost(instance, arc)?;
                }
            }
        }
        Ok(())
    }

    /// A matrix has so many arcs for each set that it pays to go through the sets for each row.
    fn write_matrix<M: InMatroid>(
        &mut self,
        instance: &Instance<W, M>,
        orientation: Orientation,
        costs: &mut [Option<W>],
    ) -> Result<(), Error> {
        let (sets, size) = (self.certificate.sets(), instance.graph.vertex_count());
        self.surcharges.clear();
        self.surcharges.resize(sets.len() + 1, self.charges.surcharge(sets.len()).cloned());
        for (row, costs) in costs.chunks_mut(size.max(1)).enumerate() {
            for (set, priced) in sets.iter().enumerate().rev() {
                self.surcharges[set] = match self.charges.holds(set, row) {
                    true => self.charges.surcharge(set).cloned(),
                    false => self.surcharges[priced.parent().unwrap_or(sets.len())].clone(),
                };
            }
            for (column, (cost, weight)) in
                costs.iter_mut().zip(&instance.weights[row * size..]).enumerate()
            {
                let head = if orientation == Orientation::RowToColumn { column } else { row };
                let surcharge = self.surcharges[self.charges.innermost(column)].as_ref();
                *cost = self.quick_cost(instance.sense, head, surcharge, weight);
                if cost.is_none() && weight.class() == Class::Finite {
                    *cost = self.cost(instance, row * size + column)?;
                }
            }
        }
        Ok(())
    }
}
