package org.tervo.solver.econometric.control.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.model.results.BoundPath;
import org.tervo.model.results.ControlResult;
import org.tervo.model.results.FeedbackRule;
import org.tervo.model.results.LossTerm;
import org.tervo.model.results.Series;
import org.tervo.model.results.Value;
import org.tervo.report.Sheet;
import org.tervo.solver.Annotations;

/** The tables of an optimal policy. */
public record ControlTables(ControlResult result) {
    List<Sheet> all() {
        List<Sheet> sheets = new ArrayList<>(List.of(paths(), terms()));
        prices().ifPresent(sheets::add);
        rules().forEach(sheet ->
                sheets.add(result.getStates().size() * result.getRules().size() > 12 ? sheet.onRequest() : sheet));
        return sheets;
    }

    /** The instruments, the variables in the loss, and those with bounds. */
    public List<String> concerned() {
        Stream<String> bounded = Stream.concat(result.getBounds().stream(), result.getConflict().stream())
                .map(BoundPath::getSeries)
                .filter(Objects::nonNull);
        return Stream.of(
                        result.getInstruments().stream(),
                        result.getTargets().stream().map(Series::getName),
                        bounded)
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    public Sheet paths() {
        return new Sheet(
                "policy",
                "Instruments and targets",
                Sheet.PERIOD,
                result.getPeriods(),
                concerned().stream()
                        .flatMap(this::series)
                        .map(series -> new Sheet.Column(series.getName(), series.getValues()))
                        .toList());
    }

    public Sheet terms() {
        List<LossTerm> terms = result.getTerms();
        return new Sheet(
                "terms",
                "Terms of the objective",
                "term",
                terms.stream().map(LossTerm::getName).toList(),
                List.of(
                        new Sheet.Column(
                                "sum",
                                terms.stream().mapToDouble(LossTerm::getValue).toArray()),
                        new Sheet.Column(
                                "weight",
                                terms.stream().mapToDouble(LossTerm::getWeight).toArray())));
    }

    /** Nothing if no bound binds. */
    public Optional<Sheet> prices() {
        List<Sheet.Column> columns = result.getBounds().stream()
                .filter(path -> Arrays.stream(path.getPrices()).anyMatch(Double::isFinite))
                .map(path -> new Sheet.Column(path.getName(), path.getPrices()))
                .toList();
        return columns.isEmpty()
                ? Optional.empty()
                : Optional.of(new Sheet(
                        "prices", "Shadow prices of binding bounds", Sheet.PERIOD, result.getPeriods(), columns));
    }

    public List<Sheet> rules() {
        return result.getRules().stream().map(this::rule).toList();
    }

    /** Its columns are the constant and then the states. */
    Sheet rule(FeedbackRule rule) {
        int width = 1 + result.getStates().size();
        List<Sheet.Column> columns = new ArrayList<>();
        for (int i = 0; i < width; i++) {
            columns.add(new Sheet.Column(
                    i == 0 ? "constant" : result.getStates().get(i - 1),
                    IntStream.iterate(i, at -> at < rule.getGains().length, at -> at + width)
                            .mapToDouble(at -> rule.getGains()[at] + 0.0)
                            .toArray()));
        }
        return new Sheet(
                "rule." + rule.getName(),
                "Feedback rule for " + rule.getName(),
                Sheet.PERIOD,
                result.getPeriods(),
                columns);
    }

    /** What a sweep lists: the terms, and each instrument in the first period, which is the one that is acted on. */
    List<Value> headline() {
        Stream<Value> firsts = result.getInstruments().stream()
                .flatMap(this::series)
                .map(series -> Annotations.value(
                        series.getName() + "[" + result.getPeriods().get(0) + "]", null, series.getValues()[0]));
        return Stream.concat(result.getTerms().stream(), firsts).toList();
    }

    private Stream<Series> series(String name) {
        return result.getSeries().stream().filter(series -> series.getName().equals(name));
    }
}
