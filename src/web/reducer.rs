//! Everything that can happen on the page, and what each does to its state.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::editing::Field;
use super::history::Direction;
use super::keeping::Keeping;
use super::sheet::SheetAction;
use super::shelf::Shelf;
use super::state::{
    Browsing, Comparing, Event, Frame, Notice, Offer, Pane, Phase, Reveal, Scope, Slot, State, Tab,
};
use super::teaching::{Teach, Teaching};
use crate::learners;
use crate::service::{Download, File, Input, Request, TableInput};
use crate::syntax::Place;
use crate::task::edit::Parts;

#[derive(Clone, Debug)]
pub enum Action {
    Type(Pane, String),
    /// The user has stopped typing for a moment.
    Settle,
    Travel(Direction),
    /// Takes the notice's Undo if it has one, and else undoes a change.
    UndoAnything,
    /// Types each text over its place.
    Mend(Vec<(Place, String)>),
    /// Gives an atom's predicate these words in English, or takes its words away.
    Reword(String, String),
    Label(String, Option<bool>),
    CloseWorld,
    /// Includes, excludes or leaves unstated some atoms of a `#pos` or `#neg` example.
    MarkAtoms(usize, Vec<(String, Option<bool>)>),
    ShowWorld(usize),
    AddWorld(bool),
    RemoveWorld(usize),
    /// Answers whether the example is to go with its orderings.
    ConfirmRemoval(bool),
    AddExample(String),
    /// Rewrites, adds or removes one of the user's own hypotheses.
    Hypothesis(usize, Option<String>),
    Compare(Comparing),
    /// Looks for a rule in the hypothesis space.
    Seek(String),
    Set(&'static str, String),
    /// Sets several limits, and learns once.
    Raise(Vec<(String, String)>),
    ShowSettings,
    Target(String),
    Keep(Keeping),
    /// Opens the files of an Aleph or Popper task, which may have come in a folder.
    Import(Vec<File>, Option<String>),
    Teach(Teach),
    Present(bool),
    Learn,
    Stop,
    /// Sends a slot's request again, after Stop.
    Resume(Slot),
    Heard(Slot, u32, Event),
    Show(Tab),
    Go(Move),
    Play(bool),
    Tick,
    Inspect(usize),
    Point(Option<usize>),
    Browse(Browsing),
    Test(String),
    Ask(String),
    /// Asks about an atom in the world of one example.
    AskIn(String, usize),
    Reveal(Place, Option<String>),
    Notify(Option<Notice>),
    Sheet(SheetAction),
    Download(Download),
    /// Downloads all steps, as LaTeX or else as HTML.
    Handout {
        is_latex: bool,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Move {
    To(usize),
    Next,
    Previous,
    Over,
    Out,
}

impl yew::Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut state = Rc::unwrap_or_clone(self);
        let is_move =
            matches!(action, Action::Go(_) | Action::Tick | Action::Inspect(_)) && state.tab == Tab::Steps;
        state.edition += u32::from(!is_move);
        state.apply(action);
        Rc::new(state)
    }
}

impl State {
    pub fn new(mut shelf: Shelf, frame: Frame) -> State {
        let bookmark = shelf.bookmark();
        let mut state = State { work: Rc::new(shelf.resume()), shelf, frame, ..State::default() };
        state.start_afresh();
        state.resume_table();
        state.keep_sheet();
        state.return_to(bookmark);
        state
    }

    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Type(pane, text) => {
                if pane == Pane::Examples {
                    self.unlabelled.clear();
                }
                self.change(Some(Field::Editor(pane)), |work| *pane.text_mut(work) = text);
            }
            Action::Settle => {
                Rc::make_mut(&mut self.history).pause();
                self.refresh();
            }
            Action::Travel(direction) => self.travel(direction),
            Action::UndoAnything => match self.notice.as_ref().and_then(|notice| notice.offer.clone()) {
                Some(Offer::Undo(action)) => self.apply_keeping(action),
                _ => self.travel(Direction::Undo),
            },
            Action::Mend(edits) => self.mend(edits),
            Action::Reword(atom, text) => self.reword(&atom, &text),
            Action::Label(atom, positive) => self.label(atom, positive),
            Action::CloseWorld => self.rewrite(|work| work.parts.close_world()),
            Action::MarkAtoms(place, changes) => self.rewrite(|work| work.parts.state(place, &changes)),
            Action::ShowWorld(place) => {
                (self.world, self.removal) = (place, None);
                self.refresh();
            }
            Action::AddWorld(positive) => {
                self.world =
                    self.analysis().and_then(|found| found.world.as_ref()).map_or(0, |world| world.count);
                self.rewrite(|work| work.parts.add_interpretation(positive));
            }
            Action::RemoveWorld(place) => self.remove_world(place, false),
            Action::ConfirmRemoval(is_wanted) => {
                if let Some((place, _)) = self.removal.take().filter(|_| is_wanted) {
                    self.remove_world(place, true);
                }
            }
            Action::AddExample(text) => self.rewrite(|work| work.parts.add_example(&text)),
            Action::Hypothesis(place, None) => {
                self.comparing = Comparing::default();
                self.rewrite(|work| work.parts.set_hypothesis(place, None));
            }
            // As with typing in an editor, the workers are asked once it settles.
            Action::Hypothesis(place, Some(text)) => {
                self.change(Some(Field::Hypothesis(place)), |work| {
                    work.parts.set_hypothesis(place, Some(&text))
                });
                self.rewrites += 1;
            }
            Action::Compare(comparing) => {
                self.comparing = comparing;
                self.refresh();
            }
            Action::Seek(rule) => {
                self.sought = rule;
                self.refresh();
            }
            Action::Set(name, value) => self.set(name, value.trim()),
            Action::Raise(limits) => {
                self.rewrite(|work| {
                    limits.iter().for_each(|(name, value)| work.parts.set(name, Some(value)))
                });
                self.learn();
            }
            Action::ShowSettings => self.setting_fault = None,
            Action::Import(files, folder) => self.import(files, folder),
            Action::Target(name) => {
                self.target = name.to_lowercase().split_whitespace().collect::<Vec<_>>().join("_");
                self.refresh();
            }
            Action::Keep(action) => self.apply_keeping(action),
            Action::Teach(action) => self.teach(action),
            Action::Present(_) if self.frame == Frame::Embedded => {}
            Action::Present(false) => self.frame = Frame::Whole,
            Action::Present(true) => (self.frame, self.notice) = (Frame::Presenting, None),
            Action::Learn if !self.can_learn() => {}
            Action::Learn => self.learn(),
            Action::Stop => self.stop(),
            Action::Resume(slot) => {
                if let Some(request) = self[slot].request.clone() {
                    self.request(slot, Rc::unwrap_or_clone(request));
                }
            }
            Action::Heard(slot, ticket, event) if self[slot].ticket == ticket && self[slot].is_running() => {
                self.hear(slot, event)
            }
            Action::Heard(..) => {}
            Action::Show(tab) => {
                (self.tab, self.playing) = (tab, false);
                self.refresh();
            }
            Action::Go(movement) => {
                (self.tab, self.playing) = (Tab::Steps, false);
                self.go(movement);
            }
            Action::Play(playing) => {
                self.go(Move::To(if playing && self.step == self.last_step() { 0 } else { self.step }));
                self.playing = playing;
            }
            Action::Tick => {
                self.go(Move::Next);
                self.playing &= self.step < self.last_step() && self.riddle().is_none();
            }
            Action::Inspect(candidate) => self.candidate = candidate,
            Action::Point(rule) => self.pointed = rule,
            Action::Browse(browsing) => {
                if browsing.scope == Scope::Trial && self.work.trial.is_empty() {
                    self.rewrite(|work| work.trial = work.parts.background.clone());
                }
                self.browsing = browsing;
                self.refresh();
            }
            Action::Test(atoms) => {
                (self.browsing.candidate, self.browsing.stage) = (atoms.clone(), 0);
                self.request(Slot::Reduce, Request::Reduce { input: self.program(), atoms });
            }
            Action::Ask(atom) => self.ask(&atom, None),
            Action::AskIn(atom, world) => self.ask(&atom, Some(world)),
            Action::Reveal(place, replacement) => {
                let serial = self.reveal.as_ref().map_or(0, |last| last.serial + 1);
                self.reveal = Some(Reveal { place, replacement, serial });
            }
            Action::Notify(notice) => self.notice = notice,
            Action::Sheet(action) => self.apply_to_sheet(action),
            Action::Download(content) => self.download(content),
            Action::Handout { is_latex } => self.download_handout(is_latex),
        }
    }

    fn learn(&mut self) {
        self.tab = if self.tab == Tab::Regions { Tab::Regions } else { Tab::Steps };
        (self.playing, self.teaching.resume_at) = (false, 0);
        let forcing =
            |settings: &[(String, String)]| settings.iter().cloned().chain(self.forcing()).collect();
        let request = match &self.sheet {
            Some(sheet) => Request::LearnTable(TableInput {
                settings: forcing(&sheet.input.settings),
                ..sheet.input.clone()
            }),
            None => Request::Learn(Input { settings: forcing(&[]), ..self.task() }),
        };
        self.request(Slot::Learn, request);
        if self[Slot::Preview].phase == Phase::Stopped {
            self.apply(Action::Resume(Slot::Preview));
        }
    }

    fn stop(&mut self) {
        let job = &mut self[Slot::Learn];
        let salvage = match (job.is_running(), job.request.as_deref(), job.interim.take()) {
            (true, Some(Request::Learn(input)), Some(best)) => Some(Request::Salvage(input.clone(), best)),
            _ => None,
        };
        for slot in Slot::ALL {
            if slot.is_stoppable() && self[slot].is_running() {
                self.abandon(slot, Phase::Stopped);
            }
        }
        if let Some(request) = salvage {
            self.request(Slot::Learn, request);
        }
    }

    /// A value that would not parse is never written, since Settings could not then find it to correct it.
    fn set(&mut self, name: &'static str, value: &str) {
        let value = Some(value).filter(|value| !value.is_empty());
        let is_plain =
            |value: &str| Parts { bias: format!("#set({name}, {value})."), ..Parts::default() }.parses();
        let checked = value.map_or(Ok(()), |value| {
            learners::settings().set(name, value)?;
            if is_plain(value) { Ok(()) } else { Err("plain digits, as in `0.5`".into()) }
        });
        self.setting_fault = checked.err().map(|wanted: String| (name, wanted));
        if self.setting_fault.is_none() {
            self.teaching.forced.clear();
            if self.sheet.is_some() {
                self.change_sheet(|input| {
                    input.settings.retain(|(other, _)| other != name);
                    input.settings.extend(value.map(|value| (name.into(), value.into())));
                });
            } else {
                self.rewrite(|work| work.parts.set(name, value));
            }
            self.apply(Action::Learn);
        }
    }

    fn ask(&mut self, atom: &str, world: Option<usize>) {
        if let Some(line) = self.sheet.as_ref().and_then(|_| atom.strip_prefix("row ")?.parse().ok()) {
            return self.apply_to_sheet(SheetAction::Row(line));
        }
        (self.question, self.question_world) = (atom.trim().into(), world);
        self.refresh();
    }

    /// Ends a slot's work, and drops its answer.
    pub fn forget(&mut self, slot: Slot) {
        self[slot] = self[slot].blank();
    }

    pub fn clear(&mut self) {
        Slot::ALL.into_iter().for_each(|slot| self.forget(slot));
        (self.browsing, self.question, self.target, self.pointed, self.playing, self.world) =
            Default::default();
        (self.tab, self.comparing, self.sought, self.step) = Default::default();
        (self.unlabelled, self.removal, self.setting_fault) = Default::default();
        self.teaching = Teaching {
            predictions: self.teaching.predictions.as_ref().map(|_| BTreeMap::new()),
            ..Teaching::default()
        };
    }

    pub fn start_afresh(&mut self) {
        self.clear();
        let parts = self.parts();
        match (parts.background.trim().is_empty(), parts.examples.trim().is_empty()) {
            _ if self.exercise().is_some() => self.tab = Tab::Exercise,
            _ if self.only_compares() => {}
            (_, false) => self.apply(Action::Learn),
            (false, true) if parts.setting("semantics").is_some_and(|name| name == "wfsx") => {
                self.tab = Tab::Fixpoint
            }
            (false, true) => self.tab = Tab::Answers,
            (true, true) => {}
        }
        if !self.parts().hypotheses().is_empty() {
            (self.tab, self.teaching.compares_hypotheses) = (Tab::Compare, true);
        }
        self.refresh();
    }

    fn go(&mut self, movement: Move) {
        let Some(trace) = self.trace() else { return };
        let step = match movement {
            Move::To(step) => step,
            Move::Next => self.step + 1,
            Move::Previous => self.step.saturating_sub(1),
            Move::Over => trace.step_over(self.step),
            Move::Out => trace.step_out(self.step).unwrap_or(self.step),
        };
        (self.step, self.candidate) = (step.min(self.last_step()), 0);
    }
}
