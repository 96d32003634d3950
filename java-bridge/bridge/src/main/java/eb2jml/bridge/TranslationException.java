package eb2jml.bridge;

import java.util.List;
import java.util.stream.Collectors;

/** The translator refused its input, or met a fault of its own. The message says all. */
public final class TranslationException extends Exception {
    private static final long serialVersionUID = 1L;

    /** Null after deserialisation, since a path is not serialisable. */
    private final transient List<Diagnostic> diagnostics;

    /** Called from native code. */
    TranslationException(String message) {
        super(message);
        diagnostics = List.of();
    }

    TranslationException(List<Diagnostic> diagnostics) {
        super(diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
        this.diagnostics = List.copyOf(diagnostics);
    }

    /**
     * The problems in the model.
     *
     * @return errors and warnings; none if the call was wrong or the fault is the translator's
     */
    public List<Diagnostic> diagnostics() {
        return diagnostics == null ? List.of() : diagnostics;
    }
}
