//! Grows skeletons an element at a time. Each has one parent, so the space is a tree that can be listed or sampled.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::admit::Typing;
use super::schema::Place;
use super::skeleton::{Element, FIRST_LOCAL, MAX_VARIABLES, RuleSkeleton, SchemaLiteral, Variable};
use super::vocabulary::Vocabulary;
use crate::engine::{Budget, Halt};
use crate::task::Limit;

/// How many skeletons an estimate tries for each number of elements.
pub const SAMPLE_EFFORT: usize = 20_000;

/// What a walk over the tree has seen.
#[derive(Default)]
pub struct Walk {
    /// Each complete skeleton that it met, with the number of skeletons that it stands for.
    pub skeletons: Vec<(RuleSkeleton, f64)>,
    pub is_whole: bool,
    /// The most body literals in any skeleton that it met.
    pub longest_body: usize,
}

impl Vocabulary<'_> {
    /// Walks the tree level by level, and tries about `effort` skeletons on each. Where that is not enough, it goes
    /// on from a random sample of the level, whose members then stand for the rest.
    pub fn walk(&self, effort: usize, budget: &Budget) -> Result<Walk, Halt> {
        let mut walk = Walk { is_whole: true, ..Walk::default() };
        let mut random = fastrand::Rng::with_seed(1);
        let most_for_one = effort.saturating_mul(20);
        let (mut level, mut weight) = (vec![RuleSkeleton::default()], 1.0);
        while !level.is_empty() {
            random.shuffle(&mut level);
            let (mut next, mut tried, mut parents) = (Vec::new(), 0, 0);
            while parents < level.len() && tried < effort {
                let parent = &level[parents];
                let mut grower = Grower::new(self, parent.clone(), most_for_one, budget);
                grower.grow()?;
                walk.is_whole &= grower.tried < most_for_one;
                let mut children: Vec<RuleSkeleton> =
                    grower.children.into_iter().filter(|child| self.parent(child) == *parent).collect();
                children.sort_unstable();
                next.append(&mut children);
                tried += grower.tried;
                parents += 1;
            }
            walk.is_whole &= parents == level.len();
            weight *= level.len() as f64 / parents as f64;
            for skeleton in &next {
                if self.check_complete(skeleton).is_ok() {
                    walk.skeletons.push((skeleton.clone(), weight));
                }
                let (_, body) = self.split(skeleton);
                walk.longest_body = walk.longest_body.max(body.len());
            }
            level = next;
        }
        Ok(walk)
    }

    /// How many rules the modes give, to judge by a walk.
    pub fn estimate(&self, walk: &Walk) -> f64 {
        walk.skeletons.iter().map(|(skeleton, weight)| weight * self.rule_count(skeleton) as f64).sum()
    }

    /// The normal rules within `edits` of a skeleton, each with its distance, or `None` if they are past `space_limit`.
    /// An edit adds the head or a literal, or removes a literal.
    pub fn near(
        &self,
        start: RuleSkeleton,
        edits: usize,
        budget: &Budget,
    ) -> Result<Option<Vec<(RuleSkeleton, usize)>>, Halt> {
        let mut found = vec![(start.clone(), 0)];
        let mut seen = FxHashSet::from_iter([start]);
        let mut next = 0;
        while let Some((skeleton, distance)) = found.get(next).cloned()
            && distance < edits
        {
            for neighbour in self.neighbours(&skeleton, budget)? {
                if seen.insert(neighbour.clone()) {
                    found.push((neighbour, distance + 1));
                }
            }
            if found.len() > self.task.settings.space_limit {
                return Ok(None);
            }
            next += 1;
        }
        found.retain(|(skeleton, _)| self.check_complete(skeleton).is_ok());
        Ok(Some(found))
    }

    /// The viable skeletons one edit away, in order.
    fn neighbours(&self, skeleton: &RuleSkeleton, budget: &Budget) -> Result<Vec<RuleSkeleton>, Halt> {
        let mut grower = Grower::new(self, skeleton.clone(), usize::MAX, budget);
        let place = if skeleton.elements.is_empty() { Place::Head } else { Place::Body };
        for (schema, _) in self.at(place) {
            grower.add_element(schema, Locals::None)?;
        }
        let mut neighbours: Vec<RuleSkeleton> = grower.children.into_iter().collect();
        for place in 1..skeleton.elements.len() {
            let shorter = skeleton.without(place);
            if self.check_viable(&shorter).is_ok() {
                neighbours.push(self.canonical(&shorter));
            }
        }
        neighbours.sort_unstable();
        Ok(neighbours)
    }

    /// The skeleton without the last element that the others can do without.
    fn parent(&self, child: &RuleSkeleton) -> RuleSkeleton {
        let mut shorter = (0..child.elements.len()).rev().map(|place| child.without(place));
        let parent = shorter.find(|each| !self.has_markers || self.check_viable(each).is_ok());
        self.canonical(&parent.unwrap_or_default())
    }
}

/// The local variables that a literal may have.
#[derive(Clone, Copy, PartialEq)]
enum Locals {
    None,
    /// It starts an element, so they are all new.
    New,
    /// It is a condition of the last element, and may share that one's.
    Shared,
}

/// Collects the skeletons that add one element to `skeleton`.
struct Grower<'a, 'v> {
    vocabulary: &'a Vocabulary<'v>,
    skeleton: RuleSkeleton,
    children: FxHashSet<RuleSkeleton>,
    /// The skeletons that have been tried, and the most that may be.
    tried: usize,
    most: usize,
    budget: &'a Budget,
}

impl<'a, 'v> Grower<'a, 'v> {
    fn new(vocabulary: &'a Vocabulary<'v>, skeleton: RuleSkeleton, most: usize, budget: &'a Budget) -> Self {
        Grower { vocabulary, skeleton, children: FxHashSet::default(), tried: 0, most, budget }
    }

    fn grow(&mut self) -> Result<(), Halt> {
        let vocabulary = self.vocabulary;
        // Schemas are added in their order, except in a body where a `+` variable may need a later one first.
        let first = match self.skeleton.elements.last() {
            Some(last) if !vocabulary.has_markers || vocabulary.place(last).is_head() => last.literal.schema,
            _ => 0,
        };
        let has_conditions = vocabulary.at(Place::Condition).next().is_some();
        for &place in self.open_places() {
            let takes_conditions = has_conditions && matches!(place, Place::Choice | Place::Body);
            for (schema, _) in vocabulary.at(place).filter(|&(schema, _)| schema >= first) {
                self.add_element(schema, if takes_conditions { Locals::New } else { Locals::None })?;
            }
        }
        Ok(())
    }

    /// Where the next element may stand.
    fn open_places(&self) -> &'static [Place] {
        let vocabulary = self.vocabulary;
        let (head, body) = vocabulary.split(&self.skeleton);
        let is_never_safe =
            head.iter().any(|each| vocabulary.unbound_type(vocabulary.schema(&each.literal)).is_some());
        let is_full = if vocabulary.first_place(head) == Some(Place::Weight) {
            body.len() >= vocabulary.limit(Limit::WeakLength)
        } else {
            body.len() >= vocabulary.limit(Limit::Body) || self.is_at_full_length()
        };
        if is_never_safe || is_full {
            return &[];
        }
        match vocabulary.first_place(head) {
            None if !body.is_empty() => &[Place::Body],
            None if vocabulary.has_constraints() => &[Place::Head, Place::Choice, Place::Weight, Place::Body],
            None => &[Place::Head, Place::Choice, Place::Weight],
            Some(Place::Weight) => &[Place::Weak],
            Some(Place::Choice) if head.len() < vocabulary.limit(Limit::LeastHead) => &[Place::Choice],
            Some(Place::Choice) if body.is_empty() && head.len() < vocabulary.limit(Limit::MostHead) => {
                &[Place::Choice, Place::Body]
            }
            Some(_) => &[Place::Body],
        }
    }

    fn is_at_full_length(&self) -> bool {
        self.skeleton.literals().count() >= self.vocabulary.limit(Limit::RuleLength)
    }

    fn add_element(&mut self, schema: u32, locals: Locals) -> Result<(), Halt> {
        for literal in self.literals_of(schema, locals)? {
            self.skeleton.elements.push(Element { literal, conditions: Vec::new() });
            self.finish_element()?;
            self.skeleton.elements.pop();
        }
        Ok(())
    }

    /// Tries the skeleton as it is, and with more conditions on its last element if that has local variables.
    fn finish_element(&mut self) -> Result<(), Halt> {
        let (vocabulary, last) = (self.vocabulary, self.skeleton.elements.len() - 1);
        self.budget.spend(30)?;
        self.tried += 1;
        if vocabulary.check_viable(&self.skeleton).is_ok() {
            self.children.insert(vocabulary.canonical(&self.skeleton));
        }
        if self.skeleton.elements[last].local_count() == 0 || self.is_at_full_length() {
            return Ok(());
        }
        let conditions = &self.skeleton.elements[last].conditions;
        let first = conditions.last().map_or(0, |each| each.schema);
        let has_room = conditions.len() < vocabulary.limit(Limit::Body);
        for (schema, _) in vocabulary.at(Place::Condition).filter(|&(schema, _)| schema >= first) {
            for condition in self.literals_of(schema, Locals::Shared)? {
                if has_room && condition.has_locals() {
                    self.skeleton.elements[last].conditions.push(condition);
                    self.finish_element()?;
                    self.skeleton.elements[last].conditions.pop();
                }
            }
        }
        Ok(())
    }

    /// The ways to fill a schema with variables that the skeleton has, of the right types, or with the next new ones.
    fn literals_of(&mut self, schema: u32, locals: Locals) -> Result<Vec<SchemaLiteral>, Halt> {
        let mut typing = self.vocabulary.typing(&self.skeleton).unwrap_or([None; MAX_VARIABLES]);
        if locals != Locals::Shared {
            typing[FIRST_LOCAL as usize..].fill(None);
        }
        let mut found = Vec::new();
        self.fill(
            &mut SchemaLiteral { schema, variables: SmallVec::new() },
            &mut typing,
            locals,
            &mut found,
        )?;
        Ok(found)
    }

    /// Adds to `found` each way to fill the slots that `so_far` has left open.
    fn fill(
        &mut self,
        so_far: &mut SchemaLiteral,
        typing: &mut Typing,
        locals: Locals,
        found: &mut Vec<SchemaLiteral>,
    ) -> Result<(), Halt> {
        self.budget.spend(2)?;
        if self.tried + found.len() >= self.most {
            self.tried = self.most;
            return Ok(());
        }
        let vocabulary = self.vocabulary;
        let Some(slot) = vocabulary.schema(so_far).slots.get(so_far.variables.len()) else {
            found.push(so_far.clone());
            return Ok(());
        };
        // A `num_var` does not count towards the limit on variables.
        let is_counted = |type_id: usize| vocabulary.types[type_id].thresholds.is_none();
        let may_be_new = !is_counted(slot.type_id)
            || typing.iter().flatten().filter(|&&each| is_counted(each)).count()
                < vocabulary.limit(Limit::Variables);
        let starts: &[usize] = if locals == Locals::None { &[0] } else { &[0, FIRST_LOCAL as usize] };
        for &start in starts {
            let in_use = typing[start..start + FIRST_LOCAL as usize].iter().flatten().count();
            for variable in start..start + in_use + usize::from(may_be_new) {
                let before = typing[variable];
                if *typing[variable].get_or_insert(slot.type_id) == slot.type_id {
                    so_far.variables.push(variable as Variable);
                    self.fill(so_far, typing, locals, found)?;
                    so_far.variables.pop();
                }
                typing[variable] = before;
            }
        }
        Ok(())
    }
}
