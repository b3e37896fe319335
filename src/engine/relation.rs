//! The atoms of one predicate: rows in the order they were added, with indexes made on demand.
//!
//! Rows are distinct and are never removed, so a range of row numbers is what was added between two moments.
//! An index covers only its first `rows` rows: adding a row leaves it behind, and the next lookup catches it up.

use hashbrown::HashTable;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::program::Atom;
use super::value::{Value, Values, View, hash_of};
use crate::syntax::ast::Signature;

/// A column, then the arguments that lead to a term inside it.
pub type Path = SmallVec<[u32; 4]>;

#[derive(Clone)]
pub struct Relation {
    pub signature: Signature,
    cells: Vec<Value>,
    /// What stands for each row in the ground program: [`Atom::TRUE`] for a fact.
    pub atoms: Vec<Atom>,
    table: HashTable<u32>,
    indexes: Vec<Index>,
}

/// Rows by the hash of what they hold at some paths. A bucket is ascending, and may hold false matches.
#[derive(Clone)]
struct Index {
    paths: Vec<Path>,
    by_hash: FxHashMap<u64, u32>,
    buckets: Vec<SmallVec<[u32; 4]>>,
    rows: u32,
}

impl Relation {
    pub fn new(signature: Signature) -> Self {
        Relation {
            signature,
            cells: Vec::new(),
            atoms: Vec::new(),
            table: HashTable::new(),
            indexes: Vec::new(),
        }
    }

    pub fn len(&self) -> u32 {
        self.atoms.len() as u32
    }

    pub fn is_empty(&self) -> bool {
        self.atoms.is_empty()
    }

    #[inline]
    pub fn row(&self, row: u32) -> &[Value] {
        let arity = self.signature.arity;
        &self.cells[row as usize * arity..][..arity]
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[Value]> + Clone {
        (0..self.len()).map(|row| self.row(row))
    }

    #[inline]
    pub fn find(&self, tuple: &[Value]) -> Option<u32> {
        self.table.find(hash_of(tuple), |&row| self.row(row).iter().eq(tuple)).copied()
    }

    pub fn contains(&self, tuple: &[Value]) -> bool {
        self.find(tuple).is_some()
    }

    /// What stands for `tuple` in the ground program, if it is a row.
    pub fn atom_of(&self, tuple: &[Value]) -> Option<Atom> {
        self.find(tuple).map(|row| self.atoms[row as usize])
    }

    /// Adds a row that is not there yet.
    pub fn push(&mut self, tuple: &[Value], atom: Atom) -> u32 {
        let (row, arity) = (self.len(), tuple.len());
        self.cells.extend_from_slice(tuple);
        self.atoms.push(atom);
        self.table
            .insert_unique(hash_of(tuple), row, |&row| hash_of(&self.cells[row as usize * arity..][..arity]));
        row
    }

    /// The row of `tuple`, which is added as a fact if it is missing.
    pub fn insert(&mut self, tuple: &[Value]) -> u32 {
        self.find(tuple).unwrap_or_else(|| self.push(tuple, Atom::TRUE))
    }

    /// Whether the other columns leave at most one value for `column`.
    pub fn determines(&self, column: usize) -> bool {
        let mut seen = FxHashSet::default();
        self.rows().all(|row| seen.insert((&row[..column], &row[column + 1..])))
    }

    pub fn index_on(&mut self, paths: Vec<Path>) -> usize {
        self.indexes.iter().position(|index| index.paths == paths).unwrap_or_else(|| {
            self.indexes.push(Index { paths, by_hash: FxHashMap::default(), buckets: Vec::new(), rows: 0 });
            self.indexes.len() - 1
        })
    }

    /// The bucket whose key hashes to `hash`. Brings the index up to date first.
    #[inline]
    pub fn bucket(&mut self, index: usize, hash: u64, values: &Values) -> Option<u32> {
        if self.indexes[index].rows < self.len() {
            self.extend_index(index, values);
        }
        self.indexes[index].by_hash.get(&hash).copied()
    }

    #[inline]
    pub fn rows_in(&self, index: usize, bucket: u32) -> &[u32] {
        &self.indexes[index].buckets[bucket as usize]
    }

    fn extend_index(&mut self, index: usize, values: &Values) {
        let (rows, arity, index) = (self.len(), self.signature.arity, &mut self.indexes[index]);
        for row in index.rows..rows {
            let tuple = &self.cells[row as usize * arity..][..arity];
            let key =
                index.paths.iter().try_fold(0, |hash, path| Some(follow(tuple, path, values)?.mix(hash)));
            let Some(key) = key else { continue };
            let bucket = *index.by_hash.entry(key).or_insert(index.buckets.len() as u32) as usize;
            if bucket == index.buckets.len() {
                index.buckets.push(SmallVec::new());
            }
            index.buckets[bucket].push(row);
        }
        index.rows = rows;
    }
}

fn follow(tuple: &[Value], path: &[u32], values: &Values) -> Option<Value> {
    path[1..].iter().try_fold(tuple[path[0] as usize], |value, &argument| match values.view(value) {
        View::Function(_, arguments) => arguments.get(argument as usize).copied(),
        _ => None,
    })
}
