//! The best dependency tree in which no word governs two subjects, by branch and bound.
//!
//! Each pair of words has two arcs, one labelled as a subject and one not. Without the rule, the best
//! tree is one solve. Where a word governs two subjects, the search tries one of them as its only
//! subject, and then without it. Reduced costs rule out arcs that cannot beat the best tree so far.

use std::time::Duration;

use matroids::branching::{Problem, Solver};
use matroids::{Digraph, Error, Interrupt};

/// Word 0 is the root.
const WORDS: usize = 41;

struct Search<'a> {
    solver: Solver<'a, i64>,
    graph: &'a Digraph,
    scores: &'a [i64],
    costs: Vec<Option<i64>>,
    best: Option<(i64, Vec<usize>)>,
    solves: usize,
}

/// The arc after a subject's is its twin with the other label.
fn is_subject(arc: usize) -> bool {
    arc.is_multiple_of(2)
}

impl Search<'_> {
    fn governor(&self, arc: usize) -> Option<usize> {
        self.graph.endpoints(arc).map(|(governor, _)| governor)
    }

    fn explore(&mut self, required: &[usize], forbidden: &[usize]) -> Result<(), Error> {
        self.solver.set_required(required.iter().copied())?;
        self.solver.set_forbidden(forbidden.iter().copied())?;
        self.solves += 1;
        let (mut tree, bound) =
            match self.solver.solve_with_reduced_costs(self.scores, &mut self.costs) {
                Ok(tree) => tree.clone().into_inner(),
                Err(Error::Infeasible(_)) => return Ok(()),
                Err(error) => return Err(error),
            };

        // Relabelling each surplus subject gives a legal tree. The dearest of them is the one to branch on.
        let loss = |arc: usize| self.scores[arc] - self.scores[arc | 1];
        tree.sort_by_key(|&arc| (!required.contains(&arc), -loss(arc)));
        let (mut has_subject, mut contested) = ([false; WORDS], None);
        for arc in tree.iter_mut().filter(|arc| is_subject(**arc)) {
            if self
                .governor(*arc)
                .is_some_and(|word| std::mem::replace(&mut has_subject[word], true))
            {
                contested.get_or_insert(*arc);
                *arc += 1;
            }
        }
        let score = tree.iter().map(|&arc| self.scores[arc]).sum();
        let record = self.best.as_ref().map_or(score, |best| best.0.max(score));
        if record == score {
            self.best = Some((score, tree));
        }
        let Some(contested) = contested.filter(|_| bound > record) else { return Ok(()) };

        let arcs = 0..self.scores.len();
        let is_hopeless = |&arc: &usize| self.costs[arc].is_none_or(|cost| bound - cost <= record);
        let hopeless = Vec::from_iter(arcs.clone().filter(is_hopeless));
        let is_rival = |&arc: &usize| {
            is_subject(arc) && arc != contested && self.governor(arc) == self.governor(contested)
        };
        let rivals = Vec::from_iter(arcs.filter(is_rival));
        self.explore(required, &[&hopeless[..], &[contested]].concat())?;
        self.explore(&[required, &[contested]].concat(), &[hopeless, rivals].concat())
    }
}

/// Stands in for a parser: near words score better, and every eighth word is a verb that attracts subjects.
fn score(governor: usize, word: usize, is_subject: bool) -> i64 {
    let noise =
        ((governor * 7919 + word * 104_729 + usize::from(is_subject) * 31).pow(2) % 1009) as i64;
    let label = match (is_subject, governor % 8 == 4) {
        (true, true) => 150,
        (true, false) => -700,
        (false, _) => 0,
    };
    noise + label - 60 * governor.abs_diff(word) as i64
}

fn main() -> Result<(), Error> {
    let pairs = (0..WORDS).flat_map(|governor| (1..WORDS).map(move |word| (governor, word)));
    let arcs =
        pairs.flat_map(|(from, to)| [true, false].map(|label| (from, to, score(from, to, label))));
    let (graph, scores) = Digraph::with_weights(WORDS, arcs)?;
    let mut solver = Solver::new(Problem::new(&graph).single_root(0))?;
    println!("Without the rule, the best tree scores {}.", solver.solve(&scores)?.weight());

    let costs = vec![None; scores.len()];
    let mut search =
        Search { solver, graph: &graph, scores: &scores, costs, best: None, solves: 0 };
    let status =
        match Interrupt::new().after(Duration::from_secs(10)).run(|| search.explore(&[], &[])) {
            Ok(()) => "the best",
            Err(Error::Interrupted) => "the best found in time",
            Err(error) => return Err(error),
        };
    if let Some((score, tree)) = &search.best {
        println!("With it, {status} scores {score}, after {} solves.", search.solves);
        for (governor, word) in
            tree.iter().filter(|&&arc| is_subject(arc)).filter_map(|&arc| graph.endpoints(arc))
        {
            println!("  word {word} is the subject of word {governor}");
        }
    }
    Ok(())
}
