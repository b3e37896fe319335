//! The steps of COVER: how one rule is grown, cut back, given exceptions, and kept or dropped.

use super::choice::Addition;
use super::narrator::Narrator;
use super::pseudocode::Line;
use super::text::{body_texts, names};
use crate::ilp::coverage::{ExampleSet, ExampleSets};
use crate::ilp::defaults::names_taken;
use crate::learners::fold_plus::dataset::{Dataset, Rule};
use crate::syntax::words::{agree, count, some_of};
use crate::trace::{self, Counts, Plot, Step};

impl<D: Dataset> Narrator<'_, D> {
    /// A rule under construction, whose last `added` literals are new.
    fn clause(&self, body: Vec<String>, added: usize) -> trace::Clause {
        trace::Clause { head: self.head(), body, added, finished: false }
    }

    pub fn rule_started(&mut self, number: usize, examples: &ExampleSets) {
        if self.is_silent {
            return;
        }
        self.narration.open_rules.push(self.narration.next_exception);
        self.trace.enter(false, || format!("rule {number}"));
        let sentence = if examples.negatives.is_clear() {
            "Start with the most general rule, which no negative example contradicts.".into()
        } else {
            format!(
                "Start with the most general rule, which wrongly covers {}.",
                names(self.data, &examples.negatives)
            )
        };
        let step = self.step(sentence, examples, &examples.all());
        self.tell(Line::NewRule, Step { clause: Some(self.clause(Vec::new(), 0)), ..step });
    }

    pub fn tests_added(&mut self, addition: &Addition<D::Test>, examples: &ExampleSets, plot: Option<Plot>) {
        let choice = addition.choice(self.data);
        let sentence = addition.sentence(self.data, &choice.candidates[0]);
        let clause = self.clause(self.data.texts(addition.body), addition.added());
        let step = self.step(sentence, examples, &addition.after.all());
        self.tell(Line::Add, Step { clause: Some(clause), choice: Some(choice), plot, ..step });
    }

    /// Only the first `length` tests of `body` stay, and they cover `covered`.
    pub fn cut_back(
        &mut self,
        body: &[D::Test],
        length: usize,
        examples: &ExampleSets,
        covered: &ExampleSets,
    ) {
        if self.is_silent || length == body.len() {
            return;
        }
        let cut = self.data.texts(body).split_off(length);
        let named = some_of(&cut, cut.len());
        let costs = agree(cut.len(), "it costs", "they cost");
        let sentence = format!(
            "Cut {named} off again: {costs} more, in bits and lost positives, than the negatives ruled \
             out are worth."
        );
        let clause = self.clause(self.data.texts(&body[..length]), 0);
        let step = self.step(sentence, examples, &covered.all());
        self.tell(Line::Cut, Step { clause: Some(clause), ..step });
    }

    pub fn swap(&mut self, swapped: &ExampleSets) {
        if self.is_silent {
            return;
        }
        self.open_exception();
        let head = self.head();
        self.trace.enter(true, || format!("exception {head}"));
        let still = names(self.data, &swapped.positives);
        let sentence =
            format!("The rule still covers {still}. Swap sides, and look for an exception `{head}`.");
        let step = self.step(sentence, swapped, &swapped.all());
        self.tell(Line::Swap, Step { clause: Some(self.clause(Vec::new(), 0)), ..step });
    }

    /// The rule's body covers `covered` of `examples`, and its exceptions leave `fired` of those.
    pub fn swap_back(
        &mut self,
        rule: &Rule<D::Test>,
        examples: &ExampleSets,
        covered: &ExampleSets,
        fired: &ExampleSet,
    ) {
        let number = self.narration.open_exceptions.pop().unwrap_or_default();
        self.narration.next_exception = number + names_taken(std::slice::from_ref(rule));
        self.trace.leave();
        let body = body_texts(self.data, rule, number);
        let has_exceptions = !rule.exceptions.is_empty();
        let sentence = if has_exceptions {
            let excepted = covered.outside(fired);
            let ruled_out = names(self.data, &excepted.negatives);
            let effect = match excepted.counts().positive as usize {
                0 => "keeps every positive".into(),
                lost => format!("loses {}", count(lost, "positive")),
            };
            format!("Swap back and add `{}`, which rules out {ruled_out} and {effect}.", body[body.len() - 1])
        } else {
            let still = names(self.data, &covered.negatives);
            format!("Swap back. No exception pays for itself, so the rule goes on covering {still}.")
        };
        let clause = self.clause(body, usize::from(has_exceptions));
        let step = self.step(sentence, examples, fired);
        self.tell(Line::Combine, Step { clause: Some(clause), ..step });
    }

    /// The last of `rules` is kept. It takes `bits` to write, and holds of `fired`.
    pub fn rule_kept(
        &mut self,
        rules: &[Rule<D::Test>],
        bits: f64,
        examples: &ExampleSets,
        fired: &ExampleSet,
    ) -> Option<usize> {
        if self.is_silent {
            return None;
        }
        let number = self.narration.open_rules.pop().unwrap_or_default();
        // An exception enters the theory only with the rule that it belongs to.
        if self.narration.open_exceptions.len() == self.narration.root_depth {
            self.show_theory(rules);
        }
        let sentence = format!("{}. That pays, so keep it.", account(examples.counts_in(fired), bits));
        let step = self.step(sentence, examples, fired);
        self.end_rule(&rules[rules.len() - 1], number, step)
    }

    pub fn rule_dropped(
        &mut self,
        rule: &Rule<D::Test>,
        bits: f64,
        examples: &ExampleSets,
        fired: &ExampleSet,
    ) {
        if self.is_silent {
            return;
        }
        // The numbers of its exceptions are free again.
        let number = self.narration.open_rules.pop().unwrap_or_default();
        self.narration.next_exception = number;
        let covered = examples.counts_in(fired);
        let sentence = if rule.body.is_empty() && covered.negative > 0 {
            "No test tells these examples apart, so they stay as errors.".into()
        } else {
            format!("{}. That does not pay, so drop it and stop.", account(covered, bits))
        };
        let step = self.step(sentence, examples, fired);
        self.end_rule(rule, number, step);
    }

    /// Tells `step` with the finished rule, whose exceptions have this `number`.
    fn end_rule(&mut self, rule: &Rule<D::Test>, number: usize, step: Step) -> Option<usize> {
        let clause = trace::Clause { finished: true, ..self.clause(body_texts(self.data, rule, number), 0) };
        let told = self.tell(Line::Keep, Step { clause: Some(clause), ..step });
        self.trace.leave();
        told
    }
}

fn account(covered: Counts, bits: f64) -> String {
    let positives = count(covered.positive as usize, "positive");
    let negatives = count(covered.negative as usize, "negative");
    format!("The rule covers {positives} and {negatives}, and takes {bits:.0} bits to write")
}
