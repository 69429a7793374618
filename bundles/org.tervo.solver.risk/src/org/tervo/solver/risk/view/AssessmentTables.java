package org.tervo.solver.risk.view;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.tervo.model.results.Assessment;
import org.tervo.model.results.AssessmentResult;
import org.tervo.model.results.Value;
import org.tervo.report.Sheet;
import org.tervo.solver.Annotations;

/** The table of assessed prospects. */
public record AssessmentTables(AssessmentResult result) {
    public static double figure(Assessment prospect, String name) {
        return prospect.getFigures().stream()
                .filter(figure -> figure.getName().equals(name))
                .mapToDouble(Value::getValue)
                .findFirst()
                .orElse(Double.NaN);
    }

    public Sheet prospects() {
        return new Sheet(
                "",
                "Prospects, the best first",
                "prospect",
                result.getProspects().stream().map(Assessment::getName).toList(),
                result.getProspects().stream()
                        .limit(1)
                        .flatMap(first -> first.getFigures().stream())
                        .map(Value::getName)
                        .map(name -> Sheet.Column.of(name, result.getProspects(), prospect -> figure(prospect, name)))
                        .toList());
    }

    /** In the order of the names, as the ranks may change from one point of a sweep to the next. */
    List<Value> headline() {
        return result.getProspects().stream()
                .sorted(Comparator.comparing(Assessment::getName))
                .flatMap(prospect -> Stream.of("fair_price", "relative_risk")
                        .map(name -> Annotations.value(prospect.getName() + ": " + name, null, figure(prospect, name))))
                .toList();
    }
}
