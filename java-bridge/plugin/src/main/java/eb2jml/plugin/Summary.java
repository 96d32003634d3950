package eb2jml.plugin;

import eb2jml.bridge.Diagnostic;
import eb2jml.bridge.MachineResult;
import eb2jml.bridge.Report;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;

/** What a batch wrote, where, and what failed, in one dialog. */
final class Summary {
    private final String headline;
    private final int icon;
    private final StringBuilder details = new StringBuilder();

    Summary(Report report, boolean checkOnly) {
        Map<Boolean, List<MachineResult>> byResult = report.machines().stream()
                .collect(Collectors.partitioningBy(MachineResult::isTranslated));
        long errors = report.diagnostics().stream().filter(Diagnostic::isError).count();
        long warnings = report.diagnostics().size() - errors;
        headline = String.format(
                "%s %s of %s. %s written, %s, %s.",
                checkOnly ? "Checked" : "Translated",
                byResult.get(true).size(), count(report.machines().size(), "machine"),
                count(report.filesWritten(), "file"), count(errors, "error"),
                count(warnings, "warning"));
        if (errors > 0) {
            icon = MessageDialog.ERROR;
        } else {
            icon = warnings > 0 ? MessageDialog.WARNING : MessageDialog.INFORMATION;
        }
        listFailed(byResult.get(false));
        listTranslated(byResult.get(true));
        report.diagnostics().forEach(diagnostic -> line(diagnostic.toString().strip() + "\n"));
    }

    void open(Shell parent) {
        new MessageDialog(
                parent, Activator.TITLE, null, headline, icon, 0, IDialogConstants.OK_LABEL) {
            @Override
            protected Control createCustomArea(Composite area) {
                Text text = new Text(
                        area, SWT.MULTI | SWT.READ_ONLY | SWT.BORDER | SWT.H_SCROLL | SWT.V_SCROLL);
                text.setFont(JFaceResources.getTextFont());
                text.setText(details.toString().strip());
                GridDataFactory.fillDefaults().grab(true, true).hint(760, 360).applyTo(text);
                return text;
            }

            @Override
            protected int getShellStyle() {
                return super.getShellStyle() | SWT.RESIZE;
            }
        }.open();
    }

    private void listFailed(List<MachineResult> failed) {
        if (!failed.isEmpty()) {
            line("Failed, for the errors below:");
            failed.forEach(machine -> line("  " + name(machine)));
            line("");
        }
    }

    private void listTranslated(List<MachineResult> translated) {
        Map<Path, List<MachineResult>> byFolder = translated.stream().collect(
                Collectors.groupingBy(
                        MachineResult::output, LinkedHashMap::new, Collectors.toList()));
        byFolder.forEach((folder, machines) -> {
            line("In " + folder + ":");
            for (MachineResult machine : machines) {
                line("  " + name(machine)
                        + machine.file().map(file -> " → " + folder.relativize(file)).orElse("")
                        + machine.implementationFile().map(f -> ", " + f.getFileName()).orElse(""));
            }
            line("");
        });
    }

    private void line(String text) {
        details.append(text).append('\n');
    }

    private static String name(MachineResult machine) {
        return machine.project() + "/" + machine.name();
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
