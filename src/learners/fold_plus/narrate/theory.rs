//! The steps about a whole theory: which draft won, each revision of it, and the end.

use std::cmp::Ordering;

use super::narrator::Narrator;
use super::pseudocode::Line;
use super::text::{names, rule_texts};
use crate::ilp::coverage::{ExampleSet, ExampleSets};
use crate::ilp::defaults::names_taken;
use crate::learners::fold_plus::dataset::{Dataset, Rule};
use crate::syntax::words::{capitalised, count, grouped};
use crate::trace::{Rewrite, Step, Table};

/// One of the theories that were compared.
pub struct DraftSummary {
    pub strategy: &'static str,
    pub reversed: bool,
    pub root_depth: usize,
    pub conditions: usize,
    pub errors: u64,
    /// Its description length.
    pub bits: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    Add,
    Drop,
    Merge,
    Rephrase,
    Rewrite,
}

/// The `old` rules give way to at most one `new` rule, at `place` in the theory.
pub struct Revision<'a, Test> {
    pub change: Change,
    pub place: usize,
    pub old: &'a [Rule<Test>],
    pub new: &'a [Rule<Test>],
    pub old_fired: ExampleSet,
    pub new_fired: ExampleSet,
}

impl<D: Dataset> Narrator<'_, D> {
    /// The first of `drafts` won, and its rules are to cover the positives of `examples`.
    pub fn start(&mut self, examples: &ExampleSets, drafts: &[DraftSummary]) {
        let goal = self.goal();
        let is_under_always = self.narration.root_depth > 0;
        let of_goal = if is_under_always { examples.clone().swapped() } else { examples.clone() };
        self.trace.new_examples();
        self.trace.enter(false, || goal.clone());
        let positives = names(self.data, &of_goal.positives);
        let negatives = names(self.data, &of_goal.negatives);
        let sentence = format!(
            "fold-plus looks for the shortest account of why `{goal}` holds for {positives}, but not \
             for {negatives}."
        );
        let step = self.step(sentence, &of_goal, &of_goal.none());
        self.tell(Line::Start, step);

        let merit = if drafts.iter().all(|draft| draft.bits >= drafts[0].bits) {
            "the cheapest"
        } else {
            "one that makes no error for little more than the cheapest"
        };
        let sentence = format!(
            "It drafts and revises {} theories, and takes {merit}. The next steps show how that one was \
             made.",
            drafts.len()
        );
        let table = drafts_table(self.data, drafts);
        let step = Step { table: Some(table), ..self.step(sentence, &of_goal, &of_goal.none()) };
        self.tell(Line::Choose, step);

        if is_under_always {
            let sentence = format!("Let `{goal}` hold by default, and swap sides to learn when it does not.");
            self.open_exception();
            self.show_theory(&[]);
            let step = self.step(sentence, examples, &examples.none());
            self.tell(Line::Swap, step);
        }
    }

    /// `theory` is as after the revision, which was judged on `examples`.
    pub fn revised(
        &mut self,
        theory: &[Rule<D::Test>],
        revision: &Revision<D::Test>,
        examples: &ExampleSets,
    ) -> Option<usize> {
        let Revision { change, place, old, new, ref old_fired, ref new_fired } = *revision;
        let head = self.head();
        let first_exception = self.narration.root_depth + names_taken(&theory[..place]);
        let rewrite = Rewrite {
            before: rule_texts(self.data, &head, old, first_exception),
            after: rule_texts(self.data, &head, new, first_exception),
        };
        let size = |rules: &[Rule<D::Test>]| rules.iter().map(Rule::conditions).sum();
        let conditions = difference(size(old), size(new), "condition");
        let errors =
            difference(examples.errors(old_fired) as usize, examples.errors(new_fired) as usize, "error");
        let number = place + 1;
        let action = match change {
            Change::Add => "Add a rule for what is still missed".into(),
            Change::Drop => format!("Drop rule {number}, which does not pay beside the others"),
            Change::Merge => format!("Merge {} rules into one default for what they share", old.len()),
            Change::Rephrase => format!("Say what rule {number} denies as an exception"),
            Change::Rewrite => {
                format!("Rewrite rule {number}, judging it by the examples that it alone decides")
            }
        };
        self.show_theory(theory);
        let sentence = format!("{action}: the theory has {conditions}, and {errors}.");
        let step = Step { rewrite: Some(rewrite), ..self.step(sentence, examples, new_fired) };
        self.tell(Line::Revise, step)
    }

    pub fn finish(&mut self, theory: &[Rule<D::Test>], examples: &ExampleSets, fired: &ExampleSet) {
        let is_under_always = self.narration.root_depth > 0;
        let mut parts = count(if is_under_always { 1 } else { theory.len() }, "rule");
        let exceptions = usize::from(is_under_always && !theory.is_empty()) + names_taken(theory);
        if exceptions > 0 {
            parts += &format!(" and {}", count(exceptions, "exception"));
        }
        let wrong = &examples.positives ^ fired;
        let sentence = if wrong.is_clear() {
            format!("Done: with {parts}, every example is right.")
        } else {
            let wrong = names(self.data, &wrong);
            format!(
                "Done, with {parts}. No change would pay for itself, so the theory stays wrong about {wrong}."
            )
        };
        self.narration.open_exceptions.clear();
        let step = if is_under_always {
            self.step(sentence, &examples.clone().swapped(), &(&self.narration.all_examples ^ fired))
        } else {
            self.step(sentence, examples, fired)
        };
        self.tell(Line::Return, step);
        self.trace.leave();
    }
}

/// "2 conditions fewer", "1 error more".
fn difference(old: usize, new: usize, noun: &str) -> String {
    match new.cmp(&old) {
        Ordering::Less => format!("{} fewer", count(old - new, noun)),
        Ordering::Equal => format!("as many {noun}s as before"),
        Ordering::Greater => format!("{} more", count(new - old, noun)),
    }
}

fn drafts_table<D: Dataset>(data: &D, drafts: &[DraftSummary]) -> Table {
    let mut rows = Vec::new();
    for draft in drafts {
        let subject = if draft.root_depth > 0 {
            "exceptions to “always”".into()
        } else {
            format!("rules for `{}`", data.default_head(draft.reversed))
        };
        rows.push(vec![
            capitalised(&format!("{} {subject}", draft.strategy)),
            grouped(draft.conditions),
            grouped(draft.errors as usize),
            grouped(draft.bits.round() as usize),
        ]);
    }
    Table {
        caption: "A theory costs the bits to write its rules and to list its errors".into(),
        columns: ["Draft", "Conditions", "Errors", "Bits"].map(String::from).into(),
        rows,
        marked: vec![0],
    }
}
