package org.rfind.internal;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Loads named providers so that one broken jar does not take the others with it. */
public final class Plugins {
    private static final Logger LOG = LoggerFactory.getLogger(Plugins.class);
    private static final int MOST_FAILURES = 100;

    private Plugins() {}

    public static <T> List<T> load(Class<T> type, Function<T, String> name, List<T> builtIn) {
        Map<String, T> byName = new LinkedHashMap<>();
        builtIn.forEach(provider -> byName.put(name.apply(provider), provider));
        Iterator<T> found = ServiceLoader.load(type).iterator();
        for (int failures = 0; failures < MOST_FAILURES; ) {
            try {
                if (!found.hasNext()) {
                    break;
                }
                T provider = found.next();
                if (byName.putIfAbsent(name.apply(provider), provider) != null) {
                    LOG.warn(
                            "Skipping {}: the name '{}' is taken",
                            provider.getClass().getName(),
                            name.apply(provider));
                }
            } catch (ServiceConfigurationError | LinkageError e) {
                failures++;
                LOG.warn("Skipping a {} that does not load", type.getSimpleName(), e);
            }
        }
        return List.copyOf(byName.values());
    }
}
