package org.tervo.report;

import java.util.Optional;
import org.tervo.model.results.SweepResult;

/**
 * A sweep at a glance.
 *
 * @deprecated It is the sheet named {@link Sheet#SWEEP} among {@link Sheets#of}.
 */
@Deprecated
public final class SweepSheet {
    private SweepSheet() {}

    public static Optional<Sheet> of(SweepResult sweep) {
        return Sheets.of(sweep).stream()
                .filter(sheet -> sheet.name().equals(Sheet.SWEEP))
                .findFirst();
    }
}
