package eb2jml.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.ide.IDE;

/** The plug-in's rows in the Problems view. */
final class Problems {
    private Problems() {
    }

    /** On a resource and below it, but not on proof status: most models here are not built. */
    static List<IMarker> markers(IResource resource) throws CoreException {
        return all(resource).filter(it -> !isOnProofs(it)).collect(Collectors.toList());
    }

    static List<String> onProofs(IResource resource) throws CoreException {
        return all(resource).filter(Problems::isOnProofs).map(Problems::message).sorted()
                .collect(Collectors.toList());
    }

    /** Once the plug-in has seen every change so far. */
    static IMarker only(IResource resource, int severity) throws Exception {
        Ui.settle();
        List<IMarker> markers = markers(resource);
        assertEquals(1, markers.size(), resource + " has " + describe(markers));
        assertTrue(markers.get(0).isSubtypeOf(IMarker.PROBLEM));
        assertEquals(severity, markers.get(0).getAttribute(IMarker.SEVERITY));
        return markers.get(0);
    }

    static void assertNone(IResource resource) throws Exception {
        Ui.settle();
        assertEquals(List.of(), describe(markers(resource)));
    }

    static String message(IMarker marker) {
        return marker.getAttribute(IMarker.MESSAGE, "");
    }

    static void quickFix(IMarker marker, String label) throws Exception {
        IMarkerResolution[] fixes =
                Ui.get(() -> IDE.getMarkerHelpRegistry().getResolutions(marker));
        assertEquals(List.of(label),
                Stream.of(fixes).map(IMarkerResolution::getLabel).collect(Collectors.toList()));
        Ui.run(() -> fixes[0].run(marker));
        Ui.settle();
    }

    private static List<String> describe(List<IMarker> markers) {
        return markers.stream().map(it -> it.getResource().getName() + ": " + message(it))
                .collect(Collectors.toList());
    }

    private static boolean isOnProofs(IMarker marker) {
        return marker.getAttribute("code", "").contains("proof");
    }

    private static Stream<IMarker> all(IResource resource) throws CoreException {
        return Stream.of(
                resource.findMarkers(Ui.PLUGIN + ".problem", true, IResource.DEPTH_INFINITE));
    }
}
