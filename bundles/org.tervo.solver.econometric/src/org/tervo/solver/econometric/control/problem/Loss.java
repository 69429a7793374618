package org.tervo.solver.econometric.control.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The loss as a sum of products, each with its weight by stage. */
public final class Loss {
    /** One product. One that no policy moves is left out of the search, lest it drown the rest. */
    public record Term(int first, int second, double[] weights, boolean moves) {
        public boolean isSquare() {
            return first == second && isProduct();
        }

        public boolean isProduct() {
            return second != Products.PLAIN;
        }
    }

    public final List<Term> terms = new ArrayList<>();
    private final Products products;

    public Loss(Horizon horizon) {
        products = new Products(horizon.system.graph(), horizon::movesVariable);
        for (int line = 0; line < horizon.weights.length; line++) {
            double[] ofLine = horizon.weights[line];
            for (Products.Product product :
                    products.of(horizon.policy.objectives().get(line).node())) {
                double[] weights = horizon.given(
                        product.weight(), period -> ofLine[period - horizon.over.first()] != 0, "the objective");
                Arrays.setAll(weights, stage -> weights[stage] * ofLine[stage]);
                terms.add(new Term(product.first(), product.second(), weights, !horizon.isGiven(product.first())));
            }
        }
    }

    /** Whether all is linear but squares with weights that are not negative. */
    public boolean isSumOfSquares() {
        return terms.stream()
                .allMatch(term -> term.isSquare()
                        ? Arrays.stream(term.weights()).allMatch(weight -> weight >= 0)
                        : !term.isProduct() && isLinear(term.first()));
    }

    public boolean isLinear(int node) {
        return products.isLinear(node);
    }
}
