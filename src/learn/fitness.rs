//! What keeps a task's learner from running, and what it will ignore. Finding out needs no grounding.

use rustc_hash::FxHashSet;

use super::{fold, live, xfold};
use crate::engine::lint;
use crate::syntax::ast::Signature;
use crate::syntax::directive::{Mode, ModeKind};
use crate::syntax::{Diagnostic, Span};
use crate::task::{Ability, Dialect, Learner, Task};

pub fn unfit(task: &Task) -> Vec<Diagnostic> {
    let (learner, lacking) = (task.learner(), task.lacks());
    if !lacking.is_empty() {
        return lacking;
    }
    let own = match learner {
        Learner::Xfold => [xfold::unfit(task), unknown_predicates(task)].concat(),
        Learner::Live => live::unfit(task),
        _ if learner.has_space() => [no_examples(task), unknown_predicates(task)].concat(),
        _ => fold::unfit(task),
    };
    [ignored_bias(task), ignored_prices(task), own].concat()
}

fn no_effect(task: &Task, what: &str, span: Span) -> Diagnostic {
    Diagnostic::warning(span, format!("{what} has no effect on {}", task.learner().title()))
}

fn no_examples(task: &Task) -> Vec<Diagnostic> {
    let span = task.bias.modes.first().map(|&(_, span)| span).unwrap_or_default();
    let error = Diagnostic::error(span, "the task has no examples, so there is nothing to explain");
    let help = "add one, such as `#example fly(tweety).` or `#pos({true atoms}, {false atoms}).`";
    Vec::from_iter((task.examples.is_empty() && task.interpretations.is_empty()).then(|| error.help(help)))
}

fn ignored_bias(task: &Task) -> Vec<Diagnostic> {
    let (learner, bias, mut named) = (task.learner(), &task.bias, FxHashSet::default());
    let has_whole_space = learner.can(Ability::Offered);
    let is_heeded = |what: &str| has_whole_space || (learner == Learner::Raspal && what == "`#bias`");
    let for_spaces = bias.for_spaces.iter().filter(|(what, _)| !is_heeded(what) && named.insert(what));
    let mut faults: Vec<_> =
        bias.unread.iter().chain(for_spaces).map(|(what, span)| no_effect(task, what, *span)).collect();
    let first = |what: &str, test: &dyn Fn(&Mode) -> bool| {
        bias.modes.iter().find(|(mode, _)| test(mode)).map(|(_, span)| no_effect(task, what, *span))
    };
    faults.extend(
        [
            first("a mode's weight", &|mode| mode.weight.is_some() && !learner.has_space()),
            first("a mode's priority", &|mode| mode.priority.is_some() && !learner.has_kernel()),
            first("a head's number of uses", &|mode| {
                mode.is_bare && mode.is_head() && mode.recall.is_some() && !learner.has_kernel()
            }),
            first("a body mode's least number of uses", &|mode| {
                !mode.is_head() && mode.least_uses.is_some_and(|least| least > 0)
            }),
        ]
        .into_iter()
        .flatten(),
    );
    for (_, span) in
        bias.modes.iter().filter(|(mode, _)| !matches!(mode.kind, ModeKind::Head | ModeKind::Body))
    {
        if !has_whole_space {
            faults.push(no_effect(task, "this mode", *span));
        } else if task.dialect() == Dialect::FastLas {
            let warning = Diagnostic::warning(*span, "this mode has no effect in a task of FastLAS's");
            faults.push(warning.help("if the task is ILASP's, say `#set(dialect, ilasp).`"));
        }
    }
    let threshold = bias
        .placeholders()
        .find(|place| place.is_numeric && (learner.has_kernel() || learner == Learner::Xfold));
    faults.extend(threshold.map(|place| {
        no_effect(task, "a threshold", place.span).help("`las`, `aspal` and `raspal` learn them")
    }));
    faults
}

fn ignored_prices(task: &Task) -> Vec<Diagnostic> {
    let learner = task.learner();
    let atoms = task.examples.iter().filter(|_| !learner.has_kernel()).map(|each| (each.penalty, each.span));
    let mut prices = atoms.chain(task.interpretations.iter().map(|each| (each.penalty, each.span)));
    let priced =
        prices.find(|(penalty, _)| penalty.is_some() && !learner.can(Ability::Prices)).map(|(_, span)| {
            let habit = if learner == Learner::FoldPlus {
                "weighs every example alike"
            } else {
                "tries to cover every example"
            };
            Diagnostic::warning(span, format!("{} {habit}, whatever its price", learner.title()))
                .label("prices count only in the score")
        });
    let ranked = task.examples.iter().find(|example| example.priority > 0 && !learner.has_kernel());
    priced.into_iter().chain(ranked.map(|each| no_effect(task, "an example's priority", each.span))).collect()
}

/// A warning for each predicate of the examples that is neither to be learned nor defined.
fn unknown_predicates(task: &Task) -> Vec<Diagnostic> {
    let defined = task.defined();
    let mut known: FxHashSet<Signature> = defined.iter().cloned().collect();
    let atoms =
        task.interpretations.iter().flat_map(|example| example.included.iter().chain(&example.excluded));
    let unknown = atoms.flat_map(|atom| atom.signatures().map(|signature| (signature, atom.span)));
    let can_learn = !task.learnable().is_empty();
    let unknown = unknown.filter(|(signature, _)| can_learn && known.insert(signature.clone()));
    unknown.map(|(signature, span)| lint::undefined(&signature, span, &defined)).collect()
}
