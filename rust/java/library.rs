//! The methods that a translated formula may call: those of the model library, and Java's boxing.

/// Where a method is declared, and how it is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Static(&'static str),
    /// Its first operand is the receiver.
    Instance(&'static str),
}

/// What a method is declared to return.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Returns {
    Truth,
    Number,
    /// A `BSet`, even where its members are pairs.
    Set,
    Relation,
    /// A `BSet` of a `BSet`, and a `BRelation` of a `BRelation`.
    LikeReceiver,
    /// A type variable: a value that was put into a set or a pair.
    Member,
    /// A pair, a boxed boolean or an `Iterable`.
    Object,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Defined {
    Always,
    /// It has a condition of well-definedness, and throws where that is false.
    Partly,
}

macro_rules! operations {
    ($($operation:ident = $kind:ident($class:literal), $name:literal, $returns:ident, $defined:ident;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Operation {
            $($operation,)*
        }

        impl Operation {
            #[cfg(test)]
            const ALL: &[Operation] = &[$(Operation::$operation,)*];

            fn row(self) -> (Owner, &'static str, Returns, Defined) {
                match self {
                    $(Operation::$operation => {
                        (Owner::$kind($class), $name, Returns::$returns, Defined::$defined)
                    })*
                }
            }
        }
    };
}

operations! {
    Boxed = Static("Boolean"), "valueOf", Object, Always;
    Unboxed = Instance("Boolean"), "booleanValue", Truth, Always;

    Add = Static("Ints"), "add", Number, Always;
    Subtract = Static("Ints"), "subtract", Number, Always;
    Multiply = Static("Ints"), "multiply", Number, Always;
    Negate = Static("Ints"), "negate", Number, Always;
    Div = Static("Ints"), "div", Number, Partly;
    Mod = Static("Ints"), "mod", Number, Partly;
    Power = Static("Ints"), "pow", Number, Partly;

    PairOf = Static("Pair"), "of", Object, Always;
    First = Instance("Pair"), "first", Member, Always;
    Second = Instance("Pair"), "second", Member, Always;

    Empty = Static("BSet"), "empty", Set, Always;
    SetOf = Static("BSet"), "of", Set, Always;
    AllOf = Static("BSet"), "allOf", Set, Always;
    Integers = Static("BSet"), "integers", Set, Always;
    Naturals = Static("BSet"), "naturals", Set, Always;
    Naturals1 = Static("BSet"), "naturals1", Set, Always;
    Booleans = Static("BSet"), "booleans", Set, Always;
    Interval = Static("BSet"), "range", Set, Always;
    AtLeast = Static("BSet"), "atLeast", Set, Always;
    AtMost = Static("BSet"), "atMost", Set, Always;
    Subsets = Static("BSet"), "subsets", Set, Always;
    NonEmptySubsets = Static("BSet"), "nonEmptySubsets", Set, Always;
    UnionOf = Static("BSet"), "unionOf", Set, Always;
    IntersectionOf = Static("BSet"), "intersectionOf", Set, Partly;
    Min = Static("BSet"), "min", Number, Partly;
    Max = Static("BSet"), "max", Number, Partly;
    Card = Instance("BSet"), "card", Number, Partly;
    Has = Instance("BSet"), "has", Truth, Always;
    Equals = Instance("BSet"), "eq", Truth, Always;
    IsEmpty = Instance("BSet"), "isEmpty", Truth, Always;
    IsFinite = Instance("BSet"), "isFinite", Truth, Always;
    IsSubset = Instance("BSet"), "isSubset", Truth, Always;
    IsProperSubset = Instance("BSet"), "isProperSubset", Truth, Always;
    Union = Instance("BSet"), "union", LikeReceiver, Always;
    Intersection = Instance("BSet"), "intersection", LikeReceiver, Always;
    Difference = Instance("BSet"), "difference", LikeReceiver, Always;

    EmptyRelation = Static("BRelation"), "emptyRelation", Relation, Always;
    Maplets = Static("BRelation"), "maplets", Relation, Always;
    OfPairs = Static("BRelation"), "ofPairs", Relation, Always;
    Cross = Static("BRelation"), "cross", Relation, Always;
    Identity = Static("BRelation"), "identity", Relation, Always;
    Prj1 = Static("BRelation"), "prj1", Relation, Always;
    Prj2 = Static("BRelation"), "prj2", Relation, Always;
    Predecessor = Static("BRelation"), "pred", Relation, Always;
    Successor = Static("BRelation"), "succ", Relation, Always;
    Subrelations = Static("BRelation"), "subrelations", Set, Always;
    NonEmptySubrelations = Static("BRelation"), "nonEmptySubrelations", Set, Always;
    Relations = Static("BRelation"), "relations", Set, Always;
    TotalRelations = Static("BRelation"), "totalRelations", Set, Always;
    SurjectiveRelations = Static("BRelation"), "surjectiveRelations", Set, Always;
    TotalSurjectiveRelations = Static("BRelation"), "totalSurjectiveRelations", Set, Always;
    PartialFunctions = Static("BRelation"), "partialFunctions", Set, Always;
    TotalFunctions = Static("BRelation"), "totalFunctions", Set, Always;
    PartialInjections = Static("BRelation"), "partialInjections", Set, Always;
    TotalInjections = Static("BRelation"), "totalInjections", Set, Always;
    PartialSurjections = Static("BRelation"), "partialSurjections", Set, Always;
    TotalSurjections = Static("BRelation"), "totalSurjections", Set, Always;
    Bijections = Static("BRelation"), "bijections", Set, Always;
    Dom = Instance("BRelation"), "domain", Set, Always;
    Ran = Instance("BRelation"), "range", Set, Always;
    Inverse = Instance("BRelation"), "inverse", Relation, Always;
    Apply = Instance("BRelation"), "apply", Member, Partly;
    Image = Instance("BRelation"), "image", Set, Always;
    IsFunction = Instance("BRelation"), "isaFunction", Truth, Always;
    DomainRestriction = Instance("BRelation"), "domainRestriction", Relation, Always;
    DomainSubtraction = Instance("BRelation"), "domainSubtraction", Relation, Always;
    RangeRestriction = Instance("BRelation"), "rangeRestriction", Relation, Always;
    RangeSubtraction = Instance("BRelation"), "rangeSubtraction", Relation, Always;
    Override = Instance("BRelation"), "override", Relation, Always;
    Compose = Instance("BRelation"), "compose", Relation, Always;
    BackwardCompose = Instance("BRelation"), "backwardCompose", Relation, Always;
    DirectProduct = Instance("BRelation"), "directProduct", Relation, Always;
    ParallelProduct = Instance("BRelation"), "parallelProduct", Relation, Always;

    Pick = Instance("Chooser"), "pick", Member, Partly;
    Shuffled = Instance("Chooser"), "shuffled", Object, Always;
    Few = Instance("Chooser"), "few", Object, Always;
}

impl Operation {
    pub fn owner(self) -> Owner {
        self.row().0
    }

    pub fn name(self) -> &'static str {
        self.row().1
    }

    pub fn returns(self) -> Returns {
        self.row().2
    }

    /// Whether it may be evaluated only after the conjuncts that guard it.
    pub fn is_partial(self) -> bool {
        self.row().3 == Defined::Partly
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The text before the method's declaration, back to the member before it, and its result type.
    fn declared(operation: Operation, folder: &str, extension: &str) -> Option<(String, String)> {
        let (Owner::Static(class) | Owner::Instance(class)) = operation.owner();
        let root = concat!(env!("CARGO_MANIFEST_DIR"), "/java-bridge/models/src/main");
        let file = format!("{root}/{folder}/eb2jml/models/{class}.{extension}");
        let source = std::fs::read_to_string(file).ok()?.replace('\r', "");
        let is_static = matches!(operation.owner(), Owner::Static(_));
        let call = format!(" {}(", operation.name());
        let found = source.split("\n\n").find_map(|member| {
            let mut lines = member.lines().filter(|line| line.trim_start().starts_with("public "));
            let (head, _) = lines.find_map(|line| line.split_once(&call))?;
            (head.contains(" static ") == is_static).then(|| (member.to_owned(), head.to_owned()))
        });
        Some(found.unwrap_or_else(|| panic!("{operation:?} is not in {class}.{extension}")))
    }

    #[test]
    fn the_table_says_what_the_library_declares() {
        let mut checked = 0;
        for &operation in Operation::ALL {
            let Some((_, head)) = declared(operation, "java", "java") else { continue };
            let ends = |ty: &str| head.ends_with(ty);
            let generic = |class: &str| head.contains(&format!(" {class}<"));
            let agrees = match operation.returns() {
                Returns::Truth => ends(" boolean"),
                Returns::Number => ends(" BigInteger"),
                Returns::Set | Returns::LikeReceiver => generic("BSet"),
                Returns::Relation => generic("BRelation"),
                Returns::Member => ends(" E") || ends(" K") || ends(" V"),
                Returns::Object => generic("Pair") || generic("Iterable"),
            };
            assert!(agrees, "{operation:?} is declared `{head}`");
            checked += 1;
        }
        assert_eq!(checked, Operation::ALL.len() - 2, "only Boolean is not the library's");
    }

    #[test]
    fn an_operation_is_partial_where_its_specification_has_a_precondition() {
        // Only plain Java goes through a set in the chooser's order.
        let in_jml = |operation: &&_| !matches!(operation, Operation::Shuffled | Operation::Few);
        let specified = Operation::ALL.iter().filter(in_jml).filter_map(|&operation| {
            Some((operation, declared(operation, "specs", "jml")?.0.contains("requires ")))
        });
        let specified: Vec<_> = specified.collect();
        assert!(specified.iter().any(|(_, requires)| *requires));
        for (operation, requires) in specified {
            assert_eq!(operation.is_partial(), requires, "{operation:?}");
        }
    }
}
