package eb2jml.testing.trace;

/** A trace or a log is broken, or names something that the machine does not have. */
public final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_QUOTE = 60;

    public BadInput(String message) {
        super(message);
    }

    /** Returns the start of some input, for a message. No character of it can work a terminal. */
    public static String quote(Object input) {
        String text = String.valueOf(input);
        text = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "`" + text.replaceAll("\\p{Cc}", " ") + "`";
    }

    /** Returns the same with the place in front, as in "line 7". */
    public BadInput at(String place) {
        return new BadInput(place + ": " + getMessage());
    }
}
