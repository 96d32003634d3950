import eb2jml.models.BRelation;
import eb2jml.models.BSet;
import eb2jml.models.Ints;
import eb2jml.models.Pair;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** Parses the JML expressions that the translator writes, with JML's own precedence. */
final class TermReader {
    /** From the loosest to the tightest. Only ==> groups to the right. */
    private static final List<Set<String>> LEVELS = List.of(
            Set.of("<==>"), Set.of("==>"), Set.of("||"), Set.of("&&"), Set.of("==", "!="),
            Set.of("<", "<=", ">", ">="), Set.of("+", "-"), Set.of("*", "/"));
    private static final Map<String, Class<?>> CLASSES = Map.of(
            "BSet", BSet.class, "BRelation", BRelation.class, "Pair", Pair.class,
            "Ints", Ints.class, "BigInteger", BigInteger.class, "Boolean", Boolean.class);

    private final Tokens tokens;
    private final Values values;

    TermReader(Tokens tokens, Values values) {
        this.tokens = tokens;
        this.values = values;
    }

    Term expression() {
        return infix(0);
    }

    private Term infix(int level) {
        if (level == LEVELS.size()) {
            return prefix();
        }
        Term term = infix(level + 1);
        while (LEVELS.get(level).contains(tokens.peek(0))) {
            String operator = tokens.next();
            term = operation(operator, term, infix(operator.equals("==>") ? level : level + 1));
        }
        return term;
    }

    private Term operation(String operator, Term left, Term right) {
        switch (operator) {
            case "<==>":
                return scope -> left.holds(scope) == right.holds(scope);
            case "==>":
                return scope -> !left.holds(scope) || right.holds(scope);
            case "||":
                return scope -> left.holds(scope) || right.holds(scope);
            case "&&":
                return scope -> left.holds(scope) && right.holds(scope);
            case "==":
                return scope -> same(left.value(scope), right.value(scope));
            case "!=":
                return scope -> !same(left.value(scope), right.value(scope));
            case "<":
                return comparison(left, right, sign -> sign < 0);
            case "<=":
                return comparison(left, right, sign -> sign <= 0);
            case ">":
                return comparison(left, right, sign -> sign > 0);
            case ">=":
                return comparison(left, right, sign -> sign >= 0);
            case "+":
                return arithmetic(left, right, BigInteger::add);
            case "-":
                return arithmetic(left, right, BigInteger::subtract);
            case "*":
                return arithmetic(left, right, BigInteger::multiply);
            case "/":
                return arithmetic(left, right, BigInteger::divide);
            default:
                throw tokens.unexpected("the unknown operator " + operator);
        }
    }

    /** As in Java, two objects are compared by reference. */
    private static boolean same(Object left, Object right) {
        if (left instanceof Term.Bigint || right instanceof Term.Bigint) {
            return ((Term.Bigint) left).value.equals(((Term.Bigint) right).value);
        }
        return left instanceof Boolean ? left.equals(right) : left == right;
    }

    private static Term comparison(Term left, Term right, IntPredicate test) {
        return scope -> test.test(left.number(scope).compareTo(right.number(scope)));
    }

    private static Term arithmetic(Term left, Term right, BinaryOperator<BigInteger> operator) {
        return scope -> new Term.Bigint(operator.apply(left.number(scope), right.number(scope)));
    }

    private Term prefix() {
        if (tokens.take("!")) {
            Term operand = prefix();
            return scope -> !operand.holds(scope);
        }
        if (tokens.take("-")) {
            Term operand = prefix();
            return scope -> new Term.Bigint(operand.number(scope).negate());
        }
        if (tokens.peek(0).equals("(") && tokens.peek(1).equals("\\bigint")) {
            List.of("(", "\\bigint", ")").forEach(tokens::expect);
            Term operand = prefix();
            return scope -> {
                Object value = operand.value(scope);
                return value instanceof Term.Bigint ? value : new Term.Bigint((BigInteger) value);
            };
        }
        Term term = primary();
        while (tokens.take(".")) {
            typeArguments();
            term = new Invocation(term, tokens.next(), arguments());
        }
        return term;
    }

    private Term primary() {
        String word = tokens.next();
        if (word.equals("(")) {
            boolean quantified = tokens.peek(0).matches("\\\\(forall|exists)");
            Term inner = quantified ? quantifier() : expression();
            tokens.expect(")");
            return inner;
        }
        if (word.equals("\\old")) {
            Term inner = arguments().get(0);
            return scope -> inner.value(scope.old());
        }
        if (word.matches("true|false")) {
            return constant(Boolean.valueOf(word));
        }
        if (word.matches("\\d+L?")) {
            return constant(new Term.Bigint(new BigInteger(word.replace("L", ""))));
        }
        if (tokens.peek(0).equals("(")) {
            return new Invocation(constant(values.contract), word, arguments());
        }
        if (values.nested(word) != null) {
            tokens.expect(".");
            String name = tokens.next();
            return constant(
                    name.equals("class") ? values.nested(word) : values.element(word, name));
        }
        return CLASSES.containsKey(word) ? constant(CLASSES.get(word)) : scope -> scope.get(word);
    }

    private static Term constant(Object value) {
        return scope -> value;
    }

    private List<Term> arguments() {
        List<Term> arguments = new ArrayList<>();
        tokens.expect("(");
        while (!tokens.take(")")) {
            if (!arguments.isEmpty()) {
                tokens.expect(",");
            }
            arguments.add(expression());
        }
        return arguments;
    }

    private Term quantifier() {
        boolean universal = tokens.next().equals("\\forall");
        String type = tokens.peek(0);
        Supplier<BSet<Object>> samples = type();
        String variable = tokens.next();
        tokens.expect(";");
        Term first = expression();
        if (!tokens.take(";")) {
            return new Quantifier(universal, type, samples, variable, null, first);
        }
        if (tokens.peek(-2).equals("true") && tokens.peek(-3).equals(";")) {
            Term both = type.equals("boolean") ? constant(BSet.booleans()) : null;
            return new Quantifier(universal, type, samples, variable, both, expression());
        }
        boolean ofVariable = tokens.peek(-3).equals(variable) && tokens.peek(-4).equals("(");
        if (!ofVariable || !((Invocation) first).name.equals("has")) {
            throw tokens.unexpected("a range that run-time checking does not go through");
        }
        Term range = ((Invocation) first).receiver;
        return new Quantifier(universal, type, samples, variable, range, expression());
    }

    private List<Supplier<BSet<Object>>> typeArguments() {
        List<Supplier<BSet<Object>>> arguments = new ArrayList<>();
        if (tokens.take("<")) {
            do {
                arguments.add(type());
            } while (tokens.take(","));
            tokens.expect(">");
        }
        return arguments;
    }

    /** Reads a type, and gives a finite set of its values. */
    private Supplier<BSet<Object>> type() {
        String name = tokens.next();
        List<Supplier<BSet<Object>>> of = typeArguments();
        switch (name) {
            case "BigInteger":
                return () -> objects(BSet.range(BigInteger.valueOf(-3), BigInteger.valueOf(6)));
            case "boolean":
            case "Boolean":
                return () -> objects(BSet.booleans());
            case "Pair":
                return () -> objects(BRelation.cross(of.get(0).get(), of.get(1).get()));
            case "BSet":
                return () -> objects(BSet.subsets(of.get(0).get()));
            case "BRelation":
                return () -> objects(
                        BRelation.subrelations(BRelation.cross(of.get(0).get(), of.get(1).get())));
            default:
                return () -> values.elementsOf(name);
        }
    }

    // Sets are immutable, so nothing of another type can be put in.
    @SuppressWarnings("unchecked")
    private static BSet<Object> objects(BSet<?> set) {
        return (BSet<Object>) set;
    }
}
