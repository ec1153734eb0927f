package org.rfind.llrp.internal;

import org.rfind.Site;
import org.rfind.llrp.LlrpSource;
import org.rfind.source.ReadSource;
import org.rfind.source.SourceProvider;

/** Offers a commercial reader as the radio {@code llrp}. */
public final class LlrpProvider implements SourceProvider {
    @Override
    public String name() {
        return "llrp";
    }

    @Override
    public String usage() {
        return "llrp:HOST[:PORT], an Impinj or Zebra reader on the network";
    }

    @Override
    public ReadSource open(String argument, Site site) {
        return LlrpSource.builder(argument).build(site);
    }
}
