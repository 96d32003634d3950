package eb2jml.testing.explorer;

import eb2jml.testing.machine.Call;
import java.util.ArrayList;
import java.util.List;

/** Calls for a test with two threads. */
public final class Scenario {
    /** The places of its parts: the calls that come first, each thread's, and those at the end. */
    public static final int BEFORE = 0;
    public static final int FIRST_THREAD = 1;
    public static final int SECOND_THREAD = 2;
    public static final int AFTER = 3;

    /** The first state, whose elements the calls have. */
    public final Object[] first;
    public final List<List<Call>> parts;

    Scenario(Object[] first, List<List<Call>> parts) {
        this.first = first;
        this.parts = parts;
    }

    /** Returns it without one call. */
    public Scenario without(int part, int place) {
        List<List<Call>> fewer = new ArrayList<>(parts);
        fewer.set(part, new ArrayList<>(parts.get(part)));
        fewer.get(part).remove(place);
        return new Scenario(first, fewer);
    }
}
