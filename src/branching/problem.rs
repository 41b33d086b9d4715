//! The builder that states a problem.

use std::borrow::Cow;

use super::engine::Engine;
use super::instance::{FixedArcs, Instance, Objective, assign};
use super::{Certificate, Solution};
use crate::builder::FixedElements;
use crate::builder::fixed_options;
use crate::builder::sense_options;
use crate::in_matroid::{check_fit, check_indegrees};
use crate::interrupt::{Watch, guarded};
use crate::matroid::Watched;
use crate::{Capacities, Digraph, Error, InMatroid, Sense, Weight};

/// A b-branching problem on one digraph, ready to be solved for any weights.
///
/// It starts as the heaviest branching (b = 1) of any size. Options may come in any order, and are
/// checked when the problem is solved.
///
/// | choice | options; the last one given counts |
/// |---|---|
/// | what may enter a vertex | [`capacities`](Self::capacities) or [`in_matroid`](Self::in_matroid) |
/// | direction | [`maximize`](Self::maximize), [`minimize`](Self::minimize), [`sense`](Self::sense) |
/// | objective | [`any_size`](Self::any_size), [`largest`](Self::largest), [`root`](Self::root), [`single_root`](Self::single_root), [`reachable_from`](Self::reachable_from), [`any_root`](Self::any_root), [`indegrees`](Self::indegrees) |
///
/// [`require`](Self::require) and [`forbid`](Self::forbid) add to their earlier calls.
///
/// ```
/// use matroids::Digraph;
/// use matroids::branching::Problem;
///
/// //        4         1
/// //   0 ───────► 1 ◄────► 2
/// //   └───────────────────▲ 3
/// let (graph, costs) = Digraph::with_weights(3, [(0, 1, 4), (1, 2, 1), (2, 1, 1), (0, 2, 3)])?;
/// let problem = Problem::new(&graph).minimize().root(0);
/// let (tree, certificate) = problem.solve_certified(&costs)?;
/// assert_eq!((tree.arcs(), *tree.weight()), (&[2, 3][..], 4));
/// problem.verify(&costs, &tree, &certificate)?;
///
/// assert_eq!(*problem.forbid([3]).solve(&costs)?.weight(), 5);
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a problem does nothing until it is solved"]
pub struct Problem<'g, M = Capacities> {
    pub(super) graph: Cow<'g, Digraph>,
    pub(super) in_matroid: M,
    pub(super) sense: Sense,
    pub(super) objective: Objective,
    pub(super) fixed: FixedElements,
}

impl<'g> Problem<'g> {
    /// The heaviest branching of `graph`.
    pub fn new(graph: &'g Digraph) -> Self {
        Self::on(Cow::Borrowed(graph))
    }

    /// As [`new`](Self::new), but the problem keeps the digraph, so that it, or a
    /// [`Solver`](super::Solver), can be stored with a `'static` lifetime.
    pub fn owned(graph: Digraph) -> Self {
        Self::on(Cow::Owned(graph))
    }

    /// Lets any b(v) arcs enter each vertex. Pass one number, or one for each vertex.
    pub fn capacities(self, capacities: impl Into<Capacities>) -> Self {
        self.in_matroid(capacities.into())
    }

    fn on(graph: Cow<'g, Digraph>) -> Self {
        Self {
            graph,
            in_matroid: Capacities::default(),
            sense: Sense::Maximize,
            objective: Objective::AnySize,
            fixed: FixedElements::default(),
        }
    }
}

impl<'g, M> Problem<'g, M> {
    /// Takes b from `in_matroid`, and requires the arcs that enter a vertex to be independent in it.
    pub fn in_matroid<N: InMatroid>(self, in_matroid: N) -> Problem<'g, N> {
        let Self { graph, sense, objective, fixed, .. } = self;
        Problem { graph, in_matroid, sense, objective, fixed }
    }

    sense_options!(sense);

    /// Lets b-branchings of every size compete. This is the default.
    pub fn any_size(self) -> Self {
        Self { objective: Objective::AnySize, ..self }
    }

    /// Asks for the most arcs first, and the best weight among those. Like each objective, it replaces an
    /// earlier one: for a root that cannot reach every vertex, use [`reachable_from`](Self::reachable_from).
    pub fn largest(self) -> Self {
        Self { objective: Objective::Largest, ..self }
    }

    /// Asks for no arc into `root`, and b(v) into every other vertex. With b = 1 that is an
    /// arborescence from `root`.
    pub fn root(self, root: usize) -> Self {
        Self { objective: Objective::Root(root), ..self }
    }

    /// As [`root`](Self::root), with exactly one arc out of the root, as dependency parsers need.
    /// A digraph with no other vertex has the empty solution.
    pub fn single_root(self, root: usize) -> Self {
        Self { objective: Objective::SingleRoot(root), ..self }
    }

    /// As [`root`](Self::root), on the vertices that the digraph's arcs lead to from `root`. No arc of
    /// a solution touches any other vertex. Forbidden arcs and infinite weights do not make that set
    /// smaller; [`min_arborescence_reachable`](super::min_arborescence_reachable) heeds the latter.
    pub fn reachable_from(self, root: usize) -> Self {
        self.reachable_along(root, |_| true)
    }

    pub(super) fn reachable_along(self, root: usize, is_usable: impl Fn(usize) -> bool) -> Self {
        Self { objective: Objective::Reachable(root, self.graph.reached(root, is_usable)), ..self }
    }

    /// Asks for b(v) arcs into every vertex but one, which gets one fewer. With b = 1 that is an
    /// arborescence from the best root, which [`Solution::roots`] gives.
    pub fn any_root(self) -> Self {
        Self { objective: Objective::AnyRoot, ..self }
    }

    /// Asks for exactly these numbers of arcs into the vertices, each at most b(v).
    pub fn indegrees(self, indegrees: impl IntoIterator<Item = usize>) -> Self {
        let indegrees = indegrees.into_iter();
        let is_endless = indegrees.size_hint().0 > Digraph::MAX_VERTICES;
        let most = if is_endless { self.graph.vertex_count() } else { Digraph::MAX_VERTICES };
        Self { objective: Objective::Indegrees(indegrees.take(most + 1).collect()), ..self }
    }

    fixed_options!(arcs in fixed);

    /// The digraph.
    pub fn graph(&self) -> &Digraph {
        &self.graph
    }
}

impl<M: InMatroid> Problem<'_, M> {
    /// Finds an optimum for `weights`, which has one entry per arc. An infinity on the losing side
    /// forbids its arc. The same input gives the same output.
    ///
    /// # Errors
    /// - [`Error::Infeasible`], with the vertex or set that rules out a solution.
    /// - [`Error::LengthMismatch`], [`Error::VertexOutOfRange`], [`Error::ArcOutOfRange`],
    ///   [`Error::ZeroCapacity`] or [`Error::IndegreeAboveCapacity`] for an option that does not
    ///   fit the digraph.
    /// - [`Error::NotANumber`] or [`Error::Infinite`] for a weight.
    /// - [`Error::Overflow`]. With primitive integers that happens only if the optimum's own weight
    ///   does not fit.
    /// - [`Error::BrokenOracle`], if the in-matroid is caught breaking its contract.
    ///
    /// # Complexity
    /// O(n + m log m) time, O(n + m) memory and O(m log b) oracle calls. On a
    /// [matrix](Digraph::matrix) with b = 1 and no required or forbidden arcs, O(n²) time.
    pub fn solve<W: Weight>(&self, weights: &[W]) -> Result<Solution<W>, Error> {
        guarded(|watch| self.solve_watched(weights, watch))
    }

    pub(crate) fn solve_watched<W: Weight>(
        &self,
        weights: &[W],
        watch: &Watch,
    ) -> Result<Solution<W>, Error> {
        let fixed = self.validate()?;
        let mut engine = Engine::new();
        engine.run(&self.instance(&fixed, weights, watch)?)?;
        Solution::of(&engine.into_chosen(), weights)
    }

    /// As [`solve`](Self::solve), with a proof of optimality for [`verify`](Self::verify).
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    pub fn solve_certified<W: Weight>(
        &self,
        weights: &[W],
    ) -> Result<(Solution<W>, Certificate<W>), Error> {
        guarded(|watch| {
            let fixed = self.validate()?;
            let mut engine = Engine::new();
            engine.run(&self.instance(&fixed, weights, watch)?)?;
            let certificate = engine.certificate(self.graph.vertex_count());
            Ok((Solution::of(&engine.into_chosen(), weights)?, certificate))
        })
    }

    /// Checks the options against the digraph.
    pub(super) fn validate(&self) -> Result<FixedArcs, Error> {
        check_fit(&self.in_matroid, &self.graph)?;
        let vertex_count = self.graph.vertex_count();
        match &self.objective {
            Objective::Root(root) | Objective::SingleRoot(root) | Objective::Reachable(root, _) => {
                Error::check_vertex(*root, vertex_count)?;
            }
            Objective::Indegrees(indegrees) => {
                check_indegrees(&self.in_matroid, &self.graph, indegrees)?;
            }
            Objective::AnySize | Objective::Largest | Objective::AnyRoot => {}
        }
        let mut fixed = FixedArcs::default();
        assign(&mut fixed.required, &self.fixed.required, self.graph.arc_count())?;
        assign(&mut fixed.forbidden, &self.fixed.forbidden, self.graph.arc_count())?;
        self.objective.forbid_unreached(&self.graph, &mut fixed.forbidden);
        Ok(fixed)
    }

    /// Checks the weights of a problem that passed [`Self::validate`].
    pub(super) fn instance<'a, W: Weight>(
        &'a self,
        fixed: &'a FixedArcs,
        weights: &'a [W],
        watch: &'a Watch,
    ) -> Result<Instance<'a, W, M>, Error> {
        Error::check_length("weights", self.graph.arc_count(), weights.len())?;
        self.sense.check_weights(weights)?;
        Ok(Instance {
            graph: &self.graph,
            weights,
            in_matroid: Watched::new(&self.in_matroid, watch),
            sense: self.sense,
            objective: &self.objective,
            fixed,
            has_required: !fixed.required.is_clear(),
            has_forbidden: !fixed.forbidden.is_clear(),
        })
    }
}
