package org.tervo.solver.program.convexity.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.tervo.base.Numbers;
import org.tervo.model.results.Classification;
import org.tervo.model.results.ConvexityResult;
import org.tervo.model.results.Property;
import org.tervo.report.Sheet;

/** The verdicts on a program's functions, and the evidence for them, as tables of text. */
public record ConvexityTables(ConvexityResult result) {
    private static final int MOST_EXPLAINED = 20;
    private static final int MOST_NAMED = 6;

    public List<Sheet> all() {
        List<Sheet> sheets = new ArrayList<>(List.of(verdicts()));
        for (int number = 0;
                number < Math.min(MOST_EXPLAINED, result.getFunctions().size());
                number++) {
            sheets.add(evidence(number));
        }
        return sheets;
    }

    /** The strongest property that is proved on each side, else what is known. */
    public static String summary(Classification function) {
        List<String> proved = with(function, "proved");
        List<String> strongest = Stream.of("convex", "concave")
                .flatMap(side ->
                        proved.stream().filter(name -> name.endsWith(side)).limit(1))
                .toList();
        if (proved.containsAll(List.of("convex", "concave"))) {
            return "affine";
        }
        return !strongest.isEmpty()
                ? String.join(" and ", strongest)
                : with(function, "refuted").containsAll(List.of("convex", "concave"))
                        ? "neither convex nor concave"
                        : "unknown";
    }

    private Sheet verdicts() {
        List<Classification> functions = result.getFunctions();
        List<String> rows = functions.stream()
                .map(function -> function.getName() + ": " + summary(function))
                .toList();
        return new Sheet(
                "",
                "Curvature over the bounds",
                "function",
                rows,
                List.of(
                        Sheet.Column.of("at least", functions, Classification::getLeast),
                        Sheet.Column.of("at most", functions, Classification::getGreatest)));
    }

    /**
     * A proof that only repeats a stronger one is cut to its first line. A terminal shows the first function's alone.
     */
    private Sheet evidence(int number) {
        Classification function = result.getFunctions().get(number);
        List<String> lines = new ArrayList<>();
        Set<String> told = new HashSet<>();
        for (Property property : function.getProperties()) {
            lines.add(property.getName().replace('_', ' ') + ": " + property.getVerdict());
            boolean repeats = property.getProof().size() > 1
                    && told.contains(property.getProof().get(1).strip());
            (repeats ? List.of(property.getProof().get(0).replaceFirst(":$", ".")) : property.getProof())
                    .forEach(line -> lines.add("    " + line));
            property.getProof().forEach(line -> told.add(line.strip()));
            if (property.getPoints().length > 0) {
                lines.add("    It is "
                        + point(function, property, 0)
                        + " and "
                        + point(function, property, 1)
                        + ", but "
                        + point(function, property, 2)
                        + ".");
            }
        }
        return new Sheet(
                "proof" + (number + 1), "Evidence on " + function.getName(), "verdict", lines, List.of(), number > 0);
    }

    private static String point(Classification function, Property property, int which) {
        int size = function.getVariables().size();
        double[] own = Arrays.copyOfRange(property.getPoints(), which * (size + 1), (which + 1) * (size + 1));
        String value = Numbers.rounded(own[size], 8);
        if (which == 2) {
            return value + " halfway";
        }
        List<String> coordinates = new ArrayList<>();
        for (int i = 0; i < Math.min(size, MOST_NAMED); i++) {
            coordinates.add(function.getVariables().get(i) + " = " + Numbers.brief(own[i]));
        }
        return value + " at " + String.join(", ", coordinates) + (size > MOST_NAMED ? ", ..." : "");
    }

    private static List<String> with(Classification function, String verdict) {
        return function.getProperties().stream()
                .filter(property -> property.getVerdict().equals(verdict))
                .map(property -> property.getName().replace('_', ' '))
                .toList();
    }
}
