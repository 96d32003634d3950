package eb2jml.testing.binding;

import eb2jml.models.EvaluationError;
import eb2jml.models.NoSearchException;
import eb2jml.testing.explorer.Subject;
import eb2jml.testing.machine.Api;
import eb2jml.testing.machine.Call;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.machine.Step;
import eb2jml.testing.machine.Truth;
import eb2jml.testing.tracker.Evidence;
import eb2jml.testing.tracker.Finding;
import eb2jml.testing.tracker.Tracker;
import eb2jml.testing.tracker.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** One object under test: makes calls on it, and has the tracker judge each. */
public final class Session implements Subject {
    /** What the code's own work is taken to be, in the library's units, since it is not counted. */
    private static final int WORK_OF_A_START = 10_000;
    private static final int WORK_OF_A_CALL = 300;

    final Harness harness;
    final Universe universe;
    final Tracker tracker;
    Object object;
    Binding binding;

    private final long seed;
    private final Consumer<Failure> listener;
    private final List<Made> calls = new ArrayList<>();
    private final Caller caller = new Caller(this);
    private Object[] first;
    private Object[] reading;
    private String excuse;
    private boolean isOver;
    /** When the code was last handed control, in nanoseconds; 0 while the engine has it. */
    private volatile long calledAt;

    Session(Harness harness, long seed, Consumer<Failure> listener) {
        this.harness = harness;
        this.seed = seed;
        this.listener = listener;
        universe = new Universe(harness.checks.evaluator, harness.options, seed);
        tracker = new Tracker(harness.checks, harness.api);
    }

    String excuse() {
        return excuse;
    }

    Object[] first() {
        return first;
    }

    public Tracker tracker() {
        return tracker;
    }

    /** Returns the calls that have been made one after the other. */
    public List<Made> calls() {
        return calls;
    }

    /** Returns the last call, or null. */
    Made last() {
        return calls.isEmpty() ? null : calls.get(calls.size() - 1);
    }

    @Override
    public Object[] state() {
        return tracker.state();
    }

    @Override
    public boolean isOver() {
        return isOver;
    }

    /** Returns the failure of a call that has not returned in time, or null. For another thread. */
    public Failure hanging(long nanoseconds, String limit) {
        long since = calledAt;
        if (since == 0 || System.nanoTime() - since < nanoseconds) {
            return null;
        }
        String what = calls.isEmpty() ? "Reading the first state" : last().toString();
        return new Failure(new Finding(Finding.Culprit.CODE, "hangs",
                what + " hangs: it has not returned after " + limit), seed, calls, first);
    }

    /** Says that the code has control from now on, or no longer. */
    void inCode(boolean has) {
        calledAt = has ? System.nanoTime() | 1 : 0;
    }

    void start() {
        harness.effort.add(WORK_OF_A_START);
        try {
            object = Objects.requireNonNull(harness.fixture.create(
                    new ConstantChoice(universe, seed, harness.wantedConstants)),
                    "create() returned null");
        } catch (IllegalArgumentException | IllegalStateException | NoSearchException
                | EvaluationError failure) {
            if (!harness.options.isGenerated) {
                throw failure;
            }
            excuse = String.valueOf(failure.getMessage());
            isOver = true;
            return;
        } catch (Exception thrown) {
            throw unchecked(thrown);
        }
        binding = harness.bindingOf(object);
        Finding finding = tracker.start(firstReading());
        first = tracker.state();
        if (finding != null && finding.culprit == Finding.Culprit.CONSTANTS
                && harness.options.isGenerated) {
            excuse = finding.toString();
        }
        isOver = excuse != null || !passes(finding);
        if (!isOver) {
            // Even so the test goes on, or nothing at all could be tested.
            passes(tracker.invariantsAfter("The first state"));
        }
    }

    /** Reads the first state, and says at once all that the test lacks. */
    private Object[] firstReading() {
        for (Population population : universe.populations()) {
            population.idClass = binding.idClasses.getOrDefault(population.carrier, Object.class);
            Object id = harness.options.strangers.get(population.carrier);
            if (id != null) {
                population.stranger = harness.strangerTo(population.carrier, id);
                population.ids.bind(population.stranger, id);
            }
        }
        List<String> wrongValues = new ArrayList<>();
        List<String> problems = new ArrayList<>(binding.problems);
        reading = read(wrongValues);
        Object[] whole = null;
        try {
            universe.settle(reading, true);
            whole = universe.whole(reading);
            universe.populations().forEach(population -> population.checkNames(wrongValues));
        } catch (IllegalStateException missing) {
            if (wrongValues.isEmpty()) {
                problems.add(missing.getMessage());
            }
        }
        if (!problems.isEmpty() || !wrongValues.isEmpty()) {
            boolean areValues = problems.isEmpty();
            problems.addAll(wrongValues);
            String message = "The test does not yet say all that ties "
                    + object.getClass().getName()
                    + " to " + harness.machine.name + ".\n- " + String.join("\n- ", problems);
            throw areValues ? new IllegalArgumentException(message)
                    : new IllegalStateException(message);
        }
        describe(harness.api);
        return whole;
    }

    private void describe(Api api) {
        for (Population population : universe.populations()) {
            boolean isGiven = reading[population.carrier.place] != null;
            if (population.stranger == null && isGiven && population.hasOwnElements()) {
                population.stranger = harness.strangerTo(population.carrier, null);
            }
            if (population.stranger != null) {
                api.strangers.put(population.carrier, population.stranger);
            }
            if (population.grows) {
                api.growing.add(population.carrier);
            }
        }
        harness.machine.slots.stream()
                .filter(slot -> slot.kind == Slot.Kind.VARIABLE && reading[slot.place] == null)
                .forEach(api.hidden::add);
    }

    private Object[] read(List<String> problems) {
        Snapshot snapshot = new Snapshot(universe, problems);
        try {
            inCode(true);
            harness.fixture.read(object, snapshot);
        } catch (Exception thrown) {
            throw unchecked(thrown);
        } finally {
            inCode(false);
        }
        for (Slot slot : harness.machine.slots) {
            if (slot.kind == Slot.Kind.VARIABLE && snapshot.values[slot.place] != null) {
                harness.observed.variables.add(slot);
            }
        }
        return snapshot.values;
    }

    static RuntimeException unchecked(Exception thrown) {
        return thrown instanceof RuntimeException ? (RuntimeException) thrown
                : new IllegalStateException(thrown);
    }

    @Override
    public List<Step> perform(Call call) {
        harness.effort.add(WORK_OF_A_CALL);
        boolean chooses = call.leavesAllOpen() && binding.choosing.containsKey(call.event);
        Route route = (chooses ? binding.choosing : binding.routes).get(call.event);
        if (route == null || isOver || route.run.patience.isOver()) {
            return null;
        }
        Made made = new Made(call, route, state());
        Evidence evidence = made.evidence(route);
        calls.add(made);
        // Generated code would go on where the monitor has given up.
        boolean isMade = !tracker.breaksAssumption(evidence) && passes(tracker.faultOf(call))
                && !(harness.options.isGenerated && tracker.enables(evidence) == Truth.UNKNOWN);
        try {
            if (isMade && caller.call(route, made, evidence)) {
                return arrive(made, evidence);
            }
        } catch (IdChanged changed) {
            fail(made, "id", made + " changes an id", changed);
        }
        if (!isOver) {
            calls.remove(made);
        }
        return null;
    }

    private List<Step> arrive(Made made, Evidence evidence) {
        try {
            reading = read(null);
        } catch (Unbindable wrong) {
            throw new IllegalArgumentException("After " + made + ", read() gives a value that the "
                    + "test does not tie to the model. " + wrong.getMessage(), wrong);
        } catch (IdChanged changed) {
            throw changed;
        } catch (RuntimeException thrown) {
            fail(made, "unreadable", "The state cannot be read after " + made, thrown);
            return null;
        }
        Verdict verdict = tracker.call(evidence, universe.whole(reading, tracker));
        if (verdict.steps != null && !verdict.steps.isEmpty()) {
            made.steps = verdict.steps;
            made.actual = verdict.steps.get(0).call;
            for (Step step : verdict.steps) {
                step.call.event.parameters.stream()
                        .filter(each -> step.call.arguments[each.place] != null)
                        .forEach(each -> universe.see(step.call.arguments[each.place], each.sort));
            }
            universe.whole(reading, tracker);
        }
        boolean passes = passes(verdict.finding, made.before);
        // Generated code relies on no invariant, so it can go on after the model has broken one.
        isOver |= verdict.steps == null || !passes && !harness.options.isGenerated;
        return verdict.steps;
    }

    /** Readies a call that is to be made beside others; null if the code cannot be given it. */
    public Invocation prepare(Call call) {
        Route route = binding.routes.get(call.event);
        try {
            Object[] given = route.run.convert(object, call.arguments, universe);
            // Its new ids are spare no longer, so that the next call gets others.
            call.event.parameters
                    .forEach(each -> universe.see(call.arguments[each.place], each.sort));
            universe.whole(reading, tracker);
            return new Invocation(this, route, new Made(call, route, state()), given);
        } catch (Inexpressible noSuchValue) {
            return null;
        }
    }

    /** Returns the carrier sets and constants, and if it {@code reads}, what the object shows. */
    public Object[] reading(boolean reads) {
        reading = reads ? read(null) : reading;
        return universe.whole(reads ? reading : universe.withoutVariables(reading), tracker);
    }

    /** Returns what the model has against a claim of a trace that a call is enabled, or null. */
    public Finding against(Call call, boolean isEnabled) {
        return tracker.fork().answer(new Evidence(List.of(call.event), call), isEnabled,
                isEnabled ? "the trace has it" : "the trace has it disabled");
    }

    /** Returns the name of the object's field whose value has this identity hash, or null. */
    public String fieldThatHolds(int hash) {
        return System.identityHashCode(object) == hash ? "the object itself"
                : Classes.fieldThatHolds(object, hash);
    }

    /** Tells whether the state has been left as it was, as far as its objects show. */
    boolean isUntouched() {
        Object[] now = read(null);
        for (int place = 0; place < now.length; place++) {
            if (now[place] != reading[place]) {
                return false;
            }
        }
        return true;
    }

    void end() {
        isOver = true;
    }

    void fail(Made made, String kind, String headline, Throwable thrown) {
        String found = thrown instanceof IdChanged ? thrown.getMessage() : thrown.toString();
        passes(new Finding(Finding.Culprit.CODE, made.planned.event + "/" + kind, headline)
                .with("found", found).causedBy(thrown));
    }

    boolean passes(Finding finding) {
        return passes(finding, state());
    }

    private boolean passes(Finding finding, Object[] before) {
        if (finding != null && !finding.isOfModel() && last() != null) {
            finding.with("overflow?",
                    Overflow.of(last().planned, before, harness.checks.evaluator));
        }
        if (finding != null) {
            listener.accept(new Failure(finding, seed, calls, first));
            isOver |= !finding.isOfModel();
        }
        return finding == null;
    }

    void close() {
        try {
            if (object != null) {
                for (Options.Ending ending : harness.options.endings) {
                    ending.end(object);
                }
            }
            if (object instanceof AutoCloseable && harness.options.endings.isEmpty()) {
                ((AutoCloseable) object).close();
            }
        } catch (Exception thrown) {
            throw new IllegalStateException("The object could not be closed: " + thrown, thrown);
        }
    }
}
