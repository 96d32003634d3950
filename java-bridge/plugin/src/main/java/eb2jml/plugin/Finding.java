package eb2jml.plugin;

import eb2jml.bridge.Diagnostic;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;

/** One row of the Problems view: a diagnostic, or those of one machine that have one cause. */
final class Finding {
    final IProject project;
    final Destination destination;
    /** Speaks for the others. */
    final Diagnostic diagnostic;
    final List<Path> files;

    private Finding(IProject project, Destination destination, List<Diagnostic> alike) {
        this.project = project;
        this.destination = destination;
        // The contract, since the names of a machine's other files extend its name.
        diagnostic = alike.stream()
                .min(Comparator.comparing(it -> it.file().getFileName().toString().length()))
                .orElseThrow();
        files = alike.stream().map(Diagnostic::file).distinct().collect(Collectors.toList());
    }

    static List<Finding> of(IProject project, Destination destination, List<Diagnostic> found) {
        Map<List<Object>, List<Diagnostic>> byCause = new LinkedHashMap<>();
        for (Diagnostic it : found) {
            // Each edited file is a decision of its own.
            boolean followsItsMachine = !it.machines().isEmpty()
                    && Remedy.of(it).filter(remedy -> remedy != Remedy.REPLACE).isPresent();
            List<Object> cause = followsItsMachine
                    ? List.of(it.code(), it.machines())
                    : List.of(it.file(), it.line(), it.element(), it.message());
            byCause.computeIfAbsent(cause, key -> new ArrayList<>()).add(it);
        }
        return byCause.values().stream()
                .map(alike -> new Finding(project, destination, alike))
                .collect(Collectors.toList());
    }

    Optional<Remedy> remedy() {
        return Remedy.of(diagnostic);
    }

    /** A class that lags behind its machine fails a check, but is usual while one is modelling. */
    boolean isError() {
        return diagnostic.isError() && remedy().orElse(Remedy.REPLACE) == Remedy.REPLACE;
    }

    /** A file that has no machine concerns all of its project. */
    boolean concerns(Collection<IResource> selected) {
        return selected.stream().anyMatch(resource -> resource.getProject().equals(project)
                && (resource.equals(project) || diagnostic.machines().isEmpty()
                        || diagnostic.machines().contains(Resources.path(resource))));
    }

    String text() {
        int others = files.size() - 1;
        return diagnostic.element().map(label -> label + ": ").orElse("")
                + diagnostic.message()
                + (others > 0 ? "; likewise " + Words.count(others, "more file") : "")
                + " (" + Words.cure(diagnostic) + ")";
    }
}
