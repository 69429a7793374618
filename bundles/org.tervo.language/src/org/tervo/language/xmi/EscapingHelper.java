package org.tervo.language.xmi;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EFactory;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.XMIHelperImpl;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * XML cannot hold most control characters, even by number. Each is stored as U+FDD0, which Unicode sets aside for a
 * program's own use, and four hexadecimal digits.
 */
@NonNullByDefault({})
final class EscapingHelper extends XMIHelperImpl {
    private static final char MARK = '\uFDD0';
    private static final Pattern UNFIT =
            Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\p{Cs}\\uFDD0\\uFFFE\\uFFFF]");
    private static final Pattern ESCAPED = Pattern.compile(MARK + "(\\p{XDigit}{4})");

    EscapingHelper(XMLResource resource) {
        super(resource);
    }

    @Override
    public String convertToString(EFactory factory, EDataType type, Object value) {
        String text = super.convertToString(factory, type, value);
        return value instanceof String
                ? UNFIT.matcher(text)
                        .replaceAll(unfit ->
                                MARK + HexFormat.of().toHexDigits(unfit.group().charAt(0)))
                : text;
    }

    @Override
    protected Object createFromString(EFactory factory, EDataType type, String text) {
        Object value = super.createFromString(factory, type, text);
        return value instanceof String stored && stored.indexOf(MARK) >= 0
                ? ESCAPED.matcher(stored)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(HexFormat.fromHexDigits(code.group(1)))))
                : value;
    }
}
