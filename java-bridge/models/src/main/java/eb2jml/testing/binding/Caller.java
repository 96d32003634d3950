package eb2jml.testing.binding;

import eb2jml.models.Budget;
import eb2jml.models.IllDefinedError;
import eb2jml.models.NoSearchException;
import eb2jml.models.UndecidableError;
import eb2jml.testing.machine.Call;
import eb2jml.testing.machine.Effort;
import eb2jml.testing.machine.Truth;
import eb2jml.testing.tracker.Evidence;
import eb2jml.testing.tracker.Evidence.Answer;
import eb2jml.testing.tracker.Finding;
import java.util.List;
import java.util.Optional;

/** Calls the methods of one object, and writes down what they answer. */
final class Caller {
    /** Generated code may do so many times the work of a formula in one call. */
    private static final int FORMULAS_OF_A_CALL = 30;

    private final Session session;

    Caller(Session session) {
        this.session = session;
    }

    /** Asks the guard method and makes the call. Tells whether the state is now to be judged. */
    boolean call(Route route, Made made, Evidence evidence) {
        Handle guard = route.guard == null || route.guard.patience.isOver() ? null : route.guard;
        Object[] arguments = made.planned.arguments;
        Object[] asked;
        Object[] given;
        try {
            asked = guard == null ? null
                    : guard.convert(session.object, arguments, session.universe);
            given = route.run.convert(session.object, arguments, session.universe);
        } catch (Inexpressible noSuchValue) {
            if (session.tracker.enables(evidence) == Truth.TRUE) {
                session.harness.checks.note("some calls of " + made.planned.event,
                        noSuchValue.getMessage());
            }
            return false;
        }
        return (guard == null || ask(route, asked, made, evidence))
                && run(route, given, made, evidence);
    }

    private boolean ask(Route route, Object[] given, Made made, Evidence evidence) {
        Outcome outcome = invoke(route.guard, given);
        if (outcome.thrown != null
                && (declines(outcome.thrown) || !refusals().isRefusal(outcome.thrown))) {
            crashOrDecline(route.guard, outcome.thrown, made, evidence);
            return false;
        }
        session.harness.observed.answered.addAll(route.events);
        Finding finding = session.tracker.answer(evidence, Boolean.TRUE.equals(outcome.result),
                outcome.describe(route.guard));
        return session.passes(finding == null ? null : finding.causedBy(outcome.thrown));
    }

    private boolean run(Route route, Object[] given, Made made, Evidence evidence) {
        Outcome outcome = invoke(route.run, given);
        Throwable thrown = outcome.thrown;
        // An action that allows no value is the model's fault, and generated code says so by this.
        boolean gaveUp = thrown instanceof IllDefinedError && !made.planned.leavesAllOpen()
                && session.tracker.enables(evidence) == Truth.TRUE;
        if (thrown != null && !gaveUp && (declines(thrown) || !refusals().isRefusal(thrown))) {
            crashOrDecline(route.run, thrown, made, evidence);
            return false;
        }
        note(route, outcome, made, evidence);
        return true;
    }

    /** Writes down what a call has answered, which is no crash. */
    void note(Route route, Outcome outcome, Made made, Evidence evidence) {
        Throwable thrown = outcome.thrown;
        Class<?> type = Classes.boxed(route.run.candidate.result);
        // A query's own answer is no refusal, though it be false.
        boolean isAnswer = !route.outputs.isEmpty() && (type == Boolean.class
                || outcome.result instanceof Optional && route.events.size() > 1);
        boolean mayRefuseByResult = !isAnswer && refusals().canReturn(type);
        if (thrown != null || mayRefuseByResult && refusals().isRefusingResult(outcome.result)) {
            session.harness.observed.answered.addAll(route.events);
            evidence.answered(Answer.REFUSED, outcome.describe(route.run), thrown);
            return;
        }
        boolean isStrict = mayRefuseByResult || !refusals().exceptions.isEmpty();
        evidence.answered(isStrict ? Answer.ACCEPTED : Answer.SILENT,
                type == Void.class ? route.run + " threw nothing" : "it returned " + outcome.result,
                null);
        if (!route.outputs.isEmpty()) {
            List<Call> calls = new Results(session.universe)
                    .calls(route, made.actual.arguments, outcome.result);
            evidence.returned(calls);
            calls.stream().filter(call -> call.event == made.actual.event).findAny()
                    .ifPresent(call -> made.actual = call);
        } else if (type != Void.class && !mayRefuseByResult) {
            session.harness.observed.droppedResults.add(route.run.toString());
        }
        if (isStrict || !route.outputs.isEmpty()) {
            session.harness.observed.answered.addAll(route.events);
        }
    }

    private Refusals refusals() {
        return session.harness.options.refusals;
    }

    private boolean declines(Throwable thrown) {
        return thrown instanceof NoSearchException || thrown instanceof UndecidableError
                || thrown instanceof StackOverflowError && session.harness.options.isGenerated;
    }

    private void crashOrDecline(Handle handle, Throwable thrown, Made made, Evidence evidence) {
        boolean isIllDefined = thrown instanceof IllDefinedError && made.planned.leavesAllOpen();
        if (declines(thrown) || isIllDefined) {
            handle.patience.failed();
            session.harness.checks.note(handle.toString(), "it threw " + thrown);
            // It may have stopped halfway.
            if (!session.isUntouched()) {
                session.end();
            }
            return;
        }
        boolean isRefused = session.tracker.enables(evidence) == Truth.FALSE;
        session.passes(new Finding(Finding.Culprit.CODE,
                made.planned.event + "/threw " + thrown.getClass(), made + " crashes")
                .with("expected", isRefused ? "a refusal" : "the event may happen")
                .with("found", handle + " threw " + thrown).causedBy(thrown));
    }

    private Outcome invoke(Handle handle, Object[] given) {
        long most = session.harness.options.isGenerated
                ? FORMULAS_OF_A_CALL * Effort.MOST_FOR_A_FORMULA : Long.MAX_VALUE;
        Outcome outcome = Budget.within(most, () -> {
            try {
                session.inCode(true);
                return Outcome.of(handle, session.object, given);
            } finally {
                session.inCode(false);
            }
        });
        if (outcome.thrown == null) {
            handle.patience.answered();
        }
        return outcome;
    }
}
