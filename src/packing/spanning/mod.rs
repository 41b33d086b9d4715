//! Edmonds' disjoint branchings, which all packing problems reduce to.
//!
//! Each of k *parts* must give every vertex a parent, or make it a root, so that all vertices are
//! reached from roots. That is possible exactly when k units can enter every vertex set, counting the
//! copies of arcs and the parts that may have a root inside.
//!
//! | file | job |
//! |---|---|
//! | `instance` | the copies of the arcs, and the roots of the parts |
//! | `eliminate` | sets aside the vertices that need no search, which leaves a *core* |
//! | `supply` | the core as a flow network, whose minimum cut is the witness |
//! | `exchange` | grows all parts at once; fast, but it may give up |
//! | `peel` | grows one part at a time; slow, but it never gives up |
//! | `singly` | the one, and then the other |
//! | `compact` | takes each part as often as it fits, where k is huge |

mod compact;
mod eliminate;
mod exchange;
mod instance;
mod peel;
mod singly;
mod supply;

pub(super) use self::compact::{Count, CountedParts, pack_compactly};
use self::eliminate::Eliminated;
pub(super) use self::instance::Spanning;
use self::singly::{Packed, pack_singly};
pub(super) use self::supply::{Roots, Supply};
use crate::Error;

/// With more than this many arcs of the answer for each link, it pays to repeat parts.
const REPEATS: u128 = 64;

/// With no more than this many, a packing is found faster than a minimum cut.
const FEW_REPEATS: u128 = 4;

impl Spanning<'_> {
    /// The vertex set that the fewest units can enter, if they are fewer than k.
    pub(super) fn weakest_set(&self) -> Result<Option<Vec<usize>>, Error> {
        let (core, mut supply) = Eliminated::new(self).core()?;
        if repeats(&supply, self.part_count) <= FEW_REPEATS
            && exchange::grow(&supply, self.part_count as usize).is_some()
        {
            return Ok(None);
        }
        Ok(supply.weakest_set(self.part_count)?.map(|set| core.original_vertices(set)))
    }

    /// For a k that is small enough to list the parts. An arc may enter one of its part's own roots,
    /// and is then not needed.
    pub(super) fn pack(&self) -> Result<Packed<Vec<Vec<usize>>>, Error> {
        let eliminated = Eliminated::new(self);
        self.watch.check()?;
        let (core, mut supply) = eliminated.core()?;
        let packed = if repeats(&supply, self.part_count) <= REPEATS || !self.own.is_empty() {
            pack_singly(supply, self.part_count as usize)?
        } else if let Some(weakest) = supply.weakest_set(self.part_count)? {
            Err(weakest)
        } else {
            let parts = pack_compactly(supply, self.part_count)?.into_iter();
            Ok(parts.flat_map(|(arcs, count)| std::iter::repeat_n(arcs, count as usize)).collect())
        };
        Ok(packed.map_err(|set| core.original_vertices(set)).map(|mut parts| {
            parts.iter_mut().flatten().for_each(|arc| *arc = core.arcs[*arc] as usize);
            eliminated.serve(&mut parts);
            parts
        }))
    }

    /// Each part with the number of times that it is used, where parts are alike.
    pub(super) fn pack_compactly(&self) -> Result<Packed<CountedParts<u64>>, Error> {
        let (vertex_count, arc_count) = (self.graph.vertex_count(), self.graph.arc_count());
        if u128::from(self.part_count) * vertex_count.max(4) as u128
            <= FEW_REPEATS * arc_count as u128
        {
            return Ok(self.pack()?.map(|parts| parts.into_iter().map(|arcs| (arcs, 1)).collect()));
        }
        if let Some(weakest) = self.weakest_set()? {
            return Ok(Err(weakest));
        }
        let supply = Supply::new(
            self.graph,
            self.rootings.iter().copied(),
            |arc| self.copies[arc],
            self.watch,
        )?;
        pack_compactly(supply, self.part_count).map(Ok)
    }
}

/// About how many parts use each link, if all are used alike.
fn repeats(supply: &Supply<u64>, part_count: u64) -> u128 {
    supply.vertex_count as u128 * u128::from(part_count)
        / supply.network.link_count().max(1) as u128
}
