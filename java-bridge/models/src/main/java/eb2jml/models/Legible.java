package eb2jml.models;

import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Prints Event-B's symbols in Rodin's ASCII spelling where a console cannot show them. */
public final class Legible {
    /** Each symbol, followed by its spelling. */
    private static final List<String> SPELLINGS = List.of(
            "\u21a6|->", "\u2208:", "\u2209/:", "\u2286<:", "\u2288/<:", "\u2282<<:",
            "\u2284/<<:", "\u222a\\/", "\u2229/\\", "\u2216\\", "\u2205{}", "\u00d7**",
            "\u2119POW", "\u2115NAT", "\u2124INT", "\u2254:=", "\u2260/=", "\u2264<=", "\u2265>=",
            "\u2212-", "\u2217*", "\u00f7/", "\u2025..", "\u2227&", "\u2228 or ", "\u00acnot ",
            "\u21d2=>", "\u21d4<=>", "\u2200!", "\u2203#", "\u00b7.", "\u2223|", "\u03bb%",
            "\u22a4true", "\u22a5false", "\u2194<->", "\u21f8+->", "\u2192-->", "\u2914>+>",
            "\u21a3>->", "\u2900+>>", "\u21a0->>", "\u2916>->>", "\u25c1<|", "\u2a64<<|",
            "\u25b7|>", "\u2a65|>>", "\u223c~", "\u2218circ", "\u2297><", "\u2225||",
            "\u22c3UNION", "\u22c2INTER", "\u2982oftype", "\u2026...");

    private Legible() {
    }

    /**
     * Spells Event-B's symbols as they are typed into Rodin.
     *
     * @param text any text
     * @return the text without those symbols
     */
    public static String spelt(String text) {
        String spelt = text;
        for (String spelling : SPELLINGS) {
            spelt = spelt.replace(spelling.substring(0, 1), spelling.substring(1));
        }
        return spelt;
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
        for (char c : spelt(text).toCharArray()) {
            if (encoder.canEncode(c)) {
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
