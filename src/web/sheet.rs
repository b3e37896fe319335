//! The table that the page has open, and what can be done to it. It is never stored.

use super::gallery::Sample;
use super::reducer::Action;
use super::state::{Slot, State, Tab};
use crate::model::Classifier;
use crate::service::{Preview, Query, Request, Response, TableInput};
use crate::task::Settings;
use crate::task::table::{DateOrder, DecimalMark, Kind, Options};

#[derive(Clone, Debug, Default)]
pub struct Sheet {
    /// It has no bytes while the page waits for a file.
    pub input: TableInput,
    pub sample: Option<&'static Sample>,
    /// The rule whose rows are listed: its place, and then its exceptions'.
    pub listed: Option<Vec<usize>>,
    /// The row that is being filled in, by the theory's columns.
    pub cells: Vec<String>,
}

#[derive(Clone, Debug)]
pub enum SheetAction {
    Open(TableInput, Option<&'static Sample>),
    Close,
    Target(String),
    Positive(String),
    Worksheet(String),
    Type(String, Kind),
    Decimal(DecimalMark),
    Dates(DateOrder),
    List(Option<Vec<usize>>),
    Evaluate,
    Fill(usize, String),
    /// Explains the row with this number.
    Row(u32),
}

impl Sheet {
    pub fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        self.input.settings.iter().for_each(|(name, value)| _ = settings.set(name, value));
        settings
    }

    pub fn set(&mut self, name: &str, value: Option<&str>) {
        self.input.settings.retain(|(other, _)| other != name);
        self.input.settings.extend(value.map(|value| (name.into(), value.into())));
    }
}

impl State {
    pub fn preview(&self) -> Option<&Preview> {
        if let Response::Preview(preview) = self[Slot::Preview].response()? { Some(preview) } else { None }
    }

    /// A table needs a target first.
    pub fn can_learn(&self) -> bool {
        self.sheet.as_ref().is_none_or(|sheet| sheet.input.options.target.is_some())
    }

    pub fn classifier(&self) -> Option<&Classifier> {
        self.learned()?.model.as_ref()?.classifier()
    }

    /// The table as it was set up when the theory was learned.
    pub fn learned_from(&self) -> Option<&TableInput> {
        self[Slot::Learn].answer.as_ref()?.0.table()
    }

    pub fn apply_to_sheet(&mut self, action: SheetAction) {
        let learned = self.classifier().cloned().zip(self.learned_from().cloned());
        let sheet = self.sheet.get_or_insert_default();
        let options = &mut sheet.input.options;
        match action {
            SheetAction::Open(input, sample) => {
                return self.open_sheet(Sheet { input, sample, ..Sheet::default() });
            }
            SheetAction::Close => {
                self.sheet = None;
                return self.start_afresh();
            }
            SheetAction::Target(name) => (options.target, options.positive) = (Some(name), None),
            SheetAction::Positive(class) => options.positive = Some(class).filter(|class| !class.is_empty()),
            SheetAction::Worksheet(name) => *options = Options { sheet: Some(name), ..Options::default() },
            SheetAction::Type(column, kind) => {
                options.kinds.retain(|(other, _)| *other != column);
                options.kinds.push((column, kind));
            }
            SheetAction::Decimal(mark) => options.spelling.decimal = Some(mark),
            SheetAction::Dates(order) => options.spelling.dates = Some(order),
            SheetAction::List(path) => {
                (sheet.listed, self.tab) = (path.clone(), Tab::Data);
                self.forget(Slot::Rows);
                if let Some((path, (classifier, input))) = path.zip(learned) {
                    self.request(Slot::Rows, Request::Rows { input, classifier, path });
                }
            }
            SheetAction::Evaluate => {
                let request = Request::Evaluate(sheet.input.clone());
                self.request(Slot::Evaluate, request);
            }
            SheetAction::Fill(place, text) => {
                sheet.cells.resize(sheet.cells.len().max(place + 1), String::new());
                sheet.cells[place] = text;
                let query = Query::Typed(sheet.cells.clone());
                learned.into_iter().for_each(|(classifier, _)| {
                    self.request(Slot::Reason, Request::Reason(classifier, query.clone()))
                });
            }
            SheetAction::Row(line) => {
                self.tab = Tab::Predict;
                learned.into_iter().for_each(|(classifier, input)| {
                    self.request(Slot::Reason, Request::Reason(classifier, Query::Row(input, line)))
                });
            }
        }
        self.refresh();
    }

    fn open_sheet(&mut self, sheet: Sheet) {
        let is_sample = sheet.sample.is_some();
        (self.sheet, self.notice) = (Some(sheet), None);
        self.clear();
        self.tab = Tab::Data;
        if is_sample {
            self.apply(Action::Learn);
        }
        self.refresh();
    }

    /// Asks for a preview, unless there is one of the table as it is now set up.
    pub fn refresh_sheet(&mut self, input: TableInput) {
        let request = Request::Preview(TableInput { settings: Vec::new(), ..input });
        if request.table().is_some_and(|input| !input.name.is_empty())
            && self[Slot::Preview].request.as_deref() != Some(&request)
        {
            self.request(Slot::Preview, request);
        }
    }

    pub fn sheet_heard(&mut self, slot: Slot) {
        let (answer, Some(sheet)) = (self[slot].answer.clone(), &mut self.sheet) else { return };
        let Some((request, response)) = answer else { return };
        match (&*request, &*response) {
            (Request::Preview(asked), Response::Preview(preview)) if asked.options.target.is_none() => {
                // The guess stands as the choice, and needs no second preview.
                sheet.input.options.target = Some(preview.target.clone());
                let settled = Request::Preview(TableInput { settings: Vec::new(), ..sheet.input.clone() });
                self[Slot::Preview].request = Some(settled.into());
            }
            (Request::Reason(_, Query::Row(..)), Response::Reasoned(reasoned)) => {
                sheet.cells.clone_from(&reasoned.cells)
            }
            (Request::LearnTable(_), _) => {
                (sheet.listed, sheet.cells) = (None, Vec::new());
                self.forget(Slot::Rows);
                self.forget(Slot::Reason);
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::SheetAction;
    use crate::engine::Budget;
    use crate::service::{Response, TableInput, respond};
    use crate::task::table::Kind;
    use crate::web::reducer::Action;
    use crate::web::state::{Event, Slot, State};

    fn act(state: &mut State, action: Action) {
        state.apply(action);
        while let Some(slot) = Slot::ALL.into_iter().find(|&slot| state[slot].is_running()) {
            let response = respond(state[slot].request.as_ref().unwrap(), &Budget::default());
            state.apply(Action::Heard(slot, state[slot].ticket, Event::Done(Rc::new(response))));
        }
    }

    #[test]
    fn a_table_is_previewed_learned_and_outdated_without_touching_the_task() {
        let mut state = State::new(<_>::default(), <_>::default());
        let table = TableInput::new("t.csv", b"size,big,note\n1,no,a\n2,no,b\n8,yes,c\n9,yes,d".to_vec());
        act(&mut state, Action::Sheet(SheetAction::Open(table, None)));
        act(&mut state, Action::Sheet(SheetAction::Target("big".into())));
        act(&mut state, Action::Set("max_body", "1".into()));
        assert!(state.is_current(Slot::Learn) && state.classifier().unwrap().conditions() == 1);
        act(&mut state, Action::Sheet(SheetAction::Row(4)));
        assert!(
            matches!(state[Slot::Reason].response(), Some(Response::Reasoned(why)) if why.class == "yes")
        );
        act(&mut state, Action::Sheet(SheetAction::Type("size".into(), Kind::Ignored)));
        assert!(!state.is_current(Slot::Learn) && state.preview().unwrap().columns[0].kind == Kind::Ignored);
        act(&mut state, Action::Sheet(SheetAction::Close));
        assert!(!state.work.is_own() && state.learned().unwrap().report.theory.contains("penguin"));
    }
}
