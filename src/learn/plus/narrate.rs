//! Tells how fold-plus made the theory that it kept, a sentence to a step.

use std::rc::Rc;

use super::rows::{Rows, Sides, count as size};
use super::script::{self, Line, PSEUDOCODE, lines, names_taken};
use super::space::{Aim, Extension, Judge, Rule, Space};
use super::{Found, Problem};
use crate::syntax::words::{agree, capitalised, count, grouped, list, some_of};
use crate::task::Learner;
use crate::trace::{Candidate, Chip, Choice, Clause, Counts, Examples, Fate, Recorder, Rewrite, Step, Table};

const MAX_LISTED: usize = 8;

pub fn begin(trace: &mut Recorder) {
    trace.begin(Learner::FoldPlus.title(), &PSEUDOCODE.map(|(_, text)| text));
}

fn extension_text<S: Space>(space: &S, body: &[S::Test], extension: &Extension<S::Test>) -> String {
    space.texts(&[body, &extension.tests].concat()).split_off(body.len()).join(", ")
}

pub struct Narrator<'a> {
    trace: &'a mut Recorder,
    pub is_quiet: bool,
    pub is_rephrasing: bool,
    everything: Rows,
    /// Whether the rules conclude the other class, which then counts as positive.
    is_mirrored: bool,
    /// The exceptions under way, by number. Rules that are the exceptions to "always" start inside the first.
    open: Vec<usize>,
    top: usize,
    next_name: usize,
    /// The theory as the trace has it.
    standing: Vec<String>,
}

/// A version of a rule: the bits to write it, and the examples that it holds of.
pub struct Outcome {
    pub bits: f64,
    pub fired: Rows,
}

impl<'a> Narrator<'a> {
    pub fn new(trace: &'a mut Recorder, everything: Rows, reversed: bool, top: usize) -> Self {
        let (is_mirrored, open) = (reversed && top == 0, (0..top).collect());
        Narrator {
            trace,
            is_quiet: false,
            is_rephrasing: false,
            everything,
            is_mirrored,
            open,
            top,
            next_name: top,
            standing: Vec::new(),
        }
    }

    pub fn is_silent(&self) -> bool {
        self.is_quiet || !self.trace.is_on()
    }

    fn tell(&mut self, line: Line, step: Step) -> Option<usize> {
        let line = PSEUDOCODE.iter().position(|(each, _)| *each == line).unwrap_or(0);
        self.trace.step(|_| Step { line, ..step })
    }

    fn head<S: Space>(&self, space: &S) -> String {
        space.head(self.open.last().copied(), self.is_mirrored)
    }

    /// A step in which a rule covers `covered` of `sides`.
    fn scene<S: Space>(&mut self, space: &S, sentence: String, sides: &Sides, covered: &Rows) -> Step {
        let chip = |row| {
            let chip = space.chip(row);
            Chip { positive: chip.positive != self.is_mirrored, ..chip }
        };
        let mut group =
            |rows: &Rows| self.trace.counted(size(rows) as usize, rows.ones().map(|row| row as u32), chip);
        let (inside, outside) = (sides.within(covered), sides.outside(covered));
        let examples = Examples {
            covered_positive: group(&inside.wanted),
            covered_negative: group(&inside.unwanted),
            missed_positive: group(&outside.wanted),
            ruled_out_negative: group(&outside.unwanted),
            set_aside: group(&(&self.everything ^ &sides.all())),
            swapped: self.open.len() % 2 == 1,
            whole: false,
        };
        Step { sentence, examples: Some(Rc::new(examples)), ..Step::default() }
    }

    fn clause<S: Space>(&self, space: &S, body: Vec<String>, added: usize) -> Option<Clause> {
        Some(Clause { head: self.head(space), body, added, finished: false })
    }

    /// Makes `rules` the theory, as of the next step.
    fn show<S: Space>(&mut self, space: &S, rules: &[Rule<S::Test>]) {
        let goal = space.head(None, self.is_mirrored);
        let now = match self.top {
            0 => lines(space, &goal, rules, 0),
            _ => lines(space, &goal, &[Rule::new(Vec::new(), rules.to_vec())], 0),
        };
        self.standing
            .iter()
            .filter(|old| !now.contains(old))
            .for_each(|old| self.trace.retract(|| old.clone()));
        now.iter().filter(|new| !self.standing.contains(new)).for_each(|new| self.trace.rule(|| new.clone()));
        self.standing = now;
    }

    pub fn start<S: Space>(
        &mut self,
        space: &S,
        sides: &Sides,
        problem: &Problem,
        drafts: &[Found<S::Test>],
    ) {
        let (goal, open) = (space.head(None, self.is_mirrored), std::mem::take(&mut self.open));
        let own = if self.top == 0 { sides.clone() } else { sides.clone().swapped() };
        self.trace.new_examples();
        self.trace.enter(false, || goal.clone());
        let (wanted, unwanted) = (names(space, &own.wanted), names(space, &own.unwanted));
        let sentence = format!(
            "fold-plus looks for the shortest account of why `{goal}` holds for {wanted}, but not for {unwanted}."
        );
        let step = self.scene(space, sentence, &own, &own.none());
        self.tell(Line::Start, step);
        let row = |draft: &Found<S::Test>| {
            let side = match draft.reversed {
                true if !problem.is_symmetric => "exceptions to “always”".into(),
                reversed => format!("rules for `{}`", space.head(None, reversed)),
            };
            let conditions: usize = draft.rules.iter().map(Rule::conditions).sum();
            let figures =
                [conditions, draft.errors as usize, problem.cost(draft).round() as usize].map(grouped);
            [vec![capitalised(&format!("{} {side}", draft.manner.name))], figures.to_vec()].concat()
        };
        let table = Table {
            caption: "A theory costs the bits to write its rules and to list its errors".into(),
            columns: ["Draft", "Conditions", "Errors", "Bits"].map(String::from).into(),
            rows: drafts.iter().map(row).collect(),
            marked: vec![0],
        };
        let is_cheapest = drafts.iter().all(|draft| problem.cost(draft) >= problem.cost(&drafts[0]));
        let merit = if is_cheapest {
            "the cheapest"
        } else {
            "one that makes no error for little more than the cheapest"
        };
        let sentence = format!(
            "It drafts and revises {} theories, and takes {merit}. The next steps show how that one was made.",
            drafts.len()
        );
        let step = Step { table: Some(table), ..self.scene(space, sentence, &own, &own.none()) };
        self.tell(Line::Choose, step);
        self.open = open;
        if self.top > 0 {
            let sentence = format!("Let `{goal}` hold by default, and swap sides to learn when it does not.");
            self.show(space, &[]);
            let step = self.scene(space, sentence, sides, &sides.none());
            self.tell(Line::Swap, step);
        }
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
        let candidate = |(place, each): (usize, &Extension<S::Test>)| {
            let after =
                Counts { positive: each.after[0].round() as u64, negative: each.after[1].round() as u64 };
            let fate = match place {
                0 => Fate::Chosen,
                _ if each.score >= ranked[0].score - 1e-9 => {
                    if forced {
                        Fate::PassedOver
                    } else {
                        Fate::Tied
                    }
                }
                _ => Fate::Lower,
            };
            let literal = extension_text(space, earlier, each);
            Candidate {
                literal,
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
        let Candidate { literal, gain, .. } = &candidates[0];
        let merit = match added {
            _ if forced => format!("is your choice, with a gain of {gain:.2} bits"),
            _ if *gain <= 0.0 => "gains nothing, but no test does better".into(),
            1 => format!("is best, with a gain of {gain:.2} bits"),
            _ => format!("are best together, with a gain of {gain:.2} bits"),
        };
        let kept = match [now.counts().positive, before.positive].map(|number| number as usize) {
            [1, 1] => "the one positive".into(),
            [kept, all] if kept == all => format!("all {} positives", grouped(all)),
            [kept, all] => format!("{} of {} positives", grouped(kept), grouped(all)),
        };
        let sentence = format!(
            "`{literal}` {merit}: the rule keeps {kept} and rules out {}.",
            names(space, &(&was.unwanted ^ &now.unwanted))
        );
        let choice = Choice {
            before,
            unlisted: ranked.len() - candidates.len(),
            candidates,
            alpha: None,
            summed_over: 0,
            charges: true,
            forced,
            is_trial: false,
        };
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
        fired: &Rows,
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

    /// `versions` holds the rules that go and the one at `place`, and `fired` where each holds. `theory` is as after.
    pub fn revised<S: Space>(
        &mut self,
        space: &S,
        theory: &[Rule<S::Test>],
        place: usize,
        versions: [&[Rule<S::Test>]; 2],
        concern: &Sides,
        fired: [Rows; 2],
    ) -> Option<usize> {
        let (head, name) = (self.head(space), self.top + names_taken(&theory[..place]));
        let [before, after] = versions.map(|rules| lines(space, &head, rules, name));
        let change = |[old, new]: [usize; 2], noun: &str| match new.cmp(&old) {
            std::cmp::Ordering::Less => format!("{} fewer", count(old - new, noun)),
            std::cmp::Ordering::Equal => format!("as many {noun}s as before"),
            std::cmp::Ordering::Greater => format!("{} more", count(new - old, noun)),
        };
        let conditions = change(versions.map(|rules| rules.iter().map(Rule::conditions).sum()), "condition");
        let errors = change(fired.each_ref().map(|fired| concern.errors(fired) as usize), "error");
        let deed = match versions {
            [[], _] => "Add a rule for what is still missed".into(),
            [_, []] => format!("Drop rule {}, which does not pay beside the others", place + 1),
            [group @ [_, _, ..], _] => {
                format!("Merge {} rules into one default for what they share", group.len())
            }
            _ if self.is_rephrasing => format!("Say what rule {} denies as an exception", place + 1),
            _ => format!("Rewrite rule {}, judging it by the examples that it alone decides", place + 1),
        };
        self.show(space, theory);
        let sentence = format!("{deed}: the theory has {conditions}, and {errors}.");
        let step = Step {
            rewrite: Some(Rewrite { before, after }),
            ..self.scene(space, sentence, concern, &fired[1])
        };
        self.tell(Line::Revise, step)
    }

    pub fn finish<S: Space>(&mut self, space: &S, theory: &[Rule<S::Test>], sides: &Sides, fired: &Rows) {
        let (rules, exceptions) =
            (if self.top == 0 { theory.len() } else { 1 }, self.top.min(theory.len()) + names_taken(theory));
        let parts = list(
            [count(rules, "rule")]
                .into_iter()
                .chain((exceptions > 0).then(|| count(exceptions, "exception"))),
            "and",
        );
        let wrong = &sides.wanted ^ fired;
        let sentence = match size(&wrong) {
            0 => format!("Done: with {parts}, every example is right."),
            _ => format!(
                "Done, with {parts}. No change would pay for itself, so the theory stays wrong about {}.",
                names(space, &wrong)
            ),
        };
        self.open.clear();
        let step = match self.top {
            0 => self.scene(space, sentence, sides, fired),
            _ => self.scene(space, sentence, &sides.clone().swapped(), &(&self.everything ^ fired)),
        };
        self.tell(Line::Return, step);
        self.trace.leave();
    }
}

/// A few examples by name, or many by their number.
fn names<S: Space>(space: &S, rows: &Rows) -> String {
    match size(rows) as usize {
        0 => "no example".into(),
        few @ ..=12 => some_of(rows.ones().map(|row| space.chip(row as u32).label), few),
        many => count(many, "example"),
    }
}
