package eb2jml.plugin;

import eb2jml.bridge.Diagnostic;
import eb2jml.bridge.Host;
import eb2jml.bridge.Options;
import eb2jml.bridge.TranslationException;
import eb2jml.bridge.Translator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;

/**
 * Keeps the markers true. While a project has any, each change to its sources has the machines
 * that were translated there checked again, with nothing written.
 */
final class Problems implements IResourceChangeListener {
    static final Problems INSTANCE = new Problems();

    /** Rodin's builder saves in bursts. */
    private static final long DELAY_MILLISECONDS = 300;

    private static final Host DRY_RUN = new Host() {
        @Override
        public boolean write(Path file, String content) {
            return true;
        }
    };

    /** Concurrent, since the listener holds the workspace's lock and must not wait for ours. */
    private final Map<IProject, Watch> watches = new ConcurrentHashMap<>();

    private Problems() {
    }

    /** Replaces a project's markers, given the diagnostics of inputs that were just translated. */
    synchronized void update(
            IProject project, Set<IResource> translated, Options options, List<Diagnostic> found)
            throws CoreException, TranslationException {
        Watch old = watches.get(project);
        Set<IResource> machines = new HashSet<>();
        List<IResource> others = new ArrayList<>();
        // Machines, not their project: a whole project would claim all of a package that it
        // shares with other projects, and call their classes stale.
        for (IResource machine : Resources.machines(project)) {
            if (translated.contains(project) || translated.contains(machine)) {
                machines.add(machine);
            } else if (old != null && old.machines.contains(machine)) {
                machines.add(machine);
                others.add(machine);
            }
        }
        List<Diagnostic> all = new ArrayList<>(found);
        if (!others.isEmpty()) {
            all.addAll(Translator.translateAll(Resources.paths(others), options, DRY_RUN)
                    .diagnostics());
        }
        if (project.isOpen() && Markers.replace(project, all)) {
            watches.put(project, new Watch(project, machines, options));
        } else {
            watches.remove(project);
        }
    }

    private synchronized void recheck(IProject project) throws CoreException, TranslationException {
        Watch watch = watches.get(project);
        if (watch != null) {
            update(project, Set.of(), watch.options, List.of());
        }
    }

    @Override
    public void resourceChanged(IResourceChangeEvent event) {
        for (IResourceDelta project : event.getDelta().getAffectedChildren()) {
            Watch watch = watches.get(project.getResource());
            if (watch != null && matters(project)) {
                watch.schedule(DELAY_MILLISECONDS);
            }
        }
    }

    /** A removal counts anywhere, since it is the cure for a file that is stale or in the way. */
    private static boolean matters(IResourceDelta delta) {
        boolean changed = delta.getKind() == IResourceDelta.ADDED
                || (delta.getFlags() & IResourceDelta.CONTENT) != 0;
        return delta.getKind() == IResourceDelta.REMOVED
                || changed && Resources.isFile(delta.getResource(), "bum", "buc", "bps")
                || Stream.of(delta.getAffectedChildren()).anyMatch(Problems::matters);
    }

    /** Has no scheduling rule, so that it never interrupts Rodin's provers. */
    private final class Watch extends Job {
        private final IProject project;
        private final Set<IResource> machines;
        private final Options options;

        Watch(IProject project, Set<IResource> machines, Options options) {
            super("Updating the problems of Event-B to JML");
            this.project = project;
            this.machines = machines;
            this.options = options;
            setSystem(true);
        }

        @Override
        public boolean belongsTo(Object family) {
            return Activator.ID.equals(family);
        }

        @Override
        protected IStatus run(IProgressMonitor monitor) {
            try {
                recheck(project);
                return Status.OK_STATUS;
            } catch (CoreException | TranslationException e) {
                // Most likely a file went away meanwhile. A warning is logged, with no dialog.
                return new Status(IStatus.WARNING, Activator.ID, getName() + " failed", e);
            }
        }
    }
}
