package org.tervo.formats.mdl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.base.Diagnostic;
import org.tervo.base.SourceText;
import org.tervo.language.LoadedModel;
import org.tervo.language.ModelLoader;
import org.tervo.language.print.ModelPrinter;

class MdlImporterTest {
    private final ModelLoader loader = new ModelLoader(() -> List.of(new MdlImporter()));

    private LoadedModel load(String body) {
        return loader.load(new SourceText(Path.of("m.mdl"), "MODEL\n" + body + "\nEND\n"));
    }

    private String converted(String body) {
        LoadedModel model = load(body);
        assertEquals(List.of(), model.diagnostics().toList());
        String text = ModelPrinter.print(model.root());
        assertEquals(
                List.of(),
                loader.load(new SourceText(Path.of("m.tervo"), text))
                        .diagnostics()
                        .toList(),
                text);
        return text.substring("econometric m\n\n".length());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
                    TSLAG(x) + lag(x + 1, 2) + TSLEAD(x, 3); x(-1) + lag(x + 1, 2) + x(+3)
                    TSDELTA(x) - DEL(x, 4) + TSDELTALOG(x); diff(x) - diff(x, 4) + dlog(x)
                    2/TSDELTAP(x, 4); 2/(100*diff(x, 4)/x(-4))
                    MAVE(MTOT(x, 2), 3)*MOVAVG(ABS(x), 2); movavg(movsum(x, 2), 3)*movavg(abs(x), 2)
                    x + +1.5e-3 + (-2)*x**2; x + 0.0015 - 2*x^2
                    LEAD(x, 2) + TSLEAD(x); x(+2) + x(+1)
                    -x^2 + EXP(-1); -x^2 + exp(0 - 1)
                    """)
    void translatesFunctionsAndOperators(String mdl, String tervo) {
        assertEquals("exogenous x\n\nidentity y: y = " + tervo + "\n", converted("IDENTITY> y\nEQ> y =\n" + mdl));
    }

    @Test
    void theLastTrueBranchComesFirst() {
        assertEquals(
                """
                exogenous `x.1`

                # Capital
                identity k {
                  when `x.1` > 1 and `x.1` < 3 or `x.1` == 7: k = 2
                  when `x.1` >= 0: k = 1
                }
                """,
                converted("$----\n"
                        + "$ Capital\n"
                        + "IDENTITY> k\n"
                        + "EQ> k = 1\n"
                        + "IF> x.1>=0\n"
                        + "IDENTITY> k\n"
                        + "IF> x.1.GT.1 & x.1 .lt. 3 | x.1==7\n"
                        + "EQ> k = 2"));
    }

    @Test
    void keepsAllThatEstimationNeeds() {
        assertEquals("""
                exogenous g, x

                coefficient `y.a`, b[0..3], rho1, rho2

                # Spending
                equation y: y = `y.a` + sum(j in 0..3, b[j]*lag(x/g, j)) {
                  sample 1990:2..1999:4
                  restrict b[0] + b[2] = 1
                  restrict `y.a` = 0
                  ar rho1, rho2
                  instruments 1, g(-1)
                  almon b degree 2 far
                }

                coefficient `z.a`
                equation z: z = `z.a`*y
                """, converted("""
                        COMMENT> Spending
                        BEHAVIORAL> y TSRANGE 1990 2 1999 4
                        EQ> y = a + b*x/g
                        COEFF> a b
                        RESTRICT> b + LAG(b,2) = 1
                        a = 0
                        PDL> b 2 4 F
                        ERROR> AUTO(2)
                        IV> 1
                        IV> TSLAG(g)
                        STORE> anywhere(1)
                        EQUATION> z
                        EQ> z = a*y
                        COEFF> a\
                        """));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
                    IDENTITY> y/EQ> y = TSLGA(x); 3; Did you mean 'TSLAG'?
                    IDENTTY> y/EQ> y = 1; 2; Did you mean 'IDENTITY>'?
                    IDENTITY> y; 2; no EQ>
                    IDENTITY> y/EQ> y = 1/STORE> a(1)/+ x; 5; takes one line
                    BEHAVIORAL> y/EQ> y = a/COEFF> a/RESTRICT>; 5; needs a restriction
                    EQ> y = 1; 2; must come after
                    IDENTITY> y/EQ> y = (1 + x; 3; never closed
                    IDENTITY> y/EQ> y = 1/IDENTITY> y/EQ> y = 2; 4; needs an IF>
                    BEHAVIORAL> y/EQ> y = a/COEFF> a/PDL> a 1 3; 5; a*x
                    """)
    void reportsAFaultAtItsLine(String body, int line, String words) {
        List<Diagnostic> found = load(body.replace('/', '\n')).diagnostics().toList();
        assertEquals(1, found.size(), found.toString());
        assertEquals(line, found.get(0).place().line());
        assertTrue(found.get(0).message().contains(words), found.get(0).message());
    }

    @Test
    void aKeywordMayHaveASpaceUnlessItIsAnOperand() {
        assertEquals(
                converted("COMMENT> Output\nIDENTITY> y\nIF> x > 0 & iv > 0\nEQ> y = 1"),
                converted("COMMENT > Output\nIDENTITY > y\nIF > x > 0 &\niv > 0\nEQ > y = 1"));
    }

    @Test
    void aFileThatWasCutShortIsAnError() {
        assertTrue(loader.load(new SourceText(Path.of("m.mdl"), "MODEL\nIDENTITY> y\nEQ> y = 1"))
                .diagnostics()
                .hasErrors());
    }

    @Test
    void pastedSignsAndSpacesMeanThePlainOnes() {
        assertEquals(
                converted("IDENTITY> y\nEQ> y = 2*x - z"),
                converted("IDENTITY> y\nEQ> y\u00A0= 2\u00D7x \u2212\u200Bz"));
    }
}
