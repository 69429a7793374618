package org.tervo.diagram;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.base.Numbers;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.results.ControlResult;
import org.tervo.model.results.LossTerm;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Series;
import org.tervo.model.results.SimulationResult;
import org.tervo.model.results.SweepResult;
import org.tervo.report.ControlSheets;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.SweepSheet;
import org.tervo.report.picture.Chart;
import org.tervo.report.picture.Figure;
import org.tervo.solver.Statuses;

/** A sweep as a whole: its figures against its parameter, its trade-off, and its paths side by side. */
public final class SweepPages {
    private static final int MOST_PANELS = 12;

    private final SweepResult sweep;

    private SweepPages(SweepResult sweep) {
        this.sweep = sweep;
    }

    /** Takes one point of the sweep; a result that is none has no such pages. */
    public static List<ResultPage> of(RunResult point) {
        if (!(point.eContainer() instanceof SweepResult sweep)) {
            return List.of();
        }
        SweepPages pages = new SweepPages(sweep);
        Optional<Sheet> figures = SweepSheet.of(sweep);
        return Stream.of(figures.flatMap(pages::frontier), figures.map(pages::figures), pages.paths(point))
                .flatMap(Optional::stream)
                .toList();
    }

    private ResultPage figures(Sheet sheet) {
        return new ResultPage(sheet.transposed(sweep.getParameter()), names -> {
            Stream<Sheet.Column> chosen = sheet.columns().stream().filter(column -> names.contains(column.name()));
            return Optional.of(Chart.over(sweep.getParameter(), sweep.getParameterValues(), panels(chosen)));
        });
    }

    /** Where the sweep changes the weight of a term of the loss: each other term against that one. */
    private Optional<ResultPage> frontier(Sheet sheet) {
        Map<String, Set<Double>> weights = Expressions.within(sweep, LossTerm.class).stream()
                .collect(Collectors.groupingBy(
                        LossTerm::getName, Collectors.mapping(LossTerm::getWeight, Collectors.toSet())));
        List<Sheet.Column> terms = sheet.columns().stream()
                .filter(column -> weights.containsKey(column.name()))
                .toList();
        return terms.stream()
                .filter(term -> terms.size() > 1
                        && weights.getOrDefault(term.name(), Set.of()).size() > 1)
                .findFirst()
                .map(swept -> {
                    Figure chart = Chart.over(
                            swept.name(), swept.values(), panels(terms.stream().filter(term -> term != swept)));
                    return new ResultPage(
                            sheet.withColumns(terms)
                                    .titled("Trade-off over " + sweep.getParameter())
                                    .transposed(sweep.getParameter()),
                            names -> Optional.of(chart),
                            true);
                });
    }

    private Optional<ResultPage> paths(RunResult shown) {
        if (!(shown instanceof SimulationResult simulation)
                || simulation.getSeries().isEmpty()) {
            return Optional.empty();
        }
        List<String> periods = Expressions.within(sweep, SimulationResult.class).stream()
                .map(point -> List.copyOf(point.getPeriods()))
                .max(Comparator.comparingInt(List::size))
                .orElseThrow();
        List<String> first =
                shown instanceof ControlResult control ? new ControlSheets(control).concerned() : List.of();
        List<Sheet.Column> columns = simulation.getSeries().stream()
                .sorted(Comparator.comparing(series -> !first.contains(series.getName())))
                .map(series -> new Sheet.Column(series.getName(), aligned(shown, series.getName(), periods)))
                .toList();
        return Optional.of(ResultPage.ofSeries(
                new Sheet("", "Paths for each " + sweep.getParameter(), Sheet.PERIOD, periods, columns),
                false,
                column -> new Chart.Panel(column.name(), lines(column.name(), periods), List.of())));
    }

    private List<Chart.Line> lines(String series, List<String> periods) {
        return IntStream.range(0, sweep.getPoints().size())
                .mapToObj(point -> new Chart.Line(
                        Numbers.exact(sweep.getParameterValues()[point]),
                        aligned(sweep.getPoints().get(point), series, periods),
                        false))
                .toList();
    }

    private static double[] aligned(RunResult point, String name, List<String> periods) {
        double[] values = new double[periods.size()];
        Arrays.fill(values, Double.NaN);
        if (point instanceof SimulationResult simulation && Statuses.reachedGoal(point.getStatus())) {
            for (Series series : simulation.getSeries().stream()
                    .filter(each -> each.getName().equals(name))
                    .toList()) {
                int[] rows = periods.stream()
                        .mapToInt(simulation.getPeriods()::indexOf)
                        .toArray();
                Arrays.setAll(values, i -> rows[i] < 0 ? Double.NaN : series.getValues()[rows[i]]);
            }
        }
        return values;
    }

    private static List<Chart.Panel> panels(Stream<Sheet.Column> columns) {
        return columns.limit(MOST_PANELS)
                .map(column -> new Chart.Panel(column.name(), new Chart.Line(column.name(), column.values(), false)))
                .toList();
    }
}
