//! A matroid of its own at each vertex.

use std::sync::Arc;

use super::stateful::Stateful;
use super::{Capacities, InMatroid};
use crate::interrupt::{Method, Watch};
use crate::matroid::Watched;
use crate::matroid::{ShortList, translate_from};
use crate::sealed::Sealed;
use crate::structures::Groups;
use crate::{Digraph, Error, Matroid};

/// The in-matroid with one [`Matroid`] for each vertex, on the arcs that enter it.
///
/// It translates between arc ids and each matroid's own elements. With `Box<dyn Matroid>` the
/// family can differ from vertex to vertex.
///
/// ```
/// use matroids::in_matroid::PerVertex;
/// use matroids::matroid::{Binary, Uniform};
/// use matroids::{Digraph, InMatroid, Matroid};
///
/// let graph = Digraph::new(2, [(0, 1), (1, 0), (0, 1), (0, 1)])?;
/// let packet = [0b01, 0b11, 0b01, 0b10];
/// let mixed = PerVertex::new(&graph, 2, |vertex, arcs| {
///     Ok::<Box<dyn Matroid>, _>(match vertex {
///         0 => Box::new(Uniform::new(arcs.len(), 1)),
///         _ => Box::new(Binary::new(arcs.iter().map(|&arc| packet[arc]))?),
///     })
/// })?;
/// assert!(mixed.is_independent(1, &[0, 3]) && !mixed.is_independent(1, &[0, 2]));
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PerVertex<M> {
    capacities: Capacities,
    matroids: Vec<M>,
    entering: Arc<Groups>,
    /// Where each arc lies among all the items of `entering`.
    places: Arc<Vec<u32>>,
}

impl<M: Matroid> PerVertex<M> {
    /// Calls `matroid_at(vertex, arcs)` for each vertex in turn, with the ids of its entering arcs
    /// in ascending order. Element `i` of the matroid that it returns stands for `arcs[i]`.
    ///
    /// # Errors
    /// The first error of `matroid_at`. [`Error::InvalidArgument`], naming the vertex, for a matroid
    /// that does not have `arcs.len()` elements. [`Error::LengthMismatch`] for the capacities.
    pub fn new(
        graph: &Digraph,
        capacities: impl Into<Capacities>,
        mut matroid_at: impl FnMut(usize, &[usize]) -> Result<M, Error>,
    ) -> Result<Self, Error> {
        let capacities = capacities.into();
        capacities.validate(graph)?;
        let entering = super::entering_arcs(graph);
        let mut places = vec![0; graph.arc_count()];
        let mut matroids = Vec::with_capacity(graph.vertex_count());
        let mut arcs = Vec::new();
        for vertex in 0..graph.vertex_count() {
            arcs.clear();
            arcs.extend(entering.iter(vertex));
            for (place, &arc) in entering.range(vertex).zip(&arcs) {
                places[arc] = place as u32;
            }
            let matroid = matroid_at(vertex, &arcs)?;
            let (expected, found) = (arcs.len(), matroid.ground_size());
            if found != expected {
                return Err(Error::invalid(format!(
                    "{expected} arc(s) enter vertex {vertex}, but its matroid has {found} element(s)"
                )));
            }
            matroids.push(matroid);
        }
        Ok(Self { capacities, matroids, entering: entering.into(), places: places.into() })
    }

    /// The element that stands for `arc`, if that enters `vertex`.
    #[inline]
    fn element(&self, vertex: usize, arc: usize) -> Option<usize> {
        let (range, place) = (self.entering.range(vertex), *self.places.get(arc)? as usize);
        range.contains(&place).then(|| place - range.start)
    }

    /// The vertex's matroid and the elements that stand for `arcs`, if they all enter it.
    #[inline]
    fn translate(
        &self,
        vertex: usize,
        arcs: &[usize],
        method: Method,
    ) -> Option<(Watched<'_, M>, ShortList)> {
        let matroid = Watched::claimed::<Self>(self.matroids.get(vertex)?, method);
        let elements: ShortList =
            arcs.iter().filter_map(|&arc| self.element(vertex, arc)).collect();
        (elements.len() == arcs.len()).then_some((matroid, elements))
    }
}

impl<M: Matroid> InMatroid for PerVertex<M> {
    #[inline]
    fn capacity(&self, vertex: usize) -> usize {
        self.capacities.capacity(vertex)
    }

    fn is_independent(&self, vertex: usize, arcs: &[usize]) -> bool {
        arcs.len() <= self.capacity(vertex)
            && self
                .translate(vertex, arcs, Method::IsIndependent)
                .is_some_and(|(matroid, set)| matroid.is_independent(&set))
    }

    fn validate(&self, graph: &Digraph) -> Result<(), Error> {
        Error::check_length(
            "vertices in the in-matroid",
            graph.vertex_count(),
            self.matroids.len(),
        )?;
        Error::check_length("arcs in the in-matroid", graph.arc_count(), self.places.len())?;
        match (0..graph.arc_count()).find(|&arc| self.element(graph.head(arc), arc).is_none()) {
            Some(arc) => Err(Error::invalid(format!(
                "the in-matroid was made for a digraph in which arc {arc} has another head"
            ))),
            None => Ok(()),
        }
    }

    fn pick(&self, vertex: usize, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        if let Some((matroid, candidates)) = self.translate(vertex, candidates, Method::Pick) {
            matroid.pick(&candidates, limit, picks);
            let arcs = self.entering.get(vertex);
            translate_from(picks, 0, |element| arcs.get(element).map(|&arc| arc as usize));
        }
    }

    fn displaced(&self, vertex: usize, picks: &[usize], arc: usize) -> Option<usize> {
        let (matroid, picks) = self.translate(vertex, picks, Method::Displaced)?;
        matroid.displaced(&picks, self.element(vertex, arc)?)
    }

    fn matroids_for_one_call<'a>(
        &'a self,
        watch: &'a Watch,
        _: Sealed,
    ) -> Option<Box<dyn InMatroid + 'a>> {
        (!self.matroids_is_exact(Sealed)).then(|| {
            let matroids =
                Vec::from_iter(self.matroids.iter().map(|matroid| Stateful::new(matroid, watch)));
            Box::new(PerVertex {
                capacities: self.capacities.clone(),
                matroids,
                entering: self.entering.clone(),
                places: self.places.clone(),
            }) as _
        })
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        self.matroids.iter().all(|matroid| matroid.matroids_is_exact(Sealed))
    }
}
