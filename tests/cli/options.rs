//! Groups, reachable vertices, in-trees and kept columns.

use serde_json::json;

use crate::run::bbranch;

#[test]
fn groups_have_a_quota_at_each_vertex() {
    let file = "from,to,weight,line\na,z,9,red\nb,z,8,red\nc,z,7,red\nd,z,1,blue\n";
    let chosen = |flags| {
        bbranch(&format!("solve - --b 3 --json --verify {flags}"), file).json()["arcs"].take()
    };
    assert_eq!(chosen(""), json!([0, 1, 2]));
    assert_eq!(chosen("--group-column line"), json!([0, 3]));
    assert_eq!(chosen("--group-column 4 --quota 2"), json!([0, 1, 3]));
    bbranch("solve - --quota 2", file).refuses(&["--group-column"]);
    bbranch("cover - --group-column line", file).refuses(&["--group-column"]);
    bbranch("solve - --group-column line", file.replace("blue", "")).refuses(&["line 5", "group"]);
}

#[test]
fn reachable_spans_what_the_root_reaches() {
    let file = "from,to,weight\nr,a,5\nx,a,1\na,b,2\nx,y,1\n";
    bbranch("solve - --root r --min", file).says(&["2 of 5 vertices", "--reachable"]);
    let answer = bbranch("solve - --root r --min --reachable --json --verify", file).json();
    assert_eq!(answer["arcs"], json!([0, 2]));
}

#[test]
fn in_trees_show_arcs_as_the_file_has_them() {
    let run = bbranch("solve - --root r --reverse --verify", "a,r,5\nb,a,2\nb,r,1\nr,b,9\n");
    assert_eq!(run.solved(), "tail,head,weight\na,r,5\nb,a,2\n");
}

#[test]
fn kept_columns_stay_text() {
    let run = bbranch("solve - --keep-columns", "=id,from,to,weight,why\n007,a,b,2,\"=1,2\"\n");
    assert_eq!(run.solved(), "tail,head,weight,'=id,why\na,b,2,'007,\"'=1,2\"\n");
}

#[test]
fn an_empty_minimum_suggests_a_flag() {
    bbranch("solve - --min", "a,b,1\n").says(&["--root", "--largest"]);
}
