package org.tervo.report;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.model.results.RunResult;

/**
 * Forwards a call on a deprecated table class to the subject's bundle. That lies in a higher layer, so the method is
 * found by its name.
 */
record Moved<R extends RunResult>(Class<R> type) {
    /** Takes no result for a static method. */
    @SuppressWarnings("unchecked")
    <T> T call(@Nullable R result, String name, Object... arguments) {
        try {
            Constructor<?> maker = tables();
            for (Method method : maker.getDeclaringClass().getMethods()) {
                if (method.getName().equals(name)) {
                    return (T) method.invoke(result == null ? null : maker.newInstance(result), arguments);
                }
            }
            throw new NoSuchMethodException(name);
        } catch (ReflectiveOperationException fault) {
            if (fault.getCause() instanceof RuntimeException own) {
                throw own;
            }
            throw new IllegalStateException("No installed bundle has this table of a " + type.getSimpleName(), fault);
        }
    }

    private Constructor<?> tables() throws ClassNotFoundException {
        for (Class<?> tables : ResultReports.installed().movedTables()) {
            Constructor<?> maker = tables.getConstructors()[0];
            if (maker.getParameterTypes()[0] == type) {
                return maker;
            }
        }
        throw new ClassNotFoundException(type.getSimpleName());
    }
}
