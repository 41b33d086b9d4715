//! `cargo bench --bench intersection -- after [WORD...]`: what follows an optimum, in fresh solves.
//!
//! Each figure is a median, divided by that of a fresh solve in the same run.

use std::time::Instant;

use matroids::intersection::{Problem, Solver, largest_common_set};

use crate::everyday::ROWS;
use crate::rng::Rng;

const PROBLEMS: [&str; 4] =
    ["assignment, sparse", "assignment, dense", "enrolment in 50 courses", "tree with 5 quotas"];

fn median<T>(count: usize, mut work: impl FnMut() -> T) -> f64 {
    let time = |_| {
        let start = Instant::now();
        std::hint::black_box(work());
        start.elapsed().as_secs_f64()
    };
    let mut times = Vec::from_iter((0..count).map(time));
    times.sort_by(f64::total_cmp);
    times[count / 2]
}

pub(crate) fn report(words: &[String]) {
    println!(
        "| problem | fresh, s | first | ten weights | one forbidden | all by 0.01% | all by 1% | reduced costs | classes | each of 50 best |"
    );
    println!("|---|{}", "--:|".repeat(9));
    for (name, size, make) in ROWS.into_iter().filter(|row| is_wanted(row.0, words)) {
        let rng = &mut Rng::new(1);
        let ([first, second], mut costs) = make(rng, size);
        let problem = Problem::new(&first, &second).minimize().largest();
        let fresh = median(3, || problem.solve(&costs).unwrap());
        let mut solver = Solver::new(problem).unwrap();
        let mut times = vec![median(1, || *solver.solve(&costs).unwrap().weight())];
        times.push(median(15, || {
            for _ in 0..10 {
                let element = rng.below(costs.len());
                costs[element] = rng.between(1, 1_000_000);
            }
            *solver.solve(&costs).unwrap().weight()
        }));
        let (mut best, mut forbidden) = (solver.solve(&costs).unwrap().clone(), Vec::new());
        times.push(median(15, || {
            forbidden.push(best.elements()[rng.below(best.elements().len())]);
            solver.set_forbidden(forbidden.clone()).unwrap();
            best = solver.solve(&costs).unwrap().clone();
        }));
        solver.set_forbidden([]).unwrap();
        for part in [10_000, 100] {
            let mut nudged = || {
                Vec::from_iter(
                    costs.iter().map(|cost| cost + rng.between(-cost / part, cost / part)),
                )
            };
            let mut all = Vec::from_iter((0..5).map(|_| nudged()));
            solver.in_optima(&costs).unwrap();
            times.push(median(5, || *solver.solve(&all.pop().unwrap()).unwrap().weight()));
        }
        let mut reduced = vec![None; costs.len()];
        solver.in_optima(&costs).unwrap();
        times.push(median(3, || solver.solve_with_reduced_costs(&costs, &mut reduced).is_ok()));
        times.push(median(3, || solver.in_optima(&costs).unwrap()));
        let mut ranking = problem.ranking(&costs).unwrap();
        times.push(median(1, || ranking.by_ref().take(51).map(Result::unwrap).count()) / 50.0);
        let ratios = Vec::from_iter(times.iter().map(|time| format!("{:.3}", time / fresh)));
        println!("| {name} | {fresh:.3} | {} |", ratios.join(" | "));
    }
}

/// `… -- bottleneck [WORD...]`: the best worst element, in unweighted solves.
pub(crate) fn report_bottlenecks(words: &[String]) {
    println!("| problem | unweighted, s | bottleneck | of 95% of the size |\n|---|--:|--:|--:|");
    for (name, size, make) in ROWS.into_iter().filter(|row| is_wanted(row.0, words)) {
        let ([first, second], costs) = make(&mut Rng::new(1), size);
        let unweighted = median(3, || largest_common_set(&first, &second).unwrap());
        let size = largest_common_set(&first, &second).unwrap().elements().len();
        let problem = Problem::new(&first, &second).minimize();
        let [all, most] = [problem.largest(), problem.size(size * 19 / 20)]
            .map(|problem| median(3, || problem.bottleneck(&costs).unwrap()) / unweighted);
        println!("| {name} | {unweighted:.3} | {all:.1} | {most:.1} |");
    }
}

fn is_wanted(name: &str, words: &[String]) -> bool {
    words.iter().any(|word| name.contains(word)) || words.is_empty() && PROBLEMS.contains(&name)
}
