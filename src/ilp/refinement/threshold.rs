//! Where a threshold stands between two neighbouring values.

use rust_decimal::{Decimal, RoundingStrategy};

/// The midpoint, rounded down to as many decimals as the two numbers have, so that whole numbers stay whole.
pub fn threshold_between(low: Decimal, high: Decimal) -> Decimal {
    let middle = low / Decimal::TWO + high / Decimal::TWO;
    let rounded =
        middle.round_dp_with_strategy(low.scale().max(high.scale()), RoundingStrategy::ToNegativeInfinity);
    if (low..high).contains(&rounded) { rounded.normalize() } else { low }
}
