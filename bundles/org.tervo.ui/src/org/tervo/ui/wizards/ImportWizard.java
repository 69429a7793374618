package org.tervo.ui.wizards;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.tervo.base.Diagnostic;
import org.tervo.base.Words;
import org.tervo.language.Conversion;
import org.tervo.language.Importer;
import org.tervo.language.LoadedModel;
import org.tervo.language.syntax.ModelKind;
import org.tervo.model.econometric.DataFile;
import org.tervo.model.econometric.EconometricFactory;
import org.tervo.ui.parts.Showing;
import org.tervo.workspace.Projects;
import org.tervo.workspace.Services;

/** Converts a model of another format into one that can be edited. The original stays as it is. */
public final class ImportWizard extends FormWizard {
    private final Destination destination;
    private String source;
    private String data = "";

    /** For the platform's list of wizards. */
    public ImportWizard() {
        this("");
    }

    public ImportWizard(String source) {
        super(
                "Import a Model",
                "Converts "
                        + Words.anyOf(Services.installation().importers().stream()
                                .map(Importer::format)
                                .toList())
                        + " or XMI into a Tervo model.");
        this.source = source;
        destination = new Destination(stemOf(source));
    }

    @Override
    void createFields(Composite body) {
        String pattern = Services.installation().loader().extensions().stream()
                .map(extension -> "*." + extension)
                .collect(Collectors.joining(";"));
        Text file = field(body, "Model file", source, typed -> source = typed, fileChooser(pattern));
        field(body, "Data file", data, typed -> data = typed, fileChooser("*.csv"))
                .setMessage("Optional. A CSV file with the periods in its first column");
        Text name = destination.createFields(this, body);
        file.addListener(SWT.Modify, event -> name.setText(stemOf(source)));
    }

    @Override
    String fault() {
        if (!new File(source).isFile()) {
            return source.isEmpty() ? "Choose the file to import." : "There is no file " + source + ".";
        }
        return !data.isEmpty() && !new File(data).isFile() ? "There is no file " + data + "." : destination.fault();
    }

    @Override
    public boolean performFinish() {
        Showing.inBackground("Importing " + new File(source).getName(), () -> {
            LoadedModel model = Services.installation().loader().load(Path.of(source));
            if (model.diagnostics().hasErrors()) {
                throw new IOException("\n"
                        + model.diagnostics().toList().stream()
                                .limit(5)
                                .map(Diagnostic::toString)
                                .collect(Collectors.joining("\n")));
            }
            if (!data.isEmpty() && !ModelKind.of(model.root()).hasPeriods()) {
                throw new IOException("this kind of model takes no data file");
            }
            if (!data.isEmpty()) {
                DataFile statement = EconometricFactory.eINSTANCE.createDataFile();
                statement.setPath(Path.of(source)
                        .toAbsolutePath()
                        .getParent()
                        .toRealPath()
                        .relativize(Path.of(data).toRealPath())
                        .toString());
                model.root().getStatements().add(0, statement);
            }
            Path file = destination.prepare();
            Conversion.write(model, file);
            return Projects.open(file);
        });
        return true;
    }

    private static String stemOf(String path) {
        return new File(path).getName().replaceFirst("\\.[^.]*$", "");
    }
}
