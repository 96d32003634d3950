package eb2jml.bridge;

import java.io.IOException;
import java.nio.file.Path;

/**
 * The caller's part in a batch. Every method is called on the thread that started the batch. An
 * unchecked exception from one of them stops the batch and is thrown to its caller.
 */
public interface Host {
    /**
     * Tells that one more machine is finished.
     *
     * @param done how many are finished
     * @param total how many there are
     * @param machine the name of the latest
     */
    default void progress(int done, int total, String machine) {
    }

    /**
     * Is asked several times a second.
     *
     * @return whether to stop; files that are written by then stay
     */
    default boolean isCancelled() {
        return false;
    }

    /**
     * Offers a file that is new or has changed, and that eb2jml is allowed to replace.
     *
     * @param file an absolute path, whose folder may not exist yet
     * @param content the text, to be stored in UTF-8
     * @return true if the host has dealt with the file, false to have the translator write it
     * @throws IOException to report the file as not written; the batch goes on
     */
    default boolean write(Path file, String content) throws IOException {
        return false;
    }

    /**
     * Offers a generated file that is to be removed: it is stale, or the model library no longer
     * has it, or it is about to be written under a name that differs in case.
     *
     * @param file an absolute path
     * @return true if the host has dealt with the file, false to have the translator remove it
     * @throws IOException to report the file as not removed; the batch goes on
     */
    default boolean removeOutput(Path file) throws IOException {
        return false;
    }
}
