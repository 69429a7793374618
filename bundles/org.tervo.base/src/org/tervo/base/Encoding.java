package org.tervo.base;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * How a file holds its text.
 *
 * @param marked whether it begins with a byte-order mark
 */
public record Encoding(Charset charset, boolean marked) {
    static final Charset LEGACY = Charset.forName("windows-1252");
    private static final String MARK = "\uFEFF";

    /** One of Unicode's if the bytes fit it, else Windows-1252. */
    public static Encoding of(byte[] bytes) {
        Charset charset = unicodeFormOf(bytes);
        try {
            charset.newDecoder().decode(ByteBuffer.wrap(bytes));
        } catch (CharacterCodingException undecodable) {
            return new Encoding(LEGACY, false);
        }
        byte[] mark = MARK.getBytes(charset);
        return new Encoding(charset, Arrays.equals(mark, Arrays.copyOf(bytes, mark.length)));
    }

    /** A text with a letter that this encoding lacks becomes UTF-8. */
    public byte[] bytesOf(String text) {
        return (marked ? MARK + text : text)
                .getBytes(
                        charset.equals(LEGACY) && !charset.newEncoder().canEncode(text)
                                ? StandardCharsets.UTF_8
                                : charset);
    }

    static Charset unicodeFormOf(byte[] bytes) {
        String head = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (head.equals("fffe0000") || head.equals("0000feff")) {
            return Charset.forName(head.startsWith("ff") ? "UTF-32LE" : "UTF-32BE");
        }
        if (head.startsWith("fffe") || head.matches("..00..00")) {
            return StandardCharsets.UTF_16LE;
        }
        return head.startsWith("feff") || head.matches("00..00..") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
