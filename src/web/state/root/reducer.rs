//! Hands each action to its feature, and tells the other features what it means for them.

use std::rc::Rc;

use super::State;
use super::action::Action;
use crate::service::{Download, Request, Response, TableInput};
use crate::web::shared::Shared;
use crate::web::shelf::ShelfAction;
use crate::web::state::files::FilesAction;
use crate::web::state::history::Direction;
use crate::web::state::job::{Event, Job, Phase, Slot};
use crate::web::state::layout::{Frame, Tab};
use crate::web::state::pane::Pane;
use crate::web::state::stepper::StepperAction;
use crate::web::state::table::TableAction;
use crate::web::state::task::{Field, TaskAction};

impl yew::Reducible for State {
    type Action = Action;

    fn reduce(mut self: Rc<Self>, action: Action) -> Rc<Self> {
        Rc::make_mut(&mut self).apply(action);
        self
    }
}

impl State {
    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Task(action) => self.apply_to_task(action),
            Action::Table(action) => self.apply_to_table(action),
            Action::Examples(action) => {
                self.examples.apply(action, &mut self.task);
                self.refresh();
            }
            Action::Space(action) => {
                self.space.apply(action);
                self.refresh();
            }
            Action::Learning(action) => {
                let table = self.table.as_deref_mut();
                if let Some(step) = self.learning.apply(action, self.stepper.step, &mut self.task, table) {
                    self.refresh();
                    self.learn(step);
                }
            }
            Action::Stepper(action) => {
                if let StepperAction::Go(_) = action {
                    self.tab = Tab::Steps;
                }
                self.stepper.apply(action, self.learning.trace());
            }
            Action::Answers(action) => {
                let program = self.program();
                self.answers.apply(action, program, &mut self.task);
                self.refresh();
            }
            Action::Explanation(action) => match action.row() {
                Some(line) if self.table.is_some() => self.apply_to_table(TableAction::Explain(line)),
                _ => {
                    self.explanation.apply(action);
                    self.refresh();
                }
            },
            Action::Comparison(action) => {
                let learner = self.learner();
                self.comparison.apply(action, learner, &mut self.task);
                self.refresh();
            }
            Action::Exercise(action) => self.exercise.apply(action, &self.task),
            Action::Files(action) => self.files.apply(action, &self.learning, &self.task.work.name),
            Action::Shelf(action) => self.apply_to_shelf(action),
            Action::Learn if self.can_learn() => self.learn(0),
            Action::Learn => {}
            Action::Stop => self.stop(),
            Action::Resume(slot) => {
                if let Some(job) = self.job_mut(slot) {
                    job.resume();
                }
            }
            Action::Heard(slot, request, event) => {
                if self.running(slot) == Some(&request) {
                    self.hear(slot, event);
                }
            }
            Action::Travel(direction) => self.travel(direction),
            Action::UndoAnything => match self.notice.as_ref().and_then(|notice| notice.undo()) {
                Some(undo) => self.apply_to_shelf(undo.clone()),
                None => self.travel(Direction::Undo),
            },
            Action::Reword { atom, words } => self.reword(&atom, words.trim()),
            Action::Receive(input) => self.receive(input),
            Action::Show(tab) => {
                self.tab = tab;
                self.stepper.is_playing = false;
                self.refresh();
            }
            Action::Present(_) if self.frame == Frame::Embedded => {}
            Action::Present(false) => self.frame = Frame::Whole,
            Action::Present(true) => {
                self.frame = Frame::Presenting;
                self.notice = None;
            }
            Action::Notify(notice) => self.notice = notice.map(Shared::new),
        }
        self.save_edits();
    }

    /// The workers hear of typing only once it settles.
    fn apply_to_task(&mut self, action: TaskAction) {
        if let TaskAction::Type(Field::Editor(Pane::Examples), _) = action {
            self.examples.unlabelled.clear();
        }
        let is_settled = matches!(action, TaskAction::Settle | TaskAction::Mend(_));
        self.task.apply(action);
        if is_settled {
            self.refresh();
        }
    }

    fn apply_to_table(&mut self, action: TableAction) {
        let Some(table) = &mut self.table else { return };
        match action {
            TableAction::List(_) => self.tab = Tab::Data,
            TableAction::Explain(_) => self.tab = Tab::Predict,
            _ => {}
        }
        table.apply(action, self.learning.table_theory());
        self.refresh();
    }

    /// Saves whatever the action has edited. A notice's Undo is for the last thing that happened, so it
    /// lapses.
    fn save_edits(&mut self) {
        let is_table_edited = self.table.as_ref().is_some_and(|table| table.is_edited);
        if self.task.is_edited || is_table_edited {
            self.notice.take_if(|notice| notice.undo().is_some());
        }
        if self.task.is_edited {
            self.examples.removal = None;
            self.save_task();
        }
        if is_table_edited {
            self.save_table();
        }
    }

    fn travel(&mut self, direction: Direction) {
        if let Some(table) = &mut self.table {
            if table.travel(direction) {
                self.save_table();
                self.refresh();
            }
        } else if self.task.travel(direction) {
            self.examples.removal = None;
            self.save_task();
            self.refresh();
        }
    }

    fn reword(&mut self, atom: &str, words: &str) {
        self.task.rewrite(&|work| work.parts.set_phrase(atom, words));
        self.refresh();
        if self.task.is_edited && self.learning.job.request.is_some() {
            let tab = self.tab;
            self.learn(self.stepper.step);
            self.tab = tab;
        }
    }

    fn receive(&mut self, input: TableInput) {
        if self.tab == Tab::Predict && self.learning.table_theory().is_some() {
            self.apply(FilesAction::Download(Download::Predictions(input)).into());
        } else {
            self.apply_to_shelf(ShelfAction::OpenTable(input));
        }
    }

    fn hear(&mut self, slot: Slot, event: Event) {
        let Some(job) = self.job_mut(slot) else { return };
        match event {
            Event::Progress(doing) => job.phase = Phase::Running(doing),
            Event::Interim(best) => job.interim = Some(best),
            Event::Died => self.abandon(slot, Phase::Died),
            Event::Done(response) => self.hear_reply(slot, &response),
        }
    }

    fn hear_reply(&mut self, slot: Slot, response: &Response) {
        let Some(job) = self.job_mut(slot) else { return };
        job.receive(response);
        let is_answered = !job.is_refused();
        let is_current = self.job(slot).is_some_and(|job| self.is_current(job));
        match (slot, &mut self.table) {
            (Slot::Analyse, _) if is_current => self.refresh(),
            (Slot::Learn, _) if is_answered => self.show_run(),
            (Slot::List, _) => {
                self.answers.hear_listing();
                self.refresh();
            }
            (Slot::Mark, _) => self.tick_if_solved(),
            (Slot::Preview, Some(table)) => table.hear_preview(),
            (Slot::Reason, Some(table)) => table.hear_reason(),
            (Slot::Download, _) => {
                if let Some(notice) = self.files.hear_download() {
                    self.notify(notice);
                }
            }
            (Slot::Import, _) => self.finish_import(),
            _ => {}
        }
        // A table is saved once it could be read, and again with each theory.
        if self.table.is_some() {
            self.save_table();
        }
    }

    fn show_run(&mut self) {
        if let Some(table) = &mut self.table
            && let Some(input) = self.learning.job.answered().and_then(Request::table)
        {
            table.hear_theory(input);
            self.files.download = Job::default();
        }
        self.stepper.enter(self.learning.resume_at, self.learning.trace());
        if self.tab == Tab::Regions && !self.learning.has_regions() {
            self.tab = Tab::Steps;
        }
        self.refresh();
    }

    fn tick_if_solved(&mut self) {
        if self.exercise.is_solved(&self.task) == Some(true)
            && let Some(lesson) = &self.task.work.lesson
        {
            self.shelf.solve(lesson);
        }
    }

    fn finish_import(&mut self) {
        // Opening a task ends every job, this one too.
        let files = self.files.clone();
        if let Some(work) = files.imported() {
            self.open_task(work);
        }
        let notice = files.import_notice(self.notice.as_ref().map_or("", |earlier| &earlier.text));
        self.notify(notice);
    }
}
