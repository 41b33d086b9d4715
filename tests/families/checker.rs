//! The axiom checker finds what is wrong, and its counterexamples are real.

use std::cell::Cell;

use matroids::matroid::{
    self, Defect, DirectSum, Dual, Graphic, Minor, Truncation, Uniform, check_axioms,
    check_axioms_seeded,
};
use matroids::{Capacities, Digraph, Error, InMatroid, IndependentSet, Matroid, in_matroid};

use crate::common::{Rng, subsets};
use crate::random;

fn mask(set: &[usize]) -> usize {
    set.iter().map(|element| 1 << element).sum()
}

fn defect(matroid: &dyn Matroid) -> Defect {
    check_axioms(matroid).unwrap_err().defect().clone()
}

fn can_exchange(matroid: &dyn Matroid, smaller: &[usize], larger: &[usize]) -> bool {
    larger.iter().any(|&element| matroid.is_independent(&[smaller, &[element]].concat()))
}

fn is_real(matroid: &dyn Matroid, defect: &Defect) -> bool {
    let holds = |set: &[usize]| matroid.is_independent(set);
    match defect {
        Defect::EmptySetDependent => !holds(&[]),
        Defect::DependentSubset { set, subset } => {
            holds(set) && !holds(subset) && subset.iter().all(|element| set.contains(element))
        }
        Defect::NoExchange { smaller, larger } => {
            let exchanges = can_exchange(matroid, smaller, larger);
            holds(smaller) && holds(larger) && smaller.len() < larger.len() && !exchanges
        }
        _ => false,
    }
}

/// There are 16 matroids on three labelled elements and 68 on four (OEIS A058673).
#[test]
fn exactly_the_matroids_pass_among_all_small_set_systems() {
    for (size, expected) in [(3, 16), (4, 68)] {
        let mut passed = 0;
        for system in 0..1_u32 << (1 << size) {
            let candidate = matroid::from_fn(size, |set| system >> mask(set) & 1 == 1);
            match check_axioms(&candidate) {
                Ok(()) => passed += 1,
                Err(found) => assert!(is_real(&candidate, found.defect()), "{system}: {found}"),
            }
        }
        assert_eq!(passed, expected);
    }
}

#[test]
fn one_wrong_answer_among_sixteen_elements_is_found() {
    let gap = matroid::from_fn(16, |set| set.len() <= 8 && mask(set) != 0b1010_0000_1100_0101);
    assert!(is_real(&gap, &defect(&gap)));
}

#[test]
fn common_mistakes_are_found_in_large_ground_sets() {
    for size in [17, 60, 1000] {
        let mut rng = Rng::new(size as u64);
        let (weights, edges) = (
            random::list(&mut rng, size, |rng| 1 + rng.below(5)),
            random::edges(&mut rng, 10, size),
        );
        let knapsack = |set: &[usize]| set.iter().map(|&e| weights[e]).sum::<usize>() <= 12;
        let matching = |set: &[usize]| {
            let touches = |v, e: usize| edges[e].0 == v || edges[e].1 == v;
            (0..10).all(|v| set.iter().filter(|&&e| touches(v, e)).count() <= 1)
        };
        // Greedy never sees the gap, since it never gets past it.
        let gap = |set: &[usize]| set.len() <= 4 && set.len() != 2;
        // Greedy always ends at the same size.
        let needs_even =
            |set: &[usize]| set.len() <= 3 && (set.len() != 2 || set[0] % 2 + set[1] % 2 < 2);
        let rules = [&knapsack as &dyn Fn(&[usize]) -> bool, &matching, &gap, &needs_even];
        for (position, rule) in rules.into_iter().enumerate() {
            let candidate = matroid::from_fn(size, rule);
            for seed in 0..3 {
                let found = check_axioms_seeded(&candidate, seed);
                assert_eq!(found, check_axioms_seeded(&candidate, seed));
                let is_found = found.is_err_and(|found| is_real(&candidate, found.defect()));
                assert!(is_found, "rule {position} on {size} elements, seed {seed}");
            }
        }
    }
}

#[test]
fn a_large_matroid_passes() {
    let groups = matroid::Partition::new((0..600).map(|element| element % 3), [1, 2, 0]).unwrap();
    assert_eq!(check_axioms(&groups), Ok(()));
}

#[test]
fn answers_that_depend_on_order_or_history_are_found() {
    for size in [5, 40] {
        let ordered = matroid::from_fn(size, |set| set.is_sorted());
        let Defect::Inconsistent { accepted, refused } = defect(&ordered) else { panic!() };
        assert!(accepted.is_sorted() && !refused.is_sorted());
        let calls = Cell::new(0);
        let tiring = matroid::from_fn(size, |_| calls.replace(calls.get() + 1) < 9);
        assert!(matches!(defect(&tiring), Defect::Inconsistent { .. }));
    }
}

#[test]
fn a_function_that_is_no_rank_function_is_found() {
    let overcounts = matroid::from_rank_fn(4, |set| [0, 1, 2, 2, 3][set.len()]);
    assert!(matches!(defect(&overcounts), Defect::FastPath { method: "rank" | "rank_of", .. }));
}

/// A correct oracle, with one method that is wrong whenever element 2 is involved.
struct Faulty(Graphic, &'static str);

impl Faulty {
    fn spoil(&self, method: &str, mut list: Vec<usize>) -> Vec<usize> {
        list.retain(|&element| self.1 != method || element != 2);
        list
    }
}

impl Matroid for Faulty {
    fn ground_size(&self) -> usize {
        self.0.ground_size()
    }
    fn is_independent(&self, set: &[usize]) -> bool {
        self.0.is_independent(set)
    }
    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        Box::new(FaultySet(self, self.0.independent_set(), Vec::new()))
    }
    fn rank(&self) -> usize {
        self.spoil("rank", self.0.base()).len()
    }
    fn base(&self) -> Vec<usize> {
        self.spoil("base", self.0.base())
    }
    fn rank_of(&self, set: &[usize]) -> Result<usize, Error> {
        Ok(self.spoil("rank_of", self.0.base_of(set)?).len())
    }
    fn base_of(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        Ok(self.spoil("base_of", self.0.base_of(set)?))
    }
    fn closure(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        Ok(self.spoil("closure", self.0.closure(set)?))
    }
    fn find_circuit(&self, set: &[usize]) -> Result<Option<Vec<usize>>, Error> {
        Ok(self.0.find_circuit(set)?.map(|circuit| self.spoil("find_circuit", circuit)))
    }
    fn pick(&self, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        self.0.pick(&self.spoil("pick", candidates.to_vec()), limit, picks);
    }
    fn displaced(&self, picks: &[usize], element: usize) -> Option<usize> {
        self.0.displaced(&self.spoil("displaced", picks.to_vec()), element)
    }
}

struct FaultySet<'a>(&'a Faulty, Box<dyn IndependentSet + 'a>, Vec<usize>);

impl FaultySet<'_> {
    fn report(&mut self, method: &str, element: usize, answer: bool) -> bool {
        self.2 = self.0.spoil("elements", self.1.elements().to_vec());
        answer != (self.0.1 == method && element == 2)
    }
}

impl IndependentSet for FaultySet<'_> {
    fn ground_size(&self) -> usize {
        self.1.ground_size() + usize::from(self.0.1 == "ground_size")
    }
    fn elements(&self) -> &[usize] {
        &self.2
    }
    fn contains(&self, element: usize) -> bool {
        self.0.spoil("contains", self.2.clone()).contains(&element)
    }
    fn insert(&mut self, element: usize) -> bool {
        let answer = self.1.insert(element);
        self.report("insert", element, answer)
    }
    fn remove(&mut self, element: usize) -> bool {
        let answer = self.1.remove(element);
        self.report("remove", element, answer)
    }
    fn can_insert(&mut self, element: usize) -> bool {
        let answer = self.1.can_insert(element);
        self.report("can_insert", element, answer)
    }
    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
        if self.0.1 == "circuit clears" {
            members.clear();
        }
        self.1.circuit(element, members);
        *members = self.0.spoil("circuit", members.clone());
    }
    fn unvisited_circuit(&mut self, element: usize, search: u64, members: &mut Vec<usize>) {
        self.1.unvisited_circuit(element, search, members);
        *members = self.0.spoil("unvisited_circuit", members.clone());
    }
    fn replacements(&mut self, member: usize, elements: &mut Vec<usize>) {
        self.1.replacements(member, elements);
        *elements = self.0.spoil("replacements", elements.clone());
    }
}

#[test]
fn each_faulty_method_is_named() {
    let of_matroid = "rank,base,rank_of,base_of,closure,find_circuit,pick,displaced";
    let of_set = "ground_size,elements,contains,insert,remove,can_insert,circuit,circuit clears,unvisited_circuit,replacements";
    for vertex_count in [4, 7] {
        let pairs = (0..vertex_count).flat_map(|u| (u + 1..vertex_count).map(move |v| (u, v)));
        let complete = Graphic::new(vertex_count, pairs).unwrap();
        assert_eq!(check_axioms(&Faulty(complete.clone(), "nothing")), Ok(()));
        for fault in of_matroid.split(',').chain(of_set.split(',')) {
            let found = check_axioms(&Faulty(complete.clone(), fault)).expect_err(fault);
            let Defect::FastPath { method, .. } = found.defect() else { panic!("{found}") };
            assert_eq!(Some(*method), fault.split(' ').next(), "{found}");
        }
    }
}

/// Arcs 1 and 3 are parallel at vertex 1, which one method forgets.
struct Forgetful(&'static str);

impl InMatroid for Forgetful {
    fn capacity(&self, _: usize) -> usize {
        2
    }
    fn is_independent(&self, _: usize, arcs: &[usize]) -> bool {
        mask(arcs) != 0b1010
    }
    fn is_uniform(&self, _: usize) -> bool {
        self.0 == "is_uniform"
    }
    fn pick(&self, vertex: usize, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        let oracle = |vertex, arcs: &[usize]| self.0 == "pick" || self.is_independent(vertex, arcs);
        in_matroid::from_fn(2, oracle).pick(vertex, candidates, limit, picks);
    }
    fn displaced(&self, vertex: usize, picks: &[usize], arc: usize) -> Option<usize> {
        let oracle = |v, arcs: &[usize]| self.0 == "displaced" || self.is_independent(v, arcs);
        in_matroid::from_fn(2, oracle).displaced(vertex, picks, arc)
    }
}

#[test]
fn each_faulty_method_of_an_in_matroid_is_named_with_its_vertex() {
    let graph = Digraph::new(2, [(1, 0), (0, 1), (0, 1), (0, 1)]).unwrap();
    assert_eq!(in_matroid::check_axioms(&graph, &Forgetful("nothing")), Ok(()));
    for fault in ["is_uniform", "pick", "displaced"] {
        for seed in 0..20 {
            let found = in_matroid::check_axioms_seeded(&graph, &Forgetful(fault), seed);
            let message = found.expect_err(fault).to_string();
            assert!(message.starts_with(&format!("at vertex 1, `{fault}` on [")), "{message}");
        }
    }
}

#[test]
fn what_cannot_be_checked_is_reported() {
    let too_large = defect(&Uniform::new(usize::MAX, 1));
    assert!(matches!(too_large, Defect::Invalid(Error::TooLarge { .. })));
    let found = in_matroid::check_axioms(&Digraph::new(1, []).unwrap(), &Capacities::from(0));
    assert_eq!(found.unwrap_err().defect(), &Defect::Invalid(Error::ZeroCapacity { vertex: 0 }));
}

/// Every method of every combinator returns, with elements in range, whatever its operand says.
#[test]
fn combinators_survive_operands_that_are_no_matroids() {
    for seed in 0..200 {
        let state = Cell::new(Rng::new(seed).bits());
        let erratic = matroid::from_fn(6, |set| {
            let noise = Rng::new(state.get() ^ mask(set) as u64).bits();
            state.set(if seed % 2 == 0 { noise } else { state.get() });
            !noise.is_multiple_of(4)
        });
        let combined: [&dyn Matroid; 4] = [
            &Dual::new(&erratic).unwrap(),
            &Minor::contraction(Dual::new(&erratic).unwrap(), [1, 4]).unwrap(),
            &Dual::new(Truncation::new(&erratic, 2)).unwrap(),
            &DirectSum::new([&erratic]).unwrap(),
        ];
        for matroid in combined {
            let (size, mut found) = (matroid.ground_size(), Vec::new());
            let mut chosen = matroid.independent_set();
            for set in subsets(size).skip(1).step_by(7) {
                found.clear();
                matroid.pick(&set, 3, &mut found);
                assert!(matroid.displaced(&set[1..], set[0]).is_none_or(|at| at + 1 < set.len()));
                found.extend(matroid.closure(&set).unwrap());
                found.extend(matroid.find_circuit(&set).unwrap().unwrap_or_default());
                for &element in &set {
                    let _ = chosen.remove(element) || chosen.insert(element);
                    chosen.replacements(element, &mut found);
                }
                assert!(found.iter().all(|&element| element < size));
            }
        }
    }
}

/// Two quotas of two, or else forests, with a description that may be of another matroid.
struct Misdescribed(Box<dyn Matroid>, Box<dyn Matroid>, &'static str);

impl Matroid for Misdescribed {
    fn ground_size(&self) -> usize {
        self.0.ground_size()
    }
    fn is_independent(&self, set: &[usize]) -> bool {
        self.0.is_independent(set)
    }
    fn flow_network(&self) -> Option<matroid::FlowNetwork> {
        self.1.flow_network().filter(|_| self.2 == "flow_network")
    }
    fn fundamental_circuits(
        &self,
        members: &[usize],
        spanned: &[usize],
    ) -> Option<matroid::Circuits> {
        self.1.fundamental_circuits(members, spanned).filter(|_| self.2 == "fundamental_circuits")
    }
    fn first_circuits(&self, list: &[usize]) -> Result<Vec<Option<usize>>, matroids::Error> {
        if self.2 == "first_circuits" { &self.1 } else { &self.0 }.first_circuits(list)
    }
    fn union_of_copies(&self, count: usize) -> Option<Box<dyn Matroid + '_>> {
        self.1.union_of_copies(count).filter(|_| self.2 == "union_of_copies")
    }
    fn cover(&self, set: &[usize]) -> Option<matroid::Parts> {
        self.1.cover(set).filter(|_| self.2 == "cover")
    }
}

#[test]
fn a_wrong_description_is_named() {
    let quotas = |groups: &[usize], quota| {
        Box::new(matroid::Partition::from_labels(groups.to_vec(), quota).unwrap())
    };
    let right = || quotas(&[0, 0, 0, 1, 1, 1], 2);
    for method in
        ["flow_network", "fundamental_circuits", "first_circuits", "union_of_copies", "cover"]
    {
        assert_eq!(check_axioms(&Misdescribed(right(), right(), method)), Ok(()));
        for wrong in [quotas(&[0, 0, 1, 0, 1, 1], 2), quotas(&[0; 6], 4), quotas(&[0; 5], 4)] {
            let found = defect(&Misdescribed(right(), wrong, method));
            assert!(
                matches!(found, Defect::FastPath { method: named, .. } if named == method),
                "{found}"
            );
        }
    }
}

#[test]
fn a_quota_whose_exchanges_clash_is_found() {
    // Each of the two parallel edges closes the whole path, but only one of them can enter.
    struct AsQuota(Graphic);
    impl Matroid for AsQuota {
        fn ground_size(&self) -> usize {
            self.0.ground_size()
        }
        fn is_independent(&self, set: &[usize]) -> bool {
            self.0.is_independent(set)
        }
        fn fundamental_circuits(
            &self,
            members: &[usize],
            spanned: &[usize],
        ) -> Option<matroid::Circuits> {
            if members.len() < 2 || members.iter().any(|&member| member > 1) {
                return self.0.fundamental_circuits(members, spanned);
            }
            Uniform::new(4, 2).fundamental_circuits(members, spanned)
        }
    }
    let triangle = AsQuota(Graphic::new(3, [(0, 1), (1, 2), (0, 2), (0, 2)]).unwrap());
    assert!(matches!(defect(&triangle), Defect::FastPath { method: "fundamental_circuits", .. }));
}
