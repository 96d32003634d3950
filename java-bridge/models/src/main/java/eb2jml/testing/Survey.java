package eb2jml.testing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** What a state alone says of an event: which of its conjuncts without parameters are false. */
final class Survey {
    final List<Clause> refusers = new ArrayList<>();
    /** The same for states in which the event is as near to happening, in the same way. */
    final long pattern;

    Survey(Event event, Object[] state) {
        long places = 0;
        for (int i = 0; i < event.guards.size(); i++) {
            Clause guard = event.guards.get(i);
            if (guard.parameters().isEmpty() && !(guard.isTheorem && !refusers.isEmpty())
                    && guard.peek(state, null, null) == Truth.FALSE) {
                refusers.add(guard);
                places = Atlas.mix(places, i);
            }
        }
        pattern = refusers.size() > 2 ? refusers.size() : places;
    }

    /** Returns how far the integers that the false conjuncts compare are apart, in all. */
    double distance(Object[] state) {
        double sum = 0;
        for (Clause guard : refusers) {
            Formula difference = guard.difference;
            Object gap = difference == null ? null : difference.value(state, null, null);
            sum += gap instanceof BigInteger ? ((BigInteger) gap).abs().doubleValue() : 0;
        }
        return sum;
    }

    /** Tells whether at most one guard stands in the way. */
    boolean isNear() {
        return refusers.stream().allMatch(each -> each.label.equals(refusers.get(0).label));
    }
}
