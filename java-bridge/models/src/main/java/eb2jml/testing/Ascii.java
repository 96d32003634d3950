package eb2jml.testing;

import eb2jml.models.Legible;
import java.nio.charset.Charset;

/** Event-B as it is typed into Rodin, for consoles that show its symbols as question marks. */
final class Ascii {
    private Ascii() {
    }

    /** Returns the text, and after it the same in ASCII if this platform's console needs that. */
    static String beside(String text) {
        String spelt = Legible.spelt(text);
        String name = System.getProperty("native.encoding", Charset.defaultCharset().name());
        boolean shows = !Charset.isSupported(name)
                || Charset.forName(name).newEncoder().canEncode(text);
        return shows || spelt.equals(text) ? text : text + "\nIn ASCII: " + spelt;
    }
}
