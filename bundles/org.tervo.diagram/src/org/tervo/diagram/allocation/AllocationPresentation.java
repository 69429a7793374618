package org.tervo.diagram.allocation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Numbers;
import org.tervo.diagram.Declarations;
import org.tervo.diagram.Presentation;
import org.tervo.diagram.Readings;
import org.tervo.diagram.SweepPages;
import org.tervo.diagram.Viewpoint;
import org.tervo.diagram.scene.Role;
import org.tervo.diagram.scene.Scene;
import org.tervo.language.LoadedModel;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.ModelKind;
import org.tervo.language.syntax.Names;
import org.tervo.math.normal.Vectors;
import org.tervo.model.allocation.JointFunction;
import org.tervo.model.allocation.Participant;
import org.tervo.model.core.Declaration;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Symbol;
import org.tervo.model.results.AllocationResult;
import org.tervo.model.results.Division;
import org.tervo.model.results.Value;
import org.tervo.report.AllocationSheets;
import org.tervo.report.Grid;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.picture.GroupedBars;

/** Members flow into the joint function, and their shares under the run's first rule flow back. */
@Component
public final class AllocationPresentation implements Presentation {
    private static final Role MEMBER = new Role("Member", Role.Outline.ROUNDED, 0, false, "members");
    private static final Role FUNCTION = new Role("Cost or income", Role.Outline.SLANTED, 1, false);

    @Override
    public ModelKind kind() {
        return ModelKind.ALLOCATION;
    }

    @Override
    public String template(String name) {
        return "allocation " + Names.written(name) + "\n\n" + """
                member north = 4
                member south = 6

                cost 10*sqrt(north + 2*south) + north
                """;
    }

    @Override
    public List<Tool> palette() {
        return Declarations.palette(
                Tool.inserting(MEMBER, "member", Participant.class, "member @ = 1"),
                Tool.inserting(FUNCTION, "joint", JointFunction.class, "cost @: 0"));
    }

    @Override
    public Scene scene(LoadedModel model) {
        return Declarations.scene(
                model,
                model.all(Symbol.class),
                Map.of(Participant.class, MEMBER, JointFunction.class, FUNCTION),
                model.all(JointFunction.class).stream().flatMap(function -> {
                    Set<Declaration> read = Expressions.within(function, Reference.class).stream()
                            .map(Reference::getTarget)
                            .collect(Collectors.toSet());
                    return model.all(Participant.class).stream()
                            .flatMap(member -> Stream.concat(
                                    Stream.of(Declarations.link(member, function, Scene.Timing.QUANTITY))
                                            .filter(link -> function.isTabulated() || read.contains(member)),
                                    Stream.of(Declarations.link(function, member, Scene.Timing.SHARE))));
                }));
    }

    @Override
    public List<Grid> tables(LoadedModel model, Readings readings) {
        return List.of(
                Declarations.table("Members", model.all(Participant.class), "quantity", readings),
                Declarations.table("Joint function", model.all(JointFunction.class), "formula", readings),
                Declarations.commonTable(model, readings));
    }

    @Override
    public Readings readings(Viewpoint viewpoint) {
        if (!(viewpoint.result() instanceof AllocationResult result)
                || result.getDivisions().isEmpty()) {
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
    public List<ResultPage> pages(Viewpoint viewpoint) {
        List<ResultPage> pages = new ArrayList<>(SweepPages.of(viewpoint.result()));
        if (viewpoint.result() instanceof AllocationResult result) {
            AllocationSheets sheets = new AllocationSheets(result);
            Set<String> rules =
                    result.getDivisions().stream().map(Division::getName).collect(Collectors.toSet());
            Stream.of(
                            sideBySide(sheets.shares(), rules),
                            sideBySide(sheets.prices(), rules),
                            ResultPage.ofBars(sheets.gaps(), 0, "Marginal share above Aumann-Shapley"),
                            ResultPage.ofBars(
                                    sheets.core(), 0, "What the worst served coalition would gain by leaving"))
                    .filter(page -> !page.sheet().columns().isEmpty()
                            && !page.sheet().rows().isEmpty())
                    .forEach(pages::add);
        }
        return pages;
    }

    private static ResultPage sideBySide(Sheet sheet, Set<String> rules) {
        Sheet drawn = sheet.withColumns(sheet.columns().stream()
                .filter(column -> rules.contains(column.name()))
                .toList());
        return new ResultPage(sheet, names -> Optional.of(GroupedBars.of(drawn, names)), true);
    }
}
