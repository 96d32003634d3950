package eb2jml.client;

import eb2jml.bridge.Host;
import eb2jml.bridge.Options;
import eb2jml.bridge.TranslationException;
import eb2jml.bridge.Translator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Makes 10,000 calls from four threads. Prints how many were made and refused, and the resident
 * memory in KiB after the first 2,000 and at the end. Fails if an answer ever changes.
 */
public final class Soak {
    private static final int THREADS = 4;
    private static final List<String> MACHINES = List.of(
            "good", "syntax", "ill_typed", "good", "refines_broken", "absent", "missing_context");
    /** One call in this many is a batch. It has no factor in common with the machines' number. */
    private static final int BATCH_EVERY = 50;

    private final Map<String, String> answers = new ConcurrentHashMap<>();
    private final AtomicInteger calls = new AtomicInteger();
    private final AtomicInteger refusals = new AtomicInteger();
    private final Path project;

    private Soak(Path project) {
        this.project = project;
    }

    public static void main(String[] arguments) throws Exception {
        Soak soak = new Soak(Path.of(arguments[0]));
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            long warm = soak.run(threads, 2_000);
            long end = soak.run(threads, 8_000);
            System.out.println(soak.calls + " " + soak.refusals + " " + warm + " " + end);
        } finally {
            threads.shutdown();
        }
    }

    private long run(ExecutorService threads, int count)
            throws InterruptedException, ExecutionException, IOException {
        Callable<Void> share = () -> {
            for (int i = 0; i < count / THREADS; i++) {
                call(calls.getAndIncrement());
            }
            return null;
        };
        for (Future<Void> result : threads.invokeAll(Collections.nCopies(THREADS, share))) {
            result.get();
        }
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmRSS:"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }

    private void call(int number) {
        Path machine = project.resolve(MACHINES.get(number % MACHINES.size()) + ".bum");
        boolean batch = number % BATCH_EVERY == 0;
        String answer;
        try {
            answer = batch ? check(machine) : Translator.translate(machine);
        } catch (TranslationException refusal) {
            refusals.incrementAndGet();
            answer = refusal.getMessage();
        }
        String first = answers.putIfAbsent(batch + " " + machine, answer);
        if (first != null && !first.equals(answer)) {
            throw new AssertionError(first + "\nhas become\n" + answer);
        }
    }

    private static String check(Path machine) throws TranslationException {
        Options options = Options.defaults().withCheck(true);
        return Translator.translateAll(List.of(machine), options, new Host() { }).toJson();
    }
}
