package eb2jml.bridge;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** An error or a warning. Its texts quote the model as it is, without escapes. */
public final class Diagnostic {
    private final boolean error;
    private final String code;
    private final Path file;
    private final int line;
    private final String element;
    private final String message;
    private final String help;
    private final List<Path> machines;
    private final String rendered;

    Diagnostic(
            boolean error, String code, Path file, int line, String element, String message,
            String help, List<Path> machines, String rendered) {
        this.error = error;
        this.code = code;
        this.file = file;
        this.line = line;
        this.element = element;
        this.message = message;
        this.help = help;
        this.machines = List.copyOf(machines);
        this.rendered = rendered;
    }

    /** Returns true for an error, false for a warning. */
    public boolean isError() {
        return error;
    }

    /** Returns the stable name of this kind of problem. */
    public String code() {
        return code;
    }

    /** Returns the file that has the problem: a component, or a file of the output. */
    public Path file() {
        return file;
    }

    /** Returns the line in that file, counted from 1. */
    public OptionalInt line() {
        return line > 0 ? OptionalInt.of(line) : OptionalInt.empty();
    }

    /** Returns the element's label or identifier, after its event's label: {@code enter/grd1}. */
    public Optional<String> element() {
        return Optional.ofNullable(element);
    }

    /** Returns what is wrong. */
    public String message() {
        return message;
    }

    /** Returns what to do about it. */
    public String help() {
        return help;
    }

    /** Returns the files of the machines that this error fails, or that this warning concerns. */
    public List<Path> machines() {
        return machines;
    }

    /** Returns the text that the command prints, with the formula and the place marked. */
    @Override
    public String toString() {
        return rendered;
    }
}
