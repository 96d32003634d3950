package eb2jml.bridge;

import java.nio.file.Path;
import java.util.Objects;

/** The options of {@code eb2jml translate}. Immutable: each {@code with} method gives a copy. */
public final class Options {
    /** Which methods an event with parameters gets. */
    public enum Methods {
        /** Both kinds. */
        BOTH,
        /** Only {@code guard_e()} and {@code run_e()}, which quantify over the parameters. */
        PAPER,
        /** Only {@code guard_e(x)} and {@code run_e(x)}. */
        EXPLICIT
    }

    /** The name of the folder in each project that takes the output by default. */
    public static final String DEFAULT_FOLDER = "generated_jml";

    /** Relative to each project, or absolute and shared by all. */
    final Path output;
    /** Null for a package made from each project's name. */
    final String packageName;
    final Methods methods;
    final boolean implementation;
    final boolean check;

    private Options(
            Path output, String packageName, Methods methods, boolean implementation,
            boolean check) {
        this.output = output;
        this.packageName = packageName;
        this.methods = Objects.requireNonNull(methods);
        this.implementation = implementation;
        this.check = check;
    }

    /**
     * The command's defaults.
     *
     * @return options that write contracts with both kinds of method to {@link #DEFAULT_FOLDER}
     */
    public static Options defaults() {
        return new Options(Path.of(DEFAULT_FOLDER), null, Methods.BOTH, false, false);
    }

    /**
     * Like {@code -o}.
     *
     * @param folder the one folder that takes the output of all projects
     * @return the changed copy
     */
    public Options withOutput(Path folder) {
        return new Options(folder.toAbsolutePath(), packageName, methods, implementation, check);
    }

    /**
     * Gives each project an output folder of its own.
     *
     * @param folder a path relative to the project
     * @return the changed copy
     * @throws IllegalArgumentException if the path is not relative
     */
    public Options withOutputInProjects(Path folder) {
        if (folder.getRoot() != null) {
            throw new IllegalArgumentException(folder + " is not a relative path");
        }
        return new Options(folder, packageName, methods, implementation, check);
    }

    /**
     * Like {@code --package}.
     *
     * @param name the Java package of the generated classes
     * @return the changed copy
     */
    public Options withPackage(String name) {
        return new Options(output, Objects.requireNonNull(name), methods, implementation, check);
    }

    /**
     * Like {@code --methods}.
     *
     * @param kind which methods to generate
     * @return the changed copy
     */
    public Options withMethods(Methods kind) {
        return new Options(output, packageName, kind, implementation, check);
    }

    /**
     * Like {@code --implementation}.
     *
     * @param wanted whether to write a runnable subclass beside each contract
     * @return the changed copy
     */
    public Options withImplementation(boolean wanted) {
        return new Options(output, packageName, methods, wanted, check);
    }

    /**
     * Like {@code --check}.
     *
     * @param wanted whether to write nothing, and report the files that are out of date
     * @return the changed copy
     */
    public Options withCheck(boolean wanted) {
        return new Options(output, packageName, methods, implementation, wanted);
    }
}
