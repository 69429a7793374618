package org.tervo.solver.econometric.diagram;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.tervo.base.Diagnostics;
import org.tervo.data.Period;
import org.tervo.data.PeriodRange;
import org.tervo.language.LoadedModel;

/** The data as they stand now, beside results that may be older. */
public final class DataPaths {
    private DataPaths() {}

    /** A value for each of some consecutive periods; NaN where the data have none that fits. */
    public static double[] of(LoadedModel model, String name, List<String> periods) {
        Optional<Period> first = periods.stream()
                .findFirst()
                .flatMap(Period::parse)
                .filter(period -> model.data()
                        .periods()
                        .filter(range -> range.frequency() == period.frequency())
                        .isPresent());
        double[][] values = {missing(periods.size())};
        // A column of text is no fault until a formula uses it, and then the check says so.
        first.ifPresent(period -> {
            int last = period.ordinal() + periods.size() - 1;
            new Diagnostics()
                    .attempt(() -> values[0] =
                            model.data().values(name, new PeriodRange(period.frequency(), period.ordinal(), last)));
        });
        return values[0];
    }

    private static double[] missing(int count) {
        return DoubleStream.generate(() -> Double.NaN).limit(count).toArray();
    }
}
