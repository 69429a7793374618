package org.tervo.diagram;

import java.util.Optional;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.SweepResult;
import org.tervo.report.ResultPage;
import org.tervo.report.SweepSheet;
import org.tervo.report.picture.Chart;

/** The objective and the variables of a sweep against its parameter. */
public final class SweepPage {
    private static final int MOST_PANELS = 12;

    private SweepPage() {}

    /** Takes one point of the sweep. */
    public static Optional<ResultPage> of(RunResult point) {
        if (!(point.eContainer() instanceof SweepResult sweep)) {
            return Optional.empty();
        }
        return SweepSheet.of(sweep)
                .map(
                        sheet ->
                                new ResultPage(
                                        sheet.transposed(sweep.getParameter()),
                                        names ->
                                                Optional.of(
                                                        Chart.over(
                                                                sweep.getParameter(),
                                                                sweep.getParameterValues(),
                                                                sheet.columns().stream()
                                                                        .filter(
                                                                                column ->
                                                                                        names
                                                                                                .contains(
                                                                                                        column
                                                                                                                .name()))
                                                                        .limit(MOST_PANELS)
                                                                        .map(
                                                                                column ->
                                                                                        new Chart
                                                                                                .Panel(
                                                                                                column
                                                                                                        .name(),
                                                                                                new Chart
                                                                                                        .Line(
                                                                                                        column
                                                                                                                .name(),
                                                                                                        column
                                                                                                                .values(),
                                                                                                        false)))
                                                                        .toList()))));
    }
}
