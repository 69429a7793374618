package org.tervo.language.validation;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.tervo.language.LoadedModel;
import org.tervo.language.Places;
import org.tervo.model.econometric.Scenario;

/** No scenario extends itself. */
public final class ScenarioCycles {
    private ScenarioCycles() {}

    public static void check(LoadedModel model, Scenario scenario) {
        Set<Scenario> seen = new LinkedHashSet<>();
        Scenario next = scenario;
        while (seen.add(next)) {
            if (next.getBase() == null || !(next.getBase().getTarget() instanceof Scenario base)) {
                return;
            }
            next = base;
        }
        if (next == scenario) {
            String message = "Scenario "
                    + scenario.getName()
                    + " extends itself: "
                    + seen.stream().map(Scenario::getName).collect(Collectors.joining(" extends "))
                    + " extends "
                    + scenario.getName()
                    + ".";
            model.diagnostics().error(Places.of(scenario.getBase()), message);
        }
    }
}
