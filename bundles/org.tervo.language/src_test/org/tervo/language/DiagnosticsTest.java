package org.tervo.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.base.SourceText;
import org.tervo.language.print.ModelPrinter;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.Call;
import org.tervo.model.core.Shift;
import org.tervo.model.econometric.Coefficient;

class DiagnosticsTest {
    private final ModelLoader loader = new ModelLoader(List::of);

    @TempDir
    private Path folder;

    private LoadedModel load(String text) {
        return loader.load(new SourceText(folder.resolve("m.tervo"), text));
    }

    private static List<String> places(LoadedModel model) {
        return model.diagnostics().toList().stream()
                .map(found -> found.place().line() + ":" + found.place().column())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\0', textBlock = """
                    identity y: y = 2*incme                | 19 | Did you mean 'income'?
                    identiy y: y = 1                       |  1 | Did you mean 'identity'?
                    identity y: y = (1 + income            | 17 | never closed
                    identity y: y = 1 +                    | 19 | after '+'
                    identity y: y = 2 income               | 19 | operator
                    identity y: y = 2income                | 17 | 2*income
                    identity y: y = income ** 2            | 24 | Write '^'
                    identity y: y = lgo(income)            | 17 | Did you mean 'log'?
                    identity y: y = log(income, 2)         | 17 | log(x)
                    identity y: y = if(income = 1, 2, 3)   | 27 | '=='
                    identity y: y = rate(income)           | 17 | rate*(...)
                    identity y = income                    | 12 | For example: identity y: y =
                    identity y: y = 1;                     | 18 | Remove the ';'
                    identity in: x = 1                     | 10 | backticks
                    y = income                             |  1 | identity y: y =
                    param rate = 2                         |  7 | already declared, as a parameter on line 3
                    scenario s { exogenize income }        | 24 | only an endogenous variable
                    scenario s extends s { }               | 20 | extends itself
                    scenario s { income = 1 in 2040Q5 }    | 28 | Q1 to Q4
                    scenario s {                           | 12 | never closed
                    run r = simulate { param rat = 1 }     | 26 | Did you mean 'rate'?
                    identity y: y = 1 { sample 1..2 }      | 21 | not estimated
                    import "m.tervo"                       |  1 | imports itself
                    data none.csv                          |  6 | double quotes
                    """)
    void reportsOneFaultWithItsPlaceAndAMend(String line, int column, String words) throws IOException {
        String text = "econometric M\nexogenous income\nparam rate = 1\n" + line + "\nidentity last: last = income\n";
        Files.writeString(folder.resolve("m.tervo"), text);
        LoadedModel model = load(text);
        assertEquals(
                List.of("4:" + column),
                places(model),
                model.diagnostics().toList().toString());
        String message = model.diagnostics().toList().get(0).message();
        assertTrue(message.contains(words), message);
        assertTrue(model.scope().symbol("last").isPresent());
    }

    @Test
    void goesOnAfterEachFaultAndKeepsWhatWasDeclared() {
        LoadedModel model = load("""
                        econometric M
                        identity a: a = (1 +
                        identity b: b = a * * 2
                        scenario s extends {
                          a += in 3
                          exogenise b
                        }
                        run r = simulate(over = , mode = static) {
                          expect a >
                        }
                        identity c: c = a + b + dd
                        """);
        assertEquals(List.of("2:20", "3:21", "4:20", "5:8", "6:3", "8:25", "9:12", "11:25"), places(model));
    }

    @Test
    void noMangledTextMakesItThrow() {
        Random random = new Random(5);
        for (int trial = 0; trial < 1500; trial++) {
            StringBuilder text = new StringBuilder(PrintingTest.EVERY_STATEMENT);
            for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
                int at = random.nextInt(text.length() - 20);
                int from = random.nextInt(text.length() - 10);
                text.replace(at, at + random.nextInt(12), text.substring(from, from + random.nextInt(6)));
            }
            LoadedModel model = load(text.toString());
            assertTrue(model.diagnostics().toList().stream()
                    .allMatch(found ->
                            found.place().column() >= 1 && !found.message().isBlank()));
        }
    }

    @Test
    void deepNestingIsAnErrorAndALongSumIsNot() {
        assertTrue(load("econometric M\nlet a = " + "(".repeat(50_000) + "1")
                .diagnostics()
                .toList()
                .get(0)
                .message()
                .contains("nested too deeply"));
        String terms = " + 1".repeat(50_000);
        assertEquals(List.of(), places(load("econometric M\nlet a = 1" + terms)));
    }

    @Test
    void aSeriesCalledAsinhHidesTheFunction() {
        LoadedModel model = load("econometric M\nidentity asinh: asinh = asinh(1) + atanh(0.5)");
        assertEquals(List.of(), model.diagnostics().toList());
        assertTrue(ModelPrinter.print(model.root()).contains("`asinh`(+1) + atanh(0.5)"));
    }

    @Test
    void aSeriesNamedLikeAFunctionCanStillBeLagged() {
        LoadedModel model = load("econometric M\nidentity exp: exp = exp(-1) + exp(2)");
        assertEquals(1, Expressions.within(model.root(), Shift.class).size());
        assertEquals(1, Expressions.within(model.root(), Call.class).size());
    }

    @Test
    void anImportingFileCanGiveACoefficientItsValue() throws IOException {
        Files.writeString(
                folder.resolve("base.tervo"), "econometric B\ncoefficient a\nequation y: y = a\nrun other = simulate");
        LoadedModel model =
                load("econometric M\n" + "import \"base.tervo\"\n" + "import \"base.tervo\"\n" + "coefficient a = 2");
        assertEquals(List.of(), places(model));
        assertEquals(
                List.of("coefficient a = 2"),
                model.all(Coefficient.class).stream().map(ModelPrinter::line).toList());
        assertEquals("main", model.runs().get(0).getName());
    }

    @Test
    void anUnknownFunctionInAProgramIsNotAlsoTakenForALag() {
        assertEquals(List.of("3:10"), places(load("program M\nvar x\nminimize ln(x)")));
        assertEquals(List.of("3:10"), places(load("program M\nvar x\nminimize x(-1)")));
        assertEquals(List.of("3:10"), places(load("program M\nvar x\nminimize pi(2)")));
    }
}
