package org.tervo.ui.widgets;

import java.util.function.Consumer;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.tervo.base.Optionals;
import org.tervo.report.picture.Drawing;
import org.tervo.report.picture.Theme;

/** Shows a drawing that is made for its size. The painting is done off the UI thread. */
public final class DrawingCanvas extends Canvas {
    /** Makes the drawing; it is called off the UI thread. */
    public interface Source {
        Drawing draw(int width, int height, Theme theme);
    }

    private final Worker worker = new Worker("painter");
    private Source source = (width, height, theme) -> Drawing.blank(width, height, theme);
    private @Nullable Image image;
    private Consumer<Image> painted = shown -> {};

    public DrawingCanvas(Composite parent) {
        super(parent, SWT.NO_BACKGROUND | SWT.NO_FOCUS);
        addListener(SWT.Resize, event -> show(source));
        addListener(SWT.Paint, event -> {
            event.gc.setBackground(Themes.swt(Themes.current().paper()));
            event.gc.fillRectangle(getClientArea());
            Optionals.of(image).ifPresent(shown -> event.gc.drawImage(shown, 0, 0));
        });
        addListener(SWT.Dispose, event -> {
            worker.close();
            Optionals.of(image).ifPresent(Image::dispose);
        });
        Themes.onChange(this, () -> show(source));
    }

    public void onPainted(Consumer<Image> listener) {
        painted = listener;
    }

    public void show(Source next) {
        source = next;
        Point size = getSize();
        Theme theme = Themes.current();
        Display display = getDisplay();
        if (size.x > 0 && size.y > 0) {
            worker.latest(this, () -> Rasters.image(display, next.draw(size.x, size.y, theme)), made -> {
                Optionals.of(image).ifPresent(Image::dispose);
                image = made;
                painted.accept(made);
                redraw();
            });
        }
    }
}
