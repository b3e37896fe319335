//! Settings, as `#set(name, value).` in a task and as flags of the command.

use super::{Ability, Dialect, Framework, Limit, Limits, Profile};
use crate::engine::Budget;
use crate::syntax::{Diagnostic, Span, words};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Alpha {
    Fixed(f64),
    Auto,
}

/// How general a definition LIVE looks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generality {
    Most,
    Least,
}

impl Generality {
    /// For the concept, and for its opposite.
    pub const STRATEGIES: [(&str, [Generality; 2]); 4] = [
        ("mgs-mgs", [Generality::Most, Generality::Most]),
        ("mgs-lgs", [Generality::Most, Generality::Least]),
        ("lgs-mgs", [Generality::Least, Generality::Most]),
        ("lgs-lgs", [Generality::Least, Generality::Least]),
    ];

    pub fn name([own, opposite]: [Generality; 2]) -> &'static str {
        Self::STRATEGIES[2 * own as usize + opposite as usize].0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Semantics {
    Stable,
    Wfsx,
}

/// Which of several equally good literals is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ties {
    First,
    Last,
}

#[derive(Clone, Debug)]
pub struct Settings {
    /// All the learners that there are. `learner` and `beside` name one of them, and messages suggest them.
    pub learners: &'static [Profile],
    /// `None` leaves the choice to the form of the task.
    pub learner: Option<&'static Profile>,
    /// Another learner, whose theory is shown for comparison.
    pub beside: Option<&'static Profile>,
    pub dialect: Option<Dialect>,
    pub semantics: Option<Semantics>,
    pub strategy: [Generality; 2],
    /// How many clauses LIVE's beam holds.
    pub beam: usize,
    pub framework: Framework,
    /// The support below which INSPIRE prunes a kernel rule.
    pub prune: usize,
    /// How many edits a round of RASPAL may make at first.
    pub edits: usize,
    pub alpha: Alpha,
    pub ties: Ties,
    /// Steps of the trace, from 1, and the literal that the user has chosen at each.
    pub forced: Vec<(usize, String)>,
    pub max_depth: usize,
    pub limits: Limits,
    /// Whether a space built from modes holds constraints, and choice rules.
    pub constraints: bool,
    pub choice: bool,
    /// Whether a variable needs a positive body literal even where its type's atom would make it safe.
    pub force_safety: bool,
    /// How many hypotheses of the least score are wanted.
    pub solutions: usize,
    pub space_limit: usize,
    pub time_limit: Option<f64>,
    pub ground_limit: Option<usize>,
    /// The settings that were given, each with the place of its `#set`. A flag has no place.
    pub given: Vec<(String, Span)>,
}

/// With no learner to choose from. `learners::settings` has them all.
impl Default for Settings {
    fn default() -> Self {
        Settings {
            learners: &[],
            learner: None,
            beside: None,
            dialect: None,
            semantics: None,
            strategy: [Generality::Most; 2],
            beam: 5,
            framework: Framework::default(),
            prune: 2,
            edits: 2,
            alpha: Alpha::Fixed(0.2),
            ties: Ties::First,
            forced: Vec::new(),
            max_depth: 6,
            limits: Limits::default(),
            constraints: true,
            choice: true,
            force_safety: false,
            solutions: 1,
            space_limit: 200_000,
            time_limit: None,
            ground_limit: None,
            given: Vec::new(),
        }
    }
}

impl Settings {
    const OTHER_NAMES: [&str; 20] = [
        "learner",
        "beside",
        "dialect",
        "semantics",
        "strategy",
        "beam",
        "framework",
        "prune",
        "edits",
        "alpha",
        "ties",
        "force",
        "max_depth",
        "constraints",
        "choice",
        "force_safety",
        "solutions",
        "space_limit",
        "time_limit",
        "ground_limit",
    ];

    pub fn names() -> impl Iterator<Item = &'static str> + Clone {
        Self::OTHER_NAMES.into_iter().chain(Limit::ALL.map(Limit::name))
    }

    /// The values of a setting that have names.
    pub fn choices(&self, name: &str) -> Vec<&'static str> {
        match name {
            "learner" | "beside" => self.learners.iter().map(|learner| learner.name).collect(),
            "framework" => Framework::ALL.map(Framework::name).into(),
            "dialect" => Dialect::ALL.map(Dialect::name).into(),
            "strategy" => Generality::STRATEGIES.map(|(name, _)| name).into(),
            "semantics" => vec!["stable", "wfsx"],
            "ties" => vec!["first", "last"],
            "constraints" | "choice" | "force_safety" => vec!["yes", "no"],
            _ => Vec::new(),
        }
    }

    /// The value that was probably meant where `value` is none of a setting's.
    pub fn value_meant(&self, name: &str, value: &str) -> Option<&'static str> {
        let choices = if name == "alpha" { vec!["auto"] } else { self.choices(name) };
        let synonym = match &*value.to_lowercase() {
            "true" | "on" => "yes",
            "false" | "off" => "no",
            "ilasp" | "fastlas" => "las",
            "fold+" => "fold-plus",
            _ => "",
        };
        words::nearest(value, choices.iter().copied()).or(choices.contains(&synonym).then_some(synonym))
    }

    /// Names the learners that pass `test`, as in "`las` and `aspal`".
    pub fn learners_that(&self, test: impl Fn(&Profile) -> bool) -> String {
        let passing = self.learners.iter().filter(|learner| test(learner));
        words::list(passing.map(|learner| format!("`{}`", learner.name)), "and")
    }

    /// Names the learners that have an ability, as in "`las` and `aspal` can".
    pub fn who_can(&self, ability: Ability) -> String {
        format!("{} can", self.learners_that(|learner| learner.can(ability)))
    }

    /// A note for each setting that was given and that neither `learner` nor the one beside it reads.
    pub fn unread(&self, learner: &Profile, is_table: bool) -> Vec<Diagnostic> {
        let mut notes = Vec::new();
        for (name, span) in &self.given {
            let reads = |learner: &Profile| learner.reads(name, is_table);
            // The checker judges a task's theory under the framework, whoever learned it.
            if reads(learner) || self.beside.is_some_and(reads) || (name == "framework" && !is_table) {
                continue;
            }
            let is_reader = |other: &Profile| reads(other) && (!is_table || other.can(Ability::Tables));
            let note = |subject: &str| {
                Diagnostic::note(*span, format!("the setting `{name}` has no effect on {subject}"))
            };
            if self.learners.iter().any(is_reader) {
                notes.push(note(learner.title).help(format!("it is for {}", self.learners_that(is_reader))));
            } else {
                notes.push(note("a table"));
            }
        }
        notes
    }

    /// The most conditions in a rule of a greedy learner.
    pub fn max_body(&self) -> usize {
        self.limits.get(Limit::Body, false)
    }

    /// The most variables in a rule of a greedy learner.
    pub fn max_variables(&self) -> usize {
        self.limits.get(Limit::Variables, false)
    }

    /// Sets one of [`Self::names`], or says what it takes.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), String> {
        let whole = |least: usize, most: usize| {
            let number = value.parse().ok().filter(|number| (least..=most).contains(number));
            number.ok_or_else(|| format!("a whole number from {least} to {}", words::grouped(most)))
        };
        let number = value.parse::<f64>().ok().filter(|number| number.is_finite());
        let learners: Vec<_> = self.learners.iter().map(|learner| (learner.name, learner)).collect();
        let learner = || one_of(value, &learners);
        let switch = || one_of(value, &[("yes", true), ("no", false)]);
        if let Some(limit) = Limit::ALL.into_iter().find(|limit| limit.name() == name) {
            let (least, most) = limit.range();
            self.limits.set(limit, whole(least, most)?);
            return Ok(());
        }
        match name {
            "learner" => self.learner = Some(learner()?),
            "beside" => self.beside = Some(learner()?),
            "framework" => self.framework = one_of(value, &Framework::ALL.map(|each| (each.name(), each)))?,
            "dialect" => self.dialect = Some(one_of(value, &Dialect::ALL.map(|each| (each.name(), each)))?),
            "semantics" => {
                self.semantics =
                    Some(one_of(value, &[("stable", Semantics::Stable), ("wfsx", Semantics::Wfsx)])?)
            }
            "strategy" => self.strategy = one_of(value, &Generality::STRATEGIES)?,
            "beam" => self.beam = whole(1, 100)?,
            "prune" => self.prune = whole(1, 1_000_000)?,
            "edits" => self.edits = whole(1, 100)?,
            "alpha" if value == "auto" => self.alpha = Alpha::Auto,
            "alpha" => {
                let alpha = number.filter(|alpha| (0.0..=1.0).contains(alpha));
                self.alpha = Alpha::Fixed(alpha.ok_or("a number from 0 to 1, or `auto`")?);
            }
            "ties" => self.ties = one_of(value, &[("first", Ties::First), ("last", Ties::Last)])?,
            "force" if value == "none" => self.forced.clear(),
            "force" => {
                let parts = value.split_once(':').and_then(|(step, literal)| {
                    Some((step.trim().parse().ok().filter(|&step| step > 0)?, literal.trim().into()))
                });
                self.forced
                    .push(parts.ok_or("a step's number and a literal, as in `3:penguin(X)`, or `none`")?);
            }
            "constraints" => self.constraints = switch()?,
            "choice" => self.choice = switch()?,
            "force_safety" => self.force_safety = switch()?,
            "solutions" => self.solutions = whole(1, 10_000)?,
            "space_limit" => self.space_limit = whole(1, 10_000_000)?,
            "max_depth" => self.max_depth = whole(0, 50)?,
            "time_limit" => {
                self.time_limit =
                    Some(number.filter(|&seconds| seconds > 0.0).ok_or("a number of seconds above 0")?)
            }
            "ground_limit" => self.ground_limit = Some(whole(1000, 500_000_000)?),
            _ => return Err("nothing, since there is no such setting".into()),
        }
        Ok(())
    }

    /// The values of the settings that have a plain one, as `#set` would spell them.
    pub fn values(&self, limit_of: impl Fn(Limit) -> usize) -> Vec<(String, String)> {
        let limits = Limit::ALL.map(|limit| {
            let value = Some(limit_of(limit)).filter(|&value| value != Limits::NONE);
            (limit.name(), value.map(|value| value.to_string()).unwrap_or_default())
        });
        let values = [
            ("alpha", if let Alpha::Fixed(alpha) = self.alpha { alpha.to_string() } else { "auto".into() }),
            ("ties", if self.ties == Ties::First { "first" } else { "last" }.into()),
            ("framework", self.framework.name().into()),
            ("strategy", Generality::name(self.strategy).into()),
            ("beam", self.beam.to_string()),
            ("prune", self.prune.to_string()),
            ("edits", self.edits.to_string()),
            ("solutions", self.solutions.to_string()),
            ("max_depth", self.max_depth.to_string()),
            ("time_limit", self.time_limit.map(|seconds| seconds.to_string()).unwrap_or_default()),
        ];
        values.into_iter().chain(limits).map(|(name, value)| (name.into(), value)).collect()
    }

    /// `budget` under these settings' limits.
    pub fn limit(&self, budget: &Budget) -> Budget {
        self.limit_since(budget.seconds(), budget)
    }

    /// The same for a run that began when the budget's clock read `start`.
    pub fn limit_since(&self, start: f64, budget: &Budget) -> Budget {
        let left = self.time_limit.unwrap_or(f64::INFINITY) - (budget.seconds() - start);
        budget.within(left).with_size(self.ground_limit.unwrap_or(budget.size))
    }
}

fn one_of<T: Copy>(value: &str, choices: &[(&str, T)]) -> Result<T, String> {
    let found = choices.iter().find(|(name, _)| *name == value).map(|&(_, choice)| choice);
    found.ok_or_else(|| words::list(choices.iter().map(|(name, _)| format!("`{name}`")), "or"))
}
