package org.tervo.report;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.model.results.Minimum;
import org.tervo.model.results.SearchResult;
import org.tervo.model.results.Value;

/** The local optima of a search, as a table. */
public final class MinimaSheet {
    private MinimaSheet() {}

    public static Sheet of(SearchResult result) {
        return of(
                result.isMaximize() ? "Local maxima" : "Local minima",
                "objective",
                result.getValues().stream().map(Value::getName).toList(),
                result.getMinima());
    }

    static Sheet of(String title, String objective, List<String> variables, List<Minimum> minima) {
        return new Sheet(
                "minima",
                title,
                "rank",
                IntStream.rangeClosed(1, minima.size())
                        .mapToObj(Integer::toString)
                        .toList(),
                Stream.concat(
                                Stream.of(new Sheet.Column(
                                        objective,
                                        minima.stream()
                                                .mapToDouble(Minimum::getObjective)
                                                .toArray())),
                                IntStream.range(0, variables.size())
                                        .mapToObj(i -> new Sheet.Column(
                                                variables.get(i),
                                                minima.stream()
                                                        .mapToDouble(minimum -> minimum.getPoint()[i])
                                                        .toArray())))
                        .toList());
    }

    static void write(JsonOutput json, String objective, List<String> variables, List<Minimum> minima) {
        json.name("minima")
                .array(
                        minima,
                        minimum -> json.object(() -> {
                            json.name(objective).number(minimum.getObjective());
                            json.name("values").byName(variables, minimum.getPoint());
                        }));
    }
}
