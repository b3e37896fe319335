//! Grows drafts an element at a time. Each has one parent, so the space is a tree that can be listed or sampled.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::draft::{Draft, Element, GLOBALS, LOCAL, Use, VARIABLES, Variable};
use super::schema::{Place, Vocabulary};
use crate::engine::{Budget, Halt};
use crate::task::Limit;

/// What a walk over the tree has seen.
#[derive(Default)]
pub struct Walk {
    /// Each complete draft that it met, with the number of drafts that it stands for.
    pub drafts: Vec<(Draft, f64)>,
    pub is_whole: bool,
    /// The most body literals in any draft that it met.
    pub longest_body: usize,
}

/// Offers the drafts that add one element to `draft`.
struct Grower<'a, 'v> {
    vocabulary: &'a Vocabulary<'v>,
    draft: Draft,
    children: FxHashSet<Draft>,
    /// The drafts that have been tried, and the most that may be.
    tried: usize,
    most: usize,
    budget: &'a Budget,
}

impl Vocabulary<'_> {
    /// Walks the tree level by level, and tries about `effort` drafts on each. Where that is not enough, it goes
    /// on from a random sample of the level, whose members then stand for the rest.
    pub fn walk(&self, effort: usize, budget: &Budget) -> Result<Walk, Halt> {
        let (mut walk, mut random) =
            (Walk { is_whole: true, ..Walk::default() }, fastrand::Rng::with_seed(1));
        let (mut level, mut weight) = (vec![Draft::default()], 1.0);
        while !level.is_empty() {
            random.shuffle(&mut level);
            let (mut next, mut tried, mut parents) = (Vec::new(), 0, 0);
            while parents < level.len() && tried < effort {
                let most = effort.saturating_mul(20);

                let mut grower = Grower::new(self, level[parents].clone(), most, budget);
                grower.grow()?;
                walk.is_whole &= grower.tried < most;
                let mut children: Vec<Draft> = grower
                    .children
                    .into_iter()
                    .filter(|child| self.parent(child) == level[parents])
                    .collect();
                children.sort_unstable();
                next.append(&mut children);
                (tried, parents) = (tried + grower.tried, parents + 1);
            }
            walk.is_whole &= parents == level.len();
            weight *= level.len() as f64 / parents as f64;
            walk.drafts.extend(
                next.iter().filter(|draft| self.complete(draft).is_ok()).map(|draft| (draft.clone(), weight)),
            );
            walk.longest_body =
                next.iter().map(|draft| self.split(draft).1.len()).fold(walk.longest_body, usize::max);
            level = next;
        }
        Ok(walk)
    }

    /// The normal rules within `edits` of a draft, each with its distance, or `None` if they are past `space_limit`.
    /// An edit adds the head or a literal, or removes a literal.
    pub fn near(
        &self,
        start: Draft,
        edits: usize,
        budget: &Budget,
    ) -> Result<Option<Vec<(Draft, usize)>>, Halt> {
        let (mut found, mut seen, mut next) = (vec![(start.clone(), 0)], FxHashSet::from_iter([start]), 0);
        while let Some((draft, distance)) = found.get(next).filter(|(_, distance)| *distance < edits).cloned()
        {
            let mut grower = Grower::new(self, draft.clone(), usize::MAX, budget);
            let place = if draft.0.is_empty() { Place::Head } else { Place::Body };
            for (schema, _) in self.at(place) {
                grower.add(schema, false)?;
            }
            let shorter = (1..draft.0.len())
                .map(|place| without(&draft, place))
                .filter(|rest| self.viable(rest).is_ok());
            let mut steps: Vec<Draft> =
                grower.children.into_iter().chain(shorter.map(|rest| self.canonical(&rest))).collect();
            steps.sort_unstable();
            found.extend(
                steps.into_iter().filter(|step| seen.insert(step.clone())).map(|step| (step, distance + 1)),
            );
            if found.len() > self.task.settings.space_limit {
                return Ok(None);
            }
            next += 1;
        }
        found.retain(|(draft, _)| self.complete(draft).is_ok());
        Ok(Some(found))
    }

    /// The draft without the last element that the others can do without.
    fn parent(&self, child: &Draft) -> Draft {
        let mut parents = (0..child.0.len()).rev().map(|place| without(child, place));
        self.canonical(
            &parents.find(|parent| !self.has_markers || self.viable(parent).is_ok()).unwrap_or_default(),
        )
    }
}

fn without(draft: &Draft, place: usize) -> Draft {
    Draft([&draft.0[..place], &draft.0[place + 1..]].concat())
}

impl<'a, 'v> Grower<'a, 'v> {
    fn new(vocabulary: &'a Vocabulary<'v>, draft: Draft, most: usize, budget: &'a Budget) -> Self {
        Grower { vocabulary, draft, children: FxHashSet::default(), tried: 0, most, budget }
    }

    fn grow(&mut self) -> Result<(), Halt> {
        let vocabulary = self.vocabulary;
        let (head, body) = vocabulary.split(&self.draft);
        let places: &[Place] = match head.first().map(|first| vocabulary.place(first)) {
            None if !body.is_empty() => &[Place::Body],
            None if vocabulary.has_constraints() => &[Place::Head, Place::Choice, Place::Weight, Place::Body],
            None => &[Place::Head, Place::Choice, Place::Weight],
            Some(Place::Weight) => &[Place::Weak],
            Some(Place::Choice) if head.len() < vocabulary.limit(Limit::LeastHead) => &[Place::Choice],
            Some(Place::Choice) if body.is_empty() && head.len() < vocabulary.limit(Limit::MostHead) => {
                &[Place::Choice, Place::Body]
            }
            Some(_) => &[Place::Body],
        };
        if head.iter().any(|each| vocabulary.unbound_type(vocabulary.schema(&each.literal)).is_some()) {
            return Ok(());
        }
        let is_weak = places == [Place::Weak];
        let is_full = body.len() >= vocabulary.limit(if is_weak { Limit::WeakLength } else { Limit::Body });
        if is_full || (!is_weak && self.draft.uses().count() >= vocabulary.limit(Limit::RuleLength)) {
            return Ok(());
        }
        // The parent lacks the last element, unless a `+` variable needs that one.
        let last =
            self.draft.0.last().filter(|last| !vocabulary.has_markers || vocabulary.place(last).is_head());
        let first = last.map_or(0, |last| last.literal.schema);
        let has_conditions = vocabulary.at(Place::Condition).next().is_some();
        for &place in places {
            let locals = has_conditions && matches!(place, Place::Choice | Place::Body);
            for (schema, _) in vocabulary.at(place).filter(|&(schema, _)| schema >= first) {
                self.add(schema, locals)?;
            }
        }
        Ok(())
    }

    fn add(&mut self, schema: u32, locals: bool) -> Result<(), Halt> {
        for literal in self.uses(schema, locals, false)? {
            self.draft.0.push(Element { literal, conditions: Vec::new() });
            self.finish_element()?;
            self.draft.0.pop();
        }
        Ok(())
    }

    /// Offers the draft as it is, and with more conditions on its last element if that has variables of its own.
    fn finish_element(&mut self) -> Result<(), Halt> {
        let (vocabulary, last) = (self.vocabulary, self.draft.0.len() - 1);
        self.budget.spend(30)?;
        self.tried += 1;
        if vocabulary.viable(&self.draft).is_ok() {
            self.children.insert(vocabulary.canonical(&self.draft));
        }
        if self.draft.0[last].locals() == 0
            || self.draft.uses().count() >= vocabulary.limit(Limit::RuleLength)
        {
            return Ok(());
        }
        let (first, most) = (
            self.draft.0[last].conditions.last().map_or(0, |each| each.schema),
            vocabulary.limit(Limit::Body),
        );
        for (schema, _) in vocabulary.at(Place::Condition).filter(|&(schema, _)| schema >= first) {
            for condition in self.uses(schema, true, true)? {
                if condition.variable_set() & !GLOBALS != 0 && self.draft.0[last].conditions.len() < most {
                    self.draft.0[last].conditions.push(condition);
                    self.finish_element()?;
                    self.draft.0[last].conditions.pop();
                }
            }
        }
        Ok(())
    }

    /// The ways to fill a schema with variables that the draft has, of the right types, or with the next new ones.
    /// If it `continues` the last element, it shares that one's local variables.
    fn uses(&mut self, schema: u32, locals: bool, continues: bool) -> Result<Vec<Use>, Halt> {
        let mut kinds = self.vocabulary.kinds(&self.draft).unwrap_or([None; VARIABLES]);
        if !continues {
            kinds[LOCAL as usize..].fill(None);
        }
        let mut found = Vec::new();
        self.fill(&mut Use { schema, variables: SmallVec::new() }, &mut kinds, locals, &mut found)?;
        Ok(found)
    }

    fn fill(
        &mut self,
        so_far: &mut Use,
        kinds: &mut [Option<usize>; VARIABLES],
        locals: bool,
        found: &mut Vec<Use>,
    ) -> Result<(), Halt> {
        self.budget.spend(2)?;
        if self.tried + found.len() >= self.most {
            self.tried = self.most;
            return Ok(());
        }
        let Some(slot) = self.vocabulary.schema(so_far).slots.get(so_far.variables.len()) else {
            found.push(so_far.clone());
            return Ok(());
        };
        let counts = |kind: usize| self.vocabulary.types[kind].thresholds.is_none();
        let has_room = !counts(slot.kind)
            || kinds.iter().flatten().filter(|&&kind| counts(kind)).count()
                < self.vocabulary.limit(Limit::Variables);
        for start in [0, LOCAL as usize].into_iter().take(1 + usize::from(locals)) {
            let end =
                start + kinds[start..start + LOCAL as usize].iter().flatten().count() + usize::from(has_room);
            for variable in start..end {
                let before = kinds[variable];
                if *kinds[variable].get_or_insert(slot.kind) == slot.kind {
                    so_far.variables.push(variable as Variable);
                    self.fill(so_far, kinds, locals, found)?;
                    so_far.variables.pop();
                }
                kinds[variable] = before;
            }
        }
        Ok(())
    }
}
