package org.tervo.formats.mdl;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.SourceText;
import org.tervo.base.TextFiles;
import org.tervo.language.Importer;
import org.tervo.language.Inputs;
import org.tervo.language.syntax.ModelKind;
import org.tervo.language.syntax.Token;
import org.tervo.model.core.Model;

/** Reads an MDL file as an econometric model. */
@Component
public final class MdlImporter implements Importer {
    @Override
    public String format() {
        return "bimets MDL";
    }

    @Override
    public List<String> extensions() {
        return List.of("mdl");
    }

    @Override
    public Model read(SourceText source, Inputs inputs, Diagnostics diagnostics) {
        MdlText text = MdlText.split(source, diagnostics);
        Map<String, MdlEquation> equations = new LinkedHashMap<>();
        MdlEquation current = null;
        for (MdlStatement statement : text.statements()) {
            try {
                if (statement.beginsEquation()) {
                    Token name = statement.tokens().name("the name of a variable", statement.keyword() + "> cn");
                    current = equations.computeIfAbsent(name.text(), unseen -> new MdlEquation(name, diagnostics));
                } else if (current == null) {
                    throw new InputException(
                            statement.place(), statement.keyword() + "> must come after IDENTITY> or BEHAVIORAL>.");
                }
                current.read(statement);
            } catch (InputException fault) {
                diagnostics.add(fault.diagnostic());
            }
        }
        Model model = ModelKind.ECONOMETRIC.newModel();
        model.setName(TextFiles.stem(source.path()));
        model.setClosingRemarks(text.closingRemarks());
        equations.values().forEach(MdlEquation::finish);
        LocalNames.separate(equations.values());
        equations.values().forEach(equation -> equation.addTo(model));
        return model;
    }
}
