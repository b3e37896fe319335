//! Which literal to try next: the open variable most active in recent conflicts, with the sign it last had.

use super::trail::{Lit, Trail};

const ABSENT: u32 = u32::MAX;
const DECAY: f64 = 0.95;

/// A binary heap of variables that holds every open one, and perhaps others.
#[derive(Clone, Default)]
pub struct Order {
    heap: Vec<u32>,
    places: Vec<u32>,
    activity: Vec<f64>,
    negative: Vec<bool>,
    /// How much more than 1 the next bump counts.
    growth: f64,
}

impl Order {
    pub fn add_variable(&mut self) {
        self.places.push(ABSENT);
        self.activity.push(0.0);
        self.negative.push(true);
        self.release(Lit::new(self.places.len() - 1, true));
    }

    /// Hears that `lit` is open again.
    #[inline]
    pub fn release(&mut self, lit: Lit) {
        let variable = lit.variable();
        self.negative[variable] = lit.is_negative();
        if self.places[variable] == ABSENT {
            self.heap.push(variable as u32);
            self.rise(self.heap.len() - 1);
        }
    }

    pub fn bump(&mut self, variable: usize, share: f64) {
        self.activity[variable] += share * (1.0 + self.growth);
        if self.places[variable] != ABSENT {
            self.rise(self.places[variable] as usize);
        }
    }

    /// Makes later bumps count for more than earlier ones.
    pub fn decay(&mut self) {
        self.growth = (1.0 + self.growth) / DECAY - 1.0;
        if self.growth > 1e100 {
            self.activity.iter_mut().for_each(|activity| *activity *= 1e-100);
            self.growth *= 1e-100;
        }
    }

    pub fn pick(&mut self, trail: &Trail) -> Option<Lit> {
        while trail.lits.len() < trail.variables() {
            let variable = self.heap.swap_remove(0) as usize;
            self.places[variable] = ABSENT;
            self.sink();
            let lit = Lit::new(variable, self.negative[variable]);
            if trail.is_open(lit) {
                return Some(lit);
            }
        }
        None
    }

    fn put(&mut self, place: usize, variable: u32) {
        self.heap[place] = variable;
        self.places[variable as usize] = place as u32;
    }

    fn activity_at(&self, place: usize) -> f64 {
        self.activity[self.heap[place] as usize]
    }

    fn rise(&mut self, mut place: usize) {
        let (variable, activity) = (self.heap[place], self.activity_at(place));
        while place > 0 && self.activity_at((place - 1) / 2) < activity {
            self.put(place, self.heap[(place - 1) / 2]);
            place = (place - 1) / 2;
        }
        self.put(place, variable);
    }

    /// Moves the top down to where it belongs.
    fn sink(&mut self) {
        let Some(&variable) = self.heap.first() else { return };
        let (mut place, activity) = (0, self.activity_at(0));
        while 2 * place + 1 < self.heap.len() {
            let left = 2 * place + 1;
            let child = left
                + usize::from(
                    left + 1 < self.heap.len() && self.activity_at(left + 1) > self.activity_at(left),
                );
            if self.activity_at(child) <= activity {
                break;
            }
            self.put(place, self.heap[child]);
            place = child;
        }
        self.put(place, variable);
    }
}
