package org.tervo.language;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.common.CommonPlugin;
import org.eclipse.emf.common.util.BasicDiagnostic;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.DiagnosticChain;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.EValidator;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EObjectValidator;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.tervo.base.Place;
import org.tervo.base.SourceText;
import org.tervo.base.TextFiles;
import org.tervo.language.print.ModelPrinter;
import org.tervo.language.service.Ranked;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.ModelKind;
import org.tervo.model.core.CorePackage;
import org.tervo.model.core.Element;
import org.tervo.model.core.Model;

/**
 * The language's rules for EMF's {@code Diagnostician}. A model that was built or changed through EMF is printed and
 * loaded again, so it passes the same checks as any text and is itself left as it is. Each finding is reported on the
 * element that it is about.
 */
@NonNullByDefault({})
final class RuleValidator implements EValidator {
    private static final String SOURCE = "org.tervo.language";

    /** Names a model's findings in the context of one validation. */
    private record Findings(Model model) {}

    static void register() {
        for (ModelKind kind : ModelKind.values()) {
            EValidator.Registry.INSTANCE.putIfAbsent(kind.newModel().eClass().getEPackage(), new RuleValidator());
        }
        EValidator.Registry.INSTANCE.putIfAbsent(CorePackage.eINSTANCE, new RuleValidator());
    }

    @Override
    public boolean validate(EObject object, DiagnosticChain chain, Map<Object, Object> context) {
        return validate(object.eClass(), object, chain, context);
    }

    @Override
    public boolean validate(EClass type, EObject object, DiagnosticChain chain, Map<Object, Object> context) {
        boolean valid = EObjectValidator.INSTANCE.validate(type, object, chain, context);
        if (!(EcoreUtil.getRootContainer(object) instanceof Model model)) {
            return valid;
        }
        Map<?, ?> byElement = context == null
                ? check(model)
                : (Map<?, ?>) context.computeIfAbsent(new Findings(model), key -> check(model));
        if (byElement.get(object) instanceof Diagnostic findings) {
            valid &= findings.getSeverity() < Diagnostic.ERROR;
            if (chain != null) {
                chain.addAll(findings);
            }
        }
        return valid;
    }

    @Override
    public boolean validate(EDataType type, Object value, DiagnosticChain chain, Map<Object, Object> context) {
        return EObjectValidator.INSTANCE.validate(type, value, chain, context);
    }

    private static Map<EObject, BasicDiagnostic> check(Model model) {
        Map<EObject, BasicDiagnostic> found = new HashMap<>();
        for (EObject part : Expressions.within(model, EObject.class)) {
            try {
                ModelXmi.requireWhole(part);
            } catch (IOException incomplete) {
                add(found, part, Diagnostic.ERROR, "The model is incomplete: " + incomplete.getMessage() + ".");
            }
        }
        if (!found.isEmpty()) {
            return found;
        }
        ModelLoader loader = new ModelLoader(() -> Ranked.services(Importer.class));
        LoadedModel copy = loader.load(new SourceText(fileOf(model), ModelPrinter.print(model)));
        for (org.tervo.base.Diagnostic finding : copy.diagnostics().toList()) {
            Place place = finding.place();
            // What is wrong in an import or a table is reported on the model as a whole.
            boolean inModel = place.file().equals(copy.file());
            add(
                    found,
                    inModel ? counterpart(model, copy.root(), place.offset()) : model,
                    finding.isError() ? Diagnostic.ERROR : Diagnostic.WARNING,
                    inModel ? finding.message() : finding.toString());
        }
        return found;
    }

    private static void add(Map<EObject, BasicDiagnostic> found, EObject element, int severity, String message) {
        found.computeIfAbsent(element, unseen -> new BasicDiagnostic())
                .add(new BasicDiagnostic(severity, SOURCE, 0, message, new Object[] {element}));
    }

    /** Paths in the model are relative to its file. */
    private static Path fileOf(Model model) {
        Resource resource = model.eResource();
        URI uri = resource == null || resource.getURI() == null ? null : CommonPlugin.resolve(resource.getURI());
        Path file = Path.of(uri != null && uri.isFile() ? uri.toFileString() : "model");
        return TextFiles.extension(file).equals(ModelLoader.EXTENSION)
                ? file
                : Path.of(file + "." + ModelLoader.EXTENSION);
    }

    /** Goes down both trees in step, to the smallest element around an offset in the copy's text. */
    private static EObject counterpart(EObject original, EObject copy, int offset) {
        for (EObject child : copy.eContents()) {
            if (child instanceof Element element
                    && element.getOffset() <= offset
                    && offset < element.getOffset() + element.getLength()) {
                EStructuralFeature feature = child.eContainingFeature();
                Object twin = original.eGet(feature);
                if (twin instanceof List<?> twins) {
                    int index = ((List<?>) copy.eGet(feature)).indexOf(child);
                    twin = index < twins.size() ? twins.get(index) : null;
                }
                if (twin instanceof EObject same && same.eClass() == child.eClass()) {
                    return counterpart(same, child, offset);
                }
            }
        }
        return original;
    }
}
