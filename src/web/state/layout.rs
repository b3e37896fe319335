//! Which part of the page is shown.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Steps,
    Exercise,
    Regions,
    Answers,
    Fixpoint,
    Compare,
    Data,
    Accuracy,
    Predict,
}

/// How much of the page is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Frame {
    #[default]
    Whole,
    Presenting,
    Embedded,
}
