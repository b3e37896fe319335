//! What a task asks a three-valued learner to define: each goal `p` and its opposite `-p`, or else several disjoint
//! classes. It is classes if there are several goals of one arity, and no negative example.

use crate::engine::{Budget, Failure, Halt, Value};
use crate::ilp::background::background;
use crate::ilp::bias::{Goal, Inequalities, Language, fill};
use crate::ilp::clause::Clause;
use crate::ilp::prepared::Prepared;
use crate::ilp::validation::examples::both_sides;
use crate::syntax::ast::{Term, TermKind, Unary};
use crate::syntax::words::grouped;
use crate::syntax::{Diagnostic, Span};
use crate::task::{Profile, Task};

/// A literal to learn a definition for.
pub struct Target {
    /// By its place in the language's goals.
    goal: usize,
    /// Whether it is `-p`, whose examples are the goal's negative ones.
    pub is_opposite: bool,
    /// The targets that it excludes, by their places in [`Targets::all`].
    pub rivals: Vec<usize>,
}

pub struct Targets {
    pub prepared: Prepared<'static>,
    pub all: Vec<Target>,
}

impl Targets {
    pub fn new(task: &Task, learner: &Profile, budget: &Budget) -> Result<Targets, Failure> {
        let span = task.examples.first().map(|example| example.span).unwrap_or_default();
        let Some(mut background) = background(task, budget)? else {
            return Err(Diagnostic::error(span, "the background has no model").into());
        };
        let notes = std::mem::take(&mut background.notes);
        let mut prepared = Prepared::of_examples(task, background, Inequalities::Withheld, budget)?;
        prepared.language.notes.extend(notes);

        let goals = &prepared.language.goals;
        let count = goals.len();
        let lacks_negatives = |goal: &Goal| !goal.positive.contains(&false);
        let is_class = |goal: &Goal| lacks_negatives(goal) && goal.types.len() == goals[0].types.len();
        let mut all = Vec::new();
        if count > 1 && goals.iter().all(is_class) {
            oppose_classes(&mut prepared.language, span, budget)?;
            for goal in 0..count {
                let rivals = (0..count).filter(|&other| other != goal).collect();
                all.push(Target { goal, is_opposite: false, rivals });
            }
        } else {
            for (place, goal) in goals.iter().enumerate() {
                if lacks_negatives(goal) && task.closed_world.is_none() {
                    return Err(no_negatives(&Clause::head(goal), learner, span).into());
                }
                let (concept, opposite) = (all.len(), all.len() + 1);
                all.push(Target { goal: place, is_opposite: false, rivals: vec![opposite] });
                all.push(Target { goal: place, is_opposite: true, rivals: vec![concept] });
            }
        }
        Ok(Targets { prepared, all })
    }

    pub fn goal(&self, target: &Target) -> &Goal {
        &self.prepared.language.goals[target.goal]
    }

    pub fn rivals(&self, target: &Target) -> impl Iterator<Item = &Target> {
        target.rivals.iter().map(|&rival| &self.all[rival])
    }

    /// `p(X)` or `-p(X)`, with `argument(place)` for each variable.
    pub fn literal(&self, target: &Target, argument: impl Fn(usize) -> Term) -> Term {
        let atom = fill(&self.goal(target).template, argument);
        if target.is_opposite { Term::generated(TermKind::Unary(Unary::Minus, Box::new(atom))) } else { atom }
    }
}

/// Gives each class the examples of the others as its negatives.
fn oppose_classes(language: &mut Language, span: Span, budget: &Budget) -> Result<(), Failure> {
    let count = language.goals.len();
    let mut examples: Vec<(usize, Vec<Value>)> = Vec::new();
    for (class, goal) in language.goals.iter().enumerate() {
        examples.extend(goal.examples.rows().map(|row| (class, row.to_vec())));
    }
    if count.saturating_mul(examples.len() + count) > budget.size {
        let [classes, examples, limit] = [count, examples.len(), budget.size].map(grouped);
        let text = format!("{classes} classes, each against {examples} examples, pass the limit of {limit}");
        let error = Diagnostic::error(span, text).help("merge classes, or raise the setting `ground_limit`");
        return Err(Failure::Limit(Halt::Size, error));
    }
    for class in 0..count {
        budget.spend(2 * examples.len())?;
        for (other_class, row) in examples.iter().filter(|(other_class, _)| *other_class != class) {
            let goal = &language.goals[class];
            if goal.examples.find(row).is_some_and(|example| goal.positive[example as usize]) {
                let argument = |column: usize| language.model.values.term(row[column]);
                let own = fill(&goal.template, argument);
                let other = fill(&language.goals[*other_class].template, argument);
                return Err(classes_overlap(&own, &other, span).into());
            }
            language.goals[class].add(row, false);
        }
    }
    Ok(())
}

/// Refuses a task that plainly has neither negative examples nor classes. One predicate with several arguments may yet
/// have classes in one of them, which takes grounding to tell.
pub fn has_opposing_examples(task: &Task, learner: &Profile) -> Vec<Diagnostic> {
    let Some(first) = task.examples.iter().find(|example| example.positive) else {
        return both_sides(task);
    };
    let is_one_sided = task.closed_world.is_none() && task.examples.iter().all(|example| example.positive);
    match &task.example_predicates()[..] {
        [only] if only.arity < 2 && is_one_sided => {
            let target = only.atom((0..only.arity).map(Clause::variable).collect());
            vec![no_negatives(&target, learner, first.span)]
        }
        _ => Vec::new(),
    }
}

fn no_negatives(target: &Term, learner: &Profile, span: Span) -> Diagnostic {
    let title = learner.title;
    let text =
        format!("`{target}` has no negative example, so {title} has nothing to learn its opposite from");
    Diagnostic::error(span, text).help(
        "add some with `#example not ...` or `#closed_world.`, or give examples of several disjoint classes",
    )
}

fn classes_overlap(own: &Term, other: &Term, span: Span) -> Diagnostic {
    let text = format!(
        "with no negative example the targets are disjoint classes, but both `{own}` and `{other}` are examples"
    );
    Diagnostic::error(span, text).help("remove one, or give each target negative examples of its own")
}
