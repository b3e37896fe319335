//! Warns of each part of a task that its learner will ignore.

use rustc_hash::FxHashSet;

use crate::syntax::directive::{Mode, ModeKind};
use crate::syntax::{Diagnostic, Span};
use crate::task::{Ability, Dialect, Feature, Profile, Task};

pub fn ignored_parts(task: &Task, learner: &Profile) -> Vec<Diagnostic> {
    let mut review = Review { task, learner, warnings: Vec::new() };
    review.directives();
    review.mode_details();
    review.mode_kinds();
    review.thresholds();
    review.penalties();
    review.priorities();
    review.warnings
}

struct Review<'a> {
    task: &'a Task,
    learner: &'a Profile,
    warnings: Vec<Diagnostic>,
}

impl Review<'_> {
    fn no_effect(&self, what: &str, span: Span) -> Diagnostic {
        Diagnostic::warning(span, format!("{what} has no effect on {}", self.learner.title))
    }

    /// For a part that has a say in which hypothesis is best. Without it, no result is called optimal.
    fn changes_the_optimum(&self, what: &str, span: Span) -> Diagnostic {
        self.no_effect(what, span).narrows(format!("{what} was ignored"))
    }

    /// Directives that no learner reads, and those that only shape a whole hypothesis space.
    fn directives(&mut self) {
        for (what, span) in &self.task.bias.unread {
            self.warnings.push(self.no_effect(what, *span));
        }
        if self.learner.can(Ability::ExplicitRules) {
            return;
        }
        let mut named = FxHashSet::default();
        for (what, span) in &self.task.bias.for_spaces {
            let is_read = *what == "`#bias`" && self.learner.has(Feature::BiasProgram);
            if !is_read && named.insert(what) {
                self.warnings.push(self.no_effect(what, *span));
            }
        }
    }

    fn mode_details(&mut self) {
        if !self.learner.has(Feature::ModeWeights) {
            self.first_mode("a mode's weight", |mode| mode.weight.is_some());
        }
        if !self.learner.has(Feature::Priorities) {
            self.first_mode("a mode's priority", |mode| mode.priority.is_some());
        }
        if !self.learner.has(Feature::HeadRanges) {
            self.first_mode("a head's number of uses", |mode| {
                mode.is_bare && mode.is_head() && mode.recall.is_some()
            });
        }
        self.first_mode("a body mode's least number of uses", |mode| {
            !mode.is_head() && mode.least_uses.is_some_and(|least| least > 0)
        });
    }

    /// Warns at the first mode that has the detail.
    fn first_mode(&mut self, detail: &str, has_it: fn(&Mode) -> bool) {
        if let Some((_, span)) = self.task.bias.modes.iter().find(|(mode, _)| has_it(mode)) {
            self.warnings.push(self.changes_the_optimum(detail, *span));
        }
    }

    /// The modes of choice rules, weak constraints and conditions.
    fn mode_kinds(&mut self) {
        for (mode, span) in &self.task.bias.modes {
            if matches!(mode.kind, ModeKind::Head | ModeKind::Body) {
                continue;
            }
            if !self.learner.can(Ability::ExplicitRules) {
                self.warnings.push(self.no_effect("this mode", *span));
            } else if self.task.dialect() == Dialect::FastLas {
                let warning = Diagnostic::warning(*span, "this mode has no effect in a task of FastLAS's")
                    .narrows("a mode was left out")
                    .help("if the task is ILASP's, say `#set(dialect, ilasp).`");
                self.warnings.push(warning);
            }
        }
    }

    fn thresholds(&mut self) {
        if !self.learner.has(Feature::Thresholds)
            && let Some(place) = self.task.bias.placeholders().find(|place| place.is_numeric)
        {
            let others =
                self.task.settings.learners_that(|other| other.has_space() && other.has(Feature::Thresholds));
            self.warnings
                .push(self.no_effect("a threshold", place.span).help(format!("{others} learn them")));
        }
    }

    fn penalties(&mut self) {
        let (task, learner) = (self.task, self.learner);
        // A task in Prolog has penalties only where its reader gave them to noise, and said so.
        if learner.can(Ability::Penalties) || task.dialect().is_prolog() {
            return;
        }
        let mut first = task.interpretations.iter().find(|each| each.penalty.is_some()).map(|each| each.span);
        if !learner.has(Feature::Priorities)
            && let Some(atom) = task.examples.iter().find(|each| each.penalty.is_some())
        {
            first = Some(atom.span);
        }
        let Some(span) = first else { return };
        let habit = if learner.has(Feature::Noise) {
            "weighs every example alike"
        } else {
            "tries to cover every example"
        };
        let warning = Diagnostic::warning(span, format!("{} {habit}, whatever its price", learner.title));
        self.warnings.push(warning.label("prices count only in the score"));
    }

    fn priorities(&mut self) {
        let (examples, what) = (&self.task.examples, "an example's priority");
        if !self.learner.has(Feature::Priorities)
            && let Some(first) = examples.iter().find(|example| example.priority > 0)
        {
            // A priority orders penalties, so on an example that must be covered it changes nothing.
            if examples.iter().any(|example| example.priority > 0 && example.penalty.is_some()) {
                self.warnings.push(self.changes_the_optimum(what, first.span));
            } else {
                self.warnings.push(self.no_effect(what, first.span));
            }
        }
    }
}
