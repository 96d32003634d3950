package eb2jml.plugin;

import eb2jml.bridge.Diagnostic;
import eb2jml.bridge.MachineResult;
import eb2jml.bridge.Proofs;
import eb2jml.bridge.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;

/** What a batch wrote, where, what is proved and what failed, in words. */
final class Summary {
    final Set<IResource> inputs;
    /** Those that failed first. */
    final List<MachineResult> machines;
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private final List<String> unproved;
    private final int filesWritten;
    private final boolean checkOnly;

    Summary(Set<IResource> inputs, Destination destination, Report report, boolean checkOnly)
            throws CoreException {
        this.inputs = inputs;
        this.checkOnly = checkOnly;
        filesWritten = report.filesWritten();
        machines = new ArrayList<>(report.machines());
        machines.sort(Comparator.comparing(MachineResult::isTranslated));
        Set<IProject> projects = Resources.projects(inputs);
        for (Diagnostic diagnostic : report.diagnostics()) {
            for (IProject project : projects) {
                if (Survey.isNews(project, destination, diagnostic)) {
                    diagnostics.add(diagnostic);
                    break;
                }
            }
        }
        ProofStatus proofs = new ProofStatus();
        proofs.add(report);
        unproved = proofs.warnings(projects.size() == 1 ? Words::name : Summary::qualified);
    }

    /** The machine whose class says all that there is to say, beside the markers. */
    Optional<MachineResult> onlyClass() {
        return checkOnly || machines.size() != 1 || errors() > 0
                ? Optional.empty()
                : Optional.of(machines.get(0));
    }

    long errors() {
        return diagnostics.stream().filter(Diagnostic::isError).count();
    }

    long warnings() {
        return diagnostics.size() - errors() + unproved.size();
    }

    String headline() {
        return (checkOnly ? "Checked " : "Translated ")
                + machines.stream().filter(MachineResult::isTranslated).count()
                + " of " + Words.count(machines.size(), "machine") + ". "
                + Words.count(filesWritten, "file") + " written, "
                + Words.count(errors(), "error") + ", " + Words.count(warnings(), "warning") + ".";
    }

    /** A machine's name, proof status and class. */
    String[] row(MachineResult machine) {
        String name = qualified(machine.source());
        if (!machine.isTranslated()) {
            return new String[] {name, "", "failed: see " + diagnostics.stream()
                    .filter(it -> it.isError() && it.machines().contains(machine.source()))
                    .map(it -> it.file().getFileName().toString())
                    .distinct()
                    .collect(Collectors.joining(", ")) + " below"};
        }
        int open = machine.openObligations().values().stream().mapToInt(Integer::intValue).sum();
        String proofs = machine.proofs().name().toLowerCase(Locale.ROOT);
        return new String[] {
            name,
            machine.proofs() == Proofs.OPEN ? open + " " + proofs : proofs,
            machine.output().relativize(machine.file().orElseThrow()).toString(),
        };
    }

    String details() {
        List<String> paragraphs = new ArrayList<>();
        diagnostics.stream().filter(Diagnostic::isError)
                .forEach(it -> paragraphs.add(describe(it)));
        paragraphs.addAll(unproved);
        diagnostics.stream().filter(it -> !it.isError())
                .forEach(it -> paragraphs.add(describe(it)));
        paragraphs.add(machines.stream()
                .filter(MachineResult::isTranslated)
                .map(machine -> "Output folder: " + Resources.describe(machine.output()))
                .distinct()
                .collect(Collectors.joining("\n")));
        return String.join("\n\n", paragraphs).strip();
    }

    /** Not as the command prints it: that counts lines of XML, and names flags. */
    private static String describe(Diagnostic diagnostic) {
        return (diagnostic.isError() ? "Error in " : "Warning in ")
                + Resources.describe(diagnostic.file())
                + diagnostic.element().map(label -> ", " + label).orElse("") + ":\n"
                + diagnostic.formula().map(text -> "    " + text.replaceAll("\\s+", " ") + "\n")
                        .orElse("")
                + diagnostic.message() + " (" + Words.cure(diagnostic) + ")";
    }

    /** With the project's name in the workspace, which may differ from its folder's. */
    private static String qualified(Path component) {
        return Resources.files(component).findFirst()
                .map(file -> file.getProject().getName() + "/" + Words.name(file.getName()))
                .orElse(Words.name(component));
    }
}
