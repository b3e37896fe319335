//! The one door to the engine, for the command and for the page's worker: texts in, plain data out.

mod analyse;
mod check;
mod compare;
mod convert;
mod evaluate;
mod evidence;
mod explain;
mod export;
mod impasse;
mod input;
mod learn;
mod lint;
mod picture;
mod race;
mod reduce;
mod regions;
mod remedy;
mod solve;
mod space;
mod spread;
mod tables;
mod theory;
mod translate;
mod valuation;
mod world;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

pub use self::analyse::{Analysis, Row, Table, analyse};
pub use self::check::{Checked, Uncovered, check};
pub use self::compare::{Cell, Difference, Grid, Separator, compare};
pub use self::convert::{Converted, convert};
pub use self::evaluate::{Evaluation, evaluate_table, evaluate_task};
pub use self::evidence::Finding;
pub use self::explain::{About, ClashReport, Explanation, Kind, Quoted, Reason, explain};
pub use self::export::{Facts, Language, export};
pub use self::impasse::ImpasseReport;
pub use self::input::{EXAMPLES_FILE, File, Input, Refusal, no_includes};
pub use self::learn::{Learned, Report, learn};
pub use self::picture::Picture;
pub use self::race::{Race, Run, race};
pub use self::reduce::{Reduced, Reduction, reduce};
pub use self::regions::{Placed, Region, Regions, ThreeValued};
pub use self::solve::{ListedAtom, Listing, Mode, Summary, list, solve};
pub use self::space::{Membership, SpaceView, list_space, space_contains};
pub use self::tables::{
    ColumnView, Coverage, Preview, Query, Reasoned, RuleRows, TableInput, TableView, learn_table, predict,
};
pub use self::theory::{Node, PhraseView, Piece, TheoryView};
pub use self::valuation::{Contradiction, Fixpoint, FixpointRow, Valuation};
pub use self::world::World;
use crate::engine::{Budget, Interim};
use crate::export::Handout;
use crate::model::{Classifier, Model};
use crate::syntax::Message;
use crate::trace::Trace;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Found,
    Satisfiable,
    Optimal,
    Unsatisfiable,
    Contradictory,
    #[default]
    Limit,
}

/// What the page asks of its worker.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    /// `target` lists atoms whose individuals are wanted though no example mentions them, as in `fly(_), fly(jet)`.
    /// `world` is the place of the `#pos` or `#neg` example that is being edited.
    Analyse {
        input: Input,
        target: String,
        world: usize,
    },
    Learn(Input),
    /// Reads several files, or another system's, as one task.
    Convert(Input),
    /// Checks the best theory of a run that was stopped.
    Salvage(Input, Interim),
    /// Glances at the hypothesis space, and says whether `rule` is in it.
    Space {
        input: Input,
        rule: String,
    },
    /// Judges the task's hypotheses, and tells the two of `pair` apart.
    Compare {
        input: Input,
        pair: [usize; 2],
    },
    /// Learns the task in each of `runs`, and tells the two of `pair` apart.
    Race {
        input: Input,
        runs: Vec<String>,
        pair: [usize; 2],
    },
    /// Judges a theory.
    Check(Input, File),
    /// Counts the answer sets, or finds one optimum. This is what the benchmarks time.
    Count {
        input: Input,
        most: usize,
    },
    List {
        input: Input,
        most: usize,
    },
    Fixpoint(Input),
    Explain {
        input: Input,
        atom: String,
        about: About,
    },
    Reduce {
        input: Input,
        atoms: String,
    },
    Preview(TableInput),
    LearnTable(TableInput),
    Evaluate(TableInput),
    Rows {
        input: TableInput,
        classifier: Classifier,
        path: Vec<usize>,
    },
    Reason(Classifier, Query),
    /// A file to save under `name`.
    Download {
        name: String,
        model: Model,
        content: Download,
    },
    /// A run's steps as a file to print.
    Handout {
        task: File,
        trace: Box<Trace>,
        theory: String,
        is_latex: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Download {
    Model,
    Export(Language),
    Predictions(TableInput),
}

impl Download {
    /// What its file's name ends in.
    pub fn ending(&self) -> &'static str {
        match self {
            Download::Model => "model.json",
            Download::Export(language) => {
                ["theory.lp", "theory.pl", "theory.txt", "theory.tex"][*language as usize]
            }
            Download::Predictions(_) => "predictions.csv",
        }
    }
}

/// What the worker replies. An answer is behind an `Rc` so that the page can keep it without a copy.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Response {
    Analysis(Rc<Analysis>),
    Learned(Rc<Learned>),
    Converted(Rc<Converted>),
    Space(Rc<SpaceView>),
    Grid(Rc<Grid>),
    Race(Rc<Race>),
    Checked(Rc<Checked>, Vec<Message>),
    Summary(Rc<Summary>),
    Listing(Rc<Listing>),
    Fixpoint(Rc<Fixpoint>),
    Explanation(Rc<Explanation>),
    Reduction(Rc<Reduction>),
    Preview(Rc<Preview>),
    Evaluation(Rc<Evaluation>),
    Rows(Rc<RuleRows>),
    Reasoned(Rc<Reasoned>),
    File(Rc<File>, Vec<Message>),
    Refused(Refusal),
}

impl Request {
    /// The texts that it is about.
    pub fn files(&self) -> &[File] {
        match self {
            Request::Analyse { input, .. }
            | Request::Learn(input)
            | Request::Fixpoint(input)
            | Request::Salvage(input, _)
            | Request::Space { input, .. }
            | Request::Compare { input, .. }
            | Request::Race { input, .. }
            | Request::Count { input, .. }
            | Request::List { input, .. }
            | Request::Explain { input, .. }
            | Request::Reduce { input, .. } => &input.files,
            _ => &[],
        }
    }

    pub fn table(&self) -> Option<&TableInput> {
        match self {
            Request::Preview(input)
            | Request::LearnTable(input)
            | Request::Evaluate(input)
            | Request::Rows { input, .. } => Some(input),
            _ => None,
        }
    }
}

impl Response {
    pub fn messages(&self) -> &[Message] {
        match self {
            Response::Analysis(answer) => &answer.messages,
            Response::Learned(answer) => &answer.messages,
            Response::Converted(answer) => &answer.messages,
            Response::Space(answer) => &answer.messages,
            Response::Fixpoint(answer) => &answer.messages,
            Response::Grid(answer) => &answer.messages,
            Response::Listing(answer) => &answer.messages,
            Response::Preview(answer) => &answer.messages,
            Response::Evaluation(answer) => &answer.messages,
            Response::Reasoned(answer) => &answer.messages,
            Response::File(_, messages) | Response::Checked(_, messages) => messages,
            Response::Refused(refusal) => &refusal.messages,
            Response::Race(_)
            | Response::Summary(_)
            | Response::Explanation(_)
            | Response::Reduction(_)
            | Response::Rows(_) => &[],
        }
    }
}

pub fn respond(request: &Request, budget: &Budget) -> Response {
    let response = match request {
        Request::Analyse { input, target, world } => {
            Ok(Response::Analysis(analyse(input, target, *world, budget).into()))
        }
        Request::Learn(input) => {
            learn(input, &no_includes, true, budget).map(|learned| Response::Learned(learned.into()))
        }
        Request::Convert(input) => convert(input, &no_includes, budget).map(Rc::new).map(Response::Converted),
        Request::Salvage(input, interim) => {
            learn::salvage(input, interim, budget).map(|learned| Response::Learned(learned.into()))
        }
        Request::Space { input, rule } => {
            space::survey_space(input, rule, budget).map(Rc::new).map(Response::Space)
        }
        Request::Compare { input, pair } => {
            compare(input, &[], *pair, &no_includes, budget).map(Rc::new).map(Response::Grid)
        }
        Request::Race { input, runs, pair } => {
            race(input, runs, *pair, &no_includes, budget).map(Rc::new).map(Response::Race)
        }
        Request::Check(input, theory) => check(input, theory, &no_includes, budget)
            .map(|checked| Response::Checked(checked.clone().into(), checked.messages)),
        Request::Count { input, most } => solve(input, &no_includes, Mode::Each(*most), None, budget)
            .map(|solved| Response::Summary(solved.summary.into())),
        Request::List { input, most } => list(input, *most, budget).map(Rc::new).map(Response::Listing),
        Request::Explain { input, atom, about } => {
            explain(input, &no_includes, Some(atom), *about, budget).map(Rc::new).map(Response::Explanation)
        }
        Request::Fixpoint(input) => valuation::fixpoint(input, budget).map(Rc::new).map(Response::Fixpoint),
        Request::Reduce { input, atoms } => {
            reduce(input, atoms, budget).map(Rc::new).map(Response::Reduction)
        }
        Request::Preview(input) => tables::preview(input, budget).map(Rc::new).map(Response::Preview),
        Request::LearnTable(input) => learn_table(input.clone(), true, budget).map(|mut learned| {
            // The page asks for a rule's rows when it wants them.
            learned.report.uncovered.clear();
            Response::Learned(learned.into())
        }),
        Request::Evaluate(input) => {
            evaluate_table(input.clone(), None, budget).map(Rc::new).map(Response::Evaluation)
        }
        Request::Rows { input, classifier, path } => {
            tables::rule_rows(input.clone(), classifier, path, budget).map(Rc::new).map(Response::Rows)
        }
        Request::Reason(classifier, query) => {
            tables::reason(classifier, query).map(Rc::new).map(Response::Reasoned)
        }
        Request::Download { name, model, content } => download(model, content)
            .map(|(text, messages)| Response::File(File { name: name.clone(), text }.into(), messages)),
        Request::Handout { task, trace, theory, is_latex } => {
            let handout = Handout::new(&task.name, &task.text, trace, theory);
            let (ending, text) = if *is_latex { ("tex", handout.latex()) } else { ("html", handout.html()) };
            Ok(Response::File(
                File { name: format!("{}-steps.{ending}", task.name), text }.into(),
                Vec::new(),
            ))
        }
    };
    response.unwrap_or_else(Response::Refused)
}

fn download(model: &Model, content: &Download) -> Result<(String, Vec<Message>), Refusal> {
    Ok(match content {
        Download::Model => (model.to_json(), Vec::new()),
        Download::Export(language) => (export(model, *language, &Facts::None)?, Vec::new()),
        Download::Predictions(input) => {
            // Without a byte-order mark, Excel takes a CSV file for Windows-1252.
            let (predictions, mut bytes) = (predict(model, input)?, Vec::from("\u{feff}"));
            predictions.write_csv(true, &mut bytes).map_err(|error| Message::plain(error.to_string()))?;
            (String::from_utf8(bytes).unwrap_or_default(), predictions.messages())
        }
    })
}
