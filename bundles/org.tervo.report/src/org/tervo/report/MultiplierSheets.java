package org.tervo.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.model.results.Multiplier;
import org.tervo.model.results.MultiplierResult;

/** The tables of multipliers. */
public record MultiplierSheets(MultiplierResult result) {
    List<Sheet> all() {
        return Stream.concat(
                        responses().stream(), result.getMultipliers().stream().map(each -> matrix(each)
                                .onRequest()))
                .toList();
    }

    /** For each instrument: the answers to one unit more in the first period alone, and in all periods. */
    public List<Sheet> responses() {
        int periods = result.getPeriods().size();
        List<Sheet> sheets = new ArrayList<>();
        result.getMultipliers().stream()
                .collect(Collectors.groupingBy(Multiplier::getInstrument, LinkedHashMap::new, Collectors.toList()))
                .forEach((instrument, answers) -> {
                    for (boolean lasting : new boolean[] {false, true}) {
                        sheets.add(new Sheet(
                                instrument + (lasting ? ".lasting" : ".once"),
                                "Effect of one more "
                                        + instrument
                                        + (lasting ? " from " : " in ")
                                        + result.getPeriods().get(0)
                                        + (lasting ? " on" : " alone"),
                                Sheet.PERIOD,
                                result.getPeriods(),
                                answers.stream()
                                        .map(answer -> new Sheet.Column(
                                                answer.getName(),
                                                IntStream.range(0, periods)
                                                        .mapToDouble(then -> Arrays.stream(
                                                                        answer.getValues(),
                                                                        then * periods,
                                                                        then * periods + (lasting ? periods : 1))
                                                                .sum())
                                                        .toArray()))
                                        .toList()));
                    }
                });
        return sheets;
    }

    /** A row for each period of the answer, and a column for each period of the impulse. */
    public Sheet matrix(Multiplier multiplier) {
        List<String> periods = result.getPeriods();
        return new Sheet(
                multiplier.getName() + ".by." + multiplier.getInstrument(),
                multiplier.getName() + " by " + multiplier.getInstrument() + ", period by period",
                Sheet.PERIOD,
                periods,
                IntStream.range(0, periods.size())
                        .mapToObj(when -> new Sheet.Column(
                                dated(multiplier.getInstrument(), periods.get(when)),
                                IntStream.range(0, periods.size())
                                        .mapToDouble(then -> multiplier.getValues()[then * periods.size() + when])
                                        .toArray()))
                        .toList());
    }

    static String dated(String name, String period) {
        return name + "[" + period + "]";
    }
}
