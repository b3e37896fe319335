//! Reads the program in a `#bias` string, and refuses whatever in it would be ignored.

use rustc_hash::FxHashSet;

use crate::engine::{Budget, Failure, Halt, ground};
use crate::syntax::ast::{Head, Program, Rule, Signature, Term};
use crate::syntax::{self, Diagnostic, Sources, Span, words};
use crate::task::{Dialect, Task};

/// The facts that describe a rule to ILASP's bias, and to FastLAS's.
const ILASP: &[(&str, usize)] = &[
    ("head", 1),
    ("body", 1),
    ("in_head", 1),
    ("lb", 1),
    ("ub", 1),
    ("condition", 1),
    ("constraint", 0),
    ("weak_constraint", 0),
];
const FASTLAS: &[(&str, usize)] = &[("in_head", 1), ("in_body", 1)];

/// Its faults, and its rules, stand at `span`, the whole string.
pub fn parse(text: &str, span: Span, budget: &Budget) -> Result<Program, Failure> {
    let mut sources = Sources::default();
    let parsed = syntax::parse(sources.add("#bias", text).ok_or(Halt::Size)?);
    let (mut program, mut errors) = (parsed.document.program, parsed.errors);
    if !parsed.document.directives.is_empty() || !parsed.document.includes.is_empty() {
        errors.push(Diagnostic::error(span, "only rules belong here"));
    }
    if program.rules.iter().any(|rule| matches!(rule.head, Head::Cost(_))) {
        errors.push(Diagnostic::error(span, "a weak constraint is not supported"));
    }
    if let Err(Failure::Invalid(unsafe_rules)) = ground::validate(&program, budget) {
        errors.extend(unsafe_rules);
    }
    if let Some(error) = errors.iter().find(|error| error.is_error()) {
        return Err(Diagnostic::error(span, format!("in this `#bias` program, {}", error.text)).into());
    }
    program.rules.iter_mut().for_each(|rule| rule.span = span);
    Ok(program)
}

/// A message for each predicate of the bias that is tested but never supplied, or derived but never read. The other
/// system may give it a meaning, and ignoring that would change the optimum.
pub fn unknown_predicates(task: &Task) -> Vec<Diagnostic> {
    let Some((program, _)) = &task.bias.filter else { return Vec::new() };
    let is_fastlas = task.dialect() == Dialect::FastLas;
    let signatures = |all: &[(&str, usize)]| -> Vec<Signature> {
        all.iter().map(|&(name, arity)| Signature::new(name, arity)).collect()
    };
    let supplied = signatures(if is_fastlas { FASTLAS } else { ILASP });
    let derived_by = |rule: &Rule| -> Vec<Signature> {
        rule.head_atoms().into_iter().flat_map(|(atom, _)| atom.signatures()).collect()
    };
    let tested_by = |rule: &Rule| -> Vec<Signature> {
        rule.tested_atoms().into_iter().flat_map(Term::signatures).collect()
    };
    let derived: FxHashSet<_> =
        program.rules.iter().flat_map(derived_by).chain(program.defined.clone()).collect();
    let mut read: FxHashSet<_> = program.rules.iter().flat_map(tested_by).collect();
    if is_fastlas {
        read.insert(Signature::new("penalty", 2));
    }
    let described = words::list(supplied.iter().map(|each| format!("`{each}`")), "and");
    let (mut messages, mut named) = (Vec::new(), FxHashSet::default());
    for rule in &program.rules {
        for signature in tested_by(rule) {
            if supplied.contains(&signature)
                || derived.contains(&signature)
                || !named.insert(signature.clone())
            {
                continue;
            }
            // FastLAS does not supply ILASP's facts either, so there they are simply false.
            let message = if is_fastlas && signatures(&ILASP[..2]).contains(&signature) {
                Diagnostic::warning(rule.span, format!("`{signature}` never holds in FastLAS's `#bias`"))
            } else {
                Diagnostic::error(rule.span, format!("`{signature}` is not supported in `#bias`"))
            };
            let known = supplied.iter().chain(&derived).map(|each| &*each.name);
            messages.push(message.help(match words::nearest(&signature.name, known) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("a rule is described by {described}"),
            }));
        }
        for signature in derived_by(rule) {
            let help = if supplied.contains(&signature) {
                "`#bias` may test it, but only modes and offered rules make the space"
            } else if read.contains(&signature) {
                continue;
            } else if is_fastlas {
                "only `penalty(Weight, Id)` is read"
            } else {
                "`#bias` only removes rules; offer a rule at a length of your own as in `3 ~ p :- q.`"
            };
            if named.insert(signature.clone()) {
                let text = format!("deriving `{signature}` in `#bias` is not supported");
                messages.push(Diagnostic::error(rule.span, text).help(help));
            }
        }
    }
    messages
}
