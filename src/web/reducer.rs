//! Everything that can happen on the page, and what each does to its state.

use std::rc::Rc;

use super::sheet::SheetAction;
use super::state::{Browsing, Comparing, Event, Job, Pane, Phase, Reveal, Scope, Slot, State, Tab};
use super::storage::{Saved, Work};
use crate::service::{About, Download, File, Input, Request, Response};
use crate::syntax::{Place, Severity};
use crate::task::edit::Parts;
use crate::task::{Ability, Settings};

const MAX_EARLIER: usize = 12;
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
    Open(Work),
    /// Opens the files of an Aleph or Popper task.
    Import(Vec<File>),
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
    Notify(Option<String>),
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
    pub fn new(saved: Result<Saved, String>) -> State {
        let mut state = State {
            notice: saved.as_ref().err().cloned(),
            saved: Rc::new(saved.unwrap_or_default()),
            ..State::default()
        };
        state.start_afresh();
        state
    }

    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Type(pane, text) => {
                let Work { parts, trial, .. } = &mut Rc::make_mut(&mut self.saved).current;
                *[&mut parts.background, &mut parts.examples, &mut parts.bias, trial][pane as usize] = text;
            }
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
                Rc::make_mut(&mut self.saved).current.parts.set_hypothesis(place, Some(&text));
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
            Action::Open(work) => self.open(work),
            Action::Import(files) => {
                self.request(Slot::Import, Request::Convert(Input { files, ..Input::default() }))
            }
            Action::Learn if !self.can_learn() => {}
            Action::Learn => {
                (self.tab, self.playing) =
                    (if self.tab == Tab::Regions { Tab::Regions } else { Tab::Steps }, false);
                let table = self.sheet.as_ref().map(|sheet| Request::LearnTable(sheet.input.clone()));
                self.request(Slot::Learn, table.unwrap_or_else(|| Request::Learn(self.task())));
            }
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
                self.playing &= self.step < self.last_step();
            }
            Action::Inspect(candidate) => self.candidate = candidate,
            Action::Point(rule) => self.pointed = rule,
            Action::Browse(browsing) => {
                if browsing.scope == Scope::Trial && self.saved.current.trial.is_empty() {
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
        change(&mut Rc::make_mut(&mut self.saved).current);
        self.rewrites += 1;
        self.refresh();
    }

    /// The work that is replaced stays in the gallery menu, if the user wrote any of it.
    fn open(&mut self, work: Work) {
        let saved = Rc::make_mut(&mut self.saved);
        let old = std::mem::replace(&mut saved.current, work);
        saved.earlier.retain(|earlier| *earlier != saved.current && *earlier != old);
        self.notice = (old.is_own() && old != saved.current).then(|| {
            saved.earlier.insert(0, old);
            saved.earlier.truncate(MAX_EARLIER);
            "Your earlier work is kept in the Gallery menu.".into()
        });
        (self.rewrites, self.sheet) = (self.rewrites + 1, None);
        self.start_afresh();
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
    }

    pub fn start_afresh(&mut self) {
        self.clear();
        let parts = self.parts();
        match (parts.background.trim().is_empty(), parts.examples.trim().is_empty()) {
            (_, false) => self.apply(Action::Learn),
            (false, true) if parts.setting("semantics").is_some_and(|name| name == "wfsx") => {
                self.tab = Tab::Fixpoint
            }
            (false, true) => self.tab = Tab::Answers,
            (true, true) => {}
        }
        if !self.parts().hypotheses().is_empty() {
            self.tab = Tab::Compare;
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
                (self.tab == Tab::Compare)
                    .then(|| Request::Compare { input: self.task(), pair: self.comparing.pair }),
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
                        (self.step, self.candidate, self.pointed) = (0, 0, None);
                        self.tab = if self.tab == Tab::Regions && !self.has_regions() {
                            Tab::Steps
                        } else {
                            self.tab
                        };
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

    fn finish_import(&mut self) {
        const MAX_LISTED: usize = 6;
        let Some((request, response)) = self[Slot::Import].answer.clone() else { return };
        let wanted =
            if matches!(*response, Response::Converted(_)) { Severity::Warning } else { Severity::Error };
        let found: Vec<_> = response.messages().iter().filter(|each| each.severity == wanted).collect();
        let mut lines = vec!["These files were not opened, and your work is as it was.".to_owned()];
        if let (Request::Convert(input), Response::Converted(converted)) = (&*request, &*response) {
            let name = input.files[0]
                .name
                .rsplit_once('.')
                .filter(|(_, ending)| *ending != "pl")
                .map_or("task", |(stem, _)| stem);
            self.open(Work { name: name.into(), parts: converted.parts.clone(), ..Work::default() });
            let read = format!("Read in {}'s format. Save writes it in ours.", converted.dialect.title());
            lines = vec![[read].into_iter().chain(self.notice.take()).collect::<Vec<_>>().join(" ")];
        }
        let at = |place: &Place| format!("{}, line {}: ", place.file, place.line);
        lines.extend(
            found
                .iter()
                .take(MAX_LISTED)
                .map(|each| format!("{}{}.", each.place.as_ref().map(at).unwrap_or_default(), each.text)),
        );
        lines.extend((found.len() > MAX_LISTED).then(|| format!("And {} more.", found.len() - MAX_LISTED)));
        self.notice = Some(lines.join("\n"));
    }

    fn tell_of_download(&mut self) {
        let messages = self[Slot::Download].response().into_iter().flat_map(Response::messages);
        let worst = messages
            .filter(|message| message.severity != Severity::Note)
            .min_by_key(|message| message.severity as u8);
        self.notice = worst.map(|message| format!("{}.", message.text));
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
    use crate::web::gallery::LESSONS;
    use crate::web::state::{Event, Pane, Slot, State};
    use crate::web::storage::{Saved, Work};

    fn reply(state: &State, slot: Slot) -> Action {
        let response = respond(state[slot].request.as_ref().unwrap(), &Budget::default());
        Action::Heard(slot, state[slot].ticket, Event::Done(Rc::new(response)))
    }

    fn birds() -> State {
        let mut state = State::new(Ok(Saved::default()));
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
        state.apply(Action::Open(Work::of(&LESSONS[1])));
        assert_eq!(state.saved.earlier, []);
        state.apply(Action::Type(Pane::Background, "mine.".into()));
        state.apply(Action::Open(Work::of(&LESSONS[2])));
        state.apply(Action::Open(state.saved.earlier[0].clone()));
        assert_eq!((&*state.parts().background, state.saved.earlier.len()), ("mine.", 0));
    }
}
