import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The JML of a generated class, read from its text. What is not understood is an error. */
final class Contract {
    private static final Pattern ANNOTATION = Pattern.compile("  //((?:[+-]\\w+)*)@ (.*)");
    private static final Pattern KEY = Pattern.compile("([+-])(\\w+)");
    private static final Pattern METHOD =
            Pattern.compile("  (public|protected|private) (?!(static final class|enum) ).*");
    private static final Set<String> MODIFIERS = Set.of(
            "public", "protected", "also", "pure", "helper", "skiprac", "skipesc", "heap_free");

    /** Whether it is read as run-time checking reads it, or else as static tools do. */
    final boolean runTime;
    final Values values;
    final List<Term> invariants = new ArrayList<>();
    final List<Term> constraints = new ArrayList<>();
    final List<Term> initially = new ArrayList<>();
    /** By name and number of parameters. */
    final Map<String, Specification> methods = new HashMap<>();

    /** One normal_behavior. */
    static final class Case {
        final List<Term> requires = new ArrayList<>();
        final List<Term> ensures = new ArrayList<>();
        /** Null where everything may be assigned. */
        List<String> assignable;
    }

    /** What stands above a method. */
    static final class Specification {
        final List<String> parameters = new ArrayList<>();
        final List<Case> cases = new ArrayList<>();
    }

    Contract(Path source, boolean runTime, Values values) throws IOException {
        this.runTime = runTime;
        this.values = values;
        StringBuilder text = new StringBuilder();
        boolean inHead = false;
        for (String line : Files.readAllLines(source)) {
            Matcher annotation = ANNOTATION.matcher(line);
            if (annotation.matches() && isRead(annotation.group(1))) {
                text.append(annotation.group(2).replaceFirst("//.*", "")).append('\n');
            } else if (inHead || METHOD.matcher(line).matches()) {
                text.append(inHead ? "" : "\\method ").append(line.replaceFirst("[;{].*", ";"));
                inHead = !line.contains(";") && !line.contains("{");
            }
        }
        read(new Tokens(text));
    }

    /** JML's rule: no negative key is set, and some positive key is, if there is one. */
    private boolean isRead(String keys) {
        boolean wanted = !keys.contains("+");
        for (Matcher key = KEY.matcher(keys); key.find();) {
            if (key.group(2).equals("OPENJML2024") || key.group(2).equals("RAC") && runTime) {
                if (key.group(1).equals("-")) {
                    return false;
                }
                wanted = true;
            }
        }
        return wanted;
    }

    private void read(Tokens tokens) {
        Specification above = new Specification();
        Case current = null;
        while (!tokens.peek(0).isEmpty()) {
            String word = tokens.next();
            if (MODIFIERS.contains(word)) {
                continue;
            }
            switch (word) {
                case "normal_behavior":
                    current = new Case();
                    above.cases.add(current);
                    break;
                case "requires":
                    current.requires.add(predicate(tokens));
                    break;
                case "ensures":
                    current.ensures.add(predicate(tokens));
                    break;
                case "assignable":
                    current.assignable = rest(tokens);
                    break;
                case "invariant":
                case "invariant_redundantly":
                    invariants.add(predicate(tokens));
                    break;
                case "constraint":
                    constraints.add(predicate(tokens));
                    break;
                case "initially":
                    initially.add(predicate(tokens));
                    break;
                case "model":
                case "ghost":
                    rest(tokens);
                    break;
                case "\\method":
                    declare(rest(tokens), above);
                    above = new Specification();
                    current = null;
                    break;
                default:
                    throw tokens.unexpected("the unknown word " + word);
            }
        }
    }

    private Term predicate(Tokens tokens) {
        if (tokens.peek(1).equals(":")) {
            tokens.next();
            tokens.next();
        }
        Term predicate = new TermReader(tokens, values).expression();
        tokens.expect(";");
        return predicate;
    }

    private static List<String> rest(Tokens tokens) {
        List<String> rest = new ArrayList<>();
        while (!tokens.take(";")) {
            rest.add(tokens.next());
        }
        return rest;
    }

    private void declare(List<String> head, Specification specification) {
        int open = head.indexOf("(");
        int depth = 0;
        for (int place = open + 2; place < head.size(); place++) {
            String token = head.get(place);
            depth += token.equals("<") ? 1 : token.equals(">") ? -1 : 0;
            if (depth == 0 && (token.equals(",") || token.equals(")"))) {
                specification.parameters.add(head.get(place - 1));
            }
        }
        methods.put(head.get(open - 1) + "/" + specification.parameters.size(), specification);
    }
}
