//! Popper's tasks. The background and the examples are Prolog, and the bias is a program in our own language.

use super::{Effect, Import, Sheet, goals, labels};
use crate::engine::program::Atom;
use crate::engine::{Budget, Database, Failure, ground};
use crate::syntax::ast::{Binary, Head, Rule, Signature, Term, TermKind};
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

/// Popper's own default.
const MAX_BODY: usize = 10;
/// The most modes that a predicate without a type may become.
const MAX_TYPINGS: usize = 256;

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
                    import.example(atom, side == "pos")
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
            if !wanted.contains(&signature) {
                wanted.push(signature);
            }
        }
        next += 1;
    }
    let (read, idle): (Vec<Rule>, Vec<Rule>) =
        program.rules.into_iter().partition(|rule| heads(rule).iter().any(|head| wanted.contains(head)));
    for rule in &idle {
        match heads(rule).first().map(|head| &*head.name) {
            // A variable may occur only once in our rules anyway.
            Some("allow_singletons") => import.ignore(sheet, rule.span, Effect::None),
            Some("enable_pi") => {
                import.warn(sheet, rule.span, "no learner here invents predicates as Popper does")
            }
            Some(_) => import.ignore(sheet, rule.span, Effect::ChangesSpace),
            None => import.warn(sheet, rule.span, "Popper's constraints on the shape of rules are not read"),
        }
    }
    program.rules = read;
    refuse_hyphens(&program.rules)?;
    let ground = ground::ground(&program, budget)?;
    let dropped =
        ground.warnings.into_iter().map(|warning| warning.narrows("a part of the bias is undefined"));
    import.messages.extend(dropped);
    let mut model = ground.database;
    model.keep(|atom| atom == Atom::TRUE);
    Facts { model, rules: &program.rules }.write(import, sheet)
}

/// `leaf-shape` is a subtraction, which would make its statement vanish.
fn refuse_hyphens(rules: &[Rule]) -> Result<(), Diagnostic> {
    let is_hyphenated = |kind: &TermKind| matches!(kind, TermKind::Binary(Binary::Subtract, left, right) if left.as_constant().is_some() && left.span.end + 1 == right.span.start);
    match rules.iter().flat_map(Rule::atoms).find_map(|atom| atom.find(is_hyphenated)) {
        Some(term) => {
            Err(Diagnostic::error(term.span, "a name cannot hold a hyphen").help("write `_` for it"))
        }
        None => Ok(()),
    }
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

    fn write(&self, import: &mut Import, sheet: &mut Sheet) -> Result<(), Failure> {
        let (types, directions, heads) =
            (self.all("type", 2), self.all("direction", 2), self.all("head_pred", 2));
        if heads.is_empty() {
            let start = Span { start: sheet.source.base, end: sheet.source.base };
            let error = Diagnostic::error(start, "the bias has no `head_pred`, so there is nothing to learn");
            return Err(error
                .help("name the target and its arity, as in `head_pred(grandparent, 2).`")
                .into());
        }
        let recursion = self.all("enable_recursion", 0).first().map(|&(_, span)| span);
        let bodies = self.all("body_pred", 2);
        // Each predicate, whether it is for a head, and the statement that asks for its mode.
        let declared = (heads.iter().map(|each| (each, true, each.1)))
            .chain(bodies.iter().map(|each| (each, false, each.1)))
            .chain(heads.iter().filter_map(|each| Some((each, false, recursion?))));
        let mut known_types: Vec<&str> =
            types.iter().filter_map(|(arguments, _)| names(&arguments[1])).flatten().collect();
        known_types.sort_unstable();
        known_types.dedup();
        for ((arguments, span), is_head, origin) in declared {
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
            if let Some(way) = ways.iter().find(|way| !matches!(**way, "in" | "out")) {
                let text = format!("a direction of `{name}/{arity}` is `{way}`, but must be `in` or `out`");
                return Err(Diagnostic::error(*span, text).into());
            }
            let typings = if kinds.len() == arity { Some(vec![kinds]) } else { typings(&known_types, arity) };
            let Some(typings) = typings.filter(|all| all.len() == 1 || !is_head) else {
                let error =
                    Diagnostic::error(*span, format!("`{name}/{arity}` has no type, though others have"));
                return Err(error.help("give it a `type` too").into());
            };
            for kinds in typings {
                let place = |place: usize| {
                    let is_input = ways.get(place).map_or(is_head, |way| *way == "in");
                    let label = labels::label(kinds[place], &import.defined);
                    Term::variable(&format!("{}{label}", if is_input { '+' } else { '-' }))
                };
                let atom = Term::function(name, (0..arity).map(place).collect());
                let mode = format!("#mode{}({atom}).", if is_head { 'h' } else { 'b' });
                sheet.line(*span).statements.push((mode, origin));
            }
        }
        for (theirs, ours) in [("max_body", "max_body"), ("max_vars", "max_variables")] {
            for (value, span) in self.all(theirs, 1) {
                sheet.write(span, format!("#set({ours}, {}).", value[0]));
            }
        }
        if self.all("max_body", 1).is_empty() {
            sheet.write(heads[0].1, format!("#set(max_body, {MAX_BODY})."));
        }
        Ok(())
    }
}

/// An argument with no type takes a variable of any. Returns `None` if there are too many ways for that.
fn typings<'a>(types: &[&'a str], arity: usize) -> Option<Vec<Vec<&'a str>>> {
    let (types, mut all) = (if types.is_empty() { &["term"] } else { types }, vec![Vec::new()]);
    for _ in 0..arity {
        all = all
            .iter()
            .flat_map(|start| types.iter().map(move |&kind| [&start[..], &[kind]].concat()))
            .collect();
        if all.len() > MAX_TYPINGS {
            return None;
        }
    }
    Some(all)
}

fn names(tuple: &Term) -> Option<Vec<&str>> {
    let members = match &tuple.kind {
        TermKind::Function(name, members) if name.is_empty() => &members[..],
        _ => std::slice::from_ref(tuple),
    };
    members.iter().map(|member| member.as_constant().map(|name| &**name)).collect()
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
