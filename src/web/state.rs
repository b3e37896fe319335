//! All that the page knows, and what follows from it. Nothing here touches the browser.

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

use super::history::History;
use super::keeping::Keeping;
use super::sheet::Sheet;
use super::shelf::Shelf;
use super::teaching::Teaching;
use super::work::Work;
use crate::engine::Interim;
use crate::learners;
use crate::service::{
    Analysis, ClashReport, EXAMPLES_FILE, File, Input, Learned, Listing, Request, Response,
};
use crate::syntax::{Message, Place};
use crate::task::Profile;
use crate::task::edit::Parts;
use crate::trace::Trace;

/// An editor: one of the task's three, or the new background that a theory is tried on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Background,
    Examples,
    Bias,
    Trial,
}

impl Pane {
    pub const ALL: [Pane; 4] = [Pane::Background, Pane::Examples, Pane::Bias, Pane::Trial];

    /// What messages call it.
    pub fn file(self) -> &'static str {
        ["background", EXAMPLES_FILE, "bias", "new background"][self as usize]
    }

    pub fn text(self, work: &Work) -> &String {
        [&work.parts.background, &work.parts.examples, &work.parts.bias, &work.trial][self as usize]
    }

    pub fn text_mut(self, Work { parts, trial, .. }: &mut Work) -> &mut String {
        [&mut parts.background, &mut parts.examples, &mut parts.bias, trial][self as usize]
    }
}

/// Each kind of work has a worker of its own, so that none waits for another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Analyse,
    Learn,
    List,
    Explain,
    Reduce,
    Space,
    Compare,
    Preview,
    Evaluate,
    Rows,
    Reason,
    Download,
    Import,
    Fixpoint,
    Mark,
    Race,
    Sheets,
}

impl Slot {
    pub const ALL: [Slot; 17] = [
        Slot::Analyse,
        Slot::Learn,
        Slot::List,
        Slot::Explain,
        Slot::Reduce,
        Slot::Space,
        Slot::Compare,
        Slot::Preview,
        Slot::Evaluate,
        Slot::Rows,
        Slot::Reason,
        Slot::Download,
        Slot::Import,
        Slot::Fixpoint,
        Slot::Mark,
        Slot::Race,
        Slot::Sheets,
    ];

    /// The analysis follows the user's typing, so Stop leaves it running.
    pub fn is_stoppable(self) -> bool {
        self != Slot::Analyse
    }
}

/// What a job is doing until its worker has started.
pub const LOADING: &str = "loading the engine";

#[derive(Clone, Debug)]
pub enum Event {
    Progress(String),
    Interim(Interim),
    Done(Rc<Response>),
    Died,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Phase {
    #[default]
    Idle,
    Running(String),
    Stopped,
    Died,
}

/// A request and its reply.
pub type Answer = (Rc<Request>, Rc<Response>);

#[derive(Clone, Debug, Default)]
pub struct Job {
    /// Counts requests, so that a late reply to an old one is known.
    pub ticket: u32,
    pub request: Option<Rc<Request>>,
    pub phase: Phase,
    /// The best that the running search has found, which Stop keeps.
    pub interim: Option<Interim>,
    pub answer: Option<Answer>,
    /// The last answer that was no refusal.
    result: Option<Answer>,
}

impl Job {
    pub fn is_running(&self) -> bool {
        matches!(self.phase, Phase::Running(_))
    }

    pub fn is_loading(&self) -> bool {
        matches!(&self.phase, Phase::Running(doing) if doing == LOADING)
    }

    pub fn receive(&mut self, response: Rc<Response>) {
        (self.phase, self.answer) = (Phase::Idle, self.request.clone().zip(Some(response)));
        if !self.is_refused() {
            self.result.clone_from(&self.answer);
        }
    }

    /// A job with no request, which still knows a late reply.
    pub fn blank(&self) -> Job {
        Job { ticket: self.ticket, ..Job::default() }
    }

    pub fn drop_answer(&mut self) {
        (self.answer, self.result) = (None, None);
    }

    /// A table's run that reached a limit before it had a theory counts as refused too.
    pub fn is_refused(&self) -> bool {
        match self.answer.as_ref().map(|(request, response)| (&**request, &**response)) {
            Some((Request::LearnTable(_), Response::Learned(learned))) => learned.model.is_none(),
            Some((_, response)) => matches!(response, Response::Refused(_)),
            None => false,
        }
    }

    /// What the page goes on showing beside a refusal.
    pub fn result(&self) -> Option<&Answer> {
        self.result.as_ref()
    }

    pub fn response(&self) -> Option<&Response> {
        self.answer.as_ref().map(|(_, response)| &**response)
    }

    /// Those of the last reply.
    pub fn messages(&self) -> &[Message] {
        self.response().map_or(&[], Response::messages)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Steps,
    Exercise,
    Regions,
    Answers,
    Fixpoint,
    Compare,
    Data,
    Accuracy,
    Predict,
}

/// The program whose answer sets are shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    Background,
    #[default]
    Theory,
    Trial,
}

/// What the "Answer sets" view shows.
#[derive(Clone, Debug, Default)]
pub struct Browsing {
    pub scope: Scope,
    /// How many times the user has asked for more answer sets.
    pub more: u32,
    pub page: usize,
    /// The one predicate to show, or empty for all.
    pub filter: String,
    /// The set to test for stability, and the step of that test.
    pub candidate: String,
    pub stage: usize,
    /// The half round of the alternating fixpoint, or `None` for its last.
    pub round: Option<usize>,
}

/// What the "Compare" view shows.
#[derive(Clone, Copy, Debug)]
pub struct Comparing {
    /// The hypothesis and the framework whose evidence is shown.
    pub cell: (usize, usize),
    /// The hypotheses that are told apart.
    pub pair: [usize; 2],
}

impl Default for Comparing {
    fn default() -> Self {
        Comparing { cell: (0, 0), pair: [0, 1] }
    }
}

/// A request to show a place in an editor, and perhaps to type over it.
#[derive(Clone, Debug, PartialEq)]
pub struct Reveal {
    pub place: Place,
    pub replacement: Option<String>,
    pub serial: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Notice {
    pub text: String,
    pub offer: Option<Offer>,
}

/// What stands beside a notice's text.
#[derive(Clone, Debug)]
pub enum Offer {
    /// What takes back the change that the notice tells of.
    Undo(Keeping),
    Download,
    /// Something to copy.
    Text(String),
}

impl<T: Into<String>> From<T> for Notice {
    fn from(text: T) -> Self {
        Notice { text: text.into(), offer: None }
    }
}

/// How much of the page is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Frame {
    #[default]
    Whole,
    Presenting,
    Embedded,
}

#[derive(Clone, Default)]
pub struct State {
    pub work: Rc<Work>,
    /// The open task's history, and those of the tasks that were open before, by their keys.
    pub history: Rc<History<Rc<Work>>>,
    pub histories: Rc<BTreeMap<String, Rc<History<Rc<Work>>>>>,
    pub shelf: Shelf,
    pub teaching: Teaching,
    pub frame: Frame,
    /// Counts the actions that did more than move within the trace.
    pub edition: u32,
    /// Counts changes of the text that did not come from typing, and so must be sent to the editors.
    pub rewrites: u32,
    /// The predicate to give examples of, while there is none yet.
    pub target: String,
    /// The atoms whose labels were clicked away since the examples were last typed in.
    pub unlabelled: Vec<String>,
    /// The example that waits to be removed, and how many orderings would go with it.
    pub removal: Option<(usize, usize)>,
    /// The folder of the files that are being imported.
    pub import_folder: Option<String>,
    pub jobs: [Job; Slot::ALL.len()],
    /// While a table is open, the page is about it, and the task waits in `work`.
    pub sheet: Option<Sheet>,
    pub tab: Tab,
    pub step: usize,
    pub playing: bool,
    /// The candidate whose gain is worked out.
    pub candidate: usize,
    /// The rule that is pointed at.
    pub pointed: Option<usize>,
    pub browsing: Browsing,
    pub comparing: Comparing,
    /// The rule that is looked for in the hypothesis space.
    pub sought: String,
    pub question: String,
    /// The `#pos` or `#neg` example that the question is about, and the one that is being edited.
    pub question_world: Option<usize>,
    pub world: usize,
    /// The setting whose value was last refused, and what it takes.
    pub setting_fault: Option<(&'static str, String)>,
    pub reveal: Option<Reveal>,
    pub notice: Option<Notice>,
}

impl Index<Slot> for State {
    type Output = Job;

    fn index(&self, slot: Slot) -> &Job {
        &self.jobs[slot as usize]
    }
}

impl IndexMut<Slot> for State {
    fn index_mut(&mut self, slot: Slot) -> &mut Job {
        &mut self.jobs[slot as usize]
    }
}

impl State {
    pub fn parts(&self) -> &Parts {
        &self.work.parts
    }

    fn input(&self, panes: &[Pane]) -> Input {
        let file = |pane: &Pane| File { name: pane.file().into(), text: pane.text(&self.work).clone() };
        Input { files: panes.iter().map(file).collect(), ..Input::default() }
    }

    pub fn task(&self) -> Input {
        self.input(&[Pane::Background, Pane::Examples, Pane::Bias])
    }

    pub fn scope(&self) -> Scope {
        match self.has_theory() {
            true if matches!(self.tab, Tab::Answers | Tab::Fixpoint) => self.browsing.scope,
            true => Scope::Theory,
            false => Scope::Background,
        }
    }

    /// The program that answer sets and explanations are about. The bias comes along for its pictures and
    /// phrases.
    pub fn program(&self) -> Input {
        let mut input =
            if self.scope() == Scope::Trial { self.input(&[Pane::Trial, Pane::Bias]) } else { self.task() };
        let learned = self.learned().filter(|_| self.scope() != Scope::Background);
        input.files.extend(
            learned.map(|learned| File { name: "theory".into(), text: learned.report.theory.clone() }),
        );
        let semantics =
            [(Tab::Answers, "stable"), (Tab::Fixpoint, "wfsx")].into_iter().find(|(tab, _)| *tab == self.tab);
        input.settings.extend(semantics.map(|(_, name)| ("semantics".into(), name.into())));
        input
    }

    /// Whether a slot's answer is about the text or the table as it now stands.
    pub fn is_current(&self, slot: Slot) -> bool {
        self[slot].answer.as_ref().is_some_and(|(request, _)| self.is_about_now(request))
    }

    fn is_about_now(&self, request: &Request) -> bool {
        let is_edited = |file: &File| {
            Pane::ALL.iter().any(|pane| pane.file() == file.name && *pane.text(&self.work) != file.text)
        };
        match (request.table(), &self.sheet) {
            (Some(table), Some(sheet)) => sheet.is_same(table),
            (None, None) => !request.files().iter().any(is_edited),
            _ => false,
        }
    }

    /// Whether the task or the table has changed since the theory was learned.
    pub fn is_outdated(&self) -> bool {
        self[Slot::Learn].result().is_some_and(|(request, _)| !self.is_about_now(request))
    }

    /// Whether the theory in [`Self::program`] was learned from another task than the one in the editors.
    pub fn has_stale_theory(&self) -> bool {
        self.scope() != Scope::Background && self.is_outdated()
    }

    pub fn analysis(&self) -> Option<&Analysis> {
        if let Response::Analysis(analysis) = self[Slot::Analyse].response()? { Some(analysis) } else { None }
    }

    /// The name of the learner that Learn will run, and the values of its settings.
    pub fn settings(&self) -> (&str, Vec<(String, String)>) {
        match (self.sheet.as_ref().map(Sheet::settings), self.analysis()) {
            (Some(settings), _) => (
                learners::for_table(&settings).name,
                settings.values(|limit| settings.limits.get(limit, false)),
            ),
            (None, analysis) => {
                analysis.map_or(("", Vec::new()), |found| (&found.learner, found.settings.clone()))
            }
        }
    }

    /// The learner that Learn will run, once that is known.
    pub fn learner(&self) -> Option<&'static Profile> {
        learners::named(self.settings().0)
    }

    pub fn learned(&self) -> Option<&Learned> {
        if let Response::Learned(learned) = &*self[Slot::Learn].result()?.1 { Some(learned) } else { None }
    }

    /// Whether a task's theory has been learned and checked.
    pub fn has_theory(&self) -> bool {
        self.learned().is_some_and(|learned| learned.view.is_some())
    }

    pub fn can_stop(&self) -> bool {
        Slot::ALL.into_iter().any(|slot| slot.is_stoppable() && self[slot].is_running())
    }

    pub fn has_regions(&self) -> bool {
        self.learned().is_some_and(|learned| !learned.regions.is_empty())
    }

    pub fn listing(&self) -> Option<&Listing> {
        if let Response::Listing(listing) = self[Slot::List].response()? { Some(listing) } else { None }
    }

    pub fn trace(&self) -> Option<&Trace> {
        self.learned()?.trace.as_ref()
    }

    pub fn last_step(&self) -> usize {
        self.trace().map_or(0, |trace| trace.steps.len() - 1)
    }

    /// The labels of the individuals that the rule under the pointer covers.
    pub fn lit(&self) -> Option<&[String]> {
        Some(&self.learned()?.view.as_ref()?.rules.get(self.pointed?)?.covers)
    }

    /// The messages about one editor's text, each once.
    pub fn messages(&self, pane: Pane) -> Vec<&Message> {
        let slots = [Slot::Analyse, Slot::Learn, Slot::List]
            .into_iter()
            .filter(|&slot| slot == Slot::Analyse || self.is_current(slot));
        let mut found: Vec<&Message> = Vec::new();
        for message in slots.flat_map(|slot| self[slot].messages()) {
            let is_new =
                found.iter().all(|known| (&known.place, &known.text) != (&message.place, &message.text));
            found.extend(
                (is_new && message.place.as_ref().is_some_and(|place| place.file == pane.file()))
                    .then_some(message),
            );
        }
        found
    }

    pub fn clash(&self) -> Option<&ClashReport> {
        let listed = self.listing().filter(|_| self.tab == Tab::Answers && self.is_current(Slot::List));
        let learned = self.learned().filter(|_| !self.is_outdated());
        listed.and_then(|listing| listing.clash.as_ref()).or_else(|| learned?.clash.as_ref())
    }
}
