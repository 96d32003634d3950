package eb2jml.bridge;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * One call into the native library, and the methods that the library calls back with its results.
 * The other half is {@code rust/bridge}, which names these methods and their signatures.
 */
final class NativeCall {
    private final Host host;
    private final List<MachineResult> machines = new ArrayList<>();
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private final List<Path> concerned = new ArrayList<>();
    private Report report;

    NativeCall(Host host) {
        this.host = host;
    }

    String contract(Path machineFile) throws TranslationException {
        NativeLibrary.load();
        String source = nativeContract(NativePaths.encode(machineFile.toAbsolutePath()));
        if (source == null) {
            throw new TranslationException(diagnostics);
        }
        return source;
    }

    Report batch(Collection<? extends Path> inputs, Options options) throws TranslationException {
        NativeLibrary.load();
        byte[][] paths = inputs.stream()
                .map(input -> NativePaths.encode(input.toAbsolutePath()))
                .toArray(byte[][]::new);
        nativeBatch(
                paths, NativePaths.encode(options.output), options.packageName,
                options.methods.name(), options.implementation, options.check);
        return report;
    }

    static void checkPackage(String name) throws TranslationException {
        NativeLibrary.load();
        nativeCheckPackage(name);
    }

    private native String nativeContract(byte[] machineFile) throws TranslationException;

    private native void nativeBatch(
            byte[][] inputs, byte[] output, String packageName, String methods,
            boolean implementation, boolean check) throws TranslationException;

    private static native void nativeCheckPackage(String name) throws TranslationException;

    private void progress(int done, int total, String machine) {
        host.progress(done, total, machine);
    }

    private boolean isCancelled() {
        return host.isCancelled();
    }

    private boolean write(byte[] file, String content) throws IOException {
        return host.write(path(file), content);
    }

    private void addMachine(
            String project, String name, boolean translated, byte[] source, byte[] output,
            byte[] file, byte[] implementationFile) {
        machines.add(new MachineResult(
                project, name, translated, path(source), path(output), path(file),
                path(implementationFile)));
    }

    /** Names a machine that the next diagnostic concerns. */
    private void addConcerned(byte[] machineFile) {
        concerned.add(path(machineFile));
    }

    private void addDiagnostic(
            boolean error, String code, byte[] file, int line, String element, String message,
            String help, String rendered) {
        diagnostics.add(new Diagnostic(
                error, code, path(file), line, element, message, help, concerned, rendered));
        concerned.clear();
    }

    private void finish(boolean cancelled, int filesWritten, String json) {
        report = new Report(machines, diagnostics, cancelled, filesWritten, json);
    }

    private static Path path(byte[] bytes) {
        return bytes == null ? null : NativePaths.decode(bytes);
    }
}
