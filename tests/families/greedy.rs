//! The greedy algorithm against enumeration.

use matroids::matroid::{self, Graphic};
use matroids::{Error, Matroid};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::common::{seeded, subsets};

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn best_sets_and_bases(edges in vec((0..4_usize, 0..4_usize, -5..5_i8), 0..7), forbidden in 0..9_usize) {
        let forests = Graphic::new(4, edges.iter().map(|&(u, v, _)| (u, v))).unwrap();
        let weights = |mask: f64| -> Vec<f64> {
            (0..edges.len()).map(|e| if e == forbidden { mask } else { edges[e].2.into() }).collect()
        };
        let (gains, costs) = (weights(f64::NEG_INFINITY), weights(f64::INFINITY));
        let totals = |least_size| {
            let sets = subsets(edges.len()).filter(|set| !set.contains(&forbidden));
            let sets = sets.filter(|set| set.len() >= least_size && forests.is_independent(set));
            sets.map(|set| set.iter().map(|&e| gains[e]).sum::<f64>()).collect::<Vec<_>>()
        };
        let found = |result: Result<matroid::Solution<f64>, Error>| match result {
            Ok(best) => Some(*best.weight()).filter(|_| forests.is_independent(best.elements())),
            Err(Error::RankTooLow(why)) => {
                assert_eq!(forests.rank_of(why.elements()), Ok(why.available() as usize));
                None
            }
            Err(error) => panic!("{error}"),
        };
        let (any, bases) = (totals(0).into_iter(), totals(forests.rank()).into_iter());
        assert_eq!(found(matroid::max_independent_set(&forests, &gains)), any.clone().reduce(f64::max));
        assert_eq!(found(matroid::min_independent_set(&forests, &costs)), any.reduce(f64::min));
        assert_eq!(found(matroid::max_base(&forests, &gains)), bases.clone().reduce(f64::max));
        assert_eq!(found(matroid::min_base(&forests, &costs)), bases.reduce(f64::min));
    }
}
