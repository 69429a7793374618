package org.tervo.language.xmi;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EFactory;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.xmi.XMLHelper;
import org.eclipse.emf.ecore.xmi.XMLLoad;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.SAXXMIHandler;
import org.eclipse.emf.ecore.xmi.impl.XMILoadImpl;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.tervo.model.allocation.AllocationPackage;
import org.tervo.model.core.CorePackage;
import org.tervo.model.econometric.EconometricPackage;
import org.tervo.model.fit.FitPackage;
import org.tervo.model.investment.InvestmentPackage;
import org.tervo.model.program.ProgramPackage;
import org.tervo.model.results.ResultsPackage;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Knows Tervo's metamodels, and those that it is given. EMF would otherwise fetch an unknown namespace as an address.
 */
@NonNullByDefault({})
final class ClosedResource extends XMIResourceImpl {
    private static final List<EPackage> KNOWN = List.of(
            CorePackage.eINSTANCE,
            EconometricPackage.eINSTANCE,
            ProgramPackage.eINSTANCE,
            FitPackage.eINSTANCE,
            AllocationPackage.eINSTANCE,
            InvestmentPackage.eINSTANCE,
            ResultsPackage.eINSTANCE);
    private static final int DEEPEST = 1000;

    private final Xmi.Selection selection;

    private final Xmi.Packages further;

    ClosedResource(URI uri, Xmi.Selection selection, Xmi.Packages further) {
        super(uri);
        this.selection = selection;
        this.further = further;
    }

    static Optional<EPackage> builtIn(String namespace) {
        return KNOWN.stream()
                .filter(known -> known.getNsURI().equals(namespace))
                .findFirst();
    }

    @Override
    protected XMLHelper createXMLHelper() {
        return new EscapingHelper(this);
    }

    @Override
    protected XMLLoad createXMLLoad() {
        return new XMILoadImpl(createXMLHelper()) {
            @Override
            protected DefaultHandler makeDefaultHandler() {
                return new Handler(resource, helper, options);
            }
        };
    }

    private final class Handler extends SAXXMIHandler {
        /** How many elements are open in a part that is passed over. */
        private int skipped;

        Handler(XMLResource resource, XMLHelper helper, Map<?, ?> options) {
            super(resource, helper, options);
        }

        @Override
        protected EPackage getPackageForURI(String namespace) {
            return namespace == null
                    ? null
                    : builtIn(namespace).or(() -> further.find(namespace)).orElse(null);
        }

        /** EMF fills an object before it sees whether it fits, and a file must not fill just any registered class. */
        @Override
        @SuppressWarnings("deprecation")
        protected EObject createObjectFromFactory(EFactory factory, String typeName) {
            EClassifier type = factory == null ? null : factory.getEPackage().getEClassifier(typeName);
            if (type != null && !KNOWN.contains(type.getEPackage()) && !fits(type, objects.peekEObject())) {
                throw new IllegalArgumentException("an element of type " + type.getName() + " stands where it cannot");
            }
            return super.createObjectFromFactory(factory, typeName);
        }

        private static boolean fits(EClassifier type, EObject owner) {
            return owner != null
                    && type instanceof EClass own
                    && owner.eClass().getEAllReferences().stream()
                            .anyMatch(reference -> reference.getEReferenceType().isSuperTypeOf(own));
        }

        @Override
        public void startElement(String uri, String localName, String name, Attributes attributes) throws SAXException {
            if (skipped > 0
                    || elements.size() == 1
                            && !selection.keeps(key -> Objects.requireNonNullElse(attributes.getValue(key), ""))) {
                skipped++;
            } else {
                super.startElement(uri, localName, name, attributes);
            }
        }

        @Override
        public void characters(char[] characters, int start, int length) {
            if (skipped == 0) {
                super.characters(characters, start, length);
            }
        }

        @Override
        public void endElement(String uri, String localName, String name) {
            if (skipped > 0) {
                skipped--;
            } else {
                super.endElement(uri, localName, name);
            }
        }

        @Override
        public void startElement(String uri, String localName, String name) {
            if (elements.size() > DEEPEST) {
                throw new IllegalArgumentException("its elements are nested too deeply");
            }
            super.startElement(uri, localName, name);
        }
    }
}
