//! The one model of the background that the FOLD family measures its candidates against.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::ground::{database_for, ground_over};
use crate::engine::{Answers, Budget, Database, Failure};
use crate::syntax::ast::{Head, Rule, Signature, Term};
use crate::syntax::{Diagnostic, Span};
use crate::task::Task;

pub struct Background {
    pub model: Database,
    /// The targets, and the predicates that depend on them. A rule that tested one would change its own meaning.
    pub unsettled: FxHashSet<Signature>,
    pub notes: Vec<Diagnostic>,
}

/// Returns `None` if the background has no answer set, even with the positive examples.
pub fn background(task: &Task, budget: &Budget) -> Result<Option<Background>, Failure> {
    budget.doing("grounding the background");
    let (unsettled, feeds_back) = unsettled(task);
    let note = |text: &str| Diagnostic::warning(Span::default(), text);
    let positives = task.examples.iter().filter(|example| example.positive);
    let positives: Vec<Rule> = positives.map(|example| Rule::fact(example.atom.clone())).collect();
    for given in [&[][..], &positives].into_iter().take(1 + usize::from(feeds_back)) {
        let ground = ground_over(database_for(&task.background)?, &[&task.background.rules, given], budget)?;
        let mut answers = Answers::new(ground, budget)?;
        if !answers.advance(budget)? {
            continue;
        }
        let (first, mut notes) = (answers.current(), std::mem::take(&mut answers.ground.warnings));
        if answers.advance(budget)? {
            let text = "the background has several answer sets, and the learner used only the first";
            notes.push(note(text).help("add facts or constraints that leave the one you mean"));
        }
        let mut model = answers.ground.database;
        model.keep(|atom| first.holds(atom));
        if !given.is_empty() {
            task.example_predicates().iter().for_each(|target| drop(model.take(target)));
            notes.push(note("the background has no answer set alone, so the learner used one that holds the positive examples"));
        }
        return Ok(Some(Background { model, unsettled, notes }));
    }
    Ok(None)
}

/// Also says whether any rule of the background tests a target.
fn unsettled(task: &Task) -> (FxHashSet<Signature>, bool) {
    let mut users = FxHashMap::<Signature, Vec<&Rule>>::default();
    for rule in task.background.rules.iter().filter(|rule| !matches!(rule.head, Head::Show(_))) {
        rule.tested_atoms()
            .into_iter()
            .flat_map(Term::signatures)
            .for_each(|used| users.entry(used).or_default().push(rule));
    }
    let mut waiting = task.targets();
    let feeds_back = waiting.iter().any(|target| users.contains_key(target));
    let mut found = FxHashSet::default();
    while let Some(signature) = waiting.pop() {
        let rules = users.remove(&signature).unwrap_or_default();
        waiting.extend(rules.into_iter().flat_map(Rule::head_atoms).flat_map(|(atom, _)| atom.signatures()));
        found.insert(signature);
    }
    (found, feeds_back)
}
