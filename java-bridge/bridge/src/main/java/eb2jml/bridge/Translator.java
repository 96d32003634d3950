package eb2jml.bridge;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/**
 * Translates Event-B machines into abstract Java classes with JML contracts.
 *
 * <p>Any thread may call these methods, also several at once. Each throws
 * {@link NativeLibraryException} if the translator cannot be loaded on this platform.
 */
public final class Translator {
    private Translator() {
    }

    /**
     * Translates one machine with the default options, and writes nothing.
     *
     * @param machineFile a {@code .bum} file, beside the components that it refines and sees
     * @return the source of its class, exactly as {@code eb2jml translate} writes it
     * @throws TranslationException if the machine cannot be read or has errors
     */
    public static String translate(Path machineFile) throws TranslationException {
        return new NativeCall(new Host() { }).contract(machineFile);
    }

    /**
     * Does what {@code eb2jml translate} does. A machine with errors is listed in the report, and
     * the others are still written.
     *
     * @param inputs machine files, project folders, workspace folders or zips
     * @param options where the output goes, and its form
     * @param host is told of progress, may cancel, and may write the files itself
     * @return what happened to each machine
     * @throws TranslationException if an input is missing, or the inputs hold no machine
     */
    public static Report translateAll(Collection<? extends Path> inputs, Options options, Host host)
            throws TranslationException {
        return new NativeCall(Objects.requireNonNull(host)).batch(inputs, options);
    }

    /**
     * Finds a machine's generated files by their names, and reads no model.
     *
     * @param machineFile a {@code .bum} file
     * @param options where the output goes, and its package
     * @return those that exist: the contract, the implementation, then the others
     * @throws TranslationException if the file is missing or is not a machine
     */
    public static List<Path> generatedFiles(Path machineFile, Options options)
            throws TranslationException {
        return new NativeCall(new Host() { }).generatedFiles(machineFile, options);
    }

    /**
     * Checks a name for {@link Options#withPackage}.
     *
     * @param name a Java package name
     * @throws TranslationException if generated classes cannot be put in that package
     */
    public static void checkPackage(String name) throws TranslationException {
        NativeCall.checkPackage(Objects.requireNonNull(name));
    }
}
