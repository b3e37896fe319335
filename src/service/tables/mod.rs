//! What can be done with a table: look at it, learn from it, and predict for it.

mod advice;
mod learn;
mod predict;
mod preview;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

pub use self::learn::{Coverage, RuleRows, TableView, learn_table, rule_rows};
pub use self::predict::{Query, Reasoned, predict, reason};
pub use self::preview::{ColumnView, Preview, preview};
use super::Refusal;
use super::input::apply_settings;
use crate::engine::{Budget, Failure, Halt};
use crate::ilp::table::Training;
use crate::ilp::validation::abilities;
use crate::learners;
use crate::model::Classifier;
use crate::syntax::{Message, Severity, Sources, Span};
use crate::task::table::{Header, Hints, Labels, Options, Table, Typed};
use crate::task::{Ability, Settings};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct TableInput {
    pub name: String,
    pub bytes: Rc<ByteBuf>,
    pub options: Options,
    pub settings: Vec<(String, String)>,
}

/// A table that is ready to learn from.
pub(super) struct Labelled {
    pub table: Table,
    pub typed: Typed,
    pub labels: Labels,
    pub settings: Settings,
    /// The caller's budget, under the settings' limits.
    pub budget: Budget,
}

/// An error, after what was guessed about the table's layout, which may be its cause.
fn refuse(table: &Table, error: Message) -> Refusal {
    Refusal { limit: None, messages: [&table.notes[..], &[error]].concat() }
}

/// Refuses a table with a cell that can be read in two ways.
fn certain(table: &Table, typed: Typed) -> Result<Typed, Refusal> {
    match typed.messages.iter().any(|message| message.severity == Severity::Error) {
        true => Err(Refusal { limit: None, messages: [table.notes.clone(), typed.messages].concat() }),
        false => Ok(typed),
    }
}

pub(super) fn halt_message(halt: Halt) -> Option<Message> {
    let Failure::Limit(_, why) = Failure::from(halt) else { return None };
    Some(why.locate(&Sources::default()))
}

impl TableInput {
    pub fn new(name: &str, bytes: Vec<u8>) -> Self {
        TableInput { name: name.into(), bytes: Rc::new(bytes.into()), ..TableInput::default() }
    }

    fn hints<'a>(&'a self, wanted: &'a [&'a str]) -> Hints<'a> {
        let Options { sheet, header, .. } = &self.options;
        Hints { sheet: sheet.as_deref(), header: *header, wanted, ..Hints::default() }
    }

    /// Reads the table in which the options' columns stand.
    fn table(&self, budget: &Budget) -> Result<Table, Message> {
        let typed = self.options.kinds.iter().map(|(name, _)| name);
        let wanted: Vec<&str> = self.options.target.iter().chain(typed).map(String::as_str).collect();
        Table::read(&self.name, &self.bytes, self.hints(&wanted), budget)
    }

    /// The learner's name, for the report of a run that ended before its table was read.
    pub(super) fn learner(&self) -> String {
        let mut settings = learners::settings();
        apply_settings(&mut settings, &self.settings).ok();
        learners::for_table(&settings).name.into()
    }

    /// Takes the input, so that a large file is not held beside its table.
    pub(super) fn labelled(self, budget: &Budget) -> Result<Labelled, Refusal> {
        let mut settings = learners::settings();
        apply_settings(&mut settings, &self.settings)?;
        if let Some(unfit) =
            [settings.learner, settings.beside].into_iter().flatten().find(|each| !each.can(Ability::Tables))
        {
            return Err(abilities::refusal(Ability::Tables, unfit, &settings, Span::default())
                .locate(&Sources::default())
                .into());
        }
        budget.doing("reading the table");
        let budget = settings.limit(budget);
        let read = || {
            let mut table = self.table(&budget)?;
            drop(self.bytes);
            let typed =
                Typed::new(&mut table, &self.options, &budget).map_err(|error| refuse(&table, error))?;
            let labels = Labels::new(&table, &self.options).map_err(|error| refuse(&table, error))?;
            Ok((certain(&table, typed)?, table, labels))
        };
        let (typed, table, labels) = read().map_err(|refusal| match budget.check() {
            Ok(()) => refusal,
            Err(halt) => Refusal { limit: Some(halt), messages: halt_message(halt).into_iter().collect() },
        })?;
        Ok(Labelled { table, typed, labels, settings, budget })
    }

    /// Where the header that is found will not do, the training table's is tried.
    pub(super) fn for_classifier(&self, classifier: &Classifier) -> Result<(Table, Typed), Refusal> {
        let (wanted, budget) =
            (Vec::from_iter(classifier.columns().into_iter().map(|(name, _)| name)), &Budget::default());
        let read = |header: Option<Header>| -> Result<Table, Refusal> {
            let expects_no_header = classifier.header() == Some(Header::None);
            let hints = Hints { header, expects_no_header, keeps_rows: true, ..self.hints(&wanted) };
            let mut table = Table::read(&self.name, &self.bytes, hints, budget)?;
            classifier.match_columns(&mut table).map_err(|error| refuse(&table, error))?;
            Ok(table)
        };
        let mut table = match (read(self.options.header), self.options.header, classifier.header()) {
            (Err(refusal), None, usual @ Some(Header::Row(_))) => read(usual).map_err(|_| refusal),
            (table, ..) => table,
        }?;
        let typed = classifier.typed(&mut table, &self.options, budget)?;
        certain(&table, typed).map(|typed| (table, typed))
    }
}

impl Labelled {
    pub fn training(&self) -> Training<'_> {
        Training { table: &self.table, typed: &self.typed, labels: &self.labels, settings: &self.settings }
    }

    /// The class that was named, or else the rarer of the first two.
    pub fn positive(&self) -> usize {
        let seconds = self.labels.rows.iter().filter(|&&(_, class)| class == 1).count();
        self.labels.positive.unwrap_or(usize::from(2 * seconds < self.labels.rows.len()))
    }

    /// Each row's predicted class. After the real ones come undefined and unknown.
    pub fn predicted(&self, classifier: &Classifier, rows: &[(u32, usize)]) -> Vec<usize> {
        let (classes, numbers) = (&self.labels.classes, rows.iter().map(|&(row, _)| row).collect::<Vec<_>>());
        let mut predicted = vec![0; rows.len()];
        for (name, decided) in
            classifier.classes().zip(classifier.on(&self.table, &self.typed).decisions(numbers.clone()))
        {
            let class = classes
                .iter()
                .position(|each| each == name)
                .unwrap_or(classes.len() + usize::from(name == classifier.default));
            decided.iter().for_each(|row| predicted[numbers.partition_point(|other| other < row)] = class);
        }
        predicted
    }

    /// For a three-valued classifier, the rows by true and by predicted class.
    fn confusion(&self, classifier: &Classifier, rows: &[(u32, usize)]) -> Option<Vec<Vec<usize>>> {
        let classes = classifier.overlap.as_ref().map(|_| self.labels.classes.len())?;
        let mut matrix = vec![vec![0; classes + 2]; classes];
        rows.iter()
            .zip(self.predicted(classifier, rows))
            .for_each(|(&(_, own), predicted)| matrix[own][predicted] += 1);
        Some(matrix)
    }

    pub fn messages(&self) -> Vec<Message> {
        let unread = self.settings.unread(learners::for_table(&self.settings), true);
        let unread: Vec<Message> = unread.into_iter().map(|note| note.locate(&Sources::default())).collect();
        [&self.table.notes[..], &self.typed.messages, &self.labels.notes, &unread].concat()
    }
}
