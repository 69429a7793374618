package org.tervo.language;

import java.util.Objects;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.language.service.Ranked;

/** Makes resources for {@code .tervo} files. Under OSGi they can import what the registered importers read. */
public final class TervoResourceFactory implements Resource.Factory {
    @Override
    public Resource createResource(@Nullable URI uri) {
        return new TervoResource(Objects.requireNonNull(uri), new ModelLoader(() -> Ranked.services(Importer.class)));
    }
}
