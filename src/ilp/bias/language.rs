//! The language of a search that refines clauses: its goals, its body modes and their types.

use rustc_hash::FxHashSet;

use super::body_mode::BodyMode;
use super::goal::Goal;
use super::modes::TypeId;
use super::template::fill;
use crate::engine::ground::evaluate_atom;
use crate::engine::{Budget, Database, Halt, Relation, Value};
use crate::ilp::example_lists::ExampleLists;
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Signature, Term};

pub struct Language {
    /// The background's model, whose table of values numbers every constant.
    pub model: Database,
    pub types: Vec<TypeValues>,
    pub modes: Vec<BodyMode>,
    /// A table's goals are not here, but made for one class after another.
    pub goals: Vec<Goal>,
    pub source: ExampleSource,
    /// Warnings that came up while it was built.
    pub notes: Vec<Diagnostic>,
}

/// The values of one type.
#[derive(Default)]
pub struct TypeValues {
    /// The background predicate that lists them, if there is one.
    pub predicate: Option<Signature>,
    pub values: Vec<Value>,
}

/// What the examples of a goal are, which decides how they are named.
pub enum ExampleSource {
    Atoms,
    /// Atoms in partial interpretations, each of which is a world with a name. The last variable of each goal has
    /// `world_type`, and holds the world's number.
    Worlds {
        world_type: TypeId,
        names: Vec<String>,
    },
    /// A table's rows, each known by its line in the file.
    Rows {
        lines: Vec<u32>,
    },
}

impl Language {
    /// One with no type, mode or goal yet.
    pub fn new(model: Database, source: ExampleSource) -> Self {
        Language { model, types: Vec::new(), modes: Vec::new(), goals: Vec::new(), source, notes: Vec::new() }
    }

    /// The type of the variable that says which world an atom is in. That variable is never written.
    pub fn world_type(&self) -> Option<TypeId> {
        match self.source {
            ExampleSource::Worlds { world_type, .. } => Some(world_type),
            _ => None,
        }
    }

    pub fn world_names(&self) -> &[String] {
        match &self.source {
            ExampleSource::Worlds { names, .. } => names,
            _ => &[],
        }
    }

    /// The number of the interpretation that an example is an atom of.
    pub fn world_of(&self, goal: &Goal, example: u32) -> Option<usize> {
        let ExampleSource::Worlds { .. } = self.source else { return None };
        Some(goal.examples.row(example).last()?.small()? as usize)
    }

    /// The values that the examples give to head variables of one type.
    pub fn head_values(&self, type_id: TypeId) -> Vec<Value> {
        let cells = self
            .goals
            .iter()
            .flat_map(|goal| goal.examples.rows().flat_map(|row| row.iter().zip(&goal.types)));
        distinct(cells.filter(|&(_, &own)| own == type_id).map(|(&value, _)| value))
    }

    /// The predicate of a head variable's type, if it has one that holds of all these examples.
    pub fn type_of(&self, goal: &Goal, variable: usize, examples: &[u32]) -> Option<&Signature> {
        let predicate = self.types[goal.types[variable]].predicate.as_ref()?;
        let is_member = |&example: &u32| self.model.holds(predicate, &[goal.examples.row(example)[variable]]);
        examples.iter().all(is_member).then_some(predicate)
    }

    /// The atom of one of a goal's examples.
    pub fn atom(&self, goal: &Goal, example: usize) -> Term {
        let row = goal.examples.row(example as u32);
        fill(&goal.template, |slot| self.model.values.term(row[slot]))
    }

    /// The short name of an example: `tweety` for `fly(tweety)`, `red(1) in first`, or `row 7`.
    pub fn label(&self, goal: &Goal, example: usize) -> String {
        if let ExampleSource::Rows { lines } = &self.source {
            return format!("row {}", lines[example]);
        }
        if let Some(world) = self.world_of(goal, example as u32) {
            return format!("{} in {}", self.atom(goal, example), self.world_names()[world]);
        }
        match goal.examples.row(example as u32) {
            [] => goal.template.to_string(),
            values => self.model.values.label(values),
        }
    }

    /// An example in full. A row has no more to it than its label.
    pub fn example_text(&self, goal: &Goal, example: usize) -> String {
        match self.source {
            ExampleSource::Rows { .. } => self.label(goal, example),
            ExampleSource::Atoms | ExampleSource::Worlds { .. } => self.atom(goal, example).to_string(),
        }
    }

    /// The examples of a goal that are left to rules: those that the background does not derive by itself.
    /// `goal` is a place in [`Self::goals`].
    pub fn open_examples(&mut self, goal: usize, budget: &Budget) -> Result<ExampleLists, Halt> {
        let in_background =
            self.goals[goal].template.as_atom().and_then(|(own, _)| self.model.relation(&own));
        let may_derive = in_background.is_some_and(|atoms| !atoms.is_empty());
        let mut open = ExampleLists::default();
        for example in 0..self.goals[goal].positive.len() {
            budget.spend(if may_derive { 20 } else { 1 })?;
            if may_derive && self.is_derived(goal, example) {
                continue;
            }
            if self.goals[goal].positive[example] {
                open.positives.push(example as u32);
            } else {
                open.negatives.push(example as u32);
            }
        }
        Ok(open)
    }

    fn is_derived(&mut self, goal: usize, example: usize) -> bool {
        let atom = self.atom(&self.goals[goal], example);
        let ground = evaluate_atom(&atom, &mut self.model);
        ground.is_some_and(|(signature, arguments)| self.model.holds(&signature, &arguments))
    }
}

/// Whether a relation has rows, and a number in this column of each.
pub fn is_numeric(model: &Database, relation: &Relation, column: usize) -> bool {
    !relation.is_empty() && relation.rows().all(|row| model.values.as_number(row[column]).is_some())
}

/// `values` without repeats, in the order they first come.
pub fn distinct(values: impl IntoIterator<Item = Value>) -> Vec<Value> {
    let mut seen = FxHashSet::default();
    values.into_iter().filter(|&value| seen.insert(value)).collect()
}
