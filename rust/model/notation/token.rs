//! The words and symbols of the notation, as Rodin's lexer knows them. There are no ASCII
//! spellings: Rodin's editors replace those while one types, so `NAT` and `or` are identifiers.

use crate::model::formula::{Arrow, Atom, BinaryOp, ChainOp, Relation, SetQuantifier, UnaryOp};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Identifier,
    Number,
    Atom(Atom),
    EmptySet,
    Truth(bool),
    /// An operator written before a parenthesis: `card(S)`.
    Function(UnaryOp),
    Bool,
    Finite,
    Partition,
    /// A prefix operator of a theory, or a datatype, constructor or destructor.
    ExpressionWord,
    PredicateWord,
    Not,
    Forall,
    Exists,
    Lambda,
    Quantifier(SetQuantifier),
    Infix(Infix),
    Converse,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Dot,
    Bar,
    Becomes,
    BecomesIn,
    BecomesSuchThat,
    /// A character that the notation does not have.
    Unknown,
    End,
}

impl Token {
    pub fn closes(self) -> bool {
        matches!(self, Token::CloseParen | Token::CloseBracket | Token::CloseBrace)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Infix {
    Implies,
    Iff,
    And,
    Or,
    Relation(Relation),
    /// `≠`, `∉`, `⊈`, `⊄`
    Denied(Relation),
    OfType,
    Binary(BinaryOp),
    Chain(ChainOp),
    /// An operator of a theory.
    ExpressionWord {
        associative: bool,
    },
    PredicateWord,
}

pub(super) const MINUS: Infix = Infix::Binary(BinaryOp::Minus);
pub(super) const MAPLET: Token = Token::Infix(Infix::Binary(BinaryOp::Maplet));
pub(super) const OF_TYPE: Token = Token::Infix(Infix::OfType);

/// The token that a reserved word stands for. `ℕ`, `ℤ` and `ℙ` are letters.
pub(super) fn keyword(word: &str) -> Option<Token> {
    Some(match word {
        "ℤ" => Token::Atom(Atom::Integers),
        "ℕ" => Token::Atom(Atom::Naturals),
        "ℕ1" => Token::Atom(Atom::Naturals1),
        "BOOL" => Token::Atom(Atom::Booleans),
        "TRUE" => Token::Atom(Atom::True),
        "FALSE" => Token::Atom(Atom::False),
        "pred" => Token::Atom(Atom::Pred),
        "succ" => Token::Atom(Atom::Succ),
        "prj1" => Token::Atom(Atom::Prj1),
        "prj2" => Token::Atom(Atom::Prj2),
        "id" => Token::Atom(Atom::Id),
        "card" => Token::Function(UnaryOp::Card),
        "min" => Token::Function(UnaryOp::Min),
        "max" => Token::Function(UnaryOp::Max),
        "ℙ" => Token::Function(UnaryOp::Pow),
        "ℙ1" => Token::Function(UnaryOp::Pow1),
        "union" => Token::Function(UnaryOp::Union),
        "inter" => Token::Function(UnaryOp::Inter),
        "dom" => Token::Function(UnaryOp::Dom),
        "ran" => Token::Function(UnaryOp::Ran),
        "bool" => Token::Bool,
        "finite" => Token::Finite,
        "partition" => Token::Partition,
        "mod" => Token::Infix(Infix::Binary(BinaryOp::Mod)),
        _ => return None,
    })
}

/// The token that a single character stands for.
pub(super) fn symbol(character: char) -> Token {
    let relation = |relation| Token::Infix(Infix::Relation(relation));
    let denied = |relation| Token::Infix(Infix::Denied(relation));
    let binary = |op| Token::Infix(Infix::Binary(op));
    let arrow = |arrow| binary(BinaryOp::Arrow(arrow));
    let chain = |op| Token::Infix(Infix::Chain(op));
    match character {
        '(' => Token::OpenParen,
        ')' => Token::CloseParen,
        '[' => Token::OpenBracket,
        ']' => Token::CloseBracket,
        '{' => Token::OpenBrace,
        '}' => Token::CloseBrace,
        ',' => Token::Comma,
        '·' => Token::Dot,
        '∣' => Token::Bar,
        '≔' => Token::Becomes,
        '∅' => Token::EmptySet,
        '⊤' => Token::Truth(true),
        '⊥' => Token::Truth(false),
        '¬' => Token::Not,
        '∀' => Token::Forall,
        '∃' => Token::Exists,
        'λ' => Token::Lambda,
        '⋃' => Token::Quantifier(SetQuantifier::Union),
        '⋂' => Token::Quantifier(SetQuantifier::Inter),
        '∼' => Token::Converse,
        '⦂' => OF_TYPE,
        '⇒' => Token::Infix(Infix::Implies),
        '⇔' => Token::Infix(Infix::Iff),
        '∧' => Token::Infix(Infix::And),
        '∨' => Token::Infix(Infix::Or),
        '=' => relation(Relation::Equal),
        '<' => relation(Relation::Less),
        '≤' => relation(Relation::LessEqual),
        '>' => relation(Relation::Greater),
        '≥' => relation(Relation::GreaterEqual),
        '∈' => relation(Relation::In),
        '⊆' => relation(Relation::Subset),
        '⊂' => relation(Relation::ProperSubset),
        '≠' => denied(Relation::Equal),
        '∉' => denied(Relation::In),
        '⊈' => denied(Relation::Subset),
        '⊄' => denied(Relation::ProperSubset),
        '↦' => MAPLET,
        '↔' => arrow(Arrow::Relation),
        '\u{e100}' => arrow(Arrow::TotalRelation),
        '\u{e101}' => arrow(Arrow::SurjectiveRelation),
        '\u{e102}' => arrow(Arrow::TotalSurjectiveRelation),
        '⇸' => arrow(Arrow::PartialFunction),
        '→' => arrow(Arrow::TotalFunction),
        '⤔' => arrow(Arrow::PartialInjection),
        '↣' => arrow(Arrow::TotalInjection),
        '⤀' => arrow(Arrow::PartialSurjection),
        '↠' => arrow(Arrow::TotalSurjection),
        '⤖' => arrow(Arrow::Bijection),
        '∖' => binary(BinaryOp::SetMinus),
        '×' => binary(BinaryOp::Product),
        '⊗' => binary(BinaryOp::DirectProduct),
        '∥' => binary(BinaryOp::ParallelProduct),
        '◁' => binary(BinaryOp::DomainRestriction),
        '⩤' => binary(BinaryOp::DomainSubtraction),
        '▷' => binary(BinaryOp::RangeRestriction),
        '⩥' => binary(BinaryOp::RangeSubtraction),
        '‥' => binary(BinaryOp::UpTo),
        '−' => binary(BinaryOp::Minus),
        '÷' => binary(BinaryOp::Div),
        '^' => binary(BinaryOp::Power),
        '∪' => chain(ChainOp::Union),
        '∩' => chain(ChainOp::Inter),
        ';' => chain(ChainOp::ForwardComposition),
        '∘' => chain(ChainOp::BackwardComposition),
        '\u{e103}' => chain(ChainOp::Override),
        '+' => chain(ChainOp::Plus),
        '∗' => chain(ChainOp::Times),
        _ => Token::Unknown,
    }
}

/// The symbols that someone may have meant by an ASCII character.
pub(super) fn meant_by(ascii: &str) -> Option<&'static str> {
    Some(match ascii {
        "-" => "`−`, or an arrow such as `→`",
        "*" => "`∗` or `×`",
        "/" => "`÷`, `∩`, `≠` or `∉`",
        "\\" => "`∖` or `∪`",
        ":" => "`∈`, `⊆` or `≔`",
        "&" => "`∧`",
        "|" => "`∣` or `↦`",
        "." => "`·` or `‥`",
        "!" => "`∀`",
        "#" => "`∃`",
        "%" => "`λ`",
        "~" => "`∼`",
        _ => return None,
    })
}
