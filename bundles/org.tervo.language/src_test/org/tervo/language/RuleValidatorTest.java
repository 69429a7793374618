package org.tervo.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.Diagnostician;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tervo.base.SourceText;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.Call;
import org.tervo.model.core.CoreFactory;
import org.tervo.model.core.Model;
import org.tervo.model.core.Reference;

class RuleValidatorTest {
    private static Model load(String text) {
        return new ModelLoader(List::of)
                .load(new SourceText(Path.of("m.tervo"), text))
                .root();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "program M\nvar x >= 0\nconstraint x <= 2\nmaximize x",
                "econometric M\nexogenous g = 1\nidentity y: y = y(-1) + g",
                "allocation M\nmember a = 1\ncost a",
                "investment M\ncapital 9\nutility log\nprospect p ~ uniform(1, 2) price 1",
                "fit M\nvar b\nobserve 1 ~ b"
            })
    void aSoundModelPassesAndIsLeftAsItIs(String text) {
        Model model = load(text);
        Model before = EcoreUtil.copy(model);
        assertEquals(List.of(), Diagnostician.INSTANCE.validate(model).getChildren());
        assertTrue(EcoreUtil.equals(before, model));
    }

    @Test
    void aRuleBrokenThroughEmfIsReportedOnItsElement() {
        Model model = load("program M\nvar x\nconstraint c: x >= 1\nminimize exp(x)");
        Call call = Expressions.within(model, Call.class).get(0);
        call.getArguments().add(Expressions.number(2));
        for (EObject validated : List.of(model, call)) {
            Diagnostic found =
                    Diagnostician.INSTANCE.validate(validated).getChildren().get(0);
            assertEquals(Diagnostic.ERROR, found.getSeverity());
            assertSame(call, found.getData().get(0));
            assertTrue(found.getMessage().contains("exp"), found.getMessage());
        }
    }

    @Test
    void anUnknownNameInAModelWithoutAFileIsFound() {
        Model model = EcoreUtil.copy(load("program M\nvar x\nminimize x"));
        Reference use = Expressions.within(model, Reference.class).get(0);
        use.setName("y");
        use.setTarget(null);
        assertSame(
                use,
                Diagnostician.INSTANCE
                        .validate(model)
                        .getChildren()
                        .get(0)
                        .getData()
                        .get(0));
    }

    @Test
    void anIncompleteModelIsReportedAndNotPrinted() {
        Model model = load("program M\nvar x\nminimize x");
        model.getStatements().add(CoreFactory.eINSTANCE.createDefinition());
        assertEquals(Diagnostic.ERROR, Diagnostician.INSTANCE.validate(model).getSeverity());
    }
}
