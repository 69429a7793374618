package org.tervo.solver.program.region;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tervo.base.Numbers;
import org.tervo.math.normal.Accuracy;
import org.tervo.math.normal.Gauss;
import org.tervo.math.normal.Genz;
import org.tervo.math.normal.Sampling;
import org.tervo.report.picture.Plane;
import org.tervo.translate.program.Event;
import org.tervo.translate.program.Geometry;

/**
 * The chance blocks of a program in two variables, and the path of its search. A block's room is how far its
 * probability is above its level, in standard deviations; that is nearly linear, so a coarse grid draws it well.
 *
 * @param iterates the points one after another
 */
record Contours(List<Geometry> blocks, double[] iterates) {
    private static final int EXACT_CELLS = 80;
    private static final int SAMPLED_CELLS = 30;

    /** Beyond so many standard deviations, the worst row alone says enough. */
    private static final double FAR = 5;

    private static final double[] LEVELS = {0.5, 0.8, 0.9, 0.95, 0.99};

    List<Field> rooms(Rectangle2D window, int cells) {
        return blocks.stream()
                .map(block -> {
                    boolean exact = block.polyhedron(new double[] {window.getCenterX(), window.getCenterY()})
                            .isExact();
                    double wanted = Gauss.quantile(block.event().level());
                    int sampled = exact ? EXACT_CELLS : SAMPLED_CELLS;
                    Field coarse = Field.of(window, sampled, (x, y) -> score(block, x, y) - wanted);
                    return Field.of(window, cells, coarse::at);
                })
                .toList();
    }

    /** By the worst row alone, which is quick. */
    List<Field> roughRooms(Rectangle2D window, int cells) {
        return blocks.stream()
                .map(block -> Field.of(
                        window,
                        cells,
                        (x, y) -> worst(block.margins(new double[] {x, y}))
                                - Gauss.quantile(block.event().level())))
                .toList();
    }

    /** Each block's level, other levels if there is only one block, and the path. */
    List<Plane.Curve> curves(List<Field> rooms) {
        List<Plane.Curve> curves = new ArrayList<>();
        for (int block = 0; block < blocks.size(); block++) {
            Event event = blocks.get(block).event();
            for (double level : blocks.size() == 1 ? LEVELS : new double[0]) {
                curves.add(new Plane.Curve(
                        new Plane.Named(
                                level == LEVELS[0] ? "0.5, 0.8, 0.9, 0.95, 0.99" : "",
                                rooms.get(block).contour(Gauss.quantile(level) - Gauss.quantile(event.level()))),
                        true,
                        false));
            }
            curves.add(new Plane.Curve(
                    new Plane.Named(
                            event.name() + " = " + Numbers.brief(event.level()),
                            rooms.get(block).contour(0)),
                    false,
                    true));
        }
        if (iterates.length > 2) {
            curves.add(new Plane.Curve(
                    new Plane.Named("iterates", path(rooms.get(0).window())), false, false));
        }
        return curves;
    }

    /** A window that the path fills, if the search has moved. */
    Optional<Rectangle2D> aroundPath() {
        Rectangle2D bounds = path(new Rectangle2D.Double()).getBounds2D();
        double width = Math.max(bounds.getWidth(), bounds.getHeight() / 20);
        double height = Math.max(bounds.getHeight(), bounds.getWidth() / 20);
        return width <= 1e-6 * (1 + Math.abs(bounds.getX())) || height <= 1e-6 * (1 + Math.abs(bounds.getY()))
                ? Optional.empty()
                : Optional.of(new Rectangle2D.Double(
                        bounds.getCenterX() - 1.5 * width, bounds.getCenterY() - 1.5 * height, 3 * width, 3 * height));
    }

    /** With a small cross, on the window's scale, at each point. */
    private Path2D path(Rectangle2D window) {
        Path2D path = new Path2D.Double();
        for (int i = 0; i < iterates.length; i += 2) {
            double x = iterates[i];
            double y = iterates[i + 1];
            path.append(new Line2D.Double(iterates[Math.max(0, i - 2)], iterates[Math.max(1, i - 1)], x, y), false);
            path.append(new Line2D.Double(x - window.getWidth() / 200, y, x + window.getWidth() / 200, y), false);
            path.append(new Line2D.Double(x, y - window.getHeight() / 90, x, y + window.getHeight() / 90), false);
        }
        return path;
    }

    private static double score(Geometry block, double... point) {
        double[] margins = block.margins(point);
        if (Math.abs(worst(margins)) >= FAR) {
            return worst(margins);
        }
        double[] limits = block.limits(margins);
        double probability = new Genz(block.polyhedron(point), limits, Accuracy.of(1e-3))
                .sample(limits, 1, false, new Sampling(1, 1, points -> {}))
                .value();
        return Math.max(-2 * FAR, Math.min(2 * FAR, Gauss.quantile(probability)));
    }

    private static double worst(double[] margins) {
        return Geometry.isImpossible(margins)
                ? -2 * FAR
                : Math.max(-2 * FAR, Arrays.stream(margins).reduce(2 * FAR, Math::min));
    }
}
