package org.tervo.ui.diagram;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.tervo.diagram.layout.Picture;
import org.tervo.diagram.paint.Painter;

/** Which part of a picture is in view: the point at the top left corner, and the scale. */
public record Viewport(double left, double top, double scale) {
    private static final double SMALLEST = 0.02;
    private static final double LARGEST = 4;

    static Viewport fitting(Picture picture, Point size) {
        Rectangle2D bounds = picture.bounds();
        return new Viewport(0, 0, Math.max(SMALLEST, Painter.fittingScale(picture, size.x, size.y)))
                .centredOn(bounds.getCenterX(), bounds.getCenterY(), size);
    }

    public Point2D toModel(int x, int y) {
        return new Point2D.Double(left + x / scale, top + y / scale);
    }

    public Point toScreen(double x, double y) {
        return new Point((int) Math.round((x - left) * scale), (int) Math.round((y - top) * scale));
    }

    public Rectangle toScreen(Rectangle2D box) {
        Point corner = toScreen(box.getX(), box.getY());
        return new Rectangle(corner.x, corner.y, (int) Math.round(box.getWidth() * scale), (int)
                Math.round(box.getHeight() * scale));
    }

    /** Moves the picture by pixels. */
    public Viewport panned(int dx, int dy) {
        return new Viewport(left - dx / scale, top - dy / scale, scale);
    }

    /** The point under the given pixel stays where it is. */
    Viewport zoomed(double factor, int x, int y) {
        double next = Math.max(SMALLEST, Math.min(LARGEST, scale * factor));
        Point2D fixed = toModel(x, y);
        return new Viewport(fixed.getX() - x / next, fixed.getY() - y / next, next);
    }

    Viewport centredOn(double x, double y, Point size) {
        return new Viewport(x - size.x / 2.0 / scale, y - size.y / 2.0 / scale, scale);
    }
}
