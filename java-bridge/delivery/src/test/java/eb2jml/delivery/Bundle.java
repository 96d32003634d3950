package eb2jml.delivery;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;

/** An OSGi bundle that is put together for a test. */
final class Bundle {
    private final Manifest manifest;
    private final Map<String, byte[]> entries = new TreeMap<>();

    Bundle(Manifest manifest) {
        this.manifest = manifest;
    }

    static Bundle named(String name, String version) {
        return new Bundle(new Manifest())
                .header("Manifest-Version", "1.0")
                .header("Bundle-ManifestVersion", "2")
                .header("Bundle-SymbolicName", name)
                .header("Bundle-Version", version);
    }

    static Manifest manifest(Path jar) throws IOException {
        try (JarFile file = new JarFile(jar.toFile(), false)) {
            return file.getManifest();
        }
    }

    /** The jar or folder that a class comes from. */
    static Path origin(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    /** The name that Equinox expects of its file, without ".jar". */
    static String fileName(Manifest manifest) {
        Attributes headers = manifest.getMainAttributes();
        return headers.getValue("Bundle-SymbolicName").split(";")[0].strip()
                + "_" + headers.getValue("Bundle-Version");
    }

    Bundle header(String name, String value) {
        manifest.getMainAttributes().putValue(name, value);
        return this;
    }

    String header(String name) {
        return manifest.getMainAttributes().getValue(name);
    }

    Bundle addFolder(Path folder) throws IOException {
        try (Stream<Path> walk = Files.walk(folder)) {
            for (Path file : walk.filter(Files::isRegularFile).collect(Collectors.toList())) {
                entries.put(folder.relativize(file).toString(), Files.readAllBytes(file));
            }
        }
        return this;
    }

    /** Adds the entries of a jar whose names pass the test. */
    Bundle add(Path source, Predicate<String> wanted) throws IOException {
        try (JarFile jar = new JarFile(source.toFile(), false)) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                String name = entry.getName();
                if (!entry.isDirectory() && !name.equals(JarFile.MANIFEST_NAME)
                        && !name.endsWith("module-info.class") && wanted.test(name)) {
                    try (InputStream bytes = jar.getInputStream(entry)) {
                        entries.putIfAbsent(name, bytes.readAllBytes());
                    }
                }
            }
        }
        return this;
    }

    Bundle exportAll(String version) {
        return header("Export-Package", entries.keySet().stream()
                .filter(name -> name.endsWith(".class") && !name.startsWith("META-INF/"))
                .map(name -> name.substring(0, name.lastIndexOf('/')).replace('/', '.'))
                .distinct()
                .map(name -> name + ";version=" + version)
                .collect(Collectors.joining(",")));
    }

    Path writeTo(Path folder) throws IOException {
        Path file = folder.resolve(fileName(manifest) + ".jar");
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file), manifest)) {
            jar.setLevel(Deflater.NO_COMPRESSION);
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                jar.putNextEntry(new JarEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        }
        return file;
    }
}
