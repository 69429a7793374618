package org.tervo.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tervo.base.Numbers;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.SweepResult;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.picture.Chart;
import org.tervo.solver.Statuses;

/** A sweep as a whole: its headlines against its parameter, and its paths side by side. */
record SweepCharts(SweepResult sweep) {
    /** Takes one point of the sweep; a result that is none has no such pages. */
    static List<ResultPage> around(RunResult point) {
        return point.eContainer() instanceof SweepResult sweep ? new SweepCharts(sweep).all(point) : List.of();
    }

    private List<ResultPage> all(RunResult shown) {
        List<ResultPage> pages = new ArrayList<>();
        Optional<Sheet> headlines = SweepView.headlines(sweep);
        if (headlines.isPresent()) {
            RunResult solved = sweep.getPoints().stream()
                    .filter(point -> Statuses.reachedGoal(point.getStatus()))
                    .findFirst()
                    .orElseThrow();
            pages.addAll(ResultViews.of(solved).sweepPages(sweep, headlines.get()));
            pages.add(figures(headlines.get()));
        }
        ResultViews.of(shown)
                .paths(shown)
                .filter(own -> !own.columns().isEmpty())
                .ifPresent(own -> pages.add(paths(shown, own)));
        return pages;
    }

    private ResultPage figures(Sheet sheet) {
        return new ResultPage(sheet.transposed(sweep.getParameter()), names -> {
            List<Sheet.Column> chosen = sheet.columns().stream()
                    .filter(column -> names.contains(column.name()))
                    .toList();
            return Optional.of(Chart.ofColumns(sweep.getParameter(), sweep.getParameterValues(), chosen));
        });
    }

    /** Over the periods of the longest path. */
    private ResultPage paths(RunResult shown, Sheet own) {
        List<String> periods = List.of();
        List<Optional<Sheet>> solved = new ArrayList<>();
        for (RunResult point : sweep.getPoints()) {
            Optional<Sheet> paths = ResultViews.of(point).paths(point);
            if (paths.isPresent() && paths.get().rows().size() > periods.size()) {
                periods = List.copyOf(paths.get().rows());
            }
            solved.add(paths.filter(any -> Statuses.reachedGoal(point.getStatus())));
        }
        List<String> rows = periods;
        List<Sheet.Column> columns = new ArrayList<>();
        Optional<Sheet> ofShown = solved.get(sweep.getPoints().indexOf(shown));
        for (Sheet.Column column : own.columns()) {
            columns.add(new Sheet.Column(column.name(), aligned(ofShown, column.name(), rows)));
        }
        Sheet sheet = new Sheet("", "Paths for each " + sweep.getParameter(), Sheet.PERIOD, rows, columns);
        return ResultPage.ofSeries(sheet, false, column -> panel(solved, column.name(), rows));
    }

    private Chart.Panel panel(List<Optional<Sheet>> paths, String series, List<String> periods) {
        List<Chart.Line> lines = new ArrayList<>();
        for (int point = 0; point < paths.size(); point++) {
            lines.add(new Chart.Line(
                    Numbers.exact(sweep.getParameterValues()[point]),
                    aligned(paths.get(point), series, periods),
                    false));
        }
        return new Chart.Panel(series, lines, List.of());
    }

    private static double[] aligned(Optional<Sheet> paths, String name, List<String> periods) {
        double[] values = SweepView.missing(periods.size());
        for (Sheet.Column column : paths.map(Sheet::columns).orElse(List.of())) {
            if (column.name().equals(name)) {
                int[] rows =
                        periods.stream().mapToInt(paths.get().rows()::indexOf).toArray();
                Arrays.setAll(values, i -> rows[i] < 0 ? Double.NaN : column.values()[rows[i]]);
            }
        }
        return values;
    }
}
