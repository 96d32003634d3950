package eb2jml.testing.report;

import eb2jml.testing.binding.Harness;
import eb2jml.testing.explorer.Counts;
import eb2jml.testing.explorer.Coverage;
import eb2jml.testing.explorer.Explorer;
import eb2jml.testing.explorer.Goal;
import eb2jml.testing.machine.Api;
import eb2jml.testing.machine.Clause;
import eb2jml.testing.machine.Event;
import eb2jml.testing.machine.Machine;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.threads.Stress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What a run has exercised and observed, and what it has not. */
public final class Account {
    /** Why a run ended. */
    public enum Stop {
        STEPS("stopped at the limit of steps"),
        WORK("stopped at the limit of work"),
        NOTHING_NEW("stopped since nothing new turned up"),
        TIME("stopped at the time limit, so another computer would make other calls"),
        REPLAYED("replayed a trace, and searched for nothing"),
        FAILURE("stopped at a failure");

        final String words;

        Stop(String words) {
            this.words = words;
        }

        public static Stop of(Explorer.End end) {
            return valueOf(end.name());
        }
    }

    public final int steps;
    public final Map<String, String> unchecked;
    public final List<String> gaps;
    public final List<String> modelFaults = new ArrayList<>();
    /** The report of what the code did wrong, or null. */
    public String violation;
    /** Why the test fails, for that or for any other reason; null if it does not. */
    public String failure;
    /** The calls that were made at the same time, or null. */
    public Stress stress;
    /** Where the code made another choice than a trace that was replayed, or null. */
    public String parting;

    final Machine machine;
    final Api api;
    final long seed;
    final Stop stop;
    final int refusals;
    final int objects;
    /** Null if no object started, or if a trace was replayed. */
    final Coverage coverage;
    final Set<Event> skipped;
    final Map<String, String> theorems;
    final List<String> unread = new ArrayList<>();
    final List<String> unobserved = new ArrayList<>();
    final List<String> assumed;
    final List<String> unusedAdapters;
    final List<String> droppedResults;

    private final Counts counts;
    private final String excuse;

    public Account(Harness harness, Counts counts, Coverage coverage, long seed, Stop stop) {
        this.counts = counts;
        this.coverage = coverage;
        this.seed = seed;
        this.stop = stop;
        machine = harness.machine;
        api = harness.api();
        objects = harness.objects();
        // Where there are no events, the initialisation is the only step.
        steps = machine.events.isEmpty() ? objects : counts.steps();
        refusals = counts.refusals();
        skipped = harness.options.skipped;
        unchecked = harness.checks.unchecked();
        theorems = harness.checks.theoremsNotEvaluated();
        assumed = harness.options.assumed.stream().map(guard -> guard.element).distinct()
                .collect(Collectors.toList());
        unusedAdapters = harness.unusedAdapters();
        droppedResults = List.copyOf(harness.observed.droppedResults);
        excuse = harness.excuse();
        Set<Slot> observable = observable(harness);
        for (Slot slot : machine.slots) {
            if (slot.kind == Slot.Kind.VARIABLE && !harness.observed.variables.contains(slot)
                    && objects > 0) {
                (observable.contains(slot) ? unread : unobserved).add(slot.name);
            }
        }
        gaps = coverage == null || stop == Stop.FAILURE ? List.of() : Gaps.of(this);
    }

    /** Returns the variables that were read, or on which something depends that the code showed. */
    private Set<Slot> observable(Harness harness) {
        Set<Slot> observable = new HashSet<>(harness.observed.variables);
        for (int known = -1; known != observable.size();) {
            known = observable.size();
            for (Event event : machine.events) {
                boolean shows = harness.observed.answered.contains(event);
                for (Clause action : timesHappened(event) > 0 ? event.actions : List.<Clause>of()) {
                    if (action.assigned.stream().anyMatch(observable::contains)) {
                        observable.addAll(action.formula.reads);
                        shows = true;
                    }
                }
                for (Clause guard : shows ? event.guards : List.<Clause>of()) {
                    observable.addAll(api.assumed.contains(guard) ? List.of()
                            : guard.formula.reads);
                }
            }
        }
        return observable;
    }

    int timesHappened(Event event) {
        return counts.timesHappened(event);
    }

    int timesRefused(Event event) {
        return counts.timesRefused(event);
    }

    List<Goal> goalsOf(Event event) {
        return coverage == null ? List.of() : coverage.goals.of(event);
    }

    boolean isMet(Goal goal) {
        return coverage.of(goal) == Coverage.Status.MET;
    }

    public List<String> unreachedEvents() {
        return machine.events.stream().filter(event -> timesHappened(event) == 0)
                .map(event -> event.label).collect(Collectors.toUnmodifiableList());
    }

    /** Returns those of them that the test has not left out. */
    public List<String> missedEvents() {
        List<String> missed = new ArrayList<>(unreachedEvents());
        skipped.forEach(event -> missed.remove(event.label));
        return missed;
    }

    /** Tells for each guard of an event whether it ever was the only one to refuse a call. */
    Map<String, Boolean> refusedAlone(Event event) {
        Map<String, Boolean> alone = new LinkedHashMap<>();
        event.guards.stream().filter(guard -> !guard.isTheorem() && !api.assumed.contains(guard))
                .forEach(guard -> alone.put(guard.label, false));
        goalsOf(event).stream().filter(goal -> goal.kind == Goal.Kind.REFUSES && isMet(goal))
                .forEach(goal -> alone.put(goal.clause.label, true));
        return alone;
    }

    public List<String> unexercisedGuards() {
        List<String> idle = new ArrayList<>();
        for (Event event : machine.events) {
            refusedAlone(event).entrySet().stream().filter(guard -> !guard.getValue())
                    .forEach(guard -> idle.add(event.label + "/" + guard.getKey()));
        }
        return List.copyOf(idle);
    }

    /** Returns why no step was checked, or null if one was. */
    public String whyIdle() {
        if (steps > 0 || stop == Stop.REPLAYED && objects > 0) {
            return null;
        }
        return "No step of " + machine.name + " was checked: " + (objects == 0
                ? "the code did not start. " + excuse
                : "no event could be made to happen in a first state.");
    }

    /** Returns why the run could not have told wrong code from right, or null if it could. */
    public String whyBlind() {
        long variables = machine.slots.stream().filter(slot -> slot.kind == Slot.Kind.VARIABLE)
                .count();
        return variables == 0 || unobserved.size() < variables ? null
                : "The test observed nothing of " + machine.name + ": no variable was read, and no "
                        + "result or refusal depends on one. Override read(), or say how the code "
                        + "refuses a call, with settings.refusesWith or refusesByReturning.";
    }
}
