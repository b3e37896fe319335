//! The command: arguments in, text or JSON out.

mod arguments;
mod examples;
mod files;
mod hypotheses;
mod models;
mod programs;
mod race;
mod terminal;
mod text;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::rc::Rc;

use clap::{CommandFactory, Parser};
use serde::Serialize;

use self::arguments::{Arguments, Command, Common};
use self::terminal::Terminal;
use crate::engine::Budget;
use crate::service::{self, File, Input, Refusal, Status};
use crate::syntax::Message;

/// Room for the deepest term and the longest join that the limits allow.
const STACK_BYTES: usize = 64 << 20;

#[derive(Clone, Copy)]
enum Exit {
    Answer = 0,
    No = 1,
    BadInput = 2,
    Limit = 3,
}

impl From<Status> for Exit {
    fn from(status: Status) -> Self {
        match status {
            Status::Found | Status::Satisfiable | Status::Optimal => Exit::Answer,
            Status::Unsatisfiable | Status::Contradictory => Exit::No,
            Status::Limit => Exit::Limit,
        }
    }
}

pub fn main() -> ExitCode {
    let (arguments, note) = match arguments::foreign::respell(std::env::args_os().collect()) {
        Ok(respelt) => respelt,
        Err(refusal) => {
            tell(&[refusal]);
            return ExitCode::from(Exit::BadInput as u8);
        }
    };
    let command = Arguments::parse_from(arguments).command;
    tell(note.as_slice());
    let run = move || {
        run(&command, Box::new(io::stdout().lock())).unwrap_or_else(|refusal| {
            tell(&refusal.messages);
            if refusal.limit.is_some() { Exit::Limit } else { Exit::BadInput }
        })
    };
    let finished = std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(run)
        .ok()
        .and_then(|thread| thread.join().ok());
    finished.map_or(ExitCode::from(101), |exit| ExitCode::from(exit as u8))
}

fn tell(messages: &[Message]) {
    // If standard error is closed there is nobody to tell.
    let _ = messages.iter().try_for_each(|message| writeln!(io::stderr(), "{}\n", message.rendered));
}

fn run(command: &Command, output: Box<dyn Write>) -> Result<Exit, Refusal> {
    let terminal = Rc::new(Terminal::new());
    let output = BufWriter::new(output);
    let mut session = Session { budget: Budget::new(terminal.clone()), terminal, output, written: Ok(()) };
    let exit = match command {
        Command::Learn(arguments) => session.learn(arguments),
        Command::Evaluate(arguments) => session.evaluate(arguments),
        Command::Predict(arguments) => session.predict(arguments),
        Command::Export(arguments) => session.export(arguments),
        Command::Check(arguments) => session.check(arguments),
        Command::Compare(arguments) => session.compare(arguments),
        Command::Space(arguments) => session.space(arguments),
        Command::Convert(arguments) => session.convert(arguments),
        Command::Learners => {
            session.print(&text::abilities());
            Ok(Exit::Answer)
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "unless", &mut script);
            session.print(&String::from_utf8_lossy(&script));
            Ok(Exit::Answer)
        }
        Command::Solve(arguments) => session.solve(arguments),
        Command::Explain(arguments) => session.explain(arguments),
    };
    session.terminal.clear();
    match session.written.and_then(|()| session.output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Message::plain(format!("cannot write the output: {error}")).into())
        }
        _ => exit,
    }
}

type Includes = Box<dyn Fn(&str, &str) -> Result<File, String>>;

/// The texts that a subcommand works on, and the way to those that they include.
fn read_input(common: &Common, settings: Vec<(String, String)>) -> Result<(Input, Includes), Message> {
    let paths = files::task_files(&common.files).map_err(Message::plain)?;
    let files: Vec<File> =
        paths.iter().map(|path| files::read(path)).collect::<Result<_, _>>().map_err(Message::plain)?;
    let (includer, settings) = (files::Includer::new(&files), [common.settings(), settings].concat());
    let includes: Includes = Box::new(move |from, path| includer.include(from, path));
    Ok((Input { files, constants: common.constants.clone(), settings }, includes))
}

struct Session {
    budget: Budget,
    terminal: Rc<Terminal>,
    output: BufWriter<Box<dyn Write>>,
    /// The first error in writing. Nothing is written after it.
    written: io::Result<()>,
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("results hold no map with keys that are not text")
}

impl Session {
    fn print(&mut self, text: &str) {
        self.terminal.clear();
        if self.written.is_ok() {
            self.written = self.output.write_all(text.as_bytes());
        }
    }

    /// Prints `result` if it is wanted as JSON, and else `text`.
    fn report(
        &mut self,
        messages: &[Message],
        result: Option<&impl Serialize>,
        text: impl FnOnce() -> String,
    ) {
        self.terminal.clear();
        tell(messages);
        self.print(&result.map_or_else(text, |result| json(result) + "\n"));
    }

    fn convert(&mut self, arguments: &Common) -> Result<Exit, Refusal> {
        let (input, includes) = read_input(arguments, Vec::new())?;
        let converted = service::convert(&input, &includes, &self.budget)?;
        let reply = serde_json::json!({ "dialect": converted.dialect, "text": converted.parts.join() });
        self.report(&converted.messages, arguments.json.then_some(&reply), || converted.parts.join());
        Ok(Exit::Answer)
    }
}
