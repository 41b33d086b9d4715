//! Spanning branchings with multiplicities, after Gabow and Manu (1998).
//!
//! The *slack* of a vertex set is the capacity that enters it, less the number of parts still to come.
//! A branching that enters it e times uses up e − 1 of that. Each step takes a branching as often as the
//! capacities and slacks allow. That empties a link, or leaves a set with a slack below n, which all
//! later branchings must enter only once.
//!
//! Either is a linear condition that the branching broke, so with L links there are at most L steps.
//! If no branching meets all the conditions, each of those still to come uses up some of these slacks,
//! so they are fewer than nL. They are then packed one by one.

use fixedbitset::FixedBitSet;
use num_traits::{FromPrimitive, Num, ToPrimitive};

use super::singly::pack_singly;
use super::supply::Supply;
use crate::branching::Problem;
use crate::packing::limits::check_listed;
use crate::weight::exact::Fixed;
use crate::{Digraph, Error, Weight};

/// An integer type for multiplicities. No value that is computed lies outside 0 to k.
pub(in crate::packing) trait Count:
    Weight + Ord + Num + FromPrimitive + ToPrimitive
{
}
impl<C: Weight + Ord + Num + FromPrimitive + ToPrimitive> Count for C {}

/// The arcs of each part, and how often it is used.
pub(in crate::packing) type CountedParts<C> = Vec<(Vec<usize>, C)>;

/// For a supply without gates, in which every vertex can draw `remaining`.
pub(in crate::packing) fn pack_compactly<C: Count>(
    mut supply: Supply<C>,
    mut remaining: C,
) -> Result<CountedParts<C>, Error> {
    let (mut parts, mut set_count) = (Vec::new(), 0);
    // For each link, how many of the sets with little slack it enters.
    let mut crossings = vec![0_u32; supply.network.link_count()];
    while !remaining.is_zero() {
        let links = widest_branching(&supply, &remaining, &crossings)?;
        if links.iter().map(|&link| crossings[link] as usize).sum::<usize>() > set_count {
            parts.extend(pack_rest(&supply, &remaining)?.into_iter().map(|arcs| (arcs, C::one())));
            break;
        }
        let (count, limiting) = take(&mut supply, &links, &remaining)?;
        if let Some(set) = limiting {
            let entering = set.ones().flat_map(|vertex| supply.network.entering(vertex));
            entering
                .filter(|&link| !set[supply.network.tail(link)])
                .for_each(|link| crossings[link] += 1);
            set_count += 1;
        }
        remaining = remaining - count.clone();
        if !count.is_zero() {
            parts.push((links.into_iter().filter_map(|link| supply.arc(link)).collect(), count));
        }
    }
    Ok(parts)
}

/// The links of a branching with the fewest crossings, and then with large capacities. That keeps the
/// number of parts near the logarithm of k times the degree.
fn widest_branching<C: Count>(
    supply: &Supply<C>,
    remaining: &C,
    crossings: &[u32],
) -> Result<Vec<usize>, Error> {
    let network = &supply.network;
    let links =
        Vec::from_iter((0..crossings.len()).filter(|&link| !network.residual(link).is_zero()));
    let cost = |&link: &usize| {
        let ratio =
            remaining.to_f64().zip(network.residual(link).to_f64()).map(|(all, own)| all / own);
        let narrowness = ratio.map_or(0.0, |ratio| 256.0 * ratio.max(1.0).powi(3)) as u64;
        Fixed(i128::from(crossings[link]) << 88 | i128::from(narrowness.min(1 << 56)))
    };
    let ends = links.iter().map(|&link| (network.tail(link), network.head(link)));
    let graph = Digraph::new(network.node_count(), ends)?;
    let problem = Problem::new(&graph).minimize().root(supply.vertex_count);
    let tree = problem.solve_watched(&Vec::from_iter(links.iter().map(cost)), &network.watch)?;
    Ok(tree.arcs().iter().map(|&arc| links[arc]).collect())
}

/// Takes a branching out of the supply as often as it fits, by Newton's method. Returns that number,
/// and the set that allows no more, unless a link does.
fn take<C: Count>(
    supply: &mut Supply<C>,
    links: &[usize],
    remaining: &C,
) -> Result<(C, Option<FixedBitSet>), Error> {
    let before = Vec::from_iter(links.iter().map(|&link| supply.network.residual(link).clone()));
    let (mut count, mut limiting) = (before.iter().fold(remaining, Ord::min).clone(), None);
    loop {
        for (&link, capacity) in links.iter().zip(&before) {
            supply.network.set_capacity(link, capacity.clone() - count.clone());
        }
        let demand = remaining.clone() - count.clone();
        let weakest = if count.is_zero() { None } else { supply.weakest_set(demand.clone())? };
        let Some(vertices) = weakest else { return Ok((count, limiting)) };
        let network = &supply.network;
        let mut set = FixedBitSet::with_capacity(network.node_count());
        set.extend(vertices);
        let enters = |link: &usize| set[network.head(*link)] && !set[network.tail(*link)];
        let entering = set.ones().flat_map(|vertex| network.entering(vertex)).filter(enters);
        let missing =
            entering.fold(demand, |missing, link| missing - network.residual(link).clone());
        let spent = C::from_usize(links.iter().copied().filter(enters).count() - 1);
        count = count - C::one() - spent.map_or_else(C::zero, |spent| (missing - C::one()) / spent);
        limiting = Some(set);
    }
}

fn pack_rest<C: Count>(supply: &Supply<C>, remaining: &C) -> Result<Vec<Vec<usize>>, Error> {
    let part_count = remaining.to_usize().unwrap_or(usize::MAX);
    check_listed(
        part_count,
        part_count.saturating_mul(supply.vertex_count),
        supply.network.link_count(),
    )?;
    let supply = supply.converted(|capacity| capacity.min(remaining).to_u64().unwrap_or(0))?;
    pack_singly(supply, part_count)?
        .map_err(|_| Error::invalid("the multiplicities do not add up as integers do"))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The inputs of the other tests leave no rest.
    #[test]
    fn a_rest_is_packed_one_by_one() {
        let graph = Digraph::new(3, [(0, 1), (0, 2), (1, 2), (2, 1)]).unwrap();
        let supply = Supply::new(
            &graph,
            [3_u128, 0, 0],
            |arc| [2, 1, u128::MAX, 1][arc],
            &Default::default(),
        )
        .unwrap();
        let mut parts = pack_rest(&supply, &3).unwrap();
        parts.iter_mut().for_each(|arcs| arcs.sort_unstable());
        parts.sort_unstable();
        assert_eq!(parts, [[0, 2], [0, 2], [1, 3]]);
    }
}
