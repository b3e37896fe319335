//! The models of a program: its answer sets, the test of a set for stability, and its well-founded model.

use super::job::Job;
use super::task::TaskState;
use crate::service::{Fixpoint, Input, Listing, Reduction, Request};
use crate::syntax::{Sources, parse_atoms};

const FIRST_ANSWER_SETS: usize = 100;
/// The list grows tenfold this many times. The command prints any number.
const MAX_GROWTHS: u32 = 2;

/// The program whose models are shown.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Scope {
    Background,
    /// The background with the theory.
    #[default]
    Theory,
    /// A new background with the theory.
    Trial,
}

#[derive(Clone, Default)]
pub struct AnswersState {
    pub scope: Scope,

    pub listing: Job<Listing>,
    /// How many times the user has gone past the end of the list.
    growths: u32,
    /// The answer set that is shown.
    pub page: usize,
    /// The one predicate to show, or empty for all.
    pub filter: String,

    pub reduction: Job<Reduction>,
    /// The set to test for stability, and the step of that test.
    pub candidate: String,
    pub stage: usize,

    pub fixpoint: Job<Fixpoint>,
    /// The half round of the alternating fixpoint, or `None` for its last.
    pub round: Option<usize>,
}

#[derive(Clone)]
pub enum AnswersAction {
    Scope(Scope),
    Filter(String),
    /// Turns to an answer set. One past the last asks for more.
    Turn(usize),
    /// Tests whether a set of atoms is an answer set.
    Test(String),
    Stage(usize),
    Round(usize),
}

impl AnswersState {
    /// `program` is the one that is shown.
    pub fn apply(&mut self, action: AnswersAction, program: Input, task: &mut TaskState) {
        match action {
            AnswersAction::Scope(scope) => {
                self.scope = scope;
                self.page = 0;
                self.growths = 0;
            }
            AnswersAction::Filter(predicate) => self.filter = predicate,
            AnswersAction::Turn(page) => {
                if page >= self.listed() {
                    self.growths += 1;
                }
                self.page = page;
            }
            AnswersAction::Test(atoms) => {
                self.candidate.clone_from(&atoms);
                self.stage = 0;
                return self.reduction.ask(Request::Reduce { input: program, atoms });
            }
            AnswersAction::Stage(stage) => self.stage = stage,
            AnswersAction::Round(round) => self.round = Some(round),
        }
        // A new background starts as a copy of the task's.
        if self.scope == Scope::Trial && task.work.trial.is_empty() {
            task.rewrite(&|work| work.trial = work.parts.background.clone());
        }
    }

    fn listed(&self) -> usize {
        self.listing.answer().map_or(0, |listing| listing.models.len())
    }

    pub fn can_list_more(&self) -> bool {
        self.growths < MAX_GROWTHS
    }

    pub fn listing_request(&self, program: Input) -> Request {
        Request::List { input: program, most: FIRST_ANSWER_SETS * 10usize.pow(self.growths) }
    }

    /// The new list may be shorter than the old.
    pub fn hear_listing(&mut self) {
        self.page = self.page.min(self.listed().saturating_sub(1));
    }

    /// The atoms of the set that is tested, as the solver prints them. None if it does not parse.
    pub fn candidate_atoms(&self) -> Vec<String> {
        let atoms = Sources::default().add("", &self.candidate).and_then(|source| parse_atoms(source).ok());
        atoms.iter().flatten().map(ToString::to_string).collect()
    }
}
