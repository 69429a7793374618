package org.tervo.diagram.paint;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.tervo.diagram.Readings;
import org.tervo.diagram.layout.NodeSize;
import org.tervo.diagram.layout.Picture;
import org.tervo.diagram.scene.Role;
import org.tervo.diagram.scene.Scene;
import org.tervo.report.picture.Theme;

/** Paints a node with its name, and with its result if it has one. From afar it shows only the name, larger. */
record NodePainter(Graphics2D graphics, Theme theme, Readings readings, double fullPercent, double scale) {
    private static final Font SMALL = Theme.font(11, false);

    private static final double NAMES_FROM = 0.12;
    private static final double INSET = 12;
    private static final int MOST_SPARKLINES = 8;

    void paint(Picture.Box box, Highlight highlight) {
        Scene.Node node = box.node();
        Rectangle2D bounds = box.bounds();
        boolean faulty = Highlight.holds(highlight.faulty(), node)
                || !readings.stale() && node.members().contains(readings.culprit())
                || readings.stresses(node.members(), Readings.Stress.FAULT);
        if (highlight.selects(node) || Highlight.holds(highlight.found(), node)) {
            graphics.setColor(highlight.selects(node) ? theme.accent() : theme.series(4));
            graphics.setStroke(new BasicStroke((float) Math.max(2.5, 2.5 / scale)));
            graphics.draw(Shapes.outline(node.role().outline(), Shapes.grown(bounds, Math.max(4, 3 / scale))));
        }
        Color border = faulty ? theme.error() : theme.series(node.role().colour());
        Color fill = fill(node);
        if (node.family()) {
            Shapes.paintNode(
                    graphics,
                    node.role(),
                    new Rectangle2D.Double(bounds.getX() + 4, bounds.getY() + 4, bounds.getWidth(), bounds.getHeight()),
                    fill,
                    border,
                    1);
        }
        Shapes.paintNode(
                graphics,
                node.role(),
                bounds,
                fill,
                border,
                faulty || readings.stresses(node.members(), Readings.Stress.BINDING) ? 3 : 1.4f);
        if (scale >= Painter.DETAIL_FROM) {
            details(box);
        } else if (scale >= NAMES_FROM) {
            float size = (float) Math.min(
                    30,
                    Math.min(
                            10 / scale,
                            13 * (bounds.getWidth() - INSET) / NodeSize.widthOf(node.label(), Theme.font(13, false))));
            text(node.label(), Theme.font(size, false), theme.ink(), bounds, bounds.getCenterY() + size * 0.35);
        }
        tag(node, bounds);
        badges(box, faulty);
    }

    private void badges(Picture.Box box, boolean faulty) {
        Scene.Node node = box.node();
        Rectangle2D bounds = box.bounds();
        badge(box.handle(true), node.hiddenCauses() > 0 ? "+" + node.hiddenCauses() : "", theme.accent());
        badge(box.handle(false), node.hiddenEffects() > 0 ? "+" + node.hiddenEffects() : "", theme.accent());
        badge(new Point2D.Double(bounds.getMaxX() - 4, bounds.getY()), faulty ? "!" : "", theme.error());
    }

    /** The colour of a deviation, from -1 for the furthest below to 1. */
    static Color ofDeviation(double share, Theme theme) {
        return theme.tint(share > 0 ? theme.above() : theme.below(), 0.62 * Math.min(1, Math.abs(share)));
    }

    private Color fill(Scene.Node node) {
        if (fullPercent == 0 || readings.stale()) {
            return theme.tint(theme.series(node.role().colour()), 0.1);
        }
        double percent = readings.percent(node.members());
        return Double.isNaN(percent) ? theme.paper() : ofDeviation(percent / fullPercent, theme);
    }

    private void details(Picture.Box box) {
        Scene.Node node = box.node();
        Rectangle2D bounds = box.bounds();
        String value = node.isGroup() ? "" : readings.value(node.id());
        String note = node.isGroup() ? "" : readings.note(node.id()).text();
        Font font = node.imported() ? NodeSize.LABEL.deriveFont(Font.BOLD | Font.ITALIC) : NodeSize.LABEL;
        text(
                node.label(),
                font,
                theme.ink(),
                bounds,
                node.isGroup()
                        ? bounds.getCenterY() - 3
                        : (value + note).isEmpty() ? bounds.getCenterY() + 4.5 : bounds.getY() + 17);
        if (node.isGroup()) {
            List<String> named =
                    node.members().subList(0, Math.min(12, node.members().size()));
            text(String.join(", ", named), SMALL, theme.ink(), bounds, bounds.getCenterY() + 15);
        } else if (!note.isEmpty() && readings.periods().isEmpty()) {
            text(value, SMALL, resultInk(), bounds, bounds.getY() + 32);
            text(note, SMALL, resultInk(), bounds, bounds.getY() + (value.isEmpty() ? 38 : 45.5));
        } else if (!value.isEmpty()) {
            result(node.id(), value, bounds);
        }
    }

    private Color resultInk() {
        return readings.stale() ? theme.tint(theme.ink(), 0.4) : theme.ink();
    }

    private void result(String symbol, String value, Rectangle2D bounds) {
        Color ink = resultInk();
        List<Readings.Path> paths = readings.of(symbol);
        if (paths.get(0).values().length < 2) {
            text(value, SMALL, ink, bounds, bounds.getY() + 38);
            return;
        }
        String deviation = Readings.percentText(readings.percent(List.of(symbol)));
        double left = bounds.getX() + INSET;
        graphics.setFont(SMALL);
        graphics.setColor(ink);
        graphics.drawString(value, (float) left, (float) bounds.getY() + (deviation.isEmpty() ? 39 : 33));
        graphics.drawString(deviation, (float) left, (float) bounds.getY() + 46);
        double used = Math.max(48, Math.max(NodeSize.widthOf(value, SMALL), NodeSize.widthOf(deviation, SMALL)) + 6);
        Rectangle2D area =
                new Rectangle2D.Double(left + used, bounds.getY() + 24, bounds.getWidth() - 2 * INSET - used, 22);
        if (area.getWidth() > 16) {
            sparklines(paths.subList(0, Math.min(MOST_SPARKLINES, paths.size())), area, ink);
        }
    }

    private void sparklines(List<Readings.Path> paths, Rectangle2D area, Color ink) {
        DoubleSummaryStatistics range = paths.stream()
                .flatMapToDouble(
                        path -> DoubleStream.concat(Arrays.stream(path.values()), Arrays.stream(path.baseline())))
                .filter(Double::isFinite)
                .summaryStatistics();
        double span = range.getMax() - range.getMin();
        boolean flat = span <= 1e-9 * Math.max(1, Math.abs(range.getMax()));
        DoubleUnaryOperator height =
                value -> area.getMaxY() - area.getHeight() * (flat ? 0.5 : (value - range.getMin()) / span);
        double step = area.getWidth() / (paths.get(0).values().length - 1);
        for (Readings.Path path : paths) {
            graphics.setStroke(new BasicStroke(1));
            graphics.setColor(theme.tint(ink, 0.45));
            graphics.draw(line(path.baseline(), area.getX(), step, height));
            graphics.setStroke(new BasicStroke(1.3f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
            graphics.setColor(ink);
            graphics.draw(line(path.values(), area.getX(), step, height));
            double marked = path.values()[readings.period()];
            if (Double.isFinite(marked)) {
                graphics.fill(new Ellipse2D.Double(
                        area.getX() + step * readings.period() - 2, height.applyAsDouble(marked) - 2, 4, 4));
            }
        }
    }

    private static Path2D line(double[] values, double left, double step, DoubleUnaryOperator height) {
        Path2D line = new Path2D.Double();
        for (int i = 0; i < values.length; i++) {
            if (Double.isFinite(values[i]) && i > 0 && Double.isFinite(values[i - 1])) {
                line.lineTo(left + step * i, height.applyAsDouble(values[i]));
            } else if (Double.isFinite(values[i])) {
                line.moveTo(left + step * i, height.applyAsDouble(values[i]));
            }
        }
        return line;
    }

    /** Where sparklines fill the node, its note rides on its upper edge. */
    private void tag(Scene.Node node, Rectangle2D bounds) {
        String text = node.members().stream()
                .map(member -> readings.note(member).text())
                .filter(note -> !note.isEmpty())
                .distinct()
                .collect(Collectors.joining(", "));
        if (!text.isEmpty() && !readings.periods().isEmpty() && scale >= NAMES_FROM) {
            Font font = Theme.font((float) Math.min(22, Math.max(10, 8.5 / scale)), true);
            Rectangle2D box = new Rectangle2D.Double(
                    bounds.getX() + INSET,
                    bounds.getY() - 1.25 * font.getSize2D(),
                    NodeSize.widthOf(text, font) + INSET,
                    1.45 * font.getSize2D());
            graphics.setColor(readings.stale() ? theme.muted() : theme.accent());
            graphics.fill(Shapes.outline(Role.Outline.PILL, box));
            text(text, font, theme.paper(), box, box.getCenterY() + 0.35 * font.getSize2D());
        }
    }

    private void badge(Point2D centre, String text, Color colour) {
        if (!text.isEmpty()) {
            Rectangle2D box =
                    Shapes.grown(new Rectangle2D.Double(centre.getX(), centre.getY(), 0, 0), Picture.HANDLE_RADIUS);
            graphics.setColor(colour);
            graphics.fill(new Ellipse2D.Double(box.getX(), box.getY(), box.getWidth(), box.getHeight()));
            text(
                    text,
                    Theme.font(text.length() > 2 ? 8 : 10, true),
                    theme.paper(),
                    Shapes.grown(box, INSET),
                    centre.getY() + 3.4);
        }
    }

    /** Centred, and cut short where it would not fit. */
    private void text(String text, Font font, Color colour, Rectangle2D within, double baseline) {
        String shown = text;
        for (int length = Math.min(text.length(), 80) - 1;
                length > 0 && NodeSize.widthOf(shown, font) > within.getWidth() - INSET + 1;
                length--) {
            shown = text.substring(0, Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length) + "…";
        }
        graphics.setFont(font);
        graphics.setColor(colour);
        graphics.drawString(shown, (float) (within.getCenterX() - NodeSize.widthOf(shown, font) / 2), (float) baseline);
    }
}
