//! Every plan, on the same random problems, against enumeration.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use super::*;
use crate::Matroid;
use crate::interrupt::Watch;
use crate::intersection::instance::Goal;
use crate::matroid::{Graphic, Laminar, Partition, Transversal};
use crate::structures::scramble::mix;

const SIZE: usize = 10;

const PLANS: [Plan; 6] = [
    Plan::Phases(Start::Recalled),
    Plan::MaximumFlow,
    Plan::PATHS,
    Plan::Phases(Start::Greedy),
    Plan::Phases(Start::Auction),
    Plan::Phases(Start::Prices),
];

fn family(below: &mut dyn FnMut(usize) -> usize) -> Box<dyn Matroid> {
    let pairs = Vec::from_iter((0..SIZE).map(|_| (below(5), below(5))));
    let quotas = [(); 5].map(|()| below(5).div_ceil(2));
    match below(5) {
        0 => Box::new(Graphic::new(5, pairs).unwrap()),
        1 => Box::new(Transversal::from_choices(pairs.iter().map(|&(a, b)| [a, b])).unwrap()),
        2 => {
            Box::new(Laminar::new(SIZE, [0..3, 3..5, 0..6, 6..9].into_iter().zip(quotas)).unwrap())
        }
        _ => Box::new(Partition::new(pairs.iter().map(|pair| pair.0), quotas).unwrap()),
    }
}

/// The least cost of each size, for as long as there are common sets.
fn least_costs(instance: &Instance, costs: &[i64]) -> Vec<i64> {
    let mut least = [i64::MAX; SIZE + 1];
    for mask in 0..1_usize << SIZE {
        let set = Vec::from_iter((0..SIZE).filter(|element| mask >> element & 1 == 1));
        if is_common(instance, &set) {
            least[set.len()] = least[set.len()].min(set.iter().map(|&e| costs[e]).sum());
        }
    }
    least.into_iter().take_while(|&cost| cost < i64::MAX).collect()
}

fn is_common(instance: &Instance, set: &[usize]) -> bool {
    set.iter().all(|&element| instance.allowed[element])
        && instance.matroids.iter().all(|matroid| matroid.is_independent(set))
}

#[test]
fn each_plan_finds_the_optimum() {
    let (mut runs, mut state) = (HashMap::new(), 0);
    let below = &mut |bound: usize| {
        state = mix(state);
        state as usize % bound
    };
    // Each run recalls the one before, which had other matroids, another goal or other costs.
    let memory = Default::default();
    for _ in 0..std::env::var("CASES").map_or(300, |count| count.parse().unwrap()) {
        let (first, second, spread) = (family(below), family(below), [3, 1000][below(2)]);
        let costs = Vec::from_iter((0..SIZE).map(|_| below(spread) as i64 - spread as i64 / 2));
        let mut allowed = FixedBitSet::with_capacity(SIZE);
        allowed.extend((0..SIZE).filter(|_| below(8) > 0));
        let (matroids, watch) = ([&*first, &*second], &Watch::default());
        let whole = Instance {
            is_proved: true,
            memory: Some(&memory),
            ..Instance::new(matroids, &allowed, watch)
        };
        let least = least_costs(&whole, &costs);
        let (most, size) = (least.len() - 1, below(least.len()));
        for plan in PLANS {
            let sides = || Sides::new(&whole, false).unwrap();
            let run = |goal, costs| {
                let found = Instance { goal, ..whole }.run(plan, Some(sides()), costs).unwrap();
                assert!(is_common(&whole, &found.elements), "{plan:?}");
                found.elements
            };
            match plan {
                Plan::Phases(start) if !start.fits(&sides()) => continue,
                Plan::MaximumFlow if sides().networks().is_none() => continue,
                _ => *runs.entry(format!("{plan:?}")).or_insert(0) += 1,
            }
            // Only a search with costs recalls prices.
            if plan != Plan::Phases(Start::Recalled) {
                assert_eq!(run(Goal::Largest, Costs::Equal).len(), most, "{plan:?}");
            }
            if plan != Plan::MaximumFlow {
                let solve = |goal| {
                    let set = run(goal, Costs::Exact(&costs));
                    (set.len(), set.iter().map(|&element| costs[element]).sum::<i64>())
                };
                assert_eq!(Some(&solve(Goal::AnySize).1), least.iter().min(), "{plan:?}");
                assert_eq!(solve(Goal::Largest), (most, least[most]), "{plan:?}");
                assert_eq!(solve(Goal::Exactly(size)), (size, least[size]), "{plan:?}");
            }
        }
    }
    assert!(runs.len() == PLANS.len() && runs.values().all(|&count| count >= 30), "{runs:?}");
}
