package eb2jml.plugin;

import eb2jml.bridge.Options;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IProject;

/** An output folder, and the choices that its classes are generated with. */
final class Destination {
    /** Relative to each project, or absolute and shared by all. */
    final Path path;
    final Settings settings;

    Destination(Path path, Settings settings) {
        this.path = path.normalize();
        this.settings = settings;
    }

    static Destination inProjects(Settings settings) {
        return new Destination(Path.of(settings.folder), settings);
    }

    Path folder(IProject project) {
        return Resources.path(project).resolve(path);
    }

    /** A file's name, after its part of the output unless that is src: names repeat across them. */
    String shorten(IProject project, Path file) {
        String part = folder(project).relativize(file).getName(0).toString();
        return (part.equals("src") ? "" : part + "/") + file.getFileName();
    }

    /** Whether the classes of several projects may stand side by side in one package. */
    boolean mixesProjects() {
        return path.isAbsolute() && !settings.packageName.isEmpty();
    }

    Options options() {
        List<Path> projects = Stream.of(Resources.root().getProjects())
                .filter(Resources::isOnDisk)
                .map(Resources::path)
                .filter(Files::isDirectory)
                .collect(Collectors.toList());
        // A theory path may name any project of the workspace, wherever its folder is.
        Options options = settings.options().withTheories(projects);
        return path.isAbsolute() ? options.withOutput(path) : options.withOutputInProjects(path);
    }
}
