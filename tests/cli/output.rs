//! Tables, JSON and drawings.

use std::io::Write;

use crate::run::{arcs, bbranch, command};

#[test]
fn json_fields() {
    for (command, fields) in [
        ("solve", "arcs solve_seconds weight"),
        ("solve --verify", "arcs solve_seconds verified weight"),
        ("solve --top 2", "solutions solve_seconds"),
        ("solve --root b", "infeasible solve_seconds"),
        ("pack -k 1 --root a", "parts solve_seconds weight"),
        ("cover", "parts solve_seconds"),
        ("decompose -k 2", "parts solve_seconds"),
    ] {
        let run = bbranch(&format!("{command} - --json"), "from,to,weight\na,b,2\n");
        let object: serde_json::Map<_, _> = serde_json::from_str(&run.stdout).unwrap();
        let mut names: Vec<&str> = object.keys().map(String::as_str).collect();
        names.sort_unstable();
        assert_eq!(names.join(" "), fields);
        assert!(object["solve_seconds"].is_f64());
        assert!(run.stderr.lines().all(|line| line.starts_with("note: ")), "{run:?}");
    }
}

#[test]
fn arcs_are_numbered_among_arcs_not_lines() {
    let answer = bbranch("solve - --json", "from,to,weight\n# x\na,b,-1\n\nb,c,0.25\n").json();
    assert_eq!((&answer["arcs"], &answer["weight"]), (&serde_json::json!([1]), &0.25.into()));
}

#[test]
fn tables_number_parts_and_ranks() {
    let table = |command| bbranch(&format!("{command} -"), "a,b,2\n").solved().to_owned();
    assert_eq!(table("solve --top 5"), "tail,head,weight,rank\na,b,2,1\n");
    assert_eq!(table("cover"), "tail,head,weight,part\na,b,2,1\n");
    assert_eq!(table("decompose -k 2"), "tail,head,multiplicity,part\na,b,2,1\na,b,2,2\n");
}

#[test]
fn labels_stay_text_in_a_spreadsheet() {
    for label in ["=1+1", "+a", "-a", "@SUM(A1)", "007", "1e5", "3/4", "12345678901234567", "'a"] {
        assert_eq!(arcs("", format!("x,{label},1\n")), format!("x,'{label},1"));
    }
    for label in ["0", "4000000000", "10.0.0.1", "a=b", "1st"] {
        assert_eq!(arcs("", format!("x,{label},1\n")), format!("x,{label},1"));
    }
    assert_eq!(arcs("", "x,\"=A(\"\"b\"\",1)\",1\n"), "x,\"'=A(\"\"b\"\",1)\",1");
    assert_eq!(arcs("", "x,\u{1B}[31mred,1\n"), "x,\"␛[31mred\",1");
}

#[test]
fn labels_stay_text_in_json_and_dot() {
    let label = "<b>\\N &amp; \"];\nx";
    let file = format!("\"{}\",r,1\n", label.replace('"', "\"\""));
    assert_eq!(bbranch("solve - --root r --json", &file).witness()["vertices"][0], label);
    let drawing = bbranch("solve - --dot", &file);
    assert!(drawing.solved().contains(r#"0 [label="<b>\\N &amp;amp; \"];\nx"];"#), "{drawing:?}");
}

#[test]
fn drawings_colour_each_part() {
    let colors = |command: &str, file: &str| -> Vec<String> {
        let run = bbranch(&format!("{command} - --dot"), file);
        let arcs = run.solved().lines().filter(|line| line.contains("->"));
        arcs.map(|line| line.split_once(" color=").map_or("", |(_, c)| &c[1..8]).into()).collect()
    };
    assert_eq!(colors("solve", "a,b,1\na,b,2\n"), ["", "#0072B2"]);
    assert_eq!(colors("solve --top 2", "a,b,1\na,b,2\n"), ["", "#0072B2", "#0072B2", ""]);
    assert_eq!(colors("decompose -k 2", "a,b,2\nb,a,0\n"), ["#0072B2", "#D55E00", ""]);
    assert!(bbranch("decompose - -k 7 --dot", "a,b,7\n").solved().contains("(part 7)"));
    let witness = bbranch("solve - --root b --dot", "a,b\n");
    assert!(witness.stdout.contains("0 [label=\"a\", fillcolor="), "{witness:?}");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for format in ["", "--json", "--dot"] {
        let mut child = command(&format!("solve - {format}")).spawn().unwrap();
        drop(child.stdout.take());
        // More than any pipe holds, in case another test's child has the read end for a moment.
        let path: String = (0..30_000).map(|v| format!("{v} {} 1\n", v + 1)).collect();
        let path = format!("from to weight\n{path}");
        child.stdin.take().unwrap().write_all(path.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
    }
}
