package org.tervo.solver.program.region;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A function's values on a square grid over a window, by row from the bottom. */
record Field(Rectangle2D window, double[][] values) {

    double x(double column) {
        return window.getX() + window.getWidth() * column / (values.length - 1);
    }

    double y(double row) {
        return window.getY() + window.getHeight() * row / (values.length - 1);
    }

    /** A function's values at the corners of so many cells each way. */
    static Field of(Rectangle2D window, int cells, DoubleBinaryOperator function) {
        Field field = new Field(window, new double[cells + 1][cells + 1]);
        for (int row = 0; row <= cells; row++) {
            for (int column = 0; column <= cells; column++) {
                field.values[row][column] = function.applyAsDouble(field.x(column), field.y(row));
            }
        }
        return field;
    }

    /** Anywhere in the window, by bilinear interpolation. */
    double at(double x, double y) {
        int cells = values.length - 1;
        double across = (x - window.getX()) / window.getWidth() * cells;
        double up = (y - window.getY()) / window.getHeight() * cells;
        int column = Math.min(cells - 1, (int) across);
        int row = Math.min(cells - 1, (int) up);
        double below = values[row][column] + (across - column) * (values[row][column + 1] - values[row][column]);
        double above =
                values[row + 1][column] + (across - column) * (values[row + 1][column + 1] - values[row + 1][column]);
        return below + (up - row) * (above - below);
    }

    /** Levels that part the window into bands of equal area. */
    DoubleStream typicalValues(int bands) {
        double[] sorted = Arrays.stream(values)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return IntStream.range(1, sorted.length == 0 ? 0 : bands).mapToDouble(i -> sorted[i * sorted.length / bands]);
    }

    /** Where the function is not negative, as one strip for each stretch of each row. */
    Path2D area() {
        Path2D area = new Path2D.Double();
        for (int row = 0; row < values.length; row++) {
            double[] line = values[row];
            double from = 0;
            for (int column = 0; column < line.length; column++) {
                if (!(line[column] >= 0)) {
                    continue;
                }
                from = column > 0 && !(line[column - 1] >= 0) ? column - share(line[column], line[column - 1]) : from;
                if (column == line.length - 1 || !(line[column + 1] >= 0)) {
                    double to = column == line.length - 1 ? column : column + share(line[column], line[column + 1]);
                    area.append(new Rectangle2D.Double(x(from), y(row - 0.5), x(to) - x(from), y(1) - y(0)), false);
                }
            }
        }
        return area;
    }

    /** Where the function has a level, by marching squares. The pieces are joined, so that the line can be dashed. */
    Path2D contour(double level) {
        Map<Point2D, List<Point2D>> links = new LinkedHashMap<>();
        for (int row = 0; Double.isFinite(level) && row < values.length - 1; row++) {
            for (int column = 0; column < values.length - 1; column++) {
                List<Point2D> ends = new ArrayList<>();
                cross(level, row, column, 0, ends);
                cross(level, row, column, 1, ends);
                cross(level, row + 1, column, 0, ends);
                cross(level, row, column + 1, 1, ends);
                for (int i = 0; i < (ends.size() & ~1); i++) {
                    links.computeIfAbsent(ends.get(i), unseen -> new ArrayList<>())
                            .add(ends.get(i ^ 1));
                }
            }
        }
        Path2D contour = new Path2D.Double();
        links.keySet().stream()
                .sorted(Comparator.comparing(
                        end -> links.getOrDefault(end, List.of()).size()))
                .toList()
                .forEach(start -> follow(start, links, contour));
        return contour;
    }

    private static void follow(Point2D start, Map<Point2D, List<Point2D>> links, Path2D contour) {
        Point2D at = start;
        for (boolean first = true; !links.getOrDefault(at, List.of()).isEmpty(); first = false) {
            if (first) {
                contour.moveTo(at.getX(), at.getY());
            }
            Point2D next = links.getOrDefault(at, List.of()).remove(0);
            links.getOrDefault(next, List.of()).remove(at);
            contour.lineTo(next.getX(), next.getY());
            at = next;
        }
    }

    /** Adds the crossing on the edge from a corner to the next one across, or with up = 1 to the one above. */
    private void cross(double level, int row, int column, int up, List<Point2D> ends) {
        double near = values[row][column] - level;
        double far = values[row + up][column + 1 - up] - level;
        if (Double.isFinite(near) && Double.isFinite(far) && near >= 0 != far >= 0) {
            ends.add(new Point2D.Double(x(column + (1 - up) * share(near, far)), y(row + up * share(near, far))));
        }
    }

    private static double share(double near, double far) {
        return Double.isFinite(far) ? near / (near - far) : 0.5;
    }
}
