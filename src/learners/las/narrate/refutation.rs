//! Tells why an example refutes a hypothesis, and what that shows of every solution.

use super::{Line, MAX_LISTED, Narrator};
use crate::engine::Failure;
use crate::learners::las::demand::Claim;
use crate::learners::las::examine::{Admission, Examiner};
use crate::learners::las::search::Standing;
use crate::learners::las::stage::Lesson;
use crate::learners::las::world::RuleSet;
use crate::syntax::ast::Comparison;
use crate::syntax::words::{agree, count, grouped, list, some_of};
use crate::trace::{Step, Table, Witness};

impl Narrator<'_> {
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

    /// "holds `p` but lacks `q`".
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

    /// How the hypothesis fails a demand, with the answer sets that show it.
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

    /// What follows for every solution, with the rules concerned.
    fn conclusion(
        &self,
        demand: usize,
        hypothesis: &[u32],
        admission: &Admission,
        lesson: Option<&Lesson>,
        alive: &RuleSet,
    ) -> (String, Option<Table>) {
        if admission.rivals.contains(&demand) {
            let cost = self.price(demand, "so it costs");
            return (format!("No set of these rules can cover that example{cost}."), None);
        }
        if !admission.rivals.is_empty() {
            let (rival, _) = self.names(&admission.rivals[..1]);
            return (format!("It contradicts {rival}: no set of these rules covers both."), None);
        }
        let banned = hypothesis.iter().map(|&rule| rule as usize).find(|&rule| admission.bans[rule]);
        match lesson {
            Some(lesson) if banned.is_none() => self.remedies(demand, lesson, admission, alive),
            _ => self.contradicted_rules(demand, admission, banned),
        }
    }

    /// ", or else pay 5" with those `words`, or nothing if the demand has no price.
    fn price(&self, demand: usize, words: &str) -> String {
        let price = self.demands.all[demand].price;
        price.map(|price| format!(", {words} {}", grouped(price as usize))).unwrap_or_default()
    }

    /// The rules of which a solution must add one, or drop one.
    fn remedies(
        &self,
        demand: usize,
        Lesson { needs, fixes, .. }: &Lesson,
        admission: &Admission,
        alive: &RuleSet,
    ) -> (String, Option<Table>) {
        let what = match self.demands.all[demand].claim {
            Claim::Some(_) | Claim::Together(_) => "that could derive a missing atom",
            Claim::None(_) => "that this answer set breaks",
            Claim::Order { .. } => "that could change the order",
        };
        let (number, mut ways) = (fixes.intersection_count(alive), Vec::new());
        match number {
            0 => {}
            1 => ways.push(format!("add the one rule {what}")),
            _ => ways.push(format!("add one of the {} {what}", count(number, "rule"))),
        }
        if !needs.is_empty() {
            let rules = needs.iter().map(|&rule| &self.problem.rules[rule as usize].rule);
            ways.push(format!("drop {}{}", agree(needs.len(), "", "one of "), some_of(rules, needs.len())));
        }
        let sentence = if ways.is_empty() {
            format!("No rule of the space can change that{}.", self.price(demand, "so it costs"))
        } else {
            let price = self.price(demand, "or else pay");
            // A quoted rule brings its own full stop.
            let stop = if price.is_empty() && !needs.is_empty() { "" } else { "." };
            let also = match admission.bans.count_ones(..) {
                0 => String::new(),
                bans => format!(" The example also contradicts {}.", count(bans, "rule")),
            };
            format!("So a solution must {}{price}{stop}{also}", ways.join(", or "))
        };
        let caption = format!("{} {what}", if number > MAX_LISTED { "The shortest rules" } else { "Rules" });
        (sentence, self.rules_table(caption, fixes.intersection(alive)))
    }

    /// The rules that the example rules out. `own` is one that the hypothesis has, and is listed first.
    fn contradicted_rules(
        &self,
        demand: usize,
        admission: &Admission,
        own: Option<usize>,
    ) -> (String, Option<Table>) {
        let sentence = format!(
            "Every answer set for that example would break {}, among them one of these. A solution must do \
             without them{}.",
            count(admission.bans.count_ones(..), "rule"),
            self.price(demand, "or else pay")
        );
        let rules = own.into_iter().chain(admission.bans.ones().filter(|&rule| Some(rule) != own));
        (sentence, self.rules_table("Rules that the example contradicts".into(), rules))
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
