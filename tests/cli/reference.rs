//! Every command against the answers in `tests/cases/`.

use matroids::{Capacities, branching};
use serde_json::Value;

use crate::common::{cases, column, counts, digraph};
use crate::run::{Run, with_files};

/// The cases in which every vertex has an arc, as only those can be written as a file of arcs.
fn writable(name: &str) -> Vec<Value> {
    let mut cases = cases(name);
    cases.retain(|case| {
        let graph = digraph(case);
        (0..graph.vertex_count()).all(|v| graph.arcs().any(|(tail, head)| v == tail || v == head))
    });
    assert!(cases.len() >= 20);
    cases
}

fn run(command: &str, case: &Value, indegrees: &[Value]) -> Run {
    let table = |columns: &[Value]| -> String {
        let row = |v: usize| columns.iter().map(|c| format!(" {}", c[v])).collect::<String>();
        (0..counts(&case["b"]).len()).map(|v| format!("v{v}{}\n", row(v))).collect()
    };
    let arcs = case["arcs"].as_array().unwrap().iter();
    let arcs: String = arcs.map(|arc| format!("v{},v{},{}\n", arc[0], arc[1], arc[2])).collect();
    let (capacities, prescribed) = (table(&[case["b"].clone()]), table(indegrees));
    let files = [("--capacities", capacities.as_bytes()), ("--indegrees", prescribed.as_bytes())];
    let files = &files[..if indegrees.is_empty() { 1 } else { 2 }];
    with_files(&format!("{command} - --json --verify"), &arcs, files)
}

/// Checks that `arcs` are a b-branching, and returns their weight.
fn weigh(case: &Value, arcs: &Value) -> i64 {
    let capacities = Capacities::from(counts(&case["b"]));
    assert_eq!(branching::check(&digraph(case), &capacities, &counts(arcs)), Ok(()), "{case}");
    let weights: Vec<i64> = column(&case["arcs"], 2);
    counts(arcs).iter().map(|&arc| weights[arc]).sum()
}

/// How many parts hold each arc.
fn uses(case: &Value, parts: &Value) -> Vec<usize> {
    let mut uses = vec![0; digraph(case).arc_count()];
    for part in parts.as_array().unwrap() {
        weigh(case, part);
        counts(part).iter().for_each(|&arc| uses[arc] += 1);
    }
    uses
}

/// The answer, unless `expected` is null and the run rightly gives a witness.
fn feasible(run: &Run, expected: &Value) -> Option<Value> {
    if expected.is_null() {
        assert!(run.witness()["vertices"][0].as_str().unwrap().starts_with('v'));
        return None;
    }
    Some(run.json())
}

fn check_optimum(command: &str, case: &Value, indegrees: &[Value], expected: &Value) {
    if let Some(answer) = feasible(&run(command, case, indegrees), expected) {
        assert_eq!(&answer["weight"], expected, "{case}");
        assert_eq!(answer["weight"], weigh(case, &answer["arcs"]));
    }
}

#[test]
fn solve() {
    for case in writable("optimum") {
        check_optimum("solve", &case, &[], &case["max"]);
        check_optimum("solve --min", &case, &[], &case["min"]);
        check_optimum("solve --min --largest", &case, &[], &case["largest_min"]);
    }
    for case in writable("prescribed") {
        check_optimum("solve", &case, &[case["indegrees"].clone()], &case["max"]);
        check_optimum("solve --min", &case, &[case["indegrees"].clone()], &case["min"]);
    }
}

#[test]
fn top() {
    for case in writable("ranking") {
        let answer = run("solve --top 25", &case, &[]).json();
        let solutions = answer["solutions"].as_array().unwrap();
        assert!(solutions.iter().all(|one| one["weight"] == weigh(&case, &one["arcs"])));
        assert_eq!(
            Value::from_iter(solutions.iter().map(|one| one["weight"].clone())),
            case["top"]
        );
    }
}

#[test]
fn pack() {
    for case in writable("packing") {
        for command in ["pack", "pack --min-cost"] {
            let run = run(command, &case, case["indegrees"].as_array().unwrap());
            let Some(answer) = feasible(&run, &case["min"]) else { continue };
            assert!(uses(&case, &answer["parts"]).iter().all(|&count| count <= 1));
            let parts = answer["parts"].as_array().unwrap().iter();
            assert_eq!(answer["weight"], parts.map(|part| weigh(&case, part)).sum::<i64>());
            assert!(command == "pack" || answer["weight"] == case["min"], "{case}");
        }
    }
}

#[test]
fn cover() {
    for case in writable("covering") {
        let Some(answer) = feasible(&run("cover", &case, &[]), &case["fewest_parts"]) else {
            continue;
        };
        let count = answer["parts"].as_array().unwrap().len();
        assert_eq!(case["fewest_parts"], count);
        assert!(uses(&case, &answer["parts"]).iter().all(|&count| count == 1));
        run(&format!("cover -k {}", count - 1), &case, &[]).witness();
    }
}

#[test]
fn decompose() {
    for case in writable("decomposition") {
        let answer = run(&format!("decompose -k {}", case["k"]), &case, &[]).json();
        assert_eq!(case["k"], answer["parts"].as_array().unwrap().len());
        assert_eq!(uses(&case, &answer["parts"]), column::<usize>(&case["arcs"], 2));
    }
}
