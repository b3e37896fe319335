//! One `#pos` or `#neg` example as the page edits it: the atoms that it could state, and its picture.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::picture::{Picture, picture};
use crate::engine::program::Atom;
use crate::engine::{Budget, Database, ground};
use crate::syntax::ast::{BodyItem, Literal, Sign, Signature, Term};
use crate::syntax::directive::ModeKind;
use crate::task::{Placeholder, Role, Task, placeholders};

const MAX_ATOMS: usize = 400;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct World {
    /// Its place among the task's interpretations, and their number.
    pub place: usize,
    pub count: usize,
    pub name: String,
    pub positive: bool,
    /// Each atom, and whether it is included, excluded or unstated. All the stated ones are here.
    pub atoms: Vec<(String, Option<bool>)>,
    pub picture: Option<Picture>,
}

pub fn world(task: &Task, wanted: usize, budget: &Budget) -> Option<World> {
    let (count, place) = (task.interpretations.len(), wanted.min(task.interpretations.len().checked_sub(1)?));
    let example = &task.interpretations[place];
    let mut facts = ground::ground_over(
        ground::database_for(&task.background).ok()?,
        &[&task.background.rules, &example.context.rules],
        budget,
    )
    .ok()?
    .database;
    let undecided = facts.visible().flat_map(|relation| {
        let open = relation.rows().zip(&relation.atoms).filter(|&(_, &atom)| atom != Atom::TRUE);
        open.map(|(row, _)| facts.values.show_atom(&relation.signature, row))
    });
    let undecided: Vec<String> = undecided.take(MAX_ATOMS).collect();
    facts.keep(|_| true);
    let heads: Vec<Term> = task
        .bias
        .modes
        .iter()
        .filter(|(mode, _)| matches!(mode.kind, ModeKind::Head | ModeKind::ChoiceHead))
        .filter_map(|(mode, _)| head_atoms(task, &mode.literal, &mut facts, budget))
        .flatten()
        .collect();
    let states: FxHashMap<String, bool> =
        example.stated().map(|(atom, included)| (atom.to_string(), included)).collect();
    let offered = heads.iter().map(Term::to_string).chain(undecided).take(MAX_ATOMS);
    let mut seen = FxHashSet::default();
    let atoms = offered
        .chain(example.included.iter().chain(&example.excluded).map(Term::to_string))
        .filter(|atom| seen.insert(atom.clone()));
    let atoms =
        atoms.map(|atom| (states.get(&atom).copied(), atom)).map(|(state, atom)| (atom, state)).collect();
    // A mark's values are those that a head mode or any example gives it.
    let targets = task.learnable();
    for atom in heads
        .iter()
        .chain(task.interpretations.iter().flat_map(|each| each.included.iter().chain(&each.excluded)))
    {
        let stated =
            ground::evaluate_atom(atom, &mut facts).filter(|(signature, _)| targets.contains(signature));
        if let Some((signature, arguments)) = stated {
            facts.insert(&signature, &arguments);
        }
    }
    let picture = task
        .layout
        .as_ref()
        .and_then(|layout| picture(layout, &mut facts, budget))
        .map(|(picture, _)| picture);
    Some(World { place, count, name: example.short_name(place), positive: example.positive, atoms, picture })
}

/// The instances of a head mode over its types.
fn head_atoms(task: &Task, mode: &Literal, facts: &mut Database, budget: &Budget) -> Option<Vec<Term>> {
    let (template, places) = placeholders(mode);
    let mut body = Vec::new();
    for (column, place) in places.iter().enumerate() {
        let kind = Signature::new(&place.type_name, 1);
        for (_, constant) in task
            .bias
            .constants
            .iter()
            .filter(|(name, _)| *name == place.type_name && place.role == Role::Constant)
        {
            let value = ground::evaluate(constant, facts)?;
            facts.insert(&kind, &[value]);
        }
        body.push(BodyItem::Literal(Literal::atom(
            Sign::Positive,
            kind.atom(vec![Placeholder::variable(column)]),
        )));
    }
    let (signature, arguments) = template.as_atom()?.as_atom()?;
    let found = ground::query(facts, arguments.to_vec(), body, budget).ok()?;
    let mut rows: Vec<_> = found.rows().take(MAX_ATOMS).collect();
    rows.sort_by(|a, b| facts.values.compare_tuples(a, b));
    Some(rows.into_iter().map(|row| facts.values.atom(&signature, row)).collect())
}
