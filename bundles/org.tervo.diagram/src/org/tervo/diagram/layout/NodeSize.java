package org.tervo.diagram.layout;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.geom.Rectangle2D;
import org.tervo.diagram.scene.Scene;
import org.tervo.diagram.scene.Spot;
import org.tervo.report.picture.Theme;

/** The size of a node follows from its label alone, so that results never move anything. */
public final class NodeSize {
    public static final Font LABEL = Theme.font(13, true);
    public static final double HEIGHT = 52;

    private static final double NARROWEST = 140;
    private static final double WIDEST = 320;
    private static final double PADDING = 36;
    private static final double GROUP_HEIGHT = 76;
    private static final FontRenderContext MEASURE = new FontRenderContext(null, true, true);

    private NodeSize() {}

    public static double widthOf(String text, Font font) {
        return font.getStringBounds(text, MEASURE).getWidth();
    }

    static Rectangle2D at(Scene.Node node, Spot spot) {
        double width = Math.min(
                WIDEST,
                Math.max(
                        node.isGroup() ? NARROWEST + PADDING : NARROWEST,
                        Math.ceil(widthOf(node.label(), LABEL)) + PADDING));
        double height = node.isGroup() ? GROUP_HEIGHT : HEIGHT;
        return new Rectangle2D.Double(spot.x() - width / 2, spot.y() - height / 2, width, height);
    }
}
