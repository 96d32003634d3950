package eb2jml.testing.trace;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A trace, whoever made it. Its file is ProB's {@code .prob2trace}. */
public final class Trace {
    public static final String EXTENSION = ".prob2trace";

    private static final int NEWEST_VERSION = 6;
    /** It has all that is written here, and more releases of ProB read it. */
    private static final int WRITTEN_VERSION = 5;
    /** ProB passes over keys of the metadata that it does not know. */
    private static final String SEED = "eb2jmlSeed";

    /** The name of its machine, or null. */
    public final String machine;
    /** The seed of the object on which it was found, or null. */
    public final Long seed;
    public final List<Transition> transitions = new ArrayList<>();

    public Trace(String machine, Long seed) {
        this.machine = machine;
        this.seed = seed;
    }

    public static boolean isNameOfOne(Object file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(EXTENSION);
    }

    /**
     * Reads a file.
     *
     * @throws BadInput if it cannot be read, or is no trace
     */
    public static Trace read(Path file) {
        try (InputStream bytes = Files.newInputStream(file)) {
            return read(bytes);
        } catch (IOException failure) {
            throw unreadable(failure);
        }
    }

    public static BadInput unreadable(IOException failure) {
        return new BadInput(failure instanceof NoSuchFileException ? "there is no such file"
                : "it cannot be read: " + failure.getMessage());
    }

    public static Trace read(InputStream bytes) throws IOException {
        Lines lines = new Lines(bytes);
        StringBuilder text = new StringBuilder();
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (text.append(line).append('\n').length() > Lines.LONGEST) {
                throw new BadInput("it has more than " + Lines.LONGEST + " characters");
            }
        }
        JsonReader reader = new JsonReader(text.toString());
        Object json = reader.next();
        // ProB's first files have their metadata after the trace.
        Object after = reader.hasMore() ? reader.next() : Map.of();
        reader.end();
        if (!(json instanceof Map) || !(after instanceof Map)
                || ((Map<?, ?>) json).get("transitionList") == null) {
            throw new BadInput("it is no trace of ProB, since it has no `transitionList`");
        }
        Map<?, ?> fields = (Map<?, ?>) json;
        Trace trace =
                withMetadata(Transition.field(fields, "metadata", Map.class, (Map<?, ?>) after));
        int number = 0;
        for (Object step : Transition.array(fields, "transitionList")) {
            try {
                trace.transitions.addAll(Transition.of(step, ++number));
            } catch (BadInput wrong) {
                throw wrong.at("step " + number);
            }
        }
        return trace;
    }

    private static Trace withMetadata(Map<?, ?> metadata) {
        BigInteger version =
                Transition.field(metadata, "formatVersion", BigInteger.class, BigInteger.ZERO);
        if (version.compareTo(BigInteger.valueOf(NEWEST_VERSION)) > 0) {
            throw new BadInput("its format has the version " + BadInput.quote(version)
                    + ", and this eb2jml reads up to " + NEWEST_VERSION);
        }
        BigInteger seed = Transition.field(metadata, SEED, BigInteger.class, null);
        return new Trace(Transition.field(metadata, "modelName", String.class, null),
                seed == null ? null : seed.longValue());
    }

    /** Returns the file's text. The first transition must happen, and all values must be text. */
    public String write(String description) {
        List<Object> steps = new ArrayList<>();
        List<Object> conditions = null;
        for (Transition each : transitions) {
            if (each.kind == Transition.Kind.REFUSED) {
                conditions.add(Conditions.write(each));
                continue;
            }
            conditions = new ArrayList<>();
            steps.add(object("name", each.name, "params", each.parameters, "results", Map.of(),
                    "destState", each.state, "destStateNotChanged", List.of(), "preds", List.of(),
                    "postconditions", conditions, "description", Conditions.writeExtras(each)));
        }
        return JsonWriter.write(object("description", description, "transitionList", steps,
                "metadata", object("fileType", "Trace", "formatVersion", WRITTEN_VERSION,
                        "creator", "eb2jml", "modelName", machine, SEED, seed)));
    }

    private static Map<Object, Object> object(Object... keysAndValues) {
        Map<Object, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }
}
