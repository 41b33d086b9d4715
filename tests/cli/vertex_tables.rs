//! The files of `--capacities` and `--indegrees`.

use serde_json::json;

use crate::run::{Run, with_files};

const ARCS: &str = "r,Zürich,1\nr,Zürich,2\nr,Zürich,4\nr,Gate 1,8\nr,Gate 1,16\n";

fn run(command: &str, flag: &str, table: impl AsRef<[u8]>) -> Run {
    with_files(&format!("{command} - --json --verify"), ARCS, &[(flag, table.as_ref())])
}

#[test]
fn capacities_as_people_save_them() {
    let utf16 = "\u{FEFF}vertex\tb\r\nZürich\t2\r\n".encode_utf16().flat_map(u16::to_le_bytes);
    for table in [
        "Zürich 2".as_bytes(),
        "# remark\n\nZürich,2,a note\nGate 1,1\nZürich,2.0\n".as_bytes(),
        "Limits\nCapacity;Node\n2,0;\"Zürich\"\n".as_bytes(),
        "Id,Label,b,d\nZürich,ZH,2,0\n".as_bytes(),
        "town,links\nZu\u{308}rich,2\n".as_bytes(),
        b"Z\xFCrich,2\r",
        &Vec::from_iter(utf16),
    ] {
        let weight = &run("solve", "--capacities", table).json()["weight"];
        assert_eq!(weight, 22, "{}", String::from_utf8_lossy(table));
    }
    assert_eq!(run("solve --b 2", "--capacities", "Zürich,1").json()["weight"], 28);
    assert_eq!(run("solve", "--capacities", "").says(&["no vertex"]).json()["weight"], 20);
}

#[test]
fn indegrees_default_to_zero() {
    assert_eq!(run("solve --min --b 2", "--indegrees", "Zürich 2").json()["arcs"], json!([0, 1]));
    for header in ["", "vertex,a,b\n", "vertex,1,2\n"] {
        let table = format!("{header}Zürich,1,0\nGate 1,0,1\n");
        let parts = &run("pack --min-cost", "--indegrees", table).json()["parts"];
        assert_eq!(parts, &json!([[0], [3]]), "{header}");
    }
}

#[test]
fn one_file_can_hold_capacities_and_parts() {
    let table = "d1,d2,b,vertex,remark\n2,0,2,Zürich,hub\n0,1,1,Gate 1,\n".as_bytes();
    let files = [("--capacities", table), ("--indegrees", table)];
    let run = with_files("pack - --min-cost --json", ARCS, &files);
    run.says(&["\"b\" is not a part", "\"remark\" is not a part"]);
    assert_eq!(run.json()["parts"], json!([[0, 1], [3]]));
}

#[test]
fn bad_rows_name_their_file_and_line() {
    for (table, phrase) in [
        ("Bern,2\n", "capacities.txt: line 1: the digraph has no vertex \"Bern\""),
        ("Bern,2\nr,1\n", "line 1: the digraph has no vertex \"Bern\""),
        ("r,1\nzürich,2\n", "but it has \"Zürich\""),
        ("r,1\nZürich,0\n", "line 2: the capacity \"0\""),
        ("Zürich,two\nr,1\n", "line 1: the capacity \"two\""),
        ("r,1\nZürich,1.5\n", "line 2: the capacity \"1.5\""),
        ("r,1\nZürich,1.000\n", "digits only"),
        ("r,1\nZürich\n", "line 2: the capacity is missing"),
        ("r,1\nr,2\n", "line 2: \"r\" has another value on line 1"),
        ("vertex,x,y\nr,1,2\n", "name the columns"),
    ] {
        run("solve", "--capacities", table).refuses(&[phrase]);
    }
    let above = "indegrees.txt: line 2: the indegree 2 of \"Zürich\" is above its capacity 1";
    run("solve", "--indegrees", "r,0\nZürich,2\n").refuses(&[above]);
    run("pack", "--indegrees", "r,0,0\nZürich,1,2\n").refuses(&[above]);
    run("solve", "--indegrees", "Zürich,1,1\n").refuses(&["one indegree"]);
    run("pack", "--indegrees", "r,0,0\nZürich,1\n").refuses(&["line 2", "missing"]);
    run("pack", "--indegrees", "r,0\nZürich,1,1\n").refuses(&["line 2", "3 fields"]);
}
