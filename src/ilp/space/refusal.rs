//! Why a space cannot be searched, be it too large or empty, and what would help.

use super::grow::SAMPLE_EFFORT;
use super::schema::Place;
use super::vocabulary::{VariableType, Vocabulary};
use crate::engine::{Budget, Failure, Halt};
use crate::syntax::words::{count, grouped};
use crate::syntax::{Diagnostic, Span};
use crate::task::{Limit, Task};

/// The refusal that a space of this size gets.
pub fn too_large(task: &Task, size: f64, budget: &Budget) -> Result<Diagnostic, Failure> {
    Ok(Vocabulary::new(task, budget)?.too_large(size, budget)?)
}

/// An estimate in words, to two digits.
pub fn about(size: f64) -> String {
    let (mut digits, mut zeros) = (size, 0);
    while digits >= 99.5 {
        digits /= 10.0;
        zeros += 1;
    }
    match zeros {
        ..8 => format!("about {}", grouped(digits.round() as usize * 10usize.pow(zeros))),
        _ => format!("about {:.1} × 10^{}", digits / 10.0, zeros + 1),
    }
}

/// Why a space has no rule.
pub fn why_empty(task: &Task, budget: &Budget) -> Result<Diagnostic, Failure> {
    let vocabulary = Vocabulary::new(task, budget)?;
    let has = |place| vocabulary.at(place).next().is_some();
    let first = vocabulary.modes.all.first().map(|mode| mode.span).unwrap_or_default();
    let error =
        |span: Span, why: &str| Diagnostic::error(span, format!("the hypothesis space is empty: {why}"));
    let has_rules = |vocabulary: &Vocabulary| {
        Ok::<_, Halt>(!vocabulary.walk(SAMPLE_EFFORT, budget)?.skeletons.is_empty())
    };
    if vocabulary.modes.all.is_empty() && !task.hypotheses.is_empty() {
        let note = Diagnostic::note(first, "the task has hypotheses to compare, but no modes to learn from");
        return Ok(note.help("compare them, or add modes such as `#modeh(p).` and `#modeb(q).`"));
    }
    if vocabulary.modes.all.is_empty() {
        let help = "add modes, such as `#modeh(p(var(t))).` and `#modeb(q(var(t))).`, or offer rules as in `2 ~ p :- q.`";
        return Ok(error(first, "the task has no modes and offers no rules").help(help));
    }
    if let Some((_, span)) = &task.bias.filter
        && has_rules(&vocabulary) == Ok(true)
    {
        return Ok(error(*span, "`#bias` removes every rule"));
    }
    if !(has(Place::Head)
        || has(Place::Choice)
        || has(Place::Weak)
        || (has(Place::Body) && vocabulary.has_constraints()))
    {
        return Ok(error(first, "no mode gives a head, and there are no constraints").help("add a `#modeh`"));
    }
    for (_, head) in vocabulary.at(Place::Head) {
        if let Some(VariableType { name, .. }) = vocabulary.unbound_type(head)
            && let Some(mode) = vocabulary.mode(head)
        {
            let why = format!(
                "no body mode gives a value to this head's variable of type `{name}`, so no rule is safe"
            );
            return Ok(error(mode.span, &why)
                .help(format!("add a body mode with a variable of type `{name}` that is not negated")));
        }
    }
    for limit in [Limit::Variables, Limit::RuleLength, Limit::MostHead, Limit::Body, Limit::WeakLength] {
        let now = vocabulary.limit(limit);
        for more in (now.saturating_add(1)..=limit.range().1).take(4) {
            if has_rules(&vocabulary.with_limit(limit, more))? {
                let why = format!("every rule is past the limit of {now} {}", limit.counts());
                return Ok(
                    error(first, &why).help(format!("raise it with `#set({}, {more}).`", limit.name()))
                );
            }
        }
    }
    let help =
        "a variable needs a body mode of its type that is not negated, since a type adds no atom of its own";
    Ok(error(first, "no rule that the modes allow is safe").help(help))
}

impl Vocabulary<'_> {
    /// Names the limit that would shrink the space most if it were one less.
    pub(super) fn too_large(&self, size: f64, budget: &Budget) -> Result<Diagnostic, Halt> {
        let most = count(self.task.settings.space_limit, "rule");
        let text = format!("the hypothesis space holds {} rules, past the limit of {most}", about(size));
        let mut best: Option<(Limit, usize, f64)> = None;
        for limit in [
            Limit::Body,
            Limit::Variables,
            Limit::RuleLength,
            Limit::MostHead,
            Limit::WeakLength,
            Limit::Levels,
        ] {
            let less = self.limit(limit).saturating_sub(1);
            if !(1..limit.range().1).contains(&less) {
                continue;
            }
            let smaller = self.with_limit(limit, less);
            let left = smaller.estimate(&smaller.walk(SAMPLE_EFFORT / 4, budget)?);
            if left > 0.0 && left < best.map_or(0.9 * size, |(.., least)| least) {
                best = Some((limit, less, left));
            }
        }
        let help = match best {
            Some((limit, less, left)) => {
                format!(
                    "`#set({}, {less}).` would shrink it most, to {} rules. Recalls and `(positive)` help too",
                    limit.name(),
                    about(left)
                )
            }
            None => "give the modes recalls, the option `(positive)`, or fewer constants".into(),
        };
        Ok(Diagnostic::error(Span::default(), text).help(help + "; or raise the setting `space_limit`"))
    }
}
