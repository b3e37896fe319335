//! Tells what FOIL, FOLD and FOLD 2.0 do, a sentence to a step.

mod parts;
mod phrases;

use self::parts::{finished_clause, lanes, step, unfinished_clause};
use self::phrases::{effect, pruning, why_chosen};
use super::pseudocode::{Line, pseudocode};
use super::rule::{Body, Call, Rule, head};
use super::variant::Variant;
use crate::ilp::bias::{Goal, Language};
use crate::ilp::clause::Clause;
use crate::ilp::coverage::{Covered, ExampleLists, without};
use crate::ilp::defaults::names_taken;
use crate::ilp::narration::{Refinement, Scene};
use crate::ilp::refinement::Ranking;
use crate::syntax::words::{agree, count, grouped, list, some_of};
use crate::trace::{self, Choice, Plot, Recorder, Step, Table};

/// Why no literal is added, and so what comes next.
#[derive(Clone, Copy, PartialEq)]
pub enum Stuck {
    NoGain,
    BodyFull,
    NoFirstLiteral,
    /// Exceptions may nest no deeper.
    TooDeep,
    /// FOIL has no exceptions to turn to.
    GivesUp,
}

pub struct Narrator<'a> {
    pub trace: &'a mut Recorder,
    pub language: &'a Language,
    pub goal: &'a Goal,
    pub variant: Variant,
}

impl Narrator<'_> {
    fn tell(&mut self, line: Line, build: impl FnOnce(&mut Scene) -> Step) -> Option<usize> {
        let Narrator { language, goal, variant, .. } = *self;
        self.trace
            .step(|trace| Step { line: line.number(variant), ..build(&mut Scene { trace, language, goal }) })
    }

    pub fn start(&mut self, call: &Call) {
        let learner = self.variant.title();
        let goal = head(self.goal, None, Clause::variable);
        self.trace.begin(learner, &pseudocode(self.variant));
        self.trace.new_examples();
        self.trace.enter(false, || goal.to_string());
        self.tell(Line::Start, |scene| {
            let positives = scene.names(&call.examples.positives);
            let negatives = scene.names(&call.examples.negatives);
            let sentence = match (call.examples.positives.len(), call.examples.negatives.len()) {
                (0, _) => format!("The background already derives every positive example of `{goal}`."),
                (_, 0) => format!(
                    "{learner} looks for rules for `{goal}` that hold for {positives}; there is no negative \
                     example to avoid."
                ),
                _ => format!(
                    "{learner} looks for rules for `{goal}` that hold for {positives}, but not for \
                     {negatives}."
                ),
            };
            Step { sentence, examples: lanes(scene, call, &ExampleLists::default()), ..Step::default() }
        });
    }

    /// `right` counts, for each of `alphas`, the held-out examples that it classified rightly.
    pub fn alpha_chosen(&mut self, call: &Call, alphas: &[f64], right: &[usize], best: usize) {
        self.tell(Line::Alpha, |scene| {
            let all = grouped(call.examples.positives.len() + call.examples.negatives.len());
            let sentence = format!(
                "Cross-validation picks alpha = {}, which gets {} of {all} held-out examples right.",
                alphas[best],
                grouped(right[best])
            );
            let rows = alphas
                .iter()
                .zip(right)
                .map(|(alpha, &right)| vec![alpha.to_string(), format!("{} of {all}", grouped(right))])
                .collect();
            let columns = vec!["alpha".into(), "right".into()];
            let table = Some(Table {
                caption: "Each example is held out once; the smallest best alpha wins".into(),
                columns,
                rows,
                marked: vec![best],
            });
            Step {
                sentence,
                table,
                examples: lanes(scene, call, &ExampleLists::default()),
                ..Step::default()
            }
        });
    }

    /// The steps until the rule is finished or dropped belong to it.
    pub fn enter_rule(&mut self, number: usize) {
        self.trace.enter(false, || format!("rule {number}"));
    }

    pub fn rule_dropped(&mut self) {
        self.trace.leave();
    }

    pub fn rule_started(&mut self, call: &Call, clause: &Clause, covered: &Covered) {
        self.tell(Line::NewClause, |scene| {
            let sentence = match call.examples.negatives.len() {
                0 => "Start with the most general rule, which no negative example contradicts.".into(),
                _ => format!(
                    "Start with the most general rule: it covers everything, and so wrongly covers {}.",
                    scene.names(&call.examples.negatives)
                ),
            };
            step(scene, sentence, call, clause, 0, covered)
        });
    }

    pub fn literal_added(
        &mut self,
        call: &Call,
        refinement: &Refinement,
        ranking: &Ranking,
        plot: Option<Plot>,
    ) {
        self.tell(Line::Add, |scene| {
            let choice = ranking.describe(refinement.before, scene.language);
            let sentence = format!(
                "`{}` {}: it {}.",
                choice.candidates[0].literal,
                why_chosen(scene, refinement.before, ranking, &choice),
                effect(scene, refinement, choice.forced)
            );
            let step = step(scene, sentence, call, refinement.after, 1, refinement.covered_after);
            Step { choice: Some(choice), plot, ..step }
        });
    }

    pub fn determinates_added(
        &mut self,
        call: &Call,
        before: &Clause,
        clause: &Clause,
        covered: &Covered,
        ranking: &Ranking,
    ) {
        self.tell(Line::Determinates, |scene| {
            let added = clause.texts(scene.language).split_off(before.body.len());
            let named = some_of(&added, added.len());
            let has = agree(added.len(), "has", "each have");
            let sentence = format!(
                "No literal gains, so add {named}, which {has} at most one solution per positive, and look \
                 again with the new variables."
            );
            let choice = Some(ranking.describe(before, scene.language));
            Step { choice, ..step(scene, sentence, call, clause, added.len(), covered) }
        });
    }

    pub fn common_literal_added(&mut self, call: &Call, clause: &Clause, covered: &Covered) {
        self.tell(Line::Add, |scene| {
            let literal = clause.texts(scene.language).pop().unwrap_or_default();
            let sentence = format!(
                "No literal gains, but `{literal}` holds for every positive, so it becomes the default to \
                 make exceptions to."
            );
            step(scene, sentence, call, clause, 1, covered)
        });
    }

    pub fn stuck(&mut self, call: &Call, clause: &Clause, covered: &Covered, ranking: &Ranking, why: Stuck) {
        self.tell(if why == Stuck::NoFirstLiteral { Line::Noise } else { Line::Stuck }, |scene| {
            let still = scene.still_covered(covered);
            let positives = scene.names(&covered.positives.examples());
            let sentence = match why {
                Stuck::NoGain => format!("No literal helps, and {still}."),
                Stuck::BodyFull => format!(
                    "The rule has reached its limit of {}, and {still}.",
                    count(clause.length(), "literal")
                ),
                Stuck::NoFirstLiteral => format!(
                    "Not even a first literal gains: nothing in the background sets {positives} apart."
                ),
                Stuck::TooDeep => format!(
                    "No literal helps and {still}, but exceptions may nest no deeper than {}.",
                    call.depth
                ),
                Stuck::GivesUp => format!(
                    "No literal helps and {still}, so FOIL drops the rule and gives up on {positives}."
                ),
            };
            let choice = Some(ranking.describe(clause, scene.language));
            Step { choice, ..step(scene, sentence, call, clause, 0, covered) }
        });
    }

    pub fn no_pattern(&mut self, swapped: &Call, ranking: &Ranking) {
        self.tell(Line::NoPattern, |scene| {
            let sentence = format!(
                "Swapping does not help either: no literal sets {} apart, so there is no exception to learn.",
                scene.names(&swapped.examples.positives)
            );
            let empty = Clause::new(scene.goal.types.clone());
            let choice = Some(Choice { is_trial: true, ..ranking.describe(&empty, scene.language) });
            Step { sentence, choice, examples: lanes(scene, swapped, &swapped.examples), ..Step::default() }
        });
    }

    pub fn swap(&mut self, swapped: &Call) {
        let name = swapped.exception.clone().unwrap_or_default();
        self.trace.enter(true, || format!("exception {name}"));
        self.tell(Line::Swap, |scene| {
            let positives = scene.names(&swapped.examples.positives);
            let negatives = scene.names(&swapped.examples.negatives);
            let first = agree(swapped.examples.positives.len(), "becomes", "become");
            let second = agree(swapped.examples.negatives.len(), "becomes", "become");
            let sentence = format!(
                "Swap sides to learn the exception `{name}`: {positives} {first} positive, and {negatives} \
                 {second} negative."
            );
            let clause = Some(unfinished_clause(scene, swapped, &Clause::new(scene.goal.types.clone()), 0));
            Step { sentence, clause, examples: lanes(scene, swapped, &swapped.examples), ..Step::default() }
        });
    }

    pub fn swap_back(&mut self, call: &Call, rule: &Rule, covered: &Covered) {
        self.trace.leave();
        self.tell(Line::Combine, |scene| {
            let clause = trace::Clause { added: 1, finished: false, ..finished_clause(scene, call, rule) };
            let literal = &clause.body[clause.body.len() - 1];
            let ruled_out = scene.names(&covered.negatives.examples());
            let kept = ExampleLists { positives: rule.notes.covers.clone(), negatives: Vec::new() };
            let sentence = format!(
                "Swap back and add `{literal}`, which rules out {ruled_out} and keeps every positive.{}",
                pruning(scene, rule)
            );
            Step { sentence, clause: Some(clause), examples: lanes(scene, call, &kept), ..Step::default() }
        });
    }

    /// `call` no longer holds the positives that the rule covers.
    pub fn rule_finished(&mut self, call: &Call, rule: &Rule) -> Option<usize> {
        let step = self.tell(Line::Keep, |scene| {
            let clause = finished_clause(scene, call, rule);
            let covers = scene.names(&rule.notes.covers);
            scene.trace.rule(|| {
                let neck = if clause.body.is_empty() { "" } else { " :- " };
                format!("{}{neck}{}.", clause.head, clause.body.join(", "))
            });
            let rest = match call.examples.positives.len() {
                0 => "no positive is left".into(),
                left => format!("{} {} left", count(left, "positive"), agree(left, "is", "are")),
            };
            let sentence = match rule.body {
                Body::Clause(_) => format!(
                    "The rule covers no negative, so keep it and set {covers} aside: {rest}.{}",
                    if rule.exceptions.is_empty() { pruning(scene, rule) } else { String::new() }
                ),
                Body::Noise => format!("List {covers} by name, as noise: {rest}."),
            };
            Step {
                sentence,
                clause: Some(clause),
                examples: lanes(scene, call, &ExampleLists::default()),
                ..Step::default()
            }
        });
        self.trace.leave();
        step
    }

    pub fn finish(&mut self, call: &Call, rules: &[Rule], missed: &[u32]) {
        self.tell(Line::Return, |scene| {
            let mut defaults = 0;
            let mut noise = 0;
            for rule in rules {
                match rule.body {
                    Body::Clause(_) => defaults += 1,
                    Body::Noise => noise += rule.notes.covers.len(),
                }
            }
            let mut parts = Vec::new();
            for (number, noun) in
                [(defaults, "rule"), (names_taken(rules), "exception"), (noise, "listed example")]
            {
                if number > 0 {
                    parts.push(count(number, noun));
                }
            }
            let parts = if parts.is_empty() { "no rule".into() } else { list(parts, "and") };
            let sentence = match missed {
                [] => format!("Done: with {parts}, every positive example is covered."),
                _ => format!("Done, with {parts}, but nothing covers {}.", scene.names(missed)),
            };
            let covered =
                ExampleLists { positives: without(&call.examples.positives, missed), negatives: Vec::new() };
            Step { sentence, examples: lanes(scene, call, &covered), ..Step::default() }
        });
        self.trace.leave();
    }
}
