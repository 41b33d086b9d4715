//! Lists of arcs as other programs write them.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::Value;

use crate::run::{arcs, bbranch, read, with_files};

#[test]
fn one_digraph_as_common_tools_save_it() {
    let cases = include_str!("../cases/files/cases.jsonl").lines();
    for case in cases.map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let flags = case["flags"].as_array().unwrap().iter().map(|flag| flag.as_str().unwrap());
        let (file, flags) = (case["file"].as_str().unwrap(), Vec::from_iter(flags).join(" "));
        let run = bbranch(&format!("solve tests/cases/files/{file} --json {flags}"), "");
        let weight =
            serde_json::from_str::<Value>(&run.stdout).unwrap_or_default()["weight"].take();
        match case["or"].as_str() {
            _ if weight == case["weight"] => {}
            Some("refusal") => run.refuses(&[" --"]),
            Some("note") => _ = run.says(&["line 1", " --"]),
            _ => panic!("{case}: {run:?}"),
        }
    }
}

const ARCS: [(u32, u32, u32); 6] =
    [(7, 8, 500), (8, 9, 310), (9, 7, 420), (7, 9, 150), (9, 8, 640), (8, 7, 230)];

fn rows(row: impl Fn(usize, (u32, u32, u32)) -> String) -> String {
    ARCS.into_iter().enumerate().map(|(index, arc)| row(index, arc) + "\n").collect()
}

#[test]
fn indices_and_ids_are_passed_over() {
    let expected = arcs("", rows(|_, (u, v, w)| format!("{u},{v},{w}")));
    assert!(expected.starts_with("7,8,500 / 8,9,310"));
    let indexed = rows(|i, (u, v, w)| format!("{i},{u},{v},{w}"));
    for file in [
        format!(",x,y,km\n{indexed}"),
        format!("nr,x,y,km\n{indexed}"),
        format!(",0,1,2\n{indexed}"),
        indexed,
        rows(|i, (u, v, w)| format!("e{i},{u},{v},{w}")),
        rows(|_, (u, v, w)| format!("9606,{u},{v},{w}")),
        "\"x\" \"y\" \"km\"\n".to_owned() + &rows(|i, (u, v, w)| format!("\"{i}\" {u} {v} {w}")),
        rows(|_, (u, v, w)| format!("{u} {v} {{'kind': 'a, b', 'weight': {w}}}")),
    ] {
        assert_eq!(arcs("", &file), expected, "{file}");
    }
}

#[test]
fn each_reading_in_a_refusal_has_its_flags() {
    let star = rows(|i, (_, _, w)| format!("{i},0,{},{w}", i + 1));
    let flags = "--tail-column 2 --head-column 3 --weight-column 4";
    read("", &star).refuses(&[flags, "--tail-column 1 --head-column 2 --weight-column 3"]);
    assert!(arcs(flags, &star).starts_with("0,1,500 / 0,2,310"));
    assert_eq!(
        arcs("", "a\tpp\tb\nb\tpp\tc\nc\tpp\ta\na\tpp\tc\n"),
        "a,b,1 / b,c,1 / c,a,1 / a,c,1"
    );
}

#[test]
fn plain_files_of_odd_digraphs_keep_their_columns() {
    let path = rows(|i, (_, _, w)| format!("{i},{},{w},1300000000", i + 1));
    assert!(arcs("", path).starts_with("0,1,500 / 1,2,310"));
    let two_sided: String =
        (0..12).map(|i| format!("{},{},{}\n", i % 4, 10 + i % 3, i / 3)).collect();
    assert!(arcs("", two_sided).starts_with("0,10,0 / 1,11,0"));
}

#[test]
fn guesses_are_told() {
    read("", "a,b,1\n").says(&["weights are read from column 3", "--tail-column"]);
    assert!(!read("", "from,to,weight\na,b,1\n").stderr.contains("note"));
    read("", "head,relation,tail\na,r,b\n").says(&["--tail-column 1 --head-column 3"]);
    read("", "from,to,weight\na,b,1\n# b,c,2\n").says(&["line 3", "looks like an arc"]);
    read("", "3 4 0\n1 2 5\n2 3 6\n3 1 7\n1 3 8\n").says(&["line 1", "--skip-lines 1"]);
    with_files("solve -", "a,b,1\n", &[("--capacities", b"vertex,b\n")])
        .says(&["no vertex is listed"]);
}

#[test]
fn networkx_attributes() {
    assert_eq!(arcs("", "a b {}\nb c {}\n"), "a,b,1 / b,c,1");
    assert_eq!(arcs("", "a b {'weight': np.float64(1.5)}\nb c {}\n"), "a,b,1.5 / b,c,1");
    assert_eq!(arcs("--weight-column km", "a b {'weight': 2, 'km': 7}\n"), "a,b,7");
    read("", "a b {'weight': 2}\nb c 3\n").refuses(&["line 2", "dictionary"]);
}

#[test]
fn declared_undirected_rows_give_both_arcs() {
    let both = "1,2,5 / 2,2,6 / 2,1,5";
    for top in ["% sym positive\n", "# Undirected graph: x.txt\n"] {
        let file = format!("{top}1 2 5\n2 2 6\n");
        assert_eq!(arcs("", &file), both);
        assert_eq!(arcs("--directed", &file), "1,2,5 / 2,2,6");
    }
    assert_eq!(arcs("--undirected", "1 2 5\n2 2 6\n"), both);
    let mixed = "Source,Target,Type,Weight\na,b,Directed,1\nb,c,Undirected,2\n";
    assert_eq!(arcs("", mixed), "a,b,1 / b,c,2 / c,b,2");
    assert_eq!(arcs("--directed", "% bip positive\n1 1 5\n"), "1,1',5");
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn gzip_is_unpacked_within_a_limit() {
    assert_eq!(arcs("", [gzip(b"a,b,1\n"), gzip(b"b,c,2\n")].concat()), "a,b,1 / b,c,2");
    let packed = gzip(b"a,b,1\nb,c,2\n");
    read("", [&packed[..], &[0; 9], b"left over"].concat()).refuses(&["gzip", "damaged"]);
    read("", &packed[..packed.len() - 5]).refuses(&["gzip", "damaged"]);
    let comment = gzip(format!("# {}\n", "x".repeat(1 << 19)).as_bytes());
    read("", comment.repeat(200)).refuses(&["gzip", "limit"]);
}
