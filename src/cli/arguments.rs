//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

const AFTER_HELP: &str = "\
Examples:
  unless learn birds.las --learner fold
  unless check birds.las --theory theory.lp
  unless solve queens.lp -c n=8 -n 0
  unless explain birds.lp --atom 'fly(polly)'

Exit status: 0 an answer; 1 no solution, no answer set or a failed check; 2 bad input; 3 a limit was reached.";

/// Learns logic programs with exceptions, and solves and explains answer set programs.
#[derive(Parser)]
#[command(name = "unless", version, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Learn a theory from a task, and print it as a program
    Learn(Learn),
    /// Judge a theory against a task's examples
    Check(Check),
    /// Print a program's answer sets
    Solve(Solve),
    /// Say why an atom holds or does not, or which rules clash
    Explain(Explain),
}

#[derive(Args)]
pub struct Common {
    /// Files to read as one, or `-` for standard input
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Give a constant a value, overriding `#const`
    #[arg(short, long = "const", value_name = "NAME=VALUE")]
    pub constants: Vec<String>,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    /// Stop after this long, with the best answer so far
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    time_limit: Option<String>,
    /// The most atoms and rules that grounding may make [default: 10000000]
    #[arg(long, value_name = "N")]
    ground_limit: Option<String>,
}

#[derive(Args)]
pub struct Learn {
    #[command(flatten)]
    pub common: Common,
    /// foil, fold, fold2 or xfold [default: xfold for `#pos` examples, else fold2]
    #[arg(long, value_name = "NAME")]
    learner: Option<String>,
    /// Also print this learner's theory, as comments
    #[arg(long, value_name = "NAME")]
    beside: Option<String>,
    /// How `#example` atoms are judged: brave or cautious [default: brave]
    #[arg(long, value_name = "NAME")]
    framework: Option<String>,
    /// Write every step to this file, as JSON
    #[arg(long, value_name = "FILE")]
    pub trace: Option<PathBuf>,
    /// How much of its last score a literal keeps in fold2: 0 to 1, or auto [default: 0.2]
    #[arg(long, allow_negative_numbers = true)]
    alpha: Option<String>,
    /// Which of equally good literals is taken: first or last [default: first]
    #[arg(long, value_name = "WHICH")]
    ties: Option<String>,
    /// The most conditions in a rule, besides its exception [default: 6]
    #[arg(long, value_name = "N")]
    max_body: Option<String>,
    /// The most variables in a rule [default: 6]
    #[arg(long, value_name = "N")]
    max_variables: Option<String>,
    /// How deeply exceptions may nest [default: 6]
    #[arg(long, value_name = "N")]
    max_depth: Option<String>,
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub common: Common,
    /// The rules to judge
    #[arg(long, value_name = "FILE")]
    pub theory: PathBuf,
    /// How `#example` atoms are judged: brave, cautious or las [default: brave]
    #[arg(long, value_name = "NAME")]
    framework: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Consequences {
    /// The atoms that hold in some answer set
    Brave,
    /// The atoms that hold in every answer set
    Cautious,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Semantics {
    Stable,
}

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    pub common: Common,
    /// How many answer sets to print, or 0 for all. With costs, only optimal ones
    #[arg(short = 'n', long, value_name = "N", default_value_t = 1)]
    pub models: usize,
    /// Print consequences instead of answer sets
    #[arg(long, value_name = "MODE")]
    pub enum_mode: Option<Consequences>,
    /// What the program means
    #[arg(long, default_value = "stable")]
    semantics: Semantics,
    /// Leave the atoms out
    #[arg(short, long)]
    pub quiet: bool,
}

#[derive(Args)]
pub struct Explain {
    #[command(flatten)]
    pub common: Common,
    /// The atom to ask about. A program with no answer set needs none
    #[arg(long, allow_hyphen_values = true)]
    pub atom: Option<String>,
    /// Which answer set, numbered as `solve -n 0` numbers them [default: 1]
    #[arg(long, value_name = "N")]
    pub answer: Option<NonZeroUsize>,
}

impl Command {
    pub fn common(&self) -> &Common {
        match self {
            Command::Learn(Learn { common, .. })
            | Command::Check(Check { common, .. })
            | Command::Solve(Solve { common, .. })
            | Command::Explain(Explain { common, .. }) => common,
        }
    }

    /// The flags that override a task's `#set`, under the settings' names.
    pub fn settings(&self) -> Vec<(String, String)> {
        let mut flags =
            vec![("time_limit", &self.common().time_limit), ("ground_limit", &self.common().ground_limit)];
        match self {
            Command::Learn(learn) => flags.extend([
                ("learner", &learn.learner),
                ("beside", &learn.beside),
                ("framework", &learn.framework),
                ("alpha", &learn.alpha),
                ("ties", &learn.ties),
                ("max_body", &learn.max_body),
                ("max_variables", &learn.max_variables),
                ("max_depth", &learn.max_depth),
            ]),
            Command::Check(check) => flags.push(("framework", &check.framework)),
            Command::Solve(_) | Command::Explain(_) => {}
        }
        flags.into_iter().filter_map(|(name, value)| Some((name.into(), value.clone()?))).collect()
    }
}
