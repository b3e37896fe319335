//! Makes a set smaller while it keeps a property.

/// Drops halves of `items`, then quarters and so on, wherever `still_holds` of the rest. Earlier items go first.
/// If the property is monotone, no single item can be dropped in the end.
pub fn shrink<T: Clone, E>(
    items: &mut Vec<T>,
    mut still_holds: impl FnMut(&[T]) -> Result<bool, E>,
) -> Result<(), E> {
    let mut width = items.len().div_ceil(2);
    while width > 0 {
        let mut start = 0;
        while start < items.len() {
            let end = items.len().min(start + width);
            let rest = [&items[..start], &items[end..]].concat();
            if still_holds(&rest)? {
                *items = rest;
            } else {
                start = end;
            }
        }
        width = if width == 1 { 0 } else { width.min(items.len().max(1)).div_ceil(2) };
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    #[test]
    fn exactly_the_needed_items_are_left() {
        let mut random = fastrand::Rng::with_seed(1);
        for size in 0..60 {
            let needed: Vec<u32> = (0..size).filter(|_| random.u8(..5) == 0).collect();
            let mut items = (0..size).collect();
            super::shrink(&mut items, |rest| Ok::<_, ()>(needed.iter().all(|each| rest.contains(each))))
                .unwrap();
            assert_eq!(items, needed);
        }
    }
}
