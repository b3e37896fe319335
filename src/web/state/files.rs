//! Files that a worker makes or reads: exports, handouts and predictions, and other systems' tasks.

use std::rc::Rc;

use super::job::Job;
use super::learning::LearningState;
use super::notice::Notice;
use super::table::Choice;
use crate::service::{Converted, Download, File, Input, Preview, Request, TableInput};
use crate::syntax::{Message, Severity};
use crate::task::table::Options;
use crate::web::controls::asks;
use crate::web::work::Work;

/// The most messages of an import that its notice lists.
const MAX_LISTED: usize = 12;

#[derive(Clone, Default)]
pub struct FilesState {
    /// Its answer is handed to the user as soon as it comes.
    pub download: Job<File>,
    /// Lists the sheets of a workbook that is to be predicted.
    pub workbook: Job<Preview>,
    pub import: Job<Converted>,
    /// The folder that the imported files came in.
    import_folder: Option<String>,
}

#[derive(Clone)]
pub enum FilesAction {
    Download(Download),
    /// Downloads all steps, as LaTeX or else as HTML.
    Handout {
        is_latex: bool,
    },
    /// Says how to read the file that was last predicted, and predicts it again.
    Reread(Choice),
    /// Opens the files of an Aleph or Popper task.
    Import {
        files: Vec<File>,
        folder: Option<String>,
    },
}

impl FilesState {
    /// A download is named after the table that it is about, or else `task_name`.
    pub fn apply(&mut self, action: FilesAction, learning: &LearningState, task_name: &str) {
        match action {
            FilesAction::Download(content) => self.download(content, learning, task_name),
            FilesAction::Handout { is_latex } => self.download_handout(is_latex, learning, task_name),
            FilesAction::Reread(choice) => {
                if let Some(mut input) = self.predicted().cloned() {
                    choice.apply(&mut input.options);
                    self.download(Download::Predictions(input), learning, task_name);
                }
            }
            FilesAction::Import { files, folder } => {
                self.import_folder = folder;
                self.import.ask(Request::Convert(Input { files, ..Input::default() }));
            }
        }
    }

    fn download(&mut self, content: Download, learning: &LearningState, task_name: &str) {
        let Some(model) = learning.learned().and_then(|learned| learned.model.clone()) else { return };
        let table = match &content {
            Download::Predictions(input) => Some(input),
            _ => learning.job.answered().and_then(Request::table),
        };
        let name = format!("{}-{}", table.map_or(task_name, |table| stem(&table.name)), content.ending());
        self.download.ask(Request::Download { name, model, content });
    }

    fn download_handout(&mut self, is_latex: bool, learning: &LearningState, task_name: &str) {
        let (Some(request), Some(learned)) = (learning.job.answered(), learning.learned()) else { return };
        let Some(trace) = learned.trace.clone() else { return };
        let texts: Vec<&str> = request.files().iter().map(|file| &*file.text).collect();
        let name = request.table().map_or(task_name, |table| &table.name).into();
        let task = File { name, text: texts.join("\n") };
        let theory = learned.report.theory.clone();
        self.download.ask(Request::Handout { task, trace: trace.into(), theory, is_latex });
    }

    /// The table that predictions were last asked for.
    pub fn predicted(&self) -> Option<&TableInput> {
        match self.download.request.as_deref()? {
            Request::Download { content: Download::Predictions(input), .. } => Some(input),
            _ => None,
        }
    }

    /// The preview of the workbook that was predicted.
    pub fn predicted_workbook(&self) -> Option<&Preview> {
        let previewed = self.workbook.replied_to()?.table()?;
        if Rc::ptr_eq(&previewed.bytes, &self.predicted()?.bytes) {
            Some(self.workbook.answer()?)
        } else {
            None
        }
    }

    /// Returns the download's messages as a notice. Those about predictions stand under Predict instead, and
    /// one that asks which sheet is meant needs the sheets listed.
    pub fn hear_download(&mut self) -> Option<Notice> {
        let messages = self.download.messages();
        if let Some(input) = self.predicted() {
            if input.options.sheet.is_none() && asks(messages, "`--sheet") {
                let unread = TableInput { options: Options::default(), ..input.clone() };
                self.workbook.ask(Request::Preview(unread));
            }
            return None;
        }
        let lines: Vec<String> = messages.iter().map(|message| format!("{}.", message.text)).collect();
        if lines.is_empty() { None } else { Some(Notice::new(lines.join("\n"))) }
    }

    /// The task that the import has made. Aleph's files share a name. Popper's have fixed ones, so without a
    /// folder the task is named after what it learns.
    pub fn imported(&self) -> Option<Work> {
        let converted = self.import.answer()?;
        let Request::Convert(input) = self.import.replied_to()? else { return None };
        let aleph_name = input.files.iter().find_map(|file| file.name.strip_suffix(".b")).map(str::to_owned);
        let name = self.import_folder.clone().or(aleph_name).or_else(|| converted.parts.first_target());
        Some(Work::new(name.as_deref().unwrap_or("task"), converted.parts.clone()))
    }

    /// How the import went. `earlier` says where the task that was open has gone.
    pub fn import_notice(&self, earlier: &str) -> Notice {
        let mut messages: Vec<&Message> = self.import.messages().iter().collect();
        let mut text = if let Some(converted) = self.import.answer() {
            let format = format!("{}'s format", converted.dialect.title());
            messages.retain(|message| !message.text.ends_with(&format));
            format!("Read in {format}. Saving it as a file writes ours. {earlier}")
        } else {
            messages.retain(|message| message.severity == Severity::Error);
            "These files were not opened, and your work is as it was.".into()
        };
        for message in messages.iter().take(MAX_LISTED) {
            let place = message.place.as_ref().map(|place| format!("{}, line {}: ", place.file, place.line));
            let help = message.help.as_ref().map(|help| format!("; {help}")).unwrap_or_default();
            let end = if help.ends_with('?') { "" } else { "." };
            text += &format!("\n{}{}{help}{end}", place.unwrap_or_default(), message.text);
        }
        if messages.len() > MAX_LISTED {
            text += &format!("\nAnd {} more.", messages.len() - MAX_LISTED);
        }
        Notice::new(text)
    }
}

/// A file's name without its ending.
pub fn stem(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}
