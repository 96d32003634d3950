package eb2jml.plugin;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;

/** Keeps the markers true: wakes a project's {@link Watch} whenever what it looks at changes. */
final class Problems implements IResourceChangeListener {
    static final Problems INSTANCE = new Problems();

    /** Concurrent, since the listener holds the workspace's lock and must not wait for ours. */
    private final Map<IProject, Watch> watches = new ConcurrentHashMap<>();
    private final WatchJob job = new WatchJob();

    private Problems() {
    }

    Watch watch(IProject project) {
        return watches.computeIfAbsent(project, key -> new Watch(key, job));
    }

    void wakeAll() {
        for (IProject project : Resources.root().getProjects()) {
            watch(project).wake(false);
        }
    }

    /** What the remedy can do for these machines and projects, as of their latest surveys. */
    List<Finding> findings(Collection<IResource> selected, Remedy remedy) {
        return Resources.projects(selected).stream()
                .flatMap(project -> watch(project).findings().stream())
                .filter(it -> it.remedy().orElse(null) == remedy && it.concerns(selected))
                .collect(Collectors.toList());
    }

    @Override
    public void resourceChanged(IResourceChangeEvent event) {
        for (IResourceDelta delta : event.getDelta().getAffectedChildren()) {
            IProject project = (IProject) delta.getResource();
            // Any project may use a theory, and a project that closes does not list its files.
            if (changes(delta) || any(delta, it -> changes(it, "dtf", "tuf"))) {
                watches.values().forEach(watch -> watch.wake(true));
            }
            if (any(delta, Problems::matters)) {
                watch(project).wake(any(delta, it -> changes(it, "bum", "buc", "tul")));
                watches.values().stream()
                        .filter(watch -> watch.writesInto(project))
                        .forEach(watch -> watch.wake(false));
            }
        }
    }

    /** A proof is saved often, and its status is in another file. */
    private static boolean matters(IResourceDelta delta) {
        return changes(delta) && !Resources.isFile(delta.getResource(), "bpr")
                || Stream.of(delta.getMarkerDeltas()).anyMatch(RodinMarkers::comesOrGoes);
    }

    private static boolean changes(IResourceDelta delta, String... extensions) {
        return changes(delta) && Resources.isFile(delta.getResource(), extensions);
    }

    private static boolean changes(IResourceDelta delta) {
        return delta.getKind() != IResourceDelta.CHANGED
                || (delta.getFlags() & (IResourceDelta.CONTENT | IResourceDelta.OPEN)) != 0;
    }

    private static boolean any(IResourceDelta delta, Predicate<IResourceDelta> test) {
        return test.test(delta)
                || Stream.of(delta.getAffectedChildren()).anyMatch(child -> any(child, test));
    }
}
