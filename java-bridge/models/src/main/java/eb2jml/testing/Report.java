package eb2jml.testing;

import java.util.ArrayList;
import java.util.List;

/** The words of a failure. */
final class Report {
    static final String MODEL_AT_FAULT = "The model is at fault, not the code. ";

    private static final int LONGEST_VALUE = 200;

    private Report() {
    }

    /** Writes numbered lines, each after a line break. */
    static String list(List<?> items) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < items.size(); i++) {
            text.append("\n  ").append(i + 1).append(". ").append(items.get(i));
        }
        return text.toString();
    }

    static String of(Failure failure, Rig rig) {
        boolean ofModel = failure.finding.culprit == Finding.Culprit.MODEL;
        StringBuilder text = new StringBuilder(ofModel ? MODEL_AT_FAULT : "");
        text.append(Ascii.beside(failure.finding.toString()));
        text.append("\nShortest trace found, from create(");
        text.append(failure.seed).append("):");
        text.append(failure.calls.isEmpty() ? " no call" : list(failure.calls));
        List<String> constants = new ArrayList<>();
        for (Slot slot : rig.model.slots.values()) {
            if (slot.kind == Slot.Kind.CONSTANT) {
                String value = Values.show(failure.state[slot.place]);
                constants.add(slot.name + " = " + (value.length() > LONGEST_VALUE ? "..." : value));
            }
        }
        if (!constants.isEmpty()) {
            text.append("\nConstants: ").append(String.join(", ", constants));
        }
        return text.append("\nRepeat it with -Deb2jml.seed=").append(rig.settings.seed).toString();
    }
}
