package eb2jml.testing.binding;

import eb2jml.testing.tracker.Evidence;

/** A call whose arguments are ready, so that any thread can make it. It is judged afterwards. */
public final class Invocation {
    public final Evidence evidence;

    private final Session session;
    private final Route route;
    private final Made made;
    private final Object[] given;
    private Outcome outcome;

    Invocation(Session session, Route route, Made made, Object[] given) {
        this.session = session;
        this.route = route;
        this.made = made;
        this.given = given;
        this.evidence = made.evidence(route);
    }

    /** Makes the call. It uses nothing of the engine that another thread may use. */
    public void make() {
        outcome = Outcome.of(route.run, session.object, given);
    }

    /** Writes the outcome into the evidence, and returns what the code threw if that is a crash. */
    public Throwable conclude() {
        if (outcome.thrown != null && !session.harness.options.refusals.isRefusal(outcome.thrown)) {
            return outcome.thrown;
        }
        new Caller(session).note(route, outcome, made, evidence);
        return null;
    }

    /** Returns what the call did, in words. It must have been made. */
    public String outcome() {
        return outcome.thrown != null ? "threw " + outcome.thrown
                : Classes.boxed(route.run.candidate.result) == Void.class ? "returned"
                : "returned " + outcome.result;
    }

    @Override
    public String toString() {
        return made.given.toString();
    }
}
