//! Strong components, by Gabow's path-based search (2000).

use super::{Groups, NONE};

/// For a digraph given by each node's successors, the component of each node. No arc leads to a
/// component of a higher number.
pub(crate) fn strong_components(node_count: usize, successors: &Groups) -> Vec<u32> {
    let (mut components, mut places) = (vec![NONE; node_count], vec![NONE; node_count]);
    let (mut open, mut boundaries, mut path) = (Vec::new(), Vec::<u32>::new(), Vec::new());
    let mut count = 0;
    for start in 0..node_count {
        let mut next = Some(start);
        loop {
            match next {
                Some(node) if components[node] != NONE => {}
                Some(node) if places[node] == NONE => {
                    places[node] = open.len() as u32;
                    boundaries.push(places[node]);
                    open.push(node);
                    path.push((places[node], successors.get(node).iter()));
                }
                Some(node) => while boundaries.pop_if(|last| *last > places[node]).is_some() {},
                None => {
                    let place = path.pop().map(|(place, _)| place);
                    if let Some(place) = boundaries.pop_if(|last| Some(*last) == place) {
                        open.drain(place as usize..).for_each(|node| components[node] = count);
                        count += 1;
                    }
                }
            }
            let Some((_, rest)) = path.last_mut() else { break };
            next = rest.next().map(|&node| node as usize);
        }
    }
    components
}
