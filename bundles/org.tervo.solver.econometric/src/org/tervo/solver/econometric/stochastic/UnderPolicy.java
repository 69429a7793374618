package org.tervo.solver.econometric.stochastic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.language.Places;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.Run;
import org.tervo.model.econometric.Instrument;
import org.tervo.model.results.ControlResult;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.control.AdoptedPolicy;
import org.tervo.solver.econometric.control.ControlOptions;
import org.tervo.solver.econometric.control.problem.Policy;
import org.tervo.solver.econometric.shocks.ShockOptions;
import org.tervo.solver.econometric.simulate.Experiment;
import org.tervo.solver.econometric.simulate.SimulationOptions;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.option.OptionSpec;
import org.tervo.solver.option.OptionType;
import org.tervo.solver.option.Options;
import org.tervo.translate.Constants;
import org.tervo.translate.Overrides;

/** A stochastic run that may follow the policy of an earlier control run. */
final class UnderPolicy {
    static final OptionSpec<Run> POLICY = new OptionSpec<>(
            "policy",
            new OptionType.Declared<>(Run.class, "the name of an earlier control run"),
            null,
            "A control run that sets the instruments. Its periods, scenario, parameters,"
                    + " shocks, objective and constraints are the defaults here.");
    static final OptionSpec<String> RULE = new OptionSpec<>(
            "rule",
            OptionType.Choice.of("feedback", "fixed"),
            null,
            "Whether the instruments follow the policy's feedback rule or its fixed path;"
                    + " by default the rule, if it has one.");

    private static final List<OptionSpec<?>> INHERITED = List.of(
            SimulationOptions.OVER,
            SimulationOptions.SCENARIO,
            SimulationOptions.COEFFICIENTS,
            ControlOptions.DISCOUNT,
            ShockOptions.EQUATIONS);

    private UnderPolicy() {}

    /** The request with what it takes over from its policy. */
    static Request completed(Request request) {
        return request.options()
                .find(POLICY)
                .map(run -> inheriting(request, run))
                .orElse(request);
    }

    private static Request inheriting(Request request, Run control) {
        Constants constants = request.constants().over(Overrides.of(request.model(), control));
        boolean ownShocks = Stream.of(ShockOptions.POOL, ShockOptions.SD, ShockOptions.SHOCKS)
                .anyMatch(option -> request.options().written(option).isPresent());
        List<OptionSpec<?>> inherited = new ArrayList<>(INHERITED);
        if (!ownShocks) {
            inherited.add(ShockOptions.POOL);
            inherited.add(ShockOptions.SD);
        }
        Options options = new Options(request.run(), constants).inheriting(control, inherited);
        return new Request(request.run(), constants, options, request.earlier(), request.threads());
    }

    static void check(Request request, Diagnostics diagnostics) {
        Optional<Run> control = request.options().find(POLICY);
        if (control.isPresent()
                && (!control.get().getTask().equals("control") || !SimulationOptions.isDynamic(request.options()))) {
            throw new InputException(
                    request.options().place(POLICY), "A policy comes from a control run, and needs mode = dynamic.");
        }
        if (control.isEmpty() && request.options().written(RULE).isPresent()) {
            diagnostics.error(
                    request.options().place(RULE), "A rule needs policy = RUN, with the name of a control run.");
        }
        Expressions.within(request.run(), Instrument.class)
                .forEach(statement -> diagnostics.error(
                        Places.of(statement),
                        "Instruments belong in a control run. Name that here with policy = RUN."));
        translate(request);
    }

    static Policy translate(Request request) {
        EquationSystem system = EquationSystem.of(request.constants());
        Policy own = Policy.of(request.run(), system);
        return request.options()
                .find(POLICY)
                .map(run -> Policy.of(run, system).and(own))
                .orElse(own);
    }

    static AdoptedPolicy adopt(Request request, Experiment experiment) {
        return AdoptedPolicy.of(
                translate(request), experiment, request.options().get(ControlOptions.DISCOUNT));
    }

    static Experiment impose(Request request, Experiment given) {
        return request.options()
                .find(POLICY)
                .map(run -> {
                    if (!(request.resultOf(run) instanceof ControlResult result)) {
                        throw new RunFailure("Run " + run.getName() + " has no single policy to follow.", run);
                    }
                    if (followsRule(request) && result.getRules().isEmpty()) {
                        throw new RunFailure(
                                "Run " + run.getName() + " has no feedback rule. Only method = chow gives one.", run);
                    }
                    return adopt(request, given).impose(given, result, followsRule(request));
                })
                .orElse(given);
    }

    /** Words for the message, or none. */
    static String describe(Request request) {
        return request.options()
                .find(POLICY)
                .map(run -> ", under the "
                        + (followsRule(request) ? "feedback rule" : "fixed path")
                        + " of "
                        + run.getName())
                .orElse("");
    }

    private static boolean followsRule(Request request) {
        return request.options()
                .find(RULE)
                .map("feedback"::equals)
                .orElseGet(() -> request.resultOf(request.options().get(POLICY)) instanceof ControlResult result
                        && !result.getRules().isEmpty());
    }
}
