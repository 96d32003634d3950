package eb2jml.driver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;

/** Projects and files in the workspace. */
final class Models {
    private Models() {
    }

    static IWorkspaceRoot root() {
        return ResourcesPlugin.getWorkspace().getRoot();
    }

    /** A Rodin project with the components of a folder in {@code tests/cases}. */
    static IProject project(String name, String from) throws Exception {
        IProject project = emptyProject(name);
        for (File file : Path.of(System.getProperty("eb2jml.cases"), from).toFile().listFiles()) {
            if (file.isFile() && !file.getName().equals(".project")) {
                write(project.getFile(file.getName()), Files.readString(file.toPath()));
            }
        }
        return project;
    }

    static IProject emptyProject(String name) throws Exception {
        IProject project = root().getProject(name);
        project.create(null);
        project.open(null);
        IProjectDescription description = project.getDescription();
        description.setNatureIds(new String[] {"org.rodinp.core.rodinnature"});
        project.setDescription(description, IResource.AVOID_NATURE_CONFIG, null);
        return project;
    }

    static IProject project(String name) throws Exception {
        return project(name, name);
    }

    /** Where a machine's class goes by default. */
    static IFile contract(IProject project, String machine) {
        return project.getFile("generated_jml/src/" + project.getName() + "/" + machine + ".java");
    }

    /** Fails unless the workspace knows the file and is in step with the disk. */
    static String read(IFile file) throws Exception {
        try (InputStream bytes = file.getContents(false)) {
            return new String(bytes.readAllBytes(), UTF_8);
        }
    }

    /** The latest state in the local history. */
    static String previous(IFile file) throws Exception {
        try (InputStream bytes = file.getHistory(null)[0].getContents()) {
            return new String(bytes.readAllBytes(), UTF_8);
        }
    }

    static void write(IFile file, String text) throws Exception {
        InputStream bytes = new ByteArrayInputStream(text.getBytes(UTF_8));
        if (file.exists()) {
            file.setContents(bytes, IResource.NONE, null);
        } else {
            file.create(bytes, IResource.NONE, null);
        }
    }

    static void edit(IFile file, String old, String replacement) throws Exception {
        assertContains(read(file), old);
        write(file, read(file).replace(old, replacement));
    }

    static void assertContains(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "no \"" + part + "\" in:\n" + text);
        }
    }
}
