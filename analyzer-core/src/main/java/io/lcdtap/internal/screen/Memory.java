package io.lcdtap.internal.screen;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A display's RAM or flash. Copies share their pages until one is written. */
public final class Memory {
    private static final int PAGE = 1024;

    private final short[] @Nullable [] pages;
    private final BitSet own = new BitSet();

    public Memory(int size) {
        pages = new short[(size + PAGE - 1) / PAGE][];
    }

    public Memory copy() {
        Memory copy = new Memory(pages.length * PAGE);
        System.arraycopy(pages, 0, copy.pages, 0, pages.length);
        own.clear();
        return copy;
    }

    public int size() {
        return pages.length * PAGE;
    }

    /** The most that a copy can hold on to. */
    public long weight() {
        return 2L * PAGE * Arrays.stream(pages).filter(Objects::nonNull).count();
    }

    /** The byte at {@code address}, or -1 if the capture never wrote it. */
    public int get(long address) {
        short[] page = address < size() ? pages[(int) (address / PAGE)] : null;
        return page == null ? -1 : page[(int) (address % PAGE)] - 1;
    }

    /** The big-endian word at a word address, or a negative number if it is unknown. */
    public int word(long address) {
        return get(2 * address) << 8 | get(2 * address + 1);
    }

    public void set(long address, int value) {
        if (address < size()) {
            int index = (int) (address / PAGE);
            short[] page = pages[index];
            if (page == null || !own.get(index)) {
                page = page == null ? new short[PAGE] : page.clone();
                pages[index] = page;
                own.set(index);
            }
            page[(int) (address % PAGE)] = (short) ((value & 0xFF) + 1);
        }
    }

    public void write(long address, byte[] data) {
        for (int i = 0; i < data.length; i++) {
            set(address + i, data[i]);
        }
    }

    /** With {@code blank} for each byte that is unknown. */
    public byte[] read(long address, long length, int blank) {
        byte[] bytes = new byte[(int) length];
        for (int i = 0; i < bytes.length; i++) {
            int value = get(address + i);
            bytes[i] = (byte) (value < 0 ? blank : value);
        }
        return bytes;
    }

    public void clear() {
        Arrays.fill(pages, null);
    }

    /** From {@code address} up to the first unknown byte. */
    public byte[] knownFrom(long address) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (long at = address; get(at) >= 0; at++) {
            bytes.write(get(at));
        }
        return bytes.toByteArray();
    }
}
