package eb2jml.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Platform;
import org.osgi.framework.Bundle;

/** For a plug-in that has no native library for this platform. */
final class MissingLibraryScenarios {
    private MissingLibraryScenarios() {
    }

    public static void theBundleStartsAndSaysWhatIsMissingEachTime() throws Exception {
        IFile machine = Models.project("refinement").getFile("m0.bum");
        for (int attempt = 0; attempt < 2; attempt++) {
            Ui.translate(machine);
            Models.assertContains(
                    Ui.dismissMessage(), "no native library for linux-", "cargo xtask dist");
        }
        assertEquals(Bundle.ACTIVE, Platform.getBundle(Ui.PLUGIN).getState());
    }
}
