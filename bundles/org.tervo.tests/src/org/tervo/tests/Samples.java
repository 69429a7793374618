package org.tervo.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** The files that these tests keep, which each test copies before it touches them. */
final class Samples {
    static final Path STORED = Cli.ROOT.resolve("bundles/org.tervo.tests/stored");
    static final Path FOREIGN = Cli.ROOT.resolve("bundles/org.tervo.tests/foreign");

    private Samples() {}

    static List<Path> in(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    static void copy(Path from, Path to) throws IOException {
        for (Path file : in(from, "")) {
            Files.copy(file, to.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
        }
    }
}
