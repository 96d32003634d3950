//! Which operator binds tighter, and which pairs need parentheses, as in Rodin's grammar.

use super::token::Infix;
use crate::model::formula::{BinaryOp, ChainOp};

/// From the loosest to the tightest. Application, image and converse are tighter than all.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Implication,
    Connective,
    Negation,
    Comparison,
    Pair,
    Ascription,
    Arrow,
    Set,
    Interval,
    Sum,
    Product,
    Power,
    /// The infix expressions of theories. They are tighter than `↦`, and beside any tighter operator
    /// they need parentheses.
    Word,
}

impl Level {
    /// Whether one of the two binds tighter.
    pub fn is_comparable_to(self, other: Level) -> bool {
        self != other && (self.max(other) != Level::Word || self.min(other) <= Level::Pair)
    }
}

pub(super) fn level(operator: Infix) -> Level {
    use BinaryOp::*;
    use ChainOp::*;
    match operator {
        Infix::Implies | Infix::Iff => Level::Implication,
        Infix::And | Infix::Or => Level::Connective,
        Infix::Relation(_) | Infix::Denied(_) | Infix::PredicateWord => Level::Comparison,
        Infix::ExpressionWord { .. } => Level::Word,
        Infix::Binary(Maplet) => Level::Pair,
        Infix::OfType => Level::Ascription,
        Infix::Binary(Arrow(_)) => Level::Arrow,
        Infix::Binary(
            SetMinus | Product | DirectProduct | ParallelProduct | DomainRestriction
            | DomainSubtraction | RangeRestriction | RangeSubtraction,
        )
        | Infix::Chain(Union | Inter | ForwardComposition | BackwardComposition | Override) => {
            Level::Set
        }
        Infix::Binary(UpTo) => Level::Interval,
        Infix::Binary(Minus) | Infix::Chain(Plus) => Level::Sum,
        Infix::Binary(Div | Mod) | Infix::Chain(Times) => Level::Product,
        Infix::Binary(Power | Apply | Image) => Level::Power,
    }
}

/// Whether `a left b right c`, with neither operator tighter, reads as `(a left b) right c`.
/// If not, it is an error.
pub(super) fn associates(left: Infix, right: Infix) -> bool {
    use BinaryOp::*;
    use ChainOp::*;
    use Infix::{And, Binary, Chain, Or};
    let repeats = matches!(left, And | Or | Chain(_) | Binary(Maplet | Product));
    repeats && left == right
        || matches!(level(left), Level::Sum | Level::Product) && level(left) == level(right)
        || matches!(
            (left, right),
            (Chain(Inter), Binary(SetMinus | RangeRestriction | RangeSubtraction))
                | (Chain(ForwardComposition), Binary(RangeRestriction | RangeSubtraction))
                | (
                    Binary(DomainRestriction | DomainSubtraction),
                    Chain(Inter | ForwardComposition)
                        | Binary(SetMinus | DirectProduct | RangeRestriction | RangeSubtraction)
                )
        )
}
