package eb2jml.models;

import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** Prints Event-B's symbols in Rodin's ASCII spelling where a console cannot show them. */
final class Legible {
    /** Each word is a symbol and then its spelling. */
    private static final String SPELLINGS = "\u2205{} \u21a6|-> \u2115NAT \u2124INT \u2119POW"
            + " \u2025.. \u2026... \u00d7** \u222a\\/ \u2229/\\ \u2216\\ \u03bb% \u00b7. \u2223|"
            + " \u2208: \u2227& \u2264<= \u2265>= \u2212- \u223c~ \u2194<->"
            + " \u21f8+-> \u2192--> \u2914>+> \u21a3>->"
            + " \u2900+>> \u21a0->> \u2916>->>";
    private static final Map<Character, String> ASCII = new HashMap<>();

    static {
        for (String word : SPELLINGS.split(" ")) {
            ASCII.put(word.charAt(0), word.substring(1));
        }
    }

    private Legible() {
    }

    static void println(PrintStream out, String text) {
        out.println(in(charsetOf(out), text));
    }

    /** Returns the text without the characters that would be printed as question marks. */
    static String in(Charset charset, String text) {
        CharsetEncoder encoder = charset.newEncoder();
        if (encoder.canEncode(text)) {
            return text;
        }
        StringBuilder spelt = new StringBuilder();
        for (char c : text.toCharArray()) {
            if (ASCII.containsKey(c)) {
                spelt.append(ASCII.get(c));
            } else if (encoder.canEncode(c)) {
                spelt.append(c);
            } else {
                spelt.append(String.format("\\u%04x", (int) c));
            }
        }
        return spelt.toString();
    }

    private static Charset charsetOf(PrintStream out) {
        try {
            return (Charset) PrintStream.class.getMethod("charset").invoke(out);
        } catch (ReflectiveOperationException beforeJava18) {
            if (out != System.out && out != System.err) {
                return StandardCharsets.UTF_8;
            }
        }
        String property = out == System.out ? "sun.stdout.encoding" : "sun.stderr.encoding";
        try {
            return Charset.forName(System.getProperty(property, Charset.defaultCharset().name()));
        } catch (IllegalArgumentException unknown) {
            return Charset.defaultCharset();
        }
    }
}
