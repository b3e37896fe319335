//! Tests on a table's columns, and the sets of rows that pass them.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::example_set::{ExampleSet, between, set_of};

const CACHE_BYTES: usize = 48 << 20;
/// For more categories than this, one pass over the rows is quicker than the union of their sets.
const FEW_CATEGORIES: usize = 16;

/// What a test asks of a value's rank. Every form fails on a missing value, whose rank is 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    AtMost(u32),
    Above(u32),
    /// The ranks ascend.
    OneOf(SmallVec<[u32; 4]>),
    NoneOf(SmallVec<[u32; 4]>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ColumnTest {
    /// The column, by its place among those that may be tested.
    pub feature: usize,
    pub form: Form,
    /// Whether it passes where its form fails, and so on a missing value. A theory says that with an exception.
    pub negated: bool,
}

impl ColumnTest {
    pub fn new(feature: usize, form: Form) -> ColumnTest {
        ColumnTest { feature, form, negated: false }
    }
}

impl Form {
    pub fn is(rank: u32) -> Form {
        Form::OneOf(smallvec![rank])
    }

    /// The form that passes the other known values.
    pub fn opposite(self) -> Form {
        match self {
            Form::AtMost(cut) => Form::Above(cut),
            Form::Above(cut) => Form::AtMost(cut),
            Form::OneOf(ranks) => Form::NoneOf(ranks),
            Form::NoneOf(ranks) => Form::OneOf(ranks),
        }
    }
}

/// Finds and remembers the rows that pass each test.
#[derive(Clone)]
pub struct PassingRows<'a> {
    /// For each column, the rank of each row's value.
    ranks: Vec<&'a [u32]>,
    known: FxHashMap<ColumnTest, Arc<ExampleSet>>,
}

impl<'a> PassingRows<'a> {
    pub fn new(ranks: Vec<&'a [u32]>) -> Self {
        PassingRows { ranks, known: FxHashMap::default() }
    }

    /// Those of `within` that pass all of `body`.
    pub fn covered(&mut self, body: &[ColumnTest], within: &ExampleSet) -> ExampleSet {
        let mut rows = within.clone();
        for test in body {
            rows.intersect_with(&self.passing(test));
        }
        rows
    }

    fn passing(&mut self, test: &ColumnTest) -> Arc<ExampleSet> {
        if let Some(known) = self.known.get(test) {
            return known.clone();
        }
        let rows = Arc::new(self.find(test));
        if self.known.len() * (rows.len() / 8 + 100) > CACHE_BYTES {
            self.known.clear();
        }
        self.known.insert(test.clone(), rows.clone());
        rows
    }

    fn find(&mut self, test: &ColumnTest) -> ExampleSet {
        let ranks = self.ranks[test.feature];
        let mut passing = |form| self.passing(&ColumnTest::new(test.feature, form));
        match &test.form {
            form if test.negated => &between(ranks, 0, u32::MAX) ^ &passing(form.clone()),
            Form::AtMost(cut) => between(ranks, 1, *cut),
            Form::Above(cut) => between(ranks, cut + 1, u32::MAX),
            Form::OneOf(named) if named.len() == 1 => between(ranks, named[0], named[0]),
            Form::OneOf(named) if named.len() > FEW_CATEGORIES => {
                let named = set_of(named[named.len() - 1] as usize + 1, named.iter().copied());
                let rows = (0..).zip(ranks).filter(|&(_, &rank)| named.contains(rank as usize));
                set_of(ranks.len(), rows.map(|(row, _)| row))
            }
            Form::OneOf(named) => {
                let mut rows = ExampleSet::with_capacity(ranks.len());
                for &rank in named {
                    rows.union_with(&passing(Form::is(rank)));
                }
                rows
            }
            Form::NoneOf(named) => &*passing(Form::Above(0)) ^ &passing(Form::OneOf(named.clone())),
        }
    }
}
