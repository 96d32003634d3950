package eb2jml.plugin;

import org.eclipse.ui.IStartup;

/** Starts the plug-in with Rodin, so that output from earlier sessions is watched too. */
public final class Startup implements IStartup {
    @Override
    public void earlyStartup() {
        Problems.INSTANCE.wakeAll();
    }
}
