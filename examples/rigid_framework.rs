//! Which parts of a framework of bars and joints are rigid, where it can move, and which bars could go.
//! The joints are taken to be in general position in the plane.
//!
//!     cargo run --example rigid_framework
//!
//! ```text
//!   A───B───E───G
//!   │ ╳ │   │ ╱ │
//!   D───C───F───H───I
//! ```

use matroids::matroid::Sparsity;
use matroids::{Error, Matroid};

const JOINTS: &str = "ABCDEFGHI";
const BARS: [&str; 14] =
    ["AB", "BC", "CD", "DA", "AC", "BD", "BE", "CF", "EF", "EG", "FG", "FH", "GH", "HI"];

fn framework(bars: &[&str]) -> Result<Sparsity, Error> {
    let joint = |bar: &str, end: usize| usize::from(bar.as_bytes()[end] - b'A');
    // A joint has two degrees of freedom, and a rigid body keeps three.
    Sparsity::new(JOINTS.len(), bars.iter().map(|bar| (joint(bar, 0), joint(bar, 1))), 2, 3)
}

fn main() -> Result<(), Error> {
    let built = framework(&BARS)?;
    let motions = 2 * JOINTS.len() - 3 - built.rank();
    println!("Rigid: {}. It can bend in {motions} independent ways.", built.is_rigid());

    let bodies = built.rigid_components();
    for body in &bodies {
        let name: String = body.iter().map(|&joint| &JOINTS[joint..=joint]).collect();
        println!("  {name} is {}", if body.len() > 2 { "a rigid body" } else { "a floppy bar" });
    }
    let is_hinge = |&(joint, _): &(usize, char)| {
        bodies.iter().filter(|body| body.contains(&joint)).count() > 1
    };
    let hinges = JOINTS.char_indices().filter(is_hinge).map(|(_, name)| name);
    println!("Hinges: {:?}", Vec::from_iter(hinges));
    let spare = built.redundant_edges().into_iter().map(|bar| BARS[bar]);
    println!("Any one of these bars can go: {:?}", Vec::from_iter(spare));

    // A base prefers earlier bars, so it takes a brace only where the built ones leave a motion.
    let all = [&BARS[..], &["EH", "CE", "BF", "GI"]].concat();
    let braced = framework(&all)?;
    let braces = braced.base().into_iter().filter(|&bar| bar >= BARS.len()).map(|bar| all[bar]);
    let braces = Vec::from_iter(braces);
    println!("With the braces {braces:?}, rigid: {}.", braced.is_rigid());
    assert_eq!((braces.len(), braced.is_rigid()), (motions, true));
    Ok(())
}
