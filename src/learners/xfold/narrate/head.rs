//! Tells what XFOLD does for one head, a sentence to a step.

use super::parts::{amount, choice, correlation_table, literal_text, rule_text, step};
use crate::ilp::bias::{Goal, Language};
use crate::ilp::clause::Clause;
use crate::ilp::coverage::{Covered, ExampleLists};
use crate::ilp::narration::{Refinement, Scene};
use crate::learners::xfold::call::{Call, Decision, RuleKind, Specialised};
use crate::learners::xfold::correlation::Correlation;
use crate::learners::xfold::pseudocode::Line;
use crate::syntax::ast::{Rule, Term};
use crate::syntax::words::{agree, count, some_of};
use crate::trace::{self, Choice, Recorder, Rewrite, Step};

pub struct Narrator<'a> {
    pub trace: &'a mut Recorder,
    pub language: &'a Language,
    pub goal: &'a Goal,
}

impl Narrator<'_> {
    fn tell(&mut self, line: Line, build: impl FnOnce(&mut Scene) -> Step) -> Option<usize> {
        let Narrator { language, goal, .. } = *self;
        self.trace.step(|trace| Step { line: line as usize, ..build(&mut Scene { trace, language, goal }) })
    }

    fn enter(&mut self, label: &Term, is_exception: bool) {
        self.trace.enter(is_exception, || label.to_string());
    }

    /// Ends the steps that the latest swap, or the start of a head's defaults or constraints, began.
    pub fn call_ended(&mut self) {
        self.trace.leave();
    }

    pub fn defaults_started(&mut self, call: &Call, correlation: &Correlation) {
        let head = &call.head;
        self.trace.new_examples();
        self.enter(head, false);
        self.tell(Line::Correlate, |scene| {
            let mut admitted = Vec::new();
            let mut texts = Vec::new();
            for (place, each) in correlation.literals.iter().enumerate() {
                if correlation.admits(&each.negation) {
                    admitted.push(place);
                    texts.push(literal_text(scene, &each.literal()));
                }
            }
            let named = some_of(&texts, texts.len());
            let sentence = match admitted.len() {
                0 => format!("No literal excludes `{head}`, so no negated literal becomes a candidate."),
                1 => format!(
                    "{named} is never true together with `{head}`, so its negation becomes a candidate."
                ),
                _ => format!(
                    "{named} are never true together with `{head}`, so their negations become candidates."
                ),
            };
            let table = correlation_table(scene, head, correlation, admitted);
            Step {
                sentence,
                table: if table.rows.is_empty() { None } else { Some(table) },
                examples: scene.lanes(&call.atoms, &ExampleLists::default(), false),
                ..Step::default()
            }
        });
    }

    pub fn rule_started(&mut self, call: &Call, clause: &Clause, covered: &Covered) {
        let line = match call.kind {
            RuleKind::Default => Line::Rule,
            RuleKind::Exception => Line::Swap,
            RuleKind::Constraint => Line::Forbid,
        };
        self.tell(line, |scene| {
            let wrongly = if call.atoms.negatives.is_empty() {
                String::new()
            } else {
                format!(", and so wrongly covers {}", scene.names(&call.atoms.negatives))
            };
            let sentence = format!("Start a rule for `{}` that covers everything{wrongly}.", call.head);
            step(scene, sentence, call, clause, 0, covered)
        });
    }

    /// `tie_break` says what put the literal first, if it tied with another.
    pub fn literal_added(
        &mut self,
        call: &Call,
        refinement: &Refinement,
        decision: &Decision,
        tie_break: Option<&str>,
    ) {
        self.tell(Line::Add, |scene| {
            let choice = choice(scene, refinement.before, decision);
            let sentence = why_added(scene, refinement, decision, &choice, tie_break);
            let step = step(scene, sentence, call, refinement.after, 1, refinement.covered_after);
            Step { choice: Some(choice), ..step }
        });
    }

    pub fn stuck(&mut self, call: &Call, clause: &Clause, covered: &Covered, decision: &Decision) {
        self.tell(Line::Stuck, |scene| {
            let next = if call.kind == RuleKind::Default { "" } else { ", so this rule is dropped" };
            let sentence = format!("No literal helps, and {}{next}.", scene.still_covered(covered));
            Step {
                choice: Some(choice(scene, clause, decision)),
                ..step(scene, sentence, call, clause, 0, covered)
            }
        });
    }

    pub fn literal_dropped(&mut self, call: &Call, longer: &Clause, shorter: &Clause, place: usize) {
        self.tell(Line::Drop, |scene| {
            let before = vec![rule_text(scene, &call.head, longer)];
            let after = vec![rule_text(scene, &call.head, shorter)];
            let literal = &longer.texts(scene.language)[place];
            Step {
                sentence: format!("`{literal}` now rules out nothing that the others do not, so it goes."),
                rewrite: Some(Rewrite { before, after }),
                ..Step::default()
            }
        });
    }

    pub fn swap(&mut self, swapped: &Call) {
        self.enter(&swapped.head, true);
        self.tell(Line::Swap, |scene| {
            let named = scene.names(&swapped.atoms.positives);
            let becomes = agree(swapped.atoms.positives.len(), "becomes", "become");
            let sentence = format!(
                "Swap sides to learn `{}`: {named} {becomes} positive, and every included atom negative.",
                swapped.head
            );

            Step { sentence, examples: scene.lanes(&swapped.atoms, &swapped.atoms, true), ..Step::default() }
        });
    }

    /// `call` no longer holds the positives that the rule covers.
    pub fn rule_kept(&mut self, call: &Call, rule: &Rule, found: &Specialised) -> Option<usize> {
        self.trace.rule(|| rule.to_string());
        self.tell(Line::Keep, |scene| {
            let covers = scene.names(&found.covered.positives);
            let left = amount(call.atoms.positives.len(), "positive");
            let examples = scene.lanes(&call.atoms, &ExampleLists::default(), call.is_swapped());
            if found.covered.negatives.is_empty() {
                let clause = trace::Clause {
                    head: call.head.to_string(),
                    body: rule.body.iter().map(ToString::to_string).collect(),
                    added: 0,
                    finished: true,
                };
                let sentence = format!(
                    "The rule covers no negative, so keep it and set {covers} aside, which leaves {left}."
                );
                return Step { sentence, clause: Some(clause), examples, ..Step::default() };
            }
            let rewrite = Rewrite {
                before: vec![rule_text(scene, &call.head, &found.clause)],
                after: vec![rule.to_string()],
            };
            let sentence = format!(
                "Swap back: the default holds unless its opposite does. Keep it and set {covers} aside, \
                 which leaves {left}."
            );
            Step { sentence, rewrite: Some(rewrite), examples, ..Step::default() }
        })
    }

    pub fn rule_dropped(&mut self, rule: &Rule) {
        self.trace.retract(|| rule.to_string());
        let sentence = || format!("The new rule covers all that `{rule}` does, so that one goes.");
        self.tell(Line::Keep, |_| Step::saying(sentence()));
    }

    pub fn free_choice(
        &mut self,
        head: &Term,
        clause: &Clause,
        dropped: &[Rule],
        rules: &[&Rule],
    ) -> Option<usize> {
        for rule in dropped {
            self.trace.retract(|| rule.to_string());
        }
        for rule in rules {
            self.trace.rule(|| rule.to_string());
        }
        self.tell(Line::Choice, |scene| {
            let before =
                dropped.iter().map(Rule::to_string).chain([rule_text(scene, head, clause)]).collect();
            let sentence = format!(
                "Neither side can be explained, so `{head}` is a free choice: an even loop lets each atom \
                 be true or false."
            );
            Step {
                sentence,
                rewrite: Some(Rewrite { before, after: rules.iter().map(ToString::to_string).collect() }),
                ..Step::default()
            }
        })
    }

    pub fn constraints_started(&mut self, head: &Term, call: &Call, correlation: &Correlation) {
        self.trace.new_examples();
        self.enter(&call.head, false);
        if correlation.exclusive_heads().next().is_some() {
            self.tell(Line::Contrapositive, |scene| {
                let mut others = Vec::new();
                let mut negations = Vec::new();
                for other in correlation.exclusive_heads() {
                    others.push(literal_text(scene, &other.literal()));
                    negations.push(literal_text(scene, &other.negation));
                }
                let before = vec![format!("{head} :- {}.", negations.join(", "))];
                let after = others.iter().map(|other| format!("{} :- {other}.", call.head)).collect();
                let named = some_of(&others, others.len());
                let are = agree(others.len(), "is", "are");
                let sentence = format!(
                    "Read backwards, the rule for `{head}` already gives these rules. To avoid learning \
                     them again, {named} {are} left out of the candidates."
                );
                Step { sentence, rewrite: Some(Rewrite { before, after }), ..Step::default() }
            });
        }
        self.tell(Line::Forbid, |scene| {
            let sentence = format!(
                "Learn `{}`: it should hold for an atom of each negative example, and for none that a \
                 positive example includes.",
                call.head
            );
            Step {
                sentence,
                examples: scene.lanes(&call.atoms, &ExampleLists::default(), true),
                ..Step::default()
            }
        });
    }

    /// `rule` has become `constraint`, which forbids the negative examples of these `worlds`.
    pub fn shifted(
        &mut self,
        call: &Call,
        rule: &Rule,
        constraint: &Rule,
        worlds: &[usize],
    ) -> Option<usize> {
        self.trace.rule(|| constraint.to_string());
        self.tell(Line::Shift, |scene| {
            let forbidden =
                some_of(worlds.iter().map(|&world| &scene.language.world_names()[world]), worlds.len());
            let sentence =
                format!("Shift the head into the body, which gives a constraint that forbids {forbidden}.");
            let rewrite =
                Some(Rewrite { before: vec![rule.to_string()], after: vec![constraint.to_string()] });
            Step {
                sentence,
                rewrite,
                examples: scene.lanes(&call.atoms, &ExampleLists::default(), true),
                ..Step::default()
            }
        })
    }
}

/// The sentence for a step that adds the first candidate of `choice`.
fn why_added(
    scene: &Scene,
    refinement: &Refinement,
    decision: &Decision,
    choice: &Choice,
    tie_break: Option<&str>,
) -> String {
    let trace::Candidate { literal, gain, .. } = &choice.candidates[0];
    let merit = match decision.by_world.len() {
        0 => format!("a pooled gain of {gain:.2} bits"),
        examples => format!("a gain of {gain:.2} bits summed over {}", count(examples, "example")),
    };
    let ruled_out = scene.names(&refinement.ruled_out());
    if let Some(next) = &decision.follow_up {
        let next = refinement.after.text_of(next, scene.language);
        format!("`{literal}` has {merit}, and is taken because it leads on to `{next}`.")
    } else if choice.forced {
        format!("`{literal}` is your choice, with {merit}.")
    } else if decision.exclusive_heads_first {
        format!("Exclusive heads go first: `{literal}`, with {merit}, rules out {ruled_out}.")
    } else if ruled_out.is_empty() {
        format!("`{literal}` follows, with {merit}, though it rules out no atom by itself.")
    } else if let Some(why) = tie_break {
        let others = decision.ranking.tied().skip(1);
        let all = others.len();
        let others =
            some_of(others.map(|each| refinement.before.text_of(&each.condition, scene.language)), all);
        let wins = agree(all, "wins", "beats the first of these");
        format!(
            "`{literal}` ties with {others} at {merit}, and {wins} because it {why}: it rules out \
             {ruled_out}."
        )
    } else {
        format!("`{literal}` is best, with {merit}: it rules out {ruled_out}.")
    }
}
