package org.tervo.solver.program.solve.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.tervo.base.Families;
import org.tervo.model.results.Level;
import org.tervo.model.results.ProgramResult;
import org.tervo.model.results.Value;
import org.tervo.report.ResultPage;
import org.tervo.report.picture.Bars;
import org.tervo.report.picture.Chart;
import org.tervo.report.picture.Figure;
import org.tervo.translate.Member;

/** The result pages of a solved program. */
record ProgramPages(ProgramResult result) {
    private static final int MOST_BARS = 18;
    private static final int MOST_PANELS = 6;

    /** A family over so many numbers or more is a path. */
    private static final int SHORTEST_PATH = 5;

    /** Takes the pages that come before those of the variables. */
    List<ResultPage> all(List<ResultPage> leading) {
        ProgramTables sheets = new ProgramTables(result);
        List<ResultPage> pages = new ArrayList<>();
        sheets.proofs().stream().map(ResultPage::withoutChart).forEach(pages::add);
        pages.addAll(leading);
        sheets.variables().ifPresent(sheet -> pages.add(new ResultPage(sheet, this::ofVariables, true)));
        sheets.constraints().ifPresent(sheet -> pages.add(new ResultPage(sheet, this::ofPrices, true)));
        sheets.families().stream().map(ResultPage::withoutChart).forEach(pages::add);
        sheets.expressions().ifPresent(sheet -> pages.add(new ResultPage(sheet, this::ofExpressions, true)));
        return pages;
    }

    private Optional<Figure> ofVariables(List<String> names) {
        return paths(result.getValues(), Value::getValue, names, "")
                .or(() -> bars("Values", result.getValues(), Value::getValue, names));
    }

    private Optional<Figure> ofPrices(List<String> names) {
        return paths(result.getConstraints(), Level::getPrice, names, "Shadow price of ")
                .or(() -> bars("Shadow prices", result.getConstraints(), Level::getPrice, names));
    }

    private Optional<Figure> ofExpressions(List<String> names) {
        return paths(result.getDefinitions(), Value::getValue, names, "");
    }

    /** The largest amounts, and the chosen ones. */
    private static <T extends Value> Optional<Figure> bars(
            String title, List<T> all, ToDoubleFunction<T> amount, List<String> names) {
        Set<String> chosen = names.size() > MOST_BARS ? Set.of() : Set.copyOf(names);
        Comparator<Bars.Bar> bySize = Comparator.comparingDouble(bar -> -Math.abs(bar.value()));
        List<Bars.Bar> bars = all.stream()
                .map(value ->
                        new Bars.Bar(value.getName(), amount.applyAsDouble(value), chosen.contains(value.getName())))
                .filter(bar ->
                        Double.isFinite(bar.value()) && (bar.value() != 0 || bar.marked() || all.size() <= MOST_BARS))
                .sorted(Comparator.comparing((Bars.Bar bar) -> !bar.marked()).thenComparing(bySize))
                .toList();
        String which = bars.size() > MOST_BARS
                ? ", the largest " + MOST_BARS
                : bars.size() < all.size() ? " that are not 0" : "";
        return bars.isEmpty()
                ? Optional.empty()
                : Optional.of(new Bars(
                        title + which,
                        bars.stream().limit(MOST_BARS).sorted(bySize).toList()));
    }

    /** Families over one numeric index, as lines; nothing if none of the chosen is such. */
    private static <T extends Value> Optional<Figure> paths(
            List<T> all, ToDoubleFunction<T> amount, List<String> names, String prefix) {
        Set<String> chosen = names.stream().map(Families::of).collect(Collectors.toSet());
        Map<String, TreeMap<Double, Double>> families = new LinkedHashMap<>();
        for (T value : all) {
            String family = Families.of(value.getName());
            double index = indexOf(value.getName(), family);
            if (!Double.isNaN(index) && (chosen.isEmpty() || chosen.contains(family))) {
                families.computeIfAbsent(family, unseen -> new TreeMap<>()).put(index, amount.applyAsDouble(value));
            }
        }
        families.values()
                .removeIf(path ->
                        path.size() < SHORTEST_PATH || path.values().stream().allMatch(number -> number.isNaN()));
        double[] positions = families.values().stream()
                .flatMap(path -> path.keySet().stream())
                .mapToDouble(Double::doubleValue)
                .distinct()
                .sorted()
                .toArray();
        List<Chart.Panel> panels = families.entrySet().stream()
                .limit(MOST_PANELS)
                .map(path -> new Chart.Panel(
                        prefix + path.getKey(),
                        new Chart.Line(path.getKey(), valuesAt(positions, path.getValue()), false)))
                .toList();
        return panels.isEmpty() ? Optional.empty() : Optional.of(Chart.over("", positions, panels));
    }

    /** The 3 of x[3]; NaN unless the name has one index that is a number. */
    private static double indexOf(String name, String family) {
        return family.equals(name)
                ? Double.NaN
                : Member.of(name.substring(family.length() + 1, name.length() - 1))
                        .number();
    }

    private static double[] valuesAt(double[] positions, Map<Double, Double> path) {
        return Arrays.stream(positions)
                .map(index -> path.getOrDefault(index, Double.NaN))
                .toArray();
    }
}
