//! The chosen arcs as comma-separated rows.

use std::io::{Result, Write};

use super::{ends, visible};
use crate::answer::{Answer, Value};
use crate::input::{Network, Weights};

pub(crate) fn write(
    out: &mut impl Write,
    network: &Network,
    weights: &Weights,
    answer: &Answer,
) -> Result<()> {
    let (header, groups): (_, Vec<&Vec<usize>>) = match answer {
        Answer::Infeasible(_) => return Ok(()),
        Answer::Best(best) => ("weight", vec![&best.arcs]),
        Answer::Ranking(ranking) => ("weight,rank", ranking.iter().map(|one| &one.arcs).collect()),
        Answer::Packing { parts, .. } | Answer::Cover { parts, .. } => {
            ("weight,part", parts.iter().collect())
        }
        Answer::Compact { parts, bottleneck: Some(_), .. } => {
            ("bandwidth,part,times", parts.iter().collect())
        }
        Answer::Compact { parts, .. } => ("multiplicity,part,times", parts.iter().collect()),
        Answer::Decomposition(parts) => ("multiplicity,part", parts.iter().collect()),
    };
    write!(out, "tail,head,{header}")?;
    end_row(out, network.kept.names.iter().map(String::as_str))?;
    for (arcs, number) in groups.into_iter().zip(1_usize..) {
        for &arc in arcs {
            for label in ends(network, arc) {
                write_label(out, &label)?;
                out.write_all(b",")?;
            }
            let weight = Value::of(weights, arc);
            match answer {
                Answer::Best(_) => write!(out, "{weight}")?,
                Answer::Compact { counts, .. } => {
                    write!(out, "{weight},{number},{}", counts[number - 1])?
                }
                _ => write!(out, "{weight},{number}")?,
            }
            end_row(out, network.kept_fields(arc))?;
        }
    }
    Ok(())
}

fn end_row<'a>(out: &mut impl Write, kept: impl Iterator<Item = &'a str>) -> Result<()> {
    for field in kept {
        out.write_all(b",")?;
        write_label(out, field)?;
    }
    out.write_all(b"\n")
}

fn write_label(out: &mut impl Write, label: &str) -> Result<()> {
    let guard = if spreadsheet_would_change(label) { "'" } else { "" };
    let is_special = |c: char| matches!(c, ',' | ';' | '|' | '"') || c.is_control();
    if label.contains(is_special) || label.starts_with([' ', '#', '%']) || label.ends_with(' ') {
        let text: String = label.chars().map(visible).collect();
        return write!(out, "\"{guard}{}\"", text.replace('"', "\"\""));
    }
    out.write_all(guard.as_bytes())?;
    out.write_all(label.as_bytes())
}

/// Whether a spreadsheet would run the label as a formula, or turn it into another number or a
/// date. Quotes do not stop that, but a leading apostrophe does.
fn spreadsheet_would_change(label: &str) -> bool {
    let label = label.trim_start();
    if label.bytes().all(|byte| byte.is_ascii_digit()) {
        return label.len() > 15 || (label.len() > 1 && label.starts_with('0'));
    }
    let is_numeric = |c: char| c.is_ascii_digit() || ".,:/-+%eE$() ".contains(c);
    let looks_numeric = label.starts_with(|c: char| c.is_ascii_digit() || ".$(".contains(c))
        && label.chars().all(is_numeric)
        && label.matches('.').count() < 3;
    looks_numeric || label.starts_with(['=', '+', '-', '@', '\'', '＝', '＋', '－', '＠'])
}
