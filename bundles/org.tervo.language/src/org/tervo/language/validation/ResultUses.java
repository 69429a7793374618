package org.tervo.language.validation;

import org.eclipse.emf.ecore.EObject;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.language.LoadedModel;
import org.tervo.language.Places;
import org.tervo.model.core.Call;
import org.tervo.model.core.Function;
import org.tervo.model.core.Option;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Run;

/** {@code result(RUN, x)} stands in the block of a run, and names one that comes before it. */
public final class ResultUses {
    private ResultUses() {}

    public static void check(LoadedModel model, Call call) {
        if (call.getFunction() != Function.RESULT || call.getArguments().size() != 2) {
            return;
        }
        EObject outer = call.eContainer();
        while (outer != null && !(outer instanceof Run || outer instanceof Option)) {
            outer = outer.eContainer();
        }
        if (!(outer instanceof Run later)) {
            throw new InputException(
                    Places.of(call),
                    "A result can stand only in the block of a later run. Declare a parameter, and set it there, as in { param best = result(first, objective) }.");
        }
        Place place = Places.of(call.getArguments().get(0));
        if (!(call.getArguments().get(0) instanceof Reference name)
                || !name.getIndices().isEmpty()) {
            throw new InputException(
                    place, "The name of an earlier run is needed here, as in result(first, objective).");
        }
        if (name.getTarget() instanceof Run earlier) {
            if (model.runs().indexOf(earlier) >= model.runs().indexOf(later)) {
                throw new InputException(
                        place, "Runs go in file order, so run " + earlier.getName() + " has no result yet.");
            }
            if (earlier.getOptions().stream()
                    .anyMatch(option -> option.getName().equals("sweep"))) {
                throw new InputException(
                        place, "Run " + earlier.getName() + " is a sweep, so it has no single result.");
            }
        }
    }
}
