package eb2jml.plugin;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;

/** Lists the files that a remedy would replace or remove, and lets the user spare some. */
final class RemedyDialog extends MessageDialog {
    private final List<Finding> offered;
    private List<Finding> chosen = List.of();
    private Table table;

    private RemedyDialog(Shell parent, Remedy remedy, List<Finding> offered) {
        super(parent, remedy.label, null, remedy.explanation, QUESTION, 0,
                remedy.verb, IDialogConstants.CANCEL_LABEL);
        this.offered = offered;
    }

    static void offer(Shell parent, Remedy remedy, List<Finding> findings) {
        if (remedy == Remedy.UPDATE) {
            // It loses nothing.
            RemedyJob.start(remedy, findings);
            return;
        }
        RemedyDialog dialog = new RemedyDialog(parent, remedy, findings);
        if (dialog.open() == OK) {
            RemedyJob.start(remedy, dialog.chosen);
        }
    }

    @Override
    protected boolean isResizable() {
        return true;
    }

    @Override
    protected Control createCustomArea(Composite area) {
        table = new Table(area, SWT.CHECK | SWT.BORDER);
        GridDataFactory.fillDefaults().grab(true, true)
                .hint(convertWidthInCharsToPixels(70), convertHeightInCharsToPixels(8))
                .applyTo(table);
        for (Finding finding : offered) {
            TableItem item = new TableItem(table, SWT.NONE);
            item.setText(finding.diagnostic.file().getFileName()
                    + " in " + Resources.describe(finding.diagnostic.file().getParent())
                    + finding.files.stream().skip(1)
                            .map(file -> ", " + finding.destination.shorten(finding.project, file))
                            .collect(Collectors.joining()));
            item.setData(finding);
            item.setChecked(true);
        }
        return table;
    }

    @Override
    protected void buttonPressed(int button) {
        chosen = Stream.of(table.getItems())
                .filter(TableItem::getChecked)
                .map(item -> (Finding) item.getData())
                .collect(Collectors.toList());
        super.buttonPressed(button);
    }
}
