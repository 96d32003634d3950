package eb2jml.plugin;

import eb2jml.bridge.MachineResult;
import eb2jml.bridge.TranslationException;
import eb2jml.bridge.Translator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.QualifiedName;

/**
 * Where each project has been translated to. It is kept in persistent properties, which follow a
 * renamed project and go with a deleted one. They never travel with a project's files, so importing
 * one cannot make Rodin write anywhere. Workspaces keep these keys: see {@link Settings}.
 */
final class Outputs {
    /** On a project, before a destination's path. The value is its settings. */
    private static final String DESTINATION = "output:";
    /** On the root, before the path of a file in a shared folder. The value is its project. */
    private static final String OWNER = "owner:";
    private static final QualifiedName KEEP_UP_TO_DATE = key("keepUpToDate");

    private Outputs() {
    }

    /** The destinations whose folders exist, those in the project first. */
    static List<Destination> of(IProject project) throws CoreException, TranslationException {
        List<Destination> all = new ArrayList<>();
        for (Map.Entry<QualifiedName, String> entry
                : project.getPersistentProperties().entrySet()) {
            String name = entry.getKey().getLocalName();
            if (Activator.ID.equals(entry.getKey().getQualifier())
                    && name.startsWith(DESTINATION)) {
                all.add(new Destination(
                        Path.of(name.substring(DESTINATION.length())),
                        Settings.decode(entry.getValue())));
            }
        }
        // The command, or a release that remembered nothing, may have filled the usual folder.
        Destination usual = Destination.inProjects(Settings.defaults());
        if (all.stream().noneMatch(known -> sameFolder(project, known, usual))
                && hasClasses(project, usual)) {
            remember(project, usual, List.of());
            all.add(usual);
        }
        all.removeIf(destination -> !Files.isDirectory(destination.folder(project)));
        all.sort(Comparator.comparing((Destination it) -> it.path.isAbsolute())
                .thenComparing(it -> it.path));
        return all;
    }

    /** The folder that the preferences name, with the choices last used for it. */
    static Destination usual(IProject project) throws CoreException, TranslationException {
        Destination usual = Destination.inProjects(Settings.defaults());
        return of(project).stream()
                .filter(known -> sameFolder(project, known, usual))
                .findFirst()
                .orElse(usual);
    }

    static void remember(IProject project, Destination destination, List<MachineResult> machines)
            throws CoreException {
        // A folder in the project has two spellings, and only its latest choices count.
        Path folder = destination.folder(project);
        if (folder.startsWith(Resources.path(project))) {
            project.setPersistentProperty(key(DESTINATION + folder), null);
            project.setPersistentProperty(
                    key(DESTINATION + Resources.path(project).relativize(folder)), null);
        }
        project.setPersistentProperty(
                key(DESTINATION + destination.path), destination.settings.encode());
        if (destination.path.isAbsolute()) {
            for (MachineResult machine : machines) {
                for (Path file : files(machine)) {
                    Resources.root().setPersistentProperty(key(OWNER + file), project.getName());
                }
            }
        }
    }

    /** Whether a generated file that has no machine came from this project. */
    static boolean owns(IProject project, Destination destination, Path file) throws CoreException {
        String owner = Resources.root().getPersistentProperty(key(OWNER + file));
        return owner != null && Resources.root().getProject(owner).exists()
                ? owner.equals(project.getName())
                : !destination.mixesProjects();
    }

    static List<Path> files(MachineResult machine) {
        List<Path> files = new ArrayList<>();
        machine.file().ifPresent(files::add);
        machine.implementationFile().ifPresent(files::add);
        files.addAll(machine.companionFiles());
        return files;
    }

    /** Those of a machine's files that exist, its contract first. */
    static List<Path> files(IResource machine, Destination destination)
            throws TranslationException {
        return Translator.generatedFiles(Resources.input(machine), destination.options());
    }

    static boolean isKeptUpToDate(IProject project) throws CoreException {
        return Boolean.parseBoolean(project.getPersistentProperty(KEEP_UP_TO_DATE));
    }

    static void keepUpToDate(IProject project, boolean wanted) throws CoreException {
        project.setPersistentProperty(KEEP_UP_TO_DATE, wanted ? "true" : null);
    }

    private static boolean hasClasses(IProject project, Destination destination)
            throws TranslationException {
        if (Files.isDirectory(destination.folder(project))) {
            for (IResource machine : Resources.machines(project)) {
                if (!files(machine, destination).isEmpty()) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean sameFolder(IProject project, Destination one, Destination other) {
        return one.folder(project).equals(other.folder(project));
    }

    private static QualifiedName key(String name) {
        return new QualifiedName(Activator.ID, name);
    }
}
