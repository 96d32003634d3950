//! The text of the proof view. `tests/soundness` judges its meaning, and `tests/examples` proves.

use eb2jml::translate::Methods;

use crate::translated;

#[test]
fn a_view_has_the_steps_and_only_gives_the_invariants() {
    let sketch = "context c;; set S;; constant top;; axiom a: top > 0
        machine m;; sees c;; variable f chosen n
        invariant f: f ∈ S ⇸ 0‥top;; invariant chosen: chosen ∈ S
        invariant n: n ∈ ℕ ∧ (∀s·s ∈ dom(f) ⇒ f(s) ≤ n)
        event INITIALISATION;; action f: f ≔ ∅;; action c: chosen :∈ S;; action n: n ≔ 0
        event lower;; parameter s;; guard g: s ∈ dom(f) ∧ f(s) > 0;; action f: f(s) ≔ f(s) − 1
        event pick;; guard g: f ≠ ∅;; action c: chosen :∈ dom(f)
        event other;; action c: chosen :∣ chosen' ≠ chosen";
    insta::assert_snapshot!(translated(sketch, Methods::Both).companions[0].source);
}
