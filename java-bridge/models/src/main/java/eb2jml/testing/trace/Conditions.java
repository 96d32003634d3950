package eb2jml.testing.trace;

import eb2jml.testing.trace.Transition.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The postconditions of a step in a trace. They are predicates in B, of which only lists of values
 * are understood: {@code a = 1 & b = red}, and for a disabled event also {@code a : {1, 2}}.
 */
final class Conditions {
    private static final Pattern CONJUNCT = Pattern.compile(
            "\\s*+([\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+)\\s*+([=:\u2208])(.*)", Pattern.DOTALL);
    private static final Map<String, Kind> KINDS = Map.of(
            "PREDICATE", Kind.HOLDS, "ENABLEDNESS", Kind.ENABLED, "DISABLEDNESS", Kind.REFUSED);
    private static final String EXTRAS = "The method was also given ";
    private static final int MOST_CASES = 1000;

    private Conditions() {
    }

    static List<Transition> read(Object json, long number) {
        Map<?, ?> fields = json instanceof Map ? (Map<?, ?>) json : Map.of();
        Kind kind = KINDS.get(Transition.field(fields, "kind", String.class, ""));
        if (kind == null) {
            throw new BadInput("a postcondition must be an object whose `kind` is PREDICATE, "
                    + "ENABLEDNESS or DISABLEDNESS");
        }
        String event = Transition.field(fields, "operation", String.class, "");
        String predicate = Transition.field(fields, "predicate", String.class, "");
        List<Map<String, Object>> cases = cases(predicate);
        if (cases == null || cases.size() != 1 && kind != Kind.REFUSED) {
            return List.of(Transition.unread((event + " " + predicate).strip(), number));
        }
        List<Transition> all = new ArrayList<>();
        for (Map<String, Object> values : cases) {
            Transition condition = new Transition(kind, event, number);
            (kind == Kind.HOLDS ? condition.state : condition.parameters).putAll(values);
            all.add(condition);
        }
        return all;
    }

    /** Writes that a call is refused. Its parameters must be text. */
    static Map<String, Object> write(Transition refused) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("kind", "DISABLEDNESS");
        json.put("operation", refused.name);
        json.put("predicate", equations(refused.parameters));
        return json;
    }

    private static String equations(Map<String, Object> values) {
        return values.entrySet().stream().map(each -> each.getKey() + " = " + each.getValue())
                .collect(Collectors.joining(" & "));
    }

    /** ProB allows no parameter that the event lacks, so those go into a step's description. */
    static String writeExtras(Transition step) {
        return step.extras.isEmpty() ? "" : EXTRAS + equations(step.extras);
    }

    static Map<String, Object> readExtras(Object description) {
        boolean hasAny = description instanceof String && ((String) description).startsWith(EXTRAS);
        List<Map<String, Object>> cases =
                hasAny ? cases(((String) description).substring(EXTRAS.length())) : null;
        return cases == null || cases.isEmpty() ? Map.of() : cases.get(0);
    }

    /** Returns the values for which a predicate holds, or null if it does not simply list them. */
    private static List<Map<String, Object>> cases(String predicate) {
        List<Map<String, Object>> cases = List.of(Map.of());
        for (String conjunct : predicate.split("[&\u2227]")) {
            if (conjunct.isBlank() || conjunct.replace(" ", "").equals("1=1")) {
                continue;
            }
            Matcher parts = CONJUNCT.matcher(conjunct);
            Literal value = parts.matches() ? parse(parts.group(3)) : null;
            boolean isEquation = value != null && parts.group(2).equals("=");
            if (value == null || !isEquation && value.kind != Literal.Kind.SET) {
                return null;
            }
            List<Map<String, Object>> more = new ArrayList<>();
            for (Map<String, Object> known : cases) {
                for (Literal each : isEquation ? List.of(value) : value.parts) {
                    more.add(new LinkedHashMap<>(known));
                    if (more.get(more.size() - 1).put(parts.group(1), each) != null
                            || more.size() > MOST_CASES) {
                        return null;
                    }
                }
            }
            cases = more;
        }
        return cases;
    }

    private static Literal parse(String text) {
        try {
            return Literal.parse(text);
        } catch (BadInput anotherFormula) {
            return null;
        }
    }
}
