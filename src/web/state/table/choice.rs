//! What the user can say about how a table is read.

use crate::task::table::{Case, DateOrder, DecimalMark, Header, Kind, Options};

#[derive(Clone)]
pub enum Choice {
    Target(String),
    /// The class to learn rules for, or empty to leave that to the learner.
    Positive(String),
    Worksheet(String),
    Header(Header),
    Type(String, Kind),
    Decimal(DecimalMark),
    Dates(DateOrder),
    Case(Case),
}

impl Choice {
    pub fn apply(self, options: &mut Options) {
        match self {
            Choice::Target(name) => {
                options.target = Some(name);
                options.positive = None;
            }
            Choice::Positive(class) => options.positive = if class.is_empty() { None } else { Some(class) },
            Choice::Worksheet(name) => *options = Options { sheet: Some(name), ..Options::default() },
            // The columns get other names, so all that was said about them lapses.
            Choice::Header(header) => {
                options.header = Some(header);
                options.target = None;
                options.positive = None;
                options.kinds.clear();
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
