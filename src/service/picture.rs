//! A graph or a board with every mark that could stand on it. Which marks do is up to whoever draws it.

use serde::{Deserialize, Serialize};

use super::spread::spread;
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
    /// The names of a board's rows, and of its columns.
    pub axes: [Vec<String>; 2],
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
    let axes = [0, 1].map(|axis| {
        if layout.edges.is_none() { sorted(spots.iter().map(|cell| cell[axis]), facts) } else { Vec::new() }
    });
    let points = match layout.edges {
        Some(_) => (spots.len() <= MAX_NODES).then(|| spread(spots.len(), &ends))?,
        None => spots
            .iter()
            .map(|cell| {
                [1, 0].map(|axis| axes[axis].iter().position(|&each| each == cell[axis]).unwrap_or(0) as f64)
            })
            .collect(),
    };
    let spot = |(values, [x, y]): (&Vec<Value>, [f64; 2])| Spot { label: facts.values.label(values), x, y };
    let mut picture = Picture {
        is_board: layout.edges.is_none(),
        spots: spots.iter().zip(points).map(spot).collect(),
        edges: ends,
        axes: axes.map(|values| values.into_iter().map(|value| facts.values.label(&[value])).collect()),
        ..Picture::default()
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

fn sorted(values: impl Iterator<Item = Value>, facts: &Database) -> Vec<Value> {
    let mut values: Vec<Value> = values.collect();
    values.sort_by(|&a, &b| facts.values.compare(a, b));
    values.dedup();
    values
}
