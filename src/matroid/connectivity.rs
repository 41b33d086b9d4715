//! Which elements lie on circuits, and which lie on one together.

use fixedbitset::FixedBitSet;

use super::{Circuits, IndependentSet, Matroid, Watched, check_elements, checked_ground_size};
use crate::Error;
use crate::interrupt::guarded;
use crate::structures::scramble::shuffled;
use crate::structures::{NONE, UnionFind};

/// The elements that are dependent by themselves, in ascending order.
///
/// # Errors
/// [`Error::TooLarge`] beyond [`MAX_ELEMENTS`](super::MAX_ELEMENTS).
///
/// # Complexity
/// One [`can_insert`](crate::IndependentSet::can_insert) for each element.
pub fn loops(matroid: impl Matroid) -> Result<Vec<usize>, Error> {
    guarded(|watch| {
        let matroid = <Watched>::new(&matroid, watch);
        checked_ground_size(&matroid)?;
        matroid.closure(&[])
    })
}

/// The elements that are in every base, in ascending order. For a graph they are its bridges.
///
/// ```
/// use matroids::matroid::{Graphic, coloops, loops};
///
/// let kite = Graphic::new(4, [(0, 1), (1, 2), (2, 0), (2, 3), (3, 3)])?;
/// assert_eq!((coloops(&kite)?, loops(&kite)?), (vec![3], vec![4]));
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLarge`] beyond [`MAX_ELEMENTS`](super::MAX_ELEMENTS), or [`Error::BrokenOracle`].
///
/// # Complexity
/// One call of [`Matroid::first_circuits`].
pub fn coloops(matroid: impl Matroid) -> Result<Vec<usize>, Error> {
    guarded(|watch| {
        let matroid = <Watched>::new(&matroid, watch);
        // The order in which a structure was built can be its worst, so the elements are shuffled.
        let order = shuffled(checked_ground_size(&matroid)?);
        let firsts = matroid.first_circuits(&order)?;
        let alone = order.into_iter().zip(firsts).filter(|(_, first)| first.is_none());
        Ok(FixedBitSet::from_iter(alone.map(|(element, _)| element)).ones().collect())
    })
}

/// The classes of elements that lie on a circuit together. The matroid is their direct sum. For a graph
/// they are its blocks. Each is in ascending order, and so is the list.
///
/// ```
/// use matroids::matroid::{Graphic, connected_components};
///
/// // Two triangles that share a vertex.
/// let bow_tie = Graphic::new(5, [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)])?;
/// assert_eq!(connected_components(&bow_tie)?, [vec![0, 1, 2], vec![3, 4, 5]]);
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// As [`coloops`].
///
/// # Complexity
/// One base, and the [`fundamental_circuits`](Matroid::fundamental_circuits) of the other elements, or
/// else their circuits one by one.
pub fn connected_components(matroid: impl Matroid) -> Result<Vec<Vec<usize>>, Error> {
    guarded(|watch| {
        let matroid = <Watched>::new(&matroid, watch);
        let ground_size = checked_ground_size(&matroid)?;
        Error::check_limit("elements", ground_size, i32::MAX as usize)?;
        let (everything, mut classes) =
            (Vec::from_iter(0..ground_size), UnionFind::new(ground_size));
        let Lists { members, others } = Lists::new(&matroid, &everything)?;
        if let Some(circuits) = Circuits::of(&matroid, &members, &others) {
            // A node stands for one of its members. Only nodes within a circuit join anything.
            let mut samples = Vec::from_iter(members.iter().chain(&others).map(|&e| e as u32));
            samples.resize(circuits.first_inner() + circuits.inner.len(), NONE);
            for &[whole, part] in &circuits.arcs {
                if samples[whole as usize] == NONE {
                    samples[whole as usize] = samples[part as usize];
                }
            }
            let firsts = first_holders(&circuits, 0..others.len());
            for arc in circuits.arcs.iter().filter(|arc| firsts[arc[0] as usize] != NONE) {
                let [whole, part] = arc.map(|node| samples[node as usize]);
                if part != NONE {
                    classes.union(whole as usize, part as usize);
                }
            }
        } else {
            let (mut set, mut circuit) = (set_of(&matroid, &members)?, Vec::new());
            for &other in &others {
                matroid.watch.check()?;
                set.circuit(other, &mut circuit);
                check_elements(&circuit, ground_size)?;
                circuit.drain(..).for_each(|member| _ = classes.union(other, member));
            }
        }
        let (mut numbers, mut components) = (vec![NONE; ground_size], Vec::new());
        for element in everything {
            let number = &mut numbers[classes.find(element)];
            if *number == NONE {
                *number = components.len() as u32;
                components.push(Vec::new());
            }
            components[*number as usize].push(element);
        }
        Ok(components)
    })
}

/// The positions in a list of its greedy base, and of its other elements.
struct Lists {
    members: Vec<usize>,
    others: Vec<usize>,
}

impl Lists {
    fn new(matroid: &Watched, list: &[usize]) -> Result<Self, Error> {
        let mut base = matroid.base_of(list)?.into_iter().peekable();
        let (members, others) =
            (0..list.len()).partition(|&at| base.next_if_eq(&list[at]).is_some());
        if base.peek().is_none() { Ok(Self { members, others }) } else { Err(Error::BrokenOracle) }
    }
}

fn set_of<'a>(
    matroid: &Watched<'a>,
    base: &[usize],
) -> Result<Box<dyn IndependentSet + 'a>, Error> {
    let mut set = matroid.set();
    if base.iter().all(|&member| !matroid.watch.is_due() && set.insert(member)) {
        Ok(set)
    } else {
        Err(Error::BrokenOracle)
    }
}

/// For each node, the least label of a spanned element whose circuit holds it, or `NONE`.
pub(super) fn first_holders(circuits: &Circuits, labels: impl Iterator<Item = usize>) -> Vec<u32> {
    let mut firsts = vec![NONE; circuits.member_count];
    firsts.extend(labels.map(|label| label as u32));
    firsts.resize(circuits.first_inner() + circuits.inner.len(), NONE);
    for &[whole, part] in circuits.arcs.iter().rev() {
        firsts[part as usize] = firsts[part as usize].min(firsts[whole as usize]);
    }
    firsts
}

/// The position of each element in a list, or `NONE`.
pub(super) fn positions_in(list: &[usize], ground_size: usize) -> Result<Vec<u32>, Error> {
    check_elements(list, ground_size)?;
    let mut positions = vec![NONE; ground_size];
    for (position, &index) in list.iter().enumerate() {
        if std::mem::replace(&mut positions[index], position as u32) != NONE {
            return Err(Error::Repeated { index });
        }
    }
    Ok(positions)
}

/// The provided [`Matroid::first_circuits`].
pub(crate) fn first_circuits(
    matroid: &Watched,
    list: &[usize],
) -> Result<Vec<Option<usize>>, Error> {
    matroid.watch.report(|| find_first_circuits(matroid, list))
}

fn find_first_circuits(matroid: &Watched, list: &[usize]) -> Result<Vec<Option<usize>>, Error> {
    let positions = positions_in(list, checked_ground_size(matroid)?)?;
    let Lists { members, others } = Lists::new(matroid, list)?;
    let [base, spanned] =
        [&members, &others].map(|at| Vec::from_iter(at.iter().map(|&at| list[at])));
    let mut firsts = vec![None; list.len()];
    others.iter().for_each(|&at| firsts[at] = Some(at));
    if let Some(circuits) = Circuits::of(matroid, &base, &spanned) {
        for (at, first) in members.into_iter().zip(first_holders(&circuits, others.into_iter())) {
            firsts[at] = (first != NONE).then_some(first as usize);
        }
        return Ok(firsts);
    }
    let (mut set, mut circuit) = (set_of(matroid, &base)?, Vec::new());
    for at in others {
        matroid.watch.check()?;
        set.unvisited_circuit(list[at], 1, &mut circuit);
        for member in circuit.drain(..) {
            let first =
                positions.get(member).and_then(|&position| firsts.get_mut(position as usize));
            first.ok_or(Error::BrokenOracle)?.get_or_insert(at);
        }
    }
    Ok(firsts)
}
