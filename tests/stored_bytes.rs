//! Every stored type and variant, in a format without field names.
//!
//! `fixtures/postcard.txt` holds the bytes that releases wrote. Lines may be added to it, and
//! never changed.
#![cfg(feature = "serde")]

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::time::Duration;

use matroids::branching::PricedSet;
use matroids::intersection::{LargestSet, union};
use matroids::packing::{Broadcast, Constraint, Inequality, Membership};
use matroids::weight::{Checked, Float, Lexicographic, Rounded, Time, Wide};
use matroids::{
    Bottleneck, Digraph, Error, Orientation, Sense, Shortfall, Violation, branching, intersection,
    matroid, packing,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// The lines that have not been checked yet, by name.
struct Fixture(BTreeMap<&'static str, Vec<u8>>);

impl Fixture {
    fn read() -> Self {
        let entry = |line: &'static str| {
            let mut words = line.split(' ');
            let name = words.next().unwrap();
            (name, words.map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect())
        };
        Self(include_str!("fixtures/postcard.txt").lines().map(entry).collect())
    }

    /// The named bytes open as `value`, whole, and `value` is still written as those bytes.
    fn holds<T: Serialize + DeserializeOwned + PartialEq + Debug>(&mut self, name: &str, value: T) {
        let bytes = self.0.remove(name).unwrap();
        let (read, rest) = postcard::take_from_bytes::<T>(&bytes).unwrap();
        assert_eq!((&read, rest), (&value, &[][..]), "{name}");
        assert_eq!(postcard::to_allocvec(&value).unwrap(), bytes, "{name}");
    }
}

fn weights(stored: &mut Fixture) -> Result<(), Error> {
    stored.holds("maximize", Sense::Maximize);
    stored.holds("minimize", Sense::Minimize);
    stored.holds("checked", Checked(-300_i32));
    stored.holds("wide", Wide::from(-2.5_f64));
    stored.holds("wide-carry", Wide::from(3_u8).try_sub(&200.into())?);
    stored.holds("wide-negated", Wide::from(Checked(7_u8)).try_neg()?);
    stored.holds("float", Float(0.5_f32));
    stored.holds("rounded", Rounded(-3_i32));
    stored.holds("time", Time(Duration::new(2, 5)));
    stored.holds("lexicographic", Lexicographic::from((1_u8, -2_i32)));
    #[cfg(all(feature = "num-rational", feature = "num-bigint"))]
    {
        stored.holds("wide-ratio", Wide::from(num_rational::Ratio::new(-2_i64, 3)));
        stored.holds("wide-big", Wide::from(num_bigint::BigInt::from(-5) << 70_u8));
    }
    #[cfg(not(all(feature = "num-rational", feature = "num-bigint")))]
    stored.0.retain(|name, _| !["wide-ratio", "wide-big"].contains(name));
    Ok(())
}

fn digraphs(stored: &mut Fixture) -> Result<(), Error> {
    stored.holds("row-to-column", Orientation::RowToColumn);
    stored.holds("column-to-row", Orientation::ColumnToRow);
    stored.holds("digraph-list", Digraph::new(300, [(1, 299), (2, 1), (0, 0)])?);
    stored.holds("digraph-matrix", Digraph::matrix(4, Orientation::ColumnToRow)?);
    Ok(())
}

fn answers(stored: &mut Fixture) -> Result<(), Error> {
    let sets = [PricedSet::new(Some(1), 1.5_f32.into()), PricedSet::closed(None, (-4.0).into())];
    stored.holds("priced-set", sets[0].clone());
    stored.holds("closed-set", sets[1].clone());
    let certificate = branching::Certificate::new([Some(0), None, Some(1)], sets)?;
    stored.holds("branching-certificate", certificate);
    stored.holds("branching-solution", branching::Solution::new([1, 200], -7_i64));
    stored.holds("matroid-solution", matroid::Solution::new([0, 5], 0.25_f64));
    let split = intersection::Certificate::new([3_i32, -1].map(Wide::from));
    stored.holds("split", split.clone());
    stored.holds("split-with-witness", split.with_witness([1]));
    stored.holds("largest-set", LargestSet::new([1, 3], [0, 1, 2]));
    let why = Shortfall::new([2], 2, 1);
    stored.holds("bottleneck", Bottleneck::new([0, 3], Some(7_u8), Sense::Minimize, [why]));
    stored.holds("union-solution", union::Solution::new([vec![0, 3], vec![1]], 11_u8));
    stored.holds("union-parts", union::Parts::new([vec![0, 3], vec![]], [2]));
    stored.holds("packing-solution", packing::Solution::new([vec![2], vec![0, 1]], -9_i128));
    Ok(())
}

fn witnesses(stored: &mut Fixture) -> Result<(), Error> {
    let (vertices, huge) = (|| vec![1, 2], u128::MAX - 1);
    stored.holds("shortfall", Shortfall::new([0, 4], huge, 2));
    for (name, violation) in [
        ("vertex-underfed", Violation::VertexUnderfed { vertex: 1, needed: huge, available: 3 }),
        ("set-underfed", Violation::SetUnderfed { vertices: vertices(), needed: 4, available: 3 }),
        ("vertex-overfull", Violation::VertexOverfull { vertex: 1, count: 3, limit: 2 }),
        ("set-overfull", Violation::SetOverfull { vertices: vertices(), count: 4, limit: 3 }),
        ("dependent", Violation::Dependent { vertex: 5, arcs: vec![6, 7] }),
        ("arc-overused", Violation::ArcOverused { arc: 5, endpoints: (1, 2), count: 4, limit: 3 }),
        ("several-roots", Violation::SeveralRoots { first: vec![0], second: vertices() }),
    ] {
        stored.holds(name, violation);
    }
    let graph = Digraph::new(3, [(0, 1), (1, 2), (2, 1)])?;
    for (name, constraint) in [
        ("non-negative", Constraint::NonNegative { arc: 2 }),
        ("at-most-one", Constraint::AtMostOne { arc: 1 }),
        ("indegree", Constraint::Indegree { vertex: 1 }),
        ("sparsity", Constraint::Sparsity { vertices: vertices() }),
    ] {
        stored.holds(name, constraint.clone());
        stored.holds(&format!("{name}-row"), Inequality::new(&graph, 2, constraint)?);
    }
    let cut = Inequality::new(&graph, 2, Constraint::AtMostOne { arc: 1 })?;
    stored.holds("outside", Membership::<f32>::Outside(cut));
    stored.holds("inside", Membership::Inside(vec![(vec![0, 2], 1.0_f32)]));
    let witness = Violation::SetUnderfed { vertices: vertices(), needed: 4, available: 3 };
    stored.holds("broadcast", Broadcast::new(3, vec![(vec![0, 1], 3)], witness));
    Ok(())
}

#[test]
fn released_bytes_open_whole_and_are_written_unchanged() {
    let mut stored = Fixture::read();
    for check in [weights, digraphs, answers, witnesses] {
        check(&mut stored).unwrap();
    }
    assert_eq!(stored.0, BTreeMap::new());
}
