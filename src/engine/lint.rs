//! Warnings about programs that run, but probably not as meant.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::syntax::ast::{Binary, Name, Program, Signature, Term, TermKind};
use crate::syntax::{Diagnostic, Span, words};

/// Looking for the nearest name reads every name, so only this many warnings do it.
const MAX_SUGGESTIONS: usize = 50;

/// The predicates that some rule can derive, in the order they are first defined.
pub fn defined(program: &Program) -> Vec<Signature> {
    let mut seen = FxHashSet::default();
    let heads = program.rules.iter().flat_map(|rule| rule.head_atoms()).flat_map(|(atom, _)| atom.atoms());
    heads.map(|(signature, _)| signature).filter(|signature| seen.insert(signature.clone())).collect()
}

/// `elsewhere` lists predicates that something outside the program defines, such as a learned theory.
pub fn warnings(program: &Program, elsewhere: &[Signature]) -> Vec<Diagnostic> {
    let defined = [&defined(program), &program.defined, elsewhere].concat();
    let mut known: FxHashSet<Signature> = defined.iter().cloned().collect();
    let mut warnings = Vec::new();
    for atom in program.rules.iter().flat_map(|rule| rule.tested_atoms()) {
        for (signature, _) in atom.atoms() {
            if known.insert(signature.clone()) {
                let candidates = if warnings.len() < MAX_SUGGESTIONS { defined.as_slice() } else { &[] };
                warnings.push(undefined(&signature, atom.span, candidates));
            }
        }
    }
    warnings.extend(mixed_division(program));
    warnings
}

/// `span` is that of an atom with this signature.
pub fn undefined(signature: &Signature, span: Span, defined: &[Signature]) -> Diagnostic {
    let start = span.start + u32::from(signature.negated);
    let name = Span { start, end: span.end.min(start + signature.name.len() as u32) };
    let warning = Diagnostic::warning(name, format!("no fact or rule defines `{signature}`"))
        .label("so it is never true");
    let same_sign = || defined.iter().filter(|other| other.negated == signature.negated);
    if let Some(other) = same_sign().find(|other| other.name == signature.name) {
        return warning.help(format!(
            "`{}` is defined with {}",
            other.name,
            words::count(other.arity, "argument")
        ));
    }
    let same_arity = same_sign().filter(|other| other.arity == signature.arity).map(|other| &*other.name);
    let meant = words::nearest(&signature.name, same_arity);
    warning.suggest_or(meant, format!("if that is meant, say so with `#defined {signature}.`"))
}

/// Among decimals, a division that happens to meet two whole numbers silently drops its remainder.
fn mixed_division(program: &Program) -> Option<Diagnostic> {
    let (mut decimals, mut division) = (false, None);
    for rule in &program.rules {
        rule.terms(&mut |term, _| {
            decimals |= term.has_decimal();
            let found = term.find(|kind| matches!(kind, TermKind::Binary(Binary::Divide, ..)));
            division = division.or(found.filter(|found| !found.has_decimal()).map(|found| found.span));
        });
    }
    let warning = Diagnostic::warning(
        division.filter(|_| decimals)?,
        "this drops the remainder when both sides are whole",
    );
    Some(warning.help("write a decimal in it, as in `X / 2.0` or `X * 1.0 / Y`, to keep the fraction always"))
}

/// The constants that the program's rules hold, up to `most` of them.
pub fn constants(program: &Program, most: usize) -> BTreeSet<Name> {
    let mut constants = BTreeSet::new();
    for rule in &program.rules {
        let mut note =
            |term: &Term| constants.extend(term.as_constant().filter(|_| constants.len() < most).cloned());
        rule.terms(&mut |term, _| term.children(&mut |child| child.walk(&mut note)));
    }
    constants
}

/// A warning for each constant of `atom` that is not `known`, but nearly. Short and numbered names are often
/// alike by design.
pub fn misspelt_constants(atom: &Term, known: &BTreeSet<Name>) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    atom.children(&mut |argument| {
        let name = argument.as_constant().filter(|name| {
            name.len() > 3 && !known.contains(*name) && !name.contains(|each: char| each.is_ascii_digit())
        });
        if let Some((name, meant)) =
            name.and_then(|name| Some((name, words::nearest(name, known.iter().map(|each| &**each))?)))
        {
            let warning = Diagnostic::warning(atom.span, format!("the background never mentions `{name}`"));
            warnings.push(warning.help(format!("did you mean `{meant}`?")));
        }
    });
    warnings
}

/// Warnings about an atom that a user asks about.
pub fn misspellings(atom: &Term, program: &Program) -> Vec<Diagnostic> {
    let defined = defined(program);
    let unknown = atom.signatures().filter(|signature| !defined.contains(signature));
    let unknown = unknown.map(|signature| undefined(&signature, atom.span, &defined));
    unknown.chain(misspelt_constants(atom, &constants(program, usize::MAX))).collect()
}
