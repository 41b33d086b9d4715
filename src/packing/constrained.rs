//! Packings whose arcs into each vertex are, all parts together, independent in a matroid.
//!
//! The union of a packing is a common set of a count matroid and the prescribed indegrees, so the
//! in-matroid only takes the place of the latter.

use fixedbitset::FixedBitSet;

use super::cheapest::{Search, shares};
use super::limits::check_part_count;
use super::{Problem, Solution};
use crate::builder::FixedElements;
use crate::builder::fixed_options;
use crate::builder::sense_options;
use crate::in_matroid::{AsMatroid, check_fit};
use crate::interrupt::{Watch, guarded};
use crate::intersection::{self, Certificate};
use crate::matroid::Watched;
use crate::matroid::{self, Minor, Sparsity};
use crate::structures::Sort;
use crate::weight::Wide;
use crate::weight::exact::{self, Optimisation};
use crate::{Capacities, Error, InMatroid, Matroid, Rejection, Sense, Shortfall, Weight};

/// A packing [`Problem`] with required arcs, or an in-matroid on the union of its parts. See
/// [`Problem::require`] and [`Problem::in_matroid`].
///
/// That is a [matroid intersection](intersection::Constrained) on the arcs, so it has that module's
/// certificate, and its witness in an [`Error::RankTooLow`].
#[derive(Clone, Debug)]
#[must_use = "a problem does nothing until it is solved"]
pub struct Constrained<'a, M = Capacities> {
    problem: Problem<'a>,
    in_matroid: M,
}

impl<'a> Problem<'a> {
    /// Requires the arcs that enter a vertex in all the parts together to be independent in
    /// `in_matroid`. Its capacity counts for them together too, so k trees need at least k. A matroid on
    /// each part by itself is not offered.
    ///
    /// ```
    /// use matroids::{Digraph, in_matroid, packing::Problem};
    ///
    /// // Two trees, whose links into a site come from different providers.
    /// let (graph, costs) = Digraph::with_weights(2, [(0, 1, 1), (0, 1, 2), (0, 1, 7)])?;
    /// let provider = ["north", "north", "south"];
    /// let diverse = in_matroid::from_fn(2, |_, links| {
    ///     !matches!(links, &[a, b] if provider[a] == provider[b])
    /// });
    /// let problem = Problem::rooted(&graph, 0, 2).minimize().in_matroid(diverse);
    /// let (trees, certificate) = problem.solve_certified(&costs)?;
    /// assert_eq!(*trees.weight(), 8);
    /// problem.verify(&costs, &trees, &certificate)?;
    /// # Ok::<(), matroids::Error>(())
    /// ```
    pub fn in_matroid<M: InMatroid>(self, in_matroid: M) -> Constrained<'a, M> {
        Constrained { problem: self, in_matroid }
    }

    /// Makes some part of every packing hold each of these arcs.
    ///
    /// ```
    /// use matroids::{Digraph, packing::Problem};
    ///
    /// let (graph, costs) = Digraph::with_weights(2, [(0, 1, 1), (0, 1, 2), (0, 1, 7)])?;
    /// assert_eq!(*Problem::rooted(&graph, 0, 2).minimize().require([2]).solve(&costs)?.weight(), 8);
    /// # Ok::<(), matroids::Error>(())
    /// ```
    pub fn require(self, arcs: impl IntoIterator<Item = usize>) -> Constrained<'a> {
        self.in_matroid(Capacities::from(usize::MAX)).require(arcs)
    }
}

/// The in-matroid, truncated at the sum of the parts' indegrees.
struct Together<'a> {
    in_matroid: &'a dyn InMatroid,
    indegrees: Vec<usize>,
}

impl InMatroid for Together<'_> {
    fn capacity(&self, vertex: usize) -> usize {
        self.indegrees[vertex].clamp(1, self.in_matroid.capacity(vertex).max(1))
    }

    fn is_independent(&self, vertex: usize, arcs: &[usize]) -> bool {
        arcs.len() <= self.indegrees[vertex]
            && (self.in_matroid.is_uniform(vertex) || self.in_matroid.is_independent(vertex, arcs))
    }
}

impl<'a, M: InMatroid> Constrained<'a, M> {
    /// As [`Problem::in_matroid`]. It replaces an earlier one.
    pub fn in_matroid<N: InMatroid>(self, in_matroid: N) -> Constrained<'a, N> {
        self.problem.in_matroid(in_matroid)
    }

    fixed_options!(arcs in problem.fixed);

    /// As [`Problem::capacities`].
    pub fn capacities(self, capacities: impl Into<Capacities>) -> Self {
        Self { problem: self.problem.capacities(capacities), ..self }
    }

    sense_options!(problem.sense);

    /// Finds the heaviest packing, or after [`minimize`](Self::minimize) the cheapest.
    ///
    /// # Errors
    /// [`Error::RankTooLow`] if there is none, [`Error::BrokenOracle`], what [`InMatroid::validate`]
    /// returns, and as [`Problem::solve`] for bad input.
    ///
    /// # Complexity
    /// As [`Problem::solve`], with a few oracle calls for each arc that a search tries.
    pub fn solve<W: Weight>(&self, weights: &[W]) -> Result<Solution<W>, Error> {
        Ok(self.solve_with(weights, false)?.0)
    }

    /// As [`solve`](Self::solve), with a proof for [`verify`](Self::verify).
    ///
    /// # Errors
    /// As [`solve`](Self::solve), whose complexity it shares.
    pub fn solve_certified<W: Weight>(
        &self,
        weights: &[W],
    ) -> Result<(Solution<W>, Certificate<W>), Error> {
        let (solution, certificate) = self.solve_with(weights, true)?;
        Ok((solution, certificate.ok_or(Error::BrokenOracle)?))
    }

    /// Finds any packing: for each part, its arcs in ascending order.
    ///
    /// # Errors
    /// As [`solve`](Self::solve), whose complexity it shares.
    pub fn solve_unweighted(&self) -> Result<Vec<Vec<usize>>, Error> {
        Ok(self.solve(&self.no_weights())?.into_inner().0)
    }

    /// Checks that `solution` is such a packing, and that `certificate` proves it optimal.
    ///
    /// # Errors
    /// As [`verify_unweighted`](Self::verify_unweighted) and [`intersection::Problem::verify`].
    pub fn verify<W: Weight>(
        &self,
        weights: &[W],
        solution: &Solution<W>,
        certificate: &Certificate<W>,
    ) -> Result<(), Error> {
        self.call(|call| {
            call.check_parts(solution.parts())?;
            let union =
                matroid::Solution::new(solution.parts().concat(), solution.weight().clone());
            call.intersection()?.watched(call.watch()).check_answer(weights, &union, certificate)
        })
    }

    /// Checks that `parts` are a packing, and independent together at each vertex.
    ///
    /// # Errors
    /// As [`Problem::verify_unweighted`].
    pub fn verify_unweighted(&self, parts: &[Vec<usize>]) -> Result<(), Error> {
        self.call(|call| call.check_parts(parts))
    }

    /// Checks the witness in an [`Error::RankTooLow`]. The weights say what is forbidden.
    ///
    /// # Errors
    /// As [`intersection::Problem::verify_infeasible`].
    pub fn verify_infeasible<W: Weight>(
        &self,
        weights: &[W],
        shortfall: &Shortfall,
    ) -> Result<(), Error> {
        self.call(|call| {
            call.intersection()?.watched(call.watch()).check_infeasible(weights, shortfall)
        })
    }

    /// Checks the witness from [`solve_unweighted`](Self::solve_unweighted).
    ///
    /// # Errors
    /// As [`verify_infeasible`](Self::verify_infeasible).
    pub fn verify_infeasible_unweighted(&self, shortfall: &Shortfall) -> Result<(), Error> {
        self.verify_infeasible(&self.no_weights(), shortfall)
    }

    fn no_weights(&self) -> Vec<i64> {
        vec![0; self.problem.graph.arc_count()]
    }

    fn solve_with<W: Weight>(
        &self,
        weights: &[W],
        is_proved: bool,
    ) -> Result<(Solution<W>, Option<Certificate<W>>), Error> {
        self.call(|call| {
            Error::check_length("weights", self.problem.graph.arc_count(), weights.len())?;
            let (arcs, certificate) = exact::optimise(call, weights, is_proved)?;
            call.in_matroid.confirm_arcs(self.problem.graph, arcs.iter().copied())?;
            Ok((self.problem.split(weights, &arcs, call.watch())?, certificate))
        })
    }

    fn call<T>(&self, work: impl FnOnce(&Call) -> Result<T, Error>) -> Result<T, Error> {
        guarded(|watch| {
            let in_matroid = Watched::<dyn InMatroid>::new(&self.in_matroid, watch);
            let faster = in_matroid.with_memory();
            work(&Call {
                problem: &self.problem,
                faster: faster.as_deref().unwrap_or(&in_matroid),
                in_matroid: &in_matroid,
            })
        })
    }
}

/// A problem as one call sees it.
struct Call<'a> {
    problem: &'a Problem<'a>,
    in_matroid: &'a Watched<'a, dyn InMatroid + 'a>,
    /// The same for searches, which ask it far more often.
    faster: &'a dyn InMatroid,
}

impl Call<'_> {
    fn watch(&self) -> &Watch {
        &self.in_matroid.watch
    }

    fn check_parts(&self, parts: &[Vec<usize>]) -> Result<(), Error> {
        self.problem.check_parts(parts, self.watch())?;
        let (graph, mut arcs) = (self.problem.graph, parts.concat());
        let [required, _] = self
            .problem
            .fixed
            .sets(FixedBitSet::with_capacity(graph.arc_count()), Error::check_arc)?;
        FixedElements::check_required(&required, &arcs.iter().copied().collect())?;
        let matroid = AsMatroid::new(graph, &self.in_matroid)?;
        arcs.sort_on(|&arc| (graph.head(arc), arc));
        let mut stars = arcs.chunk_by(|&a, &b| graph.head(a) == graph.head(b));
        stars.find(|star| !matroid.is_independent(star)).map_or(Ok(()), |star| {
            let violation =
                crate::Violation::Dependent { vertex: graph.head(star[0]), arcs: star.to_vec() };
            Err(Rejection::Violated { part: None, violation }.into())
        })
    }

    /// Where all weights tie, the arcs of any packing, which is far quicker to find.
    fn head_start<W: Weight>(
        &self,
        weights: &[W],
        allowed: &FixedBitSet,
    ) -> Result<FixedBitSet, Error> {
        let first = allowed.minimum().map(|arc| &weights[arc]);
        if allowed.ones().any(|arc| Some(&weights[arc]) != first) {
            return Ok(FixedBitSet::new());
        }
        match self.problem.pack(|arc| allowed[arc], self.watch()) {
            Err(Error::Infeasible(_)) => Ok(FixedBitSet::new()),
            parts => Ok(parts?.into_iter().flatten().collect()),
        }
    }

    /// The number of arcs in a packing, for valid input.
    fn size(&self) -> Result<usize, Error> {
        let problem = self.problem;
        problem.validate()?;
        check_fit(&self.in_matroid, problem.graph)?;
        check_part_count(problem.part_count())?;
        Sparsity::check_edge_count(
            problem.graph.arc_count().saturating_add(ties(problem).count()),
        )?;
        let size: u128 = (0..problem.graph.vertex_count()).map(|v| problem.total_indegree(v)).sum();
        size.try_into().map_err(|_| Error::overflow())
    }

    fn intersection(
        &self,
    ) -> Result<intersection::Constrained<Box<dyn Matroid>, impl Matroid>, Error> {
        let (problem, graph, size) = (self.problem, self.problem.graph, self.size()?);
        let indegrees =
            Vec::from_iter((0..graph.vertex_count()).map(|v| problem.total_indegree(v) as usize));
        let counts = count_matroid(problem, &indegrees)?;
        let together = AsMatroid::new(graph, Together { in_matroid: self.faster, indegrees })?;
        Ok(intersection::Problem::new(counts, together)
            .sense(problem.sense)
            .size(size)
            .with_fixed(problem.fixed.clone()))
    }
}

/// An answer is the union of a packing, in ascending order.
impl Optimisation for Call<'_> {
    type Item = usize;
    type Proof<V> = Certificate<V>;

    fn sense(&self) -> Sense {
        self.problem.sense
    }

    fn elements(arcs: &[usize]) -> impl Iterator<Item = usize> {
        arcs.iter().copied()
    }

    fn optimise<V: Weight>(
        &self,
        weights: &[V],
        is_proved: bool,
    ) -> Result<(Vec<usize>, Option<Certificate<V>>), Error> {
        let (size, allowed) = (self.size()?, self.problem.allowed(weights)?);
        let (mut witness, required) = (Vec::new(), &self.problem.fixed.required);
        if !required.is_empty() {
            self.intersection()?.watched(self.watch()).check_required(weights)?;
        }
        if size <= allowed.count_ones(..) {
            let mut search =
                Search::new(self.problem, Some(self.faster), weights, &allowed, self.watch())?;
            search
                .start(&required.iter().copied().collect(), &self.head_start(weights, &allowed)?)?;
            if search.run()? {
                let shares = is_proved.then(|| shares(&search, weights.len(), self.problem.sense));
                return Ok((search.chosen_arcs(), shares.transpose()?.map(Certificate::new)));
            }
            witness = search.reached_arcs();
        }
        Err(self.intersection()?.watched(self.watch()).shortfall(weights, witness)?.into())
    }

    fn check<V: Weight>(
        &self,
        weights: &[V],
        arcs: &[usize],
        proof: &Certificate<V>,
    ) -> Result<(), Error> {
        self.intersection()?.watched(self.watch()).check(weights, arcs, proof)
    }

    fn convert<U: Weight, V: Weight>(
        proof: &Certificate<U>,
        mut convert: impl FnMut(Option<usize>, &Wide<U>) -> Result<Wide<V>, Error>,
    ) -> Result<Certificate<V>, Error> {
        proof.convert(|arc, share| convert(Some(arc), share))
    }
}

/// A matroid in which a vertex set holds no more arcs than its indegrees, less one for each part that
/// has no root in it.
fn count_matroid(problem: &Problem, indegrees: &[usize]) -> Result<Box<dyn Matroid>, Error> {
    let (graph, part_count, roots) = (problem.graph, problem.part_count(), problem.roots());
    let vertices = 0..graph.vertex_count();
    if roots.own.iter().all(Vec::is_empty) {
        // A set with a root is held to its indegrees by the other matroid.
        let capacity = |v: usize| {
            indegrees[v].saturating_add(if roots.is_shared[v] { part_count } else { 0 }).max(1)
        };
        let capacities = Vec::from_iter(vertices.map(capacity));
        return Ok(Box::new(Sparsity::with_capacities(
            graph.vertex_count(),
            graph.arcs(),
            &capacities,
            part_count,
        )?));
    }
    // Each root of a part gets one more pebble. A contracted edge to the part's own extra vertex takes
    // it back, so that a set gains one for each part with a root inside.
    let mut capacities = indegrees.to_vec();
    ties(problem).for_each(|(root, _)| capacities[root] += 1);
    capacities.resize(vertices.end + part_count, 1);
    let edges = graph.arcs().chain(ties(problem));
    let sparsity = Sparsity::with_capacities(capacities.len(), edges, &capacities, part_count)?;
    let ties = graph.arc_count()..sparsity.ground_size();
    Ok(Box::new(Minor::contraction(sparsity, ties)?))
}

/// Where the parts differ in their roots, an edge from each root to an extra vertex for its part.
fn ties<'a>(problem: &'a Problem) -> impl Iterator<Item = (usize, usize)> + 'a {
    let vertex_count = problem.graph.vertex_count();
    let differ = problem.roots().own.iter().any(|own| !own.is_empty());
    (0..if differ { problem.part_count() } else { 0 }).flat_map(move |part| {
        let roots = (0..vertex_count).filter(move |&vertex| problem.is_root(part, vertex));
        roots.map(move |root| (root, vertex_count + part))
    })
}
