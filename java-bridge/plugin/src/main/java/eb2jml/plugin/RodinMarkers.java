package eb2jml.plugin;

import eb2jml.bridge.Diagnostic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IMarkerDelta;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.runtime.CoreException;

/** The conventions of Rodin's own markers, which its class {@code RodinMarkerUtil} documents. */
final class RodinMarkers {
    /** The handle identifier of an element. */
    static final String ELEMENT = "element";

    private static final String ATTRIBUTE = "attributeId";
    private static final List<String> TYPES =
            List.of("org.rodinp.core.problem", "org.rodinp.core.buildProblem");

    private RodinMarkers() {
    }

    static boolean comesOrGoes(IMarkerDelta delta) {
        return delta.getKind() != IResourceDelta.CHANGED && TYPES.contains(delta.getType());
    }

    /** The attributes that make Rodin's editors select the element, or a part of its formula. */
    static Map<String, Object> place(IFile component, Diagnostic diagnostic) {
        Map<String, Object> place = new HashMap<>();
        RodinElement.find(component, diagnostic).ifPresent(element -> {
            place.put(ELEMENT, element.handle);
            if (diagnostic.formula().filter(it -> it.equals(element.formula)).isPresent()) {
                place.put(ATTRIBUTE, element.formulaAttribute);
                if (diagnostic.formulaStart() < diagnostic.formulaEnd()) {
                    place.put(IMarker.CHAR_START, diagnostic.formulaStart());
                    place.put(IMarker.CHAR_END, diagnostic.formulaEnd());
                }
            }
        });
        return place;
    }

    /**
     * Whether Rodin has a problem as grave at that place. For an error, one on what holds the
     * element or lies in it counts too: Rodin may blame an event where we blame its action.
     */
    static boolean reports(IFile component, Map<String, Object> place, boolean error)
            throws CoreException {
        String ours = (String) place.getOrDefault(ELEMENT, "");
        int severity = error ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING;
        for (String type : TYPES) {
            for (IMarker marker : component.findMarkers(type, false, IResource.DEPTH_ZERO)) {
                String theirs = marker.getAttribute(ELEMENT, "");
                boolean there = error
                        ? holds(ours, theirs) || holds(theirs, ours)
                        : !ours.isEmpty() && ours.equals(theirs);
                if (there && marker.getAttribute(IMarker.SEVERITY, -1) >= severity) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The empty handle stands for the whole file. */
    private static boolean holds(String outer, String inner) {
        return outer.isEmpty() || (inner + "|").startsWith(outer + "|");
    }
}
