package org.tervo.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tervo.report.picture.Bars;
import org.tervo.ui.editor.ModelEditor;
import org.tervo.ui.parts.Showing;
import org.tervo.ui.wizards.Opening;

/** The sample plug-in is installed beside the workbench, which knows none of its classes. */
class PlugInResultsTest extends WorkbenchFixture {
    private static void assertShown() {
        assertEquals("0 to 1", session().results().readings().value("take"));
        editor().show(ModelEditor.Tab.RESULTS);
        settle();
        Bars chart = (Bars) editor().parts().results().chart().orElseThrow();
        assertEquals("Objective at the best corners", chart.title());
        assertEquals(
                List.of(11.0, 9.0, 6.0, 5.0, 0.0),
                chart.bars().stream().map(Bars.Bar::value).toList());
    }

    @Test
    void itsChartShowsAfterARunAndAfterReopening() {
        open("""
program Knapsack
var take[1..3] >= 0 <= 1
constraint 5*take[1] + 4*take[2] + 3*take[3] <= 7
maximize 9*take[1] + 6*take[2] + 5*take[3]
run best = corners
""");
        press("Run");
        assertShown();
        Path file = session().file();
        Showing.page().closeAllEditors(false);
        settle();
        Opening.open(file);
        awaitEditor();
        assertShown();
    }
}
