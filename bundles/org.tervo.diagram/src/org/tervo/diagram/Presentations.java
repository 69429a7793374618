package org.tervo.diagram;

import java.util.Comparator;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.tervo.language.LoadedModel;
import org.tervo.language.syntax.ModelKind;

/** The registered presentations. */
@Component(service = Presentations.class)
public final class Presentations {
    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    private volatile List<Presentation> all;

    /** For Declarative Services. */
    public Presentations() {
        this(List.of());
    }

    public Presentations(List<Presentation> all) {
        this.all = all;
    }

    public List<Presentation> all() {
        return all.stream().sorted(Comparator.comparing(Presentation::kind)).toList();
    }

    public Presentation of(LoadedModel model) {
        ModelKind kind = ModelKind.of(model.root());
        return all.stream()
                .filter(presentation -> presentation.kind() == kind)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("Nothing presents " + kind.keyword() + " models"));
    }
}
