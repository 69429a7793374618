package org.tervo.translate.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tervo.model.program.RandomVariable;
import org.tervo.translate.Constants;
import org.tervo.translate.Instance;

/**
 * The random variables of a program, by number: each is its mean plus multiples of independent standard normal axes.
 */
final class Noise {
    /** Its loadings are on the axes from the first one on. */
    record Source(String name, double mean, int firstAxis, double[] loadings) {}

    private final Constants constants;
    private final List<Source> sources = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private int axes;

    Noise(Constants constants) {
        this.constants = constants;
    }

    void declare(RandomVariable random) {
        Moments moments = new Moments(constants, random);
        List<String> names = moments.names();
        double[] means = moments.means();
        boolean independent = moments.isIndependent();
        double[][] factor = independent
                ? Arrays.stream(moments.deviations())
                        .mapToObj(deviation -> new double[] {deviation})
                        .toArray(double[][]::new)
                : moments.factor();
        for (int i = 0; i < means.length; i++) {
            add(new Source(names.get(i), means[i], axes + (independent ? i : 0), factor[i]));
        }
        axes += means.length;
    }

    boolean isEmpty() {
        return sources.isEmpty();
    }

    /** One whose declaration has a fault counts as 0, so that the fault is reported once. */
    int numberOf(Instance instance) {
        if (!numbers.containsKey(instance.name())) {
            add(new Source(instance.name(), 0, 0, new double[0]));
        }
        return numbers.getOrDefault(instance.name(), 0);
    }

    Source source(int number) {
        return sources.get(number);
    }

    double mean(int number) {
        return source(number).mean();
    }

    private void add(Source source) {
        numbers.put(source.name(), sources.size());
        sources.add(source);
    }
}
