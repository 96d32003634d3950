package eb2jml.testing.trace;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A value as ProB writes it, in classical B with Unicode or ASCII symbols. It has no type yet. */
final class Literal {
    /** A WORD is a number or a name, and has parts if it is a constructor with its fields. */
    enum Kind { WORD, PAIR, SET, RANGE, PRODUCT, UNION }

    /** Lambdas, comprehensions, power sets and sets of relations. */
    private static final Pattern FORMULA = Pattern.compile(
            "[%\u03bb\u2119\u2194\u21f8\u2192\u2914\u21a3\u2900\u21a0\u2916]|/\\*|\\|(?!->)"
            + "|(?<!\\|)->|>\\+>|\\bPOW1?\\(");
    private static final Pattern WORD = Pattern.compile(
            "[-\u2212]?[0-9]+|[\\p{L}_][\\p{L}\\p{M}\\p{N}_']*|`[^`]*`|\"[^\"]*\"");
    /** The infix operators, the loosest first. */
    private static final Kind[] OPERATORS = {Kind.PAIR, Kind.UNION, Kind.RANGE, Kind.PRODUCT};
    private static final String[][] SYMBOLS =
        {{"\u21a6", "|->"}, {"\u222a", "\\/"}, {"\u2025", ".."}, {"\u00d7", "**", "*"}};

    final Kind kind;
    final String word;
    final List<Literal> parts;
    private final int depth;

    private Literal(Kind kind, String word, List<Literal> parts) {
        this.kind = kind;
        this.word = word;
        this.parts = parts;
        this.depth = 1 + parts.stream().mapToInt(part -> part.depth).max().orElse(0);
        if (depth > JsonReader.DEEPEST) {
            throw tooDeep();
        }
    }

    /** Returns null if the text is a formula and no listed value. */
    static Literal parse(String text) {
        if (FORMULA.matcher(text).find()) {
            return null;
        }
        Parser parser = new Parser(text);
        Literal value = parser.value(0);
        if (!text.substring(parser.at).isBlank()) {
            throw parser.unexpected();
        }
        return value;
    }

    /** Returns null unless it is a number. */
    BigInteger number() {
        return kind == Kind.WORD && parts.isEmpty() && word.length() <= JsonReader.MOST_DIGITS
                && word.matches("-?[0-9]+") ? new BigInteger(word) : null;
    }

    private static BadInput tooDeep() {
        return new BadInput("it nests more than " + JsonReader.DEEPEST + " deep");
    }

    @Override
    public String toString() {
        return kind == Kind.WORD ? word
                : kind == Kind.PAIR ? "(" + parts.get(0) + "\u21a6" + parts.get(1) + ")" : "{...}";
    }

    private static final class Parser {
        private final String text;
        private final Matcher words;
        private int at;
        private int brackets;

        Parser(String text) {
            this.text = text;
            this.words = WORD.matcher(text);
        }

        Literal value(int level) {
            if (level == OPERATORS.length) {
                return atom();
            }
            Literal value = value(level + 1);
            while (takes(SYMBOLS[level])) {
                value = new Literal(OPERATORS[level], null, List.of(value, value(level + 1)));
            }
            return value;
        }

        private Literal atom() {
            if (takes("\u2205")) {
                return new Literal(Kind.SET, null, List.of());
            } else if (takes("{")) {
                return new Literal(Kind.SET, null, listTo("}"));
            } else if (takes("[")) {
                List<Literal> pairs = new ArrayList<>();
                listTo("]").forEach(item -> pairs.add(
                        pair(new Literal(Kind.WORD, "" + (pairs.size() + 1), List.of()), item)));
                return new Literal(Kind.SET, null, pairs);
            } else if (takes("(")) {
                return listTo(")").stream().reduce(Parser::pair).orElseThrow(this::unexpected);
            } else if (!words.region(at, text.length()).lookingAt()) {
                throw unexpected();
            }
            at = words.end();
            String word = words.group().replace('\u2212', '-');
            boolean isQuoted = word.startsWith("`") || word.startsWith("\"");
            return new Literal(Kind.WORD, isQuoted ? word.substring(1, word.length() - 1) : word,
                    takes("(") ? listTo(")") : List.of());
        }

        private static Literal pair(Literal first, Literal second) {
            return new Literal(Kind.PAIR, null, List.of(first, second));
        }

        private List<Literal> listTo(String closing) {
            if (++brackets > JsonReader.DEEPEST) {
                throw tooDeep();
            }
            List<Literal> items = new ArrayList<>();
            while (!takes(closing)) {
                if (!items.isEmpty() && !takes(",")) {
                    throw unexpected();
                }
                items.add(value(0));
            }
            brackets--;
            return items;
        }

        private boolean takes(String... symbols) {
            while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
                at++;
            }
            for (String symbol : symbols) {
                if (text.startsWith(symbol, at)) {
                    at += symbol.length();
                    return true;
                }
            }
            return false;
        }

        BadInput unexpected() {
            return new BadInput(BadInput.quote(text) + " is no value: it "
                    + (at == text.length() ? "ends too soon"
                            : "cannot go on with " + BadInput.quote(text.substring(at))));
        }
    }
}
