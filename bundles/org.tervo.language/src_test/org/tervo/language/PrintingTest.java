package org.tervo.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tervo.language.print.ExpressionPrinter;
import org.tervo.language.print.ModelPrinter;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.CoreFactory;
import org.tervo.model.core.Definition;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Function;
import org.tervo.model.core.Not;
import org.tervo.model.core.Operator;
import org.tervo.model.core.Parameter;
import org.tervo.model.core.Reference;

class PrintingTest {
    static final String EVERY_STATEMENT = """
            # A model with everything.
            econometric `All of it`

            set Region = {pécs, győr, 3}

            # Remarks stand apart.

            # The description.
            param weight[r in Region, 1..2] = [[1, 2], [3, 4], [5, -6]]  # a note

            let total = sum(r in Region, j in 1..2 if r != pécs and not j > 1, weight[r, j]*y[r](-1))

            exogenous g, `in`
            exogenous z = 0

            coefficient b start 0.5
            coefficient a, c[0..2], rho
            equation cn: log(cn) = a*-g^2 + sum(j in 0..2, c[j]*lag(total, j)) + `in`(+1) {
              sample 1921:1..1941:1
              instruments 1, g(-1)
              restrict a + c[0] = 1
              almon c degree 1 near far
              ar rho
            }

            identity y[r in Region] {
              when z > 0: y[r] = if(g < 1, cn, min(cn, 2))
              otherwise: y[r] = (cn - 1)/(g*z)
            }

            scenario base {
              g *= 1.1 in 2040Q1..2040Q4
              track 2040Q1..2041Q4
              extend g, z growth 0.02 to 2050Q1
              steady in 2039Q4
            }

            scenario other extends base {
              addfactor cn += 1
              exogenize cn, y[pécs] in 2040Q2
              target cn = 66 by addfactor y[3] in 2040Q3
            }

            run policy = control(scenario = other, over = 2040Q1..2041Q4) {
              param a = 2
              instrument g >= 0 <= 5 in 2040Q1
              minimize loss: (cn - 2)^2
              constraint ceiling: cn <= 3
              expect cn > 0 in 2040Q1
            }

            # The end.
            """;

    private final ModelLoader loader = new ModelLoader(List::of);

    @TempDir
    private Path folder;

    private static Expression random(Random random, int depth) {
        Operator operator = Operator.VALUES.get(random.nextInt(Operator.VALUES.size()));
        return switch (random.nextInt(depth == 0 ? 3 : 10)) {
            case 0 -> Expressions.number(random.nextDouble() * Math.pow(10, random.nextInt(40) - 20));
            case 1 ->
                Expressions.reference(
                        List.of("x", "győr", "a b", "if", "exp", "a`b").get(random.nextInt(6)));
            case 2 ->
                Expressions.shift(Expressions.reference(random.nextBoolean() ? "x" : "exp"), random.nextInt(7) - 3);
            case 3 -> Expressions.negation(random(random, depth - 1));
            case 4 -> Expressions.call(Function.MAX, random(random, depth - 1), random(random, depth - 1));
            case 5 -> {
                Not not = CoreFactory.eINSTANCE.createNot();
                not.setOperand(random(random, depth - 1));
                yield not;
            }
            default -> Expressions.operation(random(random, depth - 1), operator, random(random, depth - 1));
        };
    }

    private LoadedModel everything() throws IOException {
        return loader.load(Files.writeString(folder.resolve("all.tervo"), EVERY_STATEMENT));
    }

    @Test
    void aPrintedExpressionParsesToTheSameObjects() {
        Random random = new Random(6);
        for (int trial = 0; trial < 3000; trial++) {
            Expression made = random(random, 5);
            String text = ExpressionPrinter.print(made);
            assertTrue(EcoreUtil.equals(made, loader.expression("text", text)), text);
        }
    }

    @Test
    void everyStatementPrintsAsItWasWritten() throws IOException {
        LoadedModel model = everything();
        assertEquals(List.of(), model.diagnostics().toList());
        assertEquals(EVERY_STATEMENT, ModelPrinter.print(model.root()));
    }

    @Test
    void xmiHoldsTheWholeModel() throws IOException {
        Conversion.write(everything(), folder.resolve("all.xmi"));
        assertEquals(
                EVERY_STATEMENT,
                ModelPrinter.print(loader.load(folder.resolve("all.xmi")).root()));
    }

    @Test
    void conversionKeepsPathsLeadingToTheSameFiles() throws IOException {
        Files.writeString(folder.resolve("d.csv"), "t,x\n1,1\n");
        LoadedModel model = loader.load(Files.writeString(
                folder.resolve("m.tervo"), "econometric M\ndata \"d.csv\"\nset S = columns(\"d.csv\")"));
        Path moved = Files.createDirectory(folder.resolve("sub")).resolve("m.tervo");
        Conversion.write(model, moved);
        assertEquals("econometric M\n\ndata \"../d.csv\"\n\nset S = columns(\"../d.csv\")\n", Files.readString(moved));
        assertThrows(IOException.class, () -> Conversion.write(model, model.file()));
    }

    @Test
    void asAResourceItKeepsItsTextUntilTheModelChanges() throws IOException {
        String text = "econometric   M\nparam  p=1 # one\nlet q = p\n";
        Path file = Files.writeString(folder.resolve("m.tervo"), text);
        Resource resource = new TervoResourceFactory().createResource(URI.createFileURI(file.toString()));
        resource.load(Map.of());
        Parameter parameter = (Parameter) resource.getEObject("p");
        assertSame(parameter, ((Reference) ((Definition) resource.getEObject("q")).getValue()).getTarget());
        resource.save(Map.of());
        assertEquals(text, Files.readString(file));
        parameter.setValue(Expressions.number(2));
        resource.save(Map.of());
        assertEquals("econometric M\n\nparam p = 2  # one\n\nlet q = p\n", Files.readString(file));
    }
}
