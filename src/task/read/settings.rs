//! Reads `#set`: settings, phrases, pictures and hypotheses.

use super::Reader;
use crate::syntax::ast::{Name, Term, TermKind};
use crate::syntax::{Diagnostic, Span, words};
use crate::task::{Layout, Limit, Settings};

impl Reader<'_> {
    pub(super) fn setting(&mut self, terms: &[Term], span: Span) -> Result<(), Diagnostic> {
        let name = terms[0].to_string().replace(" - ", "-").replace('-', "_");
        self.has_settings = true;
        match (name.as_str(), &terms[1..]) {
            ("phrase", rest) => self.task.phrases.push(phrase(rest, span)?),
            ("hypothesis", [Term { kind: TermKind::String(text), .. }]) => {
                self.task.hypotheses.push(text.clone())
            }
            ("hypothesis", _) => return Err(Diagnostic::error(span, "a hypothesis is a program in quotes")),
            ("graph" | "board", rest) => self.task.layout = Some(Layout::read(name == "graph", rest, span)?),
            (name, [value]) if Settings::names().any(|known| known == name) => {
                self.set(name, value)?;
                self.task.settings.given.push((name.into(), span));
            }
            (name, _) if Settings::names().any(|known| known == name) => {
                return Err(Diagnostic::error(span, format!("the setting `{name}` takes one value")));
            }
            (name, _) => {
                let error = Diagnostic::error(terms[0].span, format!("there is no setting `{name}`"));
                let known = Settings::names().chain(["phrase", "graph", "board", "hypothesis"]);
                let all = words::list(known.clone().map(|each| format!("`{each}`")), "and");
                let is_directive = |limit: &Limit| limit.directive().is_some_and(|own| own[1..] == *name);
                let limit = Limit::ALL.into_iter().find(is_directive).map(Limit::name);
                let meant = limit.or(words::nearest(name, known));
                return Err(error.suggest_or(meant, format!("the settings are {all}")));
            }
        }
        Ok(())
    }

    pub(super) fn set(&mut self, name: &str, value: &Term) -> Result<(), Diagnostic> {
        let text = if let TermKind::String(text) = &value.kind {
            text.to_string()
        } else {
            value.to_string().replace(" - ", "-")
        };
        self.task.settings.set(name, &text).map_err(|wanted| {
            Diagnostic::error(value.span, format!("`{value}` is no value for `{name}`"))
                .suggest_or(self.task.settings.value_meant(name, &text), format!("it takes {wanted}"))
        })
    }
}

fn phrase(terms: &[Term], span: Span) -> Result<(Term, Name), Diagnostic> {
    let is_variable = |term: &Term| matches!(term.kind, TermKind::Variable(_));
    match terms {
        [atom, Term { kind: TermKind::String(text), .. }]
            if atom.as_atom().is_some_and(|(_, all)| all.iter().all(is_variable)) =>
        {
            Ok((atom.clone(), words::single_spaced(text).into()))
        }
        _ => Err(Diagnostic::error(span, "a phrase takes an atom with variables, and its words")
            .help("write it like `#set(phrase, fly(X), \"X flies\").`")),
    }
}
