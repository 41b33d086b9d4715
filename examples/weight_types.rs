//! Plans how a firmware image reaches five stations, with four kinds of weight.
//!
//! The problem is built once. Only the meaning of "cheapest" changes: money as integers, exact
//! transfer times as fractions, the chance of a failure as floats, and "fewest radio hops, then
//! least money" as a type of our own.

use std::ops::Add;

use matroids::branching::Problem;
use matroids::weight::{Checked, Zero};
use matroids::{Digraph, Error, Weight};
use num_rational::Ratio;

struct Link {
    ends: (usize, usize),
    cents: u32,
    megabits_per_second: i64,
    reliability: f64,
    is_radio: bool,
}

const fn link(ends: (usize, usize), cents: u32, speed: i64, reliability: f64, radio: bool) -> Link {
    Link { ends, cents, megabits_per_second: speed, reliability, is_radio: radio }
}

const LINKS: [Link; 10] = [
    link((0, 1), 900, 30, 0.999, false),
    link((0, 2), 300, 7, 0.95, true),
    link((0, 5), 200, 3, 0.90, true),
    link((1, 2), 500, 70, 0.94, false),
    link((2, 1), 200, 9, 0.97, true),
    link((1, 3), 700, 11, 0.995, false),
    link((2, 3), 400, 90, 0.98, false),
    link((3, 4), 350, 13, 0.96, true),
    link((5, 4), 150, 6, 0.99, true),
    link((4, 5), 600, 21, 0.998, false),
];

/// The derived order compares `radio_hops` first. The fields are signed because the solver takes
/// differences, and a better cost can have more cents.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
struct Cost {
    radio_hops: i32,
    cents: i64,
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { radio_hops: self.radio_hops + other.radio_hops, cents: self.cents + other.cents }
    }
}

impl Zero for Cost {
    fn zero() -> Self {
        Self::default()
    }

    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }
}

impl Weight for Cost {
    fn try_add(&self, other: &Self) -> Option<Self> {
        let radio_hops = self.radio_hops.checked_add(other.radio_hops)?;
        Some(Self { radio_hops, cents: self.cents.checked_add(other.cents)? })
    }

    fn try_sub(&self, other: &Self) -> Option<Self> {
        let radio_hops = self.radio_hops.checked_sub(other.radio_hops)?;
        Some(Self { radio_hops, cents: self.cents.checked_sub(other.cents)? })
    }
}

/// Solves and verifies with any weight, prints the links, and returns the total.
fn plan<W: Weight>(problem: &Problem<'_>, weight: impl Fn(&Link) -> W) -> Result<W, Error> {
    let weights: Vec<W> = LINKS.iter().map(weight).collect();
    let (solution, certificate) = problem.solve_certified(&weights)?;
    problem.verify(&weights, &solution, &certificate)?;
    for (from, to) in solution.arcs().iter().map(|&arc| LINKS[arc].ends) {
        print!("{from}->{to} ");
    }
    Ok(solution.into_inner().1)
}

fn main() -> Result<(), Error> {
    let graph = Digraph::new(6, LINKS.iter().map(|link| link.ends))?;
    let problem = Problem::new(&graph).minimize().root(0);

    let cents = plan(&problem, |link| link.cents)?;
    println!("costs the least: {cents} cents");

    // With the `num-rational` feature, `Ratio` is a weight without the wrapper.
    let seconds = plan(&problem, |link| Checked(Ratio::new(100, link.megabits_per_second)))?;
    println!("sends 100 megabits over each link in the least total time: {seconds} s");

    let risk = plan(&problem, |link| -link.reliability.ln())?;
    println!("is the most likely to work: {:.1}%", 100.0 * (-risk).exp());

    let cost = |link: &Link| Cost { radio_hops: link.is_radio.into(), cents: link.cents.into() };
    let Cost { radio_hops, cents } = plan(&problem, cost)?;
    println!("has the fewest radio hops, {radio_hops}, and then costs the least: {cents} cents");
    Ok(())
}
