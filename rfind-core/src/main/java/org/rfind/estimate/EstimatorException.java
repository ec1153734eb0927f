package org.rfind.estimate;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An estimator threw while a reader was using it. The fault is in the estimator's code, not in the radio or the input.
 * The cause is whatever it threw, which may be an {@link Error}.
 */
public final class EstimatorException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String estimatorName;
    private final @Nullable String epc;

    /**
     * Describes a failure.
     *
     * @param epc the tag that was being located, or null if the estimator could not be created
     */
    public EstimatorException(String estimatorName, @Nullable String epc, @Nullable Throwable cause) {
        super(
                "the estimator '" + estimatorName + "' "
                        + (epc == null ? "could not be created" : "failed on the tag '" + epc + "'") + ": " + cause,
                cause);
        this.estimatorName = estimatorName;
        this.epc = epc;
    }

    /** Its {@link EstimatorProvider#name}. */
    public String estimatorName() {
        return estimatorName;
    }

    /** The tag that was being located, as its fix would have named it. It is empty if the estimator could not be created. */
    public Optional<String> epc() {
        return Optional.ofNullable(epc);
    }
}
