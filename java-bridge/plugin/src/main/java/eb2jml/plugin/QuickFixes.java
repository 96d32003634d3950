package eb2jml.plugin;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.swt.graphics.Image;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator2;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.views.markers.WorkbenchMarkerResolution;

/** Offers each {@link Remedy} as the quick fix of its markers. */
public final class QuickFixes implements IMarkerResolutionGenerator2 {
    @Override
    public boolean hasResolutions(IMarker marker) {
        return remedy(marker).isPresent();
    }

    @Override
    public IMarkerResolution[] getResolutions(IMarker marker) {
        return remedy(marker).stream()
                .map(remedy -> new Fix(remedy, marker))
                .toArray(IMarkerResolution[]::new);
    }

    private static Optional<Remedy> remedy(IMarker marker) {
        return Markers.finding(marker).flatMap(Finding::remedy);
    }

    private static final class Fix extends WorkbenchMarkerResolution {
        private final Remedy remedy;
        private final IMarker origin;

        Fix(Remedy remedy, IMarker origin) {
            this.remedy = remedy;
            this.origin = origin;
        }

        @Override
        public String getLabel() {
            return remedy.label;
        }

        @Override
        public String getDescription() {
            return remedy.explanation;
        }

        @Override
        public Image getImage() {
            return null;
        }

        @Override
        public IMarker[] findOtherMarkers(IMarker[] markers) {
            return Stream.of(markers)
                    .filter(it -> !it.equals(origin) && remedy(it).orElse(null) == remedy)
                    .toArray(IMarker[]::new);
        }

        @Override
        public void run(IMarker marker) {
            run(new IMarker[] {marker}, null);
        }

        @Override
        public void run(IMarker[] markers, IProgressMonitor monitor) {
            List<Finding> findings = Stream.of(markers)
                    .flatMap(marker -> Markers.finding(marker).stream())
                    .collect(Collectors.toList());
            PlatformUI.getWorkbench().getDisplay()
                    .asyncExec(() -> RemedyJob.start(remedy, findings));
        }
    }
}
