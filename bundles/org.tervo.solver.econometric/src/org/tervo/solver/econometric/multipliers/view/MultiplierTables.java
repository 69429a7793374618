package org.tervo.solver.econometric.multipliers.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tervo.model.results.Multiplier;
import org.tervo.model.results.MultiplierResult;
import org.tervo.report.Sheet;

/** The tables of multipliers. */
public record MultiplierTables(MultiplierResult result) {
    List<Sheet> all() {
        return Stream.concat(
                        responses().stream(), result.getMultipliers().stream().map(each -> matrix(each)
                                .onRequest()))
                .toList();
    }

    /** For each instrument: the answers to one unit more in the first period alone, and in all periods. */
    public List<Sheet> responses() {
        List<Sheet> sheets = new ArrayList<>();
        groupedBy(Multiplier::getInstrument).forEach((instrument, answers) -> {
            sheets.add(response(instrument, answers, false));
            sheets.add(response(instrument, answers, true));
        });
        return sheets;
    }

    private Sheet response(String instrument, List<Multiplier> answers, boolean lasting) {
        int periods = result.getPeriods().size();
        int impulses = lasting ? periods : 1;
        List<Sheet.Column> columns = new ArrayList<>();
        for (Multiplier answer : answers) {
            double[] effects = new double[periods];
            for (int then = 0; then < periods; then++) {
                effects[then] = Arrays.stream(answer.getValues(), then * periods, then * periods + impulses)
                        .sum();
            }
            columns.add(new Sheet.Column(answer.getName(), effects));
        }
        String first = result.getPeriods().get(0);
        String title =
                "Effect of one more " + instrument + (lasting ? " from " + first + " on" : " in " + first + " alone");
        return new Sheet(
                instrument + (lasting ? ".lasting" : ".once"), title, Sheet.PERIOD, result.getPeriods(), columns);
    }

    /** In the order of the result. */
    Map<String, List<Multiplier>> groupedBy(Function<Multiplier, String> key) {
        return result.getMultipliers().stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    /** A row for each period of the answer, and a column for each period of the impulse. */
    public Sheet matrix(Multiplier multiplier) {
        List<String> periods = result.getPeriods();
        List<Sheet.Column> columns = new ArrayList<>();
        for (int when = 0; when < periods.size(); when++) {
            double[] effects = new double[periods.size()];
            for (int then = 0; then < effects.length; then++) {
                effects[then] = multiplier.getValues()[then * periods.size() + when];
            }
            columns.add(new Sheet.Column(dated(multiplier.getInstrument(), periods.get(when)), effects));
        }
        return new Sheet(
                multiplier.getName() + ".by." + multiplier.getInstrument(),
                multiplier.getName() + " by " + multiplier.getInstrument() + ", period by period",
                Sheet.PERIOD,
                periods,
                columns);
    }

    static String dated(String name, String period) {
        return name + "[" + period + "]";
    }
}
