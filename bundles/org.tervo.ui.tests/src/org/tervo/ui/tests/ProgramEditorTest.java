package org.tervo.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.actions.ActionFactory;
import org.junit.jupiter.api.Test;
import org.tervo.diagram.Readings;
import org.tervo.language.edit.ElementId;
import org.tervo.report.picture.Plane;
import org.tervo.ui.editor.ModelEditor;

class ProgramEditorTest extends WorkbenchFixture {
    private static void link(String from, String to, String factor) {
        press("Link");
        drag(at(from), at(to));
        field().orElseThrow().insert(factor);
        key(field().orElseThrow(), SWT.CR);
    }

    @Test
    void aProgramBuiltByGesturesShowsItsPricesAndItsRegion() {
        String original = "program M # mine\n";
        open(original);
        create("Variable", new Point(120, 80), "x", ">= 0");
        create("Variable", new Point(120, 240), "y", ">= 0 <= 3");
        create("Constraint", new Point(400, 80), "budget", "0 <= 12");
        create("Objective", new Point(400, 240), "gain", "maximize 0");
        link("x", "budget", "2*");
        link("y", "budget", "");
        link("x", "gain", "");
        link("y", "gain", "");
        assertTrue(
                text().contains("constraint budget: 2*x + y <= 12") && text().contains("maximize gain: x + y"), text());

        press("Run");
        Readings readings = session().results().readings();
        assertEquals(4.5 + 3, readings.single("gain"), 1e-9);
        assertEquals(new Readings.Note("price 0.5", Readings.Stress.BINDING), readings.note("budget"));
        editor().show(ModelEditor.Tab.RESULTS);
        settle();
        Plane plane = (Plane) editor().parts().results().chart().orElseThrow();
        assertEquals(6, plane.region().shape().getBounds2D().getMaxX(), 0.05);
        assertEquals(3, plane.region().shape().getBounds2D().getMaxY(), 0.05);

        editor().show(ModelEditor.Tab.DIAGRAM);
        repeatWhileEnabled(ActionFactory.UNDO);
        assertEquals(original, text());
    }

    @Test
    void aChanceProgramBuiltByGesturesShowsItsProbability() {
        open("program M\nvar x\nminimize cost: x\n");
        create("Random variable", new Point(120, 60), "d", "~ normal(mean = 10, sd = 2)");
        create("Chance block", new Point(400, 60), "safe", ">= 0.975 { 0 >= 0 }");
        link("x", "safe", "");
        link("d", "safe", "");
        press("Run");
        assertEquals(10 + 2 * 1.959964, session().results().readings().single("cost"), 1e-5);
        assertEquals(0.975, session().results().readings().single("safe"), 1e-8);
    }

    @Test
    void aNewMemberGetsAShareAsWideAsItsAmount() {
        open("allocation M\nmember a = 1\ncost joint: a\n");
        create("Member", new Point(120, 60), "b", "2");
        link("b", "joint", "2*");
        press("Run");
        assertEquals(0.25, session().results().readings().note("a").share(), 1e-9);
        assertEquals(5, session().results().readings().single("joint"), 1e-12);
    }

    @Test
    void aConflictIsMarkedOnItsConstraints() {
        open("program M\n"
                + "var x\n"
                + "constraint x: x >= 2\n"
                + "constraint low: x <= 1\n"
                + "constraint spare: x <= 9\n");
        press("Run");
        Readings readings = session().results().readings();
        assertEquals(
                List.of("low", "x:"),
                nodes().stream()
                        .filter(node -> readings.stresses(List.of(node), Readings.Stress.FAULT))
                        .toList());
        assertEquals(List.of(ElementId.symbol("x:")), session().selection());
    }
}
