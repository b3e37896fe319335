//! Places a graph's nodes in the unit square.

use std::collections::VecDeque;

/// Up to this many nodes stand on a circle, where no edge can pass behind a node.
const MAX_ON_CIRCLE: usize = 8;
const ROUNDS: usize = 150;

pub fn spread(nodes: usize, edges: &[[usize; 2]]) -> Vec<[f64; 2]> {
    let angle = |node: usize| std::f64::consts::TAU * (node as f64 - 0.5) / nodes as f64;
    let mut points: Vec<[f64; 2]> =
        (0..nodes).map(|node| [libm::sin(angle(node)), -libm::cos(angle(node))]).collect();
    if nodes > MAX_ON_CIRCLE {
        settle(&mut points, &distances(nodes, edges));
    }
    let range = |axis: usize| {
        points
            .iter()
            .fold((f64::MAX, f64::MIN), |(low, high), point| (low.min(point[axis]), high.max(point[axis])))
    };
    let fit =
        |at: f64, (low, high): (f64, f64)| if high - low < 1e-6 { 0.5 } else { (at - low) / (high - low) };
    let ranges = [range(0), range(1)];
    points.iter().map(|point| [fit(point[0], ranges[0]), fit(point[1], ranges[1])]).collect()
}

/// The number of edges between each two nodes. Those with no path count as a little further than any with
/// one.
fn distances(nodes: usize, edges: &[[usize; 2]]) -> Vec<Vec<f64>> {
    let mut neighbours = vec![Vec::new(); nodes];
    for &[a, b] in edges {
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    let from = |start: usize| {
        let (mut hops, mut queue) = (vec![None; nodes], VecDeque::from([(start, 0)]));
        while let Some((node, count)) = queue.pop_front() {
            if hops[node].is_none() {
                hops[node] = Some(count);
                queue.extend(neighbours[node].iter().map(|&next| (next, count + 1)));
            }
        }
        hops
    };
    let all: Vec<Vec<Option<u32>>> = (0..nodes).map(from).collect();
    let apart = all.iter().flatten().flatten().max().map_or(1, |&most| most + 1);
    all.into_iter()
        .map(|row| row.into_iter().map(|hops| f64::from(hops.unwrap_or(apart))).collect())
        .collect()
}

/// Stress majorisation: each node moves to where its distances on the page best match those in the graph.
fn settle(points: &mut [[f64; 2]], distances: &[Vec<f64>]) {
    let nodes = points.len();
    let furthest =
        |score: &dyn Fn(usize) -> f64| (0..nodes).max_by(|&a, &b| score(a).total_cmp(&score(b))).unwrap_or(0);
    // Starting from the distances to far-apart nodes keeps the drawing from folding over itself.
    let a = furthest(&|node| distances[0][node]);
    let b = furthest(&|node| distances[a][node]);
    let c = furthest(&|node| distances[a][node].min(distances[b][node]) + distances[a][node] / 100.0);
    let d = furthest(&|node| distances[c][node] + distances[a][node].min(distances[b][node]) / 100.0);
    for (node, point) in points.iter_mut().enumerate() {
        *point = [
            distances[b][node] - distances[a][node] + point[0] / 10.0,
            distances[d][node] - distances[c][node] + point[1] / 10.0,
        ];
    }
    for node in (0..ROUNDS).flat_map(|_| 0..nodes) {
        let (mut sum, mut weights) = ([0.0, 0.0], 0.0);
        for other in (0..nodes).filter(|&other| other != node) {
            let (wanted, gap) =
                (distances[node][other], [0, 1].map(|axis| points[node][axis] - points[other][axis]));
            let (weight, stretch) = (1.0 / (wanted * wanted), wanted / libm::hypot(gap[0], gap[1]).max(1e-6));
            sum = [0, 1].map(|axis| sum[axis] + weight * (points[other][axis] + gap[axis] * stretch));
            weights += weight;
        }
        points[node] = sum.map(|total| total / weights);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_grid_is_drawn_flat_and_loose_nodes_stand_apart() {
        let across = (0..30).filter(|node| node % 6 != 5).map(|node| [node, node + 1]);
        let edges: Vec<[usize; 2]> = across.chain((0..24).map(|node| [node, node + 6])).collect();
        for (edges, least) in [(&edges[..], 0.1), (&[], 0.05)] {
            let points = super::spread(30, edges);
            let gap = |a: usize, b: usize| (points[a][0] - points[b][0]).hypot(points[a][1] - points[b][1]);
            assert!((0..30).all(|a| (0..a).all(|b| gap(a, b) > least)));
            assert!(edges.iter().all(|&[a, b]| gap(a, b) < 0.25));
        }
    }
}
