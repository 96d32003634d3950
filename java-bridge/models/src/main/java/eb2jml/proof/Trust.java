package eb2jml.proof;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the classes to prove, and stops on those of which OpenJML would prove anything.
 *
 * <p>Its prover stores a model field, and forgets the value only when a statement assigns a field
 * that is {@code in} it. At each read it assumes the {@code represents} clause. If what that clause
 * reads has changed in any other way, the assumption is false, and that path counts as proved.
 *
 * <p>Usage: {@code java Trust.java FOLDER_OR_FILE...}. It prints the files that have a
 * {@code represents} clause, or else its objections, with exit code 1. It is one file and reads
 * tokens only, so that it runs uncompiled; what it does not understand, it refuses.
 */
public final class Trust {
    /** Types whose values never change. */
    private static final Set<String> VALUES = words("boolean byte char short int long Boolean Byte"
            + " Character Short Integer Long BigInteger BSet BRelation Pair Ints");
    /** The library's methods that read a mutable collection or call back, and Object's. */
    private static final Set<String> READERS = words("copyOf ofMap filter lambda builder build"
            + " iterator spliterator forEach hashCode toString");
    private static final Set<String> LITERALS = words("true false \\bigint");
    private static final Set<String> MODIFIERS =
            words("public protected private final spec_public spec_protected non_null");
    private static final Set<String> FRAMES =
            words("assignable assigns modifies modifiable writes");
    private static final Set<String> BELIEVED =
            words("assume axiom havoc nowarn allow ignore \\such_that $reachable");

    private final List<Source> sources = new ArrayList<>();
    /** Enums, and the classes that contracts declare for carrier sets and datatypes. */
    private final Set<String> ownTypes = new HashSet<>();
    /** As {@code Colour.red}. */
    private final Set<String> enumConstants = new HashSet<>();
    /** The model fields, and the fields that represent them. */
    private final Set<String> state = new HashSet<>();
    private final List<String> objections = new ArrayList<>();

    private Trust() {
    }

    /**
     * Checks Java files.
     *
     * @param args the files, or folders that hold them
     * @throws IOException if one cannot be read
     */
    public static void main(String[] args) throws IOException {
        if (args.length == 0) {
            System.err.println("usage: java Trust.java FOLDER_OR_FILE...");
            System.exit(2);
        }
        Trust trust = new Trust();
        for (String argument : args) {
            if (!Files.exists(Path.of(argument))) {
                System.err.println("error: there is no " + argument);
                System.exit(2);
            }
            try (Stream<Path> paths = Files.walk(Path.of(argument))) {
                for (Path path : paths.sorted().collect(Collectors.toList())) {
                    if (path.toString().endsWith(".java")) {
                        trust.sources.add(new Source(path));
                    }
                }
            }
        }
        List<Source> classes = trust.check();
        if (!trust.objections.isEmpty()) {
            trust.objections.forEach(System.err::println);
            System.err.println("OpenJML could prove wrong code here, so it must not be asked.");
            System.exit(1);
        }
        classes.forEach(Trust::noteSkipped);
        classes.forEach(source -> System.out.println(source.path));
    }

    private static Set<String> words(String words) {
        return Set.of(words.split(" "));
    }

    private List<Source> check() {
        sources.forEach(this::collectTypes);
        sources.removeIf(Source::isContract);
        List<Source> classes = new ArrayList<>();
        for (Source source : sources) {
            List<Integer> clauses = source.findInJml(Set.of("represents"));
            clauses.forEach(at -> checkRepresents(source, at));
            if (!clauses.isEmpty()) {
                classes.add(source);
            }
        }
        sources.forEach(this::checkClauses);
        return classes;
    }

    private void collectTypes(Source source) {
        if (source.isContract()) {
            source.find("static", "final", "class").forEach(at -> ownTypes.add(source.get(at + 3)));
        }
        for (int at : source.find("enum")) {
            // An enum with members of its own can have state, so only a bare list counts.
            List<String> constants = new ArrayList<>();
            int next = at + 3;
            for (; source.isName(next) || source.get(next).equals(","); next++) {
                constants.add(source.get(at + 1) + "." + source.get(next));
            }
            if (source.get(at + 2).equals("{") && source.get(next).equals("}")) {
                ownTypes.add(source.get(at + 1));
                enumConstants.addAll(constants);
            }
        }
    }

    private void checkRepresents(Source source, int clause) {
        String model = source.get(clause + 1);
        state.add(model);
        for (int at = clause + 2; at < source.endOfClause(clause); at++) {
            String fault = source.isName(at) ? faultOfName(source, at, model)
                    : source.get(at).equals("[") ? "reads an array" : null;
            if (fault != null) {
                objections.add(source.place(at) + ": error: the represents clause of " + model
                        + " " + fault + ". It may read only this object's own immutable values.");
                return;
            }
        }
    }

    /** What is wrong with a name in the represents clause of {@code model}; null if nothing. */
    private String faultOfName(Source source, int at, String model) {
        String name = source.get(at);
        String before = source.get(at - 1);
        String owner = before.equals(".") ? source.get(at - 2) : "this";
        if (source.get(at + 1).equals("(")) {
            // A receiver has been checked already, and is a value or a class of values.
            boolean ofValue = before.equals(">") ? source.endsTypeArguments(at - 1)
                    : !owner.equals("this");
            return ofValue && !READERS.contains(name) ? null : "calls " + name;
        }
        if (ownTypes.contains(name) || VALUES.contains(name) || LITERALS.contains(name)
                || name.equals("this") && source.get(at + 1).equals(".")
                || enumConstants.contains(owner + "." + name)
                || VALUES.contains(owner) && name.matches("[A-Z_]+")
                || ownTypes.contains(source.get(at + 2)) && source.get(at + 1).equals(".")
                        && !source.fields.containsKey(name)) {
            return null;
        }
        if (!owner.equals("this")) {
            return "reads " + owner + "." + name + ", a field of another object";
        }
        state.add(name);
        return faultOfField(source, name, model);
    }

    private String faultOfField(Source source, String name, String model) {
        List<Field> declared = source.fields.getOrDefault(name, List.of());
        if (declared.isEmpty()) {
            return "reads " + name + ", which is no field that this file declares on its own";
        }
        // Classes of one file may each have a field of that name, so all must pass.
        for (Field field : declared) {
            for (String word : field.type) {
                boolean fine = VALUES.contains(word) || ownTypes.contains(word)
                        || MODIFIERS.contains(word) || "<,>".contains(word);
                if (!fine) {
                    return "reads " + name + ", which is declared with "
                            + (word.equals("[") ? "[]" : word);
                }
            }
            if (!field.groups.contains(model)) {
                return "reads " + name + ", which is not in " + model;
            }
        }
        return null;
    }

    private void checkClauses(Source source) {
        for (int at : source.findInJml(BELIEVED)) {
            if (!state.contains(source.get(at))) {
                objections.add(source.place(at) + ": error: the prover believes "
                        + source.get(at) + " without a proof.");
            }
        }
        for (int clause : source.findInJml(FRAMES)) {
            for (int at = clause + 1; at < source.endOfClause(clause); at++) {
                boolean allFields = source.get(at).equals("*") && source.get(at - 1).equals(".");
                if (!state.contains(source.get(clause))
                        && (allFields || state.contains(source.get(at)))) {
                    objections.add(source.place(at) + ": error: after a call of a method that may"
                            + " assign " + source.get(at) + ", the prover keeps the old values of"
                            + " model fields. Mark the method inline instead.");
                    break;
                }
            }
        }
    }

    /** Says which constructors and specified methods the proof will take on trust. */
    private static void noteSkipped(Source source) {
        List<String> skipped = new ArrayList<>();
        for (int at : source.findInJml(Set.of("skipesc"))) {
            int name = at;
            while (!source.get(name).isEmpty()
                    && (source.isJml(name) || !source.get(name + 1).equals("("))) {
                name++;
            }
            boolean promises = source.get(name).matches("(guard|run)_.*")
                    || !source.find("class", source.get(name)).isEmpty();
            for (int back = at; source.isJml(back); back--) {
                promises |= source.get(back).equals("ensures");
            }
            if (promises) {
                skipped.add(source.get(name) + (source.get(name + 2).equals(")") ? "()" : "(...)"));
            }
        }
        if (!skipped.isEmpty()) {
            System.err.println(source.path + ": note: marked skipesc, and so not proved: "
                    + skipped.stream().distinct().collect(Collectors.joining(", ")));
        }
    }

    /** A field's declaration. */
    private static final class Field {
        /** With its modifiers. */
        final List<String> type = new ArrayList<>();
        final Set<String> groups = new HashSet<>();
    }

    /** The tokens of a file's Java, and of the JML that the prover may see. */
    private static final class Source {
        private static final Pattern TOKEN = Pattern.compile("//[^\\r\\n]*+|/\\*.*?\\*/"
                + "|\"\"\".*?\"\"\"|\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'"
                + "|\\\\?\\p{javaJavaIdentifierPart}++|\\S", Pattern.DOTALL);
        private static final Pattern ANNOTATION =
                Pattern.compile("/[/*]((?:[+-]\\w+)*)@(.*?)(?:\\*/)?", Pattern.DOTALL);

        final Path path;
        final Map<String, List<Field>> fields = new HashMap<>();
        private final List<String> tokens = new ArrayList<>();
        private final List<Integer> lines = new ArrayList<>();
        private final Set<Integer> jml = new HashSet<>();

        Source(Path path) throws IOException {
            this.path = path;
            read(new String(Files.readAllBytes(path), "UTF-8"), 1, false);
            findFields();
        }

        private void read(String text, int firstLine, boolean inJml) {
            int line = firstLine;
            int counted = 0;
            for (Matcher token = TOKEN.matcher(text); token.find();) {
                for (; counted < token.start(); counted++) {
                    line += text.charAt(counted) == '\n' ? 1 : 0;
                }
                String word = token.group();
                if (word.startsWith("//") || word.startsWith("/*")) {
                    Matcher annotation = ANNOTATION.matcher(word);
                    if (annotation.matches() && !annotation.group(1).matches("\\+RAC(-\\w+)*")) {
                        read(annotation.group(2), line, true);
                    }
                } else if (!inJml || !word.equals("@")) {
                    if (inJml) {
                        jml.add(tokens.size());
                    }
                    tokens.add(word);
                    lines.add(line);
                }
            }
        }

        /** Finds {@code private T name;} and {@code T name = ...; in m;}, but no list of names. */
        private void findFields() {
            for (int start = 0; start < tokens.size(); start++) {
                if (!isName(start) || !";{}".contains(get(start - 1))) {
                    continue;
                }
                int name = start;
                while (isName(name + 1) || get(name + 1).matches("[<,>.\\[\\]?]")) {
                    name++;
                }
                int end = endOfClause(name);
                boolean declares = isName(name) && name > start && get(name + 1).matches("[=;]");
                if (!declares || !MODIFIERS.contains(get(start)) && !get(end + 1).equals("in")
                        || get(name - 1).equals("represents") || get(name - 1).equals(",")
                        || isJml(name)) {
                    continue;
                }
                Field field = new Field();
                for (int at = start; at < name; at++) {
                    // The class around an element class does not matter.
                    if (!get(at).equals(".") && !get(at + 1).equals(".")) {
                        field.type.add(get(at));
                    }
                }
                for (; isJml(end + 1) && get(end + 1).equals("in"); end = endOfClause(end + 1)) {
                    field.groups.addAll(tokens.subList(end + 2, endOfClause(end + 1)));
                }
                fields.computeIfAbsent(get(name), key -> new ArrayList<>()).add(field);
            }
        }

        /** Empty outside the file. */
        String get(int at) {
            return at >= 0 && at < tokens.size() ? tokens.get(at) : "";
        }

        boolean isContract() {
            return !find("ghost", "boolean", "initialised").isEmpty();
        }

        boolean isJml(int at) {
            return jml.contains(at);
        }

        boolean isName(int at) {
            String word = get(at);
            return !word.isEmpty()
                    && (word.charAt(0) == '\\' || Character.isJavaIdentifierStart(word.charAt(0)));
        }

        String place(int at) {
            return path + ":" + lines.get(at);
        }

        /** Whether this {@code >} closes the {@code <} of {@code BSet.<T>of}. */
        boolean endsTypeArguments(int close) {
            int at = close;
            for (int depth = 0; get(at).matches("[<,>.]") || isName(at); at--) {
                depth += get(at).equals(">") ? 1 : get(at).equals("<") ? -1 : 0;
                if (depth == 0) {
                    return get(at - 1).equals(".") && !get(at - 2).equals("this");
                }
            }
            return false;
        }

        /** The place of the next semicolon outside brackets. */
        int endOfClause(int from) {
            int at = from;
            for (int depth = 0; at < tokens.size() && (depth > 0 || !get(at).equals(";")); at++) {
                depth += "({".contains(get(at)) ? 1 : ")}".contains(get(at)) ? -1 : 0;
            }
            return at;
        }

        /** Where these tokens follow one another. */
        List<Integer> find(String... run) {
            List<Integer> found = new ArrayList<>();
            for (int at = 0; at + run.length <= tokens.size(); at++) {
                if (get(at).equals(run[0])
                        && tokens.subList(at, at + run.length).equals(List.of(run))) {
                    found.add(at);
                }
            }
            return found;
        }

        List<Integer> findInJml(Set<String> words) {
            return jml.stream().filter(at -> words.contains(get(at))).sorted()
                    .collect(Collectors.toList());
        }
    }
}
