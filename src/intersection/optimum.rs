//! An optimum for the caller's weights, kept so that it can follow changes.

use fixedbitset::FixedBitSet;

use super::constrained::ConstrainedCall;
use super::instance::Stop;
use super::paths::Length;
use super::phases::Memory;
use super::problem::Size;
use super::residual::{Context, Residual, Scale, Start};
use crate::weight::Class;
use crate::weight::Zero;
use crate::{Error, Sense, Weight};

/// Following may read this many arcs for each node, and one for every few elements. Or it may find the
/// exchange arcs so often. On assignments and quota trees, either takes less than a fresh solve.
const WORK_PER_NODE: usize = 30;
const ELEMENTS_PER_WORK: usize = 2;
const REBUILDS: usize = 3;

/// With more changes than this, the first ones tell what the rest will cost.
const MANY_CHANGES: usize = 256;

#[derive(Clone, Debug)]
pub(super) struct Optimum<S, N> {
    pub(super) scale: S,
    pub(super) residual: Residual<N>,
    /// False from when an element thaws until it is known that no larger set has become possible.
    is_size_known: bool,
}

/// How following a change has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Followed {
    Fully,
    /// All weights are in, but no set of this size keeps to the fixed elements, or a larger one may.
    ToAnotherSize,
    /// The optimum is of no more use.
    TooFar,
}

/// What a problem fixes.
pub(super) struct Fixed {
    pub(super) required: FixedBitSet,
    /// The required and the forbidden elements.
    pub(super) frozen: FixedBitSet,
    pub(super) is_consistent: bool,
}

impl Fixed {
    pub(super) fn new([required, mut frozen]: [FixedBitSet; 2]) -> Self {
        let is_consistent = required.is_subset(&frozen);
        frozen.toggle_range(..);
        frozen.union_with(&required);
        Self { required, frozen, is_consistent }
    }
}

impl<S, N: Length> Optimum<S, N> {
    /// Solves afresh, on a scale that holds the weights.
    pub(super) fn new<W: Weight>(
        call: &ConstrainedCall,
        weights: &[W],
        scale: S,
        memory: &Memory,
    ) -> Result<Self, Error>
    where
        S: Scale<W, Length = N>,
    {
        let (sense, sets) = (call.problem.sense, call.sets(weights)?);
        let lift = |weight: &W| {
            if weight.class() == Class::Finite {
                scale.lift(weight)
            } else {
                Some(S::Value::zero())
            }
        };
        let values: Vec<S::Value> =
            weights.iter().map(lift).collect::<Option<_>>().ok_or_else(Error::overflow)?;
        let (elements, proof) =
            call.clone().forbid(sets[1].zeroes()).solve_again(&values, true, memory)?;
        let mut chosen = FixedBitSet::with_capacity(values.len());
        chosen.extend(elements);
        let gain = |share| {
            S::length(share).and_then(|share| {
                if sense == Sense::Maximize { Some(share) } else { N::zero().minus(&share) }
            })
        };
        let proof = proof.ok_or(Error::BrokenOracle)?;
        let start = Start {
            shares: proof
                .split()
                .iter()
                .map(gain)
                .collect::<Option<_>>()
                .ok_or_else(Error::overflow)?,
            costs: values
                .iter()
                .map(|value| S::cost(value, sense))
                .collect::<Option<_>>()
                .ok_or_else(Error::overflow)?,
            chosen,
            frozen: Fixed::new(sets).frozen,
            is_size_free: call.problem.size == Size::Any,
        };
        drop((values, proof));
        Ok(Self {
            residual: Residual::new(call.context(), start).map_err(Stop::into_error)?,
            scale,
            is_size_known: true,
        })
    }

    /// Takes in the `changed` weights, and what is fixed now.
    pub(super) fn follow<W: Weight>(
        &mut self,
        call: &ConstrainedCall,
        weights: &[W],
        changed: &[u32],
        fixed: &Fixed,
    ) -> Result<Followed, Stop>
    where
        S: Scale<W, Length = N>,
    {
        let (context, residual) = (call.context(), &mut self.residual);
        (residual.work, residual.rebuilds) = (0, 0);
        let budget =
            1024 + residual.len() / ELEMENTS_PER_WORK + WORK_PER_NODE * residual.node_count();
        let is_spent = |residual: &Residual<N>, part: f64| {
            residual.work as f64 > budget as f64 * part
                || residual.rebuilds as f64 > (REBUILDS as f64 * part).ceil()
        };
        for (done, element) in changed
            .iter()
            .map(|&e| e as usize)
            .enumerate()
            .filter(|(_, e)| weights[*e].class() == Class::Finite)
        {
            let cost = self
                .scale
                .lift(&weights[element])
                .and_then(|value| S::cost(&value, call.problem.sense));
            let part = if changed.len() > MANY_CHANGES {
                0.05 + done as f64 / changed.len() as f64
            } else {
                1.0
            };
            let Some(cost) = cost.filter(|_| !is_spent(residual, part)) else {
                return Ok(Followed::TooFar);
            };
            context.watch.check_at(done).map_err(|_| Stop::Interrupted)?;
            residual.set_cost(context, element, cost)?;
        }
        let is_wrong = |residual: &Residual<N>, element: usize| {
            residual.chosen[element] != fixed.required[element]
        };
        let thawing = Vec::from_iter(
            residual.frozen.ones().filter(|&e| !fixed.frozen[e] || is_wrong(residual, e)),
        );
        for element in thawing {
            self.is_size_known = false;
            residual.thaw(context, element)?;
            if is_spent(residual, 1.0) {
                return Ok(Followed::TooFar);
            }
        }
        // Those that need no search go first, so that no search undoes them.
        let freezing = Vec::from_iter(fixed.frozen.difference(&residual.frozen));
        let (late, early): (Vec<usize>, Vec<usize>) =
            freezing.into_iter().partition(|&e| is_wrong(residual, e));
        for element in early.into_iter().chain(late) {
            if is_spent(residual, 1.0) {
                return Ok(Followed::TooFar);
            } else if !residual.freeze(context, element, fixed.required[element])? {
                return Ok(Followed::ToAnotherSize);
            }
        }
        if !fixed.is_consistent
            || call.problem.size == Size::Largest
                && !self.is_size_known
                && residual.may_grow(context)?
        {
            return Ok(Followed::ToAnotherSize);
        }
        self.is_size_known = true;
        Ok(Followed::Fully)
    }
}

impl ConstrainedCall<'_> {
    pub(super) fn context(&self) -> Context<'_> {
        Context { matroids: self.matroids(), watch: self.watch() }
    }
}
