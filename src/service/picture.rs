//! A graph or a board with every mark that could stand on it. Which marks do is up to whoever draws it.

use serde::{Deserialize, Serialize};

use crate::engine::{Budget, Database, Value, ground};
use crate::syntax::ast::{BodyItem, Literal, Name, Sign, Term, TermKind};
use crate::task::{Layout, Places};

const MAX_NODES: usize = 150;
const MAX_PLACES: usize = 1000;
const MAX_MARKS: usize = 20_000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Picture {
    pub is_board: bool,
    pub spots: Vec<Spot>,
    pub edges: Vec<[usize; 2]>,
    /// The kinds of mark.
    pub legend: Vec<String>,
    pub marks: Vec<Mark>,
}

/// A node, somewhere in the unit square, or a cell, by its column and row from 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Spot {
    pub label: String,
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    /// Places are numbered through the spots, and on through the edges.
    pub place: usize,
    pub kind: usize,
    pub atom: String,
}

/// The sorted values of `wanted` for which all the atoms hold.
fn instances(
    atoms: &[Term],
    wanted: &[Name],
    facts: &mut Database,
    budget: &Budget,
) -> Option<Vec<Vec<Value>>> {
    let body =
        atoms.iter().map(|atom| BodyItem::Literal(Literal::atom(Sign::Positive, atom.clone()))).collect();
    let found =
        ground::query(facts, wanted.iter().map(|name| Term::variable(name)).collect(), body, budget).ok()?;
    let mut rows: Vec<Vec<Value>> = found.rows().map(<[_]>::to_vec).collect();
    rows.sort_by(|a, b| facts.values.compare_tuples(a, b));
    (rows.len() <= MAX_PLACES).then_some(rows)
}

/// Also returns each mark's atom. `facts` holds whatever may be true. `None` if it is too large, or empty.
pub fn picture(layout: &Layout, facts: &mut Database, budget: &Budget) -> Option<(Picture, Vec<Term>)> {
    let spots = instances(&layout.spots.atoms, &layout.spots.variables, facts, budget)
        .filter(|spots| !spots.is_empty())?;
    let mut edges = layout
        .edges
        .as_ref()
        .map_or(Some(Vec::new()), |edges| instances(&edges.atoms, &edges.variables, facts, budget))?;
    let node = |value: Value| spots.iter().position(|spot| spot[0] == value);
    edges.retain(|ends| ends.iter().all(|&end| node(end).is_some()));
    let ends: Vec<[usize; 2]> =
        edges.iter().map(|ends| [ends[0], ends[1]].map(|end| node(end).unwrap_or(0))).collect();
    let points = match layout.edges {
        Some(_) => (spots.len() <= MAX_NODES).then(|| spread(spots.len(), &ends))?,
        None => grid(&spots, facts),
    };
    let spot = |(values, [x, y]): (&Vec<Value>, [f64; 2])| Spot { label: facts.values.label(values), x, y };
    let mut picture = Picture {
        is_board: layout.edges.is_none(),
        spots: spots.iter().zip(points).map(spot).collect(),
        edges: ends,
        ..<_>::default()
    };
    let mut atoms = Vec::new();
    for mark in &layout.marks {
        let on_edges = layout.edges.as_ref().filter(|edges| edges.bears(mark));
        let (Places { variables, .. }, rows, first) =
            on_edges.map_or((&layout.spots, &spots, 0), |own| (own, &edges, spots.len()));
        let mut names = variables.clone();
        mark.collect_variables(&mut names);
        let own = &names[variables.len()..];
        for values in if own.is_empty() {
            vec![vec![]]
        } else {
            instances(std::slice::from_ref(mark), own, facts, budget)?
        } {
            let fill = |place: &[Value]| {
                let (mut atom, values) = (mark.clone(), [place, &values].concat());
                atom.replace(&mut |term| match &term.kind {
                    TermKind::Variable(name) => {
                        Some(facts.values.term(values[names.iter().position(|each| each == name)?]))
                    }
                    _ => None,
                });
                atom
            };
            for (place, atom) in rows.iter().map(|row| fill(row)).enumerate() {
                picture.marks.push(Mark {
                    place: first + place,
                    kind: picture.legend.len(),
                    atom: atom.to_string(),
                });
                atoms.push(atom);
            }
            picture.legend.push(if values.is_empty() { name(mark) } else { facts.values.label(&values) });
            if atoms.len() > MAX_MARKS {
                return None;
            }
        }
    }
    Some((picture, atoms))
}

/// A mark's last constant, as in `colour(N, red)`, or else its predicate.
fn name(mark: &Term) -> String {
    let Some((signature, arguments)) = mark.as_atom() else { return String::new() };
    let constant = arguments
        .iter()
        .rfind(|argument| argument.find(|kind| matches!(kind, TermKind::Variable(_))).is_none());
    constant.map_or_else(
        || format!("{}{}", if signature.negated { "-" } else { "" }, signature.name),
        Term::to_string,
    )
}

fn grid(cells: &[Vec<Value>], facts: &Database) -> Vec<[f64; 2]> {
    let [rows, columns] = [0, 1].map(|axis| {
        let mut values: Vec<Value> = cells.iter().map(|cell| cell[axis]).collect();
        values.sort_by(|&a, &b| facts.values.compare(a, b));
        values.dedup();
        values
    });
    let place =
        |values: &[Value], value: Value| values.iter().position(|&each| each == value).unwrap_or(0) as f64;
    cells.iter().map(|cell| [place(&columns, cell[1]), place(&rows, cell[0])]).collect()
}

/// A few nodes stand on a circle. More start there, and settle as edges pull and all nodes push apart.
fn spread(nodes: usize, edges: &[[usize; 2]]) -> Vec<[f64; 2]> {
    const ROUNDS: usize = 200;
    let angle = |node: usize| std::f64::consts::TAU * (node as f64 - 0.5) / nodes as f64;
    let mut points: Vec<[f64; 2]> =
        (0..nodes).map(|node| [libm::sin(angle(node)), -libm::cos(angle(node))]).collect();
    let ideal = 2.0 / libm::sqrt(nodes as f64);
    for round in 0..if nodes > 8 { ROUNDS } else { 0 } {
        // A pull to the middle keeps loose parts from drifting off.
        let mut moves: Vec<[f64; 2]> = points.iter().map(|point| point.map(|at| -at)).collect();
        let pushes = (0..nodes).flat_map(|a| (0..a).map(move |b| ([a, b], true)));
        for ([a, b], is_push) in pushes.chain(edges.iter().map(|&edge| (edge, false))) {
            let gap = [points[a][0] - points[b][0], points[a][1] - points[b][1]];
            let distance = libm::hypot(gap[0], gap[1]).max(1e-3);
            let force = if is_push { ideal * ideal / (distance * distance) } else { -distance / ideal };
            for axis in 0..2 {
                moves[a][axis] += gap[axis] * force;
                moves[b][axis] -= gap[axis] * force;
            }
        }
        let most = 0.2 * (1.0 - round as f64 / ROUNDS as f64);
        for (point, step) in points.iter_mut().zip(moves) {
            let scale = (most / libm::hypot(step[0], step[1]).max(1e-9)).min(1.0);
            *point = [point[0] + step[0] * scale, point[1] + step[1] * scale];
        }
    }
    let range = |axis: usize| {
        points
            .iter()
            .fold((f64::MAX, f64::MIN), |(low, high), point| (low.min(point[axis]), high.max(point[axis])))
    };
    let ranges = [range(0), range(1)];
    let fit =
        |at: f64, (low, high): (f64, f64)| if high - low < 1e-6 { 0.5 } else { (at - low) / (high - low) };
    points.iter().map(|point| [fit(point[0], ranges[0]), fit(point[1], ranges[1])]).collect()
}
