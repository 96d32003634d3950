package eb2jml.models.specs;

import eb2jml.models.Ints;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A public method as a .jml file declares it, with the text of its clauses. */
final class MethodSpec {
    /** The folder of the .jml files, from Maven's working directory. */
    static final Path FOLDER = Path.of("src/main/specs/eb2jml/models");

    private static final Pattern CLAUSE_OR_DECLARATION = Pattern.compile(
            "@ +(?<kind>requires|ensures) (?<clause>.*?);$(?!\\s+@ {4})"
                    + "|^  (?<model>//-RAC@ )?public [^(;{]*?"
                    + "(?<name>\\w+)\\((?<parameters>[^)]*)\\);",
            Pattern.DOTALL | Pattern.MULTILINE);
    private static final Pattern PARAMETER_NAME = Pattern.compile("(\\w+)(?:,(?![^<]*>)|$)");

    final Class<?> owner;
    final List<String> parameters = new ArrayList<>();
    final List<String> requires = new ArrayList<>();
    final List<String> ensures = new ArrayList<>();
    String name;
    boolean model;

    private MethodSpec(Class<?> owner) {
        this.owner = owner;
    }

    /** The text of the specification of {@code owner}. */
    static String text(Class<?> owner) {
        try {
            Path file = FOLDER.resolve(owner.getSimpleName() + ".jml");
            return Files.readString(file).replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The methods that {@code text} declares for {@code owner} itself, not its nested classes. */
    static List<MethodSpec> parse(Class<?> owner, String text) {
        List<MethodSpec> methods = new ArrayList<>();
        MethodSpec next = new MethodSpec(owner);
        for (Matcher found = CLAUSE_OR_DECLARATION.matcher(text); found.find();) {
            if (found.group("kind") != null) {
                String clause = found.group("clause").replaceAll("\\s+@\\s+", " ");
                (found.group("kind").equals("requires") ? next.requires : next.ensures).add(clause);
                continue;
            }
            next.name = found.group("name");
            next.model = found.group("model") != null;
            for (Matcher name = PARAMETER_NAME.matcher(found.group("parameters")); name.find();) {
                next.parameters.add(name.group(1));
            }
            methods.add(next);
            next = new MethodSpec(owner);
        }
        return methods;
    }

    /** The library's method, or for a model method its meaning. */
    Method method() {
        if (!model) {
            return find(owner, name, parameters.size());
        }
        return Meaning.definition(owner == Ints.class ? "bigInteger" : name, parameters.size());
    }

    /** No two methods of the library share a name and a number of parameters. */
    static Method find(Class<?> type, String name, int arity) {
        return Arrays.stream(type.getMethods())
                .filter(m -> m.getName().equals(name) && m.getParameterCount() == arity)
                .filter(m -> !m.isBridge())
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + name + "/" + arity + " in " + type));
    }

    @Override
    public String toString() {
        return owner.getSimpleName() + "." + name + "(" + String.join(", ", parameters) + ")";
    }
}
