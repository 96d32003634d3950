//! Many invariants as methods of their own, for run-time checking alone. It copies each invariant
//! several times into every method that it checks, and a method holds 64 KiB of code.

use super::keys::Readers;
use crate::java::annotation::{Annotation, Wording};
use crate::java::expr::Expr;

/// From this many nodes on, the copies are apt not to fit.
const MOST_NODES: usize = 1200;

/// Past this many invariants times fields, the methods themselves overfill the class.
const MOST_WEIGHT: usize = 20_000;

/// The nodes of an invariant that every tool sees, if it can be a method's body.
fn nodes(annotation: &Annotation) -> Option<usize> {
    let Wording::Predicate(_, Some(_), predicate) = &annotation.text else { return None };
    let mut count = 0;
    // In a method's body, the run-time checker crashes on a cast to `\bigint`.
    let must_stay = predicate.any(&mut |expr| {
        count += 1;
        matches!(expr, Expr::Quantified(_) | Expr::Math(_))
    });
    (annotation.keys.is_empty() && !must_stay).then_some(count)
}

/// Leaves the invariants as they are unless they are many. `made` counts the class's methods.
pub fn outlined(
    groups: Vec<Vec<Annotation>>,
    fields: usize,
    made: &mut usize,
) -> Vec<Vec<Annotation>> {
    let size: usize = groups.iter().flatten().filter_map(nodes).sum();
    if size <= MOST_NODES || (*made + groups.len()) * fields > MOST_WEIGHT {
        return groups;
    }
    let mut outline = |annotation: Annotation| match (nodes(&annotation), &annotation.text) {
        (Some(_), Wording::Predicate(keywords, label, predicate)) => {
            *made += 1;
            // No name from a model has a dollar sign.
            let name = format!("holds${made}");
            let call = Wording::Predicate(keywords, label.clone(), Expr::call_own(&name, []));
            let method = Wording::Test(name.into(), predicate.clone());
            vec![
                Readers::Static.get(annotation.text),
                Readers::RunTime.get(call),
                Readers::RunTime.get(method),
            ]
        }
        _ => vec![annotation],
    };
    groups.into_iter().map(|group| group.into_iter().flat_map(&mut outline).collect()).collect()
}
