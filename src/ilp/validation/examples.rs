//! Checks of a task's examples that more than one learner makes.

use crate::syntax::ast::Signature;
use crate::syntax::{Diagnostic, Span, words};
use crate::task::{Ability, Profile, Task};

/// For a learner that searches a space: the task must have an example of some kind.
pub fn any_example(task: &Task, _: &Profile) -> Vec<Diagnostic> {
    if !task.examples.is_empty() || !task.interpretations.is_empty() {
        return Vec::new();
    }
    let span = task.bias.modes.first().map(|&(_, span)| span).unwrap_or_default();
    let error = Diagnostic::error(span, "the task has no examples, so there is nothing to explain");
    vec![error.help("add one, such as `#example fly(tweety).` or `#pos({true atoms}, {false atoms}).`")]
}

/// For a learner that covers the `#example` atoms of one target after another.
pub fn atoms_to_cover(task: &Task, learner: &Profile) -> Vec<Diagnostic> {
    [both_sides(task), heads_match_examples(task, learner)].concat()
}

/// An error if no `#example` atom is positive, and a warning for each target with examples on one side only.
pub fn both_sides(task: &Task) -> Vec<Diagnostic> {
    if !task.examples.iter().any(|example| example.positive) {
        let span = task.examples.first().map(|example| example.span).or(task.closed_world);
        let span = span.or(task.background.rules.last().map(|rule| rule.span.after())).unwrap_or_default();
        let error =
            Diagnostic::error(span, "the task has no positive example, so there is nothing to explain");
        return vec![error.help("add an atom that should follow, such as `#example fly(tweety).`")];
    }
    let targets = task.example_predicates();
    targets.iter().filter_map(|target| one_sided(task, target, &targets)).collect()
}

/// A warning if a target has examples on one side only.
fn one_sided(task: &Task, target: &Signature, targets: &[Signature]) -> Option<Diagnostic> {
    let mut own =
        task.examples.iter().filter(|example| example.atom.signatures().any(|each| each == *target));
    let first = own.next()?;
    if own.any(|example| example.positive != first.positive)
        || (first.positive && task.closed_world.is_some())
    {
        return None;
    }
    let (text, help) = if first.positive {
        (
            "no negative example, so a rule that covers everything will do",
            "add some with `#example not ...`, or make every other atom negative with `#closed_world.`",
        )
    } else {
        ("no positive example, so it gets no rule", "add an atom that should follow")
    };
    let warning = Diagnostic::warning(first.span, format!("`{target}` has {text}"));
    let meant = words::nearest(&target.name, targets.iter().map(|each| &*each.name));
    Some(
        warning
            .help(meant.map_or(help.into(), |meant| format!("is it the same as `{meant}`? If not, {help}"))),
    )
}

/// For a learner that learns only what the examples state: a warning for each head mode that no example uses, and an
/// error for an example that no head mode allows.
pub fn heads_match_examples(task: &Task, learner: &Profile) -> Vec<Diagnostic> {
    let is_same = |left: &Signature, right: &Signature| left.name == right.name && left.arity == right.arity;
    let (stated, mut faults) = (task.example_predicates(), Vec::new());
    let heads: Vec<(Signature, Span)> = (task.bias.heads())
        .filter_map(|(mode, span)| Some((mode.literal.as_atom()?.signatures().next()?, *span)))
        .collect();
    let advice = || {
        format!("to learn a predicate that no example states, {}", task.settings.who_can(Ability::Indirect))
    };
    for (head, span) in &heads {
        if !stated.iter().any(|own| is_same(own, head)) {
            let text =
                format!("this mode has no effect on {}, because no example states `{head}`", learner.title);
            faults.push(Diagnostic::warning(*span, text).help(advice()));
        }
    }
    // Where there are body modes, each example is matched with a head when the modes are compiled.
    if heads.is_empty() || task.bias.bodies().next().is_some() {
        return faults;
    }
    let is_allowed = |own: Signature| heads.iter().any(|(head, _)| is_same(&own, head));
    let stray = task.examples.iter().find(|each| each.positive && !each.atom.signatures().all(is_allowed));
    faults.push(match stray {
        Some(stray) => Diagnostic::error(stray.span, format!("no head mode fits the example `{}`", stray.atom))
            .help(format!("add one; or, {}", advice())),
        None => Diagnostic::note(
            heads[0].1,
            "there is no body mode, so the heads are taken from the examples and the conditions from the background",
        ),
    });
    faults
}
