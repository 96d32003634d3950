//! When a translated formula is well defined. Rodin proves that of each guard and action, so the
//! view gives it to a method, whose calls of partial operations the prover must justify.
//!
//! Any of it may be left out, and what stands under a quantifier is: code needs a loop for that.

use crate::java::expr::{Call, Callee, Expr, Op, Receiver};
use crate::java::library::Operation;

/// The most conditions for one event. Each may nest the rest one level deeper.
const MOST: usize = 48;

/// Walks formulas in the order of evaluation.
#[derive(Default)]
pub struct Conditions {
    /// Those that hold wherever the walk now is, and need not be said again.
    stated: Vec<Expr>,
    count: usize,
}

impl Conditions {
    /// That each operand is well defined if those before it came out as `so_far`, and that what
    /// `then` gives holds if they all did.
    pub fn in_turn(
        &mut self,
        operands: &[&Expr],
        so_far: bool,
        then: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let mut own: Vec<_> = operands.iter().map(|operand| self.of(operand)).collect();
        own.push(then(self));
        let mut later = Expr::Bool(true);
        let mut end = operands.len();
        for (place, condition) in own.into_iter().enumerate().rev() {
            if condition == Expr::Bool(true) && place > 0 {
                continue;
            }
            if later != Expr::Bool(true) {
                let premises = operands[place..end].iter().map(|&operand| operand.clone());
                later =
                    Expr::and(premises.map(|p| if so_far { p } else { p.not() })).implies(later);
            }
            (later, end) = (Expr::and([condition, later]), place);
        }
        later
    }

    pub fn of(&mut self, expr: &Expr) -> Expr {
        let mut found = Vec::new();
        self.collect(expr, &mut found);
        Expr::and(found)
    }

    fn collect(&mut self, expr: &Expr, found: &mut Vec<Expr>) {
        match expr {
            Expr::Bool(_) | Expr::Int(_) | Expr::Str(_) | Expr::Name(_) | Expr::Local(_) => {}
            Expr::Result | Expr::Old(_) | Expr::New(_, _) | Expr::Lambda(_, _) => {}
            Expr::Quantified(_) => {}
            Expr::Math(e) | Expr::Object(e) | Expr::Negate(e) | Expr::Not(e) => {
                self.collect(e, found);
            }
            Expr::Part(_, e) | Expr::Noted(_, e) | Expr::Marked(_, e) => self.collect(e, found),
            Expr::Infix(op @ (Op::And | Op::Or | Op::Implies), operands) => {
                let outer = self.stated.len();
                let operands: Vec<_> = operands.iter().collect();
                found.push(self.in_turn(&operands, *op != Op::Or, |_| Expr::Bool(true)));
                self.stated.truncate(outer);
            }
            Expr::Infix(_, operands) => operands.iter().for_each(|e| self.collect(e, found)),
            Expr::Call(call) => {
                if let Receiver::Object(object) = &call.receiver {
                    self.collect(object, found);
                }
                call.arguments.iter().for_each(|argument| self.collect(argument, found));
                if self.count < MOST {
                    let mut new = own_conditions(call);
                    new.retain(|condition| !self.stated.contains(condition));
                    self.count += new.len();
                    self.stated.extend_from_slice(&new);
                    found.extend(new);
                }
            }
        }
    }
}

/// What Event-B asks of the operands of one call.
fn own_conditions(call: &Call) -> Vec<Expr> {
    let Callee::Library(operation) = call.callee else { return Vec::new() };
    let operand = |place: usize| match (&call.receiver, place) {
        (Receiver::Object(object), 0) => object.clone(),
        (Receiver::Object(_), _) => call.arguments[place - 1].clone(),
        (Receiver::Own | Receiver::Class(_), _) => call.arguments[place].clone(),
    };
    let sign = |place, op| Expr::Math(Box::new(operand(place))).infix(op, Expr::Int(0));
    match operation {
        Operation::Apply => vec![
            operand(0).call(Operation::IsFunction, []),
            operand(0).call(Operation::Dom, []).call(Operation::Has, [operand(1)]),
        ],
        Operation::Card => vec![operand(0).call(Operation::IsFinite, [])],
        Operation::Min | Operation::Max | Operation::IntersectionOf => {
            vec![operand(0).call(Operation::IsEmpty, []).not()]
        }
        Operation::Div => vec![sign(1, Op::NotEqual)],
        Operation::Mod => vec![sign(0, Op::GreaterEqual), sign(1, Op::Greater)],
        Operation::Power => vec![sign(0, Op::GreaterEqual), sign(1, Op::GreaterEqual)],
        _ => Vec::new(),
    }
}
