package org.tervo.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.osgi.util.ManifestElement;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The IDE product's bundles keep the promises of {@code docs/api.md}. */
class ReleasedApiTest {
    private static final Pattern TABLE_ROW = Pattern.compile("(?m)^\\| `(org\\.tervo[a-z.]+)` \\| ([0-9.]+) \\|");

    private static Plugins plugins;

    @BeforeAll
    static void readTheProduct() throws IOException {
        plugins = new Plugins(Products.home("tervo-ide").resolve("plugins"));
    }

    @Test
    void allThatAnyReleaseExportedStillLinks() throws IOException {
        List<Path> lists;
        try (Stream<Path> files = Files.list(Products.ROOT.resolve("releng/org.tervo.release/signatures"))) {
            lists = files.toList();
        }
        assertFalse(lists.isEmpty());
        Signatures built = new Signatures(plugins);
        for (Path list : lists) {
            assertEquals(
                    "", String.join("\n", built.breaches(Files.readString(list))), "Against " + list.getFileName());
        }
    }

    @Test
    void aPackageIsEitherInternalOrInTheManualWithItsVersion() throws IOException {
        Map<String, String> documented = new TreeMap<>();
        Matcher row = TABLE_ROW.matcher(Files.readString(Products.ROOT.resolve("docs/api.md")));
        while (row.find()) {
            documented.put(row.group(1), row.group(2));
        }
        Map<String, String> open = new TreeMap<>();
        for (Plugins.Bundle bundle : plugins.own()) {
            for (ManifestElement export : bundle.clauses("Export-Package")) {
                if (export.getDirective("x-internal") == null && export.getDirective("x-friends") == null) {
                    open.put(export.getValue(), export.getAttribute("version"));
                }
            }
        }
        assertEquals(documented, open);
    }

    @Test
    void eclipsesBundlesAreRequiredWithARange() {
        List<String> unbounded = new ArrayList<>();
        for (Plugins.Bundle bundle : plugins.own()) {
            for (ManifestElement required : bundle.clauses("Require-Bundle")) {
                if (required.getValue().matches("org\\.eclipse\\.(?!jdt\\.annotation).*")
                        && !String.valueOf(required.getAttribute("bundle-version"))
                                .endsWith(")")) {
                    unbounded.add(bundle.name() + " requires " + required.getValue());
                }
            }
        }
        assertEquals(List.of(), unbounded);
    }
}
