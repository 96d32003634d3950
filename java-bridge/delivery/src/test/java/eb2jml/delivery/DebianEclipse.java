package eb2jml.delivery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An Eclipse made of Debian 12's packages, those of {@code .ci/packages/workbench.txt}. Debian
 * ships the bundles of 4.26 as libraries, with no product and some manifests missing or wrong.
 */
final class DebianEclipse {
    private static final List<String> SOUND_LIBRARIES = List.of(
            "atinject-jsr330-api", "geronimo-annotation-1.3-spec", "icu4j", "jna", "jna-platform",
            "org.sat4j.core", "org.sat4j.pb", "xml-apis-ext", "xz");

    /** Eclipse wants each as a bundle; Debian has them all in one plain jar. */
    private static final Map<String, String> OSGI_SERVICES = Map.of(
            "cm", "1.6.0", "device", "1.1.0", "event", "1.4.0", "metatype", "1.4.0",
            "prefs", "1.1.1", "provisioning", "1.2.0", "upnp", "1.2.0", "useradmin", "1.1.0",
            "wireadmin", "1.0.1");

    /** The bundles that do not start by themselves, with their start levels. */
    private static final Map<String, Integer> STARTED = Map.of(
            "org.eclipse.equinox.common", 2, "org.apache.felix.scr", 2,
            "org.eclipse.equinox.event", 2, "org.eclipse.core.runtime", 4);

    private final Path home;
    private final Path plugins;

    DebianEclipse(Path home) throws IOException {
        this.home = home;
        plugins = Files.createDirectories(home.resolve("plugins"));
        List<Path> sound = new ArrayList<>(jars(Path.of("/usr/lib/eclipse/plugins")));
        SOUND_LIBRARIES.forEach(name -> sound.add(library(name)));
        for (Path jar : sound) {
            Files.copy(jar, plugins.resolve(Bundle.fileName(Bundle.manifest(jar)) + ".jar"));
        }
        repairOsgi();
        // Debian's has too low a version, and hides packages that JFace uses.
        Bundle.named("org.eclipse.swt", "3.122.0").add(library("swt4"), name -> true)
                .exportAll("0.0.0").writeTo(plugins);
        wrap("org.apache.batik.css", "1.16.0", name -> true, "batik-css", "batik-util",
                "batik-i18n", "batik-constants", "batik-shared-resources", "xmlgraphics-commons")
                .writeTo(plugins);
        wrap("org.apache.commons.jxpath", "1.3.0", name -> true, "commons-jxpath").writeTo(plugins);
        wrap("org.bouncycastle", "1.72.0", name -> true, "bcprov", "bcpg").writeTo(plugins);
    }

    Path home() {
        return home;
    }

    /**
     * A command that starts it with more bundles. Its configuration, its workspace and its user's
     * home are the folders of those names in {@code state}.
     */
    Program command(Program java, Path state, Path... more) throws IOException {
        List<Path> all = new ArrayList<>(jars(plugins));
        all.addAll(List.of(more));
        Path framework = plugin("org.eclipse.osgi");
        all.remove(framework);
        String bundles = all.stream().map(jar -> {
            Integer level = STARTED.get(jar.getFileName().toString().split("_")[0]);
            return "reference:file:" + jar + (level == null ? "" : "@" + level + ":start");
        }).collect(Collectors.joining(","));
        Path configuration = Files.createDirectories(state.resolve("configuration"));
        Files.write(configuration.resolve("config.ini"), List.of(
                "osgi.framework=file:" + framework,
                "osgi.framework.extensions=reference:file:"
                        + plugin("org.eclipse.osgi.compatibility.state"),
                "osgi.bundles=" + bundles,
                "osgi.bundles.defaultStartLevel=4",
                "eclipse.p2.data.area=@config.dir/p2"));
        return java.environment("LC_ALL", "C.UTF-8").with(
                "-Duser.home=" + state.resolve("home"),
                "-jar", plugin("org.eclipse.equinox.launcher"), "-nosplash", "-consoleLog",
                "-install", home, "-configuration", configuration,
                "-data", state.resolve("workspace"));
    }

    private void repairOsgi() throws IOException {
        for (Map.Entry<String, String> service : OSGI_SERVICES.entrySet()) {
            String prefix = "org/osgi/service/" + service.getKey() + "/";
            wrap("org.osgi.service." + service.getKey(), service.getValue(),
                    name -> name.startsWith(prefix), "osgi.cmpn").writeTo(plugins);
        }
        wrap("org.osgi.util.promise", "1.1.0",
                name -> name.matches("org/osgi/util/(promise|function)/.*"), "osgi.cmpn")
                .writeTo(plugins);
        // Eclipse needs version 1.5 of this bundle, and Felix version 1.4 of its packages.
        wrap("org.osgi.service.component", "1.5.0",
                name -> name.matches("org/osgi/service/component/(?!annot).*"), "osgi.cmpn")
                .exportAll("1.4.0").writeTo(plugins);
        // Felix must not bring its own copies of those packages.
        Path felix = library("org.apache.felix.scr");
        Bundle scr = new Bundle(Bundle.manifest(felix))
                .add(felix, name -> !name.startsWith("org/osgi/"));
        String commaOutsideQuotes = ",(?=([^\"]*\"[^\"]*\")*[^\"]*$)";
        String exports = Stream.of(scr.header("Export-Package").split(commaOutsideQuotes))
                .filter(clause -> !clause.startsWith("org.osgi"))
                .collect(Collectors.joining(","));
        scr.header("Export-Package", exports).writeTo(plugins);
    }

    private Path plugin(String name) throws IOException {
        return jars(plugins).stream()
                .filter(jar -> jar.getFileName().toString().startsWith(name + "_"))
                .findFirst()
                .orElseThrow(() -> new IOException("Debian's " + name + " is not installed"));
    }

    private static Bundle wrap(
            String name, String version, Predicate<String> wanted, String... libraries)
            throws IOException {
        Bundle bundle = Bundle.named(name, version).header("DynamicImport-Package", "*");
        for (String library : libraries) {
            bundle.add(library(library), wanted);
        }
        return bundle.exportAll(version);
    }

    private static Path library(String name) {
        return Path.of("/usr/share/java", name + ".jar");
    }

    private static List<Path> jars(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .collect(Collectors.toList());
        }
    }
}
