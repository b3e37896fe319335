//! What a task asks LIVE for: each target and its opposite, or else several disjoint classes.

use crate::engine::{Budget, Failure, Halt, Value};
use crate::ilp::background::background;
use crate::ilp::bias::{Inequalities, fill};
use crate::ilp::clause::Clause;
use crate::ilp::prepared::Prepared;
use crate::ilp::validation::examples::both_sides;
use crate::syntax::ast::{Term, TermKind, Unary};
use crate::syntax::words::grouped;
use crate::syntax::{Diagnostic, Span};
use crate::task::Task;

/// Beyond its examples, a concept lists its individuals only if they are this few.
const MAX_INDIVIDUALS: usize = 400;
/// The room that a subject's atom or rival takes, in the units of [`Budget::size`].
const SIZE_PER_TERM: usize = 4;

/// One definition to learn.
pub struct Side {
    pub goal: usize,
    pub is_opposite: bool,
    /// The sides that it excludes.
    pub rivals: Vec<usize>,
}

pub struct Targets {
    pub prepared: Prepared<'static>,
    pub sides: Vec<Side>,
}

/// A target, and the individuals that a theory may place.
pub struct Concept {
    /// What is true of those inside it, and of those outside.
    pub names: [String; 2],
    pub subjects: Vec<Subject>,
}

pub struct Subject {
    pub label: String,
    pub atom: Term,
    /// The literals that say that it is outside.
    pub rivals: Vec<Term>,
    pub example: Option<bool>,
}

fn no_negatives(target: &Term, span: Span) -> Diagnostic {
    let text = format!("`{target}` has no negative example, so LIVE has nothing to learn its opposite from");
    Diagnostic::error(span, text).help(
        "add some with `#example not ...` or `#closed_world.`, or give examples of several disjoint classes",
    )
}

/// A task with one predicate may yet have classes in an argument, which takes grounding to tell.
pub fn validate(task: &Task) -> Vec<Diagnostic> {
    let Some(first) = task.examples.iter().find(|example| example.positive) else {
        return both_sides(task);
    };
    let is_one_sided = task.closed_world.is_none() && task.examples.iter().all(|example| example.positive);
    let lone = match &task.example_predicates()[..] {
        [only] if only.arity < 2 && is_one_sided => {
            only.atom((0..only.arity).map(Clause::variable).collect())
        }
        _ => return Vec::new(),
    };
    vec![no_negatives(&lone, first.span)]
}

impl Targets {
    pub fn new(task: &Task, budget: &Budget) -> Result<Targets, Failure> {
        let span = task.examples.first().map(|example| example.span).unwrap_or_default();
        let mut background = background(task, budget)?
            .ok_or_else(|| Diagnostic::error(span, "the background has no model"))?;
        let notes = std::mem::take(&mut background.notes);
        let mut prepared = Prepared::of_examples(task, background, Inequalities::Withheld, budget)?;
        prepared.language.notes.extend(notes);
        let goals = &prepared.language.goals;
        let has_classes = goals.len() > 1
            && goals
                .iter()
                .all(|goal| !goal.positive.contains(&false) && goal.types.len() == goals[0].types.len());
        if has_classes {
            return Targets::classes(prepared, span, budget);
        }
        if let Some(goal) =
            goals.iter().find(|goal| !goal.positive.contains(&false) && task.closed_world.is_none())
        {
            return Err(no_negatives(&fill(&goal.template, Clause::variable), span).into());
        }
        let side =
            |place: usize| Side { goal: place / 2, is_opposite: place % 2 == 1, rivals: vec![place ^ 1] };
        Ok(Targets { sides: (0..2 * goals.len()).map(side).collect(), prepared })
    }

    /// Each class gets the examples of the others as its negatives.
    fn classes(mut prepared: Prepared<'static>, span: Span, budget: &Budget) -> Result<Targets, Failure> {
        let language = &mut prepared.language;
        let all = language
            .goals
            .iter()
            .enumerate()
            .flat_map(|(place, goal)| goal.examples.rows().map(move |row| (place, row.to_vec())));
        let (all, count): (Vec<(usize, Vec<Value>)>, _) = (all.collect(), language.goals.len());
        if count.saturating_mul(all.len() + count) > budget.size {
            let [classes, examples, limit] = [count, all.len(), budget.size].map(grouped);
            let text =
                format!("{classes} classes, each against {examples} examples, pass the limit of {limit}");
            let error =
                Diagnostic::error(span, text).help("merge classes, or raise the setting `ground_limit`");
            return Err(Failure::Limit(Halt::Size, error));
        }
        for place in 0..count {
            budget.spend(2 * all.len())?;
            for (owner, row) in all.iter().filter(|(owner, _)| *owner != place) {
                if language.goals[place]
                    .examples
                    .find(row)
                    .is_some_and(|own| language.goals[place].positive[own as usize])
                {
                    let [own, other] = [place, *owner].map(|goal| {
                        fill(&language.goals[goal].template, |column| language.model.values.term(row[column]))
                    });
                    let error = Diagnostic::error(
                        span,
                        format!(
                            "with no negative example the targets are disjoint classes, but both `{own}` and `{other}` are examples"
                        ),
                    );
                    return Err(error
                        .help("remove one, or give each target negative examples of its own")
                        .into());
                }
                language.goals[place].add(row, false);
            }
        }
        let side = |goal: usize| Side {
            goal,
            is_opposite: false,
            rivals: (0..count).filter(|&other| other != goal).collect(),
        };
        Ok(Targets { prepared, sides: (0..count).map(side).collect() })
    }

    /// What a side concludes, with `argument(place)` for each variable.
    pub fn literal(&self, side: usize, argument: impl Fn(usize) -> Term) -> Term {
        let atom = fill(&self.prepared.language.goals[self.sides[side].goal].template, argument);
        if self.sides[side].is_opposite {
            Term::generated(TermKind::Unary(Unary::Minus, Box::new(atom)))
        } else {
            atom
        }
    }
}

pub fn concepts(task: &Task, budget: &Budget) -> Result<Vec<Concept>, Failure> {
    let targets = Targets::new(task, budget)?;
    let (language, mut concepts, mut room) =
        (&targets.prepared.language, Vec::new(), budget.size / SIZE_PER_TERM);
    for (place, side) in targets.sides.iter().enumerate().filter(|(_, side)| !side.is_opposite) {
        let (given, has_opposite) = (&language.goals[side.goal], targets.sides[side.rivals[0]].is_opposite);
        let mut all = given.clone();
        let domains: Vec<_> = given.types.iter().map(|&kind| language.types[kind].values.clone()).collect();
        all.close(&domains, Span::default(), &budget.with_size(5 * MAX_INDIVIDUALS)).ok();
        room = room.checked_sub(all.positive.len() * (1 + side.rivals.len())).ok_or(Halt::Size)?;
        let subject = |(number, row): (usize, &[Value])| {
            budget.spend(30 * (1 + side.rivals.len()))?;
            let literal =
                |side: usize| targets.literal(side, |column| language.model.values.term(row[column]));
            // An example of another class is that class's to count.
            let example = given.positive.get(number).copied().filter(|&positive| positive || has_opposite);
            Ok(Subject {
                label: language.label(&all, number),
                atom: literal(place),
                rivals: side.rivals.iter().copied().map(literal).collect(),
                example,
            })
        };
        let name = |side: usize| targets.literal(side, Clause::variable).to_string();
        let names = [name(place), if has_opposite { name(side.rivals[0]) } else { "another class".into() }];
        let subjects = all.examples.rows().enumerate().map(subject).collect::<Result<_, Halt>>()?;
        concepts.push(Concept { names, subjects });
    }
    Ok(concepts)
}
