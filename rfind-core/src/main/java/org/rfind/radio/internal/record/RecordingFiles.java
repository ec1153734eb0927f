package org.rfind.radio.internal.record;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;

/**
 * Finds the files of a recording, in a folder or in an archive. A recording is named by either of its files, or with no
 * suffix. One of several in an archive is named as if the archive were a folder.
 */
public final class RecordingFiles {
    public static final String META = ".sigmf-meta";
    static final String DATA = ".sigmf-data";

    private static final Pattern SUFFIX = Pattern.compile("\\.sigmf(-meta|-data)?$");
    private static final Pattern ARCHIVE = Pattern.compile("(?i).*\\.sigmf(\\.(tar|gz|xz|zip|bz2|zst))*");
    private static final int MOST_LISTED = 10;

    /** The archive, or else the metadata. */
    private final Path file;

    private final @Nullable Map<String, StoredFile> members;
    private final String folderInArchive;
    private final String baseName;

    private RecordingFiles(Path file, @Nullable Map<String, StoredFile> members, String metaPath) {
        this.file = file;
        this.members = members;
        folderInArchive = metaPath.substring(0, metaPath.lastIndexOf('/') + 1);
        baseName = withoutSuffix(metaPath.substring(folderInArchive.length()));
    }

    /** Empty for a file that has no metadata. */
    static Optional<RecordingFiles> find(Path recording) throws IOException {
        for (Path outer = recording; outer != null; outer = outer.getParent()) {
            if (ARCHIVE.matcher(outer.toString()).matches() && Files.isRegularFile(outer)) {
                String inside = outer.relativize(recording).toString().replace('\\', '/');
                return Optional.of(inArchive(outer, withoutSuffix(inside)));
            }
        }
        Path meta = sibling(recording, META);
        if (Files.exists(meta)) {
            return Optional.of(new RecordingFiles(meta, null, String.valueOf(meta.getFileName())));
        }
        if (!Files.exists(recording)) {
            throw new NoSuchFileException(recording.toString());
        }
        Checks.require(!Files.isDirectory(recording), recording + ": a folder; name a recording's " + META + " file");
        return Optional.empty();
    }

    /** Another file of a recording in a folder. */
    public static Path sibling(Path recording, String suffix) {
        return recording.resolveSibling(withoutSuffix(String.valueOf(recording.getFileName())) + suffix);
    }

    /** Where a new recording's samples go. It refuses a name that is taken. */
    public static Path newDataFile(Path recording) {
        Path dataFile = sibling(recording, DATA);
        Checks.require(!Files.exists(dataFile), dataFile + " exists; a recording is never overwritten");
        return dataFile;
    }

    StoredFile withSuffix(String suffix) throws IOException {
        return named(baseName + suffix);
    }

    /** A file beside the metadata. */
    StoredFile named(String name) throws IOException {
        if (members == null) {
            try {
                return StoredFile.of(file.resolveSibling(name));
            } catch (InvalidPathException e) {
                throw new BadInputException(file + ": this system cannot name a file " + Text.quote(name));
            }
        }
        StoredFile member = members.get(folderInArchive + name);
        if (member == null) {
            throw new BadInputException(file + ": the archive has no " + Text.quote(name) + " beside its metadata");
        }
        return member;
    }

    private static RecordingFiles inArchive(Path archive, String wanted) throws IOException {
        Map<String, StoredFile> members = TarIndex.read(archive);
        // macOS stores each file's attributes in another, named ._ and the same.
        List<String> all = members.keySet().stream()
                .filter(path -> path.endsWith(META) && !("/" + path).contains("/._"))
                .toList();
        Checks.require(!all.isEmpty(), archive + ": the archive holds no " + META + " file");
        List<String> found = all.contains(wanted + META)
                ? List.of(wanted + META)
                : all.stream()
                        .filter(path -> wanted.isEmpty() || path.endsWith("/" + wanted + META))
                        .toList();
        if (found.size() != 1) {
            throw new BadInputException(archive + ": name one of the archive's recordings: "
                    + all.stream()
                            .limit(MOST_LISTED)
                            .map(path -> archive + "/" + withoutSuffix(path))
                            .collect(joining(", "))
                    + (all.size() > MOST_LISTED ? ", and " + (all.size() - MOST_LISTED) + " more" : ""));
        }
        return new RecordingFiles(archive, members, found.get(0));
    }

    private static String withoutSuffix(String name) {
        return SUFFIX.matcher(name).replaceFirst("");
    }
}
