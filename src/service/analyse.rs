//! What the editors need as the user types: faults, names to complete, and the table of individuals.

use std::borrow::Cow;
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::input::{Input, Loaded, no_includes};
use super::world::{World, world};
use crate::engine::{Budget, lint};
use crate::ilp::individuals::{Individual, individuals};
use crate::learners;
use crate::syntax::ast::{Signature, Term};
use crate::syntax::{Diagnostic, Message, Sources, Span, parse_atoms};
use crate::task::{Dialect, Example, Task};

/// Typing must not wait for a large grounding, so the table gets little room and time.
const TABLE_SIZE: usize = 500_000;
const TABLE_SECONDS: f64 = 1.5;
const MAX_ROWS: usize = 300;
const MAX_NAMES: usize = 2000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Analysis {
    pub messages: Vec<Message>,
    pub predicates: Vec<(String, usize)>,
    pub constants: Vec<String>,
    /// The learner that the task will get.
    pub learner: String,
    pub settings: Vec<(String, String)>,
    pub dialect: Dialect,
    /// `None` while the task has an error, no target, or too large a background.
    pub table: Option<Table>,
    pub world: Option<World>,
    pub has_target: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub rows: Vec<Row>,
    pub total: usize,
    pub closed_world: bool,
    /// Whether the rows are about several predicates, so that a label alone would not say which.
    pub is_mixed: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub atom: String,
    /// As the trace labels it.
    pub label: String,
    pub facts: Vec<String>,
    pub positive: Option<bool>,
}

/// `target` lists atoms to give rows to, beside the examples. One with `_` in it only names its predicate.
pub fn analyse(input: &Input, target: &str, place: usize, budget: &Budget) -> Analysis {
    let mut loaded = match Loaded::leniently(input, &no_includes, budget) {
        Ok(loaded) => loaded,
        Err(refusal) => return Analysis { messages: refusal.messages, ..Analysis::default() },
    };
    loaded.validate();
    let is_sound = !loaded.diagnostics.iter().any(Diagnostic::is_error);
    let (learner, mut targets) = (learners::for_task(&loaded.task), loaded.task.targets());
    if is_sound {
        loaded.lint();
        // A background alone is a program to solve, not a task that lacks examples.
        let has_examples = !loaded.task.examples.is_empty() || !loaded.task.interpretations.is_empty();
        if has_examples {
            let mut respelt = loaded.task.clone();
            respelt.respell_for(learner);
            loaded.diagnostics.extend(learners::validate(&respelt));
        }
    }
    let wanted =
        Sources::default().add("", target).and_then(|source| parse_atoms(source).ok()).unwrap_or_default();
    for signature in wanted.iter().flat_map(Term::signatures) {
        if !targets.contains(&signature) {
            targets.push(signature);
        }
    }
    let predicates = lint::defined(&loaded.task.background).into_iter().chain(targets.clone());
    let predicates: BTreeSet<_> =
        predicates.take(MAX_NAMES).map(|each| (each.name.to_string(), each.arity)).collect();
    let constants = lint::constants(&loaded.task.background, MAX_NAMES);
    let small = loaded.budget.within(TABLE_SECONDS).with_size(TABLE_SIZE);
    Analysis {
        messages: loaded.messages(),
        predicates: predicates.into_iter().collect(),
        constants: constants.iter().map(ToString::to_string).collect(),
        learner: learner.name.into(),
        settings: loaded.task.settings.values(|limit| loaded.task.limit(limit, learner)),
        dialect: loaded.task.dialect(),
        table: (is_sound && loaded.task.interpretations.is_empty())
            .then(|| table(&loaded.task, &targets, wanted, &small))
            .flatten(),
        world: is_sound.then(|| world(&loaded.task, place, &small)).flatten(),
        has_target: !loaded.task.targets().is_empty(),
    }
}

fn table(task: &Task, targets: &[Signature], wanted: Vec<Term>, budget: &Budget) -> Option<Table> {
    let labels: FxHashMap<String, bool> =
        task.examples.iter().map(|example| (example.atom.to_string(), example.positive)).collect();
    let mut table = Table {
        rows: Vec::new(),
        total: 0,
        closed_world: task.closed_world.is_some(),
        is_mixed: targets.len() > 1,
    };
    let mut task = Cow::Borrowed(task);
    for atom in wanted {
        let example = Example { positive: true, atom, penalty: None, priority: 0, span: Span::default() };
        task.to_mut().examples.push(example);
    }
    for target in targets {
        let (individuals, total) = individuals(&task, target, MAX_ROWS - table.rows.len(), budget).ok()?;
        let row = |each: Individual| Row {
            positive: labels.get(&each.atom).copied(),
            atom: each.atom,
            label: each.label,
            facts: each.facts,
        };
        table.rows.extend(individuals.into_iter().map(row));
        table.total += total;
    }
    (!targets.is_empty()).then_some(table)
}
