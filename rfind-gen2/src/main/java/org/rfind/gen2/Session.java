package org.rfind.gen2;

/** Which of a tag's four inventoried flags a reader uses. Readers that share tags should use different ones. */
public enum Session {
    /** Lost as soon as power is. */
    S0,
    /** Returns to A after 0.5 to 5 s. */
    S1,
    /** Holds for 2 s or more without power. */
    S2,
    /** As S2. */
    S3
}
