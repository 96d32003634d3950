//! Which methods of a generated implementation the prover is let into.
//!
//! The contract's methods call private ones that have no specification. The prover reads those in
//! place, unless they have a loop, which would need an invariant; then the caller is skipped.

use foldhash::{HashMap, HashSet};

use crate::java::class::{Class, Member, Method};
use crate::java::clause::{Clause, Role};
use crate::java::code::Stmt;
use crate::java::expr::{Callee, Expr, Name};

type Signature = (Name, usize);

fn signature(method: &Method) -> Signature {
    (method.name.clone(), method.parameters.len())
}

fn has_role(method: &Method, roles: &[Role]) -> bool {
    method.jml.iter().any(|clause| matches!(clause, Clause::Role(role) if roles.contains(role)))
}

/// Whether the statements have no loop. The methods of this class that they call join `called`.
fn is_straight(body: &[Stmt], called: &mut Vec<Signature>) -> bool {
    body.iter().all(|statement| {
        let (code, inner) = match statement {
            Stmt::Comment(_) | Stmt::Raise(_) | Stmt::Return(None) => return true,
            Stmt::Declare(_, code) | Stmt::Assign(_, code) => (code, &[][..]),
            Stmt::Evaluate(code) | Stmt::Return(Some(code)) => (code, &[][..]),
            Stmt::If(code, inner) => (code, &inner[..]),
            _ => return false,
        };
        let opaque = code.tree().any(&mut |expr| {
            if let Expr::Call(call) = expr
                && let Callee::Generated(name) = &call.callee
            {
                called.push((name.clone(), call.arguments.len()));
            }
            matches!(expr, Expr::Lambda(_, _) | Expr::New(_, _))
        });
        !opaque && is_straight(inner, called)
    })
}

/// The workers that `entry` comes to, if the prover can follow all that it does.
fn workers(entry: &Method, methods: &HashMap<Signature, &Method>) -> Option<HashSet<Signature>> {
    let (mut found, mut pending) = (HashSet::default(), Vec::new());
    is_straight(entry.body.as_deref()?, &mut pending).then_some(())?;
    while let Some(called) = pending.pop() {
        // What this class does not declare, or overrides, has its specification in the contract.
        let Some(method) = methods.get(&called).filter(|method| !method.overrides) else {
            continue;
        };
        if found.insert(called) {
            let follows = has_role(method, &[Role::Computation, Role::Worker])
                && is_straight(method.body.as_deref()?, &mut pending);
            follows.then_some(())?;
        }
    }
    Some(found)
}

/// Marks each method that the prover would try as followed to its end, or as skipped.
pub fn open_to_prover(class: &mut Class) {
    let methods = class.members.iter().filter_map(|member| match member {
        Member::Method(method) => Some((signature(method), method)),
        _ => None,
    });
    let methods: HashMap<_, _> = methods.collect();
    let (mut inlined, mut skipped) = (HashSet::default(), HashSet::default());
    let with_parameters = methods.keys().filter(|(_, arity)| *arity > 0);
    let overloaded: HashSet<_> = with_parameters.map(|(name, _)| name).collect();
    for (signature, method) in &methods {
        if !has_role(method, &[Role::Computation, Role::Worker, Role::Function, Role::Unspecified])
        {
            // A constructor searches for constants. A method that chooses its own parameters would
            // need the solver to find them too.
            let chooses = method.parameters.is_empty() && overloaded.contains(&method.name);
            match workers(method, &methods).filter(|_| method.overrides && !chooses) {
                Some(workers) => inlined.extend(workers),
                None => _ = skipped.insert(signature.clone()),
            }
        }
    }
    for member in &mut class.members {
        if let Member::Method(method) = member {
            if inlined.contains(&signature(method)) {
                method.jml.insert(0, Role::Inlined.into());
            } else if skipped.contains(&signature(method)) {
                method.jml.push(Role::Unproved.into());
            }
        }
    }
}
