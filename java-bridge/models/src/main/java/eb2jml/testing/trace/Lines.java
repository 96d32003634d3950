package eb2jml.testing.trace;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/** The lines of a text in UTF-8 or UTF-16, with any of the three line ends. */
public final class Lines {
    /** The most characters of one line of a log, and of a whole trace. */
    static final int LONGEST = 1 << 26;
    /** Stands for bytes that are no text, so that the error can name their line. */
    static final char UNDECODABLE = '\uffff';

    private final Reader reader;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder line = new StringBuilder();
    private int at;
    private int end;
    private boolean wasReturn;
    private long number;

    public Lines(InputStream bytes) throws IOException {
        PushbackInputStream in = new PushbackInputStream(bytes, 2);
        byte[] head = in.readNBytes(2);
        in.unread(head);
        // JSON starts with a byte-order mark or with an ASCII character.
        Charset charset = head.length < 2 ? StandardCharsets.UTF_8
                : head[0] == (byte) 0xfe || head[0] == 0 ? StandardCharsets.UTF_16BE
                : head[0] == (byte) 0xff || head[1] == 0 ? StandardCharsets.UTF_16LE
                : StandardCharsets.UTF_8;
        reader = new InputStreamReader(in, charset.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE).replaceWith("" + UNDECODABLE));
    }

    /** Returns the number of the last line that was asked for, from 1. */
    public long number() {
        return number;
    }

    /** Returns the next line without its end, or null if there is none. */
    public String next() throws IOException {
        number++;
        line.setLength(0);
        while (at < end || fill()) {
            at += wasReturn && buffer[at] == '\n' ? 1 : 0;
            wasReturn = false;
            int start = at;
            while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
                at++;
            }
            line.append(buffer, start, at - start);
            if (line.length() > LONGEST) {
                throw new BadInput("it has more than " + LONGEST + " characters");
            } else if (at < end) {
                wasReturn = buffer[at++] == '\r';
                return line.toString();
            }
        }
        return line.length() == 0 ? null : line.toString();
    }

    private boolean fill() throws IOException {
        at = 0;
        end = reader.read(buffer);
        return end > 0;
    }
}
