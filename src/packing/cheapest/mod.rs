//! The cheapest packing.
//!
//! Let c(v) be the sum of the parts' indegrees, and g(X) the number of parts without a root in X. An
//! arc set is the union of a packing exactly when c(v) of its arcs enter each v, and at most
//! c(X) − g(X) lie inside each non-empty X. A set that holds so many is *tight*. That makes the union
//! a common base of a partition matroid and a count matroid.

mod circuits;
mod prices;
mod search;
mod verify;

use fixedbitset::FixedBitSet;

use self::search::Search;
use super::{MAX_PARTS, Problem};
use crate::branching::Certificate;
use crate::{Error, Sense, Violation, Weight, weight};

/// The parts of a packing, and their total weight.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Solution<W> {
    parts: Vec<Vec<usize>>,
    weight: W,
}

impl<W> Solution<W> {
    /// An answer from elsewhere, to hand to a verifier.
    pub fn new(
        parts: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
        weight: W,
    ) -> Self {
        let mut parts: Vec<Vec<usize>> = parts.into_iter().map(Vec::from_iter).collect();
        parts.iter_mut().for_each(|arcs| arcs.sort_unstable());
        Self { parts, weight }
    }

    /// The arcs of each part, which solvers list in ascending order.
    pub fn parts(&self) -> &[Vec<usize>] {
        &self.parts
    }

    /// The sum of the weights of all parts.
    pub fn weight(&self) -> &W {
        &self.weight
    }

    /// The parts and the weight.
    pub fn into_parts(self) -> (Vec<Vec<usize>>, W) {
        (self.parts, self.weight)
    }
}

impl Problem<'_> {
    /// Finds a packing of least total weight. Weights may be negative, and +∞ forbids an arc.
    ///
    /// ```
    /// use matroids::{Digraph, packing::Problem};
    ///
    /// let arcs = [(0, 1, 4), (1, 0, -1), (0, 1, 3), (1, 1, 2), (1, 1, 7)];
    /// let (graph, costs) = Digraph::with_weights(2, arcs)?;
    /// let problem = Problem::with_indegrees(&graph, [[0, 2], [1, 0]]).capacities([1, 2]);
    /// let (cheapest, certificate) = problem.solve_min_certified(&costs)?;
    /// assert_eq!(cheapest.parts(), [vec![2, 3], vec![1]]);
    /// assert_eq!(*cheapest.weight(), 4);
    /// problem.verify_min(&costs, &cheapest, &certificate)?;
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`solve`](Self::solve). [`Error::LengthMismatch`], [`Error::NotANumber`] or
    /// [`Error::Infinite`] for bad weights, and [`Error::Overflow`] when the total does not fit `W`.
    ///
    /// # Complexity
    /// One run of Dijkstra's algorithm for each arc of the answer, each of which needs at most m
    /// flows of value k; most end at their first arc. Then [`solve`](Self::solve) on the answer's
    /// arcs. O(m + kn) memory.
    pub fn solve_min<W: Weight>(&self, weights: &[W]) -> Result<Solution<W>, Error> {
        self.split(weights, &self.search(weights)?)
    }

    /// As [`solve_min`](Self::solve_min), with a proof for [`verify_min`](Self::verify_min).
    ///
    /// The proof has the same form as for one b-branching: prices on nested vertex sets, none of
    /// them closed. Add to each arc's weight the prices of the sets that hold both its ends. The
    /// packing then uses the lightest arcs into each vertex. And a set with a positive price is
    /// entered only once by each part that has no root in it, and not by the others.
    ///
    /// # Errors
    /// As [`solve_min`](Self::solve_min), whose complexity it shares.
    pub fn solve_min_certified<W: Weight>(
        &self,
        weights: &[W],
    ) -> Result<(Solution<W>, Certificate<W>), Error> {
        let search = self.search(weights)?;
        Ok((self.split(weights, &search)?, prices::certify(search)?))
    }

    /// Checks that `solution` is a packing of the stated weight, and that `certificate` proves it
    /// the cheapest. With floats, each comparison of two arcs forgives the greatest
    /// [`Weight::tolerance`] among the chosen and the negative weights.
    ///
    /// # Errors
    /// As [`verify`](Self::verify), and as [`solve_min`](Self::solve_min) for bad weights.
    /// [`Error::LengthMismatch`] if the certificate is for another number of vertices.
    ///
    /// # Complexity
    /// O(m log n + kn).
    pub fn verify_min<W: Weight>(
        &self,
        weights: &[W],
        solution: &Solution<W>,
        certificate: &Certificate<W>,
    ) -> Result<(), Error> {
        let allowed = self.allowed(weights)?;
        self.verify(solution.parts())?;
        verify::check(self, weights, &allowed, solution, certificate)
    }

    /// As [`verify_infeasible`](Self::verify_infeasible), without the arcs that `weights` forbid.
    ///
    /// # Errors
    /// As [`verify_infeasible`](Self::verify_infeasible), and as [`solve_min`](Self::solve_min) for
    /// bad weights.
    pub fn verify_min_infeasible<W: Weight>(
        &self,
        weights: &[W],
        violation: &Violation,
    ) -> Result<(), Error> {
        let allowed = self.allowed(weights)?;
        self.verify_witness(violation, |arc| allowed[arc])
    }

    fn allowed<W: Weight>(&self, weights: &[W]) -> Result<FixedBitSet, Error> {
        Error::check_length("weights", self.graph.arc_count(), weights.len())?;
        let mut allowed = FixedBitSet::with_capacity(weights.len());
        for (arc, weight) in weights.iter().enumerate() {
            allowed.set(arc, Sense::Minimize.admits(arc, weight)?);
        }
        Ok(allowed)
    }

    fn search<'s, W: Weight>(&'s self, weights: &'s [W]) -> Result<Search<'s, W>, Error> {
        let allowed = self.allowed(weights)?;
        self.feasible_supply(|arc| allowed[arc])?;
        Error::check_limit("parts", self.part_count(), MAX_PARTS)?;
        Search::run(self, weights, &allowed)
    }

    fn split<W: Weight>(&self, weights: &[W], search: &Search<W>) -> Result<Solution<W>, Error> {
        let weight = weight::total(weights, search.chosen.ones())?;
        Ok(Solution { parts: self.pack(|arc| search.chosen[arc])?, weight })
    }
}
