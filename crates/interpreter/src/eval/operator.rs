//! Operators. Those on two ints are computed on the spot, and all others are built-ins named by their symbol.
//!
//! Of the comparisons only `==` and `<` are built-ins; the other four are derived from them.

use ecart_core::Poly;
use ecart_syntax::{BinaryOp, Expr, ExprKind, Name, UnaryOp};
use itertools::{EitherOrBoth, Itertools};

use super::Values;
use crate::Interpreter;
use crate::error::{Result, bail};
use crate::value::{Type, Value};

/// None where the built-in has to report or to warn.
#[inline(always)]
fn on_ints(op: BinaryOp, a: i64, b: i64) -> Option<i64> {
    let truth = match op {
        BinaryOp::Add => return a.checked_add(b),
        BinaryOp::Subtract => return a.checked_sub(b),
        BinaryOp::Multiply => return a.checked_mul(b),
        BinaryOp::Div => return a.checked_div(b),
        BinaryOp::Mod => return a.checked_rem(b),
        BinaryOp::Divide | BinaryOp::Power | BinaryOp::Range | BinaryOp::Colon => return None,
        BinaryOp::Equal => a == b,
        BinaryOp::NotEqual => a != b,
        BinaryOp::Less => a < b,
        BinaryOp::LessEqual => a <= b,
        BinaryOp::Greater => a > b,
        BinaryOp::GreaterEqual => a >= b,
        BinaryOp::And => a != 0 && b != 0,
        BinaryOp::Or => a != 0 || b != 0,
    };
    Some(truth.into())
}

impl Interpreter {
    /// The value of plain arithmetic on ints, which stays in registers. None for all else, having done nothing.
    #[inline(always)]
    pub(super) fn quick_int(&self, expression: &Expr) -> Option<i64> {
        match &expression.kind {
            ExprKind::Int(n) => Some(*n),
            ExprKind::Name(name) => self.int_variable(*name),
            ExprKind::Binary(op, left, right) => self.quick_binary(*op, left, right),
            _ => None,
        }
    }

    fn quick_binary(&self, op: BinaryOp, left: &Expr, right: &Expr) -> Option<i64> {
        on_ints(op, self.quick_int(left)?, self.quick_int(right)?)
    }

    fn int_variable(&self, name: Name) -> Option<i64> {
        self.change_variable(name, |value| if let Value::Int(n) = value { Some(*n) } else { None })?
    }

    /// As in Singular, a bare name on the left is read only after a call on the right has had its effects.
    #[inline]
    pub(super) fn evaluate_binary(&mut self, op: BinaryOp, left: &Expr, right: &Expr) -> Result<Value> {
        let (left, right) = if let (ExprKind::Name(_), ExprKind::Apply(..)) = (&left.kind, &right.kind) {
            let right = self.evaluate(right)?;
            (self.evaluate(left)?, right)
        } else {
            (self.evaluate(left)?, self.evaluate(right)?)
        };
        self.binary(op, left, right)
    }

    #[inline(always)]
    pub(crate) fn binary(&mut self, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
        if let (&Value::Int(a), &Value::Int(b)) = (&left, &right)
            && let Some(result) = on_ints(op, a, b)
        {
            return Ok(Value::Int(result));
        }
        self.dispatch_binary(op, [left, right])
    }

    #[inline(never)]
    fn dispatch_binary(&mut self, op: BinaryOp, mut operands: [Value; 2]) -> Result<Value> {
        if operands.iter().any(|operand| matches!(operand, Value::Tuple(_))) {
            return self.binary_on_lists(op, operands[0].spread(), operands[1].spread());
        }
        let (basic, is_swapped, is_negated) = match op {
            BinaryOp::NotEqual => (BinaryOp::Equal, false, true),
            BinaryOp::Greater => (BinaryOp::Less, true, false),
            BinaryOp::LessEqual => (BinaryOp::Less, true, true),
            BinaryOp::GreaterEqual => (BinaryOp::Less, false, true),
            _ => return self.call_builtin(self.registry.operator(op), &mut operands),
        };
        if let Some(procedure) = crate::structs::installed(self.registry.operator(op), &operands) {
            return self.call_value(&procedure, operands.into_iter().collect());
        }
        if is_swapped {
            operands.reverse();
        }
        let truth: bool = self.call_builtin(self.registry.operator(basic), &mut operands)?.get()?;
        Ok((truth != is_negated).into())
    }

    /// Sums go member by member, a single factor goes with every member, and a comparison must hold for all.
    fn binary_on_lists(&mut self, op: BinaryOp, left: &[Value], right: &[Value]) -> Result<Value> {
        use BinaryOp::*;
        if op == NotEqual {
            return Ok((!self.binary_on_lists(Equal, left, right)?.get::<bool>()?).into());
        }
        let mut results = Values::new();
        for pair in left.iter().cloned().zip_longest(right.iter().cloned()) {
            results.push(match (pair, op, left, right) {
                (EitherOrBoth::Both(a, b), ..) => self.binary(op, a, b)?,
                (EitherOrBoth::Left(a), Add | Subtract, ..) | (EitherOrBoth::Right(a), Add, ..) => a,
                (EitherOrBoth::Right(b), Subtract, ..) => self.unary(UnaryOp::Negate, b)?,
                (_, Equal, ..) => false.into(),
                (EitherOrBoth::Left(a), _, _, [b]) => self.binary(op, a, b.clone())?,
                (EitherOrBoth::Right(b), _, [a], _) => self.binary(op, a.clone(), b)?,
                _ => bail!(
                    "`{}` has {} values on its left and {} on its right",
                    op.symbol(),
                    left.len(),
                    right.len()
                ),
            });
        }
        match op {
            Equal | Less | LessEqual | Greater | GreaterEqual => {
                Ok(results.iter().all(|truth| matches!(truth, Value::Int(1))).into())
            }
            _ => Ok(Value::tuple(results)),
        }
    }

    pub(super) fn unary(&mut self, op: UnaryOp, operand: Value) -> Result<Value> {
        match (op, &operand) {
            (UnaryOp::Negate, &Value::Int(n)) if n != i64::MIN => Ok(Value::Int(-n)),
            (UnaryOp::Not, &Value::Int(n)) => Ok((n == 0).into()),
            (_, Value::Tuple(members)) => members
                .iter()
                .map(|member| self.unary(op, member.clone()))
                .collect::<Result<Values>>()
                .map(Value::tuple),
            _ => self.call_builtin(Name::new(op.symbol()), &mut [operand]),
        }
    }

    /// Polynomial summands are set aside and added all at once, so that a long sum takes time n log n.
    pub(super) fn evaluate_chain(&mut self, first: &Expr, rest: &[(BinaryOp, Expr)]) -> Result<Value> {
        let mut total = self.evaluate(first)?;
        let mut summands = Vec::new();
        for (op, operand) in rest {
            self.context().poll()?;
            let operand = self.evaluate(operand)?;
            let is_summand = matches!(
                (total.kind(), operand.kind()),
                (Type::Poly, Type::Poly | Type::Number | Type::Int) | (Type::Vector, Type::Vector)
            );
            match op {
                BinaryOp::Add if is_summand => summands.push(self.summand(&operand)?),
                BinaryOp::Subtract if is_summand => summands.push(self.ring()?.neg(&self.summand(&operand)?)),
                _ => {
                    let so_far = self.add_all(total, std::mem::take(&mut summands))?;
                    total = self.binary(*op, so_far, operand)?;
                }
            }
        }
        self.add_all(total, summands)
    }

    pub(super) fn summand(&self, value: &Value) -> Result<Poly> {
        if let Value::Vector(vector) = value.plain() { Ok(Poly::clone(vector)) } else { self.to_poly(value) }
    }

    fn add_all(&mut self, total: Value, summands: Vec<Poly>) -> Result<Value> {
        if summands.is_empty() {
            return Ok(total);
        }
        let sum = self.ring()?.sum(summands).into();
        let sum = if total.kind() == Type::Vector { Value::Vector(sum) } else { Value::Poly(sum) };
        self.binary(BinaryOp::Add, total, sum)
    }
}
