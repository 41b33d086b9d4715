//! Weights as quantities to maximise.

use fixedbitset::FixedBitSet;

use crate::weight::Wide;
use crate::{Error, Sense, Weight};

pub(super) struct Gains<W> {
    /// Zero for a forbidden element.
    pub(super) values: Vec<Wide<W>>,
    pub(super) allowed: FixedBitSet,
}

impl<W: Weight> Gains<W> {
    pub(super) fn new(ground_size: usize, weights: &[W], sense: Sense) -> Result<Self, Error> {
        Error::check_length("weights", ground_size, weights.len())?;
        let mut gains = Self::zero(ground_size);
        for (element, weight) in weights.iter().enumerate() {
            if sense.admits(element, weight)? {
                gains.values[element] =
                    sense.gain(weight).map_err(|_| Error::overflow_at(element))?;
            } else {
                gains.allowed.remove(element);
            }
        }
        Ok(gains)
    }

    /// Every element allowed, and none preferred.
    pub(super) fn zero(ground_size: usize) -> Self {
        Self { values: vec![Wide::zero(); ground_size], allowed: everything(ground_size) }
    }
}

pub(super) fn everything(ground_size: usize) -> FixedBitSet {
    let mut all = FixedBitSet::with_capacity(ground_size);
    all.insert_range(..);
    all
}

/// Turns weights into gains, or gains back into weights.
pub(super) fn orient<W: Weight>(
    mut values: Vec<Wide<W>>,
    sense: Sense,
) -> Result<Vec<Wide<W>>, Error> {
    if sense == Sense::Minimize {
        for value in &mut values {
            *value = value.try_neg()?;
        }
    }
    Ok(values)
}
