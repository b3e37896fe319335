//! Everything that can happen on the page, and what each does to its state.

use std::rc::Rc;

use super::keeping::Keeping;
use super::sheet::SheetAction;
use super::shelf::Shelf;
use super::state::{
    Browsing, Comparing, Event, Frame, Job, Notice, Pane, Phase, Reveal, Scope, Slot, State, Tab,
};
use super::teaching::{Teach, Teaching};
use super::work::Work;
use crate::service::{About, Download, Input, Request, Response, TableInput};
use crate::syntax::{Place, Severity};
use crate::task::edit::Parts;
use crate::task::{Ability, Settings};

const FIRST_ANSWER_SETS: usize = 100;

#[derive(Clone, Debug)]
pub enum Action {
    Type(Pane, String),
    /// The user has stopped typing for a moment.
    Settle,
    Label(String, Option<bool>),
    CloseWorld,
    /// Includes, excludes or leaves unstated some atoms of a `#pos` or `#neg` example.
    State(usize, Vec<(String, Option<bool>)>),
    ShowWorld(usize),
    AddWorld(bool),
    RemoveWorld(usize),
    AddExample(String),
    /// Rewrites, adds or removes one of the user's own hypotheses.
    Hypothesis(usize, Option<String>),
    Compare(Comparing),
    /// Looks for a rule in the hypothesis space.
    Seek(String),
    Set(&'static str, String),
    Target(String),
    Keep(Keeping),
    Teach(Teach),
    Present(bool),
    Learn,
    Stop,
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
        state.apply(action);
        Rc::new(state)
    }
}

impl State {
    pub fn new(mut shelf: Shelf, frame: Frame) -> State {
        let mut state = State { work: Rc::new(shelf.resume()), shelf, frame, ..State::default() };
        state.start_afresh();
        state
    }

    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Type(pane, text) => self.change(|Work { parts, trial, .. }| {
                *[&mut parts.background, &mut parts.examples, &mut parts.bias, trial][pane as usize] = text;
            }),
            Action::Settle => self.refresh(),
            Action::Label(atom, positive) => self.rewrite(|work| work.parts.label(&atom, positive)),
            Action::CloseWorld => self.rewrite(|work| work.parts.close_world()),
            Action::State(place, changes) => self.rewrite(|work| work.parts.state(place, &changes)),
            Action::ShowWorld(place) => {
                self.world = place;
                self.refresh();
            }
            Action::AddWorld(positive) => {
                self.world =
                    self.analysis().and_then(|found| found.world.as_ref()).map_or(0, |world| world.count);
                self.rewrite(|work| work.parts.add_interpretation(positive));
            }
            Action::RemoveWorld(place) => self.rewrite(|work| work.parts.remove_interpretation(place)),
            Action::AddExample(text) => self.rewrite(|work| work.parts.add_example(&text)),
            Action::Hypothesis(place, None) => {
                self.comparing = Comparing::default();
                self.rewrite(|work| work.parts.set_hypothesis(place, None));
            }
            // As with typing in an editor, the workers are asked once it settles.
            Action::Hypothesis(place, Some(text)) => {
                self.change(|work| work.parts.set_hypothesis(place, Some(&text)));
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
    }

    fn stop(&mut self) {
        let job = &mut self[Slot::Learn];
        let salvage = match (job.is_running(), job.request.as_deref(), job.interim.take()) {
            (true, Some(Request::Learn(input)), Some(best)) => Some(Request::Salvage(input.clone(), best)),
            _ => None,
        };
        self.jobs[1..].iter_mut().filter(|job| job.is_running()).for_each(|job| job.phase = Phase::Stopped);
        salvage.into_iter().for_each(|request| self.request(Slot::Learn, request));
    }

    /// A value that would not parse is never written, since Settings could not then find it to correct it.
    fn set(&mut self, name: &str, value: &str) {
        let value = Some(value).filter(|value| !value.is_empty());
        let is_plain =
            |value: &str| Parts { bias: format!("#set({name}, {value})."), ..Parts::default() }.parses();
        let checked = value.map_or(Ok(()), |value| {
            Settings::default().set(name, value)?;
            if is_plain(value) { Ok(()) } else { Err("plain digits, as in `0.5`".into()) }
        });
        self.setting_fault = checked.err().map(|wanted: String| format!("That takes {wanted}."));
        if self.setting_fault.is_none() {
            self.teaching.forced.clear();
            match &mut self.sheet {
                Some(sheet) => sheet.set(name, value),
                None => self.rewrite(|work| work.parts.set(name, value)),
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

    fn rewrite(&mut self, change: impl FnOnce(&mut Work)) {
        self.change(change);
        self.rewrites += 1;
        self.refresh();
    }

    /// Ends a slot's work, and drops its answer.
    pub fn forget(&mut self, slot: Slot) {
        self[slot] = Job { ticket: self[slot].ticket, ..Job::default() };
    }

    pub fn clear(&mut self) {
        Slot::ALL.into_iter().for_each(|slot| self.forget(slot));
        (self.browsing, self.question, self.target, self.pointed, self.playing, self.world) =
            Default::default();
        (self.tab, self.comparing, self.sought) = Default::default();
        self.teaching = Teaching {
            predictions: self.teaching.predictions.as_ref().map(|_| <_>::default()),
            ..Teaching::default()
        };
    }

    pub fn start_afresh(&mut self) {
        self.clear();
        let parts = self.parts();
        match (parts.background.trim().is_empty(), parts.examples.trim().is_empty()) {
            _ if self.exercise().is_some() => self.tab = Tab::Exercise,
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

    pub fn request(&mut self, slot: Slot, request: Request) {
        let job = &mut self[slot];
        job.interim = None;
        (job.ticket, job.request, job.phase) =
            (job.ticket + 1, Some(Rc::new(request)), Phase::Running(String::new()));
    }

    /// Asks for whatever the visible views need and do not have.
    pub fn refresh(&mut self) {
        if let Some(sheet) = &self.sheet {
            return self.refresh_sheet(sheet.input.clone());
        }
        let is_browsing = self.tab == Tab::Answers;
        let most = FIRST_ANSWER_SETS * 10usize.pow(self.browsing.more);
        let about = if is_browsing {
            About::Answer(self.browsing.page)
        } else {
            self.question_world.map_or(About::Best, About::Example)
        };
        let wanted = [
            (
                Slot::Analyse,
                Some(Request::Analyse { input: self.task(), target: self.target.clone(), world: self.world }),
            ),
            (Slot::Fixpoint, (self.tab == Tab::Fixpoint).then(|| Request::Fixpoint(self.program()))),
            (Slot::List, is_browsing.then(|| Request::List { input: self.program(), most })),
            (
                Slot::Space,
                self.learner()
                    .is_some_and(|learner| learner.can(Ability::Offered))
                    .then(|| Request::Space { input: self.task(), rule: self.sought.clone() }),
            ),
            (
                Slot::Compare,
                (self.tab == Tab::Compare && self.teaching.compares_hypotheses)
                    .then(|| Request::Compare { input: self.task(), pair: self.comparing.pair }),
            ),
            (
                Slot::Race,
                (self.tab == Tab::Compare && !self.teaching.compares_hypotheses).then(|| Request::Race {
                    input: self.task(),
                    runs: self.runs(),
                    pair: self.teaching.pair.unwrap_or([0, 1]),
                }),
            ),
            (
                Slot::Explain,
                (!self.question.is_empty()).then(|| Request::Explain {
                    input: self.program(),
                    atom: self.question.clone(),
                    about,
                }),
            ),
        ];
        for (slot, request) in wanted {
            match request {
                Some(request) if self[slot].request.as_deref() != Some(&request) => {
                    self.request(slot, request)
                }
                None if self[slot].phase != Phase::Idle => self.forget(slot),
                _ => {}
            }
        }
    }

    fn hear(&mut self, slot: Slot, event: Event) {
        let job = &mut self[slot];
        match event {
            Event::Progress(doing) => job.phase = Phase::Running(doing),
            Event::Interim(best) => job.interim = Some(best),
            Event::Died => job.phase = Phase::Died,
            Event::Done(response) => {
                (job.phase, job.answer) = (Phase::Idle, job.request.clone().zip(Some(response)));
                self.sheet_heard(slot);
                match slot {
                    Slot::Download => return self.tell_of_download(),
                    Slot::Import => return self.finish_import(),
                    Slot::Learn => {
                        (self.step, self.candidate, self.pointed) =
                            (self.teaching.resume_at.min(self.last_step()), 0, None);
                        self.teaching
                            .predictions
                            .iter_mut()
                            .for_each(|picks| picks.retain(|&step, _| step < self.step));
                        self.tab = if self.tab == Tab::Regions && !self.has_regions() {
                            Tab::Steps
                        } else {
                            self.tab
                        };
                    }
                    Slot::Mark if self.is_solved() == Some(true) => {
                        self.work.lesson.iter().for_each(|name| self.shelf.solve(name))
                    }
                    Slot::List => {
                        let found = self.listing().map_or(0, |listing| listing.models.len());
                        self.browsing.page = self.browsing.page.min(found.saturating_sub(1));
                    }
                    Slot::Analyse if self.is_current(slot) => {}
                    _ => return,
                }
                self.refresh();
            }
        }
    }

    fn tell_of_download(&mut self) {
        let messages = self[Slot::Download].response().into_iter().flat_map(Response::messages);
        let worst = messages
            .filter(|message| message.severity != Severity::Note)
            .min_by_key(|message| message.severity as u8);
        self.notice = worst.map(|message| format!("{}.", message.text).into());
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

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::{Action, Move};
    use crate::engine::Budget;
    use crate::service::respond;
    use crate::web::gallery::{COURSE, LESSONS};
    use crate::web::keeping::Keeping;
    use crate::web::state::{Event, Pane, Slot, State};
    use crate::web::teaching::Teach;
    use crate::web::work::Work;

    fn reply(state: &State, slot: Slot) -> Action {
        let response = respond(state[slot].request.as_ref().unwrap(), &Budget::default());
        Action::Heard(slot, state[slot].ticket, Event::Done(Rc::new(response)))
    }

    fn birds() -> State {
        let mut state = State::new(<_>::default(), <_>::default());
        state.apply(reply(&state, Slot::Learn));
        state
    }

    #[test]
    fn stepping_over_and_out_of_an_exception_end_at_the_same_step() {
        let mut state = birds();
        let swap = state.trace().unwrap().calls.iter().find(|call| call.is_exception).unwrap().first;
        for (from, movement) in [(swap - 1, Move::Over), (swap + 1, Move::Out)] {
            state.apply(Action::Go(Move::To(from)));
            state.apply(Action::Go(movement));
            assert!(state.trace().unwrap().steps[state.step].sentence.starts_with("Swap back"));
        }
    }

    #[test]
    fn typing_outdates_a_result_and_a_reply_after_stop_is_ignored() {
        let mut state = birds();
        assert!(state.is_current(Slot::Learn));
        state.apply(Action::Type(Pane::Examples, "#example fly(kitty). #closed_world.".into()));
        state.apply(Action::Learn);
        let late = reply(&state, Slot::Learn);
        state.apply(Action::Stop);
        state.apply(late);
        assert!(!state.is_current(Slot::Learn) && state.learned().unwrap().report.theory.contains("bird"));
    }

    #[test]
    fn a_bad_setting_is_explained_and_never_written() {
        let mut state = birds();
        for value in ["10 s", ".5", "-1"] {
            state.apply(Action::Set("time_limit", value.into()));
            assert!(state.setting_fault.is_some() && !state.parts().bias.contains("time_limit"), "{value}");
        }
        state.apply(Action::Set("time_limit", "10".into()));
        assert!(state.setting_fault.is_none() && state.parts().bias.contains("#set(time_limit, 10)."));
    }

    #[test]
    fn opening_a_lesson_keeps_only_work_that_the_user_wrote() {
        let mut state = birds();
        state.apply(Action::Keep(Keeping::Open(Work::of(&LESSONS[1]))));
        assert_eq!(*state.shelf.entries, []);
        state.apply(Action::Type(Pane::Background, "mine.".into()));
        state.apply(Action::Keep(Keeping::Open(Work::of(&LESSONS[2]))));
        state.apply(Action::Keep(Keeping::Take(state.shelf.entries[0].key.clone())));
        assert_eq!((&*state.parts().background, state.shelf.entries.len()), ("mine.", 1));
    }

    #[test]
    fn each_exercise_takes_its_answer_and_refuses_a_wrong_one() {
        for lesson in COURSE {
            let mut state = birds();
            state.apply(Action::Keep(Keeping::Open(Work::of(lesson))));
            for (field, is_right) in [("Wrong", false), ("Answer", true)] {
                state.apply(Action::Teach(Teach::Answer(lesson.field(field).unwrap().into())));
                state.apply(Action::Teach(Teach::Mark));
                state.apply(reply(&state, Slot::Mark));
                let marks = (state.is_solved(), state.shelf.solved.contains(lesson.name));
                assert_eq!(
                    marks,
                    (Some(is_right), is_right),
                    "{}: {:?}",
                    lesson.name,
                    state[Slot::Mark].response()
                );
            }
        }
    }

    #[test]
    fn every_candidate_of_every_greedy_lesson_can_be_forced_and_released() {
        let mut forced = 0;
        for (lesson, learner) in [
            ("birds", "foil"),
            ("noise", "fold"),
            ("two-literals", "fold2"),
            ("nested", "fold-plus"),
            ("thresholds", "fold"),
            ("party", "xfold"),
        ] {
            let mut state = birds();
            state.apply(Action::Keep(Keeping::Open(Work::of(
                crate::web::gallery::Lesson::named(lesson).unwrap(),
            ))));
            state.apply(Action::Set("learner", learner.into()));
            state.apply(reply(&state, Slot::Learn));
            let own = state.learned().unwrap().clone();
            for (step, choice) in own
                .trace
                .iter()
                .flat_map(|trace| &trace.steps)
                .enumerate()
                .filter_map(|(step, each)| Some((step, each.choice.as_ref()?)))
            {
                for candidate in choice.candidates.iter().filter(|each| each.kept > 0 && !choice.is_trial) {
                    state.apply(Action::Go(Move::To(step)));
                    state.apply(Action::Teach(Teach::Force(candidate.literal.clone())));
                    state.apply(reply(&state, Slot::Learn));
                    let taken = state.trace().unwrap().steps[state.step].choice.as_ref().unwrap();
                    assert!(
                        taken.forced && taken.candidates[0].literal == candidate.literal,
                        "{lesson}, step {step}: {}",
                        candidate.literal
                    );
                    assert_eq!(state.learned().unwrap().unforced.as_ref(), Some(&own.report.theory));
                    state.apply(Action::Teach(Teach::Release(step + 1)));
                    state.apply(reply(&state, Slot::Learn));
                    assert_eq!(state.learned(), Some(&own));
                    forced += 1;
                }
            }
        }
        assert!(forced > 40, "{forced}");
    }
}
