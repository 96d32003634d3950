import eb2jml.models.BSet;
import eb2jml.models.Chooser;
import eb2jml.models.UndecidableError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Evaluates the JML of a generated class on the real library, with no JML tool. */
final class TextJudge implements Judge {
    /** How many calls of each set-making method are held to its postcondition. */
    private static final int CHECKED_CALLS = 4;

    final Contract contract;
    private final Chooser chooser = new Chooser(0);
    private final Map<String, Integer> calls = new HashMap<>();
    private String guard;
    private boolean guardAnswer;
    private boolean guessed;

    TextJudge(Contract contract) {
        this.contract = contract;
    }

    @Override
    public boolean allowsAnswer(Map<String, Object> state, boolean answer, Call call) {
        guessed = false;
        Term.Scope scope = scope(state, state, call);
        scope.locals.put("\\result", answer);
        return contract.methods.get(call.key()).cases.stream()
                .allMatch(each -> Term.all(each.ensures, scope));
    }

    @Override
    public boolean allowsStep(
            Map<String, Object> before, Map<String, Object> after, boolean enabled, Call run) {
        guessed = false;
        guard = run.key().replaceFirst("run_", "guard_");
        guardAnswer = enabled;
        Term.Scope scope = scope(before, after, run);
        boolean covered = false;
        for (Contract.Case each : contract.methods.get(run.key()).cases) {
            if (Term.all(each.requires, scope.old())) {
                covered = true;
                if (!keepsFrame(each, before, after) || !Term.all(each.ensures, scope)) {
                    return false;
                }
            }
        }
        if (!covered) {
            throw new IllegalStateException("no precondition holds");
        }
        return Term.all(contract.constraints, scope);
    }

    /** Run-time checking ignores assignable. */
    private boolean keepsFrame(
            Contract.Case each, Map<String, Object> before, Map<String, Object> after) {
        return contract.runTime || each.assignable == null || before.keySet().stream().allMatch(
                field -> each.assignable.contains(field)
                        || before.get(field).equals(after.get(field)));
    }

    @Override
    public boolean allowsStart(Map<String, Object> state) {
        return holdIn(state, contract.initially);
    }

    @Override
    public boolean allowsState(Map<String, Object> state) {
        return holdIn(state, contract.invariants);
    }

    private boolean holdIn(Map<String, Object> state, List<Term> clauses) {
        guessed = false;
        Term.Scope scope = new Term.Scope(this, null, state);
        scope.locals.put("initialised", true);
        return Term.all(clauses, scope);
    }

    @Override
    public boolean guessed() {
        return guessed;
    }

    void guess() {
        guessed = true;
    }

    private Term.Scope scope(Map<String, Object> before, Map<String, Object> now, Call call) {
        Term.Scope scope = new Term.Scope(this, before, now);
        List<String> parameters = contract.methods.get(call.key()).parameters;
        for (int place = 0; place < parameters.size(); place++) {
            scope.locals.put(parameters.get(place), call.arguments[place]);
        }
        return scope;
    }

    /** The value of a call that a clause makes of the event's guard, or of a set-making method. */
    Object callOwn(Call call, Supplier<Object> body) {
        if (call.key().equals(guard)) {
            return guardAnswer;
        }
        BSet<?> result = (BSet<?>) body.get();
        if (!contract.runTime && calls.merge(call.key(), 1, Integer::sum) <= CHECKED_CALLS) {
            checkPostcondition(call, result);
        }
        return result;
    }

    /** Static tools see only the postcondition, so it must describe what the body makes. */
    private void checkPostcondition(Call call, BSet<?> result) {
        Term.Scope scope = scope(null, Map.of(), call);
        scope.locals.put("\\result", result);
        Quantifier meaning =
                (Quantifier) contract.methods.get(call.key()).cases.get(0).ensures.get(0);
        boolean guessedBefore = guessed;
        try {
            List<Object> members = new ArrayList<>();
            chooser.few(result).forEach(members::add);
            chooser.few(meaning.samples.get()).forEach(members::add);
            for (Object member : members) {
                guessed = false;
                if (!meaning.holdsAt(member, scope) && !guessed) {
                    throw new AssertionError(call.method + " is not as specified at " + member);
                }
            }
        } catch (UndecidableError beyondTheLibrary) {
            // This check is an extra: the question that was asked may still have an answer.
            calls.put(call.key(), CHECKED_CALLS);
        } finally {
            guessed = guessedBefore;
        }
    }
}
