package eb2jml.testing;

import java.util.function.BiFunction;
import java.util.function.LongFunction;

/** What a run knows of the code under test, with its type forgotten. */
final class Rig {
    final Model model;
    final Settings settings;
    final LongFunction<Object> maker;
    final BiFunction<Object, Universe, Reading> reader;

    private final Object test;
    private Binding binding;
    private Class<?> bound;

    Rig(Model model, Settings settings, Object test, LongFunction<Object> maker,
            BiFunction<Object, Universe, Reading> reader) {
        this.model = model;
        this.settings = settings;
        this.test = test;
        this.maker = maker;
        this.reader = reader;
    }

    Binding bindingOf(Object subject) {
        if (subject.getClass() != bound) {
            binding = new Binding(model, settings, test, subject.getClass());
            bound = subject.getClass();
        }
        return binding;
    }
}
