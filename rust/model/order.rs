//! The order in which components are checked. Chains can be very long, so nothing here recurses.

use std::collections::{HashMap, HashSet};

/// The nodes that `start` leads to, in groups that lead to each other: more than one is a cycle.
/// A group comes after all those that it leads to. `next` is called once for each node.
pub(super) fn groups(start: usize, mut next: impl FnMut(usize) -> Vec<usize>) -> Vec<Vec<usize>> {
    // Gabow's path-based search for strongly connected components.
    let mut groups = Vec::new();
    let mut grouped = HashSet::new();
    let mut ungrouped = vec![start];
    let mut positions = HashMap::from([(start, 0)]);
    let mut boundaries = vec![0];
    let mut path = vec![(start, next(start).into_iter())];
    while let Some((node, successors)) = path.last_mut() {
        let Some(successor) = successors.next() else {
            let position = positions[node];
            path.pop();
            if boundaries.pop_if(|&mut boundary| boundary == position).is_some() {
                let group = ungrouped.split_off(position);
                grouped.extend(group.iter().copied());
                groups.push(group);
            }
            continue;
        };
        match positions.get(&successor) {
            None => {
                positions.insert(successor, ungrouped.len());
                boundaries.push(ungrouped.len());
                ungrouped.push(successor);
                path.push((successor, next(successor).into_iter()));
            }
            Some(_) if grouped.contains(&successor) => {}
            Some(&position) => while boundaries.pop_if(|&mut it| it > position).is_some() {},
        }
    }
    groups
}
