package eb2jml.plugin;

import eb2jml.bridge.Diagnostic;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;

/** Shows diagnostics in the Problems view. */
final class Markers {
    private static final String TYPE = Activator.ID + ".problem";
    /** Eclipse refuses an attribute of more than 65535 bytes. */
    private static final int LONGEST_TEXT = 2000;

    private Markers() {
    }

    /** Returns whether the project has any marker now. */
    static boolean replace(IProject project, List<Diagnostic> diagnostics) throws CoreException {
        Set<List<Object>> shown = new HashSet<>();
        ICoreRunnable change = monitor -> {
            project.deleteMarkers(TYPE, false, IResource.DEPTH_INFINITE);
            for (Diagnostic diagnostic : diagnostics) {
                Map<String, Object> attributes = attributes(diagnostic);
                for (IFile file : places(project, diagnostic)) {
                    if (shown.add(List.of(file, attributes))) {
                        file.createMarker(TYPE, attributes);
                    }
                }
            }
        };
        project.getWorkspace().run(change, null, IWorkspace.AVOID_UPDATE, null);
        return !shown.isEmpty();
    }

    /** Rodin shows only components, so a problem with another file goes on its machines. */
    private static List<IFile> places(IProject project, Diagnostic diagnostic) {
        List<IFile> own = existing(project, Stream.of(diagnostic.file()));
        if (!own.isEmpty() && Resources.isFile(own.get(0), "bum", "buc")) {
            return own;
        }
        List<IFile> machines = existing(project, diagnostic.machines().stream());
        return machines.isEmpty() ? own : machines;
    }

    private static List<IFile> existing(IProject project, Stream<Path> paths) {
        return paths.flatMap(Resources::files)
                .filter(file -> file.getProject().equals(project) && file.exists())
                .collect(Collectors.toList());
    }

    /** No line number: Rodin's editors do not show the XML whose lines a diagnostic counts. */
    private static Map<String, Object> attributes(Diagnostic diagnostic) {
        String element = diagnostic.element().map(label -> label + ": ").orElse("");
        return Map.of(
                IMarker.SEVERITY,
                diagnostic.isError() ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING,
                IMarker.MESSAGE,
                oneLine(element + diagnostic.message() + " (" + diagnostic.help() + ")"),
                IMarker.LOCATION, oneLine(diagnostic.element().orElse("")),
                "code", diagnostic.code());
    }

    private static String oneLine(String text) {
        String line = text.replaceAll("[\\p{Cntrl}\\s]+", " ");
        return line.length() > LONGEST_TEXT ? line.substring(0, LONGEST_TEXT) + "…" : line;
    }
}
