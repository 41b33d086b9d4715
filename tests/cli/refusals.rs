//! Bad files and bad flags end with status 2 and a message that names the cause.

use crate::run::{arcs, bbranch, read};

#[test]
fn other_formats_are_named() {
    let files: [(&[u8], &str); 11] = [
        (b"c a remark\np sp 2 1\na 1 2 5\n", "DIMACS"),
        (b"NAME:  x\nTYPE: ATSP\nDIMENSION : 2\nEDGE_WEIGHT_SECTION\n0 1\n1 0\n", "TSPLIB"),
        (b"<?xml version=\"1.0\"?>\n<graphml>\n</graphml>\n", "GraphML"),
        (b"PK\x03\x04\x14\0\0\0xl/workbook.xml", "Excel workbook"),
        (b"PK\x03\x04mimetypeapplication/vnd.oasis.opendocument.spreadsheet", "OpenDocument"),
        (b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", "Excel workbook"),
        (b"\x1F\x8B\x08\0", "gzip"),
        (b"digraph g {\n a -> b\n}\n", "DOT"),
        (b"{\"nodes\": [], \"links\": []}", "JSON"),
        (b"%%MatrixMarket matrix array complex general\n1 1\n5 1\n", "complex"),
        (&[0; 5000], "binary"),
    ];
    for (file, name) in files {
        read("", file).refuses(&[name]);
    }
    assert_eq!(arcs("", "c a 1\np q 2 3\n"), "c,a,1 / p,q,2");
}

#[test]
fn ambiguous_files_name_the_flag() {
    for (file, flag, settled) in [
        ("a;b,c\nd;e,f\n", "--separator", "--separator comma"),
        ("a b\t5\nb c\t6\n", "--separator", "--separator space"),
        ("source,target\nsource,a\na,target\n", "--no-header", "--no-header"),
        ("id,from,to,km,minutes\n0,a,b,1,2\n", "--weight-column", "--weight-column km"),
        ("from,to,weight,Weight\na,b,1,2\n", "--weight-column", "--weight-column 4"),
        ("target,boss,weight\na,b,1\n", "--tail-column", "--tail-column boss"),
        ("a,b,friend\nb,c,foe\n", "--unweighted", "--unweighted"),
        ("3 2\n1 2 5\n2 3 6\n", "--skip-lines", "--skip-lines 1"),
        ("a,#b,1\n#b,c,2\n", "--comments", "--comments %"),
    ] {
        read("", file).refuses(&[flag]);
        read(settled, file).solved();
    }
}

#[test]
fn damaged_rows_name_their_line() {
    read("", "a,b,1\nc\n").refuses(&["standard input: line 2: the head is missing"]);
    read("", "target,weight\nb,1\n").refuses(&["line 1", "the tail and the head"]);
    read("", "a,b,1\n,b,1\n").refuses(&["line 2: the tail is missing"]);
    read("", "from,to,weight\na,b,1\nTotal,,1\n").refuses(&["line 3", "\"Total\""]);
    read("", "from,to,weight\na,b,1,5\n").refuses(&["line 2", "4 fields", "quotes"]);
    read("", "a,b,1\n\"c,d,2\ne,f,3\n").refuses(&["line 2", "quote"]);
    read("--weight-column km", "from,to,weight\na,b,1\n").refuses(&["\"km\"", "\"weight\""]);
    read("--tail-column 2 --head-column 2", "a,b,1\n").refuses(&["a column each"]);
}

#[test]
fn lines_have_a_limit() {
    let label = "x".repeat((1 << 20) - 10);
    assert_eq!(arcs("", format!("{label},b,1\n")).len(), label.len() + 4);
    read("", format!("a,b,1\n{label}0123456789,b,1\n")).refuses(&["line 2", "1 MiB"]);
    read("", label.repeat(3)).refuses(&["line 1", "1 MiB"]);
}

#[test]
fn bad_usage() {
    for (arguments, phrase) in [
        ("solve no-such-file.csv", "no-such-file.csv"),
        ("solve samples", "samples"),
        ("solve - --b 0", "--b"),
        ("solve - --top 0", "--top"),
        ("solve - --json --dot", "--dot"),
        ("solve - --largest --root a", "--largest"),
        ("solve - --single-root", "--root"),
        ("solve - --single-root --indegrees samples/indegrees.csv", "--single-root"),
        ("solve - --root A", "no vertex \"A\", but it has \"a\""),
        ("solve - --capacities -", "only one file"),
        ("solve - --encoding klingon", "--encoding"),
        ("pack - --root a --bandwidth -k 2", "--bandwidth"),
        ("decompose - -k 1000000000000", "--compact"),
        ("pack - -k 2", "--root"),
        ("decompose -", "-k"),
        ("cover - -k 1000000000000", "limit"),
    ] {
        bbranch(arguments, "a,b,1\n").refuses(&[phrase]);
    }
    bbranch("decompose - -k 2", "a,b,1\nb,c,-1\n").refuses(&["line 2", "multiplicity -1"]);
    bbranch("decompose - -k 2", "a,b,1\nb,c,1.5\n").refuses(&["line 2", "multiplicity 1.5"]);
}
