//! Which of the three learners a search runs as.

#[derive(Clone, Copy, PartialEq)]
pub enum Variant {
    Foil,
    Fold,
    Fold2,
}

impl Variant {
    pub const fn title(self) -> &'static str {
        match self {
            Variant::Foil => "FOIL",
            Variant::Fold => "FOLD",
            Variant::Fold2 => "FOLD 2.0",
        }
    }
}
