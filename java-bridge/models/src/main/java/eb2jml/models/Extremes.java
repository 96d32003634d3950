package eb2jml.models;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** The least and the greatest member of a set of integers. */
final class Extremes {
    private Extremes() {
    }

    static BigInteger of(Shape<BigInteger> set, boolean least) {
        BigInteger extreme = orNull(set, least);
        Questions.require(extreme != null, "the set is empty");
        return extreme;
    }

    private static BigInteger orNull(Shape<BigInteger> set, boolean least) {
        if (set instanceof Intervals) {
            if (set.isEmpty()) {
                return null;
            }
            BigInteger end = end((Intervals) set, least);
            Questions.require(end != null, "the set is unbounded");
            return end;
        }
        if (set instanceof Union) {
            List<BigInteger> ends = new ArrayList<>();
            ((Union<BigInteger>) set).parts.forEach(part -> ends.add(orNull(part, least)));
            ends.removeIf(Objects::isNull);
            return among(ends, least);
        }
        Shape<BigInteger> hull = set;
        while (hull instanceof Selection) {
            hull = ((Selection<BigInteger>) hull).base;
        }
        if (hull instanceof Intervals && end((Intervals) hull, least) != null) {
            Intervals candidates = (Intervals) hull;
            return candidates.walk(end(candidates, least), least, new Budget())
                    .filter(set::has).next();
        }
        return set.listed().isEmpty() ? null : set.listed().extreme(least);
    }

    private static BigInteger end(Intervals set, boolean least) {
        return least ? set.least() : set.greatest();
    }

    private static BigInteger among(List<BigInteger> values, boolean least) {
        if (values.isEmpty()) {
            return null;
        }
        return least ? Collections.min(values) : Collections.max(values);
    }
}
