//! A set of elements with its weight.

/// The elements that a solver chose, and their total weight.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(from = "Stored<W>"))]
pub struct Solution<W> {
    elements: Vec<usize>,
    weight: W,
}

impl<W> Solution<W> {
    /// An answer from elsewhere, to hand to a verifier.
    pub fn new(elements: impl IntoIterator<Item = usize>, weight: W) -> Self {
        let mut elements: Vec<usize> = elements.into_iter().collect();
        elements.sort_unstable();
        Self { elements, weight }
    }

    /// The chosen elements, in ascending order.
    pub fn elements(&self) -> &[usize] {
        &self.elements
    }

    /// The sum of their weights.
    pub fn weight(&self) -> &W {
        &self.weight
    }

    /// The elements and the weight.
    pub fn into_parts(self) -> (Vec<usize>, W) {
        (self.elements, self.weight)
    }
}

/// Sorts the elements on the way in. Verifiers check their range and repeats, as for any answer.
#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
#[serde(rename = "Solution")]
struct Stored<W> {
    elements: Vec<usize>,
    weight: W,
}

#[cfg(feature = "serde")]
impl<W> From<Stored<W>> for Solution<W> {
    fn from(Stored { elements, weight }: Stored<W>) -> Self {
        Self::new(elements, weight)
    }
}
