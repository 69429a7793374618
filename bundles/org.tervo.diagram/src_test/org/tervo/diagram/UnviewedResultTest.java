package org.tervo.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.EcoreFactory;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tervo.language.LoadedModel;
import org.tervo.language.ModelLoader;
import org.tervo.model.core.CorePackage;
import org.tervo.model.core.Symbol;
import org.tervo.model.results.Results;
import org.tervo.model.results.ResultsFactory;
import org.tervo.model.results.ResultsPackage;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Series;
import org.tervo.model.results.SweepResult;
import org.tervo.report.CsvExport;
import org.tervo.report.JsonReport;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.Sheets;
import org.tervo.report.picture.Chart;
import org.tervo.solver.Annotations;
import org.tervo.solver.run.ResultsStore;

/** A plug-in that registers a package of results, and no view for them. */
class UnviewedResultTest {
    private static final String NAMESPACE = "urn:test:survey";

    private final EPackage survey = EcoreFactory.eINSTANCE.createEPackage();
    private final EClass type = EcoreFactory.eINSTANCE.createEClass();

    @TempDir
    private Path folder;

    private LoadedModel model;
    private ResultsStore store;

    @BeforeEach
    void register() throws IOException {
        survey.setNsURI(NAMESPACE);
        survey.setNsPrefix("survey");
        survey.getEClassifiers().add(type);
        type.setName("SurveyResult");
        type.getESuperTypes().add(ResultsPackage.Literals.RUN_RESULT);
        feature("sampleSize", EcorePackage.Literals.EINT);
        feature("remark", EcorePackage.Literals.ESTRING);
        feature("periods", EcorePackage.Literals.ESTRING).setUpperBound(-1);
        EReference waves = (EReference) feature("waves", ResultsPackage.Literals.SERIES);
        waves.setUpperBound(-1);
        waves.setContainment(true);
        feature("favourite", ResultsPackage.Literals.SERIES);
        feature("about", CorePackage.Literals.SYMBOL);
        EPackage.Registry.INSTANCE.put(NAMESPACE, survey);
        String text = "program M\nvar x\nrun first = solve\nrun own = survey\nrun last = solve\n";
        model = new ModelLoader(List::of).load(Files.writeString(folder.resolve("m.tervo"), text));
        store = new ResultsStore(model);
    }

    @AfterEach
    void unregister() {
        EPackage.Registry.INSTANCE.remove(NAMESPACE);
    }

    private EStructuralFeature feature(String name, EClassifier of) {
        EStructuralFeature feature = of instanceof EClass
                ? EcoreFactory.eINSTANCE.createEReference()
                : EcoreFactory.eINSTANCE.createEAttribute();
        feature.setName(name);
        feature.setEType(of);
        type.getEStructuralFeatures().add(feature);
        return feature;
    }

    private RunResult labelled(RunResult result, String name) {
        result.setName(name);
        result.setElement(model.runs().stream()
                .filter(run -> run.getName().equals(name))
                .findFirst()
                .orElseThrow());
        result.setTask("any");
        result.setMessage("");
        return result;
    }

    private RunResult plain(String name) {
        return labelled(ResultsFactory.eINSTANCE.createRunResult(), name);
    }

    private RunResult own() {
        RunResult result = labelled((RunResult) EcoreUtil.create(type), "own");
        Series wave = Annotations.series("north", null, new double[] {1.5, 2});
        Map.of(
                        "sampleSize",
                        40,
                        "remark",
                        "a > b & \"c\"",
                        "periods",
                        List.of("2020", "2021"),
                        "waves",
                        List.of(wave),
                        "favourite",
                        wave,
                        "about",
                        model.all(Symbol.class).get(0))
                .forEach((name, value) -> result.eSet(type.getEStructuralFeature(name), value));
        return result;
    }

    private Optional<String> save(RunResult... runs) throws IOException {
        Results results = ResultsFactory.eINSTANCE.createResults();
        results.getRuns().addAll(List.of(runs));
        return store.save(results);
    }

    private static String json(RunResult result) {
        StringWriter text = new StringWriter();
        JsonReport.printFile(new PrintWriter(text), "", "", List.of(), List.of(result));
        return text.toString();
    }

    private List<String> storedNames() throws IOException {
        return store.load().orElseThrow().getRuns().stream()
                .map(RunResult::getName)
                .toList();
    }

    @Test
    void everyFeatureIsInItsJson() {
        String expected = """
                "sample_size":40,"remark":"a > b & \\"c\\"","periods":["2020","2021"],\
                "waves":{"north":{"values":[1.5,2],"baseline":null}},"favourite":"north","about":"x"}\
                """;
        assertTrue(json(own()).contains(expected), json(own()));
    }

    @Test
    void everyFeatureIsInATableAndItsSeriesAreCharted() {
        RunResult result = own();
        List<Sheet> sheets = Sheets.of(result);
        assertEquals(
                List.of("figures", "notes", "waves.values"),
                sheets.stream().map(Sheet::name).toList());
        assertEquals("name,value\nsample_size,40\n", CsvExport.text(sheets.get(0), ','));
        assertTrue(sheets.get(1).rows().contains("about: x"));
        assertEquals("period,north\n2020,1.5\n2021,2\n", CsvExport.text(sheets.get(2), ','));
        ResultPage page = ResultViews.pages(new Viewpoint(model, result, Optional.empty(), false))
                .get(2);
        assertEquals(
                List.of("2020", "2021"),
                ((Chart) page.chart().apply(List.of("north")).orElseThrow()).periods());
    }

    @Test
    void itsReferencesHoldWhenAnEarlierRunIsReplaced() throws IOException {
        save(plain("first"), own());
        assertEquals(Optional.empty(), save(plain("first")));
        RunResult reopened = store.load().orElseThrow().getRuns().get(1);
        assertEquals(json(own()), json(reopened));
        assertSame(model.all(Symbol.class).get(0), reopened.eGet(type.getEStructuralFeature("about")));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void withoutItsPackageItIsKeptToTheLetter(boolean inSweep) throws IOException {
        RunResult run = own();
        if (inSweep) {
            SweepResult sweep = ResultsFactory.eINSTANCE.createSweepResult();
            sweep.setParameter("p");
            sweep.setParameterValues(new double[] {1});
            sweep.getPoints().add(run);
            run = labelled(sweep, "own");
        }
        save(plain("first"), run, plain("last"));
        String before = Files.readString(store.file());
        unregister();
        assertEquals(List.of("first", "last"), storedNames());
        assertEquals(Optional.empty(), save(plain("last")));
        String after = Files.readString(store.file());
        assertEquals(before.substring(before.indexOf("<runs")), after.substring(after.indexOf("<runs")));
        EPackage.Registry.INSTANCE.put(NAMESPACE, survey);
        assertEquals(json(run), json(store.load().orElseThrow().getRuns().get(1)));
    }

    @Test
    void anotherPackageMayTakeItsPrefixMeanwhile() throws IOException {
        save(own());
        unregister();
        EPackage other = EcoreUtil.copy(survey);
        other.setNsURI(NAMESPACE + "2");
        EPackage.Registry.INSTANCE.put(other.getNsURI(), other);
        try {
            save(labelled((RunResult) EcoreUtil.create((EClass) other.getEClassifier("SurveyResult")), "last"));
            EPackage.Registry.INSTANCE.put(NAMESPACE, survey);
            assertEquals(
                    List.of(survey, other),
                    store.load().orElseThrow().getRuns().stream()
                            .map(run -> run.eClass().getEPackage())
                            .toList());
        } finally {
            EPackage.Registry.INSTANCE.remove(other.getNsURI());
        }
    }

    @Test
    void aFileThatIsCutShortIsStillDamaged() throws IOException {
        save(own(), plain("last"));
        unregister();
        Files.writeString(store.file(), Files.readString(store.file()).replace("</results:Results>", ""));
        assertThrows(IOException.class, store::load);
        assertTrue(save(plain("last")).orElseThrow().contains("m.results.damaged"));
    }

    @Test
    void aRegisteredClassThatIsNoResultIsRefused() throws IOException {
        save(own());
        Files.writeString(
                store.file(),
                Files.readString(store.file())
                        .replace(NAMESPACE, EcorePackage.eNS_URI)
                        .replace("SurveyResult", "EPackage"));
        String fault = assertThrows(IOException.class, store::load).getMessage();
        assertTrue(fault.contains("stands where it cannot"), fault);
    }
}
