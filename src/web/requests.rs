//! What the page asks of its workers, and what it does with their replies.

use std::rc::Rc;

use super::state::{Event, Phase, Slot, State, Tab};
use crate::service::{About, Download, Request};
use crate::syntax::Severity;
use crate::task::Ability;

const FIRST_ANSWER_SETS: usize = 100;

impl State {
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

    pub fn hear(&mut self, slot: Slot, event: Event) {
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
                        if self.tab == Tab::Regions && !self.has_regions() {
                            self.tab = Tab::Steps;
                        }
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

    pub fn download(&mut self, content: Download) {
        let Some(model) = self.learned().and_then(|learned| learned.model.clone()) else { return };
        let table =
            if let Download::Predictions(input) = &content { Some(input) } else { self.learned_from() };
        let stem = table.map_or(&*self.work.name, |table| {
            table.name.rsplit_once('.').map_or(&table.name, |(stem, _)| stem)
        });
        self.request(
            Slot::Download,
            Request::Download { name: format!("{stem}-{}", content.ending()), model, content },
        );
    }

    fn tell_of_download(&mut self) {
        let messages = self[Slot::Download].messages().iter();
        let worst = messages
            .filter(|message| message.severity != Severity::Note)
            .min_by_key(|message| message.severity as u8);
        self.notice = worst.map(|message| format!("{}.", message.text).into());
    }
}
