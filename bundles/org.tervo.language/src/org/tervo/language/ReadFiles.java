package org.tervo.language;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The files that some models are made of, which no output may replace. A file is recognised under any of its paths and
 * links. Thread-safe.
 */
public final class ReadFiles {
    /** A model that reads each file, by the file's identity. */
    private final Map<Object, Path> readers = new HashMap<>();

    private final Deque<Path> unloaded = new ArrayDeque<>();
    private final Optional<ModelLoader> loader;

    /** Of no models so far. */
    public ReadFiles() {
        loader = Optional.empty();
    }

    /** The models are loaded only if an output is about to replace a file. */
    public ReadFiles(ModelLoader loader, Collection<Path> models) {
        this.loader = Optional.of(loader);
        unloaded.addAll(models);
    }

    public synchronized ReadFiles add(LoadedModel model) {
        unloaded.remove(model.file());

        remember(model.file(), model);
        model.inputs().files().forEach(file -> remember(file, model));
        return this;
    }

    /** Call it once the output's folder exists. The message of a fault can follow a colon. */
    public synchronized void requireNotRead(Path output) throws IOException {
        if (!Files.exists(output)) {
            return;
        }
        while (!unloaded.isEmpty()) {
            Path model = unloaded.remove();
            try {
                add(loader.orElseThrow().load(model));
            } catch (RuntimeException | OutOfMemoryError | StackOverflowError unloadable) {
                throw new IOException("it cannot be told whether " + model + " reads it", unloadable);
            }
        }
        for (Object identity : identities(output)) {
            Path reader = readers.get(identity);
            if (reader != null) {
                throw new IOException("the model " + reader.getFileName() + " is read from it");
            }
        }
    }

    private void remember(Path file, LoadedModel reader) {
        identities(file).forEach(identity -> readers.putIfAbsent(identity, reader.file()));
    }

    /** The real path outlasts an editor's save; the file key is shared by hard links. */
    private static List<Object> identities(Path file) {
        try {
            Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
            return key == null ? List.of(file.toRealPath()) : List.of(file.toRealPath(), key);
        } catch (IOException missing) {
            return List.of();
        }
    }
}
