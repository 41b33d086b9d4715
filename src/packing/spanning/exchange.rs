//! Growing all parts at once, which take links from each other where they are stuck.
//!
//! | term | meaning |
//! |---|---|
//! | request | a vertex that has no parent in some part |
//! | rooted | joined to the source in that part. Others are *absent*, or hang below a request |
//! | free | a link with capacity that no part uses |
//!
//! **Invariant.** Each part is a forest, and no link is used beyond its capacity.
//!
//! A request searches backwards along free links, and takes the path from the first rooted vertex. If
//! there is none nearby, it takes a link of another part as the path's first, and that part has a
//! request at the link's head. It prefers a part that enters the searched set twice, since that can do
//! with once.
//!
//! **A run by hand.** Two parts, with the links ra, rb, ab and ba from the root r. Say that the first
//! has taken ra and rb. The second's request at a reaches b over ba, and no further. The first part
//! enters {a, b} twice and gives up rb, so the second has rb and ba. The first's request at b then
//! takes ab.
//!
//! This is a random walk with no proof that it ends, so it has a budget. It never ends where there is
//! no packing.

use fixedbitset::FixedBitSet;

use super::supply::Supply;
use crate::structures::scramble::mix;
use crate::structures::{LinkCut, NONE, Network};

/// How many vertices a search looks at before it takes another part's link, beyond those that it needs
/// to meet a part that is still small. That doubles with every second search for one first request.
const NEARBY: usize = 32;

/// After this many such searches, some go on past links that are not free. Two parts could otherwise
/// take one link from each other for ever.
const PLAIN_SEARCHES: usize = 4;

/// The budget for one first request, in searches, and for all of them, in links looked at for each
/// link. Each is a constant and a multiple of k.
const MOST_SEARCHES: [usize; 2] = [4096, 16];
const MOST_PASSES: [usize; 2] = [200, 4];

/// The parent of one of a part's own roots.
const OWN_ROOT: u32 = NONE - 1;

/// A vertex that a search has reached, from an earlier step and against a link. Without those, it
/// starts a path of its own.
#[derive(Clone, Copy)]
struct Step {
    vertex: u32,
    previous: u32,
    link: u32,
}

struct Exchange<'a> {
    network: &'a Network<u64>,
    source: usize,
    part_count: usize,
    free: Vec<u32>,
    /// For each vertex in each part, its link, and how often a link was taken there.
    parents: Vec<u32>,
    takings: Vec<u32>,
    trees: LinkCut,
    /// By part and then by vertex, whether it is not absent.
    is_present: FixedBitSet,
    /// For each part, how many vertices are not absent, and how many of those have requests.
    sizes: Vec<usize>,
    detached: Vec<u32>,
    requests: Vec<(usize, usize)>,
    steps: Vec<Step>,
    is_reached: FixedBitSet,
    /// Steps with the parts whose links enter them from rooted vertices, and each part's count.
    rivals: Vec<(usize, usize)>,
    entries: Vec<u32>,
    work: usize,
}

/// The arcs of `part_count` spanning branchings within `supply`, or `None` if it gives up or is
/// interrupted.
pub(super) fn grow(supply: &Supply<u64>, part_count: usize) -> Option<Vec<Vec<usize>>> {
    let mut exchange = Exchange::new(supply, part_count)?;
    let [most_searches, passes] =
        [MOST_SEARCHES, MOST_PASSES].map(|[base, each]| base + each * part_count);
    let budget = passes.saturating_mul(supply.network.link_count().max(exchange.parents.len()));
    for vertex in 0..supply.vertex_count {
        for part in 0..part_count {
            exchange.requests.push((vertex, part));
            let mut searches = 0;
            while let Some(&(vertex, part)) = exchange.requests.last() {
                if exchange.parents[exchange.node(vertex, part)] != NONE {
                    exchange.requests.pop();
                    continue;
                }
                searches += 1;
                (searches <= most_searches
                    && exchange.work <= budget
                    && !supply.network.watch.is_due())
                .then_some(())?;
                exchange.serve(vertex, part, searches)?;
            }
        }
    }
    let mut parts = vec![Vec::new(); part_count];
    for parents in exchange.parents.chunks(part_count.max(1)) {
        for (arcs, &link) in parts.iter_mut().zip(parents).filter(|(_, link)| **link != OWN_ROOT) {
            arcs.extend(supply.arc(link as usize));
        }
    }
    Some(parts)
}

impl<'a> Exchange<'a> {
    /// `None` if the vertices of all parts cannot be numbered in 32 bits.
    fn new(supply: &'a Supply<u64>, part_count: usize) -> Option<Self> {
        let (network, source) = (&supply.network, supply.vertex_count);
        let node_count =
            (source + 1).checked_mul(part_count).filter(|&count| count < OWN_ROOT as usize)?;
        let capacity = |link: usize| (*network.residual(link)).min(part_count as u64) as u32;
        let mut exchange = Self {
            network,
            source,
            part_count,
            free: (0..network.link_count()).map(capacity).collect(),
            parents: vec![NONE; source * part_count],
            takings: vec![0; source * part_count],
            trees: LinkCut::new(node_count),
            is_present: FixedBitSet::with_capacity(node_count),
            sizes: vec![1; part_count],
            detached: vec![0; part_count],
            requests: Vec::new(),
            steps: Vec::new(),
            is_reached: FixedBitSet::with_capacity(network.node_count()),
            rivals: Vec::new(),
            entries: vec![0; part_count],
            work: 0,
        };
        (0..part_count).for_each(|part| exchange.is_present.insert(part * (source + 1) + source));
        for link in (0..network.link_count()).filter(|&link| network.tail(link) > source) {
            let (root, part) = (network.head(link), network.tail(link) - source - 1);
            let node = exchange.node(root, part);
            (exchange.free[link], exchange.parents[node]) = (0, OWN_ROOT);
            exchange.is_present.insert(part * (source + 1) + root);
            exchange.trees.link(node as u32, exchange.node(source, part) as u32);
        }
        Some(exchange)
    }

    #[inline]
    fn node(&self, vertex: usize, part: usize) -> usize {
        vertex * self.part_count + part
    }

    #[inline]
    fn is_rooted(&mut self, vertex: usize, part: usize) -> bool {
        self.is_present[part * (self.source + 1) + vertex]
            && (self.detached[part] == 0
                || self.trees.root(self.node(vertex, part) as u32) as usize
                    == self.node(self.source, part))
    }

    /// Gives a vertex a link from a rooted one, or `NONE`.
    fn set_parent(&mut self, vertex: usize, part: usize, link: u32) {
        let node = self.node(vertex, part);
        let former = std::mem::replace(&mut self.parents[node], link);
        if self.is_present.put(part * (self.source + 1) + vertex) {
            self.trees.cut(node as u32);
            self.detached[part] += u32::from(link == NONE);
            self.detached[part] -= u32::from(former == NONE);
        } else {
            self.sizes[part] += 1;
        }
        if former != NONE {
            self.free[former as usize] += 1;
        }
        if link != NONE {
            self.free[link as usize] -= 1;
            let parent = self.node(self.network.tail(link as usize), part);
            self.trees.link(node as u32, parent as u32);
        }
    }

    /// One search for a request, which roots some vertex. `None` if none can be.
    fn serve(&mut self, vertex: usize, part: usize, searches: usize) -> Option<()> {
        self.steps.drain(..).for_each(|step| self.is_reached.remove(step.vertex as usize));
        self.rivals.clear();
        self.reach(vertex, NONE as usize, NONE as usize);
        let nearby = (NEARBY << (searches / 2).min(24)) + self.source / self.sizes[part];
        let mut widenings =
            if searches > PLAIN_SEARCHES { mix(self.work as u64).trailing_zeros() } else { 0 };
        let (mut next, mut widened) = (0, 0);
        let (mut at, mut link) = 'search: loop {
            let first = next;
            while next < self.steps.len().min(first + nearby) {
                if let Some(link) = self.expand(next, part) {
                    break 'search (next, link);
                }
                next += 1;
            }
            (first..next).for_each(|at| self.list_rivals(at, part));
            if next == self.steps.len() && (self.rivals.is_empty() || widenings > 0) {
                (widened..next).for_each(|at| self.widen(at, part));
                (widened, widenings) = (next, widenings.saturating_sub(1));
                if next == self.steps.len() {
                    break self.take_from_rival(part)?;
                }
            } else if !self.rivals.is_empty() {
                break self.take_from_rival(part)?;
            }
        };
        while let Some(&step) = self.steps.get(at) {
            self.set_parent(step.vertex as usize, part, link);
            (at, link) = (step.previous as usize, step.link);
        }
        Some(())
    }

    #[inline]
    fn reach(&mut self, vertex: usize, previous: usize, link: usize) {
        self.is_reached.insert(vertex);
        self.steps.push(Step {
            vertex: vertex as u32,
            previous: previous as u32,
            link: link as u32,
        });
    }

    /// Follows the links into a step that the part may use, until one comes from a rooted vertex.
    #[inline]
    fn expand(&mut self, at: usize, part: usize) -> Option<u32> {
        let vertex = self.steps[at].vertex as usize;
        let own =
            if self.detached[part] == 0 { NONE } else { self.parents[self.node(vertex, part)] };
        // Each part starts elsewhere, or it would pass all that the earlier ones have taken.
        let links = self.network.entering(vertex);
        let start = links.start + if part < links.len() { part } else { 0 };
        for link in (start..links.end).chain(links.start..start) {
            self.work += 1;
            let tail = self.network.tail(link);
            if (self.free[link] > 0 || link as u32 == own) && !self.is_reached[tail] {
                if link as u32 != own && self.is_rooted(tail, part) {
                    return Some(link as u32);
                }
                self.reach(tail, at, link);
            }
        }
        None
    }

    fn list_rivals(&mut self, at: usize, part: usize) {
        self.work += self.part_count;
        for rival in (0..self.part_count).filter(|&rival| rival != part) {
            let link = self.parents[self.node(self.steps[at].vertex as usize, rival)];
            if link < OWN_ROOT {
                let tail = self.network.tail(link as usize);
                if !self.is_reached[tail] && self.is_rooted(tail, part) {
                    self.rivals.push((at, rival));
                }
            }
        }
    }

    /// Starts a path at each tail that is not rooted, which may then have a link to offer later.
    fn widen(&mut self, at: usize, part: usize) {
        for link in self.network.entering(self.steps[at].vertex as usize) {
            let tail = self.network.tail(link);
            if tail < self.source && !self.is_reached[tail] && !self.is_rooted(tail, part) {
                self.reach(tail, NONE as usize, NONE as usize);
            }
        }
    }

    /// Frees a link, preferably where few were taken before. Returns its step and the link.
    fn take_from_rival(&mut self, part: usize) -> Option<(usize, u32)> {
        self.rivals.iter().for_each(|&(_, rival)| self.entries[rival] += 1);
        let &(at, rival) = self.rivals.iter().min_by_key(|&&(at, rival)| {
            let node = self.node(self.steps[at].vertex as usize, rival);
            let penalty = if self.entries[rival] < 2 { 2 } else { 0 };
            (
                self.takings[node].saturating_add(penalty),
                mix(node as u64 ^ (self.work as u64) << 32),
            )
        })?;
        self.rivals.iter().for_each(|&(_, rival)| self.entries[rival] = 0);
        let vertex = self.steps[at].vertex as usize;
        for node in [part, rival].map(|part| self.node(vertex, part)) {
            self.takings[node] = self.takings[node].saturating_add(1);
        }
        let link = self.parents[self.node(vertex, rival)];
        self.set_parent(vertex, rival, NONE);
        self.requests.push((vertex, rival));
        Some((at, link))
    }
}
