//! Terms to text, with few parentheses, so that the translator's parser has work to do.

use std::fmt;

use super::{Form, Level, Op, Term};

fn level(term: &Term) -> Level {
    match (term.op, term.op.form()) {
        (Op::OfType, _) => Level::Binder,
        (_, Form::Infix(level)) => level,
        (Op::Not, _) => Level::Negation,
        (Op::Negate, _) => Level::Sum,
        (Op::Comprehension | Op::ShortComprehension, _) => Level::Primary,
        _ if term.bound.is_empty() => Level::Primary,
        _ => Level::Binder,
    }
}

/// The term, in parentheses unless it binds more tightly than `floor`.
fn above(term: &Term, floor: Level) -> String {
    if level(term) > floor { term.to_string() } else { format!("({term})") }
}

/// Whether `(a left b) op c` needs no parentheses.
fn continues(left: &Term, op: Op, own: Level) -> bool {
    use Op::*;
    let chains = [And, Or, Maplet, Union, Inter, Product, Override, Forward, Backward];
    level(left) == own && matches!(own, Level::Sum | Level::Product)
        || left.op == op && chains.contains(&op)
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (symbol, args) = (self.op.symbol(), &self.args);
        let list =
            || args.iter().map(|arg| above(arg, Level::Binder)).collect::<Vec<_>>().join(",");
        let names = self.bound.iter().map(|v| &*v.name).collect::<Vec<_>>().join(",");
        let tight = |place: usize| above(&args[place], Level::Power);
        let loose = |place: usize| above(&args[place], Level::Binder);
        match (self.op.form(), self.op) {
            (Form::Atom, _) => f.write_str(symbol),
            (Form::Call, _) => write!(f, "{symbol}({})", list()),
            (Form::Infix(own), op) => {
                let floor = if continues(&args[0], op, own) { Level::Binder } else { own };
                write!(f, "{} {symbol} {}", above(&args[0], floor), above(&args[1], own))
            }
            (Form::Special, Op::Name | Op::Number) => f.write_str(&self.text),
            (Form::Special, Op::Not) => write!(f, "¬{}", above(&args[0], Level::Connective)),
            (Form::Special, Op::Negate) => write!(f, "−{}", tight(0)),
            (Form::Special, Op::Converse) => write!(f, "{}∼", tight(0)),
            (Form::Special, Op::Apply) => write!(f, "{}({})", tight(0), args[1]),
            (Form::Special, Op::Image) => write!(f, "{}[{}]", tight(0), args[1]),
            (Form::Special, Op::Extension) => write!(f, "{{{}}}", list()),
            (Form::Special, Op::Forall | Op::Exists) => write!(f, "{symbol}{names}·{}", args[0]),
            (Form::Special, Op::Comprehension) => {
                write!(f, "{{{names}·{} ∣ {}}}", args[0], args[1])
            }
            (Form::Special, Op::ShortComprehension) => write!(f, "{{{} ∣ {}}}", loose(1), args[0]),
            (Form::Special, Op::UnionOver | Op::InterOver) => {
                write!(f, "{symbol}{names}·{} ∣ {}", args[0], args[1])
            }
            (Form::Special, Op::ShortUnionOver | Op::ShortInterOver) => {
                write!(f, "{symbol}{} ∣ {}", loose(1), args[0])
            }
            (Form::Special, Op::Lambda) => {
                write!(f, "λ{}·{} ∣ {}", args[1].args[0], args[0], args[1].args[1])
            }
            (Form::Special, op) => unreachable!("{op:?} has a regular form"),
        }
    }
}
