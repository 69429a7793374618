package org.tervo.solver.risk.view;

import java.awt.geom.Area;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tervo.base.Numbers;
import org.tervo.model.results.Assessment;
import org.tervo.model.results.AssessmentResult;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.picture.Chart;
import org.tervo.report.picture.Figure;
import org.tervo.report.picture.Plane;

/** The table of prospects under three charts: a return with its losses, risk against price, and indifference curves. */
record RiskPages(AssessmentResult result) {
    private static final int MOST_CURVES = 6;

    List<ResultPage> all() {
        Sheet sheet = new AssessmentTables(result).prospects();
        return List.of(
                new ResultPage(
                        sheet.titled("Returns and losses"),
                        names -> Optional.of(distribution(chosen(names).get(0))),
                        true),
                new ResultPage(
                        sheet.titled("Risk against price"),
                        names -> Optional.of(risks(chosen(names).get(0))),
                        true),
                new ResultPage(
                        sheet.titled("Indifference curves"),
                        names -> result.getSpreads().length < 2
                                ? Optional.empty()
                                : Optional.of(indifference(chosen(names))),
                        true));
    }

    private List<Assessment> chosen(List<String> names) {
        List<Assessment> chosen = result.getProspects().stream()
                .filter(prospect -> names.contains(prospect.getName()))
                .toList();
        return chosen.isEmpty() ? result.getProspects() : chosen;
    }

    private static Figure distribution(Assessment prospect) {
        double[] outcomes = prospect.getOutcomes();
        double[] heights = prospect.getDensities();
        double price = AssessmentTables.figure(prospect, "price");
        double fair = AssessmentTables.figure(prospect, "fair_price");
        double top = 1.1 * Arrays.stream(heights).max().orElse(1);
        Rectangle2D window = Plane.around(
                DoubleStream.concat(Arrays.stream(outcomes), DoubleStream.of(price, fair))
                        .toArray(),
                new double[] {0, top});
        Path2D outline = new Path2D.Double();
        if (prospect.isDiscrete()) {
            for (int i = 0; i < outcomes.length; i++) {
                double left = outcomes[i] - window.getWidth() / 130;
                outline.append(new Rectangle2D.Double(left, 0, window.getWidth() / 65, heights[i]), false);
            }
        } else {
            outline.moveTo(outcomes[0], 0);
            IntStream.range(0, outcomes.length).forEach(i -> outline.lineTo(outcomes[i], heights[i]));
            outline.lineTo(outcomes[outcomes.length - 1], 0);
        }
        Area loss = new Area(outline);
        loss.intersect(new Area(new Rectangle2D.Double(window.getX(), 0, price - window.getX(), top)));
        List<Plane.Curve> curves = new ArrayList<>();
        curves.add(new Plane.Curve(new Plane.Named("return", outline), false, !prospect.isDiscrete()));
        curves.add(new Plane.Curve(upright("price", price, top), false, false));
        if (Double.isFinite(fair)) {
            curves.add(new Plane.Curve(upright("fair price", fair, top), true, true));
        }
        String chance = Numbers.rounded(AssessmentTables.figure(prospect, "loss_probability"), 3);
        return new Plane(
                prospect.getName(),
                "return, in today's money",
                prospect.isDiscrete() ? "probability" : "density",
                window,
                new Plane.Named("loss, probability " + chance, loss),
                curves,
                List.of());
    }

    private static Plane.Named upright(String name, double at, double top) {
        return new Plane.Named(name + " " + Numbers.brief(at), new Line2D.Double(at, 0, at, top));
    }

    private static Figure risks(Assessment prospect) {
        double[] half = Arrays.stream(prospect.getPrices()).map(price -> 0.5).toArray();
        double[] finite = Arrays.stream(prospect.getAbsoluteRisks())
                .map(risk -> Double.isFinite(risk) ? risk : Double.NaN)
                .toArray();
        Chart.Panel relative = new Chart.Panel(
                "Relative risk of " + prospect.getName(),
                new Chart.Line("relative risk", prospect.getRelativeRisks(), false),
                new Chart.Line("fair", half, true));
        Chart.Panel absolute = new Chart.Panel(
                "Absolute risk of " + prospect.getName(), new Chart.Line("absolute risk", finite, false));
        return Chart.over("price", prospect.getPrices(), List.of(relative, absolute));
    }

    /** Dormány's: the coin tosses that have the same fair price as each prospect. */
    private Figure indifference(List<Assessment> chosen) {
        List<Plane.Curve> curves = new ArrayList<>();
        List<Plane.Dots> dots = new ArrayList<>();
        DoubleStream.Builder heights = DoubleStream.builder();
        for (Assessment prospect : chosen.stream().limit(MOST_CURVES).toList()) {
            double fair = AssessmentTables.figure(prospect, "fair_price");
            double[] means = Arrays.stream(result.getPremiums())
                    .map(premium -> fair + premium)
                    .toArray();
            double[] own = {AssessmentTables.figure(prospect, "expected")};
            DoubleStream.concat(Arrays.stream(means), Arrays.stream(own)).forEach(heights);
            dots.add(new Plane.Dots(
                    "", new double[] {AssessmentTables.figure(prospect, "sd")}, own, curves.size(), true));
            curves.add(new Plane.Curve(
                    new Plane.Named(
                            prospect.getName() + ", fair at " + Numbers.rounded(fair, 4),
                            Plane.through(result.getSpreads(), means)),
                    false,
                    false));
        }
        return new Plane(
                "Coin tosses of the same fair price",
                "standard deviation",
                "mean",
                Plane.around(result.getSpreads(), heights.build().toArray()),
                Plane.NO_REGION,
                curves,
                dots);
    }
}
