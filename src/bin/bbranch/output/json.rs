//! The answer as one JSON object. It is streamed, and its integers may have 128 bits.

use std::io::{Result, Write};

use matroids::Violation;

use super::summary::obstacle;
use crate::answer::{Answer, Choice, Report};
use crate::input::Network;

pub(crate) fn write(out: &mut impl Write, network: &Network, report: &Report) -> Result<()> {
    out.write_all(b"{")?;
    match &report.answer {
        Answer::Best(best) => write_choice(out, best)?,
        Answer::Ranking(ranking) => {
            out.write_all(b"\"solutions\":[")?;
            for (position, choice) in ranking.iter().enumerate() {
                out.write_all(if position == 0 { b"{" } else { b",{" })?;
                write_choice(out, choice)?;
                out.write_all(b"}")?;
            }
            out.write_all(b"]")?;
        }
        Answer::Packing { parts, weight, .. } => {
            write!(out, "\"weight\":{weight},\"parts\":")?;
            serde_json::to_writer(&mut *out, parts)?;
        }
        Answer::Compact { parts, counts, .. } => {
            write!(out, "\"k\":{},\"multiplicities\":", counts.iter().sum::<u64>())?;
            serde_json::to_writer(&mut *out, counts)?;
            out.write_all(b",\"parts\":")?;
            serde_json::to_writer(&mut *out, parts)?;
        }
        Answer::Cover { parts, .. } | Answer::Decomposition(parts) => {
            out.write_all(b"\"parts\":")?;
            serde_json::to_writer(&mut *out, parts)?;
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

fn write_choice(out: &mut impl Write, choice: &Choice) -> Result<()> {
    write!(out, "\"weight\":{},\"arcs\":", choice.weight)?;
    Ok(serde_json::to_writer(out, &choice.arcs)?)
}

fn witness(network: &Network, violation: &Violation) -> serde_json::Value {
    let labels = violation.vertices().into_iter().map(|vertex| network.labels.get(vertex));
    serde_json::json!({ "vertices": Vec::from_iter(labels), "reason": obstacle(network, violation) })
}
