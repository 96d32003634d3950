//! What each kind of step costs. The planner takes the cheapest that it may.
//!
//! A cost is about the number of values that the step tries. The rest of it settles which of two
//! equal plans reads better; no meaning rests on it.

/// A test, or a variable that an equation gives.
pub const NO_LOOP: f64 = 0.0;

/// Asking whether a set has a member: less than any loop.
pub const ANY_MEMBER: f64 = 0.5;

/// Over this many values, asking for any member is tried in place of a loop.
pub const LONG_LOOP: f64 = 1000.0;

/// Added to a step that first needs tests for emptiness: a loop over a small set reads better.
pub const EMPTINESS_TESTS: f64 = 50.0;

/// Sizes are cut here, so that the factors below leave a cost finite.
const LARGEST_SIZE: f64 = 1e280;

/// An equation that cannot be used yet will serve better than any loop.
const AWAITED_EQUATION_FACTOR: f64 = 1e6;

/// A parameter reads best over the set that its guard names, and not over a variable's new value.
const NEW_VALUE_FACTOR: f64 = 20.0;

/// Of two loops of one size, that over a set which the model names is taken.
const OVER_A_SET: f64 = 1.0;
const OVER_A_TYPE: f64 = 2.0;

/// A loop that could give a variable its values.
pub struct Loop {
    pub size: f64,
    pub awaits_equation: bool,
    pub reads_new_value: bool,
    pub over_whole_type: bool,
}

impl Loop {
    pub fn cost(&self) -> f64 {
        let factor = |applies, factor| if applies { factor } else { 1.0 };
        self.size.min(LARGEST_SIZE)
            * factor(self.awaits_equation, AWAITED_EQUATION_FACTOR)
            * factor(self.reads_new_value, NEW_VALUE_FACTOR)
            + if self.over_whole_type { OVER_A_TYPE } else { OVER_A_SET }
    }
}
