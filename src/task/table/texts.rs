//! The different texts of one column, each stored once.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

#[derive(Default)]
pub struct Texts {
    letters: String,
    /// Where each text ends in `letters`.
    ends: Vec<u32>,
    places: HashTable<u32>,
}

#[inline]
fn span(ends: &[u32], place: u32) -> Range<usize> {
    place.checked_sub(1).map_or(0, |before| ends[before as usize]) as usize..ends[place as usize] as usize
}

impl Texts {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, place: u32) -> &str {
        &self.letters[span(&self.ends, place)]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len() as u32).map(|place| self.get(place))
    }

    #[inline]
    pub fn find(&self, text: &str) -> Option<u32> {
        let is_it = |&place: &u32| self.letters.as_bytes()[span(&self.ends, place)] == *text.as_bytes();
        self.places.find(FxBuildHasher.hash_one(text), is_it).copied()
    }

    /// The place of `text`, which is added if it is new. The table's limits keep all texts under 4 GB.
    pub fn insert(&mut self, text: &str) -> u32 {
        self.find(text).unwrap_or_else(|| {
            let Texts { letters, ends, places } = self;
            let place = ends.len() as u32;
            letters.push_str(text);
            ends.push(letters.len() as u32);
            let hash = |&place: &u32| FxBuildHasher.hash_one(&letters[span(ends, place)]);
            places.insert_unique(hash(&place), place, hash);
            place
        })
    }
}
