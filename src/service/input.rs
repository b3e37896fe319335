//! Reads the texts of a request into one task, and turns what goes wrong into messages.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::engine::{Budget, Failure, Halt};
use crate::learners;
use crate::syntax::ast::{Constant, Document, Program, Term};
use crate::syntax::{self, Diagnostic, Message, Severity, Source, Sources, Span, words};
use crate::task::{Dialect, Settings, Task};

/// What the page calls the text of its Examples editor.
pub const EXAMPLES_FILE: &str = "examples";
const MAX_MESSAGES: usize = 100;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct File {
    pub name: String,
    pub text: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Input {
    pub files: Vec<File>,
    /// Each `name=value` overrides a `#const`.
    pub constants: Vec<String>,
    /// Each overrides a `#set`.
    pub settings: Vec<(String, String)>,
}

/// Given the name of a file and a path that it includes, reads that file or says why not.
pub type Includes<'a> = &'a dyn Fn(&str, &str) -> Result<File, String>;

pub fn no_includes(_: &str, _: &str) -> Result<File, String> {
    Err("`#include` works only on the command line; paste the file's text here instead".into())
}

/// Why a request got no answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Refusal {
    /// The limit that was reached, or `None` if the input is at fault.
    pub limit: Option<Halt>,
    pub messages: Vec<Message>,
}

impl From<Message> for Refusal {
    fn from(message: Message) -> Self {
        Refusal { limit: None, messages: vec![message] }
    }
}

pub fn apply_settings(settings: &mut Settings, flags: &[(String, String)]) -> Result<(), Message> {
    let error = |text: String, meant: Option<&str>| match meant {
        Some(meant) => Message::plain(text).help(format!("did you mean `{meant}`?")),
        None => Message::plain(text),
    };
    for (name, value) in flags {
        if !Settings::names().any(|known| known == name) {
            let meant = words::nearest(name, Settings::names());
            return Err(error(format!("there is no setting `{name}`"), meant));
        }
        if let Err(wanted) = settings.set(name, value) {
            let text = format!("`{value}` is no value for `--{}`: it takes {wanted}", name.replace('_', "-"));
            return Err(error(text, settings.value_meant(name, value)));
        }
        settings.given.push((name.clone(), Span::default()));
    }
    Ok(())
}

pub struct Loaded {
    pub sources: Sources,
    pub task: Task,
    pub diagnostics: Vec<Diagnostic>,
    /// The caller's budget, under the task's limits.
    pub budget: Budget,
    /// The input's files in our own words, if some were Prolog.
    pub translated: Option<Vec<File>>,
    /// What the budget's clock read before the input was.
    pub started: f64,
}

impl Loaded {
    /// Reads a task, and refuses it if it has an error.
    pub fn new(input: &Input, includes: Includes, budget: &Budget) -> Result<Loaded, Refusal> {
        Loaded::leniently(input, includes, budget)?.sound()
    }

    /// Also refuses a task that its learner cannot learn.
    pub fn for_learning(input: &Input, includes: Includes, budget: &Budget) -> Result<Loaded, Refusal> {
        let mut loaded = Loaded::leniently(input, includes, budget)?.learnable()?;
        if learners::for_task(&loaded.task).has_space() {
            loaded.verify_symmetry();
        }
        Ok(loaded)
    }

    /// Withdraws each `(symmetric)` that the background belies, with a warning.
    pub fn verify_symmetry(&mut self) {
        self.diagnostics.extend(crate::ilp::space::withdraw_false_symmetry(&mut self.task, &self.budget));
    }

    fn sound(self) -> Result<Loaded, Refusal> {
        let mut loaded = self.unless_faulty()?;
        // Hints for a large text take a while, and a run that is out of time is about to say so.
        if loaded.budget.check().is_ok() {
            loaded.lint();
        }
        Ok(loaded)
    }

    pub fn learnable(self) -> Result<Loaded, Refusal> {
        let mut loaded = self.sound()?;
        loaded.tell_dialect();
        let learner = learners::for_task(&loaded.task);
        loaded.task.respell_for(learner);
        loaded.diagnostics.extend(learners::validate(&loaded.task));
        loaded.diagnostics.extend(loaded.task.settings.unread(learner, false));
        if learner.has_space() {
            loaded.restrict();
        }
        loaded.task.left_out = loaded.narrowings().first().map(|_| 0);
        loaded.unless_faulty()
    }

    /// The ways in which what is searched differs from what the task declares, each as the end of a sentence.
    pub fn narrowings(&self) -> Vec<&str> {
        let mut reasons = Vec::new();
        for reason in self.diagnostics.iter().filter_map(Diagnostic::narrowing) {
            if !reasons.contains(&reason) {
                reasons.push(reason);
            }
        }
        reasons
    }

    /// Our own format takes in all of ILASP's, so only the others are worth a note.
    pub fn tell_dialect(&mut self) {
        let dialect = self.task.dialect();
        if self.task.settings.dialect.is_none() && !matches!(dialect, Dialect::Unless | Dialect::Ilasp) {
            let note = Diagnostic::note(
                Span::default(),
                format!("the task is read in {}'s format", dialect.title()),
            );
            self.diagnostics.push(note);
        }
    }

    /// Leaves out the examples that the task's framework cannot express, with a warning.
    pub fn restrict(&mut self) {
        self.task.settings.learner = Some(learners::for_task(&self.task));
        let (left_out, framework) = (self.task.restrict(), self.task.settings.framework.title());
        if let Some((_, span)) = left_out.first() {
            let names = words::some_of(left_out.iter().map(|(name, _)| name), left_out.len());
            let text = format!(
                "{framework} cannot express {names}, so {} left out",
                words::agree(left_out.len(), "it is", "they are")
            );
            self.diagnostics.push(
                Diagnostic::warning(*span, text).help("the framework `las` reads every kind of example"),
            );
        }
    }

    pub fn unless_faulty(mut self) -> Result<Loaded, Refusal> {
        if self.diagnostics.iter().any(Diagnostic::is_error) {
            self.validate();
            return Err(Refusal { limit: None, messages: self.messages() });
        }
        Ok(self)
    }

    /// Reads whatever can be read.
    pub fn leniently(input: &Input, includes: Includes, budget: &Budget) -> Result<Loaded, Refusal> {
        let mut loaded = Loaded::empty(budget);
        match loaded.translate(input)? {
            Some(translation) => loaded.read_translation(translation, input, includes)?,
            None => loaded.read(&input.files, input, includes)?,
        }
        loaded.diagnostics.extend(loaded.task.apply_dialect(&loaded.budget));
        Ok(loaded)
    }

    pub fn empty(budget: &Budget) -> Loaded {
        Loaded {
            sources: Sources::default(),
            task: Task { settings: learners::settings(), ..Task::default() },
            diagnostics: vec![],
            budget: budget.clone(),
            translated: None,
            started: budget.seconds(),
        }
    }

    /// Reads `files`, which are in our own words, under the constants and settings of `input`.
    pub fn read(&mut self, files: &[File], input: &Input, includes: Includes) -> Result<(), Refusal> {
        let mut whole = self.document(files, includes)?;
        for definition in &input.constants {
            let constant = self.constant(definition)?;
            whole.program.constants.push(constant);
        }
        let (task, faults) = Task::read(whole, learners::settings(), &self.budget);
        self.task = task;
        self.diagnostics.extend(faults);
        apply_settings(&mut self.task.settings, &input.settings)?;
        self.budget = self.task.settings.limit_since(self.started, &self.budget);
        Ok(())
    }

    pub fn source(&mut self, name: &str, text: &str) -> Result<&Source, Refusal> {
        let too_long = || {
            Message::plain(format!(
                "{name} takes the input past the limit of {} MB",
                Sources::MAX_BYTES >> 20
            ))
        };
        Ok(self.sources.add(name, text).ok_or_else(too_long)?)
    }

    /// Parses files and all that they include, each once.
    pub fn document(&mut self, files: &[File], includes: Includes) -> Result<Document, Refusal> {
        let (mut whole, mut included) = (Document::default(), Vec::<File>::new());
        let mut seen: FxHashSet<String> = files.iter().map(|file| file.name.clone()).collect();
        let (mut next, is_gringo3) = (0, files.iter().any(|file| syntax::is_gringo3(&file.text)));
        while let Some(file) = files.get(next).or_else(|| included.get(next - files.len())) {
            next += 1;
            let (name, mut parsed) =
                (file.name.clone(), syntax::parse_as(self.source(&file.name, &file.text)?, is_gringo3));
            self.diagnostics.append(&mut parsed.errors);
            whole.program.append(parsed.document.program);
            whole.directives.append(&mut parsed.document.directives);
            for (path, span) in parsed.document.includes {
                match includes(&name, &path) {
                    Ok(file) if seen.insert(file.name.clone()) => included.push(file),
                    Ok(_) => {}
                    Err(why) => self.diagnostics.push(Diagnostic::error(span, why)),
                }
            }
        }
        Ok(whole)
    }

    fn constant(&mut self, definition: &str) -> Result<Constant, Refusal> {
        let wrong = || Message::plain(format!("`-c {definition}` should read like `-c size=8`"));
        let (name, value) = definition.split_once('=').ok_or_else(wrong)?;
        let name = self.term("-c", name)?.as_constant().cloned().ok_or_else(wrong)?;
        let value = self.term("-c", value)?;
        Ok(Constant { name, span: value.span, value, overrides: true })
    }

    pub fn term(&mut self, name: &str, text: &str) -> Result<Term, Refusal> {
        syntax::parse_term(self.source(name, text)?).map_err(|error| error.locate(&self.sources).into())
    }

    /// Reads a theory, which is a program and nothing else.
    pub fn theory(&mut self, file: &File, includes: Includes) -> Result<Program, Refusal> {
        let document = self.document(std::slice::from_ref(file), includes)?;
        let stray = |(_, span): &(_, Span)| {
            Diagnostic::error(*span, "a theory holds only rules; this belongs in the task")
        };
        self.diagnostics.extend(document.directives.first().map(stray));
        if self.diagnostics.iter().any(Diagnostic::is_error) {
            return Err(Refusal { limit: None, messages: self.messages() });
        }
        Ok(document.program)
    }

    /// Errors first, each kind in the order of the text.
    pub fn messages(&self) -> Vec<Message> {
        let mut sorted: Vec<&Diagnostic> = self.diagnostics.iter().collect();
        sorted.sort_by_key(|each| {
            (each.severity != Severity::Error, each.span.is_nowhere(), self.sources.origin(each.span))
        });
        sorted.dedup();
        let mut messages: Vec<Message> =
            sorted.iter().take(MAX_MESSAGES).map(|each| each.locate(&self.sources)).collect();
        let rest = sorted.len() - messages.len();
        if rest > 0 {
            let text = format!("{} not shown", words::count(rest, "more message"));
            messages.push(Diagnostic::note(Span::default(), text).locate(&self.sources));
        }
        messages
    }

    /// Records a limit as a message and returns it. Bad input is a refusal.
    pub fn survive(&mut self, failure: Failure) -> Result<Halt, Refusal> {
        match failure {
            Failure::Limit(halt, diagnostic) => {
                self.diagnostics.push(diagnostic);
                Ok(halt)
            }
            Failure::Invalid(errors) => {
                self.diagnostics.extend(errors);
                Err(Refusal { limit: None, messages: self.messages() })
            }
        }
    }

    pub fn refuse(&mut self, failure: Failure) -> Refusal {
        self.survive(failure)
            .map_or_else(|refusal| refusal, |halt| Refusal { limit: Some(halt), messages: self.messages() })
    }
}
