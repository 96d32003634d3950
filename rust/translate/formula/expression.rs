//! Expressions, as calls of the model library.

use super::Translator;
use crate::java::expr::{self as java, Receiver};
use crate::model::formula::{
    Arrow, Atom, BinaryOp, ChainOp, Expr, ExprKind, Formula, SetQuantifier, Type, UnaryOp,
};

/// The longest overloads of `BSet.of` and `BRelation.maplets`. Varargs fail under RAC.
const MOST_MEMBERS: usize = 8;
const MOST_MAPLETS: usize = 4;

/// Whether a set has so many operands that it gets a method of its own. Run-time checking copies
/// each clause into the methods that it checks, and a method holds 64 KiB of code.
fn is_long_set(expr: &Expr) -> bool {
    const MOST_OPERANDS: usize = 64;
    // Java allows 255, and carrier sets may be added.
    const MOST_PARAMETERS: usize = 200;
    matches!(expr.kind(), ExprKind::Extension(all) | ExprKind::Chain(_, all) if all.len() > MOST_OPERANDS)
        && expr.ty().element().is_some()
        && expr.free_idents().len() <= MOST_PARAMETERS
}

/// A value of type `ty` as an object. ESC does not follow implicit boxing inside a quantifier.
pub fn boxed(value: java::Expr, ty: &Type) -> java::Expr {
    if *ty != Type::Bool {
        return value;
    }
    match value {
        java::Expr::Call(call) if &*call.method == "booleanValue" => match call.receiver {
            Receiver::Object(object) => object,
            Receiver::Own | Receiver::Class(_) => unreachable!("only `unboxed` makes this call"),
        },
        primitive => Receiver::Class("Boolean").call("valueOf", [primitive]),
    }
}

/// An object as a value of type `ty`: booleans are primitive, so that `==` is safe on them.
pub fn unboxed(object: java::Expr, ty: &Type) -> java::Expr {
    if *ty == Type::Bool { object.call("booleanValue", []) } else { object }
}

fn space(arrow: Arrow) -> &'static str {
    match arrow {
        Arrow::Relation => "relations",
        Arrow::TotalRelation => "totalRelations",
        Arrow::SurjectiveRelation => "surjectiveRelations",
        Arrow::TotalSurjectiveRelation => "totalSurjectiveRelations",
        Arrow::PartialFunction => "partialFunctions",
        Arrow::TotalFunction => "totalFunctions",
        Arrow::PartialInjection => "partialInjections",
        Arrow::TotalInjection => "totalInjections",
        Arrow::PartialSurjection => "partialSurjections",
        Arrow::TotalSurjection => "totalSurjections",
        Arrow::Bijection => "bijections",
    }
}

/// `a.method(b).method(c)`
pub(super) fn chained(operands: Vec<java::Expr>, method: &'static str) -> java::Expr {
    let chain = operands.into_iter().reduce(|left, right| left.call(method, [right]));
    chain.expect("a chain has operands")
}

impl Translator<'_> {
    /// An expression, with the Java type that a field of its type has.
    pub fn value(&mut self, expr: &Expr) -> java::Expr {
        if is_long_set(expr) { self.set_by_rule(expr) } else { self.spelt_out(expr) }
    }

    /// An expression by its top operator, however long that makes it.
    pub(super) fn spelt_out(&mut self, expr: &Expr) -> java::Expr {
        if let Some(number) = self.arithmetic(expr) {
            return number;
        }
        match expr.kind() {
            ExprKind::Ident(ident) => self.ident(ident),
            ExprKind::Int(_) => unreachable!("a literal is arithmetic"),
            ExprKind::Atom(atom) => self.atom(*atom, expr),
            ExprKind::Extension(members) => self.extension(members, expr.ty()),
            ExprKind::Bool(pred) => self.pred(pred),
            ExprKind::Unary(op, operand) => self.unary(*op, operand, expr.ty()),
            ExprKind::Binary(op, left, right) => self.binary(*op, left, right, expr.ty()),
            ExprKind::Chain(op, operands) => self.chain(*op, operands),
            ExprKind::Quantified(SetQuantifier::Comprehension, ..) => self.set_by_rule(expr),
            ExprKind::Quantified(SetQuantifier::Union, ..) if self.sizes.of(expr).opaque => {
                self.set_by_rule(expr)
            }
            ExprKind::Quantified(quantifier, bound, pred, set) => {
                let kind = SetQuantifier::Comprehension;
                let family = ExprKind::Quantified(kind, bound.clone(), pred.clone(), set.clone());
                let family = Expr::new(family, Type::set_of(set.ty().clone()));
                let op = if *quantifier == SetQuantifier::Union {
                    UnaryOp::Union
                } else {
                    UnaryOp::Inter
                };
                self.unary(op, &family, expr.ty())
            }
        }
    }

    /// An expression as a member of a set or a half of a pair.
    pub fn element(&mut self, expr: &Expr) -> java::Expr {
        boxed(self.value(expr), expr.ty())
    }

    /// A set, where a `BSet` of pairs will do for a relation.
    pub fn set(&mut self, expr: &Expr) -> java::Expr {
        match self.value(expr) {
            java::Expr::Call(mut call) if &*call.method == "ofPairs" => call.arguments.remove(0),
            set => set,
        }
    }

    /// A `BSet` of type `ty`, as a `BRelation` if it holds pairs.
    pub(super) fn typed(&self, set: java::Expr, ty: &Type) -> java::Expr {
        match ty.related() {
            Some((from, to)) => self.relation_factory([from, to], "ofPairs", vec![set]),
            None => set,
        }
    }

    pub(super) fn set_factory(
        &self,
        of: &Type,
        method: &'static str,
        arguments: Vec<java::Expr>,
    ) -> java::Expr {
        java::Expr::factory("BSet", self.vocabulary.arguments([of]), method, arguments)
    }

    pub(super) fn relation_factory<const N: usize>(
        &self,
        types: [&Type; N],
        method: &'static str,
        arguments: Vec<java::Expr>,
    ) -> java::Expr {
        java::Expr::factory("BRelation", self.vocabulary.arguments(types), method, arguments)
    }

    fn atom(&mut self, atom: Atom, expr: &Expr) -> java::Expr {
        match atom {
            Atom::True => java::Expr::Bool(true),
            Atom::False => java::Expr::Bool(false),
            Atom::Integers => Receiver::Class("BSet").call("integers", []),
            Atom::Naturals => Receiver::Class("BSet").call("naturals", []),
            Atom::Naturals1 => Receiver::Class("BSet").call("naturals1", []),
            Atom::Booleans => Receiver::Class("BSet").call("booleans", []),
            Atom::Pred => Receiver::Class("BRelation").call("pred", []),
            Atom::Succ => Receiver::Class("BRelation").call("succ", []),
            Atom::Id => {
                let ty = expr.related_types().0;
                let all = self.set(&Expr::all(ty));
                self.relation_factory([ty], "identity", vec![all])
            }
            Atom::Prj1 | Atom::Prj2 => {
                let (left, right) = expr.related_types().0.halves().expect("it projects pairs");
                let all = vec![self.set(&Expr::all(left)), self.set(&Expr::all(right))];
                self.relation_factory(
                    [left, right],
                    if atom == Atom::Prj1 { "prj1" } else { "prj2" },
                    all,
                )
            }
        }
    }

    fn extension(&mut self, members: &[Expr], ty: &Type) -> java::Expr {
        let element = ty.element().expect("an extension is a set");
        let maplets: Option<Vec<_>> =
            members.iter().map(|e| e.as_binary(BinaryOp::Maplet)).collect();
        let pieces = match (element.halves(), maplets) {
            (None, _) if members.is_empty() => {
                return self.set_factory(element, "empty", Vec::new());
            }
            (Some((from, to)), _) if members.is_empty() => {
                return self.relation_factory([from, to], "emptyRelation", Vec::new());
            }
            (Some((from, to)), Some(maplets)) => (maplets.chunks(MOST_MAPLETS))
                .map(|few| {
                    let halves = few.iter().flat_map(|(key, value)| [key, value]);
                    let halves = halves.map(|half| self.element(half)).collect();
                    self.relation_factory([from, to], "maplets", halves)
                })
                .collect(),
            _ => (members.chunks(MOST_MEMBERS))
                .map(|few| {
                    let few = few.iter().map(|member| self.element(member)).collect();
                    self.typed(self.set_factory(element, "of", few), ty)
                })
                .collect(),
        };
        java::Expr::join(pieces, |run| chained(run, "union"), |_| self.vocabulary.java_type(ty))
    }

    fn unary(&mut self, op: UnaryOp, operand: &Expr, ty: &Type) -> java::Expr {
        let obstacle = self.opacity(operand);
        match op {
            UnaryOp::Negate => unreachable!("negation is arithmetic"),
            UnaryOp::Card => self.set(operand).call("card", []).marked(obstacle),
            UnaryOp::Min => Receiver::Class("BSet").call("min", [self.set(operand)]),
            UnaryOp::Max => Receiver::Class("BSet").call("max", [self.set(operand)]),
            UnaryOp::Pow | UnaryOp::Pow1 => {
                let (set, all) = (vec![self.value(operand)], op == UnaryOp::Pow);
                match operand.ty().related() {
                    Some((from, to)) => {
                        let method = if all { "subrelations" } else { "nonEmptySubrelations" };
                        self.relation_factory([from, to], method, set)
                    }
                    None => {
                        let method = if all { "subsets" } else { "nonEmptySubsets" };
                        self.set_factory(operand.element_type(), method, set)
                    }
                }
            }
            UnaryOp::Union | UnaryOp::Inter => {
                if let ExprKind::Quantified(_, bound, pred, set) = operand.kind()
                    && op == UnaryOp::Union
                    && obstacle.is_some()
                    && matches!(
                        operand.kind(),
                        ExprKind::Quantified(SetQuantifier::Comprehension, ..)
                    )
                {
                    let union = ExprKind::Quantified(
                        SetQuantifier::Union,
                        bound.clone(),
                        pred.clone(),
                        set.clone(),
                    );
                    return self.set_by_rule(&Expr::new(union, ty.clone()));
                }
                let method = if op == UnaryOp::Union { "unionOf" } else { "intersectionOf" };
                let family = vec![self.set(operand)];
                let element = ty.element().expect("sets are joined into a set");
                self.typed(self.set_factory(element, method, family), ty).marked(obstacle)
            }
            UnaryOp::Dom => {
                let domain = self.value(operand).call("domain", []);
                self.typed(domain, ty)
            }
            UnaryOp::Ran => {
                let range = self.value(operand).call("range", []).marked(obstacle);
                self.typed(range, ty)
            }
            UnaryOp::Converse => self.value(operand).call("inverse", []),
        }
    }

    fn binary(&mut self, op: BinaryOp, left: &Expr, right: &Expr, ty: &Type) -> java::Expr {
        let mut sides = |method| {
            let sets = vec![self.set(left), self.set(right)];
            self.relation_factory([left.element_type(), right.element_type()], method, sets)
        };
        match op {
            BinaryOp::Minus | BinaryOp::Div | BinaryOp::Mod | BinaryOp::Power => {
                unreachable!("these are arithmetic")
            }
            BinaryOp::Arrow(arrow) => sides(space(arrow)),
            BinaryOp::Product => sides("cross"),
            BinaryOp::Maplet => {
                let types = self.vocabulary.arguments([left.ty(), right.ty()]);
                java::Expr::factory("Pair", types, "of", [self.element(left), self.element(right)])
            }
            BinaryOp::UpTo => {
                Receiver::Class("BSet").call("range", [self.value(left), self.value(right)])
            }
            BinaryOp::SetMinus => self.value(left).call("difference", [self.set(right)]),
            BinaryOp::DirectProduct => self.value(left).call("directProduct", [self.value(right)]),
            BinaryOp::ParallelProduct => {
                self.value(left).call("parallelProduct", [self.value(right)])
            }
            BinaryOp::DomainRestriction => {
                self.value(right).call("domainRestriction", [self.set(left)])
            }
            BinaryOp::DomainSubtraction => {
                self.value(right).call("domainSubtraction", [self.set(left)])
            }
            BinaryOp::RangeRestriction => {
                self.value(left).call("rangeRestriction", [self.set(right)])
            }
            BinaryOp::RangeSubtraction => {
                self.value(left).call("rangeSubtraction", [self.set(right)])
            }
            BinaryOp::Image => {
                let image = self.value(left).call("image", [self.set(right)]);
                self.typed(image, ty)
            }
            BinaryOp::Apply => match left.kind() {
                ExprKind::Atom(Atom::Id) => self.value(right),
                ExprKind::Atom(Atom::Prj1) => unboxed(self.value(right).call("first", []), ty),
                ExprKind::Atom(Atom::Prj2) => unboxed(self.value(right).call("second", []), ty),
                _ => unboxed(self.value(left).call("apply", [self.element(right)]), ty),
            },
        }
    }

    fn chain(&mut self, op: ChainOp, operands: &[Expr]) -> java::Expr {
        let method = match op {
            ChainOp::Plus | ChainOp::Times => unreachable!("these are arithmetic"),
            ChainOp::Union => "union",
            ChainOp::Inter => "intersection",
            ChainOp::Override => "override",
            ChainOp::ForwardComposition => "compose",
            ChainOp::BackwardComposition => "backwardCompose",
        };
        let values = operands.iter().map(|operand| self.value(operand)).collect();
        let type_of = |part: std::ops::Range<usize>| {
            let (first, last) = (&operands[part.start], &operands[part.end - 1]);
            let composed = |from: &Expr, to: &Expr| {
                let (from, to) = (from.related_types().0, to.related_types().1);
                Type::set_of(Type::pair_of(from.clone(), to.clone()))
            };
            self.vocabulary.java_type(&match op {
                ChainOp::ForwardComposition => composed(first, last),
                ChainOp::BackwardComposition => composed(last, first),
                ChainOp::Union | ChainOp::Inter | ChainOp::Override => first.ty().clone(),
                ChainOp::Plus | ChainOp::Times => Type::Int,
            })
        };
        java::Expr::join(values, |run| chained(run, method), type_of)
    }
}
