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
    private final boolean aboutOutput;
    private final int line;
    private final String element;
    private final Formula formula;
    private final String message;
    private final String help;
    private final List<Path> machines;
    private final String rendered;

    /** A formula with a place marked. */
    static final class Formula {
        static final Formula NONE = new Formula(null, -1, -1);

        private final String text;
        private final int start;
        private final int end;

        Formula(String text, int start, int end) {
            this.text = text;
            this.start = start;
            this.end = end;
        }
    }

    Diagnostic(
            boolean error, String code, Path file, boolean aboutOutput, int line, String element,
            Formula formula, String message, String help, List<Path> machines, String rendered) {
        this.error = error;
        this.code = code;
        this.file = file;
        this.aboutOutput = aboutOutput;
        this.line = line;
        this.element = element;
        this.formula = formula;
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

    /** Returns whether {@link #file} is in an output folder, and is no part of a model. */
    public boolean isAboutOutput() {
        return aboutOutput;
    }

    /** Returns the line in that file, counted from 1. */
    public OptionalInt line() {
        return line > 0 ? OptionalInt.of(line) : OptionalInt.empty();
    }

    /** Returns the element's label or identifier, after its event's label: {@code enter/grd1}. */
    public Optional<String> element() {
        return Optional.ofNullable(element);
    }

    /** Returns the formula that has the problem. It can be very long. */
    public Optional<String> formula() {
        return Optional.ofNullable(formula.text);
    }

    /** Returns the index in {@link #formula} at which the marked place starts, or -1. */
    public int formulaStart() {
        return formula.start;
    }

    /** Returns the index in {@link #formula} after the marked place, or -1. */
    public int formulaEnd() {
        return formula.end;
    }

    /** Returns what is wrong, in words that name no flag of the command. */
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
