//! The editors, and their texts as the service takes them.

use crate::service::{EXAMPLES_FILE, File, Input};
use crate::web::work::Work;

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
    pub const TASK: [Pane; 3] = [Pane::Background, Pane::Examples, Pane::Bias];

    /// What messages call it.
    pub fn file(self) -> &'static str {
        match self {
            Pane::Background => "background",
            Pane::Examples => EXAMPLES_FILE,
            Pane::Bias => "bias",
            Pane::Trial => "new background",
        }
    }

    pub fn of_file(name: &str) -> Option<Pane> {
        Pane::ALL.into_iter().find(|pane| pane.file() == name)
    }

    pub fn text(self, work: &Work) -> &String {
        match self {
            Pane::Background => &work.parts.background,
            Pane::Examples => &work.parts.examples,
            Pane::Bias => &work.parts.bias,
            Pane::Trial => &work.trial,
        }
    }

    pub fn text_mut(self, work: &mut Work) -> &mut String {
        match self {
            Pane::Background => &mut work.parts.background,
            Pane::Examples => &mut work.parts.examples,
            Pane::Bias => &mut work.parts.bias,
            Pane::Trial => &mut work.trial,
        }
    }
}

/// One file for each of `panes`.
pub fn input_of(work: &Work, panes: &[Pane]) -> Input {
    let file = |pane: &Pane| File { name: pane.file().into(), text: pane.text(work).clone() };
    Input { files: panes.iter().map(file).collect(), ..Input::default() }
}
