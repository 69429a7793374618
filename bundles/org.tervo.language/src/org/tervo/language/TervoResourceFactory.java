package org.tervo.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.jdt.annotation.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;

/** Makes resources for {@code .tervo} files. Under OSGi they can import what the registered importers read. */
public final class TervoResourceFactory implements Resource.Factory {
    @Override
    public Resource createResource(@Nullable URI uri) {
        return new TervoResource(
                Objects.requireNonNull(uri), new ModelLoader(TervoResourceFactory::registeredImporters));
    }

    private static List<Importer> registeredImporters() {
        List<Importer> importers = new ArrayList<>();
        Bundle bundle = FrameworkUtil.getBundle(TervoResourceFactory.class);
        BundleContext context = bundle == null ? null : bundle.getBundleContext();
        if (context != null) {
            try {
                context.getServiceReferences(Importer.class, null)
                        .forEach(reference -> importers.add(context.getService(reference)));
            } catch (InvalidSyntaxException impossible) {
                throw new IllegalStateException("There is no filter that could be faulty", impossible);
            }
        }
        return importers;
    }
}
