package eb2jml.testing;

import eb2jml.testing.machine.Machine;
import eb2jml.testing.replay.LogCheck;
import eb2jml.testing.trace.BadInput;
import eb2jml.testing.trace.Lines;
import eb2jml.testing.trace.Trace;
import eb2jml.testing.trace.Transition;
import eb2jml.testing.tracker.Finding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Checks logs and ProB's traces against a machine, with no code under test. */
public final class CheckLog {
    private static final String ALL_INVARIANTS = "--all-invariants";
    private static final int WRONG_CALL = 2;

    /** The lines of its report. */
    final List<String> said = new ArrayList<>();

    private final Machine machine;
    private final LogCheck check;
    private final String file;
    /** The line or the step that is being checked. */
    private long number;

    CheckLog(Machine machine, String file, boolean checksEveryState) {
        this.machine = machine;
        this.file = file;
        this.check = new LogCheck(machine, Trace.isNameOfOne(file), checksEveryState);
    }

    /**
     * Exits with 0 if each file is a run of the machine, with 1 if one is not or cannot be checked,
     * and with 2 if the call is wrong.
     *
     * @param arguments the qualified name of a generated monitor, and the files, with {@code -} for
     *     standard input; anywhere among them {@code --all-invariants}
     */
    public static void main(String[] arguments) {
        List<String> files = new ArrayList<>(List.of(arguments));
        boolean checksEveryState = files.remove(ALL_INVARIANTS);
        if (files.size() < 2) {
            System.err.println("arguments: [" + ALL_INVARIANTS + "] MONITOR_CLASS FILE...");
            System.exit(WRONG_CALL);
        }
        Machine machine = machineOf(files.remove(0));
        long failures = files.stream().filter(file -> !Watchdog.run(
                new CheckLog(machine, file, checksEveryState)::printsAPass, worker -> { })).count();
        System.exit(failures == 0 ? 0 : 1);
    }

    private static Machine machineOf(String monitor) {
        try {
            return ((Monitor<?>) Class.forName(monitor).getConstructor().newInstance()).machine;
        } catch (ReflectiveOperationException | ClassCastException failure) {
            System.err.println("error: " + monitor + " is no generated monitor on the class path");
            System.exit(WRONG_CALL);
            return null;
        }
    }

    private boolean printsAPass() {
        try (InputStream in = file.equals("-") ? System.in : Files.newInputStream(Path.of(file))) {
            return passes(in);
        } catch (IOException failure) {
            return fails(Trace.unreadable(failure).getMessage());
        } catch (InvalidPathException failure) {
            return fails("no file can have this name");
        } finally {
            said.forEach(System.out::println);
        }
    }

    boolean passes(InputStream in) {
        Finding finding;
        try {
            finding = Trace.isNameOfOne(file) ? take(Trace.read(in).transitions)
                    : take(new Lines(in));
        } catch (IOException failure) {
            return fails(Trace.unreadable(failure).getMessage());
        } catch (BadInput wrong) {
            return fails(place() + wrong.getMessage());
        }
        finding = finding != null ? finding : check.finish();
        if (finding != null) {
            fails(place() + (finding.isOfModel() ? "The model is at fault. " : "")
                    + Ascii.beside(finding.toString()));
            sayWhatWasGuessed();
            return false;
        } else if (check.isIdle()) {
            return fails("no event happens in it, so no step was checked");
        }
        said.add(file + ": " + check.steps() + " steps and " + check.refusals()
                + " refused calls are a run of " + machine.name + ".");
        say("Never given, and so carried by the model's own actions", check.neverGiven());
        sayWhatWasGuessed();
        if (!check.unchecked().isEmpty()) {
            said.add("Not checked:");
            check.unchecked().forEach((what, why) -> said.add("  " + what + ": " + why));
        }
        return true;
    }

    private void sayWhatWasGuessed() {
        say("Not listed among the constants, and so taken to be the ids seen and a few more",
                check.guessedSets());
    }

    private void say(String heading, List<?> names) {
        if (!names.isEmpty()) {
            said.add(names.stream().map(Object::toString)
                    .collect(Collectors.joining(", ", heading + ": ", "")));
        }
    }

    /** No id in a log can work the terminal. */
    private boolean fails(String problem) {
        said.add(file + ": " + problem.replaceAll("[\\p{Cc}&&[^\n]]", " "));
        return false;
    }

    private String place() {
        return number == 0 ? "" : (Trace.isNameOfOne(file) ? "step " : "line ") + number + ": ";
    }

    private Finding take(Lines lines) throws IOException {
        Finding finding = null;
        while (finding == null) {
            number = lines.number() + 1;
            String line = lines.next();
            if (line == null) {
                number--;
                return null;
            }
            finding = take(Transition.ofLine(line, number));
        }
        return finding;
    }

    private Finding take(List<Transition> steps) {
        for (Transition step : steps) {
            number = step.number;
            Finding finding = check.take(step);
            if (finding != null) {
                return finding;
            }
        }
        return null;
    }
}
