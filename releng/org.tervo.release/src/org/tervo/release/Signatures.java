package org.tervo.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.eclipse.osgi.util.ManifestElement;

/**
 * All that Tervo's bundles export. In the recorded list, a line names a bundle, or a bundle and one of its classes, and
 * the indented lines below say what a plug-in may rely on.
 */
public final class Signatures {
    private static final String INDENT = "  ";

    private final SortedMap<String, SortedSet<String>> bundles = new TreeMap<>();
    private final SortedMap<String, ExportedType> types = new TreeMap<>();

    Signatures(Plugins plugins) {
        for (Plugins.Bundle bundle : plugins.own()) {
            SortedSet<String> reexports = new TreeSet<>();
            for (ManifestElement required : bundle.clauses("Require-Bundle")) {
                if ("reexport".equals(required.getDirective("visibility"))) {
                    reexports.add("reexports " + required.getValue());
                }
            }
            bundles.put(bundle.name(), reexports);
            addTypes(plugins, bundle);
        }
    }

    /** Takes a product's folder {@code plugins}, and the file to write the list to. */
    public static void main(String[] arguments) throws IOException {
        Files.writeString(Path.of(arguments[1]), new Signatures(new Plugins(Path.of(arguments[0]))).list());
    }

    String list() {
        SortedMap<String, SortedSet<String>> all = new TreeMap<>(bundles);
        types.forEach((heading, type) -> all.put(heading, type.promises()));
        StringBuilder text = new StringBuilder();
        for (String heading : all.keySet()) {
            text.append(heading).append('\n');
            all.get(heading).forEach(line -> text.append(INDENT).append(line).append('\n'));
        }
        return text.toString();
    }

    /** What would stop a plug-in that was compiled against the release with this list. */
    List<String> breaches(String list) {
        List<String> breaches = new ArrayList<>();
        for (Map.Entry<String, Set<String>> entry : parse(list).entrySet()) {
            String heading = entry.getKey();
            Set<String> promised = entry.getValue();
            if (types.containsKey(heading)) {
                types.get(heading).breaches(promised).forEach(breach -> breaches.add(heading + ", " + breach));
            } else if (bundles.containsKey(heading)) {
                promised.removeAll(bundles.get(heading));
                promised.forEach(line -> breaches.add(heading + ", lost: " + line));
            } else {
                breaches.add(heading + " is not exported");
            }
        }
        return breaches;
    }

    private void addTypes(Plugins plugins, Plugins.Bundle bundle) {
        Set<String> exported = new HashSet<>();
        for (ManifestElement export : bundle.clauses("Export-Package")) {
            exported.add(export.getValue().replace('.', '/'));
        }
        for (String name : bundle.classes()) {
            if (exported.contains(name.replaceFirst("/[^/]*$", "")) && isVisible(plugins, name)) {
                types.put(bundle.name() + " " + name, new ExportedType(plugins, plugins.classFile(name)));
            }
        }
    }

    /** A nested class is hidden with the class around it. */
    private static boolean isVisible(Plugins plugins, String name) {
        int nested = name.lastIndexOf('$');
        return plugins.classFile(name).isVisible() && (nested < 0 || isVisible(plugins, name.substring(0, nested)));
    }

    private static Map<String, Set<String>> parse(String list) {
        Map<String, Set<String>> entries = new LinkedHashMap<>();
        Set<String> lines = new LinkedHashSet<>();
        for (String line : list.lines().toList()) {
            if (line.startsWith(INDENT)) {
                lines.add(line.strip());
            } else {
                lines = new LinkedHashSet<>();
                entries.put(line, lines);
            }
        }
        return entries;
    }
}
