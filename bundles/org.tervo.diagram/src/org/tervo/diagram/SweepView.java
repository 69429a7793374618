package org.tervo.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
import org.tervo.base.Numbers;
import org.tervo.model.results.ResultsPackage;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.SweepResult;
import org.tervo.model.results.Value;
import org.tervo.report.JsonReport;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.json.JsonOutput;
import org.tervo.solver.Statuses;
import org.tervo.solver.stored.Lengths;

/** Wraps the results of any task that was repeated over the values of a parameter. */
final class SweepView implements ResultView<SweepResult> {
    static final String OBJECTIVE = "objective";

    @Override
    public EClass resultClass() {
        return ResultsPackage.Literals.SWEEP_RESULT;
    }

    /** The headlines, and the tables of each point. Where there are headlines, a terminal shows only those. */
    @Override
    public List<Sheet> sheets(SweepResult sweep) {
        Optional<Sheet> headlines = headlines(sweep);
        List<Sheet> sheets = new ArrayList<>(headlines.stream().toList());
        for (int point = 0; point < sweep.getPoints().size(); point++) {
            RunResult result = sweep.getPoints().get(point);
            for (Sheet sheet : ResultViews.of(result).sheets(result)) {
                sheets.add(new Sheet(
                        point + 1 + (sheet.name().isEmpty() ? "" : "." + sheet.name()),
                        sheet.title() + ", with " + setting(sweep, point),
                        sheet.corner(),
                        sheet.rows(),
                        sheet.columns(),
                        sheet.detail() || headlines.isPresent()));
            }
        }
        return sheets;
    }

    @Override
    public void writeFields(SweepResult sweep, JsonOutput json) {
        json.name("sweep").object(() -> {
            json.name("parameter").text(sweep.getParameter());
            json.name("values").numbers(sweep.getParameterValues());
            json.name("points").array(sweep.getPoints(), point -> JsonReport.writeRun(json, point));
        });
    }

    /** Where nothing sums the points up, their tables stand in. */
    @Override
    public List<ResultPage> pages(SweepResult sweep, Viewpoint viewpoint) {
        List<ResultPage> pages = sweep.getPoints().isEmpty()
                ? List.of()
                : SweepCharts.around(sweep.getPoints().get(0));
        if (!pages.isEmpty()) {
            return pages;
        }
        return sheets(sweep).stream()
                .filter(sheet -> !sheet.detail())
                .map(ResultPage::withoutChart)
                .toList();
    }

    @Override
    public boolean isWhole(SweepResult sweep) {
        return sweep.getParameter() != null && Lengths.are(sweep.getPoints().size(), sweep.getParameterValues());
    }

    /** A run by its name, or each point of a sweep by the name and its setting. */
    static Map<String, RunResult> choices(RunResult run) {
        if (!(run instanceof SweepResult sweep)) {
            return Map.of(run.getName(), run);
        }
        Map<String, RunResult> choices = new LinkedHashMap<>();
        for (int point = 0; point < sweep.getPoints().size(); point++) {
            choices.put(
                    run.getName() + ", " + setting(sweep, point),
                    sweep.getPoints().get(point));
        }
        return choices;
    }

    /**
     * A row for each value swept, empty where the goal was missed. The figures that change come first. Nothing if no
     * point has a headline.
     */
    static Optional<Sheet> headlines(SweepResult sweep) {
        int count = sweep.getPoints().size();
        Map<String, double[]> figures = new LinkedHashMap<>();
        for (int point = 0; point < count; point++) {
            RunResult result = sweep.getPoints().get(point);
            if (Statuses.reachedGoal(result.getStatus())) {
                for (Value value : ResultViews.of(result).headline(result)) {
                    figures.computeIfAbsent(value.getName(), unseen -> missing(count))[point] = value.getValue();
                }
            }
        }
        if (figures.isEmpty()) {
            return Optional.empty();
        }
        List<Sheet.Column> columns = new ArrayList<>();
        figures.forEach((name, values) -> columns.add(new Sheet.Column(name, values)));
        columns.sort(Comparator.comparing(column -> !column.name().equals(OBJECTIVE) && isSteady(column)));
        List<String> rows = Arrays.stream(sweep.getParameterValues())
                .mapToObj(Numbers::exact)
                .toList();
        return Optional.of(
                new Sheet(Sheet.SWEEP, "Sweep over " + sweep.getParameter(), sweep.getParameter(), rows, columns));
    }

    static double[] missing(int count) {
        double[] values = new double[count];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    private static String setting(SweepResult sweep, int point) {
        return sweep.getParameter() + " = " + Numbers.exact(sweep.getParameterValues()[point]);
    }

    private static boolean isSteady(Sheet.Column column) {
        return Arrays.stream(column.values())
                        .filter(Double::isFinite)
                        .distinct()
                        .count()
                < 2;
    }
}
