//! Every operator of Event-B's mathematical language: how it is written, and its type.

/// From the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Binder,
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
    Primary,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Atom,
    /// `card(S)`
    Call,
    Infix(Level),
    /// The parser and the printer know it by name.
    Special,
}

macro_rules! operators {
    ($($name:ident $symbol:literal $form:ident $(($level:ident))? $signature:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Op { $($name),* }

        impl Op {
            pub const ALL: &[Op] = &[$(Op::$name),*];

            pub fn symbol(self) -> &'static str {
                match self { $(Op::$name => $symbol),* }
            }

            pub fn form(self) -> Form {
                match self { $(Op::$name => Form::$form $((Level::$level))?),* }
            }

            /// The types of the operands and then of the result, as `Type::pattern` reads them.
            /// Where there are more operands, the last type stands for all the rest.
            pub fn signature(self) -> &'static str {
                match self { $(Op::$name => $signature),* }
            }
        }
    };
}

operators! {
    Name "" Special "a";
    Number "" Special "Z";

    Top "⊤" Atom "?";
    Bottom "⊥" Atom "?";
    Not "¬" Special "? ?";
    And "∧" Infix(Connective) "? ? ?";
    Or "∨" Infix(Connective) "? ? ?";
    Implies "⇒" Infix(Implication) "? ? ?";
    Iff "⇔" Infix(Implication) "? ? ?";
    Forall "∀" Special "? ?";
    Exists "∃" Special "? ?";

    Equal "=" Infix(Comparison) "a a ?";
    NotEqual "≠" Infix(Comparison) "a a ?";
    Less "<" Infix(Comparison) "Z Z ?";
    LessEqual "≤" Infix(Comparison) "Z Z ?";
    Greater ">" Infix(Comparison) "Z Z ?";
    GreaterEqual "≥" Infix(Comparison) "Z Z ?";
    In "∈" Infix(Comparison) "a Pa ?";
    NotIn "∉" Infix(Comparison) "a Pa ?";
    Subset "⊆" Infix(Comparison) "Pa Pa ?";
    NotSubset "⊈" Infix(Comparison) "Pa Pa ?";
    ProperSubset "⊂" Infix(Comparison) "Pa Pa ?";
    NotProperSubset "⊄" Infix(Comparison) "Pa Pa ?";
    Finite "finite" Call "Pa ?";
    Partition "partition" Call "Pa Pa ?";

    True "TRUE" Atom "B";
    False "FALSE" Atom "B";
    Bool "bool" Call "? B";
    Maplet "↦" Infix(Pair) "a b Xab";
    Apply "" Special "Rab a b";
    OfType "⦂" Infix(Ascription) "a Pa a";

    Plus "+" Infix(Sum) "Z Z Z";
    Minus "−" Infix(Sum) "Z Z Z";
    Negate "−" Special "Z Z";
    Times "∗" Infix(Product) "Z Z Z";
    Div "÷" Infix(Product) "Z Z Z";
    Mod "mod" Infix(Product) "Z Z Z";
    Power "^" Infix(Power) "Z Z Z";
    Card "card" Call "Pa Z";
    Min "min" Call "PZ Z";
    Max "max" Call "PZ Z";

    Integers "ℤ" Atom "PZ";
    Naturals "ℕ" Atom "PZ";
    Naturals1 "ℕ1" Atom "PZ";
    Booleans "BOOL" Atom "PB";
    Empty "∅" Atom "Pa";
    Extension "" Special "a Pa";
    UpTo "‥" Infix(Interval) "Z Z PZ";
    Union "∪" Infix(Set) "Pa Pa Pa";
    Inter "∩" Infix(Set) "Pa Pa Pa";
    SetMinus "∖" Infix(Set) "Pa Pa Pa";
    Product "×" Infix(Set) "Pa Pb Rab";
    Pow "ℙ" Call "Pa PPa";
    Pow1 "ℙ1" Call "Pa PPa";
    UnionOf "union" Call "PPa Pa";
    InterOf "inter" Call "PPa Pa";

    Comprehension "" Special "? a Pa";
    ShortComprehension "" Special "? a Pa";
    Lambda "λ" Special "? Xab Rab";
    UnionOver "⋃" Special "? Pa Pa";
    ShortUnionOver "⋃" Special "? Pa Pa";
    InterOver "⋂" Special "? Pa Pa";
    ShortInterOver "⋂" Special "? Pa Pa";

    Id "id" Atom "Raa";
    Prj1 "prj1" Atom "RXaba";
    Prj2 "prj2" Atom "RXabb";
    Succ "succ" Atom "RZZ";
    Pred "pred" Atom "RZZ";
    Dom "dom" Call "Rab Pa";
    Ran "ran" Call "Rab Pb";
    Converse "∼" Special "Rab Rba";
    Image "" Special "Rab Pa Pb";
    DomainRestriction "◁" Infix(Set) "Pa Rab Rab";
    DomainSubtraction "⩤" Infix(Set) "Pa Rab Rab";
    RangeRestriction "▷" Infix(Set) "Rab Pb Rab";
    RangeSubtraction "⩥" Infix(Set) "Rab Pb Rab";
    Override "\u{e103}" Infix(Set) "Rab Rab Rab";
    Forward ";" Infix(Set) "Rab Rbc Rac";
    Backward "∘" Infix(Set) "Rbc Rab Rac";
    Direct "⊗" Infix(Set) "Rab Rac RaXbc";
    Parallel "∥" Infix(Set) "Rab Rcd RXacXbd";

    Relations "↔" Infix(Arrow) "Pa Pb PRab";
    TotalRelations "\u{e100}" Infix(Arrow) "Pa Pb PRab";
    SurjectiveRelations "\u{e101}" Infix(Arrow) "Pa Pb PRab";
    TotalSurjectiveRelations "\u{e102}" Infix(Arrow) "Pa Pb PRab";
    PartialFunctions "⇸" Infix(Arrow) "Pa Pb PRab";
    TotalFunctions "→" Infix(Arrow) "Pa Pb PRab";
    PartialInjections "⤔" Infix(Arrow) "Pa Pb PRab";
    TotalInjections "↣" Infix(Arrow) "Pa Pb PRab";
    PartialSurjections "⤀" Infix(Arrow) "Pa Pb PRab";
    TotalSurjections "↠" Infix(Arrow) "Pa Pb PRab";
    Bijections "⤖" Infix(Arrow) "Pa Pb PRab";
}
