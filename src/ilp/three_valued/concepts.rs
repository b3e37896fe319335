//! The individuals that a three-valued theory may place inside or outside each concept.

use super::targets::Targets;
use crate::engine::{Budget, Failure, Halt};
use crate::ilp::clause::Clause;
use crate::syntax::Span;
use crate::syntax::ast::Term;
use crate::task::{Profile, Task};

/// Beyond its examples, a concept lists its individuals only if they are this few.
const MAX_INDIVIDUALS: usize = 400;
/// The room that a subject's atom or rival takes, in the units of [`Budget::size`].
const SIZE_PER_TERM: usize = 4;

/// A target that is not an opposite.
pub struct Concept {
    /// What is true of those inside it, such as `flies(X)`.
    pub inside: String,
    /// What is true of those outside it, such as `-flies(X)`.
    pub outside: String,
    pub subjects: Vec<Subject>,
}

/// An individual, or a tuple of them, that a concept may hold of.
pub struct Subject {
    pub label: String,
    /// The atom that says that it is inside.
    pub atom: Term,
    /// The literals that say that it is outside.
    pub rivals: Vec<Term>,
    /// If it is an example of this concept, whether it is a positive one.
    pub example: Option<bool>,
}

pub fn concepts(task: &Task, learner: &Profile, budget: &Budget) -> Result<Vec<Concept>, Failure> {
    let targets = Targets::new(task, learner, budget)?;
    let language = &targets.prepared.language;
    let mut room = budget.size / SIZE_PER_TERM;
    let mut concepts = Vec::new();
    for target in targets.all.iter().filter(|target| !target.is_opposite) {
        let goal = targets.goal(target);
        let opposite = targets.rivals(target).find(|rival| rival.is_opposite);

        let mut everyone = goal.clone();
        let domains: Vec<_> =
            goal.types.iter().map(|&type_id| language.types[type_id].values.clone()).collect();
        // Where there are too many individuals this fails, and leaves just the examples.
        everyone.close(&domains, Span::default(), &budget.with_size(5 * MAX_INDIVIDUALS)).ok();
        let terms_per_subject = 1 + target.rivals.len();
        room = room.checked_sub(everyone.positive.len() * terms_per_subject).ok_or(Halt::Size)?;

        let mut subjects = Vec::new();
        for (number, row) in everyone.examples.rows().enumerate() {
            budget.spend(30 * terms_per_subject)?;
            let argument = |column: usize| language.model.values.term(row[column]);
            subjects.push(Subject {
                label: language.label(&everyone, number),
                atom: targets.literal(target, argument),
                rivals: targets.rivals(target).map(|rival| targets.literal(rival, argument)).collect(),
                // An example of another class is that class's to count.
                example: goal
                    .positive
                    .get(number)
                    .copied()
                    .filter(|&positive| positive || opposite.is_some()),
            });
        }
        let inside = targets.literal(target, Clause::variable).to_string();
        let outside = match opposite {
            Some(opposite) => targets.literal(opposite, Clause::variable).to_string(),
            None => "another class".into(),
        };
        concepts.push(Concept { inside, outside, subjects });
    }
    Ok(concepts)
}
