package eb2jml.testing;

import java.nio.charset.Charset;
import java.util.List;

/** Event-B as it is typed into Rodin, for consoles that show its symbols as question marks. */
final class Ascii {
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

    private Ascii() {
    }

    /** Returns the text, and after it the same in ASCII if this platform's console needs that. */
    static String beside(String text) {
        String spelt = text;
        for (String spelling : SPELLINGS) {
            spelt = spelt.replace(spelling.substring(0, 1), spelling.substring(1));
        }
        String name = System.getProperty("native.encoding", Charset.defaultCharset().name());
        boolean shows = !Charset.isSupported(name)
                || Charset.forName(name).newEncoder().canEncode(text);
        return shows || spelt.equals(text) ? text : text + "\nIn ASCII: " + spelt;
    }
}
