//! Aleph's and Popper's tasks, put into our own words line by line, so that later messages still name the right line.

mod aleph;
mod datalog;
mod popper;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use self::datalog::Defined;
use super::Dialect;
use crate::engine::Budget;
use crate::syntax::prolog::{self, Node};
use crate::syntax::{Diagnostic, Source, Span, words};

const POPPER_FILES: [&str; 3] = ["bk.pl", "exs.pl", "bias.pl"];
const ALEPH_ENDINGS: [&str; 3] = [".b", ".f", ".n"];

/// Directives that tell a Prolog system how to load a file, and change no answer.
const HARMLESS: [&str; 16] = [
    "style_check",
    "dynamic",
    "discontiguous",
    "multifile",
    "table",
    "use_module",
    "module",
    "set_prolog_flag",
    "aleph",
    "aleph_init",
    "aleph_read_all",
    "use_rendering",
    "if",
    "endif",
    "encoding",
    "set_stream",
];

fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// The Prolog dialect that a file's name or text shows, if any.
pub fn dialect_of(name: &str, text: &str) -> Option<Dialect> {
    let opens_aleph = |line: &str| {
        let directive = line.trim_start().strip_prefix(":-").map(str::trim_start);
        directive.is_some_and(|rest| {
            ["begin_bg", "begin_in_pos", "modeh(", "modeb("].iter().any(|word| rest.starts_with(word))
        })
    };
    match () {
        _ if POPPER_FILES.contains(&base_name(name)) => Some(Dialect::Popper),
        _ if ALEPH_ENDINGS.iter().any(|ending| name.ends_with(ending)) => Some(Dialect::Aleph),
        _ => (text.lines().any(opens_aleph) && !text.contains("#mode")).then_some(Dialect::Aleph),
    }
}

/// The names of all the files that belong with this one, itself included.
pub fn companions(name: &str) -> Vec<String> {
    match ALEPH_ENDINGS.iter().find_map(|ending| name.strip_suffix(ending)) {
        Some(stem) => ALEPH_ENDINGS.map(|ending| format!("{stem}{ending}")).into(),
        None if POPPER_FILES.contains(&base_name(name)) => {
            POPPER_FILES.map(|file| format!("{}{file}", &name[..name.len() - base_name(name).len()])).into()
        }
        None => vec![name.into()],
    }
}

/// Names a companion of this file that is not there.
pub fn incomplete(name: &str, is_there: impl Fn(&str) -> bool) -> Option<String> {
    let missing = companions(name).into_iter().find(|companion| !is_there(companion))?;
    Some(match missing.ends_with(".pl") {
        true => format!("{missing} is missing: Popper's tasks have `bk.pl`, `exs.pl` and `bias.pl`"),
        false => format!(
            "{missing} is missing: Aleph's tasks have a `.b`, a `.f` and a `.n` file, though one may be empty"
        ),
    })
}

/// One text for each source, and all that is refused or has no effect.
pub fn translate(dialect: Dialect, sources: &[&Source], budget: &Budget) -> (Vec<String>, Vec<Diagnostic>) {
    let mut import = Import { defined: Defined::default(), messages: Vec::new(), idle: Vec::new() };
    let mut sheets: Vec<Sheet> =
        sources.iter().map(|source| Sheet { source, clauses: Vec::new(), lines: BTreeMap::new() }).collect();
    for sheet in sheets.iter_mut().filter(|sheet| dialect == Dialect::Aleph || sheet.name() != "bias.pl") {
        let (clauses, errors) = prolog::clauses(sheet.source);
        clauses.iter().for_each(|clause| import.defined.add(clause));
        sheet.clauses = clauses;
        import.messages.extend(errors);
    }
    match dialect {
        Dialect::Popper => popper::translate(&mut import, &mut sheets, budget),
        _ => aleph::translate(&mut import, &mut sheets),
    }
    (sheets.iter().map(Sheet::text).collect(), import.finish())
}

struct Import {
    defined: Defined,
    messages: Vec<Diagnostic>,
    /// What has no effect here.
    idle: Vec<(String, Span)>,
}

/// A file, and what has been written for each of its lines.
struct Sheet<'a> {
    source: &'a Source,
    clauses: Vec<Node>,
    /// The statements, and the comment after them.
    lines: BTreeMap<usize, [String; 2]>,
}

impl Sheet<'_> {
    fn name(&self) -> &str {
        base_name(&self.source.name)
    }

    /// The words at `span`, on one line.
    fn quote(&self, span: Span) -> String {
        words::single_spaced(&self.source.text[self.source.range(span)])
    }

    fn line(&mut self, span: Span) -> &mut [String; 2] {
        self.lines.entry(self.source.line_at(self.source.range(span).start).0).or_default()
    }

    fn write(&mut self, span: Span, statement: impl ToString) {
        self.line(span)[0] += &(statement.to_string() + " ");
    }

    fn text(&self) -> String {
        let (mut text, mut at) = (String::new(), 0);
        for (&line, parts) in &self.lines {
            text += &"\n".repeat(line - std::mem::replace(&mut at, line));
            text += parts.concat().trim_end();
        }
        text + "\n"
    }
}

impl Import {
    /// Lists a statement as having no effect, and keeps it as a comment.
    fn ignore(&mut self, sheet: &mut Sheet, span: Span) {
        let written = sheet.quote(span);
        sheet.line(span)[1] += &format!("% no effect here: {} ", words::one_line(&written));
        self.idle.push((words::cited(written.trim_end_matches('.')), span));
    }

    fn keep(&mut self, outcome: Result<(), Diagnostic>) {
        self.messages.extend(outcome.err());
    }

    fn background(&self, sheet: &mut Sheet, clause: &Node) -> Result<(), Diagnostic> {
        self.defined.rules(clause).map(|rules| rules.iter().for_each(|rule| sheet.write(clause.span, rule)))
    }

    fn example(&self, sheet: &mut Sheet, atom: &Node, positive: bool) -> Result<(), Diagnostic> {
        if matches!(atom.compound(), Some((":-", _))) {
            return Err(Diagnostic::error(atom.span, "an example must be a fact, not a rule"));
        }
        let sign = if positive { "" } else { "not " };
        datalog::atom(atom, false).map(|term| sheet.write(atom.span, format!("#example {sign}{term}.")))
    }

    /// A directive that is neither Aleph's nor Popper's own.
    fn directive(&mut self, sheet: &mut Sheet, goal: &Node) -> Result<(), Diagnostic> {
        match goal.compound() {
            Some((name, _)) if HARMLESS.contains(&name) => self.ignore(sheet, goal.span),
            None | Some(("consult" | "ensure_loaded" | "include", _)) => {
                let text = format!(
                    "loading another file with {} is not supported",
                    words::cited(&sheet.quote(goal.span))
                );
                return Err(Diagnostic::error(goal.span, text).help("paste that file's clauses here"));
            }
            Some((name, arguments)) => {
                let text =
                    format!("the directive `{}/{}` is not supported", words::one_line(name), arguments.len());
                return Err(Diagnostic::error(goal.span, text));
            }
        }
        Ok(())
    }

    fn finish(mut self) -> Vec<Diagnostic> {
        let idle = self
            .idle
            .iter()
            .map(|(what, span)| Diagnostic::warning(*span, format!("{what} has no effect here")));
        self.messages.extend(idle);
        self.messages
    }
}

/// The goals of a directive, or `None` for any other clause.
fn goals(clause: &Node) -> Option<&[Node]> {
    let Some((":-" | "?-", inner @ [only])) = clause.compound() else { return None };
    Some(if let Some((",", all)) = only.compound() { all } else { inner })
}
