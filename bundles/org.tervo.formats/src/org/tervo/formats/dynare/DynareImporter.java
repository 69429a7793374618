package org.tervo.formats.dynare;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Diagnostics;
import org.tervo.base.SourceText;
import org.tervo.formats.dynare.macro.MacroExpander;
import org.tervo.language.Importer;
import org.tervo.language.Inputs;
import org.tervo.model.core.Model;

/** Reads a Dynare file as an econometric model, with a scenario and a run for each perfect-foresight simulation. */
@Component
public final class DynareImporter implements Importer {
    @Override
    public String format() {
        return "Dynare";
    }

    @Override
    public List<String> extensions() {
        return List.of("mod");
    }

    @Override
    public Model read(SourceText source, Inputs inputs, Diagnostics diagnostics) {
        return new ModFile(
                        new ModStatements(
                                source, ModLexer.read(MacroExpander.expand(source, inputs, diagnostics), source)),
                        diagnostics)
                .read(inputs);
    }
}
