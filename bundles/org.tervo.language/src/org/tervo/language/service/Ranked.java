package org.tervo.language.service;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jdt.annotation.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/**
 * The services of a type, the highest {@code service.ranking} first and of equals the oldest. Without OSGi they are
 * those that {@code META-INF/services} lists, in the order of the class path.
 */
public final class Ranked {
    private static final Map<Class<?>, List<?>> LISTED = new ConcurrentHashMap<>();

    private Ranked() {}

    public static <T> List<T> services(Class<T> type) {
        Bundle bundle = FrameworkUtil.getBundle(Ranked.class);
        BundleContext context = bundle == null ? null : bundle.getBundleContext();
        List<?> found = context == null ? LISTED.computeIfAbsent(type, Ranked::listed) : registered(context, type);
        List<T> services = new ArrayList<>();
        for (Object service : found) {
            // A service that went away meanwhile is null.
            if (type.isInstance(service)) {
                services.add(type.cast(service));
            }
        }
        return services;
    }

    private static List<?> registered(BundleContext context, Class<?> type) {
        ServiceReference<?>[] references;
        try {
            references = context.getAllServiceReferences(type.getName(), null);
        } catch (InvalidSyntaxException impossible) {
            throw new IllegalStateException("There is no filter that could be faulty", impossible);
        }
        if (references == null) {
            return List.of();
        }
        Arrays.sort(references, Collections.reverseOrder());
        List<@Nullable Object> services = new ArrayList<>();
        for (ServiceReference<?> reference : references) {
            services.add(context.getService(reference));
        }
        return services;
    }

    private static List<?> listed(Class<?> type) {
        List<Object> services = new ArrayList<>();
        ServiceLoader.load(type, type.getClassLoader()).forEach(services::add);
        return services;
    }
}
