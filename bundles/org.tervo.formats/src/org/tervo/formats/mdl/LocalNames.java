package org.tervo.formats.mdl;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.Reference;
import org.tervo.model.econometric.Autoregression;
import org.tervo.model.econometric.Coefficient;
import org.tervo.model.econometric.Equation;

/** MDL's coefficients are local to their equation. One whose name means something else too becomes {@code cn.a1}. */
final class LocalNames {
    private LocalNames() {}

    static void separate(Collection<MdlEquation> equations) {
        Set<String> series = new HashSet<>();
        Map<String, Integer> declarations = new HashMap<>();
        for (MdlEquation each : equations) {
            Set<String> own =
                    each.coefficients().stream().map(Coefficient::getName).collect(Collectors.toSet());
            series.add(each.equation().getName());
            uses(each.equation(), false).stream()
                    .map(Reference::getName)
                    .filter(name -> !own.contains(name))
                    .forEach(series::add);
            Stream.concat(each.coefficients().stream(), each.autoregressive().stream())
                    .forEach(coefficient -> declarations.merge(coefficient.getName(), 1, Integer::sum));
        }
        Predicate<Coefficient> clashes = coefficient ->
                series.contains(coefficient.getName()) || declarations.getOrDefault(coefficient.getName(), 0) > 1;
        for (MdlEquation each : equations) {
            String prefix = each.equation().getName() + ".";
            Set<String> own =
                    each.coefficients().stream().map(Coefficient::getName).collect(Collectors.toSet());
            each.coefficients().stream()
                    .filter(clashes)
                    .forEach(coefficient -> rename(coefficient, prefix, uses(each.equation(), false)));
            each.autoregressive().stream()
                    .filter(clashes)
                    .forEach(coefficient -> rename(
                            coefficient,
                            own.contains(coefficient.getName()) ? prefix + "ar." : prefix,
                            uses(each.equation(), true)));
        }
    }

    private static List<Reference> uses(Equation equation, boolean autoregressive) {
        return Expressions.within(equation, Reference.class).stream()
                .filter(use -> use.eContainer() instanceof Autoregression == autoregressive)
                .toList();
    }

    private static void rename(Coefficient coefficient, String prefix, List<Reference> uses) {
        String local = coefficient.getName();
        coefficient.setName(prefix + local);
        uses.stream().filter(use -> use.getName().equals(local)).forEach(use -> use.setName(prefix + local));
    }
}
