package org.tervo.solver.econometric;

import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;

/** The families of {@link SimulateContractTest} that have steady states or leads. */
final class GrowthModels {
    private static final double CLOSE = 1e-7;
    private static final String SHORT = "simulate(over = 1..3";

    private GrowthModels() {}

    static Exercise solow(Draw draw) {
        double alpha = draw.between(0.2, 0.6);
        double saving = draw.between(0.1, 0.4);
        double wear = draw.between(0.02, 0.15);
        double stock = draw.unit();
        double money = draw.unit();
        double capital = Math.pow(saving / wear, 1 / (1 - alpha)) * stock;
        Economy model = solow(draw, alpha, wear, stock, money).exogenous("s", saving);
        return model.run(SHORT, model.guess("k", capital, "0") + "steady in 0").expect("series/k/2", capital, CLOSE);
    }

    static Exercise calibratedSolow(Draw draw) {
        double alpha = draw.between(0.2, 0.6);
        double wear = draw.between(0.02, 0.15);
        double capital = draw.between(2, 9);
        double stock = draw.unit();
        return solow(draw, alpha, wear, stock, draw.unit())
                .exogenous("s", 0.2)
                .run(SHORT, "target k = %s by s in 0..3; steady in 0..3", capital * stock)
                .expect("series/s/0", wear * Math.pow(capital, 1 - alpha), CLOSE);
    }

    static Exercise ramseyAtRest(Draw draw) {
        double alpha = draw.between(0.25, 0.45);
        double beta = draw.between(0.9, 0.995);
        double wear = draw.between(0.02, 0.15);
        double aversion = draw.between(1, 4);
        double money = draw.unit();
        double capital = Math.pow(alpha / (1 / beta - 1 + wear), 1 / (1 - alpha));
        double consumption = (Math.pow(capital, alpha) - wear * capital) * money;
        double level = Math.pow(money, 1 - alpha);
        Economy model = new Economy(draw)
                .equation("y", "y = %s*k(-1)^%s", level, alpha)
                .equation("k", "k = %s*k(-1) + y - c", 1 - wear)
                .equation("r", "r = %s*y/k(-1) - %s", alpha, wear)
                .equation("c", "c^(-%s) = %s*c(+1)^(-%s)*(1 + r(+1))", aversion, beta, aversion);
        String guesses = model.guess("k", capital * money, "0") + model.guess("c", consumption, "0");
        return model.run(SHORT, guesses + "steady in 0..4").expect("series/c/0", consumption, CLOSE);
    }

    /** The price level is a unit root, and wages follow it. */
    static Exercise priceLevel(Draw draw) {
        double first = draw.between(0.1, 0.9);
        double real = draw.between(2, 9);
        double price = draw.between(50, 150) * draw.unit();
        double pay = draw.unit();
        return new Economy(draw)
                .exogenous("e", 0)
                .equation("p", "log(p) = %s*log(p(-1)) + %s*log(p(-2)) + e", first, 1 - first)
                .equation("w", "log(w) = 0.5*log(w(-1)) + 0.5*log(%s*p)", real * pay)
                .run(SHORT, "p = %s in -1; steady in -1..0", price)
                .expect("series/w/2", real * pay * price, CLOSE);
    }

    /** With log utility and full wear, a fixed share of output is saved. */
    static Exercise brockMirman(Draw draw) {
        double alpha = draw.between(0.25, 0.45);
        double beta = draw.between(0.9, 0.99);
        double start = draw.spread(0.01, 2);
        double money = draw.unit();
        double goods = draw.unit();
        double level = Math.pow(money, 1 - alpha);
        return new Economy(draw)
                .equation("k", "k = %s*k(-1)^%s - c*%s", level, alpha, money / goods)
                .equation("c", "1/c = %s*k^(%s)/c(+1)", alpha * beta * level, alpha - 1)
                .run("simulate(over = 1..30", "steady in 31; k = %s in 0", start * money)
                .expect("series/k/0", alpha * beta * Math.pow(start, alpha) * money, CLOSE);
    }

    /** The present value of dividends, with no data but the last price. */
    static Exercise assetPrice(Draw draw) {
        double rate = draw.between(0.01, 0.1);
        double dividend = draw.between(1, 9);
        double last = draw.between(0, 1) < 0.5 ? 0 : 100;
        double money = draw.unit();
        double index = draw.unit();
        double discount = Math.pow(1 + rate, -12);
        double price = dividend * (1 - discount) / rate + last * discount;
        return new Economy(draw)
                .exogenous("d", dividend * money)
                .equation("p", "p = (p(+1) + d)/%s", 1 + rate)
                .equation("q", "log(q) = 0.5*log(p/%s) + log(%s)", money, index)
                .run("simulate(over = 1..12", "p = %s in 13", last * money)
                .expect("series/p/0", price * money, CLOSE)
                .expect("series/q/0", Math.sqrt(price) * index, CLOSE);
    }

    /** A model in deviations, all of which are 0 but for a shock in period 1. */
    static Exercise newKeynesian(Draw draw) {
        double slope = draw.between(0.05, 0.5);
        double rule = draw.between(1.2, 3);
        double money = draw.unit();
        double points = draw.unit();
        double rate = draw.unit();
        return new Economy(draw)
                .exogenous("u", 0)
                .equation("x", "x = x(+1) - %s*(i/%s - p(+1)/%s) + u", money, rate, points)
                .equation("p", "p = 0.99*p(+1) + %s*x", slope * points / money)
                .equation("i", "i = %s*p", rule * rate / points)
                .run("simulate(over = 1..20", "steady in 0..21; u = %s in 1", money)
                .expect("series/x/0", money / (1 + rule * slope), CLOSE)
                .expectWithin("series/p/1", 0, CLOSE * points);
    }

    /** The floor binds while demand is weak, and the path follows backward from the recovery. */
    static Exercise liquidityTrap(Draw draw) {
        double slope = draw.between(0.02, 0.1);
        double slump = draw.between(2, 4);
        int length = draw.whole(1, 6);
        double money = draw.unit();
        double points = draw.unit();
        double gap = 0;
        double inflation = 0;
        for (int period = length; period >= 1; period--) {
            gap += 1 + inflation - slump;
            inflation = 0.99 * inflation + slope * gap;
        }
        return new Economy(draw)
                .exogenous("u", 0)
                .equation("x", "x = x(+1) - %s*(i - %s - p(+1)) + u", money / points, points)
                .equation("p", "p = 0.99*p(+1) + %s*x", slope * points / money)
                .equation("i", "i = max(0, %s + 1.5*p + %s*x)", points, points / money)
                .run(
                        "simulate(over = 1..20",
                        "x = 0 in 0; p = 0 in 0; i = %s in 0; steady in 0..21; u = %s in 1..%s",
                        points,
                        -slump * money,
                        length)
                .expect("series/x/0", gap * money, CLOSE);
    }

    /** A level with a drift has no steady state, though its weights miss 1 by rounding. */
    static Exercise drift(Draw draw) {
        double first = draw.between(0.1, 0.9);
        double growth = draw.spread(1e-3, 10);
        double money = draw.unit();
        return new Economy(draw)
                .exogenous("g", growth * money)
                .equation("p", "p = %s*p(-1) + %.3f*p(-2) + g", first, 1 - first)
                .run(SHORT, "p = %s in -1; steady in -1..0", 100 * money)
                .endsAs("failed");
    }

    /** Logistic growth also rests at 0, which no one who gives no start has in mind. */
    static Exercise population(Draw draw) {
        double rate = draw.between(0.01, 0.5);
        double capacity = draw.spread(1, 100) * draw.unit();
        return new Economy(draw)
                .equation("n", "n = n(-1) + %s*n(-1)*(1 - n(-1)/%s)", rate, capacity)
                .run(SHORT, "steady in 0")
                .expect("series/n/2", capacity, CLOSE);
    }

    private static Economy solow(Draw draw, double alpha, double wear, double stock, double money) {
        return new Economy(draw)
                .equation("y", "y = %s*k(-1)^%s", money / Math.pow(stock, alpha), alpha)
                .equation("k", "k = %s*k(-1) + s*y*%s", 1 - wear, stock / money);
    }
}
