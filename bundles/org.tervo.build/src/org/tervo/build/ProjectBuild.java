package org.tervo.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tervo.base.Place;
import org.tervo.base.TextFiles;
import org.tervo.language.LoadedModel;
import org.tervo.language.ModelLoader;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.Import;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Run;
import org.tervo.model.results.Results;
import org.tervo.model.results.ResultsFactory;
import org.tervo.solver.Parallel;
import org.tervo.solver.Statuses;
import org.tervo.solver.run.Crashes;
import org.tervo.solver.run.Installation;
import org.tervo.solver.run.Monitor;
import org.tervo.solver.run.ResultsStore;
import org.tervo.solver.run.Runner;
import org.tervo.solver.run.Settings;

/**
 * Checks every model under a folder, and carries out the runs whose stored results are missing, out
 * of date or short of their goal. Models run side by side.
 *
 * @param forced whether to carry out all runs
 */
public record ProjectBuild(
        Installation installation, Settings settings, boolean forced, Monitor monitor) {
    /**
     * Takes a listener for each model as it ends, which any thread may call. The list is in the
     * order of the paths.
     */
    public List<Built> of(Path folder, Consumer<Built> listener) throws IOException {
        List<LoadedModel> loaded =
                modelsIn(folder).stream()
                        .takeWhile(file -> !monitor.isCancelled())
                        .map(installation.loader()::load)
                        .toList();
        Set<Path> imported =
                loaded.stream()
                        .flatMap(
                                model ->
                                        model.inputs().files().stream()
                                                .filter(file -> !file.equals(model.file())))
                        .map(file -> file.toAbsolutePath().normalize())
                        .collect(Collectors.toSet());
        List<LoadedModel> models =
                loaded.stream().filter(model -> !isFragment(model, imported)).toList();
        Built[] built = new Built[models.size()];
        Settings each =
                new Settings(
                        List.of(),
                        settings.parameters(),
                        settings.timeLimit(),
                        Math.max(1, settings.threads() / Math.max(1, models.size())));
        Parallel.forEach(
                built.length,
                settings.threads(),
                number -> {
                    built[number] =
                            build(
                                    folder.relativize(models.get(number).file())
                                            .toString()
                                            .replace('\\', '/'),
                                    models.get(number),
                                    each);
                    listener.accept(built[number]);
                });
        return List.of(built);
    }

    /**
     * A file without runs that another imports is checked as part of that one. One that imports
     * itself is no part of another.
     */
    private static boolean isFragment(LoadedModel model, Set<Path> imported) {
        return model.all(Run.class).isEmpty()
                && imported.contains(model.file().toAbsolutePath().normalize())
                && (model.isSound() || model.all(Import.class).isEmpty());
    }

    private Built build(String name, LoadedModel model, Settings each) {
        Results results = ResultsFactory.eINSTANCE.createResults();
        Set<String> solved = new HashSet<>();
        try {
            Runner all = installation.prepare(model, each);
            if (model.diagnostics().hasErrors() || monitor.isCancelled()) {
                return new Built(name, model, results, solved);
            }
            ResultsStore store = new ResultsStore(model);
            Results stored = stored(store);
            List<String> stale = stale(model, stored, all);
            if (!stale.isEmpty()) {
                results =
                        (stale.size() == model.runs().size()
                                        ? all
                                        : installation.prepare(model, each.only(stale)))
                                .run(monitor);
                results.getRuns().forEach(result -> solved.add(result.getName()));
                if (!monitor.isCancelled()) {
                    store.saveOrReport(results);
                }
            }
            results = store.merged(stored, results);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError fault) {
            model.diagnostics().error(Place.of(model.file()), Crashes.describe(fault));
        }
        return new Built(name, model, results, solved);
    }

    /** A run that takes something from a stale one is stale too. */
    private List<String> stale(LoadedModel model, Results stored, Runner runner) {
        List<String> stale = new ArrayList<>();
        for (Run run : model.runs()) {
            boolean current =
                    stored.getRuns().stream()
                            .anyMatch(
                                    result ->
                                            result.getName().equals(run.getName())
                                                    && runner.isCurrent(result)
                                                    && Statuses.reachedGoal(result.getStatus()));
            if (forced
                    || !current
                    || Expressions.within(run, Reference.class).stream()
                            .anyMatch(
                                    use ->
                                            use.getTarget() instanceof Run other
                                                    && stale.contains(other.getName()))) {
                stale.add(run.getName());
            }
        }
        return stale;
    }

    /** A file that cannot be read is as good as none; saving says what is wrong with it. */
    private static Results stored(ResultsStore store) {
        try {
            return store.load().orElseGet(ResultsFactory.eINSTANCE::createResults);
        } catch (IOException unreadable) {
            return ResultsFactory.eINSTANCE.createResults();
        }
    }

    /** Hidden files and folders are passed over. */
    private static List<Path> modelsIn(Path folder) throws IOException {
        List<Path> models = new ArrayList<>();
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry :
                    entries.filter(path -> !String.valueOf(path.getFileName()).startsWith("."))
                            .sorted()
                            .toList()) {
                if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                    models.addAll(modelsIn(entry));
                } else if (TextFiles.extension(entry).equals(ModelLoader.EXTENSION)) {
                    models.add(entry);
                }
            }
        }
        return models;
    }
}
