//! The answer in a sentence, in the user's labels and line numbers.

use matroids::Violation;

use super::ends;
use crate::answer::{Answer, Report};
use crate::failure::Quoted;
use crate::input::Network;

pub(crate) fn describe(network: &Network, report: &Report) -> String {
    let arcs = counted(network.arc_count(), "arc");
    let vertices = match network.graph.vertex_count() {
        1 => "1 vertex".to_owned(),
        count => format!("{count} vertices"),
    };
    let size = format!("{arcs} on {vertices}");
    let used = |parts: &[Vec<usize>]| parts.iter().map(Vec::len).sum::<usize>();
    let why_not = |change: &str, bottleneck: &Option<Violation>| {
        let why = bottleneck.as_ref().map(|violation| obstacle(network, violation));
        why.map(|why| format!("; with one part {change}, {why}")).unwrap_or_default()
    };
    let sentence = match &report.answer {
        Answer::Best(best) => {
            let worst = best.worst.map(|worst| format!("worst arc {worst}, ")).unwrap_or_default();
            format!("{worst}weight {}, with {} of {size}", best.weight, best.arcs.len())
        }
        Answer::Ranking(ranking) => {
            let weights = listed(ranking.iter().map(|choice| choice.weight.to_string()));
            format!("{} of weight {weights}, from {size}", counted(ranking.len(), "solution"))
        }
        Answer::Packing { parts, weight, bottleneck } => {
            let (count, why) = (counted(parts.len(), "part"), why_not("more", bottleneck));
            format!("{count} of total weight {weight}, with {} of {size}{why}", used(parts))
        }
        Answer::Compact { parts, counts, bottleneck } => {
            let (count, why) =
                (counted(counts.iter().sum::<u64>(), "part"), why_not("more", bottleneck));
            format!("{count}, {} distinct, from {size}{why}", parts.len())
        }
        Answer::Cover { parts, bottleneck } => {
            format!("{size} in {}{}", counted(parts.len(), "part"), why_not("fewer", bottleneck))
        }
        Answer::Decomposition(parts) => format!("{size} in {}", counted(parts.len(), "part")),
        Answer::Infeasible(violation) => format!("infeasible: {}", obstacle(network, violation)),
    };
    if report.verified { format!("{sentence} (verified)") } else { sentence }
}

/// Why there is no solution.
pub(super) fn obstacle(network: &Network, violation: &Violation) -> String {
    let label = |&vertex: &usize| Quoted(&network.labels.get(vertex)).to_string();
    let set = |vertices: &[usize]| format!("{{{}}}", listed(vertices.iter().map(label)));
    let (entering, outside) = if network.is_reversed {
        ("leaving arc", "to the outside")
    } else {
        ("entering arc", "from outside")
    };
    match violation {
        Violation::VertexUnderfed { vertex, needed, available } => {
            let needed = counted(*needed, entering);
            format!("{} needs {needed} and can have {available}", label(vertex))
        }
        Violation::SetUnderfed { vertices, needed, available } => {
            let needed = counted(*needed, "arc");
            format!("the set {} needs {needed} {outside} and has {available}", set(vertices))
        }
        Violation::VertexOverfull { vertex, count, limit } => {
            format!("{} has {} and can take {limit}", label(vertex), counted(*count, entering))
        }
        Violation::SetOverfull { vertices, count, limit } => {
            let count = counted(*count, "arc");
            match (&vertices[..], limit) {
                ([vertex], 0) => {
                    format!("{} has a loop, and no part has room for it", label(vertex))
                }
                _ => format!("the set {} holds {count} and has room for {limit}", set(vertices)),
            }
        }
        Violation::ArcOverused { arc, count, limit, .. } => {
            let ([tail, head], line) = (ends(network, *arc), network.line(*arc));
            let arc = format!("the arc from {} to {} on line {line}", Quoted(&tail), Quoted(&head));
            format!(
                "{arc} is needed {} and can be used {}",
                counted(*count, "time"),
                counted(*limit, "time")
            )
        }
        Violation::SeveralRoots { first, second } if first == second => {
            format!("{} needs more than one arc from the root", set(first))
        }
        Violation::SeveralRoots { first, second } => {
            format!("one arc from the root cannot serve both {} and {}", set(first), set(second))
        }
        other => format!("the obstacle is at {}", set(&other.vertices())),
    }
}

fn counted<N: ToString>(count: N, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

pub(super) fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    const SHOWN: usize = 10;
    let hidden = items.len().saturating_sub(SHOWN);
    let shown = items.take(SHOWN).collect::<Vec<_>>().join(", ");
    if hidden == 0 { shown } else { format!("{shown} and {hidden} more") }
}
