//! The table that the page has open, and what can be done to it.

mod opening;
#[cfg(test)]
mod tests;

use std::rc::Rc;

pub use self::opening::PASTED;
use super::controls::asks;
use super::gallery::Sample;
use super::history::{Direction, History};
use super::shelf::{SavedTable, Setup};
use super::state::{Slot, State, Tab};
use crate::learners;
use crate::model::Classifier;
use crate::service::{Download, Preview, Query, Request, Response, TableInput};
use crate::task::Settings;
use crate::task::table::{Case, DateOrder, DecimalMark, Header, Kind, Options};

#[derive(Clone, Debug, Default)]
pub struct Sheet {
    /// It has no bytes while the page waits for a file.
    pub input: TableInput,
    pub sample: Option<&'static Sample>,
    /// Its key on the shelf, once it has been read.
    pub key: Option<String>,
    /// What this tab last read or wrote there.
    seen: SavedTable,
    fingerprint: Option<String>,
    /// Whether its file is on its way from the shelf.
    pub is_awaited: bool,
    /// The setup that its theory was learned with.
    learned: Option<Setup>,
    pub history: Rc<History<Setup>>,
    /// What stands in the box for pasted cells.
    pub draft: Rc<str>,
    /// The rule whose rows are listed: its place, and then its exceptions'.
    pub listed: Option<Vec<usize>>,
    /// The row that is being filled in, by the theory's columns.
    pub cells: Vec<String>,
}

/// One thing that the user says about how a table is read.
#[derive(Clone, Debug)]
pub enum Choice {
    Target(String),
    Positive(String),
    Worksheet(String),
    Header(Header),
    Type(String, Kind),
    Decimal(DecimalMark),
    Dates(DateOrder),
    Case(Case),
}

impl Choice {
    fn apply(self, options: &mut Options) {
        match self {
            Choice::Target(name) => (options.target, options.positive) = (Some(name), None),
            Choice::Positive(class) => options.positive = Some(class).filter(|class| !class.is_empty()),
            Choice::Worksheet(name) => *options = Options { sheet: Some(name), ..Options::default() },
            // The columns get other names.
            Choice::Header(header) => {
                (options.target, options.positive, options.kinds) = Default::default();
                options.header = Some(header);
            }
            Choice::Type(column, kind) => {
                options.kinds.retain(|(other, _)| *other != column);
                options.kinds.push((column, kind));
            }
            Choice::Decimal(mark) => options.spelling.decimal = Some(mark),
            Choice::Dates(order) => options.spelling.dates = Some(order),
            Choice::Case(case) => options.spelling.case = Some(case),
        }
    }
}

#[derive(Clone, Debug)]
pub enum SheetAction {
    Open(TableInput, Option<&'static Sample>),
    /// A table that was dropped or pasted on the page. Under Predict it is predicted, and elsewhere opened.
    Receive(TableInput),
    Draft(String),
    Close,
    Choose(Choice),
    /// The same for the file that was last predicted, which is then predicted again.
    ChooseForPredicted(Choice),
    List(Option<Vec<usize>>),
    Evaluate,
    Fill(usize, String),
    /// Explains the row with this number.
    Row(u32),
}

fn setup_of(input: &TableInput) -> Setup {
    let settings = input.settings.iter().filter(|(name, _)| name != "force").cloned().collect();
    Setup { options: input.options.clone(), settings }
}

fn set_up(input: &TableInput, Setup { options, settings }: Setup) -> TableInput {
    TableInput { options, settings, ..input.clone() }
}

impl Sheet {
    pub fn settings(&self) -> Settings {
        let mut settings = learners::settings();
        self.input.settings.iter().for_each(|(name, value)| _ = settings.set(name, value));
        settings
    }

    /// Whether `other` is this table as it is now set up, forced choices aside.
    pub fn is_same(&self, other: &TableInput) -> bool {
        Rc::ptr_eq(&self.input.bytes, &other.bytes) && setup_of(&self.input) == setup_of(other)
    }

    fn preview_request(&self) -> Request {
        Request::Preview(TableInput { settings: Vec::new(), ..self.input.clone() })
    }
}

impl State {
    /// The last one that was not refused.
    pub fn preview(&self) -> Option<&Preview> {
        if let Response::Preview(preview) = &*self[Slot::Preview].result()?.1 { Some(preview) } else { None }
    }

    /// A table needs a target first.
    pub fn can_learn(&self) -> bool {
        self.sheet.as_ref().is_none_or(|sheet| sheet.input.options.target.is_some() && !sheet.is_awaited)
    }

    pub fn classifier(&self) -> Option<&Classifier> {
        self.learned()?.model.as_ref()?.classifier()
    }

    /// The table as it was set up when the theory was learned.
    pub fn learned_from(&self) -> Option<&TableInput> {
        self[Slot::Learn].result()?.0.table()
    }

    /// The table that predictions were last asked for.
    pub fn predicted(&self) -> Option<&TableInput> {
        match self[Slot::Download].request.as_deref()? {
            Request::Download { content: Download::Predictions(input), .. } => Some(input),
            _ => None,
        }
    }

    pub fn apply_to_sheet(&mut self, action: SheetAction) {
        let learned = self.classifier().cloned().zip(self.learned_from().cloned());
        match (action, &mut self.sheet) {
            (SheetAction::Receive(input), Some(_)) if self.tab == Tab::Predict && learned.is_some() => {
                self.download(Download::Predictions(input))
            }
            (SheetAction::Receive(input), _) => self.open_table(input, None),
            (SheetAction::Open(input, sample), _) => self.open_table(input, sample),
            (_, None) => {}
            (SheetAction::Close, _) => self.close_sheet(),
            (SheetAction::Draft(text), Some(sheet)) => sheet.draft = text.into(),
            (SheetAction::Choose(choice), _) => self.change_sheet(|input| choice.apply(&mut input.options)),
            (SheetAction::ChooseForPredicted(choice), _) => {
                if let Some(mut input) = self.predicted().cloned() {
                    choice.apply(&mut input.options);
                    self.download(Download::Predictions(input));
                }
            }
            (SheetAction::List(path), Some(sheet)) => {
                (sheet.listed, self.tab) = (path.clone(), Tab::Data);
                self.forget(Slot::Rows);
                if let Some((path, (classifier, input))) = path.zip(learned) {
                    self.request(Slot::Rows, Request::Rows { input, classifier, path });
                }
            }
            (SheetAction::Evaluate, Some(sheet)) => {
                let request = Request::Evaluate(sheet.input.clone());
                self.request(Slot::Evaluate, request);
            }
            (SheetAction::Fill(place, text), Some(sheet)) => {
                sheet.cells.resize(sheet.cells.len().max(place + 1), String::new());
                sheet.cells[place] = text;
                let query = Query::Typed(sheet.cells.clone());
                if let Some((classifier, _)) = learned {
                    self.request(Slot::Reason, Request::Reason(classifier, query));
                }
            }
            (SheetAction::Row(line), _) => {
                self.tab = Tab::Predict;
                if let Some((classifier, input)) = learned {
                    self.request(Slot::Reason, Request::Reason(classifier, Query::Row(input, line)));
                }
            }
        }
        self.refresh();
    }

    /// Every change that the user makes to the table's setup goes through here.
    pub fn change_sheet(&mut self, change: impl FnOnce(&mut TableInput)) {
        let Some(sheet) = &mut self.sheet else { return };
        let before = setup_of(&sheet.input);
        change(&mut sheet.input);
        if setup_of(&sheet.input) != before {
            Rc::make_mut(&mut sheet.history).record(before, 0, None);
            self.drop_undo_offer();
            self.keep_sheet();
        }
    }

    pub fn travel_in_sheet(&mut self, direction: Direction) {
        let Some(sheet) = &mut self.sheet else { return };
        if let Some(setup) = Rc::make_mut(&mut sheet.history).step(direction, setup_of(&sheet.input), 0) {
            sheet.input = set_up(&sheet.input, setup);
            self.keep_sheet();
            self.refresh();
        }
    }

    /// Asks for a preview, unless there is one of the table as it is now set up.
    pub fn refresh_sheet(&mut self) {
        let Some(sheet) =
            self.sheet.as_ref().filter(|sheet| !sheet.input.name.is_empty() && !sheet.is_awaited)
        else {
            return;
        };
        let request = sheet.preview_request();
        if self[Slot::Preview].request.as_deref() != Some(&request) {
            self.request(Slot::Preview, request);
        }
    }

    /// Asks for the sheets of the workbook that was predicted, if a message asks which is meant.
    fn list_predicted_sheets(&mut self) {
        let Some(input) = self.predicted().filter(|input| input.options.sheet.is_none()).cloned() else {
            return;
        };
        if asks(self[Slot::Download].messages(), "`--sheet") {
            self.request(Slot::Sheets, Request::Preview(TableInput { options: Options::default(), ..input }));
        }
    }

    /// The preview of the workbook that was predicted.
    pub fn predicted_workbook(&self) -> Option<&Preview> {
        let (request, response) = self[Slot::Sheets].answer.as_ref()?;
        match &**response {
            Response::Preview(preview) if Rc::ptr_eq(&request.table()?.bytes, &self.predicted()?.bytes) => {
                Some(preview)
            }
            _ => None,
        }
    }

    /// Takes back the choice whose preview was stopped, so that the controls agree with the rows on show.
    pub fn stop_preview(&mut self) {
        let job = &mut self[Slot::Preview];
        let Some(answer) = job.result().cloned() else { return };
        job.request = Some(answer.0.clone());
        let options = answer.0.table().map(|table| table.options.clone()).unwrap_or_default();
        job.receive(answer.1);
        self.change_sheet(|input| input.options = options);
    }

    pub fn sheet_heard(&mut self, slot: Slot) {
        let (answer, Some(sheet)) = (self[slot].answer.clone(), &mut self.sheet) else { return };
        let Some((request, response)) = answer else { return };
        match (&*request, &*response) {
            _ if slot == Slot::Sheets => {}
            _ if slot == Slot::Download => self.list_predicted_sheets(),
            (Request::Preview(asked), Response::Preview(preview))
                if asked.options.target.is_none() && !preview.columns.is_empty() =>
            {
                // The guess stands as the choice, and needs no second preview.
                sheet.input.options.target = Some(preview.target.clone());
                if preview.sheets.len() > 1 {
                    sheet.input.options.sheet.clone_from(&preview.sheet);
                }
                self[Slot::Preview].request = Some(sheet.preview_request().into());
                self[Slot::Preview].receive(response.clone());
            }
            (Request::Reason(_, Query::Row(..)), Response::Reasoned(reasoned)) => {
                sheet.cells.clone_from(&reasoned.cells)
            }
            (Request::LearnTable(input), Response::Learned(learned)) if learned.model.is_some() => {
                (sheet.listed, sheet.cells, sheet.learned) = (None, Vec::new(), Some(setup_of(input)));
                for slot in [Slot::Rows, Slot::Reason, Slot::Download] {
                    self.forget(slot);
                }
            }
            _ => {}
        }
        self.keep_sheet();
    }
}
