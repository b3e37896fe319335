//! Tells what FOIL and FOLD do, a sentence to a step.

use super::script::Line;
use super::script::Variant;
use super::search::{Call, Rule};
use super::theory::head;
use crate::ilp::bias::{Goal, Language};
use crate::ilp::clause::Clause;
use crate::ilp::coverage::{Covered, without};
use crate::ilp::defaults::names_taken;
use crate::ilp::refinement::{Ranking, Scored};
use crate::ilp::scene::Scene;
use crate::syntax::words::{agree, count, grouped, list, some_of};
use crate::trace::{self, Choice, Plot, Recorder, Step, Table};

/// Why no literal is added, and so what comes next.
#[derive(Clone, Copy, PartialEq)]
pub enum Stuck {
    NoGain,
    Full,
    AtOnce,
    TooDeep,
    ForGood,
}

pub struct Narrator<'a> {
    pub trace: &'a mut Recorder,
    pub language: &'a Language,
    pub goal: &'a Goal,
    pub learner: Variant,
}

impl Narrator<'_> {
    fn tell(&mut self, line: Line, build: impl FnOnce(&mut Scene) -> Step) -> Option<usize> {
        let Narrator { language, goal, learner, .. } = *self;
        self.trace
            .step(|trace| Step { line: line.number(learner), ..build(&mut Scene { trace, language, goal }) })
    }

    pub fn start(&mut self, call: &Call) {
        let (learner, goal) = (self.learner.title(), head(self.goal, None, Clause::variable));
        self.trace.new_examples();
        self.trace.enter(false, || goal.to_string());
        self.tell(Line::Start, |scene| {
            let (wanted, unwanted) = (scene.names(&call.positives), scene.names(&call.negatives));
            let sentence = match (call.positives.len(), call.negatives.len()) {
                (0, _) => format!("The background already derives every positive example of `{goal}`."),
                (_, 0) => format!(
                    "{learner} looks for rules for `{goal}` that hold for {wanted}; there is no negative \
                     example to avoid."
                ),
                _ => format!(
                    "{learner} looks for rules for `{goal}` that hold for {wanted}, but not for {unwanted}."
                ),
            };
            Step { sentence, examples: scene.examples(call, &[], &[]), ..Step::default() }
        });
    }

    pub fn alpha_chosen(&mut self, call: &Call, alphas: &[f64], right: &[usize], best: usize) {
        self.tell(Line::Alpha, |scene| {
            let all = grouped(call.positives.len() + call.negatives.len());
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
            Step { sentence, table, examples: scene.examples(call, &[], &[]), ..Step::default() }
        });
    }

    pub fn rule_started(&mut self, call: &Call, clause: &Clause, covered: &Covered) {
        self.tell(Line::NewClause, |scene| {
            let sentence = match call.negatives.len() {
                0 => "Start with the most general rule, which no negative example contradicts.".into(),
                _ => format!(
                    "Start with the most general rule: it covers everything, and so wrongly covers {}.",
                    scene.names(&call.negatives)
                ),
            };
            scene.step(sentence, call, clause, 0, covered)
        });
    }

    /// Each pair holds what was before the literal, and what is after.
    pub fn literal_added(
        &mut self,
        call: &Call,
        clause: [&Clause; 2],
        covered: [&Covered; 2],
        ranking: &Ranking,
        plot: Option<Plot>,
    ) {
        self.tell(Line::Add, |scene| {
            let choice = ranking.describe(clause[0], scene.language);
            let sentence = format!(
                "`{}` {}: it {}.",
                choice.candidates[0].literal,
                why_chosen(scene, clause[0], ranking, &choice),
                effect(scene, covered, choice.forced)
            );
            Step { choice: Some(choice), plot, ..scene.step(sentence, call, clause[1], 1, covered[1]) }
        });
    }

    pub fn determinates(
        &mut self,
        call: &Call,
        before: &Clause,
        clause: &Clause,
        covered: &Covered,
        ranking: &Ranking,
    ) {
        self.tell(Line::Determinates, |scene| {
            let added = clause.texts(scene.language).split_off(before.body.len());
            let (named, has) = (some_of(&added, added.len()), agree(added.len(), "has", "each have"));
            let sentence = format!(
                "No literal gains, so add {named}, which {has} at most one solution per positive, and look \
                 again with the new variables."
            );
            let choice = Some(ranking.describe(before, scene.language));
            Step { choice, ..scene.step(sentence, call, clause, added.len(), covered) }
        });
    }

    pub fn common_literal(&mut self, call: &Call, clause: &Clause, covered: &Covered) {
        self.tell(Line::Add, |scene| {
            let literal = clause.texts(scene.language).pop().unwrap_or_default();
            let sentence = format!(
                "No literal gains, but `{literal}` holds for every positive, so it becomes the default to \
                 make exceptions to."
            );
            scene.step(sentence, call, clause, 1, covered)
        });
    }

    pub fn stuck(&mut self, call: &Call, clause: &Clause, covered: &Covered, ranking: &Ranking, why: Stuck) {
        self.tell(if why == Stuck::AtOnce { Line::Noise } else { Line::Stuck }, |scene| {
            let (still, positives) =
                (scene.still_covered(covered), scene.names(&covered.positives.examples()));
            let sentence = match why {
                Stuck::NoGain => format!("No literal helps, and {still}."),
                Stuck::Full => format!(
                    "The rule has reached its limit of {}, and {still}.",
                    count(clause.length(), "literal")
                ),
                Stuck::AtOnce => format!(
                    "Not even a first literal gains: nothing in the background sets {positives} apart."
                ),
                Stuck::TooDeep => format!(
                    "No literal helps and {still}, but exceptions may nest no deeper than {}.",
                    call.depth
                ),
                Stuck::ForGood => format!(
                    "No literal helps and {still}, so FOIL drops the rule and gives up on {positives}."
                ),
            };
            let choice = Some(ranking.describe(clause, scene.language));
            Step { choice, ..scene.step(sentence, call, clause, 0, covered) }
        });
    }

    pub fn no_pattern(&mut self, swapped: &Call, ranking: &Ranking) {
        self.tell(Line::GiveUp, |scene| {
            let sentence = format!(
                "Swapping does not help either: no literal sets {} apart, so there is no exception to learn.",
                scene.names(&swapped.positives)
            );
            let empty = Clause::new(scene.goal.types.clone());
            let choice = Some(Choice { is_trial: true, ..ranking.describe(&empty, scene.language) });
            Step {
                sentence,
                choice,
                examples: scene.examples(swapped, &swapped.positives, &swapped.negatives),
                ..Step::default()
            }
        });
    }

    pub fn swap(&mut self, swapped: &Call) {
        let name = swapped.exception.clone().unwrap_or_default();
        self.trace.enter(true, || format!("exception {name}"));
        self.tell(Line::Swap, |scene| {
            let [positives, negatives] =
                [&swapped.positives, &swapped.negatives].map(|side| scene.names(side));
            let [first, second] =
                [&swapped.positives, &swapped.negatives].map(|side| agree(side.len(), "becomes", "become"));
            let sentence = format!(
                "Swap sides to learn the exception `{name}`: {positives} {first} positive, and {negatives} \
                 {second} negative."
            );
            let clause = Some(scene.clause(swapped, &Clause::new(scene.goal.types.clone()), 0));
            Step {
                sentence,
                clause,
                examples: scene.examples(swapped, &swapped.positives, &swapped.negatives),
                ..Step::default()
            }
        });
    }

    pub fn swap_back(&mut self, call: &Call, rule: &Rule, covered: &Covered) {
        self.trace.leave();
        self.tell(Line::Combine, |scene| {
            let clause = trace::Clause { added: 1, finished: false, ..scene.finished(call, rule) };
            let (literal, ruled_out) =
                (&clause.body[clause.body.len() - 1], scene.names(&covered.negatives.examples()));
            let sentence = format!(
                "Swap back and add `{literal}`, which rules out {ruled_out} and keeps every positive.{}",
                pruning(scene, rule)
            );
            Step {
                sentence,
                clause: Some(clause),
                examples: scene.examples(call, &rule.notes.covers, &[]),
                ..Step::default()
            }
        });
    }

    /// `call` no longer holds the positives that the rule covers.
    pub fn rule_finished(&mut self, call: &Call, rule: &Rule) -> Option<usize> {
        let step = self.tell(Line::Keep, |scene| {
            let (clause, covers) = (scene.finished(call, rule), scene.names(&rule.notes.covers));
            scene.trace.rule(|| {
                format!(
                    "{}{}{}.",
                    clause.head,
                    if clause.body.is_empty() { "" } else { " :- " },
                    clause.body.join(", ")
                )
            });
            let rest = match call.positives.len() {
                0 => "no positive is left".into(),
                left => format!("{} {} left", count(left, "positive"), agree(left, "is", "are")),
            };
            let sentence = match rule.body {
                Some(_) => format!(
                    "The rule covers no negative, so keep it and set {covers} aside: {rest}.{}",
                    if rule.exceptions.is_empty() { pruning(scene, rule) } else { String::new() }
                ),
                None => format!("List {covers} by name, as noise: {rest}."),
            };
            Step {
                sentence,
                clause: Some(clause),
                examples: scene.examples(call, &[], &[]),
                ..Step::default()
            }
        });
        self.trace.leave();
        step
    }

    pub fn finish(&mut self, call: &Call, rules: &[Rule], missed: &[u32]) {
        self.tell(Line::Return, |scene| {
            let defaults = rules.iter().filter(|rule| rule.body.is_some()).count();
            let noise: usize =
                rules.iter().filter(|rule| rule.body.is_none()).map(|rule| rule.notes.covers.len()).sum();
            let parts = [(defaults, "rule"), (names_taken(rules), "exception"), (noise, "listed example")];
            let parts = list(
                parts.into_iter().filter(|&(number, _)| number > 0).map(|(number, noun)| count(number, noun)),
                "and",
            );
            let parts = if parts.is_empty() { "no rule".into() } else { parts };
            let sentence = match missed {
                [] => format!("Done: with {parts}, every positive example is covered."),
                _ => format!("Done, with {parts}, but nothing covers {}.", scene.names(missed)),
            };
            let covered = without(&call.positives, missed);
            Step { sentence, examples: scene.examples(call, &covered, &[]), ..Step::default() }
        });
        self.trace.leave();
    }
}

/// How the first candidate of `choice` came to win, as the next literal of `clause`.
fn why_chosen(scene: &Scene, clause: &Clause, ranking: &Ranking, choice: &Choice) -> String {
    let text = |each: &Scored| clause.text_of(&each.condition, scene.language);
    let (best, tied) = (&choice.candidates[0], ranking.tied().len() - 1);
    let merit = match choice.alpha {
        Some(_) if best.score > best.gain => format!("a score of {:.2}", best.score),
        _ => format!("a gain of {:.2} bits", best.gain),
    };
    let overtaken = ranking
        .candidates
        .iter()
        .filter(|each| each.gain > best.gain - 1e-9 && each.score < best.score - 1e-9)
        .max_by(|a, b| a.gain.total_cmp(&b.gain));
    match overtaken {
        _ if choice.forced => format!("is your choice, with {merit}"),
        Some(overtaken) => format!(
            "gains no more than `{}`, but its last score lifts it to {:.2} and it wins",
            text(overtaken),
            best.score
        ),
        None if tied == 0 => format!("is best, with {merit}"),
        None => {
            let rivals = some_of(ranking.tied().skip(1).map(text), tied);
            format!("ties with {rivals} at {merit}, and wins because it {}", ranking.tie_break())
        }
    }
}

/// A sentence for each kind of literal that a finished rule has lost, each after a space.
fn pruning(scene: &Scene, rule: &Rule) -> String {
    let Some(clause) = &rule.notes.unpruned else { return String::new() };
    let (texts, dropped) = (clause.texts(scene.language), clause.dropped());
    let sentence = |places: &[usize], why: &str| match places.len() {
        0 => String::new(),
        all => {
            let named = some_of(places.iter().map(|&place| &texts[place]), all);
            format!(
                " {named} {} dropped, because {why} {}.",
                agree(all, "is", "are"),
                agree(all, "it", "them")
            )
        }
    };
    sentence(&dropped.unused, "no other literal of this rule uses")
        + &sentence(&dropped.implied, "a later threshold implies")
}

/// What a literal keeps and rules out, from what was covered before it and what is after.
fn effect(scene: &Scene, covered: [&Covered; 2], is_forced: bool) -> String {
    let [were, are] = covered.map(|each| [each.positives.examples(), each.negatives.examples()]);
    let kept = match (are[0].len(), were[0].len()) {
        (1, 1) => "the one positive".into(),
        (2, 2) => "both positives".into(),
        (kept, all) if kept == all => format!("all {} positives", grouped(all)),
        (kept, all) => format!("{} of {} positives", grouped(kept), grouped(all)),
    };
    let ruled_out = match without(&were[1], &are[1]).as_slice() {
        [] if is_forced => "no example".into(),
        [] => "no example yet, though a larger share of the bindings is positive".into(),
        ruled_out => scene.names(ruled_out),
    };
    format!("keeps {kept} and rules out {ruled_out}")
}
