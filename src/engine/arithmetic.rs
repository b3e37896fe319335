//! Exact arithmetic. An undefined result is `None`, and one too large to hold is an error, never a wrong
//! number.

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

use super::Halt;
use super::value::{Value, Values, View};
use crate::syntax::ast::{Binary, Unary};

pub type Outcome = Result<Option<Value>, Halt>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Written(Binary),
    /// Division that keeps the fraction even between whole numbers, as `X / 2.0` asks.
    Fraction,
    /// Division that is undefined unless it comes out whole: it solves `2*X = 6`.
    Exact,
}

impl Values {
    pub fn unary(&mut self, operator: Unary, operand: Value) -> Outcome {
        let number = match (operator, self.view(operand)) {
            (Unary::Minus, View::Function(functor, arguments)) => {
                let arguments = arguments.to_vec();
                return self.function(functor.opposite(), &arguments).map(Some);
            }
            (Unary::Minus, View::Number(number)) => -number,
            (Unary::Absolute, View::Number(number)) => number.abs(),
            (Unary::Complement, View::Number(number)) if number.is_integer() => {
                (-number).checked_sub(Decimal::ONE).ok_or(Halt::Overflow)?
            }
            _ => return Ok(None),
        };
        Ok(Some(self.number(number)))
    }

    #[inline]
    pub fn binary(&mut self, operator: Operator, left: Value, right: Value) -> Outcome {
        if let (Some(a), Some(b), Operator::Written(operator)) = (left.small(), right.small(), operator) {
            let quick = match operator {
                Binary::Add => Some(a + b),
                Binary::Subtract => Some(a - b),
                Binary::Multiply => Some(a * b),
                Binary::Divide => a.checked_div(b),
                Binary::Remainder => a.checked_rem(b),
                _ => None,
            };
            if let Some(value) = quick.and_then(Value::from_small) {
                return Ok(Some(value));
            }
        }
        let (Some(left), Some(right)) = (self.as_number(left), self.as_number(right)) else {
            return Ok(None);
        };
        Ok(decimal(operator, left, right)?.map(|number| self.number(number)))
    }
}

fn decimal(operator: Operator, a: Decimal, b: Decimal) -> Result<Option<Decimal>, Halt> {
    use Operator::{Exact, Fraction, Written};
    let whole = a.is_integer() && b.is_integer();
    let bits = |operation: fn(i64, i64) -> i64| Some(operation(a.to_i64()?, b.to_i64()?).into());
    let result = match operator {
        Written(Binary::Divide | Binary::Remainder) | Fraction | Exact if b.is_zero() => return Ok(None),
        Written(Binary::And | Binary::Or | Binary::Xor) if !whole => return Ok(None),
        Exact if whole && a.checked_rem(b) != Some(Decimal::ZERO) => return Ok(None),
        Written(Binary::Add) => a.checked_add(b),
        Written(Binary::Subtract) => a.checked_sub(b),
        Written(Binary::Multiply) => a.checked_mul(b),
        Written(Binary::Divide) if whole => Some(Decimal::from(a.mantissa() / b.mantissa())),
        Written(Binary::Divide) | Fraction | Exact => a.checked_div(b),
        Written(Binary::Remainder) => a.checked_rem(b),
        Written(Binary::Power) => return power(a, b),
        Written(Binary::And) => bits(|a, b| a & b),
        Written(Binary::Or) => bits(|a, b| a | b),
        Written(Binary::Xor) => bits(|a, b| a ^ b),
    };
    result.map(Some).ok_or(Halt::Overflow)
}

fn power(base: Decimal, exponent: Decimal) -> Result<Option<Decimal>, Halt> {
    let inverse = exponent < Decimal::ZERO;
    if !exponent.is_integer() || (inverse && base.is_zero()) {
        return Ok(None);
    }
    if inverse && base.is_integer() {
        // As in clingo, even for a base of 1.
        return Ok(Some(Decimal::ZERO));
    }
    let (mut result, mut square, mut rest) = (Decimal::ONE, base, exponent.mantissa().unsigned_abs());
    while rest > 0 {
        if rest & 1 == 1 {
            result = result.checked_mul(square).ok_or(Halt::Overflow)?;
        }
        rest >>= 1;
        if rest > 0 {
            square = square.checked_mul(square).ok_or(Halt::Overflow)?;
        }
    }
    if inverse { Decimal::ONE.checked_div(result).map(Some).ok_or(Halt::Overflow) } else { Ok(Some(result)) }
}
