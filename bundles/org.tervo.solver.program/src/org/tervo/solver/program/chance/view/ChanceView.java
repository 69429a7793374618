package org.tervo.solver.program.chance.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Numbers;
import org.tervo.diagram.Declarations;
import org.tervo.diagram.Readings;
import org.tervo.diagram.ResultView;
import org.tervo.diagram.Viewpoint;
import org.tervo.model.results.ChanceResult;
import org.tervo.model.results.Reliability;
import org.tervo.model.results.ResultsPackage;
import org.tervo.model.results.Value;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.json.JsonOutput;
import org.tervo.report.moved.MovedTables;
import org.tervo.solver.Annotations;
import org.tervo.solver.program.region.Region;
import org.tervo.solver.program.solve.view.ProgramView;
import org.tervo.solver.stored.Lengths;

/** A solved program with the probabilities of its blocks, beside simpler plans. */
@Component(service = ResultView.class)
public final class ChanceView extends ProgramView<ChanceResult> implements MovedTables {
    @Override
    public EClass resultClass() {
        return ResultsPackage.Literals.CHANCE_RESULT;
    }

    @Override
    public Class<?> tables() {
        return ChanceTables.class;
    }

    @Override
    protected List<Sheet> furtherSheets(ChanceResult result) {
        return new ChanceTables(result).all();
    }

    @Override
    protected void writeFurtherFields(ChanceResult result, JsonOutput json) {
        new ChanceJson(json, result).write();
    }

    @Override
    protected List<ResultPage> leadingPages(ChanceResult result, Viewpoint viewpoint) {
        ChanceTables tables = new ChanceTables(result);
        List<ResultPage> pages = new ArrayList<>();
        double[] iterates = Objects.requireNonNullElse(result.getIterates(), new double[0]);
        Region.of(viewpoint, result, iterates).ifPresent(region -> pages.addAll(region.pages(tables.blocks())));
        Stream.of(
                        ResultPage.ofBars(tables.plans(), 1, "True probability of each plan"),
                        ResultPage.ofBars(tables.rows(), 1, "Risk of each row alone"),
                        ResultPage.ofBars(tables.blocks(), 0, "Probabilities"),
                        ResultPage.ofBars(tables.gradient(), 0, "Derivatives"))
                .filter(page -> !page.sheet().rows().isEmpty())
                .forEach(pages::add);
        return pages;
    }

    @Override
    protected List<Value> furtherHeadline(ChanceResult result) {
        List<Value> values = new ArrayList<>();
        for (Reliability block : result.getProbabilities()) {
            values.add(Annotations.value("probability of " + block.getName(), null, block.getValue()));
            values.add(Annotations.value("objective per point of " + block.getName(), null, block.getPrice()));
        }
        return values;
    }

    @Override
    protected List<? extends Value> furtherReadings(ChanceResult result) {
        return result.getProbabilities();
    }

    @Override
    protected Map<String, Readings.Note> furtherNotes(ChanceResult result) {
        Map<String, Readings.Note> notes = new HashMap<>();
        Declarations.bySymbol(result.getProbabilities()).forEach((key, blocks) -> notes.put(key, ofBlocks(blocks)));
        return notes;
    }

    @Override
    public boolean isWhole(ChanceResult result) {
        int blocks = result.getProbabilities().size();
        return super.isWhole(result)
                && result.getPlans().stream().allMatch(plan -> Lengths.are(blocks, plan.getProbabilities()));
    }

    private static Readings.Note ofBlocks(List<Reliability> blocks) {
        long binding =
                blocks.stream().filter(block -> Math.abs(block.getPrice()) > 0).count();
        Reliability first = blocks.get(0);
        String text = blocks.size() > 1
                ? binding + " of " + blocks.size() + " bind"
                : binding > 0
                        ? Numbers.rounded(first.getPrice(), 3) + " a point"
                        : "level " + Numbers.brief(first.getLevel());
        return new Readings.Note(text, binding > 0 ? Readings.Stress.BINDING : Readings.Stress.NONE);
    }
}
