//! Solutions from best to worst, in exact numbers (Hamacher and Queyranne, 1985).
//!
//! A *part* is a set of solutions whose best has been yielded. Its next best is one shortest cycle away.
//! Once that is yielded too, an element on the cycle splits the part in two.
//!
//! Solutions that lose little differ from the optimum only in a *kernel* of elements on short cycles. So all
//! work is on that minor, which grows when no part has another solution within its *reach*.

use fixedbitset::FixedBitSet;

use super::reach::Reach;
use crate::Matroid;
use crate::intersection::instance::Stop;
use crate::intersection::paths::Length;
use crate::intersection::residual::{Context, Limit, Residual};
use crate::matroid::Minor;
use crate::structures::{MinHeap, Sort};

#[derive(Clone, Debug)]
pub(super) struct Queue<N> {
    optimum: Residual<N>,
    kernel: Option<Kernel<N>>,
    reach: Reach<N>,
    splits: Vec<Split>,
    /// The parts whose next best is not known yet, is beyond the reach, or is known with an element that it flips.
    fresh: Vec<Part<N>>,
    beyond: Vec<Part<N>>,
    ready: MinHeap<N, (Part<N>, usize)>,
    /// What the last solution lost.
    last: N,
}

/// An element that has split a part. Each of the two agrees there with its best solution.
#[derive(Clone, Copy, Debug)]
struct Split {
    earlier: Option<usize>,
    element: usize,
}

#[derive(Clone, Debug)]
struct Part<N> {
    last_split: Option<usize>,
    /// What its best solution loses, and the elements in which that differs from the optimum.
    loss: N,
    flipped: Vec<usize>,
}

#[derive(Clone, Debug)]
struct Kernel<N> {
    /// In ascending order, and the members of the optimum that are not among them.
    elements: Vec<usize>,
    contracted: Vec<usize>,
    best: FixedBitSet,
    /// In ascending order, a bound on what a solution loses that flips an element, and its place.
    bounds: Vec<(N, usize)>,
    residual: Residual<N>,
}

fn on_minor<T>(
    context: Context,
    [kept, contracted]: [&[usize]; 2],
    work: impl FnOnce(Context) -> T,
) -> T {
    let minors =
        context.matroids.map(|matroid| Minor::of(matroid, kept.to_vec(), contracted.to_vec()));
    work(Context { matroids: minors.each_ref().map(|minor| minor as &dyn Matroid), ..context })
}

impl<N: Length> Kernel<N> {
    fn new(context: Context, optimum: &Residual<N>, elements: Vec<usize>) -> Result<Self, Stop> {
        let mut outside = optimum.chosen.clone();
        elements.iter().for_each(|&element| outside.remove(element));
        let (contracted, start) = (Vec::from_iter(outside.ones()), optimum.start_on(&elements)?);
        let residual =
            on_minor(context, [&elements, &contracted], |minor| Residual::new(minor, start))?;
        let bounds = (0..elements.len()).map(|at| (N::zero(), at)).collect();
        Ok(Self { elements, contracted, bounds, best: residual.chosen.clone(), residual })
    }

    fn within(
        context: Context,
        optimum: &mut Residual<N>,
        reach: &Limit<N>,
    ) -> Result<Option<Self>, Stop> {
        let elements = optimum.on_short_arcs(context, reach)?;
        if elements.is_empty() {
            return Ok(None);
        }
        let mut kernel = Self::new(context, optimum, elements)?;
        if !matches!(reach, Limit::UpTo(reach) if *reach > N::zero()) {
            return Ok(Some(kernel));
        }
        let (mut near, mut bounds) = (Vec::new(), Vec::new());
        on_minor(context, [&kernel.elements, &kernel.contracted], |minor| {
            kernel.elements.iter().enumerate().try_for_each(|(at, &element)| {
                context.watch.check_at(16 * at).map_err(|_| Stop::Interrupted)?;
                if let Some(loss) = kernel.residual.loss(minor, at, reach)? {
                    bounds.push((loss, near.len()));
                    near.push(element);
                }
                Ok(())
            })
        })?;
        if near.is_empty() {
            return Ok(None);
        }
        bounds.sort_with(|a, b| a.0 < b.0);
        Ok(Some(Self { bounds, ..Self::new(context, optimum, near)? }))
    }

    /// Moves to a part's best solution, and then does some work there.
    fn visit<T>(
        &mut self,
        context: Context,
        part: &Part<N>,
        splits: &[Split],
        work: impl FnOnce(Context, &mut Residual<N>) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let place =
            |element: usize| self.elements.binary_search(&element).map_err(|_| Stop::BrokenOracle);
        let (mut target, mut fixed) =
            (self.best.clone(), FixedBitSet::with_capacity(self.elements.len()));
        part.flipped.iter().try_for_each(|&element| place(element).map(|at| target.toggle(at)))?;
        for split in std::iter::successors(part.last_split.map(|at| splits[at]), |split| {
            split.earlier.map(|at| splits[at])
        }) {
            fixed.insert(place(split.element)?);
        }
        let residual = &mut self.residual;
        on_minor(context, [&self.elements, &self.contracted], |minor| {
            let thaw_unless = |residual: &mut Residual<N>| {
                let is_kept = |at: usize| fixed[at] && residual.chosen[at] == target[at];
                let thawing = Vec::from_iter(residual.frozen.ones().filter(|&at| !is_kept(at)));
                thawing.into_iter().try_for_each(|at| residual.thaw(minor, at))
            };
            let freeze = |residual: &mut Residual<N>, at: usize| {
                residual.freeze(minor, at, target[at])?.then_some(()).ok_or(Stop::BrokenOracle)
            };
            thaw_unless(residual)?;
            for is_late in [false, true] {
                fixed.ones().try_for_each(|at| {
                    if is_late || residual.chosen[at] == target[at] {
                        freeze(residual, at)
                    } else {
                        Ok(())
                    }
                })?;
            }
            // What still differs is a tie, which thawing leaves alone.
            while let Some(at) = (&residual.chosen ^ &target).minimum() {
                freeze(residual, at)?;
            }
            thaw_unless(residual)?;
            work(minor, residual)
        })
    }
}

impl<N: Length> Queue<N> {
    /// The optimum itself counts as yielded.
    pub(super) fn new(optimum: Residual<N>) -> Self {
        let all = Part { last_split: None, loss: N::zero(), flipped: Vec::new() };
        Self {
            optimum,
            kernel: None,
            reach: Reach::new(),
            splits: Vec::new(),
            fresh: Vec::new(),
            beyond: vec![all],
            ready: MinHeap::new(),
            last: N::zero(),
        }
    }

    pub(super) fn best(&self) -> &FixedBitSet {
        &self.optimum.chosen
    }

    pub(super) fn next(&mut self, context: Context) -> Result<Option<FixedBitSet>, Stop> {
        loop {
            while let Some(part) = self.fresh.pop() {
                self.find_next_best(context, part)?;
            }
            if let Some((loss, (part, element))) = self.ready.pop() {
                return self.split(context, part, element, loss).map(Some);
            } else if matches!(self.reach.limit, Limit::Any) {
                return Ok(None);
            }
            self.widen(context)?;
        }
    }

    fn find_next_best(&mut self, context: Context, part: Part<N>) -> Result<(), Stop> {
        let (limit, least) = (
            self.reach.limit.less(&part.loss)?,
            self.last.minus(&part.loss).ok_or(Stop::Overflow)?,
        );
        let Some(kernel) = &mut self.kernel else {
            self.beyond.push(part);
            return Ok(());
        };
        let bounds = std::mem::take(&mut kernel.bounds);
        let place = |element: &usize| kernel.elements.partition_point(|other| other < element);
        let flipped = Vec::from_iter(part.flipped.iter().map(place));
        let others = bounds.iter().filter(|(_, at)| flipped.binary_search(at).is_err());
        let others = others.map(|(bound, at)| Some((bound.minus(&part.loss)?, *at)));
        let candidates = flipped.iter().map(|&at| Some((N::zero(), at))).chain(others);
        let found = kernel.visit(context, &part, &self.splits, |minor, residual| {
            residual.next_best(minor, candidates, limit, &least)
        });
        kernel.bounds = bounds;
        match found? {
            Some((more, at)) => self
                .ready
                .push(part.loss.plus(&more).ok_or(Stop::Overflow)?, (part, kernel.elements[at])),
            None => self.beyond.push(part),
        }
        Ok(())
    }

    /// Returns the next best solution of a part, which flips this element.
    fn split(
        &mut self,
        context: Context,
        part: Part<N>,
        element: usize,
        loss: N,
    ) -> Result<FixedBitSet, Stop> {
        let kernel = self.kernel.as_mut().ok_or(Stop::BrokenOracle)?;
        let at = kernel.elements.partition_point(|&other| other < element);
        let flip = |minor: Context, residual: &mut Residual<N>| {
            residual.freeze(minor, at, !residual.chosen[at])
        };
        kernel
            .visit(context, &part, &self.splits, flip)?
            .then_some(())
            .ok_or(Stop::BrokenOracle)?;
        let flipped = Vec::from_iter(
            (&kernel.residual.chosen ^ &kernel.best).ones().map(|at| kernel.elements[at]),
        );
        let mut solution = self.optimum.chosen.clone();
        flipped.iter().for_each(|&element| solution.toggle(element));
        self.splits.push(Split { earlier: part.last_split, element });
        let last_split = Some(self.splits.len() - 1);
        self.fresh.extend([
            Part { last_split, ..part },
            Part { last_split, loss: loss.clone(), flipped },
        ]);
        self.last = loss;
        Ok(solution)
    }

    fn widen(&mut self, context: Context) -> Result<(), Stop> {
        self.reach.widen(&self.optimum, if self.kernel.is_some() { 2 } else { 4 })?;
        self.kernel = Kernel::within(context, &mut self.optimum, &self.reach.limit)?;
        self.fresh.append(&mut self.beyond);
        Ok(())
    }
}
