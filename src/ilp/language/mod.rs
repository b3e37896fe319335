//! What a rule may say: the heads to learn, and the literals that a body may hold.
//!
//! Whether modes are declared or inferred, each becomes a template and a flat relation of its true instances.

mod declared;
mod goals;
mod inferred;
mod worlds;

pub use declared::matches;
pub use goals::closed_world_fits;
pub use inferred::{Sorts, tell_apart};
use rustc_hash::FxHashSet;

use crate::engine::{Budget, Database, Failure, Relation, Value};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Literal, Signature, Term, TermKind};
use crate::task::Task;

/// A type of variable, by its place in [`Language::types`].
pub type Kind = usize;

#[derive(Default)]
pub struct Type {
    /// The background predicate that lists its values, if there is one.
    pub predicate: Option<Signature>,
    pub values: Vec<Value>,
}

/// What may stand in one argument of a mode.
#[derive(Clone, Copy, Default)]
pub struct Column {
    pub kind: Kind,
    /// A variable that the rule has already, and a new one.
    pub old: bool,
    pub new: bool,
    pub ignored: bool,
    pub constant: bool,
    pub threshold: bool,
    /// Whether the other columns leave one value for this one.
    pub is_single: bool,
    /// Whether an old variable here ties the literal to the rule. A shared colour, say, does not.
    pub anchors: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Polarity {
    Positive,
    Negative,
    /// Positive, and negative for a learner that negates freely.
    Either,
}

pub struct Mode {
    /// A positive literal whose variables are named by column. It is `#true` where a number in the head is
    /// tested.
    pub template: Literal,
    pub columns: Vec<Column>,
    pub instances: Relation,
    pub polarity: Polarity,
    pub recall: usize,
    /// The most columns that one literal may fill with constants and thresholds.
    pub max_tests: usize,
    pub anti_reflexive: bool,
}

/// One head to learn rules for, and its examples.
pub struct Goal {
    /// An atom whose variables are named by column.
    pub template: Term,
    pub kinds: Vec<Kind>,
    /// Each example's values for those variables.
    pub examples: Relation,
    pub positive: Vec<bool>,
}

/// A table's column. Its mode holds ranks, from 1, and these lists say what each rank stands for.
pub struct Attribute {
    pub name: String,
    /// The words for "is" or "at most" that value, and for "above" it.
    pub words: Vec<[String; 2]>,
    pub thresholds: Vec<f64>,
    pub dates: bool,
    pub times: bool,
}

pub struct Language {
    pub model: Database,
    pub types: Vec<Type>,
    pub modes: Vec<Mode>,
    pub goals: Vec<Goal>,
    pub notes: Vec<Diagnostic>,
    /// Where examples are partial interpretations: the type of the variable that says which, and their names.
    pub world: Option<Kind>,
    pub worlds: Vec<String>,
    /// Where examples are a table's rows, the column behind each mode.
    pub attributes: Vec<Attribute>,
}

impl Mode {
    /// A mode that nobody declared, and so has no restrictions.
    pub fn plain(template: Literal, columns: Vec<Column>, instances: Relation) -> Mode {
        let (max_tests, polarity) = (if columns.len() <= 4 { 2 } else { 1 }, Polarity::Either);
        Mode { template, columns, instances, polarity, recall: usize::MAX, max_tests, anti_reflexive: false }
    }

    pub fn predicate(&self) -> Option<Signature> {
        self.template.as_atom()?.signatures().next()
    }
}

impl Language {
    pub fn empty(model: Database) -> Self {
        Language {
            model,
            types: vec![],
            modes: vec![],
            goals: vec![],
            notes: vec![],
            world: None,
            worlds: vec![],
            attributes: vec![],
        }
    }

    /// No mode is made of an `unsettled` predicate.
    pub fn new(
        task: &Task,
        model: Database,
        unsettled: &FxHashSet<Signature>,
        budget: &Budget,
    ) -> Result<Self, Failure> {
        let mut language = Language::empty(model);
        let examples = goals::examples(task, &mut language.model, budget)?;
        if task.bias.bodies().next().is_some() {
            let mut declared = declared::Declared::new(task, &mut language, budget);
            declared.infer_sorts(&examples, unsettled);
            declared.add_modes(unsettled)?;
            declared.add_goals(&examples)?;
        } else {
            inferred::infer(task, &examples, unsettled, &mut language, budget)?;
        }
        Ok(language)
    }

    /// The values that the examples give to head variables of one kind.
    pub fn head_values(&self, kind: Kind) -> Vec<Value> {
        let cells = self
            .goals
            .iter()
            .flat_map(|goal| goal.examples.rows().flat_map(|row| row.iter().zip(&goal.kinds)));
        distinct(cells.filter(|&(_, &own)| own == kind).map(|(&value, _)| value))
    }

    /// The predicate of a head variable's type, if it has one that holds of all these examples.
    pub fn type_of(&self, goal: &Goal, variable: usize, examples: &[u32]) -> Option<&Signature> {
        let predicate = self.types[goal.kinds[variable]].predicate.as_ref()?;
        examples
            .iter()
            .all(|&example| self.model.holds(predicate, &[goal.examples.row(example)[variable]]))
            .then_some(predicate)
    }

    /// The atom of one of a goal's examples.
    pub fn atom(&self, goal: &Goal, example: usize) -> Term {
        let row = goal.examples.row(example as u32);
        fill(&goal.template, |column| self.model.values.term(row[column]))
    }

    /// An example's values without its predicate, which is enough to know it by. In a world, its atom and
    /// that world.
    pub fn label(&self, goal: &Goal, example: usize) -> String {
        match (self.world_of(goal, example as u32), goal.examples.row(example as u32)) {
            (Some(world), _) => format!("{} in {}", self.atom(goal, example), self.worlds[world]),
            (None, []) => goal.template.to_string(),
            (None, row) if !self.attributes.is_empty() => format!("row {}", self.model.values.label(row)),
            (None, values) => self.model.values.label(values),
        }
    }
}

/// A template with `argument(column)` in place of each numbered variable.
pub fn fill(template: &Term, mut argument: impl FnMut(usize) -> Term) -> Term {
    let mut term = template.clone();
    term.replace(&mut |term| match &term.kind {
        TermKind::Variable(name) => name.parse().ok().map(&mut argument),
        _ => None,
    });
    term
}

fn is_numeric(model: &Database, relation: &Relation, column: usize) -> bool {
    !relation.is_empty() && relation.rows().all(|row| model.values.as_number(row[column]).is_some())
}

/// `values` without repeats, in the order they first come.
fn distinct(values: impl IntoIterator<Item = Value>) -> Vec<Value> {
    let mut seen = FxHashSet::default();
    values.into_iter().filter(|&value| seen.insert(value)).collect()
}
