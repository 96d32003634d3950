package eb2jml.models.specs;

import eb2jml.models.BRelation;
import eb2jml.models.BSet;
import eb2jml.models.CarrierElement;
import java.lang.reflect.Method;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.regex.Pattern;

/** Reads the part of JML that the library's specifications use, and refuses the rest. */
final class Clause {
    /** An expression, ready to be evaluated. A {@code Long} is a \bigint. */
    interface Term extends Function<Scope, Object> {
        default boolean holds(Scope scope) {
            return (Boolean) apply(scope);
        }

        default long number(Scope scope) {
            return (Long) apply(scope);
        }
    }

    private static final Pattern CAST = Pattern.compile("\\([A-Z]\\w*(<Object>)?\\) |<Object>|<E>");
    private static final Pattern TOKEN =
            Pattern.compile("<==>|==>|<:=|[<>=!]=|&&|\\|\\||\\\\?\\w+|\\S");
    /** The binary operators, the loosest first. */
    private static final List<Set<String>> LEVELS = List.of(
            Set.of("<==>"), Set.of("==>"), Set.of("||"), Set.of("&&"), Set.of("==", "!="),
            Set.of("<", "<=", ">=", "<:=", ">", "instanceof"),
            Set.of("+", "-"), Set.of("*", "/", "%"));
    private static final Map<String, LongBinaryOperator> ARITHMETIC = Map.of(
            "+", Math::addExact, "-", Math::subtractExact, "*", Math::multiplyExact,
            "/", (a, b) -> a / b, "%", (a, b) -> a % b);
    private static final Map<String, Class<?>> TYPES = Map.of(
            "\\bigint", Long.class,
            "Object", Object.class, "BigInteger", BigInteger.class, "Boolean", Boolean.class,
            "Enum", Enum.class, "CarrierElement", CarrierElement.class,
            "BSet", BSet.class, "BRelation", BRelation.class);

    private final Deque<String> tokens = new ArrayDeque<>();

    private Clause(String text) {
        TOKEN.matcher(CAST.matcher(text.replace("(\\bigint) ", "\\number ")).replaceAll(""))
                .results().forEach(t -> tokens.add(t.group()));
        tokens.add("end");
    }

    static Term parse(String text) {
        Clause clause = new Clause(text);
        Term term = clause.expression();
        clause.expect("end");
        return term;
    }

    private boolean accept(String token) {
        return token.equals(tokens.peek()) && tokens.remove() != null;
    }

    private void expect(String token) {
        if (!accept(token)) {
            throw new AssertionError("expected " + token + " before " + String.join(" ", tokens));
        }
    }

    private Term expression() {
        Term condition = binary(0);
        if (!accept("?")) {
            return condition;
        }
        Term yes = expression();
        expect(":");
        Term no = expression();
        return s -> (condition.holds(s) ? yes : no).apply(s);
    }

    private Term binary(int level) {
        if (level == LEVELS.size()) {
            return unary();
        }
        Term term = binary(level + 1);
        while (LEVELS.get(level).contains(tokens.peek())) {
            String operator = tokens.remove();
            Term left = term;
            if (operator.equals("instanceof")) {
                Class<?> type = TYPES.get(tokens.remove());
                term = s -> type.isInstance(left.apply(s));
            } else {
                term = combine(operator, left, binary(operator.equals("==>") ? level : level + 1));
            }
        }
        return term;
    }

    private static Term combine(String operator, Term a, Term b) {
        switch (operator) {
            case "<==>": return s -> a.holds(s) == b.holds(s);
            case "==>": return s -> !a.holds(s) || b.holds(s);
            case "||": return s -> a.holds(s) || b.holds(s);
            case "&&": return s -> a.holds(s) && b.holds(s);
            case "==": return s -> same(a.apply(s), b.apply(s));
            case "!=": return s -> !same(a.apply(s), b.apply(s));
            case "<": return s -> a.number(s) < b.number(s);
            case "<=": return s -> a.number(s) <= b.number(s);
            case ">": return s -> a.number(s) > b.number(s);
            case ">=": return s -> a.number(s) >= b.number(s);
            case "<:=": return s -> ((Class<?>) b.apply(s)).isAssignableFrom((Class<?>) a.apply(s));
            default: return s -> ARITHMETIC.get(operator).applyAsLong(a.number(s), b.number(s));
        }
    }

    /** As in Java: primitives by value, and objects, BigIntegers included, by identity. */
    private static boolean same(Object a, Object b) {
        return a instanceof Long || a instanceof Boolean ? a.equals(b) : a == b;
    }

    private Term unary() {
        if (accept("!")) {
            Term operand = unary();
            return s -> !operand.holds(s);
        }
        if (accept("\\number")) {
            Term operand = unary();
            return s -> ((BigInteger) operand.apply(s)).longValueExact();
        }
        Term term = primary();
        while (accept(".")) {
            term = select(term, tokens.remove());
        }
        return term;
    }

    private Term select(Term receiver, String name) {
        if (accept("(")) {
            List<Term> arguments = arguments();
            return s -> {
                Object[] values = values(arguments, s);
                // No code that ESC accepts calls has(null), so a specification may fix its value.
                return name.equals("has") && values[0] == null
                        ? Boolean.FALSE : Scope.call(receiver.apply(s), name, values);
            };
        }
        if (!name.equals("theBoolean")) {
            throw new AssertionError("unknown field " + name);
        }
        return s -> receiver.holds(s);
    }

    private List<Term> arguments() {
        List<Term> arguments = new ArrayList<>();
        while (!accept(")")) {
            arguments.add(expression());
            accept(",");
        }
        return arguments;
    }

    private static Object[] values(List<Term> terms, Scope scope) {
        return terms.stream().map(term -> term.apply(scope)).toArray();
    }

    private Term primary() {
        String token = tokens.remove();
        if (token.equals("(")) {
            Term term = accept("\\forall") ? quantifier(false)
                    : accept("\\exists") ? quantifier(true) : expression();
            expect(")");
            return term;
        }
        if (token.equals("Codes")) {
            expect(".");
            return primary();
        }
        if (accept("(")) {
            List<Term> arguments = arguments();
            switch (token) {
                case "\\typeof": return s -> arguments.get(0).apply(s).getClass();
                case "\\erasure": return arguments.get(0);
                default:
                    Method definition = Meaning.definition(token, arguments.size());
                    return s -> s.meaning.call(definition, values(arguments, s));
            }
        }
        if (Character.isDigit(token.charAt(0))) {
            return s -> Long.valueOf(token);
        }
        switch (token) {
            case "null": return s -> null;
            case "true": return s -> true;
            case "false": return s -> false;
            default: return s -> {
                if (!s.names.containsKey(token)) {
                    throw new AssertionError("unknown name " + token);
                }
                return s.names.get(token);
            };
        }
    }

    private Term quantifier(boolean exists) {
        return variables(exists, TYPES.get(tokens.remove()));
    }

    private Term variables(boolean exists, Class<?> type) {
        String name = tokens.remove();
        Term body;
        if (accept(",")) {
            body = variables(exists, type);
        } else {
            expect(";");
            expect(";");
            body = expression();
            if (accept(":")) {
                // A trigger only guides the solver.
                expression();
            }
        }
        if (name.equals("once")) {
            return body;
        }
        return s -> {
            for (Object value : type == Long.class ? s.codes : s.objects) {
                if (type == Object.class || type.isInstance(value)) {
                    s.names.put(name, value);
                    if (body.holds(s) == exists) {
                        return exists;
                    }
                }
            }
            return !exists;
        };
    }
}
