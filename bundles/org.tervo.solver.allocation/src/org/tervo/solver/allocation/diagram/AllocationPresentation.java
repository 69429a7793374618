package org.tervo.solver.allocation.diagram;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.tervo.diagram.Declarations;
import org.tervo.diagram.Presentation;
import org.tervo.diagram.Readings;
import org.tervo.diagram.scene.Role;
import org.tervo.diagram.scene.Scene;
import org.tervo.language.LoadedModel;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.ModelKind;
import org.tervo.language.syntax.Names;
import org.tervo.model.allocation.JointFunction;
import org.tervo.model.allocation.Participant;
import org.tervo.model.core.Declaration;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Symbol;
import org.tervo.report.Grid;

/** Members flow into the joint function, and their shares under the run's first rule flow back. */
@Component
public final class AllocationPresentation implements Presentation {
    private static final Role MEMBER = new Role("Member", Role.Outline.ROUNDED, 0, false, "members");
    private static final Role FUNCTION = new Role("Cost or income", Role.Outline.SLANTED, 1, false);

    @Override
    public ModelKind kind() {
        return ModelKind.ALLOCATION;
    }

    @Override
    public String template(String name) {
        return "allocation " + Names.written(name) + "\n\n" + """
                member north = 4
                member south = 6

                cost 10*sqrt(north + 2*south) + north
                """;
    }

    @Override
    public List<Tool> palette() {
        return Declarations.palette(
                Tool.inserting(MEMBER, "member", Participant.class, "member @ = 1"),
                Tool.inserting(FUNCTION, "joint", JointFunction.class, "cost @: 0"));
    }

    @Override
    public Scene scene(LoadedModel model) {
        List<Scene.Link> flows = new ArrayList<>();
        for (JointFunction function : model.all(JointFunction.class)) {
            Set<Declaration> read = new HashSet<>();
            Expressions.within(function, Reference.class).forEach(use -> read.add(use.getTarget()));
            for (Participant member : model.all(Participant.class)) {
                if (function.isTabulated() || read.contains(member)) {
                    flows.add(Declarations.link(member, function, Scene.Timing.QUANTITY));
                }
                flows.add(Declarations.link(function, member, Scene.Timing.SHARE));
            }
        }
        return Declarations.scene(
                model,
                model.all(Symbol.class),
                Map.of(Participant.class, MEMBER, JointFunction.class, FUNCTION),
                flows.stream());
    }

    @Override
    public List<Grid> tables(LoadedModel model, Readings readings) {
        return List.of(
                Declarations.table("Members", model.all(Participant.class), "quantity", readings),
                Declarations.table("Joint function", model.all(JointFunction.class), "formula", readings),
                Declarations.commonTable(model, readings));
    }
}
