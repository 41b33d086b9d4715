//! Weights are read as they were meant, or refused.

use crate::run::{Run, bbranch, read};

fn column(flags: &str, separator: char, weights: &[&str]) -> Run {
    let row = |weight| format!("a{separator}b{separator}{weight}\n");
    read(flags, weights.iter().map(row).collect::<String>())
}

#[track_caller]
fn values(flags: &str, separator: char, weights: &[&str]) -> String {
    let run = column(flags, separator, weights);
    run.solved().lines().skip(1).map(|row| &row[4..]).collect::<Vec<_>>().join(" ")
}

#[test]
fn spellings() {
    assert_eq!(values("", ',', &["+3", "−4", "1e3", ".5", "2.", "1.250"]), "3 -4 1000 0.5 2 1.25");
    assert_eq!(values("", ',', &["\"1,5\"", "2"]), "1.5 2");
    for separator in [';', '\t', ' '] {
        assert_eq!(values("", separator, &["1,5", "1,250", "-2,5e1"]), "1.5 1.25 -25");
    }
    assert_eq!(values("", ';', &["1.234,5", "1\u{A0}234,5", "1'000"]), "1234.5 1234.5 1000");
    assert_eq!(values("", '\t', &["1,234.5", "1,234,567"]), "1234.5 1234567");
}

#[test]
fn doubtful_marks_need_the_flag() {
    column("", '\t', &["7", "1,200"]).refuses(&["line 2", "\"1,200\"", "--decimal"]);
    column("", ';', &["7", "1.200"]).refuses(&["line 2", "\"1.200\"", "--decimal"]);
    column("", '\t', &["2.5", "1,200"]).refuses(&["line 2", "line 1", "--decimal"]);
    assert_eq!(values("--decimal point", '\t', &["2.5", "1,200"]), "2.5 1200");
    assert_eq!(values("--decimal comma", '\t', &["1.200", "1,200"]), "1200 1.2");
    column("--decimal comma", '\t', &["7", "2.5"]).refuses(&["line 2", "\"2.5\""]);
}

#[test]
fn unreadable_weights_name_their_line() {
    for bad in ["", "NaN", "n/a", "#DIV/0!", "about 5", "(3)", "3-", "1e999", "0x10", "--1", "."] {
        column("", ',', &["1", bad, "2"]).refuses(&["line 2: the weight"]);
        column("", ',', &[bad, "1", "2"]).refuses(&["line 1: the weight"]);
    }
    read("", "x,y,NaN\na,b,1\n").refuses(&["line 1: the weight \"NaN\""]);
    read("", "x,y\na,b,1\n").refuses(&["line 1: the weight is missing"]);
    read("", "1\t2\t\t99\n2\t3\t4\t99\n").refuses(&["line 1: the weight is missing"]);
    read("", "a b\n".repeat(2000) + "a b 5\n").refuses(&["line 2001"]);
}

#[test]
fn integers_stay_exact() {
    let total = |weights: &[&str]| column("--json --verify", ',', weights).solved().to_owned();
    assert!(total(&["9007199254740993", "2.0"]).starts_with("{\"weight\":9007199254740995,"));
    let most = "9223372036854775807";
    assert!(total(&[most, most]).starts_with("{\"weight\":18446744073709551614,"));
    let least = "-9223372036854775808";
    assert!(total(&[least, "-1"]).starts_with("{\"weight\":-9223372036854775809,"));
    assert!(total(&["1", "18446744073709551616"]).starts_with("{\"weight\":18446744073709551617,"));
}

#[test]
fn rounding_needs_the_flag() {
    let huge = "9".repeat(40);
    column("", ',', &["1", &huge]).refuses(&["line 2", "--float"]);
    column("", ',', &["9007199254740993", "0.5"]).refuses(&["line 1", "--float"]);
    column("", ',', &["0.5", &i128::MAX.to_string()]).refuses(&["line 2", "--float"]);
    assert_eq!(values("--float", ',', &[&huge, "0.5"]), "1e40 0.5");
    column("", ',', &[&i128::MAX.to_string(), "1"]).refuses(&["line 2", "overflows"]);
    column("", ',', &["1e308", "1e308"]).refuses(&["overflows"]);
}

#[test]
fn the_losing_infinity_forbids_an_arc() {
    let file = "a,b,7\n\na,b,inf\n";
    assert_eq!(bbranch("solve - --min --root a --json", file).json()["arcs"][0], 0);
    assert_eq!(bbranch("pack - -k 1 --root a --min-cost --json", file).json()["weight"], 7);
    bbranch("pack - -k 2 --root a --min-cost --json --verify", file).witness();
    bbranch("solve -", file).refuses(&["line 3", "inf"]);
    bbranch("pack - -k 1 --root a", file).refuses(&["line 3", "--min-cost"]);
}
