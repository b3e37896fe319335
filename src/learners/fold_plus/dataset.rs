//! What the search asks of its data: the tests that a rule may make, what they cover, their lengths and their words.
//!
//! A test is a comparison on a column of a table, or a literal of a task.

use super::heuristic::{Heuristic, WeightedCounts};
use crate::engine::{Budget, Halt};
use crate::ilp::coverage::{ExampleSet, ExampleSets};
use crate::ilp::defaults::DefaultRule;
use crate::trace::{Chip, Counts, Plot};

pub type Rule<Test> = DefaultRule<Vec<Test>, Notes>;

#[derive(Clone, Debug, Default)]
pub struct Notes {
    /// How many examples the rule alone decided, when a full revision last found nothing in it to change. While those
    /// numbers stay, revision only prunes it.
    pub stable_on: Option<Counts>,
}

/// What could follow a body: one test, or a few that gain only together.
#[derive(Clone)]
pub struct Extension<Test> {
    pub tests: Vec<Test>,
    /// The examples that it leaves covered. They may be estimates.
    pub after: WeightedCounts,
    pub score: f64,
}

pub trait Dataset: Sized {
    type Test: Clone + PartialEq + Send + Sync;

    /// Those of `within` for which all of `body` holds.
    fn covered(&mut self, body: &[Self::Test], within: &ExampleSet) -> Result<ExampleSet, Halt>;

    /// What could follow `body`, which covers all of `covered`. The best comes first.
    fn extensions(
        &mut self,
        body: &[Self::Test],
        covered: &ExampleSets,
        heuristic: Heuristic,
    ) -> Result<Vec<Extension<Self::Test>>, Halt>;

    /// The bits that it takes to write a rule's tests down.
    fn bits(&self, body: &[Self::Test]) -> f64;

    /// The bits for whatever must be added to this body before it can stand as a default, or as an exception.
    fn guard_bits(&self, body: &[Self::Test], is_default: bool) -> f64;

    /// If `test` is a negation that an exception could say instead, the test that it negates.
    fn as_exception(&self, test: &Self::Test) -> Option<Self::Test>;

    /// `body` without one test, unless another depends on it.
    fn without(&self, body: &[Self::Test], place: usize) -> Option<Vec<Self::Test>>;

    /// A body that means the same, without the tests that others imply.
    fn simplified(&self, body: &[Self::Test]) -> Vec<Self::Test>;

    /// The results of `jobs` runs, in order. They may run side by side, each with a dataset and budget of its own.
    fn run_jobs<R: Send>(
        &mut self,
        jobs: usize,
        budget: &Budget,
        run: impl Fn(&mut Self, &Budget, usize) -> R + Sync,
    ) -> Vec<R> {
        (0..jobs).map(|job| run(self, budget, job)).collect()
    }

    // The rest serves the trace.

    fn texts(&self, body: &[Self::Test]) -> Vec<String>;

    /// How an extension reads after `body`.
    fn extension_text(&self, body: &[Self::Test], extension: &Extension<Self::Test>) -> String {
        self.texts(&[body, &extension.tests].concat()).split_off(body.len()).join(", ")
    }

    /// The head of a default. A `reversed` one describes the negatives, which are then a table's other class.
    fn default_head(&self, reversed: bool) -> String;

    /// The head of an exception, by its number among those of the theory that is being learned.
    fn exception_head(&self, number: usize) -> String;

    fn chip(&self, example: u32) -> Chip;

    /// Where the last test of `body` is a threshold: the gain of each other place for it. The tests before it cover
    /// `covered`.
    fn plot(&mut self, body: &[Self::Test], covered: &ExampleSets) -> Option<Plot>;
}
