package eb2jml.testing.trace;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Reads JSON as maps, lists, strings, Booleans and null. A whole number is a BigInteger, and any
 * other a BigDecimal.
 */
final class JsonReader {
    /** How deep values can nest, here and in B. */
    static final int DEEPEST = 200;
    /** Reading a number takes time quadratic in its digits. */
    static final int MOST_DIGITS = 2000;

    private static final Pattern NUMBER =
            Pattern.compile("-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]{1,4})?");
    private static final int DIGITS_OF_A_LONG = 18;

    private final String text;
    private int at;

    JsonReader(String text) {
        this.text = text;
    }

    /** Passes over white space, and tells whether anything is left. */
    boolean hasMore() {
        // Files that were joined have a byte-order mark at the start of each.
        while (at < text.length() && " \t\n\ufeff".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        return at < text.length();
    }

    Object next() {
        return value(0);
    }

    void end() {
        if (hasMore()) {
            throw unexpected("nothing more");
        }
    }

    private Object value(int depth) {
        char first = hasMore() ? text.charAt(at) : ' ';
        if (depth > DEEPEST) {
            throw broken("it nests more than " + DEEPEST + " deep");
        } else if (first == '"') {
            return string();
        } else if (first == '-' || first >= '0' && first <= '9') {
            return number();
        } else if (takes('{')) {
            return object(depth);
        } else if (takes('[')) {
            return array(depth);
        }
        for (Boolean word : new Boolean[] {true, false, null}) {
            if (text.startsWith(String.valueOf(word), at)) {
                at += String.valueOf(word).length();
                return word;
            }
        }
        throw unexpected("a value");
    }

    private Map<String, Object> object(int depth) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (boolean more = !takes('}'); more; more = goesOn('}')) {
            if (!hasMore() || text.charAt(at) != '"') {
                throw unexpected("a key in double quotes");
            }
            String key = string();
            if (members.containsKey(key)) {
                throw broken("the key " + BadInput.quote(key) + " comes twice");
            } else if (!takes(':')) {
                throw unexpected("`:`");
            }
            members.put(key, value(depth + 1));
        }
        return members;
    }

    private List<Object> array(int depth) {
        List<Object> items = new ArrayList<>();
        for (boolean more = !takes(']'); more; more = goesOn(']')) {
            items.add(value(depth + 1));
        }
        return items;
    }

    private boolean goesOn(char closing) {
        if (takes(',')) {
            return true;
        } else if (!takes(closing)) {
            throw unexpected("`,` or `" + closing + "`");
        }
        return false;
    }

    private boolean takes(char wanted) {
        boolean isThere = hasMore() && text.charAt(at) == wanted;
        at += isThere ? 1 : 0;
        return isThere;
    }

    private String string() {
        StringBuilder escaped = null;
        for (int start = ++at; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '"') {
                at++;
                return escaped == null ? text.substring(start, at - 1)
                        : escaped.append(text, start, at - 1).toString();
            } else if (c < ' ' || c == Lines.UNDECODABLE) {
                break;
            } else if (c == '\\') {
                escaped = escaped == null ? new StringBuilder() : escaped;
                escaped.append(text, start, at).append(escape());
                start = at + 1;
            }
        }
        throw unexpected("the end of a string");
    }

    /** Reads from a backslash to the last character of its escape. */
    private char escape() {
        int place = ++at < text.length() ? "\"\\/bfnrt".indexOf(text.charAt(at)) : -1;
        if (place >= 0) {
            return "\"\\/\b\f\n\r\t".charAt(place);
        }
        String escape = text.substring(at, Math.min(at + 5, text.length()));
        if (!escape.matches("u\\p{XDigit}{4}")) {
            throw unexpected("an escape after the backslash");
        }
        at += 4;
        return (char) Integer.parseInt(escape.substring(1), 16);
    }

    private Number number() {
        int start = at;
        boolean isPlain = true;
        for (; at < text.length() && "0123456789-+.eE".indexOf(text.charAt(at)) >= 0; at++) {
            isPlain &= text.charAt(at) >= '0' && text.charAt(at) <= '9';
        }
        if (isPlain && at - start <= DIGITS_OF_A_LONG
                && (text.charAt(start) != '0' || at - start == 1)) {
            return BigInteger.valueOf(Long.parseLong(text, start, at, 10));
        }
        String digits = text.substring(start, at);
        boolean isNumber = digits.length() <= MOST_DIGITS && NUMBER.matcher(digits).matches();
        BigDecimal number = isNumber ? new BigDecimal(digits).stripTrailingZeros() : null;
        if (number == null || number.scale() < -MOST_DIGITS) {
            at = start;
            throw unexpected("a number of at most " + MOST_DIGITS + " digits");
        }
        return number.scale() <= 0 ? number.toBigInteger() : number;
    }

    private BadInput unexpected(String wanted) {
        if (at < text.length() && text.charAt(at) == Lines.UNDECODABLE) {
            return broken("these bytes are not UTF-8. Save the file as UTF-8");
        }
        String rest = text.substring(at, Math.min(text.length(), at + 20)).split("\n", 2)[0];
        return broken("JSON needs " + wanted + " here, but "
                + (rest.isEmpty() ? "the line ends" : "has " + BadInput.quote(rest)));
    }

    private BadInput broken(String why) {
        long line = 1 + text.substring(0, at).chars().filter(c -> c == '\n').count();
        return new BadInput(why).at((text.indexOf('\n') < 0 ? "" : "line " + line + ", ")
                + "column " + (at - text.lastIndexOf('\n', at - 1)));
    }
}
