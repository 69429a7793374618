package org.tervo.report.picture;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import org.tervo.base.AtomicFiles;
import org.tervo.base.TextFiles;

/** A picture of a fixed size, in points. */
public record Drawing(int width, int height, Consumer<Graphics2D> painter) {
    public static final List<String> EXTENSIONS = List.of("svg", "png");

    private static final double MOST_PIXELS = 40e6;

    public static Drawing blank(int width, int height, Theme theme) {
        return onPaper(width, height, theme, graphics -> {});
    }

    public static Drawing onPaper(int width, int height, Theme theme, Consumer<Graphics2D> painter) {
        return new Drawing(width, height, graphics -> {
            graphics.setColor(theme.paper());
            graphics.fillRect(0, 0, width, height);
            painter.accept(graphics);
        });
    }

    /** Faded, under some words. */
    public Drawing veiled(String words, Theme theme) {
        return new Drawing(width, height, graphics -> {
            painter.accept(graphics);
            graphics.setColor(new Color(theme.paper().getRGB() & 0xFFFFFF | 0xA0000000, true));
            graphics.fillRect(0, 0, width, height);
            graphics.setColor(theme.muted());
            graphics.setFont(Theme.font(15, true));
            graphics.drawString(words, (width - graphics.getFontMetrics().stringWidth(words)) / 2, height / 2);
        });
    }

    /** Takes the number of pixels to a point. */
    public BufferedImage raster(double scale) {
        BufferedImage image = new BufferedImage(
                Math.max(1, (int) Math.round(width * scale)),
                Math.max(1, (int) Math.round(height * scale)),
                BufferedImage.TYPE_INT_RGB);
        paintOn(image, scale);
        return image;
    }

    public void paintOn(BufferedImage image, double scale) {
        Graphics2D graphics = image.createGraphics();
        graphics.scale(scale, scale);
        paint(graphics);
        graphics.dispose();
    }

    public String svg() {
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + svgElement("") + "\n";
    }

    /** For a page with several pictures, each of which needs its own prefix. */
    public String svgElement(String idPrefix) {
        return SvgText.of(width, height, idPrefix, this::paint);
    }

    /** The file's extension picks the format. A PNG has two pixels to a point, unless that is too many. */
    public void write(Path file) throws IOException {
        switch (TextFiles.extension(file)) {
            case "svg" -> AtomicFiles.write(file, svg());
            case "png" ->
                AtomicFiles.write(
                        file,
                        out -> ImageIO.write(raster(Math.min(2, Math.sqrt(MOST_PIXELS / width / height))), "png", out));
            default -> throw new IOException("its name must end in .svg or .png");
        }
    }

    private void paint(Graphics2D graphics) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        painter.accept(graphics);
    }
}
