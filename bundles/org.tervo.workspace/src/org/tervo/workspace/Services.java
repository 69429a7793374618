package org.tervo.workspace;

import java.util.Objects;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.tervo.solver.run.Installation;

/** Tervo's services, for classes that the platform makes and so cannot be given them. */
public final class Services {
    private Services() {}

    public static Installation installation() {
        return get(Installation.class);
    }

    /** For a service that lasts as long as the product runs. */
    public static <T> T get(Class<T> type) {
        BundleContext context = FrameworkUtil.getBundle(Services.class).getBundleContext();
        return Objects.requireNonNull(context.getService(context.getServiceReference(type)));
    }
}
