import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tokens of some JML, and a place in them. */
final class Tokens {
    private static final Pattern TOKEN =
            Pattern.compile("\\\\?[\\p{L}\\p{N}_$]+|<==>|==>|[=!<>]=|&&|\\|\\||\\S");

    private final List<String> all = new ArrayList<>();
    private int place;

    Tokens(CharSequence text) {
        for (Matcher matcher = TOKEN.matcher(text); matcher.find();) {
            all.add(matcher.group());
        }
    }

    /** The token so far ahead; empty beyond the end. */
    String peek(int ahead) {
        return place + ahead < all.size() ? all.get(place + ahead) : "";
    }

    String next() {
        return all.get(place++);
    }

    boolean take(String token) {
        boolean found = peek(0).equals(token);
        place += found ? 1 : 0;
        return found;
    }

    void expect(String token) {
        if (!take(token)) {
            throw unexpected("no " + token);
        }
    }

    IllegalStateException unexpected(String complaint) {
        List<String> around = all.subList(Math.max(0, place - 8), Math.min(all.size(), place + 8));
        return new IllegalStateException(complaint + " in: " + String.join(" ", around));
    }
}
