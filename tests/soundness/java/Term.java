import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A JML expression, ready to be evaluated. */
interface Term {
    Object value(Scope scope);

    default boolean holds(Scope scope) {
        return (Boolean) value(scope);
    }

    /** Fails on a BigInteger that has not been cast. */
    default BigInteger number(Scope scope) {
        return ((Bigint) value(scope)).value;
    }

    static boolean all(List<Term> clauses, Scope scope) {
        return clauses.stream().allMatch(clause -> clause.holds(scope));
    }

    /** A mathematical integer, which is not the same thing as a BigInteger object. */
    final class Bigint {
        final BigInteger value;

        Bigint(BigInteger value) {
            this.value = value;
        }
    }

    /** What the names stand for. */
    final class Scope {
        final TextJudge judge;
        final Map<String, Object> before;
        final Map<String, Object> now;
        final Map<String, Object> locals = new HashMap<>();

        /** The state before is null where there is none. */
        Scope(TextJudge judge, Map<String, Object> before, Map<String, Object> now) {
            this.judge = judge;
            this.before = before;
            this.now = now;
        }

        Object get(String name) {
            Object value = locals.getOrDefault(name, now.get(name));
            if (value == null) {
                throw new IllegalStateException(name + " is not in scope");
            }
            return value;
        }

        Scope old() {
            Scope old = new Scope(judge, before, before);
            old.locals.putAll(locals);
            return old;
        }
    }
}
