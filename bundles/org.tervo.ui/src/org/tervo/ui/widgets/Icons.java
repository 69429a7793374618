package org.tervo.ui.widgets;

import java.awt.geom.Rectangle2D;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.Image;
import org.osgi.framework.FrameworkUtil;
import org.tervo.diagram.paint.Shapes;
import org.tervo.diagram.scene.Role;
import org.tervo.diagram.scene.Scene;
import org.tervo.report.picture.Theme;

/** The workbench's icons. They are vectors or drawings, and last as long as the display. */
public final class Icons {
    private static final int SIZE = 16;

    private Icons() {}

    public static ImageDescriptor descriptor(String name) {
        return ImageDescriptor.createFromURL(
                FrameworkUtil.getBundle(Icons.class).getEntry("icons/" + name + ".svg"));
    }

    public static Image of(String name) {
        return cached(name, () -> descriptor(name));
    }

    public static Image of(Role role) {
        Theme theme = Themes.current();
        return drawn(
                role.toString() + theme.paper(),
                graphics -> Shapes.paintSample(
                        graphics, role, new Rectangle2D.Double(0.7, 3, SIZE - 1.4, SIZE - 6), theme));
    }

    public static Image of(Scene.Timing timing) {
        Theme theme = Themes.current();
        return drawn(
                timing.name() + theme.paper(),
                graphics -> Shapes.paintSample(
                        graphics,
                        timing,
                        new Rectangle2D.Double(
                                timing == Scene.Timing.LAG ? -3 : 0,
                                0,
                                timing == Scene.Timing.LAG ? SIZE + 3 : SIZE,
                                SIZE),
                        theme));
    }

    private static Image drawn(String key, Consumer<java.awt.Graphics2D> painter) {
        return cached(
                key,
                () -> ImageDescriptor.createFromImageDataProvider(zoom -> Rasters.icon(SIZE, SIZE, zoom, painter)));
    }

    private static Image cached(String key, Supplier<ImageDescriptor> make) {
        ImageRegistry registry = JFaceResources.getImageRegistry();
        if (registry.getDescriptor("tervo." + key) == null) {
            registry.put("tervo." + key, make.get());
        }
        return registry.get("tervo." + key);
    }
}
