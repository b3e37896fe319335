//! Popper's tasks. The background and the examples are Prolog, and the bias is a program in our own language.

use super::{Import, Sheet, goals};
use crate::engine::program::Atom;
use crate::engine::{Budget, Database, Failure, ground};
use crate::syntax::ast::{Head, Rule, Signature, Term, TermKind};
use crate::syntax::{self, Diagnostic, Span};

/// The predicates of the bias that are read.
const READ: [(&str, usize); 7] = [
    ("head_pred", 2),
    ("body_pred", 2),
    ("type", 2),
    ("direction", 2),
    ("max_body", 1),
    ("max_vars", 1),
    ("enable_recursion", 0),
];

pub fn translate(import: &mut Import, sheets: &mut [Sheet], budget: &Budget) {
    for sheet in sheets {
        if sheet.name() == "bias.pl" {
            match bias(import, sheet, budget) {
                Ok(()) => {}
                Err(Failure::Invalid(errors)) => import.messages.extend(errors),
                Err(Failure::Limit(_, error)) => import.messages.push(error),
            }
        }
        for clause in std::mem::take(&mut sheet.clauses) {
            let outcome = match (goals(&clause), clause.compound()) {
                (Some(goals), _) => goals.iter().try_for_each(|goal| import.directive(sheet, goal)),
                (_, Some((side @ ("pos" | "neg"), [atom]))) if sheet.name() != "bk.pl" => {
                    import.example(sheet, atom, side == "pos")
                }
                _ if sheet.name() == "exs.pl" => {
                    Err(Diagnostic::error(clause.span, "an example is a fact `pos(...)` or `neg(...)`"))
                }
                _ => import.background(sheet, &clause),
            };
            import.keep(outcome);
        }
    }
}

fn bias(import: &mut Import, sheet: &mut Sheet, budget: &Budget) -> Result<(), Failure> {
    let parsed = syntax::parse(sheet.source);
    import.messages.extend(parsed.errors);
    let strays = parsed
        .document
        .directives
        .iter()
        .map(|each| each.1)
        .chain(parsed.document.includes.iter().map(|each| each.1));
    import
        .messages
        .extend(strays.map(|span| Diagnostic::error(span, "this does not belong in Popper's bias")));
    let mut program = parsed.document.program;
    let heads = |rule: &Rule| {
        if let Head::Atom(atom) = &rule.head { atom.signatures().collect() } else { Vec::new() }
    };
    let mut wanted: Vec<Signature> = READ.map(|(name, arity)| Signature::new(name, arity)).into();
    let mut next = 0;
    while let Some(signature) = wanted.get(next).cloned() {
        let tested =
            program.rules.iter().filter(|rule| heads(rule).contains(&signature)).flat_map(Rule::tested_atoms);
        for signature in tested.flat_map(Term::signatures) {
            wanted.extend((!wanted.contains(&signature)).then_some(signature));
        }
        next += 1;
    }
    let (read, idle): (Vec<Rule>, Vec<Rule>) =
        program.rules.into_iter().partition(|rule| heads(rule).iter().any(|head| wanted.contains(head)));
    idle.iter().for_each(|rule| import.ignore(sheet, rule.span));
    program.rules = read;
    let mut model = ground::ground(&program, budget)?.database;
    model.keep(|atom| atom == Atom::TRUE);
    Facts { model, rules: &program.rules }.write(import, sheet)
}

struct Facts<'a> {
    model: Database,
    rules: &'a [Rule],
}

impl Facts<'_> {
    /// The arguments of each fact, and where it is stated or derived.
    fn all(&self, name: &str, arity: usize) -> Vec<(Vec<Term>, Span)> {
        let signature = Signature::new(name, arity);
        let stating: Vec<(String, Span)> =
            (self.rules.iter().flat_map(|rule| Some((rule.head_atoms().first()?.0, rule.span))))
                .filter(|(atom, _)| atom.signatures().any(|own| own == signature))
                .map(|(atom, span)| (atom.to_string(), span))
                .collect();
        let each = |row| {
            let text = self.model.values.show_atom(&signature, row);
            let place = stating.iter().find(|(own, _)| *own == text).or(stating.last());
            (
                row.iter().map(|&value| self.model.values.term(value)).collect(),
                place.map(|each| each.1).unwrap_or_default(),
            )
        };
        self.model.relation(&signature).into_iter().flat_map(|relation| relation.rows()).map(each).collect()
    }

    fn write(&self, import: &Import, sheet: &mut Sheet) -> Result<(), Failure> {
        let (types, directions, heads) =
            (self.all("type", 2), self.all("direction", 2), self.all("head_pred", 2));
        if heads.is_empty() {
            let start = Span { start: sheet.source.base, end: sheet.source.base };
            let error = Diagnostic::error(start, "the bias has no `head_pred`, so there is nothing to learn");
            return Err(error
                .help("name the target and its arity, as in `head_pred(grandparent, 2).`")
                .into());
        }
        let recursive = if self.all("enable_recursion", 0).is_empty() { &[][..] } else { &heads };
        let bodies = [&self.all("body_pred", 2), recursive].concat();
        for (is_head, (arguments, span)) in
            heads.iter().map(|each| (true, each)).chain(bodies.iter().map(|each| (false, each)))
        {
            let arity = arguments[1]
                .as_number()
                .and_then(|arity| usize::try_from(arity).ok())
                .filter(|&arity| arity <= 100);
            let (Some(name), Some(arity)) = (arguments[0].as_constant(), arity) else {
                return Err(Diagnostic::error(*span, "this takes a predicate's name and its arity").into());
            };
            if !is_head {
                import.defined.refuse_built_in(name, arity, *span)?;
            }
            let (kinds, ways) = (tuple_for(&types, name, arity)?, tuple_for(&directions, name, arity)?);
            let place = |place: usize| {
                let mut kind = kinds.get(place).map_or("term".into(), |kind| kind.to_string());
                // Popper's types are only labels, where ours would add the atom of a predicate of that name.
                while import.defined.0.contains(&(kind.clone(), 1)) {
                    kind += "_type";
                }
                let is_input = is_head || ways.get(place).is_some_and(|way| *way == "in");
                Term::variable(&format!("{}{kind}", if is_input { '+' } else { '-' }))
            };
            let atom = Term::function(name, (0..arity).map(place).collect());
            sheet.write(*span, format!("#mode{}({atom}).", if is_head { 'h' } else { 'b' }));
        }
        for (theirs, ours) in [("max_body", "max_body"), ("max_vars", "max_variables")] {
            self.all(theirs, 1)
                .iter()
                .for_each(|(value, span)| sheet.write(*span, format!("#set({ours}, {}).", value[0])));
        }
        Ok(())
    }
}

/// The names that `type` or `direction` gives a predicate's arguments. Empty if it gives none.
fn tuple_for<'a>(
    facts: &'a [(Vec<Term>, Span)],
    name: &str,
    arity: usize,
) -> Result<Vec<&'a str>, Diagnostic> {
    let about: Vec<_> = facts
        .iter()
        .filter(|(arguments, _)| arguments[0].as_constant().is_some_and(|own| **own == *name))
        .collect();
    let names = |tuple: &'a Term| -> Option<Vec<&'a str>> {
        let members = match &tuple.kind {
            TermKind::Function(name, members) if name.is_empty() => &members[..],
            _ => std::slice::from_ref(tuple),
        };
        members.iter().map(|member| member.as_constant().map(|name| &**name)).collect()
    };
    match (
        about.iter().filter_map(|(arguments, _)| names(&arguments[1])).find(|all| all.len() == arity),
        about.first(),
    ) {
        (None, Some((_, span))) => {
            Err(Diagnostic::error(*span, format!("this needs a name for each argument of `{name}/{arity}`")))
        }
        (found, _) => Ok(found.unwrap_or_default()),
    }
}
