//! Examples as ascending lists of their numbers.

#[derive(Clone, Default)]
pub struct ExampleLists {
    pub positives: Vec<u32>,
    pub negatives: Vec<u32>,
}

impl ExampleLists {
    /// The positives become the negatives, and the negatives the positives, as when an exception is learned.
    pub fn swapped(self) -> ExampleLists {
        ExampleLists { positives: self.negatives, negatives: self.positives }
    }
}

/// The difference of two ascending lists.
pub fn without(all: &[u32], some: &[u32]) -> Vec<u32> {
    let mut some = some.iter().peekable();
    let mut is_listed = |example: u32| {
        while some.next_if(|&&other| other < example).is_some() {}
        some.peek() == Some(&&example)
    };
    all.iter().copied().filter(|&example| !is_listed(example)).collect()
}
