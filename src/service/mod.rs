//! The one door to the engine, for the command and for the page's worker: texts in, plain data out.

mod analyse;
mod check;
mod explain;
mod input;
mod learn;
mod reduce;
mod solve;
mod theory;

use serde::{Deserialize, Serialize};

pub use self::analyse::{Analysis, analyse};
pub use self::check::{Checked, Uncovered, check};
pub use self::explain::{ClashReport, Explanation, Kind, Quoted, Reason, explain};
pub use self::input::{File, Includes, Input, Refusal, no_includes};
pub use self::learn::{Learned, Report, learn};
pub use self::reduce::{Reduction, reduce};
pub use self::solve::{Listing, Mode, Solved, Summary, list, solve};
pub use self::theory::{Node, RuleView, TheoryView};
use crate::engine::Budget;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Found,
    Satisfiable,
    Optimal,
    Unsatisfiable,
    #[default]
    Limit,
}

/// What the page asks of its worker.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    /// `target` names what to list individuals for, while the task has no example yet.
    Analyse {
        input: Input,
        target: String,
    },
    Learn(Input),
    List {
        input: Input,
        most: usize,
    },
    /// Without `answer`, the answer set is the one that agrees best with the examples.
    Explain {
        input: Input,
        atom: String,
        answer: Option<usize>,
    },
    Reduce {
        input: Input,
        atoms: String,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Response {
    Analysis(Analysis),
    Learned(Box<Learned>),
    Listing(Listing),
    Explanation(Explanation),
    Reduction(Reduction),
    Refused(Refusal),
}

pub fn respond(request: &Request, budget: &Budget) -> Response {
    let response = match request {
        Request::Analyse { input, target } => Ok(Response::Analysis(analyse(input, target, budget))),
        Request::Learn(input) => {
            learn(input, &no_includes, true, budget).map(|learned| Response::Learned(learned.into()))
        }
        Request::List { input, most } => list(input, *most, budget).map(Response::Listing),
        Request::Explain { input, atom, answer } => {
            explain(input, &no_includes, atom, *answer, budget).map(Response::Explanation)
        }
        Request::Reduce { input, atoms } => reduce(input, atoms, budget).map(Response::Reduction),
    };
    response.unwrap_or_else(Response::Refused)
}
