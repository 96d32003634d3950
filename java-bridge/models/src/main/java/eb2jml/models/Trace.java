package eb2jml.models;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** An immutable record of a run: the states, the events between them, and how it ended. */
public final class Trace {
    /** How a run ended. */
    public enum Outcome {
        /** It has not ended yet. */
        RUNNING("still running"),
        /** It took as many steps as it was asked to. */
        COMPLETED("completed"),
        /** No event is enabled. */
        DEADLOCK("deadlock: no event is enabled"),
        /** No event is known to be enabled, but some were left out for want of a search. */
        NO_SEARCH("no event is enabled, apart from those left out"),
        /** An invariant does not hold in the last state. */
        INVARIANT_VIOLATED("invariant violated"),
        /** It was told to stop. */
        STOPPED("stopped"),
        /** The machine threw an exception or an error. */
        FAILED("failed");

        private final String text;

        Outcome(String text) {
            this.text = text;
        }
    }

    /** An event, and the state after it. */
    public static final class Step {
        private final String event;
        private final Map<String, Object> state;

        Step(String event, Map<String, Object> state) {
            this.event = event;
            this.state = state;
        }

        /**
         * Returns the name of the event.
         *
         * @return the name of the event
         */
        public String event() {
            return event;
        }

        /**
         * Returns the variables after the event.
         *
         * @return the variables after the event
         */
        public Map<String, Object> state() {
            return state;
        }

        @Override
        public String toString() {
            return event + changes(Map.of(), state);
        }
    }

    private final Map<String, Object> initialState;
    private final List<Step> steps;
    private final Outcome outcome;
    private final List<String> brokenInvariants;
    private final Map<String, String> skippedEvents;
    /** What the last line says after the outcome. */
    private final String detail;
    private final Map<String, String> uncheckedAxioms;
    private final Map<String, String> uncheckedInvariants;

    Trace(Map<String, Object> initialState, List<Step> steps, Outcome outcome,
            List<String> brokenInvariants, Map<String, String> skippedEvents, String detail) {
        this.initialState = initialState;
        this.steps = List.copyOf(steps);
        this.outcome = outcome;
        this.brokenInvariants = List.copyOf(brokenInvariants);
        this.skippedEvents = Collections.unmodifiableMap(new LinkedHashMap<>(skippedEvents));
        this.detail = detail;
        this.uncheckedAxioms = Map.of();
        this.uncheckedInvariants = Map.of();
    }

    private Trace(Trace run, Map<String, String> axioms, Map<String, String> invariants) {
        this.initialState = run.initialState;
        this.steps = run.steps;
        this.outcome = run.outcome;
        this.brokenInvariants = run.brokenInvariants;
        this.skippedEvents = run.skippedEvents;
        this.detail = run.detail;
        this.uncheckedAxioms = Collections.unmodifiableMap(new LinkedHashMap<>(axioms));
        this.uncheckedInvariants = Collections.unmodifiableMap(new LinkedHashMap<>(invariants));
    }

    Trace withDoubts(Map<String, String> axioms, Map<String, String> invariants) {
        return new Trace(this, axioms, invariants);
    }

    /**
     * Returns the variables before the first step.
     *
     * @return the variables before the first step
     */
    public Map<String, Object> initialState() {
        return initialState;
    }

    /**
     * Returns the steps in order. The initialisation is not one of them.
     *
     * @return the steps in order
     */
    public List<Step> steps() {
        return steps;
    }

    /**
     * Returns how the run ended.
     *
     * @return how the run ended
     */
    public Outcome outcome() {
        return outcome;
    }

    /**
     * Returns the labels of the invariants that do not hold in the last state.
     *
     * @return the labels of the invariants that do not hold in the last state
     */
    public List<String> brokenInvariants() {
        return brokenInvariants;
    }

    /**
     * Returns the events that threw {@link NoSearchException}, each with its message.
     *
     * @return the events that threw {@link NoSearchException}
     */
    public Map<String, String> skippedEvents() {
        return skippedEvents;
    }

    /**
     * Returns the axioms that the constants were not fully checked against, with the reasons.
     *
     * @return the axioms that the constants were not fully checked against
     */
    public Map<String, String> uncheckedAxioms() {
        return uncheckedAxioms;
    }

    /**
     * Returns the invariants that were not fully checked in some state, with the reasons.
     *
     * @return the invariants that were not fully checked in some state
     */
    public Map<String, String> uncheckedInvariants() {
        return uncheckedInvariants;
    }

    /**
     * Prints the trace, with the symbols in Rodin's ASCII spelling if the stream lacks any.
     *
     * @param out the stream
     */
    public void print(PrintStream out) {
        Legible.println(out, toString());
    }

    /** Returns one line a step, with the variables that it changed, and then the outcome. */
    @Override
    public String toString() {
        List<String> lines = new ArrayList<>();
        Map<String, Object> before = initialState;
        lines.add("0. INITIALISATION" + changes(Map.of(), before));
        for (Step step : steps) {
            lines.add(lines.size() + ". " + step.event + changes(before, step.state));
            before = step.state;
        }
        skippedEvents.forEach((event, reason) -> lines.add("left out " + event + ": " + reason));
        uncheckedAxioms.forEach((axiom, reason) ->
                lines.add("not fully checked: axiom " + axiom + ": " + reason));
        uncheckedInvariants.forEach((invariant, reason) ->
                lines.add("not fully checked: invariant " + invariant + ": " + reason));
        lines.add(outcome.text + (detail.isEmpty() ? "" : ": " + detail) + reservation());
        // Labels come from the model, and must not steer the terminal.
        lines.replaceAll(line -> line.replaceAll("\\p{Cc}", " "));
        return String.join(System.lineSeparator(), lines);
    }

    /** What keeps the outcome from being a verdict on the model. */
    private String reservation() {
        if (outcome != Outcome.COMPLETED && outcome != Outcome.STOPPED) {
            return uncheckedAxioms.isEmpty() ? ""
                    : " (under axioms that were not fully checked: the constants may be to blame)";
        }
        int doubts = uncheckedAxioms.size() + uncheckedInvariants.size();
        return doubts == 0 ? "" : ", but the " + (doubts == 1 ? "formula" : doubts + " formulas")
                + " named above could not be fully checked";
    }

    private static String changes(Map<String, Object> before, Map<String, Object> after) {
        List<String> changed = new ArrayList<>();
        after.forEach((name, value) -> {
            if (!Logic.surely(() -> Objects.equals(value, before.get(name)))) {
                changed.add(name + " = " + Notation.full(value));
            }
        });
        return changed.isEmpty() ? "" : ": " + String.join(", ", changed);
    }
}
