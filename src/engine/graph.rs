//! Lists kept end to end, and the strongly connected components of a graph made of them.

use std::ops::Index;

/// One list for each key below a bound.
#[derive(Clone, Default)]
pub struct Lists<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Lists<T> {
    /// Groups `pairs` by key, keeping their order within each group.
    pub fn new(keys: usize, pairs: &[(u32, T)]) -> Self {
        let mut starts = vec![0u32; keys + 2];
        pairs.iter().for_each(|&(key, _)| starts[key as usize + 2] += 1);
        (2..keys + 2).for_each(|key| starts[key] += starts[key - 1]);
        let mut items: Vec<T> = pairs.iter().map(|&(_, item)| item).collect();
        for &(key, item) in pairs {
            let next = &mut starts[key as usize + 1];
            items[*next as usize] = item;
            *next += 1;
        }
        starts.pop();
        Lists { starts, items }
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    /// A key past the bound has an empty list.
    fn index(&self, key: usize) -> &[T] {
        match self.starts.get(key..key + 2) {
            Some(&[start, end]) => &self.items[start as usize..end as usize],
            _ => &[],
        }
    }
}

pub struct Components {
    /// Each node's component. An edge never leads to a component with a higher number.
    pub of: Vec<u32>,
    /// For each component, whether it holds a cycle.
    pub cyclic: Vec<bool>,
}

/// Tarjan's algorithm, with a stack of its own so that a long chain cannot overflow the real one.
pub fn components(nodes: usize, edges: &[(u32, u32)]) -> Components {
    const NONE: u32 = u32::MAX;
    let successors = Lists::new(nodes, edges);
    let mut found = Components { of: vec![NONE; nodes], cyclic: Vec::new() };
    let (mut low, mut open) = (vec![NONE; nodes], Vec::new());
    // A node, its place in `open`, and how many of its edges have been followed.
    let mut path: Vec<(usize, usize, usize)> = Vec::new();
    for root in 0..nodes {
        let mut entering = (low[root] == NONE).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                low[node] = open.len() as u32;
                path.push((node, open.len(), 0));
                open.push(node);
            }
            let Some(&mut (node, place, ref mut followed)) = path.last_mut() else { break };
            match successors[node].get(*followed).map(|&next| next as usize) {
                Some(next) if low[next] == NONE => entering = Some(next),
                Some(next) => {
                    *followed += 1;
                    if found.of[next] == NONE {
                        low[node] = low[node].min(low[next]);
                    }
                }
                None => {
                    path.pop();
                    if low[node] as usize == place {
                        let cyclic = open.len() > place + 1 || successors[node].contains(&(node as u32));
                        open.drain(place..).for_each(|member| found.of[member] = found.cyclic.len() as u32);
                        found.cyclic.push(cyclic);
                    }
                }
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    #[test]
    fn components_agree_with_the_transitive_closure() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..500 {
            let n = random.usize(1..9);
            let edges: Vec<_> =
                (0..random.usize(..14)).map(|_| (random.u32(..n as u32), random.u32(..n as u32))).collect();
            let mut reach = vec![vec![false; n]; n];
            edges.iter().for_each(|&(a, b)| reach[a as usize][b as usize] = true);
            let pairs = || (0..n).flat_map(|a| (0..n).map(move |b| (a, b)));
            for via in 0..n {
                pairs().for_each(|(a, b)| reach[a][b] |= reach[a][via] && reach[via][b]);
            }
            let found = super::components(n, &edges);
            for (a, b) in pairs() {
                assert_eq!(found.of[a] == found.of[b], a == b || (reach[a][b] && reach[b][a]));
                assert!(!reach[a][b] || found.of[a] >= found.of[b]);
                assert_eq!(found.cyclic[found.of[a] as usize], reach[a][a]);
            }
        }
    }
}
