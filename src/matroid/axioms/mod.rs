//! The axiom checker.

mod counterexample;
mod descriptions;
mod fast_paths;
mod independence;
mod subject;
mod unions;

pub use counterexample::{Counterexample, Defect};
pub(crate) use subject::Subject;

use super::{Matroid, checked_ground_size};

/// Checks that `matroid` is one, and that the methods it overrides agree with its
/// [`is_independent`](Matroid::is_independent). Call it in your tests, on small instances.
///
/// | elements | axioms | other methods, and the [`IndependentSet`](crate::IndependentSet) |
/// |---|---|---|
/// | up to 8 | every set | every set |
/// | up to 16 | every set | random sets |
/// | more | random minors and bases | random sets |
///
/// The random choices are seeded, so the verdict is the same on every run. Above 16 elements a
/// counterexample is certain, and `Ok` is only evidence.
///
/// ```
/// use matroids::matroid::{self, Defect};
///
/// // A weight limit is no matroid: {0} is full, yet {1, 2} is larger.
/// let weights = [2, 1, 1];
/// let knapsack = matroid::from_fn(3, |set| set.iter().map(|&e| weights[e]).sum::<u32>() <= 2);
/// let counterexample = matroid::check_axioms(&knapsack).unwrap_err();
/// assert_eq!(counterexample.defect(), &Defect::NoExchange { smaller: vec![0], larger: vec![1, 2] });
/// ```
///
/// # Errors
/// The first [`Counterexample`] found.
///
/// # Complexity
/// About 2ⁿ⁺¹ oracle calls for n ≤ 16 elements, and up to a few hundred thousand in all for any n.
/// Each method under test is called up to a few thousand times.
pub fn check_axioms<M: Matroid + ?Sized>(matroid: &M) -> Result<(), Counterexample> {
    check_axioms_seeded(matroid, 0)
}

/// As [`check_axioms`], with other random choices for each `seed`.
///
/// # Errors
/// The first [`Counterexample`] found.
pub fn check_axioms_seeded<M: Matroid + ?Sized>(
    matroid: &M,
    seed: u64,
) -> Result<(), Counterexample> {
    let check = || {
        let ground_size = checked_ground_size(matroid).map_err(Defect::Invalid)?;
        let oracle = |set: &[usize]| matroid.is_independent(set);
        let mut subject = Subject::new(ground_size, &|element| element, &oracle, seed);
        subject.check_independence()?;
        subject.check_methods(&matroid)
    };
    Counterexample::search(None, check)
}
