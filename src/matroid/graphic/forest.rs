//! A forest that changes edge by edge.

use crate::structures::NONE;

/// Rooted trees with a label on each vertex that names its tree.
///
/// Linking and cutting relabel the smaller of the two trees, so a run of links takes O(log n)
/// amortised time each. Connectivity takes constant time, and a path its length.
pub(super) struct Forest {
    ascents: Vec<Ascent>,
    families: Vec<Family>,
    labels: Vec<u32>,
    trees: Vec<Tree>,
    spare_labels: Vec<u32>,
    /// The vertices found so far on each side of a cut.
    sides: [Vec<u32>; 2],
    visits: Visits,
}

/// The edges that one search has been given, contracted as in a union-find structure.
struct Visits {
    search: u64,
    /// An ancestor that visited edges lead to, or the vertex itself.
    shortcuts: Vec<u32>,
    /// The vertices whose edge to their parent is visited.
    vertices: Vec<u32>,
}

impl Visits {
    fn clear(&mut self) {
        self.vertices.drain(..).for_each(|vertex| self.shortcuts[vertex as usize] = vertex);
    }

    /// The highest ancestor that visited edges lead to.
    #[inline]
    fn top(&mut self, mut vertex: u32) -> u32 {
        loop {
            let next = self.shortcuts[vertex as usize];
            if next == vertex {
                return vertex;
            }
            self.shortcuts[vertex as usize] = self.shortcuts[next as usize];
            vertex = self.shortcuts[vertex as usize];
        }
    }
}

#[derive(Clone, Copy)]
struct Ascent {
    parent: u32,
    edge: u32,
    /// One more than the parent's, modulo 2³². A root's is arbitrary.
    depth: u32,
}

#[derive(Clone, Copy)]
struct Family {
    first_child: u32,
    previous_sibling: u32,
    next_sibling: u32,
}

#[derive(Clone, Copy)]
struct Tree {
    root: u32,
    size: u32,
}

impl Forest {
    pub(super) fn new(vertex_count: usize) -> Self {
        let alone = Family { first_child: NONE, previous_sibling: NONE, next_sibling: NONE };
        Self {
            ascents: vec![Ascent { parent: NONE, edge: NONE, depth: 0 }; vertex_count],
            families: vec![alone; vertex_count],
            labels: (0..vertex_count as u32).collect(),
            trees: (0..vertex_count as u32).map(|root| Tree { root, size: 1 }).collect(),
            spare_labels: Vec::new(),
            sides: Default::default(),
            visits: Visits {
                search: 0,
                shortcuts: (0..vertex_count as u32).collect(),
                vertices: Vec::new(),
            },
        }
    }

    #[inline]
    pub(super) fn connects(&self, [first, second]: [u32; 2]) -> bool {
        self.labels[first as usize] == self.labels[second as usize]
    }

    /// Appends the edges between two vertices of one tree.
    pub(super) fn path(&self, ends: [u32; 2], edges: &mut Vec<usize>) {
        let ([mut low, mut high], lead) = self.deeper_first(ends);
        let mut ascend = |vertex: &mut u32| {
            let Ascent { parent, edge, .. } = self.ascents[*vertex as usize];
            edges.push(edge as usize);
            *vertex = parent;
        };
        (0..lead).for_each(|_| ascend(&mut low));
        while low != high {
            ascend(&mut low);
            ascend(&mut high);
        }
    }

    /// As [`path`](Self::path), without the edges that this search has been given before.
    pub(super) fn unvisited_path(&mut self, ends: [u32; 2], search: u64, edges: &mut Vec<usize>) {
        if std::mem::replace(&mut self.visits.search, search) != search {
            self.visits.clear();
        }
        let mut tops = ends.map(|end| self.visits.top(end));
        while tops[0] != tops[1] {
            let ([low, high], _) = self.deeper_first(tops);
            let Ascent { parent, edge, .. } = self.ascents[low as usize];
            edges.push(edge as usize);
            self.visits.shortcuts[low as usize] = parent;
            self.visits.vertices.push(low);
            tops = [self.visits.top(parent), high];
        }
    }

    /// Adds an edge between two trees.
    pub(super) fn link(&mut self, edge: u32, mut ends: [u32; 2]) {
        self.visits.clear();
        ends.sort_by_key(|&end| self.trees[self.labels[end as usize] as usize].size);
        let [small, large] = ends;
        let (spare, label) = (self.labels[small as usize], self.labels[large as usize]);
        self.trees[label as usize].size += self.trees[spare as usize].size;
        self.spare_labels.push(spare);

        // Reverse the path from `small` to its root.
        let (mut vertex, mut parent, mut edge) = (small, large, edge);
        while vertex != NONE {
            let old = self.detach(vertex);
            self.attach(vertex, parent, edge);
            (parent, vertex, edge) = (vertex, old.parent, old.edge);
        }
        let mut vertex = small;
        while vertex != NONE {
            let parent = self.ascents[vertex as usize].parent;
            self.ascents[vertex as usize].depth =
                self.ascents[parent as usize].depth.wrapping_add(1);
            self.labels[vertex as usize] = label;
            vertex = self.next_below(small, vertex);
        }
    }

    /// Removes the edge of the forest that has these ends.
    pub(super) fn cut(&mut self, ends: [u32; 2]) {
        self.visits.clear();
        let ([child, _], _) = self.deeper_first(ends);
        let label = self.labels[child as usize] as usize;
        let roots = [child, self.trees[label].root];
        self.detach(child);
        let smaller = self.list_smaller(roots);
        let size = self.sides[smaller].len() as u32;
        let spare = self.spare_labels.pop().expect("each edge of the forest has freed a label");
        self.trees[spare as usize] = Tree { root: roots[smaller], size };
        self.trees[label] = Tree { root: roots[1 - smaller], size: self.trees[label].size - size };
        self.sides[smaller].iter().for_each(|&vertex| self.labels[vertex as usize] = spare);
    }

    /// Shows `visit` the vertices on the smaller side of an edge of the forest, and a test for
    /// those on its other side.
    pub(super) fn with_smaller_side(
        &mut self,
        ends: [u32; 2],
        visit: impl FnOnce(&[u32], &dyn Fn(u32) -> bool),
    ) {
        let ([child, parent], _) = self.deeper_first(ends);
        let label = self.labels[child as usize];
        let edge = self.detach(child).edge;
        let smaller = self.list_smaller([child, self.trees[label as usize].root]);
        self.attach(child, parent, edge);
        let side = &self.sides[smaller];
        side.iter().for_each(|&vertex| self.labels[vertex as usize] = NONE);
        visit(side, &|vertex| self.labels[vertex as usize] == label);
        side.iter().for_each(|&vertex| self.labels[vertex as usize] = label);
    }

    /// Two vertices of one tree, the deeper one first, and the difference of their depths.
    #[inline]
    fn deeper_first(&self, [first, second]: [u32; 2]) -> ([u32; 2], u32) {
        let depth = |vertex: u32| self.ascents[vertex as usize].depth;
        let lead = depth(first).wrapping_sub(depth(second)) as i32;
        (if lead >= 0 { [first, second] } else { [second, first] }, lead.unsigned_abs())
    }

    /// Lists two trees in step until one is complete, and says which.
    fn list_smaller(&mut self, roots: [u32; 2]) -> usize {
        self.sides.iter_mut().for_each(Vec::clear);
        let mut cursors = roots;
        loop {
            for side in 0..2 {
                self.sides[side].push(cursors[side]);
                cursors[side] = self.next_below(roots[side], cursors[side]);
                if cursors[side] == NONE {
                    return side;
                }
            }
        }
    }

    /// The vertex after `vertex` in a preorder of the subtree at `top`.
    #[inline]
    fn next_below(&self, top: u32, mut vertex: u32) -> u32 {
        let mut next = self.families[vertex as usize].first_child;
        while next == NONE && vertex != top {
            next = self.families[vertex as usize].next_sibling;
            vertex = self.ascents[vertex as usize].parent;
        }
        next
    }

    fn attach(&mut self, vertex: u32, parent: u32, edge: u32) {
        let next = std::mem::replace(&mut self.families[parent as usize].first_child, vertex);
        if next != NONE {
            self.families[next as usize].previous_sibling = vertex;
        }
        let family = &mut self.families[vertex as usize];
        (family.previous_sibling, family.next_sibling) = (NONE, next);
        let ascent = &mut self.ascents[vertex as usize];
        (ascent.parent, ascent.edge) = (parent, edge);
    }

    /// Makes a root of `vertex`, and returns the way up that it had.
    fn detach(&mut self, vertex: u32) -> Ascent {
        let ascent = self.ascents[vertex as usize];
        if ascent.parent == NONE {
            return ascent;
        }
        let Family { previous_sibling, next_sibling, .. } = self.families[vertex as usize];
        match previous_sibling {
            NONE => self.families[ascent.parent as usize].first_child = next_sibling,
            previous => self.families[previous as usize].next_sibling = next_sibling,
        }
        if next_sibling != NONE {
            self.families[next_sibling as usize].previous_sibling = previous_sibling;
        }
        self.ascents[vertex as usize].parent = NONE;
        ascent
    }
}
