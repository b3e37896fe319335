//! Sorting for the page's short lists. The standard library's sorts add over a kilobyte to the download for
//! each type that they sort.

/// A stable insertion sort. `is_before` is a strict order, like `<`.
pub fn sorted<T>(items: impl IntoIterator<Item = T>, is_before: impl Fn(&T, &T) -> bool) -> Vec<T> {
    let mut sorted = Vec::new();
    for item in items {
        let place = sorted.partition_point(|earlier| !is_before(&item, earlier));
        sorted.insert(place, item);
    }
    sorted
}

/// The texts in order, each once.
pub fn sorted_set<T: Ord>(texts: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut set = Vec::new();
    for text in texts {
        if let Err(place) = set.binary_search(&text) {
            set.insert(place, text);
        }
    }
    set
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::{sorted, sorted_set};

    #[test]
    fn both_agree_with_the_standard_library() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..50 {
            let mut items: Vec<(u8, usize)> = (0..length).map(|place| (random.u8(..10), place)).collect();
            let keys: Vec<u8> = items.iter().map(|item| item.0).collect();
            assert_eq!(sorted_set(keys.clone()), Vec::from_iter(BTreeSet::from_iter(keys)));
            let ours = sorted(items.clone(), |one, other| one.0 < other.0);
            items.sort_by_key(|item| item.0);
            assert_eq!(ours, items);
        }
    }
}
