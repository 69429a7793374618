package org.tervo.language;

import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.SourceText;
import org.tervo.base.TextFiles;
import org.tervo.data.TableFile;
import org.tervo.data.TableOptions;
import org.tervo.language.syntax.Parser;
import org.tervo.language.xmi.Xmi;
import org.tervo.model.core.Expression;

/** Loads models. It remembers the tables it has split, so that checking a model again is quick. Thread-safe. */
public final class ModelLoader {
    /** The extension of the language's files. */
    public static final String EXTENSION = "tervo";

    private final Supplier<List<Importer>> importers;
    private final Map<List<Object>, SoftReference<TableFile>> tables = new ConcurrentHashMap<>();

    static {
        RuleValidator.register();
    }

    public ModelLoader(Supplier<List<Importer>> importers) {
        this.importers = importers;
    }

    /** Never fails: what is wrong with the file is in the diagnostics. */
    public LoadedModel load(Path file) {
        Diagnostics diagnostics = new Diagnostics();
        try {
            return load(TextFiles.read(file, Place.of(file), diagnostics), diagnostics);
        } catch (InputException fault) {
            diagnostics.add(fault.diagnostic());
            return new Loading(this, diagnostics).nothing(new SourceText(file, ""));
        }
    }

    /** Loads a text that need not be what its file holds. */
    public LoadedModel load(SourceText source) {
        return load(source, new Diagnostics());
    }

    /** The extensions of all files that can be loaded or imported. */
    public List<String> extensions() {
        return Stream.concat(
                        Stream.of(EXTENSION, ModelXmi.EXTENSION),
                        importers.get().stream().flatMap(importer -> importer.extensions().stream()))
                .distinct()
                .toList();
    }

    /**
     * Parses a value that comes from no file. Its names are not linked.
     *
     * @param origin stands for the file in messages
     * @throws InputException if it is no expression
     */
    public Expression expression(String origin, String text) {
        SourceText source = new SourceText(Path.of(origin), text);
        Expression expression = Parser.parseExpression(source);
        resourceFor(source.path()).hold(source, expression, false);
        return expression;
    }

    Optional<Importer> importerFor(String extension) {
        return importers.get().stream()
                .filter(importer -> importer.extensions().contains(extension))
                .findFirst();
    }

    TervoResource resourceFor(Path file) {
        return new TervoResource(Xmi.uriOf(file), this);
    }

    /** An earlier reading of the file if it has not changed, which spares splitting it again. */
    TableFile remembered(TableFile file, TableOptions options) {
        List<Object> key = List.of(file.source().path(), options);
        SoftReference<TableFile> reference = tables.get(key);
        TableFile earlier = reference == null ? null : reference.get();
        if (earlier != null && earlier.isSameAs(file)) {
            return earlier;
        }
        tables.put(key, new SoftReference<>(file));
        return file;
    }

    private LoadedModel load(SourceText source, Diagnostics diagnostics) {
        return new Loading(this, diagnostics).load(source, resourceFor(source.path()));
    }
}
