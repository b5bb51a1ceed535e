package io.lcdtap.internal.screen;

import io.lcdtap.internal.util.UserError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The pictures and icons in the display's flash, as far as the user has them in a folder. */
public final class Assets {
    public static final Assets NONE = new Assets(Map.of());

    private static final Pattern IMAGE = Pattern.compile("(?i)(\\d{1,5})(\\D.*)?\\.(png|jpe?g|bmp)");
    private static final Pattern LIBRARY = Pattern.compile("(\\d{1,3})(\\D.*)?");

    private final Map<String, Path> files;
    private final Map<String, Bitmap> loaded = new ConcurrentHashMap<>();

    private Assets(Map<String, Path> files) {
        this.files = files;
    }

    /** Picture N is {@code N.png} or {@code N_name.jpg}; icon N of library L is the same in a folder {@code L} or {@code L.ICO}. */
    public static Assets in(Path folder) {
        Map<String, Path> files = new HashMap<>();
        try (Stream<Path> all = Files.walk(folder, 2, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : all.sorted().filter(path -> !path.equals(folder)).toList()) {
                Path relative = folder.relativize(file);
                Matcher image = IMAGE.matcher(file.getFileName().toString());
                Matcher library = LIBRARY.matcher(relative.getName(0).toString());
                if (image.matches() && (relative.getNameCount() == 1 || library.matches())) {
                    files.putIfAbsent(
                            (relative.getNameCount() == 1 ? "" : Integer.parseInt(library.group(1)) + "/")
                                    + Integer.parseInt(image.group(1)),
                            file);
                }
            }
        } catch (IOException e) {
            throw UserError.io("read", folder, e);
        }
        if (files.isEmpty()) {
            throw new UserError(
                    folder + " holds no assets. Name picture 3 as 3.png, and icon 5 of library 9 as 9/5.png.");
        }
        return new Assets(files);
    }

    public @Nullable Bitmap picture(int id) {
        return load(Integer.toString(id));
    }

    public @Nullable Bitmap icon(int library, int id) {
        return load(library + "/" + id);
    }

    private @Nullable Bitmap load(String key) {
        Path file = files.get(key);
        return file == null
                ? null
                : loaded.computeIfAbsent(key, unused -> Picture.read(file).toBitmap());
    }

    /** A JPEG that came over the wire; null if it cannot be read. */
    public static @Nullable Bitmap jpeg(byte[] file) {
        Picture picture =
                file.length > 2 && file[0] == (byte) 0xFF && file[1] == (byte) 0xD8 ? Images.decode(file) : null;
        return picture == null ? null : picture.toBitmap();
    }
}
