package p;

import eb2jml.models.IllDefinedError;
import java.lang.reflect.InvocationTargetException;

/** Prints what a class's guards answer, or what they throw. Arguments: the class, and how many. */
public final class Answers {
    private Answers() {
    }

    public static void main(String[] args) throws ReflectiveOperationException {
        Object machine = Class.forName(args[0]).getConstructor().newInstance();
        for (int event = 0; event < Integer.parseInt(args[1]); event++) {
            try {
                System.out.println(machine.getClass().getMethod("guard_e" + event).invoke(machine));
            } catch (InvocationTargetException thrown) {
                System.out.println(verdict(thrown.getCause()));
            }
        }
    }

    private static String verdict(Throwable thrown) {
        if (thrown instanceof IllDefinedError) {
            return "ill-defined";
        }
        boolean violated = thrown.getClass().getName().contains("JmlAssertionError");
        return violated ? "refused" : thrown.toString().replace('\n', ' ');
    }
}
