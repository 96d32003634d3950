//! The shapes of generated formulas, in Event-B with holes.
//!
//! | Mark | Stands for |
//! |---|---|
//! | `«Pa»` | a finite term of that type (see `Type::pattern`); `f` is a type without `ℤ` |
//! | `«∞Pa»` | the same, but it may be infinite |
//! | `«Fab»` | a term that is likely to be a function |
//! | `«:a»` | the type itself |
//! | `«s=Pa»`, `«s»` | a term that is named, and the same term again |
//! | `$x` | a new bound variable, whose type is `x` |
//! | `«Z xy»` | a term that may read `$x` and `$y` |
//! | `«range xy»` | conjuncts that leave those variables finitely many values |
//! | `‹a|b›` | one of these |
//!
//! A rule starts with the type of its result, and then may fix the types of `$x`, `$y` and `$z`.

use crate::notation::{Form, Level, Op};

pub type Rule = (String, String);

const FINITE: &[(&str, &str)] = &[
    ("?", "¬«?»"),
    ("?", "∀$x·«range x» ⇒ «? x»"),
    ("?", "∀$x,$y·«range xy» ⇒ «? xy»"),
    ("?", "∀$x,$y,$z·«range xyz» ⇒ «? xyz»"),
    ("?", "∀$x·∀$y·«range xy» ⇒ («? x» ⇒ «? xy»)"),
    ("?", "∀$x·«range x» ⇒ (‹∃|∀›$y·(«range y») ‹∧|⇒› «? xy»)"),
    ("?", "∀$x·$x ∉ «Px» ∨ «? x»"),
    ("?", "∀$x·¬(«range x» ∧ «? x»)"),
    ("?", "∀$x·$x ∈ «s=Px» ⇔ $x ∈ «s» ‹∪|∩|∖› «Px»"),
    ("?", "∀$x·$x ∈ «∞Px» ⇒ $x ∉ «Px»"),
    ("? Z", "∀$x·$x ‹>|≤› «Z» ⇒ $x ‹≥|<|≠› «Z» ∧ $x ∉ «PZ»"),
    ("?", "∃$x·«range x»"),
    ("?", "∃$x·«range x» ∧ «? x»"),
    ("?", "∃$x·«?» ∧ «range x» ∧ «? x» ∧ «?»"),
    ("?", "∃$x,$y·«range xy»"),
    ("?", "∃$x,$y·«range xy» ∧ «? xy»"),
    ("?", "∃$x,$y,$z·«range xyz» ∧ «? xyz»"),
    ("?", "∃$x·∃$y·«range yx» ∧ «? xy»"),
    ("? Z", "∃$x·$x ‹∈ ℕ|∈ ℕ1|< 2› ∧ $x ∉ «PZ» ∧ $x ‹>|<|≠› «Z»"),
    ("? Z", "∃$x·$x ∈ ℕ ∧ $x ‹>|<› «Z» ∧ $x mod 3 = 1"),
    ("? y Z", "∃$x,$y·«range x» ∧ $y ‹>|<|≠› «Z x»"),
    ("? Z", "∃$x·$x ∈ ℕ ∧ («n=Z» = 0 ∨ $x = 4 ÷ «n») ∧ $x ∉ ℕ ∖ «PZ»"),
    ("? Z Z", "∃$x,$y·$x ‹>|<› «Z» ∧ $y = $x + «Z»"),
    ("? Z Z", "∃$x,$y·$x ‹>|≥› «Z» ∧ $y ‹>|≥› $x ∧ $y ‹<|≤› «Z»"),
    ("?", "«k=a» ∈ dom(«g=Fab») ∧ «g»(«k») ‹=|≠› «b»"),
    ("?", "«k=a» ∈ dom(«g=FaZ») ⇒ «g»(«k») > «Z»"),
    ("?", "«n=Z» = 0 ∨ «Z» ÷ «n» ‹<|=› «Z»"),
    ("?", "«s=PZ» ≠ ∅ ∧ ‹min|max›(«s») ‹<|≥› «Z»"),
    ("?", "«s=PPa» ≠ ∅ ⇒ «a» ∈ inter(«s»)"),
    ("?", "«n=Z» ≥ 0 ∧ «m=Z» > 0 ∧ «n» ‹mod|^› «m» ‹=|>› «Z»"),
    ("?", "«s=Pa» ‹⊂|⊄|=|≠› «s» ∪ «Pa»"),
    ("?", "partition(«s=Pa», «s» ∩ «t=Pa», «s» ∖ «t», «Pa» ‹∖|∩› «s»)"),
    ("?", "partition(«Pa», {«a»}, {«a»})"),
    ("?", "partition({«m=a», «n=a»}, {«m»}, {«n»})"),
    ("?", "«a» ‹∈|∉› «∞Pa»"),
    ("?", "«Pa» ‹⊆|⊈|⊂|⊄|=› «∞Pa»"),
    ("?", "«a» ↦ «b» ∈ «∞Pa» × «∞Pb»"),
    ("?", "«a» ↦ «b» ‹=|≠› «a» ↦ «b»"),
    ("?", "«Pa» ∈ ‹ℙ|ℙ1›(«∞Pa»)"),
    ("?", "finite(«∞Pa»)"),
    ("Z", "−«Z»"),
    ("Z", "«Z» − («Z» ‹+|−› «Z») ‹+|−› «Z» ∗ («Z» ÷ 2)"),
    ("Z", "«Z» ÷ ‹2|3|(−2)›"),
    ("Z", "(«n=Z» ∗ «n») mod ‹2|3›"),
    ("Z", "‹min|max›(«PZ» ∪ {«Z»})"),
    ("Z", "‹succ|pred›(«Z»)"),
    ("b", "«Fab»(«a»)"),
    ("b", "(«Fab» \u{e103} {«k=a» ↦ «b»})(«k»)"),
    ("b", "(λ$x·$x ∈ «:x» ∣ «b x»)(«x»)"),
    ("a", "‹prj1(«Xab»)|prj2(«Xba»)|id(«a»)›"),
    ("Pa", "{«a»}"),
    ("Pa", "{«a», «a», «a»}"),
    ("Pa", "{«m=a», «n=a», «m», «n», «m», «n», «m», «n», «a»}"),
    ("Rab", "{«m=a» ↦ «n=b», «a» ↦ «n», «m» ↦ «b», «m» ↦ «n», «a» ↦ «b»}"),
    ("Pa", "«Pa» ‹∩|∖› «∞Pa»"),
    ("Pa", "«Pa» ‹∪|∩› «Pa» ‹∪|∩› «Pa»"),
    ("Pf", "«:f»"),
    ("Pa", "inter({«Pa»} ∪ «PPa»)"),
    ("Pb", "«Rab»[«∞Pa»]"),
    ("Pb", "«∞Rab»[«Pa»]"),
    ("Rba", "«Rab»∼"),
    ("Rab", "«∞Pa» ‹◁|⩤› «Rab»"),
    ("Rab", "«Rab» ‹▷|⩥› «∞Pb»"),
    ("Rab", "«Pa» ◁ «∞Rab»"),
    ("Rac", "«Rab» ; «∞Rbc»"),
    ("RZZ", "(«RZZ» ∪ {0 ↦ 1}) ; («RZZ» ∪ {1 ↦ 2})"),
    ("RZZ", "(«RZZ» ∪ {1 ↦ 2}) ∘ («RZZ» ∪ {0 ↦ 1})"),
    ("Rad", "‹«Rab» ; «Rbc» ; «Rcd»|«Rcd» ∘ «Rbc» ∘ «Rab»›"),
    ("Rff", "id ⦂ «:Rff»"),
    ("Px", "{$x ∣ «range x» ∧ «? x»}"),
    ("Rxy", "{$x ↦ $y ∣ «range xy» ∧ «? xy»}"),
    ("PZ Z Z", "{$x + 2 ∗ $y ∣ «range xy»}"),
    ("Pa", "{$x·«range x» ∣ «a x»}"),
    ("Pa", "{$x,$y·«range xy» ∧ «? xy» ∣ «a xy»}"),
    ("Pa", "{$x,$y·«range xy» ∣ «a y»}"),
    ("Pa y Z", "{$x,$y·«range x» ∧ $y ∈ ℕ ∧ $y ‹<|>› «Z x» ∣ «a x»}"),
    ("Rxb", "λ$x·«range x» ∣ «b x»"),
    ("RXxyb", "λ$x ↦ $y·«range xy» ∣ «b xy»"),
    ("Pa", "‹⋃|⋂›$x·«range x» ∣ «Pa x»"),
    ("Pa", "⋃$x,$y·«range xy» ∣ «Pa xy»"),
    ("Pa", "⋂$x·$x ∈ «Px» ∪ {«x»} ∣ «Pa x»"),
    ("Px", "⋃{$x} ∣ «range x»"),
    ("PZ Z", "⋂$x − 1 ‥ $x + 2 ∣ «range x»"),
];

const INFINITE: &[(&str, &str)] = &[
    ("PZ", "ℕ"),
    ("PZ", "ℕ1"),
    ("PZ", "ℤ"),
    ("PZ", "«Z» ‥ 1000000000000"),
    ("PZ Z", "{$x ∣ $x ∈ ℕ ∧ $x mod 2 = ‹0|1›}"),
    ("PZ Z", "{$x ∣ $x ‹>|≤|≠› «Z»}"),
    ("PZ Z", "{$x·$x ∈ ℕ ∣ ‹|2 ∗ |−›$x + «Z»}"),
    ("RZZ Z Z", "{$x ↦ $y ∣ $x ‹<|≥› $y}"),
    ("RZZ", "succ"),
    ("RZZ", "pred"),
    ("Raa", "id ⦂ «:Raa»"),
    ("RXaba", "prj1 ⦂ «:RXaba»"),
    ("RXabb", "prj2 ⦂ «:RXabb»"),
    ("Pa", "«:a»"),
    ("Px", "{$x ∣ $x ∉ «Px»}"),
    ("Pa", "«∞Pa» ‹∪|∖› «Pa»"),
    ("Pa", "«∞Pa» ‹∪|∩|∖› «∞Pa»"),
    ("Pa", "dom(«∞Rab»)"),
    ("PPa", "‹ℙ|ℙ1›(«∞Pa»)"),
    ("Rab", "«∞Pa» × «∞Pb»"),
    ("Rab", "(«∞Pa» × {«b»}) \u{e103} «Rab»"),
    ("Rxb", "λ$x·$x ∈ «∞Px» ∣ «b x»"),
    ("Rab", "«∞Pa» ‹◁|⩤› «∞Rab»"),
    ("Rab", "«∞Rab» ‹▷|⩥› «∞Pb»"),
    ("Rba", "«∞Rab»∼"),
];

/// Each starts with the types of `$x`, `$y` and `$z`, as far as it has them.
const RANGES: &[(&str, &str)] = &[
    ("a", "$x ∈ «Pa»"),
    ("a", "$x ∈ «Pa»"),
    ("a", "‹$x = «a»|«a» = $x›"),
    ("a", "{$x} ⊆ «Pa»"),
    ("a", "$x ∈ «:a» ∧ $x ∈ «Pa» ‹∖|∩› «∞Pa»"),
    ("a", "$x ‹≠ «a»|∉ «Pa»|∈ «∞Pa»› ∧ $x ∈ «Pa»"),
    ("a", "($x = «a» ∨ $x ∈ «Pa»)"),
    ("a", "(«p=?» ⇒ $x = «a») ∧ (¬«p» ⇒ $x ∈ «Pa»)"),
    ("a", "((«?» ∧ $x = «a») ∨ («k=b» ∈ dom(«g=Fba») ∧ $x = «g»(«k»)))"),
    ("a", "‹$x ↦ «b» ∈ «Rab»|«b» ↦ $x ∈ «Rba»›"),
    ("a", "$x ↦ $x ∈ «Raa»"),
    ("a", "$x ↦ «b» = «Xab»"),
    ("a", "$x ↦ «b» ∈ «Pa» × «Pb»"),
    ("a", "«k=b» ∈ dom(«g=Fba») ∧ $x = «g»(«k»)"),
    ("a", "$x ∈ dom(«g=FaZ») ∧ «g»($x) ‹>|=› «Z»"),
    ("f", "$x ‹∈ «:f»|≠ «f»|∉ «Pf»›"),
    ("f", "(∃$w·$w ∈ «Pw» ∧ $x = «f w»)"),
    ("Z", "(∃$w·$w ∈ «PZ» ∧ $x = $w + «Z»)"),
    (
        "Z",
        "‹«Z» ≤ $x|«Z» < $x|$x > «Z»|$x ≥ «Z»|¬$x < «Z»|¬$x ≤ «Z»|$x ∈ ℕ|$x ∈ ℕ1› ∧ $x ‹<|≤› «Z»",
    ),
    ("Z", "‹«Z» ≥ $x|«Z» > $x|¬$x > «Z»|¬$x ≥ «Z»|−$x > «Z»|«Z» − $x ≥ «Z»› ∧ $x ‹>|≥› −2"),
    ("Z", "‹2|3› ∗ $x ‹>|≥› «Z» − 5 ∧ $x ∗ ‹2|3› + «Z» ‹<|≤› «Z»"),
    ("Z", "(−2) ∗ $x ‹<|≤› «Z» ∧ «Z» − 3 ∗ $x ‹>|≥› −«Z»"),
    ("Z", "‹2 ∗ $x|$x + $x|«Z» − $x|$x + «Z»|−$x|3 ∗ $x − $x› = «Z»"),
    ("Z", "$x ∗ $x ‹≤|<|=› «Z»"),
    ("Z", "$x ∈ ℕ ∧ $x ^ 2 ≤ «Z»"),
    ("Z", "‹$x|$x + 1|2 ∗ $x|«Z» − $x› ∈ «Z» ‥ «Z»"),
    ("Z", "‹$x + «Z»|«Z» − $x|2 ∗ $x› ∈ «PZ»"),
    ("Z", "«Z» ∈ $x ‥ $x + 2"),
    ("Z", "$x ∈ −2 ‥ 3 ∧ ‹2 ∗ $x|$x + 1› ≠ «Z»"),
    ("Z", "$x ∈ «PZ» ∧ $x ≠ 0 ∧ «Z» ÷ $x ‹>|=› «Z»"),
    ("Z", "$x ∈ «s=PZ» ∧ $x ≠ «Z» ∧ min(«s») < «Z»"),
    ("Z", "$x ∈ ℕ ∧ $x < «n=Z» ∧ 6 ÷ «n» > «Z»"),
    ("Z", "((«s=PZ» = ∅ ∧ $x = «Z») ∨ («s» ≠ ∅ ∧ $x = max(«s»)))"),
    ("Z", "$x ∈ ℕ ∧ («n=Z» ∗ $x = 0 ∨ $x = 4 ÷ «n») ∧ $x < 3"),
    ("Z", "«n=Z» ≠ 0 ∧ $x ∈ 0 ‥ 4 ÷ «n»"),
    ("Z", "(($x ∈ ℕ ∧ $x < «Z») ∨ $x = «Z»)"),
    ("Pa", "$x ‹⊆|⊂› «Pa»"),
    ("Pa", "$x ∈ ‹ℙ|ℙ1›(«Pa»)"),
    ("Pf", "$x ‹∪|∖|∩› «Pf» ‹=|⊆› «Pf»"),
    ("Pf", "‹partition(«Pf», $x, «Pf»)|partition($x, «Pf», «Pf»)›"),
    ("Rab", "$x ∈ «Pa» ‹→|⇸|↣|↔› «Pb»"),
    ("Xab", "$x ∈ «Rab» ∧ prj1($x) ≠ «a»"),
    ("a b", "$x ↦ $y ∈ «Rab»"),
    ("a b", "$y ↦ $x ∈ «Pb» × «Pa»"),
    ("a b", "‹$x ↦ $y = «Xab»|«a» ↦ «b» = $x ↦ $y›"),
    ("a b", "$x ∈ dom(«g=Fab») ∧ ‹$y = «g»($x)|«g»($x) = $y›"),
    ("a b", "$x ∈ «Pa» ∧ $x ∈ dom(«g=Fab») ∧ $y ∈ {«g»($x), «b»}"),
    ("a b", "$x ∈ «Pa» ∧ $y ∈ «Rab»[{$x}]"),
    ("a b", "($x ↦ $y ∈ «Rab» ∨ ($x = «a» ∧ $y = «b»))"),
    ("a a", "$x ∈ «s=Pa» ∧ $y ∈ «s» ∧ $x ≠ $y"),
    ("f f", "‹$x ∈ «:f» ∧ $x ≠ $y ∧ $y ∈ «Pf»|{$x, $y} ⊆ «Pf»›"),
    ("Z Z", "«Z» ≤ $x ∧ $x ‹<|≤› $y ∧ $y ‹<|≤› «Z»"),
    ("Z Z", "$x ∈ ℕ ∧ $y ∈ ℕ ∧ ‹$x|2 ∗ $x› + $y ‹=|≤|<› «Z»"),
    ("Z Z", "$x ∈ −1 ‥ 2 ∧ $x − $y ‹>|≥› «Z» ∧ $x + $y ≥ −3"),
    ("Z Z", "$x = $y ‹+|−› «Z» ∧ $y ∈ «PZ»"),
    ("Z Z", "$x ∈ ℕ ∧ $x < «n=Z» ∧ $y = 6 ÷ «n»"),
    ("Z Z", "$x ∈ «s=PZ» ∧ ‹$y = min(«s»)|$y ∈ min(«s») ‥ max(«s») − 1›"),
    ("Z Z", "$x ∈ «PZ» ∧ $x ≠ 0 ∧ $y ∈ 0 ‥ 4 ÷ $x"),
    ("Z Z", "$x ∈ «s=PZ» ∧ $x > 0 ∧ $y = «Z» ÷ max(«s»)"),
    ("Z Z", "«Z» ∈ $x ‥ $y ∧ $x ≥ −2 ∧ $y < 4"),
    ("Pa a", "$x ⊆ «Pa» ∧ $y ∈ $x"),
    ("PZ Z", "$x ∈ ℙ1(«PZ») ∧ $y = max($x)"),
    ("PZ Z", "$x ∈ ℙ1(«s=PZ») ∧ $y = max(«s»)"),
    ("PZ Z", "$x ∈ ℙ1(«s=PZ») ∧ min(«s») < «Z» ∧ $y ∈ $x"),
    ("Pf Pf", "partition(«Pf», $x, $y)"),
    ("a b c", "$x ↦ $y ↦ $z ∈ «RXabc»"),
    ("a b c", "$x ↦ $y ∈ «Rab» ∧ $y ↦ $z ∈ «Rbc»"),
    ("Z Z Z", "0 ≤ $x ∧ $x ≤ $y ∧ $y < $z ∧ $z ≤ «Z»"),
];

/// Ways to give a variable its type, most of which leave its carrier sets implicit.
pub const TYPINGS: &str =
    "‹$x ∈ «:x»|$x ≠ «x»|$x = $x ∨ $x = «x»|$x ∉ «Px»|$x ∈ «Px» ∪ «Px»|$x ∈ {$w ∣ $w ≠ «x»}›";

/// Equations that define a dropped integer, or only look as if they did.
pub const GLUE: &str = "‹$x|2 ∗ $x|$x + $x|«Z» − $x|3 ∗ $x + «Z»|$x ∗ $x› = «Z»";

fn owned(rules: &[(&str, &str)]) -> Vec<Rule> {
    rules.iter().map(|(types, text)| ((*types).to_owned(), (*text).to_owned())).collect()
}

fn arrows() -> impl Iterator<Item = &'static str> {
    Op::ALL.iter().filter(|op| op.form() == Form::Infix(Level::Arrow)).map(|op| op.symbol())
}

/// The rules above, and one for each operator of a regular form.
pub fn finite() -> Vec<Rule> {
    let mut rules = owned(FINITE);
    for op in Op::ALL {
        let mut holes: Vec<_> = op.signature().split(' ').collect();
        let (result, symbol) = (holes.pop().unwrap(), op.symbol());
        let holes: Vec<_> = holes.iter().map(|ty| format!("«{ty}»")).collect();
        let text = match op.form() {
            Form::Atom if *op == Op::Empty => "∅ ⦂ «:Pa»".to_owned(),
            Form::Atom if INFINITE.iter().all(|(_, text)| !text.starts_with(symbol)) => {
                symbol.into()
            }
            Form::Call => format!("{symbol}({})", holes.join(",")),
            Form::Infix(_) if *op != Op::OfType => holes.join(&format!(" {symbol} ")),
            Form::Atom | Form::Infix(_) | Form::Special => continue,
        };
        rules.push((result.to_owned(), text));
    }
    // A relation is seldom in a space that was chosen without regard to it.
    let side = |half, ty| format!("(‹{half}(«r»)|{half}(«r»)|«∞{ty}»›)");
    rules.extend(arrows().map(|arrow| {
        ("?".to_owned(), format!("«r=Rab» ∈ {} {arrow} {}", side("dom", "Pa"), side("ran", "Pb")))
    }));
    rules
}

pub fn infinite() -> Vec<Rule> {
    let spaces = format!("«∞Pa» ‹{}› «∞Pb»", arrows().collect::<Vec<_>>().join("|"));
    [owned(INFINITE), vec![("PRab".to_owned(), spaces)]].concat()
}

pub fn ranges() -> Vec<Rule> {
    owned(RANGES)
}

/// For each range, the set of all its solutions, and whether there is one.
pub fn of_ranges() -> Vec<Rule> {
    let both = |(types, range): &(&str, &str)| {
        let count = types.split(' ').count();
        let (variables, set) = (&["$x", "$y", "$z"][..count], ["Px", "Rxy", "RXxyz"][count - 1]);
        [
            (format!("{set} {types}"), format!("{{{} ∣ {range}}}", variables.join(" ↦ "))),
            (format!("? {types}"), format!("∃{}·{range}", variables.join(","))),
        ]
    };
    RANGES.iter().flat_map(both).collect()
}
