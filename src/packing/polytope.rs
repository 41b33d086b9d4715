//! Membership in the b-branching polytope, and separation from it.

use num_traits::One;

use super::parts::{arcs_inside, arcs_into, room_inside, vertex_set};
use super::spanning::Supply;
use crate::in_matroid::check_fit;
use crate::interrupt::{Watch, guarded};
use crate::weight::{Class, Wide};
use crate::{Capacities, Digraph, Error, InMatroid, Rejection, Weight};

/// One of the constraints that define the b-branching polytope.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Constraint {
    /// −x(a) ≤ 0.
    NonNegative {
        /// The arc a.
        arc: usize,
    },
    /// x(a) ≤ 1.
    AtMostOne {
        /// The arc a.
        arc: usize,
    },
    /// The arcs that enter v sum to at most b(v).
    Indegree {
        /// The vertex v.
        vertex: usize,
    },
    /// The arcs inside X sum to at most b(X) − 1.
    Sparsity {
        /// The non-empty set X, in ascending order.
        vertices: Vec<usize>,
    },
}

/// A [`Constraint`] as the row of a linear programme: Σ coefficient · x(arc) ≤ bound.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Inequality {
    constraint: Constraint,
    arcs: Vec<usize>,
    bound: u128,
}

impl Inequality {
    /// Writes out `constraint` for a digraph.
    ///
    /// # Errors
    /// [`Error::ArcOutOfRange`], [`Error::VertexOutOfRange`], [`Error::Repeated`] or, for an empty
    /// set, [`Error::InvalidArgument`]. [`Error::LengthMismatch`] or [`Error::ZeroCapacity`] for bad
    /// capacities.
    pub fn new(
        graph: &Digraph,
        capacities: impl Into<Capacities>,
        constraint: Constraint,
    ) -> Result<Self, Error> {
        let capacities = capacities.into();
        check_fit(&capacities, graph)?;
        let (arcs, bound) = match constraint {
            Constraint::NonNegative { arc } | Constraint::AtMostOne { arc } => {
                Error::check_arc(arc, graph.arc_count())?;
                (vec![arc], matches!(constraint, Constraint::AtMostOne { .. }).into())
            }
            Constraint::Indegree { vertex } => {
                Error::check_vertex(vertex, graph.vertex_count())?;
                (arcs_into(graph, vertex).collect(), capacities.capacity(vertex) as u128)
            }
            Constraint::Sparsity { ref vertices } if vertices.is_empty() => {
                return Err(Error::invalid("the empty set has no sparsity constraint"));
            }
            Constraint::Sparsity { ref vertices } => {
                let set = vertex_set(graph, vertices)?;
                (arcs_inside(graph, &set).collect(), room_inside(&capacities, vertices))
            }
        };
        Ok(Self { constraint, arcs, bound })
    }

    /// Which constraint this is.
    pub fn constraint(&self) -> &Constraint {
        &self.constraint
    }

    /// The arcs on the left-hand side, in ascending order, each with its coefficient of 1 or −1.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (usize, i8)> + Clone + '_ {
        let is_lower_bound = matches!(self.constraint, Constraint::NonNegative { .. });
        self.arcs.iter().map(move |&arc| (arc, if is_lower_bound { -1 } else { 1 }))
    }

    /// The right-hand side.
    pub fn bound(&self) -> u128 {
        self.bound
    }

    /// Checks, in linear time, that this is a constraint of the digraph's polytope and that
    /// `point` exceeds it. The `scale` is 1, or as given to [`separate_scaled`].
    ///
    /// # Errors
    /// [`Error::Rejected`] if not. For bad input, as [`Self::new`] and [`separate_scaled`].
    pub fn verify<W: Weight>(
        &self,
        graph: &Digraph,
        capacities: impl Into<Capacities>,
        point: &[W],
        scale: W,
    ) -> Result<(), Error> {
        guarded(|_| {
            check_point(graph, point, &scale)?;
            if *self != Self::new(graph, capacities, self.constraint.clone())? {
                return Err(Rejection::unproven("the row is not that of its constraint").into());
            }
            if !self.excess(point, &scale)?.is_some_and(|excess| excess.is_positive()) {
                return Err(Rejection::unproven("the point satisfies the inequality").into());
            }
            Ok(())
        })
    }

    /// The left-hand side less the right, or `None` if the right is far the greater.
    fn excess<W: Weight>(&self, point: &[W], scale: &W) -> Result<Option<Wide<W>>, Error> {
        let mut sum = Wide::zero();
        for (arc, coefficient) in self.terms() {
            let value = Wide::from(point[arc].clone());
            sum = if coefficient > 0 { sum.try_add(&value)? } else { sum.try_sub(&value)? };
        }
        less_multiple(&sum, self.bound, scale)
    }
}

/// `sum − count · scale`, or `None` if that is sure to be at most `−scale`. The product is formed
/// by doubling, and no further than that answer needs, so a huge `count` does not overflow.
fn less_multiple<W: Weight>(
    sum: &Wide<W>,
    count: u128,
    scale: &W,
) -> Result<Option<Wide<W>>, Error> {
    let scale = Wide::from(scale.clone());
    let mut product = Wide::zero();
    for bit in (0..u128::BITS - count.leading_zeros()).rev() {
        if product > *sum && product.is_positive() {
            return Ok(None);
        }
        product = product.try_add(&product)?;
        if count >> bit & 1 == 1 {
            product = product.try_add(&scale)?;
        }
    }
    sum.try_sub(&product).map(Some)
}

pub(super) fn check_point<W: Weight>(graph: &Digraph, point: &[W], scale: &W) -> Result<(), Error> {
    Error::check_length("coordinates", graph.arc_count(), point.len())?;
    if scale.class() != Class::Finite || *scale <= W::zero() {
        return Err(Error::invalid("the scale must be positive and finite"));
    }
    point.iter().enumerate().try_for_each(|(index, value)| match value.class() {
        Class::Finite => Ok(()),
        Class::NotANumber => Err(Error::NotANumber { index }),
        _ => Err(Error::Infinite { index }),
    })
}

/// An inequality that cuts `point` off from the convex hull of the b-branchings, or `None` if the
/// point lies in it.
///
/// A violated bound on one arc comes first, then one on a vertex, then the most violated set.
/// Rationals are exact. With floats each inequality may be exceeded by [`Weight::tolerance`] of 1
/// for every arc and vertex in it.
///
/// ```
/// use matroids::{Digraph, packing};
///
/// let cycle = Digraph::new(3, [(0, 1), (1, 2), (2, 0)])?;
/// assert_eq!(packing::separate(&cycle, 1, &[0.5, 0.75, 0.75])?, None);
///
/// let cut = packing::separate(&cycle, 1, &[0.75, 0.75, 0.75])?.unwrap();
/// assert_eq!(Vec::from_iter(cut.terms()), [(0, 1), (1, 1), (2, 1)]);
/// assert_eq!(cut.bound(), 2);
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// [`Error::LengthMismatch`], [`Error::ZeroCapacity`], [`Error::NotANumber`], [`Error::Infinite`],
/// or [`Error::Overflow`] when a rational's denominator outgrows its type.
///
/// # Complexity
/// At most n maximum flows, each of which stops at the vertices that came before it. Typically
/// they cost O(log n) flows on the whole digraph together.
pub fn separate<W: Weight + One>(
    graph: &Digraph,
    capacities: impl Into<Capacities>,
    point: &[W],
) -> Result<Option<Inequality>, Error> {
    separate_scaled(graph, capacities, point, W::one())
}

/// As [`separate`], for the point whose coordinates are `point[a] / scale`. With a common
/// denominator as the scale, plain integers give an exact answer.
///
/// ```
/// use matroids::{Digraph, packing};
///
/// let cycle = Digraph::new(3, [(0, 1), (1, 2), (2, 0)])?;
/// assert_eq!(packing::separate_scaled(&cycle, 1, &[2, 2, 2], 3)?, None);
/// let cut = packing::separate_scaled(&cycle, 1, &[2, 2, 3], 3)?.unwrap();
/// cut.verify(&cycle, 1, &[2, 2, 3], 3)?;
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// As [`separate`], and [`Error::InvalidArgument`] unless `scale` is positive and finite.
///
/// # Complexity
/// As [`separate`].
pub fn separate_scaled<W: Weight>(
    graph: &Digraph,
    capacities: impl Into<Capacities>,
    point: &[W],
    scale: W,
) -> Result<Option<Inequality>, Error> {
    guarded(|watch| find_violated(graph, capacities.into(), point, scale, watch))
}

pub(super) fn find_violated<W: Weight>(
    graph: &Digraph,
    capacities: Capacities,
    point: &[W],
    scale: W,
    watch: &Watch,
) -> Result<Option<Inequality>, Error> {
    check_fit(&capacities, graph)?;
    check_point(graph, point, &scale)?;
    let violated = |constraint| Inequality::new(graph, &capacities, constraint).map(Some);
    let (one, tolerance) = (Wide::from(scale.clone()), Wide::from(scale.tolerance()));
    let (lowest, highest) = (tolerance.try_neg()?, one.try_add(&tolerance)?);

    let mut indegrees = vec![Wide::zero(); graph.vertex_count()];
    for (arc, value) in point.iter().cloned().map(Wide::from).enumerate() {
        if value < lowest {
            return violated(Constraint::NonNegative { arc });
        }
        if value > highest {
            return violated(Constraint::AtMostOne { arc });
        }
        indegrees[graph.head(arc)] = indegrees[graph.head(arc)].try_add(&value)?;
    }

    // With the unused capacity of each vertex as its supply, a set X draws b(X) − x(A[X]).
    let mut rootings = Vec::with_capacity(graph.vertex_count());
    for (vertex, indegree) in indegrees.iter().enumerate() {
        rootings.push(
            match less_multiple(indegree, capacities.capacity(vertex) as u128, &scale)? {
                Some(excess) if excess > tolerance => {
                    return violated(Constraint::Indegree { vertex });
                }
                Some(excess) if excess.try_neg()? < one => excess.try_neg()?.to_weight()?,
                _ => scale.clone(),
            },
        );
    }
    let mut supply = Supply::new(graph, rootings, |arc| point[arc].clone(), watch)?;
    let Some(vertices) = supply.weakest_set(one.try_sub(&tolerance)?.to_weight()?)? else {
        return Ok(None);
    };
    let inequality = Inequality::new(graph, &capacities, Constraint::Sparsity { vertices })?;
    // Rounding in the flow must not yield a cut that the point satisfies.
    let is_violated = inequality.excess(point, &scale)?.is_some_and(|excess| excess.is_positive());
    Ok(is_violated.then_some(inequality))
}
