//! Random tables are read rightly, or refused with flags that lead there.

use crate::common::Rng;
use crate::run::{arcs, read};

/// A name, and the value in each row.
type Column = (String, Vec<String>);

fn column(name: &str, values: impl Iterator<Item = impl ToString>) -> Column {
    (name.to_owned(), values.map(|value| value.to_string()).collect())
}

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.below(items.len())]
}

fn extra(rng: &mut Rng, rows: usize, may_name_ends: bool) -> Vec<Column> {
    let mut shuffled = Vec::from_iter(0..rows);
    rng.shuffle(&mut shuffled);
    let name = pick(rng, &["index", "id", "link", "edge_id", "number"]);
    match rng.below(if may_name_ends { 8 } else { 6 }) {
        0 => vec![column(name, 1..=rows)],
        1 => vec![column(name, shuffled.into_iter())],
        2 => {
            vec![column(pick(rng, &["year", "season"]), (0..rows).map(|_| rng.between(2019, 2023)))]
        }
        3 => vec![column("note", (0..rows).map(|_| pick(rng, &["new", "old", "shut"])))],
        4 => vec![column("date", (0..rows).map(|_| format!("2024-03-{}", rng.between(10, 28))))],
        5 => vec![column("remarks", (0..rows).map(|_| ""))],
        6 => pick(rng, &[["start", "end"], ["start_time", "end_time"], ["valid_from", "valid_to"]])
            .map(|name| column(name, (0..rows).map(|_| rng.below(5))))
            .into(),
        _ => vec![
            column("source", (0..rows).map(|_| pick(rng, &["census", "survey"]))),
            column("target", (0..rows).map(|_| rng.below(2))),
        ],
    }
}

/// A table, and its arcs.
fn table(rng: &mut Rng) -> (String, String) {
    let (rows, size, prefix) = (12 + rng.below(20), 4 + rng.below(4), pick(rng, &["", "site"]));
    let tails = Vec::from_iter((0..rows).map(|row| if row < size { row } else { rng.below(size) }));
    let heads = Vec::from_iter(tails.iter().map(|tail| (tail + 1 + rng.below(size - 1)) % size));
    let (names, is_known) = pick(
        rng,
        &[
            (["source", "target"], true),
            (["From", "To"], true),
            (["from_city", "to_city"], true),
            (["OriginPort", "DestPort"], true),
            (["u", "v"], false),
            (["seller", "buyer"], false),
        ],
    );
    let end = |side: usize, ends: &[usize]| {
        column(names[side], ends.iter().map(|end| format!("{prefix}{end}")))
    };
    let weight = column(
        pick(rng, &["weight", "cost", "migrants"]),
        (0..rows).map(|_| rng.between(100, 999)),
    );
    let mut columns = vec![end(0, &tails), end(1, &heads), weight];
    let expected = Vec::from_iter(
        (0..rows).map(|row| Vec::from_iter(columns.iter().map(|column| &*column.1[row])).join(",")),
    );
    if is_known {
        rng.shuffle(&mut columns);
    }
    for _ in 0..rng.below(3) {
        let place = if is_known {
            rng.below(columns.len() + 1)
        } else {
            pick(rng, &[0, columns.len() - 1, columns.len()])
        };
        let more = extra(rng, rows, !is_known && place == columns.len());
        if more.iter().all(|new| columns.iter().all(|old| old.0 != new.0)) && columns.len() < 5 {
            columns.splice(place..place, more);
        }
    }
    let separator = pick(rng, &[",", ";", "\t"]);
    let line = |cell: &dyn Fn(&Column) -> &str| {
        Vec::from_iter(columns.iter().map(cell)).join(separator) + "\n"
    };
    let lines = (0..rows).map(|row| line(&|column| &column.1[row]));
    (line(&|column| &column.0) + &lines.collect::<String>(), expected.join(" / "))
}

#[test]
fn a_table_is_read_rightly_or_its_refusal_leads_there() {
    let (count, mut refused) =
        (std::env::var("CASES").map_or(200, |count| count.parse().unwrap()), 0);
    for seed in 0..count {
        let (file, expected) = table(&mut Rng::new(seed));
        let run = read("", &file);
        if run.status == Some(0) {
            assert!(arcs("", &file) == expected, "seed {seed}: {}{file}", run.stderr);
            continue;
        }
        let suggestions = run
            .stderr
            .lines()
            .filter_map(|line| line.strip_prefix("Give ").or(line.strip_prefix("or ")));
        let readings = Vec::from_iter(suggestions.map(|flags| arcs(flags, &file)));
        assert!(readings.contains(&expected), "seed {seed}: {}{file}", run.stderr);
        refused += 1;
    }
    assert!(refused < count / 4, "{refused} of {count} are refused");
}

#[test]
fn lines_that_are_no_arcs_are_skipped() {
    for file in [
        "+---+---+----+\n| u | v | km |\n+---+---+----+\n| a | b |  5 |\n| b | c | -2 |\n+---+---+----+\n2 rows in set (0.01 sec)\n",
        "from  to  km\n----  --  --\na     b   5\nb     c   -2\n\n(2 rows affected)\n",
        "from,to,cost\n-,-,EUR\na,b,5\nb,c,-2\n",
        "from,to,cost\na,b,5\n\u{FEFF}from,to,cost\nb,c,-2\n",
        "city_to,city_from,2020\nb,a,5\nc,b,-2\n",
    ] {
        assert_eq!(arcs("", file), "a,b,5 / b,c,-2", "{file}");
    }
    read("", "from,to,cost\na,b,km\nb,c,-2\n").refuses(&["line 2", "not a number"]);
}

#[test]
fn an_unknown_header_that_could_be_an_arc_is_refused() {
    for (file, expected) in [
        ("seller,buyer,2020\na,b,1\nb,c,2\nc,a,3\na,c,4\n", 4),
        ("boss,worker\na,b\nb,c\nboss,worker\nc,a\n", 3),
    ] {
        read("", file).refuses(&["--header"]);
        assert_eq!(arcs("--header", file).split(" / ").count(), expected);
    }
}

#[test]
fn an_index_in_front_of_a_large_digraph_is_passed_over() {
    let rng = &mut Rng::new(3);
    let rows =
        Vec::from_iter((0..3000).map(|_| {
            format!("{},{},{}", rng.below(1 << 24), rng.below(1 << 24), rng.below(1 << 24))
        }));
    let indexed: String =
        rows.iter().enumerate().map(|(index, row)| format!("{index},{row}\n")).collect();
    let timed: String = rows.iter().map(|row| format!("{row},1300000000\n")).collect();
    assert!(arcs("", indexed) == rows.join(" / ") && arcs("", timed) == rows.join(" / "));
}
