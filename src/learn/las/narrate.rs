//! Tells each round of the search: the hypothesis, the example that refutes it, and what follows.

use std::rc::Rc;

use super::demand::{Claim, Demands};
use super::examine::{Admission, Examiner};
use super::problem::Problem;
use super::search::{Attempt, Standing};
use super::slice::Rules;
use super::stage::Lesson;
use super::world::RuleSet;
use crate::engine::Failure;
use crate::syntax::ast::Comparison;
use crate::syntax::words::{agree, count, grouped, list, some_of};
use crate::trace::{Bounds, Chip, Examples, Recorder, Step, Table, Witness};

#[derive(Clone, Copy)]
enum Line {
    Space = 0,
    Cheapest = 3,
    Exhausted = 4,
    Return = 5,
    Refute = 6,
    Conclude = 7,
}

const PSEUDOCODE: [&str; 8] = [
    "build the space of candidate rules",
    "start with no relevant example",
    "repeat:",
    "  H = the cheapest for the relevant",
    "  if there is none: no solution",
    "  if the bounds meet: return the best",
    "  find an example that H misses",
    "  make it relevant, and learn from it",
];

const MAX_LISTED: usize = 6;

pub struct Narrator<'a> {
    problem: &'a Problem<'a>,
    demands: &'a Demands<'a>,
    trace: &'a mut Recorder,
    /// How the hypothesis of this round fares.
    lanes: Option<Rc<Examples>>,
    /// The step at which each hypothesis was tried.
    tried: Vec<(Rules, usize)>,
}

impl<'a> Narrator<'a> {
    pub fn new(problem: &'a Problem<'a>, demands: &'a Demands<'a>, trace: &'a mut Recorder) -> Self {
        Narrator { problem, demands, trace, lanes: None, tried: Vec::new() }
    }

    pub fn step_of(&self, hypothesis: &[u32]) -> Option<usize> {
        self.tried.iter().find(|(rules, _)| **rules == *hypothesis).map(|&(_, step)| step)
    }

    fn tell(
        &mut self,
        line: Line,
        hypothesis: Option<&[u32]>,
        standing: &Standing,
        step: Step,
    ) -> Option<usize> {
        let upper = standing.best.as_ref().and_then(|best| best.score);
        self.trace.step(|_| Step {
            line: line as usize,
            hypothesis: hypothesis
                .map(|rules| self.problem.written(rules).iter().map(ToString::to_string).collect()),
            examples: self.lanes.clone().filter(|_| hypothesis.is_some()),
            bounds: Some(Bounds { round: standing.rounds, lower: standing.lower, upper }),
            ..step
        })
    }

    fn names(&self, demands: &[usize]) -> (String, usize) {
        let mut items: Vec<usize> =
            demands.iter().flat_map(|&demand| &self.demands.all[demand].items).copied().collect();
        items.dedup();
        (some_of(items.iter().map(|&item| &self.problem.items[item].label), items.len()), items.len())
    }

    fn rules(&self, caption: String, rules: impl Iterator<Item = usize>) -> Option<Table> {
        let row = |rule: usize| {
            vec![format!("`{}`", self.problem.rules[rule].rule), self.problem.lengths[rule].to_string()]
        };
        let rows: Vec<_> = rules.take(MAX_LISTED).map(row).collect();
        (!rows.is_empty()).then(|| Table {
            caption,
            columns: vec!["Rule".into(), "Length".into()],
            rows,
            marked: Vec::new(),
        })
    }

    pub fn begin(&mut self) {
        self.trace.begin("las", &PSEUDOCODE);
        let (size, examples) = (self.problem.rules.len(), count(self.problem.items.len(), "example"));
        let sentence = format!(
            "The space holds {}. A hypothesis is a set of them, and its score is its length plus the prices of what it misses among {examples}.",
            count(size, "rule")
        );
        let caption = if size > MAX_LISTED { "Some of the space" } else { "The space" };
        let table = self.rules(caption.into(), (0..size).step_by(size.div_ceil(MAX_LISTED).max(1)));
        self.tell(Line::Space, None, &Standing::default(), Step { sentence, table, ..Step::default() });
    }

    fn judge(&mut self, attempt: &Attempt) {
        let (items, demands) = (&self.problem.items, self.demands);
        let missed = attempt.missed.iter().flat_map(|&demand| &demands.all[demand].items).copied();
        let chip = |item: usize| {
            let item = &items[item];
            let atom = item.atom.as_ref().map(ToString::to_string);
            Chip {
                label: atom.clone().unwrap_or_else(|| item.label.clone()),
                atom: atom.unwrap_or_default(),
                positive: item.positive,
                interpretation: item.interpretation,
            }
        };
        self.lanes = Some(self.trace.verdicts(items.len(), missed, |item| items[item].positive, chip));
    }

    pub fn tried(&mut self, attempt: &Attempt, relevant: &[usize], standing: &Standing) {
        if !self.trace.is_on() {
            return;
        }
        self.trace.leave();
        self.trace.enter(false, || format!("round {}", standing.rounds));
        self.judge(attempt);
        let (length, lower) = (self.problem.length(&attempt.rules), standing.lower);
        let found = match (self.names(relevant), lower - length.min(lower)) {
            ((_, 0), _) if attempt.rules.is_empty() => {
                "No example is relevant yet, so the cheapest hypothesis is the empty one.".into()
            }
            _ if !standing.optimal.is_empty() => {
                format!("This one has the score {lower} on the relevant examples too.")
            }
            ((_, 0), _) => {
                format!("This is a cheapest hypothesis that has an answer set, with length {length}.")
            }
            ((names, _), 0) => {
                format!("This is a cheapest hypothesis that covers {names}, with length {length}.")
            }
            ((names, _), paid) => format!(
                "For {names} nothing is cheaper than this, with length {length} and {paid} in prices."
            ),
        };
        let fares = match self.names(&attempt.missed) {
            _ if attempt.missed.is_empty() => "It covers every example.".into(),
            (_, 0) => "It has no answer set that serves the examples together.".into(),
            (names, _) => format!(
                "It misses {names}{}.",
                attempt.score.map(|score| format!(", and so scores {score}")).unwrap_or_default()
            ),
        };
        let step = self.tell(
            Line::Cheapest,
            Some(&attempt.rules),
            standing,
            Step::saying(format!("{found} {fares}")),
        );
        self.tried.extend(step.map(|step| (attempt.rules.clone(), step)));
    }

    pub fn proved(&mut self, attempt: &Attempt, standing: &Standing) {
        if self.trace.is_on() {
            self.judge(attempt);
            let sentence = match standing.optimal.len() {
                0 => format!(
                    "The bounds have met at {}. Nothing scores less even on the relevant examples, so this hypothesis is optimal.",
                    standing.lower
                ),
                _ => format!("This hypothesis scores {} too, so it ties.", standing.lower),
            };
            self.tell(Line::Return, Some(&attempt.rules), standing, Step::saying(sentence));
        }
    }

    pub fn exhausted(&mut self, relevant: &[usize], standing: &Standing) {
        let (names, number) = self.names(standing.contradiction.as_ref().map_or(relevant, |pair| pair));
        let what = match number {
            0 => "has an answer set".into(),
            _ => format!("covers {names}{}", agree(number, "", " together")),
        };
        let sentence = match (standing.contradiction, standing.met_length) {
            (Some(_), _) => format!("No program at all {what}, so there is no solution."),
            (None, true) => format!(
                "No hypothesis of length {} or less {what}, so there is no solution.",
                self.problem.max_length
            ),
            (None, false) => format!("No set of these rules {what}, so there is no solution."),
        };
        self.trace.leave();
        self.tell(Line::Exhausted, None, standing, Step::saying(sentence));
    }

    pub fn halted(&mut self, standing: &Standing) {
        let sentence = format!(
            "The search was stopped here. It had shown that no solution scores less than {}.",
            standing.lower
        );
        self.trace.leave();
        self.tell(Line::Cheapest, None, standing, Step::saying(sentence));
    }

    /// Call it just after the examiner has drawn the `lessons`, while it still holds the answer set.
    pub fn refuted(
        &mut self,
        examiner: &mut Examiner,
        demand: usize,
        hypothesis: &[u32],
        (admission, lessons): (&Admission, &[Lesson]),
        standing: &Standing,
    ) -> Result<(), Failure> {
        if !self.trace.is_on() {
            return Ok(());
        }
        let (sentence, witnesses) = self.evidence(examiner, demand, hypothesis)?;
        self.tell(Line::Refute, Some(hypothesis), standing, Step { sentence, witnesses, ..Step::default() });
        let lesson = lessons.iter().min_by_key(|lesson| lesson.fixes.intersection_count(&examiner.alive));
        let (sentence, table) = self.conclusion(demand, hypothesis, admission, lesson, &examiner.alive);
        self.tell(Line::Conclude, Some(hypothesis), standing, Step { sentence, table, ..Step::default() });
        Ok(())
    }

    fn stated(&self, case: usize) -> String {
        let part = |wanted: bool, verb: &str| {
            let atoms: Vec<_> = self.demands.cases[case]
                .stated
                .iter()
                .filter(|(_, holds)| *holds == wanted)
                .map(|(atom, _)| atom)
                .collect();
            (!atoms.is_empty()).then(|| format!("{verb} {}", some_of(&atoms, atoms.len())))
        };
        list([part(true, "holds"), part(false, "lacks")].into_iter().flatten(), "but")
    }

    fn evidence(
        &self,
        examiner: &mut Examiner,
        demand: usize,
        hypothesis: &[u32],
    ) -> Result<(String, Vec<Witness>), Failure> {
        let (demands, (names, number)) = (self.demands, self.names(&[demand]));
        let subject = if number == 0 {
            "The task refutes it".into()
        } else {
            format!("{names} {} it", agree(number, "refutes", "refute"))
        };
        let place = |case: usize| {
            if demands.cases[case].context == 0 {
                ""
            } else {
                agree(number, "in its context ", "in their context ")
            }
        };
        let none = |caption: &str| vec![Witness::none(caption)];
        Ok(match demands.all[demand].claim {
            Claim::Some(case) if demands.cases[case].stated.is_empty() => {
                (format!("{subject}: {}there is no answer set.", place(case)), none("Answer set"))
            }
            Claim::Some(case) => (
                format!("{subject}: {}no answer set {}.", place(case), self.stated(case)),
                none("Answer set that extends it"),
            ),
            Claim::Together(_) => {
                (format!("{subject}: no one answer set agrees with all these atoms."), none("Answer set"))
            }
            Claim::None(case) => {
                let stage = examiner.stage(case, hypothesis)?.0;
                let included = demands.cases[case]
                    .stated
                    .iter()
                    .filter(|(_, holds)| *holds)
                    .map(|(atom, _)| atom.to_string());
                let witness = Witness::new(
                    "Answer set",
                    stage.world.atoms_in(&stage.answer()),
                    included.collect(),
                    &[],
                );
                let wrong = Some(self.stated(case))
                    .filter(|text| !text.is_empty())
                    .map_or("should not exist".into(), |text| format!("{text}, which none may"));
                (format!("{subject}: {}this answer set {wrong}.", place(case)), vec![witness])
            }
            Claim::Order { cases, comparison, brave } => {
                let item = &self.problem.items[demands.all[demand].items[0]];
                let [first, second] = &item.sides;
                let Some(pair) = examiner.pair(cases, comparison.negated(), hypothesis)? else {
                    return Ok((
                        format!("{subject}: `{first}` and `{second}` do not both have an answer set."),
                        none("Pair of answer sets"),
                    ));
                };
                let mut witnesses = Vec::new();
                for ((side, case), name) in pair.iter().zip(cases).zip(&item.sides) {
                    let atoms = examiner.stage(case, hypothesis)?.0.world.atoms_in(&side.view);
                    witnesses.push(Witness::new(
                        &format!("Answer set for `{name}`"),
                        atoms,
                        Vec::new(),
                        &side.cost,
                    ));
                }
                let (wanted, pairs) = (
                    cost_words(comparison),
                    if brave { "no pair of answer sets does" } else { "this pair does not" },
                );
                (format!("{subject}: `{first}` should cost {wanted} `{second}`, and {pairs}."), witnesses)
            }
        })
    }

    fn conclusion(
        &self,
        demand: usize,
        hypothesis: &[u32],
        admission: &Admission,
        lesson: Option<&Lesson>,
        alive: &RuleSet,
    ) -> (String, Option<Table>) {
        let price = self.demands.all[demand]
            .price
            .map(|price| format!(", or else pay {}", grouped(price as usize)))
            .unwrap_or_default();
        let quoted = |rules: &[u32]| {
            some_of(rules.iter().map(|&rule| &self.problem.rules[rule as usize].rule), rules.len())
        };
        let (bans, banned) =
            (admission.bans.count_ones(..), hypothesis.iter().find(|&&rule| admission.bans[rule as usize]));
        let what = match self.demands.all[demand].claim {
            Claim::Some(_) | Claim::Together(_) => "that could derive a missing atom",
            Claim::None(_) => "that this answer set breaks",
            Claim::Order { .. } => "that could change the order",
        };
        match lesson {
            _ if admission.rivals.contains(&demand) => (
                format!(
                    "The background alone makes that example impossible{}.",
                    price.replace("or else pay", "so it costs")
                ),
                None,
            ),
            _ if !admission.rivals.is_empty() => (
                format!("It contradicts {}: no program covers both.", self.names(&admission.rivals[..1]).0),
                None,
            ),
            Some(Lesson { needs, fixes, .. }) if banned.is_none() => {
                let number = fixes.intersection_count(alive);
                let add = format!(
                    "add {} {what}",
                    if number == 1 {
                        "the one rule".into()
                    } else {
                        format!("one of the {}", count(number, "rule"))
                    }
                );
                let drop = format!("drop {}{}", agree(needs.len(), "", "one of "), quoted(needs));
                let ways: Vec<String> = [(number > 0).then_some(add), (!needs.is_empty()).then_some(drop)]
                    .into_iter()
                    .flatten()
                    .collect();
                let also = if bans == 0 {
                    String::new()
                } else {
                    format!(" The example also contradicts {}.", count(bans, "rule"))
                };
                let sentence = match ways.is_empty() {
                    true => format!(
                        "No rule of the space can change that{}.",
                        price.replace("or else pay", "so it costs")
                    ),
                    false => format!(
                        "So a solution must {}{price}{}{also}",
                        ways.join(", or "),
                        if price.is_empty() && !needs.is_empty() { "" } else { "." }
                    ),
                };
                (
                    sentence,
                    self.rules(
                        format!(
                            "{} {what}",
                            if number > MAX_LISTED { "The shortest rules" } else { "Rules" }
                        ),
                        fixes.intersection(alive),
                    ),
                )
            }
            _ => {
                let sentence = format!(
                    "Every answer set for that example would break {}, among them one of these. A solution must do without them{price}.",
                    count(bans, "rule")
                );
                let own = banned.map(|&rule| rule as usize);
                (
                    sentence,
                    self.rules(
                        "Rules that the example contradicts".into(),
                        own.into_iter().chain(admission.bans.ones().filter(|&rule| Some(rule) != own)),
                    ),
                )
            }
        }
    }
}

fn cost_words(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Less => "less than",
        Comparison::LessOrEqual => "no more than",
        Comparison::Equal => "the same as",
        Comparison::NotEqual => "more or less than",
        Comparison::GreaterOrEqual => "no less than",
        Comparison::Greater => "more than",
    }
}
