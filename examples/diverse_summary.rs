//! A front page that covers as many topics as it can, with a fair share for each desk.
//!
//! Coverage is submodular, so the greedy choice under a matroid gets at least half of the optimum (Fisher,
//! Nemhauser and Wolsey, 1978). The heaviest base under the last marginal gains gives a closer bound.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use matroids::matroid::{Fairness, max_base};
use matroids::{Error, Matroid};

const STORIES: [(&str, &str, &[&str]); 8] = [
    ("city", "Council passes the budget", &["taxes", "schools", "transit", "housing"]),
    ("city", "Tram line opens", &["transit", "jobs", "climate"]),
    ("city", "Rents rise again", &["housing", "prices", "wages"]),
    ("world", "Summit ends in a deal", &["climate", "trade", "energy"]),
    ("world", "Ports on strike", &["trade", "jobs", "wages", "prices"]),
    ("world", "Drought in the south", &["climate", "food"]),
    ("arts", "School orchestra on tour", &["schools", "music"]),
    ("arts", "Museum drops its fee", &["prices"]),
];

fn gain(story: usize, covered: &HashSet<&str>) -> usize {
    STORIES[story].2.iter().filter(|topic| !covered.contains(*topic)).count()
}

fn main() -> Result<(), Error> {
    let page = Fairness::from_labels_with(STORIES.map(|story| story.0), |_| 1..=2, 4)?;
    let (mut chosen, mut covered) = (page.independent_set(), HashSet::new());

    // Gains only fall, so a story whose old gain is still true is the best. Even one without a gain is taken,
    // since only a base is sure to meet the lower quotas.
    let mut queue = BinaryHeap::from_iter(
        (0..STORIES.len()).map(|story| (gain(story, &covered), Reverse(story))),
    );
    while let Some((old, Reverse(story))) = queue.pop() {
        let new = gain(story, &covered);
        if new < old {
            queue.push((new, Reverse(story)));
        } else if chosen.insert(story) {
            let (desk, title, topics) = STORIES[story];
            println!("{desk:6}{title}: {new} new topic(s)");
            covered.extend(topics);
        }
    }

    let gains = Vec::from_iter((0..STORIES.len()).map(|story| gain(story, &covered)));
    let bound = (covered.len() + max_base(&page, &gains)?.weight()).min(2 * covered.len());
    println!(
        "The page covers {} topics, and no fair page covers more than {bound}.",
        covered.len()
    );
    Ok(())
}
