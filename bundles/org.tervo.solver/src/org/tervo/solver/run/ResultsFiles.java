package org.tervo.solver.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.common.util.URI;
import org.tervo.base.TextFiles;
import org.tervo.language.ModelLoader;

/** Where results are stored, so that {@code m.tervo} and {@code m.mps} each have their own. */
final class ResultsFiles {
    private ResultsFiles() {}

    /** {@code m.results} for {@code m.tervo}, and {@code m.mps.results} for {@code m.mps}. */
    static Path of(Path model) {
        String extension = TextFiles.extension(model);
        if (extension.equals(ModelLoader.EXTENSION)) {
            return byStem(model);
        }
        String name = String.valueOf(model.getFileName());
        // The name m.mps.results belongs to m.mps.tervo, if there is such a model.
        while (Files.exists(model.resolveSibling(name + "." + ModelLoader.EXTENSION))) {
            name += "." + extension;
        }
        return model.resolveSibling(name + "." + ResultsStore.EXTENSION);
    }

    /** Where else a model's results may lie. Release 0.1 named them all by the stem. */
    static List<Path> formerPlaces(Path model) {
        return List.of(model.resolveSibling(model.getFileName() + "." + ResultsStore.EXTENSION), byStem(model));
    }

    /**
     * The model beside a file whose results it holds, by a stored run's reference such as {@code core:Run
     * m.mps#Run:main}. Nothing if the file was copied from elsewhere, or the model is gone.
     */
    static Optional<Path> owner(Path file, String reference) {
        int end = reference.indexOf('#');
        if (end < 0) {
            return Optional.empty();
        }
        try {
            Path model = file.resolveSibling(URI.decode(reference.substring(reference.indexOf(' ') + 1, end)));
            return Files.isRegularFile(model) && formerPlaces(model).contains(file)
                    ? Optional.of(model)
                    : Optional.empty();
        } catch (InvalidPathException | IndexOutOfBoundsException garbled) {
            return Optional.empty();
        }
    }

    /** Equal for two looks at a file if nobody has written it in between. */
    static List<Object> stamp(Path file) throws IOException {
        try {
            BasicFileAttributes seen = Files.readAttributes(file, BasicFileAttributes.class);
            return Arrays.asList(String.valueOf(seen.fileKey()), seen.lastModifiedTime(), seen.size());
        } catch (NoSuchFileException none) {
            return List.of();
        }
    }

    /** A free name under which a damaged file can be kept. */
    static Path aside(Path file) {
        for (int count = 1; ; count++) {
            Path aside = file.resolveSibling(file.getFileName() + ".damaged" + (count == 1 ? "" : count));
            if (!Files.exists(aside, LinkOption.NOFOLLOW_LINKS)) {
                return aside;
            }
        }
    }

    private static Path byStem(Path model) {
        return model.resolveSibling(TextFiles.stem(model) + "." + ResultsStore.EXTENSION);
    }
}
