//! The answer sets that show a reader why a hypothesis does not cover a requirement.

pub enum Evidence {
    /// The fault is that an answer set, or a pair of them, does not exist.
    NoAnswerSet,
    /// The atoms of an answer set that extends a negative example.
    AnswerSet(Vec<String>),
    /// An answer set for each side of an ordering, whose costs are in the wrong order.
    Pair([CostedAtoms; 2]),
}

pub struct CostedAtoms {
    pub atoms: Vec<String>,
    /// What the answer set costs at each level.
    pub cost: Vec<(i64, i64)>,
}
