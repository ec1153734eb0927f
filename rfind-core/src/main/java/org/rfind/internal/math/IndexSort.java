package org.rfind.internal.math;

/** A stable sort of indexes by key that allocates nothing, which the JDK has no form of. */
public final class IndexSort {
    private IndexSort() {}

    /** Fills the first {@code count} places of {@code order} so that their keys rise. */
    public static void sort(double[] key, int[] order, int count) {
        for (int i = 0; i < count; i++) {
            order[i] = i;
        }
        // Shell's method: one pass for the short, sorted input that is usual, and no worse than n^1.5 otherwise.
        int gap = 1;
        while (gap < count / 27) {
            gap = 3 * gap + 1;
        }
        for (; gap > 0; gap /= 3) {
            for (int i = gap; i < count; i++) {
                int moved = order[i];
                int j = i;
                for (; j >= gap && after(key, order[j - gap], moved); j -= gap) {
                    order[j] = order[j - gap];
                }
                order[j] = moved;
            }
        }
    }

    /** As {@link #sort}, but so that their keys fall. It overwrites the scratch array. */
    public static void sortFalling(double[] key, int[] order, int count, double[] scratch) {
        for (int i = 0; i < count; i++) {
            scratch[i] = -key[i];
        }
        sort(scratch, order, count);
    }

    private static boolean after(double[] key, int a, int b) {
        return key[a] > key[b] || (key[a] == key[b] && a > b);
    }
}
