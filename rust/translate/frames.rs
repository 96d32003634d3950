//! The postconditions that variables keep their values.
//!
//! `assignable` alone is not enough: no running program checks it, and a prover does not apply it
//! to a field that two model fields are represented by.

use std::collections::VecDeque;
use std::rc::Rc;

use super::formula::{Translating, Translator};
use crate::java::clause::Clause;
use crate::java::expr as java;
use crate::model::formula::{Expr, Ident, Name, Pred, Relation};

/// `v' = v` for each variable.
fn frame(unchanged: &[&Ident]) -> Pred {
    let kept = |v: &&Ident| Expr::from(&v.after()).is(Relation::Equal, &Expr::from(*v));
    Pred::and(unchanged.iter().map(kept).collect())
}

/// The frames that were last used. They are a quarter of a big class, and events share them.
#[derive(Default)]
pub struct Frames(VecDeque<(Vec<Name>, Rc<java::Expr>)>);

impl Frames {
    const REMEMBERED: usize = 16;

    /// The clause that these variables keep their values, if there are any.
    pub fn keeping(
        &mut self,
        unchanged: Vec<&Ident>,
        translator: &mut Translator<'_>,
    ) -> Option<Clause> {
        unchanged.first()?;
        let names = || unchanged.iter().map(|variable| &variable.name);
        let known = self.0.iter().position(|(kept, _)| kept.iter().eq(names()));
        let entry = known.and_then(|place| self.0.remove(place)).unwrap_or_else(|| {
            let kept = translator.in_postcondition(|after| after.pred(&frame(&unchanged)));
            (names().cloned().collect(), Rc::new(kept))
        });
        let clause = Clause::Keeps(entry.1.clone());
        self.0.push_front(entry);
        self.0.truncate(Frames::REMEMBERED);
        Some(clause)
    }
}
