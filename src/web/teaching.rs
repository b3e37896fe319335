//! Learning by doing, and showing: forced choices, predictions, exercises, comparisons and presenting.

use std::collections::BTreeMap;

use super::editing::Field;
use super::gallery::{Exercise, Lesson};
use super::reducer::Action;
use super::state::{Slot, State, Tab};
use crate::learners;
use crate::service::{File, Input, Request, Response};
use crate::trace::{Choice, Fate};

#[derive(Clone, Debug, Default)]
pub struct Teaching {
    /// Each step's number, from 1, and the literal that the user has chosen there.
    pub forced: Vec<(usize, String)>,
    /// The step to show when the run under way ends.
    pub resume_at: usize,
    /// While choices are hidden, the candidate that the user has picked at each step.
    pub predictions: Option<BTreeMap<usize, usize>>,
    /// The runs to compare, each a learner's name and any settings, and the two that are set side by side.
    pub runs: Vec<String>,
    pub pair: Option<[usize; 2]>,
    /// Whether "Compare" is about the user's hypotheses, as opposed to runs.
    pub compares_hypotheses: bool,
}

#[derive(Clone, Debug)]
pub enum Teach {
    /// Takes this literal at the current step. Later forced choices lapse.
    Force(String),
    /// Undoes the forced choices from this step's number on.
    Release(usize),
    Predict(bool),
    Pick(usize),
    Answer(String),
    Mark,
    Runs(Vec<String>),
    Pair([usize; 2]),
    CompareHypotheses(bool),
}

impl State {
    pub fn teach(&mut self, action: Teach) {
        let (teaching, step) = (&mut self.teaching, self.step);
        match action {
            Teach::Force(literal) => {
                teaching.forced.retain(|(number, _)| *number <= step);
                teaching.forced.push((step + 1, literal));
                self.learn_to(step);
            }
            Teach::Release(from) => {
                teaching.forced.retain(|(number, _)| *number < from);
                self.learn_to(from.saturating_sub(1));
            }
            Teach::Predict(is_on) => teaching.predictions = is_on.then(BTreeMap::new),
            Teach::Pick(candidate) => {
                teaching.predictions.get_or_insert_default().insert(step, candidate);
                self.candidate = candidate;
            }
            Teach::Answer(text) => self.change(Some(Field::Answer), |work| work.answer = text),
            Teach::Mark => self.mark(),
            Teach::Runs(runs) => (teaching.runs, teaching.pair) = (runs, None),
            Teach::Pair(pair) => teaching.pair = Some(pair),
            Teach::CompareHypotheses(own) => teaching.compares_hypotheses = own,
        }
        self.refresh();
    }

    pub fn learn_to(&mut self, step: usize) {
        self.apply(Action::Learn);
        self.teaching.resume_at = step;
    }

    /// The forced choices, as settings.
    pub fn forcing(&self) -> impl Iterator<Item = (String, String)> {
        self.teaching.forced.iter().map(|(step, literal)| ("force".into(), format!("{step}:{literal}")))
    }

    /// The current step's choice, while the user has yet to predict it.
    pub fn riddle(&self) -> Option<&Choice> {
        let choice = self.trace()?.steps.get(self.step)?.choice.as_ref()?;
        let is_open = !self.teaching.predictions.as_ref()?.contains_key(&self.step);
        Some(choice).filter(|choice| {
            is_open
                && !choice.forced
                && choice.candidates.len() > 1
                && choice.candidates[0].fate == Fate::Chosen
        })
    }

    /// Whether the theory would give away choices that are still to come.
    pub fn hides_theory(&self) -> bool {
        let has_choices =
            self.trace().is_some_and(|trace| trace.steps.iter().any(|step| step.choice.is_some()));
        self.teaching.predictions.is_some()
            && self.tab == Tab::Steps
            && self.step < self.last_step()
            && has_choices
    }

    /// Until the user has set some: the task's learner, and two that read the same kind of task.
    pub fn runs(&self) -> Vec<String> {
        if self.teaching.runs.is_empty() {
            let own = self.learner().unwrap_or(&learners::USUAL);
            [own.name].iter().chain(own.compared_with).map(|&name| name.into()).collect()
        } else {
            self.teaching.runs.clone()
        }
    }

    pub fn exercise(&self) -> Option<(&'static Lesson, Exercise)> {
        let lesson = self.work.current_lesson().filter(|_| self.sheet.is_none())?;
        Some((lesson, lesson.exercise()?))
    }

    /// An answer is marked against the lesson's own task, whatever the editors now hold.
    fn mark(&mut self) {
        let Some((lesson, _)) = self.exercise() else { return };
        let input = Input {
            files: vec![File { name: "the lesson".into(), text: lesson.parts().join() }],
            ..Input::default()
        };
        self.request(
            Slot::Mark,
            Request::Check(input, File { name: "your answer".into(), text: self.work.answer.clone() }),
        );
    }

    /// Whether the answer as it now stands was marked right, or `None` if it has no mark.
    pub fn is_solved(&self) -> Option<bool> {
        let (request, response) = self[Slot::Mark].answer.as_ref()?;
        let is_current = matches!(&**request, Request::Check(_, answer) if answer.text == self.work.answer);
        let most = self.exercise()?.1.most;
        is_current.then(|| matches!(&**response, Response::Checked(checked, _) if checked.score.is_some_and(|score| score <= most)))
    }
}
