package eb2jml.testing.trace;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes maps, lists, strings, enums, numbers, Booleans and null as indented JSON. */
public final class JsonWriter {
    private JsonWriter() {
    }

    public static String write(Object value) {
        return write(value, "\n") + "\n";
    }

    private static String write(Object value, String lineBreak) {
        String inner = lineBreak + "  ";
        if (value instanceof Map && !((Map<?, ?>) value).isEmpty()) {
            return ((Map<?, ?>) value).entrySet().stream()
                    .map(entry -> write(entry.getKey(), inner) + ": " + write(entry.getValue(),
                    inner))
                    .collect(Collectors.joining("," + inner, "{" + inner, lineBreak + "}"));
        } else if (value instanceof List && !((List<?>) value).isEmpty()) {
            return ((List<?>) value).stream().map(item -> write(item, inner))
                    .collect(Collectors.joining("," + inner, "[" + inner, lineBreak + "]"));
        } else if (value instanceof Enum) {
            return quoted(((Enum<?>) value).name().toLowerCase(Locale.ROOT));
        }
        return value instanceof String ? quoted((String) value) : String.valueOf(value);
    }

    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (char c : text.toCharArray()) {
            boolean isPlain = c >= ' ' && c != '"' && c != '\\' && !Character.isSurrogate(c);
            quoted.append(isPlain ? String.valueOf(c) : c == '\n' ? "\\n"
                    : String.format("\\u%04x", (int) c));
        }
        return quoted.append('"').toString();
    }
}
