//! A forest that changes edge by edge.

use fixedbitset::FixedBitSet;

use crate::structures::{NONE, UnionFind};

/// Rooted trees, as parent pointers alone, so that an exchange of edges touches only a path.
///
/// A union–find structure answers connectivity. It learns nothing of a cut, since a link usually mends
/// that at once. Until then, queries climb to the roots, and pay for building the structure anew.
pub(super) struct Forest {
    /// Apart from all else, because each step of a climb waits for the last.
    parents: Vec<u32>,
    /// Each vertex's edge to its parent.
    edges: Vec<u32>,
    components: UnionFind,
    /// How many more trees there are than `components`.
    open_cuts: usize,
    /// The steps that queries have climbed since there were last no open cuts.
    climbed: usize,
    climb: Climb,
    visits: Visits,
}

/// The way from two vertices up to where they meet.
struct Climb {
    trails: [Vec<u32>; 2],
    is_passed: FixedBitSet,
}

/// The edges that one search has been given, contracted as in a union–find structure.
struct Visits {
    search: u64,
    /// The vertices whose edge to their parent is visited.
    vertices: Vec<u32>,
    is_visited: FixedBitSet,
    /// For each of those, an ancestor that visited edges lead to.
    shortcuts: Vec<u32>,
}

impl Forest {
    pub(super) fn new(vertex_count: usize) -> Self {
        let none = || FixedBitSet::with_capacity(vertex_count);
        Self {
            parents: vec![NONE; vertex_count],
            edges: vec![NONE; vertex_count],
            components: UnionFind::new(vertex_count),
            open_cuts: 0,
            climbed: 0,
            climb: Climb { trails: Default::default(), is_passed: none() },
            visits: Visits {
                search: 0,
                vertices: Vec::new(),
                is_visited: none(),
                shortcuts: vec![0; vertex_count],
            },
        }
    }

    /// Whether the edge with these ends is in the forest.
    #[inline]
    pub(super) fn holds(&self, edge: u32, [first, second]: [u32; 2]) -> bool {
        (self.edges[first as usize] == edge) | (self.edges[second as usize] == edge)
    }

    #[inline]
    pub(super) fn connects(&mut self, ends: [u32; 2]) -> bool {
        self.components.find(ends[0] as usize) == self.components.find(ends[1] as usize)
            && (self.open_cuts == 0 || self.connects_despite_cuts(ends))
    }

    fn connects_despite_cuts(&mut self, ends: [u32; 2]) -> bool {
        let has_met = self.climb.run(&self.parents, ends, |vertex| vertex);
        self.climbed += self.climb.trails.iter().map(Vec::len).sum::<usize>();
        if self.climbed > 2 * self.parents.len() {
            self.components = UnionFind::new(self.parents.len());
            for (child, &parent) in self.parents.iter().enumerate() {
                if parent != NONE {
                    self.components.union(child, parent as usize);
                }
            }
            (self.open_cuts, self.climbed) = (0, 0);
        }
        has_met
    }

    /// Appends the edges between two vertices of one tree.
    pub(super) fn path(&mut self, ends: [u32; 2], edges: &mut Vec<usize>) {
        self.climb.run(&self.parents, ends, |vertex| vertex);
        self.list_trails(edges);
    }

    /// As [`path`](Self::path), without the edges that this search has been given before.
    pub(super) fn unvisited_path(&mut self, ends: [u32; 2], search: u64, edges: &mut Vec<usize>) {
        let visits = &mut self.visits;
        if std::mem::replace(&mut visits.search, search) != search {
            visits.clear();
        }
        let tops = [visits.top(ends[0]), visits.top(ends[1])];
        if tops[0] == tops[1] {
            return;
        }
        self.climb.run(&self.parents, tops, |vertex| visits.top(vertex));
        for trail in &self.climb.trails {
            let Some(&last) = trail.last() else { continue };
            for &vertex in trail {
                visits.shortcuts[vertex as usize] = self.parents[last as usize];
                visits.is_visited.insert(vertex as usize);
                visits.vertices.push(vertex);
            }
        }
        self.list_trails(edges);
    }

    fn list_trails(&self, edges: &mut Vec<usize>) {
        let edge = |&vertex: &u32| self.edges[vertex as usize] as usize;
        self.climb.trails.iter().for_each(|trail| edges.extend(trail.iter().map(edge)));
    }

    /// Adds an edge between two trees. It turns the shorter of the two ways to a root, so a run of
    /// links takes O(log n) amortised time each.
    pub(super) fn link(&mut self, mut edge: u32, ends: [u32; 2]) {
        self.visits.clear();
        if !self.components.union(ends[0] as usize, ends[1] as usize) {
            self.open_cuts -= 1;
            self.climbed *= usize::from(self.open_cuts > 0);
        }
        let [mut first, mut second] = ends;
        while first != NONE && second != NONE {
            (first, second) = (self.parents[first as usize], self.parents[second as usize]);
        }
        let side = usize::from(first != NONE);
        let (mut vertex, mut parent) = (ends[side], ends[1 - side]);
        while vertex != NONE {
            edge = std::mem::replace(&mut self.edges[vertex as usize], edge);
            let next = std::mem::replace(&mut self.parents[vertex as usize], parent);
            (parent, vertex) = (vertex, next);
        }
    }

    /// Removes an edge of the forest.
    pub(super) fn cut(&mut self, edge: u32, ends: [u32; 2]) {
        self.visits.clear();
        let child = ends[usize::from(self.edges[ends[0] as usize] != edge)] as usize;
        (self.parents[child], self.edges[child]) = (NONE, NONE);
        self.open_cuts += 1;
    }
}

impl Climb {
    /// Climbs from both ends in turn, and says whether they met. If so, the trails hold the vertices
    /// below that point. `skip` may lead from each vertex to an ancestor.
    #[inline]
    fn run(&mut self, parents: &[u32], ends: [u32; 2], mut skip: impl FnMut(u32) -> u32) -> bool {
        let Self { trails: [left, right], is_passed } = self;
        left.clear();
        right.clear();
        let ([mut first, mut second], mut meeting) = (ends, None);
        // The two starts change places after each step, until one of them is past its root.
        let (mut near, mut far) = (&mut *left, &mut *right);
        while first != NONE {
            let vertex = skip(first);
            near.push(vertex);
            if is_passed.put(vertex as usize) {
                meeting = Some(vertex);
                break;
            }
            first = parents[vertex as usize];
            if second != NONE {
                (first, second, near, far) = (second, first, far, near);
            }
        }
        for trail in [left, right] {
            trail.iter().for_each(|&vertex| is_passed.remove(vertex as usize));
            if let Some(top) = meeting {
                trail.truncate(trail.iter().rposition(|&vertex| vertex == top).unwrap_or(0));
            }
        }
        meeting.is_some()
    }
}

impl Visits {
    fn clear(&mut self) {
        self.vertices.drain(..).for_each(|vertex| self.is_visited.remove(vertex as usize));
    }

    /// The highest ancestor that visited edges lead to.
    #[inline]
    fn top(&mut self, mut vertex: u32) -> u32 {
        while self.is_visited[vertex as usize] {
            let next = self.shortcuts[vertex as usize];
            if self.is_visited[next as usize] {
                self.shortcuts[vertex as usize] = self.shortcuts[next as usize];
            }
            vertex = self.shortcuts[vertex as usize];
        }
        vertex
    }
}
