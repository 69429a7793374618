package org.tervo.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tervo.base.Numbers;
import org.tervo.model.results.Breach;
import org.tervo.model.results.ControlResult;
import org.tervo.model.results.EstimationResult;
import org.tervo.model.results.Multiplier;
import org.tervo.model.results.MultiplierResult;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.StochasticResult;

/** The JSON fields of the tasks beyond a plain simulation. */
record AnalysisJson(JsonOutput json) {
    void write(RunResult result) {
        if (result instanceof EstimationResult estimation) {
            estimation(estimation);
        } else if (result instanceof StochasticResult stochastic) {
            stochastic(stochastic);
        } else if (result instanceof ControlResult control) {
            new ControlJson(json, control).write();
        } else if (result instanceof MultiplierResult multipliers) {
            multipliers(multipliers);
        }
    }

    private void estimation(EstimationResult result) {
        json.name("method").text(result.getMethod());
        json.name("coefficients")
                .byName(
                        result.getCoefficients(),
                        estimate -> json.object(() -> {
                            json.name("value").number(estimate.getValue());
                            json.name("std_error").number(estimate.getStandardError());
                            json.name("t").number(estimate.getValue() / estimate.getStandardError());
                            json.name("p").number(estimate.getProbability());
                        }));
        json.name("periods").array(result.getPeriods(), json::text);
        json.name("equations")
                .byName(
                        result.getEquations(),
                        equation -> json.object(() -> {
                            json.name("sample").text(equation.getSample());
                            equation.getStatistics()
                                    .forEach(value -> json.name(value.getName()).number(value.getValue()));
                            json.name("fitted").numbers(equation.getFitted());
                            json.name("residuals").numbers(EstimationSheets.residualsOf(equation));
                        }));
        json.name("residual_covariance")
                .byName(
                        result.getCovariance(),
                        row -> json.object(
                                () -> IntStream.range(0, row.getValues().length).forEach(i -> json.name(
                                                result.getCovariance().get(i).getName())
                                        .number(row.getValues()[i]))));
    }

    private void stochastic(StochasticResult result) {
        json.name("mean").byName(result.getDistributions(), distribution -> json.numbers(distribution.getMean()));
        json.name("sd").byName(result.getDistributions(), distribution -> json.numbers(distribution.getDeviation()));
        json.name("quantiles")
                .byName(
                        result.getDistributions(),
                        distribution -> json.object(() -> IntStream.range(0, result.getProbabilities().length)
                                .forEach(i -> json.name(Numbers.exact(result.getProbabilities()[i]))
                                        .numbers(new StochasticSheets(result).quantile(distribution, i)))));
        if (!result.getBreaches().isEmpty()) {
            json.name("breaches").byName(result.getBreaches(), breach -> json.object(() -> breach(breach)));
        }
        json.name("failures").array(result.getFailures(), json::text);
    }

    private void breach(Breach breach) {
        json.name("share").number(breach.getShare());
        json.name("by_period").numbers(breach.getValues());
    }

    private void multipliers(MultiplierResult result) {
        List<String> periods = result.getPeriods();
        json.name("multipliers").object(() -> result.getMultipliers().stream()
                .collect(Collectors.groupingBy(Multiplier::getName, LinkedHashMap::new, Collectors.toList()))
                .forEach((name, byInstrument) -> IntStream.range(0, periods.size())
                        .forEach(then -> json.name(MultiplierSheets.dated(name, periods.get(then)))
                                .object(() -> {
                                    for (Multiplier multiplier : byInstrument) {
                                        for (int when = 0; when < periods.size(); when++) {
                                            json.name(MultiplierSheets.dated(
                                                            multiplier.getInstrument(), periods.get(when)))
                                                    .number(multiplier.getValues()[then * periods.size() + when]);
                                        }
                                    }
                                }))));
    }
}
