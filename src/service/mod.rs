//! The one door to the engine, for the command and for the page's worker: texts in, plain data out.

mod analyse;
mod check;
mod explain;
mod input;
mod learn;
mod picture;
mod reduce;
mod solve;
mod spread;
mod theory;
mod world;

use serde::{Deserialize, Serialize};

pub use self::analyse::{Analysis, Row, Table, analyse};
pub use self::check::{Checked, Uncovered, check};
pub use self::explain::{About, ClashReport, Explanation, Kind, Quoted, Reason, explain};
pub use self::input::{EXAMPLES_FILE, File, Includes, Input, Refusal, no_includes};
pub use self::learn::{Learned, learn};
pub use self::picture::Picture;
pub use self::reduce::{Reduced, Reduction, reduce};
pub use self::solve::{ListedAtom, Listing, Mode, Summary, list, solve};
pub use self::theory::{Node, RuleView, TheoryView};
pub use self::world::World;
use crate::engine::Budget;
use crate::syntax::Message;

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
    /// `world` is the place of the `#pos` or `#neg` example that is being edited.
    Analyse {
        input: Input,
        target: String,
        world: usize,
    },
    Learn(Input),
    /// Counts the answer sets, or finds one optimum. This is what the benchmarks time.
    Count {
        input: Input,
        most: usize,
    },
    List {
        input: Input,
        most: usize,
    },
    Explain {
        input: Input,
        atom: String,
        about: About,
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
    Summary(Summary),
    Listing(Listing),
    Explanation(Explanation),
    Reduction(Reduction),
    Refused(Refusal),
}

impl Request {
    pub fn input(&self) -> &Input {
        let (Request::Analyse { input, .. }
        | Request::Learn(input)
        | Request::Count { input, .. }
        | Request::List { input, .. }
        | Request::Explain { input, .. }
        | Request::Reduce { input, .. }) = self;
        input
    }
}

impl Response {
    pub fn messages(&self) -> &[Message] {
        match self {
            Response::Analysis(Analysis { messages, .. })
            | Response::Listing(Listing { messages, .. })
            | Response::Refused(Refusal { messages, .. }) => messages,
            Response::Learned(learned) => &learned.messages,
            Response::Summary(_) | Response::Explanation(_) | Response::Reduction(_) => &[],
        }
    }
}

pub fn respond(request: &Request, budget: &Budget) -> Response {
    let response = match request {
        Request::Analyse { input, target, world } => {
            Ok(Response::Analysis(analyse(input, target, *world, budget)))
        }
        Request::Learn(input) => {
            learn(input, &no_includes, true, budget).map(|learned| Response::Learned(learned.into()))
        }
        Request::Count { input, most } => solve(input, &no_includes, Mode::Each(*most), None, budget)
            .map(|solved| Response::Summary(solved.summary)),
        Request::List { input, most } => list(input, *most, budget).map(Response::Listing),
        Request::Explain { input, atom, about } => {
            explain(input, &no_includes, Some(atom), *about, budget).map(Response::Explanation)
        }
        Request::Reduce { input, atoms } => reduce(input, atoms, budget).map(Response::Reduction),
    };
    response.unwrap_or_else(Response::Refused)
}
