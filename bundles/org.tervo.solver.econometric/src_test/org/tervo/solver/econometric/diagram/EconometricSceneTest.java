package org.tervo.solver.econometric.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tervo.base.SourceText;
import org.tervo.diagram.Presentation;
import org.tervo.diagram.Readings;
import org.tervo.diagram.layout.Arranger;
import org.tervo.diagram.layout.Picture;
import org.tervo.diagram.paint.Highlight;
import org.tervo.diagram.paint.Painter;
import org.tervo.diagram.scene.Scene;
import org.tervo.diagram.scene.Spot;
import org.tervo.language.LoadedModel;
import org.tervo.language.ModelLoader;
import org.tervo.report.picture.Theme;
import org.xml.sax.InputSource;

class EconometricSceneTest {
    private final Presentation presentation = new EconometricPresentation();

    @TempDir
    private Path folder;

    private Scene scene(String body) {
        LoadedModel model =
                new ModelLoader(List::of).load(new SourceText(folder.resolve("m.tervo"), "econometric M\n" + body));
        assertEquals(List.of(), model.diagnostics().toList());
        return presentation.scene(model);
    }

    @Test
    void linksKnowTheirTiming() {
        Scene scene = scene("exogenous a, b, c, d\n"
                + "identity y: diff(y) = a(-1) + lead(b, 2) + movavg(c, 4) +"
                + " lag(diff(d))");
        assertEquals(
                List.of("y LAG", "a LAG", "b LEAD", "c SAME_PERIOD", "d LAG"),
                scene.links().stream()
                        .map(link -> link.from() + " " + link.timing())
                        .toList());
    }

    @Test
    void onlyLinksWithinAPeriodMakeABlock() {
        assertEquals(
                List.of(List.of("a", "b")),
                scene("identity a: a = b + c(-1)\nidentity b: b = a/2\nidentity c: c = a")
                        .groups());
    }

    @Test
    void noTwoNodesOverlapAndPinnedOnesStayInAnyRandomModel() {
        Random random = new Random(9);
        for (int size : new int[] {1, 2, 5, 12, 40, 150}) {
            Scene scene = scene(IntStream.range(0, size)
                    .mapToObj(i -> "identity v%d: v%1$d = v%d + v%d(-1)\n"
                            .formatted(i, random.nextInt(size), random.nextInt(size)))
                    .collect(Collectors.joining()));
            Spot pin = new Spot(300, 100, true);
            for (Map<String, Spot> known : List.of(Map.<String, Spot>of(), Map.of("v0", pin))) {
                Picture picture = Arranger.arrange(scene, known);
                assertTrue(picture.spots().entrySet().containsAll(known.entrySet()));
                for (Picture.Box box : picture.boxes()) {
                    Stream<Picture.Box> met = picture.boxes().stream()
                            .filter(other -> other.bounds().intersects(box.bounds()));
                    assertEquals(1, met.count());
                }
            }
        }
    }

    @Test
    void aNameStaysTextInSvg() throws Exception {
        Picture picture = Arranger.arrange(scene("identity `<b>&\"`: `<b>&\"` = 1"), Map.of());
        String svg = new Painter(picture, Readings.NONE, Highlight.NONE, Theme.LIGHT)
                .whole()
                .svg();
        org.w3c.dom.Document parsed =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));
        assertEquals("<b>&\"", parsed.getElementsByTagName("text").item(0).getTextContent());
    }
}
