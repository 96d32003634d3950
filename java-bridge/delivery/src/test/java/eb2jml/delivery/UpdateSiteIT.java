package eb2jml.delivery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** p2, the engine behind "Install New Software", on the zipped update site. */
class UpdateSiteIT {
    private static final String FEATURE = "eb2jml.feature.feature.group";

    @TempDir
    private Path folder;

    @Test
    void theDirectorInstallsTheFeature() throws Exception {
        DebianEclipse eclipse = new DebianEclipse(folder.resolve("eclipse"));
        // Stands for the bundles that Rodin has installed already.
        Files.writeString(eclipse.home().resolve("site.xml"), "<site/>");
        String platform = folder.resolve("platform").toUri().toString();
        eclipse.command(Program.java(), folder).with(
                "-application", "org.eclipse.equinox.p2.publisher.UpdateSitePublisher",
                "-source", eclipse.home(), "-metadataRepository", platform,
                "-artifactRepository", platform, "-publishArtifacts", "-addJREIU").run(0);

        String site = "jar:" + Subject.SITE.toUri() + "!/";
        String version =
                Bundle.manifest(Subject.PLUGIN).getMainAttributes().getValue("Bundle-Version");
        String categories = director(eclipse, site).with(
                "-list",
                "Q:select(u | u.properties['org.eclipse.equinox.p2.type.category'] == 'true')")
                .run(0);
        assertTrue(categories.contains("eb2jml.category=" + version), categories);

        Path target = folder.resolve("target");
        director(eclipse, site + "," + platform).with(
                "-installIU", FEATURE, "-destination", target, "-profile", "rodin",
                "-profileProperties", "org.eclipse.update.install.features=true",
                "-p2.os", "linux", "-p2.ws", "gtk", "-p2.arch", "x86_64").run(0);
        assertArrayEquals(
                Files.readAllBytes(Subject.PLUGIN),
                Files.readAllBytes(target.resolve("plugins/eb2jml.plugin_" + version + ".jar")));
        assertTrue(Files.exists(
                target.resolve("features/eb2jml.feature_" + version + "/feature.xml")));
        assertTrue(
                String.join(" ", target.resolve("plugins").toFile().list())
                        .contains("org.eclipse.ui.ide_"),
                "the site declares what the bundle requires");
    }

    private Program director(DebianEclipse eclipse, String repositories) throws Exception {
        Path transport = Bundle.named("eb2jml.transport", "1.0.0")
                .header("Require-Bundle", "org.eclipse.equinox.common,org.eclipse.equinox.p2.core,"
                        + "org.eclipse.equinox.p2.repository")
                .header("Service-Component", "transport.xml")
                .header("Bundle-ActivationPolicy", "lazy")
                .addFolder(Bundle.origin(UpdateSiteIT.class))
                .writeTo(folder);
        return eclipse.command(Program.java(), folder, transport).with(
                "-application", "org.eclipse.equinox.p2.director", "-repository", repositories);
    }
}
