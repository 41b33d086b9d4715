//! Files as people save them give the clean file's arcs.

use std::fmt::Write;

use crate::common::Rng;
use crate::run::{arcs, bbranch, read};

const CLEAN: &str = "a,b,5 / b,c,-2";

#[test]
fn separators_line_ends_quotes_and_comments() {
    for file in [
        "a,b,5\nb,c,-2",
        "a\tb\t5\r\nb\tc\t-2\r\n",
        "a;b;5\rb;c;-2\r",
        "a|b|5\nb|c|-2\n",
        "  a   b 5 \n b\tc  -2\n\n\n",
        "a\tb\t5\nb c -2\n",
        "a , b , 5\nb, c, -2,\n,,\n",
        "\"a\",\"b\",\"5\"\n\"b\", \"c\" ,\"-2\"\n",
        "# SNAP\n% KONECT\na b 5 # first\n\n   \n#b a 9\nb c -2\n\u{1A}",
        "a,b,5,1289241911.7,x\nb,c,-2,1289241941.5,y\n",
        "sep=;\na;b;5\nb;c;-2\n",
        "\u{FEFF}a,b\u{A0},5\nb\0,c,-2\n",
    ] {
        assert_eq!(arcs("", file), CLEAN, "{file:?}");
    }
    assert_eq!(arcs("--separator :", "a:b:5\nb:c:-2\n"), CLEAN);
    assert_eq!(arcs("", "1 2\t5\n2 3\t6\n"), "1,2,5 / 2,3,6");
}

#[test]
fn headers_and_titles() {
    for file in [
        "tail,head,weight\na,b,5\nb,c,-2\n",
        "WEIGHT; To ;from\n5;b;a\n-2;c;b\n",
        "Source,Target,Type,Id,Weight\na,b,Directed,0,5\nb,c,Directed,1,-2\n",
        ",source_id,target_id,Cost (EUR)\n0,a,b,5\n1,b,c,-2\n",
        "Links from source to target\n\nExported,2024-01-02\nsrc,dst,w\na,b,5\nb,c,-2\n",
        "Links from source to target\nfrom to weight\na b 5\nb c -2\n",
        "Survey of 2024\nfrom to weight\na b 5\nb c -2\n",
        "# weight target source\n5 b a\n-2 c b\n",
        "weight,boss,worker\n5,a,b\n-2,b,c\n",
    ] {
        assert_eq!(arcs("", file), CLEAN, "{file:?}");
    }
}

#[test]
fn each_guess_is_told() {
    for (file, note) in [
        ("boss,worker,trust\na,b,5\nb,c,-2\n", "line 1 is read as the header"),
        ("Network\na,b,5\nb,c,-2\n", "line 1 is skipped as a title"),
        ("from,to,km,minutes\na,b,5,1\nb,c,-2,1\n", "weights are read from \"km\""),
    ] {
        assert_eq!(arcs("", file), CLEAN, "{file:?}");
        read("", file).says(&[note]);
    }
    read("", "boss,worker\na,b\nb,c\n").says(&["line 1 is read as an arc", "--header"]).solved();
    read("", "Bern,b,1\nb,bern,2\n").says(&["\"Bern\" and \"bern\" are two vertices"]).solved();
    read("", "a,b,1,5\nb,c,2\n").says(&["line 1", "decimal comma"]).solved();
    assert!(!read("", "tail,head,weight\na,b,5\nb,c,-2\n").stderr.contains("note"));
}

#[test]
fn weights_are_one_without_their_column() {
    for (flags, file) in [
        ("", "a b\nb c\n"),
        ("", "Source,Target,Type,Id\na,b,Directed,7\nb,c,Directed,8\n"),
        ("--header", "boss,worker\na,b\nb,c\n"),
        ("--unweighted", "a,b,friend\nb,c,foe\n"),
    ] {
        assert_eq!(arcs(flags, file), "a,b,1 / b,c,1", "{file:?}");
    }
    assert_eq!(arcs("", "u,v\n1,2\n2,3\n"), "1,2,1 / 2,3,1");
}

#[test]
fn flags_choose_columns_and_rows() {
    let named = "--tail-column X --head-column y --weight-column km";
    assert_eq!(arcs(named, "km,weight,y,x\n5,0,b,a\n-2,0,c,b\n"), CLEAN);
    assert_eq!(arcs("--tail-column 3 --head-column 2", "5,b,a\n-2,c,b\n"), CLEAN);
    assert_eq!(arcs("--weight-column 4", "a b 0 5\nb c 0 -2\n"), CLEAN);
    assert_eq!(arcs("--skip-lines 1", "3 2\na b 5\nb c -2\n"), CLEAN);
}

#[test]
fn labels_that_look_like_something_else() {
    assert_eq!(arcs("", "source,target,3\nsource,a,4\n"), "source,target,3 / source,a,4");
    assert_eq!(arcs("", "source,target,weight\nsource,target,3\n"), "source,target,3");
    assert_eq!(arcs("", "source,a\na,target\nsource,target\n").matches(",1").count(), 3);
    assert_eq!(
        arcs("", "Route 1,Route 2\nRoute 2,Route 3\n"),
        "Route 1,Route 2,1 / Route 2,Route 3,1"
    );
    assert_eq!(arcs("", "New York\tSt Paul\t4\n"), "New York,St Paul,4");
    assert_eq!(arcs("", "\"New York\" \"a, \"\"b\"\"\" 4\n"), "New York,\"a, \"\"b\"\"\",4");
    assert_eq!(arcs("", "\"Big\" Apple,b,4\n"), "\"\"\"Big\"\" Apple\",b,4");
    assert_eq!(arcs("--comments ''", "#a,#b,4\n"), "\"#a\",\"#b\",4");
    read("", "7,07,1\n4000000000,999999999,1\n7,999999999,1\n").says(&["on 4 vertices"]).solved();
}

#[test]
fn encodings() {
    let text = "Zürich,Genève,5\nGenève,Zürich,2\n";
    let expected = "Zürich,Genève,5 / Genève,Zürich,2";
    for mark in ["", "\u{FEFF}"] {
        let units = || mark.encode_utf16().chain(text.encode_utf16());
        assert_eq!(arcs("", Vec::from_iter(units().flat_map(u16::to_le_bytes))), expected);
        assert_eq!(arcs("", Vec::from_iter(units().flat_map(u16::to_be_bytes))), expected);
    }
    let stray = b"Z\xC3\xBCrich,Gen\xC3\xA8ve,5\nGen\xE8ve,Z\xFCrich,2\n";
    assert_eq!(arcs("", stray), expected);
    read("", stray).says(&["line 2", "Windows-1252", "--encoding", "on 2 vertices"]);
    assert_eq!(arcs("", "Zu\u{308}rich,Genève,5\nGene\u{300}ve,Zürich,2\n"), expected);
    assert_eq!(arcs("--encoding windows-1250", b"\xA3\xF3d\x9F,b,1\n"), "Łódź,b,1");
    read("--encoding utf-8", stray).refuses(&["line 2", "not valid UTF-8"]);
}

#[test]
fn matrix_market() {
    let file = |kind, body| format!("%%MatrixMarket matrix coordinate {kind}\n% note\n{body}");
    assert_eq!(arcs("", file("real general", "3 3 2\n1 2 1.5e0\n3 1 -2\n")), "1,2,1.5 / 3,1,-2");
    assert_eq!(
        arcs("", file("integer symmetric", "3 3 2\n2 1 4\n3 3 5\n")),
        "2,1,4 / 3,3,5 / 1,2,4"
    );
    assert_eq!(arcs("", file("integer skew-symmetric", "2 2 1\n2 1 4\n")), "2,1,4 / 1,2,-4");
    assert_eq!(arcs("", file("Pattern General", "3 3 1\n1 2\n")), "1,2,1");
    assert_eq!(arcs("", "% first\n".to_owned() + &file("real general", "2 2 1\n1 2 7\n")), "1,2,7");
    let isolated = bbranch("solve - --root 1 --json", file("pattern general", "3 3 1\n1 2\n"));
    assert_eq!(isolated.witness()["vertices"], serde_json::json!(["3"]));

    for (kind, body, phrase) in [
        ("complex general", "1 1 0\n", "complex"),
        ("real general", "2 3 0\n", "square"),
        ("real general", "2 2 2\n1 2 1\n", "2 entries, but 1"),
        ("real general", "2 2 1\n0 2 1\n", "line 4: rows and columns are numbered from 1 to 2"),
        ("real general", "2 2 1\n1 2\n", "line 4: the weight is missing"),
        ("real general", "4000000000 4000000000 1\n1 2 1\n", "limit"),
        ("real general", "", "size line"),
    ] {
        read("", file(kind, body)).refuses(&[phrase]);
    }
}

/// Several blocks long, so that block ends fall inside characters, quotes and line ends.
#[test]
fn long_files_with_every_kind_of_row() {
    let mut rng = Rng::new(6);
    for (separator, digits) in [(",", 3), ("\t", 10), (" ", 5)] {
        let (mut file, mut expected) = (String::new(), "tail,head,weight\n".to_owned());
        for _ in 0..30_000 {
            let [tail, head] = [(); 2].map(|()| match rng.below(12) {
                0 => format!("\"é𝄞\n{}\"", rng.below(50)),
                1 => format!("v{}", rng.below(3000)),
                2 => format!("a_longer_name_{}", rng.below(3000)),
                _ => {
                    let bound = 10_usize.pow(1 + rng.below(digits) as u32);
                    rng.below(bound).to_string()
                }
            });
            let weight = rng.between(-2_000_000_000, 2_000_000_000) >> rng.below(32);
            let end = ["\n", "\r\n", "\r", "\n\n"][rng.below(4)];
            write!(file, "{tail}{separator}{head}{separator}{weight}{end}").unwrap();
            writeln!(expected, "{tail},{head},{weight}").unwrap();
        }
        assert!(read("", &file).solved() == expected, "{separator:?}");
        let utf16: Vec<u8> = file.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert!(read("", utf16).solved() == expected, "{separator:?}");

        let line = file.replace("\r\n", "\n").matches(['\n', '\r']).count() + 1;
        write!(file, "1{separator}2{separator}x").unwrap();
        read("", &file).refuses(&[&format!("line {line}:")]);
    }
}

#[test]
fn data_below_a_long_opening_comment() {
    let comments = "# a remark\n".repeat(60_000);
    assert_eq!(arcs("", format!("{comments}to;from;weight\nb;a;5\nc;b;-2\n")), CLEAN);
}
