//! What means something else in a task of FastLAS's: recalls, quoted numbers, and `inclusion` and `exclusion` atoms.

use rust_decimal::Decimal;
use rustc_hash::FxHashSet;

use crate::engine::ground::Compiled;
use crate::engine::program::Literal;
use crate::engine::{Budget, Failure};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Name, Rule, Sign, Signature, Term, TermKind};
use crate::task::Task;

/// Rewrites a task so that it means to every learner what it means to FastLAS, and returns notes on what changed.
pub fn translate(task: &mut Task, budget: &Budget) -> Vec<Diagnostic> {
    let mut messages = Vec::from_iter(drop_recalls(task));
    messages.extend(unquote_numbers(task));
    // Where every example must be covered, a shortest hypothesis is one of FastLAS's answers too.
    if let Some(priced) =
        task.interpretations.iter().find(|each| each.penalty.is_some() && !task.has_scoring())
    {
        let text = "with no `penalty` in `#bias` a rule costs its length here, where in FastLAS it is free";
        messages
            .push(Diagnostic::note(priced.span, text).help("for that, add `#bias(\"penalty(0, head).\").`"));
    }
    match add_derived_atoms(task, budget) {
        Ok(()) => {}
        Err(Failure::Invalid(errors)) => messages.extend(errors),
        Err(Failure::Limit(_, error)) => messages.push(error),
    }
    messages
}

fn drop_recalls(task: &mut Task) -> Option<Diagnostic> {
    let mut first = None;
    for (mode, span) in &mut task.bias.modes {
        if mode.recall.take().is_some() {
            first.get_or_insert(*span);
        }
    }
    let note = Diagnostic::note(first?, "as in FastLAS, recalls have no effect");
    Some(note.help("if the task is ILASP's, say `#set(dialect, ilasp).`"))
}

/// clingo has no decimals, so FastLAS's tasks quote them, and a `num_var` compares them by value. A quoted whole
/// number is converted only if it is a member of a `num_var`'s type, since elsewhere it may be a code.
fn unquote_numbers(task: &mut Task) -> Option<Diagnostic> {
    let numeric = task.bias.placeholders().filter(|place| place.is_numeric);
    let types: FxHashSet<Signature> = numeric.map(|place| Signature::new(&place.type_name, 1)).collect();
    if types.is_empty() {
        return None;
    }
    let mut members = FxHashSet::<Name>::default();
    for (atom, _) in task.rules().flat_map(Rule::head_atoms) {
        if atom.signatures().any(|signature| types.contains(&signature)) {
            atom.walk(&mut |term| {
                if let TermKind::String(text) = &term.kind {
                    members.insert(text.clone());
                }
            });
        }
    }
    let mut first = None;
    let mut unquote = |outer: &mut Term| {
        outer.replace(&mut |term| {
            let TermKind::String(text) = &term.kind else { return None };
            let number = number_in(text).filter(|_| text.contains('.') || members.contains(text))?;
            first.get_or_insert(term.span);
            Some(Term::number(number))
        })
    };
    let mut rules: Vec<&mut Rule> = task.background.rules.iter_mut().collect();
    for example in &mut task.interpretations {
        example.included.iter_mut().chain(&mut example.excluded).for_each(&mut unquote);
        rules.extend(&mut example.context.rules);
    }
    task.examples.iter_mut().for_each(|example| unquote(&mut example.atom));
    task.bias.constants.iter_mut().for_each(|(_, value)| unquote(value));
    for rule in rules {
        rule.terms_mut(&mut |term, _| unquote(term));
    }
    Some(Diagnostic::note(first?, "as in FastLAS, quoted numbers such as this one are compared by value"))
}

fn number_in(text: &str) -> Option<Decimal> {
    let is_numeral = text.chars().all(|each| each.is_ascii_digit() || "+-.eE".contains(each));
    text.parse().or_else(|_| Decimal::from_scientific(text)).ok().filter(|_| is_numeral)
}

/// Each `inclusion(A)` or `exclusion(A)` that follows from the background and an example's context adds `A` to
/// that example's sets.
fn add_derived_atoms(task: &mut Task, budget: &Budget) -> Result<(), Failure> {
    let signatures = ["inclusion", "exclusion"].map(|name| Signature::new(name, 1));
    let derives = |rule: &&Rule| {
        rule.head_atoms().iter().flat_map(|(atom, _)| atom.signatures()).any(|own| signatures.contains(&own))
    };
    let Some(span) = task.rules().find(derives).map(|rule| rule.span) else { return Ok(()) };
    let unsettled = |what: String| {
        Diagnostic::error(span, format!("{what} is not supported, since it is not settled before learning"))
            .help("derive it from facts alone, or write the atom into the example's sets")
    };
    let learned = task.depending_on_theory();
    if let Some(signature) = signatures.iter().find(|signature| learned.contains(signature)) {
        return Err(unsettled(format!("an `{}` that depends on what is learned", signature.name)).into());
    }
    let compiled = Compiled::new(&task.background, std::iter::empty(), budget)?;
    for example in &mut task.interpretations {
        let database = compiled.ground(&example.context.rules, std::iter::empty(), budget)?.0.database;
        for (signature, set) in signatures.iter().zip([&mut example.included, &mut example.excluded]) {
            let Some(relation) = database.relation(signature) else { continue };
            for (row, atom) in relation.rows().zip(&relation.atoms) {
                let term = Term { span: example.span, ..database.values.term(row[0]) };
                if atom.with(Sign::Positive) != Literal::TRUE {
                    return Err(unsettled(format!("`{}({term})`", signature.name)).into());
                }
                if term.as_atom().is_none() {
                    let text = format!("`{}({term})` holds here, but `{term}` is no atom", signature.name);
                    return Err(Diagnostic::error(example.span, text).into());
                }
                set.push(term);
            }
        }
    }
    Ok(())
}
