package org.tervo.solver.program.solve.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.base.Families;
import org.tervo.model.results.Level;
import org.tervo.model.results.Limit;
import org.tervo.model.results.ProgramResult;
import org.tervo.model.results.Value;
import org.tervo.report.Sheet;
import org.tervo.solver.program.region.Binding;

/** The tables of a solved program. */
public record ProgramTables(ProgramResult result) {
    /** A family with two indices and at least so many members gets a table of its own. */
    private static final int LEAST_CROSSED = 4;

    private static final int MOST_PRINTED = 25;

    /** Whether a value stands on one of its bounds. */
    public static boolean isBinding(Level level) {
        return Binding.isOnBound(level);
    }

    /** Takes the tables of a subclass of the result. */
    List<Sheet> all(List<Sheet> further) {
        List<Sheet> sheets = new ArrayList<>();
        variables().ifPresent(sheets::add);
        constraints().ifPresent(sheets::add);
        sheets.addAll(others(further));
        families().forEach(sheet -> sheets.add(sheet.onRequest()));
        return sheets;
    }

    /** For a terminal: the rows with the given names; without any, a long table is cut to its rows of interest. */
    List<Sheet> abridged(List<Sheet> further, List<String> shown) {
        List<Sheet> sheets = new ArrayList<>();
        variables()
                .ifPresent(sheet -> sheets.add(abridged(
                        sheet, shown, row -> result.getValues().get(row).getValue() != 0, " that are not 0")));
        constraints()
                .ifPresent(sheet -> sheets.add(abridged(
                        sheet, shown, row -> isBinding(result.getConstraints().get(row)), " that bind")));
        others(further).forEach(sheet -> sheets.add(abridged(sheet, shown, row -> true, "")));
        return sheets;
    }

    private static Sheet abridged(Sheet sheet, List<String> shown, IntPredicate telling, String why) {
        int count = sheet.rows().size();
        if (!shown.isEmpty()) {
            return sheet.withRows(IntStream.range(0, count)
                    .filter(row -> shown.stream()
                            .anyMatch(name -> Families.holds(name, sheet.rows().get(row))))
                    .toArray());
        }
        if (count <= MOST_PRINTED) {
            return sheet;
        }
        int[] rows = IntStream.range(0, count).filter(telling).toArray();
        return sheet.withRows(Arrays.copyOf(rows, Math.min(rows.length, MOST_PRINTED)))
                .titled(sheet.title()
                        + ": "
                        + (rows.length > MOST_PRINTED ? "the first " + MOST_PRINTED + " of the " : "the ")
                        + rows.length
                        + (rows.length < count ? why + ", out of " + count : "")
                        + " (--show NAME prints others)");
    }

    public List<Level> variableLevels() {
        return result.getValues().stream()
                .filter(Level.class::isInstance)
                .map(Level.class::cast)
                .toList();
    }

    public Optional<Sheet> variables() {
        return levels("", "Variables", "variable", variableLevels(), "reduced cost", "cost");
    }

    public Optional<Sheet> constraints() {
        return levels("constraints", "Constraints", "constraint", result.getConstraints(), "shadow price", "bound");
    }

    public Optional<Sheet> expressions() {
        return Optional.of(values("expressions", "Named expressions", "value", result.getDefinitions()))
                .filter(sheet -> !sheet.rows().isEmpty());
    }

    /** The ray or the conflict, where there is one. */
    public List<Sheet> proofs() {
        Sheet conflict = new Sheet(
                "conflict",
                "Bounds in conflict",
                "bound",
                result.getConflict().stream().map(Limit::getText).toList(),
                List.of());
        return Stream.of(values("ray", "A direction without end", "move", result.getRay()), conflict)
                .filter(sheet -> !sheet.rows().isEmpty())
                .toList();
    }

    private List<Sheet> others(List<Sheet> further) {
        return Stream.of(expressions().stream().toList(), further, proofs())
                .flatMap(List::stream)
                .toList();
    }

    /** The values of each family of variables with two indices, as rows and columns. */
    public List<Sheet> families() {
        Map<String, List<Value>> families = new LinkedHashMap<>();
        result.getValues().stream()
                .filter(value ->
                        value.getName().endsWith("]") && value.getName().contains("[") && indices(value).length == 2)
                .forEach(value -> families.computeIfAbsent(Families.of(value.getName()), unseen -> new ArrayList<>())
                        .add(value));
        return families.entrySet().stream()
                .filter(family -> family.getValue().size() >= LEAST_CROSSED)
                .flatMap(family -> crossed(family.getKey(), family.getValue()).stream())
                .toList();
    }

    private static Optional<Sheet> crossed(String family, List<Value> members) {
        Map<String, Integer> rows = new LinkedHashMap<>();
        Map<String, double[]> columns = new LinkedHashMap<>();
        members.forEach(member -> rows.putIfAbsent(indices(member)[0], rows.size()));
        long width =
                members.stream().map(member -> indices(member)[1]).distinct().count();
        if (width * rows.size() > 100L * members.size() || width > 1000) {
            return Optional.empty();
        }
        for (Value member : members) {
            columns.computeIfAbsent(indices(member)[1], unseen -> DoubleStream.generate(() -> Double.NaN)
                            .limit(rows.size())
                            .toArray())[rows.getOrDefault(indices(member)[0], 0)] =
                    member.getValue();
        }
        return Optional.of(new Sheet(
                family,
                "The family " + family,
                family,
                List.copyOf(rows.keySet()),
                columns.entrySet().stream()
                        .map(column -> new Sheet.Column(column.getKey(), column.getValue()))
                        .toList()));
    }

    private static String[] indices(Value member) {
        return member.getName()
                .substring(member.getName().indexOf('[') + 1, member.getName().length() - 1)
                .split(",", -1);
    }

    private static Sheet values(String name, String title, String heading, List<Value> values) {
        return new Sheet(
                name,
                title,
                "name",
                values.stream().map(Value::getName).toList(),
                List.of(new Sheet.Column(
                        heading, values.stream().mapToDouble(Value::getValue).toArray())));
    }

    private static Optional<Sheet> levels(
            String name, String title, String corner, List<Level> levels, String price, String ranged) {
        List<Sheet.Column> columns = Stream.of(
                        column("value", levels, Level::getValue),
                        column("lower", levels, Level::getLower),
                        column("upper", levels, Level::getUpper),
                        column(price, levels, Level::getPrice),
                        column(ranged + " from", levels, Level::getRangeFrom),
                        column(ranged + " to", levels, Level::getRangeTo))
                .filter(column -> Arrays.stream(column.values()).anyMatch(Double::isFinite))
                .toList();
        return levels.isEmpty()
                ? Optional.empty()
                : Optional.of(new Sheet(
                        name, title, corner, levels.stream().map(Level::getName).toList(), columns));
    }

    private static Sheet.Column column(String name, List<Level> levels, ToDoubleFunction<Level> number) {
        return new Sheet.Column(
                name,
                levels.stream()
                        .mapToDouble(number)
                        .map(value -> Double.isFinite(value) ? value : Double.NaN)
                        .toArray());
    }
}
