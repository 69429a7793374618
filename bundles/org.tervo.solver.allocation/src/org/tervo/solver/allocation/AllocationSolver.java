package org.tervo.solver.allocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.Numbers;
import org.tervo.base.Spelling;
import org.tervo.base.Words;
import org.tervo.language.Places;
import org.tervo.language.syntax.Expressions;
import org.tervo.math.normal.Vectors;
import org.tervo.model.allocation.AllocationPackage;
import org.tervo.model.core.Expression;
import org.tervo.model.results.AllocationResult;
import org.tervo.model.results.Division;
import org.tervo.model.results.Finding;
import org.tervo.model.results.ResultsFactory;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;
import org.tervo.optim.game.Game;
import org.tervo.optim.game.Nucleolus;
import org.tervo.solver.Annotations;
import org.tervo.solver.NamedExpectations;
import org.tervo.solver.Progress;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Solver;
import org.tervo.solver.Stopped;
import org.tervo.solver.option.OptionSpec;
import org.tervo.solver.option.OptionType;
import org.tervo.solver.option.SearchOptions;
import org.tervo.translate.allocation.Pool;

/** The task {@code allocate}. */
@Component
public final class AllocationSolver implements Solver {
    static final OptionSpec<String> FIXED = new OptionSpec<>(
            "fixed",
            OptionType.Choice.of("equal", "proportional"),
            "equal",
            "How aumann_shapley and marginal split a fixed part: equally, or as they split the rest.");
    static final OptionSpec<Integer> ORDERS = new OptionSpec<>(
            "orders",
            new OptionType.Whole(160, 10_000_000),
            4000,
            "How many orders of joining a sampled Shapley value takes.");
    static final OptionSpec<Integer> SEED = SearchOptions.SEED;
    private static final OptionSpec<List<Expression>> RULES = new OptionSpec<>(
            "rules",
            new OptionType.Items(),
            null,
            "Some of aumann_shapley, marginal, proportional, shapley and nucleolus; by default all that apply.");
    private static final Description DESCRIPTION = new Description(
            "allocation",
            "allocate",
            AllocationPackage.Literals.ALLOCATION_MODEL,
            "Divides a joint cost or income by several rules, and compares them.",
            List.of(RULES, FIXED, ORDERS, SEED));
    /**
     * Two rules agree if no share differs by more than this share of the largest: ten times what the shares may miss
     * their total by.
     */
    private static final double AGREEMENT = 1e-8;

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public void check(Request request, Diagnostics diagnostics) {
        Pool pool = Pool.of(request.constants());
        rules(request, pool);
        expectations(request, pool);
    }

    @Override
    public RunResult solve(Request request, Progress progress) {
        Pool pool = Pool.of(request.constants());
        AllocationResult result = ResultsFactory.eINSTANCE.createAllocationResult();
        result.setCost(pool.source().isCost());
        pool.members().forEach(member -> result.getValues()
                .add(Annotations.value(member.name(), member.source(), member.quantity())));
        Divider divider = new Divider(pool, request, progress, result);
        result.getMeasures().add(Annotations.value("total", pool.source(), divider.total()));
        List<Rule> rules = rules(request, pool);
        for (Rule rule : rules) {
            progress.checkpoint();
            try {
                result.getDivisions().add(divider.divide(rule));
            } catch (Stopped stopped) {
                throw stopped;
            } catch (RunFailure failure) {
                if (request.options().find(RULES).isPresent()) {
                    throw failure.prefixed(rule.word() + " gives no shares. ");
                }
                result.getWarnings().add(rule.word() + " gives no shares. " + failure.reason());
            }
        }
        if (result.getDivisions().isEmpty()) {
            throw new RunFailure(String.join(" ", result.getWarnings()), pool.source());
        }
        List<String> sentences = new ArrayList<>(List.of("Divided "
                + (result.isCost() ? "a cost" : "an income")
                + " of "
                + Numbers.brief(divider.total())
                + " among "
                + Words.count(pool.members().size(), "member")
                + "."));
        if (division(result, Rule.AUMANN_SHAPLEY)
                .or(() -> division(result, Rule.MARGINAL))
                .isPresent()) {
            sentences.addAll(askForgosQuestions(divider, request, result));
        }
        if (division(result, Rule.SHAPLEY)
                .or(() -> division(result, Rule.NUCLEOLUS))
                .isPresent()) {
            divider.game()
                    .ifPresent(game ->
                            sentences.add(checkCore(game, divider.worths().sense(), pool, result, progress)));
        }
        result.setStatus(Status.OK);
        result.setMessage(String.join(" ", sentences));
        double[] shares = result.getDivisions().get(0).getShares();
        double[] named = DoubleStream.concat(Arrays.stream(shares), DoubleStream.of(divider.total()))
                .toArray();
        expectations(request, pool).test(named, result);
        return result;
    }

    private static List<String> askForgosQuestions(Divider divider, Request request, AllocationResult result) {
        Shape shape = divider.shape();
        double fixed = divider.worths().fixed();
        result.getMeasures().add(Annotations.value("fixed", null, fixed));
        if (fixed != 0) {
            result.getWarnings()
                    .add("With no quantities the function is "
                            + Numbers.brief(fixed)
                            + ", not 0. aumann_shapley and marginal split that fixed part "
                            + (request.options().get(FIXED).equals("equal") ? "equally." : "as they split the rest."));
        }
        shape.loss().ifPresent(result.getWarnings()::add);
        result.setShape(shape.curvature());
        result.setAgreement(shape.agreement());
        OptionalDouble degree = shape.degree(fixed);
        degree.ifPresent(found -> result.getMeasures().add(Annotations.value("homogeneous_degree", null, found)));
        String curvature = Map.of("mixed", "neither progressive nor degressive", "unknown", "of unknown curvature")
                .getOrDefault(result.getShape(), result.getShape());
        List<String> sentences = new ArrayList<>(List.of("The function is "
                + curvature
                + (degree.isPresent() ? ", and homogeneous of degree " + Numbers.brief(degree.getAsDouble()) : "")
                + "."));
        division(result, Rule.AUMANN_SHAPLEY).ifPresent(rational -> division(result, Rule.MARGINAL)
                .ifPresent(efficient -> sentences.add(compare(rational, efficient, result))));
        return sentences;
    }

    private static String compare(Division rational, Division efficient, AllocationResult result) {
        double[] gaps = Vectors.difference(efficient.getShares(), rational.getShares());
        int widest = IntStream.range(0, gaps.length)
                .reduce((a, b) -> Math.abs(gaps[b]) > Math.abs(gaps[a]) * (1 + AGREEMENT) ? b : a)
                .orElseThrow();
        boolean consistent = Math.abs(gaps[widest])
                <= AGREEMENT
                        * Arrays.stream(rational.getShares())
                                .map(Math::abs)
                                .max()
                                .orElseThrow();
        result.getFindings().add(finding("consistent", consistent));
        return "The marginal and Aumann-Shapley rules "
                + (consistent
                        ? "agree."
                        : "differ, by "
                                + Numbers.brief(Math.abs(gaps[widest]))
                                + " for "
                                + result.getValues().get(widest).getName()
                                + ".");
    }

    private static String checkCore(Game game, double sense, Pool pool, AllocationResult result, Progress progress) {
        for (Division division : result.getDivisions()) {
            Optional<Game.Objection> objection = game.objection(Vectors.times(sense, division.getShares()));
            division.setObjection(objection.map(Game.Objection::gain).orElse(0.0));
            objection.ifPresent(found -> BitSet.valueOf(new long[] {found.coalition()}).stream()
                    .forEach(member -> division.getObjectors()
                            .add(pool.members().get(member).name())));
        }
        List<Division> unstable = result.getDivisions().stream()
                .filter(division -> division.getObjection() > 0)
                .toList();
        boolean empty =
                unstable.size() == result.getDivisions().size() && Nucleolus.isCoreEmpty(game, progress::checkpoint);
        result.getFindings().add(finding("core_empty", empty));
        return (empty ? "The core is empty. " : "")
                + (unstable.isEmpty()
                        ? "No coalition would do better alone."
                        : "Under "
                                + unstable.get(0).getName()
                                + ", "
                                + String.join("+", unstable.get(0).getObjectors())
                                + " would "
                                + (result.isCost() ? "save " : "gain ")
                                + Numbers.brief(unstable.get(0).getObjection())
                                + " by walking away.");
    }

    private static Optional<Division> division(AllocationResult result, Rule rule) {
        return result.getDivisions().stream()
                .filter(division -> division.getName().equals(rule.word()))
                .findFirst();
    }

    private static Finding finding(String name, boolean answer) {
        Finding finding = ResultsFactory.eINSTANCE.createFinding();
        finding.setName(name);
        finding.setAnswer(answer);
        return finding;
    }

    private static NamedExpectations expectations(Request request, Pool pool) {
        return new NamedExpectations(
                request,
                Stream.concat(pool.names().stream(), Stream.of("total")).toList());
    }

    private static List<Rule> rules(Request request, Pool pool) {
        Optional<List<Expression>> written = request.options().find(RULES);
        if (written.isEmpty()) {
            return Stream.of(Rule.values())
                    .filter(rule -> rule.isUsualFor(pool))
                    .toList();
        }
        return written.get().stream()
                .map(item -> ruleNamed(item, pool))
                .distinct()
                .toList();
    }

    /** Throws an {@link InputException} unless the item names a rule that applies to the pool. */
    private static Rule ruleNamed(Expression item, Pool pool) {
        List<String> words = Stream.of(Rule.values()).map(Rule::word).toList();
        String word = Expressions.bareName(item).orElse("");
        if (!words.contains(word)) {
            throw new InputException(
                    Spelling.unknown(Places.of(item), "A rule is " + Words.anyOf(words) + ".", word, words));
        }
        Rule rule = Rule.values()[words.indexOf(word)];
        Optional<String> obstacle = rule.obstacle(pool);
        if (obstacle.isPresent()) {
            throw new InputException(Places.of(item), obstacle.get());
        }
        return rule;
    }
}
