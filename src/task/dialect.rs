//! Whose format a task is in.

use serde::{Deserialize, Serialize};

use super::Task;
use crate::syntax::ast::Sign;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Dialect {
    #[default]
    Unless,
    Ilasp,
    FastLas,
    Xhail,
    Aleph,
    Popper,
}

impl Dialect {
    pub const ALL: [Dialect; 6] =
        [Dialect::Unless, Dialect::Ilasp, Dialect::FastLas, Dialect::Xhail, Dialect::Aleph, Dialect::Popper];

    /// As a setting spells it.
    pub fn name(self) -> &'static str {
        ["unless", "ilasp", "fastlas", "xhail", "aleph", "popper"][self as usize]
    }

    pub fn title(self) -> &'static str {
        ["Unless", "ILASP", "FastLAS", "XHAIL", "Aleph", "Popper"][self as usize]
    }

    pub fn is_prolog(self) -> bool {
        matches!(self, Dialect::Aleph | Dialect::Popper)
    }

    /// By what a task holds. Aleph's and Popper's are known before they are read.
    pub fn guess(task: &Task) -> Dialect {
        let bias = &task.bias;
        let negates = bias.bodies().any(|(mode, _)| mode.literal.sign != Sign::Positive);
        let is_fast = negates
            || bias.mentions(&["penalty", "in_body"])
            || bias.placeholders().any(|place| place.is_numeric);
        if bias.is_xhail {
            Dialect::Xhail
        } else if bias.has_markers() {
            Dialect::Unless
        } else if is_fast {
            Dialect::FastLas
        } else if task.examples.is_empty() && !task.interpretations.is_empty() {
            Dialect::Ilasp
        } else {
            Dialect::Unless
        }
    }
}
