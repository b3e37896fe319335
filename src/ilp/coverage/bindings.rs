//! The ways in which a clause's variables can be bound, each for one example.

use crate::engine::{Relation, Value};
use crate::ilp::example_lists::ExampleLists;
use crate::trace::Counts;

/// A row for each binding, with a value for each variable. `uncle(X,Y) :- parent(Z,Y)` has two rows for an example whose
/// `Y` has two parents. Rows stay in the order of their examples.
#[derive(Clone, Default)]
pub struct Bindings {
    examples: Vec<u32>,
    cells: Vec<Value>,
    width: usize,
}

impl Bindings {
    /// One binding of the head's variables for each of `examples`.
    pub fn of(heads: &Relation, examples: &[u32]) -> Self {
        let cells = examples.iter().flat_map(|&example| heads.row(example)).copied().collect();
        Bindings { examples: examples.to_vec(), cells, width: heads.signature.arity }
    }

    /// No rows, and room for `more` variables.
    pub fn emptied(&self, more: usize) -> Self {
        Bindings { width: self.width + more, ..Bindings::default() }
    }

    pub fn len(&self) -> usize {
        self.examples.len()
    }

    pub fn is_empty(&self) -> bool {
        self.examples.is_empty()
    }

    #[inline]
    pub fn example(&self, row: usize) -> u32 {
        self.examples[row]
    }

    /// The example of each row.
    pub fn example_of_each(&self) -> &[u32] {
        &self.examples
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[Value] {
        &self.cells[row * self.width..][..self.width]
    }

    /// Adds a row of `from`, with values for `more` variables.
    #[inline]
    pub fn push(&mut self, from: &Bindings, row: usize, more: &[Value]) {
        self.examples.push(from.example(row));
        for &value in from.row(row).iter().chain(more) {
            self.cells.push(value);
        }
    }

    /// The rows dealt into `count` parts, by their example.
    pub fn split(&self, count: usize, part: impl Fn(u32) -> usize) -> Vec<Bindings> {
        let mut parts = vec![self.emptied(0); count];
        for row in 0..self.len() {
            parts[part(self.example(row))].push(self, row, &[]);
        }
        parts
    }

    /// The examples that have a binding.
    pub fn examples(&self) -> Vec<u32> {
        self.examples.chunk_by(u32::eq).map(|rows| rows[0]).collect()
    }
}

/// The bindings of a clause for the positive examples, and for the negative.
#[derive(Clone, Default)]
pub struct Covered {
    pub positives: Bindings,
    pub negatives: Bindings,
}

impl Covered {
    /// Of bindings, as FOIL counts, and not of examples.
    pub fn counts(&self) -> Counts {
        Counts { positive: self.positives.len() as u64, negative: self.negatives.len() as u64 }
    }

    /// The examples that have a binding.
    pub fn examples(&self) -> ExampleLists {
        ExampleLists { positives: self.positives.examples(), negatives: self.negatives.examples() }
    }
}
