//! A side search answers one question about a search that has ended, such as whether fewer examples could be covered.
//!
//! It leaves no trace, and gets a few seconds and little more than the steps that the first search took.

use crate::engine::{Budget, Failure};
use crate::learners::las::bounds::SearchBounds;
use crate::learners::las::narrate::Narrator;
use crate::learners::las::problem::Problem;
use crate::learners::las::requirement::Requirements;
use crate::learners::las::search::{self, Search};
use crate::task::Task;
use crate::trace::Recorder;

const SECONDS_PER_QUESTION: f64 = 3.0;
const EXTRA_STEPS: u64 = 20_000;
/// A wider space is tried only if it has no more rules than this.
const MAX_WIDER: usize = 30_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Finding {
    /// The length of a shortest solution.
    Satisfiable(u64),
    Unsatisfiable,
    Unknown,
}

impl Finding {
    pub fn is_satisfiable(self) -> bool {
        matches!(self, Finding::Satisfiable(_))
    }
}

pub struct SideSearch<'a> {
    max_steps: u64,
    budget: &'a Budget,
}

impl<'a> SideSearch<'a> {
    pub fn after(search: &Search<'a>) -> Self {
        SideSearch { max_steps: search.steps + EXTRA_STEPS, budget: search.budget }
    }

    /// The time for one question, which may take several searches.
    pub fn question_budget(&self) -> Budget {
        self.budget.within(SECONDS_PER_QUESTION)
    }

    pub fn run(
        &self,
        problem: &Problem,
        requirements: &Requirements,
        budget: &Budget,
    ) -> (SearchBounds, Result<(), Failure>) {
        let mut no_trace = Recorder::default();
        let narrator = Narrator::new(problem, requirements, &mut no_trace);
        let mut search = Search::new(problem, requirements, narrator, budget);
        search.max_steps = Some(self.max_steps);
        // With penalties the search is for the nearest miss, and none misses less than one example.
        if requirements.has_penalties() {
            search.halt_below_misses = 2;
        }
        let outcome = search::run(&mut search);
        (search.bounds, outcome)
    }

    /// Whether some hypothesis covers all these `examples`, which ascend.
    pub fn cover(&self, problem: &Problem, examples: &[usize], budget: &Budget) -> Finding {
        let (bounds, outcome) = self.run(problem, &problem.hard_requirements(examples), budget);
        match (bounds.optimal.first(), outcome) {
            (Some(hypothesis), _) => Finding::Satisfiable(problem.length(hypothesis)),
            (None, Ok(())) => Finding::Unsatisfiable,
            (None, Err(_)) => Finding::Unknown,
        }
    }

    /// Whether some hypothesis of a `wider` problem covers these `examples` of `problem`. They are matched by name, since
    /// a closed world over a wider space may hold more atoms.
    pub fn cover_in(
        &self,
        wider: &Problem,
        problem: &Problem,
        examples: &[usize],
        budget: &Budget,
    ) -> Finding {
        let is_among = |&example: &usize| {
            examples.iter().any(|&own| problem.examples[own].name == wider.examples[example].name)
        };
        let same: Vec<usize> = (0..wider.examples.len()).filter(is_among).collect();
        self.cover(wider, &same, budget)
    }
}

/// The problem of a `task` that allows more than `problem` does, if there is room for it.
pub fn widened<'a>(task: &'a mut Task, problem: &Problem, budget: &Budget) -> Option<Problem<'a>> {
    task.settings.space_limit = MAX_WIDER.max(problem.rules.len());
    Problem::new(task, budget).ok()
}
