package org.tervo.solver.run;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.tervo.base.Diagnostics;
import org.tervo.base.Exclusive;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.TextFiles;
import org.tervo.language.LoadedModel;
import org.tervo.language.xmi.Xmi;
import org.tervo.model.core.Run;
import org.tervo.model.results.Results;
import org.tervo.model.results.ResultsFactory;
import org.tervo.model.results.ResultsPackage;
import org.tervo.model.results.RunResult;

/** The file {@code NAME.results} beside a model. */
public final class ResultsStore {
    public static final String EXTENSION = "results";

    private static final Xmi<Results> FORMAT =
            new Xmi<>(Results.class, ResultsPackage.Literals.RESULTS__FORMAT_VERSION, 1);

    private final LoadedModel model;

    public ResultsStore(LoadedModel model) {
        this.model = model;
    }

    public Path file() {
        return model.file().resolveSibling(TextFiles.stem(model.file()) + "." + EXTENSION);
    }

    /** Whether an input has changed since the run. */
    public boolean isStale(RunResult result) {
        return !model.inputs().hash().equals(result.getInputsHash());
    }

    /** The stored results, tied to those of the model's elements that still exist. */
    public Optional<Results> load() throws IOException {
        if (!Files.exists(file())) {
            return Optional.empty();
        }
        Results results;
        try {
            results =
                    FORMAT.read(
                            TextFiles.decode(
                                    file(), Files.readAllBytes(file()), new Diagnostics()));
        } catch (InputException notText) {
            throw new IOException("it is not a text file", notText);
        }
        StoredResults.requireWhole(results);
        StoredResults.tie(results, model);
        return Optional.of(results);
    }

    /**
     * Stores results in place of those of the same runs. Results of the model's other runs stay.
     *
     * @return a warning, if a damaged file had to be moved aside
     * @throws IOException if nothing was stored; a file of a later release is never replaced
     */
    public Optional<String> save(Results fresh) throws IOException {
        return Exclusive.change(file(), () -> replace(fresh));
    }

    /** As {@link #save}, with what goes wrong in the model's diagnostics. */
    public void saveOrReport(Results fresh) {
        if (!Files.isWritable(file().toAbsolutePath().getParent())) {
            model.diagnostics()
                    .warning(
                            Place.of(file()),
                            "The results are not saved, as the folder is read-only.");
            return;
        }
        try {
            save(fresh)
                    .ifPresent(warning -> model.diagnostics().warning(Place.of(file()), warning));
        } catch (IOException fault) {
            model.diagnostics()
                    .error(
                            Place.of(file()),
                            "Cannot write " + file() + ": " + TextFiles.reason(fault) + ".");
        }
    }

    private Optional<String> replace(Results fresh) throws IOException {
        Results stored = ResultsFactory.eINSTANCE.createResults();
        Optional<String> warning = Optional.empty();
        try {
            stored = load().orElse(stored);
        } catch (Xmi.TooNew | FileSystemException untouchable) {
            throw untouchable;
        } catch (IOException damaged) {
            warning =
                    Optional.of(
                            file().getFileName()
                                    + " could not be read ("
                                    + damaged.getMessage()
                                    + "), and is kept as "
                                    + moveAside().getFileName()
                                    + ".");
        }
        FORMAT.write(merged(stored, fresh), file());
        return warning;
    }

    /** For each of the model's runs, a copy of its fresh result, else of its older one. */
    public Results merged(Results older, Results fresh) {
        Map<String, RunResult> byName = new HashMap<>();
        Stream.concat(older.getRuns().stream(), fresh.getRuns().stream())
                .forEach(result -> byName.put(result.getName(), result));
        Results merged = ResultsFactory.eINSTANCE.createResults();
        merged.setModelName(fresh.getModelName());
        merged.getRuns()
                .addAll(
                        EcoreUtil.copyAll(
                                model.runs().stream()
                                        .map(Run::getName)
                                        .filter(byName::containsKey)
                                        .map(byName::get)
                                        .toList()));
        return merged;
    }

    private Path moveAside() throws IOException {
        if (!Files.isRegularFile(file())) {
            throw new IOException("it is not a plain file");
        }
        Path aside =
                Stream.iterate(1, count -> count + 1)
                        .map(
                                count ->
                                        file().resolveSibling(
                                                        file().getFileName()
                                                                + ".damaged"
                                                                + (count == 1 ? "" : count)))
                        .filter(candidate -> !Files.exists(candidate, LinkOption.NOFOLLOW_LINKS))
                        .findFirst()
                        .orElseThrow();
        return Files.move(file(), aside);
    }
}
