package org.tervo.diagram.econometric;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.base.Numbers;
import org.tervo.model.results.Distribution;
import org.tervo.model.results.MultiplierResult;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.StochasticResult;
import org.tervo.report.MultiplierSheets;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.StochasticSheets;
import org.tervo.report.picture.Chart;

/** The pages that a stochastic simulation and multipliers put before those of their path. */
final class AnalysisPages {
    private static final int MOST_MATRICES = 24;

    private AnalysisPages() {}

    static List<ResultPage> of(RunResult result) {
        if (result instanceof StochasticResult stochastic
                && !stochastic.getDistributions().isEmpty()) {
            StochasticSheets sheets = new StochasticSheets(stochastic);
            Sheet means = sheets.means();
            ResultPage fan = ResultPage.ofSeries(
                    new Sheet(means.name(), "Fan chart and mean", means.corner(), means.rows(), means.columns()),
                    false,
                    column -> fan(sheets, column));
            return Stream.of(
                            Stream.of(fan, plain(sheets.deviations(), true)),
                            sheets.breaches().stream()
                                    .map(sheet -> sheet.isOverPeriods()
                                            ? plain(sheet, true)
                                            : ResultPage.withoutChart(sheet)),
                            sheets.quantiles().stream().map(sheet -> plain(sheet, false)))
                    .flatMap(pages -> pages)
                    .toList();
        }
        if (result instanceof MultiplierResult multipliers) {
            MultiplierSheets sheets = new MultiplierSheets(multipliers);
            return Stream.concat(
                            sheets.responses().stream(),
                            multipliers.getMultipliers().stream()
                                    .limit(MOST_MATRICES)
                                    .map(sheets::matrix))
                    .map(sheet -> plain(sheet, true))
                    .toList();
        }
        return List.of();
    }

    static ResultPage plain(Sheet sheet, boolean zeroLine) {
        return ResultPage.ofSeries(
                sheet,
                zeroLine,
                column -> new Chart.Panel(column.name(), new Chart.Line(sheet.title(), column.values(), false)));
    }

    /** The quantiles pair up from the outside in. */
    private static Chart.Panel fan(StochasticSheets sheets, Sheet.Column mean) {
        double[] probabilities = sheets.result().getProbabilities();
        Distribution distribution = sheets.result().getDistributions().stream()
                .filter(each -> each.getName().equals(mean.name()))
                .findFirst()
                .orElseThrow();
        int last = probabilities.length - 1;
        return new Chart.Panel(
                mean.name(),
                List.of(new Chart.Line("mean", mean.values(), false)),
                IntStream.range(0, probabilities.length / 2)
                        .mapToObj(i -> new Chart.Band(
                                Numbers.brief(100 * probabilities[i])
                                        + "–"
                                        + Numbers.brief(100 * probabilities[last - i])
                                        + "%",
                                sheets.quantile(distribution, i),
                                sheets.quantile(distribution, last - i)))
                        .toList());
    }
}
