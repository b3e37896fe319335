//! A default with exceptions, which may have exceptions of their own.
//!
//! ```text
//! fly(X) :- bird(X), not ab0(X).
//! ab0(X) :- penguin(X).
//! ```
//!
//! is one default with the body `bird(X)`, and one exception with the body `penguin(X)`.

use super::coverage::ExampleSet;
use crate::engine::Halt;

/// It holds of an example if its body does and none of its exceptions holds.
#[derive(Clone, Debug)]
pub struct DefaultRule<Body, Notes = ()> {
    pub body: Body,
    pub exceptions: Vec<DefaultRule<Body, Notes>>,
    /// The step of the trace that made it, or last changed it.
    pub step: Option<usize>,
    /// Whatever else its learner remembers of it. Two rules are equal regardless of their steps and notes.
    pub notes: Notes,
}

impl<Body, Notes: Default> DefaultRule<Body, Notes> {
    pub fn new(body: Body, exceptions: Vec<Self>) -> Self {
        DefaultRule { body, exceptions, step: None, notes: Notes::default() }
    }
}

impl<Body, Notes> DefaultRule<Body, Notes> {
    pub fn made_at(self, step: Option<usize>) -> Self {
        DefaultRule { step, ..self }
    }

    pub fn without_notes(self) -> DefaultRule<Body> {
        let exceptions = self.exceptions.into_iter().map(Self::without_notes).collect();
        DefaultRule::new(self.body, exceptions).made_at(self.step)
    }

    /// Those of `within` that it holds of. `covered` gives those of a set that a body holds of.
    pub fn fires(
        &self,
        within: &ExampleSet,
        covered: &mut impl FnMut(&Body, &ExampleSet) -> Result<ExampleSet, Halt>,
    ) -> Result<ExampleSet, Halt> {
        let mut fired = covered(&self.body, within)?;
        for exception in &self.exceptions {
            fired.difference_with(&exception.fires(&fired, covered)?);
        }
        Ok(fired)
    }
}

impl<Test, Notes> DefaultRule<Vec<Test>, Notes> {
    /// Its tests and its exceptions', and one for each `not ab`.
    pub fn conditions(&self) -> usize {
        let below: usize = self.exceptions.iter().map(Self::conditions).sum();
        self.body.len() + usize::from(!self.exceptions.is_empty()) + below
    }
}

impl<Body: PartialEq, Notes> PartialEq for DefaultRule<Body, Notes> {
    fn eq(&self, other: &Self) -> bool {
        self.body == other.body && self.exceptions == other.exceptions
    }
}

/// How many of `rules`, and of the rules below them, have exceptions and so take a name such as `ab0` for them.
pub fn names_taken<Body, Notes>(rules: &[DefaultRule<Body, Notes>]) -> usize {
    let with_exceptions = rules.iter().filter(|rule| !rule.exceptions.is_empty());
    with_exceptions.map(|rule| 1 + names_taken(&rule.exceptions)).sum()
}
