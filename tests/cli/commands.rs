//! The samples, roots and witnesses.

use serde_json::json;

use crate::common::{is_b_branching, subsets};
use crate::run::bbranch;

#[test]
fn the_sample_network_agrees_with_enumeration() {
    let rows = include_str!("../../samples/network.csv").lines().skip(1);
    let rows: Vec<Vec<&str>> = rows.map(|row| row.split(',').collect()).collect();
    let places = ["Dam", "Mill", "Market", "Harbour", "School", "Clinic"];
    let place = |name| places.iter().position(|&place| place == name).unwrap();
    let ends: Vec<_> = rows.iter().map(|row| (place(row[0]), place(row[1]))).collect();
    let weigh = |arcs: Vec<usize>| arcs.iter().map(|&a| rows[a][2].parse::<i64>().unwrap()).sum();
    for (flags, b) in
        [("--b 2", [2; 6]), ("--capacities samples/capacities.csv", [1, 1, 2, 1, 1, 2])]
    {
        let best: Option<i64> =
            subsets(ends.len()).filter(|arcs| is_b_branching(&ends, &b, arcs)).map(weigh).max();
        let answer = bbranch(&format!("solve samples/network.csv --json {flags}"), "").json();
        assert_eq!(answer["weight"].as_i64(), best);
    }
}

#[test]
fn the_manual_shows_what_the_program_prints() {
    let blocks = include_str!("../../docs/command-line.md").split("```console\n").skip(1);
    let examples = blocks.flat_map(|block| block.split("```").next().unwrap().split("$ bbranch "));
    let examples: Vec<_> = examples.filter_map(|example| example.split_once('\n')).collect();
    assert!(examples.len() >= 4);
    for (arguments, shown) in examples {
        let run = bbranch(arguments, "");
        let untimed = |text: &str| text.split("solve_seconds").next().unwrap().replace('\r', "");
        assert_eq!(untimed(&(run.stdout + &run.stderr)), untimed(shown));
    }
}

#[test]
fn roots() {
    let file = "r,a,5\nr,b,5\na,b,1\nb,a,2\n";
    let arcs =
        |flags| bbranch(&format!("solve - --json --verify {flags}"), file).json()["arcs"].take();
    assert_eq!(arcs("--root r"), json!([0, 1]));
    assert_eq!(arcs("--root r --single-root"), json!([1, 3]));
    assert_eq!(arcs("--root r --min"), json!([0, 2]));
    assert_eq!(arcs("--root r --b 2"), json!([0, 1, 2, 3]));
    let ranked = bbranch("solve - --root r --single-root --top 9 --json --verify", file).json();
    let both = json!([{ "weight": 7, "arcs": [1, 3] }, { "weight": 6, "arcs": [0, 2] }]);
    assert_eq!(ranked["solutions"], both);
    assert_eq!(bbranch("solve - --root -1 --json", "-1,2,3\n").json()["weight"], 3);
}

#[test]
fn witnesses_use_labels_and_lines() {
    let cycle = "r,a,1\nb,c,1\nc,b,1\n";
    for (command, file, vertices, reason) in [
        ("solve --root r", cycle, json!(["b", "c"]), "{\"b\", \"c\"} needs 1 arc from outside"),
        ("solve --root r --top 2", cycle, json!(["b", "c"]), "from outside"),
        ("solve --root 5", "5,9\n70,9\n", json!(["70"]), "\"70\" needs 1 entering arc"),
        ("solve --root r --single-root", "r,a\nr,b\n", json!(["a", "b"]), "{\"a\"}"),
        ("pack --root r -k 1000000000000", "r,a\n", json!(["a"]), "1000000000000 entering arcs"),
        ("cover -k 1", cycle, json!(["b", "c"]), "holds 2 arcs and has room for 1"),
        ("cover", "a,b\nb,b\n", json!(["b"]), "\"b\" has a loop"),
        ("decompose -k 2 --b 5", "\na,b,3\n", json!(["a", "b"]), "\"a\" to \"b\" on line 2"),
    ] {
        let witness = bbranch(&format!("{command} - --json --verify"), file).witness();
        assert_eq!(witness["vertices"], vertices, "{command}");
        assert!(witness["reason"].as_str().unwrap().contains(reason), "{witness}");
        let plain = bbranch(&format!("{command} - --verify"), file);
        plain.says(&["infeasible", reason, "(verified)"]);
        assert_eq!((plain.status, plain.stdout.as_str()), (Some(1), ""));
    }
}

#[test]
fn nothing_to_do_has_its_natural_answer() {
    for file in ["", "source,target,weight\n"] {
        assert_eq!(bbranch("solve - --json --verify", file).says(&["no arcs"]).json()["weight"], 0);
        assert_eq!(bbranch("cover - --json --verify", file).json()["parts"], json!([]));
    }
    assert_eq!(bbranch("pack - -k 0 --root a --json --verify", "a,b").json()["parts"], json!([]));
    bbranch("cover - -k 0 --json --verify", "a,b").witness();
}

#[test]
fn the_most_parts_and_what_rules_out_one_more() {
    let most = |flags: &str, file| {
        let answer = bbranch(&format!("pack - --root r --json --verify {flags}"), file).json();
        (answer["parts"].as_array().unwrap().len(), answer["bottleneck"]["vertices"].clone())
    };
    let file = "r,a,1\nr,b,1\na,b,1\nb,a,1\na,b,1\nb,a,1\nb,a,1\n";
    assert_eq!(most("", file), (2, json!(["a", "b"])));
    assert_eq!(most("--b 2", file), (1, json!(["b"])));
    assert_eq!(most("--min-cost", "r,a,1\nr,a,inf\nr,a,2\n"), (2, json!(["a"])));
    assert_eq!(most("", "r,a,1\nb,a,1\n"), (0, json!(["b"])));
}

#[test]
fn parts_with_multiplicities() {
    let file = "r,a,7000000000000\nr,b,3\na,b,9000000000000\nb,a,9\n";
    let plan = bbranch("pack - --root r --bandwidth --json --verify", file).json();
    assert_eq!(plan["k"], 7_000_000_000_003_u64);
    assert_eq!(
        (&plan["parts"], &plan["times"]),
        (&json!([[0, 2], [1, 3]]), &json!([7_000_000_000_000_u64, 3]))
    );
    let run = bbranch("decompose - -k 9000000000 --compact --verify", "a,b,8999999999\nb,a,1\n");
    assert_eq!(
        run.stdout,
        "tail,head,multiplicity,part,times\na,b,8999999999,1,8999999999\nb,a,1,2,1\n"
    );
    let vast = format!("r,a,{0}\nr,a,{0}\n", u64::MAX);
    bbranch("pack - --root r --bandwidth", &vast).refuses(&["more than"]);
}

#[test]
fn a_bottleneck_comes_before_the_weight() {
    let file = "r,a,7\na,b,1\nr,b,5\nb,a,5\nb,a,4\n";
    let answer = bbranch("solve - --min --root r --bottleneck --json --verify", file).json();
    assert_eq!(
        [&answer["worst"], &answer["weight"], &answer["arcs"]],
        [&json!(5), &json!(9), &json!([2, 4])]
    );
    bbranch("solve - --root r --bottleneck", file).says(&["worst arc 5, weight 12"]);
    bbranch("solve - --root a --bottleneck --json --verify", file).witness();
    bbranch("solve - --bottleneck", file).refuses(&["--root or --indegrees"]);
}
