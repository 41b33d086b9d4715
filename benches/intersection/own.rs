//! The schedule of `docs/writing-a-matroid.md`, with each faster method that the page shows.

use std::cell::Cell;
use std::time::Instant;

use matroids::intersection::{self, union};
use matroids::matroid::{self, FlowNetwork, Partition, TrackedSet, Tracker, UnitJobs};
use matroids::{IndependentSet, Matroid};

use crate::rng::Rng;

const JOBS: usize = 4_000;
const SLOTS: usize = 500;

struct Schedule<'a> {
    deadlines: &'a [usize],
    /// Of the oracle, and of the method that describes it.
    calls: [Cell<usize>; 2],
}

/// For each time, the slots before it that are not needed by then.
struct Slack<'a> {
    deadlines: &'a [usize],
    slack: Vec<usize>,
}

impl Slack<'_> {
    fn first_full_time(&self, job: usize) -> Option<usize> {
        (self.deadlines[job]..self.slack.len()).find(|&time| self.slack[time] == 0)
    }
}

impl Tracker for Slack<'_> {
    fn fits(&mut self, job: usize) -> bool {
        self.first_full_time(job).is_none()
    }

    fn insert(&mut self, job: usize) {
        self.slack[self.deadlines[job]..].iter_mut().for_each(|slack| *slack -= 1);
    }

    fn remove(&mut self, job: usize) {
        self.slack[self.deadlines[job]..].iter_mut().for_each(|slack| *slack += 1);
    }

    fn circuit(&mut self, job: usize, members: &[usize], circuit: &mut Vec<usize>) {
        let full = self.first_full_time(job);
        circuit.extend(members.iter().filter(|&&member| Some(self.deadlines[member]) <= full));
    }
}

macro_rules! forms {
    ($($form:ident { $($method:tt)* })*) => {$(
        struct $form<'a>(&'a Schedule<'a>);

        impl Matroid for $form<'_> {
            fn ground_size(&self) -> usize {
                JOBS
            }

            fn is_independent(&self, jobs: &[usize]) -> bool {
                self.0.calls[0].update(|calls| calls + 1);
                let mut due = Vec::from_iter(jobs.iter().map(|&job| self.0.deadlines[job]));
                due.sort_unstable();
                due.iter().enumerate().all(|(slot, &deadline)| slot < deadline)
            }

            $($method)*
        }
    )*};
}

forms! {
    Bare {}
    Tracked {
        fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
            self.0.calls[1].update(|calls| calls + 1);
            let slack = Slack { deadlines: self.0.deadlines, slack: (0..=SLOTS).collect() };
            Box::new(TrackedSet::new(JOBS, slack))
        }
    }
    Flowing {
        fn flow_network(&self) -> Option<FlowNetwork> {
            self.0.calls[1].update(|calls| calls + 1);
            let links = (2..=SLOTS + 1).flat_map(|node| [(node, FlowNetwork::SINK, 1), (node, node - 1, JOBS)]);
            FlowNetwork::new(self.0.deadlines.iter().map(|deadline| deadline + 1), links).ok()
        }
    }
}

pub(crate) fn report() {
    let rng = &mut Rng::new(1);
    let deadlines = &Vec::from_iter((0..JOBS).map(|_| 1 + rng.below(SLOTS)));
    let fees = Vec::from_iter((0..JOBS).map(|_| rng.between(1, 1_000_000)));
    let clients = Partition::from_labels((0..JOBS).map(|_| rng.below(SLOTS)), 1).unwrap();
    let (schedule, built_in) = (
        Schedule { deadlines, calls: Default::default() },
        UnitJobs::new(deadlines.clone()).unwrap(),
    );
    let forms: [(&str, &dyn Matroid); 4] = [
        ("oracle", &Bare(&schedule)),
        ("independent_set", &Tracked(&schedule)),
        ("flow_network", &Flowing(&schedule)),
        ("UnitJobs", &built_in),
    ];
    let solve = |task, jobs: &dyn Matroid| match task {
        "greedy" => *matroid::max_independent_set(jobs, &fees).unwrap().weight(),
        "intersection" => *intersection::max_common_set(jobs, &clients, &fees).unwrap().weight(),
        _ => *union::Problem::copies(jobs, 2).solve(&fees).unwrap().weight(),
    };
    println!("| task | method | ms | oracle calls | calls of the method |");
    for task in ["greedy", "intersection", "union"] {
        let optimum = solve(task, &built_in);
        for (name, form) in forms {
            let start = Instant::now();
            assert_eq!(solve(task, form), optimum);
            let (time, [asked, described]) =
                (start.elapsed().as_secs_f64() * 1e3, schedule.calls.each_ref().map(Cell::take));
            println!("| {task} | {name} | {time:.1} | {asked} | {described} |");
        }
    }
}
