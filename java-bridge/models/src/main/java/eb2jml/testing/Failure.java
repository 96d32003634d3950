package eb2jml.testing;

import java.util.List;

/** A finding, and the way to it. */
final class Failure {
    final Finding finding;
    /** The seed that made the object. */
    final long seed;
    final List<Call> calls;
    /** A state of the object, for its constants. */
    final Object[] state;

    Failure(Finding finding, Session session) {
        this.finding = finding;
        this.seed = session.seed;
        this.calls = List.copyOf(session.calls);
        this.state = session.state;
    }
}
