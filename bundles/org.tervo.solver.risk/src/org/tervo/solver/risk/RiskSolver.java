package org.tervo.solver.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Diagnostics;
import org.tervo.base.Numbers;
import org.tervo.model.investment.Capital;
import org.tervo.model.investment.InvestmentPackage;
import org.tervo.model.investment.Utility;
import org.tervo.model.results.Assessment;
import org.tervo.model.results.AssessmentResult;
import org.tervo.model.results.ResultsFactory;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;
import org.tervo.solver.Annotations;
import org.tervo.solver.NamedExpectations;
import org.tervo.solver.Progress;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Solver;

/** The task {@code assess}. */
@Component
public final class RiskSolver implements Solver {
    private static final Description DESCRIPTION = new Description(
            "risk",
            "assess",
            InvestmentPackage.Literals.INVESTMENT_MODEL,
            "Finds each prospect's fair price and risk, and ranks them.",
            List.of());
    /** The steps in which a curve is drawn. */
    private static final int POINTS = 60;

    /** A fair price below this share of the return's deviation is the rounding error of 0. */
    private static final double ROUNDING = 1e-14;

    /** A probability below this is lost beside 1, and is worth no warning. */
    private static final double IMPOSSIBLE = 1e-15;

    /** A step past the fair price, in standard deviations, that is well beyond the error of its bisection. */
    private static final double JUST_ABOVE = 1e-9;

    /**
     * An expected utility above this share of the expected gain is not the 0 of a true root, even where the utility is
     * steep near ruin.
     */
    private static final double UNSPENT = 1e-6;

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public void check(Request request, Diagnostics diagnostics) {
        diagnostics.attempt(() -> Investor.of(request.constants()));
        new NamedExpectations(
                request,
                Offer.allOf(request.constants()).stream().map(Offer::name).toList());
    }

    @Override
    public RunResult solve(Request request, Progress progress) {
        Investor investor = Investor.of(request.constants());
        List<Offer> offers = Offer.allOf(request.constants());
        AssessmentResult result = ResultsFactory.eINSTANCE.createAssessmentResult();
        result.getMeasures()
                .add(Annotations.value(
                        "risk_aversion", request.model().all(Utility.class).get(0), investor.aversion()));
        request.model().all(Capital.class).stream()
                .flatMap(capital -> request.constants().sets().instances(capital).stream())
                .forEach(capital -> result.getValues()
                        .add(Annotations.value(
                                capital.name(),
                                capital.symbol(),
                                request.constants().value(capital))));
        List<Assessment> assessments = new ArrayList<>();
        for (Offer offer : offers) {
            progress.report((double) assessments.size() / offers.size(), offer.name());
            assessments.add(assess(offer, new Valuation(investor, offer.gain()), result.getWarnings()));
        }
        result.getProspects()
                .addAll(assessments.stream()
                        .sorted(Comparator.comparingDouble((Assessment each) -> -figure(each, "expected_utility"))
                                .thenComparingDouble(each -> -figure(each, "fair_price")))
                        .toList());
        IntStream.range(0, offers.size())
                .forEach(rank ->
                        result.getProspects().get(rank).getFigures().add(0, Annotations.value("rank", null, rank + 1)));
        addPremiums(investor, offers, result);
        result.setStatus(Status.OK);
        result.setMessage(Stream.concat(
                        Stream.of(summary(result.getProspects())),
                        result.getWarnings().stream().limit(3))
                .collect(Collectors.joining(" ")));
        new NamedExpectations(request, offers.stream().map(Offer::name).toList())
                .test(
                        assessments.stream()
                                .mapToDouble(each -> figure(each, "fair_price"))
                                .toArray(),
                        result);
        return result;
    }

    /** A prospect without a price is judged at its fair price. */
    private static Assessment assess(Offer offer, Valuation valuation, List<String> warnings) {
        Return gain = offer.gain();
        double found = valuation.fairPrice();
        double deviation = Math.sqrt(gain.variance());
        double fair = Math.abs(found) < ROUNDING * deviation ? 0 : found;
        double price = Double.isNaN(offer.price()) ? Double.isNaN(fair) ? gain.mean() : fair : offer.price();
        if (Double.isNaN(valuation.expectedUtility(price))) {
            throw new RunFailure(
                    "The expected utility of "
                            + offer.name()
                            + " cannot be computed: the utility grows too fast in its tail, or is"
                            + " undefined there.",
                    offer.source());
        }
        warn(offer.name(), valuation, price, fair, warnings);
        Assessment assessment = ResultsFactory.eINSTANCE.createAssessment();
        assessment.setName(offer.name());
        assessment.setElement(offer.source());
        Stream.of(
                        Map.entry("price", price),
                        Map.entry("fair_price", fair),
                        Map.entry("relative_risk", valuation.relativeRisk(price)),
                        Map.entry("absolute_risk", valuation.absoluteRisk(price)),
                        Map.entry("expected_gain", valuation.expectedGain(price)),
                        Map.entry(
                                "expected_utility",
                                price == fair && Double.isNaN(offer.price()) ? 0 : valuation.expectedUtility(price)),
                        Map.entry("expected", gain.mean()),
                        Map.entry("sd", deviation),
                        Map.entry("risk_premium", gain.mean() - fair),
                        Map.entry(
                                "approximate_fair_price",
                                gain.mean() - valuation.investor().aversion() * gain.variance() / 2),
                        Map.entry("loss_probability", gain.below(price)),
                        Map.entry("ruin_probability", valuation.ruin(price)))
                .forEach(figure ->
                        assessment.getFigures().add(Annotations.value(figure.getKey(), null, figure.getValue())));
        assessment.setDiscrete(gain instanceof Return.Discrete);
        assessment.setOutcomes(gain.outcomes());
        assessment.setDensities(gain.heights());
        double amount = Math.max(Math.abs(price), Math.abs(gain.mean()));
        double reach = deviation > 0 ? 2.5 * deviation : (amount > 0 ? amount : 1) / 2;
        double from = Math.min(price, gain.mean() - reach);
        double to = Math.max(price, gain.mean() + reach);
        assessment.setPrices(IntStream.rangeClosed(0, POINTS)
                .mapToDouble(i -> from + (to - from) * i / POINTS)
                .toArray());
        assessment.setAbsoluteRisks(Arrays.stream(assessment.getPrices())
                .map(valuation::absoluteRisk)
                .toArray());
        assessment.setRelativeRisks(Arrays.stream(assessment.getPrices())
                .map(valuation::relativeRisk)
                .toArray());
        return assessment;
    }

    private static void addPremiums(Investor investor, List<Offer> offers, AssessmentResult result) {
        double widest = 1.3
                * offers.stream()
                        .mapToDouble(offer -> Math.sqrt(offer.gain().variance()))
                        .max()
                        .orElse(0);
        result.setSpreads(IntStream.rangeClosed(0, widest > 0 ? POINTS : 0)
                .mapToDouble(i -> widest * i / POINTS)
                .toArray());
        result.setPremiums(Arrays.stream(result.getSpreads())
                .map(spread -> premiumOfToss(investor, spread))
                .toArray());
    }

    /** What the investor would pay to be rid of an even chance to win or lose an amount. */
    private static double premiumOfToss(Investor investor, double amount) {
        Return toss = new Return.Discrete(new double[] {-amount, amount}, new double[] {0.5, 0.5});
        return 0 - new Valuation(investor, toss).fairPrice();
    }

    private static void warn(String name, Valuation valuation, double price, double fair, List<String> warnings) {
        String at = "At the price of " + Numbers.brief(price) + ", " + name;
        if (valuation.ruin(price) > IMPOSSIBLE) {
            warnings.add(at
                    + " exhausts the capital, so that the utility is undefined, with"
                    + " probability "
                    + Numbers.brief(valuation.ruin(price))
                    + (valuation.isRuinous(price) ? ". Its absolute risk is infinite." : ". That tail is left out."));
        }
        if (valuation.pastPeak(price) > IMPOSSIBLE) {
            warnings.add(at
                    + " takes wealth past the utility's peak, where more counts as worse,"
                    + " with probability "
                    + Numbers.brief(valuation.pastPeak(price))
                    + ".");
        }
        if (Double.isNaN(fair)) {
            warnings.add(name + " has no fair price: at none is its expected utility 0.");
        } else if (valuation.isRuinous(
                        fair + JUST_ABOVE * Math.sqrt(valuation.gain().variance()))
                && valuation.expectedUtility(fair) > UNSPENT * valuation.expectedGain(fair)) {
            warnings.add("The fair price of "
                    + name
                    + " is only the highest at which it "
                    + (valuation.gain().fadesOut()
                            ? "exhausts the capital less than once in a billion times."
                            : "cannot exhaust the capital."));
        }
    }

    private static String summary(List<Assessment> ranked) {
        Assessment best = ranked.get(0);
        String verdict = best.getName()
                + " has a fair price of "
                + Numbers.brief(figure(best, "fair_price"))
                + ", and at "
                + Numbers.brief(figure(best, "price"))
                + " a relative risk of "
                + Numbers.rounded(figure(best, "relative_risk"), 3)
                + ".";
        return (ranked.size() == 1 ? "" : "Ranked " + ranked.size() + " prospects by expected utility. The best, ")
                + (Double.isNaN(figure(best, "fair_price")) ? best.getName() + " has no fair price." : verdict)
                        .replaceFirst(" has", ranked.size() == 1 ? " has" : ", has");
    }

    private static double figure(Assessment assessment, String name) {
        return assessment.getFigures().stream()
                .filter(figure -> figure.getName().equals(name))
                .findFirst()
                .orElseThrow()
                .getValue();
    }
}
