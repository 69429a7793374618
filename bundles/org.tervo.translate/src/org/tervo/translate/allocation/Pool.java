package org.tervo.translate.allocation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tervo.base.InputException;
import org.tervo.base.Optionals;
import org.tervo.language.LoadedModel;
import org.tervo.language.Places;
import org.tervo.math.expression.Graph;
import org.tervo.model.allocation.JointFunction;
import org.tervo.model.allocation.Participant;
import org.tervo.model.core.TextLiteral;
import org.tervo.translate.Bindings;
import org.tervo.translate.Constants;
import org.tervo.translate.Instance;
import org.tervo.translate.Timeless;
import org.tervo.translate.Translator;

/**
 * What there is to divide, as a run sees it. The graph's variables are the members, by their numbers.
 *
 * @param function a node; unused if there is a table
 * @param table the worths by coalition, in which each member is a bit; empty for a function
 */
public record Pool(List<Party> members, JointFunction source, Graph graph, int function, double[] table) {
    private static final int MOST_TABULATED = 20;

    /** One member. With a table its quantity is NaN. */
    public record Party(String name, Participant source, double quantity) {}

    /** @throws InputException at the first fault */
    public static Pool of(Constants constants) {
        return constants.model().memo(Pool.class, constants, () -> expand(constants));
    }

    public double[] quantities() {
        return members.stream().mapToDouble(Party::quantity).toArray();
    }

    public List<String> names() {
        return members.stream().map(Party::name).toList();
    }

    private static Pool expand(Constants constants) {
        LoadedModel model = constants.model();
        JointFunction source = model.all(JointFunction.class).stream()
                .findFirst()
                .orElseThrow(() -> new InputException(
                        Places.ofName(model.root()),
                        "There is nothing to divide. Add a statement such"
                                + " as 'cost sqrt(a + 2*b)' or 'income"
                                + " coalitions \"table.csv\"'."));
        List<Party> members = model.all(Participant.class).stream()
                .flatMap(member -> constants.sets().instances(member).stream()
                        .map(instance -> party(constants, instance, source.isTabulated())))
                .toList();
        if (members.isEmpty()) {
            throw new InputException(
                    Places.ofName(model.root()),
                    "There is nobody to divide among. Add a statement such as 'member anna = 1'.");
        }
        List<String> names = members.stream().map(Party::name).toList();
        Graph graph = new Graph();
        if (source.getValue() instanceof TextLiteral path && source.isTabulated()) {
            if (names.size() > MOST_TABULATED) {
                throw new InputException(
                        Places.of(path),
                        "A table can hold the coalitions of at most "
                                + MOST_TABULATED
                                + " members, but there are "
                                + names.size()
                                + ".");
            }
            return new Pool(
                    members,
                    source,
                    graph,
                    Graph.ZERO,
                    CoalitionTable.read(model.inputs().table(path), path, names));
        }
        Map<String, Integer> numbers = new HashMap<>();
        names.forEach(name -> numbers.put(name, numbers.size()));
        Timeless unknowns = (use, instance, shift) -> graph.variable(Optionals.of(numbers.get(instance.name()))
                .filter(number -> instance.symbol() instanceof Participant)
                .orElseThrow(() -> Timeless.noNumber(use, instance)));
        return new Pool(
                members,
                source,
                graph,
                new Translator(constants, graph, unknowns).node(source.getValue(), Bindings.NONE, 0),
                new double[0]);
    }

    private static Party party(Constants constants, Instance instance, boolean tabulated) {
        boolean given = constants.written(instance.symbol()).isPresent();
        if (given == tabulated) {
            String message = tabulated
                    ? "With a table of coalitions, a member has no quantity. Remove that of"
                            + " "
                            + instance.name()
                            + "."
                    : instance.name()
                            + " needs a quantity, as in 'member "
                            + instance.symbol().getName()
                            + " = 1'.";
            throw new InputException(Places.ofName(instance.symbol()), message);
        }
        return new Party(
                instance.name(), (Participant) instance.symbol(), given ? constants.value(instance) : Double.NaN);
    }
}
