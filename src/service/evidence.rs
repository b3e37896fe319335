//! The answer sets behind a verdict: counterexamples for what a theory misses, and witnesses for the rest.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::check::{Judge, Verdict};
use crate::engine::program::Atom;
use crate::engine::{Budget, Failure, Prover};
use crate::syntax::ast::{Program, Rule, Term};
use crate::syntax::words::some_of;
use crate::task::{Framework, Interpretation, Ordering, Task};
use crate::trace::Witness;

const MAX_FINDINGS: usize = 5;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    pub covered: bool,
    pub sentence: String,
    pub witnesses: Vec<Witness>,
}

struct Finder<'a> {
    task: &'a Task,
    prover: Prover<'a>,
    judge: Judge<'a>,
    budget: &'a Budget,
}

/// Those for missed examples come first.
pub fn findings(
    task: &Task,
    theory: &Program,
    verdict: &Verdict,
    budget: &Budget,
) -> Result<Vec<Finding>, Failure> {
    let background = crate::check::background_for(task, theory);
    let (prover, judge) =
        (Prover::new(&background, &theory.rules), Judge::new(task, &background, &theory.rules));
    let (mut finder, mut found) = (Finder { task, prover, judge, budget }, Vec::new());
    let missed: FxHashSet<&String> = verdict.misses.iter().map(|miss| &miss.example).collect();
    let is_missed = |name: &String| missed.contains(name);
    if !task.examples.is_empty() || task.interpretations.is_empty() {
        found.push(finder.atoms(verdict)?);
    }
    for covered in [false, true] {
        for example in
            task.interpretations.iter().filter(|each| is_missed(&each.name) != covered).take(MAX_FINDINGS)
        {
            found.push(finder.interpretation(example, covered)?);
        }
        for ordering in
            task.orderings.iter().filter(|each| is_missed(&each.name) != covered).take(MAX_FINDINGS)
        {
            found.push(finder.ordering(ordering, covered)?);
        }
    }
    found.sort_by_key(|finding| finding.covered);
    found.truncate(MAX_FINDINGS);
    Ok(found)
}

impl Finder<'_> {
    fn extension(
        &mut self,
        context: &[Rule],
        included: &[Term],
        excluded: &[Term],
    ) -> Result<Option<Witness>, Failure> {
        let answers = self.prover.with(context, self.budget)?;
        Ok(answers.extend(included, excluded, self.budget)?.then(|| {
            let answer = answers.current();
            let atoms = answers.ground.database.atoms_where(|atom| answer.holds(atom));
            Witness::new("Answer set", atoms, included.iter().map(Term::to_string).collect(), &[])
        }))
    }

    fn atoms(&mut self, verdict: &Verdict) -> Result<Finding, Failure> {
        let Some(model) = &verdict.model else {
            return Ok(Finding {
                covered: false,
                sentence: "The background and the hypothesis have no answer set together.".into(),
                witnesses: Vec::new(),
            });
        };
        let interpretations = self.task.interpretations.iter().map(|each| &each.name);
        let others: FxHashSet<&String> =
            interpretations.chain(self.task.orderings.iter().map(|each| &each.name)).collect();
        let missed: Vec<&String> =
            verdict.misses.iter().map(|miss| &miss.example).filter(|name| !others.contains(name)).collect();
        let missed_set: FxHashSet<&String> = missed.iter().copied().collect();
        let (kept, lost): (Vec<_>, Vec<_>) =
            self.task.examples.iter().partition(|each| !missed_set.contains(&each.name()));
        let marked = kept.iter().filter(|each| each.positive).map(|each| each.atom.to_string()).collect();
        let mut witness = Some(Witness::new("Answer set", model.atoms_where(|_| true), marked, &[]));
        let sentence = match (self.task.settings.framework == Framework::Cautious, missed.len(), lost.first())
        {
            (false, 0, _) => "This answer set agrees with all the atoms, and one is enough.".into(),
            (true, 0, _) => "Every answer set agrees with all the atoms. Here is one.".into(),
            (false, number, _) => format!(
                "No answer set agrees with all the atoms. This one comes nearest, and misses {}.",
                some_of(&missed, number)
            ),
            (true, _, Some(example)) => {
                let atom = std::slice::from_ref(&example.atom);
                witness = if example.positive {
                    self.extension(&[], &[], atom)?
                } else {
                    self.extension(&[], atom, &[])?
                };
                format!(
                    "Every answer set must agree, but this one {} `{}`.",
                    if example.positive { "lacks" } else { "holds" },
                    example.atom
                )
            }
            (true, number, None) => {
                witness = None;
                format!(
                    "Some answer set misses {}, which the closed world asks for.",
                    some_of(&missed, number)
                )
            }
        };
        Ok(Finding { covered: missed.is_empty(), sentence, witnesses: witness.into_iter().collect() })
    }

    fn interpretation(&mut self, example: &Interpretation, covered: bool) -> Result<Finding, Failure> {
        let (witness, name) =
            (self.extension(&example.context.rules, &example.included, &example.excluded)?, &example.name);
        let sentence = match (example.positive, covered) {
            (true, true) => format!("This answer set extends the positive `{name}`."),
            (true, false) => format!("No answer set extends the positive `{name}`."),
            (false, true) => format!("No answer set extends the negative `{name}`."),
            (false, false) => format!("This answer set extends the negative `{name}`."),
        };
        Ok(Finding { covered, sentence, witnesses: witness.into_iter().collect() })
    }

    fn ordering(&mut self, ordering: &Ordering, covered: bool) -> Result<Finding, Failure> {
        let sought = if covered { ordering.comparison } else { ordering.comparison.negated() };
        let names = ordering.examples.map(|place| self.task.interpretations[place].short_name(place));
        let pair = self.judge.pair(ordering.examples, sought, self.budget)?;
        let witness = |((ground, truth), name): ((&crate::engine::ground::Ground, Vec<bool>), &String)| {
            let atoms = ground.database.atoms_where(|atom: Atom| truth[atom.index()]);
            Witness::new(&format!("Answer set for `{name}`"), atoms, Vec::new(), &ground.program.cost(&truth))
        };
        let witnesses: Vec<Witness> = pair.into_iter().flatten().zip(&names).map(witness).collect();
        let claim = format!("`{} {} {}`", names[0], ordering.comparison, names[1]);
        let sentence = match (ordering.brave, covered) {
            _ if witnesses.is_empty() => format!("There is no pair of answer sets to compare for {claim}."),
            (true, true) => format!("This pair has {claim}, and one is enough."),
            (true, false) => format!("No pair of answer sets has {claim}. Here is one."),
            (false, true) => format!("Every pair of answer sets has {claim}. Here is one."),
            (false, false) => format!("Every pair must have {claim}, but this one does not."),
        };
        Ok(Finding { covered, sentence, witnesses })
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::Budget;
    use crate::service::{File, Input, compare, no_includes};

    #[test]
    fn a_finding_counts_the_missed_atoms_among_many() {
        let examples: String = (1..=20_000).map(|number| format!("#example p({number}).\n")).collect();
        let input = Input { files: vec![File { name: "task".into(), text: examples }], ..Input::default() };
        let theory = File { name: "theory".into(), text: "p(1).".into() };
        let grid = compare(&input, &[theory], [0, 1], &no_includes, &Budget::default()).unwrap();
        let brave = grid.hypotheses[0].cells[0].as_ref().unwrap();
        assert!(brave.findings[0].sentence.ends_with("and 19,996 more."), "{}", brave.findings[0].sentence);
    }
}
