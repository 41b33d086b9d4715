//! A set of elements with its weight.

/// The elements that a solver chose, and their total weight.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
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
