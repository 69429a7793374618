package org.tervo.base;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects findings, each once, so that reading can go on after a fault. */
public final class Diagnostics {
    private final Map<String, Diagnostic> found = new LinkedHashMap<>();
    private int errors;

    public void add(Diagnostic diagnostic) {
        if (found.putIfAbsent(diagnostic.toString(), diagnostic) == null && diagnostic.isError()) {
            errors++;
        }
    }

    public void error(Place place, String message) {
        add(Diagnostic.error(place, message));
    }

    public void warning(Place place, String message) {
        add(new Diagnostic(Diagnostic.Severity.WARNING, place, message, null));
    }

    /** Reports a name that is not known, with the nearest of those that are. */
    public void unknown(Place place, String message, String name, Collection<String> known) {
        add(Spelling.unknown(place, message, name, known));
    }

    /** Runs a step and keeps the fault that ends it, if any. Returns whether it ran through. */
    public boolean attempt(Runnable step) {
        try {
            step.run();
            return true;
        } catch (InputException fault) {
            add(fault.diagnostic());
            return false;
        }
    }

    public int errorCount() {
        return errors;
    }

    public boolean hasErrors() {
        return errors > 0;
    }

    /** Errors first; within each severity file by file, in the order of the text. */
    public List<Diagnostic> toList() {
        List<Path> files = found.values().stream()
                .map(each -> each.place().file())
                .distinct()
                .toList();
        List<Diagnostic> sorted = new ArrayList<>(found.values());
        sorted.sort(Comparator.comparing(Diagnostic::severity)
                .thenComparingInt(each -> files.indexOf(each.place().file()))
                .thenComparingInt(each -> each.place().offset()));
        return sorted;
    }
}
