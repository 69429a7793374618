package org.tervo.solver.allocation.view;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Numbers;
import org.tervo.diagram.Declarations;
import org.tervo.diagram.Readings;
import org.tervo.diagram.ResultView;
import org.tervo.diagram.Viewpoint;
import org.tervo.math.normal.Vectors;
import org.tervo.model.results.AllocationResult;
import org.tervo.model.results.Division;
import org.tervo.model.results.ResultsPackage;
import org.tervo.model.results.Value;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.json.JsonOutput;
import org.tervo.report.moved.MovedTables;
import org.tervo.report.picture.GroupedBars;
import org.tervo.solver.stored.Lengths;

/** Each rule's shares side by side. The diagram shows those of the first rule. */
@Component(service = ResultView.class)
public final class AllocationView implements ResultView<AllocationResult>, MovedTables {
    @Override
    public EClass resultClass() {
        return ResultsPackage.Literals.ALLOCATION_RESULT;
    }

    @Override
    public Class<?> tables() {
        return AllocationTables.class;
    }

    @Override
    public List<Sheet> sheets(AllocationResult result) {
        return new AllocationTables(result).all();
    }

    @Override
    public List<Value> headline(AllocationResult result) {
        return new AllocationTables(result).headline();
    }

    @Override
    public void writeFields(AllocationResult result, JsonOutput json) {
        new AllocationJson(json, result).write();
    }

    @Override
    public boolean isWhole(AllocationResult result) {
        int members = result.getValues().size();
        for (Division division : result.getDivisions()) {
            if (!Lengths.are(members, division.getShares())
                    || !isEmptyOrFull(division.getPrices(), members)
                    || !isEmptyOrFull(division.getErrors(), members)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public Readings readings(AllocationResult result, Viewpoint viewpoint) {
        if (result.getDivisions().isEmpty()) {
            return viewpoint.withoutValues();
        }
        Division first = result.getDivisions().get(0);
        Map<String, double[]> sums = new HashMap<>();
        for (int member = 0; member < first.getShares().length; member++) {
            Value own = result.getValues().get(member);
            Vectors.add(
                    1,
                    new double[] {Double.isNaN(own.getValue()) ? 0 : own.getValue(), first.getShares()[member]},
                    sums.computeIfAbsent(Declarations.keyOf(own), unseen -> new double[2]));
        }
        double[] greatest = IntStream.range(0, 2)
                .mapToDouble(i -> sums.values().stream()
                        .mapToDouble(sum -> Math.abs(sum[i]))
                        .reduce(Double.MIN_NORMAL, Math::max))
                .toArray();
        Map<String, Readings.Note> notes = new HashMap<>();
        sums.forEach((key, sum) -> notes.put(
                key,
                new Readings.Note(
                        "share " + Numbers.rounded(sum[1], 5),
                        Readings.Stress.NONE,
                        Math.abs(sum[0]) / greatest[0],
                        Math.abs(sum[1]) / greatest[1])));
        notes.put(
                Declarations.keyOf(result.getMeasures().get(0)),
                new Readings.Note(first.getName(), Readings.Stress.NONE));
        return Declarations.readings(
                viewpoint,
                Stream.concat(
                        result.getValues().stream(),
                        result.getMeasures().stream().limit(1)),
                notes);
    }

    @Override
    public List<ResultPage> pages(AllocationResult result, Viewpoint viewpoint) {
        AllocationTables tables = new AllocationTables(result);
        Set<String> rules =
                result.getDivisions().stream().map(Division::getName).collect(Collectors.toSet());
        return Stream.of(
                        sideBySide(tables.shares(), rules),
                        sideBySide(tables.prices(), rules),
                        ResultPage.ofBars(tables.gaps(), 0, "Marginal share above Aumann-Shapley"),
                        ResultPage.ofBars(tables.core(), 0, "What the worst served coalition would gain by leaving"))
                .filter(page -> !page.sheet().columns().isEmpty()
                        && !page.sheet().rows().isEmpty())
                .toList();
    }

    private static ResultPage sideBySide(Sheet sheet, Set<String> rules) {
        Sheet drawn = sheet.withColumns(sheet.columns().stream()
                .filter(column -> rules.contains(column.name()))
                .toList());
        return new ResultPage(sheet, names -> Optional.of(GroupedBars.of(drawn, names)), true);
    }

    private static boolean isEmptyOrFull(double[] array, int members) {
        return Lengths.are(0, array) || Lengths.are(members, array);
    }
}
