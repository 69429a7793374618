package org.tervo.diagram;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;
import org.tervo.language.LoadedModel;
import org.tervo.language.service.Ranked;
import org.tervo.language.syntax.ModelKind;

/** The registered presentations. Of several for a kind of model, that of the highest {@code service.ranking} wins. */
@Component(service = Presentations.class)
public final class Presentations {
    private final Supplier<List<Presentation>> preferredFirst;

    /** Follows bundles as they come and go, and loads none before it is asked. */
    public Presentations() {
        preferredFirst = () -> Ranked.services(Presentation.class);
    }

    /** For use without OSGi. The first for each kind is preferred. */
    public Presentations(List<Presentation> all) {
        preferredFirst = () -> all;
    }

    /** By kind, and within one the preferred first. */
    public List<Presentation> all() {
        return preferredFirst.get().stream()
                .sorted(Comparator.comparing(Presentation::kind))
                .toList();
    }

    public Presentation of(LoadedModel model) {
        ModelKind kind = ModelKind.of(model.root());
        for (Presentation presentation : preferredFirst.get()) {
            if (presentation.kind() == kind) {
                return presentation;
            }
        }
        throw new IllegalStateException("Nothing presents " + kind.keyword() + " models");
    }
}
