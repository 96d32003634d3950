package eb2jml.testing;

import eb2jml.models.EvaluationError;
import eb2jml.models.IllDefinedError;
import eb2jml.models.NoSearchException;
import eb2jml.models.UndecidableError;
import java.lang.reflect.InvocationTargetException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** One object under test: makes calls on it, and checks each. */
final class Session {
    final long seed;
    final List<Call> calls = new ArrayList<>();
    final List<Failure> failures = new ArrayList<>();
    Universe universe;
    Binding binding;
    Object[] state;
    /** Whether no further call would mean anything. */
    boolean isOver;
    /** Why generated code did not start. */
    String excuse;
    /**
     * The largest integer that a step may store. Code with int or long fields is not blamed for
     * overflowing where the model merely sets no bound.
     */
    BigInteger largest = BigInteger.valueOf(Integer.MAX_VALUE);

    private final Rig rig;
    private Object subject;
    private Object[] reading;
    private boolean keepsInvariants = true;

    Session(Rig rig, long seed) {
        this.rig = rig;
        this.seed = seed;
        try {
            subject = Objects.requireNonNull(rig.maker.apply(seed), "create() returned null");
        } catch (IllegalArgumentException | IllegalStateException | NoSearchException
                | EvaluationError failure) {
            if (!rig.settings.isGenerated) {
                throw failure;
            }
            excuse = failure.getMessage();
            isOver = true;
            return;
        }
        start();
    }

    private void start() {
        binding = rig.bindingOf(subject);
        universe = new Universe(rig.model, binding.idClasses, seed);
        rig.settings.strangers.forEach((carrier, id) -> universe.of(carrier).useStranger(id));
        reading = rig.reader.apply(subject, universe).valuesIn(universe);
        universe.admit(reading, first -> Checker.start(universe, first) == null);
        state = universe.whole(reading);
        rig.model.numbers.forEach(this::allow);
        for (Object value : state) {
            if (value instanceof BigInteger) {
                allow((BigInteger) value);
            }
        }
        Finding finding = Checker.start(universe, state);
        if (finding != null && finding.culprit == Finding.Culprit.CONSTANTS
                && rig.settings.isGenerated) {
            excuse = finding.toString();
            isOver = true;
        } else if (passes(finding)) {
            // Even so the walk goes on, or nothing at all could be tested.
            keepsInvariants = passes(Checker.invariants(rig.model, null, state, "The first state"));
        }
    }

    private void allow(BigInteger number) {
        largest = largest.max(number.abs());
    }

    /** Makes a call, and returns its step if that was checked and nothing broke. */
    Step perform(Call call) {
        Binding.Methods methods = binding.of(call.event, call.arguments == null);
        Handle guard = methods.guard == null || methods.guard.patience.isOver()
                ? null : methods.guard;
        if (call.onlyAsks ? guard == null : methods.run.patience.isOver()) {
            return null;
        }
        calls.add(call);
        Step step = new Step(universe, call.event, call.arguments, state);
        Object[] asked;
        Object[] given;
        try {
            if (!passes(step.evaluateGuards()) || !call.onlyAsks && !passes(step.prepare())
                    // Generated code would go on where the monitor has given up.
                    || step.enabled == Truth.UNKNOWN && rig.settings.isGenerated
                    || overflows(step)) {
                calls.remove(calls.size() - 1);
                return null;
            }
            asked = guard == null ? null : guard.convert(subject, call.arguments, universe);
            given = methods.run.convert(subject, call.arguments, universe);
        } catch (Inexpressible noSuchValue) {
            if (step.enabled == Truth.TRUE) {
                rig.model.note("some calls of " + call.event.label, noSuchValue.getMessage());
            }
            calls.remove(calls.size() - 1);
            return null;
        }
        if (guard != null && !ask(step, guard, asked)) {
            return null;
        } else if (!call.onlyAsks) {
            return run(call, step, methods.run, given);
        }
        step.enabled = Truth.FALSE;
        step.refuser = null;
        return arrive(step) ? step : null;
    }

    private boolean overflows(Step step) {
        boolean[] found = {false};
        for (int i = 0; i < step.event.actions.size(); i++) {
            Sort sort = step.event.actions.get(i).assigned.get(0).sort;
            boolean small = sort.kind != Sort.Kind.SET || !rig.settings.isGenerated;
            if (step.expected(i) != null && small && sort.holds(Sort.INTEGER)) {
                Values.atoms(step.expected(i), sort, (atom, its) -> found[0] |= isTooLarge(atom));
            }
        }
        return found[0];
    }

    boolean isTooLarge(Object value) {
        return value instanceof BigInteger && ((BigInteger) value).abs().compareTo(largest) > 0;
    }

    private boolean ask(Step step, Handle guard, Object[] given) {
        try {
            boolean answer = (Boolean) guard.invoke(subject, given);
            guard.patience.answered();
            return passes(step.answer(answer, guard + " returned " + answer));
        } catch (InvocationTargetException wrapper) {
            Throwable thrown = wrapper.getCause();
            return !declines(guard, thrown) && passes(threw(step, guard, thrown));
        }
    }

    private Step run(Call call, Step planned, Handle run, Object[] given) {
        Step step = planned;
        try {
            Object result = run.invoke(subject, given);
            run.patience.answered();
            Slot returned = rig.settings.returned.get(call.event);
            if (returned != null && result != null && step.enabled != Truth.FALSE) {
                step = withResult(call, returned, result);
            } else if (!rig.settings.refusals.isEmpty()) {
                passes(step.answer(true, run + " threw nothing"));
            }
        } catch (InvocationTargetException wrapper) {
            Throwable thrown = wrapper.getCause();
            if (declines(run, thrown) || step.enabled == Truth.TRUE && isExcused(step, thrown)) {
                // It may have stopped halfway.
                isOver |= !isUntouched();
                return null;
            }
            passes(threw(step, run, thrown));
        }
        if (step == null || isOver || !arrive(step)) {
            return null;
        }
        call.happened = step.enabled == Truth.TRUE || step.hasMoved;
        if (call.happened && keepsInvariants) {
            Finding broken = Checker.invariants(rig.model, step.before, state, step);
            if (broken != null && !step.isWhole) {
                broken.with("note", "an action could not be checked, so the code may be at fault");
            }
            keepsInvariants = passes(broken);
            isOver |= !keepsInvariants && !rig.settings.isGenerated;
        }
        return step;
    }

    /** Starts the step again, with the value that the code chose in place of the one foreseen. */
    private Step withResult(Call call, Slot returned, Object result) {
        Object value = universe.fromCode.convert(result, returned.sort);
        universe.see(value, returned.sort);
        call.completed = call.arguments.clone();
        call.completed[returned.place] = value;
        Step step = new Step(universe, call.event, call.completed, universe.whole(reading));
        boolean sound = passes(step.evaluateGuards()) && passes(step.prepare())
                && passes(step.answer(true, "it returned " + result));
        isOver |= !sound;
        return sound ? step : null;
    }

    /** Tells whether the model may have left the code no way to make an enabled event happen. */
    private boolean isExcused(Step step, Throwable thrown) {
        if (thrown instanceof IllDefinedError && step.arguments == null) {
            rig.model.note(step.toString(), "it is ill defined: " + thrown.getMessage());
            return true;
        }
        boolean gaveUp = thrown instanceof IllDefinedError || rig.settings.isRefusal(thrown);
        return gaveUp && (!passes(step.infeasibility()) || !step.isWhole);
    }

    private boolean declines(Handle handle, Throwable thrown) {
        boolean declines = thrown instanceof NoSearchException || thrown instanceof UndecidableError
                || thrown instanceof StackOverflowError && rig.settings.isGenerated;
        if (declines) {
            handle.patience.failed();
            rig.model.note(handle.toString(), "it threw " + thrown);
        }
        return declines;
    }

    private Finding threw(Step step, Handle handle, Throwable thrown) {
        Finding finding = rig.settings.isRefusal(thrown)
                ? step.answer(false, handle + " threw " + thrown)
                : step.code("threw " + thrown.getClass(), step + " crashes")
                        .with("expected", step.enabled == Truth.FALSE
                                ? "a refusal, by " + step.refuser : "the event may happen")
                        .with("found", handle + " threw " + thrown);
        return finding == null ? null : finding.causedBy(thrown);
    }

    private Object[] read() {
        return rig.reader.apply(subject, universe).valuesIn(universe);
    }

    private boolean isUntouched() {
        Object[] now = read();
        return IntStream.range(0, now.length).allMatch(place -> now[place] == reading[place]);
    }

    private boolean arrive(Step step) {
        Object[] next;
        try {
            next = read();
        } catch (RuntimeException thrown) {
            return passes(step.code("unreadable", "The state cannot be read after " + step)
                    .with("found", thrown.toString()).causedBy(thrown));
        }
        universe.admit(next, any -> true);
        Object[] after = universe.whole(next);
        for (int place = 0; place < next.length; place++) {
            // A carrier set that has taken in a new id has had it all along.
            step.before[place] = next[place] == null ? after[place] : step.before[place];
        }
        boolean passes = passes(step.arrive(after));
        isOver |= !passes;
        reading = next;
        state = after;
        return passes;
    }

    private boolean passes(Finding finding) {
        if (finding != null) {
            failures.add(new Failure(finding, this));
            isOver |= finding.culprit != Finding.Culprit.MODEL;
        }
        return finding == null;
    }
}
