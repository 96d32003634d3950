package eb2jml.driver;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.equinox.internal.p2.repository.Transport;
import org.eclipse.equinox.p2.core.IProvisioningAgent;
import org.eclipse.equinox.p2.core.spi.IAgentServiceFactory;

/** Lets p2 read a local zip. It needs a transport for that, and Debian's p2 comes without one. */
public final class ZipTransport extends Transport implements IAgentServiceFactory {
    @Override
    public Object createService(IProvisioningAgent agent) {
        return this;
    }

    @Override
    public InputStream stream(URI uri, IProgressMonitor monitor) throws FileNotFoundException {
        if (!uri.toString().startsWith("jar:file:")) {
            throw new FileNotFoundException(uri + " is not in a local zip");
        }
        try {
            return uri.toURL().openStream();
        } catch (IOException e) {
            throw new FileNotFoundException(e.toString());
        }
    }

    @Override
    public IStatus download(URI uri, OutputStream target, IProgressMonitor monitor) {
        try (InputStream bytes = stream(uri, monitor)) {
            bytes.transferTo(target);
            return Status.OK_STATUS;
        } catch (IOException e) {
            return new Status(IStatus.ERROR, ZipTransport.class, e.getMessage(), e);
        }
    }

    @Override
    public long getLastModified(URI uri, IProgressMonitor monitor) throws FileNotFoundException {
        IStatus status = download(uri, OutputStream.nullOutputStream(), monitor);
        if (!status.isOK()) {
            throw new FileNotFoundException(status.getMessage());
        }
        return 1;
    }
}
