//! The parts of XFOLD's steps: clauses, candidates and tables.

use crate::ilp::clause::{Clause, Condition};
use crate::ilp::coverage::Covered;
use crate::ilp::narration::Scene;
use crate::learners::xfold::call::{Call, Decision};
use crate::learners::xfold::correlation::Correlation;
use crate::syntax::ast::Term;
use crate::syntax::words::count;
use crate::trace::{Choice, Counts, Part, Step, Table};

/// The most examples whose own counts a candidate lists.
const MAX_PARTS: usize = 12;
/// The most literals whose correlation with a head is shown.
const MAX_CORRELATIONS: usize = 30;

/// "no rule", "1 rule", "2 rules".
pub fn amount(number: usize, noun: &str) -> String {
    if number == 0 { format!("no {noun}") } else { count(number, noun) }
}

pub fn correlation_table(scene: &Scene, head: &Term, correlation: &Correlation, marked: Vec<usize>) -> Table {
    let mut rows = Vec::new();
    for each in correlation.literals.iter().take(MAX_CORRELATIONS) {
        let mut row = vec![format!("`{}`", literal_text(scene, &each.literal()))];
        for count in [each.holds.positive, each.holds.negative, each.fails.positive, each.fails.negative] {
            row.push(count.to_string());
        }
        row.push(match each.coefficient() {
            Some(value) => format!("{value:.2}").replace('-', "−"),
            None => "undefined".into(),
        });
        rows.push(row);
    }
    Table {
        caption: format!(
            "How often each literal and `{head}` are true, and their Matthews correlation (MCC)"
        ),
        columns: ["Literal", "Both", "Alone", "Head alone", "Neither", "MCC"].map(Into::into).into(),
        rows,
        marked,
    }
}

/// A literal over the head's variables.
pub fn literal_text(scene: &Scene, condition: &Condition) -> String {
    Clause::new(scene.goal.types.clone()).text_of(condition, scene.language)
}

pub fn rule_text(scene: &Scene, head: &Term, clause: &Clause) -> String {
    let body = clause.texts(scene.language);
    format!("{head} :- {}.", if body.is_empty() { "true".into() } else { body.join(", ") })
}

/// A step in which `clause`, whose last `added` literals are new, covers `covered`.
pub fn step(
    scene: &mut Scene,
    sentence: String,
    call: &Call,
    clause: &Clause,
    added: usize,
    covered: &Covered,
) -> Step {
    let examples = scene.lanes(&call.atoms, &covered.examples(), call.is_swapped());
    let clause = scene.unfinished(&call.head, clause, added);
    Step { sentence, clause: Some(clause), examples, ..Step::default() }
}

/// The candidates, each with its examples' own counts.
pub fn choice(scene: &Scene, clause: &Clause, decision: &Decision) -> Choice {
    let mut choice = decision.ranking.describe(clause, scene.language);
    for (candidate, place) in choice.candidates.iter_mut().zip(decision.ranking.listed(usize::MAX)) {
        let condition = &decision.ranking.candidates[place].condition;
        for in_world in decision.by_world.iter().take(MAX_PARTS) {
            let example = scene.language.world_names()[in_world.world].clone();
            let before = in_world.before;
            // A literal that matches nothing in a world is not scored there. Its negation keeps everything.
            candidate.parts.push(match in_world.candidates.get(condition) {
                Some(own) => Part { example, before, after: own.after, kept: own.kept, gain: own.gain },
                None if condition.negated => {
                    Part { example, before, after: before, kept: before.positive, gain: 0.0 }
                }
                None => Part { example, before, after: Counts::default(), kept: 0, gain: 0.0 },
            });
        }
    }
    Choice { summed_over: decision.by_world.len(), ..choice }
}
