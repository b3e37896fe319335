//! Relative least general generalisation: an example becomes a clause of all that the model says near it, and two
//! clauses become the clause of all that they share.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use rust_decimal::Decimal;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::engine::{Budget, Halt, Relation, Value};
use crate::ilp::bias::{BodyMode, BodySlot, Goal, Language, Polarity, TypeId};
use crate::ilp::clause::{Argument, Clause, Condition, Shape};
use crate::ilp::coverage::Coverage;
use crate::syntax::ast::Comparison;

/// The most literals that a clause has before it is reduced. Those nearest to the head are kept.
pub const MAX_LITERALS: usize = 300;
/// How many literals may lie between a variable and the head: GOLEM's `i`.
const DEPTH: usize = 2;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Cell {
    Variable(usize),
    Constant(Value),
    Range(RangeInclusive<Decimal>),
    Any,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Atom {
    pub mode: usize,
    pub cells: Vec<Cell>,
}

/// A clause's body. Its first variables are the head's.
#[derive(Clone)]
pub struct General {
    pub heads: usize,
    pub atoms: Vec<Atom>,
    pub is_cut: bool,
}

impl Atom {
    pub fn variables(&self) -> impl Iterator<Item = usize> + Clone {
        self.cells
            .iter()
            .filter_map(|cell| if let Cell::Variable(variable) = cell { Some(*variable) } else { None })
    }
}

pub struct Generaliser<'a> {
    pub language: &'a Language,
    goal: &'a Goal,
    /// The true instances of each mode.
    instances: Vec<Cow<'a, Relation>>,
    /// The instances of each mode that have a value where they may be tied to a clause.
    touching: FxHashMap<(usize, Value), Vec<u32>>,
}

/// An argument of an atom that is about to join a clause.
#[derive(PartialEq)]
enum Entry<T> {
    Given(Cell),
    /// A term, which gets a variable of the clause.
    Term(T),
}

/// A clause that grows outwards from its head. Each variable stands for one `T`.
struct Growth<T> {
    general: General,
    terms: Vec<T>,
    /// How many of the terms were there when this round began, and whether it may add more.
    known: usize,
    is_last: bool,
    seen: FxHashSet<Atom>,
}

impl<T: PartialEq + Copy> Growth<T> {
    /// Calls `round` until it has had one with no new variable.
    fn run(heads: Vec<T>, mut round: impl FnMut(&mut Self) -> Result<(), Halt>) -> Result<General, Halt> {
        let general = General { heads: heads.len(), atoms: Vec::new(), is_cut: false };
        let mut this = Growth { general, terms: heads, known: 0, is_last: false, seen: FxHashSet::default() };
        for depth in 0..=DEPTH {
            if depth == 0 || this.known < this.terms.len() {
                (this.known, this.is_last) = (this.terms.len(), depth == DEPTH);
                round(&mut this)?;
            }
        }
        Ok(this.general)
    }

    /// Adds an atom if its inputs are known and it touches the clause.
    fn add(&mut self, mode: usize, columns: &[BodySlot], entries: &[Entry<T>]) {
        let terms = || {
            entries.iter().zip(columns).filter_map(|(entry, column)| match entry {
                Entry::Term(term) => Some((term, column)),
                Entry::Given(_) => None,
            })
        };
        let is_known = |term: &T| self.terms[..self.known].contains(term);
        let is_fit = terms().all(|(term, column)| is_known(term) || (column.takes_new && !self.is_last))
            && (terms().next().is_none()
                || terms().any(|(term, column)| is_known(term) && ties(columns, column)));
        self.general.is_cut |= is_fit && self.general.atoms.len() == MAX_LITERALS;
        if !is_fit || self.general.atoms.len() == MAX_LITERALS {
            return;
        }
        let cell = |entry: &Entry<T>| match entry {
            Entry::Given(cell) => cell.clone(),
            Entry::Term(term) => {
                self.terms.extend((!self.terms.contains(term)).then_some(*term));
                Cell::Variable(self.terms.iter().position(|each| each == term).unwrap_or(0))
            }
        };
        let atom = Atom { mode, cells: entries.iter().map(cell).collect() };
        self.general.atoms.extend(self.seen.insert(atom.clone()).then_some(atom));
    }
}

/// Whether an old variable in `column` ties a literal to its clause.
fn ties(columns: &[BodySlot], column: &BodySlot) -> bool {
    column.takes_old && (column.links || columns.iter().all(|other| !(other.takes_old && other.links)))
}

impl<'a> Generaliser<'a> {
    pub fn new(language: &'a Language, coverage: &'a dyn Coverage, goal: &'a Goal) -> Self {
        let instances: Vec<_> = (0..language.modes.len()).map(|mode| coverage.instances(mode)).collect();
        let mut touching = FxHashMap::<_, Vec<u32>>::default();
        for (number, mode) in
            language.modes.iter().enumerate().filter(|(_, mode)| mode.polarity != Polarity::Negative)
        {
            for (row, place) in instances[number].rows().zip(0..) {
                let tying = row.iter().zip(&mode.slots).filter(|(_, column)| ties(&mode.slots, column));
                tying.for_each(|(&value, _)| touching.entry((number, value)).or_default().push(place));
            }
        }
        Generaliser { language, goal, instances, touching }
    }

    /// All that the modes can say of one example.
    pub fn saturated(&self, example: u32, budget: &Budget) -> Result<General, Halt> {
        let heads: Vec<(TypeId, Value)> =
            self.goal.types.iter().copied().zip(self.goal.examples.row(example).iter().copied()).collect();
        Growth::run(heads.clone(), |growth| {
            let known = growth.terms.clone();
            for (number, mode) in self.language.modes.iter().enumerate() {
                let instances = &self.instances[number];
                let near = known
                    .iter()
                    .filter_map(|&(_, value)| self.touching.get(&(number, value)))
                    .flatten()
                    .copied();
                let everywhere = (0..instances.len()).filter(|_| mode.polarity != Polarity::Negative);
                let rows: Vec<u32> = if mode.slots.iter().any(|column| column.takes_old) {
                    near.collect()
                } else {
                    everywhere.collect()
                };
                budget.spend(10 + 20 * rows.len())?;
                for (row, as_variables) in rows.into_iter().flat_map(|row| [(row, false), (row, true)]) {
                    growth.add(number, &mode.slots, &self.entries(mode, instances.row(row), as_variables));
                }
                denials(mode, instances, &heads)
                    .iter()
                    .for_each(|cells| growth.add(number, &mode.slots, cells));
            }
            Ok(())
        })
    }

    /// One instance as entries. A column that may hold either is a constant, or with `as_variables` a variable.
    fn entries(&self, mode: &BodyMode, row: &[Value], as_variables: bool) -> Vec<Entry<(TypeId, Value)>> {
        let measure = mode.slots.iter().position(|column| column.takes_threshold);
        let values = &self.language.model.values;
        let cell = |(place, (column, &value)): (usize, (&BodySlot, &Value))| match values.as_number(value) {
            Some(number) if measure == Some(place) => Entry::Given(Cell::Range(number..=number)),
            _ if column.takes_constant && !(as_variables && column.takes_old) => {
                Entry::Given(Cell::Constant(value))
            }
            _ if column.takes_old => Entry::Term((column.type_id, value)),
            _ => Entry::Given(Cell::Any),
        };
        mode.slots.iter().zip(row).enumerate().map(cell).collect()
    }

    /// The least general clause that subsumes both. Each of its variables stands for a pair of theirs.
    pub fn generalised(&self, left: &General, right: &General, budget: &Budget) -> Result<General, Halt> {
        let shared = |((left, right), column): ((&Cell, &Cell), &BodySlot)| match (left, right) {
            (Cell::Variable(left), Cell::Variable(right)) => Some(Entry::Term((*left, *right))),
            (Cell::Range(left), Cell::Range(right)) => Some(Entry::Given(Cell::Range(
                *left.start().min(right.start())..=*left.end().max(right.end()),
            ))),
            _ if left == right => Some(Entry::Given(left.clone())),
            _ => (column.takes_anonymous || column.takes_new).then_some(Entry::Given(Cell::Any)),
        };
        let general = Growth::run((0..left.heads).map(|head| (head, head)).collect(), |growth| {
            for own in &left.atoms {
                budget.spend(right.atoms.len())?;
                let columns = &self.language.modes[own.mode].slots;
                for other in right.atoms.iter().filter(|other| other.mode == own.mode) {
                    let cells: Option<Vec<_>> =
                        own.cells.iter().zip(&other.cells).zip(columns).map(shared).collect();
                    let says_something = |cells: &Vec<_>| {
                        cells.is_empty() || cells.iter().any(|cell| *cell != Entry::Given(Cell::Any))
                    };
                    cells
                        .filter(says_something)
                        .into_iter()
                        .for_each(|cells| growth.add(own.mode, columns, &cells));
                }
            }
            Ok(())
        })?;
        Ok(General { is_cut: general.is_cut || left.is_cut || right.is_cut, ..general })
    }

    /// As the other learners write clauses. Tests come as soon as their variables are there.
    pub fn clause(&self, general: &General) -> Clause {
        let (mut clause, mut waiting) =
            (Clause::new(self.goal.types.clone()), general.atoms.iter().collect::<Vec<_>>());
        let mut bound: Vec<usize> = (0..general.heads).collect();
        while !waiting.is_empty() {
            let unbound = |atom: &Atom| atom.variables().filter(|each| !bound.contains(each)).count();
            let is_ready = |atom: &Atom| {
                let mut cells = atom.cells.iter().zip(&self.language.modes[atom.mode].slots);
                cells.all(|(cell, column)| {
                    column.takes_new || !matches!(cell, Cell::Variable(each) if !bound.contains(each))
                })
            };
            let next = (0..waiting.len()).min_by_key(|&place| {
                (
                    !is_ready(waiting[place]),
                    unbound(waiting[place]) == waiting[place].variables().count(),
                    unbound(waiting[place]) > 0,
                )
            });
            let atom = waiting.remove(next.unwrap_or(0));
            for threshold in self.bounds(atom) {
                let (before, mut constants) = (bound.len(), SmallVec::new());
                let mut argument = |cell: &Cell| match cell {
                    Cell::Variable(variable) => {
                        let old = bound[..before].iter().position(|each| each == variable);
                        bound.extend(old.is_none().then_some(*variable));
                        old.map_or(Argument::New, Argument::Old)
                    }
                    Cell::Constant(value) => {
                        constants.push(*value);
                        Argument::Constant
                    }
                    Cell::Range(_) => Argument::Threshold,
                    Cell::Any => Argument::Anonymous,
                };
                let shape =
                    Shape { mode: atom.mode, arguments: atom.cells.iter().map(&mut argument).collect() };
                let negated = self.language.modes[atom.mode].polarity == Polarity::Negative;
                clause
                    .push(Condition { shape, constants, threshold, negated, optional: false }, self.language);
            }
        }
        clause
    }

    /// The threshold of each condition that an atom becomes.
    fn bounds(&self, atom: &Atom) -> Vec<Option<(Comparison, Decimal)>> {
        let range =
            atom.cells.iter().find_map(|cell| if let Cell::Range(range) = cell { Some(range) } else { None });
        let Some((&low, &high)) = range.map(|range| (range.start(), range.end())) else { return vec![None] };
        self.language.modes[atom.mode].bounds(low, high).into_iter().map(Some).collect()
    }
}

/// The ways in which a negated mode holds of the head's terms, and of constants that its instances have.
fn denials(
    mode: &BodyMode,
    instances: &Relation,
    heads: &[(TypeId, Value)],
) -> Vec<Vec<Entry<(TypeId, Value)>>> {
    let mut rows: Vec<Vec<Value>> = Vec::from_iter((mode.polarity == Polarity::Negative).then(Vec::new));
    for (place, column) in mode.slots.iter().enumerate().take_while(|_| mode.polarity == Polarity::Negative) {
        let mut values: Vec<Value> = match column.takes_constant {
            true => instances.rows().map(|row| row[place]).collect(),
            false => {
                heads.iter().filter(|(kind, _)| *kind == column.type_id).map(|&(_, value)| value).collect()
            }
        };
        values.sort_unstable();
        values.dedup();
        rows = rows
            .iter()
            .flat_map(|row| values.iter().map(move |&value| [&row[..], &[value]].concat()))
            .take(MAX_LITERALS)
            .collect();
    }
    let cell = |(column, value): (&BodySlot, Value)| {
        if column.takes_constant {
            Entry::Given(Cell::Constant(value))
        } else {
            Entry::Term((column.type_id, value))
        }
    };
    rows.into_iter()
        .filter(|row| !instances.contains(row))
        .map(|row| mode.slots.iter().zip(row).map(cell).collect())
        .collect()
}
