//! A task's literals, as the tests of fold-plus.

use rustc_hash::FxHashSet;

use super::lookahead::Lookahead;
use crate::engine::Halt;
use crate::ilp::bias::{Polarity, fill};
use crate::ilp::clause::safety::Names;
use crate::ilp::clause::{Argument, Clause, Condition, Shape};
use crate::ilp::coverage::{ComponentCache, Covered, ExampleSet, Sampler, Sides, listed};
use crate::ilp::refinement::{ExampleCounts, Refiner};
use crate::learners::fold_plus::cost::DENIAL_BITS;
use crate::learners::fold_plus::space::{Extension, Judge, Space};
use crate::syntax::ast::Term;
use crate::trace::{Chip, Plot};

/// What it costs to leave a head variable to a list of the examples' individuals, which says nothing of others.
const DOMAIN_BITS: f64 = 24.0;

pub struct Relations<'a> {
    pub refiner: Refiner<'a>,
    pub sampler: Sampler,
    pub counts: ExampleCounts,
    /// Whether some mode compares two variables.
    pub compares: bool,
    names: Names,
    /// For each mode, the bits to name it and then one value of each column.
    lengths: Vec<(f64, Vec<f64>)>,
    /// For each head variable, the bits for an atom that only binds it.
    guards: Vec<f64>,
    components: ComponentCache,
}

fn lengths(refiner: &Refiner, mode: usize) -> (f64, Vec<f64>) {
    let (language, instances) = (refiner.language, refiner.evaluator.coverage.instances(mode));
    let mode = &language.modes[mode];
    let values = |column: usize| match mode.slots[column] {
        own if own.takes_constant || own.takes_threshold => {
            instances.rows().map(|row| row[column]).collect::<FxHashSet<_>>().len()
        }
        _ => 1,
    };
    let bits = |choices: usize| libm::log2(choices.max(1) as f64);
    (bits(language.modes.len()), (0..mode.slots.len()).map(values).map(bits).collect())
}

impl<'a> Relations<'a> {
    pub fn new(refiner: Refiner<'a>, positives: &[u32], names: Names) -> Self {
        let Refiner { language, goal, .. } = refiner;
        let naming = libm::log2(2.0 * language.modes.len().max(1) as f64);
        let guard = |variable| language.type_of(goal, variable, positives).map_or(DOMAIN_BITS, |_| naming);
        let lengths = (0..language.modes.len()).map(|mode| lengths(&refiner, mode)).collect();
        Relations {
            refiner,
            sampler: Sampler::new(goal.positive.len()),
            counts: ExampleCounts::default(),
            compares: language.modes.iter().any(|mode| {
                mode.predicate().is_none()
                    && mode.polarity != Polarity::Negative
                    && mode.slots.iter().all(|column| column.takes_old)
            }),
            names,
            lengths,
            guards: (0..goal.types.len()).map(guard).collect(),
            components: ComponentCache::default(),
        }
    }

    pub fn clause(&self, body: &[Condition]) -> Clause {
        let mut clause = self.refiner.most_general();
        body.iter().for_each(|condition| clause.push(condition.clone(), self.refiner.language));
        clause
    }

    /// The first argument is nearly always the head's. Each further one takes about a bit and a half.
    pub fn shape_bits(&self, shape: &Shape) -> f64 {
        let (naming, values) = &self.lengths[shape.mode];
        let argument = |(argument, values): (&Argument, &f64)| match argument {
            Argument::Constant => *values,
            Argument::Threshold => 1.0 + values,
            Argument::New => 2.0,
            Argument::Old(_) | Argument::Anonymous => 1.5,
        };
        naming + (shape.arguments.iter().zip(values).map(argument).sum::<f64>() - 1.5).max(0.0)
    }

    /// The bindings of `body` for these positives and negatives.
    pub fn bind(
        &mut self,
        body: &[Condition],
        [positives, negatives]: [Vec<u32>; 2],
    ) -> Result<Covered, Halt> {
        let start = self.refiner.evaluator.bind_head(&positives, &negatives);
        self.refiner.evaluator.narrowed_by_all(start, body)
    }

    /// Whether a test has no variable but the head's.
    fn is_local(&self, test: &Condition) -> bool {
        test.shape.new_variables() == 0 && test.shape.old_variables().all(|old| old < self.guards.len())
    }
}

impl Space for Relations<'_> {
    type Test = Condition;

    fn covered(&mut self, body: &[Condition], within: &ExampleSet) -> Result<ExampleSet, Halt> {
        self.components.covered(body, within, &mut self.refiner.evaluator)
    }

    fn extensions(
        &mut self,
        body: &[Condition],
        sides: &Sides,
        judge: Judge,
    ) -> Result<Vec<Extension<Condition>>, Halt> {
        Lookahead::new(self, judge).extensions(body, sides)
    }

    fn bits(&self, body: &[Condition]) -> f64 {
        body.iter()
            .map(|test| self.shape_bits(&test.shape) + if test.negated { DENIAL_BITS } else { 0.0 })
            .sum()
    }

    fn guard_bits(&self, body: &[Condition], is_default: bool) -> f64 {
        let binds = |test: &Condition| {
            !test.negated && self.refiner.language.modes[test.shape.mode].predicate().is_some()
        };
        let is_free = |variable: &usize| {
            let mut users =
                body.iter().filter(|test| test.shape.old_variables().any(|old| old == *variable)).peekable();
            (is_default || users.peek().is_some()) && !users.any(binds)
        };
        (0..self.guards.len()).filter(is_free).map(|variable| self.guards[variable]).sum()
    }

    /// A mode that is declared with `not` stays as it was declared.
    fn denied(&self, test: &Condition) -> Option<Condition> {
        let is_free = self.refiner.language.modes[test.shape.mode].polarity == Polarity::Either;
        (test.negated && is_free && self.is_local(test)).then(|| Condition { negated: false, ..test.clone() })
    }

    fn without(&self, body: &[Condition], place: usize) -> Option<Vec<Condition>> {
        Some(self.clause(body).without(place, self.refiner.language)?.body)
    }

    fn tidied(&self, body: &[Condition]) -> Vec<Condition> {
        self.clause(body).pruned(self.refiner.language).body
    }

    fn texts(&self, body: &[Condition]) -> Vec<String> {
        self.clause(body).texts(self.refiner.language)
    }

    fn head(&self, exception: Option<usize>, _: bool) -> String {
        let (goal, mut names) = (self.refiner.goal, self.names.clone());
        match exception.and_then(|number| std::iter::repeat_with(|| names.next_exception()).nth(number)) {
            Some(name) => {
                Term::function(&name, (0..goal.types.len()).map(Clause::variable).collect()).to_string()
            }
            None => fill(&goal.template, Clause::variable).to_string(),
        }
    }

    fn plot(&mut self, body: &[Condition], sides: &Sides, _: Judge) -> Option<Plot> {
        let (last, earlier) = body.split_last().filter(|(last, _)| last.threshold.is_some())?;
        let covered = self.bind(earlier, [listed(&sides.wanted), listed(&sides.unwanted)]).ok()?;
        self.refiner.plot(last, &covered)
    }

    fn chip(&self, row: u32) -> Chip {
        crate::ilp::scene::chip(self.refiner.language, self.refiner.goal, row)
    }
}
