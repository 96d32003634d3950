package eb2jml.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import eb2jml.bridge.Host;
import eb2jml.bridge.Options;
import eb2jml.bridge.TranslationException;
import eb2jml.bridge.Translator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A user's program: prints the contract of each machine under a folder, then runs a batch. */
public final class PrintContracts {
    private PrintContracts() {
    }

    public static void main(String[] arguments) throws IOException, TranslationException {
        List<Path> machines;
        try (Stream<Path> files = Files.walk(Path.of(arguments[0]))) {
            machines = files.filter(file -> file.toString().endsWith(".bum"))
                    .sorted()
                    .collect(Collectors.toList());
        }
        for (Path machine : machines) {
            try {
                System.out.write(Translator.translate(machine).getBytes(UTF_8));
            } catch (TranslationException refusal) {
                System.out.println("refused: " + refusal.diagnostics().get(0).code());
            }
        }
        // With a host that takes each path through the callbacks.
        Options options = Options.defaults().withOutput(Path.of(arguments[1]));
        Translator.translateAll(machines, options, new Host() {
            @Override
            public boolean write(Path file, String content) throws IOException {
                if (file.endsWith("README.md")) {
                    throw new IOException("not wanted");
                }
                Files.createDirectories(file.getParent());
                Files.writeString(file, content);
                return true;
            }
        });
    }
}
