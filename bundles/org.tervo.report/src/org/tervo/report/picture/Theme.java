package org.tervo.report.picture;

import java.awt.Color;
import java.awt.Font;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The colours of pictures.
 *
 * @param series for the lines of a chart; they stay apart for the colour-blind too
 */
public record Theme(Color paper, Color ink, Color accent, Color error, Color above, Color below, List<Color> series) {
    public static final Theme LIGHT = new Theme(
            Color.WHITE,
            new Color(0x1F2933),
            new Color(0x1565C0),
            new Color(0xC62828),
            new Color(0xF08C2E),
            new Color(0x4A90D9),
            colours(0x0072B2, 0xD55E00, 0x009E73, 0xB0579A, 0xB8860B, 0x3FA7D6));
    public static final Theme DARK = new Theme(
            new Color(0x1E1F22),
            new Color(0xE3E6EA),
            new Color(0x6CB2FF),
            new Color(0xFF7B72),
            new Color(0xD9771C),
            new Color(0x3B82D0),
            colours(0x56B4E9, 0xFF9A4D, 0x3CCB9B, 0xE39BCB, 0xE6D35A, 0xA9B8FF));

    private static final String FAMILY = Stream.of("Segoe UI", "Helvetica Neue", "Noto Sans", "DejaVu Sans")
            .filter(name -> new Font(name, Font.PLAIN, 1).getFamily().equals(name))
            .findFirst()
            .orElse(Font.SANS_SERIF);

    public static Font font(float size, boolean bold) {
        return new Font(FAMILY, bold ? Font.BOLD : Font.PLAIN, 1).deriveFont(size);
    }

    /** The paper with a share of a colour mixed in. */
    public Color tint(Color colour, double share) {
        return new Color(
                mix(paper.getRed(), colour.getRed(), share),
                mix(paper.getGreen(), colour.getGreen(), share),
                mix(paper.getBlue(), colour.getBlue(), share));
    }

    /** For text that matters less. */
    public Color muted() {
        return tint(ink, 0.65);
    }

    /** For grid lines. */
    public Color faint() {
        return tint(ink, 0.13);
    }

    public Color series(int index) {
        return series.get(index % series.size());
    }

    private static int mix(int from, int to, double share) {
        return (int) Math.round(from + share * (to - from));
    }

    private static List<Color> colours(int... codes) {
        return IntStream.of(codes).mapToObj(Color::new).toList();
    }
}
