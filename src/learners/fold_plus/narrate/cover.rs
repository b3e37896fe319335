//! The steps of COVER: how one rule is grown, cut back, given exceptions and judged.

use super::{Narrator, Outcome, names};
use crate::ilp::coverage::{ExampleSet, Sides, count as size};
use crate::ilp::defaults::names_taken;
use crate::learners::fold_plus::script::{self, Line};
use crate::learners::fold_plus::space::{Aim, Extension, Judge, Rule, Space};
use crate::syntax::words::{agree, count, grouped, some_of};
use crate::trace::{Candidate, Choice, Clause, Counts, Fate, Step};

/// The most candidates that a step lists.
const MAX_LISTED: usize = 8;

impl Narrator<'_> {
    fn clause<S: Space>(&self, space: &S, body: Vec<String>, added: usize) -> Option<Clause> {
        Some(Clause { head: self.head(space), body, added, finished: false })
    }

    /// Returns the number that the rule's exceptions will have.
    pub fn rule_started<S: Space>(&mut self, space: &S, earlier: usize, sides: &Sides) -> usize {
        if !self.is_silent() {
            self.trace.enter(false, || format!("rule {}", earlier + 1));
            let sentence = match size(&sides.unwanted) {
                0 => "Start with the most general rule, which no negative example contradicts.".into(),
                _ => format!(
                    "Start with the most general rule, which wrongly covers {}.",
                    names(space, &sides.unwanted)
                ),
            };
            let step = Step {
                clause: self.clause(space, Vec::new(), 0),
                ..self.scene(space, sentence, sides, &self.everything.clone())
            };
            self.tell(Line::NewRule, step);
        }
        self.next_name
    }

    /// The place among `ranked` of the extension that the user has chosen for the next step.
    pub fn forced_choice<S: Space>(
        &self,
        space: &S,
        body: &[S::Test],
        ranked: &[Extension<S::Test>],
    ) -> Option<usize> {
        let texts =
            ranked.iter().map(|each| (each.after[0] > 0.0).then(|| extension_text(space, body, each)));
        if self.is_silent() { None } else { self.trace.forced_choice(texts) }
    }

    /// `sides` holds all that the rule is about, what it covered, and what it covers now.
    pub fn test_added<S: Space>(
        &mut self,
        space: &mut S,
        body: &[S::Test],
        sides: [&Sides; 3],
        ranked: &[Extension<S::Test>],
        forced: bool,
    ) {
        if self.is_silent() {
            return;
        }
        let ([all, was, now], added) = (sides, ranked[0].tests.len());
        let (before, earlier) = (was.counts(), &body[..body.len() - added]);
        let judge = Judge::new(Aim::Gain, before);
        let choice = choice(space, earlier, ranked, before, forced);
        let Candidate { literal, gain, .. } = &choice.candidates[0];
        let rivals = ranked[1..].iter().filter(|each| each.score >= ranked[0].score - 1e-9);
        let tied = rivals.clone().count();
        let merit = match added {
            _ if forced => format!("is your choice, with a gain of {gain:.2} bits"),
            _ if *gain <= 0.0 => "gains nothing, but no test does better".into(),
            _ if tied > 0 => format!(
                "{} with {} and {} first, with a gain of {gain:.2} bits",
                agree(added, "ties", "tie"),
                some_of(rivals.map(|each| extension_text(space, earlier, each)), tied),
                agree(added, "is taken because it comes", "are taken because they come"),
            ),
            1 => format!("is best, with a gain of {gain:.2} bits"),
            _ => format!("are best together, with a gain of {gain:.2} bits"),
        };
        let kept = match [now.counts().positive, before.positive].map(|number| number as usize) {
            [1, 1] => "the one positive".into(),
            [kept, all] if kept == all => format!("all {} positives", grouped(all)),
            [kept, all] => format!("{} of {} positives", grouped(kept), grouped(all)),
        };
        let sentence = format!(
            "`{literal}` {merit}: the rule keeps {kept} and rules out {}.{}",
            names(space, &(&was.unwanted ^ &now.unwanted)),
            absorbed(space, earlier, body)
        );
        let step = Step {
            clause: self.clause(space, space.texts(body), added),
            choice: Some(choice),
            plot: space.plot(body, was, judge),
            ..self.scene(space, sentence, all, &now.all())
        };
        self.tell(Line::Add, step);
    }

    pub fn cut_back<S: Space>(
        &mut self,
        space: &S,
        body: &[S::Test],
        length: usize,
        sides: &Sides,
        covered: &Sides,
    ) {
        if self.is_silent() || length == body.len() {
            return;
        }
        let cut = space.texts(body).split_off(length);
        let (named, costs) = (some_of(&cut, cut.len()), agree(cut.len(), "it costs", "they cost"));
        let sentence = format!(
            "Cut {named} off again: {costs} more, in bits and lost positives, than the negatives ruled out are worth."
        );
        let step = Step {
            clause: self.clause(space, space.texts(&body[..length]), 0),
            ..self.scene(space, sentence, sides, &covered.all())
        };
        self.tell(Line::Cut, step);
    }

    pub fn swap<S: Space>(&mut self, space: &S, swapped: &Sides) {
        if self.is_silent() {
            return;
        }
        self.open.push(self.next_name);
        self.next_name += 1;
        let (head, still) = (self.head(space), names(space, &swapped.wanted));
        self.trace.enter(true, || format!("exception {head}"));
        let sentence =
            format!("The rule still covers {still}. Swap sides, and look for an exception `{head}`.");
        let step = Step {
            clause: self.clause(space, Vec::new(), 0),
            ..self.scene(space, sentence, swapped, &swapped.all())
        };
        self.tell(Line::Swap, step);
    }

    pub fn swap_back<S: Space>(
        &mut self,
        space: &S,
        rule: &Rule<S::Test>,
        sides: &Sides,
        covered: &Sides,
        fired: &ExampleSet,
    ) {
        let (name, has_exceptions) = (self.open.pop().unwrap_or_default(), !rule.exceptions.is_empty());
        self.trace.leave();
        self.next_name = name + names_taken(std::slice::from_ref(rule));
        let (body, spared) = (script::body(space, rule, name), covered.outside(fired));
        let sentence = match size(&spared.wanted) as usize {
            _ if !has_exceptions => format!(
                "Swap back. No exception pays for itself, so the rule goes on covering {}.",
                names(space, &covered.unwanted)
            ),
            0 => format!(
                "Swap back and add `{}`, which rules out {} and keeps every positive.",
                body[body.len() - 1],
                names(space, &spared.unwanted)
            ),
            lost => format!(
                "Swap back and add `{}`, which rules out {} and loses {}.",
                body[body.len() - 1],
                names(space, &spared.unwanted),
                count(lost, "positive")
            ),
        };
        let step = Step {
            clause: self.clause(space, body, usize::from(has_exceptions)),
            ..self.scene(space, sentence, sides, fired)
        };
        self.tell(Line::Combine, step);
    }

    /// Ends the rule that [`Self::rule_started`] gave `name`. `theory` ends with it, if it is kept.
    pub fn rule_judged<S: Space>(
        &mut self,
        space: &S,
        rule: &Rule<S::Test>,
        name: usize,
        theory: Option<&[Rule<S::Test>]>,
        sides: &Sides,
        outcome: &Outcome,
    ) -> Option<usize> {
        if self.is_silent() {
            return None;
        }
        let Counts { positive, negative } = sides.counts_in(&outcome.fired);
        let (positives, negatives) =
            (count(positive as usize, "positive"), count(negative as usize, "negative"));
        let account = format!(
            "The rule covers {positives} and {negatives}, and takes {:.0} bits to write",
            outcome.bits
        );
        let sentence = match theory {
            _ if rule.body.is_empty() && negative > 0 => {
                "No test tells these examples apart, so they stay as errors.".into()
            }
            Some(_) => format!("{account}. That pays, so keep it."),
            None => format!("{account}. That does not pay, so drop it and stop."),
        };
        match theory {
            Some(theory) if self.open.len() == self.top => self.show(space, theory),
            Some(_) => {}
            None => self.next_name = name,
        }
        let clause = self
            .clause(space, script::body(space, rule, name), 0)
            .map(|clause| Clause { finished: true, ..clause });
        let step = Step { clause, ..self.scene(space, sentence, sides, &outcome.fired) };
        let number = self.tell(Line::Keep, step);
        self.trace.leave();
        number
    }
}

/// A sentence, after a space, if `body` will be written without some test that `earlier`, its start, would keep.
fn absorbed<S: Space>(space: &S, earlier: &[S::Test], body: &[S::Test]) -> String {
    let (before, after) = (space.tidied(earlier), space.tidied(body));
    let gone: Vec<String> = (before.iter().zip(space.texts(&before)))
        .filter_map(|(test, text)| (!after.contains(test)).then_some(text))
        .collect();
    match gone.len() {
        0 => String::new(),
        all => format!(" It takes the place of {}, if it stays.", some_of(&gone, all)),
    }
}

fn extension_text<S: Space>(space: &S, body: &[S::Test], extension: &Extension<S::Test>) -> String {
    space.texts(&[body, &extension.tests].concat()).split_off(body.len()).join(", ")
}

/// The best of `ranked` as candidates to follow `body`, which covers `before`. The first is the one taken.
fn choice<S: Space>(
    space: &S,
    body: &[S::Test],
    ranked: &[Extension<S::Test>],
    before: Counts,
    forced: bool,
) -> Choice {
    let judge = Judge::new(Aim::Gain, before);
    let candidate = |(place, each): (usize, &Extension<S::Test>)| {
        let after = Counts { positive: each.after[0].round() as u64, negative: each.after[1].round() as u64 };
        let is_as_good = each.score >= ranked[0].score - 1e-9;
        let fate = match place {
            0 => Fate::Chosen,
            _ if is_as_good && forced => Fate::PassedOver,
            _ if is_as_good => Fate::Tied,
            _ => Fate::Lower,
        };
        Candidate {
            literal: extension_text(space, body, each),
            after,
            kept: after.positive,
            gain: judge.worth(each.after),
            previous: 0.0,
            score: each.score,
            fate,
            parts: Vec::new(),
        }
    };
    let candidates: Vec<Candidate> = ranked.iter().take(MAX_LISTED).enumerate().map(candidate).collect();
    let unlisted = ranked.len() - candidates.len();
    Choice { before, candidates, unlisted, charges: true, forced, ..Choice::default() }
}
