package org.tervo.formats.mps;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Diagnostics;
import org.tervo.base.SourceText;
import org.tervo.language.Importer;
import org.tervo.language.Inputs;
import org.tervo.model.core.Model;

/** Reads an MPS file, in the free or the fixed layout, as a program. */
@Component
public final class MpsImporter implements Importer {
    @Override
    public String format() {
        return "MPS";
    }

    @Override
    public List<String> extensions() {
        return List.of("mps");
    }

    /**
     * Nothing says which layout a file has. The fixed one matters only where the free one fails, as names have spaces.
     */
    @Override
    public Model read(SourceText source, Inputs inputs, Diagnostics diagnostics) {
        MpsReader reader = new MpsReader(source, false);
        if (reader.diagnostics().hasErrors()) {
            MpsReader fixed = new MpsReader(source, true);
            reader = fixed.diagnostics().errorCount() < reader.diagnostics().errorCount() ? fixed : reader;
        }
        reader.diagnostics().toList().forEach(diagnostics::add);
        return reader.table().toModel(diagnostics);
    }
}
