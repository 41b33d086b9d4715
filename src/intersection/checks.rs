//! The steps that the verifiers share. They use the greedy algorithm, and no part of a solver.

use fixedbitset::FixedBitSet;

use crate::{Error, Matroid, Rejection, Shortfall};

/// The elements of a list, each of which must be in range and appear once.
pub(super) fn as_set(
    elements: impl IntoIterator<Item = usize>,
    ground_size: usize,
) -> Result<FixedBitSet, Error> {
    let mut set = FixedBitSet::with_capacity(ground_size);
    for element in elements {
        Error::check_element(element, ground_size)?;
        if set.put(element) {
            return Err(Error::Repeated { index: element });
        }
    }
    Ok(set)
}

pub(super) fn check_allowed(chosen: &FixedBitSet, allowed: &FixedBitSet) -> Result<(), Error> {
    match chosen.difference(allowed).next() {
        Some(index) => Err(Rejection::WrongUse { index, expected: 0, found: 1 }.into()),
        None => Ok(()),
    }
}

pub(super) fn check_independent(
    position: usize,
    matroid: &dyn Matroid,
    elements: &[usize],
) -> Result<(), Error> {
    if matroid.is_independent(elements) {
        return Ok(());
    }
    let elements = matroid.find_circuit(elements)?.unwrap_or_else(|| elements.to_vec());
    Err(Rejection::Dependent { matroid: position, elements }.into())
}

pub(super) fn check_count(what: &'static str, expected: usize, found: usize) -> Result<(), Error> {
    if expected == found {
        Ok(())
    } else {
        Err(Rejection::WrongCount { what, expected, found }.into())
    }
}

/// Checks that the bound which a witness gives is the size of the answer.
pub(super) fn check_tight(bound: u128, size: usize, witness: &[usize]) -> Result<(), Error> {
    if bound == size as u128 {
        Ok(())
    } else {
        Err(Rejection::NotTight { set: witness.to_vec() }.into())
    }
}

/// Checks a shortfall against what the problem needs and the bound that its set really gives.
pub(super) fn check_shortfall(
    shortfall: &Shortfall,
    needed: Option<u128>,
    bound: u128,
) -> Result<(), Error> {
    let reason = match needed {
        None => "a problem that fixes no size always has a solution".to_owned(),
        Some(needed) if needed != shortfall.needed() => {
            format!("the problem needs {needed} element(s), not {}", shortfall.needed())
        }
        Some(_) if bound != shortfall.available() => {
            format!("the set allows {bound} element(s), not {}", shortfall.available())
        }
        Some(needed) if bound >= needed => format!("the set allows all {needed} element(s)"),
        Some(_) => return Ok(()),
    };
    Err(Rejection::unproven(reason).into())
}

pub(super) fn given(witness: Option<&[usize]>) -> Result<&[usize], Error> {
    let missing = || Rejection::unproven("the certificate has no set that bounds the size").into();
    witness.ok_or_else(missing)
}
