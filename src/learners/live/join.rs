//! Writes the definitions under names of their own, lists their exceptions, and joins them by rules (1) to (4).

use super::Found;
use super::concepts::Targets;
use super::narrate::{self, Joint};
use crate::engine::wfs::{Truth, WellFounded};
use crate::engine::{Budget, Failure, Halt};
use crate::ilp::clause::Clause;
use crate::ilp::clause::safety::Guards;
use crate::ilp::outcome::{Ending, Learned, LearnedRule};
use crate::syntax::ast::{BodyItem, Head, Literal, Name, Rule, Sign, Term};
use crate::syntax::words::grouped;
use crate::syntax::{Diagnostic, Span};
use crate::task::Task;
use crate::trace::Recorder;

/// The places of a side's two predicates, wherever a pair holds something for each.
const DEFINITION: usize = 0;
const ABNORMAL: usize = 1;
/// The room that a listed example takes until it has been checked, in the units of [`Budget::size`].
const SIZE_PER_FACT: usize = 20;

fn too_many_facts(budget: &Budget) -> Failure {
    let limit = grouped(budget.size / SIZE_PER_FACT);
    let text = format!("the examples that no clause gets right pass the limit of {limit}, so none is listed");
    let error = Diagnostic::error(Span::default(), text);
    Failure::Limit(Halt::Size, error.help("give fewer examples, or raise the setting `ground_limit`"))
}

pub struct Writer<'a> {
    task: &'a Task,
    targets: &'a Targets,
    guards: Guards<'a>,
    /// For each side, the predicates of its definition and of its exceptions.
    names: Vec<[Name; 2]>,
    /// The definitions' rules, and the side of each.
    rules: Vec<LearnedRule>,
    sides: Vec<usize>,
}

impl<'a> Writer<'a> {
    pub fn new(task: &'a Task, targets: &'a Targets) -> Self {
        let (mut guards, mut names) = (Guards::new(task, &targets.prepared.language), Vec::new());
        for (place, side) in targets.sides.iter().enumerate() {
            let literal = targets.literal(place, Clause::variable);
            let stem = literal.as_atom().map(|(signature, arguments)| {
                let classes = arguments.iter().filter_map(Term::as_constant).map(|name| format!("_{name}"));
                format!("{}{}", signature.name, classes.collect::<String>())
            });
            let stem = stem.unwrap_or_default();
            let (end, not) = if side.is_opposite { ("neg", "not_") } else { ("pos", "") };
            names.push(
                [format!("{stem}_{end}"), format!("abnormal_{not}{stem}")]
                    .map(|name| guards.names.fresh(&name)),
            );
        }
        Writer { task, targets, guards, names, rules: Vec::new(), sides: Vec::new() }
    }

    /// A side's [`DEFINITION`] or [`ABNORMAL`] atom, with `argument(place)` for each variable.
    fn atom(&self, side: usize, which: usize, argument: impl Fn(usize) -> Term) -> Term {
        let arity = self.targets.prepared.language.goals[self.targets.sides[side].goal].types.len();
        Term::function(&self.names[side][which], (0..arity).map(argument).collect())
    }

    pub fn definition_head(&self, side: usize) -> Term {
        self.atom(side, DEFINITION, Clause::variable)
    }

    /// A clause that has nothing to say or does not pay is left out, and its examples are listed later.
    pub fn add(&mut self, side: usize, found: &[Found]) {
        let (language, goal) = (
            &self.targets.prepared.language,
            &self.targets.prepared.language.goals[self.targets.sides[side].goal],
        );
        for Found { clause, covers, step } in found.iter().filter(|each| each.pays()) {
            if !clause.body.is_empty()
                || (0..goal.types.len())
                    .all(|variable| language.type_of(goal, variable, &covers[0]).is_some())
            {
                let body = self.guards.guarded(goal, clause.literals(language).concat(), &covers[0]);
                self.sides.push(side);
                let rule = Rule::generated(Head::Atom(self.definition_head(side)), body);
                self.rules.push(LearnedRule { rule, step: *step, covers: None });
            }
        }
    }

    /// For each side, the facts that its definition needs to cover its examples, and those of its exceptions.
    /// They are read off the well-founded model, in which a clause may be undefined where the search took it for true.
    fn facts(&self, budget: &Budget) -> Result<Vec<[Vec<Term>; 2]>, Failure> {
        let mut room = budget.size / SIZE_PER_FACT;
        let definitions: Vec<Rule> =
            self.rules.iter().map(|each| each.rule.clone()).chain(self.guards.domain_facts()).collect();
        let (mut model, language) =
            (WellFounded::of(&self.task.background, &definitions, budget)?, &self.targets.prepared.language);
        let mut facts = vec![[Vec::new(), Vec::new()]; self.names.len()];
        for (place, side) in self.targets.sides.iter().enumerate() {
            let goal = &language.goals[side.goal];
            for (row, &positive) in goal.examples.rows().zip(&goal.positive) {
                budget.spend(20)?;
                let atom =
                    |which: usize| self.atom(place, which, |column| language.model.values.term(row[column]));
                let (is_own, truth) = (positive != side.is_opposite, model.value(&atom(DEFINITION)));
                // An undefined counterexample is listed too, since rule (3) needs all of several rivals to be undefined.
                let (expected, which) =
                    if is_own { (Truth::True, DEFINITION) } else { (Truth::False, ABNORMAL) };
                if truth != expected {
                    room = room.checked_sub(1).ok_or_else(|| too_many_facts(budget))?;
                    facts[place][which].push(atom(which));
                }
            }
        }
        Ok(facts)
    }

    /// Rules (1) and (2), or with `undefined` rules (3) and (4).
    fn joining(&self, side: usize, has_exceptions: bool, undefined: bool) -> Rule {
        let rival = |&rival: &usize| match undefined {
            true => {
                Literal::atom(Sign::Positive, Term::function("undefined", vec![self.definition_head(rival)]))
            }
            false => Literal::atom(Sign::Not, self.targets.literal(rival, Clause::variable)),
        };
        let normal = (has_exceptions && !undefined)
            .then(|| Literal::atom(Sign::Not, self.atom(side, ABNORMAL, Clause::variable)));
        let body = [Literal::atom(Sign::Positive, self.definition_head(side))].into_iter().chain(normal);
        Rule::generated(
            Head::Atom(self.targets.literal(side, Clause::variable)),
            body.chain(self.targets.sides[side].rivals.iter().map(rival)),
        )
    }

    /// The definitions' rules and `facts`, with the literals that they argue for as heads, and with their exceptions.
    fn gist(&self, facts: &[[Vec<Term>; 2]]) -> Vec<Rule> {
        let mut gist = Vec::new();
        for (each, &side) in self.rules.iter().zip(&self.sides) {
            let mut rule = each.rule.clone();
            rule.head = Head::Atom(self.targets.literal(side, Clause::variable));
            if !facts[side][ABNORMAL].is_empty() {
                let normal = Literal::atom(Sign::Not, self.atom(side, ABNORMAL, Clause::variable));
                rule.body.push(BodyItem::Literal(normal));
            }
            gist.push(rule);
        }
        for (side, own) in facts.iter().enumerate() {
            for (_, arguments) in own[DEFINITION].iter().filter_map(Term::as_atom) {
                gist.push(Rule::fact(self.targets.literal(side, |place| arguments[place].clone())));
            }
        }
        gist.extend(facts.iter().flat_map(|own| own[ABNORMAL].iter().cloned()).map(Rule::fact));
        gist
    }

    /// The definitions are joined even after a halt, but then no example is listed.
    pub fn finish(
        mut self,
        learned: &mut Learned,
        trace: &mut Recorder,
        budget: &Budget,
    ) -> Result<(), Failure> {
        let mut facts = vec![[Vec::new(), Vec::new()]; self.names.len()];
        if learned.ending == Ending::Finished {
            match self.facts(budget) {
                Ok(found) => facts = found,
                Err(Failure::Limit(halt, why)) => {
                    learned.ending = Ending::Halted(halt);
                    learned.notes.push(why);
                }
                Err(invalid) => return Err(invalid),
            }
        }
        learned.gist = Some(self.gist(&facts));
        let all = |which: usize| {
            facts.iter().flat_map(|each| each[which].iter().cloned()).map(Rule::fact).collect::<Vec<_>>()
        };
        let joining = |undefined: bool| {
            (0..facts.len())
                .map(|side| self.joining(side, !facts[side][ABNORMAL].is_empty(), undefined))
                .collect::<Vec<_>>()
        };
        let parts = [
            (Joint::Leftovers, all(DEFINITION)),
            (Joint::Abnormals, all(ABNORMAL)),
            (Joint::Defeat, joining(false)),
            (Joint::Prevail, joining(true)),
        ];
        for (joint, rules) in parts.into_iter().filter(|(_, rules)| !rules.is_empty()) {
            let step = narrate::joined(trace, joint, &rules);
            self.rules.extend(rules.into_iter().map(|rule| LearnedRule { rule, step, covers: None }));
        }
        learned.rules = self.rules;
        learned.remarks.push(
            "Where definitions disagree, the answer is undefined. Solve with `--semantics wfsx`.".into(),
        );
        self.guards.finish(learned);
        Ok(())
    }
}
