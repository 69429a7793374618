package org.tervo.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tervo.diagram.scene.Overview;
import org.tervo.diagram.scene.Scene;
import org.tervo.diagram.scene.Spot;
import org.tervo.report.picture.Chart;
import org.tervo.report.picture.Theme;

class DiagramTest {

    @TempDir
    private Path folder;

    @Test
    void aChartLabelsItsAxisWithPeriods() {
        Chart chart = new Chart(
                List.of("2040Q1", "2040Q2"),
                List.of(new Chart.Panel("y", new Chart.Line("y", new double[] {1, Double.NaN}, false))),
                false);
        assertTrue(chart.drawing(600, 400, Theme.DARK).svg().contains(">2040Q2<"));
    }

    @Test
    void anArrangementOfFormatOneReadsAndIsWrittenBackTheSame() throws IOException {
        String stored = "{\n"
                + "  \"format\": 1,\n"
                + "  \"inputs\": false,\n"
                + "  \"collapsed\": [\"a\",\"b\"],\n"
                + "  \"nodes\": {\n"
                + "    \"a\\\"\": {\"x\": -3, \"y\": 4, \"pinned\": true}\n"
                + "  }\n"
                + "}\n";
        DiagramFile file = new DiagramFile(Files.writeString(folder.resolve("m.diagram"), stored));
        assertEquals(
                new Overview(Set.of("a", "b"), false, Map.of("a\"", new Spot(-3, 4, true))),
                file.load().orElseThrow());
        file.save(file.load().orElseThrow());
        assertEquals(stored, Files.readString(file.file()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"format\": 2}", "{\"format\": 1}", "[]", "<<<<<<< HEAD", ""})
    void anArrangementThatCannotBeReadIsNeverReplaced(String stored) throws IOException {
        DiagramFile file = new DiagramFile(Files.writeString(folder.resolve("m.diagram"), stored));
        assertThrows(IOException.class, () -> file.save(Overview.initial(Scene.EMPTY)));
        assertEquals(stored, Files.readString(file.file()));
    }
}
