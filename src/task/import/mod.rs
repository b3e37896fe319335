//! Aleph's and Popper's tasks, put into our own words line by line. Each statement keeps its origin, for later messages.

mod aleph;
mod datalog;
mod files;
mod labels;
mod lookalikes;
mod popper;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use self::datalog::Defined;
use self::files::base_name;
pub use self::files::{companions, dialect_of, incomplete, task_among};
use super::Dialect;
use crate::engine::Budget;
use crate::syntax::prolog::{self, Node};
use crate::syntax::{Diagnostic, Origins, Source, Span, words};

/// Directives that tell a Prolog system how to load a file, and change no answer.
const HARMLESS: &str = "aleph aleph_init aleph_read_all discontiguous dynamic encoding endif if module multifile \
    set_prolog_flag set_stream style_check use_rendering";
/// The most things that the note on settings names.
const MAX_LISTED: usize = 30;

/// One text for each source, and all that is refused or has no effect.
pub fn translate(
    dialect: Dialect,
    sources: &[&Source],
    budget: &Budget,
) -> (Vec<(String, Origins)>, Vec<Diagnostic>) {
    let mut import = Import::default();
    let mut sheets: Vec<Sheet> =
        sources.iter().map(|source| Sheet { source, clauses: Vec::new(), lines: BTreeMap::new() }).collect();
    for sheet in sheets.iter_mut().filter(|sheet| dialect == Dialect::Aleph || sheet.name() != "bias.pl") {
        let (clauses, errors) = prolog::clauses(sheet.source);
        clauses.iter().for_each(|clause| import.defined.add(clause));
        import.messages.extend(conditional_clause(&clauses));
        sheet.clauses = clauses;
        import.messages.extend(errors);
    }
    import.messages.extend(lookalikes::find(&sheets));
    match dialect {
        Dialect::Popper => popper::translate(&mut import, &mut sheets, budget),
        _ => aleph::translate(&mut import, &mut sheets),
    }
    import.write_examples(&mut sheets);
    (sheets.iter().map(Sheet::text).collect(), import.finish())
}

/// What leaving a statement out does to the task.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Effect {
    None,
    /// It may change which theories will do.
    ChangesSpace,
}

#[derive(Default)]
struct Import {
    defined: Defined,
    messages: Vec<Diagnostic>,
    /// The settings that have no effect here.
    idle: Vec<(String, Span, Effect)>,
    /// Each atom in our words, and whether it is positive.
    examples: Vec<(String, bool, Span)>,
}

/// A file, and what has been written for each of its lines.
struct Sheet<'a> {
    source: &'a Source,
    clauses: Vec<Node>,
    lines: BTreeMap<usize, Line>,
}

#[derive(Default)]
struct Line {
    /// Each with what it was translated from.
    statements: Vec<(String, Span)>,
    comment: String,
}

impl Sheet<'_> {
    fn name(&self) -> &str {
        base_name(&self.source.name)
    }

    /// The words at `span`, on one line.
    fn quote(&self, span: Span) -> String {
        words::single_spaced(&self.source.text[self.source.range(span)])
    }

    fn line(&mut self, span: Span) -> &mut Line {
        self.lines.entry(self.source.line_at(self.source.range(span).start).0).or_default()
    }

    fn write(&mut self, span: Span, statement: impl ToString) {
        self.line(span).statements.push((statement.to_string(), span));
    }

    /// Keeps a statement only as a comment, and cites it.
    fn leave_out(&mut self, span: Span) -> String {
        let written = self.quote(span);
        self.line(span).comment += &format!("% no effect here: {} ", words::one_line(&written));
        words::cited(written.trim_end_matches('.'))
    }

    fn holds(&self, span: Span) -> bool {
        span.start
            .checked_sub(self.source.base)
            .is_some_and(|offset| (offset as usize) < self.source.text.len())
    }

    fn text(&self) -> (String, Origins) {
        let (mut text, mut origins, mut at) = (String::new(), Vec::new(), 0);
        for (&number, line) in &self.lines {
            text += &"\n".repeat(number - std::mem::replace(&mut at, number));
            for (statement, origin) in &line.statements {
                origins.push((text.len(), *origin));
                text.extend([statement, " "]);
            }
            text += &line.comment;
            text.truncate(text.trim_end_matches(' ').len());
        }
        (text + "\n", origins)
    }
}

impl Import {
    /// Lists a setting as having no effect.
    fn ignore(&mut self, sheet: &mut Sheet, span: Span, effect: Effect) {
        self.idle.push((sheet.leave_out(span), span, effect));
    }

    /// Warns of a statement that would change which theories will do, and is left out for a `reason`.
    fn warn(&mut self, sheet: &mut Sheet, span: Span, reason: &str) {
        let text = format!("{} has no effect here", sheet.leave_out(span));
        self.messages.push(Diagnostic::warning(span, &text).label(reason).narrows(text));
    }

    fn keep(&mut self, outcome: Result<(), Diagnostic>) {
        self.messages.extend(outcome.err());
    }

    fn background(&self, sheet: &mut Sheet, clause: &Node) -> Result<(), Diagnostic> {
        self.defined.rules(clause).map(|rules| rules.iter().for_each(|rule| sheet.write(clause.span, rule)))
    }

    fn example(&mut self, atom: &Node, positive: bool) -> Result<(), Diagnostic> {
        if matches!(atom.compound(), Some((":-", _))) {
            return Err(Diagnostic::error(atom.span, "an example must be a fact, not a rule"));
        }
        self.examples.push((datalog::atom(atom, false)?.to_string(), positive, atom.span));
        Ok(())
    }

    /// An atom on both sides is noise. Each side gets a penalty: how often the atom stands there.
    fn write_examples(&mut self, sheets: &mut [Sheet]) {
        let mut counts = FxHashMap::<&str, [usize; 2]>::default();
        for (atom, positive, _) in &self.examples {
            counts.entry(atom).or_default()[usize::from(*positive)] += 1;
        }
        let (mut noisy, mut written) = (Vec::new(), FxHashSet::default());
        for (atom, positive, span) in &self.examples {
            let Some(sheet) = sheets.iter_mut().find(|sheet| sheet.holds(*span)) else { continue };
            let (sign, count) = (if *positive { "" } else { "not " }, counts[atom.as_str()]);
            if count.contains(&0) {
                sheet.write(*span, format!("#example {sign}{atom}."));
            } else if written.insert((atom, positive)) {
                sheet.write(*span, format!("#example {sign}{atom} = {}.", count[usize::from(*positive)]));
                if !positive {
                    noisy.push((atom, *span));
                }
            }
        }
        if let Some(&(_, span)) = noisy.first() {
            let text = format!(
                "{} {} both positive and negative, so no theory covers every example",
                words::some_of(noisy.iter().map(|(atom, _)| atom), noisy.len()),
                words::agree(noisy.len(), "is", "are")
            );
            let help = "it is taken as noise: either side may be missed, at a price of 1 for each time that it is given";
            self.messages.push(Diagnostic::warning(span, text).help(help));
        }
    }

    /// A directive that is neither Aleph's nor Popper's own.
    fn directive(&mut self, sheet: &mut Sheet, goal: &Node) -> Result<(), Diagnostic> {
        let is_library = |file: &Node| matches!(file.compound(), Some(("library", [_]) | ("aleph", [])));
        match goal.compound() {
            Some((name, _)) if HARMLESS.split(' ').any(|each| each == name) => {}
            Some(("table", [tabled])) if matches!(tabled.compound(), Some(("/" | ",", _))) => {}
            Some(("use_module" | "consult" | "ensure_loaded", [file, ..])) if is_library(file) => {}
            None | Some(("use_module" | "consult" | "ensure_loaded" | "include", _)) => {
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
        self.ignore(sheet, goal.span, Effect::None);
        Ok(())
    }

    /// All the messages, with one note for the settings that have no effect.
    fn finish(mut self) -> Vec<Diagnostic> {
        self.idle.sort_by_key(|&(_, _, effect)| effect == Effect::None);
        let Some((first, span, effect)) = self.idle.first() else { return self.messages };
        let mut listed: Vec<String> =
            self.idle.iter().take(MAX_LISTED).map(|(what, ..)| what.clone()).collect();
        if self.idle.len() > MAX_LISTED {
            listed.push(format!("{} more", words::grouped(self.idle.len() - MAX_LISTED)));
        }
        let mut note = Diagnostic::note(*span, format!("no effect here: {}", words::list(listed, "and")));
        if *effect == Effect::ChangesSpace {
            note = note.narrows(format!("{first} has no effect here"));
        }
        self.messages.push(note);
        self.messages
    }
}

/// The goals of a directive, or `None` for any other clause.
fn goals(clause: &Node) -> Option<&[Node]> {
    let Some((":-" | "?-" | "?", inner @ [only])) = clause.compound() else { return None };
    Some(if let Some((",", all)) = only.compound() { all } else { inner })
}

/// The atom of a mode that may be negated.
fn unnegated(literal: &Node) -> &Node {
    if let Some(("not" | "\\+", [inner])) = literal.compound() { inner } else { literal }
}

/// Refuses the first clause that stands between `:- if(...).` and `:- endif.`, since the condition is not run.
fn conditional_clause(clauses: &[Node]) -> Option<Diagnostic> {
    let mut depth = 0_usize;
    for clause in clauses {
        match goals(clause).and_then(|goals| goals.first()?.compound()) {
            Some(("if", _)) => depth += 1,
            Some(("endif", _)) => depth = depth.saturating_sub(1),
            Some((name, _)) if name == "use_module" || HARMLESS.split(' ').any(|each| each == name) => {}
            _ if depth > 0 => {
                let error = Diagnostic::error(clause.span, "a clause under `:- if(...)` is not supported");
                return Some(error.help("remove the `if` and its `endif`, or the clause"));
            }
            _ => {}
        }
    }
    None
}
