package org.tervo.solver.program.search.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tervo.base.Numbers;
import org.tervo.model.results.Minimum;
import org.tervo.model.results.SearchResult;
import org.tervo.report.picture.Plane;

/** The samples of a search in two variables, coloured by cluster, and its local optima. */
final class SearchDots {
    private static final int MOST_NAMED = 5;

    private SearchDots() {}

    static List<Plane.Dots> of(SearchResult result) {
        double[] samples = result.getSamples() == null ? new double[0] : result.getSamples();
        List<Plane.Dots> dots = new ArrayList<>(List.of(cluster("samples", samples, Plane.Dots.FAINT)));
        for (int number = 0; number < result.getMinima().size(); number++) {
            Minimum minimum = result.getMinima().get(number);
            dots.add(cluster("", samples, number));
            dots.add(new Plane.Dots(
                    number < MOST_NAMED ? "no. " + (number + 1) + ": " + Numbers.brief(minimum.getObjective()) : "",
                    new double[] {minimum.getPoint()[0]},
                    new double[] {minimum.getPoint()[1]},
                    number,
                    true));
        }
        return dots;
    }

    private static Plane.Dots cluster(String name, double[] samples, int number) {
        int[] own = IntStream.range(0, samples.length / 3)
                .filter(i -> samples[3 * i + 2] == number)
                .toArray();
        return new Plane.Dots(
                name,
                Arrays.stream(own).mapToDouble(i -> samples[3 * i]).toArray(),
                Arrays.stream(own).mapToDouble(i -> samples[3 * i + 1]).toArray(),
                number,
                false);
    }
}
