//! Square matrices are read as matrices, or refused.

use crate::run::{arcs, bbranch, read};

const LETTERS: &str = "a,b,5 / a,c,2 / b,a,1 / c,b,4";

#[test]
fn bare_and_labelled() {
    let labelled = ",a,b,c\na,0,5,2\nb,1,0,0\nc,0,4,0\n";
    for file in [
        labelled,
        "a,b,c\n0,5,2\n1,0,0\n0,4,0\n",
        "a 0 5 2\r\nb 1 0 0\r\nc 0 4 0\r\n",
        "a\tb\tc\na\tNA\t5\t2\nb\t1\tNA\tNA\nc\tNA\t4\tNA\n",
        ";c;a;b\na;2;;5\nb;;1;\nc;;;4\n",
    ] {
        assert_eq!(arcs("--matrix", file), LETTERS, "{file}");
    }
    read("", labelled).refuses(&["--matrix"]);
    let bare = "0,5,2\n1,0,0\n0,4,0\n";
    read("", bare).refuses(&["--matrix"]);
    assert_eq!(arcs("--matrix", bare), "0,1,5 / 0,2,2 / 1,0,1 / 2,1,4");
    assert_eq!(bbranch("solve - --matrix --json", bare).json()["arcs"], serde_json::json!([1, 2]));
}

#[test]
fn rows_of_empty_cells_count() {
    assert_eq!(arcs("--matrix", ",5,2\n,,\n,,\n"), "0,1,5 / 0,2,2");
    assert_eq!(arcs("--matrix", ",a,b,c\na,,5,2\nb,,,\nc,,,\n"), "a,b,5 / a,c,2");
    assert_eq!(arcs("--matrix", "0,5,\n1,0,\n,,\n"), "0,1,5 / 1,0,1");
}

#[test]
fn a_zero_is_an_arc_or_none() {
    let file = "0,0\n3,0\n";
    read("--matrix", file).says(&["a zero is no arc", "--zero arc"]);
    assert_eq!(arcs("--matrix --zero arc", file), "0,1,0 / 1,0,3");
    read("--zero none", "a,b,0\n").refuses(&["--matrix"]);
    let phylip = "2\na 0 0\nb 3 0\n";
    read("--matrix", phylip).says(&["a zero is an arc", "--zero none"]);
    assert_eq!(arcs("--matrix --zero none", phylip), "b,a,3");
}

#[test]
fn phylip_and_tsplib() {
    let phylip = "  3\na 0 5\n  2\nb 1 0 0\nc 0 4 0\n";
    assert_eq!(arcs("--matrix --zero none", phylip), LETTERS);
    let header = "NAME: x\nTYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n";
    let tsplib = format!("{header}EDGE_WEIGHT_SECTION\n9999 5\n1\n9999\nEOF\n");
    assert_eq!(arcs("--matrix", &tsplib), "1,2,5 / 2,1,1");
    read("", &tsplib).refuses(&["TSPLIB", "--matrix"]);
    read("--matrix", tsplib.replace("FULL_MATRIX", "UPPER_ROW")).refuses(&["FULL_MATRIX"]);
    read("--matrix", tsplib.replace("\n1\n", "\n")).refuses(&["need 4 weights", "3 follow"]);
}

#[test]
fn damaged_matrices_are_refused() {
    for (file, phrase) in [
        ("", "no rows"),
        ("0,1,2,3\n1,0,2,3\n", "no square matrix"),
        ("#N/A,1,2\n7,0,2\n3,1,0\n", "no square matrix"),
        ("u,1,2\n0,5,6\n1,,7\n2,8,\n", "3 labelled rows of 2 cells"),
        ("u,b,c\na,5,6\nb,,7\nc,8,\n", "3 labelled rows of 2 cells"),
        ("0,1,2\n1,0\n1,2,0\n", "line 2"),
        ("0,1\n2x,0\n", "not a number"),
        (",a,b\na,0,1\nc,1,0\n", "not all"),
        ("3\na 0 1 2\nb 1 0 2\n", "2 rows follow"),
        ("3\na\nb 1\nc 1 2\n", "square"),
        ("99999999999\na 0\n", "65535"),
    ] {
        read("--matrix", file).refuses(&[phrase]);
    }
}

#[test]
fn matrix_market_as_scipy_writes_it() {
    let file = |kind, body| format!("%%MatrixMarket matrix {kind}\n%\n{body}");
    let listed = |kind, body| arcs("", file(kind, body));
    assert_eq!(listed("array integer general", "2 2\n0\n1\n5\n0\n"), "1,2,5 / 2,1,1");
    assert_eq!(listed("array integer symmetric", "2 2\n0\n3\n0\n"), "1,2,3 / 2,1,3");
    assert_eq!(listed("array integer skew-symmetric", "2 2\n3\n"), "1,2,-3 / 2,1,3");
    assert_eq!(listed("coordinate unsigned-integer general", "2 2 1\n01 002 7\n"), "1,2,7");
    read("", file("coordinate real general", "2 2 2\n1 2 9007199254740993\n2 1 0.5\n")).solved();
    read("", file("coordinate integer general", "2 2 2\n1 2 3\n1 2 4\n")).says(&["repeated"]);
    read("", file("array real general", "2 2\n0\n1\n5\n")).refuses(&["4 entries", "3 follow"]);
}

#[test]
fn phylip_names_end_at_a_space_or_after_ten_characters() {
    assert_eq!(
        arcs("--matrix", "2\nHomo sapie0.0 5\nPan trogl.1.0\n 0\n"),
        "Homo sapie,Pan trogl.,5 / Pan trogl.,Homo sapie,1"
    );
    assert_eq!(
        arcs("--matrix", "2\nHomo sapiens 0 5\nPan 1 0\n"),
        "Homo sapiens,Pan,5 / Pan,Homo sapiens,1"
    );
    assert_eq!(
        arcs("--matrix", "2\n10000000010 5\n10000000021 0\n"),
        "1000000001,1000000002,5 / 1000000002,1000000001,1"
    );
}

#[test]
fn matrix_market_files_of_unclear_meaning_are_refused() {
    let file = |kind, body| format!("%%MatrixMarket matrix {kind}\n{body}");
    let both = file("coordinate integer symmetric", "2 2 2\n1 2 3\n2 1 4\n");
    read("", &both).refuses(&["one triangle", "--directed"]);
    assert_eq!(arcs("--directed", both), "1,2,3 / 2,1,4");
    read("", file("coordinate integer skew-symmetric", "2 2 1\n1 1 3\n"))
        .refuses(&["line 3", "diagonal"]);
    read("", file("coordinate pattern skew-symmetric", "2 2 1\n2 1\n")).refuses(&["pattern"]);
    read("", file("array pattern general", "1 1\n1\n")).refuses(&["pattern"]);
}
