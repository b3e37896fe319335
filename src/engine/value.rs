//! Ground terms, interned so that equal terms are equal words.
//!
//! A value means something only to the [`Values`] that made it, or to a later clone. Nothing is removed, numbers are
//! normalised, and a number that fits in place is never an entry, so each term has exactly one word.

use std::cmp::Ordering;
use std::fmt::{self, Display, Formatter};
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Halt;
use crate::syntax::Quoted;
use crate::syntax::ast::{Name, Signature, Term, TermKind};

/// A small integer held in place (low bit set), or a position in [`Values`].
/// The derived order is only for sorting duplicates together: [`Values::compare`] is the language's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Value(u32);

impl Value {
    pub const INFIMUM: Value = Value(0);
    pub const SUPREMUM: Value = Value(2);
    /// Equal to no term. It may be stored and compared for equality, but never viewed.
    pub const ABSENT: Value = Value(u32::MAX - 1);

    pub fn from_small(number: i64) -> Option<Value> {
        (-(1 << 30)..1 << 30).contains(&number).then_some(Value((number as u32) << 1 | 1))
    }

    pub fn small(self) -> Option<i64> {
        (self.0 & 1 == 1).then_some(i64::from(self.0 as i32 >> 1))
    }

    /// Folds this value into a running hash, the same on every platform.
    pub fn mix(self, hash: u64) -> u64 {
        let mixed = (hash ^ u64::from(self.0)).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        mixed ^ mixed >> 29
    }
}

pub fn hash_of(values: &[Value]) -> u64 {
    values.iter().fold(0, |hash, value| value.mix(hash))
}

/// A function's name, with or without a minus before it. A tuple's name is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Functor {
    name: u32,
    pub negated: bool,
}

impl Functor {
    pub const TUPLE: Functor = Functor { name: 0, negated: false };

    pub fn opposite(self) -> Functor {
        Functor { negated: !self.negated, ..self }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum View<'a> {
    Infimum,
    Number(Decimal),
    String(&'a str),
    Function(Functor, &'a [Value]),
    Supremum,
}

#[derive(Clone)]
enum Entry {
    Infimum,
    Supremum,
    Number(Decimal),
    String(u32),
    /// `length` counts the terms inside as they print, shared or not.
    Function {
        functor: Functor,
        first: u32,
        arity: u32,
        depth: u16,
        length: u32,
    },
}

#[derive(Clone)]
pub struct Values {
    entries: Vec<Entry>,
    arguments: Vec<Value>,
    table: HashTable<Value>,
    names: Vec<Name>,
    name_ids: FxHashMap<Name, u32>,
}

impl Default for Values {
    fn default() -> Self {
        let entries = vec![Entry::Infimum, Entry::Supremum];
        let mut values = Values {
            entries,
            arguments: vec![],
            table: HashTable::new(),
            names: vec![],
            name_ids: <_>::default(),
        };
        values.name_id(&"".into());
        values
    }
}

impl Values {
    /// Comparing and printing recurse over terms, and rely on these limits.
    pub const MAX_DEPTH: u16 = 1000;
    pub const MAX_LENGTH: u32 = 1_000_000;

    /// The room that the terms take, in the units of [`super::Budget::size`].
    pub fn size(&self) -> usize {
        self.entries.len() + self.arguments.len() / 8
    }

    fn name_id(&mut self, name: &Name) -> u32 {
        if let Some(&id) = self.name_ids.get(name) {
            return id;
        }
        self.names.push(name.clone());
        self.name_ids.insert(name.clone(), self.names.len() as u32 - 1);
        self.names.len() as u32 - 1
    }

    pub fn functor(&mut self, name: &Name, negated: bool) -> Functor {
        Functor { name: self.name_id(name), negated }
    }

    pub fn name(&self, functor: Functor) -> &Name {
        &self.names[functor.name as usize]
    }

    /// The predicate of a function that is read as an atom.
    pub fn signature(&self, functor: Functor, arity: usize) -> Signature {
        Signature { name: self.name(functor).clone(), arity, negated: functor.negated }
    }

    #[inline]
    pub fn view(&self, value: Value) -> View<'_> {
        if let Some(small) = value.small() {
            return View::Number(small.into());
        }
        match self.entries[value.0 as usize >> 1] {
            Entry::Infimum => View::Infimum,
            Entry::Supremum => View::Supremum,
            Entry::Number(number) => View::Number(number),
            Entry::String(name) => View::String(&self.names[name as usize]),
            Entry::Function { functor, first, arity, .. } => {
                View::Function(functor, &self.arguments[first as usize..][..arity as usize])
            }
        }
    }

    pub fn as_number(&self, value: Value) -> Option<Decimal> {
        if let View::Number(number) = self.view(value) { Some(number) } else { None }
    }

    fn find(&self, view: View) -> Option<Value> {
        self.table.find(FxBuildHasher.hash_one(view), |&value| self.view(value) == view).copied()
    }

    fn add(&mut self, entry: Entry) -> Value {
        let value = Value((self.entries.len() as u32) << 1);
        self.entries.push(entry);
        let mut table = std::mem::take(&mut self.table);
        let hash = |&value: &Value| FxBuildHasher.hash_one(self.view(value));
        table.insert_unique(hash(&value), value, hash);
        self.table = table;
        value
    }

    /// Numbers are equal by value: `2.0` is `2`.
    pub fn number(&mut self, number: impl Into<Decimal>) -> Value {
        let number = number.into().normalize();
        let small = number.to_i64().filter(|_| number.scale() == 0).and_then(Value::from_small);
        small.or_else(|| self.find(View::Number(number))).unwrap_or_else(|| self.add(Entry::Number(number)))
    }

    pub fn string(&mut self, text: &Name) -> Value {
        let name = self.name_id(text);
        self.find(View::String(text)).unwrap_or_else(|| self.add(Entry::String(name)))
    }

    pub fn function(&mut self, functor: Functor, arguments: &[Value]) -> Result<Value, Halt> {
        if let Some(value) = self.find(View::Function(functor, arguments)) {
            return Ok(value);
        }
        let (mut depth, mut length) = (1, 1u32);
        for argument in arguments {
            let inner = argument.small().is_none().then(|| &self.entries[argument.0 as usize >> 1]);
            let (inner_depth, inner_length) = match inner {
                Some(&Entry::Function { depth, length, .. }) => (depth, length),
                _ => (1, 1),
            };
            (depth, length) = (depth.max(inner_depth + 1), length.saturating_add(inner_length));
        }
        if depth > Self::MAX_DEPTH || length > Self::MAX_LENGTH {
            return Err(Halt::Nesting);
        }
        let (first, arity) = (self.arguments.len() as u32, arguments.len() as u32);
        self.arguments.extend_from_slice(arguments);
        Ok(self.add(Entry::Function { functor, first, arity, depth, length }))
    }

    /// clingo's order: numbers, constants, strings, then functions by sign, arity, name and arguments.
    #[inline]
    pub fn compare(&self, left: Value, right: Value) -> Ordering {
        match (left.small(), right.small()) {
            (Some(left), Some(right)) => left.cmp(&right),
            _ if left == right => Ordering::Equal,
            _ => self.compare_views(self.view(left), self.view(right)),
        }
    }

    fn compare_views(&self, left: View, right: View) -> Ordering {
        let rank = |view| match view {
            View::Infimum => 0,
            View::Number(_) => 1,
            View::Function(_, []) => 2,
            View::String(_) => 3,
            View::Function(..) => 4,
            View::Supremum => 5,
        };
        rank(left).cmp(&rank(right)).then_with(|| match (left, right) {
            (View::Number(left), View::Number(right)) => left.cmp(&right),
            (View::String(left), View::String(right)) => left.cmp(right),
            (View::Function(f, left), View::Function(g, right)) => (f.negated, left.len(), self.name(f))
                .cmp(&(g.negated, right.len(), self.name(g)))
                .then_with(|| self.compare_tuples(left, right)),
            _ => Ordering::Equal,
        })
    }

    pub fn compare_tuples(&self, left: &[Value], right: &[Value]) -> Ordering {
        let differing = left.iter().zip(right).find(|(left, right)| left != right);
        differing.map_or(left.len().cmp(&right.len()), |(&left, &right)| self.compare(left, right))
    }

    pub fn term(&self, value: Value) -> Term {
        Term::generated(match self.view(value) {
            View::Infimum => TermKind::Infimum,
            View::Supremum => TermKind::Supremum,
            View::Number(number) => TermKind::Number(number),
            View::String(text) => TermKind::String(text.into()),
            View::Function(functor, arguments) => {
                return self.atom(&self.signature(functor, arguments.len()), arguments);
            }
        })
    }

    pub fn atom(&self, signature: &Signature, arguments: &[Value]) -> Term {
        signature.atom(arguments.iter().map(|&argument| self.term(argument)).collect())
    }

    pub fn show(&self, value: Value) -> impl Display {
        fmt::from_fn(move |f| match self.view(value) {
            View::Infimum => f.write_str("#inf"),
            View::Supremum => f.write_str("#sup"),
            View::Number(number) => number.fmt(f),
            View::String(text) => Quoted(text).fmt(f),
            View::Function(functor, arguments) => {
                self.write(functor.negated, self.name(functor), arguments, f)
            }
        })
    }

    pub fn show_atom(&self, signature: &Signature, arguments: &[Value]) -> String {
        fmt::from_fn(|f| self.write(signature.negated, &signature.name, arguments, f)).to_string()
    }

    /// One value as itself, and several as a tuple.
    pub fn label(&self, values: &[Value]) -> String {
        match values {
            &[only] => self.show(only).to_string(),
            _ => fmt::from_fn(|f| self.write(false, "", values, f)).to_string(),
        }
    }

    fn write(&self, negated: bool, name: &str, arguments: &[Value], f: &mut Formatter) -> fmt::Result {
        write!(f, "{}{name}", if negated { "-" } else { "" })?;
        if arguments.is_empty() {
            return f.write_str(if name.is_empty() { "()" } else { "" });
        }
        for (i, &argument) in arguments.iter().enumerate() {
            f.write_str(if i == 0 { "(" } else { "," })?;
            Display::fmt(&self.show(argument), f)?;
        }
        f.write_str(if name.is_empty() && arguments.len() == 1 { ",)" } else { ")" })
    }
}
