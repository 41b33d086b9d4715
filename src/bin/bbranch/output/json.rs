//! The answer as one JSON object. It is streamed, and its integers may have 128 bits.

use std::io::{Result, Write};

use matroids::Violation;

use super::summary::obstacle;
use crate::answer::{Answer, Choice, Report};
use crate::input::Network;

pub(crate) fn write(out: &mut impl Write, network: &Network, report: &Report) -> Result<()> {
    out.write_all(b"{")?;
    match &report.answer {
        Answer::Best(best) => write_choice(out, network, best)?,
        Answer::Ranking(ranking) => {
            out.write_all(b"\"solutions\":[")?;
            for (position, choice) in ranking.iter().enumerate() {
                out.write_all(if position == 0 { b"{" } else { b",{" })?;
                write_choice(out, network, choice)?;
                out.write_all(b"}")?;
            }
            out.write_all(b"]")?;
        }
        Answer::Packing { parts, weight, .. } => {
            write!(out, "\"weight\":{weight},\"parts\":")?;
            write_parts(out, network, parts)?;
        }
        Answer::Compact { parts, counts, .. } => {
            write!(out, "\"k\":{},\"times\":", counts.iter().sum::<u64>())?;
            serde_json::to_writer(&mut *out, counts)?;
            out.write_all(b",\"parts\":")?;
            write_parts(out, network, parts)?;
        }
        Answer::Cover { parts, .. } | Answer::Decomposition(parts) => {
            out.write_all(b"\"parts\":")?;
            write_parts(out, network, parts)?;
        }
        Answer::Infeasible(violation) => {
            write!(out, "\"infeasible\":{}", witness(network, violation))?
        }
    }
    if let Answer::Packing { bottleneck: Some(violation), .. }
    | Answer::Compact { bottleneck: Some(violation), .. } = &report.answer
    {
        write!(out, ",\"bottleneck\":{}", witness(network, violation))?;
    }
    if report.verified {
        out.write_all(b",\"verified\":true")?;
    }
    writeln!(out, ",\"solve_seconds\":{:.9}}}", report.solve_seconds)
}

fn write_choice(out: &mut impl Write, network: &Network, choice: &Choice) -> Result<()> {
    if let Some(worst) = choice.worst {
        write!(out, "\"worst\":{worst},")?;
    }
    write!(out, "\"weight\":{},\"arcs\":", choice.weight)?;
    Ok(serde_json::to_writer(out, &numbers(network, &choice.arcs))?)
}

fn write_parts(out: &mut impl Write, network: &Network, parts: &[Vec<usize>]) -> Result<()> {
    Ok(serde_json::to_writer(
        out,
        &Vec::from_iter(parts.iter().map(|arcs| numbers(network, arcs))),
    )?)
}

fn numbers(network: &Network, arcs: &[usize]) -> Vec<usize> {
    arcs.iter().map(|&arc| network.number(arc)).collect()
}

fn witness(network: &Network, violation: &Violation) -> serde_json::Value {
    let labels = violation.vertices().into_iter().map(|vertex| network.labels.get(vertex));
    serde_json::json!({ "vertices": Vec::from_iter(labels), "reason": obstacle(network, violation) })
}
