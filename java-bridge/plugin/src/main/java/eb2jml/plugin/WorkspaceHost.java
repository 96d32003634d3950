package eb2jml.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import eb2jml.bridge.Host;
import eb2jml.bridge.MachineResult;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.SubMonitor;

/** Ties a batch to a progress monitor, and writes files of the workspace as resources. */
final class WorkspaceHost implements Host {
    private final SubMonitor monitor;
    private int reported;

    WorkspaceHost(SubMonitor monitor) {
        this.monitor = monitor;
    }

    @Override
    public void progress(int done, int total, String machine) {
        monitor.subTask(machine);
        monitor.setWorkRemaining(total - reported).worked(done - reported);
        reported = done;
    }

    @Override
    public boolean isCancelled() {
        return monitor.isCanceled();
    }

    @Override
    public boolean write(Path path, String content) throws IOException {
        IFile file = Resources.files(path).findFirst().orElse(null);
        if (file == null) {
            return false;
        }
        InputStream bytes = new ByteArrayInputStream(content.getBytes(UTF_8));
        try {
            create(file.getParent());
            file.refreshLocal(IResource.DEPTH_ZERO, null);
            if (file.exists()) {
                file.setContents(bytes, IResource.KEEP_HISTORY, null);
            } else {
                file.create(bytes, IResource.NONE, null);
            }
            declareUtf8(file);
        } catch (CoreException e) {
            throw new IOException(e.getMessage(), e);
        }
        return true;
    }

    /** Makes a machine's files ready to open, also if the command wrote them and they are kept. */
    static void adopt(MachineResult machine) throws CoreException {
        adopt(machine.file());
        adopt(machine.implementationFile());
    }

    private static void adopt(Optional<Path> path) throws CoreException {
        IFile file = path.flatMap(p -> Resources.files(p).findFirst()).orElse(null);
        if (file != null) {
            file.refreshLocal(IResource.DEPTH_ZERO, null);
            declareUtf8(file);
        }
    }

    private static void declareUtf8(IFile file) throws CoreException {
        if (file.exists() && !UTF_8.name().equalsIgnoreCase(file.getCharset())) {
            file.setCharset(UTF_8.name(), null);
        }
    }

    private static void create(IContainer container) throws CoreException {
        if (container instanceof IFolder) {
            create(container.getParent());
            container.refreshLocal(IResource.DEPTH_ZERO, null);
            if (!container.exists()) {
                ((IFolder) container).create(IResource.NONE, true, null);
            }
        }
    }
}
