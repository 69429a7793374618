package org.tervo.optim.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import org.hipparchus.special.Gamma;
import org.tervo.math.normal.SobolPoints;

/**
 * Csendes's version of the clustering multistart of Boender and others. Each round samples the cube, keeps the best
 * share of all points so far, joins those to known minima by single linkage, and starts a local search from each of the
 * rest. It ends after a round that finds nothing new. A search is dropped once it comes near a known minimum from
 * above.
 */
public final class Clustering {
    /** Two minima that are closer than this are one. It is a thousandth of the side of the cube. */
    private static final double SAME = 2e-3;

    private static final int MOST_OF_ONE_VALUE = 20;

    /** The paper's; a greater one gives a shorter critical distance, and so more local searches. */
    private static final double ALPHA = 0.7;

    /** So many points of a local search join the cluster that it ends in. */
    private static final int MOST_OF_A_WAY = 20;

    private static final int MOST_BARREN_ROUNDS = 20;

    /** As a share of a local search's descent, so that no unit enters. Two ends in one flat valley differ by less. */
    private static final double SAME_VALUE = 1e-9;

    private final int size;
    private final ToDoubleFunction<double[]> function;
    private final LocalSearch local;
    private final Settings settings;
    private final List<Spot> sample = new ArrayList<>();
    private final List<Basin> basins = new ArrayList<>();

    /** The points that are dealt with, and where they lead if that is known. */
    private final Map<Spot, Optional<Basin>> assigned = new HashMap<>();

    private final List<Spot> ends = new ArrayList<>();

    /**
     * How to search.
     *
     * @param samples for each round
     * @param share of all samples, that is kept
     * @param exhausted is asked often; it may end the search, or throw
     */
    public record Settings(int samples, double share, long seed, BooleanSupplier exhausted) {}

    public Clustering(int size, ToDoubleFunction<double[]> function, LocalSearch local, Settings settings) {
        this.size = size;
        this.function = function;
        this.local = local;
        this.settings = settings;
    }

    /** Returns whether it ended by its own rule. The hints join the first sample. */
    public boolean run(List<double[]> hints) {
        hints.forEach(hint -> sample.add(Spot.of(hint, function)));
        Iterator<double[]> points = SobolPoints.sequence(size, settings.seed());
        for (int quiet = 0;
                quiet < 1 || basins.isEmpty() && sample.size() < MOST_BARREN_ROUNDS * settings.samples();
                quiet++) {
            for (int i = 0; i < settings.samples() && !settings.exhausted().getAsBoolean(); i++) {
                sample.add(
                        Spot.of(Arrays.stream(points.next()).map(u -> 2 * u - 1).toArray(), function));
            }
            for (Spot spot : sample.stream()
                    .sorted(Comparator.comparingDouble(Spot::value))
                    .limit((long) Math.ceil(settings.share() * sample.size()))
                    .toList()) {
                if (settings.exhausted().getAsBoolean()) {
                    return false;
                }
                quiet = Double.isFinite(spot.value()) && !assigned.containsKey(spot) && place(spot) ? -1 : quiet;
            }
        }
        return true;
    }

    /** The lowest first. */
    public List<Spot> minima() {
        return basins.stream()
                .map(Basin::bottom)
                .sorted(Comparator.comparingDouble(Spot::value))
                .toList();
    }

    /** Where the local searches ended, settled or not. */
    public List<Spot> ends() {
        return ends;
    }

    public List<Spot> sample() {
        return sample;
    }

    /** For each point of the sample, the number among the {@link #minima} of that whose cluster holds it, or -1. */
    public int[] clusters() {
        List<Spot> minima = minima();
        return sample.stream()
                .mapToInt(spot -> assigned.getOrDefault(spot, Optional.empty())
                        .map(basin -> minima.indexOf(basin.bottom()))
                        .orElse(-1))
                .toArray();
    }

    /** Returns whether that found a new minimum. Of a valley of equal ones, only the first few count. */
    private boolean place(Spot spot) {
        double critical = criticalDistance();
        Optional<Basin> home = clusterWithin(spot, critical);
        boolean isNew = false;
        if (home.isEmpty()) {
            double near = Math.min(0.1, 0.3 * critical);
            List<Spot> way = new ArrayList<>();
            LocalSearch.End end = local.descend(spot, better -> {
                way.add(better);
                return settings.exhausted().getAsBoolean()
                        || clusterWithin(better, near).isPresent();
            });
            ends.add(end.spot());
            home = basins.stream()
                    .filter(basin -> end.settled()
                            ? basin.bottom().distance(end.spot()) <= SAME
                            : basin.reaches(end.spot(), near))
                    .findFirst();
            home.filter(basin -> end.settled()).ifPresent(basin -> basin.deepen(end.spot()));
            if (home.isEmpty() && end.settled()) {
                isNew = minimaAsLowAs(end.spot(), spot) < MOST_OF_ONE_VALUE;
                home = Optional.of(new Basin(end));
                home.ifPresent(basins::add);
            }
            home.ifPresent(basin -> way.stream().limit(MOST_OF_A_WAY).forEach(basin::add));
        }
        home.ifPresent(basin -> basin.add(spot));
        assigned.put(spot, home);
        return isNew;
    }

    /** Single linkage: the first cluster with a member that is near enough and no higher. */
    private Optional<Basin> clusterWithin(Spot spot, double distance) {
        return basins.stream().filter(basin -> basin.reaches(spot, distance)).findFirst();
    }

    /** How many known minima have the value at which a local search ended. */
    private long minimaAsLowAs(Spot end, Spot start) {
        double tolerance = SAME_VALUE * Math.abs(start.value() - end.value());
        return basins.stream()
                .filter(basin -> Math.abs(basin.bottom().value() - end.value()) <= tolerance)
                .count();
    }

    /** The radius of a ball that is empty of other samples with probability alpha. */
    private double criticalDistance() {
        double share = -Math.expm1(Math.log(ALPHA) / Math.max(1, sample.size() - 1));
        return 2 / Math.sqrt(Math.PI) * Math.exp((Gamma.logGamma(1 + size / 2.0) + Math.log(share)) / size);
    }
}
