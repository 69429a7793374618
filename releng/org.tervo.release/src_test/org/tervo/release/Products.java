package org.tervo.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Where the build has left its products. */
final class Products {
    static final Path ROOT = Path.of(System.getProperty("tervo.root"));

    private Products() {}

    /** The folder of {@code tervo-cli} or {@code tervo-ide} that holds {@code plugins}. */
    static Path home(String product) throws IOException {
        Path built = ROOT.resolve("releng/org.tervo.product/target/products").resolve(product);
        try (Stream<Path> all = Files.walk(built)) {
            return all.filter(path -> path.endsWith("plugins"))
                    .findFirst()
                    .orElseThrow()
                    .getParent();
        }
    }
}
