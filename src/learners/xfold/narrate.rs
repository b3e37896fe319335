//! Tells what XFOLD does for one head, a sentence to a step.

use super::choose::Decision;
use super::correlation::{Correlation, Row};
use super::script::{Line, amount};
use super::specialise::{Purpose, Specialised, Stage};
use crate::ilp::bias::{Goal, Language};
use crate::ilp::clause::{Clause, Condition};
use crate::ilp::coverage::{Covered, without};
use crate::ilp::scene::Scene;
use crate::syntax::ast::{Rule, Term};
use crate::syntax::words::{agree, count, some_of};
use crate::trace::{self, Choice, Counts, Part, Recorder, Rewrite, Step, Table};

/// The most examples whose own counts a candidate lists.
const MAX_PARTS: usize = 12;
/// The most literals whose correlation with a head is shown.
const MAX_CORRELATIONS: usize = 30;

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

    pub fn head(&mut self, head: &Term, sides: [&[u32]; 2], correlation: &Correlation) {
        self.trace.new_examples();
        self.enter(head, false);
        self.tell(Line::Correlate, |scene| {
            let admitted: Vec<usize> = (0..correlation.rows.len())
                .filter(|&i| correlation.admits(&correlation.rows[i].negation))
                .collect();
            let named = some_of(
                admitted.iter().map(|&i| text(scene, &correlation.rows[i].literal())),
                admitted.len(),
            );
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
                table: Some(table).filter(|table| !table.rows.is_empty()),
                examples: scene.lanes(sides, [&[], &[]], false),
                ..Step::default()
            }
        });
    }

    pub fn rule_started(&mut self, stage: &Stage, clause: &Clause, covered: &Covered) {
        let line = match stage.purpose {
            Purpose::Default => Line::Rule,
            Purpose::Exception => Line::Swap,
            Purpose::Constraint => Line::Forbid,
        };
        self.tell(line, |scene| {
            let wrongly = if stage.negatives.is_empty() {
                String::new()
            } else {
                format!(", and so wrongly covers {}", scene.names(&stage.negatives))
            };
            step(
                scene,
                format!("Start a rule for `{}` that covers everything{wrongly}.", stage.head),
                stage,
                clause,
                0,
                covered,
            )
        });
    }

    /// Each pair holds what was before the literal, and what is after.
    pub fn literal_added(
        &mut self,
        stage: &Stage,
        clause: [&Clause; 2],
        covered: [&Covered; 2],
        decision: &Decision,
        tie_break: Option<&str>,
    ) {
        self.tell(Line::Add, |scene| {
            let choice = choice(scene, clause[0], decision);
            let (literal, gain) = (&choice.candidates[0].literal, choice.candidates[0].gain);
            let merit = match decision.shares.len() {
                0 => format!("a pooled gain of {gain:.2} bits"),
                examples => format!("a gain of {gain:.2} bits summed over {}", count(examples, "example")),
            };
            let ruled_out =
                scene.names(&without(&covered[0].negatives.examples(), &covered[1].negatives.examples()));
            let sentence = match &decision.follow_up {
                Some(next) => format!(
                    "`{literal}` has {merit}, and is taken because it leads on to `{}`.",
                    clause[1].text_of(next, scene.language)
                ),
                None if choice.forced => format!("`{literal}` is your choice, with {merit}."),
                None if decision.rivals_first => {
                    format!("Exclusive heads go first: `{literal}`, with {merit}, rules out {ruled_out}.")
                }
                None if ruled_out.is_empty() => {
                    format!("`{literal}` follows, with {merit}, though it rules out no atom by itself.")
                }
                None => match tie_break {
                    Some(why) => {
                        let rivals = decision.ranking.tied().skip(1);
                        let all = rivals.len();
                        let rivals = some_of(rivals.map(|each| clause[0].text_of(&each.condition, scene.language)), all);
                        let wins = agree(all, "wins", "beats the first of these");
                        format!("`{literal}` ties with {rivals} at {merit}, and {wins} because it {why}: it rules out {ruled_out}.")
                    }
                    None => format!("`{literal}` is best, with {merit}: it rules out {ruled_out}."),
                },
            };
            Step { choice: Some(choice), ..step(scene, sentence, stage, clause[1], 1, covered[1]) }
        });
    }

    pub fn stuck(&mut self, stage: &Stage, clause: &Clause, covered: &Covered, decision: &Decision) {
        self.tell(Line::Stuck, |scene| {
            let next = if stage.purpose == Purpose::Default { "" } else { ", so this rule is dropped" };
            let sentence = format!("No literal helps, and {}{next}.", scene.still_covered(covered));
            Step {
                choice: Some(choice(scene, clause, decision)),
                ..step(scene, sentence, stage, clause, 0, covered)
            }
        });
    }

    pub fn literal_dropped(&mut self, stage: &Stage, clauses: [&Clause; 2], place: usize) {
        self.tell(Line::Drop, |scene| {
            let [before, after] = clauses.map(|clause| vec![rule_text(scene, &stage.head, clause)]);
            let literal = &clauses[0].texts(scene.language)[place];
            Step {
                sentence: format!("`{literal}` now rules out nothing that the others do not, so it goes."),
                rewrite: Some(Rewrite { before, after }),
                ..Step::default()
            }
        });
    }

    pub fn swap(&mut self, swapped: &Stage) {
        self.enter(&swapped.head, true);
        self.tell(Line::Swap, |scene| {
            let (named, becomes) =
                (scene.names(&swapped.positives), agree(swapped.positives.len(), "becomes", "become"));
            let sentence = format!(
                "Swap sides to learn `{}`: {named} {becomes} positive, and every included atom negative.",
                swapped.head
            );
            let sides = swapped.sides();
            Step { sentence, examples: scene.lanes(sides, sides, true), ..Step::default() }
        });
    }

    /// `stage` no longer holds the positives that the rule covers.
    pub fn rule_kept(&mut self, stage: &Stage, rule: &Rule, found: &Specialised) -> Option<usize> {
        self.trace.rule(|| rule.to_string());
        self.tell(Line::Keep, |scene| {
            let (covers, left) = (scene.names(&found.positives), amount(stage.positives.len(), "positive"));
            let examples = scene.lanes(stage.sides(), [&[], &[]], stage.is_swapped());
            if found.negatives.is_empty() {
                let clause = trace::Clause {
                    head: stage.head.to_string(),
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
                before: vec![rule_text(scene, &stage.head, &found.clause)],
                after: vec![rule.to_string()],
            };
            let sentence = format!(
                "Swap back: the default holds unless its opposite does. Keep it and set {covers} aside, \
                 which leaves {left}."
            );
            Step { sentence, rewrite: Some(rewrite), examples, ..Step::default() }
        })
    }

    pub fn rule_subsumed(&mut self, rule: &Rule) {
        self.trace.retract(|| rule.to_string());
        let sentence = || format!("The new rule covers all that `{rule}` does, so that one goes.");
        self.tell(Line::Keep, |_| Step::saying(sentence()));
    }

    pub fn free_choice(
        &mut self,
        head: &Term,
        clause: &Clause,
        dropped: &[Rule],
        rules: &[Rule],
    ) -> Option<usize> {
        dropped.iter().for_each(|rule| self.trace.retract(|| rule.to_string()));
        rules.iter().for_each(|rule| self.trace.rule(|| rule.to_string()));
        self.tell(Line::Choice, |scene| {
            let before =
                dropped.iter().map(Rule::to_string).chain([rule_text(scene, head, clause)]).collect();
            let sentence = format!(
                "Neither side can be explained, so `{head}` is a free choice: an even loop lets each atom \
                 be true or false."
            );
            Step {
                sentence,
                rewrite: Some(Rewrite { before, after: rules.iter().map(Rule::to_string).collect() }),
                ..Step::default()
            }
        })
    }

    pub fn constraints(&mut self, head: &Term, stage: &Stage, correlation: &Correlation) {
        self.trace.new_examples();
        self.enter(&stage.head, false);
        if correlation.rivals().next().is_some() {
            self.tell(Line::Contrapositive, |scene| {
                let [negations, rivals]: [Vec<String>; 2] = [true, false].map(|negated| {
                    correlation
                        .rivals()
                        .map(|row| text(scene, &Condition { negated, ..row.literal() }))
                        .collect()
                });
                let before = vec![format!("{head} :- {}.", negations.join(", "))];
                let after = rivals.iter().map(|rival| format!("{} :- {rival}.", stage.head)).collect();
                let (named, are) = (some_of(&rivals, rivals.len()), agree(rivals.len(), "is", "are"));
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
                stage.head
            );
            Step { sentence, examples: scene.lanes(stage.sides(), [&[], &[]], true), ..Step::default() }
        });
    }

    pub fn shifted(
        &mut self,
        stage: &Stage,
        rule: &Rule,
        constraint: &Rule,
        done: &[usize],
    ) -> Option<usize> {
        self.trace.rule(|| constraint.to_string());
        self.tell(Line::Shift, |scene| {
            let forbidden =
                some_of(done.iter().map(|&world| &scene.language.world_names()[world]), done.len());
            let sentence =
                format!("Shift the head into the body, which gives a constraint that forbids {forbidden}.");
            let rewrite =
                Some(Rewrite { before: vec![rule.to_string()], after: vec![constraint.to_string()] });
            Step {
                sentence,
                rewrite,
                examples: scene.lanes(stage.sides(), [&[], &[]], true),
                ..Step::default()
            }
        })
    }
}

fn correlation_table(scene: &Scene, head: &Term, correlation: &Correlation, marked: Vec<usize>) -> Table {
    let row = |row: &Row| {
        let coefficient =
            row.coefficient().map_or("undefined".into(), |value| format!("{value:.2}").replace('-', "−"));
        let counts = [row.holds.positive, row.holds.negative, row.fails.positive, row.fails.negative]
            .map(|count| count.to_string());
        [format!("`{}`", text(scene, &row.literal()))]
            .into_iter()
            .chain(counts)
            .chain([coefficient])
            .collect()
    };
    Table {
        caption: format!(
            "How often each literal and `{head}` are true, and their Matthews correlation (MCC)"
        ),
        columns: ["Literal", "Both", "Alone", "Head alone", "Neither", "MCC"].map(Into::into).into(),
        rows: correlation.rows.iter().take(MAX_CORRELATIONS).map(row).collect(),
        marked,
    }
}

/// A literal over the head's variables.
fn text(scene: &Scene, condition: &Condition) -> String {
    Clause::new(scene.goal.types.clone()).text_of(condition, scene.language)
}

fn rule_text(scene: &Scene, head: &Term, clause: &Clause) -> String {
    let body = clause.texts(scene.language);
    format!("{head} :- {}.", if body.is_empty() { "true".into() } else { body.join(", ") })
}

fn step(
    scene: &mut Scene,
    sentence: String,
    stage: &Stage,
    clause: &Clause,
    added: usize,
    covered: &Covered,
) -> Step {
    let inside = [covered.positives.examples(), covered.negatives.examples()];
    let examples = scene.lanes(stage.sides(), [&inside[0], &inside[1]], stage.is_swapped());
    let clause = scene.unfinished(&stage.head, clause, added);
    Step { sentence, clause: Some(clause), examples, ..Step::default() }
}

/// The candidates, each with its examples' own counts.
fn choice(scene: &Scene, clause: &Clause, decision: &Decision) -> Choice {
    let mut choice = decision.ranking.describe(clause, scene.language);
    for (candidate, place) in choice.candidates.iter_mut().zip(decision.ranking.listed(usize::MAX)) {
        let condition = &decision.ranking.candidates[place].condition;
        for share in decision.shares.iter().take(MAX_PARTS) {
            // A literal that matches nothing in an example is not scored there.
            let unmatched = if condition.negated {
                (share.before, share.before.positive, 0.0)
            } else {
                (Counts::default(), 0, 0.0)
            };
            let (after, kept, gain) =
                share.scores.get(condition).map_or(unmatched, |own| (own.after, own.kept, own.gain));
            candidate.parts.push(Part {
                example: scene.language.world_names()[share.world].clone(),
                before: share.before,
                after,
                kept,
                gain,
            });
        }
    }
    Choice { summed_over: decision.shares.len(), ..choice }
}
