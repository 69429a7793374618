package org.tervo.solver.econometric.stochastic.view;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.base.Numbers;
import org.tervo.model.results.Breach;
import org.tervo.model.results.Distribution;
import org.tervo.model.results.StochasticResult;
import org.tervo.report.Sheet;

/** The tables of a stochastic simulation. */
public record StochasticTables(StochasticResult result) {
    List<Sheet> all() {
        return Stream.of(
                        Stream.of(means(), deviations()),
                        breaches().stream(),
                        quantiles().stream().map(Sheet::onRequest))
                .flatMap(part -> part)
                .toList();
    }

    /** By period, and then in any; none without constraints. */
    public List<Sheet> breaches() {
        List<Breach> breaches = result.getBreaches();
        Sheet byPeriod = new Sheet(
                "breaches",
                "Share of replicas that break a constraint",
                Sheet.PERIOD,
                result.getPeriods(),
                breaches.stream()
                        .map(breach -> new Sheet.Column(breach.getName(), breach.getValues()))
                        .toList());
        Sheet ever = new Sheet(
                "ever",
                "Share of replicas that ever break a constraint",
                "constraint",
                breaches.stream().map(Breach::getName).toList(),
                List.of(new Sheet.Column(
                        "share", breaches.stream().mapToDouble(Breach::getShare).toArray())));
        return breaches.isEmpty() ? List.of() : List.of(byPeriod, ever);
    }

    public Sheet means() {
        return sheet("mean", "Mean", Distribution::getMean);
    }

    public Sheet deviations() {
        return sheet("sd", "Standard deviation", Distribution::getDeviation);
    }

    public List<Sheet> quantiles() {
        return IntStream.range(0, result.getProbabilities().length)
                .mapToObj(index -> sheet(
                        "q" + Numbers.exact(result.getProbabilities()[index]),
                        "Quantile " + Numbers.exact(result.getProbabilities()[index]),
                        distribution -> quantile(distribution, index)))
                .toList();
    }

    /** The path of the quantile with the given position among the probabilities. */
    public double[] quantile(Distribution distribution, int index) {
        int periods = result.getPeriods().size();
        return Arrays.copyOfRange(distribution.getQuantiles(), index * periods, (index + 1) * periods);
    }

    private Sheet sheet(String name, String title, Function<Distribution, double[]> values) {
        return new Sheet(
                name,
                title,
                Sheet.PERIOD,
                result.getPeriods(),
                result.getDistributions().stream()
                        .map(each -> new Sheet.Column(each.getName(), values.apply(each)))
                        .toList());
    }
}
