//! Settings, as `#set(name, value).` in a task and as flags of the command.

use serde::{Deserialize, Serialize};

use crate::engine::Budget;
use crate::syntax::words;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Learner {
    Foil,
    Fold,
    Fold2,
    FoldPlus,
    Xfold,
}

impl Learner {
    pub const ALL: [Learner; 5] =
        [Learner::Foil, Learner::Fold, Learner::Fold2, Learner::FoldPlus, Learner::Xfold];

    /// As a setting spells it.
    pub fn name(self) -> &'static str {
        match self {
            Learner::Foil => "foil",
            Learner::Fold => "fold",
            Learner::Fold2 => "fold2",
            Learner::FoldPlus => "fold-plus",
            Learner::Xfold => "xfold",
        }
    }

    /// As its paper spells it.
    pub fn title(self) -> &'static str {
        match self {
            Learner::Foil => "FOIL",
            Learner::Fold => "FOLD",
            Learner::Fold2 => "FOLD 2.0",
            Learner::FoldPlus => "fold-plus",
            Learner::Xfold => "XFOLD",
        }
    }
}

/// How `#example` atoms must relate to the answer sets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Framework {
    /// One answer set agrees with them all.
    #[default]
    Brave,
    /// There is an answer set, and every one agrees with them all.
    Cautious,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Alpha {
    Fixed(f64),
    Auto,
}

/// Which of several equally good literals is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ties {
    First,
    Last,
}

#[derive(Clone, Debug)]
pub struct Settings {
    pub learner: Option<Learner>,
    /// Another learner, whose theory is shown for comparison.
    pub beside: Option<Learner>,
    pub framework: Framework,
    pub alpha: Alpha,
    pub ties: Ties,
    pub max_body: usize,
    pub max_variables: usize,
    pub max_depth: usize,
    pub time_limit: Option<f64>,
    pub ground_limit: Option<usize>,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            learner: None,
            beside: None,
            framework: Framework::Brave,
            alpha: Alpha::Fixed(0.2),
            ties: Ties::First,
            max_body: 6,
            max_variables: 6,
            max_depth: 6,
            time_limit: None,
            ground_limit: None,
        }
    }
}

impl Settings {
    pub const NAMES: [&str; 10] = [
        "learner",
        "beside",
        "framework",
        "alpha",
        "ties",
        "max_body",
        "max_variables",
        "max_depth",
        "time_limit",
        "ground_limit",
    ];

    /// Sets one of [`Self::NAMES`], or says what it takes.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), String> {
        let whole = |least: usize, most: usize| {
            let number = value.parse().ok().filter(|number| (least..=most).contains(number));
            number.ok_or_else(|| format!("a whole number from {least} to {}", words::grouped(most)))
        };
        let number = value.parse::<f64>().ok().filter(|number| number.is_finite());
        let learner = || one_of(value, &Learner::ALL.map(|learner| (learner.name(), learner)));
        match name {
            "learner" => self.learner = Some(learner()?),
            "beside" => self.beside = Some(learner()?),
            "framework" => {
                let brave = Framework::Brave;
                self.framework =
                    one_of(value, &[("brave", brave), ("cautious", Framework::Cautious), ("las", brave)])?;
            }
            "alpha" if value == "auto" => self.alpha = Alpha::Auto,
            "alpha" => {
                let alpha = number.filter(|alpha| (0.0..=1.0).contains(alpha));
                self.alpha = Alpha::Fixed(alpha.ok_or("a number from 0 to 1, or `auto`")?);
            }
            "ties" => self.ties = one_of(value, &[("first", Ties::First), ("last", Ties::Last)])?,
            "max_body" => self.max_body = whole(1, 100)?,
            "max_variables" => self.max_variables = whole(1, 26)?,
            "max_depth" => self.max_depth = whole(0, 50)?,
            "time_limit" => {
                self.time_limit =
                    Some(number.filter(|&seconds| seconds > 0.0).ok_or("a number of seconds above 0")?)
            }
            _ => self.ground_limit = Some(whole(1000, 500_000_000)?),
        }
        Ok(())
    }

    /// The values of the settings that have a plain one, as `#set` would spell them.
    pub fn values(&self) -> Vec<(String, String)> {
        let values = [
            ("alpha", if let Alpha::Fixed(alpha) = self.alpha { alpha.to_string() } else { "auto".into() }),
            ("ties", if self.ties == Ties::First { "first" } else { "last" }.into()),
            ("max_body", self.max_body.to_string()),
            ("max_variables", self.max_variables.to_string()),
            ("max_depth", self.max_depth.to_string()),
            ("time_limit", self.time_limit.map(|seconds| seconds.to_string()).unwrap_or_default()),
        ];
        values.into_iter().map(|(name, value)| (name.into(), value)).collect()
    }

    /// `budget` under these settings' limits.
    pub fn limit(&self, budget: &Budget) -> Budget {
        budget
            .within(self.time_limit.unwrap_or(f64::INFINITY))
            .with_size(self.ground_limit.unwrap_or(budget.size))
    }
}

fn one_of<T: Copy>(value: &str, choices: &[(&str, T)]) -> Result<T, String> {
    let found = choices.iter().find(|(name, _)| *name == value).map(|&(_, choice)| choice);
    found.ok_or_else(|| words::list(choices.iter().map(|(name, _)| format!("`{name}`")), "or"))
}
