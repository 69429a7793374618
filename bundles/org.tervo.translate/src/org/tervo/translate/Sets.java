package org.tervo.translate;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tervo.base.Families;
import org.tervo.base.InputException;
import org.tervo.base.Spelling;
import org.tervo.base.Words;
import org.tervo.data.Period;
import org.tervo.data.Table;
import org.tervo.language.Places;
import org.tervo.language.Scope;
import org.tervo.language.print.ExpressionPrinter;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.Call;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Function;
import org.tervo.model.core.Index;
import org.tervo.model.core.PeriodLiteral;
import org.tervo.model.core.Range;
import org.tervo.model.core.Reference;
import org.tervo.model.core.SetDeclaration;
import org.tervo.model.core.SetLiteral;
import org.tervo.model.core.Symbol;
import org.tervo.model.core.TextLiteral;
import org.tervo.model.econometric.Exogenous;

/** Evaluates sets, and the families of symbols that they index. Faults are {@link InputException}s. */
public final class Sets {
    private static final int LARGEST = 2_000_000;

    /** A longer range makes its members on demand, so that refusing it needs no memory. */
    private static final int LARGEST_KEPT = 100_000;

    /** A family's members, and for each of its indices the labels that occur there. */
    private record Family(
            Map<String, Instance> instances, List<Set<String>> labels, Map<Integer, Map<Period, Member>> spellings) {
        /** A table may spell a period otherwise than a formula does: 2030-01 for 2030M01. */
        Member asSpelt(Member member, int position) {
            if (labels.get(position).contains(member.label())) {
                return member;
            }
            Map<Period, Member> byPeriod = spellings.computeIfAbsent(position, this::periodsAt);
            return member.period()
                    .map(period -> byPeriod.getOrDefault(period, member))
                    .orElse(member);
        }

        private Map<Period, Member> periodsAt(int position) {
            Map<Period, Member> byPeriod = new HashMap<>();
            for (String label : labels.get(position)) {
                Member member = Member.of(label);
                member.period().ifPresent(period -> byPeriod.putIfAbsent(period, member));
            }
            return byPeriod;
        }
    }

    private final Constants constants;
    private final Map<String, List<Member>> declared = new HashMap<>();
    private final Map<Symbol, Family> families = new HashMap<>();
    private final Cycles cycles = new Cycles();

    Sets(Constants constants) {
        this.constants = constants;
    }

    /** The members of a family, in the order of its sets. */
    public Collection<Instance> instances(Symbol symbol) {
        if (symbol instanceof Exogenous && Scope.isDataColumn(symbol)) {
            return constants.model().data().names().stream()
                    .filter(column -> Families.holds(symbol.getName(), column))
                    .map(column -> new Instance(symbol, column, Bindings.NONE))
                    .toList();
        }
        return symbol.getIndices().isEmpty()
                ? List.of(new Instance(symbol, symbol.getName(), Bindings.NONE))
                : family(symbol).instances().values();
    }

    /** What a reference names outside any expression, where a family without indices means all of it. */
    public Collection<Instance> instances(Reference reference) {
        if (!(reference.getTarget() instanceof Symbol symbol)) {
            throw constants.unknown(reference);
        }
        return reference.getIndices().isEmpty() ? instances(symbol) : List.of(instance(reference, Bindings.NONE));
    }

    /** The one member that a linked reference names. */
    public Instance instance(Reference reference, Bindings bindings) {
        Symbol symbol = (Symbol) reference.getTarget();
        if (symbol instanceof Exogenous && Scope.isDataColumn(symbol)) {
            return column(reference, bindings);
        }
        int given = reference.getIndices().size();
        if (given != symbol.getIndices().size()) {
            int needed = symbol.getIndices().size();
            throw new InputException(
                    Places.of(reference),
                    "'"
                            + symbol.getName()
                            + "' takes "
                            + (needed == 0 ? "no index" : needed == 1 ? "1 index" : needed + " indices")
                            + ", but has "
                            + given
                            + " here.");
        }
        if (given == 0) {
            return new Instance(symbol, symbol.getName(), Bindings.NONE);
        }
        Family family = family(symbol);
        List<Member> members = new ArrayList<>();
        for (int i = 0; i < given; i++) {
            Member member = member(
                    reference.getIndices().get(i), bindings, family.labels().get(i)::contains);
            members.add(family.asSpelt(member, i));
        }
        Instance instance = family.instances().get(Instance.nameOf(symbol.getName(), members));
        if (instance == null) {
            throw outside(reference, members, family);
        }
        return instance;
    }

    /** The members of a set, in order. */
    public List<Member> members(Expression set, Bindings bindings) {
        if (set instanceof Range range) {
            return range(range, bindings);
        }
        if (set instanceof Reference reference && reference.getTarget() instanceof SetDeclaration) {
            return declared(instance(reference, bindings));
        }
        if (set instanceof SetLiteral literal) {
            return distinct(
                    set,
                    literal.getItems().stream()
                            .map(item -> member(item, bindings, label -> true))
                            .toList());
        }
        if (set instanceof Call call
                && call.getArguments().get(0) instanceof TextLiteral path
                && (call.getFunction() == Function.ROWS || call.getFunction() == Function.COLUMNS)) {
            Table table = constants.model().inputs().table(path);
            List<String> labels = call.getFunction() == Function.ROWS
                    ? table.rowLabels()
                    : table.header().subList(1, table.header().size());
            return distinct(set, labels.stream().map(Member::of).toList());
        }
        throw new InputException(
                Places.of(set),
                "Expected a set, such as 1..12, {north, south}, rows(\"table.csv\") or the name of one.");
    }

    /** Visits every combination of the indices, the last one fastest. */
    public void forEach(List<Index> indices, Bindings bindings, Consumer<Bindings> visit) {
        if (indices.size() > 1) {
            constants.requireRoom(combinations(indices, bindings), indices.get(0));
        }
        walk(indices, bindings, visit);
    }

    private void walk(List<Index> indices, Bindings bindings, Consumer<Bindings> visit) {
        if (indices.isEmpty()) {
            visit.accept(bindings);
            return;
        }
        List<Member> set = members(indices.get(0).getSet(), bindings);
        for (int position = 0; position < set.size(); position++) {
            constants.countStep(indices.get(0));
            walk(indices.subList(1, indices.size()), bindings.with(indices.get(0), set, position), visit);
        }
    }

    /** Counted without visiting them; 0 if a set depends on one of the indices. */
    private double combinations(List<Index> indices, Bindings bindings) {
        double count = 1;
        for (Index index : indices) {
            if (count == 0
                    || Expressions.within(index.getSet(), Reference.class).stream()
                            .anyMatch(use -> use.getTarget() instanceof Index used && indices.contains(used))) {
                return 0;
            }
            count *= members(index.getSet(), bindings).size();
        }
        return count;
    }

    /** A bare name is a label if the set has it, or if it names no constant. */
    Member member(Expression expression, Bindings bindings, Predicate<String> inSet) {
        if (expression instanceof TextLiteral text) {
            return Member.of(Words.composed(text.getValue()));
        }
        if (expression instanceof PeriodLiteral period) {
            return Member.of(Periods.period(period, constants, bindings));
        }
        if (expression instanceof Reference reference && reference.getIndices().isEmpty()) {
            if (reference.getTarget() instanceof Index index) {
                return bindings.of(index).member();
            }
            if (reference.getTarget() == null || inSet.test(reference.getName())) {
                return Member.of(reference.getName());
            }
        }
        return constants.member(expression, bindings);
    }

    List<Member> declared(Instance set) {
        List<Member> members = declared.get(set.name());
        if (members == null) {
            members = cycles.guard(
                    set.name(),
                    set.symbol(),
                    () -> members(((SetDeclaration) set.symbol()).getValue(), set.bindings()));
            declared.put(set.name(), members);
        }
        return members;
    }

    private Family family(Symbol symbol) {
        Family known = families.get(symbol);
        if (known != null) {
            return known;
        }
        Family family = new Family(
                new LinkedHashMap<>(),
                Stream.<Set<String>>generate(LinkedHashSet::new)
                        .limit(symbol.getIndices().size())
                        .toList(),
                new HashMap<>());
        cycles.guard(symbol.getName() + "[...]", symbol, () -> {
            if (symbol.getFilter() == null && combinations(symbol.getIndices(), Bindings.NONE) > LARGEST) {
                throw tooLarge(symbol);
            }
            forEach(symbol.getIndices(), Bindings.NONE, bindings -> add(symbol, bindings, family));
            return family;
        });
        families.put(symbol, family);
        return family;
    }

    private void add(Symbol symbol, Bindings bindings, Family family) {
        List<Member> members = new ArrayList<>();
        for (Index index : symbol.getIndices()) {
            Member member = bindings.of(index).member();
            family.labels().get(members.size()).add(member.label());
            members.add(member);
        }
        if (symbol.getFilter() != null && constants.number(symbol.getFilter(), bindings) == 0) {
            return;
        }
        String name = Instance.nameOf(symbol.getName(), members);
        if (family.instances().put(name, new Instance(symbol, name, bindings)) != null) {
            throw new InputException(
                    Places.ofName(symbol),
                    "Two members would both be called " + name + ". Take the commas out of their labels.");
        }
        if (family.instances().size() > LARGEST) {
            throw tooLarge(symbol);
        }
    }

    private static InputException tooLarge(Symbol symbol) {
        return new InputException(
                Places.ofName(symbol), symbol.getName() + " has more members than the limit of " + LARGEST + ".");
    }

    private Instance column(Reference reference, Bindings bindings) {
        List<Member> members = reference.getIndices().stream()
                .map(index -> member(index, bindings, label -> false))
                .toList();
        String name = Instance.nameOf(reference.getName(), members);
        Set<String> columns = constants.model().data().names();
        if (!columns.contains(name)) {
            throw new InputException(
                    Places.of(reference),
                    "The data have no column '"
                            + name
                            + "'."
                            + (columns.contains(reference.getName())
                                    ? " Another period is written with round brackets, as in "
                                            + reference.getName()
                                            + "(-1)."
                                    : Spelling.hint(name, columns)));
        }
        return new Instance((Symbol) reference.getTarget(), name, Bindings.NONE);
    }

    private static InputException outside(Reference reference, List<Member> members, Family family) {
        String message = "There is no " + Instance.nameOf(reference.getName(), members);
        for (int i = 0; i < members.size(); i++) {
            String label = members.get(i).label();
            if (!family.labels().get(i).contains(label)) {
                Expression index = reference.getIndices().get(i);
                String set = ExpressionPrinter.print(
                        ((Symbol) reference.getTarget()).getIndices().get(i).getSet());
                boolean written =
                        Expressions.bareName(index).filter(label::equals).isPresent();
                return new InputException(Spelling.unknown(
                        Places.of(index),
                        message + ", as " + label + " is not in " + set + ".",
                        label,
                        written ? family.labels().get(i) : Set.of()));
            }
        }
        return new InputException(Places.of(reference), message + ".");
    }

    private List<Member> range(Range range, Bindings bindings) {
        if (constants.member(range.getFirst(), bindings).period().isPresent()) {
            return Periods.members(range, constants, bindings);
        }
        int first = constants.whole(range.getFirst(), bindings);
        if (constants.number(range.getLast(), bindings) - first >= LARGEST) {
            throw new InputException(Places.of(range), "This set has more members than the limit of " + LARGEST + ".");
        }
        int size = (int) Math.max(0, constants.whole(range.getLast(), bindings) - (long) first + 1);
        List<Member> members = new AbstractList<>() {
            @Override
            public Member get(int offset) {
                return Member.of(first + Objects.checkIndex(offset, size));
            }

            @Override
            public int size() {
                return size;
            }
        };
        return size <= LARGEST_KEPT ? List.copyOf(members) : members;
    }

    private static List<Member> distinct(Expression set, List<Member> members) {
        Set<String> seen = new HashSet<>();
        for (Member member : members) {
            if (!seen.add(member.label())) {
                throw new InputException(Places.of(set), "This set holds '" + member.label() + "' twice.");
            }
        }
        return members;
    }
}
