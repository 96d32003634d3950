package eb2jml.testing;

import eb2jml.testing.binding.Failure;
import eb2jml.testing.machine.Machine;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.machine.Values;
import java.util.ArrayList;
import java.util.List;

/** The words of a failure. */
final class Report {
    static final String MODEL_AT_FAULT = "The model is at fault, not the code. ";

    private static final int LONGEST_VALUE = 200;
    /** A longer run of one call is written on one line. */
    private static final int LONGEST_RUN = 50;

    private Report() {
    }

    /** Writes numbered lines, each after a line break. */
    static String list(List<?> items, long firstNumber) {
        StringBuilder text = new StringBuilder();
        for (int i = 0, end = 0; i < items.size(); i++) {
            String line = items.get(i).toString();
            end = Math.max(end, i);
            while (end + 1 < items.size() && items.get(end + 1).toString().equals(line)) {
                end++;
            }
            text.append("\n  ").append(firstNumber + i);
            if (end - i >= LONGEST_RUN) {
                text.append(" to ").append(firstNumber + end);
                i = end;
            }
            text.append(". ").append(line);
        }
        return text.toString();
    }

    /** {@code remark} says why the trace may not be the shortest, and is empty if it is. */
    static String of(Failure failure, String remark, Machine machine) {
        StringBuilder text = new StringBuilder(failure.finding.isOfModel() ? MODEL_AT_FAULT : "");
        text.append(Ascii.beside(failure.finding.toString()));
        text.append(remark.isEmpty() ? "\nShortest trace found" : "\n" + remark + "\nTrace");
        text.append(", from create(").append(failure.seed).append("):");
        text.append(failure.calls.isEmpty() ? " no call" : list(failure.calls, 1));
        List<String> constants = new ArrayList<>();
        for (Slot slot : failure.first == null ? List.<Slot>of() : machine.slots) {
            if (slot.kind == Slot.Kind.CONSTANT && !(slot.sort.carrier != null
                    && slot.sort.carrier.names.contains(slot.name))) {
                String value = Values.show(failure.first[slot.place]);
                constants.add(slot.name + " = " + (value.length() > LONGEST_VALUE ? "..." : value));
            }
        }
        if (!constants.isEmpty()) {
            text.append("\nConstants: ").append(String.join(", ", constants));
        }
        return text.toString();
    }
}
