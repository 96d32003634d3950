package eb2jml.testing.trace;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One thing that a trace or a log says. Its values are JSON, or text in B, and have no types. */
public final class Transition {
    /** The names of the steps that give the constants, the first state, and one in mid-life. */
    public static final String CONSTANTS = "$setup_constants";
    public static final String INITIALISATION = "$initialise_machine";
    public static final String MID_LIFE = "$state";

    /** What it says. */
    public enum Kind {
        /** The event happens, and gives the state. */
        HAPPENS,
        /** The event cannot happen with these parameters. */
        REFUSED,
        /** It can, but does not. */
        ENABLED,
        /** The variables have these values. */
        HOLDS,
        /** Something that only ProB can evaluate. The name is its text. */
        UNREAD
    }

    public final Kind kind;
    public final String name;
    /** The number of its step in a trace, or of its line in a log. */
    public final long number;
    public final Map<String, Object> parameters = new LinkedHashMap<>();
    public final Map<String, Object> state = new LinkedHashMap<>();
    /** What the event's method was also given, since it takes that for its other events. */
    public final Map<String, Object> extras = new LinkedHashMap<>();
    /** The variables that have the value which was last given. */
    public final List<String> unchanged = new ArrayList<>();

    public Transition(Kind kind, String name, long number) {
        this.kind = kind;
        this.name = name;
        this.number = number;
    }

    /** Tells whether it gives constants or the state before the first event. */
    public boolean isOfStart() {
        return kind == Kind.HAPPENS
                && (name.equals(CONSTANTS) || name.equals(INITIALISATION) || name.equals(MID_LIFE));
    }

    /** Reads a line of a log: a step with its postconditions, or nothing if the line is blank. */
    public static List<Transition> ofLine(String line, long number) {
        JsonReader reader = new JsonReader(line);
        if (!reader.hasMore()) {
            return List.of();
        } else if (number == 1 && (line.strip().endsWith("{") || line.contains("transitionList"))) {
            throw new BadInput("a log has one whole step on each line. If this is a trace of ProB, "
                    + "its name must end in " + Trace.EXTENSION);
        }
        Object json = reader.next();
        reader.end();
        return of(json, number);
    }

    static List<Transition> of(Object json, long number) {
        if (!(json instanceof Map) || !(((Map<?, ?>) json).get("name") instanceof String)) {
            throw new BadInput("a step must be an object that has the event's label as its `name`");
        }
        Map<?, ?> fields = (Map<?, ?>) json;
        String name = (String) fields.get("name");
        boolean isRefused = Boolean.TRUE.equals(field(fields, "refused", Boolean.class, false));
        Transition step = new Transition(isRefused ? Kind.REFUSED : Kind.HAPPENS,
                name.equals("INITIALISATION") ? INITIALISATION : name, number);
        for (String key : List.of("params", "results")) {
            object(fields, key).forEach((each, value) -> step.parameters.put((String) each, value));
        }
        object(fields, "destState").forEach((each, value) -> step.state.put((String) each, value));
        array(fields, "destStateNotChanged").forEach(each -> step.unchanged.add("" + each));
        step.extras.putAll(Conditions.readExtras(fields.get("description")));
        List<Transition> all = new ArrayList<>(List.of(step));
        array(fields, "preds").forEach(text -> all.add(unread(text, number)));
        array(fields, "postconditions").forEach(each -> all.addAll(Conditions.read(each, number)));
        return all;
    }

    static Transition unread(Object predicate, long number) {
        return new Transition(Kind.UNREAD, BadInput.quote(predicate), number);
    }

    static Map<?, ?> object(Map<?, ?> fields, String key) {
        return field(fields, key, Map.class, Map.of());
    }

    static List<?> array(Map<?, ?> fields, String key) {
        return field(fields, key, List.class, List.of());
    }

    /** Returns the value of a key, or {@code absent} if that is missing or null. */
    static <T> T field(Map<?, ?> fields, String key, Class<T> type, T absent) {
        Object value = fields.get(key);
        if (value != null && !type.isInstance(value)) {
            throw new BadInput("`" + key + "` must be " + (type == Map.class ? "an object"
                    : type == List.class ? "an array" : type == String.class ? "a string"
                    : type == Boolean.class ? "true or false" : "a whole number")
                    + ", not " + BadInput.quote(value));
        }
        return value == null ? absent : type.cast(value);
    }
}
