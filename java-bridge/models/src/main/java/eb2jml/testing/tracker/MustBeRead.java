package eb2jml.testing.tracker;

import eb2jml.testing.machine.Call;
import eb2jml.testing.machine.Slot;
import java.util.List;
import java.util.stream.Collectors;

/** The model leaves a variable's value open, and nothing that the code shows gives it away. */
public final class MustBeRead extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    /** The variables, with commas between them. */
    public final String names;

    MustBeRead(List<Slot> variables, Call call) {
        super("The test must read " + names(variables) + ". After "
                + (call.event.index < 0 ? "the initialisation" : call)
                + ", the model allows more values there than can be listed. Add this to read():\n"
                + variables.stream().map(each -> "    state." + each + "(...);")
                        .collect(Collectors.joining("\n")));
        names = names(variables);
    }

    private static String names(List<Slot> variables) {
        return variables.stream().map(Slot::toString).collect(Collectors.joining(", "));
    }
}
