package org.tervo.solver.program.convexity.view;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tervo.model.results.Classification;
import org.tervo.model.results.ConvexityResult;
import org.tervo.model.results.Property;
import org.tervo.report.json.JsonOutput;

/** The fields of a convexity proof: those of the objective, and the same for each constraint. */
record ConvexityJson(JsonOutput json) {
    /** A counterexample is two points and the one halfway, each followed by the function's value. */
    static final int POINTS = 3;

    void write(ConvexityResult result) {
        List<Classification> functions = result.getFunctions();
        int own = result.isHasObjective() ? 1 : 0;
        functions.subList(0, own).forEach(this::classification);
        json.name("constraints")
                .byName(
                        functions.subList(own, functions.size()),
                        function -> json.object(() -> classification(function)));
    }

    private void classification(Classification function) {
        json.name("properties").byName(function.getProperties(), property -> json.text(property.getVerdict()));
        json.name("range").numbers(new double[] {function.getLeast(), function.getGreatest()});
        json.name("modulus")
                .byName(
                        those(function, property -> !Double.isNaN(property.getModulus())),
                        property -> json.number(property.getModulus()));
        json.name("proof")
                .byName(
                        those(function, property -> !property.getProof().isEmpty()),
                        property -> json.text(String.join("\n", property.getProof())));
        json.name("counterexample")
                .byName(
                        those(function, property -> property.getPoints().length > 0),
                        property -> counterexample(function.getVariables(), property.getPoints()));
    }

    private void counterexample(List<String> variables, double[] points) {
        int size = variables.size();
        List<Integer> starts =
                IntStream.range(0, POINTS).mapToObj(point -> point * (size + 1)).toList();
        json.array(starts, start -> json.object(() -> point(variables, points, start)));
    }

    private void point(List<String> variables, double[] points, int start) {
        int end = start + variables.size();
        json.name("values").byName(variables, Arrays.copyOfRange(points, start, end));
        json.name("value").number(points[end]);
    }

    private static List<Property> those(Classification function, Predicate<Property> wanted) {
        return function.getProperties().stream().filter(wanted).toList();
    }
}
