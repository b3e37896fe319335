//! Reads `#example`, `#pos`, `#neg` and orderings, and refuses those that contradict each other.

use rustc_hash::FxHashMap;

use super::Reader;
use crate::engine::Failure;
use crate::syntax::ast::Term;
use crate::syntax::{Diagnostic, Span, directive, words};
use crate::task::{Example, Interpretation, Ordering};

impl Reader<'_> {
    pub(super) fn example(&mut self, example: Example) -> Result<(), Diagnostic> {
        let place = *self.atoms.entry(example.atom.to_string()).or_insert(self.task.examples.len());
        match self.task.examples.get(place) {
            Some(first) if first.penalty.is_some() || example.penalty.is_some() => {}
            Some(first) if first.positive == example.positive => return Ok(()),
            Some(first) => {
                let text = format!("`{}` is both a positive and a negative example", example.atom);
                let side = if first.positive { "positive" } else { "negative" };
                let error =
                    Diagnostic::error(example.span, text).related(first.span, format!("it is {side} here"));
                return Err(error.help("remove one of the two"));
            }
            None => {}
        }
        self.task.examples.push(example);
        Ok(())
    }

    pub(super) fn interpretation(
        &mut self,
        written: directive::Interpretation,
        span: Span,
    ) -> Result<(), Failure> {
        let directive::Interpretation { positive, label, included, excluded, context, .. } = written;
        let mut expand = |atoms: Vec<Term>| -> Result<Vec<Term>, Failure> {
            Ok(atoms.iter().map(|atom| self.atoms_of(atom)).collect::<Result<Vec<_>, _>>()?.concat())
        };
        let (included, excluded) = (expand(included)?, expand(excluded)?);
        let inside: FxHashMap<String, Span> =
            included.iter().map(|atom| (atom.to_string(), atom.span)).collect();
        if let Some((atom, &first)) =
            excluded.iter().find_map(|atom| Some((atom, inside.get(&atom.to_string())?)))
        {
            let error = Diagnostic::error(atom.span, format!("`{atom}` is both included and excluded"));
            return Err(error
                .related(first, "it is included here")
                .help("keep it in one of the two sets")
                .into());
        }
        let number = self.task.interpretations.len();
        label.name.iter().try_for_each(|name| self.claim(name, Some(number)))?;
        let name = label.name.map_or_else(|| Interpretation::unnamed(number), |name| name.to_string());
        let penalty = label.penalty;
        self.task.interpretations.push(Interpretation {
            name,
            positive,
            included,
            excluded,
            context,
            penalty,
            span,
        });
        Ok(())
    }

    pub(super) fn ordering(&mut self, written: directive::Ordering, span: Span) -> Result<(), Diagnostic> {
        let directive::Ordering { brave, label, examples: [first, second], comparison } = written;
        let examples = [self.ordered(&first)?, self.ordered(&second)?];
        label.name.iter().try_for_each(|name| self.claim(name, None))?;
        let unnamed = || format!("{first} {comparison} {second}");
        let name = label.name.map_or_else(unnamed, |name| name.to_string());
        self.task.orderings.push(Ordering {
            name,
            brave,
            examples,
            comparison,
            penalty: label.penalty,
            span,
        });
        Ok(())
    }

    /// The place of the positive example that an ordering names.
    fn ordered(&self, name: &Term) -> Result<usize, Diagnostic> {
        let known = self.names.get(&name.to_string()).and_then(|&(span, place)| Some((span, place?)));
        let Some((span, place)) = known else {
            let error = Diagnostic::error(name.span, format!("no example is named `{name}`"));
            let meant = words::nearest(&name.to_string(), self.names.keys().map(String::as_str));
            return Err(error.suggest_or(meant, format!("name one as in `#pos({name}, {{...}}, {{...}}).`")));
        };
        if self.task.interpretations[place].positive {
            return Ok(place);
        }
        let error = Diagnostic::error(name.span, "an ordering compares positive examples");
        Err(error.related(span, format!("`{name}` is negative")))
    }

    /// Claims a name for an ordering, or for the interpretation at `place`.
    fn claim(&mut self, name: &Term, place: Option<usize>) -> Result<(), Diagnostic> {
        let (first, _) = *self.names.entry(name.to_string()).or_insert((name.span, place));
        if first == name.span {
            return Ok(());
        }
        let error = Diagnostic::error(name.span, format!("two examples are named `{name}`"));
        Err(error.related(first, "the first is here").help("rename one of them"))
    }

    pub(super) fn atoms_of(&mut self, atom: &Term) -> Result<Vec<Term>, Failure> {
        // A name that `#const` defines is still a plain name where it stands as an atom.
        let is_bare = atom.as_atom().is_some_and(|(_, arguments)| arguments.is_empty());
        if is_bare { Ok(vec![atom.clone()]) } else { self.instances(atom) }
    }
}
