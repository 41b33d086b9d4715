//! Fair loads as the cheapest common base of two matroids.
//!
//! A part of rank r has r *places*. Each is filled by an element that it accepts, or by a *blank*. The blank
//! for a place costs its gain, so a part leaves its last places empty. Only the order of the gains matters,
//! since the loads form a polymatroid, on which the greedy algorithm is exact.
//!
//! Any set that can be placed can be placed within the best loads (Kundu and Lawler, 1973). So a reward for
//! the required elements changes no load.

use fixedbitset::FixedBitSet;

use super::{Certificate, Terms};
use crate::builder::FixedElements;
use crate::interrupt::Watch;
use crate::intersection::instance::{Instance, Stop};
use crate::intersection::problem::Call;
use crate::intersection::{Problem, Solution, checks};
use crate::matroid::{DirectSum, Partition, Truncation, Uniform, Watched};
use crate::structures::sets::{ascending, everything};
use crate::structures::{NONE, Sort};
use crate::{Error, Matroid, Rejection, Shortfall};

/// The parts, and the proof if it was asked for.
type Split = (Vec<Vec<usize>>, Option<Certificate<i64>>);

pub(super) struct Model<'a> {
    terms: &'a Terms,
    matroids: &'a [Watched<'a>],
    watch: &'a Watch,
    required: FixedBitSet,
    allowed: FixedBitSet,
    ranks: Vec<usize>,
    /// For each part in turn, its accepted elements and then its blanks: the element or `NONE`, and the cost.
    elements: Vec<u32>,
    costs: Vec<i64>,
    starts: Vec<usize>,
}

impl<'a> Model<'a> {
    pub(super) fn new(
        terms: &'a Terms,
        matroids: &'a [Watched<'a>],
        watch: &'a Watch,
    ) -> Result<Self, Error> {
        let [required, allowed] =
            terms.fixed.sets(everything(terms.element_count), Error::check_element)?;
        let ranks = Vec::from_iter(
            matroids.iter().map(|matroid| matroid.rank().min(matroid.ground_size())),
        );
        let (most, mut elements, mut costs, mut starts) =
            (ranks.iter().copied().max().unwrap_or(0), Vec::new(), Vec::new(), Vec::new());
        for (part, (list, &rank)) in terms.lists.iter().zip(&ranks).enumerate() {
            starts.push(elements.len());
            elements.extend(
                list.iter().map(|&element| element as u32).chain(std::iter::repeat_n(NONE, rank)),
            );
            costs.extend(list.iter().map(|&element| -i64::from(required[element])));
            costs.extend((0..rank).map(|load| {
                terms.gains.as_ref().map_or((most - load) as i64, |gains| gains[part][load].into())
            }));
        }
        Ok(Self { terms, matroids, watch, required, allowed, ranks, elements, costs, starts })
    }

    fn with_problem<T>(&self, work: impl FnOnce(&Call) -> Result<T, Error>) -> Result<T, Error> {
        let blanks = Vec::from_iter(self.ranks.iter().map(|&rank| Uniform::free(rank)));
        let padded = |part: usize| {
            Ok(Truncation::new(
                DirectSum::new([&self.matroids[part] as &dyn Matroid, &blanks[part]])?,
                self.ranks[part],
            ))
        };
        let parts =
            DirectSum::new((0..blanks.len()).map(padded).collect::<Result<Vec<_>, Error>>()?)?;
        let (mut groups, mut quotas) = (
            Vec::new(),
            Vec::from_iter(
                (0..self.allowed.len()).map(|element| usize::from(self.allowed[element])),
            ),
        );
        for &element in &self.elements {
            groups.push(if element == NONE { quotas.len() } else { element as usize });
            quotas.extend((element == NONE).then_some(1));
        }
        let problem = Problem::new(parts, Partition::new(groups, quotas)?)
            .minimize()
            .size(self.ranks.iter().sum());
        work(&problem.watched(self.watch))
    }

    pub(super) fn solve(&self, is_proved: bool) -> Result<Split, Error> {
        self.with_problem(|call| {
            let (best, certificate) = call.solve_as(call, &self.costs, is_proved)?;
            let (mut parts, mut missing) =
                (vec![Vec::new(); self.ranks.len()], self.required.clone());
            for &at in best.elements().iter().filter(|&&at| self.elements[at] != NONE) {
                parts[self.starts.partition_point(|&start| start <= at) - 1]
                    .push(self.elements[at] as usize);
                missing.remove(self.elements[at] as usize);
            }
            parts.iter_mut().for_each(|part| part.sort_ascending());
            if missing.is_clear() {
                Ok((parts, certificate))
            } else {
                Err(self.shortfall(call)?.into())
            }
        })
    }

    /// For required elements that cannot all be placed.
    fn shortfall(&self, call: &Call) -> Result<Shortfall, Error> {
        let mut witness = &self.required & &self.allowed;
        let mut allowed = FixedBitSet::with_capacity(self.elements.len());
        allowed.extend(
            (0..self.elements.len()).filter(|&at| witness.contains(self.elements[at] as usize)),
        );
        Instance::new([&call.first, &call.second], &allowed, self.watch)
            .largest()
            .map_err(Stop::into_error)?
            .1
            .into_iter()
            .for_each(|at| allowed.remove(at));
        allowed.ones().for_each(|at| witness.remove(self.elements[at] as usize));
        let (needed, available) = (self.required.count_ones(..) as u128, self.bound(&witness)?);
        (available < needed)
            .then(|| Shortfall::new(witness.ones(), needed, available).among_required())
            .ok_or(Error::BrokenOracle)
    }

    /// No more of the required elements can be placed.
    fn bound(&self, witness: &FixedBitSet) -> Result<u128, Error> {
        let mut bound = (&self.required & &self.allowed).difference(witness).count() as u128;
        for (matroid, list) in self.matroids.iter().zip(&self.terms.lists) {
            bound += matroid
                .rank_of(&Vec::from_iter((0..list.len()).filter(|&at| witness[list[at]])))?
                as u128;
        }
        Ok(bound)
    }

    pub(super) fn verify_infeasible(&self, shortfall: &Shortfall) -> Result<(), Error> {
        let witness = checks::as_set(shortfall.elements().iter().copied(), self.allowed.len())?;
        checks::check_shortfall(
            shortfall,
            Some(self.required.count_ones(..) as u128),
            self.bound(&witness)?,
        )
    }

    pub(super) fn verify(
        &self,
        parts: &[Vec<usize>],
        certificate: &Certificate<i64>,
    ) -> Result<(), Error> {
        checks::check_count("parts", self.ranks.len(), parts.len())?;
        let placed = checks::as_set(parts.iter().flatten().copied(), self.allowed.len())?;
        checks::check_allowed(&placed, &self.allowed)?;
        FixedElements::check_required(&self.required, &placed)?;
        let mut base = Vec::new();
        for (part, (elements, list)) in parts.iter().zip(&self.terms.lists).enumerate() {
            let elements = ascending(elements.iter().copied());
            let own = Vec::from_iter(
                (0..list.len()).filter(|&at| elements.binary_search(&list[at]).is_ok()),
            );
            if own.len() < elements.len() {
                let flaw = format!("part {part} holds an element that it does not accept");
                return Err(Rejection::unproven(flaw).into());
            } else if !self.matroids[part].is_independent(&own) {
                return Err(Rejection::Dependent { matroid: part, elements }.into());
            }
            let blanks = list.len() + own.len()..list.len() + self.ranks[part];
            base.extend(own.into_iter().chain(blanks).map(|at| self.starts[part] + at));
        }
        let solution = Solution::new(base.clone(), base.iter().map(|&at| self.costs[at]).sum());
        self.with_problem(|call| call.check_answer(&self.costs, &solution, certificate)).map_err(
            |error| match error {
                Error::Rejected(Rejection::Improvable { index }) => {
                    let part = self.starts.partition_point(|&start| start <= index) - 1;
                    Rejection::unproven(format!(
                        "the certificate does not show that the load of part {part} is fair"
                    ))
                    .into()
                }
                other => other,
            },
        )
    }
}
