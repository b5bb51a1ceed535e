package io.lcdtap.internal.files.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lcdtap.internal.util.BulkInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;

/** UTF-16 text as UTF-8 bytes, so that one line reader serves all encodings. */
final class Utf16Stream extends BulkInput {
    private final InputStreamReader reader;
    private final char[] chars = new char[4096];
    private InputStream pending = InputStream.nullInputStream();

    Utf16Stream(InputStream in, Charset charset) {
        reader = new InputStreamReader(in, charset);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (pending.available() == 0) {
            int count = reader.read(chars);
            if (count < 0) {
                return -1;
            }
            pending = new ByteArrayInputStream(new String(chars, 0, count).getBytes(UTF_8));
        }
        return pending.read(target, offset, length);
    }
}
