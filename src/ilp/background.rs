//! The one model of the background that a search by refinement measures its candidates against.

use rustc_hash::FxHashSet;

use crate::engine::explain::Explainer;
use crate::engine::ground::{database_for, ground_over};
use crate::engine::wfs::WellFounded;
use crate::engine::{Answers, Budget, Database, Failure};
use crate::syntax::ast::{Rule, Signature, Term};
use crate::syntax::{Diagnostic, Span};
use crate::task::{Semantics, Task, dependents};

pub struct Background {
    pub model: Database,
    /// The targets, and the predicates that depend on them. A rule that tested one would change its own
    /// meaning.
    pub unsettled: FxHashSet<Signature>,
    pub notes: Vec<Diagnostic>,
}

/// Returns `None` if the background has no answer set, even with the positive examples.
pub fn background(task: &Task, budget: &Budget) -> Result<Option<Background>, Failure> {
    if task.semantics() == Semantics::Wfsx {
        well_founded(task, budget).map(Some)
    } else {
        stable_background(task, budget)
    }
}

fn stable_background(task: &Task, budget: &Budget) -> Result<Option<Background>, Failure> {
    budget.doing("grounding the background");
    let (targets, rules) = (task.targets(), &task.background.rules);
    let tests_targets = rules
        .iter()
        .flat_map(Rule::tested_atoms)
        .flat_map(Term::signatures)
        .any(|used| targets.contains(&used));
    let unsettled = dependents(rules.iter(), targets);
    let note = |text: &str| Diagnostic::warning(Span::default(), text);
    let positives = task.examples.iter().filter(|example| example.positive);
    let positives: Vec<Rule> = positives.map(|example| Rule::fact(example.atom.clone())).collect();
    // A background that tests a target may need some of its atoms to have an answer set at all.
    let attempts: &[&[Rule]] = if tests_targets { &[&[], &positives] } else { &[&[]] };
    for &given in attempts {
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
            for target in task.example_predicates() {
                model.take(&target);
            }
            notes.push(note(
                "the background has no answer set alone, so the learner used one that holds the positive \
                 examples",
            ));
        }
        return Ok(Some(Background { model, unsettled, notes }));
    }
    Ok(None)
}

fn well_founded(task: &Task, budget: &Budget) -> Result<Background, Failure> {
    budget.doing("grounding the background");
    let mut model = WellFounded::of(&task.background, &[], budget)?;
    let Some(atom) = &model.clash else {
        return Ok(Background {
            model: model.certain(),
            unsettled: dependents(task.background.rules.iter(), task.targets()),
            notes: std::mem::take(&mut model.ground.warnings),
        });
    };
    let rules = Explainer::well_founded(&task.background, &model, budget)?.contradiction(atom)?;
    let [first, second] = [0, 1].map(|place| rules.get(place).map(|rule| rule.span).unwrap_or_default());
    let error = Diagnostic::error(
        first,
        format!("the background is contradictory: both `{atom}` and `-{atom}` are true"),
    );
    Err(error.label(format!("this gives `{atom}`")).related(second, format!("and this `-{atom}`")).into())
}
