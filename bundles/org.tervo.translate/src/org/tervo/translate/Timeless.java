package org.tervo.translate;

import org.tervo.base.InputException;
import org.tervo.language.Places;
import org.tervo.language.Roles;
import org.tervo.model.core.Reference;

/** The unknowns of a model without periods. */
public interface Timeless extends Unknowns {
    @Override
    default int time(Reference use, int shift) {
        throw new InputException(Places.of(use), "'time' is not declared, and this kind of model has no periods.");
    }

    /** The fault of a name that stands for no number here. */
    static InputException noNumber(Reference use, Instance instance) {
        return new InputException(
                Places.of(use),
                "A number is needed here, but '" + instance.name() + "' is " + Roles.of(instance.symbol()) + ".");
    }
}
