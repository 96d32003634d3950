import eb2jml.models.BSet;
import java.math.BigInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A quantifier over one variable. Only static tools may be shown one without a range. */
final class Quantifier implements Term {
    /** How far from zero an integer without a range is tried. */
    private static final int WINDOW = 24;

    final boolean universal;
    final String type;
    /** Some values of the type. */
    final Supplier<BSet<Object>> samples;
    final String variable;
    /** The set whose members the variable takes, or null. */
    final Term range;
    final Term body;

    Quantifier(
            boolean universal,
            String type,
            Supplier<BSet<Object>> samples,
            String variable,
            Term range,
            Term body) {
        this.universal = universal;
        this.type = type;
        this.samples = samples;
        this.variable = variable;
        this.range = range;
        this.body = body;
    }

    @Override
    public Object value(Scope scope) {
        for (Object candidate : candidates(scope)) {
            if (holdsAt(candidate, scope) != universal) {
                return !universal;
            }
        }
        return universal;
    }

    boolean holdsAt(Object value, Scope scope) {
        if (scope.locals.put(variable, value) != null) {
            throw new IllegalStateException(variable + " is declared twice");
        }
        try {
            return body.holds(scope);
        } finally {
            scope.locals.remove(variable);
        }
    }

    private Iterable<?> candidates(Scope scope) {
        if (range != null) {
            return (BSet<?>) range.value(scope);
        }
        if (scope.judge.contract.runTime || !type.equals("\\bigint")) {
            throw new IllegalStateException(variable + " has no range that can be run");
        }
        scope.judge.guess();
        return IntStream.rangeClosed(-WINDOW, WINDOW)
                .mapToObj(number -> new Bigint(BigInteger.valueOf(number)))
                .collect(Collectors.toList());
    }
}
